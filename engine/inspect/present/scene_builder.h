#pragma once

#include "engine/inspect/present/illustration.h"

namespace depletion {

/// A scene in the making: an analysis's spheres, to be moved, coloured and annotated.
class SceneBuilder {
public:
    using Shape = Scene::Mark::Shape;
    using Tone = Scene::Tone;

    explicit SceneBuilder(const Analysis& analysis);

    const Configuration& configuration() const { return analysis_.configuration; }
    const Position& centreOf(std::size_t sphere) const { return centres_[sphere]; }
    double radiusOf(std::size_t sphere) const { return configuration().spheres[sphere].diameter / 2; }

    void move(std::size_t sphere, const Position& to) { centres_[sphere] = configuration().space.wrapped(to); }
    /// A big sphere with a name keeps its colour, and gets an outline. `rank` is for `Tone::ranked`.
    void colour(std::size_t sphere, Tone tone, double rank = 0);
    void addRound(Shape shape, Tone tone, const Position& centre, double radius = 0);
    /// So far outside its surface.
    void addOutline(std::size_t sphere, Tone tone, double margin) { marks_.push_back(outlineOf(sphere, tone, margin)); }
    void addStroke(Shape shape, Tone tone, const Position& from, const Position& to);
    /// The shortest way, which may leave the box.
    void addLink(Shape shape, Tone tone, const Position& from, const Position& to);
    void addBlock(Tone tone, const Proposal::Block& block);
    /// The camera should show a sphere there, as it does the big ones. Without any it shows all that is coloured.
    void keepInSight(const Position& centre, double radius);
    /// An entry of the key, once.
    void explain(Shape shape, Tone tone, const std::string& label);

    Scene finish(const Layers& layers) const;

private:
    Scene::Mark outlineOf(std::size_t sphere, Tone tone, double margin) const;
    void addImages(Scene& scene) const;

    const Analysis& analysis_;
    std::vector<Position> centres_;
    std::vector<Scene::Detail> details_;
    std::vector<Scene::Mark> marks_;
    std::vector<Scene::Mark> subject_;
    std::vector<Scene::Key> keys_;
};

/// Each shows its move at this frame, and fills in the narration and the focus.
void illustrateCluster(SceneBuilder& builder, const Cluster& cluster, const Scrub& scrub, Illustration& illustration);
void illustrateReflection(SceneBuilder& builder, const Reflection& reflection, int frame, Illustration& illustration);
void illustrateChain(SceneBuilder& builder, const Chain& chain, int frame, Illustration& illustration);

/// Whether a member has been reflected by this frame.
inline bool hasLanded(const Cluster& cluster, std::size_t member, const Scrub& scrub) {
    return (scrub.byGeneration ? cluster.members[member].generation : static_cast<int>(member)) < scrub.frame;
}

} // namespace depletion
