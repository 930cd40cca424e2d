// Stepping through a run, forward and back.

#include "engine/inspect/present/illustration.h"
#include "engine/inspect/present/move_text.h"
#include "engine/inspect/present/tables.h"
#include "engine/inspect/replay/audit.h"
#include "tests/support/inspectors.h"
#include "tests/support/suite.h"

#include <numeric>
#include <set>

namespace inspector_test {

using namespace depletion;
using namespace depletion::testing;

class InspectorTest : public QObject {
    Q_OBJECT

private slots:
    /// The moves alone take the box from each step to the next, and it is where a unit gets that nobody watches.
    void showsTheMovesThatTheRunMakes_data() { addEveryMethod(); }
    void showsTheMovesThatTheRunMakes() {
        const Settings settings = smallBox(QTest::currentDataTag());
        const std::shared_ptr<const WorkUnit> start = unitOf(settings);
        Inspector inspector(settings, start);
        BoxState replayed(settings, *start);
        int steps = 20;
        for (int step = 0; step < steps; ++step) {
            inspector.goTo({step, 0});
            replayed.make(inspector.step().moves);
        }
        const std::unique_ptr<WorkUnit> alone = start->clone();
        alone->advance(settings, unlimited, [&steps] { return --steps == 0; });
        const BoxState end(settings, *alone);
        QVERIFY(replayed.spheres != BoxState(settings, *start).spheres);
        QVERIFY(replayed.spheres == end.spheres);
        QVERIFY(replayed.layout.bodies == end.layout.bodies);
        QVERIFY(replayed.layout.overlapCount == end.layout.overlapCount && replayed.layout.stage == end.layout.stage);
        QCOMPARE(inspector.step().trials.back(), alone->moves().trials());
        QVERIFY(audit(settings, end).passed());
    }

    void stepsBackInBoundedMemory() {
        Inspector inspector = inspectorOf("method=I");
        QVERIFY(inspector.seek({Kind::trial, inspector.trial() + 3'000'000}, never));
        std::vector<std::array<std::string, logColumns.size()>> rows;
        const std::vector<Point> spheres = inspector.boxState().spheres;
        for (const std::int64_t end = inspector.trial() + 30'000; inspector.trial() < end; inspector.forward()) {
            rows.push_back(logRow(inspector.move(), inspector.trial()));
        }
        QCOMPARE_GE(inspector.trial() - inspector.history().front()->trials.front(), Inspector::trialsKept);
        for (; !rows.empty(); rows.pop_back()) {
            inspector.back();
            QVERIFY(logRow(inspector.move(), inspector.trial()) == rows.back());
            QCOMPARE_LE(inspector.copies(), 44 + Inspector::mostCheckpoints);
        }
        QVERIFY(inspector.boxState().spheres == spheres);
        inspector.goTo({});
        inspector.back();
        QVERIFY(inspector.place() == Inspector::Place{});
    }

    void breakpointsStopWhereSingleStepsWould_data() {
        QTest::addColumn<int>("kind");
        QTest::addColumn<int>("value");
        const auto row = [](const char* words, Kind kind, int value) {
            QTest::newRow(words) << static_cast<int>(kind) << value;
        };
        row("method=III", Kind::overlapCount, 0);
        row("method=III sampler=paper", Kind::accepted, 0);
        row("method=II", Kind::change, 0);
        row("method=V", Kind::overlapCount, 5);
        row("method=I", Kind::stage, 3);
        row("method=IV", Kind::clusterSize, 60);
        row("method=IV sampler=paper", Kind::clusterWithA, 0);
        row("method=IV geometry=wall", Kind::clusterWithA, 0);
        row("method=VI", Kind::collective, 0);
        row("method=I sampler=paper", Kind::probeTrial, 0);
        row("method=III geometry=wall", Kind::probeTrialAt, 0);
    }
    void breakpointsStopWhereSingleStepsWould() {
        QFETCH(const int, kind);
        QFETCH(const int, value);
        const Breakpoint breakpoint{static_cast<Kind>(kind), value};
        Inspector fast = inspectorOf(QTest::currentDataTag());
        Inspector slow = fast;
        for (int stop = 0; stop < 5; ++stop) {
            while (!fast.seek(breakpoint, [] { return true; })) {
            }
            do {
                slow.forward();
            } while (!breakpoint.stopsAt(slow.move()));
            QVERIFY(fast.place() == slow.place());
        }
        fast.forward();
        const Layout after = fast.boxState().layout;
        QVERIFY(breakpoint.kind != Kind::stage || after.stage == value);
        QVERIFY(breakpoint.kind != Kind::overlapCount || after.imagine || after.overlapCount == value);
    }

    void stepsFromEventToEventAndBack_data() {
        QTest::addColumn<bool>("unused");
        addCases({"I", "II", "III", "IV", "V", "VI"}, {"sampler=tuned"});
    }
    void stepsFromEventToEventAndBack() {
        Inspector inspector = inspectorOf(QTest::currentDataTag());
        const Breakpoint events = eventsOf(inspector.boxState().layout).value();
        std::vector<Inspector::Place> places;
        std::set<std::string> titles;
        while (places.size() < 30) {
            QVERIFY(inspector.seek(events, never));
            places.push_back(inspector.place());
            const Analysis analysis = analysisAt(inspector);
            QVERIFY(titles.insert(explain(inspector, analysis).title).second);
            // The cut holds the event and the centres of both big spheres, and is seen face on.
            const Illustration picture = illustrate(analysis, {}, {});
            for (const Scene::BigBody& body : picture.focus ? picture.scene.bodies : std::vector<Scene::BigBody>()) {
                const Position direction = directionToSee(analysis, *picture.focus);
                const Position offset = Position{body.centre[0], body.centre[1], body.centre[2]} - *picture.focus;
                QCOMPARE_LT(std::abs(std::inner_product(offset.begin(), offset.end(), direction.begin(), 0.0)), 1e-5);
            }
            // The marked rows are the overlaps that the trial would make and undo.
            if (const auto* trial = std::get_if<TrialMove>(&inspector.move())) {
                const SphereTable table = tablesOf(analysis, Scrub{}).front();
                const auto made = static_cast<std::ptrdiff_t>(table.rows.size() - table.total);
                QCOMPARE(2 * made - std::ranges::count(table.rows, true, &SphereTable::Row::current),
                         trial->bias.overlapChange);
            }
        }
        for (places.pop_back(); !places.empty(); places.pop_back()) {
            inspector.backTo(events);
            QVERIFY(inspector.place() == places.back());
        }
    }
};

const Suite<InspectorTest> suite;

} // namespace inspector_test

#include "inspector_test.moc"
