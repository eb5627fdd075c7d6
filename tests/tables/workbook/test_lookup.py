"""The lookup sheet, recalculated by LibreOffice, against the scipy solver."""

import numpy as np
import openpyxl
import pytest

import tablegen as tg
from tablegen.solvers.bolts import reference
from tests.helpers import ELL, libreoffice, needs_libreoffice, write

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


def rule(n, ex, pages, pitch=3):
    group = tg.BoltGroup.grid(1, n, pitch=pitch)
    return min(
        np.interp(ex, [2, 4, 8], [reference.coefficient(group, e, page) for e in (2, 4, 8)])
        for page in pages
    )


def least_n(load, ex, pages):
    return next(n for n in range(2, 9) if BOLT * rule(n, ex, pages) >= load)


def named(book, name):
    ((sheet, cell),) = book.defined_names[name].destinations
    return book[sheet][cell]


@needs_libreoffice
def test_lookup(cli):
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
        ({"table": 3, "ex": 6, "angle": 0, "bolt": 2}, {"c": 2.461717, "strength": 2 * 2.461717}),
        ({"table": 3, "bolt": 99}, {"least_n": "this pattern has no n to choose", "status": "OK"}),
        ({"load": -5}, {"utilization": None, "least_n": None}),
        (
            {"ex": 8.01},
            blank | {"least_n": None, "status": "Outside the table: ex runs from 2 to 8."},
        ),
        ({"ex": 1.99}, blank),
        ({"ex": None}, blank | {"status": "Type ex as a number."}),
        ({"angle": 61}, blank | {"status": "Outside the table: angle runs from 0 to 60."}),
        ({"angle": -1}, blank),
        ({"angle": "flat"}, blank),
        ({"block": 4}, blank),
        ({"n": 9}, blank),
        ({"n": 1}, blank | {"status": "A single bolt is no group: choose a larger n."}),
        ({"table": "1: another"}, blank),
    ]
    assert cli("build", write("c.toml", CONFIG), "--format", "xlsx").status == 0
    for i, (inputs, _) in enumerate(cases):
        book = openpyxl.load_workbook("output/c.xlsx")
        assert len(book["Lookup"].data_validations.dataValidation) == 3
        for name, value in (USUAL | inputs).items():
            is_choice = name == "table" and isinstance(value, int)
            named(book, f"in_{name}").value = (
                book["Lookup lists"].cell(value, 1).value if is_choice else value
            )
        book.save(f"{i}.xlsx")
    for path, (inputs, expected) in zip(
        libreoffice("xlsx", *(f"{i}.xlsx" for i in range(len(cases)))), cases, strict=True
    ):
        saved = openpyxl.load_workbook(path, data_only=True)
        assert {
            name: named(saved, f"out_{name}").value or None for name in expected
        } == pytest.approx(expected), inputs
        assert not any(
            cell.data_type == "e" for row in saved["Lookup"].iter_rows() for cell in row
        ), inputs
