#include "engine/settings/setting_table.h"

#include "engine/methods/method.h"
#include "engine/settings/automatic.h"
#include "engine/settings/limits.h"
#include "engine/settings/machine.h"
#include "engine/settings/places.h"
#include "engine/settings/potentials.h"

#include <fmt/format.h>

#include <algorithm>

namespace depletion {
namespace {

std::vector<SettingChoice> methodChoices() {
    std::vector<SettingChoice> choices{{"auto", "Automatic", "The best method for this state and budget."}};
    for (const Method& method : registeredMethods()) {
        choices.push_back({std::string(method.name), fmt::format("{} · {}", method.numeral, method.title),
                           std::string(method.summary), std::string(method.numeral)});
    }
    choices.push_back({std::string(everyMethod), "Compare several", "They run in turn, and are drawn together."});
    return choices;
}

std::vector<SettingSpec> makeTable() {
    using enum SettingKind;
    return {
        {.key = "method",
         .label = "Method",
         .kind = choice,
         .choices = methodChoices(),
         .automatic = "the best for the state and the budget",
         .help = "How W is measured. A list compares several methods.",
         .mayVary = true,
         .place = placeAt([](auto& settings) -> auto& { return settings.method; })},
        {.key = "q",
         .label = "Size ratio q",
         .lowest = 0.01,
         .highest = 1,
         .fallback = "0.4",
         .help = "Diameter of a small sphere over that of a big one. A list makes a series.",
         .mayVary = true,
         .place = placeAt([](auto& settings) -> auto& { return settings.system.q; })},
        {.key = "eta",
         .label = "Packing fraction η",
         .highest = 2,
         .fallback = "0.2",
         .help =
             "Volume fraction of small spheres in the reservoir. Hard ones allow up to 0.45. A list makes a series.",
         .mayVary = true,
         .range = fmt::format("from 0 to {} (ideal depletant: to 2)", densestHardFluid),
         .place = placeOfEta(),
         .check = checkPackingFraction},
        {.key = "activity",
         .label = "Or activity z",
         .unit = "σ_s⁻³",
         .highest = 1e9,
         .automatic = "the one that gives η",
         .help = "In place of η, which is then a result: exp(μ/kT) of the reservoir. A list makes a series.",
         .mayVary = true,
         .place = placeAt([](auto& settings) -> auto& { return settings.system.solvent.givenActivity; })},
        {.key = "layer",
         .label = "Layer δ",
         .unit = "σ_s",
         .lowest = -0.4,
         .highest = 2,
         .fallback = "0",
         .help = "Moves the coating of A and B outward. They still touch at a gap of 0. A list makes a series.",
         .mayVary = true,
         .place = placeAt([](auto& settings) -> auto& { return settings.system.layer; })},
        {.key = "geometry",
         .label = "A is",
         .kind = choice,
         .choices = {{"pair", "A sphere", "B meets another big sphere."},
                     {"wall", "A wall", "B meets a flat hard wall."}},
         .fallback = "pair",
         .help = "What the big sphere B meets: another one, or a wall.",
         .place = placeAt([](auto& settings) -> auto& { return settings.system.geometry; })},
        {.key = "size_a",
         .label = "Size of A",
         .unit = "σ_b",
         .lowest = 0.2,
         .highest = 20,
         .fallback = "1",
         .help = "Diameter of the sphere A over that of B, and no less than q. A list makes a series.",
         .mayVary = true,
         .place = placeOfSizeA(),
         .check = [](const Settings& settings) { settings.system.check(); }},
        {.key = "r",
         .label = "Separations r",
         .kind = list,
         .unit = "σ_b",
         .lowest = 0,
         .highest = 1e3,
         .automatic = "from contact to where W has decayed",
         .help = "Distances of B's centre from A's, or from the wall: one, a list, or first:last:step. Equal spheres "
                 "touch at 1.",
         .range = "from contact to 9 σ_b beyond it",
         .place = placeAt([](auto& settings) -> auto& { return settings.separations; }),
         .choose = [](const Settings& settings) { return SettingValue(automaticSeparations(settings.system)); },
         .check = checkSeparations},
        {.key = "gap",
         .label = "Or gaps",
         .kind = list,
         .unit = "σ_s",
         .highest = 900,
         .automatic = "those of r",
         .help = "In place of r: the gaps between the surfaces of A and B, which mean the same in every system.",
         .place = placeOfGaps()},
        {.key = "probe",
         .label = "Probe",
         .kind = choice,
         .choices = {{"shell", "Shell", "Only its wall must be cleared of small spheres."},
                     {"sphere", "Sphere", "All of it must be cleared: the same W, at a higher cost."}},
         .fallback = "shell",
         .help = "What is inserted in place of B.",
         .place = inTuning(&Tuning::probe)},
        {.key = "sampler",
         .label = "Sampler",
         .kind = choice,
         .choices = {{"tuned", "Tuned", "Transfers and displacements in vector code."},
                     {"paper", "As in the paper", "Plain transfers, as a baseline."}},
         .fallback = "tuned",
         .help = "How the small spheres are moved. Both give the same answers.",
         .place = inTuning(&Tuning::sampler)},
        {.key = "weights",
         .label = "Weights",
         .kind = choice,
         .choices = {{"on", "On", "Bias the sampling toward rare states."},
                     {"off", "Off", "Sample without bias, to see why weights are needed."}},
         .fallback = "on",
         .help = "Whether the sampling is biased toward states with few overlaps.",
         .place = inTuning(&Tuning::weights)},
        {.key = "grid_step",
         .label = "Grid step",
         .unit = "σ_s",
         .lowest = 0.01,
         .highest = 20,
         .automatic = "V: 0.05 for the paper's sampler, else the cheapest. VI: up to 0.25",
         .help = "Between the separations that are simulated on the way to the far end. VI takes at most 0.5. V may "
                 "go there in one step.",
         .place = inTuning(&Tuning::gridStep),
         .choose =
             [](const Settings& settings) { return SettingValue(methodOf(settings).planning.gridStep(settings)); },
         .check = checkGridStep},
        {.key = "far_gap",
         .label = "Far end",
         .unit = "σ_s",
         .lowest = 1,
         .highest = 20,
         .automatic = "far enough for the error asked for, or for the time",
         .help = "The gap beyond which W is taken to be 0 (V) or a damped cosine (VI). What that can miss counts "
                 "toward the error.",
         .place = inTuning(&Tuning::farGap),
         .choose = [](const Settings& settings) { return SettingValue(methodOf(settings).planning.farGap(settings)); }},
        {.key = "box",
         .label = "Box",
         .kind = list,
         .unit = "σ_b",
         .lowest = 1,
         .highest = 2000,
         .automatic = "room for the whole range of W",
         .help = "The three sides of the periodic box. A and B lie along the first.",
         .place = inTuning(&Tuning::box),
         .choose =
             [](const Settings& settings) {
                 const auto sides = methodOf(settings).planning.boxRule(settings).automatic;
                 return SettingValue(std::vector(sides.begin(), sides.end()));
             },
         .check = checkSizeOfBox},
        {.key = "subvolume",
         .label = "Subvolume",
         .unit = "σ_s",
         .lowest = 0.5,
         .highest = 100,
         .automatic = "1.5 for the paper's sampler, else 0.75 (ideal: 0.5)",
         .help = "Moves are concentrated within this distance of B's surface.",
         .place = inTuning(&Tuning::subvolume),
         .choose = [](const Settings& settings) { return SettingValue(automaticSubvolume(settings)); }},
        {.key = "subvolume_rate",
         .label = "Subvolume rate",
         .lowest = 1,
         .highest = 1e6,
         .automatic = "50 for the paper's sampler, else enough for nine tenths of the effort",
         .help = "How many times more often a place in the subvolume is tried than one outside, which keeps a "
                 "hundredth of the trials.",
         .place = inTuning(&Tuning::subvolumeRate),
         .choose = [](const Settings& settings) { return SettingValue(automaticSubvolumeRate(settings)); }},
        {.key = "weight_interval",
         .label = "Weight updates",
         .kind = integer,
         .unit = "sweeps",
         .lowest = 1,
         .highest = 1e12,
         .automatic = "the time to renew the subvolume's spheres",
         .help = "Time between updates while the weights are being found.",
         .place = inTuning(&Tuning::weightInterval),
         .choose = [](const Settings& settings) { return SettingValue(automaticWeightInterval(settings)); }},
        {.key = "stage_acceptance",
         .label = "Stage acceptance",
         .lowest = 0.05,
         .highest = 0.8,
         .automatic = "0.2, as in the paper",
         .help = "Stages are placed so that about this share of the moves between neighbours would succeed.",
         .place = inTuning(&Tuning::stageAcceptance),
         .choose = [](const Settings& /*settings*/) { return SettingValue(Tuning().stageAcceptance); }},
        {.key = "surface",
         .label = "Count force on",
         .kind = choice,
         .choices = {{"tapered", "Tapered cap", "The facing cap. Among hard spheres it shrinks as A and B part."},
                     {"cap", "Fixed cap", "Where the other big sphere is felt at contact, against a ring beside it."},
                     {"whole", "Whole sphere", "No approximation, and at small q far more noise."}},
         .fallback = "tapered",
         .help = "Where hits on a big sphere are counted. One too small for a cap and a ring is counted whole.",
         .place = inTuning(&Tuning::surface)},
        {.key = "cap_angle",
         .label = "Cap angle",
         .unit = "degrees",
         .lowest = 20,
         .highest = 90,
         .automatic = "90",
         .help = "Narrows the subvolume to two caps on the axis, of this half-angle. At 90 it is the whole shell.",
         .place = inTuning(&Tuning::capAngle),
         .choose = [](const Settings& /*settings*/) { return SettingValue(Tuning().capAngle); }},
        {.key = "replicas",
         .label = "Replicas",
         .kind = integer,
         .lowest = 1,
         .highest = 1024,
         .automatic = "4, or fewer where replicas are costly",
         .help = "Independent simulations at each separation. More of them can use more cores.",
         .place = inTuning(&Tuning::replicas),
         .choose =
             [](const Settings& settings) {
                 return SettingValue(std::int64_t{methodOf(settings).planning.replicas(settings)});
             }},
        {.key = "error",
         .label = "Largest error",
         .unit = "kT",
         .lowest = 1e-6,
         .highest = 100,
         .help = "Stop when every point has converged with a standard error no larger than this.",
         .place = placeAt([](auto& settings) -> auto& { return settings.budget.error; })},
        {.key = "seconds",
         .label = "Time",
         .unit = "s",
         .lowest = 0.001,
         .highest = 1e9,
         .help = "Stop after this much wall time, set-up included.",
         .place = placeAt([](auto& settings) -> auto& { return settings.budget.seconds; })},
        {.key = "sweeps",
         .label = "Sweeps",
         .kind = integer,
         .lowest = 1,
         .highest = 1e11,
         .help = "Stop when each work unit has made this many sweeps, equilibration included. A sweep is one trial for "
                 "each small sphere that the box is expected to hold.",
         .place = placeAt([](auto& settings) -> auto& { return settings.budget.sweeps; })},
        {.key = "seed",
         .label = "Seed",
         .kind = integer,
         .highest = 9223372036854775807.0,
         .automatic = "fresh, and recorded",
         .help = "With a budget in sweeps or in error, the same seed gives the same numbers.",
         .place = placeAt([](auto& settings) -> auto& { return settings.seed; })},
        {.key = "threads",
         .label = "Threads",
         .kind = integer,
         .lowest = 1,
         .highest = 1024,
         .automatic = "all cores",
         .help = "How many work units advance at once. It never changes the numbers.",
         .place = placeAt([](auto& settings) -> auto& { return settings.threads; }),
         .choose = [](const Settings& /*settings*/) { return SettingValue(std::int64_t{thisMachine().cores}); }},
        {.key = "preset",
         .label = "Preset",
         .kind = text,
         .help = "Start from a named set of settings, such as classroom or paper."},
        {.key = "out", .label = "Run folder", .kind = text, .help = "Store the run in this new folder."},
        {.key = "task",
         .label = "Task",
         .kind = text,
         .help = "I/N does share I (from 0) of N, and set-up only what the shares have in common. It needs sweeps, a "
                 "seed and out."},
    };
}

} // namespace

std::span<const SettingSpec> settingTable() {
    static const std::vector<SettingSpec> table = [] {
        std::vector<SettingSpec> specs = makeTable();
        for (const std::string_view key : potentialKeys) {
            const std::vector<SettingSpec> own = potentialSpecs(std::string(key));
            specs.insert(std::ranges::find(specs, "layer", &SettingSpec::key), own.begin(), own.end());
        }
        for (const Method& method : registeredMethods()) {
            for (const std::string_view key : method.settings) {
                std::ranges::find(specs, key, &SettingSpec::key)->methods.emplace_back(method.name);
            }
        }
        return specs;
    }();
    return table;
}

} // namespace depletion
