#include "tests/ui/window/window_driver.h"

#include "ui/pages/measure/points_table.h"
#include "ui/scene/scene_view.h"
#include "ui/shell/layout/appearance.h"

#include <QAbstractButton>
#include <QAction>
#include <QApplication>
#include <QComboBox>
#include <QFile>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QMimeData>
#include <QTabBar>
#include <QTabWidget>
#include <QTimer>
#include <QToolBar>

namespace depletion {

QString keysOf(const Plot& plot) {
    QStringList labels;
    for (const Figure::Key& key : plot.figure().keys) {
        labels << QString::fromStdString(key.label);
    }
    return labels.join(", ");
}

QString written(const QString& path, const QByteArray& bytes) {
    QFile file(path);
    return file.open(QIODevice::WriteOnly) && file.write(bytes) == bytes.size() ? path : QString();
}

WindowDriver::WindowDriver(QSettings* preferences) : window_(preferences) {
    if (!preferences) {
        applyTheme(Theme::light);
        window_.resize(1280, 720);
    }
    QObject::connect(&window_, &MainWindow::failed, [](const QString& message) { qInfo() << message; });
    window_.show();
    window_.activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(&window_, timeLimit));
}

void WindowDriver::prepareApplication() {
    SceneView::requestOpenGlFormat();
    // A desktop's own file dialog could not be typed into.
    QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
}

void WindowDriver::type(const QString& key, const QString& text) {
    auto& field = find<QLineEdit>(key);
    if (!field.isVisible()) {
        QTest::mouseClick(&find<QAbstractButton>("advanced"), Qt::LeftButton);
    }
    QVERIFY(field.isVisible());
    QTest::mouseClick(&field, Qt::LeftButton);
    QTest::keyClick(&field, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClick(&field, Qt::Key_Delete);
    QTest::keyClicks(&field, text);
}

void WindowDriver::fillInSmallRun(const QString& budgetKey, const QString& budget) {
    window_.setRequest({{"method", "umbrella"}});
    type("q", "0.5");
    type("eta", "0.2");
    type("r", "1 1.2 1.4");
    type(budgetKey, budget);
    type("seed", "7");
}

void WindowDriver::click(const QString& action) {
    QVERIFY2(enabled(action), qPrintable(action));
    QWidget* button = find<QToolBar>("toolBar").widgetForAction(&find<QAction>(action));
    button = button ? button : find<QToolBar>("pageBar").widgetForAction(&find<QAction>(action));
    QVERIFY2(button->isVisible(), qPrintable(action));
    QTest::mouseClick(button, Qt::LeftButton);
}

void WindowDriver::push(const QString& button) {
    auto& found = find<QAbstractButton>(button);
    QVERIFY2(found.isVisible() && found.isEnabled(), qPrintable(button));
    QTest::mouseClick(&found, Qt::LeftButton, {}, {8, found.height() / 2});
}

void WindowDriver::command(const QString& action) {
    QVERIFY2(enabled(action), qPrintable(action));
    find<QAction>(action).trigger();
}

void WindowDriver::press(Qt::Key key, Qt::KeyboardModifiers modifiers) {
    // No window manager gives the focus back after a dialog.
    window_.activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(&window_, timeLimit));
    QTest::keyClick(window_.windowHandle(), key, modifiers);
}

void WindowDriver::choose(const QString& key, const QString& part) {
    auto& list = find<QComboBox>(key);
    QTest::keyClick(&list, Qt::Key_Home);
    for (int step = 1; step < list.count() && !list.currentText().contains(part); ++step) {
        QTest::keyClick(&list, Qt::Key_Down);
    }
    QVERIFY2(list.currentText().contains(part), qPrintable(part));
}

void WindowDriver::clickPlot(const Plot& plot, double x, double y) {
    QCoreApplication::processEvents();
    QTest::mouseClick(window_.windowHandle(), Qt::LeftButton, {}, plot.mapTo(&window_, plot.pixelOf(x, y).toPoint()));
}

void WindowDriver::clickRow(int row) {
    auto& table = find<PointsTable>();
    const QModelIndex index = table.model()->index(row, 0);
    table.scrollTo(index);
    QTest::mouseClick(table.viewport(), Qt::LeftButton, {}, table.visualRect(index).center());
}

void WindowDriver::showTab(int index) {
    QTabBar* bar = find<QTabWidget>("tabs").tabBar();
    QTest::mouseClick(bar, Qt::LeftButton, {}, bar->tabRect(index).center());
}

QString WindowDriver::text(const QString& name) {
    const auto* field = window_.findChild<QLineEdit*>(name);
    return field ? field->text() : find<QLabel>(name).text();
}

QString WindowDriver::cell(int row, int column) {
    return find<PointsTable>().model()->index(row, column).data().toString();
}

bool WindowDriver::enabled(const QString& action) {
    return find<QAction>(action).isEnabled();
}

bool WindowDriver::waitForValues() {
    const auto hasValue = [](const PointEstimate& point) { return point.potential.value.has_value(); };
    return QTest::qWaitFor(
        [&] { return workspace().snapshot() != nullptr && std::ranges::all_of(report().estimates.points, hasValue); },
        timeLimit);
}

bool WindowDriver::waitUntilIdle() {
    return QTest::qWaitFor([this] { return workspace().shown() != nullptr && !workspace().busy(); }, timeLimit);
}

void WindowDriver::drop(const QString& path) {
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(path)});
    QDragEnterEvent enter({600, 10}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&window_, &enter);
    QVERIFY(enter.isAccepted());
    QDropEvent release({600, 10}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(&window_, &release);
}

QString takeMessage() {
    const auto box = [] { return qobject_cast<QMessageBox*>(QApplication::activeModalWidget()); };
    if (!QTest::qWaitFor([&] { return box() != nullptr; }, timeLimit)) {
        return {};
    }
    QString text = box()->text();
    QTest::keyClick(box(), Qt::Key_Return);
    return text;
}

void WindowDriver::answerDialog(const std::function<void(QWidget& dialog)>& answer) {
    auto* poll = new QTimer(&window_);
    QObject::connect(poll, &QTimer::timeout, poll, [poll, answer] {
        if (QWidget* dialog = QApplication::activeModalWidget()) {
            poll->stop();
            poll->deleteLater();
            answer(*dialog);
        }
    });
    poll->start(20);
}

void WindowDriver::answerFileDialog(const QString& path) {
    answerDialog([this, path](QWidget& dialog) {
        auto* name = dialog.findChild<QLineEdit*>("fileNameEdit");
        if (!name) {
            answerFileDialog(path);
            return;
        }
        name->setText(path);
        QTest::keyClick(name, Qt::Key_Return);
    });
}

} // namespace depletion
