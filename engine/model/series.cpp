#include "engine/model/series.h"

#include "engine/model/separation.h"

#include <algorithm>

namespace depletion {

std::string StateVariable::describeIn(const System& system) const {
    return fmt::format("{} = {}", symbol, valueIn(system));
}

std::span<const StateVariable> stateVariables() {
    static constexpr std::array<StateVariable, 3> variables{{
        {"q", "q", [](const System& system) { return system.q; }, [](System& system, double q) { system.q = q; }},
        {"eta", "η", [](const System& system) { return system.solvent.eta; },
         [](System& system, double eta) { system.solvent.eta = eta; }},
        {"size_a", "size of A", [](const System& system) { return system.sizeA; },
         [](System& system, double size) { system.sizeA = size; }},
    }};
    return variables;
}

const StateVariable* stateVariable(std::string_view key) {
    const auto found = std::ranges::find(stateVariables(), key, &StateVariable::key);
    return found == stateVariables().end() ? nullptr : &*found;
}

std::string variedIn(std::span<const Settings> runs) {
    if (runs.size() < 2) {
        return {};
    }
    for (const StateVariable& variable : stateVariables()) {
        if (variable.valueIn(runs[0].system) != variable.valueIn(runs[1].system)) {
            return std::string(variable.key);
        }
    }
    return "method";
}

bool matchByGap(const Settings& first, const Settings& second) {
    return first.system.contact() != second.system.contact() || (first.byGap && first.system.q != second.system.q);
}

double counterpart(double r, const Settings& from, const Settings& to) {
    return r != farApart && matchByGap(from, to) ? to.system.gridSeparation(from.system.roundedGap(r)) : r;
}

} // namespace depletion
