// Debugging a move, keeping a notebook and making figures, in the real window.

#include "tests/desktop/user.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QGuiApplication>

namespace desktop_workbench_test {

using namespace depletion::testing;

namespace {

/// The plot in front, as SVG.
void exportPlot(User& user, const QString& name) {
    user.pressUntil("ctrl+e", "Export the Plot");
    user.press("alt+f s Return");
    user.saveAs("Export as SVG", name);
    AWAIT(user.contents(name + ".svg").contains("</svg>"));
}

} // namespace

class DesktopWorkbenchTest : public QObject {
    Q_OBJECT

    WindowManager manager_;

private slots:
    void aMoveBecomesATestCase_data() {
        QTest::addColumn<QString>("asked");
        QTest::newRow("III") << "probe-at";
        QTest::newRow("IV") << "pivot";
        QTest::newRow("V") << "mirror";
    }

    void aMoveBecomesATestCase() {
        QFETCH(const QString, asked);
        User user;
        user.set("PATH", QFileInfo(DEPLETION_CLI).path() + ':' + qgetenv("PATH"));
        user.open(QString("--q 0.5 --eta 0.15 --r 1 --seed 7 --error 0.3 --method ") + QTest::currentDataTag());
        user.press("F5");
        user.awaitFinished(1);
        user.pressUntil("F10 F10 ctrl+m", "Save This Move");
        user.saveAs("Save This Move", "move");
        AWAIT(user.contents("move/question.txt").contains('\n' + asked.toUtf8()));
        user.look(QString("move-") + QTest::currentDataTag());
        QCOMPARE(user.quit(), 0);

        QVERIFY(QFile::copy(user.path("move/ids.txt"), user.path("move/your-ids.txt")));
        QVERIFY(QFile::copy(user.path("move/after.xyz"), user.path("move/your-after.xyz")));
        QCOMPARE(user.run("move/check.sh", "/bin/sh"), 0);
        for (const QString name : {"your-ids.txt", "your-after.xyz"}) {
            QFile wrong(user.path("move/" + name));
            QVERIFY(wrong.open(QIODevice::WriteOnly));
            wrong.write(name.endsWith("txt") ? "99999" : user.contents("move/before.xyz"));
        }
        QCOMPARE(user.run("move/check.sh", "/bin/sh"), 4);
    }

    void fivePointsMakeAFigureAfterARestart() {
        User user;
        user.open("--method III --q 0.5 --eta 0.2 --r 1 --error 0.2");
        for (int run = 1; run <= 5; ++run) {
            user.press("alt+s Tab");
            user.enter(QString::number(0.04 * run));
            user.press("F5");
            user.awaitFinished(run);
        }
        user.press("alt+u F2");
        user.enter("the densest");
        AWAIT(user.contents(user.kept().value(4) + "/note.txt") == "the densest\n");
        QCOMPARE(user.quit(), 0);

        user.open();
        user.await("Run 1");
        user.press("alt+u End shift+Home");
        user.look("five-points");
        user.pressUntil("alt+f e a", "Export All");
        user.press("Return");
        user.saveAs("Export All into", "figures");
        AWAIT(user.contents("figures/trend.csv").contains("\nseries,η,W / kT,error\n"));
        for (int run = 0; run < 5; ++run) {
            const QJsonValue w = user.resultsOf(user.kept().value(run)).value("points")[0]["W"];
            QVERIFY(user.contents("figures/trend.csv")
                        .contains(QString("\nr = 1,%1,%2")
                                      .arg(0.04 * (run + 1))
                                      .arg(w.toDouble(), 0, 'f', 12)
                                      .chopped(8)
                                      .toUtf8()));
        }
        QCOMPARE(user.quit(), 0);
        QCOMPARE(user.run("runs", DEPLETION_CLI), 0);
        QVERIFY(user.readAllStandardOutput().contains("the densest"));
    }

    void aFigureOfThePaperIsSetUpAndExported() {
        User user;
        user.open();
        user.press("alt+g 4");
        user.awaitFinished(1);
        user.look("figure-4");
        exportPlot(user, "histograms");
        QVERIFY(user.contents("histograms.svg").contains("Overlapping histograms") &&
                user.contents("histograms.svg").contains("q = 0.4"));
    }
};

const Suite<DesktopWorkbenchTest, QGuiApplication> suite;

} // namespace desktop_workbench_test

#include "desktop_workbench_test.moc"
