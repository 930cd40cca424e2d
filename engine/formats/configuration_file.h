#pragma once

#include "engine/formats/frames.h"

#include <filesystem>

namespace depletion {

/// Spheres in any format that is read, told by its contents. `columns`, unless empty, say what the columns of a text
/// hold. Throws InputError, with file, line and cause.
class ConfigurationFile {
public:
    static constexpr std::uintmax_t mostBytes = 1'000'000'000;

    ConfigurationFile(const std::filesystem::path& path, const ColumnNames& columns);
    /// From the bytes of a file of this name.
    ConfigurationFile(std::string bytes, std::string name, const ColumnNames& columns);
    ConfigurationFile(const ConfigurationFile&) = delete;
    ConfigurationFile& operator=(const ConfigurationFile&) = delete;

    /// At least one.
    std::size_t frames() const { return frames_->count(); }
    /// On those that are left out, as in the file of a program that is still writing.
    const std::vector<std::string>& notes() const { return frames_->notes; }
    FileFrame frame(std::size_t index) const;
    /// Of the last frame, even if that cannot be read.
    Excerpt excerpt() const { return frames_->excerpt(frames() - 1); }

private:
    std::string name_;
    std::string contents_;
    std::unique_ptr<const Frames> frames_;
};

} // namespace depletion
