// Trials and accepted transfers per CPU second, in the reservoir at the paper's box, for each sampler and instruction
// set.

#include "engine/fluid/fluid.h"
#include "engine/fluid/kernels.h"

#include <benchmark/benchmark.h>
#include <fmt/format.h>

using namespace depletion;

namespace {

const Box box({35, 20, 20});

std::vector<Point> equilibrated(const Mixture& mixture) {
    const auto fluid = makeFluid(Sampler::tuned, box, mixture, {}, {});
    Reservoir reservoir;
    Random random{1};
    MoveCounts counts;
    fluid->sample(std::llround(30 * fluid->trialsPerTurnover()), 1, reservoir, random, counts);
    return fluid->spheres();
}

void measure(benchmark::State& state, Sampler sampler, const std::string& instructionSet, const Mixture& mixture,
             const std::vector<Point>& spheres) {
    useInstructionSet(instructionSet);
    const auto fluid = makeFluid(sampler, box, mixture, {}, spheres);
    Reservoir reservoir;
    Random random{2};
    MoveCounts counts;
    while (state.KeepRunning()) {
        fluid->sample(10'000, 1, reservoir, random, counts);
    }
    const auto rate = [](std::int64_t count) {
        return benchmark::Counter(static_cast<double>(count), benchmark::Counter::kIsRate);
    };
    state.counters["trials"] = rate(counts.trials());
    state.counters["transfers accepted"] = rate(counts.insertions.accepted + counts.deletions.accepted);
}

} // namespace

int main(int argc, char** argv) {
    for (const double eta : {0.2, 0.32}) {
        const Mixture mixture{0.1, eta};
        const std::vector<Point> spheres = equilibrated(mixture);
        benchmark::RegisterBenchmark(fmt::format("eta={}/paper", eta).c_str(), measure, Sampler::paper,
                                     instructionSets().front(), mixture, spheres);
        for (const std::string& set : instructionSets()) {
            benchmark::RegisterBenchmark(fmt::format("eta={}/tuned/{}", eta, set).c_str(), measure, Sampler::tuned, set,
                                         mixture, spheres);
        }
    }
    benchmark::Initialize(&argc, argv);
    benchmark::RunSpecifiedBenchmarks();
}
