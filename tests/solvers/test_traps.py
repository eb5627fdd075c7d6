"""The places where an IC solver goes wrong. Figures are from an independent scipy solver."""

import numpy as np
import pytest

import tablegen as tg
from tablegen.solvers.benchmark import ANGLES, EX, wide_groups
from tablegen.solvers.bolts import batch, fallback, reference
from tests.helpers import ELL, PEAK

G = tg.BoltGroup
AWKWARD = {
    "two bolts": G.grid(1, 2, 0, 3),
    "odd line": G.grid(1, 5, 0, 3),
    "flat line": G.grid(3, 1, 3),
    "sloping line": G([(i, 2 * i) for i in (0, 1, 3, 7)]),
    "bolt at the centroid": G.grid(3, 3, 3, 3),
    "ell": G(ELL),
    "outlier": G([(0, 0), (0.01, 0), (0, 0.01), (50, 20)]),
    "unequal": G(ELL, [1, 30, 2, 0.2, 5]),
}


def load_for_center(group, center):
    """The load that a chosen center resists, summed directly: its factor is exactly 1."""
    arms = group.xy - center
    distance = np.hypot(*arms.T)
    force = group.strengths * (1 - np.exp(-3.4 * distance / distance.max())) ** 0.55
    per = force / np.where(distance, distance, 1)
    return tg.Load(-per @ arms[:, 1], per @ arms[:, 0], force @ distance, at=tuple(center))


@pytest.mark.parametrize("name", AWKWARD)
@pytest.mark.parametrize("offset", [0, 1e-14, 1e-10, 1e-7, 1e-4, 1e-2])
def test_center_on_or_beside_a_bolt(name, offset):
    group = AWKWARD[name]
    for bolt in group.xy:
        load = load_for_center(group, bolt + offset * np.array([0.6, -0.8]))
        found = tg.solve(group, load)
        assert found.factor == pytest.approx(1, rel=1e-8)
        assert found.center == pytest.approx(bolt, abs=offset + 1e-6)
        assert found.residual < 1e-8


@pytest.mark.parametrize("name", AWKWARD)
def test_ex_from_a_millionth_to_a_million(name):
    ex, angles = 10.0 ** np.arange(-6, 7, 2), [0, 33, 89.999, -135, 720.5]
    expected = [[reference.coefficient(AWKWARD[name], e, angle) for angle in angles] for e in ex]
    assert tg.coefficient(AWKWARD[name], ex[:, None], angles) == pytest.approx(
        np.array(expected), rel=1e-8, abs=0
    )


@pytest.mark.parametrize("name", AWKWARD)
def test_concentric_load_gets_the_limit(name):
    group = AWKWARD[name]
    found = tg.solve(group, tg.Load(3, -4, at=group.centroid))
    assert found.c == pytest.approx(PEAK * len(group), rel=1e-9)
    assert found.center is None
    assert tg.coefficient(group, [0, 1e6], [17, 90]) == pytest.approx(PEAK * len(group), rel=1e-9)


def test_clustered_bolts_of_very_unequal_strength():
    """The group is then far weaker than its bolts, which magnifies the error of the last step."""
    random = np.random.default_rng(0)
    for _ in range(150):
        xy = random.normal(size=(3, 2)) * 10 ** random.uniform(-4, 1, (3, 1))
        group = G(xy, 10 ** random.uniform(-2.9, 2.9, 3))
        centers = xy[0] + random.normal(size=(64, 2)) * 10 ** random.uniform(-6, 0, (64, 1))
        loads, arrays = [load_for_center(group, center) for center in centers], batch.prepare(group)
        rows = [(w.px, w.py, w.moment_about(group.centroid) / arrays.radius) for w in loads]
        factors = batch.run(arrays, np.transpose(rows).copy(), 64, "ic").factors
        assert factors * group.mean_strength == pytest.approx(1, rel=1e-8)


def test_one_bolt_that_dominates_needs_no_slow_path():
    """The corrected start turns such a group too far, and Newton's method can cycle from there."""
    group = G([(0, 0), (3, 0)], [1000, 1])
    arrays, ex = batch.prepare(group), -np.geomspace(1e-4, 10, 1024)
    loads = batch.cell_loads(ex, np.zeros(1), ex.shape, arrays.radius)
    assert batch.run(arrays, loads, len(ex), "ic").slow == 0


def test_wide_sweep_has_no_mirrored_root_and_keeps_the_bounds():
    for group in wide_groups():
        ic, elastic, plastic = (
            tg.coefficient(group, EX, ANGLES, m) for m in ("ic", "elastic", "plastic")
        )
        assert (ic >= PEAK * elastic * (1 - 1e-8)).all()
        assert (ic <= PEAK * plastic * (1 + 1e-8)).all()
        assert (np.diff(ic, axis=0) < 0).all()


def test_farthest_bolt_changes_at_a_tie():
    """Either side of 0 degrees a different corner is farthest, and C has a kink."""
    group = G.grid(2, 5, 5.5, 3)
    for angle in 0, 1e-9, -1e-7, 1e-5, -1e-3:
        assert tg.coefficient(group, 6, angle) == pytest.approx(
            reference.coefficient(group, 6, angle), rel=1e-8
        )


def test_pure_moment_is_not_about_the_centroid():
    found = tg.solve(G(ELL), tg.Load(m=-7))
    assert found.c == pytest.approx(14.869181, abs=5e-7)
    assert found.center != pytest.approx((1.8, 1.8), abs=0.1)


def test_orientation_matters():
    assert tg.coefficient(G(ELL), 6, [45, -45]) == pytest.approx([2.461717, 2.525449], abs=5e-7)


def test_c_is_not_monotonic_in_the_angle_and_can_be_below_elastic():
    level, leaning, flat = tg.coefficient(G.grid(1, 12, 0, 3), 4, [0, 45, 89])
    assert leaning < level < flat
    assert tg.coefficient(G.grid(1, 2, 0, 3), 7, 28) < tg.coefficient(
        G.grid(1, 2, 0, 3), 7, 28, "elastic"
    )


def test_elastic_signs_on_an_unsymmetric_group():
    group = G([(x, y) for x in (0, 3, 6) for y in (0, 3, 6, 9)][:-1])
    load = tg.Load(10, -2, at=(-5, 0))
    assert tg.solve(group, load).c == pytest.approx(5.381554, abs=5e-7)
    assert tg.solve(group, load, "elastic").c == pytest.approx(4.136480, abs=5e-7)


def test_far_from_the_origin():
    far = G(np.add(ELL, (1e12, -3e11)))
    near = reference.factor(G(ELL), tg.Load(1, -2, at=(8, 0)))
    assert tg.solve(far, tg.Load(1, -2, at=(1e12 + 8, -3e11))).factor == pytest.approx(
        near, rel=1e-8
    )
    assert tg.coefficient(far, 6, 45) == pytest.approx(2.461717, abs=5e-7)


def test_the_largest_group():
    group = G.grid(100, 100, 3, 3)
    assert tg.coefficient(group, 90, 20) == pytest.approx(
        reference.coefficient(group, 90, 20), rel=1e-8
    )


@pytest.mark.parametrize(
    "bad", [np.nan, np.inf, [1, -np.inf], "4", None, 1j, np.ma.masked_equal([1, 2], 2)]
)
def test_what_is_not_a_finite_number_never_reaches_the_kernel(bad):
    for ex, angle in (bad, 0), (4, bad):
        with pytest.raises(tg.InputError):
            tg.coefficient(G(ELL), ex, angle)


def test_zero_load_and_unknown_method():
    with pytest.raises(tg.InputError, match="load is zero"):
        tg.solve(G(ELL), tg.Load(at=(4, 0)))
    with pytest.raises(tg.InputError, match="Use one of: ic, elastic, plastic"):
        tg.coefficient(G(ELL), 4, 0, "elastik")


@pytest.fixture
def stuck_kernel(monkeypatch):
    monkeypatch.setattr(batch, "solve_ic", lambda *arguments: arguments[-1].fill(0))


@pytest.mark.parametrize("name", AWKWARD)
def test_slow_path_solves_what_the_kernel_leaves(name, stuck_kernel):
    group, ex = AWKWARD[name], [1e-6, 3, 1e5]
    assert tg.coefficient(group, ex, 28) == pytest.approx(
        [reference.coefficient(group, e, 28) for e in ex], rel=1e-8, abs=0
    )
    on_a_bolt = tg.solve(group, load_for_center(group, group.xy[1]))
    assert on_a_bolt.factor == pytest.approx(1, rel=1e-8)
    assert on_a_bolt.residual < 1e-8


def test_no_solution_stops_the_run_and_names_the_case(stuck_kernel, monkeypatch, cli):
    monkeypatch.setattr(fallback, "MOST_STEPS", 0)
    with pytest.raises(tg.ConvergenceError, match="5 bolts at ex = 6, angle = 45"):
        tg.coefficient(G(ELL), 6, 45)
    stopped = cli("build")
    assert stopped.status == 3
    assert "Pattern 7-6" in stopped.err
