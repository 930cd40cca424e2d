#include "engine/settings/machine.h"
#include "engine/settings/memory.h"
#include "tests/support/runs.h"
#include "tests/support/suite.h"

#include <QTemporaryDir>
#include <QTest>

#include <fstream>

namespace machine_test {

using namespace depletion;
using namespace depletion::testing;

namespace {

/// With these groups, and these files under /sys/fs/cgroup.
Resources limitsOf(const char* groups, const std::map<std::string, std::string>& files) {
    const QTemporaryDir scratch;
    const std::filesystem::path root = scratch.path().toStdString();
    const auto write = [&root](const std::string& name, const std::string& text) {
        std::filesystem::create_directories((root / name).parent_path());
        std::ofstream(root / name) << text << '\n';
    };
    write("proc/self/cgroup", groups);
    for (const auto& [name, text] : files) {
        write("sys/fs/cgroup/" + name, text);
    }
    return controlGroupLimits(root);
}

} // namespace

class MachineTest : public QObject {
    Q_OBJECT

private slots:
    void theTightestOfNestedGroupsHolds() {
        const Resources limits = limitsOf("0::/slurm/job_7/step_0", {{"slurm/memory.max", "9000000000"},
                                                                     {"slurm/job_7/memory.max", "2000000000"},
                                                                     {"slurm/job_7/cpu.max", "250000 100000"},
                                                                     {"slurm/job_7/step_0/memory.max", "max"},
                                                                     {"slurm/job_7/step_0/cpu.max", "max 100000"},
                                                                     {"slurm/job_8/memory.max", "1"}});
        QCOMPARE(limits.bytes, 2e9);
        QCOMPARE(limits.cores, 3);
    }

    /// A container sees its own group of the cores at the top.
    void versionOneIsRead() {
        const Resources limits = limitsOf("5:memory:/slurm/job_7\n4:cpu,cpuacct:/docker/a:b\n1:name=systemd:/\n0::/",
                                          {{"memory/memory.limit_in_bytes", "9223372036854771712"},
                                           {"memory/slurm/job_7/memory.limit_in_bytes", "500000000"},
                                           {"cpu,cpuacct/cpu.cfs_quota_us", "50000"},
                                           {"cpu,cpuacct/cpu.cfs_period_us", "100000"}});
        QCOMPARE(limits.bytes, 5e8);
        QCOMPARE(limits.cores, 1);
    }

    void noLimitIsNoLimit() {
        const Resources limits =
            limitsOf("4:cpu:/", {{"cpu/cpu.cfs_quota_us", "-1"}, {"cpu/cpu.cfs_period_us", "100000"}});
        QVERIFY(limits.bytes == Resources().bytes && limits.cores == Resources().cores);
    }

    void aShareIsChargedOnlyItsOwnUnits() {
        const std::string words = "q=0.02 eta=0.3 r=1:1.1:0.001 sweeps=10 threads=1 ";
        QCOMPARE_LT(expectedBytes(std::array{settingsFrom(words + "task=0/100")}),
                    expectedBytes(std::array{settingsFrom(words)}) / 20);
    }
};

const Suite<MachineTest> suite;

} // namespace machine_test

#include "machine_test.moc"
