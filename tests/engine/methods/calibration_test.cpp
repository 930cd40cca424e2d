#include "engine/playground/playground.h"
#include "engine/suspension/suspension_run.h"
#include "tests/support/cases.h"
#include "tests/support/forces.h"
#include "tests/support/suite.h"
#include "tests/support/systems.h"
#include "tests/support/truths.h"

#include <QTest>

namespace calibration_test {

using namespace depletion;
using namespace depletion::testing;

namespace {

/// The converged results of one state over many seeds. Their errors are the statistical ones alone.
struct Sample {
    std::vector<Truth> results;
    double notConverged = 0; ///< share of the seeds
};

/// Runs each seed to the short budget, which is the settings' own, and then on to `longError`.
std::array<Sample, 2> sampleSeeds(const std::string& words, int seeds, double longError) {
    std::array<Sample, 2> samples;
    double cpuSeconds = 0;
    std::optional<ReservoirMeasurement> reservoir; // the first seed's serves all
    for (int seed = 1; seed <= seeds; ++seed) {
        const Settings settings = settingsFrom(fmt::format("{} seed={}", words, seed));
        Run run(reservoir ? withReservoir(settings, *reservoir) : settings);
        for (Sample& sample : samples) {
            run.execute();
            reservoir = run.settings().system.solvent.measured;
            const double floor = methodOf(run.settings()).planning.errorFloor(run.settings());
            if (const Estimate potential = run.report().estimates.points.front().potential; potential.converged()) {
                sample.results.push_back({*potential.value, std::sqrt(std::pow(*potential.error, 2) - floor * floor)});
            } else {
                sample.notConverged += 1.0 / seeds;
            }
            run.extend({{"error", longError}});
        }
        cpuSeconds += run.report().progress.cpuSeconds;
    }
    fmt::print("   {:.0f} CPU seconds\n", cpuSeconds);
    return samples;
}

/// Whether (W − truth)/error has a mean near 0 and a root mean square near 1. Prints the figures.
bool isHonest(const char* budget, const Sample& sample, double truth) {
    const auto count = static_cast<double>(sample.results.size());
    double mean = 0;
    double square = 0;
    double error = 0;
    for (const Truth& result : sample.results) {
        const double deviation = (result.value - truth) / result.error;
        mean += deviation / count;
        square += deviation * deviation / count;
        error += result.error / count;
    }
    const double rms = std::sqrt(square);
    fmt::print("   {}: mean {:+.2f}, root mean square {:.2f}, typical error {:.3f} kT, {:.1f}% not converged\n", budget,
               mean, rms, error, 100 * sample.notConverged);
    std::fflush(stdout);
    return std::abs(mean) < 0.3 && rms > 0.75 && rms < 1.3 && sample.notConverged < 0.1;
}

double meanOf(const Sample& sample) {
    double sum = 0;
    for (const Truth& result : sample.results) {
        sum += result.value;
    }
    return sum / static_cast<double>(sample.results.size());
}

} // namespace

/// Are the error bars honest? The short budget stops at the first round with an error bar, where that is least sure.
/// The long one stops at a target error, so any bias from stopping is included.
class CalibrationTest : public QObject {
    Q_OBJECT

private slots:
    void againstExactValues_data() {
        QTest::addColumn<double>("longError");
        const auto row = [](const char* method, const char* state, double longError) {
            QTest::addRow("method=%s %s", method, state) << longError;
        };
        const char* ideal = "depletant=ideal q=0.5 eta=0.3 r=1.1 box=3,2,2";
        const char* hard = "q=1 eta=0.3 r=1 box=7,6,6";
        for (const char* method : {"I", "II", "III"}) {
            row(method, ideal, 0.025);
            row(method, hard, 0.05);
        }
        row("IV", "depletant=ideal q=0.5 eta=0.3 r=1.1 box=4,4,4", 0.012);
        row("IV", "q=1 eta=0.2 r=1 box=9.5,9.5,9.5", 0.1);
        row("V", ideal, 0.005);
        row("V", "q=1 eta=0.3 r=1 box=10,6,6", 0.1);
        row("V", "depletant=ideal q=0.5 eta=0.3 r=1.1 cap_angle=20", 0.03);
        row("VI", ideal, 0.01);
        row("VI", "q=1 eta=0.3 r=1 box=9,5.2,5.2", 0.09);
    }
    void againstExactValues() {
        QFETCH(const double, longError);
        const Settings settings = settingsFrom(QTest::currentDataTag());
        const double truth = truePotential(settings.system, settings.separations.front()).value;
        const auto [brief, full] = sampleSeeds(QTest::currentDataTag() + std::string(" error=10"), 200, longError);
        const bool briefIsHonest = isHonest("short", brief, truth);
        QVERIFY(isHonest("long", full, truth) && briefIsHonest);
    }

    void atAWall_data() {
        QTest::addColumn<double>("longError");
        for (const Method& method : registeredMethods()) {
            const std::string name(method.numeral);
            QTest::addRow("method=%s depletant=ideal geometry=wall q=0.5 eta=0.2 gap=0.2", name.c_str()) << 0.04;
            QTest::addRow("method=%s geometry=wall q=1 eta=0.2 gap=0 box=%s", name.c_str(),
                          name < "IV" ? "7,4,4" : "10,5.2,5.2")
                << 0.1;
        }
    }
    void atAWall() { againstExactValues(); }

    void withSoftForces_data() {
        QTest::addColumn<bool>("unused");
        addCases({"I", "II", "III", "IV", "V", "VI"},
                 {"depletant=ideal q=1 eta=0.1 gap=0 coating=square-well coating_energy=-1 coating_range=0.25",
                  "q=1 activity=0.3 gap=0 depletant=wca coating=wca"});
    }
    /// For the soft core no exact value is known, so the seeds' own mean stands in for it.
    void withSoftForces() {
        const System system = settingsFrom(QTest::currentDataTag()).system;
        const Sample sample = sampleSeeds(QTest::currentDataTag() + std::string(" error=0.1"), 200, 0.1).front();
        QVERIFY(isHonest("short", sample, system.solvent.ideal() ? coatedIdealPotential(system, 0) : meanOf(sample)));
    }

    /// Few places bind a sphere to both A and B, and they fill long after all else has.
    void whereWellsAreDeep_data() {
        QTest::addColumn<bool>("unused");
        addCases({"I", "III"}, {"depletant=ideal q=1 eta=0.004 gap=0.5 box=5.5,4,4 coating=square-well "
                                "coating_energy=-3 coating_range=0.2"});
    }
    void whereWellsAreDeep() {
        const Sample sample = sampleSeeds(QTest::currentDataTag() + std::string(" error=10"), 200, 10).front();
        QVERIFY(isHonest("short", sample, coatedIdealPotential(settingsFrom(QTest::currentDataTag()).system, 0.5)));
    }

    /// Each is short, so what it remembers of its start weighs most, and the error is small enough to show that.
    void withTheMostReplicas_data() {
        QTest::addColumn<bool>("unused");
        addCases({"I", "II", "III", "V", "VI"}, {"box=3,2,2"});
        addCases({"IV"}, {"box=4,4,4"});
    }

    void withTheMostReplicas() {
        QVERIFY(reproducesTruth(settingsFrom(
            std::string("depletant=ideal q=0.5 eta=0.3 r=1 replicas=1024 error=0.01 ") + QTest::currentDataTag())));
    }

    /// Overlaps are rare events here, and the first few say nothing of their scatter.
    void whereOverlapsAreRare_data() {
        addCases({"method=II depletant=ideal q=1 eta=0.0001 r=1 error=10",
                  "method=V depletant=ideal q=0.4 eta=0.2 r=1.37 box=3,1.5,1.5 error=10",
                  "method=VI depletant=ideal q=1 eta=0.001 r=1 box=4,3,3 error=10"});
    }
    void whereOverlapsAreRare() {
        const Settings settings = settingsFrom(QTest::currentDataTag());
        QVERIFY(isHonest("short", sampleSeeds(QTest::currentDataTag(), 200, 10).front(),
                         truePotential(settings.system, settings.separations.front()).value));
    }

    /// B leaves this well so seldom that its first few escapes say little of their scatter.
    void whereBIsCaught_data() { addCases({"method=IV depletant=ideal geometry=wall q=0.1 eta=0.2 gap=0 error=10"}); }
    void whereBIsCaught() { whereOverlapsAreRare(); }

    /// One node of method VI, with chains in a ball, as soon as it has an error bar. A gap that has not yet filled
    /// would show in the mean. The reference's force is too rough for that, so a long run that matches it is the truth.
    void forceAtThePapersState_data() {
        QTest::addColumn<double>("force");
        QTest::addColumn<double>("error");
        QTest::newRow("r=1.075") << 6.255 << 0.171;
        QTest::newRow("r=1.175") << 1.742 << 0.177; // where the cap has tapered
    }
    void forceAtThePapersState() {
        QFETCH(const double, force);
        QFETCH(const double, error);
        ForceAtNode node(settingsFrom(std::string("method=VI q=0.1 eta=0.32 far_gap=2 grid_step=0.25 sweeps=1 ") +
                                      QTest::currentDataTag()));
        const Estimate truth = node.measure(0, 200'000);
        QVERIFY(matches("F", truth, {force, error}, 0.08));
        Sample sample;
        for (int seed = 1; seed <= 200; ++seed) {
            const Estimate force = node.measure(seed, 100);
            sample.results.push_back({force.value.value(), force.error.value()});
        }
        QVERIFY(isHonest("short", sample, truth.value.value()));
    }

    /// As soon as it has an error bar, after B has been dragged to contact.
    void forceInThePlayground() {
        const Settings settings = settingsFrom("method=VI q=0.5 eta=0.27 r=1");
        Playground playground({settings.system, 1.5}, 1);
        Sample sample;
        for (int drag = 0; drag < 200; ++drag) {
            playground.set({settings.system, 1.5});
            while (!playground.settled()) {
                playground.step();
            }
            playground.set({settings.system, 1});
            while (!playground.view().force.converged()) {
                playground.step();
            }
            const Estimate force = playground.view().force;
            sample.results.push_back({*force.value, *force.error});
        }
        QVERIFY(isHonest("short", sample, *ForceAtNode(settings).measure(1, 50'000).value));
    }

    /// The same for plates, after an empty slit or a wide one has become one that just holds a layer.
    void forceBetweenPlates() {
        const System system{PlaygroundControls::qOfPlates, {0.25}, Geometry::plates};
        Playground playground({system}, 1);
        const auto forceAt = [&](double gap, int samples) {
            playground.set({system, system.separation(gap)});
            while (playground.view().samples < samples || !playground.view().force.converged()) {
                playground.step();
            }
            return playground.view().force;
        };
        Sample sample;
        for (int drag = 0; drag < 100; ++drag) {
            forceAt(0.5 + 2 * (drag % 2), 1);
            const Estimate force = forceAt(1.1, 150);
            sample.results.push_back({*force.value, *force.error});
        }
        QVERIFY(isHonest("short", sample, *forceAt(1.1, 20'000).value));
    }

    /// As soon as it has an error bar. The reference is of 500 spheres, and has an error of 0.0008.
    void energyOfASuspension() {
        const auto energyBy = [](std::int64_t seed, double error) {
            Suspension suspension({{{0.15, {0.15, Potential::ofIdealSpheres()}}}, 0.2, 500}, seed);
            simulate(suspension, {.error = error});
            return suspension.averages().energy;
        };
        const Estimate truth = energyBy(0, 0.0005);
        QVERIFY(matches("U/N", truth, {-0.7601, 0.0008}, 0.0005));
        Sample sample;
        for (int seed = 1; seed <= 100; ++seed) {
            const Estimate energy = energyBy(seed, 10);
            sample.results.push_back({energy.value.value(), energy.error.value()});
        }
        QVERIFY(isHonest("short", sample, truth.value.value()));
    }

    /// No exact value is known, so the seeds' own mean stands in for it.
    void againstTheScatterOfSeeds_data() {
        QTest::addColumn<bool>("unused");
        addCases({"I", "II", "III", "V"}, {"q=0.25 eta=0.15 r=1 box=3.2,1.6,1.6 error=10"});
        addCases({"II"}, {"q=0.5 eta=0.2 r=1 box=4,2.5,2.5 sampler=paper subvolume=0.5 error=10"});
        addCases({"VI"}, {"q=0.25 eta=0.15 r=1 box=3.4,1.6,1.6 error=10"});
        addCases({"IV"}, {"q=0.25 eta=0.15 r=1 box=3.5,3.5,3.5 error=10"});
    }
    void againstTheScatterOfSeeds() {
        const Sample sample = sampleSeeds(QTest::currentDataTag(), 200, 10).front();
        QVERIFY(isHonest("short", sample, meanOf(sample)));
    }
};

const Suite<CalibrationTest> suite;

} // namespace calibration_test

#include "calibration_test.moc"
