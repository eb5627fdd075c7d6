"""Abolitz, "Plastic Design of Eccentrically Loaded Fasteners".

His examples are read from charts; the exact figures here are an independent solver's. His slips:
0.67 x 90 is 60, not 62 (example 1); 0.66 x 118.6 is 78, not 77 (example 3); and Table I's formulas
for three bolts lose the square in one column and should have 3/4 in the other.
"""

import math

import numpy as np
import pytest

import tablegen as tg
from tests.helpers import CONNECTIONS, as_json, write

G = tg.BoltGroup
LONG_LINE = tg.Weld([[(0, -6), (0, 6)]])


def exactly(value):
    return pytest.approx(value, abs=1e-6)


def test_two_bolts():
    along, across = (tg.interaction(G.grid(1, 2, pitch=3), angle) for angle in (0, 90))
    assert along.f**2 + along.m**2 == exactly(1)
    assert across.f + across.m == exactly(1)
    assert tg.pure_rotation(G.grid(1, 2, pitch=3)).k == exactly(1 / 4)


def test_three_bolts():
    curve = tg.interaction(G.grid(1, 3, pitch=3))
    assert np.maximum(3 * curve.f - 1, 0) ** 2 / 4 + curve.m**2 == exactly(1)
    assert tg.pure_rotation(G.grid(1, 3, pitch=3)).k == exactly(2 / 9)


def test_a_bolt_at_the_center_carries_less_than_its_strength():
    found = tg.solve(G.grid(1, 3, pitch=3), tg.Load(py=-1, at=(12, 0)), "plastic")
    assert [found.c, *found.center] == exactly([0.5, 0, 0])
    assert found.forces == exactly(np.array([[-1, 0], [0, -0.5], [1, 0]]))


def test_the_diamond():
    curve, corner = tg.interaction(G.circle(4, 6)), math.sqrt(2) / 4
    f, m = curve.f, curve.m
    outside, inside = (2 * f - 1) ** 2 + (2 * m) ** 2, (2 * f) ** 2 + (2 * m - 1) ** 2
    assert np.select(
        [m < corner, f < corner], [outside, inside], (f + m) / (0.5 + 2 * corner)
    ) == exactly(1)
    assert tg.pure_rotation(G.circle(4, 6)).k == exactly(1 / 4)


@pytest.mark.parametrize("n", [4, 5, 11, 12])
def test_pure_moment_of_a_line(n):
    assert tg.pure_rotation(G.grid(1, n, pitch=3)).m0 == exactly((n * n - n % 2) * 3 / 4)


@pytest.mark.parametrize("beta", np.radians([2, 20, 45, 80]))
@pytest.mark.parametrize(("line", "slack"), [(LONG_LINE, 1e-6), (G.grid(1, 1000, pitch=3), 1e-5)])
def test_the_long_line_along_its_length(line, slack, beta):
    f = math.tan(beta) * math.log(1 / math.tan(beta / 2))
    m, pure = (1 - f * math.sin(beta)) / math.cos(beta), tg.pure_rotation(line)
    assert tg.solve(
        line, tg.Load(py=f * pure.f0, m=m * pure.m0), "plastic"
    ).factor == pytest.approx(1, abs=slack)


def test_the_long_line_across_its_length():
    curve = tg.interaction(LONG_LINE, 90, points=31)
    assert curve.f**2 + curve.m == exactly(1)
    assert tg.pure_rotation(LONG_LINE, "elastic").k == exactly(1 / 6)


@pytest.mark.parametrize(
    ("width", "height", "printed"), [(1, 1, 0.27), (1, 2, 0.265), (3.5, 12, 0.259), (1, 500, 0.25)]
)
def test_a_fastened_rectangle(width, height, printed):
    """Equation 3g, on the eight right triangles."""
    betas = math.atan2(width, height), math.atan2(height, width)
    k = sum(1 + math.sin(b) * math.tan(b) * math.log(1 / math.tan(b / 2)) for b in betas) / 12
    assert tg.pure_rotation(tg.Rectangle(width, height)).k == exactly(k)
    assert k == pytest.approx(printed, abs=0.0011)
    assert tg.pure_rotation(tg.Rectangle(width, height), "elastic").k == exactly(1 / 6)


@pytest.mark.parametrize("load", [tg.Load(1, -2, at=(5, 0)), tg.Load(py=1, at=(0.4, 0))])
def test_a_rectangle_is_the_limit_of_a_fine_grid(load):
    grid = G.grid(70, 140, 4 / 70, 4 / 70, strengths=32 / 9800)
    assert tg.solve(tg.Rectangle(4, 8), load, "plastic").factor == pytest.approx(
        tg.solve(grid, load, "plastic").factor, rel=1e-4
    )


@pytest.mark.parametrize(
    ("load", "plastic", "elastic"),
    [(tg.Load(py=-1, at=(9, 0)), 60.182, 46.93), (tg.Load(px=1, at=(0, 9)), 50.727, 34.14)],
)
def test_example_1(load, plastic, elastic):
    line = G.grid(1, 10, pitch=3, strengths=9)
    assert tg.solve(line, load, "plastic").capacity == pytest.approx(plastic, abs=5e-4)
    assert tg.solve(line, load, "elastic").capacity == pytest.approx(elastic, abs=5e-3)


def test_example_2(cli):
    text = (
        "[bolts]\nlines = 2\ngage = 4\nrows = 5\npitch = 3\n[[load]]\npy = -50\nat = [9, 0]\nm = "
        "-150"
    )
    found = as_json(cli("solve", write("two.toml", text), "--json"))
    assert found["cases"][0]["plastic"]["required_strength"] == pytest.approx(15.079, abs=5e-4)
    assert found["pure_rotation"]["diagonal"] == exactly(17)


def test_example_3(cli):
    found = as_json(cli("solve", CONNECTIONS / "unequal-bolts.toml", "--json"))
    pure = found["pure_rotation"]
    assert found["cases"][0]["plastic"]["capacity"] == pytest.approx(78.45508, abs=5e-6)
    assert [*pure["center"], pure["f0"], pure["m0"]] == exactly([0, 0, 118.6, 852.75])


def test_example_4(cli):
    (case,) = as_json(cli("solve", CONNECTIONS / "weld-rectangle.toml", "--json"))["cases"]
    assert [case["plastic"]["capacity"], case["elastic"]["capacity"]] == pytest.approx(
        [453.2738, 347.5617], abs=5e-5
    )
    assert "full ductility" in case["plastic"]["note"]


def test_four_bolts_turn_about_the_crossing_of_the_diagonals():
    assert tg.pure_rotation(G([(-1, -1), (7, 7), (3, -3), (-2, 2)])).center == exactly((0, 0))


def test_the_ic_method_is_not_applied_to_an_area():
    with pytest.raises(tg.InputError, match="for bolts and welds"):
        tg.solve(tg.Rectangle(3, 4), tg.Load(m=1))
