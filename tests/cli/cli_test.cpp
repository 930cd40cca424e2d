#include "tests/cli/program.h"
#include "tests/support/suite.h"

#include <QRegularExpression>

#include <cmath>

namespace cli_test {

namespace {

const QString smallRun = "run --method III --q 0.5 --eta 0.15 --r 1,1.25 --replicas 2 --seed 7 --json ";

} // namespace

class CliTest : public ProgramTest {
    Q_OBJECT

private slots:
    void theoryKeepsItsContract() {
        const Result result = depletion("theory --q 0.1 --eta 0.32 --r 1,1.05 --json");
        QCOMPARE(result.status, 0);
        const QJsonValue contact = result["points"][0];
        QCOMPARE(contact["r"].toDouble(), 1.0);
        QCOMPARE(contact["asakura_oosawa"].toDouble(), -5.12);
        for (const auto& [key, value] :
             {std::pair("third_order", -5.888), {"derjaguin", -1.881}, {"morphometric", -4.943}, {"dft", -5.206}}) {
            QCOMPARE_LT(std::abs(contact[key].toDouble() - value), 0.02);
            QCOMPARE_GT(result["points"][1][key].toDouble(), 0);
        }
        QVERIFY(depletion("theory --q 0.1 --eta 0.32 --r 1").out.contains("-5.12"));
        QCOMPARE(depletion("theory --q 0.1 --eta 0,32").status, 2);
        QCOMPARE(depletion("theory --q 0.1 --eta 0.3 --sweeps 5").status, 2);
    }

    void aLessonsExitStatusTellsWhetherItsClaimsHold() {
        const auto status = [this](const QByteArray& claim) {
            write("own.md", "# T\n## S\n```run\nq = 0.5\neta = 0.3\ndepletant = 'ideal'\nr = 1\n```\n```claims\n" +
                                claim + "\n```\n");
            return depletion("lesson own.md --seed 1").status;
        };
        QCOMPARE(status("W(1) = -1.2"), 0);
        QCOMPARE(status("W(1) > 0"), 1);
        QCOMPARE(status("W(1) is deep"), 2);
        QCOMPARE(depletion("lesson 99").status, 2);
    }

    void jsonKeepsItsContract() {
        const Result result = depletion(smallRun + "--sweeps 1500");
        QCOMPARE(result.status, 0);
        QVERIFY(result.err.contains("Expected time"));
        QCOMPARE(result["format"].toInt(), 1);
        QVERIFY(!result["version"].toString().isEmpty());
        QCOMPARE(result["settings"]["method"].toString(), "umbrella");
        QCOMPARE(result["settings"]["seed"].toInt(), 7);
        QCOMPARE_GT(result["cpu_seconds"].toDouble(), 0);
        QCOMPARE_LT(result["ln_p_far"]["value"].toDouble(), -4);
        QCOMPARE_GT(result["ln_p_far"]["error"].toDouble(), 0);
        const QJsonValue point = result["points"][1];
        QCOMPARE(point["r"].toDouble(), 1.25);
        QVERIFY(point["W"].isDouble() && point["error"].toDouble() > 0 && point["converged"].toBool());
    }

    void tableIsTheDefault() {
        const Result result = depletion("run --method III --eta 0 --r 1.5");
        QCOMPARE(result.status, 0);
        QCOMPARE(QString(result.out).split('\n').at(1).simplified(), "1.5000 1.2500 0.0000 0.0000");
    }

    void spentBudgetGivesStatus3AndNulls() {
        const Result result = depletion(smallRun + "--sweeps 1");
        QCOMPARE(result.status, 3);
        QVERIFY(result["points"][0]["W"].isNull() && result["points"][0]["error"].isNull());
        QVERIFY(!result["points"][0]["converged"].toBool(true));
    }

    void badInputGivesStatus2_data() {
        QTest::addColumn<QString>("cause");
        QTest::newRow("run --q 0") << "q must be a number from 0.01 to 1";
        QTest::newRow("run --q -1") << "q must be a number from 0.01 to 1";
        QTest::newRow("run --q nan") << "q must be a number from 0.01 to 1";
        QTest::newRow("run --eta 0.6") << "eta must be a number from 0 to 0.45";
        QTest::newRow("run --r 0.5") << "r must be numbers from 1 to 10";
        QTest::newRow("run --q 0.1 --r 3 --box 3.5,2,2") << "box must be at least";
        QTest::newRow("run --method I,II --eta 0.1,0.2") << "Only one of method and eta";
        QTest::newRow("run --method IV --probe shell") << "does not use the setting probe";
        QTest::newRow("run --method IV --box 9,8,8") << "must be a cube";
        QTest::newRow("run --q 0.1 --q 0.2") << "--q";
        QTest::newRow("run --colour red") << "--colour";
        QTest::newRow("run missing.toml") << "missing.toml";
        QTest::newRow("resume missing") << "no folder missing";
        QTest::newRow("bulk --eta 0.5") << "eta must be";
        QTest::newRow("bulk --q 0.5") << "--q";
    }
    void badInputGivesStatus2() {
        QFETCH(QString, cause);
        const Result result = depletion(QTest::currentDataTag());
        QCOMPARE(result.status, 2);
        QVERIFY2(result.err.contains(cause), qPrintable(result.err));
        QVERIFY(result.out.isEmpty());
    }

    void optionsOverrideTheFileAndTheFileThePreset() {
        QFile file(path("mine.toml"));
        QVERIFY(file.open(QIODevice::WriteOnly));
        file.write("preset = \"paper\"\neta = 0.1\nq = 0.3\nseconds = 500\n");
        file.close();
        const QJsonValue settings = depletion("run mine.toml --q 0.5 --sweeps 1 --json")["settings"];
        QCOMPARE(settings["q"].toDouble(), 0.5);
        QCOMPARE(settings["eta"].toDouble(), 0.1);
        QCOMPARE(settings["seconds"].toDouble(), 500);
        QCOMPARE(settings["r"].toArray().size(), 31);
    }

    void seriesIsPrintedStoredAndResumedAsOne() {
        const QString series = "run --method II --q 0.5 --eta 0.05,0.1 --r 1 --seed 7 --json ";
        QCOMPARE(depletion(series + "--sweeps 1000 --out series")["runs"].toArray().size(), 2);
        const Result resumed = depletion("resume series --sweeps 2000 --json");
        QCOMPARE(resumed.status, 0);
        QCOMPARE(resumed["format"].toInt(), 1);
        QCOMPARE(resumed["runs"][1]["settings"]["eta"].toDouble(), 0.1);
        QCOMPARE(resumed["runs"][1]["points"], depletion(series + "--sweeps 2000")["runs"][1]["points"]);
    }

    void aSeriesInTheSizeOfAGoesByTheGap() {
        const QString series = "run --method III --q 0.5 --eta 0.1 --size-a 1,3.0 --seed 7 --sweeps 1500 ";
        const Result table = depletion(series + "--gap 0 --out sizes");
        QVERIFY2(table.out.contains("size of A") && table.out.count("   0.0000 ") == 2, table.out);
        const Result resumed = depletion("resume sizes --gap 0.5 --json");
        QCOMPARE(resumed["varied"].toString(), "size_a");
        QCOMPARE(resumed["runs"][1]["points"][1]["r"].toDouble(), 2.25);
        QCOMPARE(resumed["runs"][1]["points"], depletion("run sizes/settings.toml --json")["runs"][1]["points"]);
        QVERIFY(contents("sizes/potential.csv").startsWith("q,eta,size_a,method,"));

        const Result inside = depletion(series + "--r 1.5");
        QVERIFY2(inside.status == 2 && inside.err.contains("from 2 to 11"), qPrintable(inside.err));
        const Result theory = depletion("theory --geometry wall --q 0.5 --eta 0.1 --gap 0 --json");
        QVERIFY(std::abs(theory["points"][0]["asakura_oosawa"].toDouble() + 0.7) < 1e-12);
    }

    void comparisonSaysWhetherMethodsAgree() {
        const Result result = depletion("run --method all --depletant ideal --q 0.5 --r 1 --probe shell --seed 7");
        QCOMPARE(result.status, 0);
        QCOMPARE(result.out.count("yes, within"), 6);
        QVERIFY2(result.err.contains("probe is dropped for cluster, constrained"), qPrintable(result.err));
    }

    void auditChangesNoDigit() {
        const Result audited = depletion(smallRun + "--sweeps 1500 --audit");
        QCOMPARE(audited.status, 0);
        QVERIFY(audited.err.contains(QRegularExpression("Passed [1-9][0-9]* audits")));
        QCOMPARE(audited["points"], depletion(smallRun + "--sweeps 1500")["points"]);
    }

    void inspectKeepsItsContract() {
        QFile file(path("two.xyz"));
        QVERIFY(file.open(QIODevice::WriteOnly));
        file.write("3\n\nH 0.2 0 0\nH 7.7 0 0\nH 0 2 0\n");
        file.close();
        const QString command = "inspect two.xyz --diameter 1 --first-id 1 --probe-at -0.1,0,0 --probe-diameter 4";
        const Result result = depletion(command + " --box 8,8,8 --json");
        QCOMPARE(result.status, 0);
        QCOMPARE(result["particles"].toInt(), 3);
        QCOMPARE(result["overlapping_pairs"].toInt(), 1);
        QCOMPARE(result["probe_overlaps"].toInt(), 1);
        QCOMPARE(result["probe"]["ids"][0].toInt(), 3);
        QVERIFY(depletion(command + " --box 8,8,8").out.contains("The deepest, 1 and 2, are 0.5 apart."));

        const Result refused = depletion(command);
        QCOMPARE(refused.status, 2);
        QVERIFY(refused.out.isEmpty() && refused.err.contains("--box"));
    }

    void autoSaysWhatItPicked() {
        const Result result = depletion("run --depletant ideal --r 1 --json");
        QVERIFY(result["automatic"].toArray().contains("method"));
        QVERIFY2(result.err.contains("V · Constrained cluster (chosen automatically)"), qPrintable(result.err));
    }

    void resumeEqualsOneRun() {
        QCOMPARE(depletion(smallRun + "--sweeps 1000 --out \"my σ run é\"").status, 0);
        QVERIFY(QFile::exists(path("my σ run é/checkpoint.bin")));
        QCOMPARE(depletion(smallRun + "--sweeps 1000 --out \"my σ run é\"").status, 2);
        const Result resumed = depletion("resume \"my σ run é\" --sweeps 2000 --r 1.5 --threads 1 --json");
        QCOMPARE(resumed.status, 0);
        QCOMPARE(resumed["points"].toArray().size(), 3);
        QCOMPARE(resumed["points"], depletion("run \"my σ run é/settings.toml\" --json")["points"]);
    }

    void signalLeavesARunThatResumes_data() {
        QTest::addColumn<int>("signal");
        QTest::newRow("Ctrl-C") << SIGINT;
        QTest::newRow("SIGTERM") << SIGTERM;
    }
    void signalLeavesARunThatResumes() {
        QFETCH(int, signal);
        QProcess process;
        process.setReadChannel(QProcess::StandardError);
        start(process, smallRun + "--sweeps 1e9");
        while (!process.peek(10000).contains("Expected time")) {
            QVERIFY(process.waitForReadyRead(timeLimit));
        }
        QTest::qSleep(50);
        const int status = interrupt(process, signal);
        const Result stopped = finish(process);
        QCOMPARE(stopped.status, status);
        QCOMPARE(stopped["ended_by"].toString(), "unfinished");

        const QString folder = stopped.err.section("Saved in ", 1).section('\n', 0, 0);
        QVERIFY(QDir::fromNativeSeparators(folder).startsWith(path("data")));
        const int made = stopped["ln_p_far"]["sweeps"].toInt() + stopped["points"][0]["sweeps"].toInt() +
                         stopped["points"][1]["sweeps"].toInt();
        const QString budget = QString("--sweeps %1").arg(made + 1000);
        const Result resumed = depletion(QString("resume \"%1\" --json %2").arg(folder, budget));
        QCOMPARE(resumed.status, 0);
        QCOMPARE(resumed["points"], depletion(smallRun + budget)["points"]);
    }

    void bulkReportsActivityAndEta() {
        const Result result = depletion("bulk --eta 0.2 --error 0.002 --seed 1 --json");
        QCOMPARE(result.status, 0);
        QCOMPARE_LT(std::abs(result["activity"].toDouble() - 4.52916), 1e-5);
        QCOMPARE_LT(std::abs(result["eta"]["value"].toDouble() - 0.2), 4 * result["eta"]["error"].toDouble());
    }
};

const depletion::testing::Suite<CliTest> suite;

} // namespace cli_test

#include "cli_test.moc"
