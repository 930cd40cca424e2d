#include "engine/inspect/replay/audit.h"

#include "engine/base/numbers.h"
#include "engine/inspect/replay/forces.h"
#include "engine/methods/method.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace depletion {
namespace {

/// Beyond this many, more say nothing new.
constexpr std::size_t mostFaults = 10'000;

/// The overlaps that are certain, and those that are possible. Depths are in σs.
struct Recount {
    explicit Recount(std::size_t spheres) : certainly(spheres), possibly(spheres) {}

    void add(double depth, std::size_t first, std::size_t second) {
        if (depth > -samplersRounding) {
            ++most;
            possibly[first] = possibly[second] = true;
        }
        if (depth > samplersRounding) {
            ++least;
            certainly[first] = certainly[second] = true;
        }
    }

    int least = 0;
    int most = 0;
    std::vector<bool> certainly;
    std::vector<bool> possibly;
};

/// Every pair is tested, but for small spheres that are too far apart along x to feel each other.
void checkPairs(const Settings& settings, const Configuration& all, Audit& audit) {
    const PairForces forces(settings.system, all);
    std::vector<Fault>& faults = audit.faults;
    double doubt = 0;
    const auto test = [&](std::size_t i, std::size_t j) {
        const double depth = forces.depth(all.spheres[i], all.spheres[j]);
        if (audit.energy && !all.spheres[i].big && depth <= samplersRounding) {
            audit.recomputed += forces.energy(all.spheres[i], all.spheres[j]);
            doubt += forces.doubt(all.spheres[i], all.spheres[j]);
        }
        if (depth > samplersRounding && faults.size() < mostFaults) {
            for (const auto& [one, other] : {std::pair(j, i), {i, j}}) {
                faults.push_back(
                    {one, fmt::format("overlaps {} by {} σ_s", all.nameOf(other), describeNumber(depth, 3))});
            }
        }
    };
    const std::size_t big = all.names.size();
    for (std::size_t i = 0; i < big; ++i) {
        for (std::size_t j = i + 1; j < all.spheres.size(); ++j) {
            test(i, j);
        }
    }
    std::vector<std::size_t> alongX(all.ideal ? 0 : all.spheres.size() - big);
    std::iota(alongX.begin(), alongX.end(), big);
    const auto x = [&all](std::size_t i) { return all.spheres[i].centre[0]; };
    std::ranges::sort(alongX, {}, x);
    for (std::size_t i = 0; i < alongX.size(); ++i) {
        for (std::size_t next = i + 1; next < i + alongX.size(); ++next) {
            const bool wraps = next >= alongX.size();
            const std::size_t other = alongX[wraps ? next - alongX.size() : next];
            if (x(other) + (wraps ? all.space.sides[0] : 0) - x(alongX[i]) >
                settings.system.solvent.cutOff() * settings.system.q * (1 + samplersRounding)) {
                break;
            }
            test(alongX[i], other);
        }
    }
    audit.energiesAgree = std::abs(audit.energy.value_or(0) - audit.recomputed) <= doubt;
}

Recount recountProbe(const Settings& settings, const Configuration& all, const BoxState& boxState) {
    const PairForces forces(settings.system, all);
    const Ghost& ghost = boxState.layout.probe.value();
    const Configuration::Sphere probe{0, boxState.positionOf(ghost.core.centre), 1, true};
    const double inner = settings.system.innerRadius(settings.tuning.probe);
    const double thickness = inner > 0 ? settings.system.exclusionRadius() - inner : INFINITY;
    const double sign = ghost.leg == Leg::repulsion ? 1 : -1;
    Recount recount(all.spheres.size());
    for (std::size_t i = all.names.size(); i < all.spheres.size(); ++i) {
        const double depth = forces.depth(probe, all.spheres[i]);
        if (depth > -samplersRounding) {
            recount.add(std::min({depth, thickness - depth, sign > 0 ? 1 : samplersRounding - depth}), i, i);
            continue;
        }
        // It throws the same dice.
        const auto bonds = [&](double shift) {
            const double energy =
                sign * forces.energy(probe, all.spheres[i]) + shift * forces.doubt(probe, all.spheres[i]);
            return bonded(energy, boxState.spheres[i - all.names.size()], ghost.core.centre) ? 1 : 0;
        };
        recount.add(bonds(1) + bonds(-1) - 1, i, i);
    }
    return recount;
}

/// By the method's own code, but from scratch.
Recount recountBonds(const Configuration& all, const BoxState& boxState) {
    Recount recount(all.spheres.size());
    for (const auto& [first, second] : boxState.layout.imagine(boxState.spheres).overlaps) {
        recount.add(1, boxState.indexOf(first), boxState.indexOf(second));
    }
    return recount;
}

Recount recountSecondary(const Settings& settings, const Configuration& all, const BoxState& boxState) {
    if (settings.system.soft()) {
        return recountBonds(all, boxState);
    }
    const PairForces forces(settings.system, all);
    const Position image = boxState.positionOf(boxState.layout.imagine({}).image);
    constexpr std::size_t b = 1;
    const Configuration::Sphere landed{0, image, all.spheres[b].diameter, true};
    std::vector<bool> swept(all.spheres.size());
    for (std::size_t i = b + 1; i < swept.size(); ++i) {
        swept[i] = forces.depth(landed, all.spheres[i]) > 0;
    }
    Recount recount(all.spheres.size());
    for (std::size_t i = b + 1; i < swept.size(); ++i) {
        Configuration::Sphere reflected = all.spheres[i];
        reflected.centre[0] = image[0] + all.spheres[b].centre[0] - reflected.centre[0];
        for (std::size_t j = 0; swept[i] && j < swept.size(); ++j) {
            if (j != b && !swept[j] && all.exclude(i, j)) {
                recount.add(forces.depth(all.spheres[j], reflected), i, j);
            }
        }
    }
    return recount;
}

} // namespace

Audit audit(const Settings& settings, const BoxState& boxState) {
    const Configuration all = boxState.configuration(settings);
    const Layout& layout = boxState.layout;
    Audit result{all.spheres.size(), layout.overlapCount};
    if (layout.overlapCount) {
        const Recount recount = (layout.imagine ? recountSecondary : recountProbe)(settings, all, boxState);
        result.recount = std::clamp(*layout.overlapCount, recount.least, recount.most);
        std::size_t i = all.names.size();
        for (const bool claimed : boxState.overlapping(settings)) {
            if (claimed ? !recount.possibly[i] : recount.certainly[i]) {
                result.faults.push_back(
                    {i, claimed ? "is counted in N_o, but does not overlap" : "overlaps, but is not counted in N_o"});
            }
            ++i;
        }
    }
    if (const Solvent& solvent = settings.system.solvent; solvent.soft()) {
        result.energy = makeFluid(settings.tuning.sampler, settings.box(), solvent, {}, boxState.spheres)->energy();
    }
    checkPairs(settings, all, result);
    if (!result.faults.empty()) {
        const Fault& first = result.faults.front();
        result.firstFault = fmt::format("Sphere {} at {} σ_b {}.", all.nameOf(first.sphere),
                                        describe(all.spheres[first.sphere].centre), first.what);
    }
    return result;
}

std::string faultIn(const Settings& settings, const WorkUnit& unit) {
    const Audit result = audit(settings, BoxState(settings, unit));
    return result.passed() ? "" : describe(result) + " The unit is: " + describe(unit.key(), settings) + ".";
}

std::string describe(const Audit& audit) {
    if (audit.passed()) {
        return fmt::format("Audit passed: no forbidden overlap among {}{}{}.", counted(audit.spheres, "sphere"),
                           audit.tally ? fmt::format(", and N_o = {} in both counts", *audit.tally) : "",
                           audit.energy ? fmt::format(", and the energy is {:.2f} kT in both sums", audit.recomputed)
                                        : "");
    }
    std::string text = "Audit failed.";
    if (audit.tally != audit.recount) {
        text += fmt::format(" The running tally has N_o = {}, and the recount {}.", *audit.tally, *audit.recount);
    }
    if (!audit.energiesAgree) {
        text += fmt::format(" The sampler has an energy of {:.3f} kT, and the new sum {:.3f}.", *audit.energy,
                            audit.recomputed);
    }
    return audit.faults.empty() ? text : text + " " + audit.firstFault;
}

} // namespace depletion
