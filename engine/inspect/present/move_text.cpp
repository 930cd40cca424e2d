#include "engine/inspect/present/move_text.h"

#include "engine/base/numbers.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace depletion {
namespace {

using Kind = TrialMove::Kind;
using Obstacle = TrialMove::Obstacle;

std::string number(double value) {
    return describeNumber(value, 4);
}

std::string grouped(std::int64_t count) {
    std::string digits = std::to_string(count);
    for (auto at = std::ssize(digits) - 3; at > 0; at -= 3) {
        digits.insert(digits.begin() + at, ',');
    }
    return digits;
}

/// Only their difference counts, so they need more digits.
std::string describeWeights(const std::array<double, 2>& weights) {
    return fmt::format("w: {} → {}", describeNumber(weights[0], 6), describeNumber(weights[1], 6));
}

const char* regionOf(const TrialMove& move) {
    constexpr std::array names{"the box", "the subvolume", "the rest of the box", "the patch",
                               "the layer around the subvolume"};
    return names.at(static_cast<std::size_t>(move.region));
}

/// Why a trial never got as far as the acceptance rule. Empty if it did.
std::string obstacleOf(const TrialMove& move) {
    switch (move.obstacle) {
    case Obstacle::smallSphere:
        return "overlaps a small sphere";
    case Obstacle::patchWall:
        return "leaves the patch";
    case Obstacle::emptyRegion:
        return fmt::format("finds no sphere in {}", regionOf(move));
    case Obstacle::none:
        break;
    }
    return move.bias.factor == 0 ? "overlaps A or B" : "";
}

std::string verdictOf(const Verdict& verdict, double ratio) {
    if (!verdict.random) {
        return "Accepted without a random number.";
    }
    return fmt::format("{}: the random number {} is {} {}.", verdict.accepted ? "Accepted" : "Rejected",
                       number(*verdict.random), verdict.accepted ? "below" : "not below", number(ratio));
}

std::ptrdiff_t endsOf(const ChainMove& move, ChainMove::End end) {
    return std::ranges::count(move.legs, end, &ChainMove::Leg::end);
}

std::string glossaryOf(const TrialMove& move) {
    std::vector<const char*> sentences;
    if (move.region == TrialMove::Region::patch) {
        sentences.push_back("The patch is a small cube in which many trials are made in a row. V and N are its own.");
    }
    if (move.bias.weights) {
        sentences.push_back("w and w′ are the weights of N_o before and after, which make its rare values common.");
    }
    if (move.bias.logCoupling) {
        sentences.push_back("Each overlap with the probe costs a factor λ.");
    }
    return fmt::format("{}", fmt::join(sentences, " "));
}

struct Explainer {
    Explanation operator()(const TrialMove& move) const {
        Explanation text{.title = fmt::format("Trial {}: {} in {}", grouped(trial), kindOf(move), regionOf(move)),
                         .glossary = glossaryOf(move)};
        std::string bare = bareRule(move, text.lines);
        if (settings.system.soft()) {
            bare = (bare == "1" ? "" : bare + " × ") + "exp(−ΔU)";
        }
        const Bias& bias = move.bias;
        const char* factor = bias.logCoupling ? " × λ^ΔN_o" : "";
        factor = bias.weights ? " × exp(w′ − w)" : factor;
        text.lines.insert(text.lines.begin(), fmt::format("p = min(1, {}{})", bare, factor));
        if (const std::string obstacle = obstacleOf(move); !obstacle.empty()) {
            if (bias.overlapCount) {
                text.lines.push_back(fmt::format("N_o = {}", *bias.overlapCount));
            }
            text.verdict = fmt::format("Rejected at once: it {}.", blockers(move).value_or(obstacle));
            return text;
        }
        if (bias.overlapCount) {
            text.lines.push_back(fmt::format("N_o: {} → {},  {}", *bias.overlapCount,
                                             *bias.overlapCount + bias.overlapChange,
                                             bias.weights ? describeWeights(*bias.weights)
                                                          : "λ = " + number(std::exp(bias.logCoupling.value_or(0)))));
        }
        if (settings.system.soft()) {
            text.lines.push_back(fmt::format("ΔU = {} kT with small spheres, and {} with coatings",
                                             number(move.energyChange), number(bias.energyChange)));
        }
        if (bare == "1" && !bias.overlapCount) {
            text.lines.erase(text.lines.begin()); // the next line says as much
        }
        const double ratio = move.ratio * bias.factor;
        text.lines.push_back(fmt::format("p = min(1, {}{}) = {}", number(move.ratio),
                                         bias.overlapCount || bias.factor != 1 ? " × " + number(bias.factor) : "",
                                         number(std::min(1.0, ratio))));
        text.verdict = verdictOf(move.verdict, ratio);
        return text;
    }

    Explanation operator()(const StageMove& move) const {
        Explanation text{.title = fmt::format("After trial {}: stage {} → {}", grouped(trial), move.from, move.to),
                         .lines = {"p = min(1, (λ′/λ)^N_o × exp(w′ − w))"},
                         .glossary =
                             "Each overlap with the probe costs a factor λ, and λ′ in the new stage. w and w′ are the "
                             "weights of the two stages, which make all equally common."};
        if (move.logCouplings[0] == move.logCouplings[1]) {
            text.verdict = "Rejected at once: there is no such stage.";
            return text;
        }
        text.lines.push_back(fmt::format("N_o = {},  λ: {} → {}", move.overlapCount,
                                         number(std::exp(move.logCouplings[0])),
                                         number(std::exp(move.logCouplings[1]))));
        text.lines.push_back(describeWeights(move.weights));
        text.lines.push_back(fmt::format("p = min(1, {}) = {}", number(move.ratio), number(std::min(1.0, move.ratio))));
        text.verdict = verdictOf(move.verdict, move.ratio);
        return text;
    }

    Explanation operator()(const ClusterMove& move) const {
        const Configuration& all = analysis.configuration;
        const std::vector<Cluster::Member>& members = analysis.cluster->members;
        const auto r = [&](const Position& a, const Position& b) {
            return describeNumber(all.spheres[0].wall ? b[0] : all.space.distance(a, b));
        };
        const Position a = all.spheres[0].centre;
        const int generations = analysis.cluster->generations();
        const std::string title = fmt::format("Cluster move {} after trial {}", ordinal, grouped(trial));
        const std::string pivot = fmt::format("B is reflected in the pivot {} σ_b.", describe(analysis.cluster->pivot));
        if (move.givenUp) {
            return {title,
                    {pivot,
                     fmt::format("Sphere {} {} the wall, after {} have landed.", all.nameOf(members.back().sphere),
                                 settings.system.coated() ? "is bonded to" : "lands on", members.size() - 1),
                     fmt::format("r stays {} σ_b", r(a, all.spheres[1].centre))},
                    "Rejected: the wall cannot join a cluster."};
        }
        return {title,
                {pivot,
                 fmt::format("{} of {} move, in {}: {:.1f}% of the box.", members.size(),
                             counted(all.spheres.size(), "sphere"), counted(generations, "generation"),
                             100 * static_cast<double>(members.size()) / static_cast<double>(all.spheres.size())),
                 fmt::format("r: {} → {} σ_b{}", r(a, all.spheres[1].centre),
                             r(move.memberA ? members[*move.memberA].to : a, members.front().to),
                             move.memberA ? ", since A has joined" : "")},
                all.spheres[0].wall ? "Accepted, as every cluster move is that stays clear of the wall."
                                    : "Accepted, as every cluster move is.",
                settings.system.soft()
                    ? "A sphere joins with probability 1 − exp(−Δu), if its pair energy with a member would rise by Δu."
                    : ""};
    }

    Explanation operator()(const ChainMove& move) const {
        using End = ChainMove::End;
        double length = 0;
        for (const Chain::Flight& flight : analysis.chain->flights) {
            length += flight.step.length();
        }
        return {
            fmt::format("Event chain {} after trial {}", ordinal, grouped(trial)),
            {fmt::format("{} σ_b in {}, with {}.", number(length), counted(analysis.chain->flights.size(), "flight"),
                         counted(endsOf(move, End::handOver), "hand-over")),
             fmt::format("Hits on A and B, which make the force: {}", endsOf(move, End::body)),
             fmt::format("Turns at the edge of the chains' ball: {}",
                         endsOf(move, End::ballEdge) + endsOf(move, End::fixedSphere))},
            "Accepted, as every chain is."};
    }

    /// Without probe or weights. Adds its numbers to `lines`.
    std::string bareRule(const TrialMove& move, std::vector<std::string>& lines) const {
        if (move.kind == Kind::displacement) {
            return "1";
        }
        lines.push_back(fmt::format("z = {} σ_s⁻³,  V = {} σ_s³,  N = {}", number(settings.system.solvent.activity()),
                                    number(move.volume), move.count));
        const char* share = move.region == TrialMove::Region::patch ? "s " : "";
        if (move.region == TrialMove::Region::patch) {
            lines.push_back(
                fmt::format("s = {} deletions are tried per insertion", number(move.deletionsPerInsertion)));
        }
        return move.kind == Kind::insertion ? fmt::format("{}z V/(N + 1)", share) : fmt::format("N/({}z V)", share);
    }

    std::optional<std::string> blockers(const TrialMove& move) const {
        if (const auto& hit = analysis.proposal->blockers;
            !hit.empty() && analysis.configuration.spheres[hit.front()].wall && move.obstacle != Obstacle::patchWall) {
            return "overlaps the wall";
        }
        std::vector<std::string> names;
        for (const std::size_t sphere : analysis.proposal->blockers) {
            names.push_back(analysis.configuration.nameOf(sphere));
        }
        if (names.empty() || move.obstacle == Obstacle::patchWall) {
            return {};
        }
        return fmt::format("overlaps sphere{} {}", names.size() > 1 ? "s" : "", fmt::join(names, ", "));
    }

    const Settings& settings;
    std::int64_t trial;
    int ordinal;
    const Analysis& analysis;
};

/// The columns from N_o on.
struct Logger {
    using Cells = std::array<std::string, 4>;

    static std::string random(const Verdict& verdict) {
        return verdict.random ? fmt::format("{:.6g}", *verdict.random) : "";
    }
    static std::string probability(double ratio) { return fmt::format("{:.6g}", std::min(1.0, ratio)); }

    Cells operator()(const TrialMove& move) const {
        const std::optional<int>& count = move.bias.overlapCount;
        std::string detail = obstacleOf(move);
        const double ratio = detail.empty() ? move.ratio * move.bias.factor : 0;
        if (move.bias.overlapChange != 0) {
            detail = fmt::format("N_o to {}", *count + move.bias.overlapChange);
        }
        return {count ? std::to_string(*count) : "", probability(ratio), random(move.verdict), detail};
    }
    Cells operator()(const StageMove& move) const {
        return {std::to_string(move.overlapCount), probability(move.ratio), random(move.verdict),
                fmt::format("stage {} to {}", move.from, move.to)};
    }
    Cells operator()(const ClusterMove& move) const {
        const char* ending = move.givenUp ? " up to the wall" : "";
        return {"", move.givenUp ? "0" : "1", "",
                counted(move.members.size(), "sphere") + (move.memberA ? " with A" : ending)};
    }
    Cells operator()(const ChainMove& move) const {
        return {"", "1", "",
                counted(endsOf(move, ChainMove::End::handOver), "hand-over") + " and " +
                    counted(endsOf(move, ChainMove::End::body), "hit")};
    }
};

} // namespace

Explanation explain(const Inspector& inspector, const Analysis& analysis) {
    Explanation explanation =
        std::visit(Explainer{inspector.settings(), inspector.trial(), inspector.ordinal(), analysis}, inspector.move());
    explanation.accepted = accepted(inspector.move());
    return explanation;
}

std::string_view kindOf(const Move& move) {
    constexpr std::array<std::string_view, 3> trials{"insertion", "deletion", "displacement"};
    constexpr std::array<std::string_view, std::variant_size_v<Move>> others{"", "stage", "cluster", "chain"};
    const auto* trial = std::get_if<TrialMove>(&move);
    return trial ? trials.at(static_cast<std::size_t>(trial->kind)) : others.at(move.index());
}

std::array<std::string, logColumns.size()> logRow(const Move& move, std::int64_t trial) {
    const auto [count, probability, random, detail] = std::visit(Logger{}, move);
    return {std::to_string(trial),
            std::string(kindOf(move)),
            accepted(move) ? "accepted" : "rejected",
            count,
            probability,
            random,
            detail};
}

} // namespace depletion
