// Files of spheres, exchanged with ASE, LAMMPS and the library of GSD.

#include "tests/cli/program.h"
#include "tests/support/suite.h"

#include <cmath>

namespace spheres_test {

class SpheresTest : public ProgramTest {
    Q_OBJECT

    QJsonArray python(const char* script, const QString& arguments) const {
        const Result result = depletion(QString("\"%1\" %2").arg(script, arguments), "/usr/bin/python3");
        if (result.status != 0) {
            qWarning() << result.err;
        }
        return QJsonDocument::fromJson(result.out).array();
    }

    QJsonArray readByAse(const QString& file) const { return python(ASE_SCRIPT, file); }

    /// In each of our formats: its real reader takes it, and we find no fault and the N_o of the run.
    void checkExportsOf(const QString& run) const {
        const QString command = QString("export \"%1\" --frames 2 --overwrite --format ").arg(run);
        for (const char* how : {"extxyz --to a.xyz", "extxyz --origin corner --to corner.xyz", "gsd --to a.gsd"}) {
            QCOMPARE(depletion(command + how).status, 0);
        }
        const QJsonValue byAse = readByAse("corner.xyz").at(1);
        QVERIFY(byAse["in_the_cell"].toBool() && byAse["inside"].toBool() && byAse["spheres"].toInt() > 20);
        const QJsonValue byGsd = python(GSD_PEER, "read a.gsd").at(1);
        QVERIFY(byGsd["inside"].toBool() && byGsd["sweeps"] == byAse["sweeps"]);
        QCOMPARE(byGsd["types"].toArray().size(), byAse["spheres"].toInt());
        for (const QString file : {"a.xyz", "corner.xyz", "a.gsd"}) {
            const Result result = depletion("inspect --strict --json " + file);
            QVERIFY2(result.status == 0 && result["frames"] == 2,
                     qPrintable(run + file + result.err + result.out.right(500)));
            QCOMPARE(result["particles"], byAse["spheres"]);
            QCOMPARE(result["probe"]["ids"],
                     byGsd["types"].toArray().contains("Ag") ? byAse["flagged"] : QJsonValue(QJsonValue::Undefined));
        }
    }

private slots:
    void aseReadsATrajectory() {
        NEEDS_LINUX("Debian's Python");
        QCOMPARE(
            depletion("run --method III --q 0.5 --eta 0.2 --r 1,1.25 --replicas 1 --sweeps 2000 --seed 1 --out run")
                .status,
            0);
        const QByteArray before = contents("run/checkpoint.bin");
        QCOMPARE(depletion("export run --format extxyz --r 1.25 --frames 12 --every 20 --overwrite --to t.xyz").status,
                 0);
        QCOMPARE(contents("run/checkpoint.bin"), before);
        QVERIFY(!contents("t.xyz").contains(" =") && !contents("t.xyz").contains("= "));
        const QJsonArray frames = readByAse("t.xyz");
        QCOMPARE(frames.size(), 12);
        QSet<int> counts;
        int flagged = 0;
        for (const QJsonValue frame : frames) {
            QVERIFY(frame["periodic"].toBool() && frame["inside"].toBool());
            QCOMPARE(frame["radii"].toArray(), (QJsonArray{0.25, 0.5}));
            QVERIFY(std::abs(frame["separation"].toDouble() - 1.25) < 1e-6);
            QCOMPARE(frame["flagged"], frame["cutting_the_shell"]);
            flagged += static_cast<int>(frame["flagged"].toArray().size());
            counts << frame["spheres"].toInt();
        }
        QVERIFY(flagged > 0 && counts.size() > 3);
        QVERIFY(std::abs(frames.last()["sweeps"].toInt() - frames.first()["sweeps"].toInt() - 220) <= 1);
    }

    void theBoxOfALayerIsNotTakenForHardSpheres() {
        QCOMPARE(depletion("run --method III --q 1 --layer -0.4 --r 1 --error 0.2 --seed 1 --out layer").status, 0);
        for (const QString format : {"extxyz", "gsd"}) {
            QCOMPARE(depletion("export layer --format " + format + " --to layer." + format).status, 0);
            QCOMPARE(depletion("inspect layer." + format).status, 2);
            QCOMPARE(depletion("inspect layer." + format + " --depletant hard").status, 0);
        }
    }

    void everyMethodsBoxIsFreeOfFaults() {
        NEEDS_LINUX("Debian's Python");
        for (const QString method : {"expanded", "histograms", "umbrella", "cluster", "constrained", "force"}) {
            checkExportsOf(FIXTURES "/" + method);
        }
    }

    void soIsThatOfEverySystem() {
        NEEDS_LINUX("Debian's Python");
        for (const QString system : {"--depletant ideal --geometry wall --method V",
                                     "--depletant ideal --size-a 2 --method III", "--probe sphere --method III"}) {
            QDir(path("other")).removeRecursively();
            QVERIFY(depletion("run --q 0.5 --eta 0.2 --gap 0.25 --sweeps 2000 --seed 1 --out other " + system).status !=
                    2);
            checkExportsOf("other");
            const bool wall = system.contains("wall");
            QCOMPARE(contents("a.xyz").contains("wall=\"-1.0000000000 0.0\""), wall);
            QCOMPARE(contents("a.xyz").count("\nAu"), 2);
        }
    }

    void gsdOfItsOwnLibraryIsRead() {
        NEEDS_LINUX("Debian's Python");
        python(GSD_PEER, "write peer.gsd");
        for (const QString file : {"peer.gsd", INPUTS "/gsd/good-version-1", INPUTS "/gsd/good-shapes-and-wall"}) {
            const Result result = depletion(QString("inspect --strict --json \"%1\"").arg(file));
            QVERIFY2(result.status == 4 && result["overlapping_pairs"] == 1, qPrintable(file + result.err));
            QCOMPARE(result["box"], (QJsonArray{8, 9, 10}));
            QCOMPARE(result["pairs"][0], (QJsonObject{{"ids", QJsonArray{0, 2}}, {"depth", 0.25}}));
        }
        QCOMPARE(depletion("inspect peer.gsd --strict --frame 0").status, 0);
        QCOMPARE(depletion("inspect peer.gsd --strict --diameter polymer=0.4").status, 0);
    }

    /// Its own neighbour search counts the pairs.
    void dumpsOfLammpsAreRead_data() {
        QTest::addColumn<QByteArray>("space");
        QTest::newRow("spheres") << QByteArray("boundary p p f\nregion box block -3 4 1 7 0 5");
        QTest::newRow("discs") << QByteArray("dimension 2\nregion box block 0 20 0 20 -0.5 0.5");
    }

    void dumpsOfLammpsAreRead() {
        NEEDS_LINUX("LAMMPS");
        QFETCH(const QByteArray, space);
        const QByteArray z = space.startsWith("dimension") ? "" : " z";
        write("in.dump",
              space +
                  "\ncreate_box 1 box\nmass 1 1\ncreate_atoms 1 random 150 7 NULL\npair_style zero 1\npair_coeff * *\n"
                  "compute near all coord/atom cutoff 1\ncompute sum all reduce sum c_near\nthermo_style custom "
                  "c_sum\nthermo_modify norm no\n"
                  "dump 1 all atom 1 scaled.dump\ndump 2 all custom 1 custom.dump vx y x" +
                  z + " id\nrun 1\nprint \"PAIRS $(c_sum/2)\"\n");
        const QString said = depletion("-in in.dump -log none", "lmp").out;
        const int pairs = said.section("\nPAIRS ", 1).section('\n', 0, 0).toInt();
        QVERIFY2(pairs > 50, qPrintable(said));
        QCOMPARE(depletion("--force custom.dump", "gzip").status, 0);
        for (const QString file : {"scaled.dump", "custom.dump.gz"}) {
            QCOMPARE(depletion("inspect --json --diameter 1 " + file)["overlapping_pairs"].toInt(), pairs);
        }
    }
};

const depletion::testing::Suite<SpheresTest> suite;

} // namespace spheres_test

#include "spheres_test.moc"
