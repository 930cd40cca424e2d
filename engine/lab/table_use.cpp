#include "engine/lab/table_use.h"

#include "engine/base/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <regex>
#include <set>

namespace depletion {
namespace {

bool titleSays(const std::string& title, std::string_view words) {
    return std::ranges::any_of(wordsOfTitle(title), [words](const std::string& word) { return isOneOf(word, words); });
}

std::vector<double> valuesIn(const DataTable& table, std::size_t column) {
    std::vector<double> values;
    for (const DataTable::Row& row : table.rows) {
        if (const std::optional<double> value = row.cells[column].value) {
            values.push_back(*value);
        }
    }
    return values;
}

double largestIn(const DataTable& table, std::size_t column) {
    double largest = 0;
    for (const double value : valuesIn(table, column)) {
        largest = std::max(largest, std::abs(value));
    }
    return largest;
}

/// Whether it only numbers the rows. Without any titles, that takes a next column which looks like distances.
bool isRowIndex(const DataTable& table, std::size_t column, std::size_t next) {
    const std::string& title = table.titles[column];
    if (!title.empty()) {
        return wordsOfTitle(title).size() <= 1 && titleSays(title, "i n no nr index idx row id bin point unnamed");
    }
    if (!table.titles[next].empty()) {
        return true;
    }
    const std::vector<double> values = valuesIn(table, column);
    const std::vector<double> beside = valuesIn(table, next);
    return values.size() > 2 && (values.front() == 0 || values.front() == 1) && !beside.empty() &&
           beside.front() >= 0 &&
           std::ranges::adjacent_find(values, [](double a, double b) { return b != a + 1; }) == values.end() &&
           std::ranges::adjacent_find(beside, std::greater_equal()) == beside.end();
}

/// Those that our own files of a series have.
bool namesCurves(const std::string& title) {
    return isOneOf(lowerCase(title), "q eta η size_a method series");
}

bool isErrorOfDistance(const std::string& title) {
    return titleSays(title, errorWords) && !titleSays(title, potentialWords) &&
           (titleSays(title, distanceWords) || unitIn(title, lengthUnits({})).known);
}

/// Also if they are missing or mistyped, or else another column would be taken for it.
bool isMeantForNumbers(const DataTable& table, std::size_t column) {
    const std::string& title = table.titles[column];
    const std::string& first = table.rows.front().cells[column].text;
    return !valuesIn(table, column).empty() || titleSays(title, distanceWords) || titleSays(title, potentialWords) ||
           unitIn(title, lengthUnits({})).known || unitIn(title, energyUnits({})).known ||
           (!first.empty() && first.find_first_not_of("0123456789.,+-() ") == std::string::npos);
}

TableUse likelyColumns(const DataTable& table) {
    std::vector<std::size_t> free;
    for (std::size_t column = 0; column < table.titles.size(); ++column) {
        if (isMeantForNumbers(table, column) && !namesCurves(table.titles[column])) {
            free.push_back(column);
        }
    }
    if (free.size() > 2 && isRowIndex(table, free[0], free[1])) {
        free.erase(free.begin());
    }
    const auto takeIf = [&](std::optional<std::size_t>& column, const auto& suits) {
        const auto found = std::ranges::find_if(free, [&](std::size_t at) { return suits(table.titles[at]); });
        if (!column && found != free.end()) {
            column = *found;
            free.erase(found);
        }
    };
    const auto saying = [](std::string_view words) {
        return [words](const std::string& title) { return titleSays(title, words); };
    };
    const auto measuredIn = [](const std::vector<MeasuringUnit>& units) {
        return [units](const std::string& title) { return unitIn(title, units).known.has_value(); };
    };
    TableUse use;
    std::optional<std::size_t> distance;
    std::optional<std::size_t> potential;
    std::erase_if(free, [&](std::size_t at) { return isErrorOfDistance(table.titles[at]); });
    // Beside a distance alone, ΔU is the potential.
    takeIf(use.errorColumn, saying(free.size() > 2 ? errorWords : "err error errors uncertainty fehler"));
    takeIf(distance, saying(distanceWords));
    takeIf(potential, saying(potentialWords));
    takeIf(potential, measuredIn(energyUnits({})));
    takeIf(distance, measuredIn(lengthUnits({})));
    takeIf(distance, saying(heightWords));
    takeIf(potential, saying(otherPotentialWords));
    for (std::optional<std::size_t>* column : {&distance, &potential}) {
        takeIf(*column, [](const std::string& /*title*/) { return true; });
    }
    use.distanceColumn = distance.value_or(0);
    use.potentialColumn = potential.value_or(1);
    if (free.size() == 1 && std::ranges::all_of(table.titles, &std::string::empty)) {
        use.errorColumn = free.front();
    }
    return use;
}

/// A guess stands only if the text above the table names no other unit.
std::optional<std::size_t> likelyUnit(const DataTable& table, std::size_t column,
                                      const std::vector<MeasuringUnit>& units, std::string_view guessed) {
    if (const StatedUnit unit = unitIn(table.titles[column], units); unit.stated) {
        return unit.known;
    }
    const std::size_t guess = std::ranges::find(units, guessed, &MeasuringUnit::name) - units.begin();
    std::vector<std::size_t> named = unitsNamedIn(table.preamble, units);
    std::erase(named, guess);
    return named.empty() || titleSays(table.titles[column], "βw βu βv beta betaw betau") ? std::optional(guess)
                                                                                         : std::nullopt;
}

std::string textOf(const DataTable::Cell& cell) {
    return cell.value ? fmt::to_string(*cell.value) : cell.text;
}

std::vector<TableCurve> curvesBy(const DataTable& table, std::span<const std::size_t> keys) {
    std::vector<TableCurve> curves;
    std::map<std::string, std::size_t> places;
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
        std::string name;
        for (const std::size_t key : keys) {
            name += fmt::format("{}{} = {}", name.empty() ? "" : ", ", table.nameOf(key),
                                textOf(table.rows[row].cells[key]));
        }
        const auto [place, isNew] = places.try_emplace(name, curves.size());
        if (isNew) {
            curves.push_back({name});
        }
        curves[place->second].rows.push_back(row);
    }
    return curves;
}

} // namespace

TableUse likelyUse(const DataTable& table, const Sample& sample) {
    return withLikelyUnits(table, likelyColumns(table), sample);
}

TableUse withLikelyUnits(const DataTable& table, TableUse use, const Sample& sample) {
    const std::vector<MeasuringUnit> lengths = lengthUnits(sample);
    const std::vector<MeasuringUnit> energies = energyUnits(sample);
    const double furthest = largestIn(table, use.distanceColumn);
    const char* small = furthest < 1e-3 ? "m" : "µm";
    use.lengthUnit = likelyUnit(table, use.distanceColumn, lengths, furthest < 20 ? small : "nm");
    const double deepest = largestIn(table, use.potentialColumn);
    use.energyUnit = likelyUnit(table, use.potentialColumn, energies, deepest > 0 && deepest < 1e-15 ? "J" : "kT");
    const StatedUnit ofError = use.errorColumn ? unitIn(table.titles[*use.errorColumn], energies) : StatedUnit();
    const bool asW = !ofError.stated || (ofError.known ? ofError.known == use.energyUnit : !use.energyUnit);
    use.errorUnit = asW ? TableUse::thatOfW : ofError.known;
    static const std::regex lessContact("^r ?(-|−) ?(σ|sigma|d\\b|2)", std::regex::icase);
    use.isGap = titleSays(table.titles[use.distanceColumn], "h gap surface") ||
                std::regex_search(table.titles[use.distanceColumn], lessContact) ||
                (use.lengthUnit && furthest * lengths[*use.lengthUnit].size < sample.contact * sample.bigDiameter);
    return use;
}

std::vector<TableCurve> curvesIn(const DataTable& table, const TableUse& use) {
    std::vector<std::size_t> others;
    std::vector<std::size_t> keys;
    for (std::size_t column = 0; column < table.titles.size(); ++column) {
        if (column != use.distanceColumn && column != use.potentialColumn && column != use.errorColumn) {
            (namesCurves(table.titles[column]) ? keys : others).push_back(column);
        }
    }
    const auto hasEachDistanceOnce = [&](const TableCurve& curve) {
        std::set<double> distances;
        return std::ranges::all_of(curve.rows, [&](std::size_t row) {
            const std::optional<double> distance = table.rows[row].cells[use.distanceColumn].value;
            return !distance || distances.insert(*distance).second;
        });
    };
    std::erase_if(keys, [&](std::size_t key) { return curvesBy(table, {&key, 1}).size() == 1; });
    std::vector<TableCurve> curves = curvesBy(table, keys);
    if (std::ranges::all_of(curves, hasEachDistanceOnce)) {
        return curves;
    }
    // Distances come again, and one more column may say why.
    for (const std::size_t column : others) {
        keys.push_back(column);
        std::vector<TableCurve> finer = curvesBy(table, keys);
        if (2 * finer.size() <= table.rows.size() && std::ranges::all_of(finer, hasEachDistanceOnce)) {
            return finer;
        }
        keys.pop_back();
    }
    return curves;
}

} // namespace depletion
