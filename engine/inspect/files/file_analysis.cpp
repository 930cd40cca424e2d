#include "engine/inspect/files/file_analysis.h"

#include "engine/base/files.h"
#include "engine/base/input_error.h"
#include "engine/base/numbers.h"
#include "engine/inspect/geometry/recount.h"

#include <fmt/format.h>

namespace depletion {
namespace {

std::size_t sphereNamed(const Configuration& configuration, std::int64_t id, const char* key) {
    if (const std::optional<std::size_t> index = configuration.indexOf(id)) {
        return *index;
    }
    const auto [low, high] = std::ranges::minmax_element(
        std::span(configuration.spheres).last(configuration.sphereCount()), {}, &Configuration::Sphere::id);
    throw InputError(key, fmt::format("{} must be the id of a sphere, not {}. {}", key, id,
                                      configuration.sphereCount() == 0
                                          ? "The frame is empty."
                                          : fmt::format("The ids run from {} to {}.", low->id, high->id)));
}

/// The pairs alone.
FileAnalysis analyseFrame(const ConfigurationFile& file, std::size_t frame, const Question& question) {
    FileAnalysis result{frame, file.frames()};
    Analysis& analysis = result.analysis;
    const Configuration& all = analysis.configuration = configurationOf(file.frame(frame), question, result.notes);
    if (question.probeId) {
        const std::size_t self = sphereNamed(all, *question.probeId, "probe-id");
        analysis.probe = {all.spheres[self].centre, question.probeDiameter.value_or(all.spheres[self].diameter),
                          question.probe, self};
    } else if (question.probeAt) {
        analysis.probe = {*question.probeAt, *question.probeDiameter, question.probe};
    }
    analysis.overlaps = overlappingPairs(all, analysis.probe ? analysis.probe->self : std::nullopt);
    return result;
}

FileAnalysis chooseFrame(const ConfigurationFile& file, const Question& question) {
    if (!question.firstFaultyFrame) {
        return analyseFrame(file, question.frame.value_or(file.frames() - 1), question);
    }
    for (std::size_t frame = 0;; ++frame) {
        FileAnalysis result = analyseFrame(file, frame, question);
        if (const bool faulty = result.analysis.deepOverlaps() > 0; faulty || frame + 1 == file.frames()) {
            result.findings.push_back(faulty ? fmt::format("Frame {} is the first with an overlapping pair.", frame)
                                             : "No frame has an overlapping pair.");
            return result;
        }
    }
}

std::string describePairs(const Analysis& analysis) {
    const Configuration& all = analysis.configuration;
    const std::size_t deep = analysis.deepOverlaps();
    std::string text = fmt::format("{}, {}.", counted(all.sphereCount(), "sphere"),
                                   deep == 0 ? "no overlapping pair" : counted(deep, "overlapping pair"));
    if (deep > 0) {
        const Overlap& worst = analysis.overlaps.front();
        text += fmt::format(
            " The deepest, {} and {}, are {} apart.", all.nameOf(worst.first), all.nameOf(worst.second),
            describeNumber(all.offsetFrom(all.spheres[worst.first], all.spheres[worst.second].centre).length()));
    }
    if (deep < analysis.overlaps.size()) {
        text +=
            fmt::format(" Within the tolerance of {:.2g}: {} more.", all.tolerance, analysis.overlaps.size() - deep);
    }
    return text;
}

void buildMove(const Question& question, const std::optional<Configuration>& after, FileAnalysis& result) {
    Analysis& analysis = result.analysis;
    const Configuration& all = analysis.configuration;
    const std::size_t start = sphereNamed(all, *question.start, "start");
    TieBreaker tieBreaker;
    if (after) {
        tieBreaker = [moved = displaced(all, *after)](std::size_t sphere) -> bool { return moved[sphere]; };
    }
    if (question.pivot) {
        const Cluster& cluster = analysis.cluster.emplace(clusterFrom(all, start, *question.pivot, tieBreaker));
        result.findings.push_back(
            cluster.givenUp
                ? fmt::format("Sphere {} lands on the wall, so none moves.", all.nameOf(cluster.members.back().sphere))
                : fmt::format("The cluster has {} in {}.", counted(cluster.members.size(), "sphere"),
                              counted(cluster.generations(), "generation")));
        return;
    }
    const Reflection& move = analysis.reflection.emplace(reflectionFrom(all, start, *question.mirror, tieBreaker));
    result.findings.push_back(fmt::format("The mirror move reflects {} with it, and makes {}.",
                                          counted(move.moved.size() - 1, "small sphere"),
                                          counted(move.secondary.size(), "secondary overlap")));
    if (move.blocker) {
        result.findings.push_back(fmt::format("It is impossible, since the image itself overlaps the big sphere {}.",
                                              all.nameOf(*move.blocker)));
    }
}

/// Only its ids and places matter, so it needs no diameters and no box of its own. Without ids, its rows are those of
/// the configuration `before`.
Configuration readResult(const Question& question, const Configuration& before) {
    const ConfigurationFile file(question.after);
    FileFrame frame = file.frame(file.frames() - 1);
    if (frame.ids.empty() && frame.centres.size() == before.sphereCount()) {
        std::ranges::transform(std::span(before.spheres).last(before.sphereCount()), std::back_inserter(frame.ids),
                               &Configuration::Sphere::id);
    }
    std::vector<std::string> notes;
    return configurationOf(frame,
                           {.firstId = frame.ids.empty() ? question.firstId : std::nullopt,
                            .diameters = {{"", 1}},
                            .noBox = true,
                            .tolerance = question.tolerance},
                           notes);
}

/// A mistake in a second file is the fault of the option that names it.
template <class Read>
auto readFor(const char* key, Read read) {
    try {
        return read();
    } catch (const InputError& error) {
        throw InputError(key, error.what());
    }
}

} // namespace

bool FileAnalysis::foundFault() const {
    return analysis.deepOverlaps() > 0 || (list && !list->right) || (move && !move->right);
}

FileAnalysis analyseFile(const ConfigurationFile& file, const Question& question) {
    FileAnalysis result = chooseFrame(file, question);
    Analysis& analysis = result.analysis;
    if (file.cutShort()) {
        result.notes.push_back(fmt::format("The file ends within frame {}, which is left out.", file.frames()));
    }
    result.findings.push_back(describePairs(analysis));
    if (analysis.probe) {
        const ProbeCount& probe = analysis.probe.emplace(countOverlaps(analysis.configuration, *analysis.probe));
        result.findings.push_back(fmt::format(
            "N_o = {} for the {}.{}", probe.spheres.size(), probe.kind == Probe::shell ? "shell" : "sphere",
            probe.borderline.empty() ? "" : fmt::format(" Within the tolerance: {} more.", probe.borderline.size())));
    }
    std::optional<Configuration> after;
    if (!question.after.empty()) {
        after = readFor("after", [&] { return readResult(question, analysis.configuration); });
    }
    if (question.start) {
        buildMove(question, after, result);
    }
    const auto report = [&](const auto& marks) {
        analysis.faults.insert(analysis.faults.end(), marks.faults.begin(), marks.faults.end());
        result.findings.insert(result.findings.end(), marks.findings.begin(), marks.findings.end());
    };
    if (!question.expect.empty()) {
        const auto read = [&] {
            return readIdList(readFile(question.expect, ConfigurationFile::mostBytes), question.expect);
        };
        report(result.list.emplace(markList(analysis, readFor("expect", read))));
    }
    if (after) {
        report(result.move.emplace(markMove(analysis, *after)));
    }
    return result;
}

} // namespace depletion
