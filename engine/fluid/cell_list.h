#pragma once

#include "engine/fluid/moves.h"
#include "engine/model/box.h"

#include <algorithm>
#include <span>
#include <vector>

namespace depletion {

/// The textbook linked-cell list, without vector code.
class CellList {
public:
    /// `reach` (σs) is the greatest distance that will be asked about. Cells are no smaller, and in a dilute fluid of
    /// this `density` large enough that most are not wasted.
    CellList(const Box& box, double reach, double density, std::span<const Point> spheres);

    void add(Point sphere);
    /// The sphere must be there.
    void remove(Point sphere);

    /// Calls `test` with the separation of each sphere in the cells around `point`, until it returns true.
    template <class Test>
    bool anyNear(Point point, Test test) const {
        for (const int i : axes_[0].around(point.x)) {
            for (const int j : axes_[1].around(point.y)) {
                for (const int k : axes_[2].around(point.z)) {
                    for (int node = heads_[cellAt(i, j, k)]; node != none; node = nodes_[node].next) {
                        if (test(box_.separation(point, nodes_[node].sphere))) {
                            return true;
                        }
                    }
                }
            }
        }
        return false;
    }

    /// Those that `anyNear` searches.
    Cells cellsNear(Point point) const;

    /// Moves to `found` each sphere whose separation from `point` passes `test`, which none beyond `radius` (σs) may.
    template <class Test>
    void extract(Point point, double radius, Test test, std::vector<Point>& found) {
        const std::int32_t ticks = toTicks(radius) + 1;
        const Axis::Run xs = axes_[0].within(point.x, ticks);
        const Axis::Run ys = axes_[1].within(point.y, ticks);
        const Axis::Run zs = axes_[2].within(point.z, ticks);
        for (int i = 0; i < xs.count; ++i) {
            for (int j = 0; j < ys.count; ++j) {
                for (int k = 0; k < zs.count; ++k) {
                    for (int* link = &heads_[cellAt(xs[i], ys[j], zs[k])]; *link != none;) {
                        if (test(box_.separation(point, nodes_[*link].sphere))) {
                            found.push_back(nodes_[*link].sphere);
                            unlink(*link);
                        } else {
                            link = &nodes_[*link].next;
                        }
                    }
                }
            }
        }
    }

    std::vector<Point> spheres() const;

private:
    static constexpr int none = -1;

    struct Node {
        Point sphere;
        int next;
    };
    struct Axis {
        /// Consecutive layers, which may wrap around the box, each at most once.
        struct Run {
            int first;
            int count;
            int cells;

            int operator[](int index) const { return first + index - (first + index >= cells ? cells : 0); }
        };

        Axis(std::int32_t boxSide, double leastCellSide);

        /// Those within `ticks` of a coordinate.
        Run within(std::int32_t coordinate, std::int32_t ticks) const;
        int layerOf(std::int32_t coordinate) const { return std::min(coordinate / cellSide, cells - 1); }
        /// The layer itself first, where an overlap is likeliest. With under three layers the two periodic
        /// neighbours coincide, and each is listed once.
        std::span<const int> around(std::int32_t coordinate) const {
            return {neighbours[layerOf(coordinate)].data(), static_cast<std::size_t>(std::min(cells, 3))};
        }

        std::int32_t length;
        int cells;
        std::int32_t cellSide; ///< the last layer takes the remainder too
        std::vector<std::array<int, 3>> neighbours;
    };

    /// Frees the node that `link` leads to, and makes it lead to the next.
    void unlink(int& link);
    static std::array<Axis, 3> axesOf(const Box& box, double leastCellSide);
    std::size_t cellAt(std::size_t i, std::size_t j, std::size_t k) const {
        return (i * axes_[1].cells + j) * axes_[2].cells + k;
    }
    int& headOf(Point p) { return heads_[cellAt(axes_[0].layerOf(p.x), axes_[1].layerOf(p.y), axes_[2].layerOf(p.z))]; }

    Box box_;
    std::array<Axis, 3> axes_;
    std::vector<int> heads_;
    std::vector<Node> nodes_;
    int firstUnused_ = none;
};

} // namespace depletion
