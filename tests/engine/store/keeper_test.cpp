#include "engine/settings/plan.h"
#include "engine/store/keeper.h"
#include "engine/store/results_file.h"
#include "engine/store/run_folder.h"
#include "tests/support/runs.h"
#include "tests/support/suite.h"

#include <QTemporaryDir>

#include <future>

namespace keeper_test {

using namespace depletion;
using namespace depletion::testing;
namespace fs = std::filesystem;

namespace {

Study studyOf(const std::string& words = {}) {
    Study study(planOf(requestFrom("method=III depletant=ideal q=0.5 eta=0.1 r=1 error=0.1 seed=1 " + words)).runs);
    study.execute();
    return study;
}

fs::path keep(const Study& study) {
    Keeper keeper;
    keeper.save(study);
    return keeper.folder();
}

} // namespace

class KeeperTest : public QObject {
    Q_OBJECT

    std::unique_ptr<QTemporaryDir> scratch_;

    fs::path path(const char* name) const { return scratch_->filePath(name).toStdString(); }

private slots:
    void init() {
        scratch_ = std::make_unique<QTemporaryDir>();
        qputenv("XDG_DATA_HOME", scratch_->path().toUtf8());
    }

    void equalRunsKeptAtOnceGetAFolderEach() {
        const Study study = studyOf();
        {
            std::array<std::future<void>, 8> threads;
            std::ranges::generate(threads,
                                  [&study] { return std::async(std::launch::async, [&study] { keep(study); }); });
            std::ranges::for_each(threads, &std::future<void>::get);
        }
        QCOMPARE(keptFolders().size(), 8U);
        QVERIFY(std::ranges::all_of(keptFolders(), isUnnamed));
    }

    void aNameTakesTheRunOutOfTheDataFolder() {
        const Study study = studyOf();
        Keeper keeper;
        keeper.save(study);
        QVERIFY(!keeper.save(study, path("")).failure.empty());
        QVERIFY(!keeper.save(study, keeper.folder() / "inside").failure.empty());
        QVERIFY(keptFolders() == std::vector{keeper.folder()});
        keeper.save(study, path("mine"));
        keeper.discard();
        QVERIFY(keptFolders().empty());
        QVERIFY(openStudy(path("mine")).reports().front().estimates == study.reports().front().estimates);
    }

    void whileItsFolderFailsARunGoesToTheDataFolder() {
        NEEDS_LINUX("/dev/full");
        const Study study = studyOf();
        Keeper keeper(createStudyFolder(path("mine")));
        fs::create_symlink("/dev/full", path("mine/potential.csv.part"));
        const Kept kept = keeper.save(study);
        QVERIFY(!kept.failure.empty() && !kept.behind && keptFolders().size() == 1 && !isStudyFolder(path("mine")));
        keeper.save(study);
        QVERIFY(keptFolders().empty() && hasCheckpoint(path("mine")));
    }

    void onlyOldFinishedUnnamedRunsLoseTheirCheckpoints() {
        const Study finished = studyOf();
        Keeper inUse;
        inUse.save(finished);
        const fs::path unconverged = keep(studyOf("sweeps=1"));
        const fs::path named = path("depletion-lab/runs/thesis");
        fs::rename(keep(finished), named);
        const std::array old{keep(studyOf("eta=0.05,0.1")), keep(finished), keep(finished)};
        // Holes take no room on the disk.
        auto time = fs::file_time_type::clock::now() - std::chrono::hours(100);
        for (const fs::path& folder : {inUse.folder(), unconverged, named, old[0], old[1], old[2]}) {
            writeFileAtomically(folder / "checkpoint.damaged.bin", "");
            fs::resize_file(folder / "checkpoint.damaged.bin", 230'000'000);
            fs::last_write_time(folder / "settings.toml", time += std::chrono::hours(1));
        }
        const std::string series = resultsJson(openStudy(old[0]).reports());

        keep(finished);
        QVERIFY(std::ranges::all_of(std::array{inUse.folder(), unconverged, named, old[2]}, hasCheckpoint));
        QVERIFY(!hasCheckpoint(old[0] / "eta-0.1") && !hasCheckpoint(old[1]));
        QCOMPARE(keptFolders().size(), 7U);
        QCOMPARE(resultsJson(openStudy(old[0]).reports()), series);
        Study pruned = openStudy(old[1]);
        QCOMPARE(resultsJson(pruned.reports()), resultsJson(finished.reports()));
        QVERIFY(refusalOf([&] { pruned.extend({}); }).find("lost its checkpoint") != std::string::npos);
    }
};

const Suite<KeeperTest> suite;

} // namespace keeper_test

#include "keeper_test.moc"
