"""The geometry of prying, against the closed form of the Manual's Part 9."""

import math

import pytest

import tablegen as tg

BOLT = tg.Bolt(grade="A325-N", diameter="3/4")
GROUP = tg.BoltGroup.grid(2, 2, 4, 4)
TEE = {"edge": 2, "width": 12, "thickness": 0.75, "fu": 65, "stem": 0.5, "tension": 10}


def by_hand(a, b, p, t):
    """The pull that four bolts carry."""
    tension, lever, delta = 0.75 * 90 * math.pi * 0.75**2 / 4, b - 0.375, 1 - 13 / 16 / p
    thick = math.sqrt(4 * tension * lever / (0.9 * p * 65))
    alpha = ((thick / t) ** 2 - 1) / (delta * (1 + lever / (a + 0.375)))
    return 4 * tension * (t / thick) ** 2 * (1 + delta * min(alpha, 1))


def pull(group=GROUP, **keys):
    return tg.solve_bracket(group, BOLT, tg.Bracket(**TEE | keys), 0, 0, "LRFD").governing.capacity


def test_a_counts_up_to_a_quarter_more_than_b():
    assert pull() == pytest.approx(by_hand(1.25 * 1.75, 1.75, 4, 0.75))


def test_a_narrow_support_shortens_a_for_both():
    support = {"thickness": 2, "fu": 65, "width": 6.25, "stem": 0.5}
    assert pull(support=support) == pytest.approx(by_hand(1.125, 1.75, 4, 0.75))
    with pytest.warns(tg.DesignWarning, match="support's side distance, 0.875"):
        pull(support=support | {"width": 5.75})


def test_a_pull_counts_the_flange_at_the_bottom_bolt_too():
    assert pull(edge=1.25, end=2) == pytest.approx(by_hand(1.25 * 1.75, 1.75, 3.25, 0.75))


def test_one_line_of_bolts():
    with pytest.warns(tg.DesignWarning, match="two angles back to back"):
        pull(tg.BoltGroup.grid(1, 2, 0, 4), stem=None, a=1.5, b=2, width=4)


def test_angles_read_back_from_a_table(cli):
    table = TEE | {"lines": 2, "gage": 4, "rows": 2, "pitch": 4, "e": 3, "angles": True}
    table["bolts"] = [{"grade": "A325-N", "diameter": "3/4"}]
    workbook, _, csv, _ = tg.write({"design": "LRFD", "bracket": [table]})
    assert cli("check", workbook, csv).status == 0
