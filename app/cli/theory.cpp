#include "app/cli/theory.h"

#include "engine/base/input_error.h"
#include "engine/run/activity_search.h"
#include "engine/run/run.h"
#include "engine/settings/machine.h"
#include "engine/settings/resolve.h"
#include "engine/store/results_file.h"

#include <fmt/format.h>

#include <iostream>

namespace depletion {
namespace {

Solvent::Measurement reservoirOf(const System& system) {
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

} // namespace

void printTheories(const Request& request, bool json) {
    Settings state = resolveState(request);
    if (Solvent& solvent = state.system.solvent; solvent.unmeasured() && solvent.givenActivity) {
        solvent = solvent.with(reservoirOf(state.system));
    }
    std::vector<TheorySpec> shown;
    std::ranges::copy_if(theoryTable(), std::back_inserter(shown),
                         [&](const TheorySpec& spec) { return applies(spec.theory, state.system); });
    const Theories theories(state.system);
    if (json) {
        std::cout << theoryJson(theories, state.separations);
        return;
    }
    std::string text = fmt::format("{:>9} {:>9}", "r/σb", "gap/σs");
    for (const TheorySpec& spec : shown) {
        text += fmt::format("{:>17}", spec.key);
    }
    for (const double r : state.separations) {
        text += fmt::format("\n{:>9.4f} {:>9.4f}", r, state.system.gap(r));
        for (const TheorySpec& spec : shown) {
            text += fmt::format("{:>17.4f}", theories.potential(spec.theory, r));
        }
    }
    std::cout << text << '\n' << std::flush;
    std::cerr << fmt::format("W/kT at {}.\n",
                             state.system.additive() ? describe(state.system) : describeState(state.system));
    for (const TheorySpec& spec : shown) {
        std::cerr << spec.title << ": " << spec.validity << '\n';
    }
}

} // namespace depletion
