#include "engine/lab/experiment.h"

#include "engine/base/input_error.h"
#include "engine/base/text.h"

#include <Eigen/Dense>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <regex>

namespace depletion {
namespace {

/// In standard deviations. Further inside contact than this, an experiment sees only its outliers.
constexpr double deepestSeen = 4;

double nanometresIn(LengthUnit unit, const Sample& sample) {
    return std::array{1.0, 1e3, 1e9, sample.bigDiameter, sample.smallDiameter}.at(static_cast<std::size_t>(unit));
}

double kTIn(EnergyUnit unit, const Sample& sample) {
    const std::array zeptojoules{sample.kT(), 1.0, 1e21, 160.2176634, 1e24 / 6.02214076e23};
    return zeptojoules.at(static_cast<std::size_t>(unit)) / sample.kT();
}

bool says(const std::string& title, const std::string& words) {
    static thread_local std::map<std::string, std::regex> compiled;
    const std::regex& pattern = compiled.try_emplace(words, "(^|[^a-z])(" + words + ")($|[^a-z])").first->second;
    return std::regex_search(lowerCase(title.substr(0, 200)), pattern);
}

/// The unit whose pattern the title has, in the order of the enumeration.
template <class Unit>
std::optional<Unit> unitIn(const std::string& title, std::initializer_list<const char*> patterns) {
    const auto* const found = std::ranges::find_if(patterns, [&](const char* words) { return says(title, words); });
    return found == patterns.end() ? std::nullopt : std::optional(static_cast<Unit>(found - patterns.begin()));
}

void chooseColumns(const DataTable& table, TableUse& use) {
    std::vector<std::size_t> free;
    for (std::size_t column = 0; column < table.titles.size(); ++column) {
        if (std::ranges::any_of(table.rows,
                                [column](const auto& row) { return row.cells[column].value.has_value(); })) {
            free.push_back(column);
        }
    }
    const bool untitled = table.titles.at(0) == "Column 1" && table.titles.at(1) == "Column 2";
    const auto take = [&](const char* words) -> std::optional<std::size_t> {
        const auto found = std::ranges::find_if(free, [&](std::size_t at) { return says(table.titles[at], words); });
        if (found == free.end()) {
            return std::nullopt;
        }
        const std::size_t column = *found;
        free.erase(found);
        return column;
    };
    if (free.size() > 2) {
        use.errorColumn = take("err|errors?|uncertainty|sd|std|stderr|sem|dw|du|δ[wuv]|Δ[wuv]|±|fehler");
    }
    const auto distance = take("r|h|gap|distance|separation|abstand");
    const auto potential = take("[wuv]|β[wuv]|potential|energy|kt|kbt");
    use.distanceColumn = distance ? *distance : take(".").value_or(0);
    use.potentialColumn = potential ? *potential : take(".").value_or(1);
    if (untitled && free.size() == 1) {
        use.errorColumn = free.front();
    }
}

std::optional<double> numberIn(const DataTable& table, const DataTable::Row& row, std::size_t column) {
    const DataTable::Cell& cell = row.cells.at(column);
    if (!cell.text.empty()) {
        throw InputError("", fmt::format(R"({}, line {}: "{:.40}" under "{:.40}" is not a number.)", table.source,
                                         row.line, cell.text, table.titles[column]));
    }
    return cell.value;
}

/// With residuals d, the table's variances D, and our covariance C carried to the rows by the slopes J, this is
/// dᵀ(D + J C Jᵀ)⁻¹d. For C = L Lᵀ it is the least |z|² + |(d − J L z)/√D|² over all z. Rotations solve that row by
/// row, as a sum of squares, so no two large terms cancel however small the table's errors are.
class ChiSquared {
public:
    explicit ChiSquared(const MeasuredCurve& curve)
        : count_(std::ssize(curve.gaps())), triangle_(Rows::Identity(count_ + 1, count_ + 1)) {
        const Eigen::LDLT<Eigen::MatrixXd> factors(Eigen::MatrixXd::Map(curve.covariance().data(), count_, count_));
        root_ = factors.transpositionsP().transpose() *
                (Eigen::MatrixXd(factors.matrixL()) * factors.vectorD().cwiseMax(0).cwiseSqrt().asDiagonal());
    }

    void add(const MeasuredCurve::Weights& slopes, double residual, double error) {
        triangle_.row(count_) << Eigen::RowVectorXd::Map(slopes.data(), count_) * root_ / error, residual / error;
        for (Eigen::Index k = 0; k < count_; ++k) {
            Eigen::JacobiRotation<double> rotation;
            rotation.makeGivens(triangle_(k, k), triangle_(count_, k));
            triangle_.applyOnTheLeft(k, count_, rotation.adjoint());
        }
        sum_ += std::pow(triangle_(count_, count_), 2);
    }

    double sum() const { return sum_; }

private:
    using Rows = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

    Eigen::Index count_;
    Eigen::MatrixXd root_;
    Rows triangle_; ///< its last row and column are the row being added, and the right-hand side
    double sum_ = 0;
};

TableComparison rowsOf(const DataTable& table, const TableUse& use, const Sample& sample) {
    TableComparison comparison;
    const double energy = kTIn(use.energyUnit, sample);
    for (const DataTable::Row& row : table.rows) {
        const auto distance = numberIn(table, row, use.distanceColumn);
        const auto potential = numberIn(table, row, use.potentialColumn);
        const auto error = use.errorColumn ? numberIn(table, row, *use.errorColumn) : std::nullopt;
        if (error && *error < 0) {
            throw InputError("", fmt::format("{}, line {}: the error {} is negative. Is \"{:.40}\" the right column?",
                                             table.source, row.line, *error, table.titles[*use.errorColumn]));
        }
        if (!distance || !potential) {
            ++comparison.incomplete;
            continue;
        }
        const double length = *distance * nanometresIn(use.lengthUnit, sample) + use.shiftInDistance;
        comparison.rows.push_back({length - (use.isGap ? 0 : sample.contact * sample.bigDiameter),
                                   *potential * energy + use.shiftInPotential,
                                   error ? std::optional(*error * energy) : std::nullopt});
    }
    std::ranges::stable_sort(comparison.rows, {}, &TableComparison::Row::gap);
    return comparison;
}

} // namespace

TableUse likelyUse(const DataTable& table, const Sample& sample) {
    TableUse use;
    chooseColumns(table, use);
    std::vector<double> distances;
    distances.reserve(table.rows.size());
    for (const DataTable::Row& row : table.rows) {
        distances.push_back(row.cells[use.distanceColumn].value.value_or(0));
    }
    const double largest = std::ranges::max(distances);
    const std::string& title = table.titles[use.distanceColumn];
    const LengthUnit small = largest < 1e-3 ? LengthUnit::metre : LengthUnit::micrometre;
    use.lengthUnit =
        unitIn<LengthUnit>(title, {"nm|nanomet[a-z]*", "µm|μm|um|micro[a-z]*", "m", "σ_?b|sigma_?b", "σ_?s|sigma_?s"})
            .value_or(largest < 20 ? small : LengthUnit::nanometre);
    use.energyUnit =
        unitIn<EnergyUnit>(table.titles[use.potentialColumn], {"kt|kbt|k_bt", "zj|pn.{0,2}nm", "j", "ev", "kj"})
            .value_or(EnergyUnit::kT);
    use.isGap =
        says(title, "h|gap") || largest * nanometresIn(use.lengthUnit, sample) < sample.contact * sample.bigDiameter;
    return use;
}

std::optional<double> blurredPotential(const MeasuredCurve& curve, double gap, double blur,
                                       MeasuredCurve::Weights* slopes) {
    if (gap < -deepestSeen * blur - 1e-9) {
        return std::nullopt;
    }
    MeasuredCurve::Weights own(curve.gaps().size());
    double boltzmann = 0;
    if (blur < 1e-6) {
        boltzmann = std::exp(-curve.potential(gap));
        curve.addPotential(gap, boltzmann, own);
    } else {
        // Past the last point W is 0. Before it, the steps are short where exp(−W) is steep.
        const double end = std::min(curve.gaps().back(), gap + 8 * blur);
        const auto beyond = [&](double at) { return std::erfc((at - gap) / (blur * std::numbers::sqrt2)) / 2; };
        boltzmann = beyond(curve.gaps().back());
        for (double from = std::max(0.0, gap - 8 * blur); from < end;) {
            const double to = std::min(end, from + std::min({blur / 6, 1e-3 + from / 20, 0.02}));
            const double part = (beyond(from) - beyond(to)) * std::exp(-curve.potential((from + to) / 2));
            curve.addPotential((from + to) / 2, part, own);
            boltzmann += part;
            from = to;
        }
    }
    for (std::size_t point = 0; slopes != nullptr && point < own.size(); ++point) {
        (*slopes)[point] += own[point] / boltzmann;
    }
    return -std::log(boltzmann);
}

TableComparison compareTable(const DataTable& table, const TableUse& use, const Sample& sample,
                             const MeasuredCurve* curve) {
    TableComparison comparison = rowsOf(table, use, sample);
    if (curve == nullptr) {
        return comparison;
    }
    const auto count = std::ssize(curve->gaps());
    ChiSquared chiSquared(*curve);
    double squares = 0;
    bool weighted = true;
    for (TableComparison::Row& row : comparison.rows) {
        MeasuredCurve::Weights slopes(count);
        const auto ours =
            blurredPotential(*curve, row.gap / sample.smallDiameter, use.blur / sample.smallDiameter, &slopes);
        if (!ours) {
            continue;
        }
        const double residual = row.residual.emplace(row.potential - *ours);
        ++comparison.compared;
        squares += residual * residual;
        weighted = weighted && row.error.value_or(0) > 0;
        if (weighted) {
            chiSquared.add(slopes, residual, *row.error);
        }
    }
    if (comparison.compared > 0) {
        comparison.rmsResidual = std::sqrt(squares / static_cast<double>(comparison.compared));
    }
    if (comparison.compared > 0 && weighted) {
        comparison.chiSquared = chiSquared.sum();
    }
    return comparison;
}

} // namespace depletion
