#include "engine/sampling/scenes.h"

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

double middleOfScene(const Settings& settings) {
    return settings.separations.empty() ? 0 : middleOfPicture(settings, settings.separations.back());
}

/// With the box's point `middle` in the middle.
Scene sceneAround(const Settings& settings, std::span<const Point> spheres, Point middle) {
    const double middleX = middleOfScene(settings);
    const Box box = settings.box();
    const double q = settings.system.q;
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

} // namespace

Scene fluidScene(const Settings& settings, std::span<const Point> spheres) {
    return sceneAround(settings, spheres, {});
}

std::vector<Scene::BigBody> bodiesAt(const System& system, double r) {
    return {{.name = "A",
             .centre = {static_cast<float>(0 - system.origin() * system.q), 0, 0},
             .diameter = static_cast<float>(system.a().size() * system.q),
             .isWall = system.atWall()},
            {"B", {static_cast<float>(r), 0, 0}}};
}

Scene pairScene(const Settings& settings, std::span<const Point> spheres, double r) {
    const double middle = middleOfScene(settings);
    if (r == farApart) {
        Scene scene = fluidScene(settings, spheres);
        scene.bodies = {bodiesAt(settings.system, middle).back()};
        return scene;
    }
    Scene scene =
        sceneAround(settings, spheres, settings.box().moved({}, {toTicks(settings.system.distance(middle)), 0, 0}));
    scene.bodies = bodiesAt(settings.system, r);
    return scene;
}

Scene pairPreview(const Settings& settings, std::vector<Point> spheres, double r) {
    r = std::min(r, settings.separations.back());
    std::erase_if(spheres, [pair = Arrangement(settings, r)](Point sphere) { return pair.excludes(sphere); });
    return pairScene(settings, spheres, r);
}

Scene turnedPairScene(const Settings& settings, std::span<const Point> spheres, const Arrangement& pair) {
    Scene scene = pairScene(settings, {}, pair.r());
    fillTurned(scene, pair, spheres);
    return scene;
}

void fillTurned(Scene& scene, const Arrangement& pair, std::span<const Point> spheres) {
    const Box& box = pair.box();
    using Vector = Scene::Vector;
    const auto scaled = [&scene](Point offset) {
        const auto length = [&](double ticks) { return static_cast<float>(toSigma(ticks)) * scene.smallDiameter; };
        return Vector{length(offset.x), length(offset.y), length(offset.z)};
    };
    const Vector toB = scaled(pair.axis());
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
    const Point foot = box.moved(pair.b().centre(), Point{} - pair.axis());
    for (const Point sphere : spheres) {
        Vector v = turned(scaled(box.separation(foot, sphere)));
        v[0] += scene.bodies.front().centre[0];
        for (const Vector& shift : shifts) {
            if (const Vector shown{v[0] + shift[0], v[1] + shift[1], v[2] + shift[2]}; inView(shown)) {
                scene.smallSpheres.push_back({shown});
            }
        }
    }
}

} // namespace depletion
