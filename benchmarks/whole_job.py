"""What people wait for: whole commands, as ratios measured in one run. Linux and macOS.

python benchmarks/whole_job.py
"""

import compileall
import os
import random
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import NamedTuple

import tablegen

CONFIGS = Path(__file__).resolve().parent.parent / "configs"
WIDE = (CONFIGS / "wide-sweep.toml").read_text()
SIZES = """W8x10 W10x12 W10x22 W12x14 W12x19 W12x26 W14x22 W14x30 W14x38 W16x26 W16x31 W16x36 W18x35
W18x40 W18x50 W21x44 W21x50 W21x62 W24x55 W24x62 W24x68 W24x76 W27x84 W27x94 W30x90 W30x99 W30x116
W33x118 W36x135 W36x150""".split()
IMPORTS = "import numba, pandas, openpyxl"
BARE_WORKBOOK = f"""{IMPORTS}
book = openpyxl.Workbook(write_only=True)
sheet = book.create_sheet()
for row in range(90_288 // 12):
    sheet.append([(row * 12 + column) / 7 for column in range(12)])
book.save("bare.xlsx")"""
MERGE = """import pandas as pd
old, new = (pd.read_csv(name) for name in ("output/p5.csv", "other/p5.csv"))
old.merge(new, "outer", list(old.columns[:10]))"""
ONE_PASS = """import openpyxl
for sheet in openpyxl.load_workbook("output/p1.xlsx", read_only=True):
    for row in sheet.iter_rows(values_only=True):
        pass"""
# 100 candidates, of which none carries any mark: all 10 million solutions are needed.
STANDARDS = """design = "LRFD"
[[table]]
lines = [1, 2, 3, 4]
gage = 3
rows = { from = 2, to = 26 }
pitch = 3
ex = 3
bolts = [{ grade = "A325-N", diameter = "3/4" }]"""
COEFFICIENTS = f"""{IMPORTS}
import numpy as np, tablegen as tg
ex, angle = np.random.default_rng(0).uniform((1, 0), (12, 75), (100_000, 2)).T
for lines in range(1, 5):
    for rows in range(2, 27):
        tg.coefficient(tg.BoltGroup.grid(lines, rows, 3, 3), ex, angle)"""
ON_EVERY_SHAPE = """rows = { from = 2, to = 12 }
pitch = 3
thickness = ["1/4", "5/16", "3/8"]
steel = "A572-50"
lev = 1.25
beam = "W"
cope = "none"
bolts = [{ grade = "A325-N", diameter = "3/4" }]"""
EVERY_SHAPE = {
    "tab": "a = 3\nleh = 1.5",
    "clip": "count = 2\nweb_leg = { width = 3.5, a = 2.25 }\nsupport_leg = { width = 4, a = 2.5 }",
}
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
        if os.waitstatus_to_exitcode(status) not in (0, 1) or (
            status and "select" not in arguments
        ):
            raise SystemExit(f"failed: {' '.join(arguments)}")
        per_megabyte = 1e6 if sys.platform == "darwin" else 1e6 / 1024
        costs.append(Cost(time.perf_counter() - start, usage.ru_maxrss / per_megabyte))
    return min(costs)


def builds(folder: Path) -> None:
    """Each run is beside one of the imports, so that a busy moment slows both alike."""
    for name, runs, command in (
        ("first build", 1, "build"),
        ("warm build", 9, "build"),
        ("the book, warm", 5, "build --format pdf"),
        ("--help", 3, "--help"),
    ):
        ours, imports = [], []
        for _ in range(runs):
            imports.append(measure(folder, "-c", IMPORTS, runs=3 if runs == 1 else 1).seconds)
            ours.append(measure(folder, *TABLEGEN, *command.split(), runs=1).seconds)
        took, bare = median(ours), median(imports)
        print(f"{name}: {took:.2f} s, {took / bare:.1f} times the imports' {bare:.2f} s")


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


def compare(name: str, ours: Cost, yardstick: str, theirs: Cost) -> None:
    ratio = ours.seconds / theirs.seconds
    print(f"{name}: {ours.seconds:.2f} s, {ours.megabytes:.0f} MB; {ratio:.1f} times {yardstick}")


def workbooks(folder: Path) -> None:
    bare = measure(folder, "-c", BARE_WORKBOOK)
    compare("wide sweep", measure(folder, *TABLEGEN, "build", "p1.toml"), "bare numbers", bare)
    checked = measure(folder, *TABLEGEN, "check", "output/p1.xlsx")
    compare("check of its workbook", checked, "openpyxl's pass", measure(folder, "-c", ONE_PASS))


def comparing(folder: Path) -> None:
    """The second file's rows are in reverse, so that no cell is matched by its place."""
    (folder / "p5.toml").write_text(WIDE.replace("pitch = 3", "pitch = { from = 3, to = 7 }"))
    measure(folder, *TABLEGEN, "build", "p5.toml", "--format", "csv", runs=1)
    (folder / "other").mkdir()
    reverse = (
        "import sys; rows = open(sys.argv[1]).readlines(); "
        "open(sys.argv[2], 'w').writelines(rows[:1] + rows[:0:-1])"
    )
    for name in "p5.csv", "p111.csv":
        measure(folder, "-c", reverse, f"output/{name}", f"other/{name}", runs=1)
    merged = measure(folder, "-c", MERGE)
    for command, folders in ("diff", ("output", "other")), ("check", ("output",)):
        small, large = (
            measure(folder, *TABLEGEN, command, *(f"{one}/{name}" for one in folders), runs=runs)
            for name, runs in (("p5.csv", 3), ("p111.csv", 1))
        )
        compare(f"{command}, 451,440 cells", small, "pandas' merge", merged)
        compare(f"{command}, 22 times the cells", large, "that", small)


def selecting(folder: Path) -> None:
    draw = random.Random(0).uniform
    rows = (
        f"B{i // 10},LC{i % 10},{draw(2000, 3000):.1f},{draw(1, 12):.2f},{draw(0, 75):.1f}\n"
        for i in range(100_000)
    )
    (folder / "schedule.csv").write_text("mark,case,p,ex,angle\n" + "".join(rows))
    (folder / "standards.toml").write_text(STANDARDS)
    chosen = measure(folder, *TABLEGEN, "select", "standards.toml", "schedule.csv", runs=2)
    solved = measure(folder, "-c", COEFFICIENTS, runs=2)
    compare("select, 10,000 marks", chosen, "the imports and tg.coefficient", solved)


def ram_export(beams: int) -> str:
    """Makes up a building's reactions, under the headings of configs/ram-export.csv."""
    draw = random.Random(0)
    lines = (CONFIGS / "ram-export.csv").read_text().splitlines()
    rows, headings = lines[:5], lines[6:8]
    for number in range(beams):
        if number % 100 == 0:
            rows += [f"Floor Type: LEVEL {number // 100 + 1}", *headings]
        size = draw.choice(SIZES)
        for start in f"{number % 100 + 1},,{size}", ",,":
            dead, live = (draw.uniform(0.2, 1) * int(size[1:].split("x")[0]) for _ in range(2))
            rows.append(f"{start},0.00,0.00,{dead:.1f},{live:.1f},0.0,0.0,0.0")
    return "\n".join(rows)


def choosing_tabs(folder: Path) -> None:
    costs = []
    for beams in 1000, 10_000:
        (folder / "ram.csv").write_text(ram_export(beams))
        command = "select", str(CONFIGS / "tabs.toml"), "ram.csv", "-o", "tabs.xlsx"
        costs.append(measure(folder, *TABLEGEN, *command))
    compare("tabs for 1,000 beams", costs[0], "the imports", measure(folder, "-c", IMPORTS))
    compare("tabs for 10,000 beams", costs[1], "that", costs[0])


def every_shape(folder: Path) -> None:
    """9,537 tabs, and as many pairs of angles: every W shape, 2 to 12 rows, and 3 thicknesses."""
    imports = measure(folder, "-c", IMPORTS)
    for kind, own in EVERY_SHAPE.items():
        (folder / "shapes.toml").write_text(f'design = "LRFD"\n[[{kind}]]\n{own}\n{ON_EVERY_SHAPE}')
        cost = measure(folder, *TABLEGEN, "build", "shapes.toml")
        compare(f"a [[{kind}]] on every W shape", cost, "the imports", imports)


def spot_checks(folder: Path) -> None:
    tab = Path(__file__).resolve().parent.parent / "configs" / "connections" / "tab.toml"
    commands = {
        "one cell": "--table 7-11 --rows 4 --pitch 3 --ex 4".split(),
        "one tab with its report": [str(tab), "--report", "tab.html"],
    }
    for name, arguments in commands.items():
        cost = measure(folder, *TABLEGEN, "solve", *arguments, runs=5)
        compare(name, cost, "the imports", measure(folder, "-c", IMPORTS, runs=5))


if __name__ == "__main__":
    compileall.compile_dir(Path(tablegen.__file__).parent, quiet=1)  # as an installer does
    with TemporaryDirectory() as name:
        of_tables = builds, streaming, workbooks, comparing
        for part in *of_tables, selecting, choosing_tabs, every_shape, spot_checks:
            part(Path(name))
