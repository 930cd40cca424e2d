#include "app/cli/theory.h"

#include "engine/settings/resolve.h"
#include "engine/store/results_file.h"

#include <fmt/format.h>

#include <iostream>

namespace depletion {

void printTheories(const Request& request, bool json) {
    const Settings state = resolveState(request);
    const Theories theories(state.system);
    if (json) {
        std::cout << theoryJson(theories, state.separations);
        return;
    }
    std::string text = fmt::format("{:>9} {:>9}", "r/σb", "gap/σs");
    for (const TheorySpec& spec : theoryTable()) {
        text += fmt::format("{:>16}", spec.key);
    }
    for (const double r : state.separations) {
        text += fmt::format("\n{:>9.4f} {:>9.4f}", r, state.system.gap(r));
        for (const TheorySpec& spec : theoryTable()) {
            text += fmt::format("{:>16.4f}", theories.potential(spec.theory, r));
        }
    }
    std::cout << text << '\n' << std::flush;
    std::cerr << fmt::format("W/kT at {}.\n", describe(state.system));
    for (const TheorySpec& spec : theoryTable()) {
        std::cerr << spec.title << ": " << spec.validity << '\n';
    }
}

} // namespace depletion
