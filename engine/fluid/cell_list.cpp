#include "engine/fluid/cell_list.h"

#include <cmath>
#include <stdexcept>

namespace depletion {

CellList::Axis::Axis(std::int32_t boxSide, double leastCellSide)
    : length(boxSide), cells(std::max(1, static_cast<int>(toSigma(boxSide) / leastCellSide))),
      cellSide(boxSide / cells) {
    for (int layer = 0; layer < cells; ++layer) {
        neighbours.push_back({layer, (layer + 1) % cells, (layer + cells - 1) % cells});
    }
}

CellList::Axis::Run CellList::Axis::within(std::int32_t coordinate, std::int32_t ticks) const {
    if (2 * (std::int64_t{ticks} + cellSide) >= length) {
        return {0, cells, cells};
    }
    const int first = layerOf(coordinate < ticks ? coordinate - ticks + length : coordinate - ticks);
    const int last = layerOf(coordinate >= length - ticks ? coordinate - (length - ticks) : coordinate + ticks);
    return {first, last - first + 1 + (last < first ? cells : 0), cells};
}

std::array<CellList::Axis, 3> CellList::axesOf(const Box& box, double leastCellSide) {
    const Point sides = box.sides();
    return {Axis(sides.x, leastCellSide), Axis(sides.y, leastCellSide), Axis(sides.z, leastCellSide)};
}

CellList::CellList(const Box& box, double reach, double density, std::span<const Point> spheres)
    : box_(box), axes_(axesOf(box, std::max(reach, std::cbrt(0.3 / density)))),
      heads_(cellAt(axes_[0].cells, 0, 0), none) {
    for (const Point sphere : spheres) {
        add(sphere);
    }
}

Cells CellList::cellsNear(Point point) const {
    const auto span = [](const Axis& axis, std::int32_t coordinate) {
        const int layer = axis.layerOf(coordinate);
        const auto start = [&](int index) {
            const int turns = (index + axis.cells) / axis.cells - 1;
            return turns * axis.length + (index - turns * axis.cells) * axis.cellSide;
        };
        return axis.cells < 3 ? Cells::Span{0, axis.length, axis.cells}
                              : Cells::Span{start(layer - 1), start(layer + 2), 3};
    };
    return {{span(axes_[0], point.x), span(axes_[1], point.y), span(axes_[2], point.z)}};
}

void CellList::add(Point sphere) {
    if (firstUnused_ == none) {
        firstUnused_ = static_cast<int>(nodes_.size());
        nodes_.push_back({{}, none});
    }
    const int node = firstUnused_;
    int& head = headOf(sphere);
    firstUnused_ = nodes_[node].next;
    nodes_[node] = {sphere, head};
    head = node;
}

void CellList::remove(Point sphere) {
    for (int* link = &headOf(sphere); *link != none; link = &nodes_[*link].next) {
        if (nodes_[*link].sphere == sphere) {
            unlink(*link);
            return;
        }
    }
    throw std::logic_error("A sphere is missing from its cell.");
}

void CellList::unlink(int& link) {
    const int node = link;
    link = nodes_[node].next;
    nodes_[node].next = firstUnused_;
    firstUnused_ = node;
}

std::vector<Point> CellList::spheres() const {
    std::vector<Point> all;
    for (const int head : heads_) {
        for (int node = head; node != none; node = nodes_[node].next) {
            all.push_back(nodes_[node].sphere);
        }
    }
    return all;
}

} // namespace depletion
