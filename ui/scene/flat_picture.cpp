#include "ui/scene/flat_picture.h"

#include "ui/scene/marks.h"

#include <QPainter>
#include <QPainterPath>

#include <algorithm>

namespace depletion {

QImage flatPicture(const Shot& shot) {
    const Scene& scene = *shot.scene;
    const Camera& camera = shot.camera;
    const Colours& colours = shot.colours;
    QImage image((camera.picture * shot.pixelRatio).toSize(), QImage::Format_RGB32);
    image.setDevicePixelRatio(shot.pixelRatio);
    image.fill(colours.background);
    QPainter painter(&image);

    // A disc comes and goes out of sight, beyond this.
    const double radius = scene.smallDiameter / 2 / camera.pixelSize;
    const QRectF whole(camera.project(toVector(scene.boxLow)), camera.project(toVector(scene.boxHigh)));
    const QRect fluid = whole.normalized().adjusted(0, radius, -radius, -radius).toRect();
    painter.setClipRect(fluid.adjusted(qRound(radius), 0, 0, 0));
    if (!scene.map) {
        painter.fillRect(fluid, mixed(colours.background, colours.smallSphere, 0.14));
    }
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Scene::BigBody& body : scene.bodies) {
        painter.fillPath(exclusionZone(scene, body, camera), colours.background);
    }

    // Each fades as it leaves the slab. Those in its middle lie on top.
    const auto depthOf = [&](const Scene::SmallSphere& sphere) {
        return std::abs(sphere.centre[2]) / scene.smallDiameter;
    };
    std::vector<Scene::SmallSphere> spheres = scene.smallSpheres;
    std::ranges::sort(spheres, std::greater(), depthOf);
    const auto disc = [&painter](const QPointF& centre, double size, const QColor& colour) {
        painter.setBrush(colour);
        painter.drawEllipse(centre, size, size);
    };
    painter.setPen(Qt::NoPen);
    const QColor rim = mixed(colours.smallSphere, colours.text, 0.35);
    for (const Scene::SmallSphere& sphere : spheres) {
        const QPointF centre = camera.project(toVector(sphere.centre));
        const double presence = std::clamp(2.5 * (1 - depthOf(sphere) / Scene::flatDepth), 0.0, 1.0);
        disc(centre, radius, translucent(rim, 0.75 * presence * presence));
        disc(centre, radius - std::max(1.0, radius / 22), translucent(colourOf(scene, sphere, colours), presence));
        disc(centre, std::max(1.5, radius / 9), translucent(colours.text, presence));
    }
    for (const Scene::BigBody& body : scene.bodies) {
        if (!body.isWall) {
            disc(camera.project(toVector(body.centre)), body.diameter / 2 / camera.pixelSize, colourOf(body, colours));
        }
    }
    return image;
}

} // namespace depletion
