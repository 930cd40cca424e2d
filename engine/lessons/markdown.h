#pragma once

#include <map>
#include <string>
#include <string_view>

namespace depletion {

/// A part of a Markdown text that means something to a lesson.
struct MarkdownBlock {
    enum class Kind { title, heading, listItem, fenced };

    Kind kind = Kind::title;
    /// Of a fenced block: the words after its fence, and its lines.
    std::string info{};
    std::string body{};
};

/// By the line on which each begins, from 0. Titles and headings are those of the first two levels.
std::map<std::size_t, MarkdownBlock> outlineOf(std::string_view text);

} // namespace depletion
