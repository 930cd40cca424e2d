#pragma once

#include <QSize>
#include <QString>

#include <optional>

class QFont;
class QWidget;

namespace depletion {

/// How a picture or a movie is exported. What is empty does not apply to it.
struct ExportChoices {
    QSize pixels{1920, 1080};
    /// "png", "pdf" or "svg".
    std::optional<QString> format{};
    /// In points, when the picture is as high as a slide.
    std::optional<int> typeSize{};
    std::optional<QString> title{};
    std::optional<bool> withState{};
    std::optional<bool> caption{};
    std::optional<bool> highlights{};
    /// Of a movie that has no natural end.
    std::optional<int> seconds{};
    /// Beside the scene.
    std::optional<bool> withPlot{};

    /// With the size and the type size of the last picture.
    static ExportChoices forPicture();
    /// Those two, and the format, for the next.
    void remember() const;
    /// Pixels to a point.
    double resolution() const { return pixels.height() / 540.0; }
    /// By how much a layout in this font is magnified.
    double scaleFor(const QFont& font) const;
};

/// Asks for the parts that `suggested` has. Returns nothing if the user cancels.
std::optional<ExportChoices> askHowToExport(QWidget& parent, const QString& title, const QString& note,
                                            ExportChoices suggested);

} // namespace depletion
