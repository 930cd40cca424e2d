#include "engine/inspect/files/frame.h"

#include "engine/base/input_error.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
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
            const char* orColumn =
                std::ranges::count(frame.columns, skippedColumn) > 0 ? ", or name the column that has it" : "";
            throw InputError("diameter",
                             question.diameters.empty() || types.empty()
                                 ? fmt::format("{} does not say how large its spheres are: give their diameter{}. {}",
                                               frame.source, orColumn, known)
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

bool isOpen(const FileFrame& frame) {
    return frame.periodic == std::array{false, false, false};
}

[[noreturn]] void askForBox(const FileFrame& frame) {
    const std::string hint = frame.comment.empty() ? "" : fmt::format(" Its comment is \"{:.80}\".", frame.comment);
    throw InputError("box",
                     fmt::format("{} has {}: give its sides, or \"none\".{}", frame.source,
                                 frame.sides == Position{} ? "no box" : "a box with a side that is not above 0", hint));
}

Space spaceOf(const FileFrame& frame, const Question& question, double smallest) {
    Space space = spaceAround(frame.centres, smallest / 2);
    if (question.noBox) {
        return space;
    }
    if (frame.tilted && !isOpen(frame)) {
        throw InputError("frame",
                         frame.source + " has a tilted (triclinic) box. Only boxes with right angles are read.");
    }
    for (std::size_t axis = 0; axis < (frame.planar ? 2U : 3U); ++axis) {
        // A slab stays a slab in the box that is given, and a file with no periodic axis gets all three.
        space.periodic[axis] = !frame.periodic || (*frame.periodic)[axis] || (question.box && isOpen(frame));
        const double side = question.box.value_or(frame.tilted ? Position{} : frame.sides)[axis];
        if (side > 0) {
            // Where a periodic box lies changes only the picture: it starts at 0, or is centred on it.
            const double unstated = space.middle()[axis] < side / 4 ? -side / 2 : 0;
            space.low[axis] = frame.low ? (*frame.low)[axis] : unstated;
            space.sides[axis] = side;
        } else if (space.periodic[axis]) {
            askForBox(frame);
        }
    }
    return space;
}

/// Of the largest coordinate, without those of spheres that lie far from the rest.
double bulkMagnitude(const std::vector<Position>& centres, double smallest) {
    std::vector<double> magnitudes{0};
    std::ranges::transform(centres, std::back_inserter(magnitudes), &Position::magnitude);
    const auto median = magnitudes.begin() + std::ssize(magnitudes) / 2;
    std::ranges::nth_element(magnitudes, median);
    std::erase_if(magnitudes, [far = 10 * std::max(*median, smallest)](double value) { return value > far; });
    return std::ranges::max(magnitudes);
}

void setTolerance(const FileFrame& frame, bool sizesAreRounded, Configuration& result) {
    const double smallest = result.smallestDiameter();
    // Our own files have more digits than our samplers.
    const double ofSamplers = frame.own ? samplersRounding * smallest : 0;
    result.tolerance = frame.rounding.distanceAt(bulkMagnitude(frame.centres, smallest)) + ofSamplers;
    result.rounding = frame.rounding;
    result.leeway = ofSamplers + (sizesAreRounded ? frame.rounding.stepAt(smallest / 2) : 0);
}

void checkIds(const FileFrame& frame, const Question& question) {
    if (!frame.ids.empty() && question.firstId) {
        throw InputError("first-id", frame.source + " has ids of its own, so first-id has no effect.");
    }
    std::vector<std::int64_t> ids = frame.ids;
    std::ranges::sort(ids);
    if (const auto twice = std::ranges::adjacent_find(ids); twice != ids.end()) {
        throw InputError("columns", fmt::format("{} has two spheres with the id {}. If that column holds something "
                                                "else, or another counts frames, name the columns.",
                                                frame.source, *twice));
    }
}

void noteWhatIsOverruled(const FileFrame& frame, const Question& question, const Configuration& result,
                         std::vector<std::string>& notes) {
    const bool hasBox = frame.sides != Position{} || isOpen(frame);
    if (hasBox && (question.noBox || (question.box && (question.box != frame.sides || isOpen(frame))))) {
        notes.emplace_back("The box that you gave replaces that in the file.");
    }
    if (result.ideal && !frame.own && std::ranges::none_of(result.spheres, &Configuration::Sphere::big)) {
        notes.emplace_back("All the spheres have one size, so all are ideal, and no pair counts.");
    }
    if (frame.own && frame.own->ideal != result.ideal) {
        notes.emplace_back("The depletant that you gave replaces that in the file.");
    }
}

} // namespace

Configuration configurationOf(FileFrame& frame, const Question& question, std::vector<std::string>& notes) {
    if (frame.scaled != std::array<bool, 3>{} && !question.box && frame.sides == Position{}) {
        throw InputError("box", frame.source + " has scaled coordinates, and no box: give its sides.");
    }
    frame.scaleTo(question.box.value_or(frame.sides));
    checkIds(frame, question);
    notes.insert(notes.end(), frame.notes.begin(), frame.notes.end());
    if (!frame.noteOnDiameters.empty() && !question.diameters.contains("")) {
        notes.push_back(frame.noteOnDiameters);
    }
    const std::vector<double> diameters = diametersOf(frame, question, notes);
    const double smallest = diameters.empty() ? 1 : std::ranges::min(diameters);
    const double largest = diameters.empty() ? 1 : std::ranges::max(diameters);
    if (frame.own && !frame.own->additive && !question.ideal) {
        throw InputError("depletant",
                         "This box is from a run with a layer or soft forces, whose spheres may overlap. Audit the run "
                         "itself, or give depletant to count as if they were hard or ideal.");
    }
    Configuration result{.space = spaceOf(frame, question, smallest),
                         .ideal = question.ideal.value_or(frame.own && frame.own->ideal),
                         .tolerance = question.tolerance.value_or(0)};
    if (const auto faces = frame.own ? frame.own->wall : std::nullopt) {
        Position centre = result.space.middle();
        centre[0] = (faces->front() + faces->back()) / 2;
        result.spheres.push_back({-1, centre, std::abs(faces->back() - faces->front()), true, true});
        result.names = {"A"};
    }
    const bool ownTypes = frame.own && !frame.types.empty();
    for (std::size_t i = 0; i < frame.centres.size(); ++i) {
        const auto id = frame.ids.empty() ? question.firstId.value_or(0) + static_cast<std::int64_t>(i) : frame.ids[i];
        const bool big = ownTypes ? frame.types[i] == bigSymbol : diameters[i] > (smallest + largest) / 2;
        result.spheres.push_back({id, frame.centres[i], diameters[i], big});
        result.spheres.back().ghost = ownTypes && frame.types[i] == probeSymbol;
    }
    if (!question.tolerance) {
        setTolerance(frame, diameters == frame.diameters, result);
    }
    if (!frame.diameters.empty() && diameters != frame.diameters && frame.noteOnDiameters.empty()) {
        notes.emplace_back("The diameters that you gave replace those in the file.");
    }
    noteWhatIsOverruled(frame, question, result, notes);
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

std::string describeReading(const FileFrame& frame, const Configuration& configuration) {
    const Space& space = configuration.space;
    std::vector<std::string> sides;
    std::string axes;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        if (space.periodic[axis]) {
            sides.push_back(describeNumber(space.sides[axis], 7));
            axes += fmt::format("{}{}", axes.empty() ? " along " : " and ", "xyz"[axis]);
        }
    }
    return fmt::format(
        "Read as {}{}: {}{}, {}.", frame.format,
        frame.columns.empty() ? "" : fmt::format(" ({:.100})", describeColumns(frame.columns)),
        frame.planar ? "discs in a plane" : "spheres", configuration.ideal ? ", of which the small are ideal" : "",
        sides.empty() ? "with open boundaries"
                      : fmt::format("periodic{} in {}", std::ssize(sides) < (frame.planar ? 2 : 3) ? axes : "",
                                    fmt::join(sides, "×")));
}

} // namespace depletion
