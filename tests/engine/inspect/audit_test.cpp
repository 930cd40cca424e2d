// Audits find planted faults, and leave a sound run as it is.

#include "engine/inspect/replay/audit.h"
#include "tests/support/faulty_unit.h"
#include "tests/support/inspectors.h"
#include "tests/support/suite.h"

namespace audit_test {

using namespace depletion;
using namespace depletion::testing;

class AuditTest : public QObject {
    Q_OBJECT

private slots:
    void auditFindsAWrongEnergy() {
        Inspector inspector = inspectorOf("method=III eta=0.05 depletant=lj depletant_energy=0.3");
        while (std::get<TrialMove>(inspector.move()).energyChange == 0 ||
               std::get<TrialMove>(inspector.move()).bias.factor == 0) {
            inspector.forward();
        }
        QVERIFY(describe(audit(inspector.settings(), inspector.boxState())).ends_with("kT in both sums."));
        TrialMove wrong = std::get<TrialMove>(inspector.move());
        wrong.energyChange += 0.05;
        QCOMPARE(analyseMove(inspector.settings(), inspector.boxState(), wrong).faults.size(), 1);
    }

    void auditPointsAtTheMiscountedSpheres() {
        const Settings settings = smallBox("q=0.2");
        Inspector inspector(settings, std::make_shared<FaultyUnit>(settings, FaultyUnit::Mistake::noInnerWall));
        QVERIFY(inspector.seek({Kind::trial, 2'000'000}, never));
        const BoxState boxState = inspector.boxState();
        const Audit result = audit(settings, boxState);
        const Configuration all = boxState.configuration(settings);
        const auto inside = [](const Configuration::Sphere& sphere) { return sphere.centre.length() < 0.4; };
        QVERIFY(!result.passed() && !result.faults.empty());
        QCOMPARE(std::ssize(result.faults), std::ranges::count_if(all.spheres, inside));
        QCOMPARE(*result.tally - *result.recount, std::ssize(result.faults));
        QVERIFY(
            std::ranges::all_of(result.faults, [&](const Fault& fault) { return inside(all.spheres[fault.sphere]); }));
    }

    void breakpointFindsTheVeryMoveThatMiscounts() {
        const Settings settings = smallBox("q=0.2");
        Inspector inspector(settings, std::make_shared<FaultyUnit>(settings, FaultyUnit::Mistake::skippedChange));
        QVERIFY(inspector.seek({Kind::auditFails}, never));
        const Audit result = audit(settings, inspector.boxState());
        QCOMPARE(std::abs(*result.tally - *result.recount), 1);
        QCOMPARE_GT(inspector.place().step, 10);
        inspector.back();
        QVERIFY(accepted(inspector.move()) && audit(settings, inspector.boxState()).passed());
    }

    void auditFindsAPairAcrossTheWall() {
        const Settings settings = smallBox("method=III");
        BoxState boxState(settings, *unitOf(settings));
        const Point middle{settings.box().sides().x / 2, settings.box().sides().y / 2, settings.box().sides().z / 2};
        const std::int32_t wall = middle.x + boxState.layout.probe->core.centre.x / 2;
        boxState.layout.overlapCount = 0;
        boxState.spheres = {{wall - toTicks(0.4), middle.y, middle.z}, {wall + toTicks(0.59), middle.y, middle.z}};
        QCOMPARE(audit(settings, boxState).faults.size(), 2U);
        boxState.spheres.back().x += toTicks(0.02);
        QVERIFY(audit(settings, boxState).passed());
    }

    void auditFindsASphereInTheWall() {
        const Settings settings = smallBox("geometry=wall depletant=ideal");
        BoxState state(settings, *freshUnits(settings).at(1));
        QVERIFY(audit(settings, state).passed());
        // The wall's middle is at 0, and its exclusion surface at 1.5.
        state.spheres.push_back({toTicks(1.51), toTicks(5), toTicks(4)});
        QVERIFY(audit(settings, state).passed());
        state.spheres.back().x = toTicks(1.49);
        QVERIFY(audit(settings, state).firstFault.find("overlaps A by 0.01") != std::string::npos);
    }

    void auditedRunEndsTheSameOrStopsAtAFault() {
        const Settings settings = smallBox("method=V grid_step=0.5 sweeps=500");
        Run audited(settings);
        audited.setAuditor(faultIn);
        audited.execute();
        QCOMPARE_GT(audited.audits(), 0);
        QVERIFY(audited.report().estimates == runToEnd(settings).estimates);

        const Settings lone = smallBox("q=0.2 sweeps=100000");
        Run faulty(RunState{lone, {{std::make_shared<FaultyUnit>(lone, FaultyUnit::Mistake::skippedChange)}}});
        faulty.setAuditor(faultIn);
        QVERIFY_THROWS_EXCEPTION(std::runtime_error, faulty.execute());
        QVERIFY(!audit(lone, BoxState(lone, *faulty.state().work.setUp.front())).passed());
    }
};

const Suite<AuditTest> suite;

} // namespace audit_test

#include "audit_test.moc"
