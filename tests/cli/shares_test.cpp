// `run --task`, `merge` and `slurm`. A real Slurm is in slurm_test.sh.

#include "tests/cli/program.h"
#include "tests/support/suite.h"

#include <QDir>

namespace shares_test {

namespace {

const QString smallRun = "--method III --q 0.5 --r 1,1.25 --replicas 2 --sweeps 1500 ";

} // namespace

class SharesTest : public ProgramTest {
    Q_OBJECT

private slots:
    void initTestCase() { QVERIFY(QFile::copy(INSTANT_SBATCH, path("sbatch"))); }

    void sharesEqualOneProcess_data() {
        QTest::addColumn<QString>("eta");
        QTest::newRow("run") << "0.1";
        QTest::newRow("series") << "0.05,0.1";
        QTest::newRow("wall") << "0.1 --geometry wall";
    }

    void sharesEqualOneProcess() {
        QFETCH(QString, eta);
        const QString name = QTest::currentDataTag();
        const auto in = [&](const QString& words) { return depletion(QString(words).replace('@', name)); };
        const QString run = "run " + smallRun + "--seed 7 --eta " + eta;
        QCOMPARE(in(run + " --out @-alone").status, 0);
        QCOMPARE(in(run + " --task set-up --out @-set-up").status, 0);
        QCOMPARE(in(run + " --task 0/3 --out @-0 --set-up @-set-up").status, 0);
        QCOMPARE(in(run + " --task 1/3 --out @-1 --threads 1").status, 0);
        const Result repeated = in(run + " --task 2/3 --out @-2 --set-up nowhere");
        QVERIFY(repeated.status == 0 && repeated.err.contains("repeated from the seed"));

        const Result early = in("merge @-1 --out @");
        QVERIFY(early.status == 2 && early.err.contains("shares 0/3, 2/3 are missing"));
        QVERIFY(!QFile::exists(path(name)));
        QVERIFY(in("resume @-1 --sweeps 1400").err.contains("fewer sweeps than its 1500"));
        QVERIFY(in("export @-1 --format csv --to -").err.contains("holds only share 1/3"));

        QCOMPARE(in("merge @-2 @-0 @-1 --out @").status, 0);
        QVERIFY(!contents(name + "/potential.csv").isEmpty());
        QCOMPARE(contents(name + "/potential.csv"), contents(name + "-alone/potential.csv"));
        QCOMPARE(in("merge @-2 @-0 @-1 --out @").status, 2);
        QCOMPARE(in("resume @ --sweeps 2000").out, in("resume @-alone --sweeps 2000").out);
    }

    void independentRunsArePooled() {
        const Result one = depletion("run " + smallRun + "--eta 0.1 --seed 1 --json --out one");
        QCOMPARE(depletion("run " + smallRun + "--eta 0.1 --seed 2 --out two").status, 0);
        const Result pool = depletion("merge one two --json --out pool");
        QCOMPARE(pool.status, 0);
        QCOMPARE(pool["pooled_with"][0]["seed"].toInt() + pool["settings"]["seed"].toInt(), 3);
        QCOMPARE(depletion("merge two one --json --out reversed").out, pool.out);
        QCOMPARE_LT(pool["points"][0]["error"].toDouble(1), 0.9 * one["points"][0]["error"].toDouble());
        QCOMPARE(depletion("resume pool --json")["points"], pool["points"]);
        QVERIFY(depletion("merge pool two --out again").err.contains("Seed 2 is given twice"));
    }

    void comparisonsArePooledOnlyMethodByMethod() {
        const QString run = "run --q 0.5 --eta 0.1 --r 1 --sweeps 500 ";
        depletion(run + "--method I,III --seed 1 --out these");
        depletion(run + "--method II,III --seed 2 --out those");
        QVERIFY(depletion("merge these those --out mixed").err.contains("compare different methods"));
    }

    void jobsWithTooFewSweepsCanGoOn() {
        NEEDS_LINUX("a shell");
        const QString settings = "--method III --q 0.5 --eta 0.2 --r 1,1.25 ";
        const auto submit = [&](const QString& words) {
            const Result written =
                depletion("slurm " + settings + words + " --tasks 2 --out more --overwrite --to more.sh");
            return written.err + depletion("PATH=" + path({}) + ":/usr/bin:/bin sh more.sh", "env").err;
        };
        QVERIFY(submit("--seed 1 --sweeps 20").contains("So few sweeps"));
        QVERIFY(depletion("export more --format extxyz --r 1.25 --to -").err.contains("still being set up"));
        QVERIFY(submit("--seed 1 --sweeps 1500").contains("move it away"));
        QVERIFY(QDir(path("more")).removeRecursively());
        QVERIFY(submit("--seed 2 --sweeps 1500").contains("< seed = 1"));
        QVERIFY(submit("--seed 1 --sweeps 10").contains("jobs of more sweeps"));
        QVERIFY(submit("--seed 1 --sweeps 1500").contains("Resuming task-1"));
        QCOMPARE(depletion("run " + settings + "--seed 1 --sweeps 1500 --out at-once").status, 0);
        QCOMPARE(contents("more/potential.csv"), contents("at-once/potential.csv"));
    }

    void badInputIsExplained_data() {
        QTest::addColumn<QString>("cause");
        QTest::newRow("run --task 0/2 --seed 1 --out x") << "try --sweeps";
        QTest::newRow("run --task 0/2 --seed 1 --sweeps 9 --error 0.1 --out x") << "Remove error";
        QTest::newRow("run --task 0/2 --sweeps 9 --out x") << "needs a seed";
        QTest::newRow("run --task 0/2 --seed 1 --sweeps 9") << "needs --out";
        QTest::newRow("run --task 2/2 --seed 1 --sweeps 9 --out x") << "the last is 1/2";
        QTest::newRow("run --set-up y --out x") << "needs --task";
        QTest::newRow("merge nowhere --out x") << "nowhere";
        QTest::newRow("merge nowhere") << "--out is missing";
        QTest::newRow("slurm --tasks 2 --out x") << "try --sweeps";
        QTest::newRow("slurm --preset paper --method VI --error 0.01 --tasks 2 --out x") << " --far-gap ";
        QTest::newRow("slurm --tasks 0 --sweeps 9 --out x") << "from 1 to 10000";
        QTest::newRow("slurm --tasks 2 --sweeps 9 --out .") << "new folder";
        QTest::newRow("slurm --tasks 2 --sweeps 9 --task 0/2 --out x") << "whole run";
    }

    void badInputIsExplained() {
        QFETCH(QString, cause);
        const Result result = depletion(QTest::currentDataTag());
        QCOMPARE(result.status, 2);
        QVERIFY2(result.err.contains(cause), qPrintable(result.err));
        QVERIFY(result.out.isEmpty() && !QFile::exists(path("x")));
    }

    void theUsersOptionsGoWhereTheyBelong_data() {
        QTest::addColumn<int>("number");
        QTest::newRow("--array=0-1%2 --dependency=afterok:77 --cpus-per-task=3 --mem-per-cpu=2G") << 1;
        QTest::newRow("-a %2 -dafterok:77 -c 3 --mem-per-cpu=2G") << 2;
    }

    void theUsersOptionsGoWhereTheyBelong() {
        NEEDS_LINUX("a shell");
        QFETCH(const int, number);
        const QString name = QString("options%1").arg(number);
        write("big.sh", depletion("slurm " + smallRun + "--eta 0.1 --tasks 2 --out " + name)
                            .out.replace("_memory=\n", "_memory=9G\n"));
        QCOMPARE(depletion("PATH=" + path({}) + ":/usr/bin:/bin sh big.sh " + QTest::currentDataTag(), "env").status,
                 0);
        const QStringList jobs = QString(contents(name + ".jobs/submitted")).split('\n');
        QVERIFY2(jobs[0].contains("set-up.log --dependency=afterok:77 --mem-per-cpu=2G work"), qPrintable(jobs[0]));
        QVERIFY(
            jobs[1].contains("%a.log --dependency=afterok:1 --array=0-1%2 --cpus-per-task=3 --mem-per-cpu=2G work"));
        QVERIFY(jobs[2].contains("merge.log --dependency=afterany:2 --mem-per-cpu=2G merge"));
        QVERIFY(jobs.filter("--mem=").isEmpty());
    }

    void theScriptSubmitsThreeDependentJobs() {
        NEEDS_LINUX("a shell");
        const QString name = "it's $(touch hurt) `touch hurt`";
        QCOMPARE(depletion("slurm " + smallRun + "--eta 0.1 --tasks 2 --to jobs.sh --out \"" + name + '"').status, 0);
        const Result submitted = depletion("PATH=" + path({}) + ":/usr/bin:/bin sh jobs.sh --time=5", "env");
        QVERIFY2(submitted.status == 0, qPrintable(submitted.err));

        const QList<QByteArray> jobs = contents(name + ".jobs/submitted").trimmed().split('\n');
        QCOMPARE(jobs.size(), 3);
        QVERIFY(jobs[1].contains("--dependency=afterany:1 --array=0-1") && jobs[1].contains("--time=5"));
        QVERIFY(jobs[2].contains("--dependency=afterany:2"));
        QVERIFY(!QFile::exists(path("hurt")) && !QFile::exists(path(name + ".jobs/hurt")));

        // The script has chosen one seed for all its tasks.
        QCOMPARE(depletion("run \"" + name + ".jobs/settings.toml\" --out by-itself").status, 0);
        QCOMPARE(contents(name + "/potential.csv"), contents("by-itself/potential.csv"));
    }
};

const depletion::testing::Suite<SharesTest> suite;

} // namespace shares_test

#include "shares_test.moc"
