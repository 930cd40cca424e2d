#include "engine/inspect/files/diagnosis.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>

namespace depletion {
namespace {

/// What stands in for an error that was not given, and is the least that one can be. Equations of state differ by
/// about that much in z, and finite boxes in the means.
constexpr double activityPrecision = 0.01;
constexpr double meanPrecision = 0.0025;
constexpr double usualError = 0.05; ///< in ln p and W

/// A value that a known mistake would give.
struct Suspect {
    double value;
    std::string cause;
};

bool near(double value, double error, const Estimate& theirs) {
    return std::abs(*theirs.value - value) <= 4 * std::hypot(error, theirs.error.value_or(0));
}

std::string causeAmong(const std::vector<Suspect>& suspects, const Estimate& theirs, double precision,
                       const std::string& otherwise) {
    const auto found = std::ranges::find_if(suspects, [&](const Suspect& suspect) {
        return near(suspect.value, precision * std::abs(suspect.value), theirs);
    });
    return found == suspects.end() ? otherwise : found->cause;
}

std::string activityCause(const System& system, const Estimate& theirs) {
    const double z = system.solvent.activity();
    return "The activity. " +
           causeAmong(
               {{system.solvent.density(),
                 "Yours is the density, as for an ideal gas. Hard spheres need z = ρ exp(μ_ex)."},
                {z / std::pow(system.q, 3), "Yours is per σ_b³. That is right only if your volumes are in σ_b³ too."},
                {z * std::numbers::pi / 6, "Yours has η in place of the density ρ = 6η/π."},
                {z / system.solvent.density(), "Yours is exp(μ_ex), without the factor ρ."},
                {std::log(z), "Yours is μ, and z is exp(μ)."}},
               theirs, activityPrecision,
               "It is z = ρ exp(μ_ex) with ρ = 6η/π, where η is the packing fraction of the reservoir.");
}

std::string populationCause(const System& system, double volume, const Estimate& theirs) {
    const double excluded = system.overlapVolume(Probe::sphere);
    const std::string bodies = "Yours seems to be of a box with big spheres in it. Measure it without them.";
    return "The activity, or the transfers. " +
           causeAmong(
               {{system.solvent.density() * (volume - excluded), bodies},
                {system.solvent.density() * (volume - 2 * excluded), bodies},
                {system.solvent.activity() * volume, "Yours is zV: no insertion is being blocked."}},
               theirs, 2 * meanPrecision,
               "Accept an insertion with zV/(N + 1) and a deletion with N/(zV), with z and V in the same unit, "
               "and with the V and N of the subvolume for a transfer in it. If ⟨N⟩ is low, it may still be rising.");
}

std::string overlapsCause(const Settings& settings, const Estimate& theirs) {
    const System& system = settings.system;
    const double radius = system.bigDiameter() / 2;
    const auto between = [&](double inner, double outer) {
        return system.solvent.density() * shellVolume(std::max(0.0, inner), outer);
    };
    return "The shell's walls. " +
           causeAmong({{between(0, radius + 0.5), "Yours is the count for a solid sphere: the inner wall is missing."},
                       {between(radius - 0.5, radius + 0.5), "Yours is the count for a shell, and ours for a sphere."},
                       {between(radius, radius + 0.5), "Your inner wall lies at the surface, and not σ_s/2 inside it."},
                       {between(radius - 1, radius + 1), "Your walls lie σ_s from the surface, and not σ_s/2."}},
                      theirs, 2 * meanPrecision,
                      "A small sphere overlaps a shell if its centre is between (σ_b − σ_s)/2 and (σ_b + σ_s)/2 from "
                      "the shell's, by the minimum image. Inspect one of your configurations, with your list.");
}

std::string probabilityCause(double ours, const Estimate& theirs) {
    if (*theirs.value <= 0 && *theirs.value > ours / 5) {
        return "The weights. Yours is far too likely: a state sampled with exp(w) is unfolded with exp(−w).";
    }
    return "The weights, or the shell's walls. " +
           causeAmong(
               {{-ours, "Yours is −ln p."}, {ours / std::numbers::ln10, "Yours is a logarithm to base 10."}}, theirs,
               2 * meanPrecision,
               "If ⟨N_o⟩ is right, check that every move which changes N_o carries the weights, that the walk has "
               "made round trips to N_o = 0, and that p is normalised over all N_o.");
}

/// Their W less ours.
struct Residual {
    double r;
    double value;
    double error;
};

/// Whether the residuals are `shape` plus a constant.
bool follow(const std::vector<Residual>& residuals, const std::function<double(double)>& shape) {
    double weights = 0;
    double offset = 0;
    for (const auto& [r, value, error] : residuals) {
        weights += 1 / (error * error);
        offset += (value - shape(r)) / (error * error);
    }
    return std::ranges::all_of(residuals, [&](const Residual& residual) {
        return std::abs(residual.value - shape(residual.r) - offset / weights) <= 2.5 * residual.error;
    });
}

std::string potentialCause(const System& system, const std::vector<Residual>& residuals) {
    const auto off = [](const Residual& residual) { return std::abs(residual.value) > 4 * residual.error; };
    const Residual& first = residuals.front();
    const std::string contactBin = "W is steep at contact, so a histogram's first bin gives its value at the bin's "
                                   "middle. Extrapolate to contact, or use narrower bins.";
    const std::string squareFactor = "A histogram of r grows with the shell's volume: divide it by r² before you take "
                                     "the logarithm.";
    const std::string smallBox = fmt::format(
        "W must be 0 at your far end: keep a gap of {:.2g} σ_s there and to every periodic image, and correct a "
        "histogram's level for the finite box.",
        system.range());
    const bool shallowAtContact = system.gap(first.r) < 0.05 && first.value > 0;
    if (residuals.size() == 1) {
        return fmt::format(
            "One point cannot tell the usual causes apart, so give more. {}The r² factor: {} A small box: {}",
            shallowAtContact ? "The contact bin: " + contactBin + " " : "", squareFactor, smallBox);
    }
    const bool lacksSquare = !system.atWall() && follow(residuals, [](double r) { return -2 * std::log(r); });
    if (shallowAtContact && std::none_of(residuals.begin() + 1, residuals.end(), off) && !lacksSquare) {
        return "The contact bin. Only the first point is off. " + contactBin;
    }
    const bool level = follow(residuals, [](double /*r*/) { return 0; });
    if (lacksSquare) {
        return level ? fmt::format("The r² factor or a small box: give a wider range of r to tell them apart. {} {}",
                                   squareFactor, smallBox)
                     : "The r² factor. Your W differs from ours by −2 ln r and a constant. " + squareFactor;
    }
    return level ? "A small box. Your whole curve is shifted. " + smallBox
                 : "The shape of your curve differs. Check that η is the reservoir's and not the box's, and that your "
                   "run is many correlation times long. Then inspect one of your moves.";
}

/// Between two of our points it is a parabola through a third, and what that adds to a straight line counts as error.
Estimate potentialAt(double r, const System& system, const Estimates& ours) {
    constexpr double widestStep = 0.3; // σs
    if (const PointEstimate* point = ours.at(r)) {
        return point->potential;
    }
    const std::vector<PointEstimate>& points = ours.points;
    const auto above = std::ranges::upper_bound(points, r, {}, &PointEstimate::r);
    if (points.size() < 3 || above == points.begin() || above == points.end()) {
        return {};
    }
    const PointEstimate& low = above[-1];
    const PointEstimate& high = above[0];
    const PointEstimate& third = above + 1 == points.end() ? above[-2] : above[1];
    if (!low.potential.converged() || !high.potential.converged() || !third.potential.converged() ||
        high.r - low.r > widestStep * system.q) {
        return {};
    }
    const auto slopeTo = [&low](const PointEstimate& to) {
        return (*to.potential.value - *low.potential.value) / (to.r - low.r);
    };
    const double bend = (slopeTo(third) - slopeTo(high)) / (third.r - high.r) * (r - low.r) * (r - high.r);
    return {*low.potential.value + slopeTo(high) * (r - low.r) + bend,
            std::hypot(std::max(*low.potential.error, *high.potential.error), bend)};
}

class FigureComparison {
public:
    /// `cause` is asked only for the first mismatch.
    void compare(std::string quantity, const Estimate& theirs, const Estimate& ours, double leastError,
                 const std::function<std::string()>& cause) {
        if (!theirs.value) {
            return;
        }
        Diagnosis::Row& row = diagnosis_.rows.emplace_back(Diagnosis::Row{std::move(quantity), theirs, ours});
        if (ours.converged()) {
            row.agrees = near(*ours.value, std::hypot(*ours.error, leastError), theirs);
        }
        if (row.agrees == false && diagnosis_.advice.empty()) {
            diagnosis_.advice = fmt::format("{} is the first to differ. {}", row.quantity, cause());
        }
    }

    Diagnosis conclude() {
        const auto open = std::ranges::find(diagnosis_.rows, std::optional<bool>(), &Diagnosis::Row::agrees);
        if (diagnosis_.rows.empty()) {
            diagnosis_.advice = "Give any of your figures.";
        } else if (diagnosis_.advice.empty()) {
            diagnosis_.advice =
                open == diagnosis_.rows.end()
                    ? "All of these agree, within four errors."
                    : fmt::format("No mismatch so far, but we have no {} yet. Run this state{}.", open->quantity,
                                  open->quantity.starts_with('W') ? " with that separation"
                                                                  : " by method I, II or III");
        }
        return std::move(diagnosis_);
    }

private:
    Diagnosis diagnosis_;
};

} // namespace

Diagnosis diagnose(const TheirFigures& theirs, const Settings& settings, const Estimates& ours) {
    const System& system = settings.system;
    const double volume = theirs.boxVolume ? *theirs.boxVolume / std::pow(system.q, 3) : settings.boxVolume();
    const double population = system.solvent.density() * volume;
    const auto assumed = [](const Estimate& figure) { return figure.error ? 0 : usualError; };
    FigureComparison comparison;
    comparison.compare("z", theirs.activity, {system.solvent.activity(), 0},
                       activityPrecision * system.solvent.activity(),
                       [&] { return activityCause(system, theirs.activity); });
    comparison.compare("⟨N⟩", theirs.population, {population, 0}, meanPrecision * population,
                       [&] { return populationCause(system, volume, theirs.population); });
    comparison.compare("⟨N_o⟩", theirs.overlaps, {settings.meanOverlaps(), 0}, meanPrecision * settings.meanOverlaps(),
                       [&] { return overlapsCause(settings, theirs.overlaps); });
    const Estimate far = ours.far ? ours.far->logInsertionProbability : Estimate{};
    comparison.compare("ln p(∞)", theirs.logProbability, far, assumed(theirs.logProbability),
                       [&] { return probabilityCause(*far.value, theirs.logProbability); });

    const auto ourPotential = [&](double r) { return potentialAt(r, system, ours); };
    std::vector<Residual> residuals;
    for (const auto& [r, potential] : theirs.potential) {
        if (const Estimate own = ourPotential(r); own.converged()) {
            residuals.push_back({r, *potential.value - *own.value,
                                 std::max(1e-9, std::hypot(*own.error, potential.error.value_or(usualError)))});
        }
    }
    for (const auto& [r, potential] : theirs.potential) {
        comparison.compare(fmt::format("W({})", r), potential, ourPotential(r), assumed(potential),
                           [&] { return potentialCause(system, residuals); });
    }
    return comparison.conclude();
}

} // namespace depletion
