#include "engine/formats/row_blocks.h"

#include "engine/base/input_error.h"
#include "engine/base/text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <regex>

namespace depletion {

void RowBlocks::add(std::string_view between) {
    static const std::regex heading(R"(((frame|step|time|sweep|iter|cycle|snapshot|config)[a-z]*|\bt)[ =:#]*\d)");
    if (!sizes_.empty() && !between.empty() && headed_) {
        headed_ = std::regex_search(lowerCase(between.substr(0, 500)), heading);
    }
    sizes_.resize(sizes_.size() + (sizes_.empty() || !between.empty() ? 1 : 0));
    ++sizes_.back();
}

bool RowBlocks::areFrames(const FileFrame& all) const {
    return count() > 1 && (headed_ || (!all.ids.empty() && all.ids.front() == all.ids[sizes_.front()]));
}

void RowBlocks::noteOrRefuse(FileFrame& all) const {
    if (count() < 2 || count() == all.centres.size() || !all.ids.empty()) {
        return;
    }
    // The last may be cut short.
    const auto [least, most] = std::ranges::minmax(std::span(sizes_).first(count() > 2 ? count() - 1 : 2));
    if (least > 1 && 2 * most <= 3 * least) {
        throw InputError("columns",
                         fmt::format("{} has {} blocks of about {} rows. If they are frames, name the columns "
                                     "{},frame. If not, take out the lines between them.",
                                     all.source, count(), most, fmt::join(all.columns, ",")));
    }
    all.notes.push_back(fmt::format("Its {} blocks of rows are read as one configuration. If they are frames, name the "
                                    "columns {},frame.",
                                    count(), fmt::join(all.columns, ",")));
}

} // namespace depletion
