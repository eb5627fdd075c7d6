"""We know of no published example of Case I, so it is held to statics and to closed forms."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tablegen as tg
from tests.helpers import CONFIGS, CONNECTIONS, as_json, write

pytestmark = pytest.mark.filterwarnings("ignore::tablegen.DesignWarning")  # of odd geometry

BOLT = tg.Bolt(grade="A325-N", diameter="3/4")
AREA = math.pi * 0.75**2 / 4
GRID = tg.BoltGroup.grid(2, 6, 5.5, 3)
FLANGE = {"edge": 1.5, "width": 10, "thickness": 1}


def solve(p=60, e=6, design="LRFD", group=GRID, bolt=BOLT, **flange):
    return tg.solve_bracket(group, bolt, tg.Bracket(**FLANGE | flange), p, e, design)


@given(
    st.lists(st.floats(2.1, 30), min_size=1, max_size=10), st.floats(0.6, 20), st.floats(0.005, 3)
)
def test_both_cases_are_in_equilibrium_wherever_the_axis_falls(pitches, edge, thickness):
    found = solve(group=tg.BoltGroup.spaced([5.5], pitches), edge=edge, thickness=thickness)
    y = np.tile(edge + np.cumsum([0, *pitches]), 2)
    first, second, width = found.case_1, found.case_2, min(8 * thickness, 10)
    compression = (
        first.tension / AREA * first.depth / (y.max() - first.depth) * width * first.depth / 2
    )
    assert first.tensions.sum() == pytest.approx(compression)
    assert first.tensions @ (y - first.depth / 3) == pytest.approx(60 * 6)
    assert second.tensions @ (y - y[y < y.mean() - 1e-7].mean()) == pytest.approx(60 * 6)


def test_case_1_with_one_row_in_tension_is_a_cracked_beam():
    case = solve(group=tg.BoltGroup.grid(2, 2, 5.5, 19), edge=1).case_1
    rho = 2 * AREA / (8 * 20)
    k = math.sqrt(2 * rho + rho**2) - rho
    assert [case.depth, case.tension] == pytest.approx([20 * k, 360 / (2 * 20 * (1 - k / 3))])


@pytest.mark.parametrize(("rows", "above", "arm"), [(2, 2, 3), (3, 2, 6), (4, 4, 6), (7, 6, 12)])
def test_case_2_with_odd_and_even_rows(rows, above, arm):
    assert solve(group=tg.BoltGroup.grid(2, rows, 5.5, 3)).case_2.tension == pytest.approx(
        360 / (above * arm)
    )


def test_the_example_file(cli):
    found = as_json(cli("solve", CONNECTIONS / "bracket.toml", "--json"))["bracket"]
    first, second = found["case_1"], found["case_2"]
    figures = [
        found["b_eff"],
        first["depth"],
        first["inertia"],
        first["tension"],
        second["tension"],
        first["shear"],
    ]
    assert figures == pytest.approx([8, 2.89767, 399.735, 5.41198, 6.66667, 5], rel=2e-6)
    assert (found["governing_case"], found["prying_checked"]) == (2, False)
    assert (
        "would pass with the prying of any usual" in cli("solve", CONNECTIONS / "bracket.toml").out
    )


def test_the_greatest_load_in_closed_form():
    """Case II: tension is P e / 54 and shear P / 12."""
    tension, shear = 0.75 * 90 * AREA, 0.75 * 54 * AREA
    for e, load, state in (
        (0, 12 * shear, "bolt shear"),
        (6, 1.3 / (6 / 54 / tension + 1 / 12 / shear), "tension with shear"),
        (100, 54 * tension / 100, "tension with shear"),
    ):
        case = solve(e=e).case_2
        assert (case.capacity, case.limit_state) == (pytest.approx(load), state)


@pytest.mark.parametrize(("design", "omega", "factor"), [("LRFD", 1, 1), ("ASD", 1.5, 1.5)])
def test_tension_reduces_slip(design, omega, factor):
    case = solve(design=design, bolt=tg.Bolt(grade="A325-N", diameter="3/4", slip="A")).case_2
    slip, clamp = 0.3 * 1.13 * 28 / omega, 1.13 * 28 / factor
    assert case.checks["slip"].available == pytest.approx(slip * (1 - 60 * 6 / 54 / clamp))
    assert (case.capacity, case.limit_state) == (
        pytest.approx(1 / (1 / 12 / slip + 6 / 54 / clamp)),
        "slip",
    )


def test_a_thin_flange_is_limited_by_its_own_bending():
    """With alpha' above 1, Q Tc = (1 + delta) p Fu t^2 / (4 Omega b'), whatever the bolt."""
    case = solve(design="ASD", thickness=0.375, fu=65, stem=0.5).case_2
    available = (2 - 13 / 16 / 3) * 3 * 65 * 0.375**2 / (4 * 1.67 * (2.5 - 0.375))
    assert (case.capacity, case.limit_state) == (pytest.approx(available * 54 / 6), "prying")
    assert solve(thickness=2, fu=65, stem=0.5).case_2.prying.q == 1


def test_metric_agrees_with_inches():
    bolt, group = tg.Bolt(grade="A325-N", diameter="3/4", units="mm"), tg.BoltGroup(GRID.xy * 25.4)
    metric = solve(
        60,
        152.4,
        group=group,
        bolt=bolt,
        edge=38.1,
        width=254,
        thickness=9.525,
        stem=12.7,
        fu=65 * 6.894757,
    )
    assert metric.governing.capacity == pytest.approx(
        solve(thickness=0.375, stem=0.5, fu=65).governing.capacity * 4.448222
    )


def test_the_chosen_case_sets_the_exit_status(cli):
    text = (
        (CONNECTIONS / "bracket.toml").read_text().replace("p = 60", "p = 160")
    )  # I: 169, II: 155
    assert cli("solve", write("both.toml", text)).status == 1
    assert cli("solve", write("first.toml", text + "case = 1\n")).status == 0
    assert cli("solve", write("far.toml", text.replace("160", "1e5")), "--json").status == 1


def test_a_pull_and_a_support_in_a_table(cli):
    keys = FLANGE | {
        "tension": 40,
        "support": {"thickness": 0.6, "fu": 65, "width": 10, "stem": 0.4},
    }
    table = keys | {"lines": 2, "gage": 5.5, "rows": 6, "pitch": 3, "e": 6, "design": "LRFD"}
    config = {"bracket": table | {"bolts": {"grade": "A325", "diameter": 0.75}}}
    cell = tg.build_brackets(config).iloc[0]
    half = solve(cell.load / 2, **keys | {"tension": 20}).governing
    assert (half.dcr, cell.limit_state) == (pytest.approx(0.5), "prying of the support")
    workbook, *_ = tg.write(config)
    assert as_json(cli("check", workbook, "--json"))["exact"] == 2
    assert cli("diff", workbook, "output/config.csv").status == 0


def test_a_table_holds_what_solve_gives():
    frame = tg.build_brackets(CONFIGS / "brackets.toml")
    cell = frame.query("rows == 6 and pitch == 3 and e == 6").iloc[0]
    single = solve(width=9, thickness=0.75, stem=0.5, fu=65).governing
    assert len(frame) == 9 * 2 * 12 * 2
    assert (cell.load, cell.limit_state, cell.prying) == (
        pytest.approx(single.capacity),
        single.limit_state,
        "checked",
    )


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"width": 6}, "cannot hold"),
        ({"edge": 0.3}, "through the edge"),
        ({"thickness": 0}, "greater than zero"),
        ({"e": -1}, "zero or more"),
        ({"group": tg.BoltGroup.grid(2, 1, 5.5)}, "two rows"),
        ({"fu": 65, "stem": 5}, "puts the holes through the"),
        ({"fu": 65, "a": 4, "b": 2}, "do not fit"),
        ({"fu": 65, "stem": 0.5, "tributary": 4}, "at most the pitch"),
        ({"fu": 65, "stem": 0.5, "group": tg.BoltGroup.grid(3, 3, 3, 3)}, "this group has 3"),
        ({"bolt": tg.Bolt(strength=18)}, "need a grade"),
    ],
)
def test_impossible_geometry(keys, words):
    with pytest.raises(tg.InputError, match=words):
        solve(**keys)
