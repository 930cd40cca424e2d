#include "engine/formats/frame_header.h"

#include "engine/base/numbers.h"
#include "engine/base/text.h"

#include <fmt/format.h>

namespace depletion {

void splitRow(std::string_view line, std::vector<std::string_view>& fields) {
    splitFields(line, fields);
    if (fields.size() == 1 && std::ranges::count(line, ',') > 1) {
        fields = split(line.substr(0, line.find_last_not_of(',') + 1), ",");
    }
}

bool isSphereCount(std::string_view line) {
    std::vector<std::string_view> fields;
    splitRow(line, fields);
    return fields.size() == 1 && fields.front().find(',') == std::string_view::npos && readInteger(fields.front());
}

std::size_t readSphereCount(Lines& lines) {
    std::vector<std::string_view> fields;
    splitRow(lines.nextFilled(), fields);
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

} // namespace depletion
