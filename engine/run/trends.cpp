#include "engine/run/trends.h"

#include "engine/base/input_error.h"
#include "engine/base/numbers.h"
#include "engine/run/traits.h"
#include "engine/settings/resolve.h"
#include "engine/settings/setting_table.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

namespace depletion {
namespace {

/// Theories take tens of milliseconds for each state.
constexpr int theorySamples = 33;
constexpr std::size_t mostLinesWithTheory = 3;

/// One point of one run.
struct TrendEntry {
    std::size_t run = 0;
    const PointEstimate* point = nullptr;
    double x = 0;
};

class TrendBuilder {
public:
    TrendBuilder(std::span<const Report> reports, std::size_t shown, double r) : reports_(reports) {
        std::ranges::transform(reports, std::back_inserter(runs_), &Report::settings);
        keys_ = differingKeys(runs_);
        byGap_ = std::ranges::any_of(runs_, [&](const Settings& run) { return matchByGap(runs_[shown], run); });
        for (std::size_t run = 0; run < runs_.size(); ++run) {
            const Estimates& estimates = reports[run].estimates;
            const PointEstimate* point =
                r == farApart ? nullptr : estimates.at(counterpart(r, runs_[shown], runs_[run]));
            if (!estimates.points.empty()) {
                entries_.push_back({run, point ? point : &estimates.points.front()});
            }
        }
        chooseAxis();
    }

    Trend build() {
        trend_.chart.title = "Trend";
        trend_.chart.yLabel = "W / kT";
        placeEntries();
        std::ranges::stable_sort(entries_, {}, &TrendEntry::x);
        const auto [low, high] =
            entries_.empty() ? std::pair(0.0, 1.0) : std::pair(entries_.front().x, entries_.back().x);
        const double pad = trend_.chart.xNames.empty() && high > low ? 0.07 * (high - low) : 0.5;
        trend_.xRange = {low - pad, high + pad};
        std::ranges::for_each(entries_, [this](const TrendEntry& entry) { add(entry); });
        if (trend_.samples.size() > mostLinesWithTheory) {
            std::ranges::for_each(trend_.samples, &std::vector<Trend::Sample>::clear);
        }
        trend_.state = sharedState();
        return trend_;
    }

private:
    double placeOf(const TrendEntry& entry) const {
        return byGap_ ? runs_[entry.run].system.roundedGap(entry.point->r) : entry.point->r;
    }

    void chooseAxis() {
        std::set<double> places;
        std::ranges::transform(entries_, std::inserter(places, places.end()),
                               [this](const TrendEntry& entry) { return placeOf(entry); });
        // The state comes first, since an automatic method follows it. Among equals the first wins.
        std::ranges::stable_partition(keys_, isOfSystem);
        std::size_t most = 1;
        for (const std::string& key : keys_) {
            std::set<std::string> values;
            std::ranges::transform(runs_, std::inserter(values, values.end()),
                                   [&](const Settings& run) { return valueText(run, key); });
            if (values.size() > most) {
                most = values.size();
                axis_ = key;
            }
        }
        if (places.size() > most) {
            axis_ = byGap_ ? "gap" : "r";
            entries_.clear();
            for (std::size_t run = 0; run < runs_.size(); ++run) {
                for (const PointEstimate& point : reports_[run].estimates.points) {
                    entries_.push_back({run, &point});
                }
            }
        }
    }

    bool againstSeparation() const { return axis_ == "r" || axis_ == "gap"; }

    void placeEntries() {
        Chart& chart = trend_.chart;
        if (againstSeparation()) {
            trend_.symbol = axis_;
            chart.xLabel = byGap_ ? "gap / σ_s" : separationLabel(runs_.front().system);
            std::ranges::for_each(entries_, [this](TrendEntry& entry) { entry.x = placeOf(entry); });
            return;
        }
        trend_.symbol = axis_.empty() ? "run" : traitLabel(axis_);
        const auto textOf = [this](const TrendEntry& entry) {
            return axis_.empty() ? std::to_string(entry.run + 1) : valueText(runs_[entry.run], axis_);
        };
        const bool numbers = !axis_.empty() && std::ranges::all_of(entries_, [&](const TrendEntry& entry) {
            return readPlainReal(textOf(entry)).has_value();
        });
        const std::string unit = numbers ? settingSpec(axis_).unit : "";
        chart.xLabel = trend_.symbol + (unit.empty() ? "" : " / " + unit);
        for (TrendEntry& entry : entries_) {
            const std::string text = textOf(entry);
            if (!numbers && std::ranges::count(chart.xNames, text) == 0) {
                chart.xNames.push_back(text);
            }
            entry.x = numbers ? *readPlainReal(text)
                              : static_cast<double>(std::ranges::find(chart.xNames, text) - chart.xNames.begin());
        }
    }

    void add(const TrendEntry& entry) {
        const Settings& run = runs_[entry.run];
        std::vector<std::string> traits;
        if (!againstSeparation()) {
            traits.push_back(fmt::format("{} {}", byGap_ ? "gap" : "r =", placeOf(entry)));
        }
        for (const std::string& key : keys_) {
            if (key != axis_ && isOfSystem(key)) {
                traits.push_back(describeTrait(run, key));
            }
        }
        const std::string label = traits.empty() ? "measured" : fmt::format("{}", fmt::join(traits, ", "));
        std::vector<Series>& all = trend_.chart.series;
        const auto line = static_cast<std::size_t>(std::ranges::find(all, label, &Series::label) - all.begin());
        if (line == all.size()) {
            all.push_back({.label = label});
            trend_.runs.emplace_back();
            trend_.samples.push_back(samplesThrough(entry));
        }
        if (const Estimate& potential = entry.point->potential; potential.value) {
            all[line].x.push_back(entry.x);
            all[line].y.push_back(*potential.value);
            all[line].errors.push_back(potential.error);
            trend_.runs[line].push_back(entry.run);
        }
    }

    /// As far along the axis as there is such a state.
    Chart::Interval spanOfTheory(const System& system) const {
        Chart::Interval span = trend_.xRange;
        if (axis_ == "eta") {
            span = {0, system.solvent.hard() ? densestHardFluid : settingSpec(axis_).highest};
        } else if (axis_ == "q") {
            // W grows as 1/q, and would dwarf the points.
            span = {std::max(settingSpec(axis_).lowest, 0.85 * entries_.front().x),
                    system.atWall() ? 1 : std::min(1.0, system.sizeA)};
        } else if (axis_ == "size_a") {
            span = {std::max(settingSpec(axis_).lowest, system.q), settingSpec(axis_).highest};
        } else if (againstSeparation()) {
            span.from = byGap_ ? 0 : system.contact();
        } else if (!trend_.chart.xNames.empty()) {
            span = {0, static_cast<double>(trend_.chart.xNames.size()) - 1};
        }
        return {std::max(span.from, trend_.xRange.from), std::min(span.to, trend_.xRange.to)};
    }

    std::vector<Trend::Sample> samplesThrough(const TrendEntry& entry) const {
        const StateVariable* variable = stateVariable(axis_);
        // Along an axis of the system, the density of soft spheres at a given activity is known only where it was
        // measured.
        const Solvent& solvent = runs_[entry.run].system.solvent;
        if (isOfSystem(axis_) && (variable == nullptr || (solvent.soft() && solvent.givenActivity &&
                                                          std::ranges::count(solventKeys(), axis_) > 0))) {
            return {};
        }
        System system = runs_[entry.run].system;
        const Chart::Interval span = spanOfTheory(system);
        const int flat = trend_.chart.xNames.empty() ? 2 : static_cast<int>(trend_.chart.xNames.size());
        const int moving = variable ? theorySamples : 8 * theorySamples;
        const int count = variable || againstSeparation() ? moving : std::max(2, flat);
        std::vector<Trend::Sample> samples;
        for (int i = 0; i < count; ++i) {
            const double x = std::lerp(span.from, span.to, i / (count - 1.0));
            if (variable) {
                try {
                    const auto reservoir = solvent.givenActivity ? solvent.measured : std::nullopt;
                    system = resolveState(overridden(valuesOf(system), {{axis_, x}})).system;
                    system.solvent = system.solvent.with(reservoir);
                } catch (const InputError&) {
                    continue; // there is no such state
                }
            }
            const double place = againstSeparation() ? x : placeOf(entry);
            samples.push_back(
                {trend_.chart.xNames.empty() ? x : std::round(x), system, byGap_ ? system.separation(place) : place});
        }
        return samples;
    }

    std::string sharedState() const {
        const System& system = runs_.front().system;
        const auto shared = [this](const char* key) { return std::ranges::count(keys_, key) == 0; };
        const auto ofForces = [](const std::string& key) {
            return key.starts_with("depletant") || key.starts_with("coating") || key == "layer";
        };
        std::vector<std::string> parts;
        for (const char* key : {"q", system.solvent.givenActivity ? "activity" : "eta"}) {
            parts.insert(parts.end(), shared(key) ? 1 : 0, describeTrait(runs_.front(), key));
        }
        parts.insert(parts.end(), shared("geometry") && shared("size_a") && !system.twins() ? 1 : 0, describeA(system));
        parts.insert(parts.end(), std::ranges::none_of(keys_, ofForces) ? 1 : 0, describeForces(system));
        return fmt::format("{}", fmt::join(parts, ", "));
    }

    std::span<const Report> reports_;
    std::vector<Settings> runs_;
    std::vector<std::string> keys_;
    std::vector<TrendEntry> entries_;
    bool byGap_ = false;
    /// A setting's key. Empty for the order of the runs.
    std::string axis_;
    Trend trend_;
};

} // namespace

Trend trendOf(std::span<const Report> reports, std::size_t shown, double r) {
    return TrendBuilder(reports, shown, r).build();
}

} // namespace depletion
