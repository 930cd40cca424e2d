#include "engine/fluid/cell_grid.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace depletion {
namespace {

/// Leaves room in a cell's first vector for the dense layers at a big sphere.
constexpr double spheresPerCell = 4.8;
/// In σs. Two layers of such cells span all that a flying sphere can touch.
constexpr double narrowestCell = 2;
/// The x of a free slot: far from every point of a box, and near enough for differences to fit in 32 bits.
constexpr std::int32_t nowhere = -32 * ticksPerSigma;
/// In ticks. It keeps a flight short of `nowhere`, and precise in single precision.
constexpr double longestFlight = 2 * ticksPerSigma;

} // namespace

CellGrid::Axis::Axis(std::int32_t boxSide, double density)
    : length(boxSide),
      cells(std::max(1, static_cast<std::int32_t>(toSigma(boxSide) /
                                                  std::max(narrowestCell, std::cbrt(spheresPerCell / density))))),
      cellSide((length - 1) / cells + 1) {}

// A sphere in the way lies up to a diameter further on along the axis, or up to √(1 − heading²) back.
inline CellGrid::Axis::Pair CellGrid::Axis::pairFor(std::int32_t coordinate, double heading) const {
    const auto back = static_cast<std::int32_t>(ticksPerSigma * (1 - heading * heading / 2));
    const bool forward = heading >= 0;
    const std::int32_t rear = forward ? coordinate - back : coordinate + back;
    const std::int32_t wrap = (rear < 0 ? length : 0) - (rear >= length ? length : 0);
    const std::int32_t origin = coordinate + wrap;
    const std::int32_t index = (rear + wrap) / cellSide;
    const std::int32_t next = forward ? index + 1 : index - 1;
    const std::int32_t beyond = (next < 0 ? 1 : 0) - (next == cells ? 1 : 0);
    // Up to the far face of the next layer, less what the last layer may fall short of the others.
    const std::int32_t fromFace = origin - next * cellSide;
    const std::int32_t room = (forward ? cellSide - fromFace : fromFace) - (cells * cellSide - length) - ticksPerSigma;
    // In a very wide cell the image may be far outside the box. Nothing is in reach of it there, nor at this distance.
    constexpr std::int64_t outside = 8 * std::int64_t{ticksPerSigma};
    const auto nextOrigin =
        static_cast<std::int32_t>(std::clamp(origin + std::int64_t{beyond} * length, -outside, length + outside));
    return {{{{index, origin}, {next + beyond * cells, nextOrigin}}}, std::max(1, room) / std::abs(heading)};
}

void CellGrid::Axis::findLayers(std::int32_t corner, std::int32_t side, std::int32_t reach) {
    layers.clear();
    for (const std::int64_t shift : {-length, 0, length}) {
        const std::int64_t origin = corner + shift;
        const std::int64_t first = std::max<std::int64_t>(0, origin - reach);
        const std::int64_t last = std::min<std::int64_t>(length - 1, origin + side + reach);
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
    : box_(box), x_(box.sides().x, density), y_(box.sides().y, density), z_(box.sides().z, density),
      counts_(cellAt(x_.cells, 0, 0)), slots_(3 * capacity_ * counts_.size()) {
    assign(spheres);
}

Cells CellGrid::gathered(Point corner) const {
    // The layers are listed by periodic image, and not in their order along the axis.
    const auto span = [](const Axis& axis, std::int32_t at) {
        const auto start = [&](const Axis::Layer& layer) { return layer.index * axis.cellSide - layer.origin + at; };
        const auto [first, last] = std::ranges::minmax(axis.layers, {}, start);
        return Cells::Span{start(first), start(last) + axis.cellSide, static_cast<std::int32_t>(axis.layers.size())};
    };
    return {{span(x_, corner.x), span(y_, corner.y), span(z_, corner.z)}};
}

void CellGrid::assign(std::span<const Point> spheres) {
    std::ranges::fill(counts_, 0);
    std::ranges::fill(slots_, nowhere);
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
            write(cell, counts_[cell], {nowhere, 0, 0});
            --size_;
            return;
        }
    }
    throw std::logic_error("A sphere is missing from its cell.");
}

void CellGrid::enlargeCells() {
    const std::size_t larger = capacity_ + widestVector;
    std::vector<std::int32_t> slots(3 * larger * counts_.size(), nowhere);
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

std::vector<Point> CellGrid::spheresIn(const Zone& zone) const {
    const std::int32_t radius = toTicks(zone.outer) + 1;
    const Point corner = box_.moved(zone.centre, {-radius, -radius, -radius});
    // With one to spare, since the last layer may be a few ticks short.
    const auto layers = [radius](const Axis& axis) {
        return std::min(axis.cells, 2 * (radius + axis.cells) / axis.cellSide + 2);
    };
    std::vector<Point> found;
    for (int i = 0; i < layers(x_); ++i) {
        for (int j = 0; j < layers(y_); ++j) {
            for (int k = 0; k < layers(z_); ++k) {
                const std::size_t cell =
                    cellAt((corner.x / x_.cellSide + i) % x_.cells, (corner.y / y_.cellSide + j) % y_.cells,
                           (corner.z / z_.cellSide + k) % z_.cells);
                for (std::size_t slot = 0; slot < counts_[cell]; ++slot) {
                    if (const Point sphere = read(cell, slot); zone.contains(box_, sphere)) {
                        found.push_back(sphere);
                    }
                }
            }
        }
    }
    return found;
}

[[gnu::flatten]] Flight CellGrid::flight(Point from, const Heading& heading, double limit) const {
    const Axis::Pair x = x_.pairFor(from.x, heading.x);
    const Axis::Pair y = y_.pairFor(from.y, heading.y);
    const Axis::Pair z = z_.pairFor(from.z, heading.z);
    CellBlock block;
    block.capacity = capacity_;
    block.origins = {{{x.layers[0].origin, x.layers[1].origin},
                      {y.layers[0].origin, y.layers[1].origin},
                      {z.layers[0].origin, z.layers[1].origin}}};
    block.heading = {static_cast<float>(heading.x), static_cast<float>(heading.y), static_cast<float>(heading.z)};
    std::uint32_t fullest = 0;
#pragma GCC unroll 8
    for (int corner = 0; corner < 8; ++corner) {
        const std::size_t cell =
            cellAt(x.layers[corner / 4].index, y.layers[corner / 2 % 2].index, z.layers[corner % 2].index);
        block.cells[corner] = &slots_[3 * capacity_ * cell];
        fullest = std::max(fullest, counts_[cell]);
    }
    block.fullest = fullest;

    limit = std::min(limit, longestFlight);
    // In pairs, since the form that takes a list is a loop.
    const double alongXy = std::min(x.reach, y.reach);
    const double alongZ = std::min(limit, z.reach);
    limit = std::min(alongXy, alongZ);
    const FirstContact contact = firstContact(block, static_cast<float>(limit));
    if (contact.cell == FirstContact::none) {
        return {limit};
    }
    const std::int32_t* data = block.cells[contact.cell] + contact.slot;
    return {std::max(0.0F, contact.length),
            true,
            {{data[0], data[capacity_], data[2 * capacity_]}, static_cast<std::size_t>(data - slots_.data())}};
}

void CellGrid::move(Located& sphere, Point to) {
    const std::size_t cell = cellOf(to);
    const std::size_t slot = sphere.slot - 3 * capacity_ * cell;
    if (slot < capacity_ && read(cell, slot) == sphere.position) {
        write(cell, slot, to);
    } else {
        remove(sphere.position);
        add(to);
        sphere.slot = 3 * capacity_ * cell + counts_[cell] - 1;
    }
    sphere.position = to;
}

void CellGrid::gather(Point corner, std::int32_t side, LocalSpheres& inside, LocalSpheres& around, std::int32_t reach) {
    x_.findLayers(corner.x, side, reach);
    y_.findLayers(corner.y, side, reach);
    z_.findLayers(corner.z, side, reach);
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
    LocalSpheres::gather(searched_, capacity_, side, reach, inside, around);
}

} // namespace depletion
