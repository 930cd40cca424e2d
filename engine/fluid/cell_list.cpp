#include "engine/fluid/cell_list.h"

#include <cmath>
#include <stdexcept>

namespace depletion {

CellList::Axis::Axis(std::int32_t boxSide, double leastCellSide)
    : cells(std::max(1, static_cast<int>(toSigma(boxSide) / leastCellSide))), cellSide(boxSide / cells) {
    for (int layer = 0; layer < cells; ++layer) {
        neighbours.push_back({layer, (layer + 1) % cells, (layer + cells - 1) % cells});
    }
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
        const int node = *link;
        if (nodes_[node].sphere == sphere) {
            *link = nodes_[node].next;
            nodes_[node].next = firstUnused_;
            firstUnused_ = node;
            return;
        }
    }
    throw std::logic_error("A sphere is missing from its cell.");
}

} // namespace depletion
