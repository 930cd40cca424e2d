#include "app/cli/inspect.h"

#include "engine/base/input_error.h"
#include "engine/inspect/files/file_analysis.h"
#include "engine/inspect/present/tables.h"

#include <fmt/format.h>

#include <iostream>

namespace depletion {
namespace {

constexpr std::size_t rowsPrinted = 40;

std::size_t widthOf(const std::string& text) {
    return std::ranges::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; });
}

std::string printed(const SphereTable& table) {
    std::vector<std::vector<std::string>> rows{table.columns};
    for (std::size_t row = 0; row < std::min(rowsPrinted, table.rows.size()); ++row) {
        rows.push_back(table.rows[row].cells);
    }
    std::vector<std::size_t> widths(table.columns.size());
    for (const auto& row : rows) {
        std::ranges::transform(row, widths, widths.begin(), [](const std::string& cell, std::size_t width) {
            return std::max(widthOf(cell), width);
        });
    }
    std::string text = fmt::format("\n{} ({})\n", table.title, table.total);
    for (const auto& row : rows) {
        for (std::size_t column = 0; column < row.size(); ++column) {
            text += "  " + row[column] + std::string(widths[column] - widthOf(row[column]), ' ');
        }
        text.erase(text.find_last_not_of(' ') + 1) += '\n';
    }
    return table.total > rowsPrinted
               ? text + fmt::format("  and {} more; --json lists all\n", table.total - rowsPrinted)
               : text;
}

FileAnalysis analyseOrName(const std::string& path, const QuestionText& options) {
    const Question question = parseQuestion(options);
    try {
        return analyseFile(ConfigurationFile(path), question);
    } catch (const InputError& error) {
        const bool missing = std::ranges::count(questionOptions(), error.key(), &QuestionOption::key) > 0 &&
                             error.key() != "frame" && !options.contains(error.key());
        throw InputError(error.key(),
                         missing ? fmt::format("{} The option is --{}.", error.what(), error.key()) : error.what());
    }
}

} // namespace

void inspectFile(const std::string& path, const QuestionText& options, bool json) {
    const FileAnalysis fileAnalysis = analyseOrName(path, options);
    for (const std::string& note : fileAnalysis.notes) {
        std::cerr << "Note: " << note << '\n';
    }
    if (json) {
        std::cout << fileAnalysisJson(fileAnalysis);
        return;
    }
    if (fileAnalysis.frames > 1) {
        std::cout << fmt::format("Frame {} of 0 to {}.\n", fileAnalysis.frame, fileAnalysis.frames - 1);
    }
    for (const std::string& finding : fileAnalysis.findings) {
        std::cout << finding << '\n';
    }
    for (const SphereTable& table : tablesOf(fileAnalysis.analysis)) {
        std::cout << (table.total > 0 ? printed(table) : "");
    }
}

} // namespace depletion
