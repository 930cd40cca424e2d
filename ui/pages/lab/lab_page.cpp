#include "ui/pages/lab/lab_page.h"

#include "engine/base/input_error.h"
#include "engine/formats/table_file.h"
#include "engine/results/virial.h"
#include "engine/run/continuation.h"
#include "engine/settings/forecast.h"
#include "engine/settings/resolve.h"
#include "ui/pages/dial.h"
#include "ui/pages/lab/lab_figures.h"
#include "ui/pages/lab/sample_form.h"
#include "ui/pages/lab/table_form.h"
#include "ui/plots/figure_plot.h"
#include "ui/session/theory_shelf.h"
#include "ui/session/workspace.h"
#include "ui/theme/rich_text.h"
#include "ui/theme/widgets.h"

#include <QBoxLayout>
#include <QFileDialog>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>
#include <QSplitter>
#include <QTabWidget>

namespace depletion {
namespace {

QScrollArea* scrolling(QWidget* content) {
    auto* area = new QScrollArea;
    area->setFrameShape(QFrame::NoFrame);
    area->setFocusPolicy(Qt::NoFocus);
    area->setWidgetResizable(true);
    area->setWidget(content);
    return area;
}

QString paragraph(const QString& html) {
    return html.isEmpty() ? QString() : "<p style='margin:0 0 4px 0'>" + html + "</p>";
}

QString sentenceOnRun(const System& system, const Sample& sample, bool isRun) {
    const QString onA =
        system.atWall()
            ? LabPage::tr(" B meets a flat wall.")
            : LabPage::tr(" B meets a colloid of %1 nm.").arg(numberText(system.sizeA * sample.bigDiameter));
    return (isRun ? LabPage::tr("The run has") : LabPage::tr("The form under Measure has")) +
           LabPage::tr(" %1 of %2 nm, with q = %3 and η = %4.%5")
               .arg(richText(describeForces(system)), numberText(sample.smallDiameter, 'g', 4),
                    numberText(system.q, 'g', 4), numberText(system.solvent.eta, 'g', 4),
                    system.twins() ? QString() : onA);
}

QString entriesText(const LabResult& result) {
    QString rows;
    for (const LabResult::Entry& entry : result.entries()) {
        rows += QString("<tr><td>%1&nbsp;&nbsp;</td><td>%2</td></tr>")
                    .arg(richText(entry.name()),
                         entry.remark.empty() ? "<b>" + signedText(entry.text()) + "</b>" : richText(entry.text()));
    }
    return rows.isEmpty() ? rows : "<table cellspacing='1'>" + rows + "</table>";
}

} // namespace

LabPage::LabPage(Workspace& workspace, TheoryShelf& theories, const Recipe& recipe)
    : workspace_(workspace), theories_(theories), centre_(new QWidget), plots_(new QSplitter(Qt::Vertical)),
      lower_(new QTabWidget), potential_(new FigurePlot("labPotential")), force_(new FigurePlot("labForce")),
      residuals_(new FigurePlot("labResiduals")), figures_(selectableLabel("labFigures")),
      derived_(selectableLabel("derived")), measure_(named<QPushButton>("complete", {}, {})), forms_(new QTabWidget),
      sampleForm_(new SampleForm), tableName_(selectableLabel("tableName")),
      remove_(named<QPushButton>("removeTable", tr("Remove"), {})), tableForm_(new TableForm),
      comparison_(selectableLabel("comparison")) {
    sampleForm_->setRecipe(recipe.values.empty() ? Recipe{{{"gyration_nm", labField("gyration_nm").usual}}} : recipe);
    layOutCentre();
    forms_->setObjectName("labForms");
    forms_->setDocumentMode(true);
    forms_->addTab(scrolling(sampleForm_), tr("Your sample"));
    forms_->addTab(scrolling(makeDataTab()), tr("Your data"));

    connect(measure_, &QPushButton::clicked, this, &LabPage::measure);
    connect(sampleForm_, &SampleForm::changed, this, &LabPage::refresh);
    connect(tableForm_, &TableForm::changed, this, &LabPage::refresh);
    connect(&workspace, &Workspace::snapshotReady, this, &LabPage::refresh);
    connect(&workspace, &Workspace::changed, this, &LabPage::refresh);
    connect(&theories, &TheoryShelf::changed, this, &LabPage::refresh);
}

void LabPage::layOutCentre() {
    lower_->setDocumentMode(true);
    lower_->addTab(force_, tr("Force"));
    lower_->addTab(residuals_, tr("Residuals"));
    plots_->setChildrenCollapsible(false);
    plots_->addWidget(potential_);
    plots_->addWidget(lower_);
    plots_->setSizes({6500, 3500});
    centre_->setFocusProxy(potential_);
    figures_->setWordWrap(false);
    figures_->setAlignment(Qt::AlignTop);
    derived_->setAlignment(Qt::AlignTop);
    auto* words = new QVBoxLayout;
    words->addWidget(derived_, 1);
    words->addWidget(measure_, 0, Qt::AlignLeft);
    auto* row = new QHBoxLayout;
    row->setSpacing(16);
    row->addWidget(figures_);
    row->addLayout(words, 1);
    layOutPage(*centre_, plots_, {row});
}

QWidget* LabPage::makeDataTab() {
    auto* open = named<QPushButton>("openTable", tr("Open CSV…"), tr("Lay a measured table of r and W over the curve"));
    connect(open, &QPushButton::clicked, this, [this] {
        openTable(QFileDialog::getOpenFileName(centre_, tr("Open a Table of r and W"), {},
                                               tr("Tables (*.csv *.tsv *.txt *.dat *.xvg *.gz);;All files (*)")));
    });
    connect(remove_, &QPushButton::clicked, this, [this] {
        tableName_->hide();
        tableForm_->setTable(nullptr, {});
    });
    auto* tab = new QWidget;
    auto* column = new QVBoxLayout(tab);
    column->addLayout(rowOf({open, remove_, nullptr}));
    column->addWidget(tableName_);
    column->addWidget(tableForm_);
    column->addWidget(comparison_);
    column->addStretch(1);
    tableName_->hide();
    return tab;
}

QWidget* LabPage::side() const {
    return forms_;
}

Recipe LabPage::recipe() const {
    return sampleForm_->recipe();
}

QString LabPage::hint() const {
    return workspace_.shown() ? QString()
                              : tr("Describe your sample, or choose a ready one. Nothing runs until you ask.");
}

void LabPage::setRecipe(const Recipe& recipe) {
    seenRun_ = workspace_.shown() ? workspace_.shown()->number() : 0;
    sampleForm_->setRecipe(recipe);
}

void LabPage::setActive(bool active) {
    active_ = active;
    refresh();
}

void LabPage::openTable(const QString& path) {
    if (path.isEmpty()) {
        return;
    }
    ++jobs_;
    forms_->setCurrentIndex(1);
    const auto finish = [this](const QString& note) {
        --jobs_;
        tableName_->setText(note);
        tableName_->show();
        refresh();
    };
    worker_.post(
        [this, path, finish]() -> Background::Reply {
            return [this, finish, table = std::make_shared<const DataTable>(readTableFile(path.toStdString()))] {
                tableForm_->setTable(table, input_.sample);
                lower_->setCurrentWidget(residuals_);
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

std::optional<Request> LabPage::neededRun() const {
    const Report& report = workspace_.snapshot()->report;
    const Session* shown = workspace_.shown();
    // A stalled run would only stall again, and the states of a series have separations of their own.
    if (suitsRun_ && shown != nullptr && shown->plan().size() == 1 && report.progress.outcome != Outcome::stalled) {
        return std::nullopt;
    }
    return mixture_
               ? mixture_->request
               : overridden(valuesOf(report.settings.system), {{"error", report.settings.budget.error.value_or(0.1)}});
}

void LabPage::measure() {
    if (workspace_.snapshot() == nullptr) {
        return;
    }
    if (suitsRun_ && workspace_.shown() != nullptr && workspace_.shown()->running()) {
        workspace_.pauseAll();
    } else if (const std::optional<Request> request = neededRun()) {
        emit runWanted(*request);
    } else if (input_.theories) {
        emit completionWanted(addedSeparations(workspace_.shown()->settings(),
                                               missingSeparations(*input_.theories, input_.curve.gaps())));
    }
}

void LabPage::followNewRun() {
    const Session* shown = workspace_.shown();
    if (shown == nullptr || std::exchange(seenRun_, shown->number()) == shown->number()) {
        return;
    }
    try {
        if (const auto mixture = mixtureOf(recipe()); mixture && mixture->isMeasuredBy(shown->settings().system)) {
            return;
        }
    } catch (const InputError&) {
        mixture_.reset(); // a sample that is beyond the model has no run
    }
    const QSignalBlocker blocker(sampleForm_);
    sampleForm_->takeDepletantOfRun();
}

void LabPage::refresh() {
    const Snapshot* snapshot = workspace_.snapshot();
    if (!active_ || snapshot == nullptr) {
        return;
    }
    followNewRun();
    const System& own = snapshot->report.settings.system;
    sampleForm_->setRunAtWall(own.atWall());
    LabInput input{.sample = input_.sample, .table = tableForm_->table(), .use = tableForm_->use()};
    try {
        mixture_ = mixtureOf(recipe());
        suitsRun_ = !mixture_ || mixture_->isMeasuredBy(own);
        const System& system = suitsRun_ ? own : mixture_->system;
        input.sample = sampleOf(recipe(), system);
        input.curve = suitsRun_ ? snapshot->curve : MeasuredCurve();
        input.theories = theories_.at(system);
        refusal_.clear();
        nameState(*plots_, describeState(system), suitsRun_ ? describeOrigin(snapshot->report.settings) : "");
    } catch (const InputError& error) {
        refusal_ = richText(error.what());
    }
    input_ = input;
    if (jobs_ > 0) {
        return;
    }
    if (result_ && result_->input == input) {
        showState();
        findCrossings();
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
            derived_->setText(QString::fromStdString(message).toHtmlEscaped());
        });
}

void LabPage::findCrossings() {
    const Session* shown = workspace_.shown();
    const bool ofSeries = shown != nullptr && shown->plan().size() > 1 && !shown->running() && suitsRun_;
    const auto series =
        ofSeries ? std::pair(shown->number(), overallProgress(shown->reports()).cpuSeconds) : std::pair(0, 0.0);
    if (std::exchange(series_, series) == series) {
        return;
    }
    ++jobs_;
    worker_.post(
        [this, study = ofSeries ? shown->study() : nullptr]() -> Background::Reply {
            QStringList sentences;
            for (const Crossing& crossing : study ? crossingsIn(study->conclusions()) : std::vector<Crossing>()) {
                sentences << richText(crossing.sentence);
            }
            return [this, text = sentences.join(' ')] {
                --jobs_;
                crossings_ = text.isEmpty() ? text : tr("In this series, by W alone: %1").arg(text);
                refresh();
            };
        },
        [this](const std::string& /*message*/) { --jobs_; });
}

void LabPage::showResult(const std::shared_ptr<const LabResult>& result) {
    result_ = result;
    potential_->setRecipe([result](const Colours& colours) { return labPotentialFigure(*result, colours); });
    force_->setRecipe([result](const Colours& colours) { return labForceFigure(*result, colours); });
    residuals_->setRecipe([result](const Colours& colours) { return labResidualFigure(*result, colours); });
    QStringList sentences;
    std::ranges::transform(result->comparisonSentences(), std::back_inserter(sentences), richText);
    comparison_->setText(result->refusal.empty()
                             ? sentences.join(' ')
                             : "<b>" + QString::fromStdString(result->refusal).toHtmlEscaped() + "</b>");
    remove_->setEnabled(result->input.table != nullptr);
    figures_->setText(entriesText(*result));
    figures_->setVisible(result->consequences.has_value());
    showState();
    emit changed();
}

void LabPage::showState() {
    if (workspace_.snapshot() == nullptr) {
        return;
    }
    const System& system = workspace_.snapshot()->report.settings.system;
    const bool running = suitsRun_ && workspace_.shown() != nullptr && workspace_.shown()->running();
    const std::optional<Request> needed = neededRun();
    QString text = paragraph(mixture_ ? richText(mixture_->description) + " <b>" + richText(mixture_->warning) + "</b>"
                                      : sentenceOnRun(system, input_.sample, workspace_.shown() != nullptr));
    if (result_->consequences) {
        text = paragraph("<b>" + richText(result_->verdict()) + "</b>") + text + paragraph(crossings_);
    } else if (running || !needed) {
        text +=
            paragraph(tr("The depth, the barrier, the force and %2 need converged points all the way from contact to "
                         "where W has decayed.%1")
                          .arg(running ? tr(" The run is working on its points.") : QString(),
                               system.atWall() ? tr("the surface excess") : "B<sub>2</sub>*"));
    } else {
        if (forecast_.first != *needed) {
            try {
                forecast_ = {*needed, tr("It has not been measured yet. That should take %1.")
                                          .arg(richText(describeDuration(forecastHere(resolve(*needed)).toEnd)))};
            } catch (const InputError& error) {
                forecast_ = {*needed, richText(error.what())};
            }
        }
        text += paragraph(forecast_.second);
    }
    derived_->setText(refusal_.isEmpty() ? text : "<b>" + refusal_ + "</b>");
    const QString task = needed ? tr("Measure This Sample") : tr("Complete the Curve");
    measure_->setText(running ? tr("Pause") : task);
    measure_->setVisible((running || !result_->consequences) && refusal_.isEmpty());
}

std::optional<Handout> LabPage::handout() const {
    if (!result_ || !result_->consequences || workspace_.shown() == nullptr) {
        return std::nullopt;
    }
    Handout handout{tr("In the lab").toStdString(),
                    givenValues(workspace_.shown()->settings()),
                    result_->verdict(),
                    {"", tr("value").toStdString()}};
    for (const LabResult::Entry& entry : result_->entries()) {
        handout.rows.push_back({entry.name(), entry.text()});
    }
    const Recipe given = recipe();
    for (const LabField& field : labFields()) {
        if (const auto value = given.values.find(field.key); value != given.values.end()) {
            handout.rows.push_back(
                {std::string(field.label), numberText(value->second).toStdString() + " " + std::string(field.unit)});
        }
    }
    return handout;
}

} // namespace depletion
