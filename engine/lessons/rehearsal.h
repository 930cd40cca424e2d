#pragma once

#include "engine/lessons/lesson.h"

namespace depletion {

/// One step of a lesson, carried out with no window.
struct RehearsedStep {
    struct Verdict {
        std::string claim;
        std::string evidence;
        bool holds = false;
    };

    std::string title{};
    std::optional<double> seconds{}; ///< wall time, if it set something up
    std::vector<Verdict> verdicts{};
};

/// Carries out every set-up, and tells `report` of each step. A run goes to the end of its budget, and the playground
/// for a fixed number of steps, some ten seconds' worth. Of `defaults`, a seed and the threads serve where the lesson
/// gives none. Returns whether every claim held, and every figure that the text quotes had a value.
bool rehearse(const Lesson& lesson, const Request& defaults, const std::function<void(const RehearsedStep&)>& report);

} // namespace depletion
