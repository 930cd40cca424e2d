#include "engine/inspect/files/file_analysis.h"
#include "engine/inspect/files/sphere_export.h"
#include "engine/inspect/files/test_case.h"
#include "engine/inspect/geometry/recount.h"
#include "engine/inspect/present/illustration.h"
#include "engine/inspect/present/move_text.h"
#include "engine/inspect/present/tables.h"
#include "engine/inspect/replay/audit.h"
#include "engine/inspect/replay/inspector.h"
#include "engine/inspect/replay/move_analysis.h"
#include "engine/run/run_state.h"
#include "tests/support/cases.h"
#include "tests/support/faulty_unit.h"
#include "tests/support/runs.h"
#include "tests/support/suite.h"

#include <QTemporaryDir>
#include <QTest>

#include <numeric>
#include <set>

namespace inspector_test {

using namespace depletion;
using namespace depletion::testing;

namespace {

using Kind = Breakpoint::Kind;
constexpr std::int64_t unlimited = std::numeric_limits<std::int64_t>::max();

bool never() {
    return false;
}

Settings smallBox(const std::string& words) {
    const Settings settings = settingsFrom("q=0.4 eta=0.15 gap=0.125 sweeps=1 " + words);
    // Any activity will do for a look at the moves.
    return needsReservoir(settings) ? withReservoir(settings, {0.05, 0.1, 0.1, 0.4, 0.001}) : settings;
}

/// One that is in production.
std::shared_ptr<const WorkUnit> unitOf(const Settings& settings) {
    const Units units = freshUnits(settings);
    const std::shared_ptr<WorkUnit> unit = units[units.size() / 8]->clone();
    unit->advance(settings, unlimited, [&unit] { return unit->phase() == Phase::production; });
    return unit;
}

Inspector inspectorOf(const std::string& words) {
    const Settings settings = smallBox(words);
    return {settings, unitOf(settings)};
}

Analysis analysisAt(const Inspector& inspector) {
    return analyseMove(inspector.settings(), inspector.boxState(), inspector.move());
}

bool holds(const Proposal::Block& block, const Position& point) {
    return std::ranges::equal(block.low, point, std::less_equal()) &&
           std::ranges::equal(point, block.high, std::less_equal());
}

/// The ratio from the numbers that the panel writes out, and from nothing else.
double ratioAsWritten(const Settings& settings, const TrialMove& move) {
    const double zV = move.deletionsPerInsertion * settings.system.solvent.activity() * move.volume;
    const auto count = static_cast<double>(move.count);
    const std::array bare{zV / (count + 1), count / zV, 1.0};
    const std::array weights = move.bias.weights.value_or(std::array{0.0, 0.0});
    return bare.at(static_cast<std::size_t>(move.kind)) *
           std::exp(weights[1] - weights[0] - move.energyChange - move.bias.energyChange +
                    move.bias.overlapChange * move.bias.logCoupling.value_or(0));
}

bool follows(const Verdict& verdict, double ratio) {
    return verdict.random ? verdict.accepted == (*verdict.random < ratio) : verdict.accepted && ratio > 1 - 1e-12;
}

void checkTrial(const Inspector& inspector, const TrialMove& move) {
    const Analysis analysis = analysisAt(inspector);
    const Proposal& proposal = analysis.proposal.value();
    const bool blocked = move.obstacle == TrialMove::Obstacle::smallSphere || move.bias.factor == 0;
    QVERIFY(move.obstacle == TrialMove::Obstacle::patchWall || blocked != proposal.blockers.empty());
    if (move.obstacle == TrialMove::Obstacle::none && !blocked) {
        const double ratio = ratioAsWritten(inspector.settings(), move);
        QCOMPARE_LT(std::abs(ratio / (move.ratio * move.bias.factor) - 1), 1e-12);
        QVERIFY(follows(move.verdict, ratio));
    } else {
        QVERIFY(!move.verdict.accepted && !move.verdict.random);
    }
    QVERIFY(analysis.faults.empty()); // the energies that it lists add up to the sampler's
    const Configuration& all = analysis.configuration;
    if (proposal.patch && (proposal.removed || proposal.added)) {
        QVERIFY(holds(*proposal.patch, proposal.removed ? all.spheres[*proposal.removed].centre : *proposal.added));
    }
    for (const std::size_t blocker : proposal.blockers) {
        if (move.kind == TrialMove::Kind::insertion && !all.spheres[blocker].big) {
            QVERIFY(holds(*proposal.searched,
                          *proposal.added + all.space.separation(*proposal.added, all.spheres[blocker].centre)));
        }
    }
    if (analysis.probe) {
        QCOMPARE(std::ssize(analysis.probe->spheres), *move.bias.overlapCount);
    }
}

} // namespace

class InspectorTest : public QObject {
    Q_OBJECT

    static void addEveryMethod() {
        QTest::addColumn<bool>("unused");
        addCases({"I", "II", "III", "IV", "V", "VI"},
                 {"sampler=tuned", "sampler=paper", "depletant=ideal", "geometry=wall", "size_a=0.5", "layer=0.2",
                  "depletant=lj depletant_energy=0.3 depletant_range=0.4 coating=lj coating_range=0.3 eta=0.05"});
    }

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

    void verdictsFollowFromTheNumbersShown_data() { addEveryMethod(); }
    void verdictsFollowFromTheNumbersShown() {
        Inspector inspector = inspectorOf(QTest::currentDataTag());
        for (int count = 0; count < 1500 && !QTest::currentTestFailed(); ++count, inspector.forward()) {
            if (const auto* trial = std::get_if<TrialMove>(&inspector.move())) {
                checkTrial(inspector, *trial);
            }
            const auto* stage = std::get_if<StageMove>(&inspector.move());
            if (stage && stage->ratio > 0) {
                QVERIFY(follows(stage->verdict,
                                std::exp(stage->overlapCount * (stage->logCouplings[1] - stage->logCouplings[0]) +
                                         stage->weights[1] - stage->weights[0])));
            }
        }
    }

    /// Each verdict is a throw of dice, so their sum must be that of the probabilities shown.
    void bondsFormAsOftenAsTheTableSays() {
        Inspector inspector = inspectorOf("method=IV eta=0.05 depletant=yukawa depletant_energy=1 depletant_range=0.2 "
                                          "coating=square-well coating_energy=-0.7 coating_range=0.3");
        double surplus = 0;
        double variance = 0;
        for (int clusters = 0; clusters < 150; inspector.forward()) {
            if (!std::holds_alternative<ClusterMove>(inspector.move())) {
                continue;
            }
            ++clusters;
            for (const PairEnergy& pair : analysisAt(inspector).energies) {
                const double probability = bondProbability(pair.after - pair.before);
                QVERIFY(pair.bonded ? probability > 0 : probability < 1);
                surplus += (pair.bonded ? 1 : 0) - probability;
                variance += probability * (1 - probability);
            }
        }
        QCOMPARE_GT(variance, 30);
        QVERIFY(near(surplus, 0, 4 * std::sqrt(variance)));
    }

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

    void theTableOfAClusterFollowsItsGrowth() {
        Inspector inspector = inspectorOf("method=IV");
        QVERIFY(inspector.seek({Kind::clusterSize, 20}, never));
        const Analysis analysis = analysisAt(inspector);
        for (const int frame : {0, 1, 9, lastFrame(analysis, false)}) {
            std::map<std::string, int> states;
            const SphereTable table = tablesOf(analysis, Scrub{frame}).front();
            for (const SphereTable::Row& row : table.rows) {
                ++states[row.cells[1]];
                QCOMPARE(row.cells[2].empty(), row.cells[0] == "B");
            }
            QCOMPARE(states["reflected"] + states["current"], frame);
            QCOMPARE(states["current"], frame == 1 || frame == 9 ? 1 : 0);
            QCOMPARE(states["waiting"], growthOf(analysis, {frame}).series.back().y.back());
        }
    }

    /// The samplers made these moves, and the command checks them by a geometry of its own.
    void aSavedMovePassesItsOwnCheck_data() {
        QTest::addColumn<bool>("unused");

        addCases({"I", "III", "IV", "V", "VI"}, {"q=0.3 gap=0", "geometry=wall", "depletant=ideal size_a=2.5"});
    }
    void aSavedMovePassesItsOwnCheck() {
        Inspector inspector = inspectorOf(QTest::currentDataTag());
        const QTemporaryDir scratch;
        const std::filesystem::path folder = scratch.path().toStdString();
        for (int move = 0; move < 8; ++move) {
            QVERIFY(inspector.seek(eventsOf(inspector.boxState().layout).value(), never));
            const Analysis analysis = analysisAt(inspector);
            FileSet files = filesOf({"A move", analysis, accepted(inspector.move())});
            files["your-after.xyz"] = files["after.xyz"];
            files["your-ids.txt"] = files["ids.txt"];
            writeFiles(folder, files, Existing::replace);
            const QStringList words =
                QString::fromStdString(files["check.sh"]).section("depletion inspect ", 1).replace('=', ' ').split(' ');
            QuestionText options;
            for (qsizetype i = 1; i + 1 < words.size(); ++i) {
                if (words[i].startsWith("--") && words[i] != "--strict") {
                    options[words[i].mid(2).toStdString()] =
                        (words[i + 1].startsWith("your") ? scratch.filePath(words[i + 1]) : words[i + 1]).toStdString();
                }
            }
            const FileAnalysis checked =
                analyseFile(ConfigurationFile(folder / words.front().toStdString(), {}), parseQuestion(options));
            QVERIFY2(!checked.foundFault(), checked.findings.back().c_str());
            QVERIFY(checked.list || checked.move || analysis.chain || !analysis.proposal);
            QVERIFY(!analysis.reflection ||
                    checked.analysis.reflection->secondary.size() == analysis.reflection->secondary.size());

            // The export of the run has the same ids, by its rows.
            const std::string frame =
                SphereWriter(inspector.settings(), SphereFormat::xyz).frame(inspector.boxState(), 0);
            const FileAnalysis read = analyseFile(ConfigurationFile(frame, "frame", {}), {});
            QVERIFY2(!read.foundFault(), read.findings.front().c_str());
            const Configuration& exported = read.analysis.configuration;
            const Configuration::Sphere& last = analysis.configuration.spheres.back();
            QCOMPARE_LT((exported.spheres.at(exported.indexOf(last.id).value()).centre - last.centre).length(), 1e-9);
        }
    }

    void clusterEqualsAnIndependentOne_data() { addCases({"eta=0.1", "eta=0.2", "eta=0.3", "depletant=ideal"}); }
    void clusterEqualsAnIndependentOne() {
        Inspector inspector = inspectorOf(std::string("method=IV ") + QTest::currentDataTag());
        for (int move = 0; move < 40; ++move) {
            QVERIFY(inspector.seek({move % 2 == 0 ? Kind::collective : Kind::clusterWithA}, never));
            const Analysis analysis = analysisAt(inspector);
            const Configuration& all = analysis.configuration;
            const std::vector<Cluster::Member>& shown = analysis.cluster->members;
            std::map<std::size_t, Position> other;
            for (const Cluster::Member& member : clusterFrom(all, 1, analysis.cluster->pivot).members) {
                other[member.sphere] = member.to;
            }
            QCOMPARE(shown.size(), other.size());
            const double percent = 100.0 * static_cast<double>(other.size()) / static_cast<double>(all.spheres.size());
            QVERIFY(explain(inspector, analysis).lines[1].ends_with(fmt::format("{:.1f}% of the box.", percent)));
            for (const Cluster::Member& member : shown) {
                QVERIFY(other.contains(member.sphere));
                QCOMPARE_LT(all.space.distance(member.to, other[member.sphere]), 1e-9);
                const Cluster::Member& parent = shown[member.parent.value_or(0)];
                const double contact = (all.spheres[member.sphere].diameter + all.spheres[parent.sphere].diameter) / 2;
                QVERIFY(!member.parent || all.space.distance(parent.to, all.spheres[member.sphere].centre) < contact);
            }
            QCOMPARE(growthOf(analysis, {lastFrame(analysis, false)}).series.back().y.back(), 0);
        }
    }

    void mirrorMoveEqualsAnIndependentOne_data() { addCases({"gap=0", "gap=0 depletant=ideal eta=1"}); }
    void mirrorMoveEqualsAnIndependentOne() {
        const Settings settings = smallBox(std::string("method=V grid_step=0.5 ") + QTest::currentDataTag());
        Inspector inspector(settings, freshUnits(settings).front());
        const auto pairsOf = [](const Reflection& move) {
            std::set<std::pair<std::size_t, std::size_t>> pairs;
            for (const Overlap& pair : move.secondary) {
                pairs.emplace(pair.first, pair.second);
            }
            return pairs;
        };
        std::ptrdiff_t withA = 0;
        for (int change = 0; change < 200; ++change) {
            QVERIFY(inspector.seek({Kind::change}, never));
            const Analysis analysis = analysisAt(inspector);
            const Reflection other = reflectionFrom(analysis.configuration, 1, analysis.reflection->plane);
            QCOMPARE(analysis.reflection->moved.size(), other.moved.size());
            QVERIFY(pairsOf(*analysis.reflection) == pairsOf(other));
            QCOMPARE(std::ssize(other.secondary), *inspector.boxState().layout.overlapCount);
            withA += std::ranges::count(other.secondary, 0U, &Overlap::second);
        }
        QCOMPARE_GT(withA, 0);
    }

    void chainMeetsWhatItSays() {
        Inspector inspector = inspectorOf("method=VI");
        int hits = 0;
        for (int chain = 0; chain < 100; ++chain) {
            QVERIFY(inspector.seek({Kind::collective}, never));
            Analysis analysis = analysisAt(inspector);
            Configuration& all = analysis.configuration;
            double length = 0;
            for (const Chain::Flight& flight : analysis.chain->flights) {
                Configuration::Sphere& flying = all.spheres[flight.sphere];
                QCOMPARE_LT(all.space.distance(flying.centre, flight.from), 1e-9);
                flying.centre = flight.from + flight.step;
                length += flight.step.length();
                hits += flight.end == ChainMove::End::body ? 1 : 0;
                if (flight.met) {
                    const Configuration::Sphere& met = all.spheres[*flight.met];
                    QCOMPARE_LT(
                        std::abs(all.space.distance(flying.centre, met.centre) - (flying.diameter + met.diameter) / 2),
                        4e-5);
                }
            }
            QCOMPARE_LT(std::abs(length / 0.4 - 8), 1e-3);
        }
        QCOMPARE_GT(hits, 0);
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

    void aClusterThatReachesTheWallIsGivenUp() {
        Inspector inspector = inspectorOf("method=IV geometry=wall");
        QVERIFY(inspector.seek({Kind::clusterWithA}, never));
        const Analysis analysis = analysisAt(inspector);
        const Configuration& all = analysis.configuration;
        for (const Cluster::Member& member : analysis.cluster->members) {
            QCOMPARE(member.to[0] < 0.2, &member == &analysis.cluster->members.back());
        }
        QVERIFY(all.hasWall());
        QCOMPARE(all.spheres.front().centre[0], -0.4);
        const Explanation text = explain(inspector, analysis);
        QVERIFY(!text.accepted && text.verdict.find("wall") != std::string::npos);
        const std::vector<Point> before = inspector.boxState().spheres;
        inspector.forward();
        QVERIFY(inspector.boxState().spheres == before);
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

const Suite<InspectorTest> suite;

} // namespace inspector_test

#include "inspector_test.moc"
