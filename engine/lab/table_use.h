#pragma once

#include "engine/formats/data_table.h"
#include "engine/lab/units.h"

namespace depletion {

/// What the columns of a table mean, and how it is laid over the curve.
struct TableUse {
    /// As the unit of the error.
    static constexpr std::size_t thatOfW = 1000;

    std::size_t distanceColumn = 0;
    std::size_t potentialColumn = 1;
    std::optional<std::size_t> errorColumn{};
    bool isGap = false; ///< between the surfaces, not between the centres
    /// Places in `lengthUnits` and `energyUnits`. Each is empty while the user has to be asked.
    std::optional<std::size_t> lengthUnit = 0;
    std::optional<std::size_t> energyUnit = 0;
    std::optional<std::size_t> errorUnit = thatOfW;
    std::size_t curve = 0;       ///< among `curvesIn` the table
    double shiftInDistance = 0;  ///< nm, added to the table
    double shiftInPotential = 0; ///< kT
    double blur = 0;             ///< nm, the standard deviation of the tracking error

    bool operator==(const TableUse&) const = default;
};

/// The columns by their titles, or else by their order, and `withLikelyUnits`.
TableUse likelyUse(const DataTable& table, const Sample& sample);
/// The units that the file states for these columns. Where it states none, they follow the sizes of the numbers.
TableUse withLikelyUnits(const DataTable& table, TableUse use, const Sample& sample);

struct TableCurve {
    std::string name{}; ///< "q = 0.5, eta = 0.2"
    std::vector<std::size_t> rows{};
};

/// At least one. A series has several, and columns that tell them apart.
std::vector<TableCurve> curvesIn(const DataTable& table, const TableUse& use);

} // namespace depletion
