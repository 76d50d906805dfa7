"""Timing and memory, shared by the benchmarks."""

import multiprocessing
import platform
import resource
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import Any

from joblib import cpu_count


def timed(work: Callable[[], Any], repeats: int = 1) -> tuple[float, Any]:
    """The best time in seconds, and the result."""
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - started)
    return min(times), result


def peak_megabytes(work: Callable[[], Any]) -> float:
    """The peak resident memory of a new process that does `work`, interpreter and imports included.

    Call this before any heavy work: on Linux a child starts from its parent's peak.
    """
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_peak_after, work).result()


def _peak_after(work: Callable[[], Any]) -> float:
    work()
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def report(title: str, lines: dict[str, str], targets: dict[str, bool]) -> None:
    """Print the figures, and exit with an error if a target is missed."""
    print(f"{title} ({platform.machine()}, {cpu_count()} cores, Python {platform.python_version()})")
    for name, value in lines.items():
        print(f"  {name:<58} {value}")
    for name, met in targets.items():
        print(f"  {'met' if met else 'MISSED':<7}{name}")
    if not all(targets.values()):
        sys.exit(1)
