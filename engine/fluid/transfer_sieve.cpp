#include "engine/fluid/transfer_sieve.h"

#include <algorithm>
#include <cmath>

// Highway includes this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/fluid/transfer_sieve.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace depletion::HWY_NAMESPACE { // NOLINT(readability-identifier-naming): named by Highway

namespace hn = hwy::HWY_NAMESPACE;
using Batch = TransferSieve::Batch;
using Shorts = hn::CappedTag<std::int16_t, Batch::size>;

void coarsenKernel(const std::uint16_t* fields, std::uint16_t side, std::uint16_t deletionShare,
                   std::span<Batch> batches) {
    const Shorts d;
    const hn::RebindToUnsigned<Shorts> du;
    const auto scale = hn::Set(du, side);
    for (Batch& batch : batches) {
        for (std::size_t i = 0; i < Batch::size; i += hn::Lanes(d), fields += 4 * hn::Lanes(d)) {
            auto x = hn::Zero(du);
            auto y = x;
            auto z = x;
            auto kind = x;
            hn::LoadInterleaved4(du, fields, x, y, z, kind);
            hn::Store(hn::BitCast(d, hn::MulHigh(x, scale)), d, &batch.places[0][i]);
            hn::Store(hn::BitCast(d, hn::MulHigh(y, scale)), d, &batch.places[1][i]);
            hn::Store(hn::BitCast(d, hn::MulHigh(z, scale)), d, &batch.places[2][i]);
            const auto deletes = hn::RebindMask(d, hn::Lt(kind, hn::Set(du, deletionShare)));
            hn::Store(hn::IfThenElseZero(deletes, hn::Set(d, -0x4000)), d, &batch.blockers[i]);
        }
    }
}

// A difference beyond 8 σs wraps round, and is still over 7 σs.
void blockKernel(std::span<const TransferSieve::Sphere> spheres, std::int16_t sign, std::int16_t sureSquare,
                 std::span<Batch> batches) {
    const Shorts d;
    const auto sure = hn::Set(d, sureSquare);
    const auto change = hn::Set(d, sign);
    for (const TransferSieve::Sphere& sphere : spheres) {
        const auto x = hn::Set(d, sphere[0]);
        const auto y = hn::Set(d, sphere[1]);
        const auto z = hn::Set(d, sphere[2]);
        for (Batch& batch : batches) {
#pragma GCC unroll 4
            for (std::size_t i = 0; i < Batch::size; i += hn::Lanes(d)) {
                const auto alongX = hn::Sub(x, hn::Load(d, &batch.places[0][i]));
                const auto alongY = hn::Sub(y, hn::Load(d, &batch.places[1][i]));
                const auto alongZ = hn::Sub(z, hn::Load(d, &batch.places[2][i]));
                // The sum of three squares might overflow.
                const auto left = hn::Sub(hn::Sub(sure, hn::MulHigh(alongX, alongX)), hn::MulHigh(alongY, alongY));
                const auto hit = hn::Lt(hn::MulHigh(alongZ, alongZ), left);
                const auto before = hn::Load(d, &batch.blockers[i]);
                hn::Store(hn::Add(before, hn::IfThenElseZero(hit, change)), d, &batch.blockers[i]);
            }
        }
    }
}

std::size_t passingKernel(std::span<const Batch> batches, std::size_t first) {
    const Shorts d;
    std::size_t passed = first % hn::Lanes(d);
    for (first -= passed; first < batches.size() * Batch::size; first += hn::Lanes(d), passed = 0) {
        const auto blockers = hn::Load(d, &batches[first / Batch::size].blockers[first % Batch::size]);
        const auto passing = hn::AndNot(hn::FirstN(d, passed), hn::Lt(blockers, hn::Set(d, 1)));
        if (!hn::AllFalse(d, passing)) {
            return first + hn::FindFirstTrue(d, passing);
        }
    }
    return first;
}

} // namespace depletion::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace depletion {
namespace {

/// Coarse coordinates count in 2⁻¹² σs, and their squares in 2⁻⁸ σs².
constexpr int coarseShift = 8;
constexpr float squaresPerContact = 256;
/// Each of three squares is rounded down by under 1, and the coordinates' rounding adds under 1/4 in all.
constexpr int roundingOfSquares = 3;

/// In core diameters. A sphere further from the patch blocks so few places that the exact test of those is cheaper.
constexpr double heededMargin = 0.5;

TransferSieve::Sphere coarse(Point sphere) {
    const auto along = [](std::int32_t ticks) { return static_cast<std::int16_t>(ticks >> coarseShift); };
    return {along(sphere.x), along(sphere.y), along(sphere.z)};
}

} // namespace

HWY_EXPORT(coarsenKernel);
HWY_EXPORT(blockKernel);
HWY_EXPORT(passingKernel);

TransferSieve::TransferSieve(std::size_t trials, std::int32_t side, std::int64_t deletionShare, float squaredCore)
    : size_(trials), unit_(static_cast<std::int32_t>(side / fieldValues)),
      deletionShare_(static_cast<std::uint16_t>(deletionShare)), batches_((trials + Batch::size - 1) / Batch::size),
      fields_(4 * Batch::size * batches_.size()) {
    const float core = std::min(1.0F, squaredCore / squaredContact);
    sureSquare_ =
        static_cast<std::int16_t>(std::max(0, static_cast<int>(core * squaresPerContact) - roundingOfSquares));
    margin_ = toTicks(heededMargin * std::sqrt(core));
}

void TransferSieve::draw(Random& random, const LocalSpheres& spheres) {
    for (std::size_t trial = 0; trial < size_; ++trial) {
        const std::uint64_t word = random.bits();
#pragma GCC unroll 4
        for (int index = 0; index < 4; ++index) {
            fields_[4 * trial + index] = static_cast<std::uint16_t>(field(word, index));
        }
    }
    const auto side = static_cast<std::int32_t>(unit_ * fieldValues);
    HWY_DYNAMIC_DISPATCH(coarsenKernel)(fields_.data(), static_cast<std::uint16_t>(side >> coarseShift), deletionShare_,
                                        batches_);

    const auto beyond = [half = side / 2](std::int32_t at) { return std::max(0, std::abs(at - half) - half); };
    heeded_.resize(spheres.size());
    std::size_t count = 0;
    for (std::size_t i = 0; i < spheres.size(); ++i) {
        const Point sphere = spheres[i];
        heeded_[count] = coarse(sphere);
        count += beyond(sphere.x) + beyond(sphere.y) + beyond(sphere.z) <= margin_ ? 1 : 0;
    }
    HWY_DYNAMIC_DISPATCH(blockKernel)(std::span(heeded_).first(count), 1, sureSquare_, batches_);
}

void TransferSieve::update(Point sphere, int sign, std::size_t first) {
    const Sphere one = coarse(sphere);
    HWY_DYNAMIC_DISPATCH(blockKernel)({&one, 1}, static_cast<std::int16_t>(sign), sureSquare_,
                                      std::span(batches_).subspan(first / Batch::size));
}

std::size_t TransferSieve::nextPassing(std::size_t first) const {
    return std::min(size_, HWY_DYNAMIC_DISPATCH(passingKernel)(batches_, first));
}

} // namespace depletion
#endif
