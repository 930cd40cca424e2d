#pragma once

// The geometry of a box that is cut open: what can be seen of it, and what lies under the pointer.

#include "engine/results/scene.h"
#include "ui/scene/camera.h"

#include <array>
#include <optional>
#include <vector>

namespace depletion {

/// The half-space dot(normal, x) ≤ offset.
struct Plane {
    QVector3D normal{0, 0, 1};
    float offset = 0;

    /// Positive outside.
    float height(const QVector3D& point) const { return QVector3D::dotProduct(normal, point) - offset; }
    bool faces(const Camera& camera) const;

    bool operator==(const Plane&) const = default;
};

/// A sphere as it is drawn.
struct Ball {
    enum class Kind { small, overlapping, marked, big, shellProbe, sphereProbe };

    /// Of one of the scene's small spheres. Whatever the inspector has coloured is `marked`.
    static Kind kindOf(const Scene& scene, std::size_t index) {
        const Scene::SmallSphere& sphere = scene.smallSpheres[index];
        if (sphere.overlapping) {
            return Kind::overlapping;
        }
        const bool coloured = scene.inspected && scene.details[index].tone != Scene::Tone::plain;
        return sphere.marked || coloured ? Kind::marked : Kind::small;
    }

    Kind kind = Kind::small;
    std::size_t index = 0; ///< among the scene's small spheres, or its big ones
    QVector3D centre{};
    float radius = 0;
    /// How far the line of sight has run through the fluid when it reaches the centre, σb.
    float depth = 0;

    bool isSmall() const { return kind == Kind::small || kind == Kind::overlapping || kind == Kind::marked; }
    bool isProbe() const { return kind == Kind::shellProbe || kind == Kind::sphereProbe; }
};

/// The fluid is drawn as a haze in which spheres fade with depth. That sets the cut apart from what lies behind it,
/// and the many spheres that are deep enough to be mostly hidden need not be drawn at all.
struct Section {
    /// What is kept. Its normal points to the camera's side.
    std::optional<Plane> cut{};
    /// In drawing order, from back to front.
    std::vector<Ball> balls{};
    /// The depth at which nothing is left to see, σb.
    float visibility = 1;
};

/// Without their depth.
Ball smallBall(const Scene& scene, std::size_t index);
Ball bigBall(const Scene& scene, std::size_t index);

/// Of the two sides of `cut`, the one toward the camera is taken away.
Section sectionOf(const Scene& scene, const std::optional<Plane>& cut, const Camera& camera);

/// The ball that is seen along a ray. A probe counts only within `tolerance` (σb) of its outline, or where there is
/// nothing else, since it holds spheres.
std::optional<Ball> pick(const Section& section, const Ray& ray, float tolerance);

QVector3D toVector(const Scene::Vector& vector);

/// Bit k of a corner's index says whether it is at the high end of axis k.
std::array<QVector3D, 8> boxCorners(const Scene& scene);

using Edge = std::array<QVector3D, 2>;
std::vector<Edge> boxEdges(const Scene& scene);
/// The lines in which the cut meets the faces of the box.
std::vector<Edge> seams(const Scene& scene, const Plane& cut);
struct Face {
    std::vector<QVector3D> corners;
    QVector3D normal;
    bool isCut = false;
};

/// Those that the camera sees of the part that the cut keeps.
std::vector<Face> facesOfWall(const Scene& scene, const Scene::BigBody& wall, const std::optional<Plane>& cut,
                              const Camera& camera);

/// The edges that the camera would see if the part of the box that the cut keeps were solid.
std::vector<Edge> frontEdges(const Scene& scene, const std::optional<Plane>& cut, const Camera& camera);

} // namespace depletion
