#include "ui/files/saving.h"

#include "engine/base/files.h"
#include "engine/store/study_folder.h"

#include <QBuffer>
#include <QFileDialog>
#include <QMessageBox>
#include <QRegularExpression>

namespace depletion {
namespace {

/// What follows a decimal point, as in "W-eta0.32", is no suffix.
QString withSuffix(const QString& path, const QString& suffix) {
    static const QRegularExpression word("^[a-z]+$");
    const QString typed = QFileInfo(path).suffix().toLower();
    const bool isText = !QStringList{"png", "pdf", "svg", "mp4"}.contains(suffix);
    return suffix.isEmpty() || typed == suffix || (isText && word.match(typed).hasMatch()) ? path : path + '.' + suffix;
}

} // namespace

QByteArray pngOf(const QImage& image) {
    QBuffer buffer;
    image.save(&buffer, "PNG");
    return buffer.data();
}

std::optional<QString> saveBytes(const QString& path, const QByteArray& bytes) {
    try {
        checkIsNoPartOfRun(path.toStdString());
        writeFileAtomically(path.toStdString(), {bytes.data(), static_cast<std::size_t>(bytes.size())});
        return std::nullopt;
    } catch (const std::runtime_error& error) {
        return error.what();
    }
}

std::optional<QString> saveFiles(const QString& folder, const FileSet& files) {
    if (QFileInfo(folder).isFile() || (QFileInfo::exists(folder) && !QDir(folder).isEmpty())) {
        return QObject::tr("%1 is taken. Choose a new or empty folder.").arg(folder);
    }
    try {
        writeFiles(folder.toStdString(), files, Existing::refuse);
        return std::nullopt;
    } catch (const std::runtime_error& error) {
        return error.what();
    }
}

QVariantMap& exportMemory() {
    static QVariantMap memory;
    return memory;
}

QString askWhereToSave(QWidget& parent, const QString& title, const QString& folder, const QString& name,
                       const QString& suffix) {
    const QString ending = suffix.isEmpty() ? QString() : "." + suffix;
    const QString last = exportMemory().value("folder").toString();
    const std::string unused = unusedName(
        QDir(QFileInfo(last).isDir() ? last : folder).absoluteFilePath(name).toStdString(), ending.toStdString());
    QFileDialog dialog(&parent, title, QString::fromStdString(unused),
                       suffix.isEmpty() ? QString() : QString("%1 (*.%2)").arg(suffix.toUpper(), suffix));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    // The dialog would ask about the name as it was typed.
    dialog.setOption(QFileDialog::DontConfirmOverwrite);
    while (dialog.exec() == QDialog::Accepted) {
        QString path = withSuffix(dialog.selectedFiles().value(0), suffix);
        QMessageBox question(QMessageBox::Warning, QObject::tr("Replace the File"),
                             QObject::tr("%1 exists already. Replace it?").arg(QFileInfo(path).fileName()),
                             QMessageBox::Yes | QMessageBox::No, &parent);
        question.setTextFormat(Qt::PlainText);
        question.setDefaultButton(QMessageBox::No);
        if (suffix.isEmpty() || !QFileInfo::exists(path) || question.exec() == QMessageBox::Yes) {
            exportMemory()["folder"] = QFileInfo(path).absolutePath();
            return path;
        }
    }
    return {};
}

} // namespace depletion
