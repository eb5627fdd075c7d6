"""The solver's speed on this computer, always beside its accuracy."""

import platform
import re
import time
from collections.abc import Callable
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

import numba
import numpy as np
from llvmlite import binding

from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array
from tablegen.model.version import __version__
from tablegen.model.weld_shapes import SHAPES as WELD_SHAPES
from tablegen.model.weld_shapes import WeldPattern
from tablegen.solvers.bolts import batch, reference
from tablegen.solvers.cells import coefficient
from tablegen.solvers.simd.lanes import WIDTH
from tablegen.solvers.threads import thread_count
from tablegen.solvers.weld_cells import weld_coefficient
from tablegen.solvers.welds import law
from tablegen.solvers.welds import reference as weld_reference

# The wide sweep: 90,288 cells.
SHAPES = [(lines, rows) for lines in (1, 2, 3) for rows in range(2, 13)]
SPACING = 3.0
EX = np.arange(1.0, 37.0)[:, None]
ANGLES = np.arange(76.0)
LONG_EX = np.linspace(1, 36, 3501)[:, None]  # the same sweep, long enough to share among threads
CHECKED_PER_GROUP = 30
CACHED_SIZES = (4096, 8192, 16384)  # arrays for the yardstick; the fastest counts


# The Manual's ten weld tables: 22,080 cells.
WELD_K = np.r_[0:11, 12:21:2][:, None, None] / 10
WELD_A = np.r_[0, 10:31:5, 40:101:10, 120:301:20][:, None] / 100
WELD_ANGLES = np.arange(0.0, 76, 15)
POINTS_IN_A_PASS = 32  # on each segment
CHECKED_PER_SHAPE = 4


@dataclass(frozen=True)
class WeldBenchmark:
    cases: int
    solves_per_second_one_thread: float
    passes: float
    checked_cases: int
    worst_error: float


@dataclass(frozen=True)
class Benchmark:
    processor: str
    versions: dict[str, str]
    vector_bits: int
    lanes: int
    threads: int
    cases: int
    solves_per_second_one_thread: float
    solves_per_second_all_threads: float
    thread_speedup: float
    passes: float
    mean_steps: float
    worst_steps: int
    slow_path_cases: int
    checked_cases: int
    worst_error: float
    welds: WeldBenchmark


def wide_groups() -> list[BoltGroup]:
    return [BoltGroup.grid(lines, rows, SPACING, SPACING) for lines, rows in SHAPES]


def best_times(*jobs: Callable[[], object], seconds: float) -> list[float]:
    """Gives each job's best time. They take turns, so that a busy moment slows them alike."""
    best = [np.inf] * len(jobs)
    rounds = 0
    end = time.perf_counter() + seconds
    while rounds < 2 or time.perf_counter() < end:
        for i, job in enumerate(jobs):
            start = time.perf_counter()
            job()
            best[i] = min(best[i], time.perf_counter() - start)
        rounds += 1
    return best


def _one_pass(size: int, values: int) -> Callable[[], None]:
    """The yardstick: NumPy evaluates the bolt curve on `values` slips, `size` at a time."""
    slips = np.random.default_rng(0).uniform(0.01, 1, size)
    chunks: list[Array] = [slips] * (values // size) + [slips[: values % size]]

    def run() -> None:
        for s in chunks:
            _ = (1 - np.exp(-3.4 * s)) ** 0.55

    return run


def processor() -> str:
    info = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return (
        f"{named[1] if named else platform.processor()} "
        f"({numba.config.CPU_NAME or binding.get_host_cpu_name()})"
    )


def _vector_bits() -> int:
    features = numba.config.CPU_FEATURES
    if features is None:
        features = binding.get_host_cpu_features().flatten()
    features = features.split(",")
    return 512 if "+avx512f" in features else 256 if {"+avx", "+avx2"} & set(features) else 128


def _weld_pass(size: int, values: int) -> Callable[[], object]:
    """Their yardstick: NumPy evaluates the weld law on `values` points, `size` at a time."""
    d, t = np.random.default_rng(0).uniform((0.001, 0), (0.05, 90), (size, 2)).T.copy()
    counts = [size] * (values // size) + [values % size]
    return lambda: [law.resistance(d[:count], t[:count]).size for count in counts]


def run_welds(seconds: float) -> WeldBenchmark:
    def tables() -> dict[str, Array]:
        return {
            name: weld_coefficient(name, WELD_K, WELD_A, WELD_ANGLES, threads=1)
            for name in WELD_SHAPES
        }

    solved = tables()
    random = np.random.default_rng(0)
    errors = []
    lines = sum(len(WeldPattern(name, k).weld().segments) for name in solved for k in WELD_K.flat)
    points = lines * WELD_A.size * WELD_ANGLES.size * POINTS_IN_A_PASS
    took, *passes = best_times(
        tables, *(_weld_pass(size, points) for size in CACHED_SIZES), seconds=seconds
    )
    for name, c in solved.items():
        for i, j, page in random.integers((0, 1, 0), c.shape, (CHECKED_PER_SHAPE, 3)):
            pattern = WeldPattern(name, WELD_K.flat[i])
            second = weld_reference.coefficient(pattern, WELD_A.flat[j], WELD_ANGLES[page])
            errors.append(abs(c[i, j, page] / second - 1))
    cases = sum(c.size for c in solved.values())
    return WeldBenchmark(cases, cases / took, took / min(passes), len(errors), float(max(errors)))


def run(seconds: float = 6.0) -> Benchmark:
    """Times the solvers for this many `seconds`, and checks their accuracy."""
    groups, threads = wide_groups(), thread_count(None)
    cells = EX.size * ANGLES.size

    def sweep(ex: Array, threads: int) -> Callable[[], object]:
        return lambda: [coefficient(group, ex, ANGLES, threads=threads).size for group in groups]

    yardsticks = [_one_pass(size, cells * sum(map(len, groups))) for size in CACHED_SIZES]
    wide, *passes = best_times(sweep(EX, 1), *yardsticks, seconds=seconds / 3)
    one_thread, every = best_times(
        sweep(LONG_EX, 1), sweep(LONG_EX, threads), seconds=seconds * 2 / 3
    )

    steps = []
    slow = 0
    errors = []
    random = np.random.default_rng(0)
    for group in groups:
        arrays = batch.prepare(group)
        loads = batch.cell_loads(EX, ANGLES, (EX.size, ANGLES.size), arrays.radius)
        results = batch.run(arrays, loads, cells, "ic", details=True)
        steps.append(results.steps)
        slow += results.slow
        for case in [results.steps.argmax(), *random.choice(cells, CHECKED_PER_GROUP - 1)]:
            second = reference.coefficient(
                group, EX[case // ANGLES.size, 0], ANGLES[case % ANGLES.size]
            )
            errors.append(abs(results.factors[case] / second - 1))

    return Benchmark(
        processor=processor(),
        versions={"tablegen": __version__, "python": platform.python_version()}
        | {name: version(name) for name in ("numba", "llvmlite", "numpy", "scipy")},
        vector_bits=_vector_bits(),
        lanes=WIDTH,
        threads=threads,
        cases=cells * len(groups),
        solves_per_second_one_thread=cells * len(groups) / wide,
        solves_per_second_all_threads=LONG_EX.size * ANGLES.size * len(groups) / every,
        thread_speedup=one_thread / every,
        passes=wide / min(passes),
        mean_steps=float(np.mean(steps)),
        worst_steps=int(np.max(steps)),
        slow_path_cases=slow,
        checked_cases=len(errors),
        worst_error=float(max(errors)),
        welds=run_welds(seconds / 4),
    )
