#include "engine/inspect/present/scene_builder.h"

#include <algorithm>

namespace depletion {

SceneBuilder::SceneBuilder(const Analysis& analysis) : analysis_(analysis) {
    for (const Configuration::Sphere& sphere : configuration().spheres) {
        details_.push_back(
            {centres_.size(), sphere.id, static_cast<float>(sphere.diameter), sphere.big ? Tone::big : Tone::plain});
        centres_.push_back(configuration().space.wrapped(sphere.centre));
    }
}

void SceneBuilder::colour(std::size_t sphere, Tone tone, double rank) {
    details_[sphere].tone = tone;
    details_[sphere].rank = static_cast<float>(rank);
}

void SceneBuilder::addRound(Shape shape, Tone tone, const Position& centre, double radius) {
    marks_.push_back({shape, tone, drawn(centre), {}, static_cast<float>(radius)});
}

Scene::Mark SceneBuilder::outlineOf(std::size_t sphere, Tone tone, double margin) const {
    const double radius = radiusOf(sphere) + margin;
    if (!configuration().spheres[sphere].wall) {
        return {Shape::outline, tone, drawn(centres_[sphere]), {}, static_cast<float>(radius)};
    }
    Position low = configuration().space.low;
    Position high = low + configuration().space.sides;
    low[0] = centres_[sphere][0] - radius;
    high[0] = centres_[sphere][0] + radius;
    return {Shape::cuboid, tone, drawn(low), drawn(high)};
}

void SceneBuilder::addStroke(Shape shape, Tone tone, const Position& from, const Position& to) {
    marks_.push_back({shape, tone, drawn(from), drawn(to)});
}

void SceneBuilder::addLink(Shape shape, Tone tone, const Position& from, const Position& to) {
    addStroke(shape, tone, from, from + configuration().space.separation(from, to));
}

void SceneBuilder::addBlock(Tone tone, const Proposal::Block& block) {
    const auto corner = [&](std::size_t axis, int layer) {
        return std::lerp(block.low[axis], block.high[axis], static_cast<double>(layer) / block.layers[axis]);
    };
    for (int x = 0; x < block.layers[0]; ++x) {
        for (int y = 0; y < block.layers[1]; ++y) {
            for (int z = 0; z < block.layers[2]; ++z) {
                addStroke(Shape::cuboid, tone, {corner(0, x), corner(1, y), corner(2, z)},
                          {corner(0, x + 1), corner(1, y + 1), corner(2, z + 1)});
            }
        }
    }
}

void SceneBuilder::keepInSight(const Position& centre, double radius) {
    subject_.push_back({.at = drawn(centre), .radius = static_cast<float>(radius)});
}

void SceneBuilder::explain(Shape shape, Tone tone, const std::string& label) {
    if (std::ranges::find(keys_, label, &Scene::Key::label) == keys_.end()) {
        keys_.push_back({shape, tone, label});
    }
}

Scene SceneBuilder::finish(const Layers& layers) const {
    const Configuration& all = configuration();
    Scene scene{.boxLow = drawn(all.space.low),
                .boxHigh = drawn(all.space.low + all.space.sides),
                .smallDiameter = static_cast<float>(all.smallestDiameter()),
                .unit = all.unit,
                .periodic = all.space.periodic,
                .inspected = true,
                .subject = subject_,
                .faded = layers.faded,
                .marks = marks_,
                .keys = keys_};
    for (std::size_t i = 0; i < centres_.size(); ++i) {
        const Tone tone = details_[i].tone;
        if (i < all.names.size()) {
            scene.bodies.push_back({.name = all.names[i],
                                    .centre = drawn(centres_[i]),
                                    .diameter = details_[i].diameter,
                                    .isWall = all.spheres[i].wall});
            if (tone != Tone::big && tone != Tone::ranked) {
                scene.marks.push_back(outlineOf(i, tone, 0));
            }
        } else if ((tone != Tone::plain || !layers.onlyHighlighted) &&
                   !(analysis_.probe && analysis_.probe->self == i)) {
            scene.smallSpheres.push_back({drawn(centres_[i])});
            scene.details.push_back(details_[i]);
            if (tone != Tone::plain && subject_.empty()) {
                scene.subject.push_back({.at = drawn(centres_[i]), .radius = details_[i].diameter / 2});
            }
        }
    }
    if (const std::optional<ProbeCount>& probe = analysis_.probe) {
        scene.bodies.push_back({.name = all.unit.empty() ? "P" : "B",
                                .centre = drawn(all.space.wrapped(probe->centre)),
                                .probe = probe->kind,
                                .diameter = static_cast<float>(probe->diameter)});
    }
    for (const Scene::BigBody& body : scene.bodies) {
        scene.subject.push_back({.at = body.centre, .radius = body.diameter / 2});
    }
    scene.faded = scene.faded && !scene.subject.empty();
    if (layers.images) {
        addImages(scene);
    }
    return scene;
}

/// As far beyond the box as the probe reaches, and at least a diameter and a half.
void SceneBuilder::addImages(Scene& scene) const {
    const Space& space = configuration().space;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        double margin = 1.5 * scene.smallDiameter;
        if (const std::optional<ProbeCount>& probe = analysis_.probe) {
            const double offCentre = std::abs(space.separation(space.middle(), probe->centre)[axis]);
            margin = std::max(margin, offCentre + probe->diameter / 2 + scene.smallDiameter - space.sides[axis] / 2);
        }
        // The images made along earlier axes are copied too, which fills the edges and corners.
        const std::size_t count = space.periodic[axis] ? scene.smallSpheres.size() : 0;
        for (std::size_t i = 0; i < count; ++i) {
            for (const double shift : {-space.sides[axis], space.sides[axis]}) {
                Scene::SmallSphere image = scene.smallSpheres[i];
                image.centre[axis] += static_cast<float>(shift);
                if (std::abs(image.centre[axis] - space.middle()[axis]) < space.sides[axis] / 2 + margin) {
                    scene.smallSpheres.push_back(image);
                    scene.details.push_back(scene.details[i]);
                    scene.details.back().image = true;
                }
            }
        }
        scene.margin = std::max(scene.margin, count > 0 ? static_cast<float>(std::min(margin, space.sides[axis])) : 0);
    }
}

} // namespace depletion
