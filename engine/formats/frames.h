#pragma once

// The kinds of configuration file. Each keeps a view of its contents and of its name, and throws InputError.

#include "engine/formats/file_frame.h"

#include <memory>

namespace depletion {

/// The first rows of a frame as they stand, to choose their columns by.
struct Excerpt {
    static constexpr std::size_t mostRows = 4;

    std::vector<std::string> titles{};
    std::vector<std::vector<std::string>> rows{};
    /// As they are read, or empty while that is in doubt.
    ColumnNames columns{};
    /// The format itself says what they hold, and the user has not overruled that.
    bool declared = false;
};

class Frames {
public:
    virtual ~Frames() = default;

    /// At least one.
    virtual std::size_t count() const = 0;
    virtual FileFrame read(std::size_t index, const std::string& source) const = 0;
    virtual Excerpt excerpt(std::size_t index) const = 0;

    /// On the frames that are left out.
    std::vector<std::string> notes;
};

/// Each is null if the contents are of another kind. `columns`, unless empty, overrule what the file says.
std::unique_ptr<Frames> gsdFrames(std::string_view bytes, const std::string& name, const ColumnNames& columns);
/// XYZ, extended XYZ, .sph and LAMMPS dumps, whose frames begin with their number of spheres.
std::unique_ptr<Frames> countedFrames(std::string_view text, const std::string& name, const ColumnNames& columns);
std::unique_ptr<Frames> plainFrames(std::string_view text, const std::string& name, const ColumnNames& columns);

/// Ends the refusal of a file that may be of another format.
inline constexpr const char* formatsRead =
    " The formats that are read are XYZ, extended XYZ, LAMMPS text dumps, GSD, .sph and plain columns, also in gzip. "
    "Convert any other by \"ase convert FILE new.extxyz\", or export it from OVITO as XYZ.";

} // namespace depletion
