// Exports of W, read back by LAMMPS, and what no export may do.

#include "tests/cli/program.h"
#include "tests/support/suite.h"

#include <QRegularExpression>

#include <cmath>

namespace export_test {

namespace {

const QString name = "\"déjà vu\"";

} // namespace

class ExportTest : public ProgramTest {
    Q_OBJECT

    /// The input that the table's own header suggests, with two particles this far apart, and then `commands`.
    Result lammps(double r, const QByteArray& commands) const {
        QByteArray input = "units lj\nregion box block -6 6 -6 6 -6 6\ncreate_box 1 box\nmass 1 1\n"
                           "create_atoms 1 single 0 0 0\ncreate_atoms 1 single " +
                           QByteArray::number(r, 'g', 12) + " 0 0\n";
        for (const QByteArray& line : contents("w.table").split('\n')) {
            input += line.startsWith("#     ") ? line.mid(1).replace("THIS_FILE", "w.table") + '\n' : QByteArray();
        }
        write("in.pair", input + "thermo_modify norm no\ngroup second id 2\n" + commands);
        return depletion("-in in.pair -log none", "lmp");
    }

    /// W and the force on the second.
    std::pair<double, double> pairInLammps(double r) const {
        const Result result = lammps(r, "run 0\nprint \"RESULT $(pe) $(fcm(second,x))\"\n");
        const auto match =
            QRegularExpression("^RESULT (\\S+) (\\S+)", QRegularExpression::MultilineOption).match(result.out);
        if (!match.hasMatch()) {
            qWarning() << result.out.right(400) << result.err;
            return {NAN, NAN};
        }
        return {match.captured(1).toDouble(), match.captured(2).toDouble()};
    }

private slots:
    void initTestCase() {
        QCOMPARE(
            depletion("run --method III --q 0.5 --eta 0.2 --r 1,1.25 --replicas 1 --sweeps 2000 --seed 1 --out " + name)
                .status,
            0);
    }

    void csvHasItsUnits() {
        QCOMPARE(depletion("export " + name + " --format CSV --overwrite --to \"à b.csv\"").status, 0);
        QVERIFY(contents("à b.csv").startsWith("r (sigma_b),gap (sigma_s),W (kT),error (kT)"));
        QCOMPARE(contents("à b.csv"), contents("déjà vu/potential.csv"));
    }

    void lammpsGivesBackOurEnergy() {
        NEEDS_LINUX("LAMMPS");
        QCOMPARE(depletion(QString("export \"%1\" --format lammps-table --overwrite --to w.table").arg(EXAMPLE)).status,
                 0);
        QFile stored(EXAMPLE "/results.json");
        QVERIFY(stored.open(QIODevice::ReadOnly));
        const QJsonArray points = QJsonDocument::fromJson(stored.readAll())["points"].toArray();
        for (const int index : {1, 3, 6, 10, 17, 30}) {
            const double energy = pairInLammps(points[index]["r"].toDouble()).first;
            QVERIFY2(std::abs(energy - points[index]["W"].toDouble()) < 2e-3, qPrintable(QString::number(energy)));
        }
        for (const double r : {0.999, 1.015, 1.085, 1.32}) {
            const double slope = (pairInLammps(r + 1e-4).first - pairInLammps(r - 1e-4).first) / 2e-4;
            QVERIFY2(std::abs(pairInLammps(r).second + slope) < 0.01 * std::abs(slope) + 0.01,
                     qPrintable(QString::number(r)));
        }
        QVERIFY(pairInLammps(0.998).first > 30 && pairInLammps(0.02).second > 0);
        QCOMPARE(pairInLammps(1.4).first, 0.0);
    }

    void theTableKeepsTheSecondVirial_data() {
        QTest::addColumn<double>("exact");
        QTest::newRow("--depletant ideal --q 0.1 --eta 0.24 --error 0.02") << -0.9855;
        QTest::newRow("--q 0.0755 --eta 0.15 --method VI --error 1") << double{NAN};
        QTest::newRow("--q 1 --eta 0.2 --method III --error 0.1") << double{NAN};
    }

    void theTableKeepsTheSecondVirial() {
        NEEDS_LINUX("LAMMPS");
        QFETCH(const double, exact);
        QDir(path("curve")).removeRecursively();
        QCOMPARE(depletion(QString("run --seed 1 --out curve ") + QTest::currentDataTag()).status, 0);
        QCOMPARE(depletion("export curve --format lammps-table --overwrite --to w.table").status, 0);
        const QString table = contents("w.table");
        const auto stated =
            QRegularExpression(R"(W is at most 0.\d+ kT.*\n.*the run's: (\S+) \+- (\S+)\.\n(?s).*DEPLETION (\S+)\n)")
                .match(table);
        QVERIFY(stated.hasMatch());
        QVERIFY(std::isnan(exact) ||
                std::abs(stated.captured(1).toDouble() - exact) < 4 * stated.captured(2).toDouble());

        // From the energies as LAMMPS itself has them.
        constexpr int samples = 200'000;
        constexpr double inner = 0.9;
        const double outer = stated.captured(3).toDouble() - 1e-9;
        QFile::remove(path("seen"));
        const Result result = lammps(
            1.5, QString("pair_write 1 1 %1 r %2 %3 seen W\n").arg(samples).arg(inner).arg(outer, 0, 'f', 10).toUtf8());
        QVERIFY2(!result.out.contains("WARNING"), result.out);
        double virial = std::pow(inner, 3);
        for (const QByteArray& line : contents("seen").split('\n')) {
            if (const QList<QByteArray> cells = line.simplified().split(' ');
                cells.size() == 4 && cells[0].toInt() > 0) {
                virial -= 3 * std::expm1(-cells[2].toDouble()) * std::pow(cells[1].toDouble(), 2) * (outer - inner) /
                          (samples - 1);
            }
        }
        QVERIFY2(std::abs(virial - stated.captured(1).toDouble()) < 1e-3, qPrintable(QString::number(virial)));
    }

    /// The table keeps the surface excess at a wall, and B₂* between unequal spheres.
    void otherBodiesAreExported() {
        NEEDS_LINUX("LAMMPS");
        for (const bool wall : {true, false}) {
            QDir(path("curve")).removeRecursively();
            QCOMPARE(
                depletion(
                    QString("run --seed 1 --out curve --method V --depletant ideal --q 0.25 --eta 0.2 --error 0.01 %1")
                        .arg(wall ? "--geometry wall" : "--size-a 2"))
                    .status,
                0);
            QCOMPARE(depletion("export curve --format lammps-table --overwrite --to w.table").status, 0);
            const QString table = contents("w.table");
            QVERIFY(table.contains(wall ? "wall/table" : "pair_coeff 1 2"));
            const double stated = QRegularExpression(R"(the run's: (\S+))").match(table).captured(1).toDouble();
            const double contact = wall ? 0.5 : 1.5;
            double integral = wall ? contact : 0;
            QList<double> last;
            for (const QString& line : table.mid(table.indexOf("\n1 ")).split('\n', Qt::SkipEmptyParts)) {
                const double r = line.section(' ', 1, 1).toDouble();
                const double boltzmann = std::exp(-line.section(' ', 2, 2).toDouble());
                const QList<double> here{r, wall ? boltzmann - 1 : 3 * (1 - boltzmann) * r * r / std::pow(contact, 3)};
                const double inside = wall ? -r : 0;
                integral += last.empty() ? inside : (r - last[0]) * (here[1] + last[1]) / 2;
                last = here;
            }
            QVERIFY2(std::abs(integral - stated) < 2e-3,
                     qPrintable(QString("%1 against %2").arg(integral).arg(stated)));
        }
    }

    void aCollisionAtTheSuggestedTimeStepKeepsItsEnergy() {
        NEEDS_LINUX("LAMMPS");
        QCOMPARE(depletion(QString("export \"%1\" --format lammps-table --overwrite --to w.table").arg(EXAMPLE)).status,
                 0);
        const Result result =
            lammps(1.5, "set atom 2 vx -5\nfix 1 all nve\nrun $(round(0.4/dt))\nprint \"RESULT $(etotal)\"\n"
                        "group first id 1\nprint \"SPEED $(vcm(first,x))\"\n");
        const auto match =
            QRegularExpression("\nRESULT (\\S+).*\nSPEED (\\S+)", QRegularExpression::DotMatchesEverythingOption)
                .match(result.out);
        QVERIFY2(match.hasMatch(), result.out.right(400));
        QVERIFY2(std::abs(match.captured(1).toDouble() - 12.5) < 0.25, qPrintable(match.captured(1)));
        QVERIFY(std::abs(match.captured(2).toDouble() + 5) < 0.1);
    }

    void refusalsNameTheCauseAndWriteNothing_data() {
        QTest::addColumn<QString>("arguments");
        QTest::addColumn<QString>("cause");
        const auto add = [](const QString& arguments, const char* cause) {
            QTest::newRow(cause) << arguments << cause;
        };
        add(name + " --format lammps-table --overwrite --to kept", "r = 1.0625");
        add(name + " --format pdb --overwrite --to kept", "extxyz");
        add(name + " --format extxyz --r 1.3 --overwrite --to kept", "1,1.25 or far");
        add(name + " --format csv --frames 2 --overwrite --to kept", "does not use --frames");
        add(name + " --format gsd --origin corner --overwrite --to kept", "does not use --origin");
        add(name + " --format gsd --to -", "name of a file");
        add(name + " --format extxyz --every 2 --overwrite --to kept", "requires --frames");
        add(name + " --format csv --to \"déjà vu/checkpoint.bin\"", "part of a stored run");
        add("\"" FIXTURES "/series\" --format extxyz --overwrite --to kept", "holds 2 runs");
        add("nowhere --format csv --overwrite --to kept", "no folder nowhere");
    }

    void refusalsNameTheCauseAndWriteNothing() {
        QFETCH(QString, arguments);
        QFETCH(QString, cause);
        write("kept", "mine");
        const Result result = depletion("export " + arguments);
        QVERIFY2(result.status == 2 && result.err.contains(cause), qPrintable(result.err));
        QCOMPARE(contents("kept"), "mine");
        QVERIFY(QDir(path({})).entryList({"*.part"}, QDir::Files | QDir::Hidden).isEmpty());
    }
};

const depletion::testing::Suite<ExportTest> suite;

} // namespace export_test

#include "export_test.moc"
