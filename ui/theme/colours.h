#pragma once

#include <QColor>

#include <cstddef>
#include <vector>

class QFont;
class QPalette;

namespace depletion {

/// One meaning has one colour in every view. The hues follow Okabe and Ito's set for colour-blind eyes, and things
/// that lie side by side differ in lightness as well. Build it afresh on QEvent::PaletteChange.
struct Colours {
    /// Light or dark, as the palette is.
    explicit Colours(const QPalette& palette);

    bool dark = false;
    QColor background;
    QColor text;
    QColor mutedText; ///< hints, axes and guides
    QColor grid;

    QColor sphereA; ///< and any real big sphere but B
    QColor sphereB;
    QColor probe;
    QColor smallSphere;
    QColor overlapping; ///< spheres that count toward N_o, and the time series of N_o
    QColor marked;      ///< spheres that a method singles out for another reason
    QColor selection;
    QColor fault;    ///< spheres that block a move, or on which two counts disagree
    QColor proposal; ///< what a move would do
    QColor force;
    QColor thin; ///< and `dense`, than the reservoir
    QColor dense;
    QColor attracted; ///< and `repelled`, by a coating
    QColor repelled;

    /// From contact to the largest of the run's `separations` (σb, ascending). `farApart` has a neutral colour.
    QColor separation(double r, const std::vector<double>& separations) const;
    /// From 0 to 1, along the same colours.
    QColor ranked(double position) const;
    /// Each has its own.
    QColor otherRun(std::size_t index) const;
    /// By its place in the table of theories.
    QColor theory(std::size_t index) const;
};

/// How many times thicker than usual lines and symbols are drawn beside this font. It is 1 but for a projector's.
double inkScale(const QFont& font);

/// `from` at share 0, `to` at share 1.
QColor mixed(const QColor& from, const QColor& to, double share);

QColor translucent(QColor colour, double opacity);

} // namespace depletion
