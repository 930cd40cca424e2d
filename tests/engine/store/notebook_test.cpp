#include "engine/run/trends.h"
#include "engine/store/keeper.h"
#include "engine/store/notebook.h"
#include "tests/support/runs.h"
#include "tests/support/suite.h"

#include <QTemporaryDir>
#include <QTest>

namespace notebook_test {

using namespace depletion;
using namespace depletion::testing;

namespace {

/// With W = −10 η at every separation.
Report reportOf(const std::string& words) {
    Report report{settingsFrom("q=0.5 error=0.1 " + words), {}, {}};
    for (const double r : report.settings.separations) {
        report.estimates.points.push_back({r, {-10 * report.settings.system.solvent.eta, 0.05}});
    }
    return report;
}

Trend trendFrom(std::initializer_list<const char*> runs, double r = 1) {
    std::vector<Report> reports;
    std::ranges::transform(runs, std::back_inserter(reports), reportOf);
    return trendOf(reports, 0, r);
}

} // namespace

class NotebookTest : public QObject {
    Q_OBJECT

private slots:
    void aRowMarksWhatDiffersFromTheRunBefore() {
        const std::vector before{reportOf("eta=0.1 r=1")};
        const auto row = notebookRow({.reports = {reportOf("eta=0.2 r=1 probe=sphere seed=5")}}, before);
        QCOMPARE(row[notebookColumn("Changed")].text, "η, Probe: sphere");
        QCOMPARE(row[notebookColumn("W / kT")].text, "-2.000 ± 0.050");
        QCOMPARE(std::ranges::count(row, true, &NotebookCell::changed), 1);
        QVERIFY(row[notebookColumn("η")].changed);
        QCOMPARE(notebookRow({.reports = before}, before)[notebookColumn("Changed")].text, "");
        QCOMPARE(notebookRow({}, before)[notebookColumn("State")].text, "unknown");
    }

    void aNoteStaysWithItsRunAndStaysText() {
        const Study study(std::array{settingsFrom("q=0.5 eta=0.1 r=1,1.2 sweeps=1")});
        Keeper keeper;
        const std::string note = "=SUM(A1), \"naïve\"";
        writeNote(keeper.save(study).folder, note);
        QCOMPARE(readKeptRuns().at(0).note, note);

        const QTemporaryDir scratch;
        const std::filesystem::path named = keeper.save(study, scratch.filePath("mine").toStdString()).folder;
        QVERIFY(readKeptRuns().empty());
        setListed(named, true);
        const QString csv = QString::fromStdString(notebookCsv(readKeptRuns()));
        QCOMPARE(csv.count(",\"'=SUM(A1), \"\"naïve\"\"\","), 2);
        writeFileAtomically(named / noteName, std::string("\xFF\xFE\xB7\x03\r\0\n\0", 8));
        QCOMPARE(readKeptRuns().at(0).note, "η");
        setListed(named, false);
        QVERIFY(readKeptRuns().empty());
    }

    void theTrendIsAgainstWhatDiffers() {
        const Trend byEta =
            trendFrom({"eta=0.3 r=1", "eta=0.1 r=1 method=II", "eta=0.2 r=1,1.2", "eta=0.2 r=1 depletant=ideal"});
        QCOMPARE(byEta.chart.xLabel, "η");
        QCOMPARE(byEta.state, "q = 0.5");
        QCOMPARE(byEta.chart.series.size(), 2U);
        QCOMPARE(byEta.chart.series.front().y, (std::vector{-1.0, -2.0, -3.0}));
        QCOMPARE(byEta.runs.front(), (std::vector<std::size_t>{1, 2, 0}));
        const std::vector<Trend::Sample>& samples = byEta.samples.front();
        QVERIFY(samples.size() > 30 && samples.front().x < 0.1 && samples.back().x > 0.3);
        QVERIFY(std::ranges::all_of(samples, [](const Trend::Sample& one) { return one.system.solvent.eta == one.x; }));

        QCOMPARE(trendFrom({"r=1 method=V", "r=1 method=I"}).chart.xNames, (std::vector<std::string>{"V", "I"}));
        QCOMPARE(trendFrom({"r=1", "r=1.1", "r=1.3"}).chart.series.at(0).x, (std::vector{1.0, 1.1, 1.3}));
        QCOMPARE(trendFrom({"r=1 subvolume=1", "r=1 subvolume=2"}).chart.xLabel, "Subvolume / σ_s");
        QCOMPARE(trendFrom({"r=1", "r=1 seed=2"}).chart.xLabel, "run");
        QCOMPARE(trendFrom({"gap=0,0.5", "gap=0,0.5 size_a=2"}, 1.25).chart.series.at(0).label, "gap 0.5");
    }

    void theoriesStayWithinTheAllowedStates() {
        QCOMPARE(trendFrom({"eta=0 r=1", "eta=0.45 r=1"}).samples.at(0).back().x, 0.45);
        QCOMPARE(trendFrom({"q=0.2 r=1", "q=1 r=1"}).samples.at(0).back().system.q, 1.0);
        QVERIFY(trendFrom({"r=1", "r=1 depletant=ideal"}).samples.at(0).empty());
    }
};

const Suite<NotebookTest> suite;

} // namespace notebook_test

#include "notebook_test.moc"
