#include "ui/pages/lab/lab_window.h"

#include "engine/formats/table_file.h"
#include "engine/run/continuation.h"
#include "engine/settings/resolve.h"
#include "engine/settings/setting_table.h"
#include "ui/pages/lab/table_form.h"
#include "ui/plots/figure_plot.h"
#include "ui/session/theory_shelf.h"
#include "ui/session/workspace.h"
#include "ui/theme/rich_text.h"
#include "ui/theme/widgets.h"

#include <QDoubleSpinBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>
#include <QSplitter>
#include <QTabWidget>

#include <cmath>

namespace depletion {
namespace {

/// Sizes are seldom known better.
constexpr double sizeTolerance = 0.005;

QLabel* fixedText(const QString& html, const QString& name = {}) {
    QLabel* label = selectableLabel(name);
    label->setText(html);
    return label;
}

QPushButton* button(const char* name, const QString& text) {
    auto* made = new QPushButton(text);
    made->setObjectName(name);
    made->setAutoDefault(false);
    return made;
}

QString sentenceOnA(const System& system, double bigDiameter) {
    if (system.twins()) {
        return {};
    }
    return system.atWall()
               ? LabWindow::tr(" A big sphere meets a flat wall.")
               : LabWindow::tr(" A big sphere meets one of %1 nm.").arg(numberText(system.sizeA * bigDiameter));
}

double sizeRatioOf(const Sample& sample) {
    return std::round(1e5 * sample.smallDiameter / sample.bigDiameter) / 1e5;
}

} // namespace

LabWindow::LabWindow(Workspace& workspace, TheoryShelf& theories, QWidget* parent)
    : QDialog(parent), workspace_(workspace), theories_(theories), derived_(selectableLabel("derived")),
      complete_(button("complete", {})), tableName_(selectableLabel("tableName")),
      remove_(button("removeTable", tr("Re&move"))), tableForm_(new TableForm),
      comparison_(selectableLabel("comparison")), pages_(new QTabWidget), potential_(new FigurePlot("labPotential")),
      force_(new FigurePlot("labForce")), residuals_(new FigurePlot("labResiduals")) {
    setWindowTitle(tr("In the Lab"));
    pages_->setDocumentMode(true);
    pages_->addTab(force_, tr("&Force"));
    pages_->addTab(residuals_, tr("&Residuals"));
    auto* plots = new QSplitter(Qt::Vertical);
    plots->setChildrenCollapsible(false);
    plots->addWidget(potential_);
    plots->addWidget(pages_);
    plots->setSizes({6000, 4000});
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(0);
    row->addWidget(makeForm());
    row->addWidget(plots, 1);
    resize(1040, 680);

    for (QDoubleSpinBox* box : {big_, small_, temperature_}) {
        connect(box, &QDoubleSpinBox::valueChanged, this, [this, box] {
            smallGiven_ = smallGiven_ || box == small_;
            refresh();
        });
    }
    connect(complete_, &QPushButton::clicked, this, &LabWindow::complete);
    connect(tableForm_, &TableForm::changed, this, &LabWindow::refresh);
    connect(&workspace, &Workspace::snapshotReady, this, &LabWindow::refresh);
    connect(&workspace, &Workspace::changed, this, &LabWindow::refresh);
    connect(&workspace, &Workspace::runAdded, this, [this] { smallGiven_ = false; });
    connect(&theories, &TheoryShelf::changed, this, &LabWindow::refresh);
}

QWidget* LabWindow::makeForm() {
    auto* form = new QFormLayout;
    form->setVerticalSpacing(3);
    big_ = addNumber(*form, "bigDiameter", tr("Big spheres"), "nm", 1, 1e5, 1);
    small_ = addNumber(*form, "smallDiameter", tr("Small spheres"), "nm", 0.01, 1e5, 2);
    temperature_ = addNumber(*form, "temperature", tr("Temperature"), "K", 1, 5000, 1);
    big_->setToolTip(tr("Their diameter"));
    small_->setToolTip(tr("Their diameter. It follows the run's size ratio until you change it."));
    big_->setValue(Sample().bigDiameter);
    small_->setValue(Sample().smallDiameter);
    temperature_->setValue(Sample().temperature);
    QLabel* caveat = fixedText(tr("The model's spheres are uncharged, and of two exact sizes. Charge, "
                                  "softness and a spread of sizes all change a real W."),
                               "caveat");
    caveat->setForegroundRole(QPalette::PlaceholderText);

    auto* area = new QScrollArea;
    area->setFrameShape(QFrame::NoFrame);
    area->setFocusPolicy(Qt::NoFocus);
    area->setWidgetResizable(true);
    followFont(*this, [this, area] { area->setFixedWidth(23 * fontMetrics().height()); });
    area->setWidget(new QWidget);
    auto* column = new QVBoxLayout(area->widget());
    column->addWidget(fixedText(tr("<b>Your sample</b>")));
    column->addLayout(form);
    column->addWidget(derived_);
    column->addWidget(complete_, 0, Qt::AlignLeft);
    column->addSpacing(6);
    column->addLayout(makeTableButtons());
    column->addWidget(tableName_);
    column->addWidget(tableForm_);
    column->addWidget(comparison_);
    column->addStretch(1);
    column->addWidget(caveat);
    tableName_->hide();
    return area;
}

QLayout* LabWindow::makeTableButtons() {
    QPushButton* open = button("openTable", tr("&Open CSV…"));
    connect(open, &QPushButton::clicked, this, [this] {
        openTable(QFileDialog::getOpenFileName(this, tr("Open a Table of r and W"), {},
                                               tr("Tables (*.csv *.tsv *.txt *.dat *.xvg *.gz);;All files (*)")));
    });
    connect(remove_, &QPushButton::clicked, this, [this] {
        tableName_->hide();
        tableForm_->setTable(nullptr, {});
    });
    auto* row = new QHBoxLayout;
    row->addWidget(fixedText(tr("<b>Your data</b>")), 1);
    row->addWidget(open);
    row->addWidget(remove_);
    return row;
}

void LabWindow::openTable(const QString& path) {
    if (path.isEmpty()) {
        return;
    }
    ++jobs_;
    const auto finish = [this](const QString& note) {
        --jobs_;
        tableName_->setText(note);
        tableName_->show();
        refresh();
    };
    worker_.post(
        [this, path, finish]() -> Background::Reply {
            return [this, finish, table = std::make_shared<const DataTable>(readTableFile(path.toStdString()))] {
                tableForm_->setTable(table, sample());
                pages_->setCurrentWidget(residuals_);
                finish(tr("%1: %2 rows. Check the columns and units.")
                           .arg(QString::fromStdString(table->source).toHtmlEscaped(),
                                QString::number(table->rows.size())));
            };
        },
        [this, finish](const std::string& message) {
            const auto& kept = tableForm_->table();
            finish("<b>" + QString::fromStdString(message).toHtmlEscaped() + "</b>" +
                   (kept ? tr(" %1 is still shown.").arg(QString::fromStdString(kept->source).toHtmlEscaped())
                         : QString()));
        });
}

Sample LabWindow::sample() const {
    const Snapshot* snapshot = workspace_.snapshot();
    return {big_->value(), small_->value(), temperature_->value(),
            snapshot ? snapshot->report.settings.system.contact() : 1};
}

bool LabWindow::suitsRun() const {
    const Snapshot* snapshot = workspace_.snapshot();
    return snapshot != nullptr &&
           (!smallGiven_ || std::abs(sizeRatioOf(sample()) / snapshot->report.settings.system.q - 1) <= sizeTolerance);
}

std::vector<double> LabWindow::wantedSeparations() const {
    return addedSeparations(workspace_.shown()->settings(), missingSeparations(*input_.theories, input_.curve.gaps()));
}

void LabWindow::complete() {
    const Snapshot* snapshot = workspace_.snapshot();
    if (snapshot == nullptr || !input_.theories) {
        return;
    }
    // A stalled run would only stall again, and the states of a series have separations of their own.
    const Session* shown = workspace_.shown();
    if (suitsRun() && shown != nullptr && shown->plan().size() == 1 &&
        snapshot->report.progress.outcome != Outcome::stalled) {
        emit completionWanted(wantedSeparations());
        return;
    }
    const Settings& settings = snapshot->report.settings;
    emit runWanted(overridden(valuesOf(settings.system), {{"q", suitsRun() ? settings.system.q : sizeRatioOf(sample())},
                                                          {"error", settings.budget.error.value_or(0.1)}}));
}

void LabWindow::refresh() {
    const Snapshot* snapshot = workspace_.snapshot();
    if (!isVisible() || snapshot == nullptr || jobs_ > 0) {
        return;
    }
    const System& system = snapshot->report.settings.system;
    if (!smallGiven_) {
        const QSignalBlocker blocker(small_);
        small_->setValue(big_->value() * system.q);
    }
    const LabInput input{sample(), suitsRun() ? snapshot->curve : MeasuredCurve(), theories_.at(system),
                         tableForm_->table(), tableForm_->use()};
    if (std::exchange(input_, input) == input && result_) {
        showState();
        return;
    }
    ++jobs_;
    worker_.post(
        [this, input]() -> Background::Reply {
            return [this, result = std::make_shared<const LabResult>(input)] {
                --jobs_;
                showResult(result);
                refresh();
            };
        },
        [this](const std::string& message) {
            --jobs_;
            comparison_->setText(QString::fromStdString(message).toHtmlEscaped());
        });
}

void LabWindow::showResult(const std::shared_ptr<const LabResult>& result) {
    result_ = result;
    potential_->setRecipe([result](const Colours& colours) { return result->potentialFigure(colours); });
    force_->setRecipe([result](const Colours& colours) { return result->forceFigure(colours); });
    residuals_->setRecipe([result](const Colours& colours) { return result->residualFigure(colours); });
    comparison_->setText(result->comparisonText());
    remove_->setEnabled(result->input.table != nullptr);
    showState();
}

void LabWindow::showState() {
    const Snapshot* snapshot = workspace_.snapshot();
    if (snapshot == nullptr) {
        return;
    }
    const System& system = snapshot->report.settings.system;
    nameState(*this, describeState(system), describeOrigin(snapshot->report.settings));
    const bool running = workspace_.shown() != nullptr && workspace_.shown()->running();
    const double q = sizeRatioOf(sample());
    const bool allowed = q >= settingSpec("q").lowest && q <= settingSpec("q").highest;
    QString text = tr("<p>The run has q = %1, and %2 at η = %3.%4</p>")
                       .arg(numberText(system.q), richText(describeForces(system)), numberText(system.solvent.eta),
                            sentenceOnA(system, big_->value()));
    if (!suitsRun()) {
        text +=
            tr("<p>Your diameters mean q = %1, %2</p>")
                .arg(numberText(q), allowed ? tr("which needs a run of its own.")
                                            : tr("but q must be %1.").arg(settingSpec("q").describeRange().c_str()));
    } else if (!result_->consequences) {
        text += tr("<p>The depth, the barrier, the force and %2 need converged points all the way from "
                   "contact to where W has decayed.%1</p>")
                    .arg(running ? tr(" The run is working on its points.") : QString(),
                         system.atWall() ? tr("the surface excess") : "B<sub>2</sub>*");
    }
    derived_->setText(text + result_->derivedText());
    complete_->setText(suitsRun() ? tr("&Complete the Curve") : tr("Measure This Mi&xture"));
    complete_->setVisible(suitsRun() ? !result_->consequences : allowed);
    complete_->setEnabled(!suitsRun() || !running);
}

void LabWindow::showEvent(QShowEvent* event) {
    QDialog::showEvent(event);
    refresh();
}

void LabWindow::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Close)) {
        close();
    } else {
        QDialog::keyPressEvent(event);
    }
}

} // namespace depletion
