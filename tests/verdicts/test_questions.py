"""Each question holds back an OK, and the answer that it advises closes it."""

import math
import re
import tomllib
from pathlib import Path

import pypdf
import pytest

import tablegen as tg
from tablegen.connection.file import read_connection
from tablegen.model.verdict import ELSEWHERE
from tests.helpers import CONFIGS, as_json, clip_file, connection_file, tab_file, write

A325 = {"grade": "A325-N", "diameter": "3/4"}
LINE = A325 | {"rows": 4, "pitch": 3}
FILLET = {"size": 0.25, "electrode": "E70"}
BOX = FILLET | {"shape": "box-vertical", "length": 5, "kl": 5}
SQUARE = [[[0, 0], [5, 0]], [[5, 0], [5, 5]], [[5, 5], [0, 5]], [[0, 5], [0, 0]]]
PAIR = FILLET | {"shape": "two-vertical", "length": 10, "kl": 0.5}
TEE = {"p": 100, "e": 6, "edge": 1.5, "width": 9, "thickness": 0.5, "stem": 0.375}
TEE_BOLTS = A325 | {"lines": 2, "gage": 5.5, "rows": 6, "pitch": 3}
PLATE = {"thickness": 0.5, "steel": "A572-50", "depth": 24, "reach": 8, "e": 5, "leh": 2}
ONE_ANGLE = {"count": 1, "thickness": "5/16", "support_leg": {"width": 4, "a": 2.5}}
THIN_WALL = {"thickness": 0.174, "fu": 62, "both_faces": False}


def lrfd(**file):
    return {"design": "LRFD"} | file


def changed(file, **changes):
    """Sets keys, each named by its path with __ between the steps. None removes one."""
    file = dict(file)
    for path, value in changes.items():
        first, _, rest = path.partition("__")
        file[first] = changed(file[first], **{rest: value}) if rest else value
    return {key: value for key, value in file.items() if value is not None}


# Each has a file, the question's key, words of its advice, and the changes that follow that advice.
ASKED = {
    "no support under a pull": (
        tab_file(axial=10),
        "support",
        '`face = "web"`',
        {"tab__support": {"column": "W14x120", "face": "web"}},
    ),
    "a thickness for a support, under a pull": (
        tab_file(axial=10, support={"thickness": 0.5, "fu": 65}),
        "support",
        "`column`",
        {"tab__support": {"column": "W14x120", "face": "web"}},
    ),
    "angles with no support, under a pull": (
        clip_file(axial=8),
        "support",
        "`column`",
        {"clip__support": {"column": "W14x120", "face": "web"}},
    ),
    "a wall that may be a tube's": (
        tab_file(shear=20.5, rows=2, beam="W12x19", support=THIN_WALL),
        "support",
        "`girder`",
        {"tab__support": {"column": "W14x90", "face": "flange"}},
    ),
    "a short tab": (tab_file(shear=10, rows=2), "rows", "longer", {"bolts__rows": 3}),
    "a thin single angle": (
        clip_file(shear=20, **ONE_ANGLE),
        "thickness",
        "`thickness`",
        {"clip__thickness": "3/8"},
    ),
    "an untested bracket plate": (
        lrfd(bolts=LINE, bracket_plate=PLATE, load={"shear": 20}),
        "reach",
        "0.5 to 2",
        {"bracket_plate__reach": 12},
    ),
    "a moment's unit": (
        lrfd(bolts=LINE, load={"py": -10, "m": -30}),
        "m",
        '"-30 kip-in',
        {"load__m": "-30 kip-in"},
    ),
    "an arm in meters": (
        lrfd(
            units="mm",
            weld=PAIR | {"length": 250, "kl": 12, "size": 6},
            load={"py": -150, "at": [0, 0, 0.3]},
        ),
        "at",
        '"0.3 mm"',
        {"load__at": [0, 0, "0.3 mm"]},
    ),
    "a moment that relieves": (
        lrfd(bolts=LINE, load={"py": -36, "at": [4, 0], "m": "9 kip-ft"}),
        "m",
        '`at = "centroid"`',
        {"load__at": "centroid", "load__m": "-3 kip-ft"},
    ),
    "an axial force on a closed weld": (
        lrfd(weld=BOX, load={"axial": 120}),
        "in_plane",
        "`in_plane = true`",
        {"weld__in_plane": True},
    ),
    "an ex on closed segments": (
        lrfd(weld=FILLET | {"segments": SQUARE}, load={"shear": 25, "ex": 10}),
        "in_plane",
        "`in_plane = true`",
        {"weld__in_plane": True},
    ),
    "a long joint": (
        lrfd(bolts=LINE | {"rows": 15}, load={"py": -250}),
        "end_loaded",
        "`end_loaded = ",
        {"bolts__end_loaded": False},
    ),
    "the way that slots run": (
        lrfd(
            bolts=LINE | {"hole": "short-slot-transverse", "slip": "A"},
            load={"p": 32, "ex": 1, "angle": 30},
        ),
        "slots",
        "`slots = ",
        {"bolts__slots": "horizontal", "bolts__slip": "B"},
    ),
    "a part with no fu": (
        lrfd(
            weld=PAIR | {"part": [{"thickness": 0.3, "edge": False, "both_faces": True}]},
            load={"py": -85},
        ),
        "fu",
        "`fu`",
        {"weld__part": [{"thickness": 0.3, "edge": False, "both_faces": True, "fu": 65}]},
    ),
    "prying with no fu": (
        lrfd(bolts=TEE_BOLTS, bracket=TEE | {"p": 73}),
        "fu",
        "`fu`",
        {"bracket__fu": 65},
    ),
    "bolts that must be pretensioned": (
        lrfd(bolts=TEE_BOLTS | {"grade": "A490-N"}, bracket=TEE | {"p": 30, "fu": 65}),
        "pretensioned",
        "`pretensioned = true`",
        {"bolts__pretensioned": True},
    ),
    "a case that may be a service load": (
        lrfd(bolts=LINE, load={"case": "D+L", "py": -60}),
        "design",
        '"factored"',
        {"load__case": "D+L factored"},
    ),
    "a title that speaks of service loads": (
        lrfd(title="Service loads", bolts=LINE, load={"py": -60}),
        "title",
        "`title`",
        {"title": "B1"},
    ),
    "the engineer's own question": (
        lrfd(bolts=LINE, load={"py": -9}, open_questions=["Is there a hoist?"]),
        "open_questions",
        "remove it",
        {"open_questions": None},
    ),
    "slots under a leaning load, in bearing": (
        lrfd(bolts=LINE | {"hole": "short-slot-transverse"}, load={"p": 30, "ex": 2, "angle": 45}),
        "hole",
        "standard holes",
        {"bolts__hole": "standard"},
    ),
    "a thickness in the other unit": (
        lrfd(bolts=LINE | {"ply": {"thickness": 6, "fu": 58}}, load={"py": -60}),
        "thickness",
        '"6 in"',
        {"bolts__ply": {"thickness": "6 in", "fu": 58}},
    ),
    "a size in sixteenths": (
        lrfd(weld=PAIR | {"size": 2}, load={"py": -60}),
        "size",
        '"2 in"',
        {"weld__size": "2 in"},
    ),
}


def solved(cli, file):
    done = cli("solve", connection_file(**file), "--json")
    return done.status, as_json(done)


@pytest.mark.parametrize("name", ASKED)
def test_following_the_advice_closes_a_question(cli, name):
    file, key, advice, changes = ASKED[name]
    status, found = solved(cli, file)
    (question,) = found["questions"]
    assert (status, found["status"], found["dcr"] <= 1) == (1, "open", True)
    assert (question["key"], found["warnings"]) == (key, [question["text"]])
    assert advice in question["text"]
    assert not re.search(r"\bOK\b", cli("solve", "s.toml").out)
    status, found = solved(cli, changed(file, **changes))
    assert (status, found["status"], found["warnings"]) == (0, "ok", [])


def advised_statement(text):
    given = re.search(r"`(checked_elsewhere = .*?)`", text)
    return given and tomllib.loads(given[1])


@pytest.mark.parametrize("name", ASKED)
def test_a_statement_closes_only_what_it_is_advised_for_and_lifts_no_ratio(cli, name):
    file = ASKED[name][0]
    _, before = solved(cli, file)
    statement = advised_statement(before["warnings"][0])
    _, after = solved(cli, file | (statement or {"checked_elsewhere": list(ELSEWHERE)}))
    assert (after["status"], after["dcr"]) == ("ok" if statement else "open", before["dcr"])


def test_the_statement_is_on_the_reports_first_page(cli):
    file = connection_file(**tab_file(axial=10), checked_elsewhere=["support"])
    assert cli("solve", file, "--report", "r.pdf").status == 0
    page = " ".join(pypdf.PdfReader("r.pdf").pages[0].extract_text().split())
    assert "The engineer states that this is checked elsewhere: the support." in page


@pytest.mark.parametrize(
    ("file", "words"),
    [
        (lrfd(bolts=LINE | {"pitch": 1.75}, load={"py": -10}), "minimum spacing"),
        (
            lrfd(bolts=LINE | {"hole": "long-slot-transverse"}, load={"p": 10, "ex": 3}),
            "long slots",
        ),
        (
            clip_file(
                shear=20, bolt={"hole": "long-slot-transverse"}, **ONE_ANGLE | {"thickness": "3/8"}
            ),
            "long slots",
        ),
        (
            lrfd(
                bolts=LINE | {"hole": "long-slot-transverse"},
                bracket_plate=PLATE | {"reach": 14, "leh": 2.5},
                load={"shear": 9},
            ),
            "long slots",
        ),
        (
            lrfd(
                bracket_plate=changed(
                    PLATE, leh=None, thickness=0.75, reach=14, weld={"size": 0.3125, "lap": 3}
                ),
                load={"shear": 9},
            ),
            "J2.2b(f)",
        ),
        (
            lrfd(weld=PAIR | {"size": 0.125, "part": {"thickness": 1, "fu": 65}}, load={"py": -5}),
            "Table J2.4",
        ),
        (tab_file(support={"girder": "W24x55"}), "runs into the girder's top flange"),
        (
            lrfd(bolts=TEE_BOLTS, bracket=TEE | {"p": 9, "fu": 65, "edge": 0.875}),
            "tearout toward that edge",
        ),
    ],
)
def test_a_broken_limit_is_not_ok_whatever_is_stated(cli, file, words):
    status, found = solved(cli, file | {"checked_elsewhere": list(ELSEWHERE)})
    assert (status, found["status"], found["dcr"] < 1) == (1, "not ok", True)
    assert found["verdict"].startswith("NOT OK for ")
    assert words in " ".join(found["warnings"])


def test_a_limit_that_only_a_light_case_breaks_is_on_the_first_page(cli):
    loads = [{"case": "heavy", "py": -60, "at": "centroid"}, {"case": "light", "p": 2, "ex": 3}]
    file = connection_file(bolts=LINE | {"hole": "long-slot-transverse"}, load=loads)
    assert cli("solve", file, "--report", "r.html").status == 1
    assert "along their long slots" in Path("r.html").read_text("utf-8").partition("<svg")[0]


def test_the_verdict_names_its_scope_and_the_loads_method(cli):
    file = connection_file(design="ASD", bolts=LINE, load={"py": -10})
    verdict = cli("solve", file).raw.splitlines()[-1]
    assert verdict.startswith("OK for the bolts in shear, for service loads (ASD): ")
    assert verdict.endswith("The load is concentric.")


def test_base_metal_has_one_rule():
    """Eq. 9-6: the weld's strength, times the thickness over 3.09 D / Fu."""
    parts = [{"thickness": 0.75, "fu": 65, "both_faces": False}]
    parts += [{"thickness": 0.25, "fu": 58, "edge": False, "both_faces": False}]
    weld = {"shape": "c-toward", "length": 10, "k": 0.5, "size": 0.375, "electrode": "E70"}
    found = read_connection(lrfd(weld=weld | {"part": parts}, load={"p": 40, "ex": 8}))
    c = 2.02  # Table 8-8, at k = 0.5 and a = 0.8
    assert 40 / found.dcr == pytest.approx(0.75 * c * 6 * 10 * 0.25 / (3.09 * 6 / 58), rel=0.005)


def test_a_bracket_in_python_has_a_status():
    group, bolt = tg.BoltGroup.grid(lines=2, rows=6, gage=5.5, pitch=3), tg.Bolt(**A325)
    tee = tg.Bracket(edge=1.5, width=9, thickness=0.5, stem=0.375)
    with pytest.warns(tg.DesignWarning, match="prying is not checked"):
        assert tg.solve_bracket(group, bolt, tee, p=100, e=6, design="LRFD").status == "open"
    stated = tg.solve_bracket(
        group, bolt, tee, p=100, e=6, design="LRFD", checked_elsewhere=["prying"]
    )
    assert (stated.status, list(stated.questions)) == ("ok", [])


def selected(cli, sheet, *flags, **schedule):
    config = tomllib.loads((CONFIGS / "tabs.toml").read_text("utf-8")) | {"schedule": schedule}
    done = cli(
        "select", connection_file("c.toml", **config), write("s.csv", sheet), "--json", *flags
    )
    found = as_json(done)
    assert done.status == (found["status"] != "ok")
    return found


def statuses(found):
    return found["status"], [mark["status"] for mark in found["marks"]]


def test_in_select_a_question_is_about_its_own_marks_or_about_all(cli):
    sheet = "Mark,Size,Vu,Notes\nB1,W18x35,40,drag of 30 k\nB2,W18x35,40,"
    assert statuses(selected(cli, sheet)) == ("open", ["open", "ok"])
    noted = "Mark,Size,Vu\nB1,W18x35,40\nB2,W18x35,40\nAdd a third for impact"
    assert statuses(selected(cli, noted, "--save-layout", "l.toml")) == ("open", ["open", "open"])
    assert statuses(selected(cli, noted, "--layout", "l.toml")) == ("ok", ["ok", "ok"])


def test_in_select_a_pull_asks_for_its_support(cli):
    sheet = (
        "Mark,Size,Vu,Axial,Support\nB1,W18x35,30,10,\nB2,W18x35,30,10,W14x120 web\nB3,W18x35,30,0,"
    )
    found = selected(cli, sheet, cope=False)
    assert statuses(found) == ("open", ["open", "ok", "ok"])
    assert "in a column Support" in found["marks"][0]["warnings"][0]
    stated = selected(cli, sheet, cope=False, **advised_statement(found["warnings"][0]))
    assert (statuses(stated), stated["checked_elsewhere"]) == (("ok", ["ok"] * 3), ["support"])


def test_in_select_a_share_of_the_uniform_load_asks_for_a_span(cli):
    found = selected(cli, "Mark,Size,Vu\nB1,W18x35,20", udl="50%")
    assert (found["status"], found["questions"][0]["key"]) == ("open", "udl")
    assert not any("Every end" in note for note in found["notes"])
    assert selected(cli, "Mark,Size,Vu,Span (ft)\nB1,W18x35,20,30", udl="50%")["status"] == "ok"


def test_in_select_the_other_reading_has_its_ratio(cli):
    found = selected(cli, "Mark,Size,Case,V\nB1,W18x35,D+L,44")
    ratio = 1.5 * found["marks"][0]["utilization"]
    assert f"demand / capacity is {ratio:.3f}" in found["questions"][0]["text"]


def test_no_candidate_wins_by_lacking_a_check(cli):
    """The web of a W14x48 folds under 45 kips, whether a tab pulls on it or angles do."""
    sheet = write("s.csv", "Mark,Size,Vu,Axial,Support\nB1,W18x35,20,45,W14x48 web")
    (best,) = as_json(cli("select", CONFIGS / "office.toml", sheet, "--json"))["best_candidates"]
    assert (best["status"], best["limit_state"]) == ("not ok", "yield line")


def test_the_yield_line_behind_two_angles():
    """Manual Part 9, with the bolts' rectangle for the loaded area, on a web that is fixed at T."""
    file = clip_file(shear=1, axial=20, support={"column": "W14x48", "face": "web"})
    check = next(c for c in read_connection(file).rating.checks if c.limit.name == "yield line")
    assert 20 / float(check.ratio[0]) == pytest.approx(31.5, abs=0.05)


def test_select_passes_over_what_breaks_a_limit_or_a_recommendation(cli):
    clip = clip_file(**ONE_ANGLE)["clip"] | {"rows": 4, "pitch": 3, "bolts": [A325]}
    clip["thickness"] = ["5/16", "3/8"]
    sheet = write("s.csv", "Mark,Size,Vu\nB1,W18x50,20")

    def thickness(**schedule):
        found = as_json(
            cli("select", connection_file(clip=[clip], schedule=schedule), sheet, "--json")
        )
        return found["status"], found["marks"][0]["thickness"]

    assert thickness() == ("ok", 0.375)
    assert thickness(checked_elsewhere=["detailing"]) == ("ok", 0.3125)
    table = {"rows": [2, 3, 4], "pitch": [1.75, 3], "ex": 1, "bolts": [A325]}
    frame = tg.select(lrfd(table=table), write("s.csv", "Mark,Vu,ex\nB1,20,0"))
    assert (frame.status[0], frame.pattern[0]) == ("ok", "1 line, n = 2, s = 3")
    assert math.isfinite(frame.utilization[0])
