#pragma once

// What stands above the rows of a frame, in each format that is read.

#include "engine/base/input_error.h"
#include "engine/formats/file_frame.h"
#include "engine/formats/lines.h"

namespace depletion {

inline constexpr std::int64_t mostSpheresInFile = 10'000'000;
/// The key of the InputError for more.
inline constexpr const char* tooManySpheres = "count";

struct FrameHeader {
    std::size_t rows = 0;
    /// Where each thing stands in a row.
    std::array<std::size_t, 3> position{};
    std::optional<std::size_t> id{};
    std::optional<std::size_t> type{};
    std::optional<std::size_t> size{};
    double diameterPerSize = 1;
    /// The coordinate is a share of the box's side.
    std::array<bool, 3> scaled{};
    /// 0 if the format leaves it open.
    std::size_t columns = 0;

    std::optional<Space> space{};
    bool hasOrigin = false;
    bool tilted = false;
    std::string comment{};
    /// As in FileFrame.
    std::string bigType{};
    std::optional<std::array<double, 2>> wall{};
};

/// Each reads up to the frame's first row, and returns nothing if the text ends before. Throws InputError.
std::optional<FrameHeader> readXyzHeader(Lines& lines);
std::optional<FrameHeader> readLammpsHeader(Lines& lines);

bool isLammpsItem(std::string_view line);
/// Reads the next line as the number of a frame's spheres.
std::size_t readSphereCount(Lines& lines);

} // namespace depletion
