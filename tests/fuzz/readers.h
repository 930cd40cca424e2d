#pragma once

// Each reader of files, with what is then done to its result. It may refuse by InputError, and must do nothing else.

#include <span>
#include <string_view>

namespace depletion::testing {

struct Reader {
    std::string_view name;
    void (*read)(std::string_view bytes);
};

std::span<const Reader> readers();

} // namespace depletion::testing
