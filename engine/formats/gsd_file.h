#pragma once

// The file layer of GSD, versions 1 and 2, after its specification at gsd.readthedocs.io: named matrices in frames.

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace depletion {

/// An entry of a file's index, as it is stored.
struct GsdEntry {
    std::uint64_t frame = 0;
    std::uint64_t rows = 0;
    std::uint64_t location = 0;
    std::uint32_t columns = 0;
    std::uint16_t name = 0;
    std::uint8_t type = 0;
    std::uint8_t flags = 0;
};

struct GsdChunk {
    std::size_t rows = 0;
    std::size_t columns = 0;
    std::uint8_t type = 0;
    std::string_view bytes{};

    std::size_t size() const { return rows * columns; }
    /// Counted row by row.
    double operator[](std::size_t element) const;
    /// A row of letters, up to its first 0.
    std::string text(std::size_t row) const;
    bool holdsFloats() const;
};

class GsdFile {
public:
    static bool beginsSo(std::string_view bytes);
    /// The bytes must outlive it. Throws InputError, naming `source`.
    GsdFile(std::string_view bytes, const std::string& source);

    const std::string& schema() const { return schema_; }
    /// Those whose chunks all lie within the file.
    std::size_t frames() const { return frames_; }
    bool cutShort() const { return cutShort_; }
    /// Null if this frame has none of that name.
    const GsdChunk* chunk(std::size_t frame, std::string_view name) const;

private:
    std::string schema_;
    std::size_t frames_ = 0;
    bool cutShort_ = false;
    std::map<std::pair<std::size_t, std::string_view>, GsdChunk> chunks_;
};

/// Makes a file of version 2 with HOOMD-blue's schema, piece by piece: `header`, the chunks of each frame, and `index`.
/// Then `header` must be written over the first one.
class GsdWriter {
public:
    std::string header() const;
    /// Of std::uint8_t, std::uint32_t, std::uint64_t, float or double.
    template <class Number>
    std::string chunk(const std::string& name, const std::vector<Number>& values, std::uint32_t columns = 1);
    std::string texts(const std::string& name, std::span<const std::string> rows);
    void endFrame() { ++frame_; }
    std::string index() const;

private:
    std::string names() const;

    std::uint64_t frame_ = 0;
    std::uint64_t dataBytes_ = 0;
    std::vector<std::string> names_;
    std::vector<GsdEntry> entries_;
};

} // namespace depletion
