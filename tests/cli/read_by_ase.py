"""Prints, as JSON, what ASE finds in each frame of an extended XYZ file."""

import json
import sys
from typing import Any

import ase.io
import numpy


def describe(frame: Any) -> dict[str, Any]:
    radii = frame.arrays["radius"]
    small = numpy.array(frame.get_chemical_symbols()) == "He"
    to_b = frame.get_distances(1, range(len(frame)), mic=True)
    within = (frame.positions - frame.info["Origin"]) / frame.cell.lengths()
    return {
        "spheres": len(frame),
        "sweeps": int(frame.info["sweeps"]),
        "periodic": bool(frame.pbc.all()),
        "inside": bool((abs(within - 0.5) < 0.500001).all()),
        "in_the_cell": bool((abs(frame.get_scaled_positions(wrap=False) - 0.5) < 0.500001).all()),
        "radii": sorted(set(radii.tolist())),
        "separation": float(to_b[0]),
        "flagged": numpy.flatnonzero(frame.arrays["overlap"]).tolist(),
        "cutting_the_shell": numpy.flatnonzero(small & (abs(to_b - 0.5) < radii)).tolist(),
    }


print(json.dumps([describe(frame) for frame in ase.io.read(sys.argv[1], index=":")]))
