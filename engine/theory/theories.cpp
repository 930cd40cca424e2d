#include "engine/theory/theories.h"

#include "engine/theory/closed_forms.h"

#include <algorithm>
#include <array>

namespace depletion {

std::span<const TheorySpec> theoryTable() {
    static constexpr std::array<TheorySpec, 5> table{{
        {Theory::asakuraOosawa, "asakura_oosawa", "Asakura–Oosawa",
         "Exact for ideal depletants. For hard ones it gives about the depth of the well, but no barrier.", true},
        {Theory::thirdOrder, "third_order", "Third order in η",
         "For small q and low η. At q = 0.1 it is off by 0.4 kT at η = 0.2, and by more above."},
        {Theory::derjaguin, "derjaguin", "Derjaguin",
         "Only for very small q and low η. At η = 0.3 and q = 0.1 it is wrong by several kT."},
        {Theory::morphometric, "morphometric", "Morphometric",
         "Good up to the barrier, also at high η. Near a gap of σ_s it fails, and jumps to 0."},
        {Theory::densityFunctional, "dft", "Density functional",
         "Good at any gap, and the only one that oscillates. At q = 0.1 and η = 0.32 its barrier is about 0.5 kT too "
         "low.",
         true},
    }};
    return table;
}

const TheorySpec* findTheory(std::string_view key) {
    const auto found = std::ranges::find(theoryTable(), key, &TheorySpec::key);
    return found == theoryTable().end() ? nullptr : &*found;
}

double Theories::potential(Theory theory, double r) const {
    const double gap = system_.gap(r);
    // Adding 0 turns −0 into 0.
    switch (theory) {
    case Theory::asakuraOosawa:
        return theory::asakuraOosawa(system_, gap) + 0.0;
    case Theory::thirdOrder:
        return theory::thirdOrder(system_, gap) + 0.0;
    case Theory::derjaguin:
        return theory::derjaguin(system_, gap) + 0.0;
    case Theory::morphometric:
        return theory::morphometric(system_, gap) + 0.0;
    case Theory::densityFunctional:
        break;
    }
    return functional_.potential(gap) + 0.0;
}

double Theories::force(Theory theory, double r) const {
    // One-sided, to second order, and on the side that neither enters A nor crosses a gap of 1.
    const double gap = system_.gap(r);
    const double step = gap > 0.9 && gap < 1 - 1e-9 ? -0.01 : 0.01;
    const auto at = [&](int steps) { return potential(theory, r + steps * step * system_.q); };
    return (3 * at(0) - 4 * at(1) + at(2)) / (2 * step);
}

} // namespace depletion
