#pragma once

// The vector code. It is compiled for several instruction sets, and the best that the processor has is chosen at run
// time. All of them return the same results.

#include "engine/model/pair_energies.h"

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace depletion {

/// The most lanes that a kernel uses. Arrays that kernels read or write are padded to a multiple of it.
inline constexpr std::size_t widestVector = 16;

/// Positions relative to a nearby corner, one array for each axis. They are floats, which hold whole numbers of
/// ticks exactly up to 16 σs.
class LocalSpheres {
public:
    /// Two spheres overlap within the root of `squaredCore` (ticks²).
    explicit LocalSpheres(float squaredCore = squaredContact) : squaredCore_(squaredCore) {}

    std::size_t size() const { return size_; }
    Point operator[](std::size_t index) const {
        return {static_cast<std::int32_t>(x_[index]), static_cast<std::int32_t>(y_[index]),
                static_cast<std::int32_t>(z_[index])};
    }
    void set(std::size_t index, Point point) {
        x_[index] = static_cast<float>(point.x);
        y_[index] = static_cast<float>(point.y);
        z_[index] = static_cast<float>(point.z);
    }
    void add(Point point) {
        reserve(size_ + 1);
        set(size_, point);
        x_[size_++ + widestVector] = nowhere;
    }
    /// The last sphere takes its place.
    void remove(std::size_t index) {
        set(index, (*this)[size_ - 1]);
        x_[--size_] = nowhere;
    }

    /// How many of these spheres a small sphere at `point` would overlap.
    int countOverlaps(Point point) const {
        return countOverlaps(static_cast<float>(point.x), static_cast<float>(point.y), static_cast<float>(point.z));
    }

    /// Of a small sphere at `point` with these spheres, in energy units. Those that it overlaps are left out: itself,
    /// if it is one of them.
    std::int64_t energyAt(Point point, const PairEnergies& pairs);

    /// One cell of a grid: `count` x coordinates at `data`, then y and z at steps of `capacity`. Free slots must be far
    /// away.
    struct Cell {
        const std::int32_t* data;
        std::uint32_t count;
        Point origin; ///< the corner, or the periodic image of it that lies beside this cell
    };
    /// Sorts the spheres of `cells` by where they lie relative to the cube from the corner to `side` (ticks):
    /// `inside` it, or `around` it and within `reach` (ticks). Others are left out.
    static void gather(std::span<const Cell> cells, std::size_t capacity, std::int32_t side, std::int32_t reach,
                       LocalSpheres& inside, LocalSpheres& around);

private:
    /// The x of the padding after the last sphere, too far away to overlap anything.
    static constexpr float nowhere = 1e15F;

    void reserve(std::size_t count) {
        if (x_.size() < count + widestVector) {
            grow(count);
        }
    }
    void grow(std::size_t count);
    /// New entries are undefined until they are set.
    void resize(std::size_t count);
    int countOverlaps(float x, float y, float z) const;

    float squaredCore_;
    std::vector<float> x_;
    std::vector<float> y_;
    std::vector<float> z_;
    std::vector<float> squares_; ///< room for `energyAt` to work in
    std::size_t size_ = 0;
};

/// How many of these hard spheres a small sphere at `point` would overlap, by the nearest images in the box.
int overlapsAmong(std::span<const Point> spheres, Point point, const Box& box);

/// Two layers of cells along each axis, around a sphere that is about to fly.
struct CellBlock {
    /// Of each cell, with z changing fastest: `capacity` x coordinates, then y, then z. Free slots must be far away.
    std::array<const std::int32_t*, 8> cells;
    std::size_t capacity;
    std::size_t fullest; ///< the most spheres in any of them
    /// For each axis and layer: the flying sphere's coordinate, or the periodic image of it that lies beside the layer.
    std::array<std::array<std::int32_t, 2>, 3> origins;
    std::array<float, 3> heading;
};

struct FirstContact {
    static constexpr int none = -1;

    float length; ///< ticks
    int cell = none;
    int slot = 0;
};

/// The first sphere in the way within `limit` ticks. Of two that are equally near, it is the one with the lower
/// coordinates, so that their order in the cells makes no difference.
FirstContact firstContact(const CellBlock& block, float limit);

/// The instruction sets that are both compiled in and present, best first.
std::vector<std::string> instructionSets();

/// Makes every kernel use one of `instructionSets()`. For tests and benchmarks, while no run executes.
void useInstructionSet(const std::string& name);

} // namespace depletion
