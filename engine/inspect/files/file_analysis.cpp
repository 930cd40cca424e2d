#include "engine/inspect/files/file_analysis.h"

#include "engine/base/files.h"
#include "engine/base/input_error.h"
#include "engine/base/numbers.h"
#include "engine/formats/id_list.h"
#include "engine/inspect/files/frame.h"
#include "engine/inspect/geometry/recount.h"

#include <fmt/format.h>

namespace depletion {
namespace {

FileAnalysis chooseFrame(const ConfigurationFile& file, const Question& question) {
    if (!question.firstFaultyFrame) {
        return {pairsInFrame(file, question.frame.value_or(file.frames() - 1), question), file.frames()};
    }
    for (std::size_t frame = 0;; ++frame) {
        FileAnalysis result{pairsInFrame(file, frame, question), file.frames()};
        if (const bool faulty = result.analysis.deepOverlaps() > 0; faulty || frame + 1 == file.frames()) {
            result.findings.push_back(faulty ? fmt::format("Frame {} is the first with an overlapping pair.", frame)
                                             : "No frame has an overlapping pair.");
            return result;
        }
    }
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

/// It has the columns that were named for the file before the move, if it has as many and names none itself.
FileFrame lastFrameOfResult(const Question& question) {
    const ConfigurationFile file(question.after, {});
    const Excerpt excerpt = file.excerpt();
    if (!question.columns.empty() && excerpt.titles.empty() && !excerpt.rows.empty() &&
        excerpt.rows.front().size() >= question.columns.size()) {
        const ConfigurationFile named(question.after, question.columns);
        return named.frame(named.frames() - 1);
    }
    return file.frame(file.frames() - 1);
}

/// Only its ids and places matter, so it needs no diameters and no box of its own. Without ids, its rows are those of
/// the configuration `before`.
Configuration readResult(const Question& question, const Configuration& before) {
    FileFrame frame = lastFrameOfResult(question);
    if (frame.ids.empty() && frame.centres.size() == before.sphereCount()) {
        std::ranges::transform(std::span(before.spheres).last(before.sphereCount()), std::back_inserter(frame.ids),
                               &Configuration::Sphere::id);
    }
    frame.scaleTo(before.space.sides);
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

std::vector<std::size_t> FileAnalysis::faultyFrames() const {
    std::vector<std::size_t> faulty = earlier ? earlier->faulty : std::vector<std::size_t>();
    faulty.insert(faulty.end(), analysis.deepOverlaps() > 0 ? 1 : 0, frame);
    return faulty;
}

bool FileAnalysis::foundFault() const {
    return !faultyFrames().empty() || (list && !list->right) || (move && !move->right);
}

FileAnalysis analyseFile(const ConfigurationFile& file, const Question& question, const FileAnalysis* before) {
    FileAnalysis result = chooseFrame(file, question);
    Analysis& analysis = result.analysis;
    result.notes.insert(result.notes.end(), file.notes().begin(), file.notes().end());
    std::ranges::move(describePairs(analysis), std::back_inserter(result.findings));
    if (file.frames() > 1 && !question.frame && !question.firstFaultyFrame) {
        const bool known = before != nullptr && before->earlier && before->earlier->answer(question);
        result.earlier = known ? *before->earlier : EarlierFrames(file, question);
        result.findings.push_back(result.earlier->describe());
    }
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
        const auto read = [&] { return readIdList(readFile(question.expect, mostBytesInIdList), question.expect); };
        report(result.list.emplace(markList(analysis, readFor("expect", read))));
    }
    if (after) {
        report(result.move.emplace(markMove(analysis, *after)));
    }
    return result;
}

} // namespace depletion
