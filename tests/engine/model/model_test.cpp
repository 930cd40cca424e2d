#include "engine/model/box.h"
#include "engine/model/equation_of_state.h"
#include "engine/model/system.h"
#include "tests/support/suite.h"

#include <QTest>

#include <numbers>

namespace model_test {

using namespace depletion;

class ModelTest : public QObject {
    Q_OBJECT

private slots:
    void equationOfStateGivesPublishedValues() {
        for (const auto& [eta, z, mu, activity] :
             {std::array{0.20, 2.409403, 2.472944, 4.52916}, std::array{0.32, 4.431633, 5.539660, 155.595},
              std::array{0.35, 5.220865, 6.670092, 527.052}}) {
            QCOMPARE_LT(std::abs(hard_spheres::compressibilityFactor(eta) - z), 1e-6);
            QCOMPARE_LT(std::abs(hard_spheres::excessChemicalPotential(eta) - mu), 1e-6);
            QCOMPARE_LT(std::abs(System{0.1, {eta}}.solvent.activity() / activity - 1), 4e-6);
        }
    }

    /// NIST's reference data for hard spheres (usnistgov/feasst, stat_hs.csv): ρ, βμ and βp by Monte Carlo.
    void equationOfStateAgreesWithNist() {
        for (const auto& [density, mu, pressure] :
             {std::array{0.1, -1.838804, 0.123969}, std::array{0.3, 0.544764, 0.590437},
              std::array{0.6, 4.829816, 2.576735}}) {
            const System system{1, {density * std::numbers::pi / 6}};
            QCOMPARE_LT(std::abs(std::log(system.solvent.activity()) - mu), 5e-4);
            QCOMPARE_LT(std::abs(system.solvent.pressure() - pressure), density * 5e-4); // dp = ρ dμ
        }
    }

    /// Gibbs–Duhem, dp = ρ dμ, also where only the highest powers could break it.
    void chemicalPotentialFitsPressure() {
        for (const double eta : {0.01, 0.25, 0.45}) {
            const System below{1, {eta - 1e-6}};
            const System above{1, {eta + 1e-6}};
            const double slope = (above.solvent.pressure() - below.solvent.pressure()) /
                                 std::log(above.solvent.activity() / below.solvent.activity());
            QCOMPARE_LT(std::abs(slope / System{1, {eta}}.solvent.density() - 1), 1e-7);
        }
    }

    void idealActivityIsTheDensity() {
        const System system{0.5, {1.5, Potential::ofIdealSpheres()}};
        QCOMPARE(system.solvent.activity(), 9 / std::numbers::pi);
    }

    void shellHasThePapersOverlaps() {
        const System system{0.1, {0.32}};
        QCOMPARE_LT(std::abs(system.solvent.density() * system.overlapVolume(Probe::shell) - 192.6), 0.05);
    }

    void largestBoxWrapsWithoutOverflow() {
        const Box box({longestBoxSide, 3, 3});
        const Point edge{box.sides().x - 1, 0, 0};
        QVERIFY(box.moved(edge, edge) == (Point{edge.x - 1, 0, 0}));
        QVERIFY(box.moved({}, {-1, 0, 0}) == edge);
        QVERIFY(box.separation(edge, {4, 0, 0}) == (Point{5, 0, 0}));
        QVERIFY(box.separation({4, 0, 0}, edge) == (Point{-5, 0, 0}));
    }

    void touchingIsNoOverlap() {
        QVERIFY(!smallSpheresOverlap({0, ticksPerSigma, 0}));
        QVERIFY(smallSpheresOverlap({0, ticksPerSigma - 1, 0}));
    }
};

const testing::Suite<ModelTest> suite;

} // namespace model_test

#include "model_test.moc"
