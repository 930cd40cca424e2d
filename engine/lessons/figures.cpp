#include "engine/lessons/lesson.h"
#include "engine/settings/plan.h"

namespace depletion {
namespace {

/// The gaps stay. W is about a quarter as deep there, and so is its error. The fluid settles in far fewer sweeps.
void makeLive(LessonStep& step) {
    Request& request = step.setUp->request;
    const System before = planOf(request).runs.front().system;
    request["q"] = 0.4;
    request["eta"] = before.solvent.eta > 0.2 ? 0.2 : 0.15;
    request.erase("box");
    if (request.contains("error")) {
        request["error"] = std::round(100 * std::get<double>(request["error"]) / 4) / 100;
    }
    if (request.contains("sweeps")) {
        request["sweeps"] = std::get<std::int64_t>(request["sweeps"]) / 20;
    }
    // Among so few spheres most mirror moves make no secondary overlap.
    if (step.view.mirrorStep > 0) {
        step.view.overlaps = 3;
    }
    if (step.view.r) {
        step.view.r = planOf(request).runs.front().system.gridSeparation(before.roundedGap(*step.view.r));
    }
}

} // namespace

Lesson papersFigures(bool live) {
    static const std::vector<Lesson> files{
#include "figures.inc" // made by CMake: a call of parseLesson()
    };
    Lesson figures = files.front();
    figures.title += live ? ", live at q = 0.4" : ", at its own state";
    figures.costly = !live;
    if (live) {
        std::ranges::for_each(figures.steps, makeLive);
    }
    return figures;
}

} // namespace depletion
