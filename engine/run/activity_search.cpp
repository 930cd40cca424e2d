#include "engine/run/activity_search.h"

#include "engine/methods/method.h"
#include "engine/settings/resolve.h"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

namespace depletion {
namespace {

constexpr int mostTrials = 12;
constexpr double roughPrecision = 0.01;
/// For each replica of one simulation: a minute or two.
constexpr double mostMoves = 3e9;

double precisionFor(const Settings& settings) {
    const double error = settings.budget.error.value_or(0.05);
    if (settings.system.solvent.givenActivity) {
        return 0.005;
    }
    return std::clamp(settings.method == bulkMethodName ? error : error / (8 * settings.system.depth()), 1e-4, 0.01);
}

} // namespace

ActivitySearch::ActivitySearch(const Settings& settings)
    : settings_(settings), precision_(precisionFor(settings)),
      logActivity_(std::log(settings.system.solvent.activity())),
      near_(settings.system.solvent.givenActivity.has_value()) {
    // So thin a gas would take long to simulate, and its second virial coefficient says all.
    const Solvent& solvent = settings.system.solvent;
    const double amount = solvent.givenActivity.value_or(solvent.density());
    if (const double bonds = amount * solvent.depletant.bondVolume(); bonds < 0.02) {
        const double excess = amount * solvent.depletant.excludedVolume();
        const Solvent gas{solvent.givenActivity ? amount * std::exp(-excess) * std::numbers::pi / 6 : solvent.eta,
                          solvent.depletant};
        result_ = {gas.eta, solvent.givenActivity.value_or(amount * std::exp(excess)), gas.density() * (1 + excess / 2),
                   gas.leastDecayLength(1), 2 * bonds * bonds + 1e-12};
    }
}

Settings ActivitySearch::trial() const {
    const Solvent& solvent = settings_.system.solvent;
    Settings bulk =
        bulkOf(Solvent::atActivity(solvent.givenActivity.value_or(std::exp(logActivity_)), solvent.depletant));
    bulk.seed = settings_.seed ^ static_cast<std::int64_t>(trials_ + 1) << 40;
    bulk.threads = settings_.threads;
    bulk.tuning.replicas = 2;
    bulk.budget = {.error = near_ ? precision_ : roughPrecision,
                   .sweeps = std::llround(mostMoves / static_cast<double>(bulk.trialsPerSweep()))};
    return bulk;
}

void ActivitySearch::refuse(const std::string& reason) {
    refusal_ = reason + " W needs a reservoir that is one fluid.";
}

void ActivitySearch::learn(const Report& report) {
    const Estimates& found = report.estimates;
    const Solvent& solvent = settings_.system.solvent;
    const std::string verdict = report.progress.stallReason.empty() ? found.verdict : report.progress.stallReason;
    const bool single = verdict.empty();
    if (single && !found.converged()) {
        refuse("The small spheres do not come to equilibrium, as near a critical point or in a gel.");
        return;
    }
    lastVerdict_ = single ? lastVerdict_ : verdict;
    if (solvent.givenActivity && !single) {
        refuse(verdict);
        return;
    }

    const auto value = [&found](const char* key) { return found.quantity(key).value.value_or(1e-30); };
    const auto shortfall = [&](const char* key) { return std::log(solvent.density() / value(key)); };
    // Of two densities, the nearer counts. Newton's step follows from d ln ρ/d ln z = S(0).
    double missing = report.progress.outcome == Outcome::stalled ? -0.3 : shortfall("density");
    if (!single && report.progress.outcome != Outcome::stalled) {
        missing = std::ranges::min({shortfall("density_from_empty"), shortfall("density_from_dense")}, {},
                                   [](double each) { return std::abs(each); });
    }
    const double response = single ? std::max(0.01, value("compressibility")) : 0.3;
    const double error = found.largestError.value_or(roughPrecision);
    if (solvent.givenActivity) {
        result_ = {value("eta"), *solvent.givenActivity, value("pressure"), value("decay_length"), error};
        return;
    }
    // The last step is taken on trust. S(0) is good to about a tenth, and changes on the way.
    const double doubt = std::abs(missing) * (0.1 + 3 * std::abs(missing));
    if (single && doubt < precision_ && (near_ || error < precision_)) {
        result_ = {solvent.eta, std::exp(logActivity_ + missing / response),
                   value("pressure") + solvent.density() * missing / response, value("decay_length"),
                   std::hypot(error, doubt)};
        return;
    }
    if (++trials_ == mostTrials || (!single && (std::abs(missing) < 0.03 || highest_ - lowest_ < 0.1))) {
        refuse(fmt::format("No activity gives a single fluid of η = {}. {}", solvent.eta, lastVerdict_));
        return;
    }
    if (std::abs(missing) > 4 * error) {
        (missing > 0 ? lowest_ : highest_) = logActivity_;
    }
    logActivity_ += std::clamp(missing / response, -1.5, 1.5);
    if (logActivity_ <= lowest_ || logActivity_ >= highest_) {
        logActivity_ = (lowest_ + highest_) / 2;
    }
    near_ = single && std::abs(missing) < 0.06;
}

} // namespace depletion
