"""Inputs that once got an OK they did not deserve. Figures are from an independent calculation."""

import math
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tablegen as tg
from tablegen.connection.file import read_connection
from tests.helpers import as_json, connection_file, one_table, write

A325 = {"grade": "A325-N", "diameter": "3/4"}
LINE = {"rows": 4, "pitch": 3} | A325
METRIC = {"rows": 4, "pitch": 80, "grade": "A325M-N", "diameter": "M20"}
TEE = {"p": 20, "e": 9, "edge": 1.5, "width": 8.5, "thickness": 0.5, "fu": 65, "stem": 0.375}
TEE_BOLTS = A325 | {"lines": 2, "gage": 5.5, "rows": 2, "pitch": 6}
DIAGONAL = [[2.1213 * i] * 2 for i in range(17)]
DOWN = {"p": 30, "ex": 3}


def solve(cli, bolts, *loads, **more):
    return cli("solve", connection_file(bolts=bolts, load=list(loads) or None, **more), "--json")


@pytest.mark.parametrize(
    ("bolts", "load", "units", "dcr"),
    [
        (
            {"xy": DIAGONAL, "grade": "A325-N", "diameter": "7/8", "end_loaded": True},
            {"p": 380, "beta": 45, "at": "centroid"},
            "in",
            1.123,
        ),
        (METRIC | {"rows": 13, "end_loaded": True}, {"py": -1050}, "mm", 1.133),
        (
            LINE | {"diameter": "7/8", "slip": "A", "hole_size": "1 1/16"},
            DOWN | {"p": 35},
            "in",
            1.107,
        ),
        (METRIC | {"lines": 2, "gage": 80}, {"py": -200, "m": "-120 kN-m"}, "mm", 2.021),
        (
            LINE
            | {"grade": "A490-X", "diameter": "7/8"}
            | {"ply": {"thickness": "6 mm", "fu": "450 MPa", "edge": "30 mm"}},
            DOWN | {"p": 90},
            "in",
            3.236,
        ),
    ],
)
def test_overloaded(cli, bolts, load, units, dcr):
    solved = solve(cli, bolts, load, units=units)
    assert (solved.status, as_json(solved)["dcr"]) == (1, pytest.approx(dcr, abs=5e-4))


def test_prying_at_an_end_row(cli):
    found = as_json(solve(cli, TEE_BOLTS, bracket=TEE))
    assert (found["dcr"], found["bracket"]["tributary"]) == (pytest.approx(1.096, abs=5e-4), 4.5)
    assert "p = 4.500 in." in found["verdict"]
    assert as_json(solve(cli, TEE_BOLTS, bracket=TEE | {"end": 2}))["bracket"]["tributary"] == 5


def test_a_long_joint_is_measured_along_each_load(cli):
    def strength(angle):
        bolts = [A325 | {"end_loaded": True}]
        config = one_table(lines=14, rows=1, angle=angle, bolts=bolts, design="LRFD")
        return tg.build(config).bolt_strength.tolist()

    assert strength([0, 75, 80]) == pytest.approx([17.892, 17.892, 14.904], abs=1e-3)


def test_a_slot_is_normal_to_no_moment(cli):
    slots = LINE | {"hole": "short-slot-transverse", "slip": "A"}
    strengths = [as_json(solve(cli, slots, load))["bolt"]["strength"] for load in (DOWN, {"m": 99})]
    assert strengths == pytest.approx([9.49, 8.07], abs=5e-3)


def test_slots_in_a_table_of_several_angles():
    bolts = [A325 | {"hole": "short-slot-transverse"}]
    with pytest.warns(tg.DesignWarning, match="only where the slots are normal"):
        tg.build(one_table(angle=[0, 15], bolts=bolts, design="LRFD"))


def ply(**keys):
    return LINE | {"ply": {"thickness": 0.5, "fu": 65} | keys}


WELD = {"shape": "8-8", "length": 4, "k": 3, "size": 0.25, "electrode": "E70"}
LIGHT = {"p": 10, "ex": 3}


@pytest.mark.parametrize(
    ("status", "bolts", "load", "more", "words"),
    [
        ("not ok", ply(edge=0.625), LIGHT, {}, "under one diameter (J3.5)"),
        (
            "not ok",
            LINE | {"diameter": 1, "hole": "long-slot", "slip": "A"},
            DOWN,
            {},
            "0.5 between holes",
        ),
        (
            "not ok",
            TEE_BOLTS | {"grade": "A490", "pretensioned": False},
            None,
            {"bracket": TEE | {"p": 9}},
            "must be pretensioned",
        ),
        ("open", ply(edge=35), DOWN, {}, "Is it in millimeters?"),
        ("open", ply(thickness=10), DOWN, {}, "Is it in millimeters?"),
        ("open", LINE | {"lines": 2, "gage": 140}, DOWN, {}, "187 diameters"),
        ("open", LINE | {"rows": 14}, DOWN | {"p": 220}, {}, "Add `end_loaded"),
        ("open", LINE | {"planes": 4}, DOWN | {"p": 90}, {}, "4 shear planes"),
        (
            "open",
            LINE | {"grade": "A307", "hole": "short-slot-transverse"},
            LIGHT,
            {},
            "high-strength",
        ),
        ("open", {"rows": 4, "pitch": 3, "strength": 17900}, DOWN, {}, "kN or pounds"),
        ("open", METRIC, {"py": -200, "m": -120}, {"units": "mm"}, 'Write `m = "-120 kN-m"'),
        ("open", METRIC, {"p": 200, "ex": 0.15}, {"units": "mm"}, "If it is in meters"),
        ("open", LINE, {"p": 60, "beta": -1.571, "at": [3, 0]}, {}, '"-1.571 rad"'),
        ("open", LINE, {"p": 60, "ex": 3, "angle": 90}, {}, "passes through the centroid"),
        ("open", LINE, DOWN | {"m": "190 kip-in"}, {}, "Check its sign"),
        ("open", TEE_BOLTS, None, {"bracket": TEE | {"tributary": 6}}, "over the 4.5"),
        (
            "open",
            TEE_BOLTS,
            None,
            {"bracket": TEE | {"p": 0, "tension": 9}},
            "`e` is the arm of `p`",
        ),
        ("open", None, DOWN | {"p": 70}, {"weld": WELD}, "`k = 3` is a ratio, so kl is 12 in."),
        (
            "open",
            TEE_BOLTS | {"grade": "A490"},
            None,
            {"bracket": TEE | {"p": 9}},
            "must be pretensioned",
        ),
        (
            "open",
            None,
            {"m": "900 kN-m"},
            {"units": "mm", "area": {"width": 99, "height": 99, "strength": 9}},
            "kN/mm2",
        ),
        ("ok", ply(edge=1) | {"hole": "oversized", "slip": "A"}, LIGHT, {}, "1.0625 of Table J3.4"),
        (
            "ok",
            LINE | {"hole": "long-slot", "slip": "A", "hole_size": 0.8125},
            LIGHT,
            {},
            "its width",
        ),
        ("ok", LINE | {"grade": "Group C", "diameter": 1, "slip": "A"}, DOWN, {}, "Grade 2"),
        ("ok", LINE, {"p": 30, "beta": -1.571, "at": [3, 0]}, {}, '"-1.571 rad"'),
        ("ok", LINE, DOWN | {"angle": 90}, {}, "passes through the centroid"),
    ],
)
def test_each_doubt_is_a_limit_a_question_or_a_note(cli, status, bolts, load, more, words):
    done = solve(cli, bolts, *filter(None, [load]), **more)
    found = as_json(done)
    assert (found["status"], done.status) == (status, status != "ok")
    assert found["verdict"].startswith(f"{status.upper()} for ")
    assert (len(found["warnings"]), len(found["questions"])) == (status != "ok", status == "open")
    assert words in " ".join(found["warnings"] or found["notes"])


def test_a_question_reaches_the_last_line_and_the_banner(cli):
    shown = cli("solve", connection_file(bolts=ply(edge=35), load=DOWN), "--report", "r.html")
    assert shown.err.startswith("question: the edge distance is 47 diameters")
    assert shown.raw.splitlines()[-1].startswith("OPEN for the bolts in shear, with bearing and")
    assert 'class="verdict warned">OPEN for ' in Path("r.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("bolts", "loads", "words"),
    [
        (ply(fu=450), [DOWN], 'fu = "450 MPa"'),
        (LINE | {"hole_size": "15/16"}, [DOWN], "too large for standard holes"),
        (LINE | {"hole_size": 21, "slip": "A"}, [DOWN], "over the longest slot"),
        (LINE | {"grade": "A449"}, [DOWN], "threaded part"),
        (LINE | {"grade": "A354"}, [DOWN], "Use one of"),
        (LINE | {"hole": "short-slot"}, [DOWN], "Use one of: standard"),
        (
            LINE | {"hole": "short-slot-transverse"},
            [DOWN | {"case": "down"}, {"case": "across", "px": 9}],
            "normal to the direction of the load",
        ),
        (LINE, [DOWN | {"angle": 1e16}], "within 1e+15 degrees"),
        (LINE, [DOWN | {"p": "30 kN-m"}], "is a moment. Give a force"),
    ],
)
def test_refused(cli, bolts, loads, words):
    refused = solve(cli, bolts, *loads)
    assert (refused.status, words in refused.err) == (2, True), refused.err


def test_a_config_names_the_other_command(cli):
    assert "`tablegen build`" in cli("solve", write("c.toml", "[[table]]\nrows = 2")).err


def test_dead_and_live_cases_are_not_a_combination(cli):
    found = as_json(solve(cli, LINE, DOWN | {"case": "DL"}, DOWN | {"case": "Live load"}))
    assert "'DL' and 'Live load' are each checked alone" in found["warnings"][0]


def test_an_edge_that_would_swamp_the_rows(cli):
    refused = solve(cli, TEE_BOLTS, bracket=TEE | {"edge": 1e29})
    assert (refused.status, "out of all scale" in refused.err) == (2, True)


def test_an_edge_distance_is_not_lost_beside_a_huge_pitch(cli):
    held = {"thickness": 0.25, "fu": 58, "side": "supporting", "edges": {"bottom": 1.25}}
    bolts = LINE | {"pitch": 1e20, "ply": held, "tearout": "average"}
    (case,) = as_json(solve(cli, bolts, DOWN))["cases"]
    assert case["bolts"][0]["lc"] == pytest.approx(1.25 - 13 / 32)


@pytest.mark.parametrize(("kl", "faces"), [(0, 2), (0.375, 2), (6, 1)])
def test_a_plate_between_two_lines_is_welded_on_both_faces(cli, kl, faces):
    weld = {"shape": "8-4", "length": 12, "kl": kl, "size": "7/16", "electrode": "E70"}
    weld["part"] = {"thickness": 0.375, "fu": 50, "edge": False}
    (factor,) = as_json(solve(cli, None, DOWN, weld=weld))["weld"]["factors"].values()
    assert factor == pytest.approx(0.375 / (faces * 3.09 * 7 / 50), rel=2e-3)  # Manual 9-6, 9-7


def test_an_empty_case_is_listed(cli):
    bolts = A325 | {"lines": 2, "gage": 4, "rows": 2, "pitch": 3}
    loads = {"case": "dead", "py": -20, "m": -60}, {"case": "wind", "py": 0, "m": 0}
    cases = as_json(solve(cli, bolts, *loads))["cases"]
    assert [case["ic"]["dcr"] for case in cases] == pytest.approx([0.519, 0], abs=5e-4)
    assert "wind 0 0 0 0" in cli("solve", "s.toml", "--report", "r.html").out


def test_the_worst_of_unequal_bolts(cli):
    xy = [[10, 20], [13, 20], [10, 23], [10, 27], [16, 20]]
    (case,) = as_json(solve(cli, {"xy": xy, "strength": [9, 9, 18, 18, 30]}, {"m": 300}))["cases"]
    assert (case["worst_elastic_bolt"], round(case["worst_elastic_force"], 2)) == (4, 22.47)


def test_a_concentric_load_that_the_full_bolts_would_carry(cli):
    def verdict(p):
        return as_json(solve(cli, LINE, {"py": -p}))["verdict"]

    assert ['method = "elastic"' in verdict(p) for p in (70, 71, 72)] == [False, True, False]


def test_a_flag_for_each_simple_key(cli):
    flags = (
        "--rows 4 --pitch 3 --ex 3 --grade A325 --diameter 3/4 --design LRFD --slip B --planes 2"
    )
    found = as_json(cli("solve", *flags.split(), "--hole", "oversized", "--fillers", 2, "--json"))
    assert found["bolt"]["strength"] == pytest.approx(0.85 * 0.5 * 1.13 * 0.85 * 28 * 2)


@given(
    st.lists(st.tuples(st.integers(0, 5), st.integers(0, 15)), min_size=2, max_size=8, unique=True),
    st.tuples(st.integers(-60, 60), st.integers(1, 60), st.integers(-300, 300)),
    st.integers(0, 359),
    st.sampled_from([1, -1]),
    st.sampled_from([{}, {"slip": "A"}]),
)
def test_units_turning_and_mirroring_change_no_verdict(places, load, turn, mirror, slip):
    def dcr(xy, px, py, m, units="in", length=float, force=float, moment=float, stress=float):
        plate = {"thickness": length(0.25), "fu": stress(58), "edge": length(1.5)}
        bolts = {"xy": [[length(x), length(y)] for x, y in xy], "ply": plate}
        bolts |= A325 | slip | {"diameter": "3/4 in"}
        given = {"px": force(px), "py": force(py), "m": moment(m), "at": [0, 0]}
        file = {"units": units, "design": "ASD", "bolts": bolts, "load": given}
        return read_connection(file).dcr

    def scaled(factor, unit=""):
        return lambda value: f"{value * factor:.12g} {unit}"

    xy, kip = 3.0 * np.array(places), 4.4482216152605
    plain = dcr(xy, *load)
    metric = scaled(25.4), scaled(kip), scaled(25.4 * kip), scaled(6.894757293)
    mixed = scaled(2.54, "cm"), scaled(1000, "lb"), scaled(0.0254 * kip, "kN-m"), scaled(1e3, "psi")
    assert dcr(xy, *load, "in", *mixed) == pytest.approx(plain, rel=1e-6)
    for scales in metric, mixed:  # 370 MPa is 53.7 ksi, and not 54
        assert dcr(xy, *load, "mm", *scales) == pytest.approx(plain, rel=0.007)
    cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))
    move = np.array([[cos, -sin], [sin, cos]]) @ np.diag([mirror, 1])
    assert dcr(xy @ move.T, *move @ load[:2], mirror * load[2]) == pytest.approx(plain, rel=1e-6)
