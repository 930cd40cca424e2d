#pragma once

// What stands above the rows of a frame, in the formats that count them.

#include "engine/formats/file_frame.h"
#include "engine/formats/lines.h"

namespace depletion {

/// The key of the InputError for more than `mostSpheresInFile`.
inline constexpr const char* tooManySpheres = "count";

struct FrameHeader {
    std::size_t rows = 0;
    /// Still without spheres. It has columns if the header names them.
    FileFrame frame{};
    std::vector<std::string> titles{};
    /// The format has rules for those titles, so no row is wider.
    bool declared = false;
};

/// Each reads up to the frame's first row, and returns nothing if the text ends before. Throws InputError.
std::optional<FrameHeader> readXyzHeader(Lines& lines, bool namedSph);
std::optional<FrameHeader> readLammpsHeader(Lines& lines);

bool isLammpsItem(std::string_view line);
/// Whether it has a whole number and nothing else.
bool isSphereCount(std::string_view line);
/// Reads the next line as the number of a frame's spheres.
std::size_t readSphereCount(Lines& lines);
/// As `splitFields`, or at its commas if nothing else sets its fields apart.
void splitRow(std::string_view line, std::vector<std::string_view>& fields);

} // namespace depletion
