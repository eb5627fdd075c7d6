"""Leaving out a fact that has no default never earns an OK that the fact would deny.

Each connection is loaded to just over its capacity, by a check that rests on one fact. Without that
fact it must not be OK, unless the verdict's scope leaves that part out.
"""

import pytest

from tablegen.connection.file import read_connection
from tests.helpers import clip_file, tab_file
from tests.verdicts.test_questions import A325, LINE, PAIR, TEE, TEE_BOLTS, changed, lrfd

NO_SUPPORT = "without the support"
METRIC = {"rows": 4, "pitch": 80, "grade": "A325M-N", "diameter": "M20"}
PART = {"thickness": 0.25, "fu": 58, "edge": False, "both_faces": True}
PLY = {"thickness": 0.25, "fu": 58, "edge": 1}
FLANGE = {"thickness": 0.25, "fu": 58, "width": 9, "stem": 0.3}
PLATE = {"thickness": 0.75, "steel": "A572-50", "depth": 18, "reach": 14, "e": 9}
PLATE |= {"weld": {"size": 0.3125, "lap": 4}, "support": {"thickness": 0.2, "fu": 58}}
WEB, TUBE = {"column": "W14x48", "face": "web"}, {"hss": "HSS6x6x3/16"}


def connections(p):
    """Gives each file under a load p, with each way to leave a fact out and the scope that may."""
    lone = {"thickness": 0.174, "fu": 62, "both_faces": False}
    return {
        "tab on a web, pulled": (
            tab_file(shear=p / 9, axial=p, support=WEB),
            [("tab__support", None, ""), ("tab__support", {"thickness": 0.34, "fu": 65}, "")],
        ),
        "angles on a web, pulled": (
            clip_file(shear=p / 9, axial=p, support=WEB),
            [("clip__support", None, ""), ("clip__support", {"thickness": 0.34, "fu": 65}, "")],
        ),
        "tab on a tube": (
            tab_file(shear=p, rows=2, beam="W12x19", support=TUBE),
            [("tab__support", lone, ""), ("tab__support", None, NO_SUPPORT)],
        ),
        "tab on both faces": (
            tab_file(shear=p, support=lone | {"thickness": 0.125, "both_faces": True}),
            [("tab__support__both_faces", None, "")],
        ),
        "weld on a thin part": (
            lrfd(weld=PAIR | {"part": PART}, load={"py": -p}),
            [
                ("weld__part__fu", None, ""),
                ("weld__part__both_faces", None, ""),
                ("weld__part", None, "without the parts joined"),
            ],
        ),
        "long weld": (
            lrfd(weld=PAIR | {"length": 50, "end_loaded": True}, load={"py": -p}),
            [("weld__end_loaded", None, "")],
        ),
        "long joint": (
            lrfd(bolts=LINE | {"rows": 15, "end_loaded": True}, load={"py": -p}),
            [("bolts__end_loaded", None, "")],
        ),
        "bolts in a ply": (
            lrfd(bolts=LINE | {"ply": PLY}, load={"py": -p}),
            [
                ("bolts__ply__edge", None, "but not their edges"),
                ("bolts__ply", None, "the bolts in shear"),
            ],
        ),
        "slots": (
            lrfd(
                bolts=LINE | {"hole": "short-slot-transverse", "slip": "A", "slots": "horizontal"},
                load={"p": p, "ex": 2, "angle": 30},
            ),
            [("bolts__slots", None, "")],
        ),
        "prying": (
            lrfd(bolts=TEE_BOLTS, bracket=TEE | {"p": p, "fu": 58}),
            [("bracket__fu", None, ""), ("bracket__stem", None, "")],
        ),
        "prying of the support": (
            lrfd(bolts=TEE_BOLTS, bracket=TEE | {"p": p, "fu": 65, "support": FLANGE}),
            [("bracket__support", None, NO_SUPPORT)],
        ),
        "bracket plate on a thin flange": (
            lrfd(bracket_plate=PLATE, load={"shear": p}),
            [("bracket_plate__support", None, NO_SUPPORT)],
        ),
        "a moment in kip-ft": (lrfd(bolts=LINE, load={"m": f"{p} kip-ft"}), [("load__m", p, "")]),
        "a moment in kN-m": (
            lrfd(units="mm", bolts=METRIC, load={"m": f"{p} kN-m"}),
            [("load__m", p, "")],
        ),
        "an arm in meters": (
            lrfd(units="mm", bolts=METRIC, load={"p": p, "ex": "0.3 m"}),
            [("load__ex", 0.3, "")],
        ),
        "an arm in inches": (
            lrfd(units="mm", bolts=METRIC, load={"p": p, "ex": "9 in"}),
            [("load__ex", 9, "")],
        ),
        "a point in meters": (
            lrfd(units="mm", bolts=METRIC, load={"py": -p, "at": ["0.3 m", 0]}),
            [("load__at", [0.3, 0], "")],
        ),
        "a thickness in millimeters": (
            lrfd(bolts=LINE | {"ply": PLY | {"thickness": "6 mm"}}, load={"py": -p}),
            [("bolts__ply__thickness", 6, "")],
        ),
        "a pitch in millimeters": (
            lrfd(bolts=A325 | {"rows": 4, "pitch": "75 mm"}, load={"p": p, "ex": 6}),
            [("bolts__pitch", 75, "")],
        ),
    }


@pytest.mark.parametrize("name", connections(1))
def test_no_ok_is_earned_by_leaving_a_fact_out(name):
    file, omissions = connections(1.02 / read_connection(connections(1)[name][0]).dcr)[name]
    assert read_connection(file).verdict.status == "not ok"
    for path, what_is_left, scope in omissions:
        verdict = read_connection(changed(file, **{path: what_is_left})).verdict
        assert verdict.status != "ok" or (scope and verdict.scope.endswith(scope)), path
