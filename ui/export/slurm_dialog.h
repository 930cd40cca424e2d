#pragma once

#include "engine/store/slurm_script.h"

#include <QDialog>

class QDialogButtonBox;
class QLabel;
class QLineEdit;
class QSpinBox;

namespace depletion {

/// Asks for what a Slurm script needs beyond the form's settings, and says how long its tasks will take.
class SlurmDialog : public QDialog {
    Q_OBJECT

public:
    /// `request` must be valid. `name` is suggested for the merged run.
    SlurmDialog(QWidget* parent, Request request, const QString& name);

    /// Empty while a value is bad.
    const std::optional<SlurmJobs>& jobs() const { return jobs_; }
    /// The last part of the merged run's folder.
    QString runName() const;

private:
    void evaluate();

    Request request_;
    QSpinBox* tasks_;
    QSpinBox* cores_;
    QLineEdit* sweeps_;
    QLineEdit* folder_;
    QLabel* remarks_;
    QDialogButtonBox* buttons_;
    std::optional<SlurmJobs> jobs_;
};

} // namespace depletion
