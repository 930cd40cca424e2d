#pragma once

#include "engine/model/box.h"
#include "engine/model/flight.h"

#include <pcg_random.hpp>

#include <cstdint>
#include <initializer_list>
#include <optional>

namespace depletion {

/// A stream of random numbers (PCG64). It avoids the standard library's distributions, which differ between platforms.
class Random {
public:
    /// The key is hashed to a place in a cycle of 2¹²⁸ numbers, so different keys give independent streams.
    explicit Random(std::initializer_list<std::int64_t> key = {});

    std::uint64_t bits() { return generator_(); }
    /// In [0, 1).
    double uniform() { return static_cast<double>(bits() >> 11) * 0x1p-53; }
    /// From 0 to count − 1.
    std::size_t below(std::size_t count) { return static_cast<std::size_t>(uniform() * static_cast<double>(count)); }
    /// True with probability min(1, `probability`): the Metropolis rule.
    bool chance(double probability) { return probability >= 1 || uniform() < probability; }

    /// The number that `chance` has drawn since this was `earlier`, if it drew one.
    std::optional<double> drawnSince(Random earlier) const {
        return earlier.generator_.state_ == generator_.state_ ? std::nullopt : std::optional(earlier.uniform());
    }

    /// Isotropic.
    Heading heading();
    Point pointIn(const Box& box);
    Point pointIn(const Box& box, const Zone& zone);

    template <class Archive>
    void save(Archive& archive) const {
        archive(static_cast<std::uint64_t>(generator_.state_ >> 64), static_cast<std::uint64_t>(generator_.state_));
    }
    template <class Archive>
    void load(Archive& archive) {
        std::uint64_t high = 0;
        std::uint64_t low = 0;
        archive(high, low);
        generator_.state_ = pcg_extras::pcg128_t{high} << 64 | low;
    }

private:
    /// The library's own way to store the state, its stream operators, does not compile for 128 bits.
    struct Generator : pcg64_oneseq {
        using pcg64_oneseq::state_;
    };

    Generator generator_;
};

} // namespace depletion
