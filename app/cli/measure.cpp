#include "app/cli/measure.h"

#include "app/cli/supervise.h"
#include "app/cli/tables.h"
#include "engine/io/results_file.h"
#include "engine/io/study_folder.h"
#include "engine/run/forecast.h"
#include "engine/run/merge.h"
#include "engine/settings/input_error.h"
#include "engine/settings/numbers.h"
#include "engine/settings/plan.h"
#include "engine/settings/resolve.h"
#include "engine/settings/warnings.h"

#include <iostream>
#include <set>

namespace depletion {
namespace {

namespace fs = std::filesystem;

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

/// Saves to `folder`, or among the user's data if there is none or it fails. Returns whether all went as asked.
bool store(const Study& study, const std::optional<fs::path>& folder) {
    const auto attempt = [&study](const fs::path& target, bool create) {
        try {
            const auto lock = create ? std::optional(createStudyFolder(target)) : std::nullopt;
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

int superviseAudited(Study& study, const std::optional<fs::path>& folder, const Arguments& arguments) {
    study.setAudited(arguments.audit);
    const int signal = supervise(study, folder, arguments.savePeriod.value_or(60));
    if (arguments.audit) {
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
    const int signal = superviseAudited(study, folder, arguments);
    const bool stored = (!folder && signal == 0) || store(study, folder);
    const std::vector<Report> reports = study.reports();
    const int status = conclude(reports, arguments.json ? resultsJson(reports) : potentialTable(reports), signal);
    return stored ? status : exitFailed;
}

Study studyFrom(const Plan& plan, const std::optional<std::string>& setUp) {
    Study fresh(plan.runs);
    if (!setUp) {
        return fresh;
    }
    if (!plan.runs.front().task) {
        throw InputError("task", "--set-up is for a task, and needs --task.");
    }
    std::vector<std::string> notes;
    NamedRuns donor{*setUp, {}};
    try {
        donor.runs = openStudy(*setUp, &notes).states();
    } catch (const InputError& error) {
        tell({std::string(error.what()) + " The set-up is repeated from the seed."});
        return fresh;
    }
    tell(notes);
    std::vector<RunState> runs = fresh.states();
    adoptSetUp(runs, donor);
    return Study(runs);
}

} // namespace

int startRun(const Arguments& arguments) {
    const Request request = requestOf(arguments);
    const Plan plan = planOf(request);
    tell(plan.notes);
    Study study = studyFrom(plan, arguments.setUp);
    const auto out = request.find("out");
    if (out == request.end()) {
        if (arguments.savePeriod || request.contains("task")) {
            throw InputError("out", std::string(arguments.savePeriod ? "--save-every" : "--task") +
                                        " needs --out, or there is nowhere to save.");
        }
        return measure(study, std::nullopt, arguments);
    }
    const fs::path folder = formatSetting(out->second);
    const FolderLock lock = createStudyFolder(folder);
    return measure(study, folder, arguments);
}

int resumeRun(const Arguments& arguments) {
    const FolderLock lock = lockStudyFolder(arguments.path);
    std::vector<std::string> notes;
    Study study = openStudy(arguments.path, &notes);
    tell(notes);
    study.extend(arguments.request);
    return measure(study, arguments.path, arguments);
}

int simulateBulk(const Arguments& arguments) {
    Study study(std::array{resolveBulk(arguments.request)});
    announce(study.reports());
    const int signal = superviseAudited(study, std::nullopt, arguments);
    const std::vector<Report> reports = study.reports();
    return conclude(reports, arguments.json ? bulkJson(reports.front()) : bulkTable(reports.front()), signal);
}

} // namespace depletion
