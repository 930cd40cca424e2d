#include "app/cli/inspect.h"
#include "app/cli/lesson.h"
#include "app/cli/options.h"
#include "app/cli/supervise.h"
#include "app/cli/tables.h"
#include "app/cli/theory.h"
#include "engine/io/presets.h"
#include "engine/io/results_file.h"
#include "engine/io/settings_file.h"
#include "engine/io/study_folder.h"
#include "engine/run/forecast.h"
#include "engine/settings/input_error.h"
#include "engine/settings/plan.h"
#include "engine/settings/resolve.h"

#include <CLI/CLI.hpp>

#include <iostream>
#include <set>

namespace depletion {
namespace {

namespace fs = std::filesystem;

constexpr int exitFailed = 1;
constexpr int exitBadInput = 2;
constexpr int exitNotConverged = 3;
constexpr int exitBySignal = 128; ///< plus the signal's number, as shells report it

struct Arguments {
    std::string path;
    Request request;
    QuestionText question;
    bool json = false;
    bool audit = false;
};

/// From here on the user may interrupt the run without losing it.
void announce(const std::vector<Report>& reports) {
    catchSignals();
    std::set<std::string> told;
    for (const Report& report : reports) {
        for (const Warning& warning : warningsAbout(report.settings)) {
            if (told.insert(warning.message).second) {
                std::cerr << "Warning: " << warning.message << '\n';
            }
        }
    }
    std::cerr << "Expected time: " << describeDuration(overallProgress(reports).secondsLeft.value_or(0)) << '\n';
}

int conclude(const std::vector<Report>& reports, const std::string& results, int signal) {
    std::cout << results << std::flush;
    std::cerr << describeOutcome(reports) << '\n';
    if (!std::cout) {
        throw std::runtime_error("Cannot write the results to standard output.");
    }
    if (signal != 0) {
        return exitBySignal + signal;
    }
    return allConverged(reports) ? 0 : exitNotConverged;
}

/// Saves to `folder`, or among the user's data if there is none or it fails. Returns whether all went as asked.
bool store(const Study& study, const std::optional<fs::path>& folder) {
    const auto attempt = [&study](const fs::path& target, bool create) {
        try {
            if (create) {
                createStudyFolder(target);
            }
            saveStudy(study, target);
            std::cerr << "Saved in " << target.string() << '\n';
            return true;
        } catch (const std::exception& error) {
            std::cerr << "Error: " << error.what() << '\n';
            return false;
        }
    };
    if (folder && attempt(*folder, false)) {
        return true;
    }
    return attempt(unnamedStudyFolder(study[0].settings()), true) && !folder;
}

int superviseAudited(Study& study, const std::optional<fs::path>& folder, bool audit) {
    study.setAudited(audit);
    const int signal = supervise(study, folder);
    if (audit) {
        std::cerr << "Passed " << counted(study.audits(), "audit") << ".\n";
    }
    return signal;
}

int measure(Study& study, const std::optional<fs::path>& folder, const Arguments& arguments) {
    if (folder) {
        saveStudy(study, *folder); // a folder that cannot be written should fail now, not after hours
    }
    for (const Settings& settings : study.settings()) {
        std::cerr << describeRun(settings);
    }
    announce(study.reports());
    const int signal = superviseAudited(study, folder, arguments.audit);
    const bool stored = (!folder && signal == 0) || store(study, folder);
    const std::vector<Report> reports = study.reports();
    const int status = conclude(reports, arguments.json ? resultsJson(reports) : potentialTable(reports), signal);
    return stored ? status : exitFailed;
}

int startRun(const Arguments& arguments) {
    if (isStudyFolder(arguments.path) && !arguments.path.empty()) {
        throw InputError("", arguments.path + " is a run's folder. Go on with it by \"depletion resume\", or name its "
                                              "settings.toml to repeat it.");
    }
    const Request fromFile = arguments.path.empty() ? Request() : readSettingsFile(arguments.path);
    std::vector<std::string> notes;
    const Request request = withPreset(overridden(fromFile, arguments.request), &notes);
    const Plan plan = planOf(request);
    notes.insert(notes.end(), plan.notes.begin(), plan.notes.end());
    for (const std::string& note : notes) {
        std::cerr << "Note: " << note << '\n';
    }
    Study study(plan.runs);
    std::optional<fs::path> folder;
    if (const auto out = request.find("out"); out != request.end()) {
        folder = formatSetting(out->second);
        createStudyFolder(*folder);
    }
    return measure(study, folder, arguments);
}

int resumeRun(const Arguments& arguments) {
    Study study = openStudy(arguments.path);
    study.extend(arguments.request);
    return measure(study, arguments.path, arguments);
}

int simulateBulk(const Arguments& arguments) {
    Study study(std::array{resolveBulk(arguments.request)});
    announce(study.reports());
    const int signal = superviseAudited(study, std::nullopt, arguments.audit);
    const std::vector<Report> reports = study.reports();
    return conclude(reports, arguments.json ? bulkJson(reports.front()) : bulkTable(reports.front()), signal);
}

int dispatch(int argc, char** argv) {
    CLI::App app("Measures the depletion potential W(r) between two big hard spheres among small ones.", "depletion");
    app.set_version_flag("--version", "Depletion Lab " + version());
    app.require_subcommand(1);
    Arguments arguments;

    CLI::App* run = app.add_subcommand("run", "Measure W");
    run->add_option("SETTINGS.toml", arguments.path, "A settings file. Options override it.")->type_name("");
    addSettingOptions(*run, arguments.request);
    run->footer("The first limit met ends the run. Without any: --error 0.1 --seconds 600.\n"
                "In a series or a comparison each run has that budget.");

    CLI::App* resume = app.add_subcommand("resume", "Go on with a stored run");
    resume->add_option("RUN", arguments.path, "The run's folder.")->required()->type_name("");
    addSettingOptions(*resume, arguments.request, {"r", "error", "seconds", "sweeps", "threads"});
    resume->footer("A budget is the run's new total, and --r adds separations.");

    CLI::App* theory = app.add_subcommand("theory", "Print the theories of W");
    addSettingOptions(*theory, arguments.request, {"q", "eta", "depletant", "r"});

    CLI::App* bulk = app.add_subcommand("bulk", "Simulate the reservoir alone, and compare with the equation of state");
    addSettingOptions(
        *bulk, arguments.request,
        {"eta", "depletant", "sampler", "box", "replicas", "error", "seconds", "sweeps", "seed", "threads"});
    bulk->footer("Here the box is in small diameters (10,10,10), and the error is that of the chemical potential.\n"
                 "Without a limit: --error 0.0005 --seconds 600.");

    CLI::App* inspect = app.add_subcommand("inspect", "Count the overlaps in a configuration, or build a move in it");
    inspect->add_option("FILE", arguments.path, "XYZ, extended XYZ or a LAMMPS dump.")->required()->type_name("");
    addQuestionOptions(*inspect, arguments.question);
    inspect->footer("Lengths are in the file's own unit, and spheres go by its own ids.");

    CLI::App* lesson = app.add_subcommand("lesson", "Carry out a lesson, and check what it claims");
    lesson->add_option("LESSON", arguments.path, "A Markdown file, or the number of a lesson of the app.")
        ->required()
        ->type_name("");
    addSettingOptions(*lesson, arguments.request, {"seed", "threads"});
    lesson->footer("The seed serves the steps that have none, such as homework.");

    for (CLI::App* command : {run, resume, bulk}) {
        command->add_flag("--audit", arguments.audit,
                          "Keep recounting all overlaps independently, and stop at a fault.");
    }
    for (CLI::App* command : {run, resume, theory, bulk, inspect}) {
        command->add_flag("--json", arguments.json, "Print the results as JSON.");
    }
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? 0 : exitBadInput;
    }
    if (run->parsed()) {
        return startRun(arguments);
    }
    if (resume->parsed()) {
        return resumeRun(arguments);
    }
    if (bulk->parsed()) {
        return simulateBulk(arguments);
    }
    if (lesson->parsed()) {
        return checkLesson(arguments.path, arguments.request) ? 0 : exitFailed;
    }
    if (theory->parsed()) {
        printTheories(arguments.request, arguments.json);
    } else {
        inspectFile(arguments.path, arguments.question, arguments.json);
    }
    return std::cout.flush() ? 0 : throw std::runtime_error("Cannot write the results to standard output.");
}

} // namespace
} // namespace depletion

int main(int argc, char** argv) {
    try {
        return depletion::dispatch(argc, argv);
    } catch (const depletion::InputError& error) {
        std::cerr << "Error: " << error.what() << '\n';
        return depletion::exitBadInput;
    } catch (const std::exception& error) {
        std::cerr << "Error: " << error.what() << '\n';
        return depletion::exitFailed;
    }
}
