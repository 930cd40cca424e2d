#include "ui/scene/camera.h"

#include <QTransform>
#include <QtMath>

#include <algorithm>

namespace depletion {

QVector3D Camera::right() const {
    const float angle = qDegreesToRadians(azimuth);
    const QVector3D level(std::cos(angle), 0, -std::sin(angle));
    return std::cos(qDegreesToRadians(roll)) * level +
           std::sin(qDegreesToRadians(roll)) * QVector3D::crossProduct(backward(), level);
}

QVector3D Camera::up() const {
    return QVector3D::crossProduct(backward(), right());
}

QVector3D Camera::backward() const {
    const float around = qDegreesToRadians(azimuth);
    const float above = qDegreesToRadians(elevation);
    return {std::sin(around) * std::cos(above), std::sin(above), std::cos(around) * std::cos(above)};
}

float Camera::magnification(const QVector3D& point) const {
    return perspective ? distance / std::max(QVector3D::dotProduct(eye() - point, backward()), 0.01F * distance) : 1;
}

QPointF Camera::project(const QVector3D& point) const {
    const QVector3D offset = (point - focus) * magnification(point) / pixelSize;
    return {picture.width() / 2 + QVector3D::dotProduct(offset, right()),
            picture.height() / 2 - QVector3D::dotProduct(offset, up())};
}

Ray Camera::rayThrough(const QPointF& pixel) const {
    const QVector3D offset = pixelSize * (static_cast<float>(pixel.x() - picture.width() / 2) * right() +
                                          static_cast<float>(picture.height() / 2 - pixel.y()) * up());
    return perspective ? Ray{eye(), (focus + offset - eye()).normalized()} : Ray{eye() + offset, -backward()};
}

void Camera::turn(const QPointF& drag) {
    constexpr double degreesPerPixel = 0.4;
    const QPointF degrees = degreesPerPixel * QTransform().rotate(-roll).map(drag);
    azimuth -= static_cast<float>(degrees.x());
    elevation = std::clamp(elevation + static_cast<float>(degrees.y()), -90.F, 90.F);
}

void Camera::pan(const QPointF& drag) {
    focus += pixelSize * (static_cast<float>(drag.y()) * up() - static_cast<float>(drag.x()) * right());
}

void Camera::zoom(float factor, const QPointF& pixel) {
    const QPointF fromCentre = pixel - QPointF(picture.width(), picture.height()) / 2;
    pan(-fromCentre);
    pixelSize = std::clamp(pixelSize / factor, 2e-6F * distance, 2e-2F * distance);
    pan(fromCentre);
}

void Camera::lookFrom(const QVector3D& direction) {
    roll = 0;
    azimuth = qRadiansToDegrees(std::atan2(direction.x(), direction.z()));
    elevation = qRadiansToDegrees(std::atan2(direction.y(), std::hypot(direction.x(), direction.z())));
}

void Camera::frame(std::span<const QVector3D> corners, float margin) {
    focus = {};
    for (const QVector3D& corner : corners) {
        focus += corner / static_cast<float>(corners.size());
    }
    distance = 5 * ((corners.front() - focus).length() + margin);
    pixelSize = 0;
    for (const QVector3D& corner : corners) {
        const auto needed = [&](const QVector3D& axis, double pixels) {
            const float extent = std::abs(QVector3D::dotProduct(corner - focus, axis)) + margin;
            return 2 * extent * magnification(corner) / static_cast<float>(0.98 * pixels);
        };
        pixelSize = std::max({pixelSize, needed(right(), picture.width()), needed(up(), picture.height())});
    }
}

} // namespace depletion
