#include "engine/sampling/scenes.h"

#include <algorithm>
#include <cmath>

namespace depletion {

Scene fluidScene(const Settings& settings, std::span<const Point> spheres, Point middle, double middleX) {
    const Box box = boxOf(settings);
    const double q = settings.mixture.q;
    const auto shown = [&](Point offset) {
        return Scene::Vector{static_cast<float>(toSigma(offset.x) * q + middleX),
                             static_cast<float>(toSigma(offset.y) * q), static_cast<float>(toSigma(offset.z) * q)};
    };
    const Point half{box.sides().x / 2, box.sides().y / 2, box.sides().z / 2};
    Scene scene{.boxLow = shown(Point{} - half), .boxHigh = shown(half), .smallDiameter = static_cast<float>(q)};
    scene.smallSpheres.reserve(spheres.size());
    for (const Point sphere : spheres) {
        scene.smallSpheres.push_back({shown(box.separation(middle, sphere))});
    }
    return scene;
}

Scene probeScene(const Settings& settings, const ProbeGeometry& geometry, std::span<const Point> spheres,
                 int overlapCount) {
    // The view is the same for every separation, so that A stays put while the probe moves. A lone probe is centred.
    const double q = settings.mixture.q;
    const bool hasA = geometry.excludedByA.outer > 0;
    const double middleX = settings.separations.back() / 2;
    Scene scene = fluidScene(settings, spheres, {hasA ? toTicks(middleX / q) : 0, 0, 0}, middleX);
    if (hasA) {
        scene.bigSpheres.push_back({.name = "A"});
    }
    const double probeX = hasA ? toSigma(geometry.overlapZone.centre.x) * q : middleX;
    scene.bigSpheres.push_back({"B", {static_cast<float>(probeX), 0, 0}, settings.probe});
    for (std::size_t i = 0; i < spheres.size(); ++i) {
        scene.smallSpheres[i].overlapping = geometry.overlapZone.contains(geometry.box, spheres[i]);
    }
    scene.overlapCount = overlapCount;
    return scene;
}

Scene pairScene(const Settings& settings, std::span<const Point> spheres, double r) {
    const double middleX = settings.separations.back() / 2;
    Scene scene = fluidScene(settings, spheres, {toTicks(middleX / settings.mixture.q), 0, 0}, middleX);
    scene.bigSpheres = {{.name = "A"}, {"B", {static_cast<float>(r), 0, 0}}};
    return scene;
}

Scene pairPreview(const Settings& settings, std::vector<Point> spheres, double r) {
    r = std::min(r, settings.separations.back());
    std::erase_if(spheres, [pair = PairEnsemble(settings, r)](Point sphere) { return pair.excludes(sphere); });
    return pairScene(settings, spheres, r);
}

Scene turnedPairScene(const Settings& settings, std::span<const Point> spheres, Point a, Point b) {
    const Box box = boxOf(settings);
    Scene scene = pairScene(settings, {}, std::sqrt(box.separation(a, b).squaredLength()) * settings.mixture.q);
    fillTurned(scene, box, spheres, a, b);
    return scene;
}

void fillTurned(Scene& scene, const Box& box, std::span<const Point> spheres, Point a, Point b) {
    using Vector = Scene::Vector;
    const auto scaled = [&scene](Point offset) {
        const auto length = [&](double ticks) { return static_cast<float>(toSigma(ticks)) * scene.smallDiameter; };
        return Vector{length(offset.x), length(offset.y), length(offset.z)};
    };
    const Vector toB = scaled(box.separation(a, b));
    const float azimuth = std::atan2(toB[1], toB[0]);
    const float elevation = std::asin(std::clamp(toB[2] / std::hypot(toB[0], toB[1], toB[2]), -1.F, 1.F));
    const auto turned = [c = std::cos(azimuth), s = std::sin(azimuth), ce = std::cos(elevation),
                         se = std::sin(elevation)](Vector v) {
        const float along = c * v[0] + s * v[1];
        return Vector{ce * along + se * v[2], c * v[1] - s * v[0], ce * v[2] - se * along};
    };
    const auto inView = [&scene](const Vector& v) {
        return std::ranges::equal(scene.boxLow, v, std::less_equal()) &&
               std::ranges::equal(v, scene.boxHigh, std::less());
    };

    std::vector<Vector> shifts;
    for (int image = 0; image < 27; ++image) {
        const Point sides = box.sides();
        shifts.push_back(
            turned(scaled({(image % 3 - 1) * sides.x, (image / 3 % 3 - 1) * sides.y, (image / 9 - 1) * sides.z})));
    }
    for (const Point sphere : spheres) {
        const Vector v = turned(scaled(box.separation(a, sphere)));
        for (const Vector& shift : shifts) {
            if (const Vector shown{v[0] + shift[0], v[1] + shift[1], v[2] + shift[2]}; inView(shown)) {
                scene.smallSpheres.push_back({shown});
            }
        }
    }
}

} // namespace depletion
