#include "engine/base/files.h"
#include "engine/inspect/files/file_analysis.h"
#include "engine/inspect/geometry/recount.h"
#include "engine/store/draft.h"
#include "tests/support/properties.h"
#include "tests/support/runs.h"
#include "tests/support/suite.h"

#include <QTemporaryDir>
#include <QTest>

namespace file_analysis_test {

using namespace depletion;
using namespace depletion::testing;

namespace {

const std::string mistakes = MISTAKES_FOLDER "/";

/// From words such as "diameter:1 box:8,8,8".
Question questionFrom(std::string_view words) {
    QuestionText text;
    for (const std::string_view word : split(words, " ")) {
        if (const std::size_t colon = word.find(':'); colon != std::string_view::npos) {
            text.emplace(word.substr(0, colon), word.substr(colon + 1));
        }
    }
    return parseQuestion(text);
}

FileAnalysis analyseText(std::string_view text, std::string_view words) {
    return analyseFile(ConfigurationFile(text, "test.xyz"), questionFrom(words));
}

bool says(const FileAnalysis& fileAnalysis, std::string_view part) {
    return std::ranges::any_of(fileAnalysis.findings,
                               [&](const std::string& text) { return text.find(part) != std::string::npos; });
}

/// One pair, 0.9 apart through the wall of a box of 10.
const std::string dump = "ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n3\nITEM: BOX BOUNDS pp pp pp\n-5 5\n0 10\n0 10\n";
const std::string rows = "H -4.6 1 1\nH 4.5 1 1\nH 0 5 5\n";
const std::string lattice = "Lattice=\"10 0 0 0 10 0 0 0 10\"";

} // namespace

class FileAnalysisTest : public QObject {
    Q_OBJECT

private slots:
    void pairsEqualThoseOfAPlainCount() {
        seedProperties(200);
        QVERIFY(rc::check([] {
            Configuration all{.ideal = *rc::gen::arbitrary<bool>()};
            for (std::size_t axis = 0; axis < 3; ++axis) {
                all.space.low[axis] = anyBetween(-20, 20);
                all.space.sides[axis] = anyBetween(1, 15);
                all.space.periodic[axis] = anyBetween(0, 1) > 0.3;
            }
            for (int id = 0; id < 80; ++id) {
                const double diameter = id % 9 == 0 ? anyBetween(2, 9) : anyBetween(0.4, 1.2);
                const auto along = [&](int axis) {
                    return all.space.low[axis] + anyBetween(-1, 2) * all.space.sides[axis];
                };
                all.spheres.push_back({id, {along(0), along(1), along(2)}, diameter, diameter >= 2});
            }
            std::size_t expected = 0;
            for (std::size_t i = 0; i < all.spheres.size(); ++i) {
                for (std::size_t j = 0; j < i; ++j) {
                    const double contact = (all.spheres[i].diameter + all.spheres[j].diameter) / 2;
                    const double distance = all.space.distance(all.spheres[i].centre, all.spheres[j].centre);
                    expected += all.exclude(i, j) && distance < contact * (1 - 1e-12) ? 1 : 0;
                }
            }
            RC_ASSERT(overlappingPairs(all).size() == expected);
        }));
    }

    void everyFormGivesTheSamePair_data() {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QByteArray>("options");
        const auto row = [](const char* name, const std::string& text, const char* options = "diameter:1") {
            QTest::newRow(name) << QByteArray::fromStdString(text) << QByteArray(options);
        };
        row("plain", "3\n\n" + rows, "diameter:1 box:10,10,10");
        row("no types", "3\nx y z\n-4.6 1 1\n4.5 1 1\n0 5 5", "diameter:1 box:10,10,10");
        row("by type", "3\n" + lattice + "\n1 -4.6 1 1\n1.0 4.5 1 1\n2 0 5 5\n", "diameter:1=1,2=3");
        row("title, mark and CRLF",
            "\xEF\xBB\xBFMy run\r\n\r\n3\r\n" + lattice + "\r\nH -4.6 1 1\r\n\r\nH 4.5 1 1\r\nH 0 5 5\r\n\r\n");
        row("spreadsheet", "3;;;\n" + lattice + "\nH;-4,6;1;1\nH;\"4,5\";1;1\nH;0;5;5\n");
        row("no-break spaces", "3\n" + lattice + "\nH\u00A0-4.6\u00A01 1\nH 4.5 1 1\nH 0 5 5\n");
        row("Fortran", "3\n" + lattice + "\nH -0.46D+01 1.d0 +1\nH 4.5E0 1 1\nH 0 5 5\n");
        row("properties",
            "3\nproperties = radius:R:1:name:S:1:pos:R:3 LATTICE = [[10,0,0],[0,10,0],[0,0,10]] pbc='T F F'\n"
            ".5 \"a b\" -4.6 1 1\n.5 c 4.5 1 1\n.5 d 0 5 5\n",
            "");
        row("last frame cut", "3\n" + lattice + "\n" + rows + "3\n" + lattice + "\nH 0 0 0\nH 2 2 2\nH 4 4");
        row("dump", dump + "ITEM: ATOMS z id radius y x\n1 7 .5 1 -4.6\n1 9 .5 1 4.5\n5 8 .5 5 0\n", "");
        row("scaled", "ITEM: UNITS\nlj\n" + dump + "ITEM: ATOMS xs ys zs\n0.04 .1 .1\n0.95 .1 .1\n.5 .5 .5\n");
        row("unwrapped", dump + "item: atoms XU YU ZU\n25.4 1 -9\n4.5 11 1\n0 5 5\nITEM: TIMESTEP\n1\nITEM: NUMBER OF");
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
        const std::string good = "3\n" + lattice + "\n" + rows;
        row("diameter: test.xyz does not say how large", good, "");
        row("box: test.xyz has no box", "3\n-1 8 8 8\n" + rows);
        row("tilted", "3\nLattice=\"10 0 0 1 10 0 0 0 10\"\n" + rows);
        row("triclinic", "ITEM: NUMBER OF ATOMS\n1\nITEM: BOX BOUNDS xy xz yz pp pp pp\n0 9 1\n0 9 0\n0 9 0\nITEM: "
                         "ATOMS x y z\n1 1 1");
        row("line 4: A coordinate must be a finite number", "2\n" + lattice + "\nH 0 0 0\nH 1 nan 1\n");
        row("line 1: The number of spheres must be from 0 to 10 million", "99999999999\n\n" + rows);
        row("ends before its first frame", "9000000\n\n" + rows);
        row("line 5: A frame's number of spheres", "2\n\n" + rows);
        row("after 3 of its 4", "4\n\n" + rows + good);
        row("where the sphere's type should", "1\n" + lattice + "\n1.5 2.5 3.5 0.5\n");
        row("two spheres with the id 7", dump + "ITEM: ATOMS id x y z\n7 0 0 0\n7 2 2 2\n8 4 4 4\n");
        row("no column z", dump + "ITEM: ATOMS id x y\n7 0 0\n");
        row("neither an XYZ", "hello\n");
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

    void touchingIsNoOverlapAndRoundingIsListedApart() {
        const std::string text = "6\n\nH 0.1000 0 0\nH 1.1000 0 0\nH 0 3 0\nH 0.9999 3 0\nH 0 6 0\nH 0.9990 6 0\n";
        const Analysis analysis = analyseText(text, "diameter:1 box:none").analysis;
        QCOMPARE(analysis.overlaps.size(), 2U);
        QCOMPARE(analysis.deepOverlaps(), 1U);
        QCOMPARE(analyseText(text, "diameter:1 box:none tolerance:0").analysis.deepOverlaps(), 2U);
        QCOMPARE(analyseText(text, "diameter:1 box:none depletant:ideal").analysis.overlaps.size(), 0U);
        QCOMPARE(analyseText("2\n\n0.00 0.00 0.00\n0.99 0.00 0.00", "diameter:1 box:none").analysis.deepOverlaps(), 0U);
        QCOMPARE(analyseText("2\n\n0.0 0.0 0.0\n0.9 0.0 0.0", "diameter:1 box:none").analysis.deepOverlaps(), 1U);
    }

    void findsTheFirstFrameWithAFault() {
        const std::string clean = "1\n" + lattice + "\nH 0 0 0\n";
        const std::string faulty = "3\n" + lattice + "\n" + rows;
        QCOMPARE(analyseText(clean + clean + faulty + faulty + clean, "diameter:1 frame:all").frame, 2U);
        QVERIFY(says(analyseText(clean + clean, "diameter:1 frame:all"), "No frame"));
    }

    void trajectoryMayBeCutAtAnyByte() {
        const std::string extended =
            "2\n" + lattice + " Properties=pos:R:3:radius:R:1\n-1e+00 0 0 0.5\n-1e+00 0 3.25 0.5\n";
        for (const std::string& frame :
             {extended, dump + "ITEM: ATOMS radius x y z\n.5 0 0 0\n.5 2 2 2\n.5 0 0 -0.3e+01\n"}) {
            for (std::size_t kept = 1; kept < frame.size(); ++kept) {
                QCOMPARE(analyseText(frame + frame.substr(0, kept), "").notes.size(), 1U);
            }
        }
    }

    void frameMayLackAType() {
        const std::string text =
            "0\n" + lattice + "\n1\n" + lattice + "\nB 0 0 0\n2\n" + lattice + "\nB 0 0 0\ns 1 0 0\n";
        QCOMPARE(analyseText(text, "diameter:B=4,s=1 frame:all").frame, 2U);
    }

    void probeMayBeOneOfTheSpheres() {
        const std::string text = "4\n" + lattice + "\nB 0 0 0\ns 9.5 0 0\ns 0 2.2 0\ns 0 0 2.6\n";
        const Analysis shell = analyseText(text, "diameter:B=4,s=1 probe-id:0").analysis;
        QVERIFY(shell.probe->spheres == std::vector<std::size_t>{2} && shell.overlaps.empty());
        QCOMPARE(analyseText(text, "diameter:B=4,s=1 probe-id:0 probe:sphere").analysis.probe->spheres.size(), 2U);
    }

    void idListsComeInAnyUsualForm() {
        for (const char* text :
             {"3\n14\n", "id\r\n3\r\n14", "[3, 14]", "# mine\n3.000000e+00 1.4e1 # end", R"("3";"14")"}) {
            QVERIFY2((readIdList(text, "ids") == std::vector<std::int64_t>{3, 14}), text);
        }
        QVERIFY(readIdList("", "ids").empty());
        QVERIFY(refusalOf([] { readIdList("3 0.98\n", "ids"); }).find("line 1") != std::string::npos);
        QVERIFY(!refusalOf([] { readIdList("ids: 3 14\n15\n", "ids"); }).empty());
    }

    void eachExampleShowsItsMistake() {
        const std::string imageOptions = "probe-at:1.5,5,5 probe-diameter:5 expect:" + mistakes + "periodic-image.txt";
        const ConfigurationFile imageFile(mistakes + "periodic-image.xyz");
        const FileAnalysis image = analyseFile(imageFile, questionFrom(imageOptions));
        QVERIFY(!image.list->missing.empty() && image.list->extra.empty() && says(image, "periodic image"));
        QVERIFY(!image.list->shift);
        QCOMPARE(analyseFile(imageFile, questionFrom(imageOptions + " first-id:1")).list->shift, -1);

        const std::string wallOptions = "probe-at:5,5,5 probe-diameter:5 expect:" + mistakes + "inner-wall.txt";
        const ConfigurationFile wallFile(mistakes + "inner-wall.lammpstrj");
        const FileAnalysis wall = analyseFile(wallFile, questionFrom(wallOptions));
        QVERIFY(wall.list->missing.empty() && !wall.list->extra.empty() && says(wall, "inner wall"));
        QVERIFY(says(analyseFile(wallFile, questionFrom(wallOptions + " probe:sphere")), "Your list is right."));

        const FileAnalysis cut =
            analyseFile(ConfigurationFile(mistakes + "short-cluster.xyz"),
                        questionFrom("start:0 pivot:6,6,6 after:" + mistakes + "short-cluster-after.xyz"));
        const std::vector<Cluster::Member>& members = cut.analysis.cluster->members;
        const auto first = std::ranges::find(members, 2, &Cluster::Member::generation);
        QCOMPARE(cut.move->faults.front().sphere, first->sphere);
        QCOMPARE(std::ssize(cut.move->faults), members.end() - first);
        QVERIFY(says(cut, "cut short"));
    }

    void rightMovePassesInAnyImageAndOrder() {
        const QTemporaryDir folder;
        const std::string after = folder.filePath("after.dump").toStdString();
        const std::string before = dump + "ITEM: ATOMS id diameter x y z\n1 4 0 5 5\n2 1 3 5 5\n3 1 -2.6 5 5\n";
        const auto marked = [&](const std::string& lines) {
            writeFileAtomically(after, dump + "ITEM: ATOMS id x y z\n" + lines);
            return analyseText(before, "start:1 mirror:0.5 after:" + after);
        };
        const FileAnalysis right = marked("3 -2.6 5 5\n2 8 5 5\n1 1 15 5\n");
        QVERIFY(right.move->faults.empty());
        QCOMPARE(right.analysis.reflection->secondary.size(), 1U);
        QVERIFY(says(marked("3 3.6 5 5\n2 -2 5 5\n1 1 5 5\n"), "The first, 3, went to (3.6, 5, 5), and should stay."));
    }

    /// Sphere 0 lands 1.00 from sphere 1, so their true places may overlap or not.
    void roundingLeavesAContactToTheUser() {
        const QTemporaryDir folder;
        const std::string after = folder.filePath("after.xyz").toStdString();
        const auto marked = [&](const std::string& lines) {
            writeFileAtomically(after, "2\n\n" + lines);
            return analyseText("2\n" + lattice + " Properties=id:I:1:pos:R:3\n7 2.00 5.00 5.00\n9 7.00 5.00 5.00\n",
                               "diameter:1 start:7 pivot:4,5,5 after:" + after);
        };
        QVERIFY(marked("6.00 5.00 5.00\n1.00 5.00 5.00\n").move->faults.empty());
        QVERIFY(marked("6.00 5.00 5.00\n7.00 5.00 5.00\n").move->faults.empty());
        QVERIFY(says(marked("2.00 5.00 5.00\n7.00 5.00 5.00\n"), "Nothing has moved"));
    }

    void imageOnABigSphereIsNoSecondaryOverlap() {
        const FileAnalysis result =
            analyseText("3\n" + lattice + "\nA 0 0 0\nA 4 0 0\ns 0 5 5\n", "diameter:A=4,s=1 start:1 mirror:3.5");
        QVERIFY(result.analysis.reflection->secondary.empty() && says(result, "impossible"));
    }

    /// Public files of FEASST and chemfiles, which are not ours to ship.
    void publicFilesGiveTheirKnownAnswers() {
        const std::filesystem::path folder = qEnvironmentVariable("DEPLETION_SAMPLES", SAMPLES_FOLDER).toStdString();
        if (!std::filesystem::exists(folder)) {
            QSKIP("Set DEPLETION_SAMPLES to a folder with these files.");
        }
        const auto look = [&](const char* name, const std::string& words) {
            return analyseFile(ConfigurationFile(folder / name), questionFrom(words)).analysis;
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
    }
};

const Suite<FileAnalysisTest> suite;

} // namespace file_analysis_test

#include "file_analysis_test.moc"
