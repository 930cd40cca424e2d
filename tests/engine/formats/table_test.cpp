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
                 ",r,W,error\n0,1010.5,-2.5,0.1\n1,1050,0.25,0.2\n",
                 "\"r\n(nm)\",W,error\n990,#NUM!,\n1000,inf,nan\n1010.5,-2.5,0.1\n1020,,\n1050,0.25,0.2\n",
             }) {
            QVERIFY2(reading(text) == "10.5 -2.5 0.1; 50 0.25 0.2; ", (text + ("gives " + reading(text))).c_str());
        }
    }

    void rowsWithAnEmptyCellAreCounted() {
        const DataTable table = parseTable("r,W\n1,\n2,3\n4,5\n,6\n", "t.csv");
        QCOMPARE(compareTable(table, {}, {}, nullptr).incomplete, 2);
    }

    void whatIsDoubtfulIsRefusedByLine() {
        for (const auto& [text, cause] : {
                 std::pair("", "t.csv has no row with two numbers"),
                 {"r\n1.5\n2.5\n", "t.csv has no row with two numbers"},
                 {"r,W\n1010,-2.5\n1O20,-1\n1030,0\n", R"(line 3: "1O20" under "r" is not a number)"},
                 {"r,W\n\"1,010\",-2.5\n\"1,020\",-1.5\n", "line 2: the comma in \"1,010\""},
                 {"r,W\n1010,5,-2,5\n1020,5,-1,5\n", "line 2: this row has 4 fields, under 2 titles"},
                 {"r,W\n1010,-2\n1020,-1,5\n1030,0\n", "line 3: this row has 3 fields"},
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
