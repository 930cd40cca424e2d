// Test cases for another program, the list of runs, and the data of the plots.

#include "tests/cli/program.h"
#include "tests/support/suite.h"

namespace workbench_test {

class WorkbenchTest : public ProgramTest {
    Q_OBJECT

    /// The cases that a program with this bug gets wrong, each with what the check says.
    QMap<QString, QString> failuresWith(const QString& bug) const {
        QMap<QString, QString> failures;
        if (const Result answered = depletion(QString("\"%1\" cases %2").arg(OWN_PROGRAM, bug), "/usr/bin/python3");
            answered.status != 0) {
            return {{"the program itself", answered.err}};
        }
        for (const QString& name : QDir(path("cases")).entryList(QDir::Dirs | QDir::NoDotAndDotDot)) {
            if (const Result check = depletion("cases/" + name + "/check.sh", "/bin/sh"); check.status != 0) {
                failures[check.status == 4 ? name : "the check of " + name] = check.out + check.err;
            }
        }
        return failures;
    }

private slots:
    void theCasesFindPlantedBugs() {
        NEEDS_LINUX("a shell");
        QCOMPARE(depletion("cases --out cases --seed 1").status, 0);
        QCOMPARE(failuresWith({}).values(), QStringList());
        QCOMPARE(failuresWith("touching").keys(), QStringList{"probe-touching"});
        QCOMPARE(failuresWith("ideal-as-hard").keys(), QStringList{"cluster-ideal"});
        QVERIFY(failuresWith("a-stays").value("cluster-takes-a").contains("The first, 0, stayed where it was"));
        const QMap<QString, QString> noImage = failuresWith("no-image");
        QVERIFY(noImage.value("probe-corner").contains("periodic image"));
        QVERIFY(noImage.contains("cluster-wraps") && noImage.contains("mirror-wraps"));
        QVERIFY(!noImage.contains("probe-shell") && !noImage.contains("cluster-small"));
    }

    void theCasesFollowTheirSeedAndReplaceNothingUnasked() {
        QCOMPARE(depletion("cases --out first --seed 2").status, 0);
        const QByteArray box = contents("first/cluster-deep/before.xyz");
        const Result again = depletion("cases --out first --seed 3");
        QVERIFY(again.status == 2 && again.err.contains("--overwrite"));
        QCOMPARE(depletion("cases --out second --seed 2").status, 0);
        QCOMPARE(contents("second/cluster-deep/before.xyz"), box);
        QCOMPARE(depletion("cases --out first --seed 3 --overwrite").status, 0);
        QVERIFY(contents("first/cluster-deep/before.xyz") != box);
    }

    void keptRunsAreListed() {
        QCOMPARE(depletion("runs").out, "No run is kept yet.\n");
        for (const QString eta : {"0.1", "0.2"}) {
            QCOMPARE(depletion("run --method III --q 0.5 --r 1 --sweeps 1 --eta " + eta).status, 3);
        }
        const QStringList rows = QString(depletion("runs").out).split('\n', Qt::SkipEmptyParts);
        QCOMPARE(rows.size(), 3);
        QVERIFY2(rows[2].simplified().startsWith("0.5 0.2 hard 1") && rows[2].contains(" η "), qPrintable(rows[2]));
        QVERIFY(rows[2].contains("not converged") && QFile::exists(rows[2].section("  ", -1) + "/results.json"));
        QVERIFY(depletion("runs --csv").out.contains(",0.5,0.1,hard,pair,1,umbrella,1,0,"));
    }

    void everyPlotComesOutWithItsState() {
        QCOMPARE(depletion("run --method I --q 0.5 --eta 0.1,0.2 --r 1,1.25 --error 0.2 --seed 1 --out series").status,
                 0);
        QCOMPARE(depletion("export series --format plots --r 1.25 --to plots").status, 0);
        const QStringList files = QDir(path("plots/eta-0.2")).entryList(QDir::Files);
        QCOMPARE(files, (QStringList{"depletion-potential.csv", "stage-of-the-probe.csv", "unfolded-stages.csv",
                                     "weights.csv"}));
        for (const QString& file : files) {
            const QByteArray text = contents("plots/eta-0.2/" + file);
            QVERIFY2(text.contains("\n# q = 0.5, η = 0.2, hard depletants\n# method expanded, ") &&
                         text.contains("seed 1, r = 1.25 shown\nseries,"),
                     text.left(300));
        }
        QVERIFY(contents("plots/eta-0.2/stage-of-the-probe.csv")
                    .contains("series,sweeps,stage m,λ,CPU time / s\nr = 1.25,"));
        const double measured =
            QJsonDocument::fromJson(contents("series/results.json"))["runs"][1]["points"][1]["W"].toDouble();
        QCOMPARE(contents("plots/trend.csv").trimmed().split('\n').back().split(',').at(2).toDouble(), measured);
        QCOMPARE(depletion("export series --format plots --to plots").status, 2);
        QCOMPARE(depletion("export series --format plots --to -").status, 2);
    }
};

const depletion::testing::Suite<WorkbenchTest> suite;

} // namespace workbench_test

#include "workbench_test.moc"
