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
        using Row = std::pair<Mixture, std::array<double, 5>>;
        for (const auto& [mixture, values] : {Row{{0.1, 0.32}, {-5.206, 1.772, -0.586, 0.313, -0.120}},
                                              Row{{0.1, 0.2}, {-3.348, 0.197, 0.106, -0.054, 0.030}},
                                              Row{{1, 0.3}, {-0.910, 0.067, -0.006, 0.001, 0.002}}}) {
            const theory::DensityFunctional functional(mixture);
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

    void diluteAndIdealFluidsGiveAsakuraOosawa() {
        const Theories dilute({0.3, 1e-5});
        const Theories ideal({0.3, 1.5, Depletant::ideal});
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
        const Mixture mixture{0.2, 0.3, Depletant::ideal};
        for (const double r : {1.0, 1.1, 1.199}) {
            const double disc = std::numbers::pi * (9 - std::pow(r / 0.4, 2));
            QVERIFY(near(Theories(mixture).force(Theory::asakuraOosawa, r), -mixture.density() * disc, 1e-3));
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
