#include "engine/settings/costs.h"

#include "engine/sampling/stickiness.h"
#include "engine/settings/presets.h"
#include "engine/settings/resolve.h"

#include <chrono>
#include <cmath>
#include <utility>

namespace depletion {
namespace {

constexpr std::array costFigures{&Cost::setUp, &Cost::toErrorBars, &Cost::varianceSeconds, &Cost::perSetUpSweep,
                                 &Cost::perSweep};
using Figures = std::array<double, costFigures.size()>;

/// W at contact, with every other setting left to its default.
struct Measurement {
    const char* method;
    const char* kind;
    double q;
    double eta;
    Figures figures;
};

/// Where a state lies, in steps over which a scaling law may go wrong by some tens of per cent.
struct Place {
    explicit Place(const System& system)
        : x(std::log(system.q)), y(std::log(std::max(1e-3, system.solvent.eta)) / 2.5 + 8 * system.solvent.packing()) {}

    double x;
    double y;
};

/// The logarithms of measured over modelled cost, at one state.
struct Correction {
    Place place;
    Figures logarithms{};
};

using Corrections = std::map<std::pair<std::string, std::string>, std::vector<Correction>>;

/// The stored one that comes nearest.
const char* kindOf(const System& system) {
    if (stickinessOf(system) > 10) {
        return "bridging";
    }
    if (system.solvent.soft()) {
        return system.solvent.depletant.attracts() ? "solvent" : "charged";
    }
    if (system.coated()) {
        return system.solvent.ideal() ? "ideal halo" : "halo";
    }
    return system.solvent.ideal() ? "ideal" : "hard";
}

Settings atContact(const std::string& method, std::string_view kind, double q, double eta) {
    return restored(overridden(potentialsOfKind(kind),
                               {{"method", method}, {"q", q}, {"eta", eta}, {"r", 1.0}, {"seed", std::int64_t{0}}}));
}

Corrections findCorrections() {
    static constexpr auto table = std::to_array<Measurement>({
#include "engine/settings/measured_costs.inc"
    });
    Corrections corrections;
    for (const Measurement& row : table) {
        const Settings settings = atContact(row.method, row.kind, row.q, row.eta);
        const Cost modelled = modelledCost(settings);
        Correction& correction = corrections[{row.method, row.kind}].emplace_back(Correction{Place(settings.system)});
        for (std::size_t i = 0; i < costFigures.size(); ++i) {
            correction.logarithms[i] = std::log(row.figures[i] / (modelled.*costFigures[i]));
        }
    }
    return corrections;
}

/// What each correction counts for in a plane that is fitted to the nearest, and taken at `here`. Each is one short
/// run, so the plane averages their noise, and it carries a trend on beyond the last.
std::vector<double> planeWeights(std::span<const Correction> corrections, Place here) {
    std::vector<double> weights;
    double sum = 0;
    for (const auto& [place, logarithms] : corrections) {
        sum += weights.emplace_back(std::pow(0.5 + std::pow(place.x - here.x, 2) + std::pow(place.y - here.y, 2), -3));
    }
    double meanX = 0;
    double meanY = 0;
    for (std::size_t i = 0; i < weights.size(); ++i) {
        weights[i] /= sum;
        meanX += weights[i] * corrections[i].place.x;
        meanY += weights[i] * corrections[i].place.y;
    }
    constexpr double ridge = 0.1; // keeps the plane level in a direction in which the states hardly differ
    double xx = ridge;
    double xy = 0;
    double yy = ridge;
    for (std::size_t i = 0; i < weights.size(); ++i) {
        const Place& place = corrections[i].place;
        xx += weights[i] * (place.x - meanX) * (place.x - meanX);
        xy += weights[i] * (place.x - meanX) * (place.y - meanY);
        yy += weights[i] * (place.y - meanY) * (place.y - meanY);
    }
    const double alongX = (yy * (here.x - meanX) - xy * (here.y - meanY)) / (xx * yy - xy * xy);
    const double alongY = (xx * (here.y - meanY) - xy * (here.x - meanX)) / (xx * yy - xy * xy);
    for (std::size_t i = 0; i < weights.size(); ++i) {
        weights[i] *= 1 + alongX * (corrections[i].place.x - meanX) + alongY * (corrections[i].place.y - meanY);
    }
    return weights;
}

} // namespace

Request potentialsOfKind(std::string_view kind) {
    const auto preset =
        std::ranges::find_if(presets(), [kind](const Preset& each) { return kind.ends_with(each.name); });
    Request request = preset == presets().end() ? Request() : preset->request;
    std::erase_if(request, [](const auto& setting) {
        return !setting.first.starts_with("depletant") && !setting.first.starts_with("coating");
    });
    return kind.starts_with("ideal") ? overridden(request, {{"depletant", "ideal"}}) : request;
}

Cost modelledCost(const Settings& settings) {
    Cost cost = methodOf(settings).planning.cost(settings);
    cost.perSetUpSweep = static_cast<double>(settings.trialsPerSweep()) * secondsPerTrial(settings);
    cost.perSweep += cost.perSetUpSweep;
    cost.toErrorBars += cost.perSweep * cost.units * shortestRound;
    return cost;
}

Cost costOf(const Settings& settings) {
    static const Corrections corrections = findCorrections();
    Cost cost = modelledCost(settings);
    if (const auto own = corrections.find({settings.method, kindOf(settings.system)}); own != corrections.end()) {
        const std::vector<double> weights = planeWeights(own->second, Place(settings.system));
        for (std::size_t figure = 0; figure < costFigures.size(); ++figure) {
            double logarithm = 0;
            for (std::size_t i = 0; i < weights.size(); ++i) {
                logarithm += weights[i] * own->second[i].logarithms[figure];
            }
            cost.*costFigures[figure] *= std::exp(logarithm);
        }
    }
    return cost;
}

// Windows counts CPU time too coarsely for this. A busy machine interrupts few steps, so their median will do.
double paceOfThisMachine() {
    static const double pace = [] {
        std::vector<double> paces;
        for (const Method& method : registeredMethods()) {
            const Settings settings = atContact(std::string(method.name), "hard", 0.45, 0.19);
            const double perTrial = costOf(settings).perSetUpSweep / static_cast<double>(settings.trialsPerSweep());
            const std::unique_ptr<WorkUnit> unit = method.sampling.setUpUnits(settings).front()->clone();
            auto last = std::chrono::steady_clock::now();
            std::int64_t trials = 0;
            unit->advance(settings, 100, [&] {
                const auto now = std::chrono::steady_clock::now();
                const std::chrono::duration<double> taken = now - std::exchange(last, now);
                const std::int64_t made = unit->moves().trials() - std::exchange(trials, unit->moves().trials());
                paces.push_back(taken.count() / (static_cast<double>(std::max<std::int64_t>(1, made)) * perTrial));
                return false;
            });
        }
        std::ranges::sort(paces);
        return paces[paces.size() / 2];
    }();
    return pace;
}

} // namespace depletion
