#pragma once

#include "engine/formats/column_names.h"
#include "engine/formats/rounding.h"
#include "engine/formats/space.h"

#include <cstdint>
#include <optional>
#include <vector>

namespace depletion {

inline constexpr std::int64_t mostSpheresInFile = 10'000'000;

/// The types in our own files. ASE takes only chemical symbols.
inline constexpr const char* bigSymbol = "Au";
inline constexpr const char* probeSymbol = "Ag";
inline constexpr const char* smallSymbol = "He";

/// One configuration, with no more than its file says.
struct FileFrame {
    /// What only our own files say.
    struct Own {
        bool ideal = false;
        bool probeIsSphere = false;
        bool additive = true;
        /// Where along x its two faces lie.
        std::optional<std::array<double, 2>> wall{};
    };

    std::string source{};      ///< "Frame 3 of run.xyz", for messages
    std::string_view format{}; ///< "extended XYZ"
    /// As they were read. A binary file has none.
    ColumnNames columns{};

    std::vector<Position> centres{};
    /// Each is empty, or has an entry for every centre.
    std::vector<std::int64_t> ids{};
    std::vector<std::string> types{};
    std::vector<double> diameters{};
    /// They are discs, at z = 0.
    bool planar = false;
    /// The axes along which the centres are still shares of a side that the file does not give.
    std::array<bool, 3> scaled{};

    /// Of the box. A side of 0 is not known.
    Position sides{};
    std::optional<Position> low{};
    std::optional<std::array<bool, 3>> periodic{};
    bool tilted = false;

    std::string comment{};
    std::optional<Own> own{};
    Rounding rounding{};
    /// Where the file leaves room for doubt.
    std::vector<std::string> notes{};
    /// The same, unless the user gives them.
    std::string noteOnDiameters{};

    /// Turns the `scaled` coordinates into lengths.
    void scaleTo(const Position& box);
};

} // namespace depletion
