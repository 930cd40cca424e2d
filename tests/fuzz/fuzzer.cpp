// The entry for libFuzzer. tests/fuzz/run.sh builds and starts it.

#include "engine/base/input_error.h"
#include "tests/fuzz/readers.h"

#include <algorithm>
#include <cstdint>
#include <cstdlib>

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace depletion::testing;
    static const char* const name = std::getenv("READER");
    static const auto reader = std::ranges::find(readers(), name ? name : "", &Reader::name);
    if (reader == readers().end()) {
        std::abort();
    }
    try {
        reader->read({reinterpret_cast<const char*>(data), size});
    } catch (const depletion::InputError&) {
        return 0; // a refusal is a right answer
    }
    return 0;
}
