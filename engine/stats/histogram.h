#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <vector>

namespace depletion {

/// Counts by bin. Bins beyond the end are empty.
struct Histogram {
    std::vector<double> counts{};

    double operator[](std::size_t bin) const { return bin < counts.size() ? counts[bin] : 0; }
    double total() const { return std::accumulate(counts.begin(), counts.end(), 0.0); }
    double mean() const {
        double sum = 0;
        for (std::size_t bin = 0; bin < counts.size(); ++bin) {
            sum += static_cast<double>(bin) * counts[bin];
        }
        return sum / total();
    }

    void add(std::size_t bin, double count = 1) {
        counts.resize(std::max(counts.size(), bin + 1));
        counts[bin] += count;
    }

    Histogram& operator+=(const Histogram& other) {
        counts.resize(std::max(counts.size(), other.counts.size()));
        std::ranges::transform(other.counts, counts, counts.begin(), std::plus<>());
        return *this;
    }

    /// Σ count × score, where the scores begin at bin `first`.
    double scored(std::span<const double> scores, std::size_t first = 0) const {
        double sum = 0;
        for (std::size_t i = 0; i < scores.size() && first + i < counts.size(); ++i) {
            sum += counts[first + i] * scores[i];
        }
        return sum;
    }

    template <class Archive>
    void serialize(Archive& archive) {
        archive(counts);
    }
};

} // namespace depletion
