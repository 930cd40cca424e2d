#include "ui/pages/playground/playground_text.h"

#include "engine/run/outcome.h"
#include "engine/theory/closed_forms.h"
#include "ui/theme/rich_text.h"

#include <QObject>

#include <cmath>

namespace depletion {
namespace {

QString nameOfA(const PlaygroundView& view) {
    return view.controls.system.atWall() ? QObject::tr("the wall") : "A";
}

QString heldText(const PlaygroundView& view) {
    const Estimate& force = view.force;
    if (!view.settled) {
        return QObject::tr("<b>The fluid is settling.</b> Nothing is counted until it has, and the pale arrow is a "
                           "rough guess.");
    }
    if (!force.converged()) {
        return QObject::tr("<b>Counting the hits on B…</b>");
    }
    const QString direction =
        *force.value < 0 ? QObject::tr("B is pulled toward %1").arg(nameOfA(view)) : QObject::tr("B is pushed away");
    const bool clear = std::abs(*force.value) > 3 * *force.error;
    return QObject::tr("<b>%1</b>: F = %2 kT/σ<sub>s</sub><br>Drag B, or press ← and →.")
        .arg(clear ? direction : QObject::tr("No clear force"), signedText(describe(force)));
}

QString releasedText(const PlaygroundView& view) {
    const Wandering& wandering = view.wandering;
    const int percent = qRound(100 * wandering.swallowingShare());
    if (percent >= 50) {
        return QObject::tr("<b>B %1: the clusters percolate.</b> In %2% of its moves a chain reaction %3, and r stays "
                           "as it was. Bring η under 0.2.")
            .arg(percent >= 90 ? QObject::tr("cannot move") : QObject::tr("can hardly move"))
            .arg(percent)
            .arg(view.controls.system.atWall() ? QObject::tr("runs into the wall")
                                               : QObject::tr("takes most of the box along, A too"));
    }
    if (wandering.moves() == 0) {
        return QObject::tr("<b>The fluid is settling.</b> Nothing is counted until it has.");
    }
    return QObject::tr(
               "<b>B is free</b>, and has had a lens with %4 for %1% of its %L2 moves.<br>A cluster holds %3 small "
               "spheres on average. The view follows B.")
        .arg(qRound(100 * wandering.boundShare().value.value()))
        .arg(wandering.moves())
        .arg(numberText(wandering.meanCluster(), 'f', 0), nameOfA(view));
}

} // namespace

QString playgroundCaption(const PlaygroundView& view) {
    const System& system = view.controls.system;
    const double lens = theory::lensVolume(system, system.gap(view.r));
    return ("<b>" + richText(separationSymbol(system) + " = %1 σ_b") + "</b> · %2")
        .arg(numberText(view.r, 'f', 3), lens > 0
                                             ? QObject::tr("lens of %1 σ<sub>s</sub>³").arg(numberText(lens, 'f', 2))
                                             : QObject::tr("no lens"));
}

QString playgroundReadout(const PlaygroundView& view) {
    return view.controls.released ? releasedText(view) : heldText(view);
}

} // namespace depletion
