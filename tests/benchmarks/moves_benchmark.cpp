// Moves per CPU second in the reservoir: transfers by each sampler and instruction set, displacements, and the
// collisions of event chains. The box is the paper's, or has ten times its volume.

#include "engine/fluid/kernels.h"
#include "engine/fluid/patch_fluid.h"

#include <benchmark/benchmark.h>
#include <fmt/format.h>

using namespace depletion;

namespace {

const System system{0.1, {0.32}};

struct Filled {
    explicit Filled(double scale) : box({35 * scale, 20 * scale, 20 * scale}) {
        const auto fluid = makeFluid(Sampler::tuned, box, system.solvent, {}, {});
        Reservoir reservoir;
        Random random{1};
        MoveCounts counts;
        fluid->sample(std::llround(20 * fluid->trialsPerTurnover()), 1, reservoir, random, counts);
        spheres = fluid->spheres();
    }

    Box box;
    std::vector<Point> spheres;
};

benchmark::Counter rate(std::int64_t count) {
    return {static_cast<double>(count), benchmark::Counter::kIsRate};
}

void timeTrials(benchmark::State& state, Fluid& fluid) {
    Reservoir reservoir;
    Random random{2};
    MoveCounts counts;
    while (state.KeepRunning()) {
        fluid.sample(10'000, 1, reservoir, random, counts);
    }
    state.counters["trials"] = rate(counts.trials());
    state.counters["accepted"] =
        rate(counts.insertions.accepted + counts.deletions.accepted + counts.displacements.accepted);
    state.counters["transfers"] = rate(counts.insertions.accepted + counts.deletions.accepted);
}

void sampler(benchmark::State& state, const Filled& filled, Sampler sampler, const std::string& instructionSet) {
    useInstructionSet(instructionSet);
    timeTrials(state, *makeFluid(sampler, filled.box, system.solvent, {}, filled.spheres));
    useInstructionSet(instructionSets().front());
}

void displacements(benchmark::State& state, const Filled& filled) {
    PatchFluid fluid(filled.box, system.solvent, {}, filled.spheres, PatchFluid::Moves::displacementsOnly);
    timeTrials(state, fluid);
}

/// At ρ = 0.6 and ε = kT/2, cut off at 2.5 σs, in a box of 15 σs.
void lennardJones(benchmark::State& state) {
    const Box box({15, 15, 15});
    const Solvent solvent{0.1 * std::numbers::pi, Potential(formNamed("lj"), {0.5, 1.5})};
    std::vector<Point> lattice;
    for (int site = 0; site < 2025; ++site) {
        const int across = site / 13;
        lattice.push_back({site % 13 * toTicks(1.15), across % 13 * toTicks(1.15), across / 13 * toTicks(1.25)});
    }
    PatchFluid fluid(box, solvent, {}, lattice, PatchFluid::Moves::displacementsOnly);
    Reservoir reservoir;
    Random random{1};
    MoveCounts melting;
    fluid.sample(500'000, 1, reservoir, random, melting);
    timeTrials(state, fluid);
}

void chains(benchmark::State& state, const Filled& filled) {
    PatchFluid fluid(filled.box, system.solvent, {}, filled.spheres);
    Random random{2};
    std::int64_t collisions = 0;
    while (state.KeepRunning()) {
        collisions += fluid.runChains({}, 10'000, 8, random).collisions;
    }
    state.counters["collisions"] = rate(collisions);
}

} // namespace

int main(int argc, char** argv) {
    for (const int volume : {1, 10}) {
        const Filled filled(std::cbrt(volume));
        const auto add = [&](const std::string& name, auto function, const auto&... arguments) {
            benchmark::RegisterBenchmark(fmt::format("{}x/{}", volume, name).c_str(), function, filled, arguments...);
        };
        add("paper", sampler, Sampler::paper, instructionSets().front());
        add("tuned", sampler, Sampler::tuned, instructionSets().front());
        for (std::size_t set = 1; volume == 1 && set < instructionSets().size(); ++set) {
            add("tuned/" + instructionSets()[set], sampler, Sampler::tuned, instructionSets()[set]);
        }
        add("displacements", displacements);
        add("chains", chains);
    }
    benchmark::RegisterBenchmark("lennard-jones", lennardJones);
    benchmark::AddCustomContext("instruction set", instructionSets().front());
    benchmark::Initialize(&argc, argv);
    benchmark::RunSpecifiedBenchmarks();
}
