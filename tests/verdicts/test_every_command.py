"""`build`, `solve` and `select` give one detail the same status and the same strength.

The details are drawn at random, with faulty ones among the good.
"""

import math
import random
from collections import Counter

import pytest

import tablegen as tg
from tablegen.connection.file import read_connection
from tests.helpers import write

pytestmark = pytest.mark.filterwarnings("ignore::tablegen.DesignWarning")
CASES = 60  # of each kind
SHARE = 0.3  # of its strength, at which a detail is loaded


def bolt_of(rng):
    hole = rng.choice(["standard"] * 4 + ["short-slot-transverse", "long-slot-transverse"])
    return {
        "grade": rng.choice(["A325-N"] * 4 + ["A490-X", "A307"]),
        "diameter": 0.75,
        "hole": hole,
    }


def grid_of(rng):
    return {"rows": rng.randint(3, 4), "pitch": rng.choice([3] * 5 + [1.875])}


def beam_end_of(rng):
    support = rng.choice([None, {"column": "W14x90", "face": "flange"}, {"girder": "W24x55"}])
    keys = {"steel": "A572-50", "lev": rng.choice([1.25] * 4 + [0.875, 0.625]), "cope": "none"}
    keys |= {"beam": rng.choice(["W18x50", "W18x50", "W24x68"])}
    return keys | ({"support": support} if support else {})


def bolts(rng):
    bolt, grid, ex = bolt_of(rng), grid_of(rng), rng.choice([0, 3, 8])
    bolt |= {"ply": {"thickness": 0.375, "fu": 58, "edge": rng.choice([1.5, 1.5, 0.875, 0.625])}}
    table = grid | {"ex": ex, "angle": 0, "bolts": [bolt]}
    return "table", table, lambda p: {"bolts": grid | bolt, "load": {"p": p, "ex": ex}}


def bracket(rng):
    bolt, grid = bolt_of(rng), grid_of(rng) | {"lines": 2, "gage": 5.5}
    keys = {"edge": rng.choice([1.5, 1.5, 0.875]), "width": 9, "thickness": 0.75, "e": 6}
    keys |= {"fu": 65, "stem": 0.5}
    table = grid | keys | {"bolts": [bolt]}
    return "bracket", table, lambda p: {"bolts": grid | bolt, "bracket": keys | {"p": p}}


def weld(rng):
    keys = {"shape": "c-toward", "k": 0.5, "length": 10, "electrode": "E70"}
    keys |= {"size": rng.choice([0.25, 0.3125, 0.0625])}
    table = keys | {"a": 0.8, "angle": 0}
    return "weld", table, lambda p: {"weld": keys, "load": {"p": p, "ex": 8}}


def whole(key, keys, rng):
    bolt, grid = bolt_of(rng), grid_of(rng)
    table = grid | keys | {"bolts": [bolt]}
    return key, table, lambda p: {"bolts": grid | bolt, key: keys, "load": {"shear": p}}


def tab(rng):
    keys = {"thickness": 0.3125, "a": 3, "leh": rng.choice([1.5, 2])}
    return whole("tab", keys | beam_end_of(rng), rng)


def clip(rng):
    keys = {"count": 2, "support_leg": {"width": 4, "across": 5.5}}
    keys = rng.choice([keys, {"count": 1, "support_leg": {"width": 4, "a": 2.5}}])
    keys |= {"thickness": rng.choice([0.3125, 0.375]), "web_leg": {"width": 4, "a": 2.25}}
    return whole("clip", keys | beam_end_of(rng), rng)


def bracket_plate(rng):
    keys = {"thickness": 0.5, "steel": "A572-50", "depth": 18, "e": 6, "reach": rng.choice([7, 14])}
    if rng.random() < 0.7:
        return whole("bracket_plate", keys | {"leh": 2.5}, rng)
    keys |= {"weld": {"size": rng.choice([0.125, 0.25, 0.25]), "lap": rng.choice([2, 4, 4])}}
    return "bracket_plate", keys, lambda p: {"bracket_plate": keys, "load": {"shear": p}}


BUILDS = {
    bolts: tg.build,
    bracket: tg.build_brackets,
    weld: tg.build_welds,
    tab: tg.build_tabs,
    clip: tg.build_clips,
    bracket_plate: tg.build_bracket_plates,
}


def status_of_a_cell(strength, note):
    return "not ok" if math.isnan(strength) else "open" if note else "ok"


@pytest.mark.parametrize("kind", BUILDS, ids=lambda kind: kind.__name__)
def test_every_command_agrees(kind):
    rng, seen = random.Random(kind.__name__), Counter()
    for _ in range(CASES):
        key, table, file_under = kind(rng)
        config = {"design": "LRFD", key: [table]}
        try:
            cell = BUILDS[kind](config).iloc[0]
        except tg.InputError:
            with pytest.raises(tg.InputError):
                read_connection({"design": "LRFD"} | file_under(1))
            continue
        strength = cell["load" if kind is bracket else "strength"]
        status = status_of_a_cell(strength, cell.get("note"))
        load = 1 if status == "not ok" else SHARE * strength
        solved = read_connection({"design": "LRFD"} | file_under(load))
        assert solved.verdict.status == status, table
        if status == "not ok":
            assert cell["note"] in solved.verdict.warnings or solved.overloaded, table
        else:
            assert solved.dcr == pytest.approx(SHARE, rel=1e-5), table
        seen[status] += 1
        if kind in (bolts, tab, clip):
            size, ex = (",ex", f",{table['ex']}") if kind is bolts else ("", "")
            sheet = write("s.csv", f"Mark,Vu (kips){size}\nB1,{float(load)!r}{ex}")
            mark = tg.select(config, sheet).iloc[0]
            is_short = "under T/2" in (cell.get("note") or "")  # which `select` never chooses
            assert mark.status == ("not ok" if is_short else status), table
            assert mark.status == "not ok" or mark.utilization == pytest.approx(SHARE, rel=1e-5)
    assert seen.keys() == ({"ok", "not ok"} if kind is weld else {"ok", "open", "not ok"})
