#include "engine/inspect/replay/forces.h"

namespace depletion {

const Potential& PairForces::between(const Sphere& first, const Sphere& second) const {
    static const Potential hard;
    if (first.big == second.big) {
        return first.big ? hard : system_.solvent.depletant;
    }
    return system_.coating;
}

double PairForces::gap(const Sphere& first, const Sphere& second) const {
    const double apart = all_.offsetFrom(first, second.centre).length() - (first.diameter + second.diameter) / 2;
    return apart / system_.q - (first.big == second.big ? 0 : system_.layer);
}

double PairForces::depth(const Sphere& first, const Sphere& second) const {
    return between(first, second).core() - gap(first, second);
}

double PairForces::energyAt(const Sphere& first, const Sphere& second, double gap) const {
    const Potential& potential = between(first, second);
    const double contact =
        (first.diameter + second.diameter) / 2 / system_.q + (first.big == second.big ? 0 : system_.layer);
    if (gap < potential.core() - samplersRounding) {
        return INFINITY;
    }
    return potential.at(std::max(gap, potential.core()), first.wall ? INFINITY : contact);
}

// Rounding moves the pair, and a table cuts corners between its nodes.
double PairForces::doubt(const Sphere& first, const Sphere& second) const {
    const Potential& potential = between(first, second);
    const double here = gap(first, second);
    const auto at = [&](double shift) { return energyAt(first, second, std::max(potential.core(), here + shift)); };
    if (here > potential.reach() + samplersRounding) {
        return 0;
    }
    const double node = (std::pow(1 + potential.reach(), 2) - std::pow(1 + potential.core(), 2)) / 4096 / (1 + here);
    return energyUnit + std::abs(at(samplersRounding) - at(-samplersRounding)) +
           (first.big || second.big ? 0 : std::abs(at(node) + at(-node) - 2 * at(0)));
}

} // namespace depletion
