"""Slots with a direction, and the end of the average rule."""

import math

import numpy as np
import openpyxl
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import tablegen as tg
from tablegen import solvers
from tablegen.aisc.labels import read_label
from tablegen.connection.file import read_connection
from tablegen.connection.kinds import report_of
from tablegen.model.obstacles import Hole, Obstacles
from tests.helpers import as_json, texts

pytestmark = pytest.mark.filterwarnings("ignore::tablegen.DesignWarning")
LONG = {"grade": "A325-N", "diameter": "3/4", "hole": "long-slot-transverse"}
EDGES = {"top": 1.25, "bottom": 1.25, "right": 2.5}
PLATE = {"side": "supporting", "thickness": 0.25, "fu": 65, "edges": EDGES}
LINE = {"rows": 4, "pitch": 3}


def read(bolts, **load):
    return read_connection({"design": "LRFD", "bolts": LINE | bolts, "load": load})


@pytest.mark.parametrize("slots", [{}, {"slots": "horizontal"}])
def test_a_slot_beside_an_edge_counts_its_width(slots):
    found = read(LONG | {"ply": PLATE} | slots, py=-10)
    one = found.strength_in("1", "ic")
    assert one.checked["tearout"] == pytest.approx(0.75 * (1.25 - 13 / 32) * 0.25 * 65)
    assert found.verdict.warnings == []


def test_a_slot_that_points_at_an_edge_counts_its_length():
    found = read(LONG | {"ply": PLATE | {"edges": {"right": 1.5}}}, py=-10)
    assert found.strength_in("1", "ic").value == pytest.approx(0.75 * (1.5 - 15 / 16) * 0.25 * 65)
    assert "under the 1.5625 of Table J3.4" in found.verdict.notes[0]


def test_long_slots_under_a_moment():
    assert "along their long slots" in read(LONG, p=10, ex=6).verdict.warnings[0]
    assert read(LONG | {"slip": "A"}, p=10, ex=6).verdict.warnings == []


@given(st.floats(0, 360), st.floats(-4, 4), st.floats(2, 4), st.booleans())
def test_a_ray_meets_the_outline_of_a_slot(degrees, x, y, upright):
    """Against marching along the ray. Either bolt may stand anywhere in its slot."""
    hole, at = Hole(0.4, 0.5, 0), np.array([x, y])
    push = np.array([np.cos(np.radians(degrees)), np.sin(np.radians(degrees))])
    steps = np.arange(0, 8, 1e-3)
    off = np.abs(steps[:, None] * push - at)
    depth = 0.4 - np.hypot(np.maximum(off[:, 0] - 1, 0), off[:, 1])
    assume(abs(depth.max()) > 0.01)
    expected = steps[(depth > 0).argmax()] - 0.4 if depth.max() > 0 else np.inf
    if upright:
        hole, at, push = Hole(0.4, 0, 0.5), at[::-1], push[::-1]
    other = Obstacles(*np.array([[0], [0], [1], at[:1], at[1:], [0]]))
    assert solvers.clear_distances(other, hole, push[:, None])[0] == pytest.approx(
        expected, abs=2e-3
    )


def test_a_direction_is_part_of_the_label_only_if_it_is_given():
    labels = [tg.Bolt(**LONG, slots=slots).label for slots in (None, "vertical")]
    assert labels == [
        f"3/4 in. A325-N, long-slot-transverse holes{end}" for end in ("", ", slots vertical")
    ]
    assert read_label(labels[1], "in").slots == "vertical"


AVERAGE = {"grade": "A325-N", "diameter": "3/4", "tearout": "average"}
AVERAGE["ply"] = PLATE | {"edges": EDGES | {"right": 1.125}}


@pytest.mark.parametrize(("ex", "gives_way"), [(4, False), (4.01, True)])
def test_the_average_rule_gives_way_beyond_4_in(ex, gives_way):
    found, along = read(AVERAGE, p=9, ex=ex), read(AVERAGE | {"tearout": "along-force"}, p=9, ex=ex)
    assert (found.dcr == pytest.approx(along.dcr)) == gives_way
    assert ("gives way" in " ".join(report_of(found).understood())) == gives_way


@pytest.mark.parametrize("orientation", ["least", "left-inward"])
def test_a_table_by_the_average_rule_says_so_and_reads_back(cli, orientation):
    table = LINE | {"bolts": [AVERAGE], "ex": [2, 9], "orientation": orientation}
    workbook, csv, _ = tg.write({"design": "LRFD", "table": table})
    assert any("gives way" in text for text in texts(openpyxl.load_workbook(workbook)["Table 1"]))
    assert [cli("check", workbook, csv).status, cli("diff", workbook, csv).status] == [0, 0]
    near = tg.write({"design": "LRFD", "table": table | {"ex": 2, "orientation": "least"}}, "near")
    assert as_json(cli("diff", near[1], csv, "--json"))["removed"] == 0


def test_several_lines_under_a_concentric_load_sum_their_bolts():
    bolts = AVERAGE | {"lines": 2, "gage": 3, "rows": 3}
    shear, edge = 0.75 * 54 * math.pi * 0.75**2 / 4, 0.75 * 1.2 * (1.25 - 13 / 32) * 0.25 * 65
    assert 1 / read(bolts, py=-1).by("elastic").dcr == pytest.approx(4 * shear + 2 * edge)
