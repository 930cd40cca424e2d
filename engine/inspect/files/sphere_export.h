#pragma once

// The spheres of a run, in σb, for other programs.

#include "engine/formats/gsd_file.h"
#include "engine/inspect/replay/box_state.h"
#include "engine/run/run_state.h"

#include <functional>

namespace depletion {

class Draft;

struct Trajectory {
    static constexpr std::int64_t mostFrames = 100'000;

    double r = 1; ///< one of the run's separations (σb), or `farApart`
    std::int64_t frames = 1;
    std::int64_t sweepsBetween = 1;
};

using TakeBox = std::function<void(const BoxState& box, std::int64_t sweeps)>;

/// The first is the box as it stands, and the others come from a copy of its work unit, so the run is left as it is.
/// Throws InputError if there is no such box.
void forEachBox(const RunState& state, const Trajectory& trajectory, const TakeBox& take);

enum class SphereFormat {
    xyz,           ///< with A, or a wall's face, at the origin
    xyzFromCorner, ///< with the origin at the box's corner, where ASE takes it to be
    gsd,           ///< with the origin in the box's middle, as its schema demands
};

/// Makes the bytes of a file, frame by frame.
class SphereWriter {
public:
    SphereWriter(Settings settings, SphereFormat format) : settings_(std::move(settings)), format_(format) {}

    std::string frame(const BoxState& box, std::int64_t sweeps);
    /// After the last frame. GSD needs it, and a file in which it can go back.
    void finish(Draft& file) const;

private:
    Settings settings_;
    SphereFormat format_;
    std::optional<GsdWriter> gsd_;
};

/// One frame of a configuration whose big spheres come first, with their ids.
std::string extendedXyz(const Configuration& box);

} // namespace depletion
