#include "engine/formats/configuration_file.h"

#include "engine/base/files.h"
#include "engine/base/input_error.h"
#include "engine/base/numbers.h"
#include "engine/base/text.h"

#include <fmt/format.h>

namespace depletion {
namespace {

constexpr int mostTitleLines = 8;

/// Finds the step between the numbers that a file's digits can write, be they fixed decimals or significant digits.
class Rounding {
public:
    void add(std::string_view field, double value) {
        const std::string_view mantissa = field.substr(0, field.find_first_of("eEdD"));
        int digits = 0;
        for (const char letter : mantissa) {
            digits += (letter > '0' && letter <= '9') || (letter == '0' && digits > 0) ? 1 : 0;
        }
        const std::size_t point = mantissa.find_first_of(".,");
        const std::size_t decimals =
            point == std::string_view::npos || mantissa != field ? 0 : field.size() - point - 1;
        decimals_ = decimals_.value_or(decimals) == decimals ? decimals : 0;
        digits_ = std::max(digits_, digits);
        largest_ = std::max(largest_, std::abs(value));
    }

    double step() const {
        if (decimals_ >= 2U) {
            return std::pow(10, -static_cast<double>(*decimals_));
        }
        return largest_ > 0 ? std::pow(10, std::floor(std::log10(largest_)) + 1 - digits_) : 0;
    }

private:
    // A single decimal, or fewer digits than this, were typed and not rounded.
    int digits_ = 4;
    std::optional<std::size_t> decimals_; ///< 0 unless all have the same
    double largest_ = 0;
};

std::size_t columnsNeeded(const FrameHeader& header) {
    return std::max(header.columns, std::ranges::max(header.position) + 1);
}

/// As far as a cut within the row can show.
bool isWholeRow(const FrameHeader& header, const std::vector<std::string_view>& fields) {
    const auto isNumber = [&](std::size_t column) { return readReal(fields[column]).has_value(); };
    return fields.size() >= columnsNeeded(header) && std::ranges::all_of(header.position, isNumber) &&
           (!header.size || readReal(fields[*header.size]) > 0.0);
}

void checkBox(const FrameHeader& header, const std::string& source) {
    if (header.tilted) {
        throw InputError("frame", source + " has a tilted (triclinic) box. Only boxes with right angles are read.");
    }
    if (header.space && !(std::ranges::min(header.space->sides) > 0)) {
        throw InputError("", source + " has a box with a side that is not above 0.");
    }
}

/// All but its centre.
void readAttributes(const Lines& lines, const FrameHeader& header, std::span<const std::string_view> fields,
                    FileFrame& frame) {
    if (header.id) {
        frame.ids.push_back(lines.integer(fields[*header.id], "The id"));
    }
    if (header.type) {
        const std::string_view type = fields[*header.type];
        const std::optional<std::int64_t> whole = readInteger(type);
        if (!whole && readReal(type)) {
            lines.refuse(fmt::format("\"{}\" stands where the sphere's type should. A row is: type x y z.", type));
        }
        frame.types.push_back(whole ? std::to_string(*whole) : std::string(type));
    }
    if (header.size) {
        frame.diameters.push_back(header.diameterPerSize * lines.real(fields[*header.size], "The size"));
        if (frame.diameters.back() < 1e-30) {
            lines.refuse("The size of a sphere must be above 0.");
        }
    }
}

/// A large file whose first header is past the limit is refused before the rest is read.
std::string readWithinLimits(const std::filesystem::path& path) {
    constexpr std::size_t headBytes = 1 << 16;
    std::error_code unknown;
    if (std::filesystem::file_size(path, unknown) > 16 * headBytes && !unknown) {
        try {
            const ConfigurationFile head(readHead(path, headBytes), path.string());
        } catch (const InputError& error) {
            if (error.key() == tooManySpheres) {
                throw;
            }
        }
    }
    return readFile(path, ConfigurationFile::mostBytes);
}

} // namespace

ConfigurationFile::ConfigurationFile(const std::filesystem::path& path)
    : ConfigurationFile(readWithinLimits(path), path.string()) {}

ConfigurationFile::ConfigurationFile(std::string_view bytes, std::string name)
    : name_(std::move(name)), text_(decodeText(bytes, name_)) {
    // Text that was pasted from a page may have no-break spaces.
    for (std::size_t at = 0; (at = text_.find("\u00A0", at)) != std::string::npos; ++at) {
        text_[at] = text_[at + 1] = ' ';
    }
    Lines lines(text_, name_);
    const auto startsFrame = [](std::string_view line) {
        return isLammpsItem(line) || (fieldsOf(line).size() == 1 && readInteger(fieldsOf(line).front()));
    };
    for (int titles = 0; !startsFrame(lines.peek()); ++titles) {
        if (titles == mostTitleLines || lines.atEnd()) {
            throw InputError("", name_ +
                                     " is neither an XYZ file, which starts with the number of spheres, nor a LAMMPS "
                                     "dump, which starts with ITEM:.");
        }
        lines.nextFilled();
    }
    lammps_ = isLammpsItem(lines.peek());
    while (!lines.atEnd() && !cutShort_) {
        const Lines start = lines;
        try {
            cutShort_ = !skipFrame(lines);
        } catch (const InputError&) {
            cutShort_ = !starts_.empty() && lines.atEnd() && endsWithinLine();
            if (!cutShort_) {
                throw;
            }
        }
        if (!cutShort_) {
            starts_.push_back(start);
        }
    }
    if (starts_.empty()) {
        lines.refuse("The file ends before its first frame is complete.");
    }
}

std::optional<FrameHeader> ConfigurationFile::readHeader(Lines& lines) const {
    return lammps_ ? readLammpsHeader(lines) : readXyzHeader(lines);
}

/// Returns whether it is complete.
bool ConfigurationFile::skipFrame(Lines& lines) const {
    const std::optional<FrameHeader> header = readHeader(lines);
    for (std::size_t row = 0; header && row < header->rows; ++row) {
        const std::string_view line = lines.nextFilled();
        if (line.empty() || (lines.atEnd() && !starts_.empty() && !isWholeRow(*header, fieldsOf(line)))) {
            return false;
        }
        if (isLammpsItem(line) || (line.find_first_of(" \t;,") == std::string_view::npos && !lines.atEnd())) {
            lines.refuse(fmt::format("The frame ends here, after {} of its {} spheres.", row, header->rows));
        }
    }
    return header.has_value();
}

FileFrame ConfigurationFile::frame(std::size_t index) const {
    if (index >= frames()) {
        throw InputError("frame", fmt::format("{} has {}, so frame must be from 0 to {}, not {}.", name_,
                                              counted(frames(), "frame"), frames() - 1, index));
    }
    Lines lines = starts_[index];
    const FrameHeader header = readHeader(lines).value();
    FileFrame frame{.source = frames() > 1 ? fmt::format("Frame {} of {}", index, name_) : name_,
                    .space = header.space,
                    .hasOrigin = header.hasOrigin,
                    .comment = header.comment,
                    .bigType = header.bigType,
                    .wall = header.wall};
    checkBox(header, frame.source);

    std::array<Rounding, 2> rounding; // of lengths, and of shares of the box
    std::vector<std::string_view> fields;
    for (std::size_t row = 0; row < header.rows; ++row) {
        splitFields(lines.nextFilled(), fields);
        if (fields.size() < columnsNeeded(header) || (header.columns > 0 && fields.size() > header.columns)) {
            lines.refuse(fmt::format("This row has {}, and should have {}, separated by spaces.",
                                     counted(fields.size(), "column"), columnsNeeded(header)));
        }
        Position& centre = frame.centres.emplace_back();
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const std::string_view field = fields[header.position[axis]];
            const double value = lines.real(field, "A coordinate");
            rounding[header.scaled[axis] ? 1 : 0].add(field, value);
            centre[axis] = header.scaled[axis] ? header.space->low[axis] + value * header.space->sides[axis] : value;
        }
        readAttributes(lines, header, fields, frame);
    }
    if (header.columns == 0 && fields.size() > 4) {
        frame.notes.push_back(
            fmt::format("Of the {} columns, the first four are read as type, x, y and z.", fields.size()));
    }
    if (index > 0 && index + 1 == frames() && !cutShort_ && endsWithinLine()) {
        frame.notes.emplace_back("The file ends without a line break, so its last number may be cut short.");
    }
    frame.rounding =
        std::max(rounding[0].step(), header.space ? rounding[1].step() * std::ranges::max(header.space->sides) : 0);
    return frame;
}

bool isConfigurationName(const std::filesystem::path& path) {
    const std::string name = lowerCase(path.filename().string());
    const auto endsWith = [&name](const char* ending) { return name.ends_with(ending); };
    return std::ranges::any_of(std::array{".xyz", ".extxyz", ".lammpstrj", ".dump"}, endsWith) ||
           (name.starts_with("dump.") && !endsWith(".toml"));
}

std::vector<std::int64_t> readIdList(std::string_view bytes, const std::string& name) {
    const std::string text = decodeText(bytes, name);
    std::vector<std::int64_t> ids;
    Lines lines(text, name);
    while (!lines.atEnd()) {
        const std::string_view line = lines.nextFilled();
        std::vector<std::string_view> fields = split(line.substr(0, line.find('#')), " \t,;[](){}\"'");
        std::erase(fields, "");
        // A title, unless it ends in a number: "ids: 3 5" must not lose its ids.
        if (ids.empty() && !fields.empty() && !readReal(fields.front())) {
            if (readInteger(fields.back())) {
                lines.refuse("Is this a title, or ids? Put # before a title, and no words before ids.");
            }
            continue;
        }
        for (const std::string_view field : fields) {
            ids.push_back(lines.integer(field, "An id"));
        }
    }
    return ids;
}

} // namespace depletion
