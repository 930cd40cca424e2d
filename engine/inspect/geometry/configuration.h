#pragma once

// Spheres in plain double precision, from a work unit or from someone else's program. This geometry shares no code
// with the samplers', which is what lets it check them.

#include "engine/formats/rounding.h"
#include "engine/formats/space.h"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace depletion {

/// In σs. The samplers decide in single precision, so this close to contact either verdict is right.
inline constexpr double samplersRounding = 2e-6;

struct Configuration {
    struct Sphere {
        std::int64_t id = 0;
        Position centre{};
        double diameter = 1;
        /// Ideal depletants are small, and method V sweeps small spheres only.
        bool big = false;
        /// A slab across the box, normal to x. Its diameter is its thickness. Only the first can be one.
        bool wall = false;
        /// It stands for a probe, and excludes nothing.
        bool ghost = false;
    };

    Space space{};
    std::vector<Sphere> spheres{};
    /// Of the first spheres, in place of their ids: "A" and "B".
    std::vector<std::string> names{};
    /// Small spheres may overlap each other.
    bool ideal = false;
    /// A shallower overlap may be no more than rounding.
    double tolerance = 0;
    /// That of a file. With it each pair has a tolerance of its own, which is `leeway` more than its places allow.
    std::optional<Rounding> rounding{};
    double leeway = 0;
    /// Of length, such as "σ_b". A file's is unknown.
    std::string unit{};
    /// Of a work unit's small spheres, even while it has none.
    std::optional<double> smallDiameter{};

    /// From the nearest point of a sphere's centre, or of a wall's middle plane.
    Position offsetFrom(const Sphere& sphere, const Position& place) const {
        const Position offset = space.separation(sphere.centre, place);
        return sphere.wall ? Position{offset[0], 0, 0} : offset;
    }
    bool exclude(std::size_t first, std::size_t second) const {
        return (!ideal || spheres[first].big || spheres[second].big) && !spheres[first].ghost && !spheres[second].ghost;
    }
    /// It exceeds `tolerance` for one that lies far off.
    double toleranceOf(std::size_t sphere) const;
    double toleranceOf(std::size_t first, std::size_t second) const;
    std::string nameOf(std::size_t sphere) const {
        return sphere < names.size() ? names[sphere] : std::to_string(spheres[sphere].id);
    }
    std::optional<std::size_t> indexOf(std::int64_t id) const;
    bool hasWall() const { return !spheres.empty() && spheres.front().wall; }
    /// A wall is none.
    std::size_t sphereCount() const { return spheres.size() - (hasWall() ? 1 : 0); }
    /// 1 if there is no sphere.
    double smallestDiameter() const;
};

} // namespace depletion
