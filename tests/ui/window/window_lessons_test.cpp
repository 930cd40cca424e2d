// Lessons and the projector in the real window, and the whole of it by keyboard.

#include "tests/support/suite.h"
#include "tests/ui/window/lesson_driver.h"
#include "ui/pages/lessons/lesson_text.h"
#include "ui/pages/playground/playground_page.h"
#include "ui/plots/potential_plot.h"

#include <QAbstractTextDocumentLayout>
#include <QApplication>
#include <QMenuBar>
#include <QScreen>
#include <QSettings>
#include <QSignalSpy>
#include <QTemporaryDir>
#include <QToolButton>

namespace window_lessons_test {

using namespace depletion;

namespace {

const char* const ownLesson = R"(# A teacher's own

## Guess

Is the well deep?

- [x] Rather
- [ ] No

## Look

{{prediction}} It is {{W(1)}} kT.

```run
method = "umbrella"
depletant = "ideal"
q = 0.5
eta = 0.3
r = 1.0
error = 0.05
seed = 3
```

```show
plot = "Unfolded"
tab = "diagnostics"
theories = ["derjaguin"]
```

## Homework

Again.

```run
depletant = "ideal"
q = 0.5
eta = 0.1
r = 1.0
```
)";

void openFile(LessonDriver& driver, const QString& path) {
    driver.answerFileDialog(path);
    driver.command("openLesson");
}

/// Parts of other controls, and buttons that repeat a menu's command, need no stop of their own.
bool needsFocus(const QWidget& widget) {
    const auto* tool = qobject_cast<const QToolButton*>(&widget);
    const bool control = widget.inherits("QAbstractButton") || widget.inherits("QSlider") ||
                         widget.inherits("QComboBox") || widget.inherits("QLineEdit") ||
                         widget.inherits("QAbstractSpinBox") || widget.inherits("QTableView") ||
                         widget.inherits("depletion::SceneCanvas") || widget.inherits("QTabBar");
    const QWidget* parent = widget.parentWidget();
    const bool part = parent->inherits("QAbstractSpinBox") || parent->inherits("QDockWidget") ||
                      parent->inherits("QTableView") || parent->inherits("QMainWindow") || parent->inherits("QTabBar");
    const auto* button = qobject_cast<const QAbstractButton*>(&widget);
    const bool reachedByArrows = button != nullptr && button->autoExclusive();
    const bool inMenu =
        tool != nullptr && tool->defaultAction() != nullptr && parent->parentWidget()->inherits("QMainWindow");
    return control && widget.isVisible() && widget.isEnabled() && !part && !reachedByArrows && !inMenu;
}

/// The controls that the Tab key does not reach.
QStringList outOfReach(QWidget& window) {
    window.activateWindow();
    if (!QTest::qWaitForWindowActive(&window, timeLimit)) {
        return {"the window"};
    }
    QSet<const QWidget*> reached;
    for (int press = 0; press < 150; ++press) {
        QTest::keyClick(window.windowHandle(), Qt::Key_Tab);
        reached << QApplication::focusWidget();
    }
    QStringList missed;
    for (const QWidget* widget : window.findChildren<QWidget*>()) {
        if (widget->window() == &window && needsFocus(*widget) && !reached.contains(widget)) {
            missed << QString("%1 %2").arg(widget->metaObject()->className(), widget->objectName());
        }
    }
    return missed;
}

} // namespace

class WindowLessonsTest : public QObject {
    Q_OBJECT

public:
    static void initMain() { WindowDriver::prepareApplication(); }

private slots:
    void theFirstLessonWorksByKeyboard() {
        LessonDriver driver;
        driver.press(Qt::Key_L, Qt::AltModifier);
        QTRY_VERIFY(QApplication::activePopupWidget());
        QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_1);
        QVERIFY(driver.panel().isVisible());
        QCOMPARE(driver.activity(), Activity::playground);
        QTRY_COMPARE(QApplication::focusWidget()->objectName(), "choice1");
        driver.press(Qt::Key_Down);
        driver.press(Qt::Key_Space);

        driver.press(Qt::Key_PageDown);
        const PlaygroundSession& playground = driver.window().pages().playground().session();
        const double r = playground.controls().r;
        driver.press(Qt::Key_Left);
        QVERIFY(playground.controls().r < r);

        driver.press(Qt::Key_PageDown);
        QCOMPARE(playground.controls().r, 1.0);
        QVERIFY(driver.stepText().contains("As you predicted"));
        QTRY_VERIFY_WITH_TIMEOUT(driver.stepText().contains("frees 3.14"), timeLimit);
        driver.picture("lesson");
        driver.press(Qt::Key_PageUp);
        QCOMPARE(playground.controls().r, r);
    }

    void aTeachersFileSetsUpRunsAndDirectsTheEye() {
        const QTemporaryDir folder;
        LessonDriver driver;
        openFile(driver, written(folder.filePath("my lesson.md"), ownLesson));
        QTRY_VERIFY_WITH_TIMEOUT(driver.panel().isVisible(), timeLimit);
        QVERIFY(!driver.workspace().shown());
        driver.push("choice2");
        driver.push("lessonNext");
        QVERIFY(driver.waitUntilIdle());
        QCOMPARE(driver.report().settings.seed, 3);
        const QString value = QString::fromStdString(describe(driver.report().estimates.points.front().potential));
        QTRY_VERIFY2_WITH_TIMEOUT(driver.stepText().contains(value.mid(1)), qPrintable(driver.stepText()), timeLimit);
        QVERIFY(driver.stepText().startsWith("Not as you predicted"));
        QVERIFY(driver.showsPlot("Unfolded"));
        QVERIFY(driver.find<QWidget>("diagnostics").isVisible());
        const auto overlays = [&] { return keysOf(driver.find<PotentialPlot>()); };
        QTRY_VERIFY_WITH_TIMEOUT(overlays().contains("Derjaguin") && !overlays().contains("Asakura"), timeLimit);

        // Homework waits for the student, and has a new seed each time.
        driver.push("lessonNext");
        QVERIFY(!driver.workspace().shown());
        QTRY_VERIFY_WITH_TIMEOUT(!overlays().contains("Derjaguin"), timeLimit);
        QCOMPARE(driver.visiblePlots().size(), 1);
        QSet<qint64> seeds;
        for (int attempt = 0; attempt < 2; ++attempt) {
            driver.push("lessonSetUp");
            QVERIFY(driver.waitUntilIdle());
            seeds << driver.report().settings.seed;
        }
        QCOMPARE(seeds.size(), 2);
        QTRY_VERIFY_WITH_TIMEOUT(overlays().contains("Derjaguin"), timeLimit);

        // Going back repeats no run, and the end leaves only the student's own.
        driver.push("lessonBack");
        QCOMPARE(driver.workspace().shown()->number(), 1);
        driver.push("lessonNext");
        driver.push("lessonNext");
        QVERIFY(!driver.panel().isVisible());
        QVERIFY(driver.find<QWidget>("formDock").isVisible());
        QCOMPARE(driver.workspace().sessions().size(), 2);
        QTRY_VERIFY_WITH_TIMEOUT(overlays().contains("Asakura") && !overlays().contains("Derjaguin"), timeLimit);
    }

    void aFaultyLessonNamesItsLineAndLeavesTheOpenOne() {
        const QTemporaryDir folder;
        LessonDriver driver;
        driver.window().setUnattended();
        driver.command("lesson5");
        QSignalSpy failures(&driver.window(), &MainWindow::failed);
        openFile(driver,
                 written(folder.filePath("my lesson.md"), QByteArray(ownLesson).replace("eta = 0.3", "etta = 0.3")));
        QTRY_COMPARE_WITH_TIMEOUT(failures.size(), 1, timeLimit);
        const QString message = failures.front().front().toString();
        QVERIFY2(message.contains("my lesson.md") && message.contains("18") && message.contains("etta"),
                 qPrintable(message));
        QCOMPARE(driver.panel().lesson().title, builtInLessons()[4].title);
    }

    void presentingLeavesTheSceneOnePlotAndTheStep() {
        LessonDriver driver;
        MainWindow& window = driver.window();
        const QSize size = window.size();
        const int line = driver.panel().fontMetrics().height();
        driver.command("lesson3");
        driver.click("present");
        QTRY_COMPARE(window.size(), window.screen()->size());
        QVERIFY(!window.menuBar()->isVisible() && driver.find<QWidget>("pageBar").isVisible());
        QVERIFY(driver.find<QWidget>("scenarios").isVisible() && driver.find<QWidget>("measure").isVisible());
        QVERIFY(driver.panel().isVisible() && driver.find<QSlider>("playgroundEta").isVisible());
        QVERIFY(driver.panel().fontMetrics().height() > 1.5 * line);

        driver.press(Qt::Key_PageDown);
        QCOMPARE(driver.panel().index(), 1);
        QTRY_COMPARE_WITH_TIMEOUT(driver.visiblePlots(), QStringList{"Density around A"}, timeLimit);
        const PlaygroundSession& playground = window.pages().playground().session();
        QTRY_VERIFY_WITH_TIMEOUT(playground.view() && playground.view()->samples > 1500, timeLimit);
        driver.picture("presentation");
        driver.press(Qt::Key_F3);
        QCOMPARE(driver.visiblePlots().size(), 1);
        QVERIFY(driver.showsPlot("Depletion potential"));

        // The step that explains the rings keeps them.
        driver.press(Qt::Key_PageDown);
        const QSignalSpy views(&playground, &PlaygroundSession::viewReady);
        QTRY_VERIFY_WITH_TIMEOUT(views.size() > 2, timeLimit);
        QCOMPARE_GT(playground.view()->samples, 1500);
        driver.press(Qt::Key_PageDown);
        QCOMPARE(driver.activity(), Activity::run);
        QVERIFY(!driver.find<QWidget>("formDock").isVisible() && !driver.find<QWidget>("tableDock").isVisible());
        QVERIFY(driver.waitForValues());

        for (int step = 0; step < 4; ++step) {
            driver.press(Qt::Key_PageDown);
        }
        QCOMPARE(driver.panel().lesson().title, builtInLessons()[8].title); // the next of this course

        driver.command("lesson8");
        driver.press(Qt::Key_PageDown);
        QVERIFY(driver.find<QWidget>("tableDock").isVisible());

        driver.press(Qt::Key_Escape);
        driver.command("closeLesson");
        QTRY_COMPARE(window.size(), size);
        QVERIFY(window.menuBar()->isVisible() && driver.find<QWidget>("tableDock").isVisible());
        QCOMPARE(driver.visiblePlots().size(), 3);
        QCOMPARE(driver.panel().fontMetrics().height(), line);
    }

    void theUsersLayoutOutlivesLessonsAndTheProjector() {
        const QTemporaryDir folder;
        QSettings preferences(folder.filePath("preferences.ini"), QSettings::IniFormat);
        {
            WindowDriver driver(&preferences);
            driver.press(Qt::Key_3, Qt::ControlModifier);
            driver.command("lesson1");
            driver.command("present");
            driver.window().close();
        }
        WindowDriver driver(&preferences);
        QVERIFY(!driver.window().isFullScreen());
        QVERIFY(driver.find<QWidget>("formDock").isVisible() && driver.find<QWidget>("toolBar").isVisible());
        QVERIFY(!driver.find<QWidget>("tableDock").isVisible() && !driver.find<QWidget>("lessonDock").isVisible());
    }

    void homeworkBeginsWithAnEmptyPlot() {
        LessonDriver driver;
        driver.window().lessons().openAt(builtInLessons().front(), 5);
        QTRY_VERIFY_WITH_TIMEOUT(driver.workspace().snapshot() && driver.report().estimates.points.size() == 13,
                                 timeLimit);
        QCOMPARE(driver.find<PotentialPlot>().pointCount(), 0);
        QVERIFY(driver.find<PotentialPlot>().figure().backdrops.empty());
    }

    void aStartReturnsToTheLastPlace() {
        const QTemporaryDir folder;
        QSettings preferences(folder.filePath("preferences.ini"), QSettings::IniFormat);
        const auto start = [&](const std::function<void(WindowDriver&)>& use) {
            WindowDriver driver(&preferences);
            driver.window().returnToLastPlace();
            use(driver);
            driver.window().close();
        };
        start([](WindowDriver& driver) {
            QCOMPARE(driver.window().pages().activity(), Activity::playground);
            driver.push("welcomeMeasure");
        });
        start([](WindowDriver& driver) {
            QCOMPARE(driver.window().pages().activity(), Activity::run);
            driver.click("playgroundPage");
            driver.push("welcomeLearn");
            for (int step = 0; step < 4; ++step) {
                driver.push("lessonNext");
            }
            QTest::keyClicks(&driver.find<QWidget>("lessonAnswer"), "Two bars");
        });
        start([](WindowDriver& driver) {
            QCOMPARE(driver.window().lessons().panel().index(), 4);
            QCOMPARE(driver.window().lessons().panel().answer(), "Two bars");
        });
    }

    void tabReachesEveryControl() {
        LessonDriver driver;
        MainWindow& window = driver.window();
        driver.fillInSmallRun("sweeps", "50");
        driver.press(Qt::Key_F5);
        QVERIFY(driver.waitUntilIdle());
        for (int tab = 0; tab < driver.find<QTabWidget>("tabs").count(); ++tab) {
            driver.showTab(tab);
            QCOMPARE(outOfReach(window).join(", "), "");
        }
        driver.press(Qt::Key_F10);
        QTRY_VERIFY_WITH_TIMEOUT(window.findChild<QWidget*>("inspectorScene"), timeLimit);
        QCOMPARE(outOfReach(window).join(", "), "");
        for (const char* command :
             {"playgroundPage", "reservoirPage", "labPage", "suspensionPage", "lesson1", "nextStep"}) {
            driver.command(command);
            QCOMPARE(outOfReach(window).join(", "), "");
        }
    }

    void noKeyHasTwoMeanings() {
        LessonDriver driver;
        QMenuBar& bar = *driver.window().menuBar();
        QStringList shortcuts;
        const auto mnemonicsOf = [](const QList<QAction*>& actions) {
            QStringList keys;
            for (const QAction* action : actions) {
                keys << QKeySequence::mnemonic(action->text()).toString();
            }
            keys.removeAll({});
            return keys;
        };
        for (const QMenu* menu : bar.findChildren<QMenu*>()) {
            QStringList mnemonics = mnemonicsOf(menu->actions());
            QVERIFY2(mnemonics.removeDuplicates() == 0, qPrintable(menu->title()));
        }
        for (const QAction* action : driver.window().findChildren<QAction*>()) {
            for (const QKeySequence& keys : action->shortcuts()) {
                shortcuts << (action->shortcutContext() == Qt::WindowShortcut ? keys.toString() : QString());
            }
        }
        const auto& tabs = driver.find<QTabWidget>("tabs");
        for (int tab = 0; tab < tabs.count(); ++tab) {
            shortcuts << QKeySequence::mnemonic(tabs.tabText(tab)).toString();
        }
        shortcuts << mnemonicsOf(bar.actions());
        shortcuts.removeAll({});
        QVERIFY(shortcuts.size() > 40);
        for (const QString& keys : shortcuts) {
            QVERIFY2(shortcuts.count(keys) == 1, qPrintable(keys));
        }
    }

    void aLongTableIsLaidOutOnlyAFewTimes() {
        LessonText text;
        text.show();
        const QSignalSpy layouts(text.document()->documentLayout(), &QAbstractTextDocumentLayout::update);
        text.showMarkdown("| r | W |\n|---|---|\n" + QString("| 1.1 σ_b | 2 |\n").repeated(200), true);
        QCOMPARE_LT(layouts.size(), 10);
        QCOMPARE(text.toPlainText().count("σb"), 200);
        QTRY_COMPARE_GT(text.sizeHint().height(), 200 * text.fontMetrics().height());
    }
};

const testing::Suite<WindowLessonsTest, QApplication> suite;

} // namespace window_lessons_test

#include "window_lessons_test.moc"
