#include "ui/window/recovery_offer.h"

#include "engine/run/forecast.h"

#include <QMessageBox>
#include <QPushButton>

namespace depletion {
namespace {

QString describeBackup(const OpenedRun& run) {
    if (!run.study) {
        return run.notes.join(' ');
    }
    const Mixture mixture = (*run.study)[0].settings().mixture;
    return RecoveryOffer::tr("• q = %1, η = %2%3, after %4")
        .arg(mixture.q)
        .arg(mixture.eta)
        .arg(run.study->size() > 1 ? RecoveryOffer::tr(" and %1 more").arg(run.study->size() - 1) : QString(),
             describeDuration(overallProgress(run.study->reports()).wallSeconds).c_str());
}

} // namespace

RecoveryOffer::RecoveryOffer(QWidget& window, const QString& backupRoot) : QObject(&window), window_(window) {
    reader_.post(
        [this, backupRoot]() -> Background::Reply { return [this, runs = abandonedRuns(backupRoot)] { ask(runs); }; },
        [](const std::string& message) { qWarning("%s", message.c_str()); });
}

void RecoveryOffer::ask(const std::vector<OpenedRun>& runs) {
    if (runs.empty()) {
        return;
    }
    QStringList lines{tr("Depletion Lab ended last time before these runs were saved:"), {}};
    std::ranges::transform(runs, std::back_inserter(lines), describeBackup);
    auto* box =
        new QMessageBox(QMessageBox::Question, tr("Recover Runs"), lines.join('\n'), QMessageBox::Discard, &window_);
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    QPushButton* recover = box->addButton(tr("&Recover"), QMessageBox::AcceptRole);
    box->setDefaultButton(recover);
    box->setEscapeButton(box->addButton(tr("&Not Now"), QMessageBox::RejectRole));
    connect(box, &QMessageBox::buttonClicked, this, [this, box, recover, runs](const QAbstractButton* button) {
        for (const OpenedRun& run : runs) {
            if (button == recover && run.study) {
                emit recovered(run);
            } else if (button == box->button(QMessageBox::Discard)) {
                discardBackup(run.place);
            }
        }
    });
    box->open();
}

} // namespace depletion
