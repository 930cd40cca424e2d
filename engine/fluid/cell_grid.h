#pragma once

#include "engine/fluid/kernels.h"
#include "engine/fluid/moves.h"
#include "engine/model/box.h"
#include "engine/model/flight.h"

#include <span>
#include <vector>

namespace depletion {

/// The small spheres, stored by cell in the form that the vector kernels read. A sphere is known by its position
/// alone, and their order depends on history, so no result may depend on it.
class CellGrid {
public:
    /// `density` sizes the cells, so that one vector usually covers a cell. Fuller cells make all of them grow.
    CellGrid(const Box& box, double density, std::span<const Point> spheres);

    void assign(std::span<const Point> spheres);
    void add(Point sphere);
    /// The sphere must be there.
    void remove(Point sphere);

    std::size_t size() const { return size_; }
    std::vector<Point> spheres() const;
    /// The zone must fit in the box.
    std::vector<Point> spheresIn(const Zone& zone) const;

    /// Until the first sphere in the way, or `limit` ticks, or as far as the cells searched can vouch for.
    Flight flight(Point from, const Heading& heading, double limit) const;
    void move(Located& sphere, Point to);

    /// Lists, relative to `corner`, the spheres `inside` the cube of this `side` (ticks), and those `around` it that
    /// are within `reach` (ticks) of it. A sphere appears once for each periodic image that qualifies, so this holds in
    /// a box of a single cell too. The side and the reach together must fit in the box, and with twice the reach in 30
    /// σs.
    void gather(Point corner, std::int32_t side, LocalSpheres& inside, LocalSpheres& around,
                std::int32_t reach = ticksPerSigma);
    /// Those that the last `gather` searched, from its `corner`.
    Cells gathered(Point corner) const;

private:
    struct Axis {
        /// One layer of cells, and the image of the corner's coordinate that lies beside it.
        struct Layer {
            std::int32_t index;
            std::int32_t origin;
        };

        /// The two layers that hold whatever a sphere can meet at the start of a flight.
        struct Pair {
            std::array<Layer, 2> layers;
            double reach; ///< ticks of flight for which that stays so
        };

        Axis(std::int32_t boxSide, double density);
        /// `heading` is the flight's component along this axis.
        Pair pairFor(std::int32_t coordinate, double heading) const;
        /// Fills `layers` with those within `reach` of the interval from `corner` to `corner` + `side`.
        void findLayers(std::int32_t corner, std::int32_t side, std::int32_t reach);

        std::int32_t length;
        std::int32_t cells;
        std::int32_t cellSide;
        std::vector<Layer> layers;
    };

    std::size_t cellAt(std::size_t i, std::size_t j, std::size_t k) const { return (i * y_.cells + j) * z_.cells + k; }
    std::size_t cellOf(Point p) const { return cellAt(p.x / x_.cellSide, p.y / y_.cellSide, p.z / z_.cellSide); }
    Point read(std::size_t cell, std::size_t slot) const;
    void write(std::size_t cell, std::size_t slot, Point sphere);
    void enlargeCells();

    Box box_;
    Axis x_;
    Axis y_;
    Axis z_;
    std::size_t capacity_ = widestVector;
    std::size_t size_ = 0;
    std::vector<std::uint32_t> counts_;
    std::vector<std::int32_t>
        slots_; ///< for each cell: `capacity_` x coordinates, then y, then z. Free ones are far away.
    std::vector<LocalSpheres::Cell> searched_;
};

} // namespace depletion
