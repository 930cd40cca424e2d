"""Measures the speed figures of docs/performance.md. Both sides of each ratio come from one run, and a ratio
is given as the median and the range of several.

Usage: python3 tests/benchmarks/speed [PART...]    (by default all, on an idle machine)
With a Python that can import hoomd, the moves are compared with HOOMD-blue's.
"""

import argparse
import importlib.util
import math
import os
import platform
import re
import statistics
import sys
from collections.abc import Callable
from pathlib import Path

from programs import (
    BUILD, Run, build_release, build_without_watchers, interrupt, move_rates, peak_bytes, run, run_in_window,
    run_side_by_side
)

PAPER_STATE = "--q 0.1 --eta 0.32"
SMALLER_STATE = "--q 0.2 --eta 0.32"
# The paper's sampler would need CPU hours at the other two.
SAMPLERS_STATE = "--q 0.3 --eta 0.32"
SEEDS = (1, 2, 3)


def show(figure: str, measured: str, target: str = "") -> None:
    print(f"{figure}: {measured}" + (f" (target {target})" if target else ""), flush=True)


def show_ratio(figure: str, pairs: list[tuple[float, float]], unit: str, target: str = "") -> None:
    first, second = (statistics.median(side) for side in zip(*pairs))
    ratios = [above / below for above, below in pairs]
    spread = f"{statistics.median(ratios):.3g}× ({min(ratios):.3g} to {max(ratios):.3g})"
    show(figure, f"{first:.3g} to {second:.3g} {unit}, {spread}", target)


def costs_side_by_side(first: str, second: str) -> list[tuple[float, float]]:
    jobs = [(f"{options} --threads 1", BUILD) for options in (first, second)]
    return [(one.cost(), other.cost()) for one, other in (run_side_by_side(jobs, seed) for seed in SEEDS)]


def moves() -> None:
    has_peer = importlib.util.find_spec("hoomd") is not None
    runs = [move_rates() | (peer_rates() if has_peer else {}) for _ in SEEDS]
    for name, rate in runs[0].items():
        medians = {counter: statistics.median(each[name][counter] for each in runs) for counter in rate}
        show(name, ", ".join(f"{value:.3g} {counter}/s" for counter, value in medians.items()))

    def compare(figure: str, first: str, second: str, counter: str, target: str) -> None:
        show_ratio(figure, [(each[first][counter], each[second][counter]) for each in runs], f"{counter}/s", target)

    for name, counter in [("paper", "trials"), ("tuned", "trials"), ("chains", "collisions")]:
        compare(f"Time per move with ten times the particles, {name}", f"1x/{name}", f"10x/{name}", counter, "1.5×")
    if not has_peer:
        print("This Python has no hoomd, so the comparison with HOOMD-blue is left out.")
        return
    for name, counter, target in [
        ("1x/displacements", "trials", "5×"),
        ("1x/displacements", "accepted", ""),
        ("1x/chains", "collisions", "10×"),
        ("lennard-jones", "trials", "5×"),
        ("lennard-jones", "accepted", ""),
    ]:
        compare(f"{name} against HOOMD-blue", name, f"HOOMD-blue {name}", counter, target)


def peer_rates() -> dict[str, dict[str, float]]:
    import peer

    print(f"HOOMD-blue {peer.VERSION}")
    hard = peer.rates()
    soft_trials, soft_accepted = peer.lennard_jones()
    return {
        "HOOMD-blue 1x/displacements": {"trials": hard.trials, "accepted": hard.accepted},
        "HOOMD-blue 1x/chains": {"collisions": hard.collisions},
        "HOOMD-blue lennard-jones": {"trials": soft_trials, "accepted": soft_accepted},
    }


def memory() -> None:
    sides = (20, 43, 63)
    particles = [6 * 0.32 / math.pi * side**3 * 1.75 for side in sides]
    peaks = [
        peak_bytes(f"bulk --eta 0.32 --box {1.75 * side},{side},{side} --replicas 1 --threads 1 --sweeps 2000")
        for side in sides
    ]
    for i in (1, 2):
        each = (peaks[i] - peaks[i - 1]) / (particles[i] - particles[i - 1])
        show(f"Peak memory from {particles[i - 1]:.0f} to {particles[i]:.0f} particles", f"{each:.0f} B each", "200")


def samplers() -> None:
    """W(1.1) by I, II and III. For V, one stretch of 0.1 σs, which each sampler crosses in steps of its own."""
    points = {method: "--r 1.1 --error 0.3" for method in ("I", "II", "III")}
    points["V"] = "--r 1.57 --far-gap 2 --error 0.3"
    for method, point in points.items():
        options = f"--method {method} {SAMPLERS_STATE} {point} --sampler"
        costs = costs_side_by_side(f"{options} paper", f"{options} tuned")
        show_ratio(f"Cost by {method} at q = 0.3, paper against tuned", costs, "s", "20×")


def surfaces() -> None:
    for state, wider in [(f"{PAPER_STATE} --error 0.25", "cap"), ("--q 0.1 --eta 0.2 --error 0.3", "whole")]:
        options = f"--method VI {state} --r 1"
        costs = costs_side_by_side(f"{options} --surface {wider}", options)
        show_ratio(f"Cost by VI at {state}, {wider} against tapered", costs, "s")


def curve() -> None:
    result = run(f"--method VI {PAPER_STATE} --r 1:1.3:0.01 --error 0.1")
    show("The paper's curve by VI", describe(result), "120 CPU s")
    wall = run(f"--method VI {PAPER_STATE} --geometry wall --gap 0:3:0.1 --error 0.2")
    show("The same at a wall", f"{describe(wall)}, {wall.cpu_seconds / result.cpu_seconds:.2f}×", "2×")


def against_release(figure: str, options: str, measure: Callable[[Run], float], target: str) -> None:
    jobs = [(f"{options} --threads 1", build) for build in (build_release(), BUILD)]
    runs = [run_side_by_side(jobs, seed) for seed in range(1, 5)]
    show_ratio(f"{figure}, 0.1.0 against now", [(measure(old), measure(new)) for old, new in runs], "s", target)


def release_curve() -> None:
    """This error leads to the same grid and cap as 0.1 does."""
    against_release("The paper's curve by VI", f"--method VI {PAPER_STATE} --r 1:1.3:0.01 --error 0.2", Run.cost, "3×")


def release_insertion() -> None:
    for method in ("I", "II", "III"):
        options = f"--method {method} {SMALLER_STATE} --r 1.1 --error 0.3"
        against_release(f"Cost by {method} at q = 0.2", options, Run.cost, "2×")


def release_mirror() -> None:
    options = "--method V --q 0.25 --eta 0.3 --r 1.1 --far-gap 3.5 --error 2"
    against_release("Cost by V at q = 0.25", options, Run.cost, "4×")


def release_first() -> None:
    for state in ("--q 0.1 --eta 0.2", "--q 0.05 --eta 0.05"):
        options = f"--method VI {state} --r 1 --error 10"
        against_release(f"First error bar by VI at {state}", options, lambda each: each.cpu_seconds, "3×")


def threads() -> None:
    """The thread count changes no digit, so both runs do the same work."""
    for name, words in [
        ("One point of the paper's state by VI", f"--method VI {PAPER_STATE} --r 1.06 --error 0.2"),
        ("One point at q = 0.3 by III", f"--method III {SAMPLERS_STATE} --r 1.1 --error 0.1"),
        ("The classroom curve", "--preset classroom"),
    ]:
        runs = [(run(f"{words} --threads 1", seed=seed), run(f"{words} --threads 2", seed=seed)) for seed in SEEDS]
        pairs = [(one.wall_seconds, two.wall_seconds) for one, two in runs]
        show_ratio(f"{name}, one thread against two", pairs, "s", "1.8×")
        show_ratio("    cores busy", [(two.cpu_seconds, two.wall_seconds) for _, two in runs], "s")


def window() -> None:
    words = f"--method VI {PAPER_STATE} --r 1:1.3:0.01 --sweeps 300 --threads 1"
    pairs = [(run(words).wall_seconds, run_in_window(words).wall_seconds) for _ in SEEDS]
    show_ratio("Engine speed with the window open, against the command line's", pairs, "s", "0.9×")


def inspector() -> None:
    """Both builds make the same moves."""
    plain = build_without_watchers()
    for words in [
        "--method I --q 0.25 --eta 0.2 --sweeps 8000",
        "--method III --q 0.25 --eta 0.2 --sweeps 12000",
        "--method III --q 0.25 --eta 0.2 --sweeps 4000 --sampler paper",
        "--method IV --q 0.25 --eta 0.15 --sweeps 150",
        "--method V --q 0.25 --eta 0.2 --sweeps 600 --grid-step 0.5",
        "--method VI --q 0.25 --eta 0.2 --sweeps 400 --grid-step 0.5 --far-gap 1.5",
    ]:
        options = f"{words} --r 1.05 --replicas 2 --threads 1"
        pairs = [run_side_by_side([(options, BUILD), (options, plain)]) for _ in range(4)]
        losses = [100 * (normal.cpu_seconds / without.cpu_seconds - 1) for normal, without in pairs]
        error = statistics.stdev(losses) / math.sqrt(len(losses))
        show(f"Time lost to the inspector, {words}", f"{statistics.mean(losses):+.1f} ± {error:.1f}%", "2%")


def growth() -> None:
    for method in ("I", "II", "III", "IV", "V", "VI"):
        seconds, peak = interrupt(f"--method {method} --r 1:1.9999:0.0001 --error 0.01", 5)
        show(f"Ctrl-C after 5 s of 10,000 separations by {method}", f"{seconds:.1f} s, {peak / 1e6:.0f} MB")


def describe(result: Run) -> str:
    return f"± {result.error:.3f} kT in {result.wall_seconds:.0f} s, {result.cpu_seconds:.0f} CPU s"


def processor() -> str:
    info = Path("/proc/cpuinfo")
    name = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return name[1] if name else platform.machine()


PARTS: dict[str, Callable[[], None]] = {
    part.__name__.replace("_", "-"): part
    for part in (
        moves, memory, samplers, surfaces, curve, threads, window, inspector, growth,
        release_curve, release_insertion, release_mirror, release_first,
    )
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
    chosen = parser.parse_args().parts or list(PARTS)
    if unknown := set(chosen) - set(PARTS):
        parser.error(f"there is no part {', '.join(sorted(unknown))}; choose from {', '.join(PARTS)}")
    if not (BUILD / "tests/bin/moves_benchmark").exists():
        sys.exit("The benchmarks are not built. Run packaging/test.sh first.")
    print(f"{processor()}, {os.cpu_count()} cores")
    for part in chosen:
        PARTS[part]()
