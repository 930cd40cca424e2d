#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace depletion {

/// Throws InputError if the file cannot be read or is larger than `mostBytes`.
std::string readFile(const std::filesystem::path& path, std::uintmax_t mostBytes);
/// At most so many bytes from its beginning. Throws InputError.
std::string readHead(const std::filesystem::path& path, std::size_t bytes);

/// Text as editors save it (UTF-8 or UTF-16 with or without a byte-order mark, Windows-1252; any line ending) as UTF-8
/// with line feeds. Throws InputError, naming `source`, if it is not text.
std::string decodeText(std::string_view bytes, const std::string& source);

/// Throws InputError, naming `source`, if its format is newer than this release can read.
void checkFormat(std::int64_t format, int newestKnown, const std::string& source);

struct CloseFile {
    void operator()(std::FILE* file) const { std::fclose(file); }
};

/// The next contents of a file, which is untouched until they are complete. Each call throws std::runtime_error with
/// the file and the cause.
class Draft {
public:
    explicit Draft(const std::filesystem::path& path);
    /// One that was not put in place is removed.
    ~Draft();
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;

    void write(std::string_view bytes);
    /// Once the draft is on the disk, what the file held so far goes to `old`, if that is given.
    void putInPlace(const std::filesystem::path& old = {});

    static constexpr std::string_view ending = ".part";

private:
    [[noreturn]] void fail() const;

    std::filesystem::path path_;
    /// Empty for a pipe or a device, which is written directly.
    std::filesystem::path draft_;
    std::unique_ptr<std::FILE, CloseFile> file_;
};

/// Afterwards the file holds either all of its old contents or all of the new. Throws std::runtime_error.
void writeFileAtomically(const std::filesystem::path& path, std::string_view contents);

} // namespace depletion
