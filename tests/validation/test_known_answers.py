"""Answers from a separate scipy solver, to the decimals that it printed."""

import csv

import pytest

import tablegen as tg
from tablegen.solvers.bolts import reference
from tests.helpers import DATA

ROWS = list(csv.DictReader((DATA / "known-answers.csv").read_text().splitlines()))


@pytest.mark.parametrize("solver", [tg.coefficient, reference.coefficient])
@pytest.mark.parametrize(
    ("method", "rounding"), [("ic", 1e-9), ("elastic", 1e-9), ("plastic", 1e-7)]
)
def test_known_answers(solver, method, rounding):
    for row in ROWS:
        group = tg.BoltGroup.grid(
            *(float(row[name]) for name in ("lines", "rows", "gage", "pitch"))
        )
        found = solver(group, float(row["ex"]), float(row["angle"]), method)
        assert found == pytest.approx(float(row[method]), rel=1e-9, abs=rounding), row["note"]
