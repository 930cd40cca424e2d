#include "engine/fluid/cell_grid.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace depletion {
namespace {

/// Leaves room in a cell's first vector for the dense layers at a big sphere.
constexpr double spheresPerCell = 7;

} // namespace

CellGrid::Axis::Axis(std::int32_t boxSide, double density)
    : length(boxSide), cells(static_cast<std::int32_t>(toSigma(boxSide) * std::cbrt(density / spheresPerCell)) + 1),
      cellSide((length - 1) / cells + 1) {}

void CellGrid::Axis::findLayers(std::int32_t corner, std::int32_t side) {
    layers.clear();
    for (const std::int64_t shift : {-length, 0, length}) {
        const std::int64_t origin = corner + shift;
        const std::int64_t first = std::max<std::int64_t>(0, origin - ticksPerSigma);
        const std::int64_t last = std::min<std::int64_t>(length - 1, origin + side + ticksPerSigma);
        if (first > last) {
            continue;
        }
        const std::int32_t lastIndex = static_cast<std::int32_t>(last) / cellSide;
        for (std::int32_t index = static_cast<std::int32_t>(first) / cellSide; index <= lastIndex; ++index) {
            layers.push_back({index, static_cast<std::int32_t>(origin)});
        }
    }
}

CellGrid::CellGrid(const Box& box, double density, std::span<const Point> spheres)
    : x_(box.sides().x, density), y_(box.sides().y, density), z_(box.sides().z, density),
      counts_(cellAt(x_.cells, 0, 0)), slots_(3 * capacity_ * counts_.size()) {
    assign(spheres);
}

void CellGrid::assign(std::span<const Point> spheres) {
    std::ranges::fill(counts_, 0);
    size_ = 0;
    for (const Point sphere : spheres) {
        add(sphere);
    }
}

Point CellGrid::read(std::size_t cell, std::size_t slot) const {
    const std::size_t at = 3 * capacity_ * cell + slot;
    return {slots_[at], slots_[at + capacity_], slots_[at + 2 * capacity_]};
}

void CellGrid::write(std::size_t cell, std::size_t slot, Point sphere) {
    const std::size_t at = 3 * capacity_ * cell + slot;
    slots_[at] = sphere.x;
    slots_[at + capacity_] = sphere.y;
    slots_[at + 2 * capacity_] = sphere.z;
}

void CellGrid::add(Point sphere) {
    const std::size_t cell = cellOf(sphere);
    if (counts_[cell] == capacity_) {
        enlargeCells();
    }
    write(cell, counts_[cell]++, sphere);
    ++size_;
}

void CellGrid::remove(Point sphere) {
    const std::size_t cell = cellOf(sphere);
    for (std::size_t slot = 0; slot < counts_[cell]; ++slot) {
        if (read(cell, slot) == sphere) {
            write(cell, slot, read(cell, --counts_[cell]));
            --size_;
            return;
        }
    }
    throw std::logic_error("A sphere is missing from its cell.");
}

void CellGrid::enlargeCells() {
    const std::size_t larger = capacity_ + widestVector;
    std::vector<std::int32_t> slots(3 * larger * counts_.size());
    for (std::size_t row = 0; row < 3 * counts_.size(); ++row) {
        std::copy_n(&slots_[row * capacity_], capacity_, &slots[row * larger]);
    }
    slots_ = std::move(slots);
    capacity_ = larger;
}

std::vector<Point> CellGrid::spheres() const {
    std::vector<Point> all;
    all.reserve(size_);
    for (std::size_t cell = 0; cell < counts_.size(); ++cell) {
        for (std::size_t slot = 0; slot < counts_[cell]; ++slot) {
            all.push_back(read(cell, slot));
        }
    }
    return all;
}

void CellGrid::gather(Point corner, std::int32_t side, LocalSpheres& inside, LocalSpheres& around) {
    x_.findLayers(corner.x, side);
    y_.findLayers(corner.y, side);
    z_.findLayers(corner.z, side);
    searched_.resize(x_.layers.size() * y_.layers.size() * z_.layers.size());
    auto next = searched_.begin();
    for (const Axis::Layer x : x_.layers) {
        for (const Axis::Layer y : y_.layers) {
            for (const Axis::Layer z : z_.layers) {
                const std::size_t cell = cellAt(x.index, y.index, z.index);
                *next++ = {&slots_[3 * capacity_ * cell], counts_[cell], {x.origin, y.origin, z.origin}};
            }
        }
    }
    LocalSpheres::gather(searched_, capacity_, side, inside, around);
}

} // namespace depletion
