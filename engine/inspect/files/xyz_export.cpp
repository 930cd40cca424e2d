#include "engine/inspect/files/xyz_export.h"

#include "engine/base/input_error.h"
#include "engine/formats/file_frame.h"

#include <fmt/format.h>

namespace depletion {
namespace {

/// With a decimal point, or it would be read as an integer.
std::string real(double value) {
    return value == std::round(value) ? fmt::format("{:.1f}", value) : fmt::to_string(value);
}

} // namespace

std::string extendedXyz(const Configuration& box, const XyzExtras& extras) {
    std::string wall;
    if (box.hasWall()) {
        const Configuration::Sphere& slab = box.spheres.front();
        wall = fmt::format(" wall=\"{:.10f} 0.0\"", -slab.diameter);
    }
    const Position& sides = box.space.sides;
    // OVITO takes no spaces around "=".
    std::string text = fmt::format("{}\nLattice=\"{:.10f} 0 0 0 {:.10f} 0 0 0 {:.10f}\" Origin=\"{:.10f}\" "
                                   "Properties=species:S:1:pos:R:3:radius:R:1:{}:I:1 "
                                   "pbc=\"T T T\" length_unit=sigma_b {}{}\n",
                                   box.sphereCount() + (extras.probe ? 1 : 0), sides[0], sides[1], sides[2],
                                   fmt::join(static_cast<const std::array<double, 3>&>(box.space.low), " "),
                                   extras.overlapping ? "overlap" : "id", extras.facts, wall);
    const auto addRow = [&](const char* symbol, const Position& at, double diameter, std::int64_t last) {
        fmt::format_to(std::back_inserter(text), "{} {:.10f} {:.10f} {:.10f} {} {}\n", symbol, at[0], at[1], at[2],
                       diameter / 2, last);
    };
    const auto small = std::ranges::find(box.spheres, false, &Configuration::Sphere::big);
    for (auto big = box.spheres.begin() + (box.hasWall() ? 1 : 0); big != small; ++big) {
        addRow(bigSymbol, big->centre, big->diameter, extras.overlapping ? 0 : big->id);
    }
    if (extras.probe) {
        addRow(probeSymbol, box.space.wrapped(*extras.probe), 1, 0);
    }
    for (auto sphere = small; sphere != box.spheres.end(); ++sphere) {
        addRow(smallSymbol, sphere->centre, sphere->diameter,
               extras.overlapping ? static_cast<std::int64_t>((*extras.overlapping)[sphere - small]) : sphere->id);
    }
    return text;
}

std::string extendedXyz(const Settings& settings, const BoxState& boxState, std::int64_t sweeps) {
    const System& system = settings.system;
    const auto& probe = boxState.layout.probe;
    return extendedXyz(boxState.configuration(settings),
                       {fmt::format("q={} eta={} depletant={} sweeps={}", real(system.q), real(system.solvent.eta),
                                    nameOf(system.solvent.depletant), sweeps),
                        probe ? std::optional(boxState.positionOf(probe->centre)) : std::nullopt,
                        boxState.overlapping(settings)});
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
