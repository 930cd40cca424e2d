#include "engine/inspect/files/diagnosis.h"
#include "tests/support/runs.h"
#include "tests/support/suite.h"

#include <QTest>

namespace diagnosis_test {

using namespace depletion;
using namespace depletion::testing;

namespace {

const Settings& state() {
    static const Settings settings = settingsFrom("q=0.1 eta=0.2 r=1,1.1,1.3 box=4,2,2");
    return settings;
}

std::string adviceOn(const TheirFigures& theirs) {
    const Estimates ours{.points = {{1, {-3.3, 0.02}}, {1.1, {0.1, 0.02}}, {1.3, {0, 0.02}}},
                         .far = PointEstimate{.logInsertionProbability = {-202.9, 0.1}}};
    return diagnose(theirs, state(), ours).advice;
}

TheirFigures curve(double contact, double middle, double far) {
    return {.potential = {{1, {contact, 0.02}}, {1.1, {middle, 0.02}}, {1.3, {far, 0.02}}}};
}

} // namespace

class DiagnosisTest : public QObject {
    Q_OBJECT

    static void expect(const TheirFigures& theirs, const char* part) {
        QVERIFY2(adviceOn(theirs).find(part) != std::string::npos, adviceOn(theirs).c_str());
    }

private slots:
    void rightFiguresAgree() {
        TheirFigures theirs = curve(-3.35, 0.1, 0.03);
        theirs.activity = {4.5};
        theirs.population = {6110};
        theirs.overlaps = {120.5, 0.2};
        theirs.logProbability = {-203.2, 0.2};
        expect(theirs, "All of these agree");
    }

    void namesTheCauseOfTheFirstMismatch() {
        expect({.activity = {0.382}, .overlaps = {266}},
               "z is the first to differ. The activity. Yours is the density");
        expect({.activity = {4529}}, "per σ_b³");
        expect({.activity = {4.53}, .population = {5579, 3}}, "big spheres in it");
        expect({.population = {6110}, .boxVolume = 8}, "zV/(N + 1)");
        expect({.activity = {4.53}, .overlaps = {266}, .logProbability = {-591}}, "the inner wall is missing");
        expect({.logProbability = {-88.1}}, "base 10");
        expect({.logProbability = {-0.2}}, "unfolded with exp(−w)");
        expect(curve(-2.8, 0.1, 0), "The contact bin. Only");
        expect(curve(-3.3 + 0.81, 0.1 + 0.62, 0.29), "The r² factor. Your W");
        expect(curve(-3, 0.4, 0.3), "A small box. Your whole");
        expect(curve(-3.3, 0.9, 0), "The shape");
        expect({.potential = {{1, {-2.8}}}}, "One point cannot");
    }

    void interpolatesBetweenClosePoints() {
        const auto parabola = [](double r) { return -3 + 100 * (r - 1) - 700 * (r - 1) * (r - 1); };
        Estimates ours;
        for (const double r : {1.0, 1.01, 1.02}) {
            ours.points.push_back({r, {parabola(r), 0.01}});
        }
        for (const Diagnosis::Row& row : diagnose({.potential = {{1.005, {0}}, {1.015, {0}}}}, state(), ours).rows) {
            QCOMPARE(row.ours.value.value(), parabola(std::stod(row.quantity.substr(2))));
        }
    }

    void saysWhatIsStillToBeRun() { expect({.activity = {4.53}, .potential = {{1.2, {0}}}}, "no W(1.2) yet"); }
};

const Suite<DiagnosisTest> suite;

} // namespace diagnosis_test

#include "diagnosis_test.moc"
