#include "engine/inspect/files/marking.h"

#include "engine/base/numbers.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <unordered_map>

namespace depletion {
namespace {

using Ids = std::set<std::int64_t>;

std::unordered_map<std::int64_t, std::size_t> indicesById(const Configuration& configuration) {
    std::unordered_map<std::int64_t, std::size_t> indices;
    for (std::size_t i = 0; i < configuration.spheres.size(); ++i) {
        indices[configuration.spheres[i].id] = i;
    }
    return indices;
}

std::string listed(const std::vector<std::int64_t>& ids) {
    constexpr std::size_t most = 12;
    return fmt::format("{}{}", fmt::join(std::span(ids).first(std::min(most, ids.size())), ", "),
                       ids.size() > most ? fmt::format(" and {} more", ids.size() - most) : "");
}

/// The spheres that a list must hold, and those that it may.
struct Answer {
    explicit Answer(const Analysis& analysis) {
        const Configuration& all = analysis.configuration;
        const auto add = [&](std::size_t sphere, const Position& partner, bool sure) {
            const std::int64_t id = all.spheres[sphere].id;
            allowed.insert(id);
            if (sure) {
                required.insert(id);
            }
            if (!all.space.acrossWall(all.spheres[sphere].centre, partner)) {
                direct.insert(id);
            }
        };
        if (!analysis.probe) {
            for (const Overlap& pair : analysis.overlaps) {
                add(pair.first, all.spheres[pair.second].centre, pair.exceedsTolerance(all));
                add(pair.second, all.spheres[pair.first].centre, pair.exceedsTolerance(all));
            }
            return;
        }
        for (const std::size_t sphere : analysis.probe->spheres) {
            add(sphere, analysis.probe->centre, true);
        }
        for (const std::size_t sphere : analysis.probe->borderline) {
            add(sphere, analysis.probe->centre, false);
        }
    }

    ListMarks compare(std::span<const std::int64_t> ids, int shift) const {
        Ids theirs;
        for (const std::int64_t id : ids) {
            theirs.insert(id - shift);
        }
        ListMarks marks;
        std::ranges::set_difference(required, theirs, std::back_inserter(marks.missing));
        std::ranges::set_difference(theirs, allowed, std::back_inserter(marks.extra));
        return marks;
    }

    Ids required;
    Ids allowed;
    Ids direct; ///< overlapping without a periodic image
};

std::size_t mistakes(const ListMarks& marks) {
    return marks.missing.size() + marks.extra.size();
}

bool insideShell(const Analysis& analysis, std::size_t index) {
    const Configuration::Sphere& sphere = analysis.configuration.spheres[index];
    return analysis.probe && index != analysis.probe->self &&
           analysis.configuration.space.distance(analysis.probe->centre, sphere.centre) <
               analysis.probe->innerWall(sphere.diameter);
}

void explainMissing(const Analysis& analysis, const Answer& answer, ListMarks& marks) {
    const auto indices = indicesById(analysis.configuration);
    std::size_t images = 0;
    for (const std::int64_t id : marks.missing) {
        const bool image = !answer.direct.contains(id);
        images += image ? 1 : 0;
        marks.faults.push_back({indices.at(id), image ? "is missing from your list: it overlaps across the box's wall"
                                                      : "is missing from your list"});
    }
    marks.findings.push_back(fmt::format("Missing from your list: {}.", listed(marks.missing)));
    if (images == marks.missing.size()) {
        marks.findings.emplace_back("Each of them overlaps through a periodic image. Take distances by the minimum "
                                    "image, and let the search for neighbours wrap around the box.");
    }
}

void explainExtra(const Analysis& analysis, ListMarks& marks) {
    const auto indices = indicesById(analysis.configuration);
    std::size_t inside = 0;
    std::vector<std::int64_t> unknown;
    for (const std::int64_t id : marks.extra) {
        if (!indices.contains(id)) {
            unknown.push_back(id);
            continue;
        }
        const bool within = insideShell(analysis, indices.at(id));
        inside += within ? 1 : 0;
        marks.faults.push_back({indices.at(id), within ? "is in your list, but lies wholly inside the shell"
                                                       : "is in your list, but does not overlap"});
    }
    marks.findings.push_back(fmt::format("Extra in your list: {}.", listed(marks.extra)));
    if (inside == marks.extra.size()) {
        marks.findings.emplace_back("Each of them lies wholly inside the shell. Test the inner wall too: a sphere "
                                    "overlaps only if its centre is within half its diameter of the surface.");
    }
    if (!unknown.empty()) {
        marks.findings.push_back(fmt::format("The file has no sphere {}.", listed(unknown)));
    }
}

/// Where the move takes a sphere, and why.
struct Destination {
    std::size_t sphere = 0;
    Position to{};
    std::optional<std::size_t> pulledBy{};
    bool moves = true;
};

std::vector<Destination> destinationsOf(const Analysis& analysis) {
    std::vector<Destination> destinations;
    if (analysis.cluster) {
        const std::vector<Cluster::Member>& members = analysis.cluster->members;
        for (const Cluster::Member& member : std::span(members).first(analysis.cluster->givenUp ? 0 : members.size())) {
            destinations.push_back({member.sphere, member.to,
                                    member.parent ? std::optional(members[*member.parent].sphere) : std::nullopt});
        }
    } else {
        for (const auto& [sphere, to] : analysis.reflection->moved) {
            destinations.push_back(
                {sphere, to, destinations.empty() ? std::nullopt : std::optional(destinations.front().sphere)});
        }
    }
    std::vector<bool> moved(analysis.configuration.spheres.size());
    for (const Destination& destination : destinations) {
        moved[destination.sphere] = true;
    }
    for (std::size_t i = 0; i < moved.size(); ++i) {
        if (!moved[i] && !analysis.configuration.spheres[i].wall) {
            destinations.push_back({i, analysis.configuration.spheres[i].centre, {}, false});
        }
    }
    return destinations;
}

/// The pivot or the plane has been rounded as well, and a reflection doubles that.
double toleranceOfPlaces(const Configuration& before, std::size_t was, const Configuration& after, std::size_t is) {
    return std::max(2 * (before.toleranceOf(was) + after.toleranceOf(is)), 1e-6 * before.spheres[was].diameter);
}

} // namespace

ListMarks markList(const Analysis& analysis, std::span<const std::int64_t> ids) {
    const Answer answer(analysis);
    ListMarks marks = answer.compare(ids, 0);
    for (const int shift : {1, -1}) {
        if (2 * mistakes(answer.compare(ids, shift)) < mistakes(marks)) {
            marks.shift = shift;
            marks.findings.push_back(fmt::format(
                "Your list is shifted by one: its ids are 1 too {}. Do you count from {}? With that undone, {} left.",
                shift > 0 ? "high" : "low", shift > 0 ? "1, and the file from 0" : "0, and the file from 1",
                mistakes(answer.compare(ids, shift)) == 0 ? "no mistake is" : "some mistakes are"));
        }
    }
    if (ids.empty() && !marks.missing.empty()) {
        marks.findings.emplace_back("Your list is empty.");
    }
    if (!marks.missing.empty()) {
        explainMissing(analysis, answer, marks);
    }
    if (!marks.extra.empty()) {
        explainExtra(analysis, marks);
    }
    // A list of pairs names a sphere once for each partner.
    if (const std::size_t distinct = Ids(ids.begin(), ids.end()).size(); analysis.probe && distinct < ids.size()) {
        marks.findings.push_back(fmt::format("Your list has {}, but only {} different. Is a cell searched twice?",
                                             counted(ids.size(), "id"), distinct));
    }
    marks.right = marks.findings.empty();
    if (marks.right) {
        marks.findings.emplace_back("Your list is right.");
    }
    return marks;
}

std::vector<bool> displaced(const Configuration& before, const Configuration& after) {
    const auto indices = indicesById(after);
    std::vector<bool> moved;
    for (const Configuration::Sphere& sphere : before.spheres) {
        const auto found = indices.find(sphere.id);
        moved.push_back(found != indices.end() &&
                        before.space.distance(sphere.centre, after.spheres[found->second].centre) >
                            toleranceOfPlaces(before, moved.size(), after, found->second));
    }
    return moved;
}

MoveMarks markMove(const Analysis& analysis, const Configuration& after) {
    const Configuration& before = analysis.configuration;
    const auto indices = indicesById(after);
    MoveMarks marks;
    std::size_t stayed = 0;
    for (const Destination& right : destinationsOf(analysis)) {
        const Configuration::Sphere& sphere = before.spheres[right.sphere];
        if (!indices.contains(sphere.id)) {
            marks.faults.push_back({right.sphere, "is not in your result"});
            continue;
        }
        const Position& theirs = after.spheres[indices.at(sphere.id)].centre;
        const double tolerance = toleranceOfPlaces(before, right.sphere, after, indices.at(sphere.id));
        if (before.space.distance(theirs, right.to) <= tolerance) {
            continue;
        }
        const bool unmoved = before.space.distance(theirs, sphere.centre) <= tolerance;
        stayed += unmoved ? 1 : 0;
        std::string what = unmoved ? "stayed where it was" : "went to " + describe(theirs);
        what += right.moves ? ", and should go to " + describe(right.to) : ", and should stay";
        marks.faults.push_back(
            {right.sphere,
             right.pulledBy ? fmt::format("{}: {} lands on it", what, before.nameOf(*right.pulledBy)) : what});
    }
    if (after.sphereCount() != before.sphereCount()) {
        marks.findings.push_back(
            fmt::format("Your result has {}, not {}.", counted(after.sphereCount(), "sphere"), before.sphereCount()));
    }
    marks.right = marks.faults.empty() && marks.findings.empty();
    if (marks.faults.empty()) {
        marks.findings.emplace_back("Your result has every sphere in the right place.");
        return marks;
    }
    marks.findings.push_back(fmt::format("Your result has {} wrong. The first, {}, {}.",
                                         counted(marks.faults.size(), "sphere"),
                                         before.nameOf(marks.faults.front().sphere), marks.faults.front().what));
    if (std::ranges::count(displaced(before, after), true) == 0) {
        marks.findings.emplace_back(
            "Nothing has moved. Is this the configuration from before, or was the move rejected?");
    } else if (stayed == marks.faults.size() && analysis.cluster) {
        marks.findings.emplace_back("The cluster was cut short. Every sphere that has moved must be tested at its new "
                                    "place, until none is left waiting.");
    }
    return marks;
}

} // namespace depletion
