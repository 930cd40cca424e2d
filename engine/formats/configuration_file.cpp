#include "engine/formats/configuration_file.h"

#include "engine/base/files.h"
#include "engine/base/gzip.h"
#include "engine/base/input_error.h"
#include "engine/base/numbers.h"
#include "engine/base/text.h"
#include "engine/formats/frame_header.h"

#include <fmt/format.h>

namespace depletion {
namespace {

/// A large file whose first header is past the limit is refused before the rest is read.
std::string readWithinLimits(const std::filesystem::path& path) {
    constexpr std::size_t firstBytes = 1 << 16;
    std::error_code unknown;
    if (std::filesystem::file_size(path, unknown) > 16 * firstBytes && !unknown) {
        try {
            const ConfigurationFile head(readHead(path, firstBytes), path.string(), {});
        } catch (const InputError& error) {
            if (error.key() == tooManySpheres) {
                throw;
            }
        }
    }
    return readFile(path, ConfigurationFile::mostBytes);
}

std::string textOfConfiguration(std::string_view bytes, const std::string& name) {
    std::string text;
    try {
        text = decodeText(bytes, name);
    } catch (const InputError& error) {
        throw InputError("", error.what() + std::string(formatsRead));
    }
    // Text that was pasted from a page may have no-break spaces.
    for (std::size_t at = 0; (at = text.find("\u00A0", at)) != std::string::npos; ++at) {
        text[at] = text[at + 1] = ' ';
    }
    if (trimmed(text).empty()) {
        throw InputError("", name + " is empty. Has your program closed or flushed it?");
    }
    return text;
}

} // namespace

ConfigurationFile::ConfigurationFile(const std::filesystem::path& path, const ColumnNames& columns)
    : ConfigurationFile(readWithinLimits(path), path.string(), columns) {}

ConfigurationFile::ConfigurationFile(std::string bytes, std::string name, const ColumnNames& columns)
    : name_(std::move(name)), contents_(unpacked(std::move(bytes), mostBytes, name_)),
      frames_(gsdFrames(contents_, name_, columns)) {
    if (!frames_) {
        contents_ = textOfConfiguration(contents_, name_);
        frames_ = countedFrames(contents_, name_, columns);
    }
    if (!frames_) {
        frames_ = plainFrames(contents_, name_, columns);
    }
    if (!frames_) {
        throw InputError("", fmt::format("{} has no rows of numbers, or is of no known format.{}", name_, formatsRead));
    }
}

FileFrame ConfigurationFile::frame(std::size_t index) const {
    if (index >= frames()) {
        throw InputError("frame", fmt::format("{} has {}, so frame must be from 0 to {}, not {}.", name_,
                                              counted(frames(), "frame"), frames() - 1, index));
    }
    return frames_->read(index, frames() > 1 ? fmt::format("Frame {} of {}", index, name_) : name_);
}

} // namespace depletion
