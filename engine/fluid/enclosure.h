#pragma once

// Where event chains run, and what they find there.

#include "engine/model/body.h"

#include <algorithm>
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

} // namespace depletion
