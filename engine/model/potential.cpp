#include "engine/model/potential.h"

#include "engine/model/forms/square_well.h"
#include "engine/model/forms/table.h"
#include "engine/model/forms/wca.h"
#include "engine/model/forms/yukawa.h"

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

namespace depletion {
namespace {

constexpr Form hardForm{"hard", "Hard", "An impenetrable surface, and no other force."};
/// The centres may meet.
constexpr Form idealForm{.name = "ideal",
                         .label = "Ideal",
                         .help = "They pass through each other (Asakura–Oosawa).",
                         .core = [](const Parameters& /*own*/) { return -1.0; },
                         .reach = [](const Parameters& /*own*/) { return -1.0; }};

constexpr int fineSlices = 2048;
constexpr int coarseSlices = 128;

/// Calls `visit` with the middle and the width of each, until it returns false.
template <class Visit>
void forSlices(double from, double to, Visit visit) {
    const double width = (to - from) / fineSlices;
    for (int slice = 0; slice < fineSlices && visit(from + (slice + 0.5) * width, width); ++slice) {
    }
}

} // namespace

std::span<const Form* const> registeredForms() {
    static constexpr std::array all{&hardForm,   &idealForm,   &forms::squareWell, &forms::yukawa, &forms::lennardJones,
                                    &forms::wca, &forms::table};
    return all;
}

const Form& formNamed(std::string_view name) {
    const auto found = std::ranges::find(registeredForms(), name, &Form::name);
    if (found == registeredForms().end()) {
        throw std::invalid_argument(fmt::format("There is no potential \"{}\".", name));
    }
    return **found;
}

Potential::Potential() noexcept : form_(&hardForm) {}

Potential Potential::ofIdealSpheres() noexcept {
    Potential ideal;
    ideal.form_ = &idealForm;
    ideal.core_ = ideal.reach_ = idealForm.core({});
    return ideal;
}

Potential::Potential(const Form& form, Parameters parameters)
    : form_(&form), core_(form.core(parameters)), reach_(form.reach(parameters)) {
    if (form.at == nullptr) {
        return;
    }
    const auto tail = std::make_shared<Tail>(Tail{std::move(parameters)});
    tail_ = tail;
    forSlices(core_, reach_, [&](double gap, double /*width*/) {
        tail->lowest = std::min(tail->lowest, at(gap, INFINITY));
        return true;
    });
    // Fifty neighbours at the bottom of the well would leave a Boltzmann factor of exp(−100).
    const double highest = 100 - 50 * tail->lowest;
    forSlices(core_, reach_, [&](double gap, double width) {
        const bool barred = at(gap, 1) > highest;
        core_ = barred ? gap - width / 2 : core_;
        return barred;
    });

    tail->pairs = {1 + core_, 1 + reach_, [&](double distance) {
                       return std::min(highest, at(std::clamp(distance - 1, core_, reach_ - 1e-12), 1));
                   }};
    sumOver(*tail);
}

void Potential::sumOver(Tail& tail) const {
    constexpr double firm = 1.5; // kT
    tail.hardDiameter = 1 + hardGap(1);
    tail.packedDiameter = 1 + core_;
    forSlices(core_, reach_, [&](double gap, double width) {
        tail.packedDiameter -= at(gap, 1) > firm ? width * std::expm1(-at(gap, 1)) : 0;
        return at(gap, 1) > firm;
    });
    const bool steep = tail.hardDiameter < 1.08 * tail.packedDiameter;
    tail.packedDiameter = steep ? tail.hardDiameter : tail.packedDiameter;

    tail.excludedVolume = tail.bondVolume = shellVolume(0, 1 + core_);
    tail.mayer.resize(coarseSlices);
    tail.wells.resize(coarseSlices);
    forSlices(core_, reach_, [&, slice = 0](double gap, double width) mutable {
        const double volume = shellVolume(1 + gap - width / 2, 1 + gap + width / 2);
        const double energy = at(gap, 1);
        const double bonds = std::abs(std::expm1(-energy)) * volume;
        tail.meanField += energy < 0 || (!steep && energy <= firm) ? energy * volume : 0;
        tail.excludedVolume += std::copysign(bonds, energy);
        tail.bondVolume += bonds;
        tail.moment += 1 + gap > tail.hardDiameter ? bonds * (1 + gap) * (1 + gap) : 0;
        const double atWall = std::expm1(-at(gap, INFINITY)) * coarseSlices / fineSlices;
        tail.mayer[slice * coarseSlices / fineSlices] += atWall;
        tail.wells[slice++ * coarseSlices / fineSlices] += std::max(0.0, atWall);
        return true;
    });
}

const Parameters& Potential::parameters() const {
    static const Parameters none;
    return tail_ ? tail_->parameters : none;
}

double Potential::hardGap(double contact) const {
    double sum = core_;
    forSlices(core_, reach_, [&](double gap, double width) {
        const double energy = at(gap, contact);
        sum -= width * std::expm1(-std::max(0.0, energy));
        return energy > 0;
    });
    return sum;
}

double Potential::variation() const {
    double sum = 0;
    double last = -1;
    for (const double mayer : mayerSlices()) {
        sum += std::abs(mayer - std::exchange(last, mayer));
    }
    return sum + std::abs(last);
}

std::array<double, 2> Potential::jumps() const {
    return {std::exp(-at(core_, INFINITY)), std::abs(std::expm1(-at(reach_ - 1e-12, INFINITY)))};
}

std::string describe(const Potential& potential) {
    const Form& form = potential.form();
    const Parameters& own = potential.parameters();
    if (form.hasRows) {
        return fmt::format("{} ({} rows)", form.name, own.rows.size());
    }
    const std::string range = form.range.used ? fmt::format(", λ = {}", own.range) : "";
    return form.energy.used ? fmt::format("{} (ε = {}{})", form.name, own.energy, range) : nameOf(potential);
}

} // namespace depletion
