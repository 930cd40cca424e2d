#pragma once

#include "engine/formats/lines.h"

#include <memory>
#include <span>

struct csv_parser; // NOLINT(readability-identifier-naming): libcsv's

namespace depletion {

/// One row of a delimited text. It is one line, unless a quoted field has line breaks.
struct Record {
    std::size_t line = 0;
    std::string_view text{}; ///< its first line
    /// A comment has none.
    std::vector<std::string> fields{};
    bool quoteIsOpen = false;

    bool isComment() const { return fields.empty(); }
};

/// Cuts a text into records, and leaves out the blank ones.
class Records {
public:
    /// A space as the `delimiter` stands for any run of spaces and tabs.
    Records(Lines lines, char delimiter);

    /// False at the end.
    bool next(Record& record);
    const Lines& place() const { return lines_; }

private:
    void parse(std::string_view line, Record& record);

    Lines lines_;
    char delimiter_;
    std::unique_ptr<csv_parser, void (*)(csv_parser*)> parser_;
};

/// Without the empty fields at its end.
std::span<const std::string> filledIn(std::span<const std::string> row);
/// What follows the #, @, %, ! or // of a comment. Any other line is left as it is.
std::string_view withoutCommentSign(std::string_view line);

} // namespace depletion
