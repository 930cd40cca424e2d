#pragma once

#include "engine/inspect/geometry/configuration.h"

namespace depletion {

/// Finds what a sphere overlaps, in a time that does not grow with the configuration. Each class of sizes has a grid of
/// its own, so that a few big spheres do not make the cells of all the others large.
class Neighbours {
public:
    struct Contact {
        std::size_t sphere = 0;
        double depth = 0;
    };

    /// The configuration must outlive it.
    explicit Neighbours(const Configuration& configuration);

    /// Those that a sphere here overlaps, in the configuration's order. Touching is no overlap.
    std::vector<Contact> overlapping(const Position& centre, double diameter) const;
    /// All but a wall, with neighbours close together. Searches in this order stay within the processor's cache.
    std::vector<std::size_t> inCellOrder() const;

private:
    struct Ball {
        Position centre;
        double diameter;
    };

    struct Grid {
        double largestDiameter = 0;
        Space extent{};
        std::array<std::int64_t, 3> layers{};
        std::vector<std::size_t> spheres; ///< by cell
        std::vector<Ball> balls;          ///< in the same order
        std::vector<std::size_t> starts;  ///< of each cell among them, and the end
    };

    /// Along an open axis it leaves out the few that lie furthest, or they would make all cells large.
    Space extentOf(const Grid& grid) const;
    void sortIntoCells(Grid& grid) const;
    /// Beyond the box it goes on counting along a periodic axis, and stays in the outer layer along another.
    static std::int64_t layerAt(const Grid& grid, std::size_t axis, double coordinate);
    static std::size_t cellOf(const Grid& grid, const std::array<std::int64_t, 3>& layers);
    void search(const Grid& grid, const Position& centre, double diameter, std::vector<Contact>& found) const;

    const Configuration& configuration_;
    std::vector<Grid> grids_;
};

/// How far two spheres at this distance overlap: 0 if they are apart, or touch to within double precision.
inline double depthOf(double distance, double contact) {
    return contact - distance > 1e-12 * contact ? contact - distance : 0;
}

} // namespace depletion
