#include "engine/methods/bulk/structure.h"

#include "engine/fluid/cell_list.h"

#include <cmath>
#include <numbers>

namespace depletion {
namespace {

/// Pairs within this (σs) of a jump of the potential are extrapolated to it.
constexpr double contactWindow = 0.08;
constexpr std::size_t mostCentres = 64;

double pairBinOf(const Potential& depletant) {
    return depletant.hardDiameter() / 20;
}

std::size_t pairBinsIn(const Box& box, const Potential& depletant) {
    const double furthest =
        std::min(box.shortestSide() / 2, 4 * depletant.hardDiameter() + 2 * (1 + depletant.reach()));
    return static_cast<std::size_t>(furthest / pairBinOf(depletant));
}

} // namespace

// A jump at the distance d adds (2π/3) ρ² d³ [g(d⁺) − g(d⁻)]. A pair at u × the window beyond it counts 9 − 36u + 30u²,
// which is the value at u = 0 of a parabola fitted to ρ²g over the window.
double excessPressure(const Box& box, const Solvent& solvent, const std::vector<Point>& spheres) {
    const Potential& depletant = solvent.depletant;
    const double core = 1 + depletant.core();
    const double cutOff = solvent.cutOff();
    const double window = solvent.soft() ? std::min(contactWindow, (cutOff - core) / 4) : contactWindow;
    const double atCore = depletant.jumps().front() > 1e-4 ? 1 : 0;
    const double atCutOff = -std::expm1(-depletant.at(depletant.reach() - 1e-12, 1));
    const CellList cells(box, cutOff + window, static_cast<double>(spheres.size() + 1) / box.volume(), spheres);
    double sum = 0;
    const auto addJump = [&](double squared, double at, double share) {
        if (const double u = (std::sqrt(squared) - at) / window; u < 1) {
            sum += share * at * at * at * (9 - 36 * u + 30 * u * u) / squared;
        }
    };
    for (const Point sphere : spheres) {
        cells.anyNear(sphere, [&](Point separation) {
            const double squared = separation.squaredLength();
            if (squared == 0 || squared >= (cutOff + window) * (cutOff + window)) {
                return false;
            }
            addJump(squared, core, atCore);
            if (solvent.soft() && squared >= cutOff * cutOff) {
                addJump(squared, cutOff, atCutOff);
            } else if (solvent.soft()) {
                const double gap = std::sqrt(squared) - 1;
                const double inner = std::max(depletant.core(), gap - 1e-3);
                const double outer = std::min(depletant.reach() - 1e-12, gap + 1e-3);
                sum += window * (1 + gap) * (depletant.at(inner, 1) - depletant.at(outer, 1)) / (outer - inner);
            }
            return false;
        });
    }
    return sum / (6 * window * box.volume()); // (2π/3)/(4π)
}

void PairCorrelation::add(const Box& box, const Potential& depletant, const std::vector<Point>& spheres) {
    const std::size_t stride = spheres.size() / mostCentres + 1;
    const double width = pairBinOf(depletant);
    pairs_.counts.resize(pairBinsIn(box, depletant));
    const double furthest = width * static_cast<double>(pairs_.counts.size());
    const std::size_t centres = (spheres.size() + stride - 1) / stride;
    const double weight = static_cast<double>(spheres.size()) / static_cast<double>(std::max<std::size_t>(1, centres));
    for (std::size_t centre = 0; centre < spheres.size(); centre += stride) {
        for (const Point other : spheres) {
            const double squared = box.separation(spheres[centre], other).squaredLength();
            if (squared > 0 && squared < furthest * furthest) {
                pairs_.add(static_cast<std::size_t>(std::sqrt(squared) / width), weight);
            }
        }
    }
    ++samples_;
    spheres_ += static_cast<double>(spheres.size());
    centres_ += static_cast<double>(centres);
}

PairCorrelation& PairCorrelation::operator+=(const PairCorrelation& other) {
    pairs_ += other.pairs_;
    samples_ += other.samples_;
    spheres_ += other.spheres_;
    centres_ += other.centres_;
    return *this;
}

std::vector<PairCorrelation::Bin> PairCorrelation::bins(const Box& box, const Potential& depletant) const {
    const double width = pairBinOf(depletant);
    std::vector<Bin> found;
    for (std::size_t bin = 0; spheres_ > 0 && bin < pairBinsIn(box, depletant); ++bin) {
        const double inner = width * static_cast<double>(bin);
        const double neighbours = spheres_ / samples_ / box.volume() * shellVolume(inner, inner + width);
        // Successive configurations are alike, and a pair may be counted from both ends.
        found.push_back(
            {inner + width / 2, pairs_[bin] / (spheres_ * neighbours) - 1, std::sqrt(3 / (centres_ * neighbours))});
    }
    return found;
}

double PairCorrelation::structurePeak(const Box& box, const Potential& depletant) const {
    const std::vector<Bin> all = bins(box, depletant);
    double peak = 1;
    for (int step = 0; step < 140 && !all.empty(); ++step) {
        const double k = (3 + 0.05 * step) * std::cbrt(spheres_ / samples_ / box.volume());
        double sum = 0;
        for (const Bin& bin : all) {
            sum += bin.value * bin.distance * std::sin(k * bin.distance) / k * pairBinOf(depletant);
        }
        peak = std::max(peak, 1 + 4 * std::numbers::pi * spheres_ / samples_ / box.volume() * sum);
    }
    return peak;
}

double PairCorrelation::decayLength(const Box& box, const Potential& depletant) const {
    const std::vector<Bin> all = bins(box, depletant);
    const double diameter = depletant.hardDiameter();
    double first = diameter;
    for (const Bin& bin : all) {
        first = std::max(first, bin.distance * (std::abs(bin.value) - 4 * bin.error));
    }
    double length = 0.1 * diameter;
    for (const Bin& bin : all) {
        const double amplitude = bin.distance * (std::abs(bin.value) - 4 * bin.error);
        if (bin.distance > 1.8 * diameter && amplitude > 0) {
            length = std::max(length, (bin.distance - diameter) / std::max(0.5, std::log(first / amplitude)));
        }
    }
    return length;
}

} // namespace depletion
