#include "ui/files/saving.h"

#include <QFileDialog>
#include <QSaveFile>

namespace depletion {

std::optional<QString> saveBytes(const QString& path, const QByteArray& bytes) {
    QSaveFile file(path);
    if (file.open(QIODevice::WriteOnly) && file.write(bytes) == bytes.size() && file.commit()) {
        return std::nullopt;
    }
    return QObject::tr("Cannot write %1: %2.").arg(QDir::toNativeSeparators(path), file.errorString());
}

QString askWhereToSave(QWidget& parent, const QString& title, const QString& folder, const QString& name,
                       const QString& suffix, const QString& filter) {
    const QDir place(folder);
    const QString ending = suffix.isEmpty() ? QString() : "." + suffix;
    QString unused = name + ending;
    for (int copy = 2; place.exists(unused); ++copy) {
        unused = QString("%1-%2%3").arg(name, QString::number(copy), ending);
    }
    QFileDialog dialog(&parent, title, place.absoluteFilePath(unused), filter);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(suffix);
    // The first "*.ending" of the filter that the user picks.
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, [&dialog](const QString& chosen) {
        dialog.setDefaultSuffix(chosen.section("*.", 1, 1).section(')', 0, 0).trimmed());
    });
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().value(0) : QString();
}

} // namespace depletion
