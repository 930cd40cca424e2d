// Runs every lesson, homework included, and checks what it claims.

#include "engine/lessons/rehearsal.h"
#include "tests/support/suite.h"

#include <QTest>

#include <fmt/format.h>

namespace lesson_claims_test {

using namespace depletion;

class LessonClaimsTest : public QObject {
    Q_OBJECT

private slots:
    void claimsHold_data() {
        QTest::addColumn<int>("index");
        for (int index = 0; index < std::ssize(builtInLessons()); ++index) {
            QTest::addRow("%d", index + 1) << index;
        }
    }

    void claimsHold() {
        QFETCH(int, index);
        int checked = 0;
        const auto check = [&checked](const RehearsedStep& step) {
            for (const auto& [claim, evidence, holds] : step.verdicts) {
                ++checked;
                QVERIFY2(holds, fmt::format("{}: {}: {}", step.title, claim, evidence).c_str());
            }
        };
        QVERIFY(rehearse(builtInLessons()[index], {{"seed", std::int64_t{1}}}, check));
        QCOMPARE_GE(checked, 8);
    }
};

const testing::Suite<LessonClaimsTest> suite;

} // namespace lesson_claims_test

#include "lesson_claims_test.moc"
