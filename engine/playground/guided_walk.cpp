#include "engine/playground/guided_walk.h"

#include "engine/fluid/cell_list.h"

namespace depletion {
namespace {

/// In τ: the longest step, and how long a sphere keeps its velocity. Without a new one it would never leave its line.
constexpr double longestStride = 0.06;
constexpr double memory = 2;

void stepOfB(Swarm& swarm, double leash, double time, Random& random) {
    Arrangement moved = swarm.pair;
    const Box& box = moved.box();
    moved.place(moved.a().centre(), box.moved(moved.b().centre(), {toTicks(swarm.speedOfB * time), 0, 0}));
    double change = moved.gap() < 0 || moved.gap() >= leash ? INFINITY : 0;
    for (const Point sphere : swarm.spheres) {
        change += moved.b().energy(box, sphere) - swarm.pair.b().energy(box, sphere);
    }
    if (random.chance(std::exp(-change))) {
        swarm.pair = moved;
    } else {
        swarm.speedOfB = -swarm.speedOfB;
    }
    swarm.speedOfB = random.chance(time / memory) ? thermalVelocity(random).front() : swarm.speedOfB;
}

} // namespace

void walk(Swarm& swarm, const Solvent& solvent, std::optional<double> leash, double duration, Random& random) {
    const Box box = swarm.pair.box();
    CellList cells(box, 1, std::max(1e-3, solvent.density()), swarm.spheres);
    const auto steps = static_cast<int>(std::ceil(duration / longestStride));
    for (int step = 0; step < steps; ++step) {
        const double time = duration / steps;
        for (std::size_t i = 0; i < swarm.spheres.size(); ++i) {
            Point& sphere = swarm.spheres[i];
            Velocity& velocity = swarm.velocities[i];
            const Point to = box.moved(
                sphere, {toTicks(velocity[0] * time), toTicks(velocity[1] * time), toTicks(velocity[2] * time)});
            cells.remove(sphere);
            if (random.chance(std::exp(swarm.pair.energy(sphere) - swarm.pair.energy(to))) &&
                (solvent.ideal() || !cells.anyNear(to, smallSpheresOverlap))) {
                sphere = to;
            } else {
                velocity = {-velocity[0], -velocity[1], -velocity[2]};
            }
            cells.add(sphere);
            velocity = random.chance(time / memory) ? thermalVelocity(random) : velocity;
        }
        if (leash) {
            stepOfB(swarm, *leash, time, random);
        }
    }
}

} // namespace depletion
