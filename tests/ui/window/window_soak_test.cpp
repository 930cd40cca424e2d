// Thousands of random commands in the real window. Memory must end where it stood after the first few hundred.

#include "tests/support/suite.h"
#include "tests/ui/window/window_driver.h"
#include <QApplication>

#include <QAction>
#include <QPixmapCache>
#include <QRandomGenerator>
#include <QSignalSpy>
#include <QTemporaryDir>

#include <malloc.h>

namespace window_soak_test {

using namespace depletion;

namespace {

/// What is allocated, which unlike the resident size does not depend on how the heap has been cut up.
double megabytesInUse() {
    const struct mallinfo2 heap = mallinfo2();
    return static_cast<double>(heap.uordblks + heap.hblkhd) / 1e6;
}

class Soaker : public WindowDriver {
public:
    Soaker() { window().setUnattended(); }

    void act() {
        const int choice = random_.bounded(20);
        if (choice < 10) {
            trigger(oneOf(
                {"run", "run", "run", "pause", "pause", "restart", "continue", "next", "step", "leave", "nextPlot"}));
        } else if (choice < 13) {
            change();
        } else if (choice < 15) {
            trigger(oneOf({"measurePage", "measurePage", "playgroundPage", "reservoirPage", "lesson1", "closeLesson",
                           "dark", "light"}));
        } else if (choice < 17) {
            saveOrOpen();
        } else if (workspace().shown()) {
            workspace().remove(*workspace().shown());
        }
        QTest::qWait(random_.bounded(40));
    }

    /// Back to where every round ends.
    void tidy() {
        trigger("closeLesson");
        // Each page keeps its last frame, of megabytes, whose size goes by the layout that it was last seen in.
        for (const char* name : {"light", "playgroundPage", "reservoirPage", "measurePage"}) {
            trigger(name);
            QTest::qWait(700);
        }
        for (Session* session : workspace().sessions()) {
            workspace().remove(*session);
        }
        window().setRequest({{"q", 0.5}});
        QTRY_VERIFY_WITH_TIMEOUT(!workspace().busy() && workspace().findChildren<Session*>().isEmpty(), timeLimit);
        QTest::qWait(1000);
        QPixmapCache::clear(); // it would fill slowly, up to its limit of 10 MB
    }

private:
    const char* oneOf(std::initializer_list<const char*> names) {
        return names.begin()[random_.bounded(static_cast<int>(names.size()))];
    }

    void trigger(const char* name) {
        if (enabled(name)) {
            command(name);
        }
    }

    void change() {
        window().setRequest({{"method", oneOf({"I", "II", "III", "IV", "V", "VI"})},
                             {"q", 0.25 * random_.bounded(2, 5)},
                             {"eta", 0.05 * random_.bounded(1, 4)},
                             {"r", std::vector{1.0, 1.2}}});
    }

    void saveOrOpen() {
        const QString folder = scratch_.filePath(QString::number(random_.bounded(30)));
        if (QFile::exists(folder + "/potential.csv")) {
            drop(folder);
        } else if (Session* shown = workspace().shown(); shown != nullptr && !QFile::exists(folder)) {
            shown->save(folder);
        }
    }

    QTemporaryDir scratch_;
    QRandomGenerator random_{1};
};

} // namespace

class WindowSoakTest : public QObject {
    Q_OBJECT

public:
    static void initMain() { WindowDriver::prepareApplication(); }

private slots:
    void memoryStaysFlat() {
        Soaker soaker;
        const QSignalSpy runs(&soaker.workspace(), &Workspace::runAdded);
        std::vector<double> used;
        for (int round = 0; round < 8; ++round) {
            for (int action = 0; action < 400; ++action) {
                soaker.act();
            }
            soaker.tidy();
            used.push_back(megabytesInUse());
            qInfo("%.1f MB after %lld runs", used.back(), runs.size());
        }
        QCOMPARE_GT(runs.size(), 300);
        QCOMPARE_LT(used.back(), used[1] + 5);
    }
};

const testing::Suite<WindowSoakTest, QApplication> suite;

} // namespace window_soak_test

#include "window_soak_test.moc"
