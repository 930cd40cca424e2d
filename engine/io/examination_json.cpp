#include "engine/io/examination.h"
#include "engine/io/results_file.h"

#include <nlohmann/json.hpp>

namespace depletion {
namespace {

using Json = nlohmann::ordered_json;

Json coordinates(const Position& position) {
    return {position[0], position[1], position[2]};
}

template <class Items, class Convert>
Json listOf(const Items& items, Convert convert) {
    Json list = Json::array();
    for (const auto& item : items) {
        list.push_back(convert(item));
    }
    return list;
}

} // namespace

std::string examinationJson(const Examination& examination) {
    const Exhibit& exhibit = examination.exhibit;
    const Configuration& all = exhibit.configuration;
    const auto id = [&all](std::size_t sphere) { return all.spheres[sphere].id; };
    const auto pair = [&](const Overlap& overlap) {
        return Json{{"ids", {id(overlap.first), id(overlap.second)}}, {"depth", overlap.depth}};
    };
    const auto fault = [&](const Fault& found) { return Json{{"id", id(found.sphere)}, {"fault", found.what}}; };
    const std::span<const Overlap> pairs = exhibit.overlaps;

    Json json{{"format", 1},
              {"version", version()},
              {"frame", examination.frame},
              {"frames", examination.frames},
              {"particles", all.spheres.size()},
              {"box", coordinates(all.space.sides)},
              {"periodic", all.space.periodic},
              {"tolerance", all.tolerance},
              {"overlapping_pairs", exhibit.deepOverlaps()},
              {"probe_overlaps", exhibit.probe ? Json(exhibit.probe->spheres.size()) : Json()},
              {"pairs", listOf(pairs.first(exhibit.deepOverlaps()), pair)},
              {"pairs_within_tolerance", listOf(pairs.subspan(exhibit.deepOverlaps()), pair)}};
    if (const auto& probe = exhibit.probe) {
        json["probe"] = {{"ids", listOf(probe->spheres, id)}, {"within_tolerance", listOf(probe->borderline, id)}};
    }
    if (const auto& cluster = exhibit.cluster) {
        json["cluster"] = listOf(cluster->members, [&](const Cluster::Member& member) {
            return Json{{"id", id(member.sphere)},
                        {"generation", member.generation},
                        {"pulled_in_by", member.parent ? Json(id(cluster->members[*member.parent].sphere)) : Json()},
                        {"to", coordinates(member.to)}};
        });
    }
    if (const auto& reflection = exhibit.reflection) {
        const auto moved = [&](const auto& move) {
            return Json{{"id", id(move.first)}, {"to", coordinates(move.second)}};
        };
        json["mirror"] = {{"reflected", listOf(reflection->moved, moved)},
                          {"blocked_by", reflection->blocker ? Json(id(*reflection->blocker)) : Json()},
                          {"secondary_overlaps", listOf(reflection->secondary, pair)}};
    }
    if (const auto& list = examination.list) {
        json["expect"] = {{"missing", list->missing}, {"extra", list->extra}, {"shift", list->shift.value_or(0)}};
    }
    if (const auto& move = examination.move) {
        json["after"] = {{"first_difference", move->faults.empty() ? Json() : Json(id(move->faults.front().sphere))},
                         {"differences", listOf(move->faults, fault)}};
    }
    json["findings"] = examination.findings;
    return json.dump(2) + "\n";
}

} // namespace depletion
