#include "engine/formats/records.h"

#include "engine/base/numbers.h"
#include "engine/base/text.h"

#include <csv.h>

namespace depletion {
namespace {

void freeParser(csv_parser* parser) {
    csv_free(parser);
    delete parser;
}

void endField(void* letters, std::size_t count, void* record) {
    std::string& field =
        static_cast<Record*>(record)->fields.emplace_back(trimmed({static_cast<const char*>(letters), count}));
    std::ranges::replace(field, '\n', ' ');
}

void endRecord(int /*terminator*/, void* record) {
    static_cast<Record*>(record)->quoteIsOpen = false;
}

/// Whether it begins with numbers, and so is no part of a quoted text.
bool beginsAsRow(std::string_view line, char delimiter) {
    const auto isNumber = [](std::string_view field) { return readReal(trimmed(field)).has_value(); };
    return std::ranges::count_if(split(line.substr(0, line.find('"')), {&delimiter, 1}), isNumber) >= 2;
}

} // namespace

std::span<const std::string> filledIn(std::span<const std::string> row) {
    while (!row.empty() && row.back().empty()) {
        row = row.first(row.size() - 1);
    }
    return row;
}

std::string_view withoutCommentSign(std::string_view line) {
    const std::string_view bare = trimmed(line);
    const bool isComment = bare.find_first_of("#@%!") == 0 || bare.starts_with("//");
    return isComment ? trimmed(bare.substr(std::min(bare.size(), bare.find_first_not_of(bare.front())))) : line;
}

Records::Records(Lines lines, char delimiter)
    : lines_(lines), delimiter_(delimiter), parser_(new csv_parser{}, freeParser) {
    csv_init(parser_.get(), 0);
    csv_set_delim(parser_.get(), delimiter);
}

/// libcsv's strict mode would refuse an inch sign, and miss a quote that a later one happens to close.
void Records::parse(std::string_view line, Record& record) {
    record.quoteIsOpen = true;
    while (true) {
        csv_parse(parser_.get(), line.data(), line.size(), endField, endRecord, &record);
        csv_parse(parser_.get(), "\n", 1, endField, endRecord, &record);
        if (!record.quoteIsOpen) {
            return;
        }
        if (lines_.atEnd() || beginsAsRow(lines_.peek(), delimiter_)) {
            csv_fini(parser_.get(), endField, nullptr, &record);
            return;
        }
        line = lines_.nextFilled();
    }
}

bool Records::next(Record& record) {
    while (!lines_.atEnd()) {
        record.text = lines_.nextUntrimmed();
        record.line = lines_.number();
        record.fields.clear();
        record.quoteIsOpen = false;
        if (withoutCommentSign(record.text).size() < record.text.size()) {
            return true;
        }
        const bool quotes = record.text.find('"') != std::string_view::npos;
        const std::string_view line = record.text.substr(0, quotes ? std::string_view::npos : record.text.find(" # "));
        if (delimiter_ == ' ') {
            const std::vector<std::string_view> fields = fieldsOf(line);
            record.fields.assign(fields.begin(), fields.end());
        } else if (!trimmed(line).empty()) {
            parse(line, record);
        }
        if (record.quoteIsOpen || !std::ranges::all_of(record.fields, &std::string::empty)) {
            // A spreadsheet puts a comment in quotes.
            record.fields.resize(record.fields.front().starts_with("# ") ? 0 : record.fields.size());
            return true;
        }
    }
    return false;
}

} // namespace depletion
