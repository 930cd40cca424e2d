#include "engine/run/continuation.h"
#include "engine/settings/resolve.h"
#include "engine/store/run_folder.h"
#include "tests/support/suite.h"
#include "ui/session/workspace.h"

#include <QSignalSpy>
#include <QTemporaryDir>
#include <QTest>

namespace session_test {

using namespace depletion;

namespace {

constexpr int timeLimit = 120'000; // ms

Request smallRun(const Request& changes = {}) {
    const Request request{
        {"method", "umbrella"}, {"q", 0.5}, {"eta", 0.2}, {"r", std::vector{1.0, 1.2}}, {"seconds", 1000.0}};
    return essentials(overridden(request, changes));
}

Report ended(const Request& request, Outcome outcome) {
    return {.settings = resolve(request), .estimates = {}, .progress = {.outcome = outcome}};
}

bool hasSampled(const Session& session) {
    return session.snapshot() != nullptr && session.snapshot()->report.estimates.points.front().sweeps > 0;
}

} // namespace

class SessionTest : public QObject {
    Q_OBJECT

private slots:
    void continuingHalvesAnErrorThatWasMet() {
        const Request asked = smallRun({{"error", 0.1}, {"seconds", 60.0}});
        const Continuation next = continuation(ended(asked, Outcome::errorMet), asked, asked);
        QVERIFY(next.changes == (Request{{"error", 0.05}, {"seconds", 240.0}}));
        QVERIFY(next.request == smallRun(next.changes));
    }

    void continuingDoublesABudgetThatRanOut() {
        const Request asked = smallRun({{"error", 0.1}, {"seconds", 60.0}});
        const Continuation next = continuation(ended(asked, Outcome::secondsSpent), asked, asked);
        QVERIFY(next.changes == (Request{{"error", 0.1}, {"seconds", 120.0}}));
    }

    void continuingTakesBudgetAndSeparationsFromTheForm() {
        Request form = smallRun({{"error", 0.02}, {"r", std::vector{1.1}}});
        form.erase("seconds");
        const Continuation next = continuation(ended(smallRun(), Outcome::secondsSpent), smallRun(), form);
        QVERIFY(next.changes == (Request{{"error", 0.02}, {"r", std::vector{1.0, 1.1, 1.2}}}));
        QVERIFY(next.request == overridden(form, next.changes));
    }

    void continuingIgnoresAFormAboutAnotherMixture() {
        const Request form = smallRun({{"eta", 0.1}, {"error", 0.02}, {"r", std::vector{1.1}}});
        const Continuation next = continuation(ended(smallRun(), Outcome::secondsSpent), smallRun(), form);
        QVERIFY(next.changes == (Request{{"seconds", 2000.0}}));
    }

    void aPausedRunWithNothingNewIsNotContinued() {
        QVERIFY(continuation(ended(smallRun(), Outcome::unfinished), smallRun(), smallRun()).changes.empty());
    }

    void anExceptionBecomesAMessageOnTheOwnersThread() {
        QObject owner;
        Background background(owner);
        std::string message;
        std::thread::id thread;
        background.post([]() -> Background::Reply { throw std::runtime_error("The cause."); },
                        [&](const std::string& text) {
                            message = text;
                            thread = std::this_thread::get_id();
                        });
        QTRY_VERIFY_WITH_TIMEOUT(message == "The cause.", timeLimit);
        QVERIFY(thread == std::this_thread::get_id());
    }

    void requestsForSnapshotsDoNotQueueUp() {
        Session session({std::make_shared<Study>(std::array{resolve(smallRun())})}, smallRun(), 1);
        const QSignalSpy snapshots(&session, &Session::snapshotReady);
        for (int request = 0; request < 100; ++request) {
            session.refresh();
        }
        session.watch(1.2);
        QTRY_COMPARE_WITH_TIMEOUT(snapshots.count(), 2, timeLimit);
        QTest::qWait(100);
        QCOMPARE(snapshots.count(), 2);
    }

    void quickPausesLeaveTheRunRunning() {
        Workspace workspace;
        Session& session = workspace.start(smallRun());
        for (int pause = 0; pause < 20; ++pause) {
            session.pause();
            session.start();
        }
        QTRY_VERIFY_WITH_TIMEOUT(hasSampled(session), timeLimit);
        QVERIFY(session.running());
    }

    void aRunWithAFolderIsSavedWhenItIsDestroyed() {
        const QTemporaryDir scratch;
        const QString folder = scratch.filePath("run");
        {
            Workspace workspace;
            workspace.setNextFolder(folder);
            const Session& session = workspace.start(smallRun());
            QTRY_VERIFY_WITH_TIMEOUT(hasSampled(session) && session.folder() == folder, timeLimit);
        }
        QVERIFY(openRun(folder.toStdString())->report().estimates.points.front().sweeps > 0);
    }

    void aRunThatCannotHaveItsFolderIsKeptAllTheSame() {
        const QTemporaryDir scratch;
        QVERIFY(QDir(scratch.path()).mkdir("something of the user's"));
        Workspace workspace;
        const QSignalSpy failures(&workspace, &Workspace::failed);
        workspace.setNextFolder(scratch.path());
        const Session& session = workspace.start(smallRun());
        QTRY_VERIFY_WITH_TIMEOUT(hasCheckpoint(session.folder().toStdString()), timeLimit);
        QCOMPARE(failures.count(), 1);
        QVERIFY(!session.named() && !hasCheckpoint(scratch.path().toStdString()));
    }
};

const testing::Suite<SessionTest> suite;

} // namespace session_test

#include "session_test.moc"
