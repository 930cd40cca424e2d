#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace depletion {

/// A time series for display, in bounded memory. At first it keeps the whole history, ever more thinly. After
/// `scroll()` it keeps only the recent past.
class Trace {
public:
    struct Sample {
        double time = 0;
        double value = 0;

        template <class Archive>
        void serialize(Archive& archive) {
            archive(time, value);
        }
    };

    /// Call at equal intervals.
    void add(double time, double value) {
        if (++skipped_ < stride_) {
            return;
        }
        skipped_ = 0;
        if (samples_.size() < capacity) {
            samples_.push_back({time, value});
        } else if (scrolling_) {
            samples_[oldest_] = {time, value};
            oldest_ = (oldest_ + 1) % capacity;
        } else {
            for (std::size_t kept = 0; kept < capacity / 2; ++kept) {
                samples_[kept] = samples_[2 * kept];
            }
            samples_.resize(capacity / 2);
            samples_.push_back({time, value});
            stride_ *= 2;
        }
    }

    /// From now on the window spans about this many calls of `add`.
    void scroll(std::int64_t span) {
        scrolling_ = true;
        stride_ = span / static_cast<std::int64_t>(capacity) + 1;
    }

    /// Oldest first.
    std::vector<Sample> samples() const {
        const auto split = samples_.begin() + static_cast<std::ptrdiff_t>(oldest_);
        std::vector<Sample> ordered(split, samples_.end());
        ordered.insert(ordered.end(), samples_.begin(), split);
        return ordered;
    }

    template <class Archive>
    void serialize(Archive& archive) {
        archive(samples_, oldest_, stride_, skipped_, scrolling_);
    }

private:
    static constexpr std::size_t capacity = 600;

    std::vector<Sample> samples_;
    std::uint32_t oldest_ = 0;
    std::int64_t stride_ = 1;
    std::int64_t skipped_ = 0;
    bool scrolling_ = false;
};

} // namespace depletion
