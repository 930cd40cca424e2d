#include "engine/inspect/files/frame_pairs.h"

#include "engine/base/input_error.h"
#include "engine/base/numbers.h"
#include "engine/inspect/files/frame.h"
#include "engine/inspect/geometry/recount.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace depletion {
namespace {

/// The user's, or else that of our own file.
std::optional<ProbeCount> probeIn(const FileFrame& frame, const Question& question, Configuration& all) {
    const Probe kind = question.probe.value_or(frame.own && frame.own->probeIsSphere ? Probe::sphere : Probe::shell);
    if (question.probeAt) {
        return ProbeCount{*question.probeAt, *question.probeDiameter, kind};
    }
    const std::size_t self =
        question.probeId ? sphereNamed(all, *question.probeId, "probe-id")
                         : std::ranges::find(all.spheres, true, &Configuration::Sphere::ghost) - all.spheres.begin();
    if (self < all.spheres.size()) {
        all.spheres[self].ghost = true;
        return ProbeCount{all.spheres[self].centre, question.probeDiameter.value_or(all.spheres[self].diameter), kind,
                          self};
    }
    if (question.probe || question.probeDiameter) {
        throw InputError("probe-at", fmt::format("{} needs probe-at or probe-id too.",
                                                 question.probeDiameter ? "probe-diameter" : "probe"));
    }
    return {};
}

/// A program that forgets the periodic images makes no other overlaps.
std::optional<std::string> describeCrossings(const Configuration& all, std::span<const Overlap> pairs) {
    std::array<std::size_t, 3> across{};
    for (const Overlap& pair : pairs) {
        const std::array<bool, 3> crossed =
            all.space.facesBetween(all.spheres[pair.first].centre, all.spheres[pair.second].centre);
        if (crossed == std::array<bool, 3>{} || all.spheres[pair.first].wall) {
            return {};
        }
        std::ranges::transform(across, crossed, across.begin(), std::plus());
    }
    const char* subject = pairs.size() == 1 ? "It" : "Each of them";
    const std::size_t axis = std::ranges::find(across, pairs.size()) - across.begin();
    if (axis < 3) {
        return fmt::format("{0} overlaps through a periodic image, across the face of the box normal to {1}. Check the "
                           "side along {1}, and that your program wraps around it.",
                           subject, "xyz"[axis]);
    }
    return fmt::format("{} overlaps through a periodic image, across a face of the box. Check its sides, and that your "
                       "program takes the minimum image.",
                       subject);
}

/// The part of it on which the pairs depend.
Question aboutPairs(const Question& question) {
    return {.columns = question.columns,
            .ideal = question.ideal,
            .firstId = question.firstId,
            .diameters = question.diameters,
            .box = question.box,
            .noBox = question.noBox,
            .tolerance = question.tolerance,
            .probeId = question.probeId};
}

} // namespace

FramePairs pairsInFrame(const ConfigurationFile& file, std::size_t frame, const Question& question) {
    FileFrame read = file.frame(frame);
    FramePairs result{.frame = frame, .columns = read.columns};
    Configuration& all = result.analysis.configuration = configurationOf(read, question, result.notes);
    result.reading = describeReading(read, all);
    result.analysis.probe = probeIn(read, question, all);
    result.analysis.overlaps = overlappingPairs(all);
    return result;
}

std::vector<std::string> describePairs(const Analysis& analysis) {
    const Configuration& all = analysis.configuration;
    const std::span<const Overlap> deep = std::span(analysis.overlaps).first(analysis.deepOverlaps());
    std::vector sentences{fmt::format("{}, {}.", counted(all.sphereCount(), "sphere"),
                                      deep.empty() ? "no overlapping pair" : counted(deep.size(), "overlapping pair"))};
    if (!deep.empty()) {
        const Overlap& worst = deep.front();
        sentences.front() += fmt::format(
            " The deepest, {} and {}, are {} apart.", all.nameOf(worst.first), all.nameOf(worst.second),
            describeNumber(all.offsetFrom(all.spheres[worst.first], all.spheres[worst.second].centre).length()));
        if (const std::optional<std::string> crossings = describeCrossings(all, deep)) {
            sentences.push_back(*crossings);
        }
    }
    if (deep.size() < analysis.overlaps.size()) {
        const Overlap& next = analysis.overlaps[deep.size()];
        sentences.front() += fmt::format(" Within the tolerance of {:.2g}: {} more.",
                                         std::max(all.tolerance, all.toleranceOf(next.first, next.second)),
                                         analysis.overlaps.size() - deep.size());
    }
    return sentences;
}

EarlierFrames::EarlierFrames(const ConfigurationFile& file, const Question& question)
    : asked(aboutPairs(question)), count(file.frames() - 1) {
    for (std::size_t frame = 0; frame < count; ++frame) {
        try {
            if (pairsInFrame(file, frame, asked).analysis.deepOverlaps() > 0) {
                faulty.push_back(frame);
            }
        } catch (const InputError& error) {
            whyUnread = unread++ == 0 ? error.what() : whyUnread;
        }
    }
}

bool EarlierFrames::answer(const Question& question) const {
    return aboutPairs(question) == asked;
}

std::string EarlierFrames::describe() const {
    const std::size_t checked = count - unread;
    const std::string frames =
        checked == 1 && count == 1
            ? "the frame before it"
            : fmt::format("{}the {} frames before it", unread > 0 ? fmt::format("{} of ", checked) : "", count);
    std::vector<std::string> sentences;
    if (!faulty.empty()) {
        sentences.push_back(faulty.size() == 1
                                ? fmt::format("An earlier frame has an overlap: frame {}.", faulty.front())
                                : fmt::format("{} earlier frames have overlaps, first of all frame {}.", faulty.size(),
                                              faulty.front()));
    } else if (checked > 0) {
        sentences.push_back(fmt::format("There is no overlap in {}.", frames));
    }
    if (unread > 0) {
        sentences.push_back(fmt::format("{} could not be checked. {}", counted(unread, "earlier frame"), whyUnread));
    }
    return fmt::format("{}", fmt::join(sentences, " "));
}

} // namespace depletion
