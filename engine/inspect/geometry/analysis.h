#pragma once

// What the inspector has found in one configuration. A work unit's moves and a file's questions both end here, so the
// scene, the tables and the text have one form for both. Spheres are given by their index in the configuration.

#include "engine/fluid/moves.h"
#include "engine/inspect/geometry/configuration.h"
#include "engine/model/system.h"

#include <algorithm>

namespace depletion {

struct Overlap {
    std::size_t first = 0;
    std::size_t second = 0;
    double depth = 0;

    bool exceedsTolerance(const Configuration& all) const { return depth > all.toleranceOf(first, second); }
};

struct ProbeCount {
    Position centre{};
    double diameter = 1;
    Probe kind = Probe::shell;
    /// If it is one of the configuration's spheres.
    std::optional<std::size_t> self{};
    /// Those that count toward N_o.
    std::vector<std::size_t> spheres{};
    /// Those that overlap it by less than the tolerance, and are not counted.
    std::vector<std::size_t> borderline{};
    /// Of a work unit's probe with a layer or soft forces, in place of those that follow from its diameter.
    std::optional<std::array<double, 2>> walls{};

    /// A sphere of this diameter overlaps if its centre lies between the two.
    double innerWall(double other) const {
        const double own = kind == Probe::shell ? (diameter - other) / 2 : 0;
        return walls ? walls->front() : own;
    }
    double outerWall(double other) const { return walls ? walls->back() : (diameter + other) / 2; }
};

/// Method IV's move.
struct Cluster {
    struct Member {
        std::size_t sphere = 0;
        Position to{};
        std::optional<std::size_t> parent{}; ///< the earlier member that landed on it
        int generation = 0;
    };

    Position pivot{};
    std::vector<Member> members{};
    /// The last of them has landed on a wall, so none moves.
    bool givenUp = false;

    int generations() const { return 1 + std::ranges::max(members, {}, &Member::generation).generation; }
};

/// Method V's move.
struct Reflection {
    double plane = 0; ///< x
    /// The big sphere, and then those that it sweeps, each with the place where it lands.
    std::vector<std::pair<std::size_t, Position>> moved{};
    /// The first of each pair has been reflected.
    std::vector<Overlap> secondary{};
    /// A big sphere on which the image itself lands.
    std::optional<std::size_t> blocker{};
};

/// Method VI's move.
struct Chain {
    struct Flight {
        std::size_t sphere = 0;
        Position from{};
        Position heading{}; ///< a unit vector, also where the step has no length
        Position step{};
        ChainMove::End end = ChainMove::End::none;
        std::optional<std::size_t> met{};
    };

    Position ballCentre{};
    double ballRadius = 0; ///< 0 if it may go anywhere
    std::vector<Flight> flights{};
};

/// A trial of the sampler.
struct Proposal {
    struct Block {
        Position low{};
        Position high{};
        std::array<int, 3> layers{};
    };

    std::optional<std::size_t> removed{};
    std::optional<Position> added{};
    std::vector<std::size_t> blockers{};
    std::optional<Block> searched{};
    std::optional<Block> patch{};
    /// Where geometry alone does not tell: what the new place adds to N_o. It stands in each pair as the index past the
    /// last.
    std::optional<std::vector<Overlap>> counted{};
};

/// What a move does to the energy of a pair, kT.
struct PairEnergy {
    /// The one that moves, unless it is yet to be added, and the other, unless that is the probe.
    std::optional<std::size_t> sphere{};
    std::optional<std::size_t> partner{};
    double before = 0;
    double after = 0;
    /// In a cluster move: whether the partner joins by this bond.
    bool bonded = false;
};

/// A sphere on which two counts disagree.
struct Fault {
    std::size_t sphere = 0;
    std::string what{};
};

struct Analysis {
    struct Shell {
        Position centre{};
        double inner = 0;
        double outer = 0;
    };

    Configuration configuration{};
    /// Of spheres that must not overlap. Those within the tolerance come last.
    std::vector<Overlap> overlaps{};
    std::optional<ProbeCount> probe{};
    std::optional<Shell> subvolume{};
    std::optional<Proposal> proposal{};
    std::optional<Cluster> cluster{};
    std::optional<Reflection> reflection{};
    std::optional<Chain> chain{};
    std::vector<Fault> faults{};
    /// With soft forces.
    std::vector<PairEnergy> energies{};

    /// That which a sphere would get if it were added.
    std::int64_t freeId() const {
        const std::vector<Configuration::Sphere>& all = configuration.spheres;
        return all.empty() || all.back().big ? static_cast<std::int64_t>(configuration.sphereCount()) + (probe ? 1 : 0)
                                             : all.back().id + 1;
    }
    /// How many of the `overlaps` exceed the tolerance.
    std::size_t deepOverlaps() const {
        const auto deep = [this](const Overlap& pair) { return pair.exceedsTolerance(configuration); };
        return std::ranges::partition_point(overlaps, deep) - overlaps.begin();
    }
};

} // namespace depletion
