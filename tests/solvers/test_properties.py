import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tablegen as tg
from tablegen.solvers.bolts import reference
from tests.helpers import ELL

tenths = st.integers(-200, 200).map(lambda n: n / 10)
points = st.tuples(tenths, tenths)
methods = st.sampled_from(["ic", "elastic", "plastic"])
loads = st.builds(tg.Load, tenths, tenths, tenths, points).filter(lambda load: load.force or load.m)


@st.composite
def groups(draw):
    xy = draw(st.lists(points, min_size=2, max_size=12, unique=True))
    each = st.lists(st.integers(1, 20), min_size=len(xy), max_size=len(xy))
    return tg.BoltGroup(xy, draw(st.none() | each))


@given(groups(), loads, methods)
def test_forces_are_in_equilibrium_and_within_strength(group, load, method):
    found = tg.solve(group, load, method)
    (x, y), (fx, fy), total = group.xy.T, found.forces.T, group.strengths.sum()
    moment = load.m + load.at[0] * load.py - load.at[1] * load.px
    slack = 1e-6 if method == "plastic" else 1e-8
    assert [fx.sum(), fy.sum()] == pytest.approx(
        found.factor * np.array([load.px, load.py]), abs=slack * total
    )
    assert x @ fy - y @ fx == pytest.approx(found.factor * moment, abs=slack * total * 30)
    assert (np.hypot(fx, fy) <= group.strengths * (1 + slack)).all()


@given(groups(), loads, methods)
def test_forces_are_perpendicular_to_the_ray_from_the_center(group, load, method):
    found = tg.solve(group, load, method)
    if found.center is None:
        assert found.forces @ (load.py, -load.px) == pytest.approx(0, abs=1e-9)
    else:
        rays = group.xy - found.center
        assert (rays * found.forces).sum(axis=1) == pytest.approx(0, abs=1e-6 * np.abs(rays).max())


@given(
    groups(),
    loads,
    methods,
    points,
    st.floats(0, 6.3),
    st.booleans(),
    st.integers(-6, 6),
    st.randoms(),
)
def test_moving_turning_mirroring_scaling_and_reordering_change_nothing(
    group, load, method, shift, turn, mirror, power, random
):
    sign, scale = -1 if mirror else 1, 10.0**power
    matrix = np.array([[np.cos(turn), -sign * np.sin(turn)], [np.sin(turn), sign * np.cos(turn)]])
    order = random.sample(range(len(group)), len(group))
    moved = tg.BoltGroup((group.xy[order] @ matrix.T + shift) * scale, group.strengths[order])
    moved_load = tg.Load(
        *matrix @ (load.px, load.py),
        sign * scale * load.m,
        tuple((matrix @ load.at + shift) * scale),
    )
    assert tg.solve(moved, moved_load, method).factor == pytest.approx(
        tg.solve(group, load, method).factor, rel=1e-8
    )


@given(groups(), loads, st.sampled_from(["ic", "ic", "elastic"]))
def test_kernel_agrees_with_scipy(group, load, method):
    assert tg.solve(group, load, method).factor == pytest.approx(
        reference.factor(group, load, method), rel=1e-8
    )


@settings(max_examples=25)
@given(groups(), loads)
def test_plastic_agrees_with_scipy(group, load):
    assert tg.solve(group, load, "plastic").factor == pytest.approx(
        reference.factor(group, load, "plastic"), rel=1e-7
    )


@given(groups(), tenths, st.floats(-1000, 1000))
def test_coefficient_agrees_with_scipy(group, ex, angle):
    assert tg.coefficient(group, ex, angle) == pytest.approx(
        reference.coefficient(group, ex, angle), rel=1e-8
    )


@pytest.mark.parametrize("method", ["ic", "elastic", "plastic"])
def test_a_case_does_not_depend_on_its_neighbors_or_the_threads(method):
    random, group = np.random.default_rng(0), tg.BoltGroup(ELL)
    ex, angle = random.uniform(0, 30, (3, 1, 300)), random.uniform(-90, 90, (150, 1))
    whole = tg.coefficient(group, ex, angle, method, threads=1)
    assert np.array_equal(whole, tg.coefficient(group, ex, angle, method, threads=5))
    for i, j, k in random.integers(whole.shape, size=(40, 3)):
        assert whole[i, j, k] == tg.coefficient(group, ex[i, 0, k], angle[j, 0], method)


def test_broadcasts_like_a_ufunc():
    group = tg.BoltGroup(ELL)
    assert isinstance(tg.coefficient(group, 4, 0), float)
    assert tg.coefficient(group, [[1], [2]], range(3)).shape == (2, 3)
    assert tg.coefficient(group, np.empty((0, 2)), 0).shape == (0, 2)
    with pytest.raises(tg.InputError, match="do not broadcast"):
        tg.coefficient(group, [1, 2], [1, 2, 3])
