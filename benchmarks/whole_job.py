"""What people wait for: whole commands, as ratios measured in one run. Linux and macOS.

python benchmarks/whole_job.py
"""

import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

WIDE = (Path(__file__).parent.parent / "configs" / "wide-sweep.toml").read_text()
TABLEGEN = ("-m", "tablegen")


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def measure(folder: Path, *arguments: str, runs: int = 3) -> Cost:
    """The best of some runs of Python. Each folder has a numba cache of its own."""
    costs, environment = [], os.environ | {"NUMBA_CACHE_DIR": str(folder / "cache")}
    for _ in range(runs):
        start = time.perf_counter()
        quiet = subprocess.DEVNULL
        child = subprocess.Popen(
            [sys.executable, *arguments], cwd=folder, env=environment, stdout=quiet, stderr=quiet
        )
        _, status, usage = os.wait4(child.pid, 0)
        if status:
            raise SystemExit(f"failed: {' '.join(arguments)}")
        per_megabyte = 1e6 if sys.platform == "darwin" else 1e6 / 1024
        costs.append(Cost(time.perf_counter() - start, usage.ru_maxrss / per_megabyte))
    return min(costs)


def builds(folder: Path) -> None:
    imports = measure(folder, "-c", "import numba, pandas, openpyxl", runs=5).seconds
    print(f"import numba, pandas, openpyxl: {imports:.2f} s")
    for name, runs, arguments in (
        ("first build", 1, "build"),
        ("warm build", 5, "build"),
        ("--help", 5, "--help"),
    ):
        seconds = measure(folder, *TABLEGEN, arguments, runs=runs).seconds
        print(f"{name}: {seconds:.2f} s, {seconds / imports:.1f} times that")


def streaming(folder: Path) -> None:
    costs = []
    for name, pitches in ("wide", 1), ("10 times", 10), ("111 times", 111):
        config = WIDE.replace("pitch = 3", f"pitch = {{ from = 3, to = {2 + pitches} }}")
        (folder / f"p{pitches}.toml").write_text(config)
        runs = 1 if pitches > 10 else 3
        costs.append(
            cost := measure(
                folder, *TABLEGEN, "build", f"p{pitches}.toml", "--format", "csv", runs=runs
            )
        )
        print(
            f"CSV, {name} ({90_288 * pitches:,} cells): {cost.seconds:.1f} s, "
            f"{cost.megabytes:.0f} MB; {cost.seconds / costs[0].seconds:.1f} and "
            f"{cost.megabytes / costs[0].megabytes:.2f} times the wide sweep's"
        )


def checking(folder: Path) -> None:
    rows, seconds = (folder / "output" / "p10.csv").read_text().splitlines(), []
    for count in 10_000, 100_000:
        (folder / "rows.csv").write_text("\n".join(rows[: count + 1]))
        seconds.append(measure(folder, *TABLEGEN, "check", "rows.csv").seconds)
        print(
            f"check, {count:,} rows: {seconds[-1]:.1f} s, {seconds[-1] / seconds[0]:.1f} times "
            "the first"
        )


if __name__ == "__main__":
    with TemporaryDirectory() as name:
        for part in builds, streaming, checking:
            part(Path(name))
