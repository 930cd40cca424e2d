#include "engine/base/files.h"

#include "engine/base/input_error.h"

#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <iconv.h>
#include <memory>
#include <optional>

namespace depletion {

namespace fs = std::filesystem;

namespace {

std::optional<std::string> toUtf8(std::string_view bytes, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        return std::nullopt;
    }
    std::string text;
    text.reserve(bytes.size());
    char* from = const_cast<char*>(bytes.data()); // iconv only reads it
    std::size_t unread = bytes.size();
    std::array<char, 1 << 14> buffer{};
    for (bool full = true; full && unread > 0;) {
        char* to = buffer.data();
        std::size_t room = buffer.size();
        full = iconv(converter, &from, &unread, &to, &room) == static_cast<std::size_t>(-1) && errno == E2BIG;
        text.append(buffer.data(), to);
    }
    iconv_close(converter);
    return unread == 0 ? std::optional(std::move(text)) : std::nullopt;
}

/// By its byte-order mark or, failing that, by the zero byte of a first letter in ASCII.
const char* likelyEncoding(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE") || (bytes.size() > 1 && bytes[1] == '\0')) {
        return "UTF-16LE";
    }
    return bytes.starts_with("\xFE\xFF") || bytes.starts_with('\0') ? "UTF-16BE" : "UTF-8";
}

} // namespace

std::string lastError() {
    return std::generic_category().message(errno);
}

bool isFile(const fs::path& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored);
}

std::string readHead(const fs::path& path, std::size_t bytes) {
    const File file(std::fopen(path.c_str(), "rb"));
    std::string head;
    std::error_code unknown;
    if (const std::uintmax_t size = fs::file_size(path, unknown); !unknown) {
        head.reserve(std::min<std::uintmax_t>(size, bytes));
    }
    std::array<char, 1 << 16> buffer{};
    while (file && head.size() < bytes && std::feof(file.get()) == 0 && std::ferror(file.get()) == 0) {
        head.append(buffer.data(),
                    std::fread(buffer.data(), 1, std::min(buffer.size(), bytes - head.size()), file.get()));
    }
    if (!file || std::ferror(file.get()) != 0) {
        throw InputError("", fmt::format("Cannot read {}: {}.", path.string(), lastError()));
    }
    return head;
}

std::string readFile(const fs::path& path, std::uintmax_t mostBytes) {
    // A pipe has no size, and must be read to tell.
    std::error_code unknown;
    if (fs::file_size(path, unknown) <= mostBytes || unknown) {
        if (std::string bytes = readHead(path, mostBytes + 1); bytes.size() <= mostBytes) {
            return bytes;
        }
    }
    throw InputError(
        "", fmt::format("{} is larger than the limit of {} MB for such a file.", path.string(), mostBytes / 1'000'000));
}

std::string decodeText(std::string_view bytes, const std::string& source) {
    std::optional<std::string> decoded = toUtf8(bytes, likelyEncoding(bytes));
    if (!decoded) {
        decoded = toUtf8(bytes, "WINDOWS-1252");
    }
    if (!decoded || decoded->find('\0') != std::string::npos) {
        throw InputError("", fmt::format("{} is not a text file.", source));
    }

    std::string text = std::move(*decoded);
    const std::string_view byteOrderMark = "\xEF\xBB\xBF";
    std::size_t kept = 0;
    for (std::size_t i = text.starts_with(byteOrderMark) ? byteOrderMark.size() : 0; i < text.size(); ++i) {
        if (text[i] != '\r' || text[i + 1] != '\n') {
            text[kept++] = text[i] == '\r' ? '\n' : text[i];
        }
    }
    text.resize(kept);
    return text;
}

void checkFormat(std::int64_t format, int newestKnown, const std::string& source) {
    if (format > newestKnown) {
        throw InputError("format",
                         fmt::format("{} has format {}, and this release reads up to {}. Open it with a newer "
                                     "Depletion Lab.",
                                     source, format, newestKnown));
    }
}

} // namespace depletion
