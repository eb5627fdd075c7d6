"""Welds that are loaded out of their plane, and round welds."""

import math

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import tablegen as tg
from tablegen.connection.file import read_connection
from tablegen.model.weld_shapes import PER_SIXTEENTH
from tablegen.rating.welds.elastic import Components, forces_at, greatest_force
from tablegen.solvers.welds import law
from tests.helpers import as_json, connection_file, multiplies_out

FILLET = {"size": "1/4", "electrode": "E70"}
ALONG_ITS_AXIS = 0.75 * 0.6 * 70 * 0.707 / 4
PLATE = {"segments": [[[0, -5], [0, 5]], [[0.5, -5], [0.5, 5]]]}
ELL = {"segments": [[[0, 0], [0, 10]], [[0, 10], [6, 10]]]}
RING = {"shape": "circle", "diameter": 10}
OUT = {"py": -40, "at": [0.25, 0, 5]}
SIX = {"px": 2, "py": -12, "pz": 5, "at": [3, 6, 4]}
SIX |= {"mx": "10 kip-in", "my": "-8 kip-in", "m": "15 kip-in"}


def file(weld, *loads, **top):
    return {"design": "LRFD", "weld": FILLET | weld, "load": list(loads), **top}


@pytest.mark.parametrize(
    ("weld", "load", "force"),
    [
        (PLATE, OUT, math.sqrt(40)),
        ({"shape": "8-4", "length": 10, "k": 0}, OUT | {"at": [0, 0, 5]}, math.sqrt(40)),
        (RING, {"m": "300 kip-in"}, 6 / math.pi),
        (RING, {"mx": "300 kip-in"}, 12 / math.pi),
        (RING, {"mx": "180 kip-in", "my": "-240 kip-in"}, 12 / math.pi),
        (RING, {"pz": 10}, 1 / math.pi),
        (ELL, SIX, 2.1350),  # by a separate calculation
    ],
)
def test_known_answers(weld, load, force):
    found = multiplies_out(file(weld, load, method="elastic"))
    assert found["dcr"] == pytest.approx(force / ALONG_ITS_AXIS, rel=2e-4)
    (case,) = found["cases"]
    assert case["weld"]["elastic_force"]["resultant"] == pytest.approx(force, rel=2e-4)
    assert case["weld"]["least_size"] == pytest.approx(found["dcr"] / 4)


sizes = st.integers(-12, 12)
loads = st.builds(tg.Load, sizes, sizes, sizes, st.tuples(sizes, sizes, sizes), sizes, sizes, sizes)


@st.composite
def welds(draw):
    """A chain of lines that runs to the right, and is not straight."""
    heights = draw(st.lists(sizes, min_size=3, max_size=5))
    assume(np.diff(heights, 2).any())
    points = np.column_stack([3 * np.arange(len(heights)), heights])
    return tg.Weld(np.stack([points[:-1], points[1:]], axis=1))


@given(welds(), loads, loads)
def test_the_forces_balance_the_loads(weld, first, second):
    along = 0.5 + np.array([-0.5, 0.5])[:, None, None] / math.sqrt(3)  # Gauss's two points
    places = (weld.segments[:, 0] + along * np.diff(weld.segments, axis=1)[:, 0]).reshape(-1, 2)
    found = forces_at(weld, Components.of(weld, first + second), *(places - weld.centroid).T)
    forces = np.column_stack(found[2:5]) * np.tile(weld.lengths, 2)[:, None] / 2
    carried = forces.sum(axis=0), np.cross(np.pad(places, [(0, 0), (0, 1)]), forces).sum(axis=0)
    applied = np.zeros((2, 3))
    for load in first, second:
        force = load.px, load.py, load.pz
        applied += [force, np.cross((*load.at[:2], load.z), force) + (load.mx, load.my, load.m)]  # noqa: RUF005
    assert np.array(carried) == pytest.approx(applied, abs=1e-8)


@given(welds(), loads, st.integers(1, 359))
def test_turning_about_z_changes_nothing(weld, load, degrees):
    assume(load.size)
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    turn = np.array([[cos, sin], [-sin, cos]])
    force, moment, at = np.array([(load.px, load.py), (load.mx, load.my), load.at[:2]]) @ turn
    turned = tg.Load(*force, load.m, (*at, load.z), load.pz, *moment)
    assert tg.solve(tg.Weld(weld.segments @ turn), turned, "elastic").dcr == pytest.approx(
        tg.solve(weld, load, "elastic").dcr
    )


@given(welds(), sizes, sizes, sizes.filter(bool))
def test_in_the_plane_it_is_the_solvers_elastic_result(weld, px, py, m):
    load = tg.Load(px, py, m, (1, 2, 0))
    assert greatest_force(weld, Components.of(weld, load)).resultant == pytest.approx(
        tg.solve(weld, load, "elastic").dcr
    )


@pytest.mark.parametrize("turned", [False, True])
def test_a_plate_on_edge_has_table_8_4_which_governs_only_if_asked(cli, turned):
    weld, load = PLATE, OUT
    if turned:
        weld = {"segments": np.flip(PLATE["segments"], axis=2).tolist()}
        load = {"px": 40, "at": [0, 0.25, 5]}
    unasked, asked = (multiplies_out(file(weld, load, **top)) for top in ({}, {"method": "ic"}))
    assert [40 / unasked["dcr"], 40 / asked["dcr"]] == pytest.approx([35.2, 68.9], abs=0.05)
    assert (unasked["method"], unasked["cases"][0]["ic"]["dcr"]) == ("elastic", asked["dcr"])
    assert "Table 8-4" in unasked["verdict"]
    flagged = cli("solve", connection_file(**file(weld, load)), "--method", "ic", "--json")
    assert as_json(flagged)["dcr"] == asked["dcr"]


@pytest.mark.parametrize(
    ("weld", "load", "method"),
    [
        (ELL, SIX, "ic"),
        (RING, {"pz": 5}, "ic"),
        (PLATE, OUT | {"px": 1}, "ic"),
        (PLATE, OUT | {"at": [0, 0, 5]}, "ic"),
        ({"shape": "8-4", "length": 10, "kl": 8}, OUT | {"at": [0, 0, 5]}, "ic"),
        (PLATE, OUT, "plastic"),
    ],
)
def test_any_other_method_is_refused(cli, weld, load, method):
    done = cli("solve", connection_file(**file(weld, load, method=method)))
    assert (done.status, "elastic method" in done.err, "s.toml" in done.err) == (2, True, True)


def test_cases_in_the_plane_keep_their_method(cli):
    flat = {"case": "flat", "py": -30, "at": [9, 0]}
    both = file(ELL, flat, SIX | {"case": "tilted"})
    found = multiplies_out(both)
    assert found["dcr"] == read_connection(file(ELL, flat)).dcr
    assert [(case["method"], case["ic"] is None) for case in found["cases"]] == [
        ("ic", False),
        ("elastic", True),
    ]
    assert cli("solve", connection_file(**both), "--report", "r.html", "--steps").status == 0
    assert "in the weld's plane" in cli("solve", "s.toml", "--interaction", "i.csv").err


@pytest.mark.parametrize(
    "segments",
    [
        [[[0, 0], [0, 10]]],
        [[[0, 0], [1.11, 3.33]], [[1.11, 3.33], [3.33, 10]]],
        [[[0, 0], [0, 4]], [[1e-9, 6], [0, 10]]],
    ],
)
def test_a_straight_weld_carries_no_moment_about_its_axis(segments):
    with pytest.raises(tg.InputError, match="one axis"):
        read_connection(file({"segments": segments}, {"my": "5 kip-in"}))


def test_a_straight_weld_bends_the_other_way_and_close_lines_both_ways():
    line = tg.solve(tg.Weld([[[0, 0], [6, 8]]]), tg.Load(mx=-8, my=6), "elastic")
    assert line.dcr == pytest.approx(10 / (10**2 / 6))
    faces = tg.Weld([[[x, 0], [x, 100]] for x in (0, 0.125)])
    assert tg.solve(faces, tg.Load(my=5), "elastic").dcr == pytest.approx(5 / 0.125 / 100)


@pytest.mark.parametrize("more", [{"pz": 1}, {"mx": 1}, {"my": 1}, {"at": [0, 0, 1]}])
def test_nothing_else_drops_a_component(more):
    bolts, load = tg.BoltGroup.grid(1, 3, pitch=3), tg.Load(py=-5, **more)
    bolt = tg.Bolt(grade="A325-N", diameter=0.75)
    grid = {"bolts": {"rows": 3, "pitch": 3}}
    for call in (
        lambda: tg.solve(bolts, load),
        lambda: tg.solve(tg.Rectangle(2, 3), load, "elastic"),
        lambda: tg.solve(tg.Weld(ELL["segments"]), load),
        lambda: tg.brandt(bolts, load),
        lambda: tg.bolt_strength(bolt, "LRFD", bolts, load),
        lambda: read_connection(grid | {"load": {"py": -5} | more}),
        lambda: read_connection({"area": {"width": 2, "height": 3}, "load": {"py": -5} | more}),
    ):
        with pytest.raises(tg.InputError, match=r"out of the .*elastic"):
            call()


def test_the_rules_on_size_and_base_metal_hold():
    part = {"thickness": 0.25, "fu": 58, "both_faces": True}
    thin = read_connection(file(PLATE | {"part": part}, OUT))
    assert thin.dcr == pytest.approx(
        math.sqrt(40) / ALONG_ITS_AXIS * 6.19 * 4 / 58 / 0.25, rel=1e-3
    )
    assert thin.verdict.warnings


@pytest.mark.parametrize("key", ["mx", "my"])
def test_a_bare_moment_is_a_guess(key):
    (warning,) = read_connection(file(RING, {key: 60})).verdict.warnings
    assert f'{key} = "60 kip-ft"' in warning


def test_a_weld_of_a_given_strength():
    found = multiplies_out({"weld": PLATE | {"strength": 8}, "load": OUT})
    assert found["dcr"] == pytest.approx(math.sqrt(40) / 8)


def about_a_center(r, method):
    """The force and the moment on a true circle of diameter 1, which turns about (-r, 0)."""
    turns = (np.arange(40_000) + 0.5) * np.pi / 20_000
    x, y = np.cos(turns) / 2, np.sin(turns) / 2
    slip = np.hypot(y, x + r)
    t = np.degrees(np.arctan2(np.abs(r * y), np.abs(0.25 + r * x)))
    force = {
        "ic": law.resistance(slip / (slip / law.fracture_slip(t)).max(), t),
        "elastic": slip / slip.max(),
        "plastic": 1,
    }[method] / slip
    return np.pi * np.mean(force * (x + r)), np.pi * np.mean(force * (0.25 + r * x))


@settings(max_examples=40)
@given(st.floats(-2.5, 2), st.floats(0, 80), st.sampled_from(["ic", "elastic", "plastic"]))
def test_the_polygon_against_a_true_circle(power, angle, method):
    force, moment = about_a_center(10**power, method)
    a = moment / force / math.cos(math.radians(angle))
    found = tg.weld_coefficient("circle", 0, a, angle, method)
    assert found == pytest.approx(PER_SIXTEENTH * force, rel=5e-4)


def test_a_table_of_circles_agrees_with_solve_and_reads_back(cli):
    config = {"design": "LRFD", "weld": RING | FILLET | {"ex": [0, 5, 12], "angle": [0, 30]}}
    cells = tg.build_welds(config)
    for cell in cells.itertuples():
        load = {"p": 1, "ex": 10 * cell.a, "angle": cell.angle}
        assert 1 / read_connection(file(RING, load)).dcr == pytest.approx(cell.strength, rel=1e-4)
    assert tg.page(cells, angle=30).shape == (3, 1)
    workbook, *_, csv = tg.write(config)[:3]
    checked = as_json(cli("check", workbook, csv, "--json"))
    assert (checked["exact"], checked["cells"], checked["skipped"]) == (24, 24, 0)
    assert "circle" not in set(tg.build_welds({"weld": {"k": 1, "a": 1, "angle": 0}})["shape"])


def test_a_shear_beside_a_tilting_moment_acts_at_the_centroid():
    typed = ({"shear": 10}, {"py": -10, "at": "centroid"})
    first, second = (read_connection(file(RING, load | {"mx": "5 kip-ft"})) for load in typed)
    assert first.dcr == pytest.approx(second.dcr)


def test_an_axial_force_beside_mx_may_be_meant_as_pz_and_is_refused():
    with pytest.raises(tg.InputError, match="may be meant as a pull"):
        read_connection(file(PLATE, {"axial": 20, "mx": "100 kip-in"}))
