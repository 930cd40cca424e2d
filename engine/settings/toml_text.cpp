#include "engine/base/input_error.h"
#include "engine/base/text.h"
#include "engine/settings/toml_settings.h"

#include <fmt/format.h>

#include <algorithm>
#include <regex>

namespace depletion {
namespace {

/// The library nests a table for each part of a dotted key, and runs out of stack at some ten thousand.
constexpr int mostDots = 1000;

/// Those that may join the parts of a key: all but the decimal points and those in a comment.
std::ptrdiff_t keyDotsIn(std::string_view line) {
    const std::size_t comment = line.find('#');
    std::ptrdiff_t dots = 0;
    for (const std::string_view word :
         split(line.substr(0, comment < line.find_first_of("\"'") ? comment : line.size()), " ,:\t")) {
        const std::size_t dot = word.find('.');
        const auto isDigit = [word](std::size_t at) { return at < word.size() && word[at] >= '0' && word[at] <= '9'; };
        dots += std::ranges::count(word, '.') -
                (dot != std::string_view::npos && isDigit(dot - 1) && isDigit(dot + 1) ? 1 : 0);
    }
    return dots;
}

/// What a person probably meant by a line that TOML forbids.
std::string hintFor(std::string_view line) {
    const std::string_view setting = trimmed(line.substr(0, line.find('#')));
    if (setting.find("\u00A0") != std::string_view::npos) {
        return " It holds a no-break space, as pasted text often does. Type a plain space.";
    }
    const std::size_t equals = setting.find('=');
    if (equals == std::string_view::npos) {
        return " Each line must read key = value, or begin with #.";
    }
    const std::string_view value = trimmed(setting.substr(equals + 1));
    if (value.starts_with('[')) {
        return " A list holds plain numbers or quoted words, between commas: r = [1.0, 1.06].";
    }
    if (value.find(',') != std::string_view::npos) {
        return " Numbers take a decimal point, and a list takes brackets: q = 0.1, r = [1.0, 1.06].";
    }
    return "";
}

/// The manual lets a value go without quotation marks, or have typographic ones. Such a value gets plain ones, and the
/// setting's own parser reads it. One with a comma is ambiguous, and stays as it is.
std::string withQuotes(std::string_view line) {
    const std::size_t equals = line.find('=');
    if (equals >= line.find('#')) {
        return std::string(line);
    }
    const std::string_view rest = line.substr(equals + 1);
    std::string_view value = trimmed(rest.substr(0, std::min(rest.find(" #"), rest.find("\t#"))));
    for (const std::string_view mark : {"“", "”", "„", "‘", "’"}) {
        value.remove_prefix(value.starts_with(mark) ? mark.size() : 0);
        value.remove_suffix(value.ends_with(mark) ? mark.size() : 0);
    }
    static const std::regex number(R"([+-]?(0|[1-9][0-9_]*)(\.[0-9_]+)?([eE][+-]?[0-9]+)?|0x[0-9a-fA-F]+)");
    const bool isToml = value.size() < 19 && std::regex_match(value.begin(), value.end(), number);
    if (value.empty() || isToml || line.find("\u00A0") != std::string_view::npos ||
        value.find_first_of(",\"'[{#=") != std::string_view::npos) {
        return isToml ? fmt::format("{}= {}", line.substr(0, equals), value) : std::string(line);
    }
    const std::string lower = lowerCase(value);
    return fmt::format("{}= {}", line.substr(0, equals),
                       lower == "true" || lower == "false" ? lower : fmt::format("'{}'", value));
}

/// "[1., 1.25]" is how NumPy prints a list, and how release 0.1 stored one when it was built with fmt 10.
std::string asToml(std::string_view line) {
    static const std::regex barePoint(R"((\d\.)([\] ,e]))");
    const bool isList = line.find('[') < line.find_first_of("\"'#");
    return isList ? std::regex_replace(std::string(line), barePoint, "$010$2") : withQuotes(line);
}

} // namespace

toml::table parseToml(std::string_view text, const std::string& source) {
    const std::vector<std::string_view> written = split(text, "\n");
    std::ptrdiff_t dots = 0;
    for (std::size_t index = 0; index < written.size(); ++index) {
        dots += keyDotsIn(written[index]);
        if (dots > mostDots) {
            throw InputError("",
                             fmt::format("{}, line {}: keys and words may hold at most {} dots in all. No setting's "
                                         "name has one.",
                                         source, index + 1, mostDots));
        }
    }
    std::string strict;
    for (const std::string_view line : written) {
        strict += asToml(line) + '\n';
    }
    try {
        return toml::parse(strict);
    } catch (const toml::parse_error& error) {
        const std::size_t index = std::clamp<std::size_t>(error.source().begin.line, 1, written.size()) - 1;
        throw InputError("", fmt::format("{}, line {}: cannot read \"{:.80}\". {}.{}", source, index + 1,
                                         trimmed(written[index]), error.description(), hintFor(written[index])));
    }
}

} // namespace depletion
