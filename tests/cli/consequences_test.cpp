// What follows from a curve, by the command line: the lab, B₂*, grids, tables, suspensions and phases.

#include "tests/cli/program.h"
#include "tests/support/suite.h"

#include <cmath>

namespace consequences_test {

class ConsequencesTest : public ProgramTest {
    Q_OBJECT

    Result run_;

private slots:
    void initTestCase() {
        run_ = depletion("run --depletant ideal --q 1/10 --eta 0.24 --error 0.02 --seed 1 --out curve --json");
        QCOMPARE(run_.status, 0);
        QCOMPARE(depletion("run --depletant ideal --r 1 --error 0.1 --out point").status, 0);
        QCOMPARE(depletion("run --depletant ideal --geometry wall --error 0.1 --out wall").status, 0);
    }

    void aCompleteCurveHasItsVirial() {
        const double exact = depletion("theory --q 0.1 --eta 0.24 --json")["B2"]["asakura_oosawa"].toDouble();
        QVERIFY(std::abs(exact + 0.99) < 0.005);
        QVERIFY(std::abs(run_["B2"]["value"].toDouble() - exact) < 4 * run_["B2"]["error"].toDouble());
        QCOMPARE(contents("curve/results.json"), run_.out);
        QCOMPARE(depletion("lab curve --diameter-nm 500 --json")["B2"], run_["B2"]);
        const Result again = depletion("resume curve");
        QVERIFY2(again.err.contains("Finished: every error is at most"), qPrintable(again.err));
        QVERIFY(!contents("point/results.json").contains("B2") &&
                contents("wall/results.json").contains("surface_excess"));
    }

    void theLabAddsTheDirectForcesAndComparesData() {
        const QString sample = "lab curve --diameter-nm 1000 --salt-mM 1 --potential-mV -25 --json ";
        const QJsonValue point = depletion(sample)["points"][4];
        QCOMPARE(point["gap_nm"].toDouble(), 50);
        QVERIFY(std::abs(point["total"].toDouble() - point["W"].toDouble() - 1.7538) < 1e-3);
        QVERIFY(std::abs(point["force_pN"].toDouble() + 0.1556) < 4 * point["force_error_pN"].toDouble());

        write("table.csv", "r (µm);U (kT);error\n1,05;" +
                               QByteArray::number(point["total"].toDouble() + 0.5).replace('.', ',') +
                               ";0,1\n0,9;3;0,1\n1,5;0,5;0,1\n");
        const QJsonValue data = depletion(sample + "--data table.csv")["data"];
        QCOMPARE(data["rows"].toInt(), 2);
        QVERIFY(std::abs(data["rms"].toDouble() - 0.5) < 1e-4 && std::abs(data["chi2"].toDouble() - 50) < 1);
        QVERIFY(depletion(sample + "--data table.csv --shift-kT -0.5")["data"]["rms"].toDouble(1) < 1e-4);
    }

    void aSampleNamesTheRunThatItNeeds() {
        const QString polymer = " --diameter-nm 1000 --gyration-nm 50 --molar-mass-kDa 1000 --mg-per-mL 0.761";
        QVERIFY(depletion("lab" + polymer).out.contains("depletion run --q 0.1 --eta 0.24 --depletant ideal"));
        QVERIFY(depletion("lab curve" + polymer).out.contains("stay dispersed"));
        QCOMPARE(depletion("lab wall" + polymer).status, 2);
    }

    void listsMakeAGridThatResumes() {
        const Result grid =
            depletion("run --depletant ideal --q 1/5,0.25 --eta 0.35,0.6 --error 0.05 --seed 1 --out grid");
        QCOMPARE(grid.status, 0);
        QVERIFY2(grid.out.contains("At q = 0.25, B₂* crosses −1.5 at η = 0.4"), grid.out);
        const Result again = depletion("resume grid --error 0.04 --json");
        QCOMPARE(again["varied"].toString(), "q,eta");
        QCOMPARE(again["runs"][1]["settings"]["eta"].toDouble(), 0.6);
        QCOMPARE(again["B2_crossings"][1]["q"].toDouble(), 0.25);
        QVERIFY(QFile::exists(path("grid/q-0.25_eta-0.35/checkpoint.bin")));
        QCOMPARE(depletion("run grid/settings.toml --error 0.2 --json")["runs"].toArray().size(), 4);
        QVERIFY(contents("grid/potential.csv").split('\n').at(2).startsWith("0.2,0.35,"));
        QCOMPARE(depletion("theory --q 83/1100,1/10 --eta 0.1,0.2 --json")["runs"][0]["settings"]["q"].toDouble(),
                 83.0 / 1100);
    }

    void theEvenTableStartsAtTheCoreAndEndsAtZero() {
        QList<QList<double>> rows;
        for (const QByteArray& line : depletion("export curve --format table --to -").out.trimmed().split('\n')) {
            if (const QList<QByteArray> cells = line.split(' '); !line.startsWith('#')) {
                rows.append({cells.at(0).toDouble(), cells.at(1).toDouble(), cells.at(2).toDouble()});
            }
        }
        QCOMPARE(rows.front()[0], 1.0);
        QVERIFY(std::abs(rows.front()[1] - run_["points"][0]["W"].toDouble()) < 1e-8);
        QCOMPARE(rows.back(), QList<double>({1.15, 0, 0}));
        for (qsizetype i = 1; i < rows.size(); ++i) {
            QVERIFY(std::abs(rows[i][0] - rows[i - 1][0] - 0.0005) < 1e-10);
            QVERIFY(std::abs((rows[i - 1][1] - rows[i][1]) / 0.0005 - (rows[i - 1][2] + rows[i][2]) / 2) < 0.02);
        }
    }

    void aSuspensionAndThePhasesGiveTheirNumbers() {
        const QString asked = "suspension curve --phi 0.1 --spheres 200 --seed 1 --error 0.02 --json";
        const Result first = depletion(asked);
        QCOMPARE(first.status, 0);
        QVERIFY(first["energy"]["value"].toDouble() < -0.5 && first["contact"]["value"].toDouble() > 20);
        QCOMPARE(first["g"][0]["r"].toDouble(), 1.005);
        QCOMPARE(depletion(asked).out, first.out);
        QCOMPARE(depletion("suspension --theory dft --q 0.2 --eta 0.2 --phi 0.1 --sweeps 10").status, 3);
        const Result phases = depletion("phases --q 0.6 --json");
        QVERIFY(phases["critical"]["stable"].toBool() && phases["binodals"]["gas_liquid"].toArray().size() > 20);
    }

    void badInputNamesItsCause_data() {
        QTest::addColumn<QString>("cause");
        QTest::newRow("lab point --diameter-nm 100") << "The lab needs converged points";
        QTest::newRow("lab curve") << "diameter";
        QTest::newRow("lab curve --diameter-nm 0") << "must be from 1";
        QTest::newRow("lab curve --diameter-nm 1,5") << "decimal point";
        QTest::newRow("lab curve --diameter-nm 100 --density-difference 50") << "above a wall";
        QTest::newRow("lab nowhere --diameter-nm 100") << "no folder";
        QTest::newRow("export point --format table --to -") << "A table needs converged points";
        QTest::newRow("suspension point --phi 0.1") << "A suspension needs converged points";
        QTest::newRow("suspension wall --phi 0.1") << "at a wall";
        QTest::newRow("suspension curve --phi 0.75") << "can be placed";
        QTest::newRow("suspension curve --phi 0.1 --eta 0.2") << "its own eta";
        QTest::newRow("suspension --phi 0.1") << "--theory";
        QTest::newRow("suspension --theory magic --phi 0.1") << "asakura_oosawa";
        QTest::newRow("phases --q 0.1,0.2") << "one value";
        QTest::newRow("theory --q 1/0") << "q must be";
        QTest::newRow("theory --q 0.01:1:0.01 --eta 0.1,0.2") << "at most 100 combinations";
    }

    void badInputNamesItsCause() {
        QFETCH(const QString, cause);
        const Result result = depletion(QTest::currentDataTag());
        QCOMPARE(result.status, 2);
        QVERIFY2(result.err.contains(cause), qPrintable(result.err));
    }
};

const depletion::testing::Suite<ConsequencesTest> suite;

} // namespace consequences_test

#include "consequences_test.moc"
