#pragma once

#include <QPointF>
#include <QSizeF>
#include <QVector3D>

#include <span>

namespace depletion {

struct Ray {
    QVector3D origin;
    QVector3D direction; ///< of length 1
};

/// A turntable camera with y up. It is a plain value, so that a frame can carry the one it was drawn with.
/// Lengths are in σb, and pixels are logical ones from the picture's top left corner.
struct Camera {
    QVector3D focus{};
    float azimuth = 0;   ///< degrees about y; at 0 the camera looks down the z axis
    float elevation = 0; ///< degrees
    float roll = 0;      ///< degrees about the line of sight, until it is aimed anew
    float distance = 10; ///< from the eye to the focus; it keeps the eye outside the box, and zooming leaves it alone
    float pixelSize = 0.01F; ///< at the focus
    bool perspective = false;
    QSizeF picture{1, 1};

    QVector3D right() const;
    QVector3D up() const;
    QVector3D backward() const;
    QVector3D eye() const { return focus + distance * backward(); }

    /// How much larger than at the focus things appear at `point`.
    float magnification(const QVector3D& point) const;
    QPointF project(const QVector3D& point) const;
    Ray rayThrough(const QPointF& pixel) const;

    /// Each moves the scene as if it had been dragged by so many pixels.
    void turn(const QPointF& drag);
    void pan(const QPointF& drag);
    /// What lies under `pixel` stays there.
    void zoom(float factor, const QPointF& pixel);
    void lookFrom(const QVector3D& direction);
    /// Centres the corners of a box, and lets them fill the picture with `margin` to spare.
    void frame(std::span<const QVector3D> corners, float margin);

    bool operator==(const Camera&) const = default;
};

} // namespace depletion
