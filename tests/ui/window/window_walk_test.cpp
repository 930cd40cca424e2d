// Every step of every lesson in the real window. lesson_claims_test checks what the lessons claim.

#include "tests/support/suite.h"
#include "tests/ui/window/lesson_driver.h"
#include "ui/shell/menus/inspect_controls.h"

#include <QApplication>
#include <QScrollBar>

namespace window_walk_test {

using namespace depletion;

class WindowWalkTest : public QObject {
    Q_OBJECT

    static void letItHappen(LessonDriver& driver) {
        Page& page = driver.window().pages().current();
        if (driver.activity() == Activity::playground) {
            QTRY_VERIFY_WITH_TIMEOUT(page.findings().playground && page.findings().playground->settled, timeLimit);
            QTest::qWait(3000);
            return;
        }
        if (driver.activity() == Activity::suspension) {
            QTRY_VERIFY_WITH_TIMEOUT(page.findings().suspension, timeLimit);
            QTest::qWait(3000);
            return;
        }
        QTRY_VERIFY_WITH_TIMEOUT(!page.moving() && !driver.workspace().busy(), 5 * timeLimit);
        QTRY_VERIFY_WITH_TIMEOUT(driver.step().view.inspect == (driver.window().inspection().analysis() != nullptr),
                                 timeLimit);
        QTest::qWait(1000);
        const Pages& pages = driver.window().pages();
        QTRY_VERIFY_WITH_TIMEOUT(!pages.hasScene() || pages.scene().upToDate(), timeLimit);
    }

    static void checkStep(LessonDriver& driver) {
        QTRY_VERIFY2_WITH_TIMEOUT(!driver.stepText().contains("…"), qPrintable(driver.stepText()), timeLimit);
        QVERIFY(!driver.stepText().contains("{{"));
        const QString plot = QString::fromStdString(driver.step().view.plot);
        QVERIFY2(plot.isEmpty() || driver.showsPlot(plot), qPrintable(driver.visiblePlots().join(", ")));
        QVERIFY2(!driver.panel().findChild<QTextBrowser*>()->verticalScrollBar()->isVisible(),
                 "The text does not fit.");
    }

public:
    static void initMain() { WindowDriver::prepareApplication(); }

private slots:
    void walk_data() {
        QTest::addColumn<int>("number");
        for (int number = 1; number <= std::ssize(builtInLessons()); ++number) {
            QTest::addRow("%d", number) << number;
        }
    }

    void walk() {
        QFETCH(int, number);
        LessonDriver driver;
        driver.command(QString("lesson%1").arg(number));
        // The last step leads on to the next lesson.
        for (auto steps = driver.panel().lesson().steps.size(); steps > 0; --steps) {
            if (const auto& setUp = driver.step().setUp; setUp && !startsByItself(*setUp)) {
                driver.push("lessonSetUp");
            }
            if (!driver.step().choices.empty()) {
                driver.push("choice2");
            }
            letItHappen(driver);
            driver.picture(QString("lesson-%1-%2").arg(number).arg(driver.panel().index() + 1));
            checkStep(driver);
            driver.push("lessonNext");
        }
        QCOMPARE(driver.window().size(), QSize(1280, 720));
    }
};

const testing::Suite<WindowWalkTest, QApplication> suite;

} // namespace window_walk_test

#include "window_walk_test.moc"
