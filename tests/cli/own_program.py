"""Answers the cases of `depletion cases` as a user's program would, with one bug of choice.

Usage: own_program.py FOLDER [no-image | touching | a-stays | ideal-as-hard]
"""

import math
import sys
from pathlib import Path

BUG = sys.argv[2] if len(sys.argv) > 2 else ""


def answer(case):
    lines = [line.split() for line in (case / "question.txt").read_text().splitlines() if not line.startswith("#")]
    asked = {key: values for key, *values in lines}
    box = [float(side) for side in asked["box"]]
    rows = [line.split() for line in (case / "before.xyz").read_text().splitlines()[2:]]
    centres = {int(row[5]): [float(x) for x in row[1:4]] for row in rows}
    radii = {int(row[5]): float(row[4]) for row in rows}

    def distance(first, second):
        if BUG == "no-image":
            return math.dist(first, second)
        return math.hypot(*(math.remainder(a - b, side) for a, b, side in zip(first, second, box)))

    if "probe" in asked:
        probe, radius = [float(x) for x in asked["probe-at"]], float(asked["probe-diameter"][0]) / 2
        beyond = {i: distance(probe, centre) - radius for i, centre in centres.items()}
        depths = {i: radii[i] - (abs(d) if asked["probe"] == ["shell"] else d) for i, d in beyond.items()}
        ids = [i for i, depth in depths.items() if depth > 0 or (depth == 0 and BUG == "touching")]
        (case / "your-ids.txt").write_text(" ".join(map(str, ids)))
        return

    def reflected(centre):
        if "mirror" in asked:
            return [(2 * float(asked["mirror"][0]) - centre[0]) % box[0], *centre[1:]]
        return [(2 * float(p) - x) % side for p, x, side in zip(asked["pivot"], centre, box)]

    ideal = "depletant" in asked and BUG != "ideal-as-hard"
    waiting = [int(asked["start"][0])]
    unmoved = set(centres) - set(waiting) - ({0} if BUG == "a-stays" else set())
    for i in waiting:
        centres[i] = reflected(centres[i])
        if "pivot" in asked or i == waiting[0]:
            for j in sorted(unmoved):
                if distance(centres[i], centres[j]) < radii[i] + radii[j] and not (ideal and radii[i] + radii[j] < 0.5):
                    unmoved.remove(j)
                    waiting.append(j)
    after = [f"X {x:.6f} {y:.6f} {z:.6f}" for x, y, z in centres.values()]
    (case / "your-after.xyz").write_text("\n".join([str(len(after)), "", *after, ""]))


for folder in Path(sys.argv[1]).iterdir():
    answer(folder)
