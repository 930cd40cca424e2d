#include "engine/lessons/markdown.h"

#include <cmark-gfm.h>

#include <memory>

namespace depletion {

std::map<std::size_t, MarkdownBlock> outlineOf(std::string_view text) {
    using Kind = MarkdownBlock::Kind;
    const std::unique_ptr<cmark_node, void (*)(cmark_node*)> document(
        cmark_parse_document(text.data(), text.size(), CMARK_OPT_DEFAULT), cmark_node_free);
    const std::unique_ptr<cmark_iter, void (*)(cmark_iter*)> nodes(cmark_iter_new(document.get()), cmark_iter_free);
    std::map<std::size_t, MarkdownBlock> blocks;
    while (cmark_iter_next(nodes.get()) != CMARK_EVENT_DONE) {
        cmark_node* node = cmark_iter_get_node(nodes.get());
        const auto line = static_cast<std::size_t>(cmark_node_get_start_line(node) - 1);
        const int level = cmark_node_get_heading_level(node);
        int length = 0;
        int indent = 0;
        char mark = 0;
        if (level == 1 || level == 2) {
            blocks.try_emplace(line, MarkdownBlock{level == 1 ? Kind::title : Kind::heading});
        } else if (cmark_node_get_type(node) == CMARK_NODE_ITEM) {
            blocks.try_emplace(line, MarkdownBlock{Kind::listItem});
        } else if (cmark_node_get_fenced(node, &length, &indent, &mark) != 0) {
            blocks.try_emplace(
                line, MarkdownBlock{Kind::fenced, cmark_node_get_fence_info(node), cmark_node_get_literal(node)});
        }
    }
    return blocks;
}

} // namespace depletion
