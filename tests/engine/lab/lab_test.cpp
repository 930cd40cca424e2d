#include "engine/formats/table_file.h"
#include "engine/lab/experiment.h"
#include "engine/results/virial.h"
#include "engine/store/study_folder.h"
#include "tests/support/curves.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lab_test {

using namespace depletion;
using namespace depletion::testing;

namespace {

const System ideal{0.1, {0.3, Potential::ofIdealSpheres()}};

MeasuredCurve idealCurve(double own = 0, double common = 0) {
    return curveThrough(
        ideal, 0.25, 1, [](double r) { return idealPotential(ideal.q, ideal.solvent.eta, r); }, own, common);
}

Estimate virialOf(const Consequences& found, const System& system = ideal) {
    return secondVirialOf(system, found.excess);
}

} // namespace

class LabTest : public QObject {
    Q_OBJECT

private slots:
    // The ideal W is a cubic, so five points hold all of it. The trapezoid rule would be off by 7.
    void exactPointsGiveExactFigures() {
        const Consequences found = consequencesOf(idealCurve(), Theories(ideal)).value();
        QVERIFY(near(*virialOf(found).value, idealSecondVirial(0.1, 0.3), 1e-3));
        QVERIFY(*virialOf(found).error < 1e-6);
        QVERIFY(near(*found.well.depth.value, 0.3 * 16, 1e-12));
        QVERIFY(!found.barrier);
        QVERIFY(near(*found.forces[0].value, -ideal.solvent.density() * std::numbers::pi * (30.25 - 25), 1e-3));
        // 9.45 kT/σs, with kT = 4.114 pN nm and σs = 100 nm.
        QVERIFY(near(*found.forces[0].value * Sample{1000, 100, 298}.forceUnit(), -0.3888, 1e-4));
    }

    void aWallHasASurfaceExcessAndUnequalSpheresTheirOwnVirial() {
        for (const System& system :
             {System{0.2, ideal.solvent, Geometry::wall}, System{0.2, ideal.solvent, Geometry::pair, 3}}) {
            const auto exact = [&](double r) { return idealPotentialAt(system, system.gap(r)); };
            const Consequences found = consequencesOf(curveThrough(system, 0.125, 1, exact), Theories(system)).value();
            double excess = 0;
            double virial = 1;
            for (int step = 0; step < 100'000; ++step) {
                const double gap = (step + 0.5) / 100'000;
                excess += std::expm1(-idealPotentialAt(system, gap)) / 100'000;
                virial -= 3 * std::expm1(-idealPotentialAt(system, gap)) * std::pow(1 + gap / 10, 2) / 1'000'000;
            }
            QVERIFY(system.atWall() ? near(*found.excess.value, excess, 1e-3 * excess)
                                    : near(*virialOf(found, system).value, virial, 1e-3));
            QCOMPARE(describeAggregation(system, found).find("gather at the wall") != std::string::npos,
                     system.atWall());
        }
    }

    // A common shift of W by ε changes B₂* by 3ε ∫ exp(−W) r² dr.
    void errorsThatPointsShareDoNotAverageOut() {
        const Consequences found = consequencesOf(idealCurve(0, 0.05), Theories(ideal)).value();
        QVERIFY(near(*virialOf(found).error, 0.05 * (std::pow(1.1, 3) - idealSecondVirial(0.1, 0.3)), 1e-3));
        QVERIFY(*found.forces[1].error < 1e-3);
    }

    void aCoarseGridPaysInTheErrorBar() {
        const Theories theories({0.1, 0.32});
        const auto at = [&](double r) { return theories.potential(Theory::densityFunctional, r); };
        const Consequences fine = consequencesOf(curveThrough(theories.system(), 0.05, 9, at), theories).value();
        const Consequences coarse = consequencesOf(curveThrough(theories.system(), 0.25, 3, at), theories).value();
        QVERIFY(*virialOf(fine).error < 1e-3);
        QVERIFY(*virialOf(coarse).error > 1e-3);
        QVERIFY(near(*virialOf(coarse).value, *virialOf(fine).value, 2 * *virialOf(coarse).error));
        QVERIFY(near(*coarse.barrier->height.value, *fine.barrier->height.value, 2 * *coarse.barrier->height.error));
    }

    void nothingIsDerivedFromAnIncompleteCurve() {
        const Theories theories({0.1, 0.32});
        const auto at = [&](double r) { return theories.potential(Theory::densityFunctional, r); };
        QVERIFY(!consequencesOf(curveThrough(theories.system(), 0.5, 4, at), theories));
        QVERIFY(!consequencesOf(curveThrough(theories.system(), 0.1, 1.5, at), theories));
        QVERIFY(!consequencesOf({}, theories));

        for (const System& system : {System{0.1, {0.32}}, {0.5, 0.27}, {1, 0.05}, {0.02, 0.45}, {0.3, 0}, ideal}) {
            const Theories state(system);
            for (std::vector<double> gaps : {std::vector<double>{}, {0.6}, {0.01, 0.3, 0.31, 2.9, 30}}) {
                const std::vector<double> missing = missingSeparations(state, gaps);
                QCOMPARE(missing.at(0), 1);
                std::ranges::transform(missing, std::back_inserter(gaps), [&](double r) { return system.gap(r); });
                std::ranges::sort(gaps);
                std::vector<PointEstimate> points;
                std::ranges::transform(gaps, std::back_inserter(points),
                                       [&](double gap) { return PointEstimate{system.separation(gap), {0, 0}}; });
                points = MeasuredCurve::usable(system, points);
                QVERIFY(consequencesOf({system, points, std::vector<double>(points.size() * points.size())}, state));
            }
        }
    }

    void everyMethodGivesTheIdealSecondVirial() {
        for (const Method& method : registeredMethods()) {
            Run run(settingsFrom(fmt::format("method={} depletant=ideal q=0.4 eta=0.3 error=0.02", method.name)));
            run.execute();
            const Snapshot snapshot = run.snapshot(1);
            const auto found = consequencesOf(snapshot.curve, Theories(snapshot.curve.system()));
            QVERIFY(matches(std::string(method.name), virialOf(found.value(), snapshot.curve.system()),
                            {idealSecondVirial(0.4, 0.3)}, 0.05));
        }
    }

    void thePapersCurveHasItsBarrier() {
        const Snapshot snapshot = openStudy(EXAMPLE_FOLDER)[0].snapshot(1);
        const Consequences found = consequencesOf(snapshot.curve, Theories({0.1, 0.32})).value();
        QVERIFY(matches("depth", found.well.depth, {5.189, 0.108}, 0.15));
        QVERIFY(matches("barrier", found.barrier.value().height, {2.318, 0.105}, 0.15));
        QVERIFY(near(found.barrier->gap, 0.6, 0.03));
        fmt::print("   B2* = {}\n", describe(virialOf(found)));
    }

    void theVerdictAllowsForTheError() {
        const auto verdictAt = [](const Estimate& virial) {
            return describeAggregation(ideal, {.well = {0, {4, 0.1}}, .excess = (Estimate{1, 0} - virial) * (1 / 0.3)});
        };
        QVERIFY(verdictAt({-2, 0.1}).find("would aggregate") != std::string::npos);
        QVERIFY(verdictAt({-1, 0.1}).find("stay dispersed") != std::string::npos);
        QVERIFY(verdictAt({-2, 0.3}).find("too close") != std::string::npos);
    }

    // For W = w₀ + k h next to a wall, the blur is exp(−w₀ − k h + k²s²/2) Φ(h/s − k s).
    void theBlurIsAGaussianOfTheBoltzmannFactor() {
        const MeasuredCurve ramp = curveThrough({0.1, 0.3}, 0.25, 3, [](double r) { return -5 + 40 * (r - 1); });
        constexpr double blur = 0.15;
        for (const double gap : {-0.5, -0.1, 0.0, 0.2, 1.0}) {
            const double wall = std::erfc((4 * blur - gap / blur) / std::numbers::sqrt2) / 2;
            QVERIFY(near(SeenPotential{ramp}.blurred(gap, blur).value(),
                         -5 + 4 * gap - 8 * blur * blur - std::log(wall), 0.002));
        }
        QVERIFY(!SeenPotential{ramp}.blurred(-0.7, blur));
        QVERIFY(!SeenPotential{ramp}.blurred(-0.01, 0));
        QCOMPARE(SeenPotential{ramp}.blurred(0.5, 0).value(), -3.0);
        QCOMPARE(SeenPotential{ramp}.blurred(9, blur).value() + 1, 1.0);
    }

    void unitsAndShiftsAreApplied() {
        const Sample sample{1000, 100, 300};
        const DataTable table = parseTable("r / µm,U (pN nm),error\n1.05,-8.283894,0.4141947\n", "t.csv");
        TableUse use = likelyUse(table, sample);
        use.shiftInDistance = -25;
        use.shiftInPotential = 0.5;
        const TableComparison::Row row = compareTable(table, use, sample, nullptr).rows.at(0);
        QVERIFY(near(row.gap, 25, 1e-9) && near(row.potential, -1.5, 1e-9) && near(*row.error, 0.1, 1e-9));
        for (const auto& [text, kT] : {std::pair("gap (nm);W/eV\n50;0,025852\n", 1.0),
                                       {"h/σs\tW [kJ/mol]\n0.5\t2.494339\n", 1.0},
                                       {"W/J,r/m\n4.141947e-21,1.05e-6\n", 1.0},
                                       {"r/σb,βW\n1.05,2\n", 2.0},
                                       {"1050 3\n", 3.0}}) {
            const DataTable other = parseTable(text, "t.csv");
            const auto found = compareTable(other, likelyUse(other, sample), sample, nullptr).rows.at(0);
            QVERIFY2(near(found.gap, 50, 1e-6) && near(found.potential, kT, 1e-5), text);
        }
    }

    // Four rows lie 0.1 above our curve, each ± 0.1. An error of 0.1 that our points share explains most of that.
    void chiSquaredAllowsForOurCorrelatedErrors() {
        std::string text = "gap/nm,W/kT,error\n-5,3,0.1\n";
        for (const double gap : {0.0, 30.0, 55.0, 90.0}) {
            text += fmt::format("{},{},0.1\n", gap, idealPotential(0.1, 0.3, 1 + gap / 1000) + 0.1);
        }
        const DataTable table = parseTable(text, "t.csv");
        const auto compared = [&](const MeasuredCurve& curve) {
            const SeenPotential ours{curve};
            return compareTable(table, likelyUse(table, {}), {}, &ours);
        };
        QCOMPARE(compared(idealCurve()).compared, 4);
        QVERIFY(near(compared(idealCurve()).rmsResidual, 0.1, 1e-9));
        QVERIFY(near(compared(idealCurve()).chiSquared.value(), 4, 1e-9));
        QVERIFY(near(compared(idealCurve(0, 0.1)).chiSquared.value(), 4.0 / 5, 1e-9));

        const MeasuredCurve curve = idealCurve();
        const SeenPotential ours{curve};
        QVERIFY(!compareTable(table, {.isGap = true}, {}, &ours).chiSquared);
    }

    // With no error to speak of in the table, our own must explain the differences, and what it cannot is huge.
    void chiSquaredSurvivesTinyErrors() {
        const MeasuredCurve curve = idealCurve(0.1);
        const auto chiSquaredOf = [ours = SeenPotential{curve}](const char* rows) {
            const DataTable table = parseTable(std::string("gap/nm,W/kT,error\n") + rows, "t.csv");
            return compareTable(table, likelyUse(table, {}), {}, &ours).chiSquared.value();
        };
        const double expected = std::pow(curve.values()[0] / 0.1, 2) + std::pow(curve.values()[2] / 0.1, 2);
        QVERIFY(near(chiSquaredOf("0,0,1e-9\n50,0,1e-9\n"), expected, 1e-6 * expected));
        QVERIFY(near(chiSquaredOf("0,0,1e-100\n50,0,1e-9\n"), expected, 1e-6 * expected));
        QVERIFY(near(chiSquaredOf("0,0,1e-9\n0,1,1e-9\n"), 0.5e18, 1e12));
    }

    void theDefaultSeparationsMakeACompleteCurve() {
        for (const double q : {0.01, 0.0233, 0.0755, 0.123456789, 1.0 / 3, 1.0}) {
            for (const double eta : {0.0, 0.01, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45}) {
                const Settings settings = resolveState({{"q", q}, {"eta", eta}});
                std::vector<PointEstimate> points;
                std::ranges::transform(settings.separations, std::back_inserter(points),
                                       [](double r) { return PointEstimate{r, {0, 0}}; });
                const MeasuredCurve curve(settings.system, MeasuredCurve::usable(settings.system, points), {});
                QVERIFY2(missingSeparations(Theories(settings.system), curve.gaps()).empty(),
                         fmt::format("q = {}, η = {}", q, eta).c_str());
            }
        }
    }

    // A reservoir that is too dense deepens the whole curve.
    void allPointsShareTheErrorOfTheReservoir() {
        const Settings settings = settingsFrom("method=III q=1 eta=0.05 depletant=wca gap=0,0.25 error=0.1");
        const Solvent& guess = settings.system.solvent;
        const auto covarianceWith = [&](double densityError) {
            Run run(withReservoir(settings, {0.05, guess.activity(), guess.pressure(), 0.3, densityError}));
            run.extend({{"sweeps", std::int64_t{3000}}});
            run.execute();
            return std::pair(run.snapshot(1).curve.covariance().at(1),
                             run.settings().system.reservoirAllowance(0) *
                                 run.settings().system.reservoirAllowance(0.25));
        };
        const auto [shared, expected] = covarianceWith(0.2);
        QCOMPARE_GT(expected, 0);
        QVERIFY(near(shared - covarianceWith(1e-9).first, expected, 1e-9));
    }

    // Off the lattice each has a step of its own to the gap 0.5, and they share only what lies beyond.
    void pointsOfMethodVShareOnlyTheirCommonSteps() {
        Run run(settingsFrom("method=V depletant=ideal q=0.5 eta=0.3 r=1,1.05,1.25 grid_step=0.5 error=0.05"));
        run.execute();
        const std::vector<double> covariance = run.snapshot(1).curve.covariance();
        QCOMPARE_GT(covariance[4], 1.5 * covariance[8]);
        QVERIFY(near(covariance[1], covariance[8], 1e-12) && near(covariance[2], covariance[8], 1e-12));
    }
};

const Suite<LabTest> suite;

} // namespace lab_test

#include "lab_test.moc"
