#include "engine/formats/column_names.h"

#include "engine/base/files.h"
#include "engine/base/input_error.h"
#include "engine/base/numbers.h"
#include "engine/base/text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

namespace depletion {
namespace {

constexpr std::size_t rowsBeyondChance = 8;

struct Synonyms {
    std::string_view name;
    std::string_view titles; ///< the plainest first
};

constexpr std::array synonyms{
    Synonyms{"x", "x xu posx positionx xpos xposition rx"},
    Synonyms{"y", "y yu posy positiony ypos yposition ry"},
    Synonyms{"z", "z zu posz positionz zpos zposition rz"},
    Synonyms{"xs", "xs xsu"},
    Synonyms{"ys", "ys ysu"},
    Synonyms{"zs", "zs zsu"},
    Synonyms{"id", "id particleid atomid tag particle index"},
    Synonyms{"type", "type typelabel element species symbol typeid particletype kind name"},
    Synonyms{"diameter", "diameter diameters diam"},
    Synonyms{"radius", "radius radii rad"},
    Synonyms{"frame", "frame timestep step sweep iteration iter cycle snapshot"},
};

/// A column has one job: "xs" has that of "x", and "radius" that of "diameter".
std::string_view jobOf(std::string_view name) {
    if (isOneOf(name, "xs ys zs")) {
        return name.substr(0, 1);
    }
    return name == "radius" ? "diameter" : name;
}

std::size_t startOfUnit(const std::string& lower) {
    const std::size_t last = lower.find_last_of("_ ");
    const bool suffix = last != std::string::npos && isOneOf(lower.substr(last + 1), "nm um μm mm m px sigma");
    return std::min({lower.find_first_of("([/"), suffix ? last : lower.size(), lower.size()});
}

std::string lettersOf(std::string text) {
    std::erase_if(text, [](char sign) { return std::string_view(" _.-/()[]").find(sign) != std::string_view::npos; });
    return text;
}

std::string nameOfTitle(std::string_view title) {
    const std::string lower = lowerCase(withPlainSigns(title));
    const std::string name = lettersOf(lower.substr(0, startOfUnit(lower)));
    return isOneOf(name, "x y z") && isOneOf(unitOfTitle(title), "l lx ly lz box") ? name + 's' : name;
}

} // namespace

std::string unitOfTitle(std::string_view title) {
    const std::string lower = lowerCase(withPlainSigns(title));
    return lettersOf(lower.substr(startOfUnit(lower)));
}

ColumnNames columnsTitled(std::span<const std::string_view> titles) {
    std::vector<std::string> plain;
    std::ranges::transform(titles, std::back_inserter(plain), nameOfTitle);
    ColumnNames names(titles.size(), std::string(skippedColumn));
    std::set<std::string_view> done;
    for (const auto& [name, spellings] : synonyms) {
        for (const std::string_view spelling : split(spellings, " ")) {
            if (done.contains(jobOf(name))) {
                break;
            }
            for (std::size_t column = 0; column < plain.size(); ++column) {
                if (plain[column] == spelling) {
                    names[column] = name;
                    done.insert(jobOf(name));
                }
            }
        }
    }
    return names;
}

bool givePlaces(const ColumnNames& names) {
    std::multiset<std::string_view> jobs;
    for (const std::string& name : names) {
        jobs.insert(jobOf(name));
    }
    jobs.erase(skippedColumn);
    return jobs.contains("x") && jobs.contains("y") && std::ranges::adjacent_find(jobs) == jobs.end();
}

bool leavesZOpen(std::span<const std::string_view> titles, const ColumnNames& names) {
    bool skips = false;
    for (std::size_t column = 0; column < names.size(); ++column) {
        skips = skips || (names[column] == skippedColumn && !titles[column].empty());
    }
    return skips && std::ranges::count(names, "z", jobOf) == 0;
}

ColumnNames parseColumns(std::string_view typed) {
    ColumnNames names;
    for (const std::string_view word : split(typed, ",; \t")) {
        if (!word.empty()) {
            const std::string name = columnsTitled({&word, 1}).front();
            if (name == skippedColumn && word != skippedColumn) {
                throw InputError("columns",
                                 fmt::format("columns must be a list of id, type, x, y, z, radius, diameter, "
                                             "frame, and _ for one to skip, not \"{}\".",
                                             word));
            }
            names.push_back(name);
        }
    }
    if (!givePlaces(names)) {
        throw InputError("columns", fmt::format("columns must name x and y, and nothing twice, not \"{}\".", typed));
    }
    return names;
}

std::string describeColumns(const ColumnNames& names) {
    const auto isRead = [](const std::string& name) { return name != skippedColumn; };
    const auto unread = std::ranges::find_if(names.rbegin(), names.rend(), isRead) - names.rbegin();
    return unread > 2 ? fmt::format("{} and {} not read", fmt::join(names.begin(), names.end() - unread, ","), unread)
                      : fmt::format("{}", fmt::join(names, ","));
}

void ColumnGuess::add(std::span<const std::string_view> row) {
    if (rows_++ == 0) {
        columns_.resize(row.size());
        blanksInType_ = !row.empty() && row.front().find(' ') != std::string_view::npos;
    }
    for (std::size_t at = 0; at < std::min(row.size(), columns_.size()); ++at) {
        Column& column = columns_[at];
        const std::optional<double> value = readReal(row[at]);
        // A later text among numbers is a fault of that row, and so is a coordinate that is not finite.
        column.text = column.text || (rows_ == 1 && !value && (at == 0 || !readPlainReal(row[at])));
        column.fractions = column.fractions || (value && *value != std::round(*value));
        column.negative = column.negative || value < 0.0;
        column.digitsOnly = column.digitsOnly && readPlainInteger(row[at]);
        if (value && column.some.size() <= fewSizes) {
            column.some.insert(*value);
        }
        if (value && at < 2 && !column.fractions) {
            column.values.push_back(*value);
        }
    }
}

bool ColumnGuess::settled() const {
    const std::size_t first = columns_.size() > 3 ? 1 : 0;
    return rows_ > 0 &&
           (columns_.size() < 3 || columns_[first].text || (columns_[first].fractions && (first > 0 || !mayBeSize(2))));
}

bool ColumnGuess::isLabel(std::size_t column) const {
    // NumPy saves types as 1.0 and 2.0.
    const Column& it = columns_[column];
    return it.text || (!it.fractions && !it.negative && (it.digitsOnly || rows_ >= rowsBeyondChance));
}

bool ColumnGuess::allDiffer(std::size_t column) const {
    const std::vector<double>& values = columns_[column].values;
    return values.size() > 1 && std::set(values.begin(), values.end()).size() == values.size();
}

bool ColumnGuess::mayBeSize(std::size_t column) const {
    const std::set<double>& some = columns_[column].some;
    return !some.empty() && some.size() <= fewSizes && *some.begin() > 0;
}

bool ColumnGuess::mayBePlace(std::size_t first) const {
    return columns_[first].fractions && columns_[first + 1].fractions;
}

/// The readings between which the user must choose.
const char* ColumnGuess::doubt() const {
    const std::size_t width = columns_.size();
    if (width == 3) {
        const bool discs = columns_[0].text ? blanksInType_ : isLabel(0) && mayBePlace(1);
        const bool sized =
            !columns_[0].text && mayBeSize(2) && rows_ >= rowsBeyondChance && columns_[0].some.size() > fewSizes;
        const char* unlessTyped = sized ? "x,y,z, or x,y,radius for discs" : nullptr;
        return discs ? "x,y,z, or type,x,y for discs" : unlessTyped;
    }
    if (columns_[0].fractions) {
        return width == 4 ? "x,y,z,radius or x,y,z,diameter or x,y,z,_" : "x,y,z and then others";
    }
    const bool twoLabels = columns_[1].text || (isLabel(1) && mayBePlace(2));
    if (twoLabels && width > 4) {
        return "id,type,x,y,z or type,x,y,z,_";
    }
    if (columns_[1].text || (twoLabels && !columns_[0].text && (allDiffer(0) || allDiffer(1)))) {
        return "type,x,y,z, or id,type,x,y for discs";
    }
    if (xyz_ || (columns_[0].text && width == 4)) {
        return nullptr;
    }
    return width == 4 ? "id,x,y,z or type,x,y,z or x,y,z,radius" : "type,x,y,z,radius or x,y,z and then others";
}

ColumnNames ColumnGuess::names(const std::string& source) const {
    const std::size_t width = columns_.size();
    if (const char* readings = width < 3 ? nullptr : doubt()) {
        throw InputError("columns", fmt::format("{} does not say what its {} columns hold. Name them: they may be {}.",
                                                source, width, readings));
    }
    if (width == 2 && !columns_[0].text) {
        return {"x", "y"};
    }
    if (width == 3) {
        return columns_[0].text ? ColumnNames{"type", "x", "y"} : ColumnNames{"x", "y", "z"};
    }
    return {"type", "x", "y", "z"};
}

} // namespace depletion
