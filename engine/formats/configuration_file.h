#pragma once

#include "engine/formats/frame_header.h"

#include <filesystem>

namespace depletion {

/// An XYZ or extended XYZ file, or a LAMMPS text dump, told apart by their contents. Opening it finds the frames, and
/// only those asked for are read. Throws InputError, with file, line and cause.
class ConfigurationFile {
public:
    static constexpr std::uintmax_t mostBytes = 1'000'000'000;

    explicit ConfigurationFile(const std::filesystem::path& path);
    /// From the bytes of a file of this name.
    ConfigurationFile(std::string_view bytes, std::string name);
    ConfigurationFile(const ConfigurationFile&) = delete;
    ConfigurationFile& operator=(const ConfigurationFile&) = delete;

    /// At least one.
    std::size_t frames() const { return starts_.size(); }
    /// Whether one more was begun, as in the file of a program that is still writing.
    bool cutShort() const { return cutShort_; }
    FileFrame frame(std::size_t index) const;

private:
    std::optional<FrameHeader> readHeader(Lines& lines) const;
    bool skipFrame(Lines& lines) const;
    bool endsWithinLine() const { return !text_.ends_with('\n'); }

    std::string name_;
    std::string text_;
    bool lammps_ = false;
    bool cutShort_ = false;
    std::vector<Lines> starts_;
};

/// Whether it is named as these files usually are, such as "run.xyz" or "dump.melt".
bool isConfigurationName(const std::filesystem::path& path);

/// Whole numbers, separated in any usual way, with comments after # and perhaps a title above. Throws InputError.
std::vector<std::int64_t> readIdList(std::string_view bytes, const std::string& name);

} // namespace depletion
