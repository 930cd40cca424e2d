#pragma once

#include "engine/playground/controls.h"
#include "engine/playground/dynamics.h"

namespace depletion {

/// The playground's box of spheres, open to the reservoir. Flight alone would keep their number, and ideal spheres
/// would never share their energy.
class OpenBox {
public:
    /// Empty.
    explicit OpenBox(const PlaygroundControls& controls);

    /// Removes the spheres that no longer fit. B goes to its r, unless it is to `stay` where it has wandered.
    void adapt(const PlaygroundControls& controls, bool stay);

    enum class Where { everywhere, outOfSight };
    /// Grand-canonical transfers, for this many times the cost of building a grid. Every sphere there gets a new
    /// velocity. Returns how many times they would have replaced the spheres of the whole box.
    double transfer(double effort, Where where, Random& random);

    /// Lets the spheres move for this long (τ), as `fly` does. With a coating there are no hits.
    std::vector<Hit> move(std::optional<double> leash, double duration, Random& random);
    /// The hits on a held B and on A in this time. With a coating, test spheres stand in for them, and nothing moves.
    std::vector<Hit> press(double duration, Random& random);

    const Settings& settings() const { return settings_; }
    Swarm& swarm() { return swarm_; }
    const Swarm& swarm() const { return swarm_; }

private:
    Settings settings_;
    Swarm swarm_;
};

} // namespace depletion
