#pragma once

#include "engine/fluid/ensemble.h"
#include "engine/model/arrangement.h"
#include "engine/results/layout.h"

#include <vector>

namespace depletion {

/// Method V's virtual move. B, at `from` on the x axis (σb), is reflected in a plane so that it lands at `to`. The
/// small spheres that it would overlap there are *swept*: reflected too, into the space that it has left.
///
/// Each pair energy that the move would raise may bond, and a bond counts as an overlap. So p(N_o = 0) is the mean
/// acceptance of the move under the factorised Metropolis rule, which keeps the balance as the plain one does.
struct Mirror {
    Mirror(const Settings& settings, double from, double to);

    /// For a point near B.
    Point reflected(Point point) const {
        const std::int32_t x = pair.box().separation(pair.b().centre(), point).x;
        return pair.box().moved({image.centre().x, point.y, point.z}, {-x, 0, 0});
    }
    /// Whether it is within the `sweptRadius` of just one of B's two places.
    bool sweeps(Point sphere) const {
        const auto near = [&](const Body& body) {
            return Zone{body.centre(), 0, sweptRadius}.contains(pair.box(), sphere);
        };
        return pair.coated() ? near(image) != near(pair.b()) : image.excludes(pair.box(), sphere);
    }
    /// Whether a sphere that stays put is near enough for a swept one to clash with it.
    bool endangers(Point sphere) const;

    /// Whether two spheres would overlap or be bonded, if either is swept and the other is not.
    bool clash(Point sphere, Point reflection, Point other) const;
    /// The same of a sphere and a body: with A if it is swept, and else with B.
    bool clashesWithBody(Point sphere, bool swept) const;

    /// The whole move among these spheres, for the inspector.
    VirtualMove imagine(const std::vector<Point>& spheres) const;

    Arrangement pair;
    Body image; ///< B where it would land
    Solvent solvent;
    double sweptRadius; ///< σs
    double range;       ///< within which two small spheres can clash, σs
    bool clashesAtBoth; ///< of B's places, and not only at the one that it leaves
    Zone subvolume;
};

/// Not where the move inward is always possible: ideal spheres that a hard B sweeps land on its far side.
bool needsBothDirections(const System& system);

/// The secondary overlaps N_o that the move would cause: pairs of a swept sphere, where it lands, with a sphere that
/// stays put or with A. Swept spheres keep their distances from each other and from B, so those need no test.
class SecondaryOverlaps {
public:
    /// The change of N_o if the trial were accepted.
    int change(const Mirror& mirror, const Trial& trial) const;
    void apply(const Mirror& mirror, const Trial& trial);

    /// Whether a sphere that is here takes part in an overlap.
    bool involves(const Mirror& mirror, Point sphere) const { return pairsOf(mirror, sphere, std::nullopt) > 0; }

    template <class Archive>
    void serialize(Archive& archive) {
        archive(swept_, endangered_);
    }

private:
    /// The overlaps in which `sphere` takes part, if the sphere `absent` is taken away.
    int pairsOf(const Mirror& mirror, Point sphere, const std::optional<Point>& absent) const;
    std::vector<Point>* listFor(const Mirror& mirror, Point sphere);

    std::vector<Point> swept_;
    std::vector<Point> endangered_;
};

} // namespace depletion
