#include "engine/base/gzip.h"

#include "engine/base/input_error.h"

#include <fmt/format.h>
#include <zlib.h>

#include <memory>
#include <vector>

namespace depletion {
namespace {

constexpr std::string_view gzipMagic = "\x1F\x8B";

/// Hands over what comes out, piece by piece. A file that was appended to has several members.
template <class Take>
void inflateAll(std::string& bytes, const std::string& source, Take take) {
    z_stream stream{};
    constexpr int gzipWindow = 16 + MAX_WBITS;
    if (inflateInit2(&stream, gzipWindow) != Z_OK) {
        throw std::bad_alloc();
    }
    const std::unique_ptr<z_stream, int (*)(z_stream*)> end(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<Bytef*>(bytes.data());
    stream.avail_in = static_cast<uInt>(bytes.size());
    std::vector<char> piece(1 << 18);
    while (true) {
        stream.next_out = reinterpret_cast<Bytef*>(piece.data());
        stream.avail_out = static_cast<uInt>(piece.size());
        const int status = inflate(&stream, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END) {
            throw InputError("",
                             fmt::format("{} is a gzip file that is {}. \"gzip -dc\" writes out what it still holds.",
                                         source, status == Z_BUF_ERROR ? "cut short" : "damaged"));
        }
        take(std::string_view(piece.data(), piece.size() - stream.avail_out));
        if (status == Z_STREAM_END) {
            if (bytes.find_first_not_of('\0', bytes.size() - stream.avail_in) == std::string::npos) {
                return;
            }
            inflateReset(&stream);
        }
    }
}

} // namespace

std::string unpacked(std::string bytes, std::uintmax_t mostBytes, const std::string& source) {
    if (!bytes.starts_with(gzipMagic)) {
        return bytes;
    }
    std::size_t size = 0;
    inflateAll(bytes, source, [&](std::string_view piece) {
        size += piece.size();
        if (size > mostBytes) {
            throw InputError("", fmt::format("{} unpacks to more than the limit of {} MB for such a file.", source,
                                             mostBytes / 1'000'000));
        }
    });
    std::string plain;
    plain.reserve(size);
    inflateAll(bytes, source, [&plain](std::string_view piece) { plain += piece; });
    return plain;
}

} // namespace depletion
