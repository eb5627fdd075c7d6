"""What every kind shares: the beam's shear, its copes, and its support."""

import math

import pytest

import tablegen as tg
from tablegen.aisc.beams import shapes_named
from tablegen.connection.file import read_connection
from tests.helpers import clip_file, multiplies_out, tab_file

both_kinds = pytest.mark.parametrize("make", [tab_file, clip_file])
TOP = {"depth": 2, "length": 4, "top_bolt": 3.5}
BOTTOM = {"bottom_depth": 3, "bottom_length": 6}


def check(file, name):
    return next(one for one in multiplies_out(file)["checks"] if one["name"] == name)


@both_kinds
@pytest.mark.parametrize(
    ("beam", "printed"),
    [("W16x26", 106), ("W18x35", 159), ("W24x55", 252), ("W12x14", 64.3)],  # Table 3-2
)
def test_the_beams_shear_by_chapter_g(make, beam, printed):
    assert check(make(rows=3, beam=beam), "beam shear")["strength"] == pytest.approx(
        printed, rel=0.005
    )


def test_a_slender_built_up_web():
    girder = {"d": 48, "bf": 14, "tf": 1, "tw": 0.3125, "T": 45}
    cv1 = 1.10 * math.sqrt(5.34 * 29_000 / 50) / (46 / 0.3125)
    found = check(tab_file(rows=9, beam=girder), "beam shear")
    assert found["strength"] == pytest.approx(0.9 * 0.6 * 50 * 48 * 0.3125 * cv1)


@pytest.mark.parametrize(
    ("beam", "girder", "keys", "cope"),
    [
        # A W21x62 has bf = 8.24, tw = 0.4 and k = 1.31; and a W16x50 has k = 1.34.
        ("W16x50", "W21x62", {}, {"depth": 1.5, "length": 4, "top_bolt": 3}),
        (
            "W16x50",
            "W21x62",
            {"least_depth": 2, "clearance": 1},
            {"depth": 2, "length": 4.5, "top_bolt": 3.25},
        ),
        (
            "W21x62",
            "W21x62",
            {},
            {"depth": 1.5, "length": 4, "top_bolt": 3, "bottom_depth": 1.5, "bottom_length": 4},
        ),
        (
            "W24x55",
            "W21x62",
            {},
            {"depth": 1.5, "length": 4, "top_bolt": 3, "bottom_depth": 4, "bottom_length": 4},
        ),
    ],
)
@both_kinds
def test_the_standard_cope(make, beam, girder, keys, cope):
    held = {"girder": girder}
    found = multiplies_out(make(beam=beam, cope=keys or "standard", support=held))
    typed = read_connection(make(beam=beam, cope=cope, support=held))
    assert (found.get("tab") or found["clip"])["cope"] == cope
    assert found["dcr"] == pytest.approx(typed.dcr)


def test_a_beam_that_stops_clear_of_its_girder_is_not_coped():
    file = tab_file(a=7, setback=5, cope="standard", support={"girder": "W21x62"}, shear=10)
    found = multiplies_out(file)
    assert (found["tab"]["cope"], found["warnings"]) == (None, [])


@both_kinds
def test_a_bottom_cope_alone_yields_as_a_tee(make):
    found = multiplies_out(
        make(rows=3, beam="W18x50", cope={"bottom_depth": 2, "bottom_length": 9})
    )
    checks = {one["name"]: one for one in found["checks"]}
    assert checks["cope flexure"]["strength"] == pytest.approx(
        0.9 * 50 * 23.4, rel=0.003
    )  # Table 9-2a
    assert not {"web block shear", "web shear rupture"} & checks.keys()


@both_kinds
def test_uplift_turns_a_beam_with_a_bottom_cope_over(make):
    turned = {
        "depth": 3,
        "length": 6,
        "top_bolt": 18 - 3.5 - 9,
        "bottom_depth": 2,
        "bottom_length": 4,
    }
    down, up, over = (
        multiplies_out(make(beam="W18x50", shear=shear, cope=cope))
        for shear, cope in ((30, TOP | BOTTOM), (-30, TOP | BOTTOM), (30, turned))
    )
    ratios = [[one["ratio"] for one in found["checks"]] for found in (down, up, over)]
    assert ratios[1] == pytest.approx(ratios[2]) and ratios[1] != pytest.approx(ratios[0])
    loads = [{"case": "down", "shear": 30}, {"case": "up", "shear": -30}]
    mixed = read_connection(make(beam="W18x50", cope=TOP | BOTTOM) | {"load": loads})
    assert mixed.ratios == pytest.approx({"down": down["dcr"], "up": up["dcr"]})


def test_unequal_copes_are_both_taken_as_the_longer():
    found = check(clip_file(cope=TOP | BOTTOM), "cope flexure")
    assert [found["demand"], found["strength"]] == pytest.approx(
        [30 * 6.5, 0.9 * 50 * 0.355 * 13**2 / 4]
    )


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"support": {"girder": "W21x62"}}, "runs into the girder's top flange"),
        ({"support": {"girder": "W30x99"}, "cope": TOP}, "runs into the girder's top flange"),
        ({"support": {"girder": "W16x31"}, "cope": TOP, "rows": 3}, "girder's bottom flange"),
        ({"support": {"column": "W14x90", "face": "flange"}, "axial": 9}, "bends the support"),
        ({"support": {"hss": "HSS8x8x1/2"}, "axial": 9}, "bends the support"),
        ({"support": {"thickness": 0.5, "fu": 65}, "axial": 9}, "bends the support"),
        (
            {
                "support": {"thickness": 0.174, "fu": 62, "both_faces": False},
                "rows": 2,
                "beam": "W12x19",
                "shear": 20.5,
            },
            "is 1.256",
        ),
        (
            {
                "beam": "W21x44",
                "rows": 3,
                "pitch": 3,
                "lev": 1.7,
                "cope": {"depth": 1.25, "length": 4, "top_bolt": 3},
            },
            "the depth left",
        ),
    ],
)
def test_a_tab_is_warned_of(keys, words):
    keys = {key: value for key, value in keys.items() if key != "pitch"}
    (warning,) = read_connection(tab_file(**{"shear": 10} | keys)).verdict.warnings
    assert words in warning


@pytest.mark.parametrize(
    "keys",
    [
        {"support": {"thickness": 0.35, "fu": 65}, "thickness": 0.375},
        {"support": {"column": "W14x90", "face": "web"}, "axial": 9},
        {"support": {"hss": "HSS203x203x9.5"}},
        {"weld": "1/4"},
        {"bolt": {"hole": "STD"}},
        {"bolt": {"grade": "A325-SC", "slip": "B"}},
    ],
)
def test_an_ordinary_tab_just_runs(keys):
    assert multiplies_out(tab_file(**keys))["warnings"] == []


def test_a_tab_takes_p_and_holes_that_may_deform():
    plain = read_connection(tab_file()).dcr
    assert read_connection(tab_file() | {"load": {"p": 30}}).dcr == plain
    deforming = tab_file(bolt={"deformation_matters": False})
    ratios = [check(file, "bolt bearing")["ratio"] for file in (tab_file(), deforming)]
    assert ratios[1] / ratios[0] == pytest.approx(2.4 / 3)


def test_the_support_takes_the_resultant():
    held = {"column": "W14x90", "face": "web"}
    found = check(tab_file(shear=30, axial=40, support=held), "support shear rupture")
    assert [found["demand"], found["strength"]] == pytest.approx(
        [50, 0.75 * 0.6 * 65 * 11.5 * 0.44]
    )


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"cope": "standard"}, "needs a girder"),
        ({"cope": {"depth": 2, "length": 4}}, "`top_bolt` is missing"),
        ({"cope": {"bottom_depth": 2}}, "`bottom_length` is missing"),
        ({"cope": {"least_depth": 2, "depth": 2}}, "from the girder"),
        ({"cope": "bottom"}, "bottom_depth and bottom_length"),
        ({"support": {"hss": "HSS12x12x3/16"}}, "too slender"),
        ({"support": {"hss": "HSS6.625x0.280"}}, "not a rectangular HSS"),
        ({"support": {"hss": "HSS6x6x3"}}, "not a rectangular HSS"),
        ({"support": {"hss": "HSS8x8x1/2", "both_faces": True}}, "no far face"),
        ({"support": {"column": "W14x90"}}, "go together"),
        ({"support": {"girder": "W21x62", "thickness": 1}}, "give one of"),
        ({"support": {"thickness": 1}}, "`fu` is missing"),
        ({"support": {"girder": "W12x19"}}, "below the flat"),
        ({"support": {"girder": "W36x231"}, "cope": TOP | {"top_bolt": 3.25}}, "top fillet"),
        ({"support": {"column": "W8x31", "face": "web"}}, "too wide to fit"),
        ({"support": {"girder": "W21x62", "far": {"shear": 9, "rows": 2}}}, "is for angles"),
        ({"weld": "1/8"}, "develops the plate"),
        ({"bolt": {"grade": "A325-SC"}}, "needs its class"),
    ],
)
def test_a_tab_is_refused(keys, words):
    with pytest.raises(tg.InputError, match=words):
        read_connection(tab_file(**keys))


def test_families_and_ranges_of_shapes():
    assert shapes_named("w8")[:3] == ["W8X10", "W8X13", "W8X15"]
    assert shapes_named("W12x22 to W12x14") == ["W12X14", "W12X16", "W12X19", "W12X22"]
    assert shapes_named("W8x67 to W10x12") == ["W8X67", "W10X12"]
    assert (len(shapes_named("W410")), len(shapes_named("W"))) == (len(shapes_named("W16")), 289)
    for name in "W13", "W12x15 to W12x35":
        with pytest.raises(tg.InputError, match=r"W12|family"):
            shapes_named(name)
