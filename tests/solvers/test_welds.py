"""The weld kernel, against answers from a separate solver, the scipy solver, and properties."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tablegen as tg
from tablegen.model.load import table_load
from tablegen.model.weld_shapes import SHAPES, WeldPattern, shape_name
from tablegen.solvers.welds import batch, reference
from tests.helpers import DATA

UNIT = 0.6 * 70 * 0.707 / 16
ANSWERS = list(pd.read_csv(DATA / "weld-answers.csv", dtype={"table": str}).itertuples())


@pytest.mark.parametrize("row", ANSWERS, ids=lambda row: f"{row.table}-{row.k}-{row.a}-{row.angle}")
def test_known_answers(row):
    assert tg.weld_coefficient(row.table, row.k, row.a, row.angle) == pytest.approx(row.C, rel=1e-5)
    weld = WeldPattern(shape_name(row.table), row.k).weld(strength=UNIT)
    if row.a:
        found = tg.solve(weld, table_load(row.a, row.angle, centroid=weld.centroid))
        assert found.capacity == pytest.approx(row.C_no_inset, rel=1e-5)


@pytest.mark.parametrize("method", ["ic", "elastic", "plastic"])
def test_every_shape_against_scipy(method):
    random = np.random.default_rng(0)
    for shape in SHAPES:
        k, a, angle = random.uniform((0, 0.02, -90), (2, 3, 90), (2, 3)).T
        exact = [
            reference.coefficient(WeldPattern(shape, k[i]), a[i], angle[i], method) for i in (0, 1)
        ]
        assert tg.weld_coefficient(shape, k, a, angle, method) == pytest.approx(exact, rel=1e-5)


def test_short_welds_far_apart_have_several_roots_at_any_arm():
    weld = tg.Weld([[(39, 0.5), (39, -0.3)], [(15.3, 1.9), (15.3, -1.6)]])
    load = tg.Load(0.68, -0.74, 8.17, at=weld.centroid)
    weakest = reference.factor(weld, load)
    assert reference.factor(weld, load, starts=1) > 1.05 * weakest
    assert tg.solve(weld, load).factor == pytest.approx(weakest, rel=1e-5)


def test_an_l_has_a_second_root_at_a_longer_arm_than_other_shapes():
    weakest = reference.coefficient(WeldPattern("l-top-toward", 0.4), 0.2925, 82.5)
    assert tg.weld_coefficient("8-10", 0.4, 0.2925, 82.5) == pytest.approx(weakest, rel=1e-5)


def test_it_broadcasts_whatever_the_threads():
    cases = (
        "8-10",
        np.linspace(0, 2, 30)[:, None, None],
        np.linspace(0, 3, 60)[:, None],
        np.arange(0, 91, 15),
    )
    one = tg.weld_coefficient(*cases, threads=1)
    assert one.shape == (30, 60, 7)
    assert (one == tg.weld_coefficient(*cases, threads=3)).all()


@settings(max_examples=40)
@given(st.integers(0, 10**6), st.integers(1, 4), st.sampled_from([1, -1]))
def test_equilibrium_and_invariance(seed, count, mirror):
    random = np.random.default_rng(seed)
    ends = random.uniform(-5, 5, (count, 2, 2))
    at = random.uniform(-12, 12, 2)
    force = random.normal(size=2)
    found = tg.solve(tg.Weld(ends), tg.Load(*force, at=at))
    assert found.residual < 1e-4
    turn, scale, shift = random.uniform(0, 7), random.uniform(0.1, 30), random.uniform(-99, 99, 2)
    move = np.array([[np.cos(turn), np.sin(turn)], [-mirror * np.sin(turn), mirror * np.cos(turn)]])
    moved = tg.solve(
        tg.Weld(scale * ends @ move + shift), tg.Load(*force @ move, at=scale * at @ move + shift)
    )
    assert moved.factor == pytest.approx(scale * found.factor, rel=1e-5)
    middle = 0.3 * ends[0, 0] + 0.7 * ends[0, 1]
    split = tg.Weld([(ends[0, 0], middle), (middle, ends[0, 1]), *ends[1:]])
    assert tg.solve(split, tg.Load(*force, at=at)).factor == pytest.approx(found.factor, rel=1e-5)


def test_the_slow_path_and_then_the_named_failure(monkeypatch):
    monkeypatch.setattr(batch, "solve_ic", lambda *arguments: arguments[-1].fill(0))
    assert tg.weld_coefficient("8-8", 0.5, 0.875, 75) == pytest.approx(3.449711, rel=1e-5)
    monkeypatch.setattr(batch, "solve_slowly", lambda *_: (0, np.zeros(3)))
    with pytest.raises(tg.ConvergenceError, match=r"k = 0\.5, a = 2, angle = 15"):
        tg.weld_coefficient("8-8", 0.5, 2, 15)


@pytest.mark.parametrize("arguments", [("8-3", 1, 1), ("8-8", -1, 1), ("8-8", [1, 2], [1, 2, 3])])
def test_bad_input(arguments):
    with pytest.raises(tg.InputError):
        tg.weld_coefficient(*arguments)
