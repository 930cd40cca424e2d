"""HOOMD-blue's moves on one core: hard spheres in the paper's box at η = 0.32, and a Lennard-Jones fluid."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass

import hoomd
import numpy

VERSION: str = hoomd.version.version
SIDES = (35, 20, 20)
COUNT = round(6 * 0.32 / math.pi * math.prod(SIDES))


@dataclass(frozen=True)
class Rates:
    """Per CPU second."""

    trials: float
    accepted: float
    collisions: float


def _lattice(sides: tuple[int, ...], layers: tuple[int, ...], count: int) -> hoomd.Snapshot:
    """Simple cubic with a few vacancies, which melts at once."""
    axes = [(numpy.arange(cells) + 0.5) * side / cells - side / 2 for side, cells in zip(sides, layers)]
    sites = numpy.stack(numpy.meshgrid(*axes), axis=-1).reshape(-1, 3)
    snapshot = hoomd.Snapshot()
    snapshot.configuration.box = [*sides, 0, 0, 0]
    snapshot.particles.N = count
    snapshot.particles.types = ["small"]
    snapshot.particles.position[:] = numpy.random.default_rng(1).permutation(sites)[:count]
    return snapshot


def _median_rate(simulation: hoomd.Simulation, steps: int, count: Callable[[], int]) -> float:
    """HOOMD's counters hold the last call of `run`."""
    rates = []
    for _ in range(5):
        start = time.process_time()
        simulation.run(steps)
        rates.append(count() / (time.process_time() - start))
    return sorted(rates)[2]


def rates() -> Rates:
    simulation = hoomd.Simulation(device=hoomd.device.CPU(notice_level=0), seed=1)
    simulation.create_state_from_snapshot(_lattice(SIDES, (30, 17, 17), COUNT))

    # A step in a ball of this radius succeeds about as often as ours.
    metropolis = hoomd.hpmc.integrate.Sphere(default_d=0.39)
    metropolis.shape["small"] = {"diameter": 1}
    simulation.operations.integrator = metropolis
    simulation.run(100)
    trials = _median_rate(simulation, 30, lambda: sum(metropolis.translate_moves))
    accepted = trials * metropolis.translate_moves[0] / sum(metropolis.translate_moves)

    # Its speed depends on how far ahead it searches, so it gets the best of several.
    simulation.state.thermalize_particle_momenta(hoomd.filter.All(), kT=1)
    collisions = []
    for reach in (0.2, 0.4, 0.8):
        chains = hoomd.hpmc.nec.integrate.Sphere(default_d=reach, chain_time=5, update_fraction=0.3)
        chains.shape["small"] = {"diameter": 1}
        simulation.operations.integrator = chains
        collisions.append(_median_rate(simulation, 3, lambda: int(chains.nec_counters.chain_at_collision_count)))
    return Rates(trials, accepted, max(collisions))


def lennard_jones() -> tuple[float, float]:
    """Trials and accepted ones per CPU second, in the state of moves_benchmark."""
    simulation = hoomd.Simulation(device=hoomd.device.CPU(notice_level=0), seed=1)
    simulation.create_state_from_snapshot(_lattice((15, 15, 15), (13, 13, 12), 2025))
    # Its hard core spares it the energy of the same trials as ours does.
    metropolis = hoomd.hpmc.integrate.Sphere(default_d=0.39)
    metropolis.shape["small"] = {"diameter": 0.7}
    potential = hoomd.hpmc.pair.LennardJones()
    potential.params[("small", "small")] = {"epsilon": 0.5, "sigma": 1, "r_cut": 2.5}
    metropolis.pair_potentials = [potential]
    simulation.operations.integrator = metropolis
    simulation.run(100)
    trials = _median_rate(simulation, 30, lambda: sum(metropolis.translate_moves))
    return trials, trials * metropolis.translate_moves[0] / sum(metropolis.translate_moves)
