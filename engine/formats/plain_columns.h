#pragma once

#include "engine/formats/lines.h"

#include <functional>
#include <span>

namespace depletion {

using Fields = std::vector<std::string>;

/// Rows of numbers as a spreadsheet or a script saves them: set apart by tabs, semicolons, bars, spaces or commas, with
/// decimal points or commas, among comments and under any titles. Throws InputError with the line and the cause.
class PlainColumns {
public:
    /// Both must outlive it. The layout is told from the beginning of the text.
    PlainColumns(std::string_view text, std::string_view source);

    /// 0 if no row has two numbers.
    std::size_t width() const { return width_; }
    /// The lines above the numbers that have a field for each column, such as names and then units.
    const std::vector<Fields>& titleRows() const { return titleRows_; }
    /// All the text above the numbers.
    std::string_view preamble() const { return preamble_; }
    /// Those from which the layout was told.
    const std::vector<Fields>& firstRows() const { return firstRows_; }

    using TakeRow = std::function<void(const Lines& place, const Fields& row, std::string_view between)>;
    /// Each row has `width` fields, of which some may be empty. Blank lines, comments and repeated titles are no rows,
    /// but what stands `between` two.
    void forEachRow(const TakeRow& take) const;

private:
    Lines start_;
    char delimiter_ = ' ';
    std::size_t width_ = 0;
    std::size_t firstLine_ = 0;
    std::string_view preamble_;
    std::vector<Fields> titleRows_;
    std::vector<Fields> firstRows_;
};

/// What stands before and after a ± or +/-. Without one, the field and nothing.
std::pair<std::string_view, std::string_view> valueAndError(std::string_view field);
/// Whether it is empty, or says that there is no number, as "nan" and "#N/A" do.
bool saysMissing(const std::string& field);
/// "1.5 ± 0.1" counts as one.
std::size_t numbersIn(const Fields& row);

} // namespace depletion
