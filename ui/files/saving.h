#pragma once

#include "engine/store/draft.h"

#include <QString>
#include <QVariantMap>

#include <optional>

class QImage;
class QWidget;

namespace depletion {

QByteArray pngOf(const QImage& image);

/// Returns what went wrong, as a sentence, or nothing. A file that is already there survives a failure.
[[nodiscard]] std::optional<QString> saveBytes(const QString& path, const QByteArray& bytes);

/// The same for a folder, which must be new or empty.
[[nodiscard]] std::optional<QString> saveFiles(const QString& folder, const FileSet& files);

/// What the user chose last time: the folder, and how pictures are exported. The window keeps it in its preferences.
QVariantMap& exportMemory();

/// Suggests `name` in the folder that was last saved to, or else in `folder`, with a number if it is taken. `suffix` is
/// added to a name that lacks it, though a text file may have another. Returns nothing if the user cancels.
QString askWhereToSave(QWidget& parent, const QString& title, const QString& folder, const QString& name,
                       const QString& suffix);

} // namespace depletion
