#include "engine/fluid/kernels.h"

#include <algorithm>
#include <stdexcept>

// Highway includes this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/fluid/kernels.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

#ifndef DEPLETION_KERNEL_TYPES
#define DEPLETION_KERNEL_TYPES
namespace depletion {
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

int countOverlapsKernel(const float* x, const float* y, const float* z, std::size_t size, Point point) {
    const Floats d;
    const Vector pointX = hn::Set(d, static_cast<float>(point.x));
    const Vector pointY = hn::Set(d, static_cast<float>(point.y));
    const Vector pointZ = hn::Set(d, static_cast<float>(point.z));
    std::size_t count = 0;
    for (std::size_t i = 0; i < size; i += hn::Lanes(d)) {
        const Vector squared = squaredLength(hn::Sub(hn::LoadU(d, x + i), pointX), hn::Sub(hn::LoadU(d, y + i), pointY),
                                             hn::Sub(hn::LoadU(d, z + i), pointZ));
        count += hn::CountTrue(d, hn::Lt(squared, hn::Set(d, squaredContact)));
    }
    return static_cast<int>(count);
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

void gatherKernel(std::span<const LocalSpheres::Cell> cells, std::size_t capacity, std::int32_t side, std::int32_t reach,
                  GatherOutput& insideResult, GatherOutput& aroundResult) {
    const Floats d;
    const Vector last = hn::Set(d, static_cast<float>(side - 1));
    // A little more than the reach, so that rounding cannot lose a sphere at its very limit.
    const Vector squaredReach = hn::Set(d, 1.0001F * static_cast<float>(reach) * static_cast<float>(reach));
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

} // namespace depletion::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace depletion {

HWY_EXPORT(countOverlapsKernel);
HWY_EXPORT(gatherKernel);

int LocalSpheres::countOverlaps(Point point) const {
    return HWY_DYNAMIC_DISPATCH(countOverlapsKernel)(x_.data(), y_.data(), z_.data(), size_, point);
}

void LocalSpheres::gather(std::span<const Cell> cells, std::size_t capacity, std::int32_t side, std::int32_t reach,
                          LocalSpheres& inside, LocalSpheres& around) {
    const auto outputTo = [most = cells.size() * capacity](LocalSpheres& list) {
        list.reserve(most);
        return GatherOutput{list.x_.data(), list.y_.data(), list.z_.data(), 0};
    };
    GatherOutput insideOutput = outputTo(inside);
    GatherOutput aroundOutput = outputTo(around);
    HWY_DYNAMIC_DISPATCH(gatherKernel)(cells, capacity, side, reach, insideOutput, aroundOutput);
    inside.resize(insideOutput.size);
    around.resize(aroundOutput.size);
}

void LocalSpheres::grow(std::size_t count) {
    for (std::vector<float>* axis : {&x_, &y_, &z_}) {
        axis->resize(2 * count + widestVector, nowhere);
    }
}

void LocalSpheres::resize(std::size_t count) {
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
