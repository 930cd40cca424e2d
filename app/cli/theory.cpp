#include "app/cli/theory.h"

#include "engine/base/input_error.h"
#include "engine/results/virial.h"
#include "engine/run/activity_search.h"
#include "engine/run/run.h"
#include "engine/settings/machine.h"
#include "engine/settings/plan.h"
#include "engine/settings/resolve.h"
#include "engine/store/results_file.h"

#include <fmt/format.h>

#include <iostream>

namespace depletion {
namespace {

ReservoirMeasurement reservoirOf(const System& system) {
    ActivitySearch search({.system = system, .threads = thisMachine().cores});
    if (!search.result()) {
        std::cerr << "The density at this activity is found by simulation, in a minute at most.\n";
        Settings trial = search.trial();
        trial.budget.seconds = 60;
        Run bulk(trial);
        if (bulk.execute({}) == Outcome::secondsSpent) {
            throw InputError(
                "activity",
                "The density at this activity takes longer to find. Measure it with \"depletion bulk\", and give eta.");
        }
        search.learn(bulk.report());
    }
    return search.result() ? *search.result() : throw InputError("activity", search.refusal());
}

/// With the B₂* of the theory that comes nearest.
Report stateOf(const Request& request) {
    Report state{.settings = resolveState(request), .estimates = {}, .progress = {}};
    System& system = state.settings.system;
    if (system.solvent.unmeasured() && system.solvent.givenActivity) {
        system.solvent = system.solvent.with(reservoirOf(system));
    }
    const Theories theories(system);
    state.estimates.quantities = {virialQuantity(system, excessBy(theories, theories.best()))};
    return state;
}

std::string theoryColumns(const Settings& state) {
    const System& system = state.system;
    const Theories theories(system);
    const auto row = [&system](const std::string& start, const auto& cellOf) {
        std::string text = start;
        for (const TheorySpec& spec : theoryTable()) {
            text += applies(spec.theory, system) ? fmt::format("{:>17}", cellOf(spec)) : "";
        }
        return text + '\n';
    };
    std::string text =
        row(fmt::format("{:>9} {:>9}", "r/σb", "gap/σs"), [](const TheorySpec& spec) { return spec.key; });
    for (const double r : state.separations) {
        text += row(fmt::format("{:>9.4f} {:>9.4f}", r, system.gap(r)),
                    [&](const TheorySpec& spec) { return withDecimals(theories.potential(spec.theory, r), 4); });
    }
    return text + row(fmt::format("\n{:>19}", virialQuantity(system, {}).label), [&](const TheorySpec& spec) {
               const auto value = virialQuantity(system, excessBy(theories, spec.theory)).estimate.value;
               return value ? fmt::format("{:.5g}", *value) : "–";
           });
}

} // namespace

void printTheories(const Request& request, bool json) {
    std::vector<Report> states;
    std::ranges::transform(statesIn(request), std::back_inserter(states), stateOf);
    if (json) {
        std::cout << theoryJson(states);
        return;
    }
    const System& first = states.front().settings.system;
    for (const Report& state : states) {
        std::cout << (states.size() > 1 ? describeMember(state.settings, variedIn(states)) + '\n' : "")
                  << theoryColumns(state.settings) << (states.size() > 1 ? "\n" : "");
    }
    for (const Crossing& crossing : crossingsIn(states)) {
        std::cout << specOf(Theories(crossing.system).best()).title << ": " << crossing.sentence << '\n';
    }
    std::cout << std::flush;
    if (states.size() == 1) {
        std::cerr << fmt::format("W/kT at {}.\n", first.additive() ? describe(first) : describeState(first));
    }
    for (const TheorySpec& spec : theoryTable()) {
        if (applies(spec.theory, first)) {
            std::cerr << spec.title << ": " << spec.validity << '\n';
        }
    }
}

} // namespace depletion
