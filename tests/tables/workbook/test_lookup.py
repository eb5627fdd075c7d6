"""The lookup sheet, recalculated by two engines, against the scipy solver."""

import numpy as np
import openpyxl
import pytest

import tablegen as tg
from tablegen.solvers.bolts import reference
from tablegen.tables.config import read_config
from tablegen.tables.kinds.bolts.lookup import BETWEEN
from tablegen.tables.results import Solved
from tablegen.tables.sweep import sweep
from tablegen.tables.workbook import book, lookup
from tablegen.tables.workbook.table_sheet import KEY_COLUMN
from tests import helpers
from tests.helpers import (
    ELL,
    SMALL,
    engines,
    looked_up,
    named,
    texts,
    write,
)

CONFIG = f"""
design = "LRFD"
[[table]]
name = "=tabs *?"
lines = 1
rows = {{ from = 1, to = 8 }}
pitch = [3, "3 1/3"]
ex = [2, 4, 8]
angle = [0, 30, 60]
bolts = [{{ grade = "A325-N", diameter = "3/4" }}]
[[table]]
xy = {[list(bolt) for bolt in ELL]}
orientation = "right-inward"
ex = [3, 6]
angle = [-45, 45]
"""
BOLT = 0.75 * 54 * np.pi * 0.75**2 / 4
USUAL = {"table": 1, "block": 3, "n": 4, "ex": 5, "angle": 40, "load": 60, "bolt": None}


def rule(n, ex, pages, pitch=3, angle=40):
    """On the scipy solver's values."""
    group = tg.BoltGroup.grid(1, n, pitch=pitch)
    g = [
        np.interp(ex, [2, 4, 8], [1 / reference.coefficient(group, e, a) for e in (2, 4, 8)])
        for a in pages
    ]
    if len(pages) == 1:
        return 1 / g[0]
    a1, a2, a = np.radians([*pages, angle])
    return np.sin(a2 - a1) / (np.sin(a2 - a) * g[0] + np.sin(a - a1) * g[1])


def least_n(load, ex, pages):
    return next(n for n in range(2, 9) if BOLT * rule(n, ex, pages) >= load)


@engines
def test_lookup(cli, engine):
    c, blank = rule(4, 5, (30, 60)), dict.fromkeys(("c", "strength", "utilization"))
    cases = [
        (
            {},
            {
                "c": c,
                "strength": c * BOLT,
                "utilization": 60 / c / BOLT,
                "least_n": least_n(60, 5, (30, 60)),
                "status": "OVERLOADED",
                "group": "1 line of 4: 4 bolts",
            },
        ),
        (
            {"ex": 8, "angle": 60, "n": 8, "block": 3.33333},
            {"c": rule(8, 8, (60,), 10 / 3), "status": "OK"},
        ),
        ({"ex": 2, "angle": 0, "load": 1}, {"c": rule(4, 2, (0,)), "least_n": 2}),
        ({"load": 500}, {"least_n": "none in this table"}),
        ({"table": 2, "bolt": 10}, {"strength": 10 * c}),
        ({"table": 2}, {"c": c, "strength": None, "least_n": None}),
        ({"table": 3, "ex": 6, "angle": 45, "bolt": 2}, {"c": 2.461717, "strength": 2 * 2.461717}),
        ({"table": 3, "bolt": 99}, {"least_n": "this pattern has no n to choose", "status": "OK"}),
        ({"load": -5}, {"utilization": None, "least_n": None}),
        (
            {"ex": 8.01},
            blank | {"least_n": None, "status": "Outside the table: ex runs from 2 to 8."},
        ),
        ({"ex": 1.99}, blank),
        ({"ex": None}, blank),
        ({"ex": "wide"}, blank | {"status": "Type ex as a number."}),
        ({"angle": 61}, blank | {"status": "Outside the table: angle runs from 0 to 60."}),
        ({"angle": -1}, blank),
        ({"angle": "flat"}, blank),
        ({"block": 4}, blank),
        ({"n": 9}, blank),
        ({"n": 1}, blank | {"status": "A single bolt is no group: choose a larger n."}),
        ({"table": "1: another"}, blank),
    ]
    assert cli("build", write("c.toml", CONFIG), "--format", "xlsx").status == 0
    results = looked_up(engine, "output/c.xlsx", [USUAL | inputs for inputs, _ in cases])
    for found, (inputs, expected) in zip(results, cases, strict=True):
        assert {name: found[name] for name in expected} == pytest.approx(expected), inputs


WIDE = """
design = "LRFD"
[[table]]
name = "Single-plate shear connection, beam to column flange"
lines = 2
gage = 5.5
rows = { from = 2, to = 16 }
pitch = 3
ex = { from = 1, to = 60 }
angle = [0, 15]
bolts = [{ grade = "A325-N", diameter = "3/4" }]
"""


@engines
def test_pages_that_are_cut_both_ways_and_fill_several_sheets(cli, engine, monkeypatch):
    monkeypatch.setattr(book, "PAGES_PER_SHEET", 5)
    monkeypatch.setattr(lookup, "CHOICES_IN_A_CALL", 2)
    cli("build", write("c.toml", WIDE))
    cells = [(4, 6, 0), (16, 60, 15), (10, 31, 15)]
    cases = [{}, *({"n": n, "ex": ex, "angle": angle, "load": 150} for n, ex, angle in cells)]
    example, *results = looked_up(engine, "output/c.xlsx", cases)
    assert (example["status"], example["utilization"]) == ("OK", pytest.approx(0.8, abs=0.04))
    assert (results[0]["group"], round(results[0]["utilization"], 2)) == (
        "2 lines of 4: 8 bolts",
        2.08,
    )
    for found, (n, ex, angle) in zip(results, cells, strict=True):
        exact = reference.coefficient(tg.BoltGroup.grid(2, n, 5.5, 3), ex, angle)
        assert found["strength"] == pytest.approx(BOLT * exact)


def test_the_labels(cli):
    cli("build", write("c.toml", WIDE))
    workbook = openpyxl.load_workbook("output/c.xlsx")
    table, n = named(workbook, "in_table"), named(workbook, "in_n")
    assert (table.number_format, n.offset(0, -1).value) == ("@", "Bolts in each vertical line, n")
    assert "beam to column flange, 3/4 in. A325-N, LRFD" in table.value
    assert any("interpolate 1/C" in text for text in texts(workbook.worksheets[1]))


@pytest.mark.parametrize("engine", [helpers._by_ironcalc])
def test_it_reads_the_printed_pages(cli, engine):
    def spoil(workbook):
        for row in workbook.worksheets[1].iter_rows():
            if row[0].value == 4:
                row[3].value = 1.25
            elif row[0].value == 5:
                row[KEY_COLUMN - 1].value = None  # as if the row had been deleted

    cli("build", write("c.toml", SMALL.replace("[3, 4]", "[2, 3, 4]")))
    cases = [{"n": 4, "ex": ex, "angle": 0} for ex in (4, 4.5)]
    edited, lost = looked_up(engine, "output/c.xlsx", cases, edit=spoil)
    assert (edited["c"], lost["c"]) == (1.25, None)
    assert "rearranged" in lost["status"]


@pytest.mark.parametrize("engine", [helpers._by_ironcalc])
def test_an_overestimate_is_taken_off(cli, engine):
    xy, random = [[3, 8], [3, 5], [2, 0]], np.random.default_rng(1)
    config = {
        "table": {
            "xy": xy,
            "orientation": "right-inward",
            "ex": [0, 1, 2, 4],
            "angle": range(-90, 91, 15),
        }
    }
    solved = Solved(table := read_config(config).tables[0], next(table.layouts()))
    solved.add(next(sweep([table])))
    study = BETWEEN.study(table, solved, 1)["C"]
    assert study.allowance > study.over.share > 0.001
    path = tg.write(config)[0]
    assert any(
        "is taken off between cells" in text
        for text in texts(openpyxl.load_workbook(path)["Lookup lists"])
    )
    loads = [(1, 30), (4, 84), *random.uniform((0, -90), (4, 90), (12, 2)).tolist()]
    results = looked_up(engine, path, [{"ex": ex, "angle": angle} for ex, angle in loads])
    hit, *others = (
        found["c"] / reference.coefficient(tg.BoltGroup(xy), *load)
        for found, load in zip(results, loads, strict=True)
    )
    assert hit == pytest.approx(1, abs=1e-8)
    assert 0.9 < min(others) <= max(others) < 1


def test_the_rules_error_on_the_manuals_patterns(cli):
    """An independent solver found 0.044% over and 3.5% under."""
    assert "at most 0.04% over the true value and 3.5% under it. The" in cli("build").out
