#include "engine/base/text.h"
#include "engine/formats/frame_header.h"

#include <fmt/format.h>

namespace depletion {
namespace {

using Words = std::span<const std::string_view>;

std::array<bool, 3> periodicAxes(const Lines& lines, Words words) {
    if (words.size() < 3 || words.back() == "yz") {
        return {true, true, true};
    }
    const Words flags = words.last(3);
    const auto isFlag = [](std::string_view word) {
        return word.size() == 2 && word.find_first_not_of("pfsm") == std::string_view::npos;
    };
    if (!lines.atEnd() && !std::ranges::all_of(flags, isFlag)) {
        lines.refuse("BOX BOUNDS must end in three kinds of boundary, such as pp pp ff.");
    }
    return {flags[0] == "pp", flags[1] == "pp", flags[2] == "pp"};
}

void readBounds(Lines& lines, Words words, FrameHeader& header) {
    Space& space = header.space.emplace();
    header.hasOrigin = true;
    // The three vectors of a general box, each followed by a coordinate of its origin.
    const bool vectors = std::ranges::find(words, "abc") != words.end();
    space.periodic = periodicAxes(lines, words);
    for (std::size_t axis = 0; axis < 3 && !lines.atEnd(); ++axis) {
        std::vector<double> numbers;
        for (const std::string_view field : fieldsOf(lines.nextFilled())) {
            numbers.push_back(lines.real(field, "A bound of the box"));
        }
        if (numbers.size() < (vectors ? 4U : 2U) && lines.atEnd()) {
            return;
        }
        if (numbers.size() < (vectors ? 4U : 2U)) {
            lines.refuse("A bound of the box is missing.");
        }
        space.low[axis] = vectors ? numbers[3] : numbers[0];
        space.sides[axis] = vectors ? numbers[axis] : numbers[1] - numbers[0];
        header.tilted = header.tilted || (vectors ? numbers[(axis + 1) % 3] != 0 || numbers[(axis + 2) % 3] != 0
                                                  : numbers.size() > 2 && numbers[2] != 0);
    }
}

void readColumns(const Lines& lines, Words names, FrameHeader& header) {
    const auto columnOf = [&](std::string_view name) {
        const auto found = std::ranges::find(names, name);
        return found == names.end() ? std::nullopt : std::optional<std::size_t>(found - names.begin());
    };
    header.columns = names.size();
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const std::string letter(1, "xyz"[axis]);
        constexpr std::array<std::string_view, 4> endings{"", "u", "s", "su"};
        const auto* ending =
            std::ranges::find_if(endings, [&](auto end) { return columnOf(letter + std::string(end)).has_value(); });
        if (ending == endings.end()) {
            lines.refuse(fmt::format("ITEM: ATOMS names no column {0}, {0}u, {0}s or {0}su.", letter));
        }
        header.position[axis] = *columnOf(letter + std::string(*ending));
        header.scaled[axis] = ending->starts_with('s');
        if (header.scaled[axis] && !header.space) {
            lines.refuse("Scaled coordinates need ITEM: BOX BOUNDS above them.");
        }
    }
    header.id = columnOf("id");
    header.type = columnOf("type") ? columnOf("type") : columnOf("element");
    header.size = columnOf("diameter") ? columnOf("diameter") : columnOf("radius");
    header.diameterPerSize = columnOf("diameter") ? 1 : 2;
}

} // namespace

bool isLammpsItem(std::string_view line) {
    return lowerCase(line.substr(0, 5)) == "item:";
}

std::optional<FrameHeader> readLammpsHeader(Lines& lines) {
    FrameHeader header;
    std::optional<std::size_t> rows;
    for (bool inItem = false; !lines.atEnd(); inItem = true) {
        const std::string_view line = lines.nextFilled();
        if (!isLammpsItem(line)) {
            if (!inItem && !lines.atEnd()) {
                lines.refuse("A new frame should start here. Is the number of atoms before it too small?");
            }
            continue; // the value of an item that does not matter here
        }
        const std::string item = lowerCase(line.substr(5));
        const std::vector<std::string_view> words = fieldsOf(item);
        const auto is = [&](std::initializer_list<std::string_view> name) {
            return words.size() >= name.size() && std::equal(name.begin(), name.end(), words.begin());
        };
        if (is({"number", "of", "atoms"}) && !lines.atEnd()) {
            rows = readSphereCount(lines);
        } else if (is({"box", "bounds"})) {
            readBounds(lines, Words(words).subspan(2), header);
        } else if (is({"atoms"}) && (!lines.atEnd() || rows == 0)) {
            if (!rows) {
                lines.refuse("ITEM: NUMBER OF ATOMS is missing above this line.");
            }
            header.rows = *rows;
            readColumns(lines, Words(words).subspan(1), header);
            return header;
        }
    }
    return {};
}

} // namespace depletion
