#include "app/cli/lesson.h"

#include "engine/lessons/rehearsal.h"

#include <fmt/format.h>

#include <iostream>

namespace depletion {

bool checkLesson(const std::string& name, const Request& defaults) {
    const Lesson lesson = lessonNamed(name);
    std::cout << lesson.title << '\n';
    const bool held = rehearse(lesson, defaults, [](const RehearsedStep& step) {
        std::cout << "\n" << step.title << (step.seconds ? fmt::format(" ({:.1f} s)", *step.seconds) : "") << '\n';
        for (const RehearsedStep::Verdict& verdict : step.verdicts) {
            std::cout << fmt::format("  {:<6}{:<44} {}\n", verdict.holds ? "ok" : "FAILS", verdict.claim,
                                     verdict.evidence);
        }
        std::cout.flush();
    });
    std::cerr << (held ? "Every claim holds.\n" : "Not every claim holds.\n");
    return held;
}

} // namespace depletion
