#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace depletion {

/// A run's tallies in consecutive blocks of equal length, in bounded memory: when there are too many, neighbours merge
/// and the length doubles. `Tally` needs +=.
template <class Tally>
class Blocks {
public:
    /// The block being filled.
    Tally& current() { return blocks_.back(); }

    /// Call after each step of the run. Steps must be equally long.
    void endStep() {
        if (++stepsInCurrent_ < stepsPerBlock_) {
            return;
        }
        if (blocks_.size() == most) {
            for (std::size_t pair = 0; pair < most / 2; ++pair) {
                Tally merged = std::move(blocks_[2 * pair]);
                merged += blocks_[2 * pair + 1];
                blocks_[pair] = std::move(merged);
            }
            blocks_.resize(most / 2);
            stepsPerBlock_ *= 2;
        }
        blocks_.emplace_back();
        stepsInCurrent_ = 0;
    }

    /// The last one is not full yet.
    const std::vector<Tally>& all() const { return blocks_; }
    std::int64_t stepsPerBlock() const { return stepsPerBlock_; }

    Tally total() const {
        Tally sum{};
        for (const Tally& block : blocks_) {
            sum += block;
        }
        return sum;
    }

    template <class Archive>
    void serialize(Archive& archive) {
        archive(blocks_, stepsPerBlock_, stepsInCurrent_);
    }

private:
    static constexpr std::size_t most = 32;

    std::vector<Tally> blocks_ = std::vector<Tally>(1);
    std::int64_t stepsPerBlock_ = 1;
    std::int64_t stepsInCurrent_ = 0;
};

/// How far each block of one replica moves an estimate, to first order. For a mean that is
/// (block's sum − mean × block's count)/total count. The last block is the one not yet full.
struct Influences {
    std::int64_t stepsPerBlock = 1;
    std::vector<double> values{};
};

/// `influence` gives that of one block.
template <class Tally, class Influence>
Influences influencesOf(const Blocks<Tally>& blocks, Influence influence) {
    Influences influences{blocks.stepsPerBlock()};
    influences.values.reserve(blocks.all().size());
    for (const Tally& block : blocks.all()) {
        influences.values.push_back(influence(block));
    }
    return influences;
}

inline constexpr std::int64_t fewestBlocks = 16;

/// The standard error of the estimate, from the scatter of its blocks; to first order this is the jackknife.
/// Blocks are merged until there are at most `mostBlocks` and neighbours show no significant correlation. If that
/// leaves under `fewestBlocks`, the run is too short to know its error, and the result is empty.
/// Where the replicas fall into several `groups` that each have a mean of their own, each group needs that many blocks.
std::optional<double> blockedError(std::span<const Influences> replicas, std::int64_t mostBlocks,
                                   std::int64_t groups = 1);

/// The same for a run that knows how often its slowest motion has had time to relax. The test of correlation fails by
/// chance once in a hundred times, however long the run. So where each block holds four relaxations, a moderate
/// correlation only widens the error.
std::optional<double> relaxedError(std::span<const Influences> replicas, std::int64_t relaxations);

} // namespace depletion
