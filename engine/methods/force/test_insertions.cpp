#include "engine/methods/force/test_insertions.h"

#include <cmath>
#include <numbers>

namespace depletion {
namespace {

/// Draws distances from a body's centre in proportion to |de|. Within a thin slice e is taken to be linear.
class Slopes {
public:
    struct Draw {
        double distance; ///< σs
        double weight;   ///< ± ∫ |de|
    };

    explicit Slopes(const Body& body) {
        const double depth = body.felt() - body.reach();
        const int slices = body.coated() ? std::max(192, static_cast<int>(depth / 0.005)) : 0;
        nodes_.push_back({body.reach(), 0, 0});
        for (int edge = 0; edge <= slices && body.coated(); ++edge) {
            const double distance = body.reach() + depth * edge / slices;
            add(distance, std::exp(-body.energyAt(distance)));
        }
        add(body.felt(), 1);
    }

    Draw at(double fraction) const {
        const double total = nodes_.back().variation;
        const auto next =
            std::ranges::upper_bound(nodes_.begin(), nodes_.end() - 1, fraction * total, {}, &Node::variation);
        const Node& last = *(next - 1);
        return {std::lerp(last.distance, next->distance,
                          (fraction * total - last.variation) / (next->variation - last.variation)),
                std::copysign(total, next->factor - last.factor)};
    }

private:
    struct Node {
        double distance;
        double factor;
        double variation; ///< ∫ |de| up to here
    };

    void add(double distance, double factor) {
        nodes_.push_back({distance, factor, nodes_.back().variation + std::abs(factor - nodes_.back().factor)});
    }

    std::vector<Node> nodes_;
};

} // namespace

void TestInsertions::make(int body, double area, std::int64_t count, Fluid& fluid, Random& random,
                          ChainRecord& record) const {
    const Body& own = body == 0 ? pair_.a() : pair_.b();
    const Body& other = body == 0 ? pair_.b() : pair_.a();
    const Slopes slopes(own);
    const double share = area / static_cast<double>(count);
    const double cosinesPerTest = share / (2 * std::numbers::pi * own.reach() * own.reach());
    // Steps of irrational size from a random start cover the depth and the azimuth evenly too.
    double depth = random.uniform();
    double turn = random.uniform();
    const double start = random.uniform();
    for (std::int64_t test = 0; test < count; ++test) {
        depth += depth < 0.2451223337533073 ? 0.7548776662466927 : -0.2451223337533073;
        turn += turn < 0.4301597090019468 ? 0.5698402909980532 : -0.4301597090019468;
        const double cosine = 1 - (static_cast<double>(test) + start) * cosinesPerTest;
        const double sine = std::sqrt(std::max(0.0, 1 - cosine * cosine));
        const std::array normal{body == 0 ? cosine : -cosine, sine * std::cos(2 * std::numbers::pi * turn),
                                sine * std::sin(2 * std::numbers::pi * turn)};
        const auto along = [&normal](double distance) {
            return Point{toTicks(distance * normal[0]), toTicks(distance * normal[1]), toTicks(distance * normal[2])};
        };
        const auto [distance, weight] = slopes.at(std::clamp(depth, 0.0, 1 - 1e-12));
        const Point place = pair_.box().moved(own.centre(), along(distance));
        const double energy = other.energy(pair_.box(), place);
        if (const double welcome = std::isinf(energy) ? 0 : fluid.welcome(place); welcome > 0) {
            const double widening = distance * distance / (own.reach() * own.reach());
            record.hits.push_back(
                {body, along(own.reach()), weight * share * widening * activity_ * welcome * std::exp(-energy)});
        }
    }
}

} // namespace depletion
