#include "engine/base/files.h"
#include "engine/formats/file_kind.h"
#include "tests/support/questions.h"
#include "tests/support/runs.h"
#include "tests/support/suite.h"

#include <QRegularExpression>
#include <QTest>

#include <set>

namespace configuration_test {

using namespace depletion;
using namespace depletion::testing;

class ConfigurationTest : public QObject {
    Q_OBJECT

private slots:
    void everyFormGivesTheSamePair_data() {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QByteArray>("options");
        const auto row = [](const char* name, const std::string& text, const char* options = "diameter:1") {
            QTest::newRow(name) << QByteArray::fromStdString(text) << QByteArray(options);
        };
        row("plain", "3\n\n" + threeRows, "diameter:1 box:10,10,10");
        row("no types", "3\nx y z\n-4.6 1 1\n4.5 1 1\n0 5 5", "diameter:1 box:10,10,10");
        row("by type", "3\n" + latticeOf10 + "\n1 -4.6 1 1\n1.0 4.5 1 1\n2 0 5 5\n", "diameter:1=1,2=3");
        row("title, mark and CRLF",
            "\xEF\xBB\xBFMy run\r\n\r\n3\r\n" + latticeOf10 + "\r\nH -4.6 1 1\r\n\r\nH 4.5 1 1\r\nH 0 5 5\r\n\r\n");
        row("spreadsheet", "3;;;\n" + latticeOf10 + "\nH;-4,6;1;1\nH;\"4,5\";1;1\nH;0;5;5\n");
        row("no-break spaces", "3\n" + latticeOf10 + "\nH\u00A0-4.6\u00A01 1\nH 4.5 1 1\nH 0 5 5\n");
        row("Fortran", "3\n" + latticeOf10 + "\nH -0.46D+01 1.d0 +1\nH 4.5E0 1 1\nH 0 5 5\n");
        row("properties",
            "3\nproperties = radius:R:1:name:S:1:pos:R:3 LATTICE = [[10,0,0],[0,10,0],[0,0,10]] pbc='T F F'\n"
            ".5 \"a b\" -4.6 1 1\n.5 c 4.5 1 1\n.5 d 0 5 5\n",
            "");
        row("last frame cut",
            "3\n" + latticeOf10 + "\n" + threeRows + "3\n" + latticeOf10 + "\nH 0 0 0\nH 2 2 2\nH 4 4");
        row("dump", dumpHeader + "ITEM: ATOMS z id radius y x\n1 7 .5 1 -4.6\n1 9 .5 1 4.5\n5 8 .5 5 0\n", "");
        row("scaled", "ITEM: UNITS\nlj\n" + dumpHeader + "ITEM: ATOMS xs ys zs\n0.04 .1 .1\n0.95 .1 .1\n.5 .5 .5\n");
        row("bare rows", "-4.6 1 1\n4.5 1 1\n0 5 5\n", "diameter:1 box:10");
        row("titles in any order", "Run 3\nZ;Radius;\"X\";y\n1;0,5;-4,6;1\n1;0,5;4,5;1\n5;0,5;0;5\n", "box:10");
        row("no units", "x,y,z\n-,-,-\n-4.6,1,1\n4.5,1,1\n0,5,5\n", "diameter:1 box:10");
        row("count and side", "3 10.0\n-4.6 1 1\n4.5 1 1\n0 5 5\n", "diameter:1 box:10");
        row("headed blocks", "# step 0\n1.5 1 1\n# step 10\n-4.6 1 1\n4.5 1 1\n0 5 5\n", "diameter:1 box:10");
        row("named blocks", "1.5 1 1\n\n-4.6 1 1\n4.5 1 1\n0 5 5\n", "diameter:1 box:10 columns:x,y,z,frame");
        row("blocks with ids", "id x y z\n1 1.5 1 1\n\n1 -4.6 1 1\n2 4.5 1 1\n3 0 5 5\n", "diameter:1 box:10");
        row("shares of the box", "x/L,y/L,z/L\n0.04,0.1,0.1\n0.95,0.1,0.1\n0.5,0.5,0.5\n", "diameter:1 box:10");
        row("scaled and named", dumpHeader + "ITEM: ATOMS xs ys zs\n0.04 .1 .1\n0.95 .1 .1\n.5 .5 .5\n",
            "diameter:1 columns:x,y,z");
        row("types titled id", "3\nid x y z\n" + threeRows, "diameter:1 box:10");
        row("pandas", ",x,y,z\n0,-4.6,1,1\n1,4.5,1,1\n2,0,5,5\n", "diameter:1 box:10");
        row("named", "7\t1\t1\t-4.6\n8\t1\t1\t4.5\n9\t5\t5\t0\n", "diameter:1 box:10 columns:_,z,y,x");
        row("column of frames", "frame,x,y,z\n0,0,0,0\n1,-4.6,1,1\n1,4.5,1,1\n1,0,5,5\n", "diameter:1 box:10");
        row("discs", "x y\n-4.6 1\n4.5 1\n0 5\n", "diameter:1 box:10");
        row("sph", "3\n10 10 10\na -4.6 1 1 0.5\na 4.5 1 1 0.5\nb 0 5 5 0.5\n", "");
        row("atomic numbers", "3\n" + latticeOf10 + " Properties=Z:I:1:pos:R:3\n1 -4.6 1 1\n1 4.5 1 1\n2 0 5 5\n",
            "diameter:1=1,2=3");
        row("unwrapped",
            dumpHeader + "item: atoms XU YU ZU\n25.4 1 -9\n4.5 11 1\n0 5 5\nITEM: TIMESTEP\n1\nITEM: NUMBER OF");
    }
    void everyFormGivesTheSamePair() {
        QFETCH(const QByteArray, text);
        QFETCH(const QByteArray, options);
        const Analysis analysis = analyseText(text.toStdString(), options.toStdString()).analysis;
        QCOMPARE(analysis.configuration.spheres.size(), 3U);
        QCOMPARE(analysis.deepOverlaps(), 1U);
        QCOMPARE(analysis.overlaps.front().second, 1U);
        QCOMPARE(analysis.overlaps.front().depth, 0.1);
    }

    void refusalsNameTheCause_data() {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QByteArray>("options");
        const auto row = [](const char* cause, const std::string& text, const char* options = "diameter:1") {
            QTest::newRow(cause) << QByteArray::fromStdString(text) << QByteArray(options);
        };
        const std::string good = "3\n" + latticeOf10 + "\n" + threeRows;
        row("diameter: test.xyz does not say how large", good, "");
        row("box: test.xyz has no box", "3\n-1 8 8 8\n" + threeRows);
        row("tilted", "3\nLattice=\"10 0 0 1 10 0 0 0 10\"\n" + threeRows);
        row("triclinic", "ITEM: NUMBER OF ATOMS\n1\nITEM: BOX BOUNDS xy xz yz pp pp pp\n0 9 1\n0 9 0\n0 9 0\nITEM: "
                         "ATOMS x y z\n1 1 1");
        row("line 4: A coordinate must be a finite number", "2\n" + latticeOf10 + "\nH 0 0 0\nH 1 nan 1\n");
        row("line 1: The number of spheres must be from 0 to 10 million", "99999999999\n\n" + threeRows);
        row("ends before its first frame", "9000000\n\n" + threeRows);
        row("line 5: A frame's number of spheres", "2\n\n" + threeRows);
        row("after 3 of its 4", "4\n\n" + threeRows + "3\n");
        row("columns: test.xyz does not say what its 4 columns", "1\n" + latticeOf10 + "\n1.5 2.5 3.5 0.5\n");
        row("two spheres with the id 7", dumpHeader + "ITEM: ATOMS id x y z\n7 0 0 0\n7 2 2 2\n8 4 4 4\n");
        row("does not name the columns x, y and z", dumpHeader + "ITEM: ATOMS id x z\n7 0 0\n8 2 2\n9 4 4\n");
        row("ase convert", "hello\n");
        row("has titles, but not x and y", "u,v,radius\n1.5,2.5,0.5\n");
        row("is empty", " \n");
        row("needs a comment line", "3\n" + threeRows + "3\n" + threeRows);
        row("name the columns x,y,z,frame", "0.5 0 0\n2.5 0 0\n\n0.6 0 0\n2.6 0 0\n4.6 0 0\n");
        row("line 1: This row has 2 columns", "7 10.0\n1.5 1.5 1.5\n1.5 1.5 4.5\n");
        row("no title z", "x,y,height\n1.5,2.5,0.5\n");
        row("line 1: Words stand", "***** ***** *****\n1.5 2.5 0.5\n");
        row("scaled coordinates, and no box", "xs,ys,zs\n0.5,0.5,0.5\n");
        std::string spheres;
        std::string discs;
        for (int i = 0; i < 9; ++i) {
            spheres += fmt::format("0.{0} {0}.5 -{0}.25\n", i);
            discs += fmt::format("0.{0} {0}.5 0.5\n", i);
        }
        row("may be the box", "10 10 10\n" + spheres);
        row("or the number of spheres", "9 8.0 1.0\n" + spheres);
        row("x,y,radius for discs", discs);
        row("lengths in nm and in um", "x (um),y (um),z (um),radius (nm)\n1,2,3,400\n");
        row("columns must name x and y", good, "columns:type,x,x,z");
        row("gzip", "\x1f\x8b\x08 and no more");
        row("first-id has no effect", dumpHeader + "ITEM: ATOMS id x y z\n7 0 0 0\n8 2 2 2\n9 4 4 4\n",
            "diameter:1 first-id:1");
        row("probe needs probe-at", good, "diameter:1 probe:sphere");
        row("frame must be from 0 to 0", good, "diameter:1 frame:1");
        row("Give the diameter of type H too", good, "diameter:He=2");
        row("decimal point", good, "diameter:1,5");
        row("pivot needs start", good, "diameter:1 pivot:0,0,0");
        row("The ids run from 1 to 3", good, "diameter:1 first-id:1 probe-id:0");
        row("expect: Cannot read", good, "diameter:1 expect:/no/such/list");
    }
    void refusalsNameTheCause() {
        QFETCH(const QByteArray, text);
        QFETCH(const QByteArray, options);
        const std::string refusal = refusalOf([&] { analyseText(text.toStdString(), options.toStdString()); });
        QVERIFY2(refusal.find(QTest::currentDataTag()) != std::string::npos, refusal.c_str());
    }

    void typedFilesGiveTheirAnswers_data() {
        QTest::addColumn<QString>("options");
        QTest::addColumn<QString>("answer");
        const QString cases = QString::fromStdString(readFile(OWN_SAMPLES "/typed/cases.tsv", 10'000));
        for (const QString& line : cases.split('\n', Qt::SkipEmptyParts).mid(1)) {
            QTest::newRow(qPrintable(line.section('\t', 0, 0)))
                << line.section('\t', 1, 1).replace(QRegularExpression(R"(--(\S+) )"), "\\1:") << line.section('\t', 2);
        }
    }
    void typedFilesGiveTheirAnswers() {
        QFETCH(const QString, options);
        QFETCH(const QString, answer);
        const std::string path = OWN_SAMPLES "/typed/" + std::string(QTest::currentDataTag());
        std::size_t pairs = 0;
        QString refusal = QString::fromStdString(
            refusalOf([&] { pairs = analysePath(path, options.toStdString()).analysis.deepOverlaps(); }));
        if (answer.startsWith("refused: ")) {
            QVERIFY2(refusal.remove(path.c_str()).contains(answer.section(' ', 1)), qPrintable(refusal));
        } else {
            QCOMPARE(refusal + QString::number(pairs), answer);
            QVERIFY(kindOfFile(path) == FileKind::configuration || path.ends_with(".txt") || path.ends_with(".dat"));
        }
    }

    void trajectoryMayBeCutAtAnyByte() {
        const std::string extended =
            "2\n" + latticeOf10 + " Properties=pos:R:3:radius:R:1\n-1e+00 0 0 0.5\n-1e+00 0 3.25 0.5\n";
        for (const std::string& frame :
             {extended, dumpHeader + "ITEM: ATOMS radius x y z\n.5 0 0 0\n.5 2 2 2\n.5 0 0 -0.3e+01\n"}) {
            for (std::size_t kept = 1; kept < frame.size(); ++kept) {
                QCOMPARE(analyseText(frame + frame.substr(0, kept), "").notes.size(), 1U);
            }
        }
    }

    void gsdMayBeCutAtAnyByte() {
        const std::string whole = readFile(INPUTS_FOLDER "/gsd/good-version-2", 100'000);
        const std::vector<Position> first = ConfigurationFile(whole, "whole", {}).frame(0).centres;
        std::set<std::size_t> counts;
        for (std::size_t kept = 0; kept <= whole.size(); ++kept) {
            refusalOf([&] {
                const ConfigurationFile file(whole.substr(0, kept), "cut", {});
                QCOMPARE(file.frame(0).centres, first);
                QCOMPARE(file.notes().size(), 2 - file.frames());
                counts.insert(file.frames());
            });
        }
        QCOMPARE(counts, (std::set<std::size_t>{1, 2}));
    }

    /// Public files of other programs, which are not ours to ship.
    void publicFilesGiveTheirKnownAnswers() {
        const std::filesystem::path folder = qEnvironmentVariable("DEPLETION_SAMPLES", SAMPLES_FOLDER).toStdString();
        if (!std::filesystem::exists(folder)) {
            QSKIP("Set DEPLETION_SAMPLES to a folder with these files.");
        }
        const auto look = [&](const char* name, const std::string& words) {
            return analysePath(folder / name, words).analysis;
        };
        const std::string feasst = "diameter:1 box:8,8,8 probe-at:0,0,0 probe-diameter:4";
        QCOMPARE(look("feasst_post_process.xyz", feasst).overlaps.size(), 0U);
        QCOMPARE(look("feasst_post_process.xyz", feasst).probe->spheres.size(), 12U);
        QCOMPARE(look("feasst_post_process.xyz", feasst + " probe:sphere").probe->spheres.size(), 15U);
        QCOMPARE(look("feasst_bench.xyz", feasst).deepOverlaps(), 3U);
        QCOMPARE(look("feasst_bench.xyz", feasst).probe->spheres.size(), 7U);
        QCOMPARE(look("chemfiles_nacl.lammpstrj", "diameter:2.7").deepOverlaps(), 183U);
        QCOMPARE(look("chemfiles_nacl.lammpstrj", "diameter:3.5").deepOverlaps(), 1536U);
        QCOMPARE(look("chemfiles_detect_best_pos_repr.lammpstrj", "diameter:1 frame:0").configuration.spheres.size(),
                 854U);
        QCOMPARE(look("chemfiles_extended.xyz", "diameter:1").configuration.spheres.size(), 8U);
        QCOMPARE(look("chemfiles_spaces.xyz", "diameter:1 box:none").configuration.spheres.size(), 64U);
        for (const auto& [name, words, spheres, pairs] :
             {std::tuple("edmc_init.sph", "", 4000U, 0U),
              {"cvt_polydisperse.osph", "", 4000U, 0U},
              {"garnett_dump.gsd", "", 100U, 8U},
              {"garnett_dump.gsd", "diameter:1.5", 100U, 178U},
              {"atooms_rumd.xyz.gz", "diameter:0.9 box:6", 256U, 171U},
              {"particlesmc_2d.xyz", "diameter:0.9 box:32.8962 columns:type,x,y", 1290U, 833U},
              {"particlesmc_2d.lmp", "diameter:0.9", 1290U, 833U}}) {
            const Analysis analysis = look(name, words);
            QCOMPARE(analysis.configuration.spheres.size(), spheres);
            QCOMPARE(analysis.deepOverlaps(), pairs);
        }
        for (const char* name : {"atooms_trajectory.pdb", "atooms_dynamo.xml"}) {
            QVERIFY(refusalOf([&] { look(name, "diameter:1"); }).find(formatsRead) != std::string::npos);
        }
    }
};

const Suite<ConfigurationTest> suite;

} // namespace configuration_test

#include "configuration_test.moc"
