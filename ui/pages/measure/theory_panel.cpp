#include "ui/pages/measure/theory_panel.h"

#include "ui/session/theory_shelf.h"
#include "ui/session/workspace.h"
#include "ui/theme/rich_text.h"

#include <QCheckBox>
#include <QGridLayout>
#include <QLabel>
#include <QMenu>

#include <cmath>

namespace depletion {
namespace {

/// At the converged point where it is largest.
QString misfitText(const Theories& theories, Theory theory, const Estimates& estimates) {
    std::optional<double> largest;
    for (const PointEstimate& point : estimates.points) {
        if (point.potential.converged()) {
            largest =
                std::max(largest.value_or(0), std::abs(*point.potential.value - theories.potential(theory, point.r)));
        }
    }
    return largest ? QObject::tr("off by up to %1 kT").arg(numberText(*largest, 'f', 2)) : QString();
}

} // namespace

TheoryPanel::TheoryPanel(Workspace& workspace, TheoryShelf& theories) : workspace_(workspace), theories_(theories) {
    setAccessibleName(tr("Theories"));
    setBackgroundRole(QPalette::Base);
    setFrameShape(NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setWidgetResizable(true);
    setWidget(new QWidget);
    auto* grid = new QGridLayout(widget());
    grid->setContentsMargins(6, 4, 6, 4);
    grid->setSpacing(7);
    grid->setColumnStretch(2, 1);
    for (const TheorySpec& spec : theoryTable()) {
        auto* box = new QCheckBox(plainText(std::string(spec.title)));
        box->setObjectName("theory " + QString::fromStdString(std::string(spec.key)));
        auto* misfit = new QLabel;
        misfit->setToolTip(tr("The largest difference from a converged point of this run, its noise included"));
        auto* validity = new QLabel(richText(std::string(spec.validity)));
        validity->setTextFormat(Qt::RichText);
        validity->setWordWrap(true);
        validity->setForegroundRole(QPalette::PlaceholderText);
        const auto row = static_cast<int>(rows_.size());
        grid->addWidget(box, row, 0, Qt::AlignTop);
        grid->addWidget(misfit, row, 1, Qt::AlignTop);
        grid->addWidget(validity, row, 2, Qt::AlignTop);
        rows_.emplace_back(box, misfit, validity);
        connect(box, &QCheckBox::clicked, this, [this, &spec](bool on) { theories_.setShown(spec.theory, on); });
    }
    connect(&workspace, &Workspace::snapshotReady, this, &TheoryPanel::refresh);
    connect(&theories, &TheoryShelf::changed, this, &TheoryPanel::refresh);
}

void TheoryPanel::showEvent(QShowEvent* event) {
    QScrollArea::showEvent(event);
    refresh();
}

void TheoryPanel::refresh() {
    if (!isVisible()) {
        return;
    }
    const Snapshot* snapshot = workspace_.snapshot();
    const auto curves = snapshot ? theories_.at(snapshot->report.settings.system) : nullptr;
    for (const TheorySpec& spec : theoryTable()) {
        const auto [box, misfit, validity] = rows_.at(static_cast<std::size_t>(spec.theory));
        for (QWidget* widget : std::initializer_list<QWidget*>{box, misfit, validity}) {
            widget->setVisible(applies(spec.theory, snapshot ? snapshot->report.settings.system : System()));
        }
        box->setChecked(theories_.shows(spec.theory));
        misfit->setText(curves ? misfitText(*curves, spec.theory, snapshot->report.estimates) : QString());
    }
}

void addTheoryCommands(QMenu& menu, TheoryShelf& theories) {
    menu.setToolTipsVisible(true);
    for (const TheorySpec& spec : theoryTable()) {
        QAction* action = menu.addAction(plainText(std::string(spec.title)));
        action->setToolTip("<p>" + richText(std::string(spec.validity)) + "</p>");
        action->setCheckable(true);
        QObject::connect(&menu, &QMenu::aboutToShow, action,
                         [action, &spec, &theories] { action->setChecked(theories.shows(spec.theory)); });
        QObject::connect(action, &QAction::triggered, &theories,
                         [&spec, &theories](bool on) { theories.setShown(spec.theory, on); });
    }
}

} // namespace depletion
