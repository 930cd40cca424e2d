#pragma once

// What a move did and why, as the code that made it tells a watcher. Nothing here is built in a normal run.

#include "engine/model/box.h"
#include "engine/model/flight.h"

#include <optional>
#include <variant>
#include <vector>

namespace depletion {

/// A block of a grid's cells, or a single cuboid. It may reach out of the box, and then stands for its periodic image.
struct Cells {
    struct Span {
        std::int32_t low = 0; ///< ticks
        std::int32_t high = 0;
        std::int32_t layers = 1;
    };

    std::array<Span, 3> axes{};
};

/// What the big spheres, the probe and the weights make of a trial.
struct Bias {
    /// For the Metropolis ratio. It is 0 if a big sphere is in the way.
    double factor = 1;
    /// N_o by the method's running tally, if it keeps one.
    std::optional<int> overlapCount{};
    int overlapChange = 0;
    double energyChange = 0;                        ///< with the coatings, kT
    std::optional<double> logCoupling{};            ///< ln λ
    std::optional<std::array<double, 2>> weights{}; ///< before and after

    /// The same with the Boltzmann factor of such a change.
    Bias costing(double change) const {
        Bias bias = *this;
        bias.factor *= std::exp(-change);
        bias.energyChange = change;
        return bias;
    }
};

struct Verdict {
    bool accepted = false;
    /// Empty if the verdict was certain, and none was drawn.
    std::optional<double> random{};
};

/// One trial of a sampler.
struct TrialMove {
    enum class Kind { insertion, deletion, displacement };
    /// What ended it before it reached the ensemble.
    enum class Obstacle { none, smallSphere, patchWall, emptyRegion };
    enum class Region { box, subvolume, restOfBox, patch, halo };

    Kind kind = Kind::insertion;
    std::optional<Point> removed{};
    std::optional<Point> added{};
    Obstacle obstacle = Obstacle::none;
    double ratio = 1;        ///< as in Trial
    double energyChange = 0; ///< likewise

    Region region = Region::box;
    double volume = 0;      ///< of the region, σs³
    std::int64_t count = 0; ///< spheres in the region
    double deletionsPerInsertion = 1;
    std::optional<Cells> searched{};
    std::optional<Cells> patch{};

    Bias bias{};
    Verdict verdict{};
};

/// A trial to change the probe's stage.
struct StageMove {
    int from = 0;
    int to = 0;
    int overlapCount = 0;
    /// Each is before and after. They are 0 if there is no such stage.
    std::array<double, 2> logCouplings{};
    std::array<double, 2> weights{};
    double ratio = 0;
    Verdict verdict{};
};

/// A point reflection of B and of all that it displaces.
struct ClusterMove {
    struct Member {
        Point from;
        Point to;
        int parent = -1; ///< the member that landed on it
    };

    /// In the order in which they joined, from B on.
    std::vector<Member> members{};
    std::optional<int> memberA{};
    /// The last member has landed on an A that cannot move, so none of them moves.
    bool givenUp = false;
};

/// One event chain.
struct ChainMove {
    enum class End { none, handOver, fixedSphere, ballEdge, body };
    /// A straight flight, which may take several legs.
    struct Leg {
        Point from;
        Point to;
        Heading heading{};
        End end = End::none;
        Point met{}; ///< the centre of the sphere at its end
    };

    Zone ball{};
    std::vector<Leg> legs{};
};

using Move = std::variant<TrialMove, StageMove, ClusterMove, ChainMove>;

/// The speed benchmark builds the engine without them too, to measure what they cost a normal run.
#ifdef DEPLETION_WITHOUT_WATCHERS
inline constexpr bool hasWatchers = false;
#else
inline constexpr bool hasWatchers = true;
#endif

/// Hears of the moves of a work unit, in their order, and has no say in them.
class Watcher {
public:
    virtual ~Watcher() = default;

    virtual void see(Move move) = 0;
    /// Otherwise it is spared event chains and the trials that meet an obstacle, and the unit keeps most of its speed.
    virtual bool wantsAll() const = 0;
};

} // namespace depletion
