#pragma once

#include "engine/results/estimates.h"
#include "engine/theory/theories.h"
#include "ui/plots/figure.h"

#include <functional>
#include <memory>

namespace depletion {

struct Colours;

/// The theories of one state that are to be drawn.
struct TheoryOverlay {
    /// Null while they are being worked out, and then nothing is drawn.
    std::shared_ptr<const Theories> theories{};
    std::vector<Theory> shown{};

    /// Those that apply. None while there are no theories.
    std::vector<Theory> drawn() const;
    bool operator==(const TheoryOverlay&) const = default;
};

/// With a theory's name, colour and dashes, and no points.
Figure::Curve theoryCurve(Theory theory, const Colours& colours);

/// A smooth line over a stretch of x.
std::vector<Figure::Point> sampled(const Span& x, const std::function<double(double)>& y);

/// Adds a curve of W for each theory over these separations (σb). `abscissa` turns one into x.
void addTheories(Figure& figure, const TheoryOverlay& overlay, const Span& r, const Colours& colours,
                 const std::function<double(double)>& abscissa = std::identity());

/// The converged points less each theory.
Figure residualFigure(std::span<const PointEstimate> points, const TheoryOverlay& overlay, const Colours& colours);

} // namespace depletion
