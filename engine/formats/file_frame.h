#pragma once

#include "engine/formats/space.h"

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace depletion {

/// The species in our own files. ASE takes only chemical symbols.
inline constexpr const char* bigSymbol = "Au";
inline constexpr const char* probeSymbol = "Ag";
inline constexpr const char* smallSymbol = "He";

/// One configuration, with no more than its file says.
struct FileFrame {
    std::string source{}; ///< "Frame 3 of run.xyz", for messages
    std::vector<Position> centres{};
    /// Each is empty, or has an entry for every centre.
    std::vector<std::int64_t> ids{};
    std::vector<std::string> types{};
    std::vector<double> diameters{};

    std::optional<Space> space{};
    /// Otherwise the box may lie anywhere.
    bool hasOrigin = false;
    std::string comment{};
    /// Our own files say which type the big spheres have, and where along x the two faces of a wall lie.
    std::string bigType{};
    std::optional<std::array<double, 2>> wall{};
    /// The step between the coordinates that its digits can write.
    double rounding = 0;
    /// Where the file leaves room for doubt.
    std::vector<std::string> notes{};
};

} // namespace depletion
