#include "engine/playground/density_map.h"

#include <numbers>

namespace depletion {
namespace {

constexpr double shellWidth = 0.04; ///< σs
constexpr std::size_t shellCount = 100;
/// A place on the map pools rings until they have this volume (σs³). Near the axis they are tiny.
constexpr float leastVolume = 0.1F;

} // namespace

DensityMap::DensityMap(const System& system, Arrangement pair, const PlaygroundFrame& frame)
    : system_(system), pair_(std::move(pair)), low_(system.distance(frame.left)),
      bin_(std::min(0.1, (frame.right - frame.left) / system.q / 140)),
      columns_(static_cast<int>((frame.right - frame.left) / system.q / bin_)),
      rows_(static_cast<int>(frame.halfHeight / system.q / bin_)) {}

double DensityMap::freeVolume(int column, int row) const {
    constexpr int parts = 8;
    double volume = 0;
    for (int part = 0; part < parts; ++part) {
        const double x = low_ + bin_ * (column + (part + 0.5) / parts);
        const double excluded =
            std::max(pair_.a().squaredSection(x), pair_.b().squaredSection(x - toSigma(pair_.b().centre().x)));
        const double squaredOuter = std::pow(bin_ * (row + 1), 2);
        volume += std::max(0.0, squaredOuter - std::max(excluded, std::pow(bin_ * row, 2)));
    }
    return std::numbers::pi * volume * bin_ / parts;
}

double DensityMap::leastCosine(std::size_t shell) const {
    const double outer = pair_.a().reach() + shellWidth * static_cast<double>(shell + 1);
    const double sine = pair_.a().isWall() ? 1 : std::min(1.0, pair_.box().shortestSide() / 2 / outer);
    return std::sqrt(1 - sine * sine);
}

void DensityMap::add(std::span<const Point> spheres) {
    const Box& box = pair_.box();
    if (samples_++ == 0) {
        counts_.resize(static_cast<std::size_t>(columns_) * rows_);
        for (int index = 0; index < columns_ * rows_; ++index) {
            volumes_.push_back(static_cast<float>(freeVolume(index % columns_, index / columns_)));
        }
    }
    const Point middle{toTicks(low_ + bin_ * columns_ / 2), 0, 0};
    for (const Point sphere : spheres) {
        const Point offset = box.separation(middle, sphere);
        const double column = toSigma(offset.x) / bin_ + columns_ / 2.0;
        const double row = std::sqrt(Point{0, offset.y, offset.z}.squaredLength()) / bin_;
        if (column >= 0 && column < columns_ && row < rows_) {
            ++counts_[static_cast<std::size_t>(row) * columns_ + static_cast<std::size_t>(column)];
        }
        if (const Point fromA = pair_.a().normalAt(box, sphere); fromA.x < 0) {
            const double distance = std::sqrt(fromA.squaredLength());
            const auto shell = static_cast<std::size_t>(std::max(0.0, distance - pair_.a().reach()) / shellWidth);
            if (shell < shellCount && -toSigma(fromA.x) >= distance * leastCosine(shell)) {
                shells_.add(shell);
            }
        }
    }
}

// Along the arc around the nearer body, since the density changes fast across it. A wall is taken for a huge sphere.
float DensityMap::pooledDensity(int column, int row) const {
    const double x = low_ + bin_ * (column + 0.5);
    const double centreOfB = toSigma(pair_.b().centre().x);
    const bool nearA = x - pair_.a().reach() < centreOfB - pair_.b().reach() - x;
    const double centre = nearA ? pair_.a().reach() - 1 / std::max(1e-4, pair_.a().curvature()) : centreOfB;
    const double radius = std::hypot(x - centre, bin_ * (row + 0.5));
    const double turn = std::copysign(bin_ / radius, x - centre);
    double angle = std::atan2(bin_ * (row + 0.5), x - centre);
    float count = 0;
    float volume = 0;
    for (int step = 0; step < 8 && volume < leastVolume && column >= 0 && column < columns_ && row < rows_; ++step) {
        count += counts_[row * columns_ + column];
        volume += volumes_[row * columns_ + column];
        angle += turn;
        column = static_cast<int>(std::floor((centre + radius * std::cos(angle) - low_) / bin_));
        row = static_cast<int>(std::abs(radius * std::sin(angle)) / bin_);
    }
    return volume > 0 ? count / volume : static_cast<float>(system_.solvent.density() * static_cast<double>(samples_));
}

Scene::Map DensityMap::map() const {
    const auto shown = [this](double length) { return static_cast<float>(length * system_.q); };
    Scene::Map map{.low = {shown(low_ - system_.origin()), shown(-bin_ * rows_), 0},
                   .high = {shown(low_ - system_.origin() + bin_ * columns_), shown(bin_ * rows_), 0},
                   .columns = columns_,
                   .values = std::vector<float>(2 * counts_.size())};
    const auto expected = static_cast<float>(system_.solvent.density() * static_cast<double>(samples_));
    for (int index = 0; index < std::ssize(counts_); ++index) {
        const int row = index / columns_;
        const float value = pooledDensity(index % columns_, row) / expected;
        map.values[(rows_ + row) * columns_ + index % columns_] = value;
        map.values[(rows_ - 1 - row) * columns_ + index % columns_] = value;
    }
    return map;
}

Series DensityMap::profile() const {
    Series series{.label = "measured"};
    for (std::size_t shell = 0; shell < shellCount && samples_ > 0; ++shell) {
        const double inner = pair_.a().reach() + shellWidth * static_cast<double>(shell);
        series.x.push_back(shellWidth * (static_cast<double>(shell) + 0.5));
        series.y.push_back(shells_[shell] /
                           (pair_.a().volumeBetween(pair_.box(), inner, inner + shellWidth) * (1 - leastCosine(shell)) /
                            2 * system_.solvent.density() * static_cast<double>(samples_)));
    }
    return series;
}

} // namespace depletion
