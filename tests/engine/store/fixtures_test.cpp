// Runs that earlier releases stored. Never make them again: each new format adds a folder to tests/fixtures.

#include "engine/store/checkpoint.h"
#include "engine/store/results_file.h"
#include "engine/store/study_folder.h"
#include "engine/theory/closed_forms.h"
#include "tests/support/runs.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QTemporaryDir>
#include <QTest>

namespace fixtures_test {

using namespace depletion;
using namespace depletion::testing;
namespace fs = std::filesystem;

namespace {

QJsonArray pointsIn(const std::string& results) {
    const QJsonDocument json = QJsonDocument::fromJson(QByteArray::fromStdString(results));
    return (json["runs"].isArray() ? json["runs"][1]["points"] : json["points"]).toArray();
}

bool isAsStored(const Study& study, const fs::path& folder) {
    const QJsonArray stored = pointsIn(readFile(folder / "results.json", 1'000'000));
    const QJsonArray opened = pointsIn(resultsJson(study.reports()));
    bool same = !stored.isEmpty() && stored.size() == opened.size();
    for (int point = 0; same && point < stored.size(); ++point) {
        for (const char* key : {"r", "W", "error", "sweeps"}) {
            same &= near(opened[point][key].toDouble(1), stored[point][key].toDouble(2), 1e-6);
        }
    }
    std::vector<Settings> settings = study.settings();
    for (Settings& each : settings) {
        // A checkpoint also holds the default of its day for a setting that its method never reads.
        each.tuning.surface = each.method == "force" ? each.tuning.surface : Tuning().surface;
    }
    return same && std::ranges::equal(settings, readResults(folder / "results.json"), {}, {}, &RunState::settings);
}

/// At q = 1 among hard spheres, exp(−W) at contact is (Z − 1)/4η.
double exactAtContact(const System& system) {
    return system.solvent.ideal()
               ? theory::asakuraOosawa(system, 0)
               : -std::log((system.solvent.pressure() / system.solvent.density() - 1) / (4 * system.solvent.eta));
}

} // namespace

class FixturesTest : public QObject {
    Q_OBJECT

private slots:
    void everyMethodHasOne() {
        for (const Method& method : registeredMethods()) {
            const auto hasIt = [&](const fs::directory_entry& format) {
                return fs::exists(format.path() / method.name);
            };
            QVERIFY(std::ranges::all_of(fs::directory_iterator(FIXTURES), hasIt));
        }
        QVERIFY(fs::exists(fmt::format("{}/format-{}/series", FIXTURES, checkpointFormat)));
    }

    /// As if a later release chose otherwise, or no longer let so small an error be asked for.
    void noValueIsChosenAgain() {
        RunState state{settingsFrom("method=II")};
        state.settings.tuning.weightInterval += 7; // its pilot's, which the user cannot set
        QVERIFY(decodeCheckpoint(encodeCheckpoint(state), "").settings == state.settings);
        state = {settingsFrom("method=VI")};
        state.settings.budget.error = 1e-5;
        QVERIFY(decodeCheckpoint(encodeCheckpoint(state), "").settings == state.settings);
        // Formats 1 and 2 do not hold that value, so it must go on being chosen like this.
        QCOMPARE(openStudy(FIXTURES "/format-2/histograms")[0].settings().tuning.weightInterval, 1);
    }

    void itOpensAsItWasAndResumes_data() {
        QTest::addColumn<QString>("folder");
        for (const QFileInfo& format : QDir(FIXTURES).entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot)) {
            for (const QFileInfo& run : QDir(format.filePath()).entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot)) {
                QTest::newRow(qPrintable(format.fileName() + '/' + run.fileName())) << run.filePath();
            }
        }
    }

    void itOpensAsItWasAndResumes() {
        QFETCH(QString, folder);
        const QTemporaryDir scratch;
        const fs::path copy = scratch.filePath("run").toStdString();
        fs::copy(folder.toStdString(), copy, fs::copy_options::recursive);
        const LockedFolder lock = lockStudyFolder(copy);
        Study study = openStudy(copy);

        QVERIFY(isAsStored(study, copy));
        const Snapshot snapshot = study[0].snapshot(1);
        QVERIFY(!snapshot.scene.smallSpheres.empty() && !snapshot.timeSeries.series.front().x.empty());

        const std::int64_t sweeps = 2 * study[0].settings().budget.sweeps.value();
        study.extend({{"sweeps", sweeps}});
        study.execute();
        study.extend({{"error", 0.03}});
        study.execute();
        saveStudy(study, lock);
        for (const Report& report : openStudy(copy).reports()) {
            QCOMPARE_GE(report.estimates.points.front().sweeps, sweeps);
            QVERIFY(matches("W", report.estimates.points.front().potential, {exactAtContact(report.settings.system)},
                            0.05));
        }
    }

    /// The others count hits on the whole sphere. This has a fixed cap, and must go on with it.
    void theReleasedExampleOpensAsItWasAndResumes() {
        Study study = openStudy(OWN_SAMPLES "/example-0.1.0");
        QVERIFY(isAsStored(study, OWN_SAMPLES "/example-0.1.0"));
        const PointEstimate before = study[0].report().estimates.points.front();
        const Units units = study[0].state().work.production;
        const std::int64_t fewest = std::ranges::min(units, {}, &WorkUnit::sweeps)->sweeps();
        study.extend({{"error", 0.06}, {"sweeps", fewest + 100}});
        study.execute();
        const PointEstimate after = study[0].report().estimates.points.front();
        QCOMPARE(study[0].settings().tuning.surface, Surface::cap);
        QVERIFY(after.potential.value != before.potential.value &&
                near(after.potential.value.value(), *before.potential.value, 0.05));
    }
};

const Suite<FixturesTest> suite;

} // namespace fixtures_test

#include "fixtures_test.moc"
