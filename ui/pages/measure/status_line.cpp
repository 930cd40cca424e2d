#include "ui/pages/measure/status_line.h"

#include "engine/base/numbers.h"
#include "engine/settings/forecast.h"
#include "engine/settings/plan.h"
#include "ui/session/workspace.h"
#include "ui/theme/rich_text.h"
#include "ui/theme/widgets.h"

#include <QLabel>
#include <QProgressBar>

namespace depletion {
namespace {

constexpr int progressSteps = 1000;

QString describePoint(const Snapshot& snapshot) {
    const PointEstimate* point = snapshot.report.estimates.at(snapshot.shown);
    QStringList parts{point ? separationText(snapshot.report.settings.system, snapshot.shown)
                            : StatusLine::tr("Filling the box with small spheres")};
    // The line has room for the reason of a delay, or for the phase.
    const std::string delay = describeDelay(snapshot.report);
    if (point) {
        if (delay.empty()) {
            parts << richText(describe(point->phase));
        }
        if (delay.empty() && point->roundTrips) {
            parts << (point->roundTrips == 1 ? StatusLine::tr("1 round trip")
                                             : StatusLine::tr("%1 round trips").arg(*point->roundTrips));
        }
        const bool far = point->r == farApart;
        if (const Estimate& estimate = far ? point->logInsertionProbability : point->potential; estimate.value) {
            // A value that has not converged brings its own "≈".
            const QString value = (estimate.converged() ? "= " : "") + estimateText(estimate);
            parts << (far ? "ln p " + value : "W " + value + " kT");
        }
    }
    if (!delay.empty()) {
        parts << richText(delay);
    }
    return parts.join(" · ");
}

QString describeState(const Session* session) {
    if (!session) {
        return StatusLine::tr("Press Run to measure the depletion potential.");
    }
    if (!session->snapshot()) {
        return StatusLine::tr("Starting…");
    }
    if (session->finished()) {
        return (session->precomputed() ? StatusLine::tr("Precomputed with seed %1 · ").arg(session->settings().seed)
                                       : QString()) +
               richText(describeOutcome(session->reports()));
    }
    return (session->running() ? QString() : StatusLine::tr("Paused · ")) +
           (session->plan().size() > 1 ? memberText(*session) + " · " : QString()) +
           describePoint(*session->snapshot());
}

QString describeTime(const Session& session) {
    const Progress progress = overallProgress(session.reports());
    if (session.finished()) {
        return StatusLine::tr("took %1").arg(describeDuration(progress.wallSeconds).c_str());
    }
    return progress.secondsLeft ? StatusLine::tr("%1 left").arg(describeDuration(*progress.secondsLeft).c_str())
                                : StatusLine::tr("setting up");
}

} // namespace

StatusLine::StatusLine(Workspace& workspace)
    : workspace_(workspace), state_(new QLabel), progress_(new QProgressBar), time_(new QLabel) {
    state_->setObjectName("state");
    state_->setTextFormat(Qt::RichText);
    state_->setIndent(6);
    // Neither a long sentence nor a subscript may resize the window.
    state_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    progress_->setAccessibleName(tr("Progress"));
    progress_->setRange(0, progressSteps);
    progress_->setTextVisible(false);
    time_->setObjectName("time");
    followFont(*this, [this] {
        state_->setFixedHeight(fontMetrics().height() + 6);
        progress_->setFixedSize(fontMetrics().height() * 11, fontMetrics().height() * 2 / 3);
        time_->setMinimumWidth(fontMetrics().horizontalAdvance(tr("under a second left")) + 12);
    });
    setSizeGripEnabled(false);
    addWidget(state_, 1);
    addPermanentWidget(progress_);
    addPermanentWidget(time_);
    // Qt hides it only for a message that comes while it is on the screen.
    connect(this, &QStatusBar::messageChanged, state_,
            [this](const QString& message) { state_->setVisible(message.isEmpty()); });
    connect(&workspace, &Workspace::changed, this, &StatusLine::refresh);
    connect(&workspace, &Workspace::snapshotReady, this, &StatusLine::refresh);
    refresh();
}

void StatusLine::announce(const QString& message) {
    showMessage(message, 4000);
}

void StatusLine::setHint(const QString& hint) {
    hint_ = hint;
    refresh();
}

void StatusLine::refresh() {
    const Session* session = workspace_.shown();
    const Snapshot* snapshot =
        session != nullptr && (hint_.isEmpty() || session->running()) ? session->snapshot() : nullptr;
    state_->setText(hint_.isEmpty() ? describeState(session) : hint_);
    // The reason for a stall can be longer than the line.
    state_->setToolTip(snapshot && session->finished() ? "<p>" + state_->text() + "</p>" : QString());
    progress_->setVisible(snapshot != nullptr);
    time_->setText(snapshot ? describeTime(*session) : QString());
    if (snapshot) {
        progress_->setValue(qRound(overallProgress(session->reports()).fraction * progressSteps));
    }
}

QString memberText(const Session& session) {
    return richText(describeMember(session.settings(), variedIn(session.plan())));
}

QString estimateText(const Estimate& estimate) {
    return QString::fromStdString(withMinusSigns(describe(estimate)));
}

QString separationText(const System& system, double r) {
    return r == farApart ? StatusLine::tr("Far apart") : richText(separationSymbol(system) + " = %1 σ_b").arg(r);
}

} // namespace depletion
