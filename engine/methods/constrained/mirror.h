#pragma once

#include "engine/fluid/ensemble.h"
#include "engine/model/arrangement.h"
#include "engine/results/layout.h"

#include <vector>

namespace depletion {

/// Method V's virtual move. B, at `from` on the x axis (σb), is reflected in a plane so that it lands at `to`. The
/// small spheres that it would overlap there are *swept*: reflected too, into the space that it has left.
struct Mirror {
    Mirror(const Settings& settings, double from, double to);

    /// For a point near B.
    Point reflected(Point point) const {
        const std::int32_t x = pair.box().separation(pair.b().centre(), point).x;
        return pair.box().moved({image.centre().x, point.y, point.z}, {-x, 0, 0});
    }
    bool sweeps(Point sphere) const { return image.excludes(pair.box(), sphere); }
    /// Whether a sphere that stays put is near enough to the space that B leaves for a swept one to land on it.
    bool endangers(Point sphere) const;

    /// The whole move among these spheres, for the inspector.
    VirtualMove imagine(const std::vector<Point>& spheres) const;

    Arrangement pair;
    Body image; ///< B where it would land
    bool hard;
    Zone subvolume;
};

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
