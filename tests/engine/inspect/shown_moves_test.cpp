// What the inspector says of a move agrees with an independent account of it.

#include "engine/inspect/files/file_analysis.h"
#include "engine/inspect/files/sphere_export.h"
#include "engine/inspect/files/test_case.h"
#include "engine/inspect/geometry/recount.h"
#include "engine/inspect/present/illustration.h"
#include "engine/inspect/present/move_text.h"
#include "engine/inspect/present/tables.h"
#include "tests/support/inspectors.h"
#include "tests/support/suite.h"

#include <QTemporaryDir>

#include <set>
#include <sstream>

namespace shown_moves_test {

using namespace depletion;
using namespace depletion::testing;

namespace {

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

class ShownMovesTest : public QObject {
    Q_OBJECT

private slots:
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

    /// Each `hand-over` is the heading on which another sphere sets out.
    void aSavedChainGivesEveryNewHeading() {
        Inspector inspector = inspectorOf("method=VI");
        int compared = 0;
        for (int chain = 0; chain < 10; ++chain) {
            QVERIFY(inspector.seek({Kind::collective}, never));
            const Analysis analysis = analysisAt(inspector);
            const std::string question = filesOf({"A chain", analysis}).at("question.txt");
            std::istringstream lines(question.substr(std::min(question.find("\nhand-over "), question.size())));
            std::string key;
            std::size_t flying = analysis.chain->flights.front().sphere;
            for (const Chain::Flight& flight : analysis.chain->flights) {
                if (std::exchange(flying, flight.sphere) != flight.sphere) {
                    Position heading{};
                    QVERIFY(lines >> key >> heading[0] >> heading[1] >> heading[2] && key == "hand-over");
                    for (std::size_t axis = 0; axis < 3; ++axis) {
                        QCOMPARE_LT(std::abs(heading[axis] * flight.step.length() - flight.step[axis]), 1e-5);
                    }
                    ++compared;
                }
            }
            QVERIFY(!(lines >> key) || key != "hand-over");
        }
        QCOMPARE_GT(compared, 20);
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
};

const Suite<ShownMovesTest> suite;

} // namespace shown_moves_test

#include "shown_moves_test.moc"
