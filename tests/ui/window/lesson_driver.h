#pragma once

#include "tests/ui/window/analysis_driver.h"
#include "ui/pages/lessons/lesson_panel.h"
#include "ui/shell/layout/pages.h"
#include "ui/shell/menus/lesson_runner.h"

#include <QTextBrowser>

namespace depletion {

/// The window, in the hands of a student who follows a lesson.
class LessonDriver : public WindowDriver {
public:
    LessonPanel& panel() { return window().lessons().panel(); }
    const LessonStep& step() { return panel().lesson().steps[panel().index()]; }
    QString stepText() { return panel().findChild<QTextBrowser*>()->toPlainText(); }
    Activity activity() { return window().pages().activity(); }

    /// The titles of those that can be seen.
    QStringList visiblePlots() {
        QStringList titles;
        for (const Plot* plot : window().findChildren<Plot*>()) {
            if (plot->isVisible()) {
                titles << QString::fromStdString(plot->figure().title);
            }
        }
        return titles;
    }
    bool showsPlot(const QString& beginning) {
        return std::ranges::any_of(visiblePlots(), [&](const QString& title) { return title.startsWith(beginning); });
    }
    void picture(const QString& name) { AnalysisDriver::savePicture(window(), name); }
};

} // namespace depletion
