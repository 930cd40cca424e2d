#include "engine/formats/title_rows.h"

#include "engine/base/numbers.h"
#include "engine/base/text.h"

#include <optional>

namespace depletion {
namespace {

using Titles = std::vector<std::string>;

constexpr std::size_t mostTitleRows = 4;

/// The words of "h (nm) U / kT error in eV", with each unit beside its name.
Titles wordsWithUnits(std::string_view line) {
    Titles titles;
    std::ptrdiff_t depth = 0;
    bool unitFollows = false;
    for (const std::string_view word : fieldsOf(line)) {
        const bool joint = word == "/" || word == "in";
        if (!titles.empty() && (depth > 0 || unitFollows || joint || word.find_first_of("([/") == 0)) {
            titles.back().append(" ").append(word);
        } else {
            titles.emplace_back(word);
        }
        const auto count = [word](char letter) { return std::ranges::count(word, letter); };
        depth += count('(') + count('[') - count(')') - count(']');
        unitFollows = joint;
    }
    return titles;
}

Titles cutBy(std::string_view line, char delimiter) {
    if (delimiter == ' ') {
        const Titles words = wordsWithUnits(line);
        const auto isNumber = [](const std::string& word) { return readReal(word).has_value(); };
        return std::ranges::any_of(words, isNumber) ? Titles() : words; // a sentence
    }
    Record record;
    Records({line, {}}, delimiter).next(record);
    return record.fields;
}

/// What the rows of numbers ask of a line of titles.
class Fit {
public:
    Fit(std::span<const Record> rows, char delimiter, std::size_t width) : delimiter_(delimiter), width_(width) {
        std::optional<std::int64_t> next;
        bool counts = delimiter == ' ' || delimiter == '\t';
        for (const Record& row : rows) {
            if (row.fields.size() == width) {
                filled_ = std::max(filled_, filledIn(row.fields).size());
                const std::optional<std::int64_t> number = readPlainInteger(row.fields.front());
                counts = counts && number && (next ? number == next : number == 0 || number == 1);
                next = counts ? *number + 1 : 0;
            }
        }
        rowsAreNamed_ = counts || rows.front().text.starts_with('"');
    }

    /// Titles need not have the rows' own delimiter, but have that of the titles below them.
    std::optional<Titles> titlesIn(const Record& record) {
        if (auto titles = fitted(delimiter_ == ' ' ? Titles() : record.fields, true)) {
            ofTitles_ = delimiter_;
            return titles;
        }
        const std::string_view line = withoutCommentSign(record.text);
        const std::size_t colon = line.find_first_of(":=");
        const bool introduced = colon != std::string_view::npos &&
                                isOneOf(lowerCase(trimmed(line.substr(0, colon))), "columns cols fields format units");
        for (const char delimiter : {delimiter_ == ' ' ? '\t' : delimiter_, '\t', ';', '|', ',', ' '}) {
            auto titles = fitted(cutBy(introduced ? line.substr(colon + 1) : line, delimiter), false);
            if (titles && (introduced || ofTitles_ == 0 || ofTitles_ == delimiter)) {
                ofTitles_ = delimiter;
                return titles;
            }
        }
        return {};
    }

private:
    std::optional<Titles> fitted(Titles titles, bool mayBeWider) const {
        // R and pandas give the names of the rows no title.
        if (rowsAreNamed_ && (titles.size() + 1 == filled_ || (titles.size() + 1 == width_ && titles.back().empty()))) {
            titles.emplace(titles.begin());
        }
        if (titles.size() < filled_ || (titles.size() > width_ && !mayBeWider)) {
            return {};
        }
        titles.resize(width_);
        return std::ssize(titles) - std::ranges::count(titles, "") < 2 ? std::nullopt : std::optional(titles);
    }

    char delimiter_;
    char ofTitles_ = 0; ///< once there are any
    std::size_t width_;
    std::size_t filled_ = 0; ///< the columns up to the last that is ever used
    bool rowsAreNamed_ = false;
};

/// Grace's files, such as those of GROMACS, have `@ xaxis label "r (nm)"`.
Titles axisLabels(std::span<const Record> above, std::size_t width) {
    Titles titles;
    for (const Record& record : above) {
        const std::vector<std::string_view> words = fieldsOf(withoutCommentSign(record.text));
        if (words.size() == 3 && isOneOf(words[0], "xaxis yaxis") && words[1] == "label") {
            titles.resize(width);
            titles[words[0] == "xaxis" ? 0 : 1] = words[2];
        } else if (words.size() == 2 && lowerCase(words[0]) == "type" && words[1] == "xydy" && width > 2) {
            titles.resize(width);
            titles[2] = "error";
        }
    }
    return titles;
}

} // namespace

std::vector<Titles> titleRowsOf(std::span<const Record> above, std::span<const Record> rows, char delimiter,
                                std::size_t width) {
    if (Titles labels = axisLabels(above, width); !labels.empty()) {
        return {labels};
    }
    Fit fit(rows, delimiter, width);
    std::vector<Titles> titleRows;
    bool inComments = true;
    for (auto record = above.rbegin(); record != above.rend() && titleRows.size() < mostTitleRows; ++record) {
        const std::optional<Titles> titles = inComments || !record->isComment() ? fit.titlesIn(*record) : std::nullopt;
        if (titles) {
            titleRows.insert(titleRows.begin(), *titles);
            inComments = record->isComment();
        } else if (!titleRows.empty()) {
            break;
        }
    }
    return titleRows;
}

} // namespace depletion
