#pragma once

// A measured table of r and W, beside our curve.

#include "engine/formats/data_table.h"
#include "engine/lab/consequences.h"

namespace depletion {

enum class LengthUnit { nanometre, micrometre, metre, bigDiameter, smallDiameter };
enum class EnergyUnit { kT, zeptojoule, joule, electronvolt, kilojoulePerMole };

/// What the columns of a table mean, and how it is laid over the curve.
struct TableUse {
    std::size_t distanceColumn = 0;
    std::size_t potentialColumn = 1;
    std::optional<std::size_t> errorColumn{};
    bool isGap = false; ///< between the surfaces, not between the centres
    LengthUnit lengthUnit = LengthUnit::nanometre;
    EnergyUnit energyUnit = EnergyUnit::kT;
    double shiftInDistance = 0;  ///< nm, added to the table
    double shiftInPotential = 0; ///< kT
    double blur = 0;             ///< nm, the standard deviation of the tracking error

    bool operator==(const TableUse&) const = default;
};

/// From the titles of the columns, and from the sizes of the numbers. It is only a first choice, for a form.
TableUse likelyUse(const DataTable& table, const Sample& sample);

/// −ln of our exp(−W), which is 0 inside contact, after a Gaussian blur. Both lengths are in σs. Empty where B is
/// (nearly) never seen. If there are `slopes`, it adds those with respect to the curve's points.
std::optional<double> blurredPotential(const MeasuredCurve& curve, double gap, double blur,
                                       MeasuredCurve::Weights* slopes = nullptr);

struct TableComparison {
    struct Row {
        double gap = 0;       ///< nm
        double potential = 0; ///< kT
        std::optional<double> error{};
        /// The table's W less ours. Empty inside contact, and while there is no curve.
        std::optional<double> residual{};
    };

    /// Ascending.
    std::vector<Row> rows{};
    std::size_t incomplete = 0; ///< rows left out for an empty cell
    std::size_t compared = 0;   ///< rows that have a residual
    double rmsResidual = 0;
    /// It allows for our own errors and their correlation. Empty unless each row compared has an error above 0.
    std::optional<double> chiSquared{};
};

/// `curve` may be null. Throws InputError, with the line, for a cell in use that holds text or a negative error.
TableComparison compareTable(const DataTable& table, const TableUse& use, const Sample& sample,
                             const MeasuredCurve* curve);

} // namespace depletion
