// Measures what the cap, the fitted tail and the grid of method VI are off by, beside what its error bar allows for
// them. One run counts hits on the whole sphere, on a fine grid that reaches far. Each approximation is then applied to
// those same hits, so that much of the noise cancels.
//
// Usage: force_bounds_benchmark CPU_SECONDS "q=0.2 eta=0.36"

#include "engine/methods/force/force_grid.h"
#include "engine/methods/force/force_unit.h"
#include "engine/model/bulk_decay.h"
#include "tests/support/runs.h"

#include <ctime>
#include <numbers>

using namespace depletion;
using namespace depletion::testing;

namespace {

/// ρ_contact dA by angle, less that of a uniform density, at each node: the mean over one pass through all of them.
using Pass = std::map<double, std::array<double, ForceUnit::angleBins>>;

constexpr double binWidth = std::numbers::pi / ForceUnit::angleBins;

double cosineAtEdge(std::size_t bin) {
    return std::cos(static_cast<double>(bin) * binWidth);
}

std::array<double, ForceUnit::angleBins> advance(ForceUnit& unit, const Settings& settings, int steps) {
    const Histogram before = unit.contacts();
    int left = steps;
    unit.advance(settings, std::numeric_limits<std::int64_t>::max(), [&left] { return --left == 0; });
    std::array<double, ForceUnit::angleBins> excess{};
    double total = 0;
    for (std::size_t bin = 0; bin < excess.size(); ++bin) {
        total += excess[bin] = (unit.contacts()[bin] - before[bin]) / steps;
    }
    for (std::size_t bin = 0; bin < excess.size(); ++bin) {
        excess[bin] -= total * (cosineAtEdge(bin) - cosineAtEdge(bin + 1)) / 2;
    }
    return excess;
}

std::vector<Pass> simulate(const Settings& settings, double cpuSeconds) {
    std::vector<ForceUnit> units;
    for (const auto& fresh : freshUnits(settings)) {
        ForceUnit& unit = units.emplace_back(dynamic_cast<const ForceUnit&>(*fresh));
        unit.advance(settings, std::numeric_limits<std::int64_t>::max(),
                     [&unit] { return unit.phase() == Phase::production; });
    }
    std::vector<Pass> passes;
    while (static_cast<double>(std::clock()) < cpuSeconds * CLOCKS_PER_SEC || std::ssize(passes) < fewestBlocks) {
        Pass& pass = passes.emplace_back();
        for (ForceUnit& unit : units) {
            pass[unit.key().r] = advance(unit, settings, 400);
        }
    }
    return passes;
}

/// W at `r` as a run with this grid and surface would find it from the same hits.
double potential(const Pass& pass, const ForceGrid& grid, const CountedSurface& surface, double r) {
    double sum = 0;
    for (const auto& [node, weight] : grid.potential(r)) {
        for (std::size_t bin = 0; bin < ForceUnit::angleBins; ++bin) {
            sum += weight * surface.weight((cosineAtEdge(bin) + cosineAtEdge(bin + 1)) / 2) * pass.at(node)[bin];
        }
    }
    return sum;
}

/// Over the passes, which are long enough to be independent.
template <class Function>
Estimate meanOf(const std::vector<Pass>& passes, Function function) {
    const auto count = static_cast<double>(passes.size());
    double mean = 0;
    double square = 0;
    for (const Pass& pass : passes) {
        const double value = function(pass);
        mean += value / count;
        square += value * value / count;
    }
    return {mean, std::sqrt((square - mean * mean) / (count - 1))};
}

/// The amplitude of the part of W(r) − W_whole(r) that swings with the fluid's wavelength, at contact. Differences of
/// the force show it much sooner than their integral does.
Estimate swingOfCap(const std::vector<Pass>& passes, const Settings& capped) {
    const CountedSurface surface(capped);
    const std::complex<double> rate = hard_spheres::decayRate(capped.mixture.eta);
    std::array<Estimate, 2> parts;
    for (const std::size_t part : {0, 1}) {
        parts[part] = meanOf(passes, [&](const Pass& pass) {
            double projection = 0;
            double norm = 0;
            for (const auto& [node, excess] : pass) {
                const std::complex<double> wave = std::exp(rate * capped.mixture.gap(node));
                const double shape = part == 0 ? wave.real() : wave.imag();
                for (std::size_t bin = 0; bin < excess.size(); ++bin) {
                    const double cosine = (cosineAtEdge(bin) + cosineAtEdge(bin + 1)) / 2;
                    projection += shape * (surface.weight(cosine) - cosine) * excess[bin];
                }
                norm += shape * shape;
            }
            return projection / norm / std::abs(rate);
        });
    }
    return {std::hypot(*parts[0].value, *parts[1].value), std::max(*parts[0].error, *parts[1].error)};
}

} // namespace

int main(int argc, char** argv) {
    if (argc != 3) {
        fmt::print(stderr, "Usage: force_bounds_benchmark CPU_SECONDS \"q=0.2 eta=0.36\"\n");
        return 2;
    }
    const Settings finest =
        settingsFrom(fmt::format("method=VI r=1 surface=whole grid_step=0.0625 far_gap=3 sweeps=1 {}", argv[2]));
    const std::vector<Pass> passes = simulate(finest, std::stod(argv[1]));
    const auto with = [&](Surface surface, double step, double farGap) {
        Settings settings = finest;
        settings.surface = surface;
        settings.gridStep = step;
        settings.farGap = farGap;
        return settings;
    };
    const auto difference = [&](const Settings& rough, const Settings& good) {
        return describe(meanOf(passes, [&](const Pass& pass) {
            return potential(pass, ForceGrid(rough), CountedSurface(rough), 1) -
                   potential(pass, ForceGrid(good), CountedSurface(good), 1);
        }));
    };

    fmt::print("{} passes. Differences in W, and their allowances, in kT.\n", passes.size());
    for (const double far : {1.25, 1.5, 2.0, 2.5}) {
        const Settings capped = with(Surface::cap, finest.gridStep, far);
        const Settings whole = with(Surface::whole, finest.gridStep, far);
        fmt::print("far_gap {}: cap less whole sphere {} at contact, swinging by {}, allowed {:.3f}\n", far,
                   difference(capped, whole), describe(swingOfCap(passes, capped)), ForceGrid(capped).allowance(1).cap);
        const double r = ForceGrid(capped).fitStart();
        // The same cap on both sides.
        const auto fitLessIntegral = [&](const Pass& pass) {
            return potential(pass, ForceGrid(capped), CountedSurface(capped), r) -
                   potential(pass, ForceGrid(finest), CountedSurface(capped), r);
        };
        fmt::print("far_gap {}: fit less integral {}, allowed {:.3f}\n", far, describe(meanOf(passes, fitLessIntegral)),
                   ForceGrid(capped).allowance(r).tail);
    }
    const Settings fine = with(Surface::cap, finest.gridStep, 2);
    for (const double step : {0.5, 0.25, 0.125}) {
        const Settings coarse = with(Surface::cap, step, 2);
        fmt::print("grid_step {}: less the finest grid {} at contact, allowed {:.3f}\n", step, difference(coarse, fine),
                   ForceGrid(coarse).allowance(1).quadrature);
    }
}
