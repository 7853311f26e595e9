"""Times calls through Python beside the engine's own time for the same work, in alternating rounds.

Usage: PYTHONPATH=build/python python_calls.py build DATA_FOLDER
"""

import json
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

import refrain

ROUNDS = 9


def engine_seconds(build: Path, name: str) -> float:
    printed = subprocess.check_output([build / "bin/refrain-bench", f"--benchmark_filter=^alone/{name}/",
                                       "--benchmark_min_time=1", "--benchmark_format=json"])
    return float(json.loads(printed)["benchmarks"][0]["real_time"]) / 1000


def python_seconds(call: Callable[[], object]) -> float:
    call()
    calls, start = 0, time.perf_counter()
    while (elapsed := time.perf_counter() - start) < 1:
        call()
        calls += 1
    return elapsed / calls


def main(build: Path, data: Path) -> None:
    matrix = np.load(data / "reference/brahms-ssm.npy").astype(np.float64)  # As libfmp has it.
    cases: list[tuple[str, str, Callable[[], object]]] = [
        ("fmp.compute_fitness_scape_plot", "scape", lambda: refrain.fmp.compute_fitness_scape_plot(matrix)),
        ("scape", "scape", lambda: refrain.scape(matrix)),
        ("analyze", "analyze", lambda: refrain.analyze(data / "audio/Veränderung.mp3", preset="fmp"))]
    for name, benchmark, call in cases:
        pairs = [(engine_seconds(build, benchmark), python_seconds(call)) for _ in range(ROUNDS)]
        engine, python = (1000 * statistics.median(times) for times in zip(*pairs))
        ratios = [through / own for own, through in pairs]
        print(f"{name}: engine {engine:.1f} ms, Python {python:.1f} ms, ratio {statistics.median(ratios):.2f}"
              f" (from {min(ratios):.2f} to {max(ratios):.2f})", flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
