#include "engine/formats/plain_columns.h"

#include "engine/base/input_error.h"
#include "engine/base/numbers.h"
#include "engine/base/text.h"
#include "engine/formats/title_rows.h"

#include <fmt/format.h>

#include <cmath>
#include <map>
#include <utility>

namespace depletion {
namespace {

constexpr std::size_t headBytes = 500'000;
constexpr std::size_t headRows = 500;

bool isData(const Record& record) {
    return numbersIn(record.fields) >= 2;
}

/// From the start of the text until enough of them have numbers.
std::vector<Record> headOf(std::string_view text, char delimiter) {
    std::vector<Record> head;
    Records records({text.substr(0, text.find('\n', headBytes)), {}}, delimiter);
    std::size_t rows = 0;
    for (Record record; rows < headRows && records.next(record); head.push_back(record)) {
        rows += isData(record) ? 1 : 0;
    }
    return head;
}

/// The one that makes the most rows of numbers, the soonest. A comma comes last, since it may be a decimal one.
std::pair<char, std::vector<Record>> bestDelimiter(std::string_view text) {
    std::pair<char, std::vector<Record>> best;
    std::ptrdiff_t most = 0;
    for (const char delimiter : {'\t', ';', '|', ' ', ','}) {
        std::vector<Record> head = headOf(text, delimiter);
        const auto rows = std::ranges::count_if(head, isData);
        // "1.5, 2.5" has spaces too, but its titles are set apart by the commas.
        const bool commaAndSpace = delimiter == ',' && rows == most && rows > 0 &&
                                   std::ranges::find_if(head, isData)->text.find(", ") != std::string_view::npos;
        if (rows > most || commaAndSpace) {
            best = {delimiter, std::move(head)};
            most = rows;
        }
        if (std::cmp_equal(most, headRows)) { // no other has to look further
            const std::string_view last = best.second.back().text;
            text = text.substr(0, std::to_address(last.end()) - text.data());
        }
    }
    return best;
}

/// That of most rows. A title above them may hold numbers too.
std::size_t usualWidth(std::span<const Record> head) {
    std::map<std::size_t, std::size_t> widths;
    for (const Record& record : head) {
        widths[record.fields.size()] += isData(record) ? 1 : 0;
    }
    return std::ranges::max_element(widths, {}, [](const auto& width) { return std::pair(width.second, width.first); })
        ->first;
}

/// A row of numbers begins so, even if the rest of it is mistyped. Fortran prints stars for one that is too wide.
bool beginsWithNumber(const Fields& row, char delimiter) {
    const std::string& first = row.front();
    return (delimiter != ' ' && readReal(first)) ||
           (first.size() > 3 && first.find_first_not_of('*') == std::string::npos);
}

/// Whether it begins with the number of rows that follow it, as a line of N and the box's side does.
bool countsTheRest(const Record& record, std::string_view text) {
    Lines rest(text.substr(std::to_address(record.text.end()) - text.data()), {});
    std::int64_t rows = 0;
    for (rest.skipComments(); !rest.nextFilled().empty(); rest.skipComments()) {
        ++rows;
    }
    return readPlainInteger(record.fields.front()) == rows;
}

bool hasOnlyIntegers(const Fields& row) {
    return std::ranges::all_of(row, [](const std::string& field) { return readInteger(field).has_value(); });
}

/// pandas writes the titles 0, 1, 2 over columns that have none.
bool numbersTheColumns(const Fields& row, const Fields& next) {
    const std::size_t first = row.front().empty() ? 1 : 0;
    for (std::size_t column = first; column < row.size(); ++column) {
        if (row[column] != std::to_string(column - first)) {
            return false;
        }
    }
    const auto hasPoint = [](const std::string& field) { return field.find('.') != std::string::npos; };
    return row.size() > 2 && next.size() == row.size() && std::all_of(next.begin() + 1, next.end(), hasPoint);
}

/// Notices a number such as "1,050" or "1.050", whose sign the rest of the file does not show to be a decimal one.
class Thousands {
public:
    void add(const std::string& field, std::size_t line) {
        const std::size_t at = field.find_first_of(".,");
        if (at == std::string::npos) {
            return;
        }
        Sign& sign = field[at] == '.' ? point_ : comma_;
        const bool grouped = at <= 3 && field.size() == at + 4 && field.front() >= '1' && field.front() <= '9';
        if (grouped && sign.example.empty() && readReal(field)) {
            sign.example = field;
            sign.line = line;
        }
        sign.isDecimal = sign.isDecimal || (!grouped && readReal(field));
    }

    void check(const Lines& place) const {
        const bool commaInDoubt = !comma_.example.empty() && (point_.isDecimal || !comma_.isDecimal);
        if (commaInDoubt || (!point_.example.empty() && comma_.isDecimal && !point_.isDecimal)) {
            const Sign& sign = commaInDoubt ? comma_ : point_;
            place.at(sign.line).refuse(
                fmt::format("the {} in \"{}\" may set off thousands or decimals. Save the numbers "
                            "with decimal points, and with no separator for thousands.",
                            commaInDoubt ? "comma" : "point", sign.example));
        }
    }

private:
    struct Sign {
        bool isDecimal = false;
        std::string example;
        std::size_t line = 0;
    };

    Sign point_;
    Sign comma_;
};

} // namespace

std::pair<std::string_view, std::string_view> valueAndError(std::string_view field) {
    for (const std::string_view sign : {"±", "+/-", "+-"}) {
        if (const std::size_t at = field.find(sign); at != std::string_view::npos) {
            return {trimmed(field.substr(0, at)), trimmed(field.substr(at + sign.size()))};
        }
    }
    return {field, {}};
}

bool saysMissing(const std::string& field) {
    const std::optional<double> value = readPlainReal(field);
    return field.empty() || (value && !std::isfinite(*value)) ||
           isOneOf(lowerCase(field), "- -- – — na n/a #n/a #nv null none #div/0! #num! #value! 1.#qnan -1.#ind 1.#inf");
}

std::size_t numbersIn(const Fields& row) {
    return std::ranges::count_if(
        row, [](const std::string& field) { return readReal(field) || readReal(valueAndError(field).first); });
}

PlainColumns::PlainColumns(std::string_view text, std::string_view source) : start_(text, source) {
    const auto [delimiter, head] = bestDelimiter(text);
    if (head.empty()) {
        return;
    }
    delimiter_ = delimiter;
    width_ = usualWidth(head);
    auto first = std::ranges::find_if(head, [this](const Record& record) {
        const std::size_t numbers = numbersIn(record.fields);
        const std::size_t missing = std::ranges::count_if(record.fields, saysMissing);
        const std::size_t size = record.fields.size();
        return (numbers >= 2 && size == width_) || (size > 1 && missing + numbers == size);
    });
    while (first != head.begin() && first[-1].fields.size() == width_ &&
           beginsWithNumber(first[-1].fields, delimiter)) {
        --first;
    }
    if (first + 1 != head.end() && (numbersTheColumns(first->fields, first[1].fields) ||
                                    (first->fields.size() < width_ && countsTheRest(*first, text)))) {
        ++first;
    }
    if (first != head.begin() && first[-1].fields.size() > 1 && first[-1].fields.size() < width_ && delimiter == ',' &&
        hasOnlyIntegers(first->fields)) {
        start_.at(first->line)
            .refuse(
                fmt::format("this row has {} fields, under {} titles. Is a comma used both for decimals and between "
                            "columns?",
                            width_, first[-1].fields.size()));
    }
    firstLine_ = first->line;
    preamble_ = text.substr(0, first->text.data() - text.data());
    titleRows_ = titleRowsOf({head.begin(), first}, {first, head.end()}, delimiter_, width_);
    for (const Record& record : std::span(first, head.end())) {
        if (isData(record) && record.fields.size() == width_) {
            firstRows_.push_back(record.fields);
        }
    }
}

void PlainColumns::forEachRow(const TakeRow& take) const {
    Records records(start_, delimiter_);
    Thousands thousands;
    const char* afterLast = nullptr;
    std::size_t lastLine = 0;
    for (Record record; width_ > 0 && records.next(record);) {
        Fields& row = record.fields;
        const Lines place = records.place().at(record.line);
        if (record.quoteIsOpen && (record.line >= firstLine_ || records.place().number() > record.line)) {
            place.refuse("a quote opens here and is not closed.");
        }
        if (record.line < firstLine_ || record.isComment()) {
            continue;
        }
        if (row.size() > width_ && numbersIn({row.begin() + static_cast<std::ptrdiff_t>(width_), row.end()}) > 0) {
            place.refuse(
                fmt::format("this row has {} fields, and most have {}.{}", row.size(), width_,
                            delimiter_ == ',' ? " Is a comma used both for decimals and between columns?" : ""));
        }
        row.resize(width_);
        for (const std::string& field : row) {
            thousands.add(field, record.line);
        }
        if (std::ranges::find(titleRows_, row) == titleRows_.end()) {
            const bool apart = lastLine > 0 && record.line > lastLine + 1;
            take(place, row,
                 apart ? std::string_view(afterLast, std::to_address(record.text.begin())) : std::string_view());
            afterLast = std::to_address(record.text.end());
            lastLine = records.place().number();
        }
    }
    thousands.check(start_);
}

} // namespace depletion
