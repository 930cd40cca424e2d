#include "engine/playground/dynamics.h"

#include <numbers>
#include <queue>

namespace depletion {
namespace {

/// Spheres bounce a little before they touch, so that rounding their places to ticks cannot make an overlap. In σs.
constexpr double clearance = static_cast<double>(flightMargin) / ticksPerSigma;
constexpr double bounceDistance = 1 + clearance;
/// Within a cell a sphere gets no further than the nearest image of a body can vouch for.
constexpr double widestCell = 1.9;

Triple inSigma(Point point) {
    return {toSigma(point.x), toSigma(point.y), toSigma(point.z)};
}

/// Each mover, B included, has one event ahead of it: the first that it could foresee when it last changed. It is
/// brought up to date only at its own events. If its partner has turned meanwhile, it just looks ahead again.
class Flights {
public:
    Flights(const Swarm& swarm, const Solvent& solvent, std::optional<double> leash, double duration)
        : pair_(swarm.pair), sides_(inSigma(pair_.box().sides())), hard_(solvent.hard()), leash_(leash), end_(duration),
          b_(static_cast<int>(swarm.spheres.size())) {
        for (std::size_t axis = 0; axis < 3; ++axis) {
            cells_[axis] = static_cast<int>(hard_ ? sides_[axis] / bounceDistance : sides_[axis] / widestCell + 1);
            cellSides_[axis] = sides_[axis] / cells_[axis];
        }
        heads_.assign(static_cast<std::size_t>(cells_[0]) * cells_[1] * cells_[2], none);
        movers_.reserve(b_ + 1);
        for (int i = 0; i < b_; ++i) {
            Mover& sphere = movers_.emplace_back(Mover{inSigma(swarm.spheres[i]), swarm.velocities[i]});
            for (std::size_t axis = 0; axis < 3; ++axis) {
                sphere.cell[axis] = std::min(cells_[axis] - 1, static_cast<int>(sphere.place[axis] / cellSides_[axis]));
            }
            sphere.next = std::exchange(headOf(sphere.cell), i);
        }
        movers_.push_back({inSigma(pair_.b().centre()), {leash ? swarm.speedOfB : 0, 0, 0}});
    }

    std::vector<Hit> run() {
        for (int mover = 0; mover <= b_; ++mover) {
            lookAhead(mover);
        }
        while (!events_.empty()) {
            const Event event = events_.top();
            events_.pop();
            if (event.look == movers_[event.mover].looks) {
                now_ = event.time;
                carryOut(event);
            }
        }
        now_ = end_;
        return std::move(hits_);
    }

    void store(Swarm& swarm) const {
        for (int i = 0; i < b_; ++i) {
            swarm.spheres[i] = pointOf(i);
            swarm.velocities[i] = movers_[i].velocity;
        }
        swarm.pair.place({}, pointOf(b_));
        swarm.speedOfB = leash_ ? movers_[b_].velocity[0] : swarm.speedOfB;
    }

private:
    // Partners that are not movers. The faces of a cell follow `cellFace` downward, one for each axis.
    static constexpr int none = -1;
    static constexpr int bodyA = -2;
    static constexpr int endOfLeash = -3;
    static constexpr int cellFace = -4;

    struct Mover {
        Triple place; ///< σs, at `time`
        Velocity velocity;
        double time = 0;
        std::array<int, 3> cell{};
        int next = none; ///< in its cell
        int turns = 0;
        int looks = 0;
    };
    struct Event {
        double time;
        int mover;
        int look;
        int partner = none;
        int partnerTurns = 0;

        /// Keeps the earlier.
        void consider(double other, int with) {
            if (other < time) {
                time = other;
                partner = with;
            }
        }
        bool operator>(const Event& other) const { return time > other.time; }
    };

    int& headOf(const std::array<int, 3>& cell) {
        return heads_[(static_cast<std::size_t>(cell[0]) * cells_[1] + cell[1]) * cells_[2] + cell[2]];
    }
    Triple placeOf(int index) const {
        const Mover& mover = movers_[index];
        return plus(mover.place, now_ - mover.time, mover.velocity);
    }
    Point pointOf(int index) const {
        const Triple place = placeOf(index);
        return pair_.box().moved({}, {toTicks(place[0]), toTicks(place[1]), toTicks(place[2])});
    }
    Triple nearestImage(Triple offset) const {
        for (std::size_t axis = 0; axis < 3; ++axis) {
            offset[axis] -= 2 * std::abs(offset[axis]) > sides_[axis] ? std::copysign(sides_[axis], offset[axis]) : 0;
        }
        return offset;
    }
    Mover& updated(int index) {
        Mover& mover = movers_[index];
        mover.place = placeOf(index);
        mover.time = now_;
        return mover;
    }

    void lookAhead(int index) {
        Event event{end_, index, ++updated(index).looks};
        if (index < b_) {
            findFace(event);
            if (hard_) {
                findNeighbour(event);
            }
            findBody(event, index, bodyA, bodyA);
            findBody(event, index, b_, b_);
        } else if (leash_) {
            findKick(event);
        }
        if (event.partner != none) {
            event.partnerTurns = event.partner >= 0 ? movers_[event.partner].turns : 0;
            events_.push(event);
        }
    }

    void findFace(Event& event) const {
        const Mover& sphere = movers_[event.mover];
        for (int axis = 0; axis < 3; ++axis) {
            if (const double speed = sphere.velocity[axis]; speed != 0) {
                const double face = (sphere.cell[axis] + (speed > 0 ? 1 : 0)) * cellSides_[axis];
                event.consider(now_ + std::max(0.0, (face - sphere.place[axis]) / speed), cellFace - axis);
            }
        }
    }

    void findNeighbour(Event& event) {
        const Mover& sphere = movers_[event.mover];
        // The three layers of cells along each axis, and the image of the sphere that lies beside each.
        std::array<std::array<int, 3>, 3> layers{};
        std::array<Triple, 3> images{};
        for (int axis = 0; axis < 3; ++axis) {
            for (int step = 0; step < 3; ++step) {
                const int layer = sphere.cell[axis] + step - 1;
                const int laps = (layer >= cells_[axis] ? 1 : 0) - (layer < 0 ? 1 : 0);
                layers[axis][step] = layer - laps * cells_[axis];
                images[axis][step] = sphere.place[axis] - laps * sides_[axis];
            }
        }
        for (int i = 0; i < 3; ++i) {
            for (int j = 0; j < 3; ++j) {
                for (int k = 0; k < 3; ++k) {
                    findInCell(event, headOf({layers[0][i], layers[1][j], layers[2][k]}),
                               {images[0][i], images[1][j], images[2][k]});
                }
            }
        }
    }

    void findInCell(Event& event, int first, const Triple& from) const {
        for (int other = first; other != none; other = movers_[other].next) {
            const Triple offset = plus(placeOf(other), -1, from);
            const Velocity closing = plus(movers_[event.mover].velocity, -1, movers_[other].velocity);
            const double approach = dot(offset, closing);
            const double room = dot(offset, offset) - bounceDistance * bounceDistance;
            // The bound keeps rounding from repeating a grazing collision for ever.
            if (const double root = approach * approach - dot(closing, closing) * room;
                std::min(root, approach) > 1e-12) {
                event.consider(now_ + std::max(0.0, room / (approach + std::sqrt(root))), other);
            }
        }
    }

    void findBody(Event& event, int sphere, int which, int partner) const {
        const Body& body = which == b_ ? pair_.b() : pair_.a();
        const Velocity velocity = plus(movers_[sphere].velocity, which == b_ ? -1 : 0, movers_[b_].velocity);
        const Triple offset = nearestImage(plus(placeOf(sphere), which == b_ ? -1 : 0, placeOf(b_)));
        // Most are out of reach, by a bound that needs no root.
        const double squaredRange = dot(velocity, velocity) * std::pow(event.time - now_, 2);
        const double squaredDistance = body.isWall() ? offset[0] * offset[0] : dot(offset, offset);
        const double reach = body.reach() + 2 * clearance;
        if (squaredRange == 0 || squaredDistance > (reach + 1) * (reach + squaredRange)) {
            return;
        }
        const double speed = std::sqrt(dot(velocity, velocity));
        const double range = speed * (event.time - now_);
        const Heading heading{velocity[0] / speed, velocity[1] / speed, velocity[2] / speed};
        if (const auto ticks = body.at(which == b_ ? pointOf(b_) : Point{})
                                   .flightTo(pair_.box(), pointOf(sphere), heading, range * ticksPerSigma)) {
            event.consider(now_ + toSigma(*ticks) / speed, partner);
        }
    }

    void findKick(Event& event) const {
        const Mover& b = movers_[b_];
        if (const double speed = b.velocity[0]; speed != 0) {
            const double end = pair_.contactDistance() + (speed > 0 ? *leash_ - clearance : clearance);
            event.consider(now_ + std::max(0.0, (end - b.place[0]) / speed), endOfLeash);
        }
        for (int sphere = 0; sphere < b_; ++sphere) {
            findBody(event, sphere, b_, sphere);
        }
    }

    void carryOut(const Event& event) {
        const int partner = event.partner;
        const bool meets = partner >= 0 && movers_[partner].turns == event.partnerTurns;
        if (partner <= cellFace) {
            cross(event.mover, cellFace - partner);
        } else if (partner == endOfLeash) {
            turn(b_, -2, movers_[b_].velocity);
        } else if (partner == bodyA) {
            bounce(event.mover, false);
        } else if (meets && std::max(event.mover, partner) == b_) {
            bounce(std::min(event.mover, partner), true);
        } else if (meets) {
            collide(event.mover, partner);
        }
        lookAhead(event.mover);
        if (meets) {
            lookAhead(partner);
        }
    }

    void cross(int index, int axis) {
        Mover& sphere = updated(index);
        int* link = &headOf(sphere.cell);
        while (*link != index) {
            link = &movers_[*link].next;
        }
        *link = sphere.next;
        const int layer = sphere.cell[axis] + (sphere.velocity[axis] > 0 ? 1 : -1);
        const int laps = (layer >= cells_[axis] ? 1 : 0) - (layer < 0 ? 1 : 0);
        sphere.cell[axis] = layer - laps * cells_[axis];
        sphere.place[axis] -= laps * sides_[axis];
        sphere.next = std::exchange(headOf(sphere.cell), index);
    }

    /// To be changed now.
    Velocity& turning(int index) {
        Mover& mover = updated(index);
        ++mover.turns;
        return mover.velocity;
    }

    void turn(int index, double impulse, Triple direction) {
        Velocity& velocity = turning(index);
        velocity = plus(velocity, impulse, direction);
    }

    void collide(int first, int second) {
        const Triple offset = nearestImage(plus(placeOf(second), -1, placeOf(first)));
        collideElastically(turning(first), turning(second), offset);
    }

    void bounce(int sphere, bool onB) {
        const Body body = onB ? pair_.b().at(pointOf(b_)) : pair_.a();
        const Point place = pointOf(sphere);
        Triple normal = inSigma(body.normalAt(pair_.box(), place));
        normal = plus({}, 1 / std::sqrt(dot(normal, normal)), normal);
        const bool yields = onB && leash_;
        const double approach = -dot(normal, plus(movers_[sphere].velocity, yields ? -1 : 0, movers_[b_].velocity));
        const double impulse = 2 * std::max(0.0, approach) / (1 + (yields ? normal[0] * normal[0] : 0));
        turn(sphere, impulse, normal);
        if (yields) {
            turn(b_, -impulse, {normal[0], 0, 0});
        }
        hits_.push_back(
            {onB, pair_.box().separation(body.centre(), place), impulse, -impulse * normal[0], end_ - now_});
    }

    Arrangement pair_;
    Triple sides_;
    bool hard_;
    std::optional<double> leash_;
    double end_;
    int b_; ///< its index among the movers, which is the last
    std::array<int, 3> cells_{};
    Triple cellSides_{};
    std::vector<int> heads_;
    std::vector<Mover> movers_;
    std::priority_queue<Event, std::vector<Event>, std::greater<>> events_;
    double now_ = 0;
    std::vector<Hit> hits_;
};

} // namespace

std::vector<Hit> fly(Swarm& swarm, const Solvent& solvent, std::optional<double> leash, double duration) {
    Flights flights(swarm, solvent, leash, duration);
    std::vector<Hit> hits = flights.run();
    flights.store(swarm);
    return hits;
}

} // namespace depletion
