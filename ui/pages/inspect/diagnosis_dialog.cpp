#include "ui/pages/inspect/diagnosis_dialog.h"

#include "engine/base/input_error.h"
#include "engine/base/numbers.h"
#include "ui/session/workspace.h"
#include "ui/theme/colours.h"
#include "ui/theme/rich_text.h"
#include "ui/theme/widgets.h"

#include <QBoxLayout>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QRegularExpression>
#include <QScrollArea>

namespace depletion {
namespace {

/// From `least` to `most` of them, or none at all. Throws InputError, which says that `what` must be `form`.
std::vector<double> numbersIn(const QString& text, int least, int most, const QString& what, const QString& form) {
    static const QRegularExpression separators(R"((?:\s|;|±|\+/?-|,\s)+)");
    std::vector<double> numbers;
    const QStringList parts = text.split(separators, Qt::SkipEmptyParts);
    for (const QString& part : parts) {
        const std::optional<double> number = readReal(part.toStdString());
        if (!number || parts.size() < least || parts.size() > most) {
            throw InputError("",
                             QObject::tr("%1 must be %2, not \"%3\".").arg(what, form, text.trimmed()).toStdString());
        }
        numbers.push_back(*number);
    }
    return numbers;
}

Estimate estimateOf(std::span<const double> numbers) {
    return {numbers.empty() ? std::nullopt : std::optional(numbers[0]),
            numbers.size() < 2 ? std::nullopt : std::optional(std::abs(numbers[1]))};
}

QString figureText(const Estimate& figure) {
    if (figure.value && figure.error.value_or(0) == 0) {
        return numberText(*figure.value, 'g', 5);
    }
    return signedText(describe(figure));
}

QString tableHtml(const Diagnosis& diagnosis, const Colours& colours) {
    QString html =
        QObject::tr("<table cellpadding='3'><tr><th></th><th align='right'>Yours</th><th align='right'>Ours</th></tr>");
    for (const Diagnosis::Row& row : diagnosis.rows) {
        const bool agrees = row.agrees.value_or(false);
        const QString verdict = QString("<b style='color:%1'>%2</b>")
                                    .arg((agrees ? colours.probe : colours.fault).name(),
                                         agrees ? QObject::tr("agrees") : QObject::tr("differs"));
        html += QString("<tr><td>%1</td><td align='right'>&nbsp;&nbsp;%2</td><td "
                        "align='right'>&nbsp;&nbsp;%3</td><td>&nbsp;%4</td></tr>")
                    .arg(richText(row.quantity), figureText(row.theirs), row.agrees ? figureText(row.ours) : "–",
                         row.agrees ? verdict : QString());
    }
    return diagnosis.rows.empty() ? QString() : html + "</table>";
}

} // namespace

DiagnosisDialog::DiagnosisDialog(Workspace& workspace, QWidget* parent)
    : QDialog(parent), workspace_(workspace), state_(selectableLabel("diagnosisState")),
      table_(selectableLabel("diagnosisTable")), advice_(selectableLabel("diagnosisAdvice")) {
    setWindowTitle(tr("My W Is Off"));
    auto* form = new QFormLayout;
    const auto add = [&](const char* name, const std::string& label, const QString& hint, const QString& tip) {
        auto* line = new QLineEdit;
        line->setObjectName(name);
        line->setAccessibleName(plainText(label));
        line->setPlaceholderText(hint);
        line->setToolTip(tip);
        connect(line, &QLineEdit::textChanged, this, &DiagnosisDialog::compare);
        form->addRow("<span>" + richText(label) + "</span>", line);
    };
    const QString withError = tr("value ± error");
    add("theirActivity", "z / σ_s⁻³", tr("value"), tr("The activity that your insertions use"));
    add("theirPopulation", "⟨N⟩", withError, tr("The mean number of small spheres in your box, with no big one in it"));
    add("theirVolume", tr("in a box of V / σ_b³").toStdString(), tr("as ours"), tr("The volume of that box"));
    add("theirOverlaps", "⟨N_o⟩", withError,
        tr("The mean number of overlaps with a lone probe that the fluid does not feel"));
    add("theirProbability", "ln p(∞)", withError, tr("Of the probability that a lone probe has no overlap"));
    auto* curve = new QPlainTextEdit;
    curve->setObjectName("theirPotential");
    curve->setAccessibleName(tr("Your W(r)"));
    curve->setPlaceholderText(plainText(tr("A line for each point:\nr / σ_b, W / kT, and its error").toStdString()));
    curve->setTabChangesFocus(true);
    connect(curve, &QPlainTextEdit::textChanged, this, &DiagnosisDialog::compare);
    form->addRow("W(r)", curve);

    auto* results = new QWidget;
    auto* column = new QVBoxLayout(results);
    for (QLabel* label : {state_, advice_, table_}) {
        column->addWidget(label);
    }
    column->addStretch(1);
    auto* scrolled = new QScrollArea;
    scrolled->setBackgroundRole(QPalette::Base);
    scrolled->setWidgetResizable(true);
    scrolled->setWidget(results);
    auto* row = new QHBoxLayout(this);
    row->addLayout(form, 4);
    row->addWidget(scrolled, 5);
    resize(820, 440);

    connect(&workspace, &Workspace::snapshotReady, this, &DiagnosisDialog::compare);
    compare();
}

TheirFigures DiagnosisDialog::figures() const {
    const auto read = [this](const char* name) {
        const auto* line = findChild<QLineEdit*>(name);
        return estimateOf(
            numbersIn(line->text(), 1, 2, line->accessibleName(), tr("a number, with its error if you like")));
    };
    TheirFigures theirs{read("theirActivity"), read("theirPopulation"), read("theirVolume").value,
                        read("theirOverlaps"), read("theirProbability")};
    if (theirs.boxVolume && *theirs.boxVolume <= 0) {
        throw InputError("", tr("The volume of the box must be above 0.").toStdString());
    }
    for (const QString& line : findChild<QPlainTextEdit*>()->toPlainText().split('\n')) {
        const std::vector<double> numbers =
            numbersIn(line.section('#', 0, 0), 2, 3, tr("A line of W(r)"), tr("r, W and perhaps its error"));
        if (!numbers.empty()) {
            theirs.potential[numbers.front()] = estimateOf(std::span(numbers).subspan(1));
        }
    }
    return theirs;
}

void DiagnosisDialog::compare() {
    const Snapshot* snapshot = workspace_.snapshot();
    if (!snapshot) {
        return;
    }
    const Settings& settings = snapshot->report.settings;
    state_->setText(tr("Compared with %1: q = %2, η = %3, %4, a %5 probe.")
                        .arg(workspace_.shown() ? tr("run %1").arg(workspace_.shown()->number()) : tr("the form"),
                             numberText(settings.system.q), numberText(settings.system.solvent.eta),
                             QString::fromStdString(describeForces(settings.system)),
                             settings.tuning.probe == Probe::shell ? tr("shell") : tr("sphere")));
    try {
        const Diagnosis diagnosis = diagnose(figures(), settings, snapshot->report.estimates);
        table_->setText(tableHtml(diagnosis, Colours(palette())));
        advice_->setText("<b>" + richText(diagnosis.advice).replace(QRegularExpression("^(.*?\\.)( |$)"), "\\1</b> "));
    } catch (const InputError& error) {
        table_->clear();
        advice_->setText(QString(error.what()).toHtmlEscaped());
    }
}

} // namespace depletion
