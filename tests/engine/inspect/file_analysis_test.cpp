#include "engine/base/files.h"
#include "engine/formats/id_list.h"
#include "engine/inspect/geometry/recount.h"
#include "engine/store/draft.h"
#include "tests/support/properties.h"
#include "tests/support/questions.h"
#include "tests/support/runs.h"
#include "tests/support/suite.h"

#include <QTemporaryDir>
#include <QTest>

namespace file_analysis_test {

using namespace depletion;
using namespace depletion::testing;

namespace {

const std::string mistakes = MISTAKES_FOLDER "/";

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

    /// With six digits, x is rounded to 1e-4 here and y to 1e-5. Each pair is 5e-5 too close.
    void eachPairHasTheToleranceOfItsOwnDigits() {
        const auto deep = [](const char* rows) {
            return analyseText(rows, "diameter:0.90005 box:none").analysis.deepOverlaps();
        };
        QCOMPARE(deep("20.0001 1.00001 0\n20.9001 1.00001 0\n"), 0U);
        QCOMPARE(deep("20.0001 1.00001 0\n20.0001 1.90001 0\n"), 1U);
        QCOMPARE(deep("20.0001 1.00001 0\n20.0001 1.90001 0\n3.00001e+12 0 0\n4.00001e+12 0 0\n5.00001e+12 0 0\n"), 1U);
    }

    /// Neighbours on a line touch, and all their numbers are then rounded, the box's side and the radii too.
    void roundingNeverMakesAFault() {
        seedProperties(300);
        QVERIFY(rc::check([] {
            const std::string digits = *rc::gen::element("{:.3f}", "{:.6f}", "{:.6g}", "{:.7e}");
            const bool floats = *rc::gen::arbitrary<bool>();
            const auto printed = [&](double value) {
                return fmt::format(fmt::runtime(digits),
                                   floats && digits == "{:.7e}" ? static_cast<float>(value) : value);
            };
            const Space box{.sides = {anyBetween(9, 30), anyBetween(9, 30), anyBetween(9, 30)}};
            const Position way{anyBetween(0.1, 1), anyBetween(-1, 1), anyBetween(-1, 1)};
            Position centre{anyBetween(0, 30), anyBetween(0, 30), anyBetween(0, 30)};
            std::string text =
                fmt::format("6\n{} {} {}\n", printed(box.sides[0]), printed(box.sides[1]), printed(box.sides[2]));
            for (int sphere = 0; sphere < 6; ++sphere) {
                const double radius = anyBetween(0.3, 0.6);
                const Position at = box.wrapped(centre + way * (radius / way.length()));
                text += fmt::format("a {} {} {} {}\n", printed(at[0]), printed(at[1]), printed(at[2]), printed(radius));
                centre = centre + way * (2 * radius / way.length());
            }
            RC_LOG(text);
            RC_ASSERT(analyseText(text, "").analysis.deepOverlaps() == 0U);
        }));
    }

    void findsTheFirstFrameWithAFault() {
        const std::string clean = "1\n" + latticeOf10 + "\nH 0 0 0\n";
        const std::string faulty = "3\n" + latticeOf10 + "\n" + threeRows;
        QCOMPARE(analyseText(clean + clean + faulty + faulty + clean, "diameter:1 frame:all").frame, 2U);
        QVERIFY(says(analyseText(clean + clean, "diameter:1 frame:all"), "No frame"));
    }

    void everyFrameIsChecked() {
        const std::string clean = "1\n" + latticeOf10 + "\nH 0 0 0\n";
        const std::string text = clean + "3\n" + latticeOf10 + "\n" + threeRows + clean;
        const FileAnalysis last = analyseText(text, "diameter:1");
        QVERIFY(last.frame == 2 && last.analysis.overlaps.empty() && last.foundFault());
        QVERIFY(last.faultyFrames() == std::vector<std::size_t>{1} && says(last, "overlap: frame 1."));
        QVERIFY(!analyseText(text, "diameter:1 frame:2").foundFault());
        QVERIFY(says(analyseText(clean + clean + clean, "diameter:1"), "no overlap in the 2 frames before it"));
        QVERIFY(says(analyseText("1\n\nH 0 0 0\n" + clean, "diameter:1"), "1 earlier frame could not be checked"));
    }

    void pairsThatAllCrossAFaceAreToldSo() {
        const auto look = [](const std::string& more) {
            return analyseText("5\n" + latticeOf10 + "\n" + threeRows + more, "diameter:1");
        };
        QVERIFY(says(look("H -4.7 3 3\nH 4.7 3 3\n"),
                     "Each of them overlaps through a periodic image, across the face of the box normal to x"));
        QVERIFY(says(look("H 2 0.1 3\nH 2 9.8 3\n"), "across a face of the box"));
        QVERIFY(!says(look("H 2 3 3\nH 2 3 3.5\n"), "periodic image"));
    }

    void anOptionOverrulesTheFileAndSaysSo() {
        const std::string open = "3\n" + latticeOf10 + " pbc=\"F F F\"\n" + threeRows;
        QCOMPARE(analyseText(open, "diameter:1").analysis.deepOverlaps(), 0U);
        const FileAnalysis boxed = analyseText(open, "diameter:1 box:10");
        QVERIFY(boxed.analysis.deepOverlaps() == 1 && says(boxed, "replaces that in the file"));
        QCOMPARE(boxed.reading, "Read as extended XYZ (type,x,y,z): spheres, periodic in 10×10×10.");
    }

    void frameMayLackAType() {
        const std::string text =
            "0\n" + latticeOf10 + "\n1\n" + latticeOf10 + "\nB 0 0 0\n2\n" + latticeOf10 + "\nB 0 0 0\ns 1 0 0\n";
        QCOMPARE(analyseText(text, "diameter:B=4,s=1 frame:all").frame, 2U);
    }

    void probeMayBeOneOfTheSpheres() {
        const std::string text = "4\n" + latticeOf10 + "\nB 0 0 0\ns 9.5 0 0\ns 0 2.2 0\ns 0 0 2.6\n";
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
        const std::string imageFile = mistakes + "periodic-image.xyz";
        const FileAnalysis image = analysePath(imageFile, imageOptions);
        QVERIFY(!image.list->missing.empty() && image.list->extra.empty() && says(image, "periodic image"));
        QVERIFY(!image.list->shift);
        QCOMPARE(analysePath(imageFile, imageOptions + " first-id:1").list->shift, -1);

        const std::string wallOptions = "probe-at:5,5,5 probe-diameter:5 expect:" + mistakes + "inner-wall.txt";
        const std::string wallFile = mistakes + "inner-wall.lammpstrj";
        const FileAnalysis wall = analysePath(wallFile, wallOptions);
        QVERIFY(wall.list->missing.empty() && !wall.list->extra.empty() && says(wall, "inner wall"));
        QVERIFY(says(analysePath(wallFile, wallOptions + " probe:sphere"), "Your list is right."));

        const FileAnalysis cut = analysePath(mistakes + "short-cluster.xyz",
                                             "start:0 pivot:6,6,6 after:" + mistakes + "short-cluster-after.xyz");
        const std::vector<Cluster::Member>& members = cut.analysis.cluster->members;
        const auto first = std::ranges::find(members, 2, &Cluster::Member::generation);
        QCOMPARE(cut.move->faults.front().sphere, first->sphere);
        QCOMPARE(std::ssize(cut.move->faults), members.end() - first);
        QVERIFY(says(cut, "cut short"));
    }

    void rightMovePassesInAnyImageAndOrder() {
        const QTemporaryDir folder;
        const std::string after = folder.filePath("after.dump").toStdString();
        const std::string before = dumpHeader + "ITEM: ATOMS id diameter x y z\n1 4 0 5 5\n2 1 3 5 5\n3 1 -2.6 5 5\n";
        const auto marked = [&](const std::string& lines) {
            writeFileAtomically(after, dumpHeader + "ITEM: ATOMS id x y z\n" + lines);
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
            return analyseText("2\n" + latticeOf10 + " Properties=id:I:1:pos:R:3\n7 2.00 5.00 5.00\n9 7.00 5.00 5.00\n",
                               "diameter:1 start:7 pivot:4,5,5 after:" + after);
        };
        QVERIFY(marked("6.00 5.00 5.00\n1.00 5.00 5.00\n").move->faults.empty());
        QVERIFY(marked("6.00 5.00 5.00\n7.00 5.00 5.00\n").move->faults.empty());
        QVERIFY(says(marked("2.00 5.00 5.00\n7.00 5.00 5.00\n"), "Nothing has moved"));
    }

    void imageOnABigSphereIsNoSecondaryOverlap() {
        const FileAnalysis result =
            analyseText("3\n" + latticeOf10 + "\nA 0 0 0\nA 4 0 0\ns 0 5 5\n", "diameter:A=4,s=1 start:1 mirror:3.5");
        QVERIFY(result.analysis.reflection->secondary.empty() && says(result, "impossible"));
    }
};

const Suite<FileAnalysisTest> suite;

} // namespace file_analysis_test

#include "file_analysis_test.moc"
