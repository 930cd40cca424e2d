#pragma once

#include "engine/formats/records.h"

#include <span>

namespace depletion {

/// The titles over these `rows` of numbers, out of the records `above` them. Each title row has a field for each of the
/// `width` columns.
std::vector<std::vector<std::string>> titleRowsOf(std::span<const Record> above, std::span<const Record> rows,
                                                  char delimiter, std::size_t width);

} // namespace depletion
