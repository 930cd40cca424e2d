#include "engine/formats/frame_rows.h"

#include "engine/base/input_error.h"
#include "engine/base/numbers.h"

#include <fmt/format.h>

namespace depletion {

FrameRows::FrameRows(FileFrame frame, std::size_t width) : frame_(std::move(frame)), needed_(frame_.columns.size()) {
    ColumnNames& names = frame_.columns;
    const auto columnOf = [&names](const std::string& name) {
        const auto found = std::ranges::find(names, name);
        return found == names.end() ? std::nullopt : std::optional<std::size_t>(found - names.begin());
    };
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const std::string letter(1, "xyz"[axis]);
        frame_.scaled[axis] = columnOf(letter + 's').has_value();
        position_[axis] = columnOf(frame_.scaled[axis] ? letter + 's' : letter);
        if (frame_.scaled[axis] && frame_.tilted) {
            throw InputError("frame",
                             frame_.source +
                                 " has scaled coordinates in a tilted box. Only boxes with right angles are read.");
        }
    }
    frame_.planar = !position_[2];
    id_ = columnOf("id");
    type_ = columnOf("type");
    diameterPerSize_ = columnOf("radius") ? 2 : 1;
    size_ = columnOf(columnOf("radius") ? "radius" : "diameter");
    names.resize(std::max(width, needed_), std::string(skippedColumn));
}

bool FrameRows::isWhole(std::span<const std::string_view> row) const {
    const auto isNumber = [&](std::optional<std::size_t> column) { return !column || readReal(row[*column]); };
    return row.size() >= needed_ && std::ranges::all_of(position_, isNumber) && (!size_ || readReal(row[*size_]) > 0.0);
}

void FrameRows::add(const Lines& place, std::span<const std::string_view> row) {
    if (row.size() < needed_) {
        place.refuse(fmt::format("This row has {}, and should have {}: {:.80}.", counted(row.size(), "column"), needed_,
                                 describeColumns(frame_.columns)),
                     frame_.centres.empty() ? "columns" : "");
    }
    Position& centre = frame_.centres.emplace_back();
    for (std::size_t axis = 0; axis < 3 && position_[axis]; ++axis) {
        const std::string_view field = row[*position_[axis]];
        const double value = place.real(field, "A coordinate");
        frame_.rounding.add(field, value);
        centre[axis] = value;
    }
    if (id_) {
        frame_.ids.push_back(place.integer(row[*id_], "The id"));
    }
    if (type_) {
        const std::string_view type = row[*type_];
        const std::optional<std::int64_t> whole = readInteger(type);
        if (!whole && readReal(type)) {
            place.refuse(fmt::format("\"{}\" stands where the sphere's type should, in the columns {:.80}.", type,
                                     describeColumns(frame_.columns)),
                         "columns");
        }
        frame_.types.push_back(whole ? std::to_string(*whole) : std::string(type));
    }
    if (size_) {
        frame_.diameters.push_back(diameterPerSize_ * place.real(row[*size_], "The size"));
        if (frame_.diameters.back() < 1 / largestReal) {
            place.refuse("The size of a sphere must be above 0.");
        }
    }
}

FileFrame FrameRows::finish() && {
    if (frame_.low) {
        frame_.scaleTo(frame_.sides);
    }
    return std::move(frame_);
}

} // namespace depletion
