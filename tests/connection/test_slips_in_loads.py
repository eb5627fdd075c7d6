"""A slip in a load is found however the load was typed, and only where it matters."""

import math

import pytest

from tablegen.connection.file import read_connection
from tests.helpers import connection_file, multiplies_out, write

BOLTS = {"grade": "A325-N", "diameter": "3/4", "rows": 4, "pitch": 3}
FILLET = {"size": 0.25, "electrode": "E70"}
ONE_INCH = 0.75 * 0.6 * 70 * 0.707 * 0.25  # kips, along the weld's axis
BOX = FILLET | {"shape": "box-vertical", "length": 4, "kl": 4}


def warnings(*loads, **file):
    return read_connection({"design": "LRFD", "load": list(loads)} | file).verdict.warnings


@pytest.mark.parametrize(
    "load",
    [{"shear": 200, "ex": 0.2}, {"py": -200, "at": [0.2, 0]}, {"py": -200, "at": [0, 0, 0.2]}],
)
def test_an_arm_that_looks_like_meters(load):
    weld = {"shape": "two-vertical", "length": 250, "kl": 12, "size": 6, "electrode": "E70"}
    (warning,) = warnings(load, weld=weld, units="mm")
    assert "If it is in meters, demand / capacity is" in warning
    settled = {"ex": "0.2 mm"} if "ex" in load else {"at": [f"{x} mm" for x in load["at"]]}
    assert warnings(load | settled, weld=weld, units="mm") == []


@pytest.mark.parametrize(
    "loads",
    [
        [{"p": 40, "ex": 4, "m": "120 kip-in"}],
        [{"py": -40, "at": [4, 0], "m": "120 kip-in"}],
        [{"p": 40, "beta": -90, "at": [4, 0]}, {"m": "120 kip-in"}],
    ],
)
def test_a_moment_that_relieves_the_forces_own(loads):
    added = read_connection({"design": "LRFD", "bolts": BOLTS, "load": {"p": 40, "ex": 7}}).dcr
    (warning,) = warnings(*loads, bolts=BOLTS)
    assert f"If it adds to that, demand / capacity is {added:.3f}" in warning
    assert warnings(*loads, bolts=BOLTS | {"rows": 9}) == []
    assert warnings({"py": -40, "at": "centroid", "m": "-40 kip-in"}, bolts=BOLTS) == []


def test_on_a_closed_weld_an_axial_force_may_be_a_pull_and_a_moment_may_bend():
    (warning,) = warnings({"axial": 99.2}, weld=BOX)
    assert f"{99.2 / (16 * ONE_INCH):.2f}" in warning
    (warning,) = warnings(
        {"file": str(write("l.csv", "Mark,Axial (k),ex (in)\nA,99.2,0"))}, weld=BOX
    )
    assert "an axial force as a shear" in warning
    assert warnings({"axial": 99.2}, weld=BOX | {"in_plane": True}) == []
    assert warnings({"axial": 50}, weld=BOX) == warnings({"px": 99.2}, weld=BOX) == []
    (warning,) = warnings({"m": "240 kip-in"}, weld=FILLET | {"shape": "circle", "diameter": 6})
    assert f"{240 / (math.pi * 9 * ONE_INCH):.2f}" in warning


@pytest.mark.parametrize(("load", "increase"), [({"py": -60}, 1), ({"px": 60}, 1.5)])
def test_base_metal_takes_the_manuals_proportion_of_the_weld(load, increase):
    wall = {"thickness": 0.125, "fu": 62, "edge": False, "both_faces": False}
    weld = FILLET | {"shape": "two-vertical", "length": 10, "kl": 4, "part": [wall]}
    found = multiplies_out({"design": "LRFD", "weld": weld, "load": load})
    rupture = increase * 0.75 * 0.6 * 62 * 0.125 * 20  # J4.2, and Eq. 9-6 of the Manual
    assert [found["dcr"], found["cases"][0]["ic"]["capacity"]] == pytest.approx(
        [60 / rupture, rupture]
    )


def test_a_pipe_has_no_edge_and_a_shear_beside_mx_needs_no_arm():
    pipe = FILLET | {"shape": "circle", "diameter": 6, "part": [{"thickness": 0.26, "fu": 60}]}
    assert warnings({"shear": 5, "mx": "60 kip-in"}, weld=pipe) == []


def test_slips_that_hide_behind_another_number():
    bolts = {"grade": "A325-N", "diameter": "M20", "rows": 4, "pitch": 75}
    (warning,) = warnings({"py": -150, "at": [100, 0], "m": 20}, bolts=bolts, units="mm")
    assert "it is in kN-m and it adds to that" in warning
    (warning,) = warnings({"py": -200, "at": [0.25, 100]}, bolts=bolts, units="mm")
    assert "If it is in meters" in warning


def test_a_part_with_no_fu_is_tried_as_ordinary_steel():
    thin = BOX | {"part": [{"thickness": 0.125, "edge": False}]}
    assert "its Fu is 58 ksi" in warnings({"py": -80}, weld=thin)[0]
    assert warnings({"py": -20}, weld=thin) == []


@pytest.mark.parametrize(("thickness", "status"), [(6, 1), ("6 in", 0)])
def test_only_a_numbers_own_unit_answers_for_it(cli, thickness, status):
    ply = {"thickness": thickness, "fu": 58, "edge": 1.5}
    bolts = {"rows": 4, "pitch": 3, "grade": "A325-N", "diameter": 0.75, "ply": [ply]}
    done = cli("solve", connection_file(bolts=bolts, load={"shear": 20, "ex": "6 in"}))
    assert (done.status, "a thickness of 6 in." in done.err) == (status, bool(status))
