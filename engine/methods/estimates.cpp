#include "engine/methods/estimates.h"

#include <fmt/format.h>

namespace depletion {

std::string describeSeparation(double r) {
    return r == farApart ? "far apart" : fmt::format("r = {}", r);
}

std::string describe(Phase phase) {
    switch (phase) {
    case Phase::waiting:
        return "waiting";
    case Phase::equilibrating:
        return "equilibrating";
    case Phase::weights:
        return "finding weights";
    case Phase::production:
        return "production";
    case Phase::stalled:
        return "stalled";
    }
    return {};
}

} // namespace depletion
