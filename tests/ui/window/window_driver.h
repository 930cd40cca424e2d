#pragma once

#include "ui/plots/plot.h"
#include "ui/session/workspace.h"
#include "ui/shell/main_window.h"

#include <QTest>

#include <functional>

namespace depletion {

/// For waits that end as soon as they can: a busy machine must not fail a test. In ms.
inline constexpr int timeLimit = 120'000;

/// The labels of its legend, in one line.
QString keysOf(const Plot& plot);
/// Returns the path, or nothing if it cannot be written.
QString written(const QString& path, const QByteArray& bytes);

/// Waits for a message, and dismisses it.
QString takeMessage();

/// The real window, worked with keys and the mouse as a user would.
class WindowDriver {
public:
    explicit WindowDriver(QSettings* preferences = nullptr);

    /// Call before QApplication exists.
    static void prepareApplication();

    MainWindow& window() { return window_; }
    Workspace& workspace() { return window_.workspace(); }
    const Report& report() { return workspace().snapshot()->report; }

    template <class Widget>
    Widget& find(const QString& name = {}) {
        auto* widget = window_.findChild<Widget*>(name);
        if (!widget) {
            qFatal("The window has no %s \"%s\".", Widget::staticMetaObject.className(), qPrintable(name));
        }
        return *widget;
    }

    /// Replaces the text of a field, and unfolds the advanced ones if it is among them.
    void type(const QString& key, const QString& text);
    /// Three separations by method III at q = 0.5 and η = 0.2, seed 7, and only this limit.
    void fillInSmallRun(const QString& budgetKey, const QString& budget);
    /// The tool bar's button for an action.
    void click(const QString& action);
    void push(const QString& button);
    /// From a menu.
    void command(const QString& action);
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
    /// Steps through a drop-down list with the arrow keys, until its text contains `part`.
    void choose(const QString& key, const QString& part);
    /// Where the point (x, y) of its axes is drawn.
    void clickPlot(const Plot& plot, double x, double y);
    void drop(const QString& path);
    void clickRow(int row);
    void showTab(int index);

    QString text(const QString& name);
    QString cell(int row, int column);
    bool enabled(const QString& action);

    /// Each returns false if the time limit runs out.
    bool waitForValues();
    bool waitUntilIdle();

    /// Has the next modal dialog answered, as soon as it opens.
    void answerDialog(const std::function<void(QWidget& dialog)>& answer);
    /// Waits for a file dialog, whatever others come first.
    void answerFileDialog(const QString& path);

private:
    MainWindow window_;
};

} // namespace depletion
