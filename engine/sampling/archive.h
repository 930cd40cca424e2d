#pragma once

// Checkpoints are cereal's portable binary archives, which are the same on every processor.

#include <cereal/archives/portable_binary.hpp>
#include <cereal/types/array.hpp>
#include <cereal/types/map.hpp>
#include <cereal/types/optional.hpp>
#include <cereal/types/set.hpp>
#include <cereal/types/string.hpp>
#include <cereal/types/variant.hpp>
#include <cereal/types/vector.hpp>

#include <stdexcept>

namespace depletion {

/// Knows how many bytes there are, so that a list cannot claim more items than that and have them allocated.
class BoundedArchive : public cereal::PortableBinaryInputArchive {
public:
    BoundedArchive(std::istream& stream, std::uint64_t bytes) : PortableBinaryInputArchive(stream), bytes_(bytes) {}

    void check(std::uint64_t items) const {
        if (items > bytes_) {
            throw std::length_error("a list in it is longer than the file.");
        }
    }

private:
    std::uint64_t bytes_;
};

} // namespace depletion

namespace cereal {

/// cereal calls it between reading the length of a list and making room for it.
inline void epilogue(PortableBinaryInputArchive& archive, const SizeTag<size_type&>& length) {
    if (const auto* bounded = dynamic_cast<const depletion::BoundedArchive*>(&archive)) {
        bounded->check(length.size);
    }
}

/// cereal's own would copy any byte into the bool.
inline void load(PortableBinaryInputArchive& archive, bool& flag) {
    std::uint8_t byte = 0;
    archive(byte);
    if (byte > 1) {
        throw std::range_error("a flag in it is neither set nor clear.");
    }
    flag = byte == 1;
}

} // namespace cereal
