#include "engine/fluid/kernels.h"

#include "engine/fluid/flight.h"

#include <algorithm>
#include <bit>
#include <stdexcept>

// Highway includes this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/fluid/kernels.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

#ifndef DEPLETION_KERNEL_TYPES
#define DEPLETION_KERNEL_TYPES
namespace depletion {
struct Coordinates {
    const float* x;
    const float* y;
    const float* z;
    std::size_t size;
};
/// Where the gathering kernel appends the spheres of one list.
struct GatherOutput {
    float* x;
    float* y;
    float* z;
    std::size_t size;
};
} // namespace depletion
#endif

HWY_BEFORE_NAMESPACE();
namespace depletion::HWY_NAMESPACE { // NOLINT(readability-identifier-naming): named by Highway

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, widestVector>;
using Integers = hn::RebindToSigned<Floats>;
using Vector = hn::Vec<Floats>;

HWY_INLINE Vector squaredLength(Vector x, Vector y, Vector z) {
    return hn::Add(hn::Add(hn::Mul(x, x), hn::Mul(y, y)), hn::Mul(z, z));
}

/// `smallSpheresOverlap`, for a vector of spheres against one.
HWY_INLINE hn::Mask<Floats> overlap(Vector x, Vector y, Vector z, float otherX, float otherY, float otherZ) {
    const Floats d;
    return hn::Lt(
        squaredLength(hn::Sub(x, hn::Set(d, otherX)), hn::Sub(y, hn::Set(d, otherY)), hn::Sub(z, hn::Set(d, otherZ))),
        hn::Set(d, squaredContact));
}

int countOverlapsKernel(const float* x, const float* y, const float* z, std::size_t size, float pointX, float pointY,
                        float pointZ) {
    const Floats d;
    std::size_t count = 0;
    for (std::size_t i = 0; i < size; i += hn::Lanes(d)) {
        count += hn::CountTrue(
            d, overlap(hn::LoadU(d, x + i), hn::LoadU(d, y + i), hn::LoadU(d, z + i), pointX, pointY, pointZ));
    }
    return static_cast<int>(count);
}

void addOverlapsKernel(const Coordinates& places, std::size_t first, const Coordinates& spheres, int sign,
                       std::int32_t* counts) {
    const Floats d;
    const Integers di;
    for (std::size_t i = first - first % hn::Lanes(d); i < places.size; i += hn::Lanes(d)) {
        const Vector x = hn::LoadU(d, places.x + i);
        const Vector y = hn::LoadU(d, places.y + i);
        const Vector z = hn::LoadU(d, places.z + i);
        auto sum = hn::LoadU(di, counts + i);
        for (std::size_t j = 0; j < spheres.size; ++j) {
            const auto hit = hn::RebindMask(di, overlap(x, y, z, spheres.x[j], spheres.y[j], spheres.z[j]));
            sum = hn::IfThenElse(hit, hn::Add(sum, hn::Set(di, sign)), sum);
        }
        hn::StoreU(sum, di, counts + i);
    }
}

HWY_INLINE Vector loadRelative(const std::int32_t* data, std::int32_t origin) {
    return hn::ConvertTo(Floats(), hn::Sub(hn::LoadU(Integers(), data), hn::Set(Integers(), origin)));
}

/// How far a coordinate lies outside the interval from 0 to `last`.
HWY_INLINE Vector excess(Vector coordinate, Vector last) {
    return hn::Max(hn::Max(hn::Neg(coordinate), hn::Sub(coordinate, last)), hn::Zero(Floats()));
}

HWY_INLINE void append(Vector x, Vector y, Vector z, hn::Mask<Floats> chosen, GatherOutput& output) {
    const Floats d;
    hn::StoreU(hn::Compress(x, chosen), d, output.x + output.size);
    hn::StoreU(hn::Compress(y, chosen), d, output.y + output.size);
    hn::StoreU(hn::Compress(z, chosen), d, output.z + output.size);
    output.size += hn::CountTrue(d, chosen);
}

void gatherKernel(std::span<const LocalSpheres::Cell> cells, std::size_t capacity, std::int32_t side,
                  GatherOutput& insideResult, GatherOutput& aroundResult) {
    const Floats d;
    const Vector last = hn::Set(d, static_cast<float>(side - 1));
    // A little more than a diameter, so that rounding cannot lose a sphere at its very limit.
    const Vector squaredReach = hn::Set(d, 1.0001F * squaredContact);
    GatherOutput inside = insideResult;
    GatherOutput around = aroundResult;
    for (const LocalSpheres::Cell& cell : cells) {
        for (std::size_t i = 0; i < cell.count; i += hn::Lanes(d)) {
            const Vector x = loadRelative(cell.data + i, cell.origin.x);
            const Vector y = loadRelative(cell.data + capacity + i, cell.origin.y);
            const Vector z = loadRelative(cell.data + 2 * capacity + i, cell.origin.z);
            const Vector squared = squaredLength(excess(x, last), excess(y, last), excess(z, last));
            const auto occupied = hn::FirstN(d, cell.count - i);
            const auto within = hn::Eq(squared, hn::Zero(d));
            append(x, y, z, hn::And(occupied, within), inside);
            append(x, y, z, hn::AndNot(within, hn::And(occupied, hn::Lt(squared, squaredReach))), around);
        }
    }
    insideResult = inside;
    aroundResult = around;
}

/// A cell seldom holds more than eight spheres.
using CellFloats = hn::CappedTag<float, 8>;
using CellVector = hn::Vec<CellFloats>;

/// How far the flight goes until it meets each of these spheres, or `never`.
HWY_INLINE CellVector lengthsToContact(const CellBlock& block, int cell, std::size_t first, CellVector never) {
    const CellFloats d;
    const hn::RebindToSigned<CellFloats> di;
    const std::int32_t* data = block.cells[cell] + first;
    const auto x = hn::ConvertTo(d, hn::Sub(hn::LoadU(di, data), hn::Set(di, block.origins[0][cell / 4])));
    const auto y =
        hn::ConvertTo(d, hn::Sub(hn::LoadU(di, data + block.capacity), hn::Set(di, block.origins[1][cell / 2 % 2])));
    const auto z =
        hn::ConvertTo(d, hn::Sub(hn::LoadU(di, data + 2 * block.capacity), hn::Set(di, block.origins[2][cell % 2])));
    const auto ahead =
        hn::Add(hn::Add(hn::Mul(x, hn::Set(d, block.heading[0])), hn::Mul(y, hn::Set(d, block.heading[1]))),
                hn::Mul(z, hn::Set(d, block.heading[2])));
    constexpr float contact = ticksPerSigma + flightMargin;
    const auto outside =
        hn::Add(hn::Add(hn::Mul(x, x), hn::Mul(y, y)), hn::Sub(hn::Mul(z, z), hn::Set(d, contact * contact)));
    const auto squaredHalfChord = hn::Sub(hn::Mul(ahead, ahead), outside);
    const auto inTheWay = hn::And(hn::Gt(ahead, hn::Set(d, float{leastAhead})), hn::Gt(squaredHalfChord, hn::Zero(d)));
    return hn::IfThenElse(inTheWay, hn::Sub(ahead, hn::Sqrt(squaredHalfChord)), never);
}

HWY_NOINLINE bool comesFirst(const CellBlock& block, FirstContact one, FirstContact other) {
    const auto position = [&block](FirstContact contact) {
        const std::int32_t* data = block.cells[contact.cell] + contact.slot;
        return Point{data[0], data[block.capacity], data[2 * block.capacity]};
    };
    return position(one) < position(other);
}

FirstContact firstContactKernel(const CellBlock& block, float limit) {
    const CellFloats d;
    const CellVector never = hn::Set(d, 1e30F);
    FirstContact best{limit};
    for (std::size_t first = 0; first < block.fullest; first += hn::Lanes(d)) {
        std::array<std::array<float, 8>, 8> lengths;
        CellVector shortest = never;
#pragma GCC unroll 8
        for (int cell = 0; cell < 8; ++cell) {
            const CellVector own = lengthsToContact(block, cell, first, never);
            hn::StoreU(own, d, lengths[cell].data());
            shortest = hn::Min(shortest, own);
        }
        shortest = hn::MinOfLanes(d, shortest);
        const float length = hn::GetLane(shortest);
        if (length > best.length) {
            continue;
        }
        std::uint64_t found = 0; // a bit for each sphere at that length
#pragma GCC unroll 8
        for (int cell = 0; cell < 8; ++cell) {
            std::array<std::uint8_t, 8> bits{};
            hn::StoreMaskBits(d, hn::Eq(hn::LoadU(d, lengths[cell].data()), shortest), bits.data());
            found |= std::uint64_t{bits[0]} << (8 * cell);
        }
        for (; found != 0; found &= found - 1) {
            const int bit = std::countr_zero(found);
            const FirstContact contact{length, bit / 8, static_cast<int>(first) + bit % 8};
            if (best.cell == FirstContact::none || length < best.length || comesFirst(block, contact, best)) {
                best = contact;
            }
        }
    }
    return best;
}

} // namespace depletion::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace depletion {

HWY_EXPORT(countOverlapsKernel);
HWY_EXPORT(addOverlapsKernel);
HWY_EXPORT(gatherKernel);
HWY_EXPORT(firstContactKernel);

FirstContact firstContact(const CellBlock& block, float limit) {
    return HWY_DYNAMIC_DISPATCH(firstContactKernel)(block, limit);
}

int LocalSpheres::countOverlaps(float x, float y, float z) const {
    return HWY_DYNAMIC_DISPATCH(countOverlapsKernel)(x_.data(), y_.data(), z_.data(), size_, x, y, z);
}

void LocalSpheres::addOverlaps(const LocalSpheres& spheres, std::int32_t* counts) const {
    const Coordinates others{spheres.x_.data(), spheres.y_.data(), spheres.z_.data(), spheres.size_};
    HWY_DYNAMIC_DISPATCH(addOverlapsKernel)({x_.data(), y_.data(), z_.data(), size_}, 0, others, 1, counts);
}

void LocalSpheres::addOverlaps(Point sphere, int sign, std::size_t first, std::int32_t* counts) const {
    const auto x = static_cast<float>(sphere.x);
    const auto y = static_cast<float>(sphere.y);
    const auto z = static_cast<float>(sphere.z);
    HWY_DYNAMIC_DISPATCH(addOverlapsKernel)({x_.data(), y_.data(), z_.data(), size_}, first, {&x, &y, &z, 1}, sign,
                                            counts);
}

void LocalSpheres::gather(std::span<const Cell> cells, std::size_t capacity, std::int32_t side, LocalSpheres& inside,
                          LocalSpheres& around) {
    const auto outputTo = [most = cells.size() * capacity](LocalSpheres& list) {
        list.reserve(most);
        return GatherOutput{list.x_.data(), list.y_.data(), list.z_.data(), 0};
    };
    GatherOutput insideOutput = outputTo(inside);
    GatherOutput aroundOutput = outputTo(around);
    HWY_DYNAMIC_DISPATCH(gatherKernel)(cells, capacity, side, insideOutput, aroundOutput);
    inside.resize(insideOutput.size);
    around.resize(aroundOutput.size);
}

void LocalSpheres::grow(std::size_t count) {
    for (std::vector<float>* axis : {&x_, &y_, &z_}) {
        axis->resize(2 * count + widestVector, nowhere);
    }
}

void LocalSpheres::resize(std::size_t count) {
    reserve(count);
    size_ = count;
    std::fill_n(x_.data() + size_, widestVector, nowhere);
}

namespace {

const std::vector<std::int64_t>& availableTargets() {
    // Asked once: after useInstructionSet() Highway reports only the chosen one.
    static const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
    return targets;
}

} // namespace

std::vector<std::string> instructionSets() {
    std::vector<std::string> names;
    for (const std::int64_t target : availableTargets()) {
        names.emplace_back(hwy::TargetName(target));
    }
    return names;
}

void useInstructionSet(const std::string& name) {
    for (const std::int64_t target : availableTargets()) {
        if (name == hwy::TargetName(target)) {
            hwy::SetSupportedTargetsForTest(target);
            hwy::GetChosenTarget().Update(target);
            return;
        }
    }
    throw std::invalid_argument("This processor lacks the instruction set " + name + ".");
}

} // namespace depletion
#endif
