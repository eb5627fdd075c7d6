"""Brandt, "Rapid Determination of Ultimate Strength of Eccentrically Loaded Bolt Groups".

He rounds each step to three decimals before the next, so his figures hold to about one unit.
His slips: a_x in example 1 is written with P_y = +1, and the first shift of example 2 is printed
as +0.357 where its own formula, and table 2.2, have -0.357.
"""

import pytest

import tablegen as tg


def test_example_1():
    found = tg.brandt(tg.BoltGroup.grid(1, 3, pitch=3), tg.Load(py=-1, at=(4, 0)))
    assert [*found.center, found.ce] == pytest.approx([-1.5, 0, 1.342], abs=5e-4)
    assert [step.cu for step in found.steps[:3]] == pytest.approx([1.435, 1.410, 1.402], abs=5e-4)
    assert [step.unbalanced_force for step in found.steps[:2]] == pytest.approx(
        [0.221, 0.091], abs=2e-3
    )
    assert found.steps[0].reactions[2] == pytest.approx([-0.612, 0.306], abs=1e-3)
    assert found.extrapolated == pytest.approx(1.405, abs=1e-3)
    assert found.settled


def test_example_2():
    found = tg.brandt(tg.BoltGroup.grid(2, 3, 6, 3), tg.Load(0.6, -0.8, at=(20, 5)))
    assert found.center == pytest.approx((-0.632, -0.474), abs=5e-4)
    # He prints 0.942 for this quotient of rounded figures; exactly it is 0.9426.
    assert found.ce == pytest.approx(
        93.744 / (19.790 * 5.026), rel=0.0005 / 5.026 + 0.0005 / 19.790
    )
    assert [step.cu for step in found.steps[:2]] == pytest.approx([1.122, 1.105], abs=5e-4)
    assert found.steps[0].unbalanced == pytest.approx((0.128, -0.452), abs=2e-3)
    assert found.steps[1].center == pytest.approx((-0.989, -0.575), abs=2e-3)
    assert found.extrapolated == pytest.approx(1.100, abs=5e-4)
    assert found.c == pytest.approx(1.094934, abs=5e-7)


def test_an_iteration_that_does_not_settle_says_so(cli):
    shown = cli("solve", "--rows", 3, "--pitch", 3, "--ex", 36, "--steps").out
    assert "DOES NOT SETTLE" in shown
    assert "The converged answer is 0.16" in shown  # the Manual prints 0.16


def test_a_concentric_load_has_no_steps():
    found = tg.brandt(tg.BoltGroup.grid(1, 3, pitch=3), tg.Load(py=-1))
    assert (found.center, found.steps, found.ce) == (None, (), pytest.approx(3))
