#pragma once

#include "engine/model/potential.h"
#include "engine/model/shapes.h"

namespace depletion {

/// A big body, A or B, as the small spheres meet it. A variant and no virtual class, since event chains ask it in
/// their inner loop.
class Body {
public:
    /// `size` (σs) is a ball's diameter, or a slab's thickness. The `layer` (σs) moves the coating outward.
    Body(BodyShape shape, double size, Potential coating = {}, double layer = 0)
        : shape_(shape), size_(size), contact_((size + 1) / 2 + layer), reach_(contact_ + coating.core()),
          stop_(toTicks(reach_) + flightMargin), coating_(std::move(coating)) {}

    Point centre() const { return centre_; }
    double size() const { return size_; }
    /// The closest that a small centre comes to its centre, σs. The *exclusion surface* lies there.
    double reach() const { return reach_; }
    /// From this distance on a small centre does not feel it, σs.
    double felt() const { return contact_ + coating_.reach(); }
    /// Whether there is a force beyond that surface.
    bool coated() const { return coating_.soft(); }
    const Potential& coating() const { return coating_; }
    /// Of the exclusion surface, 1/σs.
    double curvature() const {
        return std::visit([](auto shape) { return shape.curved; }, shape_) / reach_;
    }
    /// Its extent across the x axis, as far as the box must make room for that.
    double width() const {
        return std::visit([](auto shape) { return shape.curved; }, shape_) * size_;
    }
    /// Whether a cluster move may take it along.
    bool movable() const {
        return std::visit([](auto shape) { return shape.movable; }, shape_);
    }
    bool isWall() const { return std::holds_alternative<SlabShape>(shape_); }

    Body at(Point centre) const {
        Body moved = *this;
        moved.centre_ = centre;
        return moved;
    }

    /// The outward normal through a point, as long as the point is far from the centre, or from a slab's middle.
    Point normalAt(const Box& box, Point point) const { return normalPart(box.separation(centre_, point)); }
    /// The one definition of a small sphere's overlap with a body, by its displacement from the centre.
    bool covers(Point offset) const { return normalPart(offset).squaredLength() < reach_ * reach_; }
    bool excludes(const Box& box, Point sphere) const { return covers(box.separation(centre_, sphere)); }

    /// Of a small sphere whose centre is at this `distance` (σs), from the reach to where it is felt, in kT.
    double energyAt(double distance) const {
        return coating_.at(std::min(distance - contact_, coating_.reach() - 1e-12), isWall() ? INFINITY : contact_);
    }
    /// The same anywhere, by its displacement from the centre. It is infinite in the core.
    double energy(Point offset) const {
        const double squared = normalPart(offset).squaredLength();
        if (squared < reach_ * reach_) {
            return INFINITY;
        }
        return squared < felt() * felt() ? energyAt(std::sqrt(squared)) : 0;
    }
    double energy(const Box& box, Point sphere) const { return energy(box.separation(centre_, sphere)); }

    /// In ticks: how far a small sphere flies until it all but touches, if that is within `limit`.
    std::optional<double> flightTo(const Box& box, Point from, const Heading& heading, double limit) const {
        const Point toCentre = box.separation(from, centre_);
        return std::visit([&](auto shape) { return shape.flightTo(toCentre, heading, stop_, limit); }, shape_);
    }

    /// Whether it lies between two nearby points, with no way round.
    bool parts(const Box& box, Point from, Point to) const {
        return std::visit(
            [&](auto shape) { return shape.parts(box.separation(centre_, from), box.separation(from, to)); }, shape_);
    }

    /// The displacement of B's centre from its own.
    Point toward(const Box& box, Point b) const {
        return std::visit([&](auto shape) { return shape.toward(box, centre_, b); }, shape_);
    }

    /// A place for B's centre, with a uniform density between two distances (σs).
    template <class Random>
    Point placeAround(const Box& box, double inner, double outer, Random& random) const {
        return std::visit([&](auto shape) { return shape.placeAround(box, {centre_, inner, outer}, random); }, shape_);
    }

    /// Of all the points between two distances (σs) from its centre.
    double volumeBetween(const Box& box, double inner, double outer) const {
        return std::visit([&](auto shape) { return shape.volumeBetween(box, inner, outer); }, shape_);
    }

    /// Of its exclusion surface, the area (σs²) that is nearer to the pole than the point at this `offset` from the
    /// centre. The pole faces positive x. It is infinite on the far face of a slab.
    double areaFromPole(Point offset) const {
        return std::visit([&](auto shape) { return shape.areaFromPole(offset, reach_); }, shape_);
    }

    /// The squared radius (σs²) of what it excludes in the plane at `x` from its centre. Negative if nothing.
    double squaredSection(double x) const {
        return std::visit([&](auto shape) { return shape.squaredSection(x, reach_); }, shape_);
    }

    bool operator==(const Body&) const = default;

private:
    Point normalPart(Point offset) const {
        return std::visit([offset](auto shape) { return shape.normalPart(offset); }, shape_);
    }

    BodyShape shape_;
    double size_;
    double contact_; ///< the distance of a small centre at which the coating's gap is 0
    double reach_;
    double stop_; ///< ticks from the centre, at which a flight ends
    Potential coating_;
    Point centre_;
};

} // namespace depletion
