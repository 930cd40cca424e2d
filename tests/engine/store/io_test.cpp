#include "engine/base/files.h"
#include "engine/settings/plan.h"
#include "engine/settings/presets.h"
#include "engine/settings/settings_file.h"
#include "engine/settings/warnings.h"
#include "engine/store/results_file.h"
#include "engine/store/run_folder.h"
#include "engine/store/study_folder.h"
#include "tests/support/cases.h"
#include "tests/support/runs.h"
#include "tests/support/suite.h"

#include <QStringEncoder>
#include <QTemporaryDir>
#include <QTest>
#include <toml++/toml.h>

namespace io_test {

using namespace depletion;
using namespace depletion::testing;
namespace fs = std::filesystem;

namespace {

std::string contentsOf(const fs::path& path) {
    return readFile(path, 100'000'000);
}

void replaceIn(const fs::path& path, const std::string& from, const std::string& to) {
    std::string text = contentsOf(path);
    writeFileAtomically(path, text.replace(text.find(from), from.size(), to));
}

bool mentions(const std::string& text, const std::string& part) {
    const bool found = text.find(part) != std::string::npos;
    if (!found) {
        qWarning(R"("%s" lacks "%s")", text.c_str(), part.c_str());
    }
    return found;
}

} // namespace

class IoTest : public QObject {
    Q_OBJECT

    std::unique_ptr<QTemporaryDir> scratch_;

    fs::path path(const char* name) const { return fs::path(scratch_->path().toStdString()) / name; }

    Request readAs(const std::string& bytes) const {
        writeFileAtomically(path("my.toml"), bytes);
        return readSettingsFile(path("my.toml"));
    }

    fs::path storedRun() const {
        Study study(std::array{settingsFrom("q=0.5 eta=0.1 r=1,1.25 replicas=1 sweeps=1500")});
        study.execute();
        saveStudy(study, createStudyFolder(path("déjà vu/run")));
        return path("déjà vu/run");
    }

    fs::path storedStudy(const std::string& words) const {
        Study study(planOf(requestFrom("q=0.5 r=1 replicas=1 sweeps=1500 seed=1 " + words)).runs);
        study.execute();
        saveStudy(study, createStudyFolder(path("study")));
        return path("study");
    }

private slots:
    void init() { scratch_ = std::make_unique<QTemporaryDir>(); }

    void settingsReadBack() {
        for (const char* words : {"", "q=0.1 eta=0.32 r=1:1.3:0.01 box=3.5,2,2 probe=sphere weights=off sweeps=1e11",
                                  "depletant=ideal eta=1e-7 q=1 seconds=1e9 seed=9223372036854775807 threads=3"}) {
            const Settings settings = settingsFrom(words);
            QVERIFY2(resolve(parseSettings(formatSettings(settings), "text")) == settings, words);
        }
        QVERIFY(mentions(formatSettings(settingsFrom("q=0.1 r=1")), "box = \"auto\"  # [3.5, 2.0, 2.0]\n"));
    }

    void settingsAsPeopleSaveThem() {
        const Request expected = requestFrom("q=0.1 r=1,1.06 weights=off subvolume_rate=20");
        const QString clean = "# café\nq = 0.1\nr = [1.0, 1.06]\nweights = \"off\"\nsubvolume_rate = 20\n";
        QVERIFY(readAs(clean.toStdString()) == expected);
        QVERIFY(readAs("\xEF\xBB\xBF" + QString(clean).replace("\n", "\r\n").toStdString()) == expected);
        QVERIFY(readAs(QString(clean).replace("\n", "\r").toLatin1().toStdString()) == expected);
        for (const auto encoding : {QStringEncoder::Utf16LE, QStringEncoder::Utf16BE}) {
            for (const auto mark : {QStringEncoder::Flag::WriteBom, QStringEncoder::Flag::Default}) {
                QVERIFY(readAs(QByteArray(QStringEncoder(encoding, mark)(clean)).toStdString()) == expected);
            }
        }
        QVERIFY(readAs("Q\t=\t\"0.1\"\nR = [1, \"1.06\",]\nWeights = false\nsubvolume-rate = 2e1") == expected);
        QVERIFY(readAs("q = 1e-1\nr = '1, 1.06'\nweights = 'OFF'\nsubvolume_rate = 20.0") == expected);
        QVERIFY(readAs("Format = 1\n\nq = .1\nr = 1:1.06:0.06 # two\nweights = Off\nsubvolume_rate = 2D1") == expected);
        QVERIFY(readAs("q = “0.1”\nr = [1, 1.06]\nweights = FALSE\nsubvolume_rate = 020") == expected);
    }

    void badSettingsNameFileLineAndCause() {
        for (const auto& [text, cause] :
             std::vector<std::pair<std::string, std::string>>{{"q = 0,1", "decimal point"},
                                                              {"r = 1, 1.06", "a list takes brackets"},
                                                              {"r = [1D0]", "plain numbers"},
                                                              {"q = 0.1;", "must be a number"},
                                                              {"out = run#1", "cannot read"},
                                                              {"Settings of Monday", "key = value"},
                                                              {"format = 0", "whole number"},
                                                              {"q: 0.1", "key = value"},
                                                              {"q =\u00A00.1", "no-break space"},
                                                              {"q = 3", "from 0.01 to 1"},
                                                              {"q = nan", "from 0.01 to 1"},
                                                              {"q = true", "from 0.01 to 1"},
                                                              {"r = []", "an empty list"},
                                                              {"r = [[1]]", "only numbers"},
                                                              {"etta = 0.1", "Did you mean \"eta\""},
                                                              {"[run]\nq = 0.1", "is flat"},
                                                              {"q = 0.1\nQ = 0.2", "twice"}}) {
            const std::string refusal = refusalOf([&] { readAs("# first line\n" + text); });
            QVERIFY(mentions(refusal, "my.toml, line 2"));
            QVERIFY(mentions(refusal, cause));
        }
        QVERIFY(mentions(refusalOf([&] { readAs(std::string("\x89PNG\0\0\0\1", 8)); }), "not a text file"));
        QVERIFY(mentions(refusalOf([&] { readAs(std::string(3'000'000, '#')); }), "larger than"));
        QVERIFY(mentions(refusalOf([&] { readAs("a_new_key = 1\nformat = 2"); }), "my.toml has format 2"));
        QVERIFY(mentions(refusalOf([&] { readAs(""); }), "holds no settings"));
        QVERIFY(mentions(refusalOf([&] { readSettingsFile(path("none.toml")); }), "No such file"));
        QVERIFY(mentions(refusalOf([&] { readSettingsFile(path("")); }), "directory"));
    }

    void presetsAreSound() {
        QCOMPARE_GE(presets().size(), 2);
        for (const Preset& preset : presets()) {
            QVERIFY(preset.description.ends_with('.'));
            QVERIFY(warningsAbout(resolve(withPreset({{"preset", preset.name}}))).empty());
        }
        const Settings paper = resolve(withPreset(requestFrom("preset=paper sweeps=10")));
        QCOMPARE(paper.separations.size(), 31);
        QVERIFY(paper.tuning.box == (std::array{3.5, 2.0, 2.0}));
        QVERIFY(paper.budget == (Budget{.sweeps = 10}));
        QVERIFY(mentions(refusalOf([] { withPreset(requestFrom("preset=papr")); }), "classroom"));
    }

    void settingsAreWrittenAsStrictToml() {
        const Settings settings = settingsFrom("q=0.1234567891234 eta=0.00001 r=1,1.25,2.0 seconds=600");
        const std::string text = formatSettings(settings);
        const toml::table table = toml::parse(text);
        QCOMPARE(table["q"].value_or(0.0), 0.1234567891234);
        QVERIFY(resolve(readAs(text)) == settings);
        // The script for Slurm compares these lines with those that an earlier release wrote.
        for (const char* line : {"method = \"umbrella\"", "eta = 1e-05", "r = [1.0, 1.25, 2.0]", "seconds = 600"}) {
            QVERIFY2(mentions(text, fmt::format("\n{}\n", line)), text.c_str());
        }
    }

    void aRunStoredWithBarePointsOpens() {
        const fs::path folder = storedRun();
        replaceIn(folder / "settings.toml", "r = [1.0, 1.25]", "r = [1., 1.25]");
        QVERIFY(openRun(folder)->settings().separations == (std::vector{1.0, 1.25}));
        QVERIFY(readAs("r = [1.5, 2.]").at("r") == SettingValue(std::vector{1.5, 2.0}));
    }

    void resultsAreReadAsTheyWereWritten_data() { addCases({"method=II eta=0.1", "method=IV,V,VI eta=0.05"}); }
    void resultsAreReadAsTheyWereWritten() {
        const fs::path file = storedStudy(QTest::currentDataTag()) / "results.json";
        QCOMPARE(resultsJson(Study(readResults(file)).reports()), contentsOf(file));
        replaceIn(file, "\"r\": 1.0", "\"r\": 1.5");
        QVERIFY(mentions(refusalOf([&] { readResults(file); }), "results.json: its results do not fit"));
    }

    void openedRunIsTheSavedOne() {
        const fs::path folder = storedRun();
        const Report report = openRun(folder)->report();
        QVERIFY(report.estimates.converged());
        QCOMPARE(report.progress.outcome, Outcome::sweepsSpent);
        QCOMPARE(resultsJson(report), contentsOf(folder / "results.json"));
        QVERIFY(runToEnd(resolve(readSettingsFile(folder / "settings.toml"))).estimates == report.estimates);

        const Estimate last = report.estimates.points.back().potential;
        QVERIFY(contentsOf(folder / "potential.csv")
                    .ends_with(fmt::format("\n1.25,0.5,{},{},true\n", *last.value, *last.error)));
    }

    void severalRunsAreStoredAsOne_data() { addCases({"method=III eta=0.05,0.1", "method=I,V eta=0.1 probe=shell"}); }
    void severalRunsAreStoredAsOne() {
        const fs::path folder = storedStudy(QTest::currentDataTag());
        const std::vector<Report> reports = openStudy(folder).reports();
        QVERIFY(reports.size() == 2 && allConverged(reports));
        QCOMPARE(resultsJson(reports), contentsOf(folder / "results.json"));
        QVERIFY(planOf(readSettingsFile(folder / "settings.toml")).runs == openStudy(folder).settings());

        const Estimate last = reports.back().estimates.points.front().potential;
        QVERIFY(contentsOf(folder / "potential.csv")
                    .ends_with(fmt::format("\n0.5,0.1,{},1,0,{},{},true\n", reports.back().settings.method, *last.value,
                                           *last.error)));

        replaceIn(folder / "settings.toml", "sweeps = 1500", "sweeps = 2000");
        QVERIFY(openStudy(folder).settings().back().budget == (Budget{.sweeps = 2000}));
    }

    void damageToASeriesIsNamed() {
        const fs::path folder = storedStudy("method=III eta=0.05,0.1");
        const auto refusal = [&] { return refusalOf([&] { openStudy(folder); }); };
        fs::remove_all(folder / "eta-0.05");
        fs::copy(folder / "eta-0.1", folder / "eta-0.05");
        QVERIFY(mentions(refusal(), "does not belong there"));
        fs::remove_all(folder / "eta-0.05");
        QVERIFY(mentions(refusal(), "eta-0.05"));
        replaceIn(folder / "runs.json", "\"format\": 1", "\"format\": 99");
        QVERIFY(mentions(refusal(), "format 99"));
        writeFileAtomically(folder / "runs.json", "{");
        QVERIFY(mentions(refusal(), "runs.json is damaged"));
        QVERIFY(openStudy(folder / "eta-0.1").reports().front().estimates.converged());
    }

    void editedSettingsAreNeverIgnored() {
        const fs::path folder = storedRun();
        replaceIn(folder / "settings.toml", "sweeps = 1500", "error = 0.5");
        QVERIFY(openRun(folder)->settings().budget == (Budget{.error = 0.5}));
        replaceIn(folder / "settings.toml", "q = 0.5", "q = 0.4");
        QVERIFY(mentions(refusalOf([&] { openRun(folder); }), "another value of q"));
    }

    void nothingIsOverwritten() {
        const fs::path folder = storedRun();
        QVERIFY(mentions(refusalOf([&] { createStudyFolder(folder); }), "holds a run already"));
        QVERIFY(mentions(refusalOf([&] { createStudyFolder(folder.parent_path()); }), "new or empty"));
        QVERIFY(mentions(refusalOf([&] { createStudyFolder(folder / "results.json" / "below"); }), "Cannot store"));

        const std::string before = contentsOf(folder / "results.json");
        fs::create_directory(folder / "results.json.part");
        QVERIFY_THROWS_EXCEPTION(std::runtime_error,
                                 saveStudy(Study(std::array{settingsFrom("")}), lockStudyFolder(folder)));
        QCOMPARE(contentsOf(folder / "results.json"), before);
        QCOMPARE(resultsJson(openRun(folder)->report()), before);
    }

    void damageIsNamed() {
        const fs::path folder = storedRun();
        const std::string whole = contentsOf(folder / "checkpoint.bin");
        const auto refusalWith = [&](const std::string& bytes) {
            writeFileAtomically(folder / "checkpoint.bin", bytes);
            return refusalOf([&] { openRun(folder); });
        };
        std::string flipped = whole;
        flipped[whole.size() / 2] ^= 1;
        QVERIFY(mentions(refusalWith(flipped), "damaged"));
        QVERIFY(mentions(refusalWith(whole.substr(0, whole.size() - 1)), "damaged"));
        QVERIFY(mentions(refusalWith(""), "damaged"));
        QVERIFY(mentions(refusalWith("depletion-checkpoint 99 0\n"), "format 99"));
        QVERIFY(mentions(refusalOf([&] { openRun(folder.parent_path()); }), "not a run's folder"));
    }
};

const Suite<IoTest> suite;

} // namespace io_test

#include "io_test.moc"
