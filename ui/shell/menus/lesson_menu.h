#pragma once

class QMenu;

namespace depletion {

class FileMenu;
class LessonRunner;

/// The lessons that came with the app, a teacher's own, and the keys that turn the steps.
void fillLessonMenu(QMenu& menu, LessonRunner& runner, FileMenu& files);

/// Each figure of the paper is a step of a lesson.
void fillFigureMenu(QMenu& menu, LessonRunner& runner);

} // namespace depletion
