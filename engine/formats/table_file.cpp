#include "engine/formats/table_file.h"

#include "engine/base/files.h"
#include "engine/base/input_error.h"
#include "engine/base/numbers.h"
#include "engine/base/text.h"
#include "engine/formats/lines.h"

#include <csv.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <span>

namespace depletion {
namespace {

constexpr std::uintmax_t mostBytes = 5'000'000;
constexpr std::size_t mostRows = 20'000;
constexpr std::size_t mostColumns = 200;

struct Record {
    std::size_t line = 0;
    std::vector<std::string> fields{};

    std::ptrdiff_t numbers() const {
        return std::ranges::count_if(fields, [](const std::string& field) { return readReal(field).has_value(); });
    }
    bool blank() const { return std::ranges::all_of(fields, &std::string::empty); }
    bool isComment() const { return fields.front().starts_with('#'); }
};

/// Those that are not blank. A space as the `delimiter` stands for any run of spaces and tabs.
std::vector<Record> recordsOf(std::string_view text, char delimiter) {
    std::vector<Record> records(1);
    const auto endField = [](void* letters, std::size_t count, void* target) {
        std::string field(trimmed({static_cast<const char*>(letters), count}));
        std::ranges::replace(field, '\n', ' ');
        static_cast<std::vector<Record>*>(target)->back().fields.push_back(std::move(field));
    };
    const auto endRecord = [](int /*terminator*/, void* target) {
        auto& all = *static_cast<std::vector<Record>*>(target);
        if (all.back().blank()) {
            all.pop_back();
        }
        all.emplace_back();
    };
    csv_parser parser{};
    csv_init(&parser, 0);
    csv_set_delim(&parser, delimiter);
    for (std::size_t number = 1; !text.empty() && records.size() <= 2 * mostRows; ++number) {
        const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
        text.remove_prefix(line.size());
        records.back().line = number;
        if (delimiter == ' ') {
            const std::vector<std::string_view> fields = fieldsOf(trimmed(line));
            records.back().fields.assign(fields.begin(), fields.end());
            endRecord(0, &records);
        } else {
            csv_parse(&parser, line.data(), line.size(), endField, endRecord, &records);
        }
    }
    csv_fini(&parser, endField, endRecord, &records);
    csv_free(&parser);
    records.pop_back();
    return records;
}

bool isData(const Record& record) {
    return record.numbers() >= 2 && !record.isComment();
}

/// By the delimiter that makes the most rows of numbers. A comma comes last, since it may be a decimal one.
std::vector<Record> bestRecords(std::string_view text) {
    std::vector<Record> best;
    std::ptrdiff_t most = 0;
    for (const char delimiter : {'\t', ';', '|', ' ', ','}) {
        std::vector<Record> records = recordsOf(text, delimiter);
        // "1.5, 2.5" has spaces too, but its titles are set apart by the commas.
        const auto rows = std::ranges::count_if(records, isData);
        const bool commaAndSpace =
            delimiter == ',' && rows == most && rows > 0 &&
            split(text, "\n")[std::ranges::find_if(records, isData)->line - 1].find(", ") != std::string_view::npos;
        if (rows > most || commaAndSpace) {
            best = std::move(records);
            most = rows;
        }
    }
    return best;
}

DataTable::Cell cellOf(const std::string& field) {
    if (const std::optional<double> value = readReal(field)) {
        return {value};
    }
    static constexpr std::array missing{"-",   "–",    "—",    "na",   "n/a",  "#n/a",    "#nv",   "nan",
                                        "inf", "-inf", "+inf", "null", "none", "#div/0!", "#num!", "infinity"};
    return {{}, std::ranges::find(missing, lowerCase(field)) == missing.end() ? field : ""};
}

/// The rows right above the data that have a field for more than one column: titles, and perhaps units below them.
std::vector<std::string> titlesOf(std::vector<Record> above, std::size_t columns) {
    std::vector<std::string> titles(columns);
    for (int rows = 0; rows < 2 && !above.empty(); ++rows, above.pop_back()) {
        std::vector<std::string>& fields = above.back().fields;
        if (above.back().isComment()) {
            fields.front() = trimmed(std::string_view(fields.front()).substr(1));
            fields.erase(fields.begin(), fields.begin() + (fields.front().empty() ? 1 : 0));
        }
        if (fields.size() != columns || std::ssize(fields) - std::ranges::count(fields, "") < 2) {
            break;
        }
        for (std::size_t column = 0; column < columns; ++column) {
            titles[column] = trimmed(fields[column] + ' ' + titles[column]);
        }
    }
    for (std::size_t column = 0; column < columns; ++column) {
        titles[column] = titles[column].empty() ? fmt::format("Column {}", column + 1) : titles[column];
    }
    return titles;
}

/// Whether a number such as "1,050" could be a thousand and fifty, in a file that shows no decimal comma for certain.
void refuseThousands(std::span<const Record> records, const std::string& source) {
    const Record* doubtful = nullptr;
    std::string_view example;
    bool points = false;
    bool commas = false;
    for (const Record& record : records) {
        for (const std::string& field : record.fields) {
            const std::size_t comma = field.find(',');
            if (!readReal(field)) {
                continue;
            }
            points = points || field.find('.') != std::string::npos;
            const bool grouped = comma != std::string::npos && field.size() == comma + 4 && comma <= 3 &&
                                 field.front() >= '1' && field.front() <= '9';
            commas = commas || (comma != std::string::npos && !grouped);
            if (grouped && doubtful == nullptr) {
                doubtful = &record;
                example = field;
            }
        }
    }
    if (doubtful != nullptr && (points || !commas)) {
        throw InputError("", fmt::format("{}, line {}: the comma in \"{}\" may set off thousands or decimals. Save the "
                                         "numbers with decimal points, and with no separator for thousands.",
                                         source, doubtful->line, example));
    }
}

} // namespace

DataTable parseTable(std::string_view text, const std::string& source) {
    const std::vector<Record> records = bestRecords(text);
    if (records.empty()) {
        throw InputError("", fmt::format("{} has no row with two numbers, such as a separation and W.", source));
    }
    // The width of most rows. A title above them may hold numbers too.
    std::map<std::size_t, std::size_t> widths;
    for (const Record& record : records) {
        widths[record.fields.size()] += isData(record) ? 1 : 0;
    }
    const std::size_t columns = std::ranges::max_element(widths, {}, [](const auto& width) {
                                    return std::pair(width.second, width.first);
                                })->first;
    const auto startsData = [columns](const Record& record) {
        const auto isText = [](const std::string& field) { return !cellOf(field).text.empty(); };
        const bool onlyNumbers = record.numbers() > 0 && std::ranges::none_of(record.fields, isText);
        return (isData(record) && record.fields.size() == columns) || (onlyNumbers && record.fields.size() > 1);
    };
    const auto first = std::ranges::find_if(records, startsData);
    if (records.end() - first > std::ptrdiff_t{mostRows} || columns > mostColumns) {
        throw InputError(
            "", fmt::format("{} is larger than the limit of {} rows and {} columns.", source, mostRows, mostColumns));
    }
    refuseThousands({first, records.end()}, source);

    DataTable table{source, titlesOf({records.begin(), first}, columns)};
    for (const Record& record : std::span(first, records.end())) {
        if (record.isComment() || record.numbers() == 0) {
            continue; // a note, or the titles again
        }
        if (std::any_of(record.fields.begin() + static_cast<std::ptrdiff_t>(std::min(columns, record.fields.size())),
                        record.fields.end(), [](const std::string& field) { return readReal(field).has_value(); })) {
            throw InputError("", fmt::format("{}, line {}: this row has {} fields, and most have {}. Is a comma used "
                                             "both for decimals and between columns?",
                                             source, record.line, record.fields.size(), columns));
        }
        DataTable::Row& row = table.rows.emplace_back(DataTable::Row{record.line});
        std::ranges::transform(record.fields, std::back_inserter(row.cells), cellOf);
        row.cells.resize(columns);
    }
    if (first != records.begin() && (first - 1)->fields.size() > 1 && (first - 1)->fields.size() < columns &&
        std::ranges::all_of(first->fields, [](const std::string& field) { return readInteger(field).has_value(); })) {
        throw InputError("", fmt::format("{}, line {}: this row has {} fields, under {} titles. Is a comma used both "
                                         "for decimals and between columns?",
                                         source, first->line, columns, (first - 1)->fields.size()));
    }
    return table;
}

bool isTableName(const std::filesystem::path& path) {
    const std::string ending = lowerCase(path.extension().string());
    return ending == ".csv" || ending == ".tsv";
}

DataTable readTableFile(const std::filesystem::path& path) {
    return parseTable(decodeText(readFile(path, mostBytes), path.string()), path.filename().string());
}

} // namespace depletion
