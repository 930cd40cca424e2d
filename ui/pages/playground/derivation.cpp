#include "ui/pages/playground/derivation.h"

#include "engine/theory/closed_forms.h"
#include "ui/pages/dial.h"
#include "ui/theme/colours.h"
#include "ui/theme/rich_text.h"
#include "ui/theme/widgets.h"

#include <QGridLayout>
#include <QLabel>
#include <QProgressBar>

namespace depletion {

Derivation::Derivation() : formula_(makeReadout("derivation", 2)), gauge_(new QProgressBar), volume_(new QLabel) {
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    gauge_->setObjectName("roomGained");
    gauge_->setAccessibleName(tr("Room that the small spheres gain"));
    gauge_->setToolTip(tr("The volume of the lens, which is largest at contact"));
    gauge_->setRange(0, 1000);
    gauge_->setTextVisible(false);
    QPalette green;
    green.setColor(QPalette::Highlight, Colours(palette()).marked);
    gauge_->setPalette(green);
    volume_->setTextFormat(Qt::RichText);
    volume_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    followFont(*this, [this] {
        gauge_->setFixedHeight(fontMetrics().height() * 4 / 5);
        volume_->setMinimumSize(richTextSize(richText("00.00 σ_s³"), font()).toSize());
    });
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(10, 4, 10, 6);
    grid->setVerticalSpacing(0);
    grid->addWidget(formula_, 0, 0, 1, 3);
    grid->addWidget(new QLabel(tr("Room gained")), 1, 0);
    grid->addWidget(gauge_, 1, 1);
    grid->addWidget(volume_, 1, 2);
    grid->setColumnStretch(1, 1);
}

void Derivation::showView(const PlaygroundView& view, double potential) {
    const System& system = view.controls.system;
    const double lens = theory::lensVolume(system, system.gap(view.r));
    const double density = system.solvent.density();
    const auto figure = [](double value) { return numberText(std::round(100 * value) / 100 + 0.0, 'f', 2); };
    const bool ideal = system.solvent.ideal();
    formula_->setText(tr("<b>W %1 −ρkT × lens</b> = −%2 × %3 = <b>%4 kT</b><br>%5")
                          .arg(ideal ? "=" : "≈", figure(density), figure(lens), figure(-density * lens),
                               ideal ? tr("Their pressure ρkT, times the room that they gain")
                                     : tr("For hard spheres an estimate: the curve has %1 kT").arg(figure(potential))));
    gauge_->setValue(qRound(gauge_->maximum() * lens / theory::lensVolume(system, 0)));
    volume_->setText(figure(lens) + richText(" σ_s³"));
}

} // namespace depletion
