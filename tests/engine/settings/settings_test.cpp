#include "engine/settings/plan.h"
#include "engine/settings/presets.h"
#include "engine/settings/setting_table.h"
#include "engine/settings/warnings.h"
#include "tests/support/runs.h"
#include "tests/support/suite.h"

#include <QFile>
#include <QTest>

namespace settings_test {

using namespace depletion;
using namespace depletion::testing;

namespace {

using List = std::vector<double>;

/// The rows of the table in docs/settings.md.
std::string referenceRow(const SettingSpec& spec) {
    const std::string fallback = spec.fallback.empty() ? spec.automatic : "`" + spec.fallback + "`";
    const std::string unit = spec.unit.empty() || !spec.range.empty() ? "" : " " + spec.unit;
    return fmt::format("| `{}` | {}{} | {} | {} |\n", spec.key, spec.describeRange(), unit,
                       fallback.empty() ? "none" : fallback, spec.help);
}

} // namespace

class SettingsTest : public QObject {
    Q_OBJECT

private slots:
    void badValuesNameTheSettingAndItsRange_data() {
        QTest::addColumn<QString>("expected");
        const auto row = [](const char* words, const char* expected) { QTest::newRow(words) << QString(expected); };
        row("q=0", "q: q must be a number from 0.01 to 1, not 0.");
        row("q=1.5", "q: q must be a number from 0.01 to 1, not 1.5.");
        row("q=nan", "q: q must be a number from 0.01 to 1, not nan.");
        row("q=", "q: q must be a number from 0.01 to 1, not \"\".");
        row("q=0.1x", "q: q must be a number from 0.01 to 1");
        row("eta=-0.1", "eta: eta must be a number from 0 to 0.45");
        row("eta=0.46", "eta: eta must be a number from 0 to 0.45");
        row("eta=2.1 depletant=ideal", "eta: eta must be a number from 0 to 0.45 (ideal depletant: to 2)");
        row("eta=0,32", "eta: eta = 0,32 looks like a decimal comma");
        row("r=0.99", "r: r must be numbers from 1 to 10, not 0.99.");
        row("r=1,inf.", "r: r must be numbers from contact to 9 σ_b beyond it");
        row("r=1,06", "r: r = 1,06 looks like a decimal comma");
        row("r=1.0,", "r: r must be numbers from contact to 9 σ_b beyond it");
        row("r=1:2", "r: A range of r is first:last:step");
        row("r=2:1:0.1", "r: The range 2:1:0.1 of r must rise");
        row("r=1:2:0", "r: The range 1:2:0 of r must rise");
        row("r=1:2:nan", "r: The range 1:2:nan of r must rise");
        row("r=1:2:1e-300", "r: r may have at most 10000 values");
        row("q=0.1 eta=0.32 r=2.2 box=3.5,2,2", "box: box must be at least 3.641 × 1.441 × 1.441 σb for r = 2.2");
        row("q=0.5 r=1 box=3.5,2,2", "box: box must be at least 3.402 × 2.402 × 2.402 σb");
        row("box=3,5,2,2", "box: box must have three sides, not 4");
        row("q=0.01 eta=0.45 r=10", "q: The box would hold");
        row("q=0.01 box=30,2,2", "box: A side of the box must be at most 2000");
        row("q=0.02 r=1:2:0.001", "r: This run would need about");
        row("geometry=wall r=0.4", "r: r must be numbers from 0.5 to 9.5, not 0.4. B would overlap the wall.");
        row("size_a=3 r=1.5", "r: r must be numbers from 2 to 11, not 1.5. The big spheres would overlap.");
        row("geometry=wall size_a=2", "size_a: A wall has no size.");
        row("r=1 gap=0", "gap: Give r or gap, not both");
        row("gap=-0.1", "gap: gap must be numbers from 0 to");
        row("q=0.5 gap=19", "gap: gap must be numbers from 0 to 18 at q = 0.5");
        row("q=0.5 size_a=0.3", "size_a: size_a must be at least q = 0.5, not 0.3");
        row("size_a=21", "size_a: size_a must be a number from 0.2 to 20");
        row("q=0.05 size_a=20", "size_a: The box would hold");
        row("geometry=plates", "geometry: geometry must be pair or wall");
        row("sweeps=1.5", "sweeps: sweeps must be a whole number from 1 to");
        row("seed=-1", "seed: seed must be a whole number from 0 to");
        row("seed=99999999999999999999", "seed: seed must be a whole number from 0 to");
        row("error=0", "error: error must be a number from");
        row("probe=cube", "probe: probe must be shell or sphere, not \"cube\".");
        row("sweps=3", R"(sweps: There is no setting "sweps". Did you mean "sweeps"?)");
    }
    void badValuesNameTheSettingAndItsRange() {
        QFETCH(QString, expected);
        const std::string refusal = refusalOf([] { settingsFrom(QTest::currentDataTag()); });
        QVERIFY2(refusal.starts_with(expected.toStdString()), refusal.c_str());
    }

    void readsListsAndRanges() {
        QVERIFY(parseSetting("r", "1, 1.05,1.1") == SettingValue(List{1, 1.05, 1.1}));
        const List range = std::get<List>(parseSetting("r", "1:1.3:0.01"));
        QCOMPARE(range.size(), 31);
        QVERIFY(range[6] == 1.06 && range.back() == 1.3);
        QVERIFY(settingsFrom("r=1.5,1.0,1.5").separations == (List{1, 1.5}));
        QCOMPARE(settingsFrom("method=iii").method, "umbrella");
        QCOMPARE(*settingsFrom("sweeps=1e4").budget.sweeps, 10000);
        QCOMPARE(settingsFrom("seed=9223372036854775807").seed, 9223372036854775807);
    }

    void formTakesDecimalCommas() {
        QVERIFY(parseSetting("eta", "0,32", Notation::form) == SettingValue(0.32));
        QVERIFY(parseSetting("r", "1,06; 1,1 1.2, 1.3", Notation::form) == SettingValue(List{1.06, 1.1, 1.2, 1.3}));
        QVERIFY(!refusalOf([] { parseSetting("sweeps", "1,000", Notation::form); }).empty());
    }

    void formattedListsReadBack() {
        const SettingValue list = parseSetting("r", "1:1.3:0.01,1.375,2.0,3.0:6:1");
        for (const Notation notation : {Notation::options, Notation::form}) {
            QVERIFY(parseSetting("r", formatSetting(list, notation), notation) == list);
        }
        QCOMPARE(formatSetting(list), "1:1.3:0.01,1.375,2.0:6:1");
    }

    void boxFollowsQAndR() {
        QVERIFY(settingsFrom("q=0.1 eta=0.32 r=1.06").tuning.box == (std::array{3.5, 2.0, 2.0}));
        QVERIFY(settingsFrom("q=0.1 eta=0.32 r=4").tuning.box == (std::array{6.0, 2.0, 2.0}));
        QVERIFY(settingsFrom("q=1 r=1").tuning.box == (std::array{17.0, 11.0, 11.0}));
    }

    void automaticChoicesAreAlwaysAllowed() {
        for (const char* q : {"0.01", "0.0333", "0.1", "0.7", "1"}) {
            for (const char* fluid :
                 {"eta=0", "eta=1e-9", "eta=0.3", "eta=0.45", "eta=2 depletant=ideal", "eta=0.3 geometry=wall"}) {
                const Settings settings = settingsFrom(fmt::format("q={} {} r=1", q, fluid));
                QVERIFY(resolve(givenValues(settings)) == settings);
                QVERIFY(resolve(chosenValues(settings)).tuning.box == settings.tuning.box);
            }
        }
    }

    void gapsStayGapsInEverySystem() {
        const Settings wall = settingsFrom("geometry=wall q=0.1 gap=0,0.6");
        QVERIFY(wall.separations == (List{0.5, 0.56}));
        QVERIFY(resolve(givenValues(wall)) == wall && restored(resolvedValues(wall)).separations == wall.separations);
        QVERIFY(resolve(overridden(givenValues(wall), requestFrom("geometry=pair size_a=3"))).separations ==
                (List{2, 2.06}));
        QVERIFY(resolve(overridden(givenValues(wall), requestFrom("r=0.7"))).separations == List{0.7});
        QVERIFY(
            resolve(overridden(givenValues(settingsFrom("size_a=2")), requestFrom("geometry=wall"))).system.atWall());
        QVERIFY(givenValues(extended(wall, requestFrom("gap=0.3"))).at("gap") == SettingValue(List{0, 0.3, 0.6}));
        QVERIFY(refusalOf([&] { extended(wall, requestFrom("r=0.4")); }).starts_with("r: r must be"));

        const Plan series = planOf(requestFrom("size_a=1,3.0 q=0.5 gap=0.5 seed=1"));
        QCOMPARE(variedIn(series.runs), "size_a");
        QCOMPARE(counterpart(1.25, series.runs[0], series.runs[1]), series.runs[1].separations.at(0));
        QVERIFY(planOf(givenValues(series.runs)).runs == series.runs);

        const Settings fromPreset = resolve(withPreset(requestFrom("preset=paper geometry=wall")));
        QVERIFY(fromPreset.separations.front() == 0.5 &&
                fromPreset.separations.size() == resolve(withPreset(requestFrom("preset=paper"))).separations.size());
    }

    void automaticValuesStayAutomatic() {
        const Request given = givenValues(settingsFrom("q=0.1 eta=0.2"));
        QVERIFY(resolve(overridden(given, requestFrom("q=0.5"))) == settingsFrom("q=0.5 eta=0.2"));
    }

    void defaultBudgetAppliesOnlyWithoutAnother() {
        QVERIFY(settingsFrom("").budget == (Budget{.error = 0.1, .seconds = 600}));
        QVERIFY(settingsFrom("sweeps=5").budget == (Budget{.sweeps = 5}));
    }

    void extensionKeepsTheState() {
        const Settings settings = settingsFrom("q=0.1 eta=0.32 r=1.06 error=0.2 seconds=10");
        const Settings longer = extended(settings, requestFrom("r=1,1.06,2.0 sweeps=7"));
        QVERIFY(longer.separations == (List{1, 1.06, 2}));
        QVERIFY(longer.budget == (Budget{.sweeps = 7}));
        QVERIFY(resolve(givenValues(longer)) == longer);
        QVERIFY(refusalOf([&] { extended(settings, requestFrom("r=2.2")); }).starts_with("r: r = 2.2 does not fit"));
        QVERIFY(refusalOf([&] { extended(settings, requestFrom("eta=0.2")); }).starts_with("eta: "));
    }

    void warnsOfPoorChoices() {
        QVERIFY(warningsAbout(settingsFrom("")).empty());
        QCOMPARE(warningsAbout(settingsFrom("eta=0.36")).at(0).key, "eta");
        QCOMPARE(warningsAbout(settingsFrom("q=0.1 weights=off")).at(0).key, "weights");
    }

    /// On failure it prints the rows to paste into the page.
    void referencePageListsEverySetting() {
        std::string rows;
        for (const SettingSpec& spec : settingTable()) {
            rows += referenceRow(spec);
        }
        QFile page(SETTINGS_PAGE);
        const bool current = page.open(QIODevice::ReadOnly) && page.readAll().contains(rows.c_str());
        if (!current) {
            fmt::print("{}", rows);
        }
        QVERIFY(current);
    }
};

const Suite<SettingsTest> suite;

} // namespace settings_test

#include "settings_test.moc"
