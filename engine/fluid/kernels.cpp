#include "engine/fluid/kernels.h"

#include "engine/model/flight.h"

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
    float squaredCore;
};
/// Where the gathering kernel appends the spheres of one list.
struct GatherOutput {
    float* x;
    float* y;
    float* z;
    std::size_t size;
};
/// For each mask of eight lanes, those that it chooses.
constexpr auto lanesOfBits = [] {
    std::array<std::array<std::int32_t, 8>, 256> table{};
    for (unsigned mask = 0; mask < table.size(); ++mask) {
        for (unsigned left = mask, next = 0; left != 0; left &= left - 1) {
            table[mask][next++] = std::countr_zero(left);
        }
    }
    return table;
}();
} // namespace depletion
#endif

HWY_BEFORE_NAMESPACE();
namespace depletion::HWY_NAMESPACE { // NOLINT(readability-identifier-naming): named by Highway

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, widestVector>;

/// `smallSpheresOverlap`, for a vector of spheres against one, and for any core.
int countOverlapsKernel(const float* x, const float* y, const float* z, std::size_t size, float pointX, float pointY,
                        float pointZ, float squaredCore) {
    const Floats d;
    std::size_t count = 0;
    for (std::size_t i = 0; i < size; i += hn::Lanes(d)) {
        const auto alongX = hn::Sub(hn::LoadU(d, x + i), hn::Set(d, pointX));
        const auto alongY = hn::Sub(hn::LoadU(d, y + i), hn::Set(d, pointY));
        const auto alongZ = hn::Sub(hn::LoadU(d, z + i), hn::Set(d, pointZ));
        const auto squared =
            hn::Add(hn::Add(hn::Mul(alongX, alongX), hn::Mul(alongY, alongY)), hn::Mul(alongZ, alongZ));
        count += hn::CountTrue(d, hn::Lt(squared, hn::Set(d, squaredCore)));
    }
    return static_cast<int>(count);
}

/// A cell seldom holds more than eight spheres.
using CellFloats = hn::CappedTag<float, 8>;
using CellVector = hn::Vec<CellFloats>;

HWY_INLINE CellVector loadRelative(const std::int32_t* data, std::int32_t origin) {
    const hn::RebindToSigned<CellFloats> di;
    return hn::ConvertTo(CellFloats(), hn::Sub(hn::LoadU(di, data), hn::Set(di, origin)));
}

/// The square of the distance from the cube that reaches from 0 to `last` along each axis.
HWY_INLINE CellVector squaredExcess(CellVector x, CellVector y, CellVector z, CellVector last) {
    const CellVector zero = hn::Zero(CellFloats());
    const CellVector alongX = hn::Sub(x, hn::Min(hn::Max(x, zero), last));
    const CellVector alongY = hn::Sub(y, hn::Min(hn::Max(y, zero), last));
    const CellVector alongZ = hn::Sub(z, hn::Min(hn::Max(z, zero), last));
    return hn::Add(hn::Add(hn::Mul(alongX, alongX), hn::Mul(alongY, alongY)), hn::Mul(alongZ, alongZ));
}

/// Along one axis of a periodic box, by the nearest image.
HWY_INLINE CellVector squaredApart(hn::Vec<hn::RebindToSigned<CellFloats>> coordinates, std::int32_t own,
                                   std::int32_t side) {
    const hn::RebindToSigned<CellFloats> di;
    const auto direct = hn::Abs(hn::Sub(coordinates, hn::Set(di, own)));
    const CellVector nearest = hn::ConvertTo(CellFloats(), hn::Min(direct, hn::Sub(hn::Set(di, side), direct)));
    return hn::Mul(nearest, nearest);
}

int overlapsAmongKernel(std::span<const Point> spheres, Point point, const Box& box) {
    const CellFloats d;
    const hn::RebindToSigned<CellFloats> di;
    static_assert(sizeof(Point) == 3 * sizeof(std::int32_t));
    const Point sides = box.sides();
    std::size_t count = 0;
    for (; spheres.size() >= hn::Lanes(d); spheres = spheres.subspan(hn::Lanes(d))) {
        auto x = hn::Zero(di);
        auto y = x;
        auto z = x;
        hn::LoadInterleaved3(di, &spheres.front().x, x, y, z);
        const CellVector sum = hn::Add(hn::Add(squaredApart(x, point.x, sides.x), squaredApart(y, point.y, sides.y)),
                                       squaredApart(z, point.z, sides.z));
        count += hn::CountTrue(d, hn::Lt(sum, hn::Set(d, squaredContact)));
    }
    for (const Point sphere : spheres) {
        count += smallSpheresOverlap(box.separation(point, sphere)) ? 1 : 0;
    }
    return static_cast<int>(count);
}

HWY_INLINE std::uint8_t bitsOf(hn::Mask<CellFloats> mask) {
    std::array<std::uint8_t, 8> bits{};
    hn::StoreMaskBits(CellFloats(), mask, bits.data());
    return bits[0];
}

// Highway 1.0's `Compress` does this too, but it builds its table anew at every call.
HWY_INLINE void append(CellVector x, CellVector y, CellVector z, hn::Mask<CellFloats> chosen, GatherOutput& output) {
    const CellFloats d;
    const auto lanes = hn::SetTableIndices(d, lanesOfBits[bitsOf(chosen)].data());
    hn::StoreU(hn::TableLookupLanes(x, lanes), d, output.x + output.size);
    hn::StoreU(hn::TableLookupLanes(y, lanes), d, output.y + output.size);
    hn::StoreU(hn::TableLookupLanes(z, lanes), d, output.z + output.size);
    output.size += hn::CountTrue(d, chosen);
}

// Most lanes of the cells are empty or out of reach, so the rest are packed together first, and sorted afterwards.
void gatherKernel(std::span<const LocalSpheres::Cell> cells, std::size_t capacity, std::int32_t side, float reach,
                  GatherOutput& inside, GatherOutput& around) {
    const CellFloats d;
    const CellVector last = hn::Set(d, static_cast<float>(side - 1));
    // A little more, so that rounding cannot lose a sphere at its very limit.
    const CellVector squaredReach = hn::Set(d, 1.0001F * reach * reach);
    GatherOutput packed = around; // which never catches up with it
    for (const LocalSpheres::Cell& cell : cells) {
        std::size_t i = 0;
        do {
            const CellVector x = loadRelative(cell.data + i, cell.origin.x);
            const CellVector y = loadRelative(cell.data + capacity + i, cell.origin.y);
            const CellVector z = loadRelative(cell.data + 2 * capacity + i, cell.origin.z);
            append(x, y, z, hn::Lt(squaredExcess(x, y, z, last), squaredReach), packed);
            i += hn::Lanes(d);
        } while (i < cell.count);
    }
    for (std::size_t i = 0; i < packed.size; i += hn::Lanes(d)) {
        const CellVector x = hn::LoadU(d, packed.x + i);
        const CellVector y = hn::LoadU(d, packed.y + i);
        const CellVector z = hn::LoadU(d, packed.z + i);
        const auto occupied = hn::FirstN(d, packed.size - i);
        const auto within = hn::Eq(squaredExcess(x, y, z, last), hn::Zero(d));
        append(x, y, z, hn::And(occupied, within), inside);
        append(x, y, z, hn::AndNot(within, occupied), around);
    }
}

// Three in four spheres are out of reach, so the others are packed together before their energies are looked up.
std::int64_t energyKernel(const Coordinates& spheres, Point point, const PairEnergies& pairs, float* squares) {
    const CellFloats d;
    const hn::RebindToSigned<CellFloats> di;
    const CellVector core = hn::Set(d, pairs.squaredCore);
    const CellVector cutOff = hn::Set(d, pairs.squaredCutOff);
    const CellVector pointX = hn::Set(d, static_cast<float>(point.x));
    const CellVector pointY = hn::Set(d, static_cast<float>(point.y));
    const CellVector pointZ = hn::Set(d, static_cast<float>(point.z));
    const auto [allX, allY, allZ, size, squaredCore] = spheres;
    std::size_t near = 0;
    for (std::size_t i = 0; i < size; i += hn::Lanes(d)) {
        const CellVector x = hn::Sub(hn::LoadU(d, allX + i), pointX);
        const CellVector y = hn::Sub(hn::LoadU(d, allY + i), pointY);
        const CellVector z = hn::Sub(hn::LoadU(d, allZ + i), pointZ);
        const CellVector squared = hn::Add(hn::Add(hn::Mul(x, x), hn::Mul(y, y)), hn::Mul(z, z));
        const auto felt = hn::AndNot(hn::Lt(squared, core), hn::Lt(squared, cutOff));
        const auto lanes = hn::SetTableIndices(d, lanesOfBits[bitsOf(felt)].data());
        hn::StoreU(hn::TableLookupLanes(squared, lanes), d, squares + near);
        near += hn::CountTrue(d, felt);
    }

    std::int64_t total = 0;
    constexpr std::size_t safeTerms = 96; // in 32 bits
    for (std::size_t i = 0; i < near;) {
        auto sum = hn::Zero(di);
        for (const std::size_t end = std::min(near, i + safeTerms); i < end; i += hn::Lanes(d)) {
            const auto used = hn::FirstN(d, near - i);
            const CellVector place = hn::IfThenElseZero(
                used, hn::Mul(hn::Sub(hn::LoadU(d, squares + i), core), hn::Set(d, pairs.nodesPerSquare)));
            const auto node = hn::ConvertTo(di, place);
            const CellVector low = hn::GatherIndex(d, pairs.nodes.data(), node);
            const CellVector high = hn::GatherIndex(d, pairs.nodes.data() + 1, node);
            const CellVector energy = hn::Add(low, hn::Mul(hn::Sub(place, hn::ConvertTo(d, node)), hn::Sub(high, low)));
            sum = hn::Add(sum, hn::NearestInt(hn::IfThenElseZero(used, energy)));
        }
        total += hn::GetLane(hn::SumOfLanes(di, sum));
    }
    return total;
}

/// How far the flight goes until it meets each of these spheres, or `never`.
HWY_INLINE CellVector lengthsToContact(const CellBlock& block, int cell, std::size_t first, CellVector never) {
    const CellFloats d;
    const std::int32_t* data = block.cells[cell] + first;
    const CellVector x = loadRelative(data, block.origins[0][cell / 4]);
    const CellVector y = loadRelative(data + block.capacity, block.origins[1][cell / 2 % 2]);
    const CellVector z = loadRelative(data + 2 * block.capacity, block.origins[2][cell % 2]);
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
            found |= std::uint64_t{bitsOf(hn::Eq(hn::LoadU(d, lengths[cell].data()), shortest))} << (8 * cell);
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
HWY_EXPORT(overlapsAmongKernel);
HWY_EXPORT(gatherKernel);
HWY_EXPORT(energyKernel);
HWY_EXPORT(firstContactKernel);

int overlapsAmong(std::span<const Point> spheres, Point point, const Box& box) {
    return HWY_DYNAMIC_DISPATCH(overlapsAmongKernel)(spheres, point, box);
}

FirstContact firstContact(const CellBlock& block, float limit) {
    return HWY_DYNAMIC_DISPATCH(firstContactKernel)(block, limit);
}

int LocalSpheres::countOverlaps(float x, float y, float z) const {
    return HWY_DYNAMIC_DISPATCH(countOverlapsKernel)(x_.data(), y_.data(), z_.data(), size_, x, y, z, squaredCore_);
}

std::int64_t LocalSpheres::energyAt(Point point, const PairEnergies& pairs) {
    squares_.resize(x_.size());
    return HWY_DYNAMIC_DISPATCH(energyKernel)({x_.data(), y_.data(), z_.data(), size_, squaredCore_}, point, pairs,
                                              squares_.data());
}

void LocalSpheres::gather(std::span<const Cell> cells, std::size_t capacity, std::int32_t side, std::int32_t reach,
                          LocalSpheres& inside, LocalSpheres& around) {
    const auto outputTo = [most = cells.size() * capacity](LocalSpheres& list) {
        list.reserve(most);
        return GatherOutput{list.x_.data(), list.y_.data(), list.z_.data(), 0};
    };
    GatherOutput insideOutput = outputTo(inside);
    GatherOutput aroundOutput = outputTo(around);
    HWY_DYNAMIC_DISPATCH(gatherKernel)(cells, capacity, side, static_cast<float>(reach), insideOutput, aroundOutput);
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
