#include "engine/io/lammps_table.h"

#include "engine/io/results_file.h"
#include "engine/lab/consequences.h"
#include "engine/settings/input_error.h"
#include "engine/settings/request.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace depletion {
namespace {

/// In σb. LAMMPS aborts on a pair that is any closer, and a random start may well have a close one.
constexpr double innermost = 0.01;

/// W (kT) and −dW/dr (kT/σs) at a gap (σs).
struct Row {
    double gap = 0;
    double energy = 0;
    double force = 0;
};

/// Of the cubic that has the energies and the forces of both ends, so that the force is continuous.
Row between(const Row& from, const Row& to, double share) {
    const double length = to.gap - from.gap;
    const double rise = to.energy - from.energy;
    const double linear = -from.force * length;
    const double square = 3 * rise + (2 * from.force + to.force) * length;
    const double cube = rise - linear - square;
    return {from.gap + share * length, from.energy + share * (linear + share * (square + share * cube)),
            -(linear + share * (2 * square + 3 * share * cube)) / length};
}

/// The measured points, and one more, half a σs further, at which W has been brought to 0.
std::vector<Row> knotsOf(const MeasuredCurve& curve) {
    std::vector<Row> knots;
    for (std::size_t point = 0; point < curve.gaps().size(); ++point) {
        const double gap = curve.gaps()[point];
        knots.push_back({gap, curve.values()[point], curve.sum(curve.forceWeights(gap)).value.value()});
    }
    knots.push_back({knots.back().gap + 0.5});
    return knots;
}

/// How far a pair sinks into the core, on average, in σs: a twentieth of the distance over which exp(−W) falls by e
/// outside it, and at most 0.005.
double coreWidth(const Row& contact) {
    return 0.05 / std::max(10.0, std::abs(contact.force));
}

std::vector<Row> rowsOf(const std::vector<Row>& knots, double q) {
    const Row& contact = knots.front();
    const double width = coreWidth(contact);
    const double stiffness = std::numbers::pi / (4 * width * width);
    const double deepest = (1 - innermost) / q;
    std::vector<Row> rows;
    // LAMMPS lays splines through the rows, so they crowd around contact, where the curvature jumps.
    for (double depth = 0; depth < deepest;) {
        depth = std::min(deepest, 1.1 * depth + width / 20);
        rows.push_back({-depth, contact.energy + depth * (contact.force + stiffness * depth),
                        contact.force + 2 * stiffness * depth});
    }
    std::ranges::reverse(rows);
    for (std::size_t knot = 0; knot + 1 < knots.size(); ++knot) {
        const double length = knots[knot + 1].gap - knots[knot].gap;
        for (double along = 0, step = 0; along < length - step / 2; along += step) {
            rows.push_back(between(knots[knot], knots[knot + 1], along / length));
            step = std::min(0.01, 0.1 * rows.back().gap + width / 20);
        }
    }
    rows.push_back(knots.back());
    return rows;
}

} // namespace

std::string lammpsTable(const MeasuredCurve& curve) {
    const Mixture& mixture = curve.mixture();
    if (const auto missing = missingSeparations(Theories(mixture), curve.gaps()); !missing.empty()) {
        throw InputError(
            "r", fmt::format("A table needs converged points from contact to where W has decayed. Go on with the "
                             "run until it has them at r = {}.",
                             formatSetting(missing)));
    }
    const std::vector<Row> knots = knotsOf(curve);
    const std::vector<Row> rows = rowsOf(knots, mixture.q);
    const double cutoff = 1 + mixture.q * rows.back().gap;
    const double width = mixture.q * coreWidth(knots.front());
    // LAMMPS samples the table again, evenly in r². This puts ten of its points into the core's width.
    const double points = 1000 * std::ceil(cutoff * cutoff / (0.2 * width) / 1000);
    std::string text = fmt::format(
        "# UNITS: lj\n"
        "# The depletion potential for q = {}, eta = {} and {} depletants, by Depletion Lab {}.\n"
        "# The columns are: index, r in big diameters, W in kT, and the force -dW/dr.\n"
        "# Inside r = 1 a parabola stands in for the hard core. At a mass and a temperature of 1, use:\n"
        "#\n#     pair_style table linear {:.0f}\n#     pair_coeff * * THIS_FILE DEPLETION {:.10g}\n#     timestep "
        "{:.1g}\n"
        "\nDEPLETION\nN {}\n\n",
        mixture.q, mixture.eta, nameOf(mixture.depletant), version(), points, cutoff, width / 10, rows.size());
    for (std::size_t index = 0; index < rows.size(); ++index) {
        const Row& row = rows[index];
        text += fmt::format("{} {:.10g} {:.12g} {:.12g}\n", index + 1, 1 + mixture.q * row.gap, row.energy,
                            row.force / mixture.q);
    }
    return text;
}

} // namespace depletion
