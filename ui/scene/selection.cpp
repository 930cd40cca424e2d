#include "ui/scene/selection.h"

#include "ui/theme/rich_text.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

QString titleOf(const Ball& ball, const Scene& scene) {
    if (ball.isSmall() && scene.inspected) {
        const Scene::Detail& detail = scene.details[ball.index];
        return QObject::tr("<b>Sphere %1</b>%2")
            .arg(detail.id)
            .arg(detail.image ? QObject::tr(", a periodic image") : "");
    }
    if (ball.isSmall()) {
        const QString state = ball.kind == Ball::Kind::overlapping ? QObject::tr(", counts toward N<sub>o</sub>") : "";
        return QObject::tr("<b>Small sphere %1</b>%2").arg(ball.index).arg(state);
    }
    const QString probe =
        ball.kind == Ball::Kind::shellProbe ? QObject::tr("Shell probe") : QObject::tr("Sphere probe");
    return QString("<b>%1 %2</b>")
        .arg(ball.isProbe() ? probe : QObject::tr("Big sphere"), richText(scene.bodies[ball.index].name));
}

/// To the nearest periodic image.
float distanceIn(const Scene& scene, const QVector3D& from, const QVector3D& to) {
    QVector3D offset = to - from;
    for (int axis = 0; axis < 3; ++axis) {
        if (scene.periodic.at(axis)) {
            offset[axis] = std::remainder(offset[axis], scene.boxHigh.at(axis) - scene.boxLow.at(axis));
        }
    }
    return offset.length();
}

} // namespace

Selection selectionOf(const Ball& ball, const Scene& scene) {
    // A file may be in any unit.
    const auto fixed = [&scene](double value) {
        return scene.unit.empty() ? numberText(value, 'g', 5) : numberText(value, 'f', 3);
    };
    const QString unit = scene.unit.empty() ? "" : richText(" " + scene.unit);
    QString html =
        titleOf(ball, scene) + QObject::tr("<br>at (%1, %2, %3)%4")
                                   .arg(fixed(ball.centre.x()), fixed(ball.centre.y()), fixed(ball.centre.z()), unit);
    for (std::size_t i = 0; i < scene.bodies.size(); ++i) {
        if (const Ball big = bigBall(scene, i); ball.isSmall() || ball.index != i) {
            // From a wall it is the distance to its nearer face.
            const bool wall = scene.bodies[i].isWall;
            const float toCentre = distanceIn(
                scene, ball.centre, wall ? QVector3D(big.centre.x(), ball.centre.y(), ball.centre.z()) : big.centre);
            const float distance = toCentre - (wall ? big.radius : 0);
            const float gap = toCentre - ball.radius - big.radius;
            html += QObject::tr("<br>%1%2 from %3, gap %4")
                        .arg(fixed(distance), unit, richText(scene.bodies[i].name),
                             unit.isEmpty() ? fixed(gap)
                                            : numberText(gap / scene.smallDiameter, 'f', 2) + richText(" σ_s"));
        }
    }
    return {ball, html};
}

Selection followed(const Selection& selection, const Scene& scene) {
    Ball ball = selection.ball;
    if (!ball.isSmall()) {
        if (ball.index < scene.bodies.size() && scene.bodies[ball.index].probe.has_value() == ball.isProbe()) {
            ball.centre = toVector(scene.bodies[ball.index].centre);
            return selectionOf(ball, scene);
        }
    } else if (selection.present) {
        const auto found = std::ranges::find_if(
            scene.smallSpheres, [&](const auto& sphere) { return toVector(sphere.centre) == ball.centre; });
        if (found != scene.smallSpheres.end()) {
            ball.index = found - scene.smallSpheres.begin();
            ball.kind = Ball::kindOf(scene, ball.index);
            return selectionOf(ball, scene);
        }
    }
    return {selection.ball, selection.html, false};
}

} // namespace depletion
