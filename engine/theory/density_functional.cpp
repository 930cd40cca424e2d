#include "engine/theory/density_functional.h"

#include "engine/theory/closed_forms.h"

#include <Eigen/Dense>

#include <algorithm>
#include <deque>
#include <optional>
#include <stdexcept>

namespace depletion::theory {
namespace {

using Eigen::ArrayXd;
using Eigen::Index;
using std::numbers::pi;

constexpr Index cellsPerSigma = 100;
constexpr double cellWidth = 1.0 / cellsPerSigma;
constexpr double smallRadius = 0.5;

/// Of A itself, and not of its exclusion zone.
double surfaceCurvature(const System& system) {
    return 2 * system.a().curvature() * system.a().reach() / system.a().size();
}

/// The equation ln(ρ/ρ_reservoir) = −δ(F_ex)/δρ + μ_ex around A. Densities live in cells that begin at contact, and
/// weighted densities on edges that begin at the surface of A, so every kink of the latter lies on the grid.
///
/// A distance r from A's centre enters only as r/(A's radius), which is 1 everywhere at a wall.
class Layers {
public:
    explicit Layers(const System& system)
        : density_(system.solvent.density()), bulk_{system.solvent.eta, pi * density_, 0},
          cells_(cellsPerSigma * std::lround(4 + 14 * system.solvent.decayLength())),
          curvature_(surfaceCurvature(system)),
          edges_(1 + curvature_ * ArrayXd::LinSpaced(cells_ + cellsPerSigma, 0,
                                                     cellWidth * static_cast<double>(cells_ + cellsPerSigma - 1))),
          // The cell's centre less the edge, for the cells that a sphere on that edge reaches.
          offsets_(ArrayXd::LinSpaced(cellsPerSigma, cellWidth / 2 - smallRadius, smallRadius - cellWidth / 2)),
          discs_(smallRadius * smallRadius - offsets_.square() - cellWidth * cellWidth / 12) {}

    Index cells() const { return cells_; }

    /// What acts on a sphere of this radius at each edge, less the same in the reservoir. Empty if the profile is so
    /// dense that it fills space somewhere.
    std::optional<std::vector<Measures>> field(const ArrayXd& logProfile, double radius) const {
        // r (ρ − ρ_reservoir), padded with the empty cells within the exclusion zone and the uniform ones far out.
        ArrayXd excess = ArrayXd::Zero(cells_ + 2 * cellsPerSigma);
        excess.head(cellsPerSigma) = -density_ * (1 + curvature_ * offsets_);
        excess.segment(cellsPerSigma, cells_) = density_ * centres() * (logProfile.exp() - 1);

        const Measures far = Slopes(bulk_).actingOn(radius);
        std::vector<Measures> field(edges_.size());
        for (Index edge = 0; edge < edges_.size(); ++edge) {
            const auto reached = excess.segment(edge, cellsPerSigma);
            const double scale = pi * cellWidth / edges_[edge];
            const double volume = scale * (reached * discs_).sum();
            const Measures n{bulk_.volume + volume, bulk_.surface + scale * reached.sum(),
                             volume * curvature_ / edges_[edge] - 2 * scale * (reached * offsets_).sum()};
            if (!(n.volume < 0.999)) {
                return std::nullopt;
            }
            const Measures slopes = Slopes(n).actingOn(radius);
            field[edge] = {slopes.volume - far.volume, slopes.surface - far.surface, slopes.vector};
        }
        return field;
    }

    /// The right side of the equation less its left side.
    std::optional<ArrayXd> residual(const ArrayXd& logProfile) const {
        const auto slopes = field(logProfile, smallRadius);
        if (!slopes) {
            return std::nullopt;
        }
        ArrayXd onDiscs(edges_.size());
        ArrayXd onRings(edges_.size());
        ArrayXd onOffsets(edges_.size());
        for (Index edge = 0; edge < edges_.size(); ++edge) {
            const Measures& slope = (*slopes)[edge];
            onDiscs[edge] = edges_[edge] * slope.volume + curvature_ * slope.vector;
            onRings[edge] = edges_[edge] * slope.surface;
            onOffsets[edge] = 2 * edges_[edge] * slope.vector;
        }
        // The transpose of the convolutions in `field`, in which the offsets change sign.
        ArrayXd work(cells_);
        for (Index cell = 0; cell < cells_; ++cell) {
            const auto near = [cell](const ArrayXd& values) { return values.segment(cell + 1, cellsPerSigma); };
            work[cell] = (near(onDiscs) * discs_ + near(onRings) + near(onOffsets) * offsets_).sum();
        }
        return -pi * cellWidth * work / centres() - logProfile;
    }

private:
    ArrayXd centres() const { return edges_.head(cells_) + curvature_ * (smallRadius + cellWidth / 2); }

    double density_;
    Measures bulk_;
    Index cells_;
    double curvature_;
    ArrayXd edges_; ///< r over the radius of A
    ArrayXd offsets_;
    ArrayXd discs_; ///< the mean over a cell of the squared radius of a small sphere's section
};

/// Anderson's mixing: a plain step from that combination of the last few iterates whose residual is least.
class Mixer {
public:
    ArrayXd next(const ArrayXd& point, const ArrayXd& residual) {
        past_.emplace_back(point, residual);
        if (past_.size() > depth + 1) {
            past_.pop_front();
        }
        Eigen::MatrixXd points(point.size(), std::ssize(past_) - 1);
        Eigen::MatrixXd residuals(points.rows(), points.cols());
        if (points.cols() == 0) {
            return point + share * residual;
        }
        for (Index k = 0; k < points.cols(); ++k) {
            points.col(k) = past_[k].first - point;
            residuals.col(k) = past_[k].second - residual;
        }
        const Eigen::VectorXd weights = residuals.colPivHouseholderQr().solve(-residual.matrix());
        return point + (points * weights).array() + share * (residual + (residuals * weights).array());
    }
    void forget() { past_.clear(); }

private:
    static constexpr std::size_t depth = 12;
    static constexpr double share = 0.1;

    std::deque<std::pair<ArrayXd, ArrayXd>> past_;
};

/// ln(ρ/ρ_reservoir).
ArrayXd solve(const Layers& layers) {
    ArrayXd point = ArrayXd::Zero(layers.cells());
    ArrayXd residual = layers.residual(point).value();
    Mixer mixer;
    for (int iteration = 0; iteration < 5000; ++iteration) {
        if (residual.abs().maxCoeff() < 1e-7) {
            return point;
        }
        // Far from the solution the equation is far from linear, and a step may overfill space.
        ArrayXd step = mixer.next(point, residual) - point;
        step *= std::min(1.0, 0.2 / step.abs().maxCoeff());
        std::optional<ArrayXd> reached = layers.residual(point + step);
        for (; !reached && step.allFinite(); reached = layers.residual(point + step)) {
            step /= 2;
            mixer.forget();
        }
        if (!reached) {
            break;
        }
        point += step;
        residual = *reached;
    }
    throw std::runtime_error("Density functional theory finds no profile at this state.");
}

} // namespace

DensityFunctional::DensityFunctional(const System& system) : system_(system) {
    if (system.solvent.hard() && system.solvent.eta > 0) {
        const Layers layers(system);
        const ArrayXd logProfile = solve(layers);
        const ArrayXd profile = logProfile.exp();
        profile_.assign(profile.begin(), profile.end());
        field_ = layers.field(logProfile, system.bigDiameter() / 2).value();
    }
}

double DensityFunctional::potential(double gap) const {
    if (field_.empty()) {
        return asakuraOosawa(system_, gap);
    }
    // B's weight functions are cut by the surfaces parallel to A's, from its near side to its far one. The field is
    // linear between edges.
    const double radius = system_.bigDiameter() / 2;
    const double curvature = surfaceCurvature(system_);
    const double centre = radius + gap; // from the surface of A
    const double first = std::max(0.0, gap) / cellWidth;
    const double last = std::min(first + 2 * radius / cellWidth, static_cast<double>(field_.size() - 1));
    double sum = 0;
    for (auto edge = static_cast<std::size_t>(first); static_cast<double>(edge) < last; ++edge) {
        const double from = std::max(first, static_cast<double>(edge));
        const double to = std::min(last, static_cast<double>(edge + 1));
        const double share = (from + to) / 2 - static_cast<double>(edge);
        const auto at = [&](double Measures::* part) {
            return std::lerp(field_[edge].*part, field_[edge + 1].*part, share);
        };
        const double height = cellWidth * (from + to) / 2;
        const double r = 1 + curvature * height;
        const double disc = radius * radius - (height - centre) * (height - centre);
        sum += (to - from) * ((r * disc * at(&Measures::volume)) + 2 * radius * r * at(&Measures::surface) +
                              (curvature * disc + 2 * r * (height - centre)) * at(&Measures::vector));
    }
    return pi * cellWidth * sum / (1 + curvature * centre);
}

double DensityFunctional::density(double gap) const {
    const double place = gap / cellWidth - 0.5;
    if (gap < 0 || place + 1 >= static_cast<double>(profile_.size())) {
        return gap < 0 ? 0 : 1;
    }
    const auto cell = static_cast<std::size_t>(std::max(0.0, place));
    return std::lerp(profile_[cell], profile_[cell + 1], place - static_cast<double>(cell));
}

} // namespace depletion::theory
