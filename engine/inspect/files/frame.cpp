#include "engine/inspect/files/frame.h"

#include "engine/base/input_error.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numbers>
#include <set>

namespace depletion {
namespace {

std::vector<double> diametersOf(const FileFrame& frame, const Question& question, std::vector<std::string>& notes) {
    if (const auto all = question.diameters.find(""); all != question.diameters.end()) {
        return std::vector(frame.centres.size(), all->second);
    }
    const std::set<std::string, std::less<>> types(frame.types.begin(), frame.types.end());
    const std::string known = types.empty()
                                  ? "It has no types."
                                  : fmt::format("Its types are: {:.200}.", fmt::format("{}", fmt::join(types, ", ")));
    for (const auto& [type, diameter] : question.diameters) {
        if (!types.contains(type)) {
            notes.push_back(fmt::format("This frame has no sphere of type {}. {}", type, known));
        }
    }
    std::vector<double> diameters;
    for (std::size_t i = 0; i < frame.centres.size(); ++i) {
        const auto given = question.diameters.find(types.empty() ? "" : frame.types[i]);
        if (given == question.diameters.end() && frame.diameters.empty()) {
            throw InputError("diameter",
                             question.diameters.empty() || types.empty()
                                 ? fmt::format("{} does not say how large its spheres are: give their diameter. {}",
                                               frame.source, known)
                                 : fmt::format("Give the diameter of type {} too. {}", frame.types[i], known));
        }
        diameters.push_back(given == question.diameters.end() ? frame.diameters[i] : given->second);
    }
    return diameters;
}

/// With a `margin` on every side.
Space spaceAround(const std::vector<Position>& centres, double margin) {
    Space space{.periodic = {}};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const auto [low, high] =
            std::ranges::minmax_element(centres, {}, [axis](const Position& p) { return p[axis]; });
        space.low[axis] = (centres.empty() ? 0 : (*low)[axis]) - margin;
        space.sides[axis] = (centres.empty() ? 0 : (*high)[axis]) + margin - space.low[axis];
    }
    return space;
}

Space spaceOf(const FileFrame& frame, const Question& question, double smallest) {
    if (!frame.space && !question.box && !question.noBox) {
        const std::string hint = frame.comment.empty() ? "" : fmt::format(" Its comment is \"{:.80}\".", frame.comment);
        throw InputError("box", fmt::format("{} has no box: give its three sides, or \"none\".{}", frame.source, hint));
    }
    const Space filled = spaceAround(frame.centres, smallest / 2);
    if (question.noBox) {
        return filled;
    }
    Space space = frame.space.value_or(Space{});
    space.sides = question.box.value_or(space.sides);
    // Where a periodic box lies changes only the picture: it starts at 0, or is centred on it.
    for (std::size_t axis = 0; axis < 3 && !frame.hasOrigin; ++axis) {
        space.low[axis] = filled.middle()[axis] < space.sides[axis] / 4 ? -space.sides[axis] / 2 : 0;
    }
    return space;
}

void checkIds(const FileFrame& frame, const Question& question) {
    if (!frame.ids.empty() && question.firstId) {
        throw InputError("first-id", frame.source + " has ids of its own, so first-id has no effect.");
    }
    std::vector<std::int64_t> ids = frame.ids;
    std::ranges::sort(ids);
    if (const auto twice = std::ranges::adjacent_find(ids); twice != ids.end()) {
        throw InputError("", fmt::format("{} has two spheres with the id {}.", frame.source, *twice));
    }
}

} // namespace

Configuration configurationOf(const FileFrame& frame, const Question& question, std::vector<std::string>& notes) {
    checkIds(frame, question);
    notes.insert(notes.end(), frame.notes.begin(), frame.notes.end());
    const std::vector<double> diameters = diametersOf(frame, question, notes);
    const double smallest = diameters.empty() ? 1 : std::ranges::min(diameters);
    const double largest = diameters.empty() ? 1 : std::ranges::max(diameters);
    // Each of two centres is off by up to half a step along each axis. Our own files have more digits than our
    // samplers.
    const double rounding =
        std::max(std::numbers::sqrt3 * frame.rounding, frame.bigType.empty() ? 0 : samplersRounding * smallest);
    Configuration result{.space = spaceOf(frame, question, smallest),
                         .ideal = question.ideal,
                         .tolerance = question.tolerance.value_or(rounding)};
    if (const auto& faces = frame.wall) {
        Position centre = result.space.middle();
        centre[0] = (faces->front() + faces->back()) / 2;
        result.spheres.push_back({-1, centre, std::abs(faces->back() - faces->front()), true, true});
        result.names = {"A"};
    }
    for (std::size_t i = 0; i < frame.centres.size(); ++i) {
        const auto id = frame.ids.empty() ? question.firstId.value_or(0) + static_cast<std::int64_t>(i) : frame.ids[i];
        const bool big = frame.bigType.empty() || frame.types.empty() ? diameters[i] > (smallest + largest) / 2
                                                                      : frame.types[i] == frame.bigType;
        result.spheres.push_back({id, frame.centres[i], diameters[i], big});
    }
    if (!frame.diameters.empty() && diameters != frame.diameters) {
        notes.emplace_back("The diameters that you gave replace those in the file.");
    }
    if (frame.space && (frame.space->sides != result.space.sides || question.noBox)) {
        notes.emplace_back("The box that you gave replaces that in the file.");
    }
    const double reach = (std::max(largest, question.probeDiameter.value_or(0)) + smallest) / 2;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        if (result.space.periodic[axis] && result.space.sides[axis] < 2 * reach) {
            notes.push_back(fmt::format("Along {} the box is so short that a sphere can overlap two images of another. "
                                        "Only the nearest is counted.",
                                        "xyz"[axis]));
        }
    }
    return result;
}

} // namespace depletion
