#pragma once

#include "engine/fluid/enclosure.h"
#include "engine/fluid/moves.h"
#include "engine/fluid/random.h"
#include "engine/fluid/velocities.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace depletion {

/// Newtonian event chains (Klement and Engel, 2019). Every sphere has a velocity, but only one flies. When it meets
/// another they collide elastically, and the other flies on in its place. At a wall, or at a sphere that may not move,
/// the heading is mirrored.
///
/// A chain of a fixed length is one-to-one, and keeps this distribution: all configurations and flying spheres alike,
/// and Maxwell's for the velocities, with the flying one's weighted by its speed. So the next chain may start where the
/// last one ended, and hits are as frequent as if the headings were drawn at random.
///
/// `Spheres` finds a flight's end among the small spheres, and moves one: see CellGrid.
template <class Spheres>
class EventChains {
public:
    EventChains(const Box& box, const Enclosure& enclosure, Spheres& spheres, Random& random)
        : box_(box), enclosure_(enclosure), spheres_(spheres), random_(random),
          squaredBall_(square(toTicks(enclosure.ball.outer) - flightMargin)),
          longestFlight_((box.shortestSide() / 2 - 1) * ticksPerSigma) {
        for (const Body& body : enclosure.bodies) {
            const double room =
                std::min(toSigma(box.sides().x) / 2 - body.reach(), (box.shortestSide() - body.width() - 1) / 2);
            longestFlight_ = std::min(longestFlight_, room * ticksPerSigma);
        }
    }

    /// Runs `chains` of this `length` (σs), from one of the `movable` spheres. Their order makes no difference.
    ChainRecord run(std::vector<Point> movable, std::int64_t chains, double length, Watcher* watcher) && {
        record_.movable = std::ssize(movable);
        if (movable.empty()) {
            return {};
        }
        const auto chosen = movable.begin() + static_cast<std::ptrdiff_t>(random_.below(movable.size()));
        std::ranges::nth_element(movable, chosen);
        flying_ = {*chosen};
        for (std::int64_t chain = 0; chain < chains; ++chain) {
            heading_ = random_.heading();
            speed_.reset();
            if (watcher) {
                ChainMove move{enclosure_.ball};
                flyFor(length, [&move](const ChainMove::Leg& leg) { move.legs.push_back(leg); });
                watcher->see(std::move(move));
            } else {
                flyFor(length, [](const ChainMove::Leg& /*leg*/) {});
            }
        }
        return std::move(record_);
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

        ChainMove::Leg leg{from, to, heading_};
        if (wall == ballEdge) {
            leg.end = ChainMove::End::ballEdge;
            mirror(box_.separation(to, enclosure_.ball.centre));
        } else if (wall != noWall) {
            const Body& body = enclosure_.bodies[wall];
            leg = {from, to, heading_, ChainMove::End::body, body.centre()};
            record_.hits.push_back({wall, box_.separation(body.centre(), to)});
            mirror(body.normalAt(box_, to));
        } else if (flight.collides) {
            ++record_.collisions;
            if (enclosure_.ball.outer == 0 || enclosure_.ball.contains(box_, flight.partner.position)) {
                leg = {from, to, heading_, ChainMove::End::handOver, flight.partner.position};
                handOver(flight.partner);
            } else {
                leg = {from, to, heading_, ChainMove::End::fixedSphere, flight.partner.position};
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

    void handOver(const Located& partner) {
        const Point line = box_.separation(flying_.position, partner.position);
        if (!resting_) {
            resting_.emplace(record_.movable);
        }
        const double speed = speed_ ? *speed_ : speedOfFlier(random_);
        Velocity own{speed * heading_.x, speed * heading_.y, speed * heading_.z};
        Velocity next = resting_->at(partner.position, random_);
        collideElastically(own, next, {1.0 * line.x, 1.0 * line.y, 1.0 * line.z});
        resting_->set(flying_.position, own);
        flying_ = partner;
        speed_ = std::sqrt(dot(next, next));
        const double scale = 1 / *speed_;
        heading_ = {scale * next[0], scale * next[1], scale * next[2]};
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
    Random& random_;
    double squaredBall_;
    double longestFlight_; ///< within it, only the nearest image of a body can be reached
    Located flying_;
    Heading heading_;
    /// Both wait for a collision, which ideal spheres never have.
    std::optional<double> speed_;
    std::optional<RestingVelocities> resting_;
    ChainRecord record_;
};

} // namespace depletion
