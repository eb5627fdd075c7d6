import math

import pytest

import tablegen as tg

AREA = math.pi * 0.75**2 / 4
GRID = tg.BoltGroup.grid(1, 4, pitch=3)


def strength(design="LRFD", group=None, **keys):
    return tg.bolt_strength(tg.Bolt(**{"grade": "A325-N", "diameter": "3/4"} | keys), design, group)


def test_published_values():
    found = strength().value, strength("ASD").value, strength(diameter=0.875).value
    assert found == pytest.approx([17.9, 11.9, 24.3], abs=0.06)
    assert strength(slip="A").value == pytest.approx(9.49, abs=0.005)


@pytest.mark.parametrize(
    ("names", "ksi", "mpa"),
    [
        (["A307"], (27, 27), (190, 190)),
        (
            [
                "Group 120",
                "A325",
                "F1852",
                "Group A",
                "A354 Gr. BC",
                "ASTM F3125 Grade A325",
                "a325",
            ],
            (54, 68),
            (370, 470),
        ),
        (["Group 144", "F3148"], (65, 81), (450, 560)),
        (["group150", "A490", "F2280", "Group B", "A354-BD"], (68, 84), (470, 580)),
        (["Group 200", "F3043", "F3111", "Group C"], (90, 113), (620, 780)),
    ],
)
def test_every_group_by_every_name(names, ksi, mpa):
    for name in names:
        for threads, inch, metric in zip("NX", ksi, mpa, strict=True):
            grade = f"{name}-{threads}"
            assert strength(grade=grade, diameter=1, planes=2).value == pytest.approx(
                0.75 * inch * math.pi / 2
            )
            assert strength("ASD", grade=grade, diameter=25.4, units="mm").value == pytest.approx(
                metric * math.pi * 25.4**2 / 8000
            )


@pytest.mark.parametrize(
    ("hole", "phi", "omega"),
    [
        ("standard", 1, 1.5),
        ("short-slot-transverse", 1, 1.5),
        ("oversized", 0.85, 1.76),
        ("short-slot-parallel", 0.85, 1.76),
        ("long-slot", 0.7, 2.14),
    ],
)
def test_slip(hole, phi, omega):
    keys = {"slip": "B", "hole": hole, "fillers": 2, "planes": 2}
    nominal = 0.5 * 1.13 * 0.85 * 28 * 2
    assert strength(**keys).checked["slip"] == pytest.approx(phi * nominal)
    assert strength("ASD", **keys).checked["slip"] == pytest.approx(nominal / omega)


def test_pretension_crosses_between_units():
    assert strength(slip="A", diameter="M20", units="mm").value == pytest.approx(0.339 * 142)
    assert strength(slip="A", diameter="M20").value == pytest.approx(0.339 * 142 / 4.448222)
    assert strength(slip="A", diameter="3/4 in", units="mm").value == pytest.approx(
        0.339 * 28 * 4.448222
    )


def test_the_smallest_metric_bolt_and_the_odd_slot():
    assert strength(slip="A", diameter="M12", units="mm").value == pytest.approx(0.339 * 49)
    kinds = "standard", "oversized", "short-slot-parallel", "long-slot"
    m12, m27 = (tg.Bolt(grade="A325", diameter=size, units="mm") for size in ("M12", "M27"))
    assert [m12.nominal_hole(kind) for kind in kinds] == [14, 16, 18, 30]
    assert m27.nominal_hole("long-slot") == 67


def test_the_least_limit_state_governs_and_is_named():
    def governing(thickness, edge, group=GRID):
        found = strength(group=group, ply=tg.Ply(thickness, 58, edge))
        return found.limit_state, found.value

    assert governing(1, 3) == ("bolt shear", pytest.approx(0.75 * 54 * AREA))
    assert governing(0.1875, 3) == ("bearing", pytest.approx(0.75 * 2.4 * 0.75 * 0.1875 * 58))
    assert governing(0.25, 1.25) == (
        "tearout",
        pytest.approx(0.75 * 1.2 * (1.25 - 13 / 32) * 0.25 * 58),
    )
    tight = tg.BoltGroup.grid(1, 4, pitch=2)
    assert governing(0.25, 3, tight) == (
        "tearout",
        pytest.approx(0.75 * 1.2 * (2 - 13 / 16) * 0.25 * 58),
    )
    assert "tearout to an edge" in strength(group=GRID, ply=tg.Ply(1, 58)).unchecked
    assert "bearing and tearout" in strength().unchecked


def test_long_end_loaded_joints():
    long = tg.BoltGroup.grid(1, 14, pitch=3)
    assert strength(group=long, end_loaded=True).value == pytest.approx(0.833 * 0.75 * 54 * AREA)
    assert strength(group=GRID, end_loaded=True).value == pytest.approx(0.75 * 54 * AREA)
    assert any("38 in." in name for name in strength(group=long).unchecked)


def test_close_spacing_draws_a_warning():
    with pytest.warns(tg.DesignWarning, match="2-2/3"):
        strength(group=tg.BoltGroup.grid(1, 2, pitch=1.9))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"grade": "A307", "slip": "A"}, "cannot be slip-critical"),
        ({"grade": "Group 200-N", "slip": "A"}, "no pretension"),
        ({"grade": "A325-SC"}, "Add `slip"),
        ({"grade": "A235-N"}, "Use one of: A307, Group 120"),
        ({"hole": "oversized"}, "slip-critical"),
        ({"diameter": 20}, "no bolt has the diameter"),
        ({"diameter": 0.75, "units": "mm"}, "no bolt has the diameter"),
        ({"diameter": None}, "needs a `diameter`"),
        ({"strength": 18}, "not both"),
        ({"ply": tg.Ply(1, 58, 0.3)}, "within the hole"),
        ({"ply": tg.Ply(1, 58), "tearout": "along-force"}, "needs both the group and the load"),
        ({"group": tg.BoltGroup.grid(1, 2, pitch=0.5)}, "overlap"),
    ],
)
def test_impossible_bolts_are_refused(keys, words):
    with pytest.raises(tg.InputError, match=words):
        strength(**keys)
