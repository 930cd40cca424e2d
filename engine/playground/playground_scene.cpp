#include "engine/playground/playground_scene.h"

#include "engine/sampling/pair_ensemble.h"
#include "engine/sampling/scenes.h"
#include "engine/theory/closed_forms.h"

#include <numbers>

namespace depletion {
namespace {

using Shape = Scene::Mark::Shape;
using Tone = Scene::Tone;

void addZones(Scene& scene, const System& system, double r) {
    const auto reachOfA = static_cast<float>((system.a().reach() - system.origin()) * system.q);
    const auto radius = static_cast<float>(system.exclusionRadius() * system.q);
    const Scene::Vector b = scene.bodies.back().centre;
    if (theory::lensVolume(system, system.gap(r)) > 0) {
        scene.marks.push_back({Shape::lens, Tone::marked, b, {}, radius});
    }
    scene.marks.push_back(
        system.atWall()
            ? Scene::Mark{Shape::edge, Tone::guide, {reachOfA, scene.boxLow[1], 0}, {reachOfA, scene.boxHigh[1], 0}}
            : Scene::Mark{Shape::outline, Tone::guide, {}, {}, reachOfA});
    scene.marks.push_back({Shape::outline, Tone::guide, b, {}, radius});
    scene.keys.push_back({Shape::outline, Tone::guide, "Exclusion zone"});
    scene.keys.push_back({Shape::lens, Tone::marked, "Lens"});
}

void addForce(Scene& scene, const System& system, const Estimate& force) {
    // Ideal depletants at the top of the slider pull on a touching B with an arrow nearly as long as its radius.
    const double disc = std::numbers::pi * (std::pow(system.exclusionRadius(), 2) - std::pow(0.5 / system.q, 2));
    const double perForce = 0.45 / (disc * Solvent{PlaygroundControls::mostEta}.density() * system.effectiveRadius() /
                                    system.exclusionRadius());
    const Scene::Vector b = scene.bodies.back().centre;
    const auto length = static_cast<float>(std::clamp(perForce * force.value.value_or(0), -1.2, 1.2));
    scene.marks.push_back({Shape::force, force.converged() ? Tone::force : Tone::guide, b, {b[0] + length, 0, 0}});
    scene.keys.push_back({Shape::force, Tone::force, "Force on B"});
}

} // namespace

Scene playgroundScene(const PlaygroundView& view, const Arrangement& pair, std::span<const Point> spheres) {
    const System& system = view.controls.system;
    const PlaygroundFrame frame(view.controls);
    const auto single = [](double length) { return static_cast<float>(length); };
    // Deeper spheres would be lost in the haze.
    const double depth = frame.halfHeight;
    Scene scene{.boxLow = {single(frame.left), single(-frame.halfHeight), single(-depth)},
                .boxHigh = {single(frame.right), single(frame.halfHeight), single(system.q / 2)},
                .smallDiameter = single(system.q),
                .bodies = bodiesAt(system, view.r),
                .isExcerpt = true};
    fillTurned(scene, pair, spheres);
    addZones(scene, system, view.r);
    if (!view.controls.released) {
        addForce(scene, system, view.force);
    }
    return scene;
}

} // namespace depletion
