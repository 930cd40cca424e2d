#include "engine/playground/wandering.h"

#include "engine/methods/cluster/cluster_move.h"

namespace depletion {
namespace {

constexpr double longestStep = 0.6; ///< σs
constexpr auto binCount = static_cast<std::size_t>(PlaygroundControls::widestGap / Wandering::binWidth + 0.001);

} // namespace

void Wandering::count(const Arrangement& pair, double interval) {
    const double gap = pair.gap();
    gaps_.current().add(std::min(binCount - 1, static_cast<std::size_t>(std::max(0.0, gap) / binWidth)));
    if (near_ ? gap > 2.5 : gap < 0.5) {
        near_ = !near_;
        ++passages_;
    }
    trace_.add(interval * static_cast<double>(++samples_), pair.r());
    if (samples_ % samplesPerStep == 0) {
        gaps_.endStep();
    }
}

// A step is as likely as the step back, and one that leaves the allowed separations is refused and counted. If A joins
// the cluster, the way back is refused in just the same cases. So r is distributed as r² exp(−W), or at a wall as
// exp(−W).
void Wandering::move(const Solvent& solvent, Arrangement& pair, std::vector<Point>& spheres, int moves,
                     Random& random) {
    const Box& box = pair.box();
    ClusterMover mover(box, solvent, spheres);
    for (int move = 0; move < moves; ++move) {
        Arrangement proposed = pair;
        proposed.place(pair.a().centre(), random.pointIn(box, {pair.b().centre(), 0, longestStep}));
        if (proposed.gap() >= 0 && proposed.gap() < PlaygroundControls::widestGap) {
            const auto [members, includesA] =
                mover.move(pair, proposed.b().centre(), nullptr, pair.coated() ? random.bits() : 0);
            ++clusters_;
            members_ += static_cast<double>(members);
            const bool swallows = pair.a().movable() ? 2 * members > spheres.size() + 20 : includesA && solvent.hard();
            swallowing_ += swallows ? 1 : 0;
        }
        if (samples_ == 0) {
            trace_.scroll(6000);
        }
        count(pair, 1);
    }
    const Point back = Point{} - box.moved(pair.b().centre(), Point{} - pair.axis());
    spheres = mover.spheres();
    for (Point& sphere : spheres) {
        sphere = box.moved(sphere, back);
    }
    pair.place({}, box.moved({}, pair.axis()));
}

Estimate Wandering::share(std::size_t firstBin, std::size_t endBin) const {
    if (samples_ == 0) {
        return {};
    }
    const std::vector<double> ones(endBin - firstBin, 1);
    const auto total = static_cast<double>(samples_);
    const double mean = gaps_.total().scored(ones, firstBin) / total;
    const auto influence = [&](const Histogram& block) {
        return (block.scored(ones, firstBin) - mean * block.total()) / total;
    };
    const std::array influences{influencesOf(gaps_, influence)};
    // A block must hold a few journeys out and back.
    return {mean, blockedError(influences, passages_ / 4)};
}

Series Wandering::distribution(const System& system) const {
    Series series{.label = "counted"};
    const Histogram counts = gaps_.total();
    for (std::size_t bin = 0; bin < binCount && samples_ > 0; ++bin) {
        series.x.push_back(system.separation((static_cast<double>(bin) + 0.5) * binWidth));
        series.y.push_back(counts[bin] / (static_cast<double>(samples_) * binWidth * system.q));
    }
    return series;
}

Series expectedDistribution(const Theories& theories, Theory theory, Motion motion) {
    constexpr int parts = 8;
    const System& system = theories.system();
    const double width = Wandering::binWidth * system.q;
    const double spread = motion == Motion::clusters ? system.spread() : 0;
    Series series;
    for (std::size_t bin = 0; bin < binCount; ++bin) {
        series.x.push_back(system.contact() + (static_cast<double>(bin) + 0.5) * width);
        series.y.push_back(0);
        for (int part = 0; part < parts; ++part) {
            const double r = series.x.back() + width * ((part + 0.5) / parts - 0.5);
            series.y.back() += std::pow(1 + spread * system.gap(r), 2) * std::exp(-theories.potential(theory, r));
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
    for (const auto& [time, r] : trace_.samples()) {
        series.x.push_back(time);
        series.y.push_back(r);
    }
    return series;
}

} // namespace depletion
