#include "app/cli/export.h"
#include "app/cli/inspect.h"
#include "app/cli/lab.h"
#include "app/cli/lesson.h"
#include "app/cli/measure.h"
#include "app/cli/options.h"
#include "app/cli/slurm.h"
#include "app/cli/supervise.h"
#include "app/cli/suspension.h"
#include "app/cli/tables.h"
#include "app/cli/theory.h"
#include "engine/base/input_error.h"
#include "engine/platform/process.h"
#include "engine/store/results_file.h"

#include <CLI/CLI.hpp>

#include <iostream>

namespace depletion {
namespace {

/// Lays out --help-all as help2man reads it: each command is a section.
class Sections : public CLI::Formatter {
public:
    std::string make_help(const CLI::App* command, std::string name, CLI::AppFormatMode mode) const override {
        if (mode != CLI::AppFormatMode::Sub) {
            return CLI::Formatter::make_help(command, std::move(name), mode);
        }
        std::string text = "\n*depletion " + command->get_name() + "*\n\n" + command->get_description() + ".\n\n";
        for (const CLI::Option* option : command->get_options()) {
            if (!option->get_group().empty() && option != command->get_help_ptr() &&
                option != command->get_help_all_ptr()) {
                text += make_option(option, option->get_positional());
            }
        }
        return command->get_footer().empty() ? text : text + "\n" + make_footer(command);
    }
};

int dispatch(int argc, char** argv) {
    CLI::App app("Measures the depletion potential W(r) between big hard spheres, or one and a wall, among small ones.",
                 "depletion");
    setConventions(app);
    app.formatter(std::make_shared<Sections>());
    app.set_version_flag("--version", "Depletion Lab " + version());
    app.set_help_all_flag("--help-all", "Print the options of every command and exit");
    app.require_subcommand(1);
    Arguments arguments;
    QuestionText question;
    ExportOptions exportOptions;

    CLI::App* run = app.add_subcommand("run", "Measure W");
    run->add_option("SETTINGS.toml", arguments.path, "A settings file. Options override it.")->type_name("");
    addSettingOptions(*run, arguments.request);
    run->add_option("--set-up", arguments.setUp, "For a task: start from the set-up that --task set-up stored here.")
        ->type_name("RUN");
    run->footer("The first limit met ends the run. Without any: --error 0.1 --seconds 600.\n"
                "In a series or a comparison each run has that budget.");

    CLI::App* resume = app.add_subcommand("resume", "Go on with a stored run");
    resume->add_option("RUN", arguments.path, "The run's folder.")->required()->type_name("");
    addSettingOptions(*resume, arguments.request, {"r", "gap", "error", "seconds", "sweeps", "threads"});
    resume->footer("A budget is the run's new total, and --r or --gap adds separations.");

    CLI::App* theory = app.add_subcommand("theory", "Print the theories of W");
    addSettingOptions(*theory, arguments.request, systemKeys({"r", "gap"}));

    CLI::App* bulk = app.add_subcommand("bulk", "Simulate the reservoir alone, and compare with the equation of state");
    addSettingOptions(*bulk, arguments.request, bulkKeys());
    bulk->footer("Here the box is in small diameters (10,10,10), and the error is that of the chemical potential.\n"
                 "Without a limit: --error 0.0005 --seconds 600.");

    LabOptions labOptions;
    CLI::App* lab = app.add_subcommand("lab", "Say what a curve means for a real sample, or which run a sample needs");
    addLabOptions(*lab, labOptions, arguments);

    SuspensionOptions suspensionOptions;
    CLI::App* suspension = app.add_subcommand("suspension", "Simulate many big spheres, with a run's W or a theory's");
    addSuspensionOptions(*suspension, suspensionOptions, arguments);

    CLI::App* phases = app.add_subcommand("phases", "Print free-volume theory's phase diagram for ideal depletants");
    addSettingOptions(*phases, arguments.request, {"q"});

    CLI::App* inspect = app.add_subcommand("inspect", "Count the overlaps in a configuration, or build a move in it");
    inspect
        ->add_option("FILE", arguments.path,
                     "XYZ, extended XYZ, a LAMMPS dump, GSD, .sph or plain columns, also in gzip.")
        ->required()
        ->type_name("");
    addQuestionOptions(*inspect, question);
    bool strict = false;
    inspect->add_flag(
        "--strict", strict,
        "Exit with status 4 if a pair overlaps in any frame that is checked, or your list or result is wrong.");
    inspect->footer("Lengths are in the file's own unit, and spheres go by its own ids.");

    CLI::App* cases = app.add_subcommand("cases", "Write counts and moves with their answers, to test another program");
    cases->add_option("--out", arguments.path, "The folder for them.")->required()->type_name("FOLDER");
    cases->add_flag("--overwrite", arguments.overwrite, "Replace the cases that it holds.");
    addSettingOptions(*cases, arguments.request, {"seed"});

    bool csv = false;
    CLI::App* runs = app.add_subcommand("runs", "List the runs that are kept, as the window does");
    runs->add_flag("--csv", csv, "Print every point of every run as CSV.");

    CLI::App* exporting = app.add_subcommand("export", "Write a stored run as a file for another program");
    addExportOptions(*exporting, exportOptions);

    CLI::App* lesson = app.add_subcommand("lesson", "Carry out a lesson, and check what it claims");
    lesson->add_option("LESSON", arguments.path, "A Markdown file, or the number of a lesson of the app.")
        ->required()
        ->type_name("");
    addSettingOptions(*lesson, arguments.request, {"seed", "threads"});
    lesson->footer("The seed serves the steps that have none, such as homework.");

    std::vector<std::string> parts;
    CLI::App* merge = app.add_subcommand("merge", "Join the shares of a run, or pool independent runs of one state");
    merge->add_option("RUN", parts, "Their folders.")->required()->type_name("");
    addSettingOptions(*merge, arguments.request, {"out"});

    int tasks = 0;
    std::string scriptFile = "-";
    CLI::App* slurm = app.add_subcommand("slurm", "Write a script that has Slurm run a job array and merge it");
    slurm->add_option("SETTINGS.toml", arguments.path, "A settings file. Options override it.")->type_name("");
    slurm->add_option("--tasks", tasks, "The size of the array.")->required()->type_name("N");
    slurm->add_option("--to", scriptFile, "The script's file. By default standard output.")->type_name("FILE");
    addSettingOptions(*slurm, arguments.request);
    for (const char* name : {"--task", "--error", "--seconds"}) {
        slurm->get_option(name)->group(""); // they are refused with the reason, and need no place in the help
    }
    slurm->footer("It needs --sweeps and --out. --threads is for each task, and by default 1.");

    for (CLI::App* command : {run, resume}) {
        command->add_option("--save-every", arguments.savePeriod, "Between two checkpoints. By default 60.")
            ->type_name("SECONDS")
            ->check(CLI::Range(0.001, 1e6));
    }
    for (CLI::App* command : {exporting, slurm}) {
        command->add_flag("--overwrite", arguments.overwrite, "Replace the file of --to, if there is one.");
    }
    for (CLI::App* command : {run, resume, bulk}) {
        command->add_flag("--audit", arguments.audit,
                          "Keep recounting all overlaps independently, and stop at a fault.");
    }
    for (CLI::App* command : {run, resume, merge, theory, bulk, lab, suspension, phases, inspect}) {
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
    if (merge->parsed()) {
        return mergeRuns(parts, arguments);
    }
    if (lesson->parsed()) {
        return checkLesson(arguments.path, arguments.request) ? 0 : exitFailed;
    }
    int status = 0;
    const std::map<const CLI::App*, std::function<void()>> actions{
        {theory, [&] { printTheories(arguments.request, arguments.json); }},
        {lab, [&] { printLab(labOptions, arguments); }},
        {suspension, [&] { status = simulateSuspension(suspensionOptions, arguments); }},
        {phases, [&] { printPhases(arguments); }},
        {slurm, [&] { writeSlurmScript(arguments, tasks, scriptFile, argv[0]); }},
        {exporting, [&] { exportRun(exportOptions, arguments.overwrite); }},
        {cases, [&] { writeCases(arguments.path, arguments.request, arguments.overwrite); }},
        {runs, [&] { std::cout << (csv ? notebookCsv(readKeptRuns()) : notebookTable(readKeptRuns())); }},
        {inspect,
         [&] { status = !inspectFile(arguments.path, question, arguments.json) && strict ? exitFaultFound : 0; }}};
    actions.at(app.get_subcommands().front())();
    return std::cout.flush() ? status : throw std::runtime_error("Cannot write the results to standard output.");
}

} // namespace
} // namespace depletion

int main(int argc, char** argv) {
    depletion::platform::prepareStreams();
    try {
        return depletion::dispatch(argc, argv);
    } catch (const depletion::InputError& error) {
        std::cerr << "Error: " << error.what() << '\n';
        return depletion::exitBadInput;
    } catch (const std::exception& error) {
        std::cerr << "Error: " << error.what() << '\n';
        const int signal = depletion::platform::caughtSignal;
        return signal != 0 ? depletion::exitBySignal + signal : depletion::exitFailed;
    }
}
