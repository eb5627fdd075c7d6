"""Framing angles: properties, refusals, and what is left out."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tablegen as tg
from tablegen.connection.file import read_connection
from tests.helpers import clip_file, multiplies_out

WELDED_WEB = {"web_leg": {"width": "3.5 in", "weld": "1/4 in"}}
WELDED_SUPPORT = {"support_leg": {"width": "3 in", "weld": "1/4 in"}}
ALL_WELDED = WELDED_WEB | WELDED_SUPPORT | {"rows": None, "lev": None, "length": "10 in"}
ONE = {"count": 1, "support_leg": {"width": "3.5 in", "a": "2 in"}}
COPE = {"depth": "2 in", "length": "4 in", "top_bolt": "3.75 in"}
KINDS = [{}, WELDED_WEB, WELDED_SUPPORT, ALL_WELDED, ONE, ONE | WELDED_SUPPORT]
GIRDER = {"girder": "W21x44"}


def dcr(**keys):
    return read_connection(clip_file(**keys)).dcr


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("more", [{}, {"cope": "standard", "support": GIRDER}])
def test_inches_and_millimeters_agree_and_asd_is_two_thirds(kind, more):
    """370 MPa is 0.6% under 54 ksi, and a hole's 2 mm is 0.4 mm over 1/16 in."""
    metric = multiplies_out(clip_file(units="mm", shear="30 kips", **kind, **more))["dcr"]
    assert metric == pytest.approx(inch := dcr(**kind, **more), rel=0.012)
    assert dcr(design="ASD", **kind, **more) == pytest.approx(1.5 * inch, rel=0.003)


@settings(max_examples=30)
@given(st.sampled_from(KINDS[:2]), st.integers(0, 90), st.integers(1, 60), st.booleans())
def test_a_pull_never_lowers_the_ratio_and_many_loads_rate_as_each_does(kind, shear, pull, slips):
    keys = kind | {"bolt": {"slip": "A"} if slips else {}}
    pulled = multiplies_out(clip_file(shear=shear, axial=pull, **keys))["dcr"]
    alone = dcr(shear=shear + 1e-9, **keys)
    loads = [{"case": "a", "shear": shear + 1e-9}, {"case": "b", "shear": shear, "axial": pull}]
    both = read_connection(clip_file(**keys) | {"load": loads}).ratios
    assert pulled >= alone * (1 - 1e-6)
    assert both == pytest.approx({"a": alone, "b": pulled})


def test_a_pull_lessens_the_slip_resistance():
    found = multiplies_out(clip_file(shear=40, axial=30, bolt={"slip": "A"}))
    ratio = next(one["ratio"] for one in found["checks"] if one["name"] == "slip with tension")
    left = 1 - (30 / ratio) / (1.13 * 28 * 8)  # J3.10, at the load that reaches it
    assert 40 / ratio == pytest.approx(8 * 0.30 * 1.13 * 28 * left)


def test_a_two_sided_support_shares_its_bearing():
    thin = {"thickness": 0.2, "fu": 65}
    bearing = 0.75 * 2.4 * 0.75 * 0.2 * 65  # 17.55 kips, just under a bolt's shear

    def strength(support):
        checks = multiplies_out(clip_file(support=support))["checks"]
        return next(one["strength"] for one in checks if one["name"] == "bolts in the support")

    assert strength(thin | {"both_faces": False}) == pytest.approx(8 * bearing)
    assert strength(thin) == pytest.approx(4 * bearing)
    far = thin | {"far": {"shear": 30, "rows": 3}}
    assert strength(far) == pytest.approx(8 * (bearing - 30 / 6))
    (warning,) = read_connection(clip_file(shear=80, support=thin)).verdict.notes
    assert "If it has only this one" in warning


def test_a_weld_on_a_thin_web_is_scaled_down():
    def on(tw):
        beam = {"d": 18, "bf": 7, "tf": 0.5, "tw": tw, "T": 15}
        checks = multiplies_out(clip_file(beam=beam, **WELDED_WEB))["checks"]
        return next(one["strength"] for one in checks if one["name"] == "weld to the web")

    assert on(0.25) / on(0.5) == pytest.approx(0.25 / (6.19 * 4 / 65), rel=1e-3)


def test_a_stagger_lengthens_the_angles_only_for_their_fit():
    assert dcr(stagger=1.5) == dcr()
    with pytest.raises(tg.InputError, match="do not fit within T"):
        dcr(rows=5, stagger=1.5)


def test_prying_stops_at_the_edge_of_a_columns_flange():
    keys = {"axial": 20, "support": {"column": "W8x31", "face": "flange"}}
    lines = {
        line["symbol"]: line["value"] for line in multiplies_out(clip_file(**keys))["calculation"]
    }
    assert lines["a_p"] == pytest.approx((8 - 5.5) / 2)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"bolt": {"lines": 2, "gage": 3}}, "over one line"),
        ({"web_leg": {"width": 5, "a": 3.5}}, "over 3 in."),
        ({"thickness": 0.75}, "too stiff"),
        (ONE | WELDED_WEB, "one angle that is welded to the web"),
        ({"skew": 10}, "skewed"),
        ({"axial": -5}, "a push on angles"),
        (ONE | {"axial": 5}, "a pull on one angle"),
        (WELDED_SUPPORT | {"axial": 5}, "welded to the support"),
        ({"cope": COPE, "axial": 5}, "a cope with an axial force"),
        ({"axial": 5, "bolt": {"hole": "SSLT"}}, "along the slots"),
        ({"cope": COPE | {"length": 37}}, "over 2 d long"),
        ({"rows": 2, "cope": COPE | {"bottom_depth": 7.5, "bottom_length": 4}}, "over 0.4 d"),
        ({"cope": COPE | {"bottom_depth": 5, "bottom_length": 4}}, "above the bottom cope"),
        ({"cope": COPE | {"top_bolt": 3}}, "start above the flat"),
        ({"count": 3}, "two angles, or one"),
        ({"count": 1}, "Give `a`, from the heel"),
        ({"rows": 1}, "at least two rows"),
        ({"rows": None}, "needs `bolts`"),
        ({"length": 12}, "Remove `length`"),
        (ALL_WELDED | {"length": None}, "need their `length`"),
        (ALL_WELDED | {"cope": COPE}, "placed by `top_angle`"),
        (WELDED_WEB | {"thickness": 0.25}, "too large for the toe"),
        ({"web_leg": {"width": 3.5, "a": 2, "weld": 0.25}}, "one of `a` or `weld`"),
        ({"web_leg": {"width": 2.5, "a": 2.25}}, "leaves no steel"),
        ({"support_leg": {"width": 2.75, "across": 5.5}}, "do not lie within"),
        ({"support": {"hss": "HSS12x12x1/2"}}, "cannot be bolted"),
        ({"support": {"column": "W10x49", "face": "web"}}, "need a width"),
        (
            {"support": {"thickness": 0.2, "fu": 65, "far": {"shear": 200, "rows": 3}}},
            "far beam alone",
        ),
    ],
)
def test_refused(keys, words):
    with pytest.raises(tg.InputError, match=words):
        read_connection(clip_file(**keys))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (ONE | {"thickness": 0.3125}, "at least 0.375 in. thick"),
        (ONE | {"bolt": {"diameter": 1}}, "at least 0.5 in. thick"),
        ({"web_leg": {"width": 3.5, "weld": 0.125}}, "Table J2.4"),
        ({"web_leg": {"width": 3.125, "a": 2.25}}, "web leg's toe"),
        ({"rows": 2}, "under half of the beam's T"),
        ({"axial": 5}, "bends the support"),
        ({"axial": 5, "bolt": {"grade": "A490"}}, "must be pretensioned"),
    ],
)
def test_warned_of(keys, words):
    assert any(words in text for text in read_connection(clip_file(**keys)).verdict.warnings)


def test_the_drawing_dimensions_every_key():
    from tablegen.connection.kinds import report_of

    cope = COPE | {"bottom_depth": 1.5, "bottom_length": 5}
    file = clip_file(rows=3, stagger=1.5, cope=cope, support=GIRDER)
    svg = report_of(read_connection(file)).drawing().as_svg()
    labels = (
        "width 3-1/2,a 2-1/4,width 4,across 5-1/2,t 3/8,lev 1-1/4,2 @ 3,stagger 1-1/2,setback 1/2,"
        "depth 2,cope length 4,top bolt 3-3/4,bottom 1-1/2,bottom length 5"
    )
    assert [label for label in labels.split(",") if f">{label}<" not in svg] == []


def test_one_angles_bolts_are_a_group_at_the_webs_middle():
    one_bolt = 0.75 * 54 * math.pi * 0.75**2 / 4
    c = tg.coefficient(tg.BoltGroup.grid(1, 4, 0, 3), 2 + 0.355 / 2)
    assert dcr(**ONE | {"thickness": 0.5}) == pytest.approx(30 / (c * one_bolt))
