#pragma once

#include "engine/playground/playground.h"

#include <QWidget>

class QLabel;
class QProgressBar;

namespace depletion {

/// Asakura and Oosawa's W = −ρkT × lens with the numbers of the moment, and a gauge of the lens.
class Derivation : public QWidget {
    Q_OBJECT

public:
    Derivation();

    /// `potential` (kT) is what the plot has at the view's separation.
    void showView(const PlaygroundView& view, double potential);

private:
    QLabel* formula_;
    QProgressBar* gauge_;
    QLabel* volume_;
};

} // namespace depletion
