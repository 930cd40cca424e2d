"""The library of GSD's makers. `read FILE` prints its frames as JSON, and `write FILE` makes a small trajectory."""

import json
import sys
from typing import Any

import gsd.hoomd

# Debian 12 has its release 2, and Debian 13 has 3, with other names.
RECENT = hasattr(gsd.hoomd, "Frame")
BINARY = "" if RECENT else "b"


def describe(frame: Any) -> dict[str, Any]:
    particles = frame.particles
    sides = frame.configuration.box[:3]
    return {
        "sweeps": int(frame.configuration.step),
        "sides": sides.tolist(),
        "types": [particles.types[index] for index in particles.typeid],
        "diameters": particles.diameter.tolist(),
        "places": particles.position.flatten().tolist(),
        "inside": bool((abs(particles.position) <= sides / 2).all() and not particles.image.any()),
    }


def write(path: str) -> None:
    """In the second frame, which stores nothing but its places, spheres 0 and 2 overlap by 0.25 through a face."""
    with gsd.hoomd.open(path, "w" + BINARY) as trajectory:
        for x in (2.0, 3.75):
            frame = gsd.hoomd.Frame() if RECENT else gsd.hoomd.Snapshot()
            frame.configuration.box = [8, 9, 10, 0, 0, 0]
            frame.particles.N = 3
            frame.particles.types = ["colloid", "polymer"]
            frame.particles.typeid = [0, 1, 1]
            frame.particles.diameter = [2, 1, 1]
            frame.particles.position = [[-3, 1, 1], [0, 0, 0], [x, 1, 1]]
            trajectory.append(frame)


if sys.argv[1] == "write":
    write(sys.argv[2])
else:
    print(json.dumps([describe(frame) for frame in gsd.hoomd.open(sys.argv[2], "r" + BINARY)]))
