#include "engine/base/input_error.h"
#include "engine/base/numbers.h"
#include "engine/base/text.h"
#include "engine/formats/table_file.h"
#include "engine/settings/potentials.h"

#include <fmt/format.h>

#include <cmath>

namespace depletion {
namespace {

constexpr std::size_t mostRows = 20'000;
/// In kT: what may be left at the last row, and what is as good as a core.
constexpr double nearZero = 0.05;
constexpr double impenetrable = 30;
constexpr double widestCore = 2; ///< σs

/// `where` names a row in a message. Those inside the deepest core that there can be are left out.
template <class Where>
std::vector<double> checkedRows(const std::string& key, std::vector<Parameters::Row> rows, const std::string& source,
                                Where where) {
    const auto refuse = [&](const std::string& place, const std::string& why) {
        throw InputError(key, place + ": " + why);
    };
    if (rows.size() < 2 || rows.size() > mostRows) {
        refuse(source, fmt::format("a potential needs from 2 to {} rows, not {}.", mostRows, rows.size()));
    }
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (!std::isfinite(rows[i].gap) || !(std::abs(rows[i].energy) < 1e100)) {
            refuse(where(i), "s and u must be finite. u is infinite only below the first row.");
        }
        if (i > 0 && rows[i].gap < rows[i - 1].gap) {
            refuse(where(i), fmt::format("the rows must be sorted by rising s, but {} follows {}.", rows[i].gap,
                                         rows[i - 1].gap));
        }
        if (rows[i].energy < -Potential::deepestWell) {
            refuse(where(i), fmt::format("u = {} is below −{} kT, where nothing would ever come loose. Is it in kT?",
                                         rows[i].energy, Potential::deepestWell));
        }
    }
    if (std::abs(rows.back().energy) > nearZero) {
        refuse(where(rows.size() - 1), fmt::format("the table must end near u = 0, within {} kT, not at {}. For a "
                                                   "step, add a row with the same s and u = 0.",
                                                   nearZero, rows.back().energy));
    }
    while (rows.size() > 2 && rows.back().energy == 0 && rows[rows.size() - 2].energy == 0) {
        rows.pop_back();
    }
    const auto first = std::ranges::lower_bound(rows, Potential::lowestCore, {}, &Parameters::Row::gap);
    if (first != rows.begin() && (rows.end() - first < 2 || first->energy < impenetrable)) {
        refuse(source, fmt::format("the table has no core. It must begin at s = {} or later, or be above {} kT there.",
                                   Potential::lowestCore, impenetrable));
    }
    if (first->gap > widestCore || rows.back().gap > Potential::longestReach || rows.back().gap - first->gap < 0.01) {
        refuse(source, fmt::format("s runs from {} to {}. It is the gap between the surfaces in σs, and must begin by "
                                   "{}, span 0.01 or more, and end by {}.",
                                   first->gap, rows.back().gap, widestCore, Potential::longestReach));
    }
    std::vector<double> values;
    std::for_each(first, rows.end(),
                  [&values](Parameters::Row row) { values.insert(values.end(), {row.gap, row.energy}); });
    return values;
}

/// "s" of "s / σs" and of "S (sigma)".
std::string symbolOf(const std::string& title) {
    return lowerCase(title.substr(0, title.find_first_of(" /([_,")));
}

/// Of s and of u: by their titles, or else the only two.
std::array<std::size_t, 2> potentialColumns(const std::string& key, const DataTable& table) {
    const auto titled = [&table](std::initializer_list<std::string_view> symbols) {
        return static_cast<std::size_t>(std::ranges::find_if(table.titles,
                                                             [&](const std::string& title) {
                                                                 return std::ranges::count(symbols, symbolOf(title)) >
                                                                        0;
                                                             }) -
                                        table.titles.begin());
    };
    const std::size_t none = table.titles.size();
    const std::size_t gap = titled({"s", "gap", "h"});
    const std::size_t energy = titled({"u", "energy", "v", "potential"});
    if (const std::size_t distance = titled({"r", "distance"}); gap == none && distance != none) {
        throw InputError(key, fmt::format("{}: the column \"{}\" looks like a distance of the centres. Give the gap s "
                                          "between the surfaces, and name it s.",
                                          table.source, table.titles[distance]));
    }
    if (none == 2) {
        return gap == 1 || energy == 0 ? std::array<std::size_t, 2>{1, 0} : std::array<std::size_t, 2>{0, 1};
    }
    if (gap == none || energy == none) {
        throw InputError(key, fmt::format("{} must have two columns, or else two that are named s and u. It has {}.",
                                          table.source, none));
    }
    return {gap, energy};
}

void checkTitles(const std::string& key, const DataTable& table, std::size_t gap, std::size_t energy) {
    // A first row with one bad cell passes for a row of titles, and to lose it would move the core.
    const auto endsInNumber = [&table](std::size_t column) {
        const std::string& title = table.titles[column];
        const std::size_t open = title.rfind('(');
        return open != std::string::npos && title.ends_with(')') &&
               readReal(title.substr(open + 1, title.size() - open - 2));
    };
    if (endsInNumber(gap) || endsInNumber(energy) || table.titles[gap].empty() != table.titles[energy].empty()) {
        throw InputError(key, fmt::format("{}: the row above line {} is neither two numbers nor two titles.",
                                          table.source, table.rows.front().line));
    }
    for (const std::size_t column : {gap, energy}) {
        const std::string title = lowerCase(table.titles[column]);
        for (const char* unit : {"nm", "µm", "μm", "Å", "å", "/mol", "ev)", "ev]"}) {
            if (title.find(unit) != std::string::npos) {
                throw InputError(key, fmt::format("{}: the column \"{}\" must be in {}.", table.source,
                                                  table.titles[column], column == gap ? "small diameters σs" : "kT"));
            }
        }
    }
}

} // namespace

std::vector<double> checkedPotentialTable(const std::string& key, const std::vector<double>& values) {
    if (values.size() % 2 != 0) {
        throw InputError(key, fmt::format("{} must hold pairs of s and u, not {} numbers.", key, values.size()));
    }
    std::vector<Parameters::Row> rows;
    for (std::size_t i = 0; i < values.size(); i += 2) {
        rows.push_back({values[i], values[i + 1]});
    }
    return checkedRows(key, rows, key, [&key](std::size_t row) { return fmt::format("{}, row {}", key, row + 1); });
}

std::vector<double> readPotentialTable(const std::string& key, const std::filesystem::path& file) {
    DataTable table;
    try {
        table = readTableFile(file);
    } catch (const InputError& error) {
        throw InputError(key, error.what());
    }
    const auto [gap, energy] = potentialColumns(key, table);
    checkTitles(key, table, gap, energy);
    std::vector<Parameters::Row> rows;
    std::vector<std::string> places;
    for (const DataTable::Row& row : table.rows) {
        const DataTable::Cell& u = row.cells[energy];
        places.push_back(fmt::format("{}, line {}", table.source, row.line));
        if (!row.cells[gap].value || !u.value) {
            throw InputError(
                key,
                fmt::format("{}: {} is not a finite number.{}", places.back(), u.value ? "s" : "u",
                            u.value || !rows.empty() ? "" : " Leave out the core: below the first row u is infinite."));
        }
        rows.push_back({*row.cells[gap].value, *u.value});
    }
    return checkedRows(key, rows, table.source, [&places](std::size_t row) { return places[row]; });
}

} // namespace depletion
