#include "engine/base/numbers.h"
#include "engine/base/text.h"
#include "engine/formats/frame_header.h"

#include <fmt/format.h>

#include <map>
#include <set>

namespace depletion {
namespace {

/// Takes a word off the text, or all that stands in quotes or brackets, and returns it without them.
std::string takeWord(std::string_view& text, std::string_view stops) {
    std::string_view closing;
    for (const auto& [opens, closes] : {std::pair("\"", "\""), {"'", "'"}, {"{", "}"}, {"[", "]"}, {"[[", "]]"}}) {
        closing = text.starts_with(opens) ? closes : closing;
    }
    std::size_t end = closing.empty() ? std::string_view::npos : text.find(closing, 1);
    while (end != std::string_view::npos && text[end - 1] == '\\') {
        end = text.find(closing, end + 1);
    }
    const bool wrapped = end != std::string_view::npos;
    end = wrapped ? end + closing.size() : std::min(text.find_first_of(stops, 1), text.size());
    std::string word(text.substr(0, end));
    const std::string_view wrapping = text.starts_with('[') ? "[],\"" : "\"'{}";
    std::ranges::replace_if(word, [&](char letter) { return wrapping.find(letter) != std::string_view::npos; }, ' ');
    text = trimmed(text.substr(end));
    return std::string(trimmed(word));
}

/// The pairs of key=value in the comment line of extended XYZ, in lower case.
class Pairs {
public:
    explicit Pairs(std::string_view comment) {
        constexpr std::size_t mostPairs = 1000;
        const std::string lower = lowerCase(comment);
        std::string_view rest = lower;
        for (std::size_t words = 0; !rest.empty() && words < mostPairs; ++words) {
            const std::string key = takeWord(rest, " \t=");
            if (rest.starts_with('=')) {
                rest = trimmed(rest.substr(1));
                values_.emplace(key, takeWord(rest, " \t"));
            }
        }
    }

    std::optional<std::string> operator[](const std::string& key) const {
        const auto found = values_.find(key);
        return found == values_.end() ? std::nullopt : std::optional(found->second);
    }

private:
    std::map<std::string, std::string> values_;
};

std::vector<double> numbersOf(const Lines& lines, const std::string& value, const char* key, std::size_t count) {
    std::vector<double> numbers;
    for (const std::string_view field : fieldsOf(value)) {
        numbers.push_back(lines.real(field, fmt::format("Each entry of {}", key)));
    }
    if (numbers.size() != count) {
        lines.refuse(fmt::format("{} must have {} numbers, not {}.", key, count, numbers.size()));
    }
    return numbers;
}

void readBox(const Lines& lines, const Pairs& pairs, FileFrame& frame) {
    if (const std::optional<std::string> lattice = pairs["lattice"]) {
        const std::vector<double> vectors = numbersOf(lines, *lattice, "Lattice", 9);
        frame.sides = {vectors[0], vectors[4], vectors[8]};
        for (std::size_t i = 0; i < vectors.size(); ++i) {
            frame.tilted = frame.tilted || (i % 4 != 0 && std::abs(vectors[i]) > 1e-12 * frame.sides.length());
        }
        if (const std::optional<std::string> origin = pairs["origin"]) {
            std::ranges::copy(numbersOf(lines, *origin, "Origin", 3), frame.low.emplace().begin());
        }
    }
    if (const std::optional<std::string> flags = pairs["pbc"]) {
        const std::vector<std::string_view> fields = fieldsOf(*flags);
        std::array<bool, 3>& periodic = frame.periodic.emplace();
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const std::string_view flag = fields.size() == 1 || fields.size() == 3 ? fields[axis % fields.size()] : "";
            periodic[axis] = isOneOf(flag, "t true 1");
            if (!periodic[axis] && !isOneOf(flag, "f false 0")) {
                lines.refuse("pbc must be three of T and F.");
            }
        }
    }
}

void readProperties(const Lines& lines, std::string_view properties, FrameHeader& header) {
    constexpr std::int64_t widestRow = 100'000;
    const std::vector<std::string_view> parts = split(properties, ":");
    const auto has = [&parts](std::string_view name) { return std::ranges::find(parts, name) != parts.end(); };
    const std::string_view unlessSpecies = has("type") ? "type" : "z"; // the atomic number
    const std::string_view type = has("species") ? "species" : unlessSpecies;
    std::vector<std::string_view> titles;
    for (std::size_t i = 0; i < parts.size(); i += 3) {
        const std::int64_t width = i + 2 < parts.size() ? readInteger(parts[i + 2]).value_or(0) : 0;
        if (width < 1 || std::ssize(titles) + width > widestRow) {
            lines.refuse("Properties must be a list of name:type:columns, such as species:S:1:pos:R:3.");
        }
        const std::string_view name = parts[i];
        header.titles.insert(header.titles.end(), width, std::string(name));
        for (std::int64_t part = 0; part < width; ++part) {
            const bool place = isOneOf(name, "pos positions") && (width == 2 || width == 3);
            const std::string_view other = width == 1 && isOneOf(name, "id radius radii diameter") ? name : "";
            const std::string_view unlessPlace = width == 1 && name == type ? "type" : other;
            titles.push_back(place ? std::string_view("xyz").substr(part, 1) : unlessPlace);
        }
    }
    header.frame.columns = columnsTitled(titles);
    header.declared = true;
}

/// Its second line is the box, and a row is a letter, x, y, z and the radius.
bool readSphBox(std::span<const std::string_view> comment, std::span<const std::string_view> row, bool namedSph,
                FileFrame& frame) {
    const auto isSide = [](std::string_view field) { return readReal(field) > 0.0; };
    if (comment.size() != 3 || !std::ranges::all_of(comment, isSide) || row.size() < 5 ||
        !(namedSph || (row[0].size() == 1 && row[0] >= "a" && row[0] <= "z" && isSide(row[4])))) {
        return false;
    }
    frame.sides = {*readReal(comment[0]), *readReal(comment[1]), *readReal(comment[2])};
    frame.columns = {"type", "x", "y", "z", "radius"};
    frame.format = ".sph";
    return true;
}

/// Whether the first fields of the first rows are whole numbers that all differ.
bool beginWithIds(Lines lines, std::size_t rows) {
    std::set<std::optional<std::int64_t>> seen{std::nullopt};
    std::vector<std::string_view> row;
    for (std::size_t done = 0; done < std::min<std::size_t>(rows, 20) && !lines.atEnd(); ++done) {
        splitRow(lines.nextFilled(), row);
        if (row.empty() || !seen.insert(readInteger(row.front())).second) {
            return false;
        }
    }
    return true;
}

} // namespace

std::optional<FrameHeader> readXyzHeader(Lines& lines, bool namedSph) {
    FrameHeader header{readSphereCount(lines)};
    FileFrame& frame = header.frame;
    frame.comment = lines.next();
    if (lines.atEnd() && header.rows > 0) {
        return {};
    }
    const Pairs pairs(frame.comment);
    frame.format = pairs["lattice"] || pairs["pbc"] || pairs["properties"] ? "extended XYZ" : "XYZ";
    readBox(lines, pairs, frame);
    if (pairs["length_unit"] == "sigma_b") {
        frame.own = {pairs["depletant"] == "ideal", pairs["probe"] == "sphere", pairs["additive"] != "f"};
        if (const std::optional<std::string> faces = pairs["wall"]) {
            std::ranges::copy(numbersOf(lines, *faces, "wall", 2), frame.own->wall.emplace().begin());
        }
    }
    if (const std::optional<std::string> properties = pairs["properties"]) {
        readProperties(lines, *properties, header);
        return header;
    }
    std::vector<std::string_view> words;
    std::vector<std::string_view> row;
    splitRow(std::string_view(frame.comment).substr(frame.comment.starts_with('#') ? 1 : 0), words);
    splitRow(lines.peek(), row);
    if (ColumnNames names = columnsTitled(words); !readSphBox(words, row, namedSph, frame) &&
                                                  words.size() == row.size() && givePlaces(names) &&
                                                  !leavesZOpen(words, names)) {
        if (names.front() == "id" && std::ranges::count(names, "type") == 0 && !beginWithIds(lines, header.rows)) {
            names.front() = "type";
        }
        frame.columns = std::move(names);
        header.titles.assign(words.begin(), words.end());
    }
    return header;
}

} // namespace depletion
