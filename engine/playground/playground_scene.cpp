#include "engine/playground/playground_scene.h"

#include "engine/sampling/geometry.h"
#include "engine/sampling/scenes.h"
#include "engine/theory/closed_forms.h"

#include <numbers>

namespace depletion {
namespace {

using Shape = Scene::Mark::Shape;
using Tone = Scene::Tone;

void addZones(Scene& scene, const Mixture& mixture, double r) {
    const auto radius = static_cast<float>(mixture.exclusionRadius() * mixture.q);
    const Scene::Vector b = scene.bigSpheres.back().centre;
    if (theory::lensVolume(mixture, mixture.gap(r)) > 0) {
        scene.marks.push_back({Shape::lens, Tone::marked, {}, b, radius});
    }
    scene.marks.push_back({Shape::outline, Tone::guide, {}, {}, radius});
    scene.marks.push_back({Shape::outline, Tone::guide, b, {}, radius});
    scene.keys.push_back({Shape::outline, Tone::guide, "Exclusion zone"});
    scene.keys.push_back({Shape::lens, Tone::marked, "Lens"});
}

void addForce(Scene& scene, const Mixture& mixture, const Estimate& force) {
    // Ideal depletants at the top of the slider pull on a touching B with an arrow nearly as long as its radius.
    const double disc = std::numbers::pi * (std::pow(mixture.exclusionRadius(), 2) - std::pow(0.5 / mixture.q, 2));
    const double perForce = 0.45 / (disc * Mixture{1, PlaygroundControls::mostEta}.density());
    const Scene::Vector b = scene.bigSpheres.back().centre;
    const auto length = static_cast<float>(std::clamp(perForce * force.value.value_or(0), -1.2, 1.2));
    scene.marks.push_back({Shape::force, force.converged() ? Tone::force : Tone::guide, b, {b[0] + length, 0, 0}});
    scene.keys.push_back({Shape::force, Tone::force, "Force on B"});
}

} // namespace

Scene playgroundScene(const PlaygroundView& view, const Box& box, std::span<const Point> spheres, Point b) {
    const Mixture& mixture = view.controls.mixture;
    const PlaygroundFrame frame(view.controls);
    const auto single = [](double length) { return static_cast<float>(length); };
    // Deeper spheres would be lost in the haze.
    const double depth = 0.5 + 2.5 * mixture.q;
    Scene scene{.boxLow = {single(frame.left), single(-frame.halfHeight), single(-depth)},
                .boxHigh = {single(frame.right), single(frame.halfHeight), single(mixture.q / 2)},
                .smallDiameter = single(mixture.q),
                .bigSpheres = {{.name = "A"}, {"B", {single(view.r), 0, 0}}},
                .isExcerpt = true};
    fillTurned(scene, box, spheres, {}, b);
    addZones(scene, mixture, view.r);
    if (!view.controls.released) {
        addForce(scene, mixture, view.force);
    }
    return scene;
}

} // namespace depletion
