#pragma once

#include "engine/lab/experiment.h"
#include "ui/plots/figure.h"

#include <QString>

#include <memory>

namespace depletion {

struct Colours;

/// All that the lab's figures depend on.
struct LabInput {
    Sample sample{};
    MeasuredCurve curve{};
    std::shared_ptr<const Theories> theories{};
    std::shared_ptr<const DataTable> table{};
    TableUse use{};

    bool operator==(const LabInput&) const = default;
};

/// A curve in the units of the lab, beside a measured table.
struct LabResult {
    /// With a long table and a blur it may take a second.
    explicit LabResult(LabInput given);

    Figure potentialFigure(const Colours& colours) const;
    Figure forceFigure(const Colours& colours) const;
    Figure residualFigure(const Colours& colours) const;
    /// Each is HTML, and empty if there is nothing to say.
    QString derivedText() const;
    QString comparisonText() const;

    LabInput input;
    std::optional<Consequences> consequences;
    std::optional<TableComparison> comparison;
    /// Why the table cannot be used as it is said to be.
    std::string refusal;
};

} // namespace depletion
