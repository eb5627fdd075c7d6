"""The rules on a fillet's length, its size and its filler metal, against closed forms."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tablegen as tg
from tablegen.connection.file import read_connection
from tablegen.connection.kinds import report_of
from tests.helpers import engines, looked_up

FILLET = {"size": 0.25, "electrode": "E70"}
PER_LEG = 0.75 * 0.6 * 70 * 0.707  # kips on an inch, for a leg of an inch
PAIR = FILLET | {"shape": "two-vertical", "length": 10, "kl": 4}


def read(weld, **load):
    return read_connection({"design": "LRFD", "weld": weld, "load": load})


def result(connection):
    return report_of(connection).as_json(False)


@pytest.mark.parametrize(("length", "counted"), [(50, 0.8 * 50), (100, 180 * 0.25)])
@pytest.mark.parametrize("pieces", [1, 5])
def test_a_long_weld_in_any_number_of_pieces(length, counted, pieces):
    cuts = list(pairwise(np.linspace(0, length, pieces + 1).tolist()))
    segments = [[[0, a], [0, b]] for a, b in cuts] + [[[5, b], [5, a]] for a, b in cuts]
    found = read(FILLET | {"segments": segments, "end_loaded": True}, py=-1, at="centroid")
    assert 1 / found.dcr == pytest.approx(2 * counted * PER_LEG * 0.25)


@given(
    st.sampled_from([1, 10, 60]),
    st.floats(0.01, 8),
    st.sampled_from([None, {"thickness": 0.25, "fu": 58, "both_faces": False}]),
)
def test_the_least_size_passes_and_no_smaller_one_does(length, per_inch, part):
    weld = PAIR | {"length": length, "end_loaded": True, "part": part}
    load = {"py": -2 * length * per_inch}
    least = result(read(weld, **load))["cases"][0]["weld"]["least_size"]
    if least is None:
        assert all(read(weld | {"size": leg / 16}, **load).overloaded for leg in range(1, 33))
    else:
        assert read(weld | {"size": least}, **load).dcr == pytest.approx(1)
        assert read(weld | {"size": 0.999 * least}, **load).overloaded


@engines
def test_the_lookups_size_passes(engine):
    stitches = {"segments": [[[0, 0], [0, 2]], [[0, 8], [0, 10]]], "ex": [0, 4], "angle": 0}
    named = {"shape": "two-vertical", "k": [0.1, 0.2], "a": [0, 0.1], "angle": 0}
    path = tg.write({"design": "LRFD", "weld": [stitches, named]})[0]
    long = {"table": 2, "l": 50, "kl": 5, "ex": 0, "load": 400}
    cases = [{"table": 1, "ex": 4, "load": load} for load in (20, 60)]
    cases += [long, long | {"end_loaded": "yes"}, long | {"end_loaded": "yes", "load": 150}]
    fits, short, unsaid, said, slight = looked_up(engine, path, cases, "weld_")
    weld = FILLET | {"segments": stitches["segments"], "size": fits["size"]}
    assert not read(weld, p=20, ex=4).overloaded
    assert (short["size"], short["status"][:9]) == (None, "TOO SHORT")
    assert "if the weld is end-loaded" in unsaid["status"]
    for found, load in (said, 400), (slight, 150):
        weld = PAIR | {"length": 50, "end_loaded": True, "size": found["dmin"] / 16}
        assert read(weld, py=-load).dcr == pytest.approx(1)


@pytest.mark.parametrize(("fu", "c1"), [(58, 1.03), (65, 1.03), (80, 1.16), (110, 1.34)])
def test_filler_metal_counts_up_to_one_level_above_matching(fu, c1):
    parts = [{"thickness": 0.75, "fu": steel} for steel in (fu, 110)]
    found = read(PAIR | {"electrode": "E110", "part": parts}, py=-1)
    assert 1 / found.dcr == pytest.approx(20 * PER_LEG * 0.25 * c1)
    assert len(found.verdict.notes) == (fu < 110)


@pytest.mark.parametrize(("length", "warnings"), [(1.25, 1), (1.5, 0)])
def test_an_intermittent_weld(length, warnings):
    segments = [[[0, y], [0, y + length]] for y in (0, 6, 12)]
    assert (
        len(read(FILLET | {"segments": segments}, py=-1, at="centroid").verdict.warnings)
        == warnings
    )


def test_only_the_part_between_the_lines_is_welded_on_both_faces():
    """Design Example II.A-19A: the column's web needs 0.238 in."""
    parts = [{"name": "plate", "thickness": 0.5}, {"name": "web", "thickness": 0.44}]
    parts = [part | {"fu": 65, "edge": False} for part in parts]
    found = read(PAIR | {"kl": 0.5, "size": 0.3125, "part": parts}, py=-36)
    assert found.joint.unit_strength().matching == pytest.approx(
        {"plate": 0.476, "web": 0.238}, abs=5e-4
    )
    assert "Web is taken as welded on one face, and needs 0.238" in result(found)["understood"][-1]


@pytest.mark.parametrize(("shape", "ex"), [("c-away", 6 + 1.25), ("c-toward", 6 - 1.25)])
def test_a_load_from_the_vertical_line(shape, ex):
    weld = PAIR | {"shape": shape, "kl": 5}
    found = read(weld, p=40, ex_from_line=6)
    assert found.dcr == pytest.approx(read(weld, p=40, ex=ex).dcr)
    assert "6 in. to the right of the vertical weld" in result(found)["understood"][1]
    with pytest.raises(tg.InputError, match="no line of bolts or vertical weld"):
        read(PAIR | {"shape": "two-horizontal"}, p=40, ex_from_line=6)


@engines
def test_the_lookup_of_a_circle_takes_its_diameter(engine):
    path = tg.write({"design": "LRFD", "weld": {"shape": "circle", "a": [0.5, 1], "angle": 0}})[0]
    (found,) = looked_up(engine, path, [{"table": 1, "l": 12, "ex": 6, "load": 90}], "weld_")
    weld = FILLET | {"shape": "circle", "diameter": 12, "size": found["dmin"] / 16}
    assert read(weld, p=90, ex=6).dcr == pytest.approx(1, rel=1e-4)
