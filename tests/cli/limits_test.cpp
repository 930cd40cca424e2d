// Past a limit the refusal comes before any large allocation.

#include "tests/cli/program.h"
#include "tests/support/suite.h"

#include <QRegularExpression>

namespace limits_test {

class LimitsTest : public ProgramTest {
    Q_OBJECT

    /// It takes no room on the disk.
    void writeHuge(const QString& name, const QByteArray& head, qint64 size) const {
        write(name, head);
        QVERIFY(QFile::resize(path(name), size));
    }

private slots:
    void initTestCase() {
        write("deep.toml", QByteArray("a.").repeated(40'000) + "b = 1\n");
        write("header.toml", "[" + QByteArray("1. '#,'.").repeated(20'000) + "b]\n");
        write("claim.xyz", "9999999\n\nHe 0 0 0\n");
        write("claim.dump", "ITEM: NUMBER OF ATOMS\n99999999999\nITEM: ATOMS x y z\n0 0 0\n");
        writeHuge("many.xyz", "12000000\n\n" + QByteArray("He 0 0 0\n").repeated(10'000), 600'000'000);
        QFile::copy(INPUTS "/gsd/bad-huge-count", path("claim.gsd"));
        // Qt's stream of zlib between a header and a trailer of gzip: the checksum and the length of these zeros.
        const QByteArray deflated = qCompress(QByteArray(10'000'000, 0)).mid(6).chopped(4);
        const QByteArray member =
            QByteArray::fromHex("1f8b0800000000000003") + deflated + QByteArray::fromHex("cba53b3e80969800");
        write("bomb.gz", member.repeated(400));
        for (const char* name : {"huge.xyz", "huge.toml", "huge.md"}) {
            writeHuge(name, "1\n", 3'000'000'000);
        }
    }

    void refusalIsCheap_data() {
        QTest::addColumn<QString>("arguments");
        QTest::addColumn<QString>("cause");
        const auto add = [](const char* arguments, const char* cause) {
            QTest::newRow(arguments) << arguments << cause;
        };
        add("run --q 0.009", "from 0.01");
        add("run --eta 0.46", "0.45");
        add("run --eta 2.1 --depletant ideal", "to 2");
        add("run --q 0.01 --eta 0.3 --box 3,3,3", "10 million");
        add("run --r 1:10:0.0001", "10000 values");
        add("run --r 1:10:1e-15", "10000 values");
        add("run --method III --q 0.02 --eta 0.3 --r 1:1.0999:0.00001", "GB of memory");
        add("run --method III --q 0.02 --eta 0.01:0.4:0.01 --r 1:1.1:0.001", "GB of memory");
        add("bulk --eta 0.4 --box 300,300,300", "10 million");
        add("inspect claim.xyz", "ends before");
        add("inspect claim.dump", "10 million");
        add("inspect claim.gsd", "10 million");
        add("inspect bomb.gz", "1000 MB");
        add("inspect many.xyz", "10 million");
        add("inspect huge.xyz", "1000 MB");
        add("run deep.toml", "line 1: keys and words may hold at most 1000 dots");
        add("run header.toml", "1000 dots");
        add("run huge.toml", "2 MB");
        add("lesson huge.md", "1 MB");
    }

    void refusalIsCheap() {
        QFETCH(QString, arguments);
        QFETCH(QString, cause);
        const Result result = depletion(arguments);
        QVERIFY2(result.status == 2 && result.err.contains(cause), qPrintable(result.err));
        if (const std::optional<long> kilobytes = largestChildKilobytes()) { // Windows does not say
            QCOMPARE_LT(*kilobytes, 200'000);
        }
    }

    void aRunMustFitTheMachine() {
        NEEDS_LINUX("limits on a process");
#ifdef SANITIZED
        QSKIP("A sanitizer cannot start under a limit on memory.");
#endif
        QProcess process;
        limit(process, addresses, 1'000'000'000);
        start(process, "run --method III --q 0.02 --eta 0.3 --r 1:1.1:0.001");
        const Result result = finish(process);
        QVERIFY2(result.status == 2 && result.err.contains("this machine offers 1.0 GB"), qPrintable(result.err));

        start(process, "slurm --method III --q 0.02 --eta 0.3 --r 1:1.1:0.001 --sweeps 1e6 --tasks 100 --out x");
        const Result script = finish(process);
        QVERIFY2(QString(script.out).contains(QRegularExpression("\ntask_memory=\nmerge_memory=\\d+G\n")),
                 qPrintable(script.err + script.out.left(600)));
    }

    void theLimitsThemselvesAreAllowed_data() {
        QTest::addColumn<QString>("arguments");
        for (const char* arguments :
             {"--q 0.01 --eta 0.01 --r 1", "--q 0.5 --eta 0.45 --r 1", "--depletant ideal --eta 2 --r 1",
              "--method IV --q 1 --eta 0.1 --r 1:1.9999:0.0001", "--q 1 --eta 1e-9 --r 1,1.5"}) {
            QTest::newRow(arguments) << arguments;
        }
    }

    void theLimitsThemselvesAreAllowed() {
        QFETCH(QString, arguments);
        const Result result = depletion("run --seed 1 --sweeps 2 --json " + arguments);
        QVERIFY2(result.status == 0 || result.status == 3, qPrintable(result.err));
        QVERIFY(!result["points"].toArray().isEmpty());
        QCOMPARE(result.err.contains("Above η = 0.35"), arguments.contains("0.45"));
    }
};

const depletion::testing::Suite<LimitsTest> suite;

} // namespace limits_test

#include "limits_test.moc"
