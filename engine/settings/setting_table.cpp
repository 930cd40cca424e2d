#include "engine/settings/setting_table.h"

#include "engine/base/input_error.h"
#include "engine/methods/method.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace depletion {
namespace {

std::vector<SettingChoice> methodChoices() {
    std::vector<SettingChoice> choices{{"auto", "Automatic", "The best method for this state and budget."}};
    for (const RegisteredMethod& method : registeredMethods()) {
        choices.push_back({std::string(method.name), fmt::format("{} · {}", method.numeral, method.title),
                           std::string(method.summary), std::string(method.numeral)});
    }
    choices.push_back({std::string(everyMethod), "Compare several", "They run in turn, and are drawn together."});
    return choices;
}

std::vector<SettingSpec> makeTable() {
    using enum SettingKind;
    using Names = std::vector<std::string>;
    const Names withProbe{"expanded", "histograms", "umbrella"};
    const Names withWeights{"expanded", "umbrella", "constrained"};
    const Names withSubvolume{"expanded", "histograms", "umbrella", "constrained"};
    return {
        {.key = "method",
         .label = "Method",
         .kind = choice,
         .choices = methodChoices(),
         .automatic = "the best for the state and the budget",
         .help = "How W is measured. A list compares several methods.",
         .mayVary = true},
        {.key = "q",
         .label = "Size ratio q",
         .lowest = 0.01,
         .highest = 1,
         .fallback = "0.4",
         .help = "Diameter of a small sphere over that of a big one. A list makes a series.",
         .mayVary = true},
        {.key = "eta",
         .label = "Packing fraction η",
         .highest = 2,
         .fallback = "0.2",
         .help =
             "Volume fraction of small spheres in the reservoir. Hard ones allow up to 0.45. A list makes a series.",
         .mayVary = true},
        {.key = "depletant",
         .label = "Small spheres",
         .kind = choice,
         .choices = {{"hard", "Hard", "They exclude each other."},
                     {"ideal", "Ideal", "They pass through each other (Asakura–Oosawa)."}},
         .fallback = "hard",
         .help = "Whether small spheres exclude each other."},
        {.key = "r",
         .label = "Separations r",
         .kind = list,
         .unit = "σ_b",
         .lowest = 1,
         .highest = 10,
         .automatic = "from contact to where W has decayed",
         .help = "Distances between the centres of the big spheres: one, a list, or first:last:step."},
        {.key = "probe",
         .label = "Probe",
         .kind = choice,
         .choices = {{"shell", "Shell", "Only its wall must be cleared of small spheres."},
                     {"sphere", "Sphere", "All of it must be cleared: the same W, at a higher cost."}},
         .fallback = "shell",
         .help = "What is inserted in place of the second big sphere.",
         .methods = withProbe},
        {.key = "sampler",
         .label = "Sampler",
         .kind = choice,
         .choices = {{"tuned", "Tuned", "Transfers and displacements in vector code."},
                     {"paper", "As in the paper", "Plain transfers, as a baseline."}},
         .fallback = "tuned",
         .help = "How the small spheres are moved. Both give the same answers."},
        {.key = "weights",
         .label = "Weights",
         .kind = choice,
         .choices = {{"on", "On", "Bias the sampling toward rare states."},
                     {"off", "Off", "Sample without bias, to see why weights are needed."}},
         .fallback = "on",
         .help = "Whether the sampling is biased toward states with few overlaps.",
         .methods = withWeights},
        {.key = "box",
         .label = "Box",
         .kind = list,
         .unit = "σ_b",
         .lowest = 1,
         .highest = 2000,
         .automatic = "room for the whole range of W",
         .help = "The three sides of the periodic box. The big spheres lie along the first."},
        {.key = "subvolume",
         .label = "Subvolume",
         .unit = "σ_s",
         .lowest = 0.5,
         .highest = 100,
         .automatic = "1.5 for the paper's sampler, else 0.75 (ideal: 0.5)",
         .help = "Moves are concentrated within this distance of B's surface.",
         .methods = withSubvolume},
        {.key = "subvolume_rate",
         .label = "Subvolume rate",
         .lowest = 1,
         .highest = 1e6,
         .automatic = "50 for the paper's sampler, else enough for nine tenths of the effort",
         .help = "How many times more often a place in the subvolume is tried than one outside, which keeps a "
                 "hundredth of the trials.",
         .methods = withSubvolume},
        {.key = "weight_interval",
         .label = "Weight updates",
         .kind = integer,
         .unit = "sweeps",
         .lowest = 1,
         .highest = 1e12,
         .automatic = "the time to renew the subvolume's spheres",
         .help = "Time between updates while the weights are being found.",
         .methods = withWeights},
        {.key = "stage_acceptance",
         .label = "Stage acceptance",
         .lowest = 0.05,
         .highest = 0.8,
         .automatic = "0.2, as in the paper",
         .help = "Stages are placed so that about this share of the moves between neighbours would succeed.",
         .methods = {"expanded", "histograms"}},
        {.key = "grid_step",
         .label = "Grid step",
         .unit = "σ_s",
         .lowest = 0.01,
         .highest = 0.5,
         .automatic = "V: 0.05 for the paper's sampler, else up to 0.5. VI: up to 0.25",
         .help = "Between the separations that are simulated on the way to the far end.",
         .methods = {"constrained", "force"}},
        {.key = "far_gap",
         .label = "Far end",
         .unit = "σ_s",
         .lowest = 1,
         .highest = 20,
         .automatic = "far enough for the error asked for, or for the time",
         .help = "The gap beyond which W is taken to be 0 (V) or a damped cosine (VI). What that can miss counts "
                 "toward the error.",
         .methods = {"constrained", "force"}},
        {.key = "surface",
         .label = "Count force on",
         .kind = choice,
         .choices = {{"cap", "Facing cap", "Where the other big sphere is felt, against a ring beside it."},
                     {"whole", "Whole sphere", "No approximation, and at small q far more noise."}},
         .fallback = "cap",
         .help = "Where hits on a big sphere are counted. One too small for a cap and a ring is counted whole.",
         .methods = {"force"}},
        {.key = "cap_angle",
         .label = "Cap angle",
         .unit = "degrees",
         .lowest = 20,
         .highest = 90,
         .automatic = "90",
         .help = "Narrows the subvolume to two caps on the axis, of this half-angle. At 90 it is the whole shell.",
         .methods = {"constrained"}},
        {.key = "replicas",
         .label = "Replicas",
         .kind = integer,
         .lowest = 1,
         .highest = 1024,
         .automatic = "4, or fewer where replicas are costly",
         .help = "Independent simulations at each separation. More of them can use more cores."},
        {.key = "error",
         .label = "Largest error",
         .unit = "kT",
         .lowest = 1e-6,
         .highest = 100,
         .help = "Stop when every point has converged with a standard error no larger than this."},
        {.key = "seconds",
         .label = "Time",
         .unit = "s",
         .lowest = 0.001,
         .highest = 1e9,
         .help = "Stop after this much wall time, set-up included."},
        {.key = "sweeps",
         .label = "Sweeps",
         .kind = integer,
         .lowest = 1,
         .highest = 1e11,
         .help = "Stop when each work unit has made this many sweeps, equilibration included. A sweep is one trial for "
                 "each small sphere that the box is expected to hold."},
        {.key = "seed",
         .label = "Seed",
         .kind = integer,
         .highest = 9223372036854775807.0,
         .automatic = "fresh, and recorded",
         .help = "With a budget in sweeps or in error, the same seed gives the same numbers."},
        {.key = "threads",
         .label = "Threads",
         .kind = integer,
         .lowest = 1,
         .highest = 1024,
         .automatic = "all cores",
         .help = "How many work units advance at once. It never changes the numbers."},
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

/// As it would be typed: 1e6, not 1e+06.
std::string describeBound(double bound) {
    if (bound > 1e18) {
        return "2^63 − 1";
    }
    const std::string text = fmt::format("{:g}", bound);
    const std::size_t e = text.find('e');
    return e == std::string::npos ? text : fmt::format("{}e{}", text.substr(0, e), std::stoi(text.substr(e + 1)));
}

std::size_t editDistance(std::string_view from, std::string_view to) {
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : from) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const std::size_t replaced = diagonal + (letter == to[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

bool SettingSpec::usedBy(std::string_view method) const {
    return methods.empty() || std::ranges::find(methods, method) != methods.end();
}

std::string SettingSpec::describeRange() const {
    if (kind == SettingKind::text) {
        return "a name";
    }
    if (kind == SettingKind::choice) {
        std::string text;
        for (const SettingChoice& choice : choices) {
            const char* joint = &choice == &choices.back() ? " or " : ", ";
            text += (text.empty() ? "" : joint) + choice.name + (choice.alias.empty() ? "" : " (" + choice.alias + ")");
        }
        return text;
    }
    if (key == "eta") {
        return fmt::format("from 0 to {} (ideal depletant: to {})", densestHardFluid, highest);
    }
    return fmt::format("from {} to {}", describeBound(lowest), describeBound(highest));
}

std::span<const SettingSpec> settingTable() {
    static const std::vector<SettingSpec> table = makeTable();
    return table;
}

const SettingSpec& settingSpec(std::string_view key) {
    const auto table = settingTable();
    if (const auto found = std::ranges::find(table, key, &SettingSpec::key); found != table.end()) {
        return *found;
    }
    const auto nearest =
        std::ranges::min_element(table, {}, [key](const SettingSpec& spec) { return editDistance(key, spec.key); });
    const bool close = editDistance(key, nearest->key) <= std::max<std::size_t>(1, key.size() / 2);
    throw InputError(std::string(key), fmt::format("There is no setting \"{}\". {}", key,
                                                   close ? "Did you mean \"" + nearest->key + "\"?"
                                                         : "\"depletion run --help\" lists them."));
}

} // namespace depletion
