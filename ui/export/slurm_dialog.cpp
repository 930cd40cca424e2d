#include "ui/export/slurm_dialog.h"

#include "engine/base/input_error.h"
#include "engine/settings/forecast.h"
#include "engine/settings/setting_table.h"
#include "engine/settings/task.h"
#include "ui/forms/field.h"
#include "ui/theme/rich_text.h"
#include "ui/theme/widgets.h"

#include <QDialogButtonBox>
#include <QDir>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSpinBox>

namespace depletion {

SlurmDialog::SlurmDialog(QWidget* parent, Request request, const QString& name)
    : QDialog(parent), request_(std::move(request)), tasks_(new QSpinBox), cores_(new QSpinBox), sweeps_(new QLineEdit),
      folder_(new QLineEdit(name)), remarks_(selectableLabel("remarks")),
      buttons_(new QDialogButtonBox(QDialogButtonBox::Save | QDialogButtonBox::Cancel)) {
    setWindowTitle(tr("Export a Slurm Script"));
    tasks_->setRange(1, mostTasks);
    tasks_->setValue(8);
    cores_->setRange(1, static_cast<int>(settingSpec("threads").highest));
    sweeps_->setText(isGiven(request_, "sweeps") ? QString::fromStdString(formatSetting(request_.at("sweeps")))
                                                 : QString::number(suggestedSweeps(request_)));

    auto* form = new QFormLayout(this);
    QLabel* explanation = wrappingLabel("explanation");
    explanation->setText(tr("Run the script with <code>sh</code> on the cluster. It shares the form's run among the "
                            "tasks of a job array, and merges their results into a run that this window opens. Sweeps "
                            "are its only limit."));
    form->addRow(explanation);
    const auto add = [form](const char* key, const QString& label, QWidget* field) {
        field->setObjectName(key);
        form->addRow(label, field);
    };
    add("tasks", tr("&Tasks"), tasks_);
    add("cores", tr("C&ores for each"), cores_);
    add("sweeps", tr("S&weeps"), sweeps_);
    add("folder", tr("&Folder of the result"), folder_);
    remarks_->setAlignment(Qt::AlignTop);
    remarks_->setMinimumSize(62 * fontMetrics().averageCharWidth(), 6 * fontMetrics().height());
    form->addRow(remarks_);
    form->addRow(buttons_);

    for (const QSpinBox* box : {tasks_, cores_}) {
        connect(box, &QSpinBox::valueChanged, this, &SlurmDialog::evaluate);
    }
    for (const QLineEdit* line : {sweeps_, folder_}) {
        connect(line, &QLineEdit::textChanged, this, &SlurmDialog::evaluate);
    }
    connect(buttons_, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons_, &QDialogButtonBox::rejected, this, &QDialog::reject);
    evaluate();
}

QString SlurmDialog::runName() const {
    return QDir(folder_->text().trimmed()).dirName();
}

void SlurmDialog::evaluate() {
    try {
        Request request = withSweeps(request_, 1);
        request["sweeps"] = parseSetting("sweeps", sweeps_->text().toStdString(), Notation::form);
        request["threads"] = std::int64_t{cores_->value()};
        const SlurmJobs& jobs = jobs_.emplace(request, tasks_->value(), folder_->text().trimmed().toStdString());
        QString remarks = tr("<p>A task should take %1.</p>").arg(richText(describeDuration(jobs.expectedSeconds())));
        for (const std::string& note : jobs.notes()) {
            remarks += "<p>⚠ " + QString::fromStdString(note).toHtmlEscaped() + "</p>";
        }
        remarks_->setText(remarks);
    } catch (const InputError& error) {
        jobs_.reset();
        remarks_->setText("✖ " + richText(inFormWords(error.what())));
    }
    buttons_->button(QDialogButtonBox::Save)->setEnabled(jobs_.has_value());
}

} // namespace depletion
