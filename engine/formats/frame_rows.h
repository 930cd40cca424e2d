#pragma once

#include "engine/formats/file_frame.h"
#include "engine/formats/lines.h"

namespace depletion {

/// Fills a frame from rows of text. Throws InputError.
class FrameRows {
public:
    /// The frame has its box and its `columns`. Any beyond those, up to `width`, are skipped.
    FrameRows(FileFrame frame, std::size_t width);

    /// Whether the row has all that is needed, as far as a cut within it can show.
    bool isWhole(std::span<const std::string_view> row) const;
    void add(const Lines& place, std::span<const std::string_view> row);
    FileFrame finish() &&;

private:
    FileFrame frame_;
    std::size_t needed_;
    std::array<std::optional<std::size_t>, 3> position_;
    std::optional<std::size_t> id_;
    std::optional<std::size_t> type_;
    std::optional<std::size_t> size_;
    double diameterPerSize_ = 1;
};

} // namespace depletion
