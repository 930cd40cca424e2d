#include "engine/inspect/files/file_analysis.h"
#include "engine/store/results_file.h"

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

std::string fileAnalysisJson(const FileAnalysis& fileAnalysis) {
    const Analysis& analysis = fileAnalysis.analysis;
    const Configuration& all = analysis.configuration;
    const auto id = [&all](std::size_t sphere) { return all.spheres[sphere].id; };
    const auto pair = [&](const Overlap& overlap) {
        return Json{{"ids", {id(overlap.first), id(overlap.second)}}, {"depth", overlap.depth}};
    };
    const auto fault = [&](const Fault& found) { return Json{{"id", id(found.sphere)}, {"fault", found.what}}; };
    const std::span<const Overlap> pairs = analysis.overlaps;

    Json json{{"format", 1},
              {"version", version()},
              {"frame", fileAnalysis.frame},
              {"frames", fileAnalysis.frames},
              {"faulty_frames", fileAnalysis.faultyFrames()},
              {"columns", fileAnalysis.columns},
              {"particles", all.sphereCount()},
              {"box", coordinates(all.space.sides)},
              {"periodic", all.space.periodic},
              {"tolerance", all.tolerance},
              {"overlapping_pairs", analysis.deepOverlaps()},
              {"probe_overlaps", analysis.probe ? Json(analysis.probe->spheres.size()) : Json()},
              {"pairs", listOf(pairs.first(analysis.deepOverlaps()), pair)},
              {"pairs_within_tolerance", listOf(pairs.subspan(analysis.deepOverlaps()), pair)}};
    if (const auto& probe = analysis.probe) {
        json["probe"] = {{"ids", listOf(probe->spheres, id)}, {"within_tolerance", listOf(probe->borderline, id)}};
    }
    if (const auto& cluster = analysis.cluster) {
        json["cluster"] = listOf(cluster->members, [&](const Cluster::Member& member) {
            return Json{{"id", id(member.sphere)},
                        {"generation", member.generation},
                        {"pulled_in_by", member.parent ? Json(id(cluster->members[*member.parent].sphere)) : Json()},
                        {"to", coordinates(member.to)}};
        });
    }
    if (const auto& reflection = analysis.reflection) {
        const auto moved = [&](const auto& move) {
            return Json{{"id", id(move.first)}, {"to", coordinates(move.second)}};
        };
        json["mirror"] = {{"reflected", listOf(reflection->moved, moved)},
                          {"blocked_by", reflection->blocker ? Json(id(*reflection->blocker)) : Json()},
                          {"secondary_overlaps", listOf(reflection->secondary, pair)}};
    }
    if (const auto& list = fileAnalysis.list) {
        json["expect"] = {{"missing", list->missing}, {"extra", list->extra}, {"shift", list->shift.value_or(0)}};
    }
    if (const auto& move = fileAnalysis.move) {
        json["after"] = {{"first_difference", move->faults.empty() ? Json() : Json(id(move->faults.front().sphere))},
                         {"differences", listOf(move->faults, fault)}};
    }
    json["reading"] = fileAnalysis.reading;
    json["findings"] = fileAnalysis.findings;
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

} // namespace depletion
