#include "app/cli/inspect.h"

#include "app/cli/tables.h"
#include "engine/base/input_error.h"
#include "engine/inspect/files/file_analysis.h"
#include "engine/inspect/files/hard_cases.h"
#include "engine/inspect/present/tables.h"
#include "engine/settings/resolve.h"

#include <fmt/format.h>

#include <iostream>

namespace depletion {
namespace {

constexpr std::size_t rowsPrinted = 40;

std::string printed(const SphereTable& table) {
    std::vector<std::vector<std::string>> rows{table.columns};
    for (std::size_t row = 0; row < std::min(rowsPrinted, table.rows.size()); ++row) {
        rows.push_back(table.rows[row].cells);
    }
    const std::string text = fmt::format("\n{} ({})\n{}", table.title, table.total, inColumns(rows, "  "));
    return table.total > rowsPrinted
               ? text + fmt::format("  and {} more; --json lists all\n", table.total - rowsPrinted)
               : text;
}

FileAnalysis analyseOrName(const std::string& path, const QuestionText& options) {
    const Question question = parseQuestion(options);
    try {
        return analyseFile(ConfigurationFile(path, question.columns), question);
    } catch (const InputError& error) {
        const bool missing = std::ranges::count(questionOptions(), error.key(), &QuestionOption::key) > 0 &&
                             error.key() != "frame" && !options.contains(error.key());
        throw InputError(error.key(),
                         missing ? fmt::format("{} The option is --{}.", error.what(), error.key()) : error.what());
    }
}

} // namespace

bool inspectFile(const std::string& path, const QuestionText& options, bool json) {
    const FileAnalysis fileAnalysis = analyseOrName(path, options);
    for (const std::string& note : fileAnalysis.notes) {
        std::cerr << "Note: " << note << '\n';
    }
    if (json) {
        std::cout << fileAnalysisJson(fileAnalysis);
        return !fileAnalysis.foundFault();
    }
    std::cout << fileAnalysis.reading << '\n';
    if (fileAnalysis.frames > 1) {
        std::cout << fmt::format("Frame {} of 0 to {}.\n", fileAnalysis.frame, fileAnalysis.frames - 1);
    }
    for (const std::string& finding : fileAnalysis.findings) {
        std::cout << finding << '\n';
    }
    for (const SphereTable& table : tablesOf(fileAnalysis.analysis)) {
        std::cout << (table.total > 0 ? printed(table) : "");
    }
    return !fileAnalysis.foundFault();
}

void writeCases(const std::string& folder, const Request& request, bool overwrite) {
    if (folder.empty()) {
        throw InputError("out", "--out needs the name of a folder.");
    }
    const std::int64_t seed = resolveState(request).seed;
    FileSet files;
    std::vector<std::vector<std::string>> rows;
    for (auto& [name, move] : hardCases(seed)) {
        rows.push_back({name, move.title});
        move.title += fmt::format(" (seed {})", seed);
        for (const auto& [file, contents] : filesOf(move)) {
            files[name / file] = contents;
        }
    }
    writeFiles(folder, files, overwrite ? Existing::replace : Existing::refuse);
    std::cout << fmt::format("{} cases in {}, with seed {}:\n\n{}\nIn each, question.txt says what your program should "
                             "write, and \"sh check.sh\" marks that.\n",
                             rows.size(), folder, seed, inColumns(rows, "  "));
}

} // namespace depletion
