#pragma once

#include "engine/fluid/kernels.h"
#include "engine/fluid/random.h"

namespace depletion {

/// One random word serves a trial in a patch: three fields of 16 bits for x, y and z, and one for what to do.
inline constexpr int fieldBits = 16;
inline constexpr std::int64_t fieldValues = 1 << fieldBits;

inline std::int64_t field(std::uint64_t word, int index) {
    return static_cast<std::int64_t>(word >> (fieldBits * index)) & (fieldValues - 1);
}

/// The transfer trials of one visit to a patch. Where a trial tries to insert does not depend on the spheres, so all
/// are drawn beforehand. In a dense fluid nearly all of those places are taken, and vector code in 16 bits sifts them
/// out. It errs one way only: what it holds back is blocked, and what it lets pass needs the exact test.
class TransferSieve {
public:
    TransferSieve() = default;
    /// The patch's `side` (ticks) is a multiple of `fieldValues`, and at most 8 σs. Of that many trials,
    /// `deletionShare` are deletions. Two spheres overlap within the root of `squaredCore` (ticks²).
    TransferSieve(std::size_t trials, std::int32_t side, std::int64_t deletionShare, float squaredCore);

    std::size_t size() const { return size_; }
    /// Fresh trials, among these spheres. Positions are relative to the patch's corner.
    void draw(Random& random, const LocalSpheres& spheres);
    /// A sphere comes into the patch (`sign` = 1) or leaves it (−1), which concerns the trials from `first` on.
    void update(Point sphere, int sign, std::size_t first);
    /// The first trial from `first` on that passes, as every deletion does, or `size()`.
    std::size_t nextPassing(std::size_t first) const;

    bool deletes(std::size_t trial) const { return fields_[4 * trial + 3] < deletionShare_; }
    Point place(std::size_t trial) const {
        return {fields_[4 * trial] * unit_, fields_[4 * trial + 1] * unit_, fields_[4 * trial + 2] * unit_};
    }

    /// What the kernels work on, in coarse coordinates.
    using Sphere = std::array<std::int16_t, 3>;
    struct alignas(64) Batch {
        static constexpr std::size_t size = 2 * widestVector;

        std::array<std::array<std::int16_t, size>, 3> places;
        std::array<std::int16_t, size> blockers; ///< spheres that surely overlap the place; far below 0 for a deletion
    };

private:
    std::size_t size_ = 0;
    std::int32_t unit_ = 0; ///< ticks for each step of a field
    std::uint16_t deletionShare_ = 0;
    std::int16_t sureSquare_ = 0; ///< a coarse squared distance below this is an overlap, however it was rounded
    std::int32_t margin_ = 0;     ///< around the patch, in which spheres are heeded, ticks
    std::vector<Batch> batches_;
    std::vector<std::uint16_t> fields_; ///< of each trial's word, padded to whole batches
    std::vector<Sphere> heeded_;
};

} // namespace depletion
