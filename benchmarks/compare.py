"""Four solvers on the same cases in one run, and how time grows with bolts and with cases.

    python benchmarks/compare.py [FIGURE.png]

ezbolt is left out unless it is installed: pip install ".[bench]".
"""

import contextlib
import io
import math
import sys
import time
from collections.abc import Callable
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import scalar
from matplotlib.figure import Figure

import tablegen as tg
from tablegen.model.load import table_loads
from tablegen.rating.bolts.joint import BoltedJoint
from tablegen.rating.bolts.rate import rate_bolts
from tablegen.solvers import benchmark
from tablegen.solvers.benchmark import best_times
from tablegen.solvers.bolts import reference
from tablegen.tables.config import read_config
from tablegen.tables.kinds.bolts.table import BoltTable

Solver: TypeAlias = Callable[[tg.BoltGroup, Any, Any], Any]

SAMPLE_PER_GROUP = 8  # for the errors, and for timing the two slow solvers
BOLTS = (2, 4, 10, 20, 50, 100, 200, 500, 1000)
BATCHES = tuple(10**power for power in range(7))
LONGEST_RUN = 3.0  # seconds; a solver this slow is not tried on anything larger


def ezbolt_case(group: tg.BoltGroup, ex: float, angle: float) -> float:
    import ezbolt

    bolts = ezbolt.BoltGroup()
    for x, y in group.xy:
        bolts.add_bolt_single(x, y)
    px, py = -math.sin(math.radians(angle)), -math.cos(math.radians(angle))
    with contextlib.redirect_stdout(io.StringIO()):
        found = bolts.solve(px, py, ex * py, bolt_capacity=1, verbose=False)
    c = found["Instant Center of Rotation Method"]["Cu"]
    return math.nan if isinstance(c, str) else float(c)


def one_by_one(solve: Callable[..., float]) -> Solver:
    return lambda group, ex, angle: np.array(
        [solve(group, *case) for case in zip(ex, angle, strict=True)]
    )


FAST: dict[str, Solver] = {
    "tablegen": partial(tg.coefficient, threads=1),
    "scalar numba": lambda group, ex, angle: scalar.coefficient(group.xy, ex, angle),
}
SLOW: dict[str, Solver] = {"scipy": one_by_one(reference.coefficient)}
if find_spec("ezbolt"):
    SLOW["ezbolt"] = one_by_one(ezbolt_case)


def wide_sweep() -> None:
    groups = benchmark.wide_groups()
    ex, angle = (a.flatten() for a in np.broadcast_arrays(benchmark.EX, benchmark.ANGLES))
    picks = np.random.default_rng(0).integers(len(ex), size=(len(groups), SAMPLE_PER_GROUP))

    def whole(solver: Solver) -> list[Any]:
        return [solver(group, ex, angle) for group in groups]

    times = best_times(*(partial(whole, solver) for solver in FAST.values()), seconds=4)
    rates = {
        name: len(groups) * len(ex) / seconds for name, seconds in zip(FAST, times, strict=True)
    }
    values = {}
    for name, solver in (FAST | SLOW).items():
        start = time.perf_counter()
        values[name] = np.array(
            [solver(group, ex[i], angle[i]) for group, i in zip(groups, picks, strict=True)]
        )
        rates.setdefault(name, picks.size / (time.perf_counter() - start))

    print(f"The wide sweep on one core. Errors are against scipy, on {picks.size} cases.")
    print(f"{'':14}{'solves/s':>12}{'time ratio':>12}{'worst error':>13}{'failed':>8}")
    for name, found in values.items():
        error = np.nanmax(np.abs(found / values["scipy"] - 1))
        shown = "-" if name == "scipy" else f"{error:.1e}"
        ratio = rates["tablegen"] / rates[name]
        print(f"{name:14}{rates[name]:12,.0f}{ratio:12,.1f}{shown:>13}{np.isnan(found).sum():8}")


def single_call() -> None:
    group, load = tg.BoltGroup.grid(3, 4, 3, 3), tg.Load.polar(1, -105, at=(4, 0))
    others = [partial(ezbolt_case, group, 4, 15)] if "ezbolt" in SLOW else []
    ours, *theirs = best_times(
        lambda: [tg.solve(group, load) for _ in range(100)], *others, seconds=2
    )
    print(f"\nOne tg.solve call on 12 bolts: {ours * 1e4:.0f} microseconds")
    for seconds in theirs:
        print(f"One ezbolt call: {seconds * 1e3:.1f} ms, {100 * seconds / ours:,.0f} times as long")


def other_methods() -> None:
    groups, methods = benchmark.wide_groups(), ("ic", "elastic", "plastic")

    def whole(method: str) -> list[Any]:
        return [
            tg.coefficient(g, benchmark.EX, benchmark.ANGLES, method, threads=1) for g in groups
        ]

    ic, elastic, plastic = best_times(*(partial(whole, method) for method in methods), seconds=2)
    print(
        f"\nTime on the wide sweep over the IC method's: elastic {elastic / ic:.2f}, plastic "
        f"{plastic / ic:.1f}"
    )


def along_force() -> None:
    """The hanger plate's bolt of configs/firm.toml, in the least of the four orientations."""
    hanger, *_ = read_config(Path(__file__).parent.parent / "configs" / "firm.toml").of(BoltTable)
    bolt = hanger.bolts[0]
    groups, ex, angle = benchmark.wide_groups(), benchmark.EX, benchmark.ANGLES

    def strengths() -> None:
        for group in groups:
            rate_bolts(BoltedJoint(group, bolt, "LRFD", "ic", "least"), table_loads(ex, angle))

    alone, torn = best_times(
        lambda: [tg.coefficient(group, ex, angle, threads=1) for group in groups],
        strengths,
        seconds=2,
    )
    print(f"Tearout along the force: {torn / alone:.1f} times as long as C alone")


def growth(jobs: list[tuple[int, int]], slow_cases: int | None = None) -> dict[str, list[float]]:
    """Seconds for each (bolts, cases). A slow solver's are scaled up from `slow_cases`."""
    random, times = np.random.default_rng(0), {name: list[float]() for name in FAST | SLOW}
    stopped = set()
    for bolts, cases in jobs:
        lines = 1 if bolts == 2 else 2 if bolts < 50 else 5
        group = tg.BoltGroup.grid(lines, bolts // lines, 3, 3)
        ex = random.uniform(0.2, 3, cases) * math.sqrt(group.polar_moment / bolts)
        angle = random.uniform(0, 75, cases)
        for name, solver in (FAST | SLOW).items():
            count = slow_cases if slow_cases and name in SLOW else cases
            if name not in stopped:
                (seconds,) = best_times(
                    partial(solver, group, ex[:count], angle[:count]), seconds=0.2
                )
                times[name].append(seconds * cases / count)
                if seconds > LONGEST_RUN / (3 if slow_cases else 10) and name in SLOW:
                    stopped.add(name)
    return times


def scaling(path: Path) -> None:
    by_bolts = growth([(bolts, 2000) for bolts in BOLTS], slow_cases=3)
    by_cases = growth([(12, cases) for cases in BATCHES])
    figure = Figure((9, 3.8), layout="constrained")
    panels = (BOLTS, by_bolts, "Bolts (2,000 cases)"), (BATCHES, by_cases, "Cases (12 bolts)")
    print()
    for ax, (sizes, times, label) in zip(figure.subplots(1, 2), panels, strict=True):
        for name, seconds in times.items():
            ax.loglog(sizes[: len(seconds)], seconds, "o-", ms=4, label=name)
        ax.set(xlabel=label, ylabel="Seconds on one core")
        ax.grid(alpha=0.3)
        slope = np.polyfit(np.log(sizes[-3:]), np.log(times["tablegen"][-3:]), 1)[0]
        print(f"{label}: time grows as the power {slope:.2f} over the three largest")
    figure.legend(
        *figure.axes[0].get_legend_handles_labels(),
        loc="outside upper center",
        ncols=4,
        frameon=False,
    )
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path, dpi=110)
    print(f"Wrote {path}")


if __name__ == "__main__":
    print(benchmark.processor())
    wide_sweep()
    single_call()
    other_methods()
    along_force()
    scaling(Path(sys.argv[1] if len(sys.argv) > 1 else "output/scaling.png"))
