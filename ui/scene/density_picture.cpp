#include "ui/scene/density_picture.h"
#include "ui/scene/marks.h"

#include <QObject>
#include <QPainter>
#include <QPainterPath>

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

/// The scale is logarithmic, and runs from the reservoir's density over this to that density times this.
constexpr double widestRatio = 3;

/// From −1 to 1.
QColor shade(double position, const Colours& colours) {
    const QColor neutral = mixed(colours.background, colours.text, 0.04);
    if (position < 0) {
        return mixed(neutral, colours.thin, -position);
    }
    return position < 0.6 ? mixed(neutral, colours.dense, position / 0.6)
                          : mixed(colours.dense, colours.dark ? 0xFFF0B0 : 0x7A1F00, (position - 0.6) / 0.4);
}

} // namespace

void drawDensity(QPainter& painter, const Shot& shot) {
    const std::optional<Scene::Map>& map = shot.scene->map;
    if (!map) {
        return;
    }
    constexpr int half = 127;
    QImage image(map->columns, static_cast<int>(map->values.size()) / map->columns, QImage::Format_Indexed8);
    for (int level = -half; level <= half; ++level) {
        image.setColor(level + half, shade(static_cast<double>(level) / half, shot.colours).rgb());
    }
    for (int row = 0; row < image.height(); ++row) {
        uchar* pixels = image.scanLine(image.height() - 1 - row);
        for (int column = 0; column < map->columns; ++column) {
            const double ratio =
                std::clamp<double>(map->values[row * map->columns + column], 1 / widestRatio, widestRatio);
            pixels[column] = static_cast<uchar>(half + std::lround(half * std::log(ratio) / std::log(widestRatio)));
        }
    }
    const QRectF area =
        QRectF(shot.camera.project(toVector(map->low)), shot.camera.project(toVector(map->high))).normalized();
    QPainterPath free;
    free.addRect(area);
    for (const Scene::BigBody& sphere : shot.scene->bodies) {
        free -= exclusionZone(*shot.scene, sphere, shot.camera);
    }
    painter.save();
    painter.setClipPath(free, Qt::IntersectClip);
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.drawImage(area, image.convertToFormat(QImage::Format_RGB32));
    painter.restore();
}

Legend::Entry densityLegend(const Colours& colours) {
    const auto symbol = [colours](QPainter& painter, const QRectF& room) {
        QLinearGradient fill(room.topLeft(), room.topRight());
        for (int stop = 0; stop <= 10; ++stop) {
            fill.setColorAt(stop / 10.0, shade(stop / 5.0 - 1, colours));
        }
        painter.fillRect(room.adjusted(0, 0.15 * room.height(), 0, -0.15 * room.height()), fill);
    };
    return {QObject::tr("Density: ⅓ to %1 × the reservoir's").arg(widestRatio), symbol, 60};
}

} // namespace depletion
