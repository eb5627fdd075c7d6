"""AISC Design Examples v16, II.C-1 and II.D-1, and the prying of Design Guide 29, example 5.1.

They carry three figures from step to step, so a result holds to about one unit in its last place.
"""

import pytest

import tablegen as tg
from tablegen.rating.brackets.flange import Flange, prying
from tablegen.rating.brackets.joint import BracketJoint

GROUP = tg.BoltGroup.grid(2, 5, 4.5, 3)
BOLT = tg.Bolt(grade="Group 120-N", diameter="7/8")
# Two angles with 4 in. legs on a 1/2 in. gusset, bolted to a narrower column. a and b follow.
COLUMN = {"thickness": 0.64, "fu": 65, "width": 8.08, "stem": 0.37}
ANGLES = tg.Bracket(
    edge=1.5, width=8.5, thickness=0.625, stem=0.5, angles=True, fu=65, case=2, support=COLUMN
)


def test_2c1_lrfd():
    case = tg.solve_bracket(GROUP, BOLT, ANGLES, 106, 6.10, "LRFD").governing
    tc = case.checks["tension with shear"].available
    assert ((case.tensions > 0).sum(), case.arm) == (4, pytest.approx(9))
    assert [case.tension, case.shear / BOLT.area, tc / 0.75 / BOLT.area, tc] == pytest.approx(
        [18.0, 17.6, 77.9, 35.1], abs=0.1
    )
    assert case.checks["prying"].available == pytest.approx(23.1, abs=0.1)
    assert case.checks[case.limit_state].available == pytest.approx(18.7, abs=0.1)
    assert case.limit_state == "prying of the support"


def test_2c1_asd():
    case = tg.solve_bracket(GROUP, BOLT, ANGLES, 70.4, 6.10, "ASD").governing
    assert case.checks["tension with shear"] == pytest.approx((11.9, 23.4), abs=0.1)


def test_2c1_derives_its_own_a_and_b():
    flange = BracketJoint(GROUP, BOLT, ANGLES, "LRFD").flange
    assert [flange.a, flange.b] == pytest.approx([1.79, 1.69], abs=5e-3)


def test_2d1_a_hanger():
    bolt, group = tg.Bolt(grade="Group 120", diameter="3/4"), tg.BoltGroup.grid(2, 2, 3.5, 5)
    tee = tg.Bracket(edge=2, width=6.56, thickness=0.393, stem=0.3, fu=65, tension=60)
    found = tg.solve_bracket(group, bolt, tee, 0, 0, "LRFD")
    assert (found.tributary, found.governing.limit_state) == (4.5, "prying")
    assert found.governing.capacity / 4 == pytest.approx(15.0, abs=0.1)


def test_j3_and_j5():
    def available(check, p, tension, **keys):
        bolt = tg.Bolt(grade="Group 120-N", diameter="3/4", **keys)
        plate = tg.Bracket(edge=1.5, width=9, thickness=1, tension=tension)
        return (
            tg.solve_bracket(tg.BoltGroup.grid(2, 4, 5.5, 3), bolt, plate, p, 0, "LRFD")
            .governing.checks[check]
            .available
        )

    assert available("tension with shear", 8 * 8, 1) == pytest.approx(25.5, abs=0.1)
    assert 8 * available("slip", 54, 72, slip="A") == pytest.approx(54.4, abs=0.1)


@pytest.mark.parametrize(
    ("tension", "a", "b", "p", "t", "tc", "alpha", "q", "available"),
    [
        (35.1, 1.79, 1.69, 3, 0.625, 1.00, 1.45, 0.659, 23.1),
        (24.2, 2.25, 2.25, 3, 0.625, 0.999, 1.35, 0.661, 16.0),
        (24.2, 2.25, 2.53, 4.99, 0.710, 0.832, 0.259, 0.881, 21.3),
    ],
)
def test_prying(tension, a, b, p, t, tc, alpha, q, available):
    found = prying(Flange(a, b, p, t, 65, 7 / 8, 15 / 16), tension, "LRFD")
    assert found.tc == pytest.approx(tc, abs=0.005)
    assert found.alpha == pytest.approx(alpha, abs=0.01)
    assert found.q == pytest.approx(q, abs=0.002)
    assert found.q * tension == pytest.approx(available, abs=0.1)
