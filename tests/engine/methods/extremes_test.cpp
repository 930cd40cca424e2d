// No setting that only tunes a method may change its answer, however far it is pushed.

#include "engine/settings/setting_table.h"
#include "tests/support/suite.h"
#include "tests/support/truths.h"

#include <fmt/ranges.h>

#include <QTest>

namespace extremes_test {

using namespace depletion;
using namespace depletion::testing;

namespace {

/// Both ends of the range of each number that tunes this method, and the narrowest subvolumes at the highest rate.
std::vector<std::string> extremesOf(const Method& tested) {
    const std::string_view method = tested.name;
    std::vector<std::string> extremes{"replicas=1"};
    for (const SettingSpec& spec : settingTable()) {
        if (!spec.methods.empty() && spec.usedBy(method) && spec.kind != SettingKind::choice) {
            extremes.push_back(fmt::format("{}={}", spec.key, spec.lowest));
            extremes.push_back(
                fmt::format("{}={}", spec.key, spec.key == "grid_step" ? tested.planning.longestStep : spec.highest));
        }
    }
    for (const auto& [key, lowest] : {std::pair("subvolume", 0.5), {"cap_angle", 20}}) {
        if (settingSpec(key).usedBy(method)) {
            extremes.push_back(fmt::format("{}={} subvolume_rate=1e6", key, lowest));
        }
    }
    return extremes;
}

void addRows(const char* state, const std::function<bool(const std::string&)>& wanted) {
    for (const Method& method : registeredMethods()) {
        for (const std::string& extreme : extremesOf(method)) {
            if (const std::string row = fmt::format("method={} {} {}", method.numeral, state, extreme); wanted(row)) {
                QTest::newRow(row.c_str()) << true;
            }
        }
    }
}

bool has(const std::string& row, const char* part) {
    return row.find(part) != std::string::npos;
}

} // namespace

class ExtremesTest : public QObject {
    Q_OBJECT

private slots:
    void idealDepletant_data() {
        QTest::addColumn<bool>("unused");
        addRows("depletant=ideal q=0.5 eta=0.3 r=1 error=0.04 box=3.5,2.2,2.2",
                [](const std::string& row) { return !has(row, "=IV"); });
        QTest::newRow("method=IV depletant=ideal q=0.5 eta=0.3 r=1 error=0.04 replicas=1") << true;
        QTest::newRow("method=V depletant=ideal q=0.5 eta=0.5 r=1 cap_angle=20 subvolume_rate=1e6 error=0.02 seed=3")
            << true;
    }

    void idealDepletant() { QVERIFY(reproducesTruth(settingsFrom(QTest::currentDataTag()))); }

    void theLeastBox_data() {
        QTest::addColumn<bool>("unused");
        for (const Method& method : registeredMethods()) {
            const char* rate = settingSpec("subvolume_rate").usedBy(method.name) ? " subvolume_rate=1e6" : "";
            QTest::addRow("method=%s%s", std::string(method.numeral).c_str(), rate) << true;
        }
    }

    void theLeastBox() {
        const std::string words =
            std::string("depletant=ideal q=0.5 eta=0.5 r=1 error=0.02 ") + QTest::currentDataTag();
        const auto least = methodOf(settingsFrom(words)).planning.boxRule(settingsFrom(words)).least;
        QVERIFY(reproducesTruth(settingsFrom(fmt::format("{} box={}", words, fmt::join(least, ",")))));
    }

    /// Hard spheres feel their surroundings, so what matters is how those are renewed. Among them a short or a coarse
    /// grid is allowed for in the error, and `force_test` and `constrained_test` check that.
    void hardDepletant_data() {
        QTest::addColumn<bool>("unused");
        const auto isNarrow = [](const std::string& row) { return has(row, "1e6") || has(row, "1000000"); };
        addRows("q=1 eta=0.2 r=1 error=0.05 box=9,5,5", isNarrow);
        addRows("q=1 eta=0.2 r=1 error=0.05 box=9,5,5 sampler=paper", [&](const std::string& row) {
            return has(row, "=V ") ? has(row, "subvolume=0.5 sub") : isNarrow(row) || has(row, "subvolume=0.5");
        });
    }

    void hardDepletant() { QVERIFY(reproducesTruth(settingsFrom(QTest::currentDataTag()))); }
};

const Suite<ExtremesTest> suite;

} // namespace extremes_test

#include "extremes_test.moc"
