#include "engine/base/numbers.h"
#include "engine/base/text.h"
#include "engine/formats/frame_header.h"

#include <fmt/format.h>

#include <utility>

namespace depletion {
namespace {

/// The value of `key` in the comment line of extended XYZ, without its quotes or brackets.
std::optional<std::string> valueOf(std::string_view comment, std::string_view key) {
    const std::string lower = lowerCase(comment);
    for (std::size_t at = lower.find(key); at != std::string::npos; at = lower.find(key, at + 1)) {
        std::string_view rest = trimmed(std::string_view(lower).substr(at + key.size()));
        if ((at > 0 && lower[at - 1] != ' ' && lower[at - 1] != '\t') || !rest.starts_with('=')) {
            continue;
        }
        rest = trimmed(rest.substr(1));
        std::string_view closing = " ";
        for (const auto& [opens, closes] : {std::pair("\"", "\""), {"'", "'"}, {"{", "}"}, {"[", "]"}, {"[[", "]]"}}) {
            closing = rest.starts_with(opens) ? closes : closing;
        }
        std::string value(rest.substr(0, closing == " " ? rest.find_first_of(" \t") : rest.find(closing, 1)));
        const std::string_view wrapping = rest.starts_with('[') ? "[]," : "\"'{";
        std::ranges::replace_if(
            value, [&](char letter) { return wrapping.find(letter) != std::string_view::npos; }, ' ');
        return value;
    }
    return {};
}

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

void readBox(const Lines& lines, std::string_view comment, FrameHeader& header) {
    const std::optional<std::string> lattice = valueOf(comment, "lattice");
    if (!lattice) {
        return;
    }
    const std::vector<double> vectors = numbersOf(lines, *lattice, "Lattice", 9);
    Space& space = header.space.emplace(Space{.sides = {vectors[0], vectors[4], vectors[8]}});
    for (std::size_t i = 0; i < vectors.size(); ++i) {
        header.tilted = header.tilted || (i % 4 != 0 && std::abs(vectors[i]) > 1e-12 * space.sides.length());
    }
    if (const std::optional<std::string> origin = valueOf(comment, "origin")) {
        std::ranges::copy(numbersOf(lines, *origin, "Origin", 3), space.low.begin());
        header.hasOrigin = true;
    }
    if (const std::optional<std::string> flags = valueOf(comment, "pbc")) {
        const std::vector<std::string_view> fields = fieldsOf(*flags);
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const std::string_view flag = fields.size() == 3 ? fields[axis] : "";
            space.periodic[axis] = flag == "t" || flag == "true" || flag == "1";
            if (!space.periodic[axis] && flag != "f" && flag != "false" && flag != "0") {
                lines.refuse("pbc must be three of T and F.");
            }
        }
    }
}

void readProperties(const Lines& lines, std::string_view properties, FrameHeader& header) {
    const std::vector<std::string_view> parts = split(trimmed(properties), ":");
    bool hasPosition = false;
    for (std::size_t i = 0; i < parts.size(); i += 3) {
        const std::optional<std::int64_t> width = i + 2 < parts.size() ? readInteger(parts[i + 2]) : std::nullopt;
        if (!width || *width < 1 || *width > 10'000) {
            lines.refuse("Properties must be a list of name:type:columns, such as species:S:1:pos:R:3.");
        }
        const std::string_view name = parts[i];
        const std::size_t column = std::exchange(header.columns, header.columns + *width);
        if (name == "pos" && width == 3) {
            header.position = {column, column + 1, column + 2};
            hasPosition = true;
        } else if (name == "id") {
            header.id = column;
        } else if (name == "species" || (name == "type" && !header.type)) {
            header.type = column;
        } else if (name == "radius" || name == "diameter") {
            header.size = column;
            header.diameterPerSize = name == "radius" ? 2 : 1;
        }
    }
    if (!hasPosition) {
        lines.refuse("Properties has no pos:R:3.");
    }
}

} // namespace

std::size_t readSphereCount(Lines& lines) {
    const std::vector<std::string_view> fields = fieldsOf(lines.nextFilled());
    if (fields.size() != 1) {
        lines.refuse("A frame's number of spheres should stand here alone. Is the number before it too small?");
    }
    const std::int64_t count = lines.integer(fields.front(), "The number of spheres");
    if (count < 0 || count > mostSpheresInFile) {
        lines.refuse(fmt::format("The number of spheres must be from 0 to {} million, not {}.",
                                 mostSpheresInFile / 1'000'000, count),
                     tooManySpheres);
    }
    return count;
}

std::optional<FrameHeader> readXyzHeader(Lines& lines) {
    FrameHeader header{readSphereCount(lines)};
    header.comment = lines.next();
    if (lines.atEnd() && header.rows > 0) {
        return {};
    }
    readBox(lines, header.comment, header);
    if (valueOf(header.comment, "length_unit") == "sigma_b") {
        header.bigType = bigSymbol;
        if (const std::optional<std::string> faces = valueOf(header.comment, "wall")) {
            std::ranges::copy(numbersOf(lines, *faces, "wall", 2), header.wall.emplace().begin());
        }
    }
    if (const std::optional<std::string> properties = valueOf(header.comment, "properties")) {
        readProperties(lines, *properties, header);
    } else if (const std::vector<std::string_view> row = fieldsOf(lines.peek()); row.size() == 3 && readReal(row[0])) {
        header.position = {0, 1, 2};
        header.columns = 3;
    } else {
        header.position = {1, 2, 3};
        header.type = 0;
    }
    return header;
}

} // namespace depletion
