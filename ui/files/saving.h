#pragma once

#include <QString>

#include <optional>

class QImage;
class QWidget;

namespace depletion {

QByteArray pngOf(const QImage& image);

/// Returns what went wrong, as a sentence, or nothing. A file that is already there survives a failure.
[[nodiscard]] std::optional<QString> saveBytes(const QString& path, const QByteArray& bytes);

/// Suggests `name` in `folder`, with a number if it is taken. `suffix` is added to a name that lacks it, though a text
/// file may have another. Returns nothing if the user cancels.
QString askWhereToSave(QWidget& parent, const QString& title, const QString& folder, const QString& name,
                       const QString& suffix);

} // namespace depletion
