#include "engine/base/files.h"
#include "engine/formats/table_file.h"
#include "engine/lab/experiment.h"
#include "tests/support/runs.h"
#include "tests/support/suite.h"

#include <QTest>

namespace table_test {

using namespace depletion;
using namespace depletion::testing;

namespace {

/// Gap in nm, W and its error, as the likely use reads them.
std::string reading(const std::string& text) {
    const DataTable table = parseTable(text, "t.csv");
    std::string rows;
    for (const TableComparison::Row& row : compareTable(table, likelyUse(table, {}), {}, nullptr).rows) {
        rows += fmt::format("{:.6g} {:.6g} {:.6g}; ", row.gap, row.potential, row.error.value_or(-1));
    }
    return rows;
}

} // namespace

class TableTest : public QObject {
    Q_OBJECT

private slots:
    void everyDialectGivesTheSameRows() {
        for (const char* text : {
                 "r / nm,W / kT,error\n1010.5,-2.5,0.1\n1050,0.25,0.2\n",
                 "r / nm, W / kT, error\n1010.5, -2.5, 0.1\n1050, 0.25, 0.2",
                 "r / nm;W / kT;Fehler\n1010,5;-2,5;0,1\n1050;0,25;0,2\n;;\n",
                 "sep=;\nr;W;error\n1010,5;−2,5;0,1\n1050;2,5E-01;0,2\n",
                 "r\tW\terror\n1010,5\t-2,5\t0,1\n\n1050\t0,25\t0,2\n",
                 "\"r, nm\",\"W, kT\",\"error\"\n\"1010,5\",\"-2,5\",\"0,1\"\n\"1050\",\"0,25\",\"0,2\"\n",
                 "Run 3 of 12 May 2024,,\n,,\nr,W,error\nnm,kT,kT\n1010.5,-2.5,0.1\n1050,0.25,0.2\nSource: our lab,,\n",
                 "# r W error\n  1.0105D+03  -2.5   0.1\n# 1030 1 1\n  1050  +0.25  0.2\n",
                 "1010.5 -2.5 0.1\n1050 0.25 0.2\n",
                 "name,ERROR,W (kT),r (µm),\n\"a, b\",0.2,0.25,1.05,\nc,0.1,-2.5,1.0105,\n",
                 "r\tW\terror\t\n1\t1010.5\t-2.5\t0.1\t\n2\t1050\t0.25\t0.2\t\n",
                 "r (nm),W (kT)\n1010.5,-2.5 ± 0.1\n1050,0.25±0.2\n",
                 "r (nm),W (kT),r_err (nm),W_err (kT)\n1010.5,-2.5,1,0.1\n1050,0.25,1,0.2\n",
                 ",r,W,error\n0,1010.5,-2.5,0.1\n1,1050,0.25,0.2\n",
                 "\"r\n(nm)\",W,error\n990,#NUM!,\n1000,inf,nan\n1010.5,-2.5,0.1\n1020,,\n1050,0.25,0.2\n",
             }) {
            QVERIFY2(reading(text) == "10.5 -2.5 0.1; 50 0.25 0.2; ", (text + ("gives " + reading(text))).c_str());
        }
    }

    /// Each is the exact curve for ideal depletants at q = 0.1 and η = 0.2, with big spheres of 1000 nm.
    void savedTablesGiveTheirCurve_data() {
        QTest::addColumn<QString>("answer");
        const QString cases = QString::fromStdString(readFile(OWN_SAMPLES "/tables/cases.tsv", 10'000));
        for (const QString& line : cases.split('\n', Qt::SkipEmptyParts).mid(1)) {
            QTest::newRow(qPrintable(line.section('\t', 0, 0))) << line.section('\t', 1);
        }
    }
    void savedTablesGiveTheirCurve() {
        QFETCH(const QString, answer);
        const Sample sample{1000, 100, 298.15};
        std::vector<TableComparison::Row> rows;
        const std::string refusal = refusalOf([&] {
            const DataTable table =
                parseTable(readFile(OWN_SAMPLES "/tables/" + std::string(QTest::currentDataTag()), 10'000), "t");
            rows = compareTable(table, likelyUse(table, sample), sample, nullptr).rows;
        });
        QVERIFY2(answer.startsWith("refused")
                     ? refusal.find(answer.section('\'', 1, 1).toStdString()) != std::string::npos
                     : refusal.empty(),
                 refusal.c_str());
        QCOMPARE(rows.size(), answer.section(' ', 0, 0).toUInt());
        for (const TableComparison::Row& row : rows) {
            const double left = 1 - row.gap / 100;
            QCOMPARE_LT(std::abs(row.potential + 0.2 * left * left * (16 + row.gap / 200)), 1e-5);
        }
    }

    void aStatedUnitIsConvertedOrAskedFor() {
        const double kT = Sample().kT() * 1e-21; // J
        for (const auto& [title, joules] : {std::pair("U [kJ mol-1]", 1e3 / 6.02214076e23),
                                            {"W_kcalmol", 4184 / 6.02214076e23},
                                            {"E in meV", 1.602176634e-22},
                                            {"W/zJ", 1e-21},
                                            {"W （pN\u00A0nm）", 1e-21},
                                            {"W <kJ·mol⁻¹>", 1e3 / 6.02214076e23},
                                            {"W(r) / k_BT", kT},
                                            {"βW", kT}}) {
            QCOMPARE(reading(fmt::format("gap (Å),{}\n100,{}\n", title, -2 * kT / joules)), "10 -2 -1; ");
        }
        for (const char* titles : {"r (px),W", "r/R,W", "r,g(r)", "r,-W (kT)", "r,W (a.u.)", "r,W (MeV)",
                                   "r,W (10^-21 J)", "r (kT),W (nm)", "r,W_hartree", "All energies in eV\nr,W"}) {
            const std::string refusal = refusalOf([&] { reading(titles + std::string("\n1010,-2\n1020,-1\n")); });
            QVERIFY2(refusal.find("unit") != std::string::npos, titles);
        }
        QCOMPARE(reading("gap (nm),W (eV),error (meV)\n10,0,1000\n"),
                 fmt::format("10 0 {:.6g}; ", 1.602176634e-19 / kT));
    }

    void aSeriesIsSeveralCurves() {
        const DataTable table =
            parseTable("q,eta,r (nm),W\n0.1,0.1,1000,-1\n0.1,0.1,1050,0\n0.1,0.2,1000,-3\n0.1,0.2,1050,-1\n", "t");
        TableUse use = likelyUse(table, {});
        QCOMPARE(curvesIn(table, use).size(), 2U);
        QCOMPARE(curvesIn(table, use).back().name, "eta = 0.2");
        use.curve = 1;
        const std::vector<TableComparison::Row> rows = compareTable(table, use, {}, nullptr).rows;
        QVERIFY(rows.size() == 2 && rows.front().potential == -3);
    }

    void rowsWithAnEmptyCellAreCounted() {
        const DataTable table = parseTable("r,W\n1,\n2,3\n4,5\n,6\n", "t.csv");
        QCOMPARE(compareTable(table, {}, {}, nullptr).incomplete, 2);
    }

    void whatIsDoubtfulIsRefusedByLine() {
        for (const auto& [text, cause] : {
                 std::pair("", "t.csv is empty"),
                 {"r\n1.5\n2.5\n", "t.csv has no row with two numbers"},
                 {"r,W\n1010,-2.5\n1O20,-1\n1030,0\n", R"(line 3: "1O20" under "r" is not a number)"},
                 {"r,W\n\"1,010\",-2.5\n\"1,020\",-1.5\n", "line 2: the comma in \"1,010\""},
                 {"r,W\n1010,5,-2,5\n1020,5,-1,5\n", "line 2: this row has 4 fields, under 2 titles"},
                 {"r,W\n1010,-2\n1020,-1,5\n1030,0\n", "line 3: this row has 3 fields"},
                 {"r;W\n1.010;-2,5\n1.020;-1,5\n", "line 2: the point in \"1.010\""},
                 {"r,W,error\n1010,(2.5),0.1\n1020,(1),0.1\n", R"x("(2.5)" under "W" is not a number)x"},
                 {"1010,2.5-,0.1\n1020,1-,0.1\n", "is not a number"},
                 {"r,W\n1010,about -2\n1020,-1\n", "line 2: \"about -2\""},
                 {"r,error\n1010,0.1\n1020,0.1\n", "Choose the column of W"},
                 {"r,W,error\n1010,-2,-0.1\n", "line 2: the error -0.1 is negative"},
             }) {
            const std::string refusal = refusalOf([table = text] { reading(table); });
            QVERIFY2(refusal.find(cause) != std::string::npos, (text + refusal).c_str());
        }
        std::string many;
        for (int row = 0; row <= 20'000; ++row) {
            many += "1,2\n";
        }
        QVERIFY(refusalOf([&] { reading(many); }).find("limit of 20000 rows") != std::string::npos);
    }
};

const Suite<TableTest> suite;

} // namespace table_test

#include "table_test.moc"
