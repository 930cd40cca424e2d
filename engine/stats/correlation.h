#pragma once

#include "engine/stats/histogram.h"

#include <optional>

namespace depletion {

/// The integrated correlation time τ of the binned quantity, as a share of the whole run, from its histograms in
/// consecutive blocks: the mean of a block of length L ≫ τ has 2τ/L of the variance of one sample. The last block is
/// the one not yet full. Empty if the quantity never changed, or if the blocks are under four times τ.
std::optional<double> relativeCorrelationTime(std::span<const Histogram> blocks);

} // namespace depletion
