#include "engine/formats/lines.h"

#include "engine/base/input_error.h"
#include "engine/base/numbers.h"
#include "engine/base/text.h"

#include <fmt/format.h>

namespace depletion {

std::string_view Lines::nextUntrimmed() {
    const std::string_view line = rest_.substr(0, rest_.find('\n'));
    number_ += rest_.empty() ? 0 : 1;
    rest_.remove_prefix(std::min(rest_.size(), line.size() + 1));
    return line;
}

std::string_view Lines::next() {
    return trimmed(nextUntrimmed());
}

void Lines::skipComments() {
    for (std::size_t at = 0; (at = rest_.find_first_not_of(" \t\n")) != std::string_view::npos && rest_[at] == '#';) {
        nextFilled();
    }
}

std::string_view Lines::nextFilled() {
    std::string_view line = next();
    while (line.empty() && !rest_.empty()) {
        line = next();
    }
    return line;
}

void Lines::refuse(const std::string& cause, const std::string& key) const {
    throw InputError(key, fmt::format("{}, line {}: {}", source_, number_, cause));
}

double Lines::real(std::string_view field, std::string_view what) const {
    const std::optional<double> value = readReal(field);
    if (!value) {
        refuse(fmt::format("{} must be a finite number, not \"{:.40}\".", what, field));
    }
    return *value;
}

std::int64_t Lines::integer(std::string_view field, std::string_view what) const {
    // "1,000" must not become 1.
    const std::optional<std::int64_t> value =
        field.find(',') == std::string_view::npos ? readInteger(field) : std::nullopt;
    if (!value) {
        refuse(fmt::format("{} must be a whole number, not \"{:.40}\".", what, field));
    }
    return *value;
}

void splitFields(std::string_view line, std::vector<std::string_view>& fields) {
    const auto separates = [](char letter) { return letter == ' ' || letter == '\t' || letter == ';'; };
    fields.clear();
    for (std::size_t start = 0; start < line.size(); ++start) {
        if (separates(line[start])) {
            continue;
        }
        const bool quoted = line[start] == '"' && line.find('"', start + 1) != std::string_view::npos;
        const std::size_t end =
            quoted ? line.find('"', ++start) : std::find_if(line.begin() + start, line.end(), separates) - line.begin();
        fields.push_back(line.substr(start, end - start - (!quoted && line[end - 1] == ',' ? 1 : 0)));
        start = end;
    }
}

std::vector<std::string_view> fieldsOf(std::string_view line) {
    std::vector<std::string_view> fields;
    splitFields(line, fields);
    return fields;
}

} // namespace depletion
