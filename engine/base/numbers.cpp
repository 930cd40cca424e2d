#include "engine/base/numbers.h"

#include "engine/base/text.h"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace depletion {

std::optional<double> readPlainReal(std::string_view text) {
    const auto read = [](std::string_view plain) {
        double value = 0;
        const char* end = std::to_address(plain.end());
        const auto [stop, error] = fast_float::from_chars(std::to_address(plain.begin()), end, value);
        return error == std::errc() && stop == end ? std::optional(value) : std::nullopt;
    };
    if (const std::optional<double> value = read(text)) {
        return value;
    }
    std::string plain = lowerCase(text.starts_with('+') ? text.substr(1) : text);
    if (const std::string_view minus = "−"; plain.starts_with(minus)) {
        plain.replace(0, minus.size(), "-");
    }
    std::ranges::replace(plain, 'd', 'e');
    return read(plain);
}

std::optional<double> readReal(std::string_view text) {
    if (text.size() > 2 && text.front() == '"' && text.back() == '"') {
        text = text.substr(1, text.size() - 2);
    }
    std::optional<double> value = readPlainReal(text);
    if (!value) {
        std::string pointed(text);
        std::ranges::replace(pointed, ',', '.');
        value = readPlainReal(pointed);
    }
    return value && std::abs(*value) <= largestReal ? value : std::nullopt;
}

std::optional<std::int64_t> readPlainInteger(std::string_view text) {
    text.remove_prefix(text.starts_with('+') ? 1 : 0);
    std::int64_t value = 0;
    const char* end = std::to_address(text.end());
    const auto [stop, error] = std::from_chars(std::to_address(text.begin()), end, value);
    return error == std::errc() && stop == end ? std::optional(value) : std::nullopt;
}

std::optional<std::int64_t> readInteger(std::string_view text) {
    const std::optional<double> value = readReal(text);
    return value && *value == std::round(*value) && std::abs(*value) < 0x1p53 ? std::optional(std::llround(*value))
                                                                              : std::nullopt;
}

double withDigits(double value, int digits) {
    return readPlainReal(fmt::format("{:.{}g}", value, digits)).value();
}

std::string withMinusSigns(std::string numbers) {
    for (std::size_t hyphen = 0; (hyphen = numbers.find('-')) != std::string::npos;) {
        numbers.replace(hyphen, 1, "−");
    }
    return numbers;
}

std::string counted(std::size_t count, const std::string& noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

} // namespace depletion
