#pragma once

#include "engine/fluid/moves.h"
#include "engine/fluid/random.h"
#include "engine/model/body.h"
#include "engine/model/flight.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace depletion {

/// The walls that event chains meet. The box must have room for each body's exclusion zone, and sides of 3 σs or more.
struct Enclosure {
    /// Only the spheres in it move, and they stay in it. It must fit in the box. Without a radius it is the whole box.
    Zone ball{};
    std::vector<Body> bodies{};

    /// Not those behind a wall, which no chain from the others could reach.
    bool holds(const Box& box, Point sphere) const {
        const auto parts = [&](const Body& body) { return body.parts(box, ball.centre, sphere); };
        return ball.outer == 0 || (ball.contains(box, sphere) && std::ranges::none_of(bodies, parts));
    }
};

/// What a series of event chains did.
struct ChainRecord {
    struct Hit {
        int body = 0;
        Point offset{};    ///< from its centre
        double weight = 1; ///< of a hit that was not made by a chain
    };

    std::int64_t movable = 0;    ///< n, the spheres in the enclosure
    std::int64_t collisions = 0; ///< of two small spheres
    std::vector<Hit> hits{};
};

/// One sphere flies until it meets another, which flies on in its place. At a wall, or at a sphere that may not move,
/// the heading is mirrored. Each chain is one-to-one and keeps volume in the space of configuration, flying sphere and
/// heading, so it keeps the uniform distribution over all three: the next chain may start where the last one ended.
///
/// `Spheres` finds a flight's end among the small spheres, and moves one: see CellGrid.
template <class Spheres>
class EventChains {
public:
    EventChains(const Box& box, const Enclosure& enclosure, Spheres& spheres, ChainRecord& record)
        : box_(box), enclosure_(enclosure), spheres_(spheres), record_(record),
          squaredBall_(square(toTicks(enclosure.ball.outer) - flightMargin)),
          longestFlight_((box.shortestSide() / 2 - 1) * ticksPerSigma) {
        for (const Body& body : enclosure.bodies) {
            const double room =
                std::min(toSigma(box.sides().x) / 2 - body.reach(), (box.shortestSide() - body.width() - 1) / 2);
            longestFlight_ = std::min(longestFlight_, room * ticksPerSigma);
        }
    }

    /// Runs `chains` of this `length` (σs) in isotropic directions, from one of the `movable` spheres. Their order
    /// makes no difference.
    void run(std::vector<Point> movable, std::int64_t chains, double length, Random& random, Watcher* watcher) {
        record_.movable = std::ssize(movable);
        if (movable.empty()) {
            return;
        }
        const auto chosen = movable.begin() + static_cast<std::ptrdiff_t>(random.below(movable.size()));
        std::ranges::nth_element(movable, chosen);
        flying_ = {*chosen};
        for (std::int64_t chain = 0; chain < chains; ++chain) {
            heading_ = random.heading();
            if (watcher) {
                ChainMove move{enclosure_.ball};
                flyFor(length, [&move](const ChainMove::Leg& leg) { move.legs.push_back(leg); });
                watcher->see(std::move(move));
            } else {
                flyFor(length, [](const ChainMove::Leg& /*leg*/) {});
            }
        }
    }

private:
    /// Ticks. A sphere that is wedged within its margins could otherwise hold up a chain for ever.
    static constexpr double leastCounted = 16;
    static constexpr int noWall = -1;
    static constexpr int ballEdge = -2;

    static double square(double value) { return value * value; }
    static double squaredTicks(Point p) { return square(p.x) + square(p.y) + square(p.z); }

    template <class Note>
    void flyFor(double length, Note note) {
        for (double left = length * ticksPerSigma; left > 0;) {
            left -= std::max(leastCounted, fly(std::min(left, longestFlight_), note));
        }
    }

    /// To the next event, or by `limit` ticks. Returns how far.
    template <class Note>
    double fly(double limit, Note note) {
        const Point from = flying_.position;
        Flight flight = spheres_.flight(from, heading_, limit);
        const int wall = shortenAtWalls(flight.length);
        const auto along = [&](double component) { return nearestTick(component * flight.length); };
        const Point to = box_.moved(from, {along(heading_.x), along(heading_.y), along(heading_.z)});
        spheres_.move(flying_, to);

        ChainMove::Leg leg{from, to};
        if (wall == ballEdge) {
            leg.end = ChainMove::End::ballEdge;
            mirror(box_.separation(to, enclosure_.ball.centre));
        } else if (wall != noWall) {
            const Body& body = enclosure_.bodies[wall];
            leg = {from, to, ChainMove::End::body, body.centre()};
            record_.hits.push_back({wall, box_.separation(body.centre(), to)});
            mirror(body.normalAt(box_, to));
        } else if (flight.collides) {
            ++record_.collisions;
            if (enclosure_.ball.outer == 0 || enclosure_.ball.contains(box_, flight.partner.position)) {
                leg = {from, to, ChainMove::End::handOver, flight.partner.position};
                flying_ = flight.partner;
            } else {
                leg = {from, to, ChainMove::End::fixedSphere, flight.partner.position};
                mirror(box_.separation(flight.partner.position, to));
            }
        }
        note(leg);
        return flight.length;
    }

    /// Returns the wall that comes first within `length`, if any: `ballEdge`, or the index of a body.
    [[gnu::flatten]] int shortenAtWalls(double& length) const {
        int wall = noWall;
        if (enclosure_.ball.outer > 0) {
            const Point centre = box_.separation(flying_.position, enclosure_.ball.centre);
            const double ahead = heading_.along(centre);
            const double squaredHalfChord = square(ahead) + squaredBall_ - squaredTicks(centre);
            if (square(length - ahead) > squaredHalfChord && length > ahead) {
                length = std::max(0.0, ahead + std::sqrt(std::max(0.0, squaredHalfChord)));
                wall = ballEdge;
            }
        }
        for (int body = 0; body < std::ssize(enclosure_.bodies); ++body) {
            if (const auto flight = enclosure_.bodies[body].flightTo(box_, flying_.position, heading_, length)) {
                length = *flight;
                wall = body;
            }
        }
        return wall;
    }

    /// In the surface of this `normal`, which points to the free side.
    void mirror(Point normal) {
        const double scale = 2 * std::min(0.0, heading_.along(normal)) / squaredTicks(normal);
        heading_ = {heading_.x - scale * normal.x, heading_.y - scale * normal.y, heading_.z - scale * normal.z};
    }

    /// As `std::lround`, which is a slow call.
    static std::int32_t nearestTick(double ticks) {
        return static_cast<std::int32_t>(ticks + std::copysign(0.5, ticks));
    }

    Box box_;
    const Enclosure& enclosure_;
    Spheres& spheres_;
    ChainRecord& record_;
    double squaredBall_;
    double longestFlight_; ///< within it, only the nearest image of a body can be reached
    Located flying_;
    Heading heading_;
};

} // namespace depletion
