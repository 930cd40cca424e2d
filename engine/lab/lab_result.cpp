#include "engine/lab/lab_result.h"

#include "engine/base/input_error.h"
#include "engine/base/numbers.h"
#include "engine/results/virial.h"
#include "engine/settings/resolve.h"
#include "engine/store/json.h"

#include <fmt/format.h>

#include <cmath>

namespace depletion {

std::string LabResult::Entry::name() const {
    return gap > 0 && remark.empty() ? fmt::format("{} at {:.{}f} nm", label, *gap, *gap < 9.95 ? 1 : 0) : label;
}

std::string LabResult::Entry::text() const {
    if (!remark.empty()) {
        return remark;
    }
    const double value = estimate.value.value();
    // An error that is far below the last digit would only clutter.
    const bool exact = *estimate.error < 1e-4 * std::abs(value) || std::abs(value) > 1e6;
    const int digits = std::abs(value) > 1e6 ? 2 : std::max(4, static_cast<int>(std::log10(std::abs(value) + 1)) + 1);
    return (exact ? fmt::format("{:.{}g}", value, digits) : describe(estimate)) + (unit.empty() ? "" : " " + unit);
}

LabResult::LabResult(LabInput given) : input(std::move(given)) {
    if (input.theories) {
        consequences = consequencesOf(input.curve, *input.theories, input.sample.directPotential(false));
    }
    if (consequences && input.sample.weight(1) > 0) {
        restingGap = input.sample.smallDiameter *
                     consequencesOf(input.curve, *input.theories, input.sample.directPotential(true)).value().well.gap;
    }
    try {
        if (input.table) {
            const SeenPotential ours = seen(input.use.blur);
            comparison = compareTable(*input.table, input.use, input.sample, consequences ? &ours : nullptr);
        }
    } catch (const InputError& error) {
        refusal = error.what();
    }
}

// A pair that is being tracked has not fallen into the primary minimum, and a blur would spread that over all the rest.
SeenPotential LabResult::seen(double blur) const {
    const bool guarded = blur > 0 && consequences && consequences->primary;
    return {input.curve, input.sample.directPotential(true), guarded ? consequences->barrier->gap : 0};
}

double LabResult::directForce(double gap) const {
    const Sample& sample = input.sample;
    const auto at = [&sample](double h) { return sample.doubleLayer(h) + sample.vanDerWaals(h) + sample.weight(h); };
    const double step = 1e-5 * (gap + 0.1);
    return sample.kT() * (at(gap) - at(gap + step)) / step;
}

std::vector<LabResult::Entry> LabResult::entries() const {
    if (!consequences) {
        return {};
    }
    const Sample& sample = input.sample;
    const double unit = sample.smallDiameter;
    const std::string none = "none above the noise";
    const auto& [well, barrier, primary, forces, wholeExcess, excess] = *consequences;
    std::vector<Entry> found;
    if (primary) {
        found.push_back({"primary_minimum", "Primary minimum", primary->depth * -1, "kT", primary->gap * unit});
        found.push_back({"secondary_minimum", "Secondary minimum", well.depth * -1, "kT", well.gap * unit,
                         well.clear() ? "" : none});
    } else {
        found.push_back({"depth", "Well depth", well.depth, "kT", well.gap * unit, well.clear() ? "" : none});
    }
    found.push_back(barrier ? Entry{"barrier", "Barrier", barrier->height, "kT", barrier->gap * unit}
                            : Entry{"barrier", "Barrier", {}, "kT", {}, none});
    if (barrier && !primary && well.gap < barrier->gap) {
        found.push_back({"escape", "Climb out of the well", barrier->escape, "kT"});
    }
    found.push_back({"force_pN", sample.forces.any() ? "Depletion's force at contact" : "Force at contact",
                     forces.front() * sample.forceUnit(), "pN"});
    if (sample.forces.surfacePotential) {
        found.push_back({"debye_nm", "Debye length", {sample.debyeLength(), 0}, "nm"});
    }
    if (restingGap) {
        found.push_back({"resting_gap_nm", "Likeliest gap, with the weight", {withDigits(*restingGap, 2), 0}, "nm"});
        found.push_back({"lift_nm", "A lift that costs kT", {1 / sample.weight(1), 0}, "nm"});
    }
    const System& system = input.curve.system();
    found.push_back(system.atWall()
                        ? Entry{"surface_excess_nm", "Surface excess", excess * unit, "nm"}
                        : Entry{"B2", primary ? "B₂*, outside the barrier" : "B₂*", secondVirialOf(system, excess)});
    found.back().remark = excess.value ? "" : "beyond any number";
    return found;
}

std::string LabResult::verdict() const {
    if (!consequences) {
        return {};
    }
    const std::string weightless = describeAggregation(input.curve.system(), *consequences);
    if (restingGap) {
        return fmt::format("Its weight holds B over the wall, most often at {} nm. Weight aside: {}",
                           withDigits(*restingGap, 2), weightless);
    }
    return input.sample.weight(1) < 0 ? "Its buoyancy lifts B off the wall. Buoyancy aside: " + weightless : weightless;
}

std::vector<std::string> LabResult::comparisonSentences() const {
    if (!comparison) {
        return {};
    }
    std::vector<std::string> sentences;
    if (const std::optional<double> chiSquared = comparison->chiSquared) {
        sentences.push_back(
            fmt::format("χ² = {} over {} rows, with our own errors counted.",
                        *chiSquared < 1e6 ? withDecimals(*chiSquared, 1) : fmt::format("{:.1e}", *chiSquared),
                        comparison->compared));
    } else if (comparison->compared > 0) {
        sentences.emplace_back("χ² needs an error above 0 in every row.");
    }
    if (comparison->compared > 0) {
        sentences.push_back(fmt::format("The rms residual is {:.3g} kT.", comparison->rmsResidual));
    }
    if (const std::size_t inside = comparison->rows.size() - comparison->compared; consequences && inside > 0) {
        sentences.push_back(fmt::format("Left out, as inside {}: {}.",
                                        seen(input.use.blur).inner > 0 ? "the barrier" : "contact", inside));
    }
    if (comparison->incomplete > 0) {
        sentences.push_back(fmt::format("Left out, for an empty cell: {}.", comparison->incomplete));
    }
    return sentences;
}

std::string labJson(const LabResult& result) {
    const Sample& sample = result.input.sample;
    const MeasuredCurve& curve = result.input.curve;
    const Consequences& consequences = result.consequences.value();
    Json json = newResults();
    json["settings"] = toJson(valuesOf(curve.system()));
    json["small_diameter_nm"] = sample.smallDiameter;
    json["B2"] = toJson(Estimate());
    json["depth"] = toJson(consequences.well.depth);
    json["depth"]["gap_nm"] = consequences.well.gap * sample.smallDiameter;
    for (const LabResult::Entry& entry : result.entries()) {
        json[entry.key] = toJson(entry.estimate);
        if (entry.gap) {
            json[entry.key]["gap_nm"] = *entry.gap;
        }
    }
    json["verdict"] = result.verdict();
    for (std::size_t point = 0; point < curve.gaps().size(); ++point) {
        const double gap =
            curve.system().roundedGap(curve.system().separation(curve.gaps()[point])) * sample.smallDiameter;
        const Estimate potential = curve.sum(curve.potentialWeights(curve.gaps()[point]));
        const Estimate force = consequences.forces[point] * sample.forceUnit();
        json["points"].push_back(
            {{"gap_nm", gap},
             {"W", *potential.value},
             {"error", *potential.error},
             {"force_pN", *force.value},
             {"force_error_pN", *force.error},
             {"double_layer", sample.doubleLayer(gap)},
             {"van_der_waals", sample.vanDerWaals(gap)},
             {"weight", sample.weight(gap)},
             {"total", *potential.value + sample.doubleLayer(gap) + sample.vanDerWaals(gap) + sample.weight(gap)},
             {"total_force_pN", *force.value + result.directForce(gap)}});
    }
    if (const auto& data = result.comparison) {
        json["data"] = {{"rows", data->compared},
                        {"rms", data->compared > 0 ? Json(data->rmsResidual) : Json()},
                        {"chi2", orNull(data->chiSquared)},
                        {"left_out", data->rows.size() - data->compared + data->incomplete}};
    }
    return json.dump(2) + '\n';
}

} // namespace depletion
