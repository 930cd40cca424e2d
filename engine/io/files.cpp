#include "engine/io/files.h"

#include "engine/settings/input_error.h"

#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <iconv.h>
#include <memory>
#include <optional>
#include <unistd.h>

namespace depletion {
namespace {

struct CloseFile {
    void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

std::string lastError() {
    return std::generic_category().message(errno);
}

std::optional<std::string> toUtf8(std::string bytes, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        return std::nullopt;
    }
    std::string text(3 * bytes.size(), '\0');
    char* from = bytes.data();
    char* to = text.data();
    std::size_t unread = bytes.size();
    std::size_t room = text.size();
    iconv(converter, &from, &unread, &to, &room);
    iconv_close(converter);
    text.resize(text.size() - room);
    return unread == 0 ? std::optional(text) : std::nullopt;
}

/// By its byte-order mark or, failing that, by the zero byte of a first letter in ASCII.
const char* likelyEncoding(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE") || (bytes.size() > 1 && bytes[1] == '\0')) {
        return "UTF-16LE";
    }
    return bytes.starts_with("\xFE\xFF") || bytes.starts_with('\0') ? "UTF-16BE" : "UTF-8";
}

} // namespace

std::string readFile(const std::filesystem::path& path, std::uintmax_t mostBytes) {
    const File file(std::fopen(path.c_str(), "rb"));
    std::string bytes;
    std::array<char, 1 << 16> buffer{};
    while (file && std::feof(file.get()) == 0 && std::ferror(file.get()) == 0) {
        bytes.append(buffer.data(), std::fread(buffer.data(), 1, buffer.size(), file.get()));
        if (bytes.size() > mostBytes) {
            throw InputError("", fmt::format("{} is larger than the limit of {} MB for such a file.", path.string(),
                                             mostBytes / 1'000'000));
        }
    }
    if (!file || std::ferror(file.get()) != 0) {
        throw InputError("", fmt::format("Cannot read {}: {}.", path.string(), lastError()));
    }
    return bytes;
}

std::string decodeText(std::string_view bytes, const std::string& source) {
    std::optional<std::string> decoded = toUtf8(std::string(bytes), likelyEncoding(bytes));
    if (!decoded) {
        decoded = toUtf8(std::string(bytes), "WINDOWS-1252");
    }
    if (!decoded || decoded->find('\0') != std::string::npos) {
        throw InputError("", fmt::format("{} is not a text file.", source));
    }

    std::string text;
    const std::string_view byteOrderMark = "\xEF\xBB\xBF";
    for (std::size_t i = decoded->starts_with(byteOrderMark) ? byteOrderMark.size() : 0; i < decoded->size(); ++i) {
        if ((*decoded)[i] != '\r') {
            text += (*decoded)[i];
        } else if ((*decoded)[i + 1] != '\n') {
            text += '\n';
        }
    }
    return text;
}

void writeFileAtomically(const std::filesystem::path& path, std::string_view contents) {
    std::filesystem::path draft = path;
    draft += ".part";
    const File file(std::fopen(draft.c_str(), "wb"));
    if (!file || std::fwrite(contents.data(), 1, contents.size(), file.get()) != contents.size() ||
        std::fflush(file.get()) != 0 || fsync(fileno(file.get())) != 0 ||
        std::rename(draft.c_str(), path.c_str()) != 0) {
        const std::string cause = lastError();
        if (file) {
            std::remove(draft.c_str());
        }
        throw std::runtime_error(fmt::format("Cannot write {}: {}.", path.string(), cause));
    }
}

} // namespace depletion
