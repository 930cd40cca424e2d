#include "engine/fluid/random.h"
#include "engine/sampling/weighted_walk.h"
#include "engine/stats/blocks.h"
#include "engine/stats/correlation.h"
#include "engine/stats/drift_test.h"
#include "engine/stats/multistate.h"
#include "engine/stats/trace.h"
#include "engine/stats/transition_matrix.h"
#include "tests/support/suite.h"

#include <QTest>

namespace stats_test {

using namespace depletion;

namespace {

/// A birth–death process whose distribution is Poisson, with as many visits to each level as `visits` says.
template <class Visits>
TransitionMatrix poissonCounts(double mean, int levels, Visits visits) {
    TransitionMatrix counts;
    for (int n = 0; n < levels; ++n) {
        const double trials = visits(n);
        counts.addTrials(n, trials);
        counts.addProposal(n, 1, trials * mean / 1e4);
        counts.addProposal(n, -1, trials * n / 1e4);
    }
    return counts;
}

/// An ideal gas with a mean of 50 overlaps at λ = 1, sampled without noise. Its ln Z is 50 (λ − 1).
SampledState poissonState(double coupling, double samples) {
    SampledState state{.logCoupling = std::log(coupling)};
    for (int n = 0; n < 200; ++n) {
        state.histogram.add(n, samples * std::exp(n * std::log(50 * coupling) - 50 * coupling - std::lgamma(n + 1)));
    }
    return state;
}

/// The mean of x_(t+1) = memory × x_t + noise, whose true value is 0, in units of its reported error.
std::optional<double> deviationOfMean(double memory, int steps, Random& random) {
    std::array<Blocks<double>, 2> replicas;
    double mean = 0;
    for (Blocks<double>& blocks : replicas) {
        double x = 0;
        for (int step = -steps; step < steps; ++step) {
            x = memory * x + random.uniform() - 0.5;
            if (step >= 0) {
                blocks.current() += x;
                blocks.endStep();
            }
        }
        mean += blocks.total() / (2 * steps);
    }
    std::vector<Influences> influences;
    for (const Blocks<double>& blocks : replicas) {
        Influences& replica = influences.emplace_back(Influences{blocks.stepsPerBlock()});
        std::int64_t left = steps;
        for (const double sum : blocks.all()) {
            const std::int64_t count = std::min(left, blocks.stepsPerBlock());
            replica.values.push_back((sum - mean * static_cast<double>(count)) / (2 * steps));
            left -= count;
        }
    }
    const std::optional<double> error = blockedError(influences, 1000);
    return error ? std::optional(mean / *error) : std::nullopt;
}

} // namespace

class StatsTest : public QObject {
    Q_OBJECT

private slots:
    /// p(0) = exp(−1700) is far below the smallest double, and half of the distribution lies above its peak.
    void unfoldsWhateverTheVisits() {
        const TransitionMatrix counts = poissonCounts(1700, 2200, [](int n) { return 1.0 + n % 7; });
        QCOMPARE_LT(std::abs(counts.distribution(1700).atZero().value_or(0) + 1700), 1e-8);
    }

    /// Two levels whose probabilities are as 1 to 0.3, under weights that make them equal.
    void walkCountsBareAcceptances() {
        Random random{1};
        WeightedWalk walk;
        walk.setGuess({std::log(0.3)}, 1);
        walk.updateWeights();
        for (int trial = 0; trial < 100; ++trial) {
            walk.attempt(walk.level() == 0 ? 1 : -1, walk.level() == 0 ? 0.3 : 1 / 0.3, random);
        }
        walk.endStep();
        QCOMPARE(walk.tuning().logRatio(0).value(), std::log(0.3));
        QCOMPARE(walk.tuning().meanLevel(), 0.5);
    }

    void aMissingCountIsUnknown() {
        const TransitionMatrix counts = poissonCounts(8, 30, [](int n) { return n == 2 ? 0.0 : 1.0; });
        QVERIFY(!counts.logRatio(1) && !counts.logRatio(2) && !counts.logRatio(29));
        const LogDistribution distribution = counts.distribution(8);
        QCOMPARE(distribution.first, 3);
        QCOMPARE(distribution.values.size(), 27);
        QVERIFY(!distribution.atZero());
        QVERIFY(TransitionMatrix().distribution(0).values.empty());
    }

    void influenceIsTheChangeThatAPartMakes() {
        Random random{1};
        TransitionMatrix part;
        for (int n = 0; n < 20; ++n) {
            part.addTrials(n, 1e-5 * random.uniform());
            part.addProposal(n, 1, 1e-8 * random.uniform());
            part.addProposal(n, -1, 1e-8 * random.uniform());
        }
        TransitionMatrix counts = poissonCounts(5, 20, [](int /*n*/) { return 1.0; });
        const auto estimate = [&counts] { return *counts.logRatio(0) - 3 * *counts.logRatio(2); };
        const double before = estimate();
        const double predicted = counts.influences({part}, {1, 0, -3}).front();
        counts += part;
        QCOMPARE_LT(std::abs((estimate() - before) / predicted - 1), 1e-3);
    }

    void multistateEstimateJoinsUnequalSamples() {
        std::vector states{poissonState(1, 1e6), poissonState(0.6, 3e4), poissonState(0.3, 1e5),
                           poissonState(0.08, 1e6), poissonState(1e-9, 2e5)};
        const MultistateEstimate estimate = estimateMultistate(states).value();
        QCOMPARE_LT(std::abs(estimate.logRatio + 50), 1e-6);

        // Moving one sample within its state shifts the estimate by the difference of the two scores.
        states[1].histogram.add(30, -1);
        states[1].histogram.add(38, 1);
        const double shift = estimateMultistate(states).value().logRatio - estimate.logRatio;
        QCOMPARE_LT(std::abs(shift / (estimate.scores[38] - estimate.scores[30]) - 1), 1e-2);
    }

    void zwanzigHoldsInBothDirections() {
        QCOMPARE_LT(std::abs(perturbed(poissonState(1, 100), std::log(0.8)) + 10), 1e-9);
        QCOMPARE_LT(std::abs(perturbed(poissonState(0.8, 100), 0) - 10), 1e-9);
    }

    /// A coin that is turned over once in 20 steps has a correlation time of (1 + 0.9)/(2 (1 − 0.9)) = 9.5 steps.
    void correlationTimeOfACoin() {
        Random random{1};
        const int steps = 20'000;
        const int repeats = 200;
        double mean = 0;
        for (int repeat = 0; repeat < repeats; ++repeat) {
            Blocks<Histogram> blocks;
            std::size_t side = 0;
            for (int step = 0; step < steps; ++step) {
                side ^= random.chance(0.05) ? 1U : 0U;
                blocks.current().add(side);
                blocks.endStep();
            }
            mean += relativeCorrelationTime(blocks.all()).value() * steps / repeats;
        }
        QCOMPARE_LT(std::abs(mean / 9.5 - 1), 0.1);
    }

    /// The naive error of these correlated samples is too small by a factor of 6.
    void errorOfCorrelatedSamplesIsCalibrated() {
        Random random{1};
        double squares = 0;
        int converged = 0;
        for (int repeat = 0; repeat < 1000; ++repeat) {
            if (const std::optional<double> deviation = deviationOfMean(0.95, 3000, random)) {
                squares += *deviation * *deviation;
                ++converged;
            }
        }
        QCOMPARE_GT(converged, 950);
        QCOMPARE_LT(std::abs(std::sqrt(squares / converged) - 1), 0.1);
    }

    void runShorterThanItsCorrelationHasNoError() {
        Random random{1};
        int converged = 0;
        for (int repeat = 0; repeat < 200; ++repeat) {
            converged += deviationOfMean(0.9999, 3000, random) ? 1 : 0;
        }
        QCOMPARE_LT(converged, 20);
    }

    void tooFewBlocksGiveNoError() {
        const std::vector<Influences> alternating{{1, {1, -1, -1, 1, 1, -1, -1, 1, 1, -1, -1, 1, 1, -1, -1, 1, 0}}};
        QCOMPARE(blockedError(alternating, 16).value_or(0), std::sqrt(16.0 * 16 / 15));
        QVERIFY(!blockedError(alternating, 15));
        // Many short blocks of a replica that has just begun do not make up the number.
        const std::vector<Influences> uneven{{64, {1, -1, -1, 1, 0}}, {1, std::vector<double>(30)}};
        QVERIFY(!blockedError(uneven, 1000));
    }

    void driftTestOutlastsARiseOrAFall() {
        Random random{1};
        for (const double start : {-1000, 1000}) {
            for (const double relaxationTime : {1.0, 30.0, 1000.0}) {
                DriftTest drift;
                double time = 0;
                for (; !drift.passed(); time += 0.1) {
                    drift.add(start * std::exp(-time / relaxationTime) + random.uniform(), 0.1);
                }
                QCOMPARE_GT(time, 7 * relaxationTime);
                QCOMPARE_LT(time, 200 * relaxationTime);
            }
        }
    }

    /// Of blocks that are known to be long, about one set in a hundred looks correlated by chance.
    void aLongRunHasItsErrorBar() {
        Random random{1};
        int refused = 0;
        for (int trial = 0; trial < 2000; ++trial) {
            std::vector<Influences> replica{{1, std::vector<double>(25)}};
            std::ranges::generate(replica[0].values, [&] { return random.uniform() - 0.5; });
            refused += blockedError(replica, 1000) ? 0 : 1;
            QVERIFY(relaxedError(replica, 1000));
        }
        QCOMPARE_GT(refused, 10);
        std::vector<Influences> drifting{{1, std::vector<double>(25)}};
        std::iota(drifting[0].values.begin(), drifting[0].values.end(), -12);
        QVERIFY(!relaxedError(drifting, 1000));
    }

    void traceStaysBounded() {
        Trace trace;
        for (int time = 0; time < 100'000; ++time) {
            trace.add(time, 0);
        }
        QCOMPARE(trace.samples().front().time, 0);
        trace.scroll(6000);
        for (int time = 100'000; time < 200'000; ++time) {
            trace.add(time, 0);
        }
        const auto samples = trace.samples();
        QCOMPARE_LE(samples.size(), 600);
        QVERIFY(std::ranges::is_sorted(samples, {}, &Trace::Sample::time));
        QCOMPARE_GT(samples.front().time, 193'000);
        QCOMPARE_GT(samples.back().time, 199'980);
    }
};

const testing::Suite<StatsTest> suite;

} // namespace stats_test

#include "stats_test.moc"
