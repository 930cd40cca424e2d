#pragma once

#include "engine/model/form.h"
#include "engine/model/pair_energies.h"

#include <memory>
#include <span>
#include <string>

namespace depletion {

/// Hard and ideal first.
std::span<const Form* const> registeredForms();
const Form& formNamed(std::string_view name);

/// A form with its parameters: what acts between two small spheres, or between a small sphere and a body. It is cheap
/// to copy.
class Potential {
public:
    /// In kT and σs.
    static constexpr double deepestWell = 20;
    static constexpr double longestReach = 12;
    static constexpr double lowestCore = -0.5;

    /// Hard.
    Potential() noexcept;
    /// The parameters must keep within the limits above.
    explicit Potential(const Form& form, Parameters parameters = {});
    static Potential ofHardSpheres() noexcept { return {}; }
    /// They pass through each other (Asakura–Oosawa).
    static Potential ofIdealSpheres() noexcept;

    const Form& form() const { return *form_; }
    const Parameters& parameters() const;
    bool hard() const { return !soft() && core_ == 0; }
    bool ideal() const { return !soft() && core_ < 0; }
    /// Whether u is anywhere neither 0 nor infinite.
    bool soft() const { return tail_ != nullptr; }

    /// The gap below which no sphere gets. Where u is too high for any attraction to make up, that counts as core.
    double core() const { return core_; }
    /// The gap from which u is 0.
    double reach() const { return reach_; }
    /// At a gap outside the core. `contact` is the distance of the centres at a gap of 0.
    double at(double gap, double contact) const {
        return gap < reach_ && tail_ ? form_->at(tail_->parameters, gap, contact) : 0;
    }

    /// The *Mayer function* exp(−u) − 1 at a flat surface, in equal slices from the core to the reach.
    std::span<const double> mayerSlices() const { return tail_ ? tail_->mayer : std::span<const double>(); }
    /// Its positive part, in the same slices.
    std::span<const double> wellSlices() const { return tail_ ? tail_->wells : std::span<const double>(); }
    bool attracts() const { return tail_ && tail_->lowest < 0; }
    /// The gap of the hard surface that repels as much: Barker and Henderson's ∫ [1 − exp(−u)] ds up to where u ≤ 0.
    double hardGap(double contact) const;
    /// How far exp(−u) rises and falls in all, on its way from 0 to 1.
    double variation() const;
    /// The part of that which it jumps: at the core, and at the reach.
    std::array<double, 2> jumps() const;

    /// Between two small spheres. Only if it is soft.
    const PairEnergies& pairs() const { return tail_->pairs; }
    /// The same two: Barker and Henderson's diameter, and the one that packs. That is less where the repulsion has a
    /// weak tail, which is more like a mean field.
    double hardDiameter() const { return tail_ ? tail_->hardDiameter : 1 + core_; }
    double packedDiameter() const { return tail_ ? tail_->packedDiameter : 1 + core_; }
    /// ∫ u dV of all that the second leaves out.
    double meanField() const { return tail_->meanField; }
    /// −∫ f dV = 2B₂, and ∫ |f| dV.
    double excludedVolume() const { return tail_->excludedVolume; }
    double bondVolume() const { return tail_->bondVolume; }
    /// ∫ |f| r² dV beyond the hard diameter.
    double tailMoment() const { return tail_->moment; }

    bool operator==(const Potential& other) const { return form_ == other.form_ && parameters() == other.parameters(); }

private:
    struct Tail {
        Parameters parameters{};
        double lowest = 0;
        std::vector<double> mayer{};
        std::vector<double> wells{};
        PairEnergies pairs{};
        double hardDiameter = 1;
        double packedDiameter = 1;
        double meanField = 0;
        double excludedVolume = 0;
        double bondVolume = 0;
        double moment = 0;
    };

    void sumOver(Tail& tail) const;

    const Form* form_;
    double core_ = 0;
    double reach_ = 0;
    std::shared_ptr<const Tail> tail_;
};

/// "hard", "yukawa".
inline std::string nameOf(const Potential& potential) {
    return std::string(potential.form().name);
}
/// "hard", "yukawa (ε = 2, λ = 0.25)", "table (40 rows)".
std::string describe(const Potential& potential);

} // namespace depletion
