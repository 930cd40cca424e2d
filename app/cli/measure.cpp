#include "app/cli/measure.h"

#include "app/cli/supervise.h"
#include "app/cli/tables.h"
#include "engine/io/results_file.h"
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

/// Returns whether it is in its folder.
bool store(const Study& study, Keeper& keeper, const char* severity) {
    try {
        keeper.save(study);
        return true;
    } catch (const std::exception& error) {
        std::cerr << severity << ": " << error.what() << '\n';
        return false;
    }
}

int superviseAudited(Study& study, Keeper* keeper, const Arguments& arguments) {
    study.setAudited(arguments.audit);
    const int signal = supervise(study, keeper, arguments.savePeriod);
    if (arguments.audit) {
        std::cerr << "Passed " << counted(study.audits(), "audit") << ".\n";
    }
    return signal;
}

/// Without a folder it gets one among the user's data, which goes again if the run is over and done with in seconds.
int measure(Study& study, std::optional<LockedFolder> folder, const Arguments& arguments) {
    const bool named = folder.has_value();
    Keeper keeper;
    if (named) {
        saveStudy(study, *folder); // a folder that cannot be written should fail now, not after hours
        keeper = Keeper(std::move(*folder));
    } else {
        store(study, keeper, "Warning");
    }
    for (const Settings& settings : study.settings()) {
        std::cerr << describeRun(settings);
    }
    announce(study.reports());
    int status = exitFailed;
    bool stored = false;
    try {
        const int signal = superviseAudited(study, &keeper, arguments);
        const std::vector<Report> reports = study.reports();
        const bool needed = named || signal != 0;
        stored = store(study, keeper, needed ? "Error" : "Warning");
        status = conclude(reports, arguments.json ? resultsJson(reports) : potentialTable(reports), signal);
        status = needed && !stored ? exitFailed : status;
        if (!named && allFinished(reports) && overallProgress(reports).wallSeconds < Keeper::firstPeriod.count()) {
            keeper.discard();
            return status;
        }
    } catch (const std::exception& error) {
        std::cerr << "Error: " << error.what() << '\n';
        stored = stored || store(study, keeper, "Error");
    }
    if (stored) {
        std::cerr << "Saved in " << keeper.folder().string() << '\n';
    }
    return status;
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
        std::ranges::for_each(donor.runs, checkHasWork);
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
    if (request.contains("out")) {
        return measure(study, createStudyFolder(formatSetting(request.at("out"))), arguments);
    }
    if (request.contains("task")) {
        throw InputError("out", "--task needs --out, where the merge will find its share.");
    }
    return measure(study, std::nullopt, arguments);
}

int resumeRun(const Arguments& arguments) {
    LockedFolder folder = lockStudyFolder(arguments.path);
    std::vector<std::string> notes;
    Study study = openStudy(arguments.path, &notes);
    tell(notes);
    study.extend(arguments.request);
    return measure(study, std::move(folder), arguments);
}

int simulateBulk(const Arguments& arguments) {
    Study study(std::array{resolveBulk(arguments.request)});
    announce(study.reports());
    const int signal = superviseAudited(study, nullptr, arguments);
    const std::vector<Report> reports = study.reports();
    return conclude(reports, arguments.json ? bulkJson(reports.front()) : bulkTable(reports.front()), signal);
}

} // namespace depletion
