#include "engine/inspect/files/xyz_export.h"

#include "engine/base/input_error.h"

#include <fmt/format.h>

namespace depletion {
namespace {

// ASE takes only chemical symbols for species, and OVITO no spaces around "=".
constexpr const char* bigSymbol = "Au";
constexpr const char* probeSymbol = "Ag";
constexpr const char* smallSymbol = "He";

/// With a decimal point, or it would be read as an integer.
std::string real(double value) {
    return value == std::round(value) ? fmt::format("{:.1f}", value) : fmt::to_string(value);
}

} // namespace

std::string extendedXyz(const Settings& settings, const BoxState& boxState, std::int64_t sweeps) {
    const Configuration box = boxState.configuration(settings);
    const System& system = settings.system;
    const Position sides = box.space.sides * system.q;
    const auto& probe = boxState.layout.probe;
    // A wall is no particle. The header says where it lies along x.
    const std::size_t walls = !box.spheres.empty() && box.spheres.front().wall ? 1 : 0;
    const std::string wall = walls > 0 ? fmt::format(" wall=\"{:.10f} 0.0\"", -System::wallThickness * system.q) : "";
    std::string text =
        fmt::format("{}\nLattice=\"{:.10f} 0 0 0 {:.10f} 0 0 0 {:.10f}\" Origin=\"{:.10f}\" "
                    "Properties=species:S:1:pos:R:3:radius:R:1:overlap:I:1 "
                    "pbc=\"T T T\" length_unit=sigma_b q={} eta={} depletant={} sweeps={}{}\n",
                    box.spheres.size() - walls + (probe ? 1 : 0), sides[0], sides[1], sides[2],
                    fmt::join(static_cast<std::array<double, 3>>(box.space.low * system.q), " "), real(system.q),
                    real(system.solvent.eta), nameOf(system.solvent.depletant), sweeps, wall);
    const auto addRow = [&](const char* symbol, const Position& centre, double radius, bool overlapping) {
        const Position at = centre * system.q;
        fmt::format_to(std::back_inserter(text), "{} {:.10f} {:.10f} {:.10f} {} {:d}\n", symbol, at[0], at[1], at[2],
                       radius, overlapping);
    };
    const std::size_t bigOnes = boxState.layout.bodies.size();
    for (std::size_t big = walls; big < bigOnes; ++big) {
        addRow(bigSymbol, box.spheres[big].centre, big == 0 ? system.sizeA / 2 : 0.5, false);
    }
    if (probe) {
        addRow(probeSymbol, box.space.wrapped(boxState.positionOf(probe->centre)), 0.5, false);
    }
    const std::vector<bool> overlapping = boxState.overlapping(settings);
    for (std::size_t small = 0; small < overlapping.size(); ++small) {
        addRow(smallSymbol, box.spheres[bigOnes + small].centre, system.q / 2, overlapping[small]);
    }
    return text;
}

void writeExtendedXyz(const RunState& state, const Trajectory& trajectory,
                      const std::function<void(std::string_view)>& write) {
    checkHasWork(state);
    const Units units = unitsServing(state, trajectory.r);
    if (units.empty()) {
        throw InputError(
            "r", fmt::format("This run has no box for {}: W is known there without a simulation, or the run has "
                             "not come to it yet.",
                             describeSeparation(trajectory.r)));
    }
    if (const double r = units.front()->key().r; state.work.production.empty() && r != trajectory.r) {
        throw InputError("r", fmt::format("This run is still being set up, so its only box is the one for {} (--r {}).",
                                          describeSeparation(r), r == farApart ? "far" : fmt::to_string(r)));
    }
    const std::unique_ptr<WorkUnit> unit = units.front()->clone();
    for (std::int64_t frame = 0; frame < trajectory.frames; ++frame) {
        if (frame > 0 && unit->idle()) {
            throw InputError("frames", "This box cannot move on, since its run has stalled or is still being set up. "
                                       "Export one frame, or resume the run first.");
        }
        if (frame > 0) {
            unit->advance(state.settings, units.front()->sweeps() + frame * trajectory.sweepsBetween,
                          [] { return false; });
        }
        write(extendedXyz(state.settings, BoxState(state.settings, *unit), unit->sweeps()));
    }
}

} // namespace depletion
