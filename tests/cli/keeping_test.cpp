// No run is lost for want of a folder, and no file of the user's is destroyed.

#include "tests/cli/program.h"
#include "tests/support/suite.h"

#include <QDir>

namespace keeping_test {
namespace {

const QString small = "--method III --q 0.5 --r 1 --replicas 2 --seed 7 ";
const QString brief = "run " + small + "--eta 0.15 --sweeps 1500 ";

QString folderIn(const Result& result) {
    return result.err.section("Saved in ", 1).section('\n', 0, 0);
}

} // namespace

class KeepingTest : public ProgramTest {
    Q_OBJECT

    QStringList kept() const {
        return QDir(path("data/depletion-lab/runs")).entryList(QDir::Dirs | QDir::NoDotAndDotDot);
    }

    QJsonValue stored(const QString& folder, const char* key) const {
        return QJsonDocument::fromJson(contents(folder + "/results.json"))[key];
    }

private slots:
    void init() { QDir(path("data")).removeRecursively(); }

    void aShortRunThatFinishesLeavesNothing() {
        const Result result = depletion(brief);
        QVERIFY(result.status == 0 && !result.err.contains("Saved") && kept().isEmpty());
    }

    void aRunOfTenSecondsIsKept() {
        const Result result = depletion("run " + small + "--eta 0.15 --threads 1 --seconds 10.5 --json");
        QCOMPARE(result.status, 0);
        QCOMPARE(contents(folderIn(result) + "/results.json"), result.out);
    }

    void anUnconvergedRunCanBeResumed() {
        const Result result = depletion("run " + small + "--eta 0.15 --sweeps 5");
        QCOMPARE(result.status, 3);
        QCOMPARE(depletion("resume --sweeps 1500 " + folderIn(result)).out, depletion(brief).out);
    }

    void aRunThatIsKilledHadAFolderFromItsStart() {
        QProcess process;
        start(process, "run " + small + "--eta 0.15 --seconds 1000");
        QByteArray told;
        QTRY_VERIFY_WITH_TIMEOUT(told.append(process.readAllStandardError()).contains("Expected"), timeLimit);
        const auto folder = [this] { return "data/depletion-lab/runs/" + kept().value(0); };
        QTRY_VERIFY(QFile::exists(path(folder() + "/settings.toml"))); // long before the save at ten seconds
        process.kill();
        finish(process);
        QCOMPARE(depletion("resume --sweeps 1500 " + folder()).status, 0);
    }

    void resultsThatCannotBePrintedAreKept() {
        NEEDS_LINUX("/dev/full");
        QProcess process;
        process.setStandardOutputFile("/dev/full");
        start(process, brief);
        const Result result = finish(process);
        QCOMPARE(result.status, 1);
        QVERIFY2(stored(folderIn(result), "converged").toBool(), qPrintable(result.err));
    }

    void aDataFolderThatFailsStopsNoRun() {
        write("data", "");
        const Result result = depletion(brief);
        QVERIFY(QFile::remove(path("data")));
        QVERIFY2(result.status == 0 && result.err.contains("Warning: Cannot store"), qPrintable(result.err));
    }

    void aRunFollowsItsFolderAndLeavesTheNameToAnother() {
        NEEDS_LINUX("to move a folder that is in use");
        QProcess first;
        start(first, "run " + small + "--eta 0.1 --seconds 1000 --save-every 0.002 --threads 1 --out x");
        QTRY_VERIFY_WITH_TIMEOUT(QFile::exists(path("x/potential.csv")), timeLimit);
        QVERIFY(QDir().rename(path("x"), path("moved")));
        const Result second = depletion(brief + "--json --out x");
        interrupt(first);
        QCOMPARE(folderIn(finish(first)), QDir(path("moved")).canonicalPath());
        QCOMPARE(contents("x/results.json"), second.out);
        QCOMPARE(stored("moved", "settings")["eta"], 0.1);
    }

    void aRunGoesOnWithTheThreadsThatItCanGet() {
        NEEDS_LINUX("limits on a process");
#ifdef SANITIZED
        QSKIP("A sanitizer needs more addresses than this.");
#endif
        const QString run =
            "run --method III --depletant ideal --q 1 --eta 0.1 --r 1 --seed 1 --replicas 1024 --sweeps 300 ";
        QProcess process;
        limit(process, addresses, 4'096'000'000);
        start(process, run + "--threads 1024");
        const Result many = finish(process);
        QVERIFY2(!many.err.contains("Error"), qPrintable(many.err));
        QCOMPARE(many.out, depletion(run + "--threads 1").out);
    }

    void resumingOneRunOfASeriesRenewsTheJointResults() {
        QCOMPARE(depletion("run " + small + "--eta 0.1,0.15 --sweeps 1500 --out series").status, 0);
        const Result member = depletion("resume series/eta-0.15 --sweeps 3000 --json");
        QCOMPARE(stored("series", "runs")[1]["points"], member["points"]);
        QCOMPARE(contents("series/potential.csv"), depletion("export series --format csv --to -").out);
    }

    void aResumeThatCannotSaveChangesNothing() {
        NEEDS_LINUX("/dev/full");
        QCOMPARE(depletion(brief + "--out full").status, 0);
        const QByteArray before = contents("full/settings.toml");
        QVERIFY(QFile::link("/dev/full", path("full/checkpoint.bin.part")));
        QCOMPARE(depletion("resume full --sweeps 9000").status, 1);
        QCOMPARE(contents("full/settings.toml"), before);
    }

    void aDamagedRunIsNeitherExportedNorPooledUntilItIsResumed() {
        QCOMPARE(depletion(brief + "--out hurt").status +
                     depletion(QString(brief).replace("seed 7", "seed 8") + "--out sound").status,
                 0);
        const QByteArray table = contents("hurt/potential.csv");
        write("hurt/checkpoint.bin", contents("hurt/checkpoint.bin").chopped(1));
        for (const char* command : {"export hurt --format csv --to w.csv", "merge sound hurt --out pool"}) {
            const Result result = depletion(command);
            QVERIFY2(result.status == 2 && result.err.contains("damaged") && result.err.contains("resume"),
                     qPrintable(result.err));
        }
        QVERIFY(!QFile::exists(path("w.csv")));
        QCOMPARE(depletion("resume hurt").status, 0);
        QCOMPARE(depletion("export hurt --format csv --to -").out, table);
    }

    void aFileIsReplacedOnlyWhenAsked_data() {
        QTest::addColumn<QString>("command");
        QCOMPARE(depletion(brief + "--out source").status, 0);
        QTest::newRow("export") << "export source --format csv --to ";
        QTest::newRow("slurm") << "slurm source/settings.toml --tasks 2 --out jobs --to ";
    }

    void aFileIsReplacedOnlyWhenAsked() {
        QFETCH(const QString, command);
        write("mine", "precious");
        write("mine.part", "precious too");
        QFile::setPermissions(path("mine"), QFile::ReadOwner | QFile::WriteOwner);
        const auto permissions = QFile::permissions(path("mine"));
        const Result refused = depletion(command + "mine");
        QVERIFY(refused.status == 2 && refused.err.contains("--overwrite"));
        QCOMPARE(contents("mine"), "precious");

        QCOMPARE(depletion(command + "mine --overwrite").status, 0);
        QCOMPARE(contents("mine"), depletion(command + "-").out);
        QCOMPARE(QFile::permissions(path("mine")), permissions);
        QCOMPARE(contents("mine.part"), "precious too");
        for (const char* name : {"results.json", "potential.csv", "checkpoint.bin"}) {
            QVERIFY(depletion(command + "source/" + name + " --overwrite").err.contains("part of a stored run"));
        }
    }

    void aScriptNeverReplacesItsSettings() {
        write("s.toml", "sweeps = 100\n");
        QCOMPARE(depletion("slurm s.toml --tasks 2 --out jobs --to ./s.toml --overwrite").status, 2);
        QCOMPARE(contents("s.toml"), "sweeps = 100\n");
    }

    void twoExportsToOneNameDoNotMix() {
        QCOMPARE(depletion(brief + "--out racer").status, 0);
        const QString command = "export racer --format extxyz --every 20 --frames ";
        const std::array whole{depletion(command + "100 --to -").out, depletion(command + "150 --to -").out};
        for (const bool overwrite : {false, true}) {
            std::array<QProcess, 2> processes;
            start(processes[0], command + "100 --to box.xyz" + (overwrite ? " --overwrite" : ""));
            start(processes[1], command + "150 --to box.xyz" + (overwrite ? " --overwrite" : ""));
            QCOMPARE(finish(processes[0]).status + finish(processes[1]).status, overwrite ? 0 : 2);
            QCOMPARE(std::ranges::count(whole, contents("box.xyz")), 1);
        }
    }

    void anInterruptedExportLeavesNothing() {
        QCOMPARE(depletion(brief + "--out endless").status, 0);
        QVERIFY(QDir().mkdir(path("empty")));
        const auto files = [this] { return QDir(path("empty")).entryList(QDir::Files | QDir::Hidden); };
        QProcess process;
        start(process, "export endless --format extxyz --frames 100000 --every 100 --to empty/box.xyz");
        QTRY_VERIFY_WITH_TIMEOUT(!files().isEmpty(), timeLimit);
        const int status = interrupt(process);
        QCOMPARE(finish(process).status, status);
        QVERIFY(files().isEmpty());
    }
};

const depletion::testing::Suite<KeepingTest> suite;

} // namespace keeping_test

#include "keeping_test.moc"
