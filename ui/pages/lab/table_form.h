#pragma once

#include "engine/lab/experiment.h"

#include <QWidget>

#include <memory>

class QComboBox;
class QDoubleSpinBox;
class QFormLayout;

namespace depletion {

/// A row of a form for a number with its unit. It reports a typed number only once that is complete.
QDoubleSpinBox* addNumber(QFormLayout& form, const char* name, const QString& label, const QString& unit, double least,
                          double most, int decimals);

/// What the columns of a measured table mean, and how it is laid over our curve.
class TableForm : public QWidget {
    Q_OBJECT

public:
    TableForm();

    /// Null removes it. The choices start from what its titles suggest.
    void setTable(std::shared_ptr<const DataTable> table, const Sample& sample);

    const std::shared_ptr<const DataTable>& table() const { return table_; }
    TableUse use() const;

signals:
    void changed();

private:
    QComboBox* makeChoice(const char* name, const QString& title, const QStringList& items = {}) const;
    /// Sets what follows from the column just chosen: its unit, and the curves that the table then has.
    void followColumn(const QComboBox* column);

    std::shared_ptr<const DataTable> table_;
    Sample sample_;
    QFormLayout* form_;
    QComboBox* distance_;
    QComboBox* meaning_;
    QComboBox* lengthUnit_;
    QComboBox* potential_;
    QComboBox* energyUnit_;
    QComboBox* error_;
    QComboBox* errorUnit_;
    QComboBox* curve_;
    QDoubleSpinBox* shiftInDistance_ = nullptr;
    QDoubleSpinBox* shiftInPotential_ = nullptr;
    QDoubleSpinBox* blur_ = nullptr;
};

} // namespace depletion
