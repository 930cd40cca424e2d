#include "engine/theory/closed_forms.h"
#include "engine/theory/theories.h"
#include "tests/support/suite.h"
#include "tests/support/truths.h"

#include <QTest>

namespace theory_test {

using namespace depletion;
using namespace depletion::testing;

class TheoryTest : public QObject {
    Q_OBJECT

private slots:
    // The tabulated values have three decimals.
    void closedFormsGiveTheTabulatedValues() {
        const Theories theories({0.1, 0.32});
        for (const auto& [theory, contact, half] :
             {std::tuple(Theory::asakuraOosawa, -5.120, -1.300), std::tuple(Theory::thirdOrder, -5.888, 1.417),
              std::tuple(Theory::derjaguin, -1.881, 4.893), std::tuple(Theory::morphometric, -4.943, 2.340)}) {
            QVERIFY(near(theories.potential(theory, 1), contact, 0.0005));
            QVERIFY(near(theories.potential(theory, 1.05), half, 0.0005));
            QCOMPARE(theories.potential(theory, 1.1), 0);
            QCOMPARE(theories.potential(theory, 3), 0);
        }
        QVERIFY(std::abs(theories.potential(Theory::morphometric, 1.0999999)) > 0.1);
    }

    // They come from a program with another grid.
    void functionalGivesTheTabulatedValues() {
        using Row = std::pair<System, std::array<double, 5>>;
        for (const auto& [system, values] : {Row{{0.1, 0.32}, {-5.206, 1.772, -0.586, 0.313, -0.120}},
                                             Row{{0.1, 0.2}, {-3.348, 0.197, 0.106, -0.054, 0.030}},
                                             Row{{1, 0.3}, {-0.910, 0.067, -0.006, 0.001, 0.002}}}) {
            const theory::DensityFunctional functional(system);
            for (std::size_t i = 0; i < values.size(); ++i) {
                QVERIFY(near(functional.potential(0.5 * static_cast<double>(i)), values.at(i), 0.003));
            }
        }
    }

    void equalSizesGiveMinusTheLogarithmOfTheProfile() {
        const theory::DensityFunctional functional({1, 0.4});
        for (const double gap : {0.0, 0.133, 0.7, 1.0, 1.9}) {
            QVERIFY(near(functional.potential(gap), -std::log(functional.density(gap)), 0.002));
        }
    }

    // At a flat wall the contact density is the pressure. A big sphere falls short of that in proportion to q.
    void contactDensityTendsToThePressure() {
        const double eta = 0.3;
        const double wall =
            2 * theory::DensityFunctional({0.01, eta}).density(0) - theory::DensityFunctional({0.02, eta}).density(0);
        QVERIFY(near(wall, (1 + eta + eta * eta - eta * eta * eta) / std::pow(1 - eta, 3), 0.005));
    }

    void atAWallTheContactDensityIsThePressure() {
        const theory::DensityFunctional functional({1, {0.3}, Geometry::wall});
        QVERIFY(near(functional.density(0), (1 + 0.3 + 0.09 - 0.027) / std::pow(0.7, 3), 0.005));
        for (const double gap : {0.0, 0.133, 0.7, 1.0, 1.9}) {
            QVERIFY(near(functional.potential(gap), -std::log(functional.density(gap)), 0.002));
        }
    }

    void eachServesAWallAndUnequalSpheres() {
        const Solvent solvent{0.2};
        const System wall{0.625, solvent, Geometry::wall};
        const System unequal{0.625, solvent, Geometry::pair, 2.5};
        const auto at = [](const System& system) {
            return [system, theories = Theories(system)](Theory theory, double gap) {
                return theories.potential(theory, system.separation(gap));
            };
        };
        const auto atWall = at(wall);
        const auto atHuge = at({0.625, solvent, Geometry::pair, 1e5});
        const auto atLarger = at(unequal);
        const auto atSmaller = at({0.25, solvent, Geometry::pair, 0.4});
        const auto atTwin = at({0.625, solvent});
        for (const auto& [gap, truth] : referenceFor(Geometry::wall)) {
            for (const TheorySpec& spec : theoryTable().first(5)) {
                QVERIFY(near(atHuge(spec.theory, gap), atWall(spec.theory, gap), 1e-3));
                // The insertion route treats the two spheres differently.
                QVERIFY(near(atSmaller(spec.theory, gap), atLarger(spec.theory, gap),
                             spec.theory == Theory::densityFunctional ? 0.01 : 1e-9));
            }
            QVERIFY(near(atWall(Theory::asakuraOosawa, gap), idealPotentialAt(wall, gap), 1e-12));
            QVERIFY(near(atLarger(Theory::asakuraOosawa, gap), idealPotentialAt(unequal, gap), 1e-12));
            QVERIFY(near(atWall(Theory::derjaguin, gap), 2 * atTwin(Theory::derjaguin, gap), 1e-12));
            QVERIFY(near(atWall(Theory::thirdOrder, gap), 2 * atTwin(Theory::thirdOrder, gap), 1e-12));
            QVERIFY(near(atWall(Theory::densityFunctional, gap), truth.value, 0.02));
            QVERIFY(near(atLarger(Theory::densityFunctional, gap), referenceFor(Geometry::pair).at(gap).value, 0.02));
        }
    }

    // Boxes and far ends rest on it, so it must cover the other bodies as well as it covers twins.
    void theEnvelopeOfTheTailHoldsForEveryA() {
        const auto worst = [](const System& system) {
            const theory::DensityFunctional functional(system);
            double ratio = 0;
            for (int step = 0; step < 60; ++step) {
                ratio = std::max(ratio, std::abs(functional.potential(2 + step / 20.0)) / system.tail(2 + step / 20.0));
            }
            return ratio;
        };
        for (const double q : {0.03, 0.1, 0.3, 1.0}) {
            for (const double eta : {0.1, 0.2, 0.32, 0.4}) {
                const double twins = worst({q, {eta}});
                const double others = std::max({worst({q, {eta}, Geometry::wall}), worst({q, {eta}, Geometry::pair, 4}),
                                                worst({q, {eta}, Geometry::pair, std::max(q, 0.2)})});
                fmt::print("   q = {}, η = {}: twins {:.2f}, others {:.2f}\n", q, eta, twins, others);
                QCOMPARE_LT(others, std::max(1.0, 1.25 * twins));
            }
        }
    }

    void diluteAndIdealFluidsGiveAsakuraOosawa() {
        const Theories dilute({0.3, 1e-5});
        const Theories ideal({0.3, 1.5, Potential::ofIdealSpheres()});
        for (const double r : {1.0, 1.1, 1.25, 1.4}) {
            for (const Theory theory : {Theory::asakuraOosawa, Theory::morphometric, Theory::densityFunctional}) {
                QVERIFY(near(1e5 * dilute.potential(theory, r), idealPotential(0.3, 1, r), 0.002));
                QVERIFY(near(ideal.potential(theory, r), idealPotential(0.3, 1.5, r), 1e-12));
            }
            QVERIFY(near(ideal.potential(Theory::thirdOrder, r), ideal.potential(Theory::derjaguin, r), 1e-12));
        }
        for (const TheorySpec& spec : theoryTable()) {
            QCOMPARE(Theories({0.3, 0}).potential(spec.theory, 1), 0);
        }
    }

    // The ideal force is the pressure on the disc in which the exclusion zones meet.
    void forceIsTheSlope() {
        const System system{0.2, {0.3, Potential::ofIdealSpheres()}};
        for (const double r : {1.0, 1.1, 1.199}) {
            const double disc = std::numbers::pi * (9 - std::pow(r / 0.4, 2));
            QVERIFY(near(Theories(system).force(Theory::asakuraOosawa, r), -system.solvent.density() * disc, 1e-3));
        }
    }

    void functionalIsSolvedAtEveryAllowedState() {
        for (const double q : {0.01, 0.03, 0.1, 0.2, 0.5, 1.0}) {
            for (const double eta : {1e-9, 0.01, 0.1, 0.2, 0.3, 0.35, 0.4, 0.43, 0.45}) {
                const theory::DensityFunctional functional({q, eta});
                QVERIFY2(functional.potential(0) < 0, qPrintable(QString("%1 %2").arg(q).arg(eta)));
                QVERIFY(std::abs(functional.potential(12)) < 1e-3 * std::abs(functional.potential(0)));
                QCOMPARE(functional.potential(900), 0);
            }
        }
    }

    // What the table says of each, against the reference curves.
    void eachCanBeTrustedWhereItSaysSo() {
        const auto worst = [](Theory theory, double eta, double from, double to) {
            const Theories theories({0.1, eta});
            double largest = 0;
            for (const ReferencePoint& point : reference(0.1, eta).points) {
                if (point.r >= from && point.r <= to) {
                    largest = std::max(largest, std::abs(theories.potential(theory, point.r) - point.potential.value));
                }
            }
            fmt::print("   {} at η = {}: {:.2f} kT\n", theoryTable()[static_cast<int>(theory)].key, eta, largest);
            return largest;
        };
        QVERIFY(worst(Theory::asakuraOosawa, 0.32, 1, 1) < 0.3);
        QVERIFY(near(worst(Theory::thirdOrder, 0.2, 1, 1.1), 0.4, 0.05));
        QVERIFY(worst(Theory::thirdOrder, 0.32, 1, 1.1) > 0.6);
        QVERIFY(worst(Theory::derjaguin, 0.32, 1, 1.1) > 2);
        QVERIFY(worst(Theory::morphometric, 0.32, 1, 1.06) < 0.4);
        QVERIFY(worst(Theory::morphometric, 0.32, 1.08, 1.11) > 0.6);
        QVERIFY(near(worst(Theory::densityFunctional, 0.32, 1, 1.3), 0.5, 0.05));
    }
};

const Suite<TheoryTest> suite;

} // namespace theory_test

#include "theory_test.moc"
