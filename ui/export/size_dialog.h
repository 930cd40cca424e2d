#pragma once

#include <QSize>
#include <QString>

#include <optional>

class QWidget;

namespace depletion {

struct ExportSize {
    QSize pixels{1920, 1080};
    /// Of a movie that has no natural end.
    std::optional<int> seconds{};
    /// Beside the scene.
    std::optional<bool> withPlot{};
};

/// Asks for the parts that `suggested` has. Returns nothing if the user cancels.
std::optional<ExportSize> askForSize(QWidget& parent, const QString& title, const QString& note, ExportSize suggested);

} // namespace depletion
