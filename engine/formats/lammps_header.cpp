#include "engine/base/text.h"
#include "engine/formats/frame_header.h"

namespace depletion {
namespace {

using Words = std::span<const std::string_view>;

/// Old dumps do not say: they have no flags, or "xx yy zz".
std::optional<std::array<bool, 3>> periodicAxes(const Lines& lines, Words words) {
    if (words.size() < 3 || isOneOf(words.back(), "yz zz")) {
        return {};
    }
    const Words flags = words.last(3);
    const auto isFlag = [](std::string_view word) {
        return word.size() == 2 && word.find_first_not_of("pfsm") == std::string_view::npos;
    };
    if (!lines.atEnd() && !std::ranges::all_of(flags, isFlag)) {
        lines.refuse("BOX BOUNDS must end in three kinds of boundary, such as pp pp ff.");
    }
    return {{flags[0] == "pp", flags[1] == "pp", flags[2] == "pp"}};
}

void readBounds(Lines& lines, Words words, FileFrame& frame) {
    Position& low = frame.low.emplace();
    // The three vectors of a general box, each followed by a coordinate of its origin.
    const bool vectors = std::ranges::find(words, "abc") != words.end();
    frame.periodic = periodicAxes(lines, words);
    for (std::size_t axis = 0; axis < 3 && !lines.atEnd() && !isLammpsItem(lines.peek()); ++axis) {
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
        low[axis] = vectors ? numbers[3] : numbers[0];
        frame.sides[axis] = vectors ? numbers[axis] : numbers[1] - numbers[0];
        frame.tilted = frame.tilted || (vectors ? numbers[(axis + 1) % 3] != 0 || numbers[(axis + 2) % 3] != 0
                                                : numbers.size() > 2 && numbers[2] != 0);
    }
}

void readColumns(Words titles, FrameHeader& header) {
    FileFrame& frame = header.frame;
    header.titles.assign(titles.begin(), titles.end());
    header.declared = true;
    frame.columns = columnsTitled(titles);
    std::ranges::replace(frame.columns, std::string("frame"), std::string(skippedColumn));
    // Without z they are discs only in the thin box of a run in two dimensions, and else a projection.
    const auto isZ = [](const std::string& name) { return name.starts_with('z'); };
    if (std::ranges::none_of(frame.columns, isZ) && 2 * frame.sides[2] > std::min(frame.sides[0], frame.sides[1])) {
        frame.columns.clear();
    }
}

} // namespace

bool isLammpsItem(std::string_view line) {
    return line.size() >= 5 && line[4] == ':' && lowerCase(line.substr(0, 4)) == "item";
}

std::optional<FrameHeader> readLammpsHeader(Lines& lines) {
    FrameHeader header{.frame = {.format = "a LAMMPS dump"}};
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
        if (is({"number", "of", "atoms"}) && !lines.atEnd() && !isLammpsItem(lines.peek())) {
            rows = readSphereCount(lines);
        } else if (is({"box", "bounds"})) {
            readBounds(lines, Words(words).subspan(2), header.frame);
        } else if (is({"atoms"}) && (!lines.atEnd() || rows == 0)) {
            if (!rows) {
                lines.refuse("ITEM: NUMBER OF ATOMS is missing above this line.");
            }
            header.rows = *rows;
            readColumns(Words(words).subspan(1), header);
            return header;
        }
    }
    return {};
}

} // namespace depletion
