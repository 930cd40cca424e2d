"""Runs the built programs, and reads what they report."""

import json
import math
import os
import signal
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
BUILD = ROOT / "build/release"
NOT_CONVERGED = 3
RELEASE = "2568380"
ALLOWANCES = ("cut_off", "quadrature", "locality")


@dataclass(frozen=True)
class Run:
    cpu_seconds: float
    set_up_seconds: float
    wall_seconds: float
    error: float
    """The largest, kT. NaN unless every point has converged."""
    allowance: float
    """The part of the first point's error that no sampling removes."""

    def cost(self) -> float:
        """CPU seconds to a statistical error of 0.1 kT."""
        variance = self.error**2 - self.allowance**2
        return self.set_up_seconds + (self.cpu_seconds - self.set_up_seconds) * variance / 0.1**2


def _finish(command: list[str]) -> None:
    ended = subprocess.run(command, capture_output=True, text=True)
    if ended.returncode not in (0, NOT_CONVERGED):
        raise RuntimeError(f"{' '.join(command)} failed:\n{ended.stderr}")


def _read(folder: Path) -> Run:
    results = json.loads((folder / "results.json").read_text())
    points = results["points"]
    return Run(
        cpu_seconds=results["cpu_seconds"],
        set_up_seconds=results["set_up_cpu_seconds"],
        wall_seconds=results["wall_seconds"],
        error=max(point["error"] for point in points) if results["converged"] else math.nan,
        allowance=math.hypot(*(points[0]["diagnostics"].get(key, 0) for key in ALLOWANCES)),
    )


def _build_command_line(source: Path, build: Path, *options: str) -> Path:
    configure = ["cmake", "--preset", "release", "-B", str(build), "-DDEPLETION_WINDOW=OFF", "-DDEPLETION_TESTS=OFF"]
    subprocess.run([*configure, *options], cwd=source, capture_output=True, check=True)
    subprocess.run(["cmake", "--build", build], capture_output=True, check=True)
    return build


def build_without_watchers() -> Path:
    """The command line, with all that serves the inspector compiled out of its moves."""
    return _build_command_line(ROOT, ROOT / "build/unwatched", "-DCMAKE_CXX_FLAGS=-DDEPLETION_WITHOUT_WATCHERS")


def build_release() -> Path:
    """The command line of 0.1.0, from the repository's history."""
    source = ROOT / "build/released"
    source.mkdir(exist_ok=True)
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True).stdout
    subprocess.run(["tar", "--extract"], cwd=source, input=archive, check=True)
    return _build_command_line(source, source / "build")


def run(options: str, build: Path = BUILD, seed: int = 1) -> Run:
    with tempfile.TemporaryDirectory() as scratch:
        _finish([str(build / "bin/depletion"), "run", *options.split(), "--seed", str(seed), "--out", scratch])
        return _read(Path(scratch))


def run_side_by_side(jobs: list[tuple[str, Path]], seed: int = 1) -> list[Run]:
    """Options and a build for each. They run at once on one core, to feel the same drift of a shared machine."""

    def pinned(job: tuple[str, Path]) -> Run:
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})  # this thread, and the program that it starts
        return run(*job, seed)

    with ThreadPoolExecutor(len(jobs)) as pool:
        return list(pool.map(pinned, jobs))


def run_in_window(options: str) -> Run:
    with tempfile.TemporaryDirectory() as scratch:
        display = ["xvfb-run", "-a", "-s", "-screen 0 1920x1200x24", "env", "QT_QPA_PLATFORM=xcb"]
        window = ["--size", "1920x1080", "--screenshot", f"{scratch}/window.png", "--out", f"{scratch}/run"]
        _finish([*display, str(BUILD / "bin/depletion-lab"), *options.split(), "--seed", "1", *window])
        return _read(Path(scratch) / "run")


def peak_bytes(arguments: str) -> int:
    """The peak resident memory of the command line."""
    # A child of this process would start out with this process's own peak.
    with tempfile.NamedTemporaryFile("r") as report:
        _finish(["time", "--quiet", "-o", report.name, "-f", "%M", str(BUILD / "bin/depletion"), *arguments.split()])
        return 1024 * int(report.read())


def interrupt(options: str, after: float) -> tuple[float, int]:
    """The seconds from Ctrl-C until the run is saved and has ended, and its peak resident bytes."""
    with tempfile.TemporaryDirectory() as scratch:
        command = [str(BUILD / "bin/depletion"), "run", *options.split(), "--seed", "1", "--out", scratch]
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        time.sleep(after)
        start = time.monotonic()
        process.send_signal(signal.SIGINT)
        usage = os.wait4(process.pid, 0)[2]
        return time.monotonic() - start, 1024 * usage.ru_maxrss


def move_rates() -> dict[str, dict[str, float]]:
    """The medians of moves_benchmark's counters, per CPU second."""
    options = ["--benchmark_format=json", "--benchmark_repetitions=5", "--benchmark_enable_random_interleaving"]
    output = subprocess.run([BUILD / "tests/bin/moves_benchmark", *options], capture_output=True, check=True).stdout
    return {
        row["run_name"]: {key: row[key] for key in ("trials", "accepted", "transfers", "collisions") if row.get(key)}
        for row in sorted(json.loads(output)["benchmarks"], key=lambda row: str(row["run_name"]))
        if row.get("aggregate_name") == "median"
    }
