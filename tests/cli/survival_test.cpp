// A stored run outlives kills, damage, a full disk and a second writer.

#include "tests/cli/program.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QElapsedTimer>
#include <QRandomGenerator>
#include <QThread>

namespace survival_test {

namespace {

const int killsWanted = std::max(2, qEnvironmentVariableIntValue("DEPLETION_KILLS")); // for each case
const QString state = "--q 0.5 --r 1,1.25 --replicas 2 --seed 7 --json ";
const QString shortRun = "run --method III --eta 0.15 --sweeps 1500 " + state;

/// All of the results but the times.
QJsonValue numbersOf(const QJsonValue& results) {
    QJsonArray runs;
    for (const QJsonValue run : results["runs"].toArray()) {
        runs << numbersOf(run);
    }
    return QJsonArray{runs, results["points"], results["ln_p_far"], results["ended_by"]};
}

QJsonValue numbersOf(const Result& result) {
    return numbersOf(QJsonDocument::fromJson(result.out).object());
}

} // namespace

class SurvivalTest : public ProgramTest {
    Q_OBJECT

    QMap<QString, QByteArray> filesIn(const QString& folder) const {
        QMap<QString, QByteArray> files;
        for (const QString& name : QDir(path(folder)).entryList(QDir::Files)) {
            files[name] = contents(folder + '/' + name);
        }
        return files;
    }

    /// Until its first save has begun there is no run, and the user gives the first command again.
    QString toGoOn(const QString& command) const {
        return QFile::exists(path("killed/settings.toml")) ? "resume killed --json --save-every 0.002"
                                                           : command + " --out killed --save-every 0.002";
    }

private slots:
    void killsChangeNoDigit_data() {
        QTest::addColumn<QString>("options");
        for (const char* options : {"--method I --eta 0.2 --error 0.05", "--method II --eta 0.2 --sweeps 3000",
                                    "--method III --eta 0.2 --error 0.04", "--method IV --eta 0.1 --error 0.04",
                                    "--method V --eta 0.15 --sweeps 6000", "--method VI --eta 0.1 --error 0.1",
                                    "--method III --eta 0.1,0.15,0.2 --sweeps 5000"}) {
            QTest::newRow(options) << options;
        }
    }

    void killsChangeNoDigit() {
        QFETCH(QString, options);
        const QString command = "run " + state + options;
        QElapsedTimer timer;
        timer.start();
        const Result whole = depletion(command);
        QCOMPARE(whole.status, 0);
        const qint64 microseconds = timer.nsecsElapsed() / 1000;

        // With a save every 2 ms many kills fall within one. The first aims at the very first.
        QRandomGenerator random(1);
        QDir(path("killed")).removeRecursively();
        for (int kills = 0; kills < killsWanted;) {
            QProcess process;
            start(process, toGoOn(command));
            QThread::usleep(random.bounded(kills == 0 ? 15'000 : 20'000 + 2 * microseconds / (killsWanted + 1)));
            process.kill();
            const Result result = finish(process);
            QVERIFY2(!result.err.contains("Error") && !result.err.contains("damaged"), qPrintable(result.err));
            if (result.status == -1) {
                ++kills;
            } else {
                QCOMPARE(numbersOf(result), numbersOf(whole));
                QDir(path("killed")).removeRecursively();
            }
        }
        QCOMPARE(numbersOf(depletion(toGoOn(command))), numbersOf(whole));
    }

    void aFirstSaveThatWasCutShortLosesNothing() {
        const Result whole = depletion(shortRun + "--out begun");
        for (const char* name : {"checkpoint.bin", "checkpoint.previous.bin", "results.json", "potential.csv"}) {
            QVERIFY(QFile::remove(path("begun/") + name));
        }
        QCOMPARE(depletion(shortRun + "--out begun").status, 2);
        QCOMPARE(numbersOf(depletion("resume begun --json")), numbersOf(whole));
    }

    void aFinishedRunGoesOnToASmallerError() {
        QCOMPARE(depletion("run --method III --eta 0.15 --error 0.1 --out finer " + state).status, 0);
        const Result finer = depletion("resume finer --error 0.03 --json");
        QVERIFY(finer["error_met"].toBool());
        QCOMPARE_LE(finer["points"][0]["error"].toDouble(1), 0.03);
    }

    void damageFallsBackAndSaysSo() {
        const Result whole = depletion(shortRun + "--out hurt");
        QByteArray damaged = contents("hurt/checkpoint.bin");
        damaged[damaged.size() / 2] ^= 1;
        write("hurt/checkpoint.bin", damaged);
        Result resumed = depletion("resume hurt --json");
        QVERIFY2(resumed.err.contains("checkpoint.bin is damaged") && resumed.err.contains("previous"),
                 qPrintable(resumed.err));
        QCOMPARE(numbersOf(resumed), numbersOf(whole));
        QCOMPARE(contents("hurt/checkpoint.damaged.bin"), damaged);

        QFile::remove(path("hurt/checkpoint.bin"));
        QCOMPARE(numbersOf(depletion("resume hurt --json")), numbersOf(whole));

        // An older one must not stand in for what a newer release wrote.
        write("hurt/checkpoint.bin", "depletion-checkpoint 99 0\n");
        resumed = depletion("resume hurt");
        QVERIFY(resumed.status == 2 && resumed.err.contains("has format 99"));

        write("hurt/checkpoint.bin", damaged);
        write("hurt/checkpoint.previous.bin", {});
        const auto before = filesIn("hurt");
        resumed = depletion("resume hurt");
        QVERIFY(resumed.status == 2 && resumed.err.contains("no sound previous"));
        QVERIFY(filesIn("hurt") == before);
    }

    void aFullDiskDestroysNothing() {
        NEEDS_LINUX("/dev/full");
        QCOMPARE(depletion(shortRun + "--out full").status, 0);
        const auto before = filesIn("full");
        QVERIFY(QFile::link("/dev/full", path("full/checkpoint.bin.part")));
        Result result = depletion("resume full");
        QVERIFY2(result.status == 1 && result.err.contains("checkpoint.bin: No space left"), qPrintable(result.err));
        QVERIFY(filesIn("full") == before);

        // This one fails half-way through the file.
        QProcess process;
        limit(process, fileSize, 10'000);
        start(process, "resume full");
        result = finish(process);
        QVERIFY2(result.status == 1 && result.err.contains("File too large"), qPrintable(result.err));
        QVERIFY(filesIn("full") == before);
        QCOMPARE(depletion("resume full").status, 0);
    }

    void aFolderThatVanishesLeavesTheRunAmongTheUsersData() {
        QProcess process;
        start(process, "run --method III --eta 0.15 --seconds 1000 --out gone " + state);
        QByteArray told;
        QTRY_VERIFY_WITH_TIMEOUT(told.append(process.readAllStandardError()).contains("Expected"), timeLimit);
        // Some of Windows' file systems keep the emptied folder while its lock is open.
        const bool vanished = QDir(path("gone")).removeRecursively();
#ifndef Q_OS_WIN
        QVERIFY(vanished);
#endif
        const int interrupted = interrupt(process);
        const Result result = finish(process);
        QCOMPARE(result.status, vanished ? 1 : interrupted);
        const QString rescued = result.err.section("Saved in ", 1).section('\n', 0, 0);
        QCOMPARE(depletion("resume --sweeps 1500 " + rescued).status, 0);
    }

    void aReadOnlyFolderIsNamedAndCanStillBeRead() {
        NEEDS_LINUX("chmod");
        QCOMPARE(depletion(shortRun + "--out kept").status, 0);
        const auto before = filesIn("kept");
        QVERIFY(QFile::copy(DEPLETION_PROGRAM, path("program")));
        QCOMPARE(depletion("-R a+rX,a-w kept", "chmod").status + depletion("a+rx . program", "chmod").status, 0);
        // Root may write anywhere.
        const auto asUser = [this](const QString& arguments) {
            QProcess process;
            withoutRoot(process);
            start(process, arguments, path("program"));
            return finish(process);
        };
        const Result result = asUser("resume kept");
        QVERIFY2(result.status == 1 && result.err.contains("kept: Permission denied"), qPrintable(result.err));
        QVERIFY(asUser(shortRun + "--out kept/below").err.contains("Permission denied"));
        QCOMPARE(asUser("export kept --format csv --to -").out, before["potential.csv"]);
        QVERIFY(filesIn("kept") == before);
        depletion("-R u+w kept", "chmod");
    }

    void twoProcessesCannotWriteOneRun() {
        QProcess first;
        start(first, "run --method III --eta 0.1,0.15 --seconds 1000 --out busy " + state);
        QTRY_VERIFY_WITH_TIMEOUT(QFile::exists(path("busy/potential.csv")), timeLimit);
        for (const char* second : {"resume busy", "resume busy/eta-0.1", "resume busy/eta-0.15/../."}) {
            const Result result = depletion(second);
            QVERIFY2(result.status == 2 && result.err.contains("in use"), qPrintable(result.err));
        }
        QCOMPARE(depletion(shortRun + "--out busy").status, 2);
        QCOMPARE(depletion("export busy --format csv --to -").status, 0);
        first.kill();
        first.waitForFinished();
        QCOMPARE(depletion("resume busy --sweeps 1500").status, 0);
    }

    void ofSeveralThatStartAtOnceOneGetsTheFolder() {
        std::array<QProcess, 6> processes;
        for (QProcess& process : processes) {
            start(process, shortRun + "--out raced");
        }
        QCOMPARE(std::ranges::count_if(processes, [](QProcess& process) { return finish(process).status == 0; }), 1);
    }
};

const depletion::testing::Suite<SurvivalTest> suite;

} // namespace survival_test

#include "survival_test.moc"
