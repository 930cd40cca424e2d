#pragma once

#include "engine/model/system.h"

#include <array>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace depletion {

/// `paper` is the published recipe, written plainly. `tuned` samples the same distribution faster.
enum class Sampler { tuned, paper };

inline constexpr double paperSubvolume = 1.5; ///< σs
inline constexpr double paperSubvolumeRate = 50;

/// Where method VI counts the force: on the part of a big sphere that faces the other, or on all of it. A
/// tapered cap gets smaller as they part.
enum class Surface { tapered, cap, whole };

/// The first limit that is met ends a run.
struct Budget {
    std::optional<double> error{};        ///< largest error, kT
    std::optional<double> seconds{};      ///< wall time, set-up included
    std::optional<std::int64_t> sweeps{}; ///< per work unit

    bool operator==(const Budget&) const = default;
};

/// The part of a run that one process does, when several share it.
struct Task {
    int index = 0;
    /// 0 for the set-up alone, from which all shares start.
    int count = 0;

    bool isSetUp() const { return count == 0; }
    bool operator==(const Task&) const = default;
};

/// How a method goes about it. W does not depend on these. They are described in the setting table.
struct Tuning {
    Probe probe = Probe::shell;
    Sampler sampler = Sampler::tuned;
    bool weights = true;
    std::array<double, 3> box{}; ///< σb
    double subvolume = 0;        ///< σs to either side of the probe's surface
    double subvolumeRate = 1;
    std::int64_t weightInterval = 1; ///< sweeps
    double stageAcceptance = 0.2;
    double gridStep = 0.5; ///< σs
    double farGap = 1;     ///< σs
    double capAngle = 90;  ///< degrees
    Surface surface = Surface::tapered;
    int replicas = 1;

    bool operator==(const Tuning&) const = default;
};

/// Everything that defines a run, checked, with every automatic choice made. `resolve()` produces it.
struct Settings {
    std::string method{};
    System system{};
    std::vector<double> separations{}; ///< σb, ascending
    /// They were asked for as gaps, and stay the same gaps when the system changes.
    bool byGap = false;
    Tuning tuning{};
    Budget budget{};
    std::int64_t seed = 0;
    int threads = 1;
    std::optional<Task> task{}; ///< empty for a whole run
    /// Keys of the settings that were chosen for the user, and are chosen afresh if the others change.
    std::set<std::string, std::less<>> automatic{};

    Box box() const;
    /// In σs³.
    double boxVolume() const;
    /// ρV: the small spheres that the box would hold without the big ones.
    double expectedSpheres() const { return system.solvent.density() * boxVolume(); }
    /// ⟨N_o⟩ of a lone probe that the small spheres do not feel.
    double meanOverlaps() const { return system.solvent.density() * system.overlapVolume(tuning.probe); }
    /// A sweep is as many trials as the box's expected number of small spheres, and at least one.
    std::int64_t trialsPerSweep() const;

    bool operator==(const Settings&) const = default;
};

/// "method umbrella, box 3.5 × 2 × 2 σb, seed 7"
std::string describeOrigin(const Settings& settings);

} // namespace depletion
