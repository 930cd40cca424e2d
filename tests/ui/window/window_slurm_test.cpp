// From the form to a script for Slurm, and from the cluster's folders back into the window.

#include "tests/support/suite.h"
#include "tests/ui/window/analysis_driver.h"
#include "tests/ui/window/window_driver.h"
#include "ui/session/session.h"
#include <QApplication>

#include <QDialogButtonBox>
#include <QLabel>
#include <QLineEdit>
#include <QProcess>
#include <QPushButton>
#include <QSpinBox>
#include <QTemporaryDir>

namespace window_slurm_test {

using namespace depletion;

namespace {

int runIn(const QTemporaryDir& folder, const QString& arguments) {
    QProcess process;
    process.setWorkingDirectory(folder.path());
    process.start(DEPLETION_CLI, QProcess::splitCommand(arguments));
    return process.waitForFinished(timeLimit) ? process.exitCode() : -1;
}

} // namespace

class WindowSlurmTest : public QObject {
    Q_OBJECT

public:
    static void initMain() { WindowDriver::prepareApplication(); }

private slots:
    void theFormBecomesAScript() {
        const QTemporaryDir folder;
        WindowDriver driver;
        driver.fillInSmallRun("error", "0.01");
        driver.answerDialog([](QWidget& dialog) {
            auto* sweeps = dialog.findChild<QLineEdit*>("sweeps");
            const QPushButton* save = dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Save);
            const QLabel* remarks = dialog.findChild<QLabel*>("remarks");
            const bool suggested = sweeps->text().toLongLong() > 1000 && save->isEnabled();
            AnalysisDriver::savePicture(dialog, "slurm");
            sweeps->setText("many");
            const bool refused = !save->isEnabled() && remarks->text().contains("Sweeps must");
            sweeps->setText("2500");
            dialog.findChild<QSpinBox*>("tasks")->setValue(3);
            dialog.findChild<QSpinBox*>("cores")->setValue(2);
            dialog.findChild<QLineEdit*>("folder")->setText("my run");
            QTest::keyClick(&dialog, Qt::Key_Return);
            QVERIFY(suggested && refused);
        });
        driver.answerFileDialog(folder.filePath("jobs.sh"));
        driver.command("exportSlurm");

        QFile file(folder.filePath("jobs.sh"));
        QTRY_VERIFY_WITH_TIMEOUT(file.exists(), timeLimit);
        QVERIFY(file.open(QIODevice::ReadOnly));
        const QByteArray script = file.readAll();
        for (const char* line : {"run='./my run'", "tasks=3", "cores=2", "eta = 0.2", "sweeps = 2500", "seed = 7"}) {
            QVERIFY2(script.split('\n').contains(line), line);
        }
        QVERIFY(!script.contains("\nerror = "));

        driver.type("q", "7");
        QVERIFY(!driver.enabled("exportSlurm"));
    }

    void aMergedRunOpensAndAShareSaysWhatItIs() {
        const QTemporaryDir folder;
        const QString run = "run --method III --q 0.5 --eta 0.1 --r 1,1.25 --sweeps 1500 ";
        QCOMPARE(runIn(folder, run + "--seed 1 --task 0/2 --out first"), 0);
        QCOMPARE(runIn(folder, run + "--seed 1 --task 1/2 --out second"), 0);
        QCOMPARE(runIn(folder, run + "--seed 2 --out other"), 0);
        QCOMPARE(runIn(folder, "merge first second other --out merged"), 0);

        WindowDriver driver;
        driver.drop(folder.filePath("first"));
        QVERIFY(takeMessage().contains("holds only share 0/2"));
        driver.drop(folder.filePath("merged"));
        QTRY_VERIFY_WITH_TIMEOUT(driver.window().showsFinishedRun(), timeLimit);
        QVERIFY(driver.report().estimates.converged());
        QCOMPARE(driver.report().pooled.size(), 1U);
        QVERIFY(!driver.workspace().snapshot()->scene.smallSpheres.empty());
    }
};

const testing::Suite<WindowSlurmTest, QApplication> suite;

} // namespace window_slurm_test

#include "window_slurm_test.moc"
