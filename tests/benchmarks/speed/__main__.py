"""Measures the speed figures of docs/performance.md. Both sides of each ratio come from this one run.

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
# The paper's sampler would need CPU hours at q = 0.1.
SMALLER_STATE = "--q 0.2 --eta 0.32"


def show(figure: str, measured: str, target: str = "") -> None:
    print(f"{figure}: {measured}" + (f" (target {target})" if target else ""), flush=True)


def moves() -> None:
    rates = move_rates()
    for name, rate in rates.items():
        show(name, ", ".join(f"{value:.3g} {counter}/s" for counter, value in rate.items()))
    for name, counter in [("paper", "trials"), ("tuned", "trials"), ("chains", "collisions")]:
        slowdown = rates[f"1x/{name}"][counter] / rates[f"10x/{name}"][counter]
        show(f"Time per move with ten times the particles, {name}", f"{slowdown:.2f}×", "1.5×")
    if importlib.util.find_spec("hoomd") is None:
        print("This Python has no hoomd, so the comparison with HOOMD-blue is left out.")
        return
    import peer

    theirs = peer.rates()
    soft_trials, soft_accepted = peer.lennard_jones()
    for what, ours, other, target in [
        ("Displacement trials", rates["1x/displacements"]["trials"], theirs.trials, "5×"),
        ("Accepted displacements", rates["1x/displacements"]["accepted"], theirs.accepted, ""),
        ("Event-chain collisions", rates["1x/chains"]["collisions"], theirs.collisions, "10×"),
        ("Lennard-Jones trials", rates["lennard-jones"]["trials"], soft_trials, "5×"),
        ("Accepted ones", rates["lennard-jones"]["accepted"], soft_accepted, ""),
    ]:
        show(f"{what} against HOOMD-blue {peer.VERSION}", f"{ours:.3g}/s to {other:.3g}/s, {ours / other:.1f}×", target)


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
    points = {method: "--r 1.1 --error 0.2" for method in ("I", "II", "III")}
    points["V"] = "--r 1.38 --far-gap 2 --error 0.25"
    for method, point in points.items():
        tuned, paper = (
            run(f"--method {method} {SMALLER_STATE} {point} --sampler {sampler} --threads 1")
            for sampler in ("tuned", "paper")
        )
        ratio = paper.cost() / tuned.cost()
        costs = f"paper {paper.cost():.0f} s, tuned {tuned.cost():.0f} s"
        show(f"Cost by {method} at q = 0.2", f"{costs}, {ratio:.1f}×", "20×")
        if method == "III":
            # The cost of ln p grows as the square of the shell's volume, and n points cost (√n + 1)²/4 lone ones.
            curve = paper.cost() * ((11**3 - 9**3) / (6**3 - 4**3)) ** 2 * (math.sqrt(31) + 1) ** 2 / 4
            show("The paper's curve by III with paper, extrapolated", f"{curve:.0f} s")


def curve() -> None:
    result = run(f"--method VI {PAPER_STATE} --r 1:1.3:0.01 --error 0.1")
    show("The paper's curve by VI", describe(result), "600 CPU s")
    wall = run(f"--method VI {PAPER_STATE} --geometry wall --gap 0:3:0.1 --error 0.2")
    show("The same at a wall", f"{describe(wall)}, {wall.cpu_seconds / result.cpu_seconds:.2f}×", "2×")


def against_release(figure: str, options: str, measure: Callable[[Run], float], target: str) -> None:
    builds = [build_release(), BUILD]
    runs = [run_side_by_side(f"{options} --threads 1", builds, seed) for seed in range(1, 5)]
    pairs = [(measure(old), measure(new)) for old, new in runs]
    then, now = (statistics.median(seconds) for seconds in zip(*pairs))
    ratios = [old / new for old, new in pairs]
    spread = f"{statistics.median(ratios):.1f}× ({min(ratios):.1f} to {max(ratios):.1f})"
    show(f"{figure}, 0.1.0 against now", f"{then:.3g} s to {now:.3g} s, {spread}", target)


def release_curve() -> None:
    against_release("The paper's curve by VI", f"--method VI {PAPER_STATE} --r 1:1.3:0.01 --error 0.1", Run.cost, "3×")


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
        ("One point at q = 0.2 by III", f"--method III {SMALLER_STATE} --r 1.1 --error 0.2"),
        ("The classroom curve", "--preset classroom"),
    ]:
        one, two = (run(f"{words} --threads {count}") for count in (1, 2))
        show(f"{name}, two threads", describe(two))
        busy = two.cpu_seconds / two.wall_seconds
        gain = one.wall_seconds / two.wall_seconds
        show("    against one thread", f"{gain:.2f}×, with {busy:.2f} cores busy", "1.8×")


def window() -> None:
    words = f"--method VI {PAPER_STATE} --r 1:1.3:0.01 --sweeps 500 --threads 1"
    # Taking turns evens out the drift of a shared machine.
    pairs = [(run(words).wall_seconds, run_in_window(words).wall_seconds) for _ in range(2)]
    alone, watched = (sum(times) for times in zip(*pairs))
    show("Engine speed with the window open", f"{100 * alone / watched:.0f}% of the command line's", "90%")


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
        pairs = [run_side_by_side(options, [BUILD, plain]) for _ in range(4)]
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
        moves, memory, samplers, curve, threads, window, inspector, growth,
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
