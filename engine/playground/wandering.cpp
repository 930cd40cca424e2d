#include "engine/playground/wandering.h"

#include "engine/methods/cluster/cluster_move.h"
#include "engine/playground/controls.h"

namespace depletion {
namespace {

constexpr double longestStep = 0.6; ///< σs
constexpr auto binCount = static_cast<std::size_t>(PlaygroundControls::widestGap / Wandering::binWidth + 0.001);

} // namespace

// A step is as likely as the step back, and one that leaves the allowed separations is refused and counted. If A joins
// the cluster, the way back is refused in just the same cases. So r is distributed as r² exp(−W).
void Wandering::move(const Box& box, const Mixture& mixture, std::vector<Point>& spheres, Point& b, int moves,
                     bool counting, Random& random) {
    ClusterMover mover(box, mixture, spheres);
    Point a;
    const Zone allowed{.inner = mixture.bigDiameter(), .outer = mixture.bigDiameter() + PlaygroundControls::widestGap};
    for (int move = 0; move < moves; ++move) {
        if (const Point target = random.pointIn(box, {b, 0, longestStep}); allowed.holds(box.separation(a, target))) {
            const std::size_t members = mover.move(a, b, target).smallSpheres;
            ++clusters_;
            members_ += static_cast<double>(members);
            swallowing_ += 2 * members > spheres.size() + 20 ? 1 : 0;
        }
        if (!counting) {
            continue;
        }
        const double gap = std::sqrt(box.separation(a, b).squaredLength()) - mixture.bigDiameter();
        gaps_.current().add(std::min(binCount - 1, static_cast<std::size_t>(std::max(0.0, gap) / binWidth)));
        if (near_ ? gap > 2.5 : gap < 0.5) {
            near_ = !near_;
            ++passages_;
        }
        if (moves_ == 0) {
            trace_.scroll(6000);
        }
        trace_.add(static_cast<double>(++moves_), 1 + gap * mixture.q);
        if (moves_ % movesPerStep == 0) {
            gaps_.endStep();
        }
    }
    const Point back = Point{} - a;
    spheres = mover.spheres();
    for (Point& sphere : spheres) {
        sphere = box.moved(sphere, back);
    }
    b = box.moved(b, back);
}

Estimate Wandering::share(std::size_t firstBin, std::size_t endBin) const {
    if (moves_ == 0) {
        return {};
    }
    const std::vector<double> ones(endBin - firstBin, 1);
    const auto total = static_cast<double>(moves_);
    const double mean = gaps_.total().scored(ones, firstBin) / total;
    const auto influence = [&](const Histogram& block) {
        return (block.scored(ones, firstBin) - mean * block.total()) / total;
    };
    const std::array influences{influencesOf(gaps_, influence)};
    // A block must hold a few journeys out and back.
    return {mean, blockedError(influences, passages_ / 4)};
}

Series Wandering::distribution(const Mixture& mixture) const {
    Series series{.label = "counted"};
    const Histogram counts = gaps_.total();
    for (std::size_t bin = 0; bin < binCount && moves_ > 0; ++bin) {
        series.x.push_back(1 + (static_cast<double>(bin) + 0.5) * binWidth * mixture.q);
        series.y.push_back(counts[bin] / (static_cast<double>(moves_) * binWidth * mixture.q));
    }
    return series;
}

Series expectedDistribution(const Theories& theories, Theory theory) {
    constexpr int parts = 8;
    const double width = Wandering::binWidth * theories.mixture().q;
    Series series;
    for (std::size_t bin = 0; bin < binCount; ++bin) {
        series.x.push_back(1 + (static_cast<double>(bin) + 0.5) * width);
        series.y.push_back(0);
        for (int part = 0; part < parts; ++part) {
            const double r = series.x.back() + width * ((part + 0.5) / parts - 0.5);
            series.y.back() += r * r * std::exp(-theories.potential(theory, r));
        }
    }
    const double total = std::accumulate(series.y.begin(), series.y.end(), 0.0) * width;
    for (double& density : series.y) {
        density /= total;
    }
    return series;
}

Series Wandering::history() const {
    Series series;
    for (const auto& [moves, r] : trace_.samples()) {
        series.x.push_back(moves);
        series.y.push_back(r);
    }
    return series;
}

} // namespace depletion
