// The settings of potentials, and their tables.

#include "engine/settings/plan.h"
#include "engine/settings/presets.h"
#include "engine/settings/settings_file.h"
#include "engine/store/checkpoint.h"
#include "engine/store/results_file.h"
#include "tests/support/runs.h"
#include "tests/support/suite.h"

#include <QTemporaryDir>
#include <QTest>

#include <fstream>

namespace forces_test {

using namespace depletion;
using namespace depletion::testing;

class ForcesTest : public QObject {
    Q_OBJECT

    std::string fileOf(const std::string& text, const char* name = "u.csv") const {
        const std::string path = folder_.filePath(name).toStdString();
        std::ofstream(path, std::ios::binary) << text;
        return path;
    }

    QTemporaryDir folder_;

private slots:
    void badSettingsNameTheirCause() {
        for (const auto& [words, expected] : std::initializer_list<std::pair<const char*, const char*>>{
                 {"depletant_energy=1", "depletant_energy: The depletant hard does not use depletant_energy."},
                 {"coating=wca coating_range=1", "coating_range: The coating wca does not use coating_range."},
                 {"depletant=lj coating=yukawa coating_range=1",
                  "coating_energy: The coating yukawa needs coating_energy"},
                 {"coating=table", "coating_table: The coating table needs coating_table"},
                 {"coating=ideal", "coating: coating must be hard, square-well, yukawa, lj, wca or table"},
                 {"depletant=lj depletant_energy=-1", "depletant_energy: depletant_energy must be above 0 for lj"},
                 {"coating=yukawa coating_energy=1 coating_range=3", "coating_range: coating_range must be at most 2"},
                 {"eta=0.1 activity=1", "activity: Give eta or activity, not both"},
                 {"activity=1e8", "activity: activity must be at most"},
                 {"depletant=wca eta=0.5", "eta: At η = 0.5 these spheres freeze"},
                 {"layer=-0.5", "layer: layer must be a number from -0.4 to 2"},
                 {"q=1 eta=0.01 r=1 depletant=lj depletant_range=5 box=14,9,9",
                  "with forces of this range a sphere would feel a periodic image"}}) {
            const std::string refusal = refusalOf([&] { settingsFrom(words); });
            QVERIFY2(refusal.find(expected) != std::string::npos, (words + (" → " + refusal)).c_str());
        }
        QVERIFY(refusalOf([] {
                    resolveBulk(requestFrom("depletant=lj box=4,4,4"));
                }).ends_with("for the range of the potential."));
    }

    void aCoatingHasDefaultsOfItsOwn() {
        const System system = settingsFrom("depletant=lj depletant_energy=0.5 depletant_range=1 coating=lj").system;
        QVERIFY(system.coating.parameters() == (Parameters{1, 1.5}));
    }

    void theActivityOfHardSpheresGivesTheirEta() {
        const double activity = Solvent{0.3}.activity();
        QVERIFY(near(settingsFrom(fmt::format("activity={}", activity)).system.solvent.eta, 0.3, 1e-12));
        QVERIFY(near(settingsFrom("activity=2 depletant=ideal").system.solvent.density(), 2, 1e-12));
    }

    void anOptionReplacesWhatItRulesOut() {
        const Request changed = withPreset(requestFrom("preset=charged eta=0.05 coating=wca"));
        QVERIFY(!changed.contains("activity") && !changed.contains("coating_range") &&
                changed.contains("depletant_range"));
        QCOMPARE(describeForces(resolve(changed).system), "yukawa (ε = 2, λ = 0.25) depletants, wca (ε = 1) coating");
    }

    void aListOfEnergiesIsASeries() {
        const Plan plan = planOf(withPreset(requestFrom("preset=halo coating_energy=-1.0,-0.5,0.5")));
        QCOMPARE(variedIn(plan.runs), "coating_energy");
        QVERIFY(planOf(parseSettings(formatSettings(plan.runs), "")).runs.back().system == plan.runs.back().system);
    }

    void everyDialectGivesTheSameTable() {
        for (const char* text :
             {"0 1.5\n0.25 -0.5\n1 0\n", "s,u\n0,1.5\n0.25,-0.5\n1,0",
              "\xEF\xBB\xBFs / σs;u / kT\r\n0;1,5\r\n0,25;−0,5\r\n1;0\r\n", "# u, s\nu\ts\n1.5\t0\n-0.5\t0.25\n0\t1\n",
              "i,gap,energy,force\n1,0,1.5,9\n2,0.25,-0.5,9\n3,1,0,9\n", "s,u\n0,1.5\n0.25,-0.5\n1,0\n2,0\n3,0\n"}) {
            QVERIFY2(parseSetting("coating_table", fileOf(text)) ==
                         SettingValue(std::vector{0.0, 1.5, 0.25, -0.5, 1.0, 0.0}),
                     text);
        }
    }

    void aBadTableNamesItsCause() {
        for (const auto& [text, expected] : std::initializer_list<std::pair<const char*, const char*>>{
                 {"0 1\n0.5 0.3\n0.2 0.5\n1 0\n", "line 3: the rows must be sorted by rising s, but 0.2 follows 0.5."},
                 {"-1 3\n0 1\n1 0\n", "the table has no core."},
                 {"0 1\n1 0.5\n", "line 2: the table must end near u = 0"},
                 {"0 1\n", "needs from 2 to"},
                 {"s,u\nabout 0,1.5\n0.5,1\n1,0\n", "the row above line 3 is neither"},
                 {"r,u\n1,1\n2,0\n", "looks like a distance of the centres"},
                 {"s / nm,u\n0,1\n2,0\n", "must be in small diameters"},
                 {"0 1 2\n1 0 3\n", "must have two columns"},
                 {"s,u\n0,1\n0.5,\n1,0\n", "line 3: u is not a finite number."},
                 {"s,u\n-0.1,inf\n0,1\n1,0\n", "Leave out the core"},
                 {"0 -100\n1 0\n", "Is it in kT?"},
                 {"0 1\n40 0\n", "end by 12"}}) {
            const std::string refusal = refusalOf([&] { parseSetting("depletant_table", fileOf(text)); });
            QVERIFY2(refusal.starts_with("depletant_table: ") && refusal.find(expected) != std::string::npos,
                     refusal.c_str());
        }
    }

    void aRunKeepsItsTable() {
        const std::string table = fileOf("s,u\n0,-1\n0.25,-1\n0.25,0\n");
        const Settings settings =
            resolve(readSettingsFile(fileOf("coating = \"table\"\ncoating_table = \"u.csv\"\nseed = 1\n", "run.toml")));
        std::filesystem::remove(table);
        QCOMPARE(settings.system.coating.at(0.2499, 1), -1);
        QCOMPARE(settings.system.coating.at(0.25, 1), 0);
        QVERIFY(resolve(parseSettings(formatSettings(settings), "")) == settings);
        QVERIFY(decodeCheckpoint(encodeCheckpoint({settings}), "").settings == settings);
        QVERIFY(parseResults(resultsJson(Run(settings).report()), "").front().settings == settings);
    }
};

const Suite<ForcesTest> suite;

} // namespace forces_test

#include "forces_test.moc"
