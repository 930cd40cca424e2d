"""Writes the three example mistakes into this folder. Each function named `faulty_…` holds one bug on purpose."""

import math
import random
from dataclasses import dataclass, replace
from pathlib import Path

Vector = tuple[float, ...]
FOLDER = Path(__file__).parent


@dataclass(frozen=True)
class Sphere:
    centre: Vector
    diameter: float


def distance(first: Vector, second: Vector, side: float) -> float:
    return math.hypot(*(math.remainder(a - b, side) for a, b in zip(first, second)))


def overlap(first: Sphere, second: Sphere, side: float) -> bool:
    return distance(first.centre, second.centre, side) < (first.diameter + second.diameter) / 2


def filled(big: list[Sphere], count: int, side: float, seed: int) -> list[Sphere]:
    """By random sequential addition, with the coordinates rounded as they will be written."""
    generator = random.Random(seed)
    spheres = list(big)
    while len(spheres) < len(big) + count:
        small = Sphere(tuple(round(side * generator.random(), 5) for _ in range(3)), 1)
        if not any(overlap(small, other, side) for other in spheres):
            spheres.append(small)
    return spheres


def faulty_count_without_images(spheres: list[Sphere], probe: Sphere) -> list[int]:
    return [i for i, s in enumerate(spheres) if abs(math.dist(s.centre, probe.centre) - probe.diameter / 2) < 0.5]


def faulty_count_without_inner_wall(spheres: list[Sphere], probe: Sphere, side: float) -> list[int]:
    return [i for i, sphere in enumerate(spheres) if overlap(sphere, probe, side)]


def faulty_cluster_of_two_rounds(spheres: list[Sphere], pivot: Vector, side: float) -> list[Sphere]:
    result = list(spheres)
    unmoved = set(range(1, len(spheres)))
    waiting = [0]
    for _ in range(2):
        for i in waiting:
            result[i] = replace(spheres[i], centre=tuple((2 * p - x) % side for p, x in zip(pivot, spheres[i].centre)))
        waiting = [j for j in sorted(unmoved) if any(overlap(result[i], spheres[j], side) for i in waiting)]
        unmoved -= set(waiting)
    return result


def place(sphere: Sphere) -> str:
    return " ".join(f"{x:.5f}" for x in sphere.centre)


def write(name: str, lines: list[str]) -> None:
    (FOLDER / name).write_text("\n".join(lines) + "\n")


def write_xyz(name: str, spheres: list[Sphere], side: float) -> None:
    header = f'Lattice="{side} 0 0 0 {side} 0 0 0 {side}" Properties=species:S:1:pos:R:3:radius:R:1'
    rows = [f"{'H' if s.diameter == 1 else 'He'} {place(s)} {s.diameter / 2}" for s in spheres]
    write(name, [str(len(spheres)), header, *rows])


def write_dump(name: str, spheres: list[Sphere], side: float) -> None:
    header = ["ITEM: TIMESTEP", "0", "ITEM: NUMBER OF ATOMS", str(len(spheres)), "ITEM: BOX BOUNDS pp pp pp"]
    rows = [f"{i + 1} 1 {place(s)} {s.diameter}" for i, s in enumerate(spheres)]
    write(name, [*header, *3 * [f"0 {side}"], "ITEM: ATOMS id type x y z diameter", *rows])


if __name__ == "__main__":
    fluid = filled([], 480, 10, seed=1)
    write_xyz("periodic-image.xyz", fluid, 10)
    write("periodic-image.txt", [str(i) for i in faulty_count_without_images(fluid, Sphere((1.5, 5, 5), 5))])

    fluid = filled([], 480, 10, seed=2)
    write_dump("inner-wall.lammpstrj", fluid, 10)
    write("inner-wall.txt", [str(i + 1) for i in faulty_count_without_inner_wall(fluid, Sphere((5, 5, 5), 5), 10)])

    mixture = filled([Sphere((3.2, 6, 6), 4)], 330, 12, seed=3)
    write_xyz("short-cluster.xyz", mixture, 12)
    write_xyz("short-cluster-after.xyz", faulty_cluster_of_two_rounds(mixture, (6, 6, 6), 12), 12)
