"""What is left unsaid is asked about only where the other reading would change the answer."""

import math

import pytest

import tablegen as tg
from tablegen.aisc.labels import read_label
from tablegen.connection.file import read_connection
from tests.helpers import CONNECTIONS, as_json, connection_file, write

A325 = {"grade": "A325-N", "diameter": "3/4"}
BOLT = 0.75 * 54 * math.pi * 0.75**2 / 4
LINE = {"rows": 4, "pitch": 3} | A325
TWO_LINES = {"shape": "two-vertical", "length": 8, "kl": 2, "size": 0.25, "electrode": "E70"}
THIN = {"name": "gusset", "thickness": 0.3125, "fu": 58, "edge": False}
PLATE = {"side": "supporting", "thickness": 0.25, "fu": 58, "edges": {"top": 3, "bottom": 1}}
ANGLE = PLATE | {"edges": {"top": 1.25, "bottom": 1.25}}
SLOTS = LINE | {"hole": "short-slot-transverse", "slip": "A"}


def read(**file):
    return read_connection({"design": "LRFD"} | file)


def scaled(load, factor):
    return {key: size * factor if key in ("p", "py", "m") else size for key, size in load.items()}


# Each: a file that leaves something unsaid, its load, and what says it otherwise.
GUESSES = {
    "bare moment": ({"bolts": LINE}, {"py": -5, "m": -4}, None, "kip-ft"),
    "long joint": (
        {"bolts": LINE | {"rows": 15}},
        {"py": -5},
        {"bolts": LINE | {"rows": 15, "end_loaded": True}},
        "end_loaded",
    ),
    "long weld": (
        {"weld": TWO_LINES | {"length": 50}},
        {"py": -5},
        {"weld": TWO_LINES | {"length": 50, "end_loaded": True}},
        "end_loaded",
    ),
    "faces": (
        {"weld": TWO_LINES | {"part": THIN}},
        {"p": 5, "ex": 2},
        {"weld": TWO_LINES | {"part": THIN | {"both_faces": True}}},
        "both_faces",
    ),
    "filler metal": (
        {"weld": TWO_LINES | {"electrode": "E100"}},
        {"p": 5, "ex": 2},
        {"weld": TWO_LINES | {"electrode": "E80"}},
        "each with its `fu`",
    ),
    "slots": (
        {"bolts": SLOTS},
        {"p": 5, "ex": 2, "angle": 30},
        {"bolts": SLOTS | {"slots": "horizontal"}},
        "Add `slots",
    ),
}


@pytest.mark.parametrize("name", GUESSES)
def test_a_guess_is_asked_only_where_its_other_reading_is_overloaded(name):
    file, load, said, key = GUESSES[name]
    other = read(**said, load=load) if said else read(**file, load=load | {"m": "-4 kip-ft"})
    assert read(**file, load=scaled(load, 0.99 / other.dcr)).verdict.warnings == []
    decided = read(**file, load=scaled(load, 1.02 / other.dcr))
    (warning,) = decided.verdict.warnings
    assert not decided.overloaded
    assert "demand / capacity is 1.020" in warning
    assert key in warning


def test_saying_it_settles_it():
    assert (
        read(bolts=LINE | {"rows": 15, "end_loaded": False}, load={"py": -260}).verdict.warnings
        == []
    )
    assert read(bolts=LINE, load={"py": -30, "m": "-60 kip-in"}).verdict.warnings == []


def test_two_guesses_that_are_harmless_each_alone():
    bolts, load = LINE | {"rows": 15}, {"py": -210, "m": -90}
    alone = read(bolts=bolts | {"end_loaded": True}, load=load | {"m": "-90 kip-in"})
    other = read(bolts=bolts | {"end_loaded": False}, load=load | {"m": "-90 kip-ft"})
    (warning,) = read(bolts=bolts, load=load).verdict.warnings
    assert max(alone.dcr, other.dcr) < 1
    assert "in kip-ft and it is end-loaded" in warning


def test_a_bearing_joint_in_slots_under_an_inclined_load():
    bolts = LINE | {"hole": "short-slot-transverse"}
    (warning,) = read(bolts=bolts, load={"p": 5, "ex": 0, "angle": 20}).verdict.warnings
    assert "If they are horizontal, the load is not carried" in warning
    with pytest.raises(tg.InputError, match="runs along these vertical slots"):
        read(bolts=bolts | {"slots": "vertical"}, load={"py": -5})


def test_outer_plies_share_the_force():
    """Design Example II.A-1A: each end bolt tears out of both angles."""
    bolts = LINE | {"rows": 8, "planes": 2, "tearout": "average"}
    angle, load = ANGLE | {"thickness": 0.3125, "fu": 65}, {"py": -226}
    unsaid = read(bolts=bolts | {"ply": [angle] * 2}, load=load, method="elastic")
    said = read(bolts=bolts | {"ply": [angle | {"outer": True}] * 2}, load=load, method="elastic")
    tearout = 2 * 0.75 * 1.2 * (1.25 - 13 / 32) * 0.3125 * 65
    assert said.dcr == pytest.approx(226 / (7 * 2 * BOLT + tearout))
    assert f"{said.dcr:.3f}. Add `outer = true" in unsaid.verdict.notes[0]
    assert read_label(said.bolt.label, "in") == said.bolt


def test_a_shear_from_a_file_that_reads_as_upward():
    def warnings(shear):
        write("l.csv", f"case,shear,ex\nLC1,{shear},1.5")
        bolts = LINE | {"ply": PLATE, "tearout": "along-force"}
        return read(bolts=bolts, load={"file": "l.csv"}).verdict.warnings

    assert warnings(-20) == []
    assert "is read as upward. If it is downward, demand / capacity is 1." in warnings(-50)[0]


def test_a_ratio_over_one_may_be_a_length():
    weld = {key: value for key, value in TWO_LINES.items() if key != "kl"}
    load = {"p": 1.1 / read(weld=TWO_LINES, load={"p": 1, "ex": 4}).dcr, "ex": 4}
    (warning,) = read(weld=weld | {"k": 2}, load=load).verdict.warnings
    assert (
        f"kl is 16 in. If 2 in. was meant, demand / capacity is "
        f"{read(weld=TWO_LINES, load=load).dcr:.3f}" in warning
    )
    assert read(weld=weld | {"kl": 16}, load=load).verdict.warnings == []


def test_a_long_bracket():
    bolt, tee = tg.Bolt(**A325), tg.Bracket(edge=1.5, width=10, thickness=1)
    with pytest.warns(tg.DesignWarning, match="Add `end_loaded"):
        tg.solve_bracket(tg.BoltGroup.grid(2, 15, 5.5, 3), bolt, tee, 0.9 * 30 * BOLT, 0, "LRFD")


def selected(cli, schedule, **bolt):
    table = {"rows": {"from": 2, "to": 20}, "pitch": 3, "ex": 3, "method": "elastic"}
    config = connection_file("c.toml", table=[table | {"bolts": [A325 | bolt]}])
    return as_json(cli("select", config, write("s.csv", schedule), "--json"))


def test_select_names_the_marks_that_a_guess_decides(cli):
    found = selected(cli, f"mark,V,ex\nshort,100,0\nlong,{14.5 * BOLT},0")
    short, long = found["marks"]
    assert (found["status"], short["bolts"], long["bolts"]) == ("ok", 6, math.ceil(14.5 / 0.833))
    assert any(note.startswith("long: a lighter connection would do") for note in found["notes"])


def test_select_and_a_bare_moment(cli):
    found = selected(cli, "mark,V,M\nslight,20,0.1\nreal,20,30")
    assert [len(mark["warnings"]) for mark in found["marks"]] == [0, 1]
    assert selected(cli, "mark,V,M (kip-in)\nreal,20,30")["warnings"] == []


def test_select_keeps_slots_horizontal(cli):
    schedule = "mark,shear,axial,ex\ngravity,30,0,0\ndrag,30,20,0"
    gravity, drag = selected(cli, schedule, hole="short-slot-transverse")["marks"]
    assert (gravity["bolts"], drag["bolts"]) == (2, None)
    assert "runs along these horizontal slots" in drag["reason"]


@pytest.mark.parametrize("path", sorted(CONNECTIONS.glob("*.toml")), ids=lambda path: path.stem)
def test_our_examples_run_clean(path):
    assert read_connection(path).verdict.warnings == []


def test_a_typed_negative_shear_warns_only_if_downward_it_would_fail():
    """Downward, the bottom bolt tears out toward an edge of 1 in."""
    bolts = LINE | {"ply": PLATE, "tearout": "along-force"}
    down = read(bolts=bolts, load={"shear": 45, "ex": 0}).dcr
    torn = 0.75 * 1.2 * (1 - 13 / 32) * 0.25 * 58
    assert down == pytest.approx(45 / (4 * 0.9815 * torn), rel=1e-4)
    (warning,) = read(bolts=bolts, load={"shear": -45, "ex": 0}).verdict.warnings
    assert f"If it is downward, demand / capacity is {down:.3f}" in warning
    assert not read(bolts=bolts, load={"shear": -20, "ex": 0}).verdict.warnings
    assert not read(bolts=bolts, load={"py": 45}).verdict.warnings
