#include "app/desktop/launch.h"

#include "app/cli/options.h"
#include "engine/base/input_error.h"
#include "engine/formats/file_kind.h"
#include "engine/settings/plan.h"
#include "engine/settings/presets.h"
#include "engine/settings/settings_file.h"
#include "engine/settings/task.h"
#include "engine/store/results_file.h"
#include "engine/store/study_folder.h"
#include "ui/session/example.h"

#include <CLI/CLI.hpp>
#include <QFileInfo>

#include <iostream>

namespace depletion {
namespace {

namespace fs = std::filesystem;

std::array<int, 2> parseSize(const std::string& text) {
    std::istringstream stream(text);
    int width = 0;
    int height = 0;
    char cross = 0;
    stream >> width >> cross >> height;
    if (stream.fail() || !stream.eof() || cross != 'x' || width < 800 || height < 500 || width > 7680 ||
        height > 4320) {
        throw InputError("size", "--size must be WIDTHxHEIGHT, from 800x500 to 7680x4320, not \"" + text + "\".");
    }
    return {width, height};
}

/// A mistake here should show before the run, not after it.
void checkScreenshotPath(const fs::path& path, bool overwrite) {
    if (path.extension() != ".png") {
        throw InputError("screenshot", "--screenshot needs a file name that ends in .png.");
    }
    const fs::path folder = fs::absolute(path).parent_path();
    if (!fs::is_directory(folder) || !QFileInfo(folder).isWritable()) {
        throw InputError("screenshot", "--screenshot cannot write in " + folder.string() + ".");
    }
    if (!overwrite) {
        checkIsNew(path);
    }
}

void takeRun(Launch& launch, const std::string& folder, const Request& options) {
    launch.run = openStoredRun(QString::fromStdString(fs::canonical(folder).string()));
    for (const QString& note : launch.run->notes) {
        std::cerr << "Note: " << note.toStdString() << '\n';
    }
    // More threads alone are no reason to take up a run that has ended.
    const bool ended = overallProgress(launch.run->study->reports()).outcome != Outcome::unfinished;
    if (options.size() > (ended ? options.count("threads") : 0)) {
        launch.run->study->extend(options);
    }
}

void takeExample(Launch& launch, const Request& options) {
    if (!options.empty()) {
        const std::string& key = options.begin()->first;
        throw InputError(key, "--example opens a finished run, so it takes no setting such as " + key + ".");
    }
    launch.run = openExample();
}

/// It only reads the folder, so the run may be going on elsewhere.
void takePlotted(Launch& launch, const std::string& folder, bool example, bool alone) {
    if (launch.plot.empty() || !alone || (folder.empty() && !example)) {
        throw InputError("plot", "--plot needs a file's name and a stored run, and takes no setting and no --size.");
    }
    launch.plotted = example ? openExample().study->reports() : openStudy(folder).reports();
}

void takeSettings(Launch& launch, const std::string& file, Request options) {
    // Options that name a mixture mean what they mean to `depletion run`; any others adjust the opening preset.
    const bool namesState =
        std::ranges::any_of(systemKeys({"preset"}), [&](const std::string& key) { return options.contains(key); });
    if (file.empty() && !namesState) {
        options["preset"] = "classroom";
    }
    std::vector<std::string> notes;
    launch.request = withPreset(file.empty() ? options : overridden(readSettingsFile(file), options), &notes);
    checkHasNoTask(launch.request, "The window");
    planOf(launch.request);
    for (const std::string& note : notes) {
        std::cerr << "Note: " << note << '\n';
    }
    if (const auto out = launch.request.find("out");
        out != launch.request.end() && std::holds_alternative<std::string>(out->second)) {
        launch.folder = fs::absolute(std::get<std::string>(out->second)).string();
        createStudyFolder(launch.folder);
    }
}

void takeConfiguration(Launch& launch, const std::string& file, const Request& options) {
    if (!options.empty() || !launch.screenshot.empty()) {
        throw InputError("", file + " is a configuration, so it takes no setting of a run and no --screenshot. Fill in "
                                    "the form that opens, or use \"depletion inspect\".");
    }
    takeSettings(launch, {}, {});
    launch.configuration = file;
}

void takeClassroom(Launch& launch, const std::string& lesson, const Request& options) {
    if (!options.empty() || !launch.screenshot.empty()) {
        throw InputError(
            "", std::string(lesson.empty() ? "The playground has its sliders" : "A lesson brings its settings") +
                    ", so it takes no setting of a run and no --screenshot.");
    }
    takeSettings(launch, {}, {});
    if (!lesson.empty()) {
        launch.lesson = lessonNamed(lesson);
    }
}

} // namespace

std::optional<Launch> parseLaunch(int argc, char** argv) {
    CLI::App command("Measures and shows the depletion potential between two big hard spheres among small ones.",
                     "depletion-lab");
    setConventions(command);
    Launch launch;
    Request options;
    std::string source;
    std::string size;
    std::string theme;
    std::string shown;
    command.set_version_flag("--version", version());
    CLI::Option* named =
        command.add_option("FILE", source, "A run's folder, a settings file, a configuration to inspect, or a lesson")
            ->type_name("RUN | SETTINGS.toml | FILE.xyz | LESSON.md");
    bool example = false;
    std::string lesson;
    CLI::Option* precomputed =
        command.add_flag("--example", example, "Open the paper's curve, precomputed")->excludes(named);
    CLI::Option* playground =
        command.add_flag("--playground", launch.playground, "Open the playground")->excludes(named, precomputed);
    command.add_option("--lesson", lesson, "Open one of the app's lessons, or a file")
        ->type_name("N | FILE.md")
        ->excludes(named, precomputed, playground);
    command.add_option("--data", launch.table, "Lay a measured table of r and W over the run, in the lab")
        ->type_name("FILE.csv")
        ->check(CLI::ExistingFile);
    command.add_flag("--audit", launch.audit, "Audit every run while it goes on");
    addSettingOptions(command, options);
    command.get_option("--task")->group(""); // it is refused with the reason, and needs no place in the help
    const auto addWindowOption = [&](const char* name, std::string& value, const char* type, const char* help) {
        return command.add_option(name, value, help)->type_name(type)->group("Window");
    };
    CLI::Option* screenshot = addWindowOption("--screenshot", launch.screenshot, "FILE.png",
                                              "Run to the budget, save a picture of the window, and exit");
    CLI::Option* plot = addWindowOption("--plot", launch.plot, "FILE",
                                        "Write a stored run's figure as PDF, PNG or SVG, with no display")
                            ->excludes(screenshot, playground, "--lesson", "--data");
    command.add_flag("--overwrite", launch.overwrite, "Replace the file of --screenshot or --plot, if there is one")
        ->group("Window");
    command.add_flag("--present", launch.present, "Full screen and large type, for a projector")->group("Window");
    addWindowOption("--size", size, "WIDTHxHEIGHT", "Size of the window, such as 1280x720");
    addWindowOption("--theme", theme, "THEME", "Colours of the window")->check(CLI::IsMember({"light", "dark"}));
    addWindowOption("--show", shown, "R", "Show the separation nearest to R, in σb, instead of following the run");
    try {
        command.parse(argc, argv);
    } catch (const CLI::Success& request) {
        command.exit(request);
        return std::nullopt;
    } catch (const CLI::ParseError& error) {
        throw InputError({}, std::string(error.what()) + "\nSee depletion-lab --help.");
    }

    if (launch.overwrite && screenshot->count() + plot->count() == 0) {
        throw InputError("overwrite", "--overwrite requires --screenshot or --plot.");
    }
    if (screenshot->count() > 0) {
        checkScreenshotPath(launch.screenshot, launch.overwrite);
    }
    if (!size.empty()) {
        launch.size = parseSize(size);
    }
    if (!theme.empty()) {
        launch.theme = theme == "dark" ? Theme::dark : Theme::light;
    }
    if (!shown.empty()) {
        const SettingValue value = parseSetting("r", shown);
        const auto* list = std::get_if<std::vector<double>>(&value);
        if (!list || list->size() != 1) {
            throw InputError("show", "--show takes one separation, such as 1.06.");
        }
        launch.shown = list->front();
    }
    if (plot->count() > 0) {
        takePlotted(launch, source, example, options.empty() && size.empty());
    } else if (example) {
        takeExample(launch, options);
    } else if (fs::is_directory(source)) {
        takeRun(launch, source, options);
    } else if (launch.playground) {
        takeClassroom(launch, {}, options);
    } else if (!lesson.empty() || isLessonName(source)) {
        takeClassroom(launch, lesson + source, options);
    } else if (kindOfFile(source) == FileKind::configuration) {
        takeConfiguration(launch, source, options);
    } else {
        takeSettings(launch, source, options);
        launch.bare = source.empty() && options.empty() && shown.empty() && launch.screenshot.empty();
    }
    return launch;
}

} // namespace depletion
