#include "engine/inspect/files/sphere_export.h"

#include "engine/base/input_error.h"
#include "engine/formats/file_frame.h"
#include "engine/store/draft.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace depletion {
namespace {

/// A box as the rows of a file: the big spheres, the probe and the small spheres. A wall is no row.
struct ExportedBox {
    struct Row {
        const char* type;
        Position centre;
        double diameter;
        std::int64_t tag; ///< its id, or whether it overlaps
    };

    explicit ExportedBox(const Configuration& box) : space(box.space) {
        for (const Configuration::Sphere& sphere : box.spheres) {
            if (sphere.wall) {
                wall = {-sphere.diameter, 0};
            } else {
                rows.push_back({sphere.big ? bigSymbol : smallSymbol, sphere.centre, sphere.diameter, sphere.id});
            }
        }
    }

    ExportedBox(const Settings& settings, const BoxState& box) : ExportedBox(box.configuration(settings)) {
        const std::vector<bool> overlapping = box.overlapping(settings);
        const std::size_t bigSpheres = rows.size() - overlapping.size();
        for (std::size_t i = 0; i < rows.size(); ++i) {
            rows[i].tag = i >= bigSpheres && overlapping[i - bigSpheres] ? 1 : 0;
        }
        if (box.layout.probe) {
            rows.insert(rows.begin() + static_cast<std::ptrdiff_t>(bigSpheres),
                        {probeSymbol, space.wrapped(box.positionOf(box.layout.probe->core.centre)), 1, 0});
        }
    }

    void putOriginAt(Position place) {
        for (Row& row : rows) {
            row.centre = row.centre - place;
        }
        space.low = space.low - place;
        if (wall) {
            wall = {wall->front() - place[0], wall->back() - place[0]};
        }
    }

    Space space;
    std::vector<Row> rows;
    std::optional<std::array<double, 2>> wall; ///< its faces along x
};

/// With a decimal point, or it would be read as an integer.
std::string real(double value) {
    return value == std::round(value) ? fmt::format("{:.1f}", value) : fmt::to_string(value);
}

std::string xyzFrame(const ExportedBox& box, std::string_view tag, const std::string& facts) {
    const Position& sides = box.space.sides;
    const std::string wall =
        box.wall ? fmt::format(" wall=\"{:.10f} {}\"", box.wall->front(), real(box.wall->back())) : "";
    // OVITO takes no spaces around "=".
    std::string text =
        fmt::format("{}\nLattice=\"{:.10f} 0 0 0 {:.10f} 0 0 0 {:.10f}\" Origin=\"{:.10f}\" "
                    "Properties=species:S:1:pos:R:3:radius:R:1:{}:I:1 "
                    "pbc=\"T T T\" length_unit=sigma_b {}{}\n",
                    box.rows.size(), sides[0], sides[1], sides[2],
                    fmt::join(static_cast<const std::array<double, 3>&>(box.space.low), " "), tag, facts, wall);
    for (const ExportedBox::Row& row : box.rows) {
        fmt::format_to(std::back_inserter(text), "{} {:.10f} {:.10f} {:.10f} {} {}\n", row.type, row.centre[0],
                       row.centre[1], row.centre[2], row.diameter / 2, row.tag);
    }
    return text;
}

std::string gsdFrame(GsdWriter& file, const ExportedBox& box, const Settings& settings, std::int64_t sweeps) {
    const std::array<std::string, 3> types{bigSymbol, probeSymbol, smallSymbol};
    std::vector<float> sides(6);
    std::ranges::transform(box.space.sides, sides.begin(), [](double side) { return static_cast<float>(side); });
    std::vector<std::uint32_t> typeIds;
    std::vector<float> diameters;
    std::vector<float> places;
    std::vector<std::uint32_t> overlaps;
    for (const ExportedBox::Row& row : box.rows) {
        typeIds.push_back(static_cast<std::uint32_t>(std::ranges::find(types, row.type) - types.begin()));
        diameters.push_back(static_cast<float>(row.diameter));
        overlaps.push_back(static_cast<std::uint32_t>(row.tag));
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const float furthest = std::nextafter(sides[axis] / 2, 0.0F); // none may lie on a face
            places.push_back(std::clamp(static_cast<float>(row.centre[axis]), -furthest, furthest));
        }
    }
    const System& system = settings.system;
    std::string bytes = file.chunk<std::uint64_t>("configuration/step", {static_cast<std::uint64_t>(sweeps)});
    bytes += file.chunk("configuration/box", sides);
    bytes += file.chunk<std::uint32_t>("particles/N", {static_cast<std::uint32_t>(box.rows.size())});
    bytes += file.texts("particles/types", types);
    bytes += file.chunk("particles/typeid", typeIds);
    bytes += file.chunk("particles/diameter", diameters);
    bytes += file.chunk("particles/position", places, 3);
    bytes += file.chunk("log/particles/overlap", overlaps);
    bytes += file.chunk<double>("log/depletion/q", {system.q});
    bytes += file.chunk<double>("log/depletion/eta", {system.solvent.eta});
    bytes += file.chunk<std::uint32_t>("log/depletion/ideal", {system.solvent.ideal() ? 1U : 0U});
    bytes +=
        file.chunk<std::uint32_t>("log/depletion/probe_is_sphere", {settings.tuning.probe == Probe::sphere ? 1U : 0U});
    if (!system.additive()) {
        bytes += file.chunk<std::uint32_t>("log/depletion/additive", {0U});
    }
    if (box.wall) {
        bytes += file.chunk<double>("log/depletion/wall", {box.wall->front(), box.wall->back()});
    }
    file.endFrame();
    return bytes;
}

} // namespace

std::string extendedXyz(const Configuration& box) {
    return xyzFrame(ExportedBox(box), "id", box.ideal ? "depletant=ideal" : "depletant=hard");
}

std::string SphereWriter::frame(const BoxState& box, std::int64_t sweeps) {
    ExportedBox exported(settings_, box);
    if (format_ == SphereFormat::gsd) {
        const std::string header = gsd_ ? "" : gsd_.emplace().header();
        exported.putOriginAt(exported.space.middle());
        return header + gsdFrame(*gsd_, exported, settings_, sweeps);
    }
    if (format_ == SphereFormat::xyzFromCorner) {
        exported.putOriginAt(exported.space.low);
    }
    const System& system = settings_.system;
    const char* probe = settings_.tuning.probe == Probe::sphere ? " probe=sphere" : " probe=shell";
    return xyzFrame(exported, "overlap",
                    fmt::format("q={} eta={} depletant={}{}{} sweeps={}", real(system.q), real(system.solvent.eta),
                                nameOf(system.solvent.depletant), system.additive() ? "" : " additive=F",
                                box.layout.probe ? probe : "", sweeps));
}

void SphereWriter::finish(Draft& file) const {
    if (gsd_) {
        file.write(gsd_->index());
        file.rewriteBeginning(gsd_->header());
    }
}

void forEachBox(const RunState& state, const Trajectory& trajectory, const TakeBox& take) {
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
        take(BoxState(state.settings, *unit), unit->sweeps());
    }
}

} // namespace depletion
