import numpy as np
import pytest

import tablegen as tg
from tablegen.model.pattern import distinct_orientations
from tests.helpers import ELL

G = tg.BoltGroup


def points(group):
    return sorted(map(tuple, group.xy.round(9).tolist()))


def test_patterns_are_where_their_names_say():
    assert points(G.grid(2, 2, 5.5, 3)) == [(-2.75, -1.5), (-2.75, 1.5), (2.75, -1.5), (2.75, 1.5)]
    assert points(G.staggered(2, 2, 2, 4)) == [(-1, -3), (-1, 1), (1, -1), (1, 3)]
    assert points(G.staggered(2, 1, 2, stagger=1)) == [(-1, -0.5), (1, 0.5)]
    assert points(G.circle(4, 10)) == [(-5, 0), (0, -5), (0, 5), (5, 0)]
    assert G.circle(3, 10, start_angle=90).xy[0].tolist() == [0, 5]
    assert points(G.spaced([3, 5.5, 3])) == [(-5.75, 0), (-2.75, 0), (2.75, 0), (5.75, 0)]
    assert points(G.spaced(pitches=[1, 4])) == [(0, -2), (0, -1), (0, 3)]
    assert set(points(G.grid(3, 3, 2, 2))) - set(points(G.hollow(3, 3, 2, 2))) == {(0, 0)}


def test_centroid_weighs_the_bolts():
    assert G([(0, 0), (4, 0)], [1, 3]).centroid == (3, 0)


def test_a_group_is_frozen_and_leaves_its_input_alone():
    xy = np.array(ELL, dtype=float)
    group = G(xy)
    xy[0] = 99
    assert group.xy[0].tolist() == [0, 0]
    with pytest.raises(ValueError, match="read-only"):
        group.xy[0] = 1


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: G([(0, 0)]), "single bolt"),
        (lambda: G.grid(1, 1), "single bolt"),
        (lambda: G([(0, 0), (1, 2), (1, 2)]), "bolts 2 and 3 coincide"),
        (lambda: G([(0, 0), (0, 0)]), "coincide"),
        (lambda: G([(0, 0), (1, np.nan)]), "finite"),
        (lambda: G([(0, 0), (1,)]), "must be numbers"),
        (lambda: G([(0, 0, 0), (1, 1, 1)]), "pairs"),
        (lambda: G(ELL, [1, 2]), "2 strengths for 5 bolts"),
        (lambda: G(ELL, 0), "greater than zero"),
        (lambda: G.grid(2, 2, 0, 3), "gage"),
        (lambda: G.grid(2.5, 2, 3, 3), "whole number"),
        (lambda: G.grid(10**6, 10**6, 3, 3), "limit of 10,000"),
        (lambda: tg.Load(px=np.inf), "finite"),
        (lambda: tg.Load(at=3), "point"),
        (lambda: tg.Weld([[(0, 0), (0, 4)], [(0, 6), (0, 3)]]), "overlap by 1"),
        (lambda: tg.Weld([[(1, 1), (1, 1)]]), "no length"),
    ],
)
def test_bad_values_get_a_clear_error(make, words):
    with pytest.raises(tg.InputError, match=words):
        make()


def test_loads_add():
    total = sum([tg.Load(py=-2, at=(3, 0)), tg.Load(px=1, at=(0, 5)), tg.Load(m=4)])
    assert (total.px, total.py, total.moment_about((0, 0))) == (1, -2, -6 - 5 + 4)


def test_opposite_forces_leave_a_pure_couple():
    couple = tg.Load.polar(10, 30, at=(0, 1)) + tg.Load.polar(10, 210)
    assert couple.force == 0
    assert couple.m == pytest.approx(-10 * 3**0.5 / 2)


def test_symmetry_leaves_fewer_orientations():
    groups = G.grid(2, 3, 3, 3), G.circle(6, 9), G.staggered(2, 3, 3, 3), G.circle(3, 9), G(ELL)
    assert [len(distinct_orientations(group)) for group in groups] == [1, 1, 2, 2, 4]
