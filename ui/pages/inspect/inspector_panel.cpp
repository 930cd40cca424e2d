#include "ui/pages/inspect/inspector_panel.h"

#include "engine/inspect/files/test_case.h"
#include "ui/files/saving.h"
#include "ui/pages/inspect/analysis_view.h"
#include "ui/pages/inspect/move_log.h"
#include "ui/plots/plot.h"
#include "ui/theme/colours.h"
#include "ui/theme/rich_text.h"
#include "ui/theme/widgets.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QPointer>
#include <QPushButton>
#include <QSpinBox>
#include <QTabWidget>
#include <QTimer>

namespace depletion {
namespace {

using Kind = Breakpoint::Kind;

QString judged(const std::string& text, bool well, const QPalette& palette) {
    const Colours colours(palette);
    return QString("<span style='color:%1'>%2</span>")
        .arg((well ? colours.probe : colours.fault).name(), richText(text));
}

QString ruleHtml(const Explanation& explanation, const QPalette& palette) {
    QString html = "<b>" + richText(explanation.title) + "</b>";
    for (const std::string& line : explanation.lines) {
        html += "<br>" + richText(line)
                             .replace("^ΔN<sub>o</sub>", "<sup>ΔNₒ</sup>")
                             .replace("^N<sub>o</sub>", "<sup>Nₒ</sup>")
                             .replace(",  ", ", &nbsp;");
    }
    html += "<br><b>" + judged(explanation.verdict, explanation.accepted, palette) + "</b>";
    return explanation.glossary.empty()
               ? html
               : html + QString("<br><span style='color:%1'>%2</span>")
                            .arg(Colours(palette).mutedText.name(), richText(explanation.glossary));
}

} // namespace

InspectorPanel::InspectorPanel(Settings settings, Units units, SceneView& scene)
    : settings_(std::move(settings)), units_(std::move(units)), player_(new QTimer(this)), unit_(new QComboBox),
      rule_(selectableLabel("rule")), audit_(selectableLabel("auditResult")),
      auditing_(new QCheckBox(tr("at every step"))), everyTrial_(new QCheckBox(tr("Every trial"))),
      view_(new AnalysisView(scene)), log_(new MoveLog), condition_(new QComboBox), value_(new QSpinBox),
      runTo_(new QPushButton) {
    unit_->setObjectName("unit");
    unit_->setAccessibleName(tr("Work unit"));
    unit_->setToolTip(
        tr("The independent simulations at this separation. A copy is inspected, and the run stays as it is."));
    unit_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    for (const auto& unit : units_) {
        unit_->addItem(QString::fromStdString(describe(unit->key(), settings_)));
    }
    auto* audit = new QPushButton(tr("Audit"));
    audit->setObjectName("auditButton");
    audit->setToolTip(tr("Recount everything by an independent pass over all pairs"));
    auditing_->setObjectName("auditEveryMove");
    auditing_->setToolTip(tr("Audit every move that is shown"));
    auditing_->setAccessibleName(tr("Audit at every step"));
    everyTrial_->setObjectName("everyTrial");
    everyTrial_->setToolTip(
        tr("Step to every trial in the box, and not only to those that concern the probe or the cluster"));
    auto* save = new QPushButton(tr("Save This Move…"));
    save->setObjectName("saveMoveButton");
    save->setToolTip(tr("Write it as a test case for your own program, with a command that checks your answer"));
    auto* close = new QPushButton(tr("Leave"));
    close->setObjectName("leaveButton");
    close->setToolTip(tr("Back to the run and its plots"));
    const Layout layout = units_.front()->layout(settings_);
    // The tables stand still while the text above them changes.
    rule_->setMinimumHeight((layout.overlapCount ? 10 : 5) * fontMetrics().lineSpacing());
    rule_->setAlignment(Qt::AlignTop);
    audit_->setAlignment(Qt::AlignTop);
    audit_->hide();
    view_->tabs().insertTab(1, log_, tr("Log"));

    auto* top = new QHBoxLayout;
    top->addWidget(unit_, 1);
    top->addWidget(everyTrial_);
    top->addWidget(close);
    auto* auditRow = new QHBoxLayout;
    auditRow->addWidget(audit);
    auditRow->addWidget(auditing_, 1);
    auditRow->addWidget(save);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(6, 4, 6, 4);
    column->addLayout(top);
    column->addWidget(rule_);
    column->addWidget(view_, 1);
    column->addWidget(makeBreakpoints());
    column->addLayout(auditRow);
    column->addWidget(audit_);

    connect(unit_, &QComboBox::currentIndexChanged, this, [this](int unit) {
        inspect(unit);
        inspection_->begin();
    });
    connect(everyTrial_, &QCheckBox::toggled, this, [this](bool on) { inspection_->setEveryTrial(on); });
    connect(save, &QPushButton::clicked, this, &InspectorPanel::saveMove);
    connect(audit, &QPushButton::clicked, this, [this] { inspection_->audit(); });
    connect(auditing_, &QCheckBox::toggled, this, [this](bool on) { inspection_->setAuditing(on); });
    connect(close, &QPushButton::clicked, this, &InspectorPanel::closeWanted);
    connect(log_, &MoveLog::placeChosen, this, [this](Inspector::Place place) { inspection_->goTo(place); });
    connect(log_, &MoveLog::failed, this, &InspectorPanel::failed);
    connect(player_, &QTimer::timeout, this, &InspectorPanel::tick);
    listBreakpoints(layout);
    inspect(0);
}

InspectorPanel::~InspectorPanel() = default;

QWidget* InspectorPanel::makeBreakpoints() {
    condition_->setObjectName("condition");
    condition_->setAccessibleName(tr("Breakpoint"));
    condition_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    value_->setObjectName("conditionValue");
    value_->setAccessibleName(tr("Value of the breakpoint"));
    value_->setMaximum(9'999'999);
    runTo_->setObjectName("runTo");
    runTo_->setToolTip(tr("Run this copy at full speed until that happens"));
    auto* holder = new QWidget;
    auto* row = new QHBoxLayout(holder);
    row->setContentsMargins(0, 0, 0, 0);
    row->addWidget(runTo_);
    row->addWidget(condition_, 1);
    row->addWidget(value_);
    connect(condition_, &QComboBox::currentIndexChanged, this, [this] {
        const auto kind = static_cast<Kind>(condition_->currentData().toInt());
        value_->setVisible(kind != Kind::clusterWithA && kind != Kind::auditFails);
    });
    connect(runTo_, &QPushButton::clicked, this, &InspectorPanel::runToBreakpoint);
    return holder;
}

void InspectorPanel::listBreakpoints(const Layout& layout) {
    const auto offer = [this](bool applies, const QString& text, Kind kind) {
        if (applies) {
            condition_->addItem(text, static_cast<int>(kind));
        }
    };
    offer(layout.overlapCount.has_value(), tr("Nₒ reaches"), Kind::overlapCount);
    offer(layout.stage.has_value(), tr("the stage reaches"), Kind::stage);
    offer(layout.clusters, tr("a cluster exceeds"), Kind::clusterSize);
    offer(layout.clusters, tr("A joins a cluster"), Kind::clusterWithA);
    offer(true, tr("an audit fails"), Kind::auditFails);
}

void InspectorPanel::inspect(int unit) {
    inspection_ = std::make_unique<Inspection>(settings_, units_.at(unit));
    connect(inspection_.get(), &Inspection::changed, this, &InspectorPanel::showMove);
    connect(inspection_.get(), &Inspection::failed, this, [this](const QString& message) {
        play(0);
        emit failed(message);
    });
    inspection_->setAuditing(auditing_->isChecked());
    inspection_->setEveryTrial(everyTrial_->isChecked());
}

void InspectorPanel::saveMove() {
    const InspectedMove* seen = inspection_->inspected();
    if (seen == nullptr) {
        return;
    }
    if (!settings_.system.additive()) {
        emit failed(tr("A test case holds hard or ideal spheres without a layer, and this run has other forces."));
        return;
    }
    play(0);
    // First, since a search may go on while the dialog is open.
    const FileSet files =
        filesOf({fmt::format("{} ({}; {}; {})", seen->explanation.title, describeState(settings_.system),
                             describeOrigin(settings_), describe(seen->history.back()->start->key(), settings_)),
                 *seen->analysis, seen->explanation.accepted});
    const QPointer alive(this);
    const QString folder = askWhereToSave(*window(), tr("Save This Move as a New Folder"), {}, "move", {});
    if (folder.isEmpty() || !alive) {
        return;
    }
    if (const auto failure = saveFiles(folder, files)) {
        emit failed(*failure);
    } else {
        emit done(tr("Saved in %1. Its question.txt says what to do, and check.sh marks your answer.").arg(folder));
    }
}

void InspectorPanel::runToBreakpoint() {
    play(0);
    if (inspection_->seeking()) {
        inspection_->halt();
    } else {
        inspection_->seek({static_cast<Kind>(condition_->currentData().toInt()), value_->value()});
    }
}

void InspectorPanel::play(double perSecond) {
    if (perSecond > 0) {
        player_->start(static_cast<int>(1000 / perSecond));
    } else {
        player_->stop();
    }
    emit changed();
}

bool InspectorPanel::playing() const {
    return player_->isActive();
}

void InspectorPanel::tick() {
    if (!inspection_->busy() && !view_->advance()) {
        inspection_->forward();
    }
}

void InspectorPanel::showMove() {
    runTo_->setText(inspection_->seeking() ? tr("Stop") : tr("Run until"));
    if (const InspectedMove* inspected = inspection_->inspected(); inspected && inspected->analysis != shown_) {
        shown_ = inspected->analysis;
        rule_->setText(ruleHtml(inspected->explanation, palette()));
        QString caption = "<b>" + richText(describe(inspected->history.back()->start->key(), settings_)) + "</b>";
        if (inspected->boxState->layout.stage) {
            caption += tr(" · stage %1").arg(*inspected->boxState->layout.stage);
        }
        nameState(*this, describeState(settings_.system), describeOrigin(settings_));
        view_->setAnalysis(shown_, caption + tr(" · a copy of the run"), playing());
        log_->setMove(*inspected);
        audit_->setVisible(inspected->audit.has_value());
        if (inspected->audit) {
            audit_->setText(judged(describe(*inspected->audit), inspected->audit->passed(), palette()));
        }
        if (inspected->audit && !inspected->audit->passed()) {
            player_->stop();
        }
    }
    emit changed();
}

} // namespace depletion
