#include "engine/formats/gsd_file.h"

#include "engine/base/input_error.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

namespace depletion {
namespace {

constexpr std::uint64_t gsdMagic = 0x65DF65DF65DF65DF;
constexpr std::size_t nameSegment = 64;

struct GsdHeader {
    std::uint64_t magic = gsdMagic;
    std::uint64_t indexLocation = 0;
    std::uint64_t indexEntries = 0;
    std::uint64_t namesLocation = 0;
    std::uint64_t nameSegments = 0;
    std::uint32_t schemaVersion = 0x1'0004;
    std::uint32_t version = 0x2'0000;
    std::array<char, 64> application{"Depletion Lab"};
    std::array<char, 64> schema{"hoomd"};
    std::array<char, 80> reserved{};
};

static_assert(sizeof(GsdHeader) == 256 && sizeof(GsdEntry) == 32 && std::endian::native == std::endian::little);

template <class Plain>
Plain storedAt(std::string_view bytes, std::size_t location) {
    std::array<char, sizeof(Plain)> letters{};
    std::memcpy(letters.data(), bytes.data() + location, sizeof(Plain));
    return std::bit_cast<Plain>(letters);
}

template <class Plain>
std::string bytesOf(std::span<const Plain> values) {
    return {reinterpret_cast<const char*>(values.data()), values.size_bytes()};
}

struct ElementType {
    std::size_t size;
    double (*read)(std::string_view bytes, std::size_t element);
};

template <class Number>
double elementOf(std::string_view bytes, std::size_t element) {
    return static_cast<double>(storedAt<Number>(bytes, element * sizeof(Number)));
}

template <class... Numbers>
constexpr std::array<ElementType, sizeof...(Numbers)> elementTypesOf{
    ElementType{sizeof(Numbers), elementOf<Numbers>}...};

/// A chunk's type counts these from 1.
constexpr auto elementTypes = elementTypesOf<std::uint8_t, std::uint16_t, std::uint32_t, std::uint64_t, std::int8_t,
                                             std::int16_t, std::int32_t, std::int64_t, float, double, char>;

template <class Number>
std::uint8_t typeOf() {
    return static_cast<std::uint8_t>(1 + std::ranges::find(elementTypes, &elementOf<Number>, &ElementType::read) -
                                     elementTypes.begin());
}

bool liesWithin(std::string_view bytes, std::uint64_t location, std::uint64_t count, std::uint64_t size) {
    return location <= bytes.size() && (size == 0 || count <= (bytes.size() - location) / size);
}

std::string_view upToZero(std::string_view letters) {
    return letters.substr(0, letters.find('\0'));
}

/// Version 1 gives each a segment of its own.
std::vector<std::string_view> namesIn(std::string_view block, bool bySegments) {
    constexpr std::size_t mostNames = 1 << 16;
    std::vector<std::string_view> names;
    while (!block.empty() && block.front() != '\0' && names.size() < mostNames) {
        names.push_back(upToZero(bySegments ? block.substr(0, nameSegment) : block));
        block.remove_prefix(std::min(block.size(), bySegments ? nameSegment : names.back().size() + 1));
    }
    return names;
}

} // namespace

double GsdChunk::operator[](std::size_t element) const {
    return elementTypes.at(type - 1).read(bytes, element);
}

std::string GsdChunk::text(std::size_t row) const {
    return std::string(upToZero(bytes.substr(row * columns, columns)));
}

bool GsdChunk::holdsFloats() const {
    return type == typeOf<float>();
}

bool GsdFile::beginsSo(std::string_view bytes) {
    return bytes.size() >= sizeof gsdMagic && storedAt<std::uint64_t>(bytes, 0) == gsdMagic;
}

GsdFile::GsdFile(std::string_view bytes, const std::string& source) {
    const auto require = [&source](bool holds, std::string_view cause) {
        if (!holds) {
            throw InputError("", fmt::format("{} is a GSD file, but {}.", source, cause));
        }
    };
    require(bytes.size() >= sizeof(GsdHeader), "ends within its header");
    const auto header = storedAt<GsdHeader>(bytes, 0);
    const std::uint32_t version = header.version >> 16;
    require(version == 1 || version == 2, fmt::format("of version {}. Versions 1 and 2 are read", version));
    require(liesWithin(bytes, header.indexLocation, header.indexEntries, sizeof(GsdEntry)) &&
                liesWithin(bytes, header.namesLocation, header.nameSegments, nameSegment),
            "ends before its index does");
    schema_ = upToZero({header.schema.data(), header.schema.size()});
    const std::vector<std::string_view> names =
        namesIn(bytes.substr(header.namesLocation, header.nameSegments * nameSegment), version == 1);
    for (std::size_t i = 0; i < header.indexEntries; ++i) {
        const auto entry = storedAt<GsdEntry>(bytes, header.indexLocation + i * sizeof(GsdEntry));
        if (entry.location == 0) {
            break;
        }
        require(entry.name < names.size() && entry.type >= 1 && entry.type <= elementTypes.size() &&
                    entry.frame + 1 >= frames_ && entry.frame < header.indexEntries && entry.columns > 0,
                "its index is damaged");
        const std::size_t rowBytes = entry.columns * elementTypes.at(entry.type - 1).size;
        cutShort_ = !liesWithin(bytes, entry.location, entry.rows, rowBytes);
        frames_ = entry.frame + (cutShort_ ? 0 : 1);
        if (cutShort_) {
            break;
        }
        chunks_[{entry.frame, names[entry.name]}] = {entry.rows, entry.columns, entry.type,
                                                     bytes.substr(entry.location, entry.rows * rowBytes)};
    }
    require(frames_ > 0, "has no complete frame");
}

const GsdChunk* GsdFile::chunk(std::size_t frame, std::string_view name) const {
    const auto found = chunks_.find({frame, name});
    return found == chunks_.end() ? nullptr : &found->second;
}

std::string GsdWriter::names() const {
    std::string block;
    for (const std::string& name : names_) {
        block += name + '\0';
    }
    block.resize((block.size() / nameSegment + 1) * nameSegment);
    return block;
}

std::string GsdWriter::header() const {
    GsdHeader header{.indexLocation = sizeof(GsdHeader) + dataBytes_, .indexEntries = entries_.size() + 1};
    header.namesLocation = header.indexLocation + header.indexEntries * sizeof(GsdEntry);
    header.nameSegments = names().size() / nameSegment;
    return bytesOf<GsdHeader>({&header, 1});
}

template <class Number>
std::string GsdWriter::chunk(const std::string& name, const std::vector<Number>& values, std::uint32_t columns) {
    const auto id = static_cast<std::uint16_t>(std::ranges::find(names_, name) - names_.begin());
    if (id == names_.size()) {
        names_.push_back(name);
    }
    entries_.push_back(
        {frame_, values.size() / columns, sizeof(GsdHeader) + dataBytes_, columns, id, typeOf<Number>()});
    dataBytes_ += values.size() * sizeof(Number);
    return bytesOf<Number>(values);
}

template std::string GsdWriter::chunk(const std::string&, const std::vector<std::uint8_t>&, std::uint32_t);
template std::string GsdWriter::chunk(const std::string&, const std::vector<std::uint32_t>&, std::uint32_t);
template std::string GsdWriter::chunk(const std::string&, const std::vector<std::uint64_t>&, std::uint32_t);
template std::string GsdWriter::chunk(const std::string&, const std::vector<float>&, std::uint32_t);
template std::string GsdWriter::chunk(const std::string&, const std::vector<double>&, std::uint32_t);

std::string GsdWriter::texts(const std::string& name, std::span<const std::string> rows) {
    const std::size_t columns = std::ranges::max(rows, {}, &std::string::size).size() + 1;
    std::vector<std::int8_t> letters;
    for (const std::string& row : rows) {
        letters.insert(letters.end(), row.begin(), row.end());
        letters.resize(letters.size() + columns - row.size());
    }
    return chunk(name, letters, static_cast<std::uint32_t>(columns));
}

std::string GsdWriter::index() const {
    std::vector<GsdEntry> sorted = entries_;
    std::ranges::sort(sorted, {}, [](const GsdEntry& entry) { return std::pair(entry.frame, entry.name); });
    sorted.emplace_back(); // marks the end
    return bytesOf<GsdEntry>(sorted) + names();
}

} // namespace depletion
