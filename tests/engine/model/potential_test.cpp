#include "engine/fluid/fluid.h"
#include "engine/fluid/kernels.h"
#include "engine/model/bonds.h"
#include "engine/sampling/insertion/probe.h"
#include "engine/theory/theories.h"
#include "tests/support/cases.h"
#include "tests/support/suite.h"
#include "tests/support/systems.h"

namespace potential_test {

using namespace depletion;
using namespace depletion::testing;

namespace {

System systemFrom(const std::string& words) {
    return resolveState(requestFrom(words)).system;
}

} // namespace

class PotentialTest : public QObject {
    Q_OBJECT

    static void addForms() {
        addCases({"depletant=square-well depletant_energy=-0.7 depletant_range=0.3",
                  "depletant=yukawa depletant_energy=2 depletant_range=0.25", "depletant=lj",
                  "depletant=lj depletant_energy=0.5 depletant_range=2.5", "depletant=wca depletant_energy=3"});
    }

private slots:
    void theTableOfPairsFollowsTheFormula_data() { addForms(); }
    void theTableOfPairsFollowsTheFormula() {
        const Potential potential = systemFrom(QTest::currentDataTag()).solvent.depletant;
        const Formula formula(potential, 1);
        for (int step = 0; step < 4000; ++step) {
            const double gap = -0.6 + (step + 0.5) / 1000;
            const double outside = gap < formula.end ? formula.at(gap) : 0;
            const double exact = gap < formula.core ? INFINITY : outside;
            const double tabulated = potential.pairs().inKt({toTicks(1 + gap), 0, 0});
            QVERIFY(exact > 100 ? tabulated > 99
                                : near(tabulated, exact, 1e-4 + 8e-4 * std::abs(exact) + (gap < 0.1 ? 4e-4 : 0)));
        }
    }

    /// To the last bit, or a run would depend on the processor.
    void everySamplerFindsTheSameEnergy_data() { addForms(); }
    void everySamplerFindsTheSameEnergy() {
        const Solvent solvent = systemFrom(QTest::currentDataTag() + std::string(" eta=0.2")).solvent;
        const Box box({7.1, 9, 8});
        const auto filled = makeFluid(Sampler::tuned, box, solvent, {}, {});
        Reservoir reservoir;
        Random random{1};
        MoveCounts counts;
        filled->sample(100'000, 1, reservoir, random, counts);
        const std::vector<Point> spheres = filled->spheres();
        double allPairs = 0;
        for (std::size_t i = 0; i < spheres.size(); ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                allPairs += solvent.depletant.pairs().inKt(box.separation(spheres[i], spheres[j]));
            }
        }
        QVERIFY(spheres.size() > 50 && std::abs(allPairs) > 1);
        const auto plain = makeFluid(Sampler::paper, box, solvent, {}, spheres);
        QVERIFY(plain->energy() == allPairs);
        for (const std::string& set : instructionSets()) {
            useInstructionSet(set);
            QVERIFY(filled->energy() == allPairs);
            for (int test = 0; test < 300; ++test) {
                const Point place = random.pointIn(box);
                QVERIFY(filled->welcome(place) == plain->welcome(place));
            }
        }
        useInstructionSet(instructionSets().front());
    }

    /// Of neighbours that are a tick apart, and with salts that count up: the hash's hardest case.
    void bondsAreIndependentDice() {
        constexpr int count = 1'000'000;
        const double probability = 1 - std::exp(-0.5);
        double singles = 0;
        double neighbours = 0;
        double resalted = 0;
        for (int i = 0; i < count; ++i) {
            const Point place{2 * (i % 1000), i / 1000, 7};
            if (bonded(0.5, place, {})) {
                ++singles;
                neighbours += bonded(0.5, place + Point{1, 0, 0}, {}) ? 1 : 0;
                resalted += bonded(0.5, place, {}, 1) ? 1 : 0;
            }
        }
        QVERIFY(near(singles / count, probability, 4 * 0.49 / std::sqrt(count)));
        QVERIFY(near(neighbours / singles, probability, 4 * 0.49 / std::sqrt(singles)));
        QVERIFY(near(resalted / singles, probability, 4 * 0.49 / std::sqrt(singles)));
        QVERIFY(bonded(INFINITY, {}, {}) && !bonded(-1, {}, {}) && !bonded(NAN, {}, {}));
    }

    void theIdealIntegralIsASumOfLenses_data() {
        addCases({"coating=square-well coating_energy=-1 coating_range=0.25",
                  "coating=square-well coating_energy=2 coating_range=2 q=1 layer=0.5",
                  "coating=yukawa coating_energy=2 coating_range=0.25 geometry=wall",
                  "coating=yukawa coating_energy=-1 coating_range=0.5 size_a=3 layer=-0.3", "coating=lj q=0.1",
                  "coating=lj geometry=wall", "coating=wca size_a=0.5 layer=0.2", "layer=0.3 geometry=wall",
                  "layer=-0.2"});
    }
    /// It also stays within the envelope that the methods trust.
    void theIdealIntegralIsASumOfLenses() {
        const System system = systemFrom(std::string("depletant=ideal eta=0.2 ") + QTest::currentDataTag());
        const Theories theories(system);
        for (const double gap : {0.0, 0.3, 0.9, 1.2, 2.1, 3.5}) {
            const double exact = coatedIdealPotential(system, gap);
            QVERIFY(near(theories.potential(theories.best(), system.separation(gap)), exact,
                         1e-5 + 1e-3 * std::abs(exact)));
            QCOMPARE_LE(std::abs(exact), 1.001 * system.tail(gap) + 1e-9);
        }
    }

    void onlyTheoriesThatApplyAreOffered() {
        const auto offered = [](const char* words) {
            std::string keys;
            for (const TheorySpec& spec : theoryTable()) {
                keys += applies(spec.theory, systemFrom(words)) ? std::string(spec.key) + ' ' : "";
            }
            return keys;
        };
        QCOMPARE(offered("q=0.5"), "asakura_oosawa third_order derjaguin morphometric dft ");
        QCOMPARE(offered("layer=0.2"), "asakura_oosawa barker_henderson ");
        QCOMPARE(offered("depletant=wca coating=wca"), "ideal_integral barker_henderson ");
        QCOMPARE(offered("coating=lj"), "ideal_integral ");
        QCOMPARE(offered("depletant=wca activity=1"), "");
    }

    /// The diameter of the WCA potential at ε = kT is 1.0156 σ. The references' own errors are 0.004 kT.
    void effectiveHardSpheresComeCloseToRepulsiveSystems() {
        QVERIFY(near(systemFrom("depletant=wca").solvent.depletant.hardDiameter(), 1.0156, 1e-4));
        for (const auto& [name, tolerance] : {std::pair("wca", 0.03), {"layer", 0.06}}) {
            const ReferenceSystem& reference = referenceSystems().at(name);
            const System system =
                resolveState(overridden(requestFrom(reference.words), {{"eta", reference.eta.value}})).system;
            const Theories theories(system);
            for (const auto& [gap, truth] : reference.potentials) {
                QVERIFY(
                    near(theories.potential(Theory::barkerHenderson, system.separation(gap)), truth.value, tolerance));
            }
        }
    }

    void aWellBesideABarrierStillGetsItsLeg() {
        System system = systemFrom("depletant=ideal");
        system.coating = Potential(formNamed("table"),
                                   {.rows = {{0, 9}, {0.015, 9}, {0.015, -0.5}, {0.02, -0.5}, {0.02, 0}, {3, 0}}});
        QCOMPARE(legsOf(system).size(), 2);
    }

    /// The spheres inside must feel neither those outside nor A.
    void theShellIsAsThickAsItMustBe() {
        const auto thickness = [](const char* words) {
            const System system = systemFrom(std::string("q=0.1 ") + words);
            return system.exclusionRadius() - system.innerRadius(Probe::shell);
        };
        QVERIFY(near(thickness(""), 1, 1e-12));
        QVERIFY(near(thickness("layer=0.2"), 1.4, 1e-12));
        QVERIFY(near(thickness("layer=-0.2"), 1, 1e-12));
        QVERIFY(near(thickness("depletant=lj"), 2.5, 1e-12));
        QVERIFY(near(thickness("coating=yukawa coating_energy=1 coating_range=0.25"), 2.5, 1e-12));
        QCOMPARE(systemFrom("q=0.5 depletant=lj").innerRadius(Probe::shell), 0);
    }
};

const Suite<PotentialTest> suite;

} // namespace potential_test

#include "potential_test.moc"
