"""build, solve, select and check give one connection the same strength."""

import math
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import tablegen as tg
from tablegen.audit.findings import check_files
from tablegen.audit.layouts.names import Flags
from tablegen.connection.file import read_connection
from tests.helpers import ELL, engines, looked_up, write, write_book

pytestmark = pytest.mark.filterwarnings("ignore::tablegen.DesignWarning")
A325 = {"grade": "A325-N", "diameter": "3/4"}
PLATE = {"thickness": 0.25, "fu": 58, "side": "supporting", "edges": {"bottom": 1.25, "right": 1.5}}
sizes = st.sampled_from([1.25, 1.5, 2.5])
plies = st.fixed_dictionaries(
    {"thickness": st.sampled_from([0.1875, 0.3125, 0.75]), "fu": st.sampled_from([58, 65])},
    optional={
        "side": st.sampled_from(["supporting", "loaded"]),
        "edges": st.dictionaries(st.sampled_from(["top", "bottom", "left", "right"]), sizes),
    },
)
holes = st.sampled_from(
    [
        {},
        {"slip": "A"},
        {"slip": "B", "hole": "oversized", "fillers": 2},
        {"hole": "short-slot-transverse"},
        {"slip": "A", "hole": "short-slot-transverse"},
        {"slip": "B", "hole": "long-slot-parallel"},
        {"slip": "B", "hole": "long-slot"},
    ]
)


@st.composite
def joints(draw):
    bolt = A325 | draw(holes) | {"end_loaded": draw(st.booleans())}
    pattern = {"lines": draw(st.integers(1, 2)), "gage": 4, "pitch": 3}
    pattern["rows"] = draw(st.sampled_from([2, 3, 5, 14]))
    angle = draw(st.sampled_from([0, 0, 180, 30, -60, 90, 150]))
    if draw(st.booleans()):
        in_line = pattern["lines"] == 1 and angle in (0, 180)
        rules = ["least", "along-force", *["average"] * in_line]
        bolt |= {"ply": draw(st.lists(plies, min_size=1, max_size=2))}
        bolt |= {"tearout": draw(st.sampled_from(rules))}
    return pattern, bolt, draw(st.sampled_from([0, 1.5, 3, 9])), angle


def solved(pattern, bolt, ex, angle, design="LRFD", method="ic"):
    load = {"p": 1, "ex": ex, "angle": angle}
    file = {"design": design, "method": method, "bolts": pattern | bolt, "load": load}
    return 1 / read_connection(file).dcr


@settings(max_examples=35)
@given(joints(), st.sampled_from(["LRFD", "ASD"]), st.sampled_from(["ic", "elastic", "plastic"]))
@example(  # a horizontal line, loaded along it
    (
        {"lines": 4, "gage": 3, "rows": 1, "pitch": 3},
        A325 | {"ply": [PLATE], "tearout": "average"},
        0,
        -90,
    ),
    "LRFD",
    "ic",
)
@example(  # the center is on a bolt
    ({"rows": 3, "pitch": 3}, A325 | {"ply": [PLATE], "tearout": "along-force"}, 3, 60),
    "LRFD",
    "plastic",
)
def test_every_command_gives_bolts_one_strength(joint, design, method):
    pattern, bolt, ex, angle = joint
    strength = solved(pattern, bolt, ex, angle, design, method)
    loads = {"ex": sorted({0, ex, 3}), "angle": angle}
    if bolt.get("tearout") != "average":
        loads["angle"] = [angle, angle + 45]
    table = pattern | loads | {"bolts": [bolt], "method": method, "orientation": "right-inward"}
    config = {"design": design, "table": table}
    cells = tg.build(config).set_index(["ex", "angle"]).strength
    assert cells[ex, angle] == pytest.approx(strength, rel=2e-5)

    if angle % 180 == 0 or "transverse" not in bolt.get("hole", ""):
        schedule = write("loads.csv", f"mark,p,ex,angle\nB1,0.01,{ex},{angle}\n")
        (utilization,) = tg.select(config, schedule).utilization
        assert 0.01 / utilization == pytest.approx(strength, rel=2e-5)

    built = check_files(tg.write(config, formats="csv")[:1], Flags(), 0, None)
    assert built.counts["exact"] == built.counts["cells"] >= 2 * len(cells)
    assert not built.skipped


@settings(max_examples=15)
@given(
    st.sampled_from(["two-vertical", "c-toward", "l-top-away", "box-horizontal"]),
    st.sampled_from([0.5, 1, 10]),
    st.sampled_from([0, 0.5, 2]),
    st.sampled_from([0, 0.4]),
    st.sampled_from([0, 45]),
    st.sampled_from(["E60", "E70", "E100"]),
)
def test_every_command_gives_a_weld_one_strength(shape, length, k, a, angle, electrode):
    weld = {"shape": shape, "length": length, "k": k, "size": 0.3125, "electrode": electrode}
    load = {"p": 1, "ex": a * length, "angle": angle}
    strength = 1 / read_connection({"design": "ASD", "weld": weld, "load": load}).dcr
    config = {"design": "ASD", "weld": [weld | {"a": a, "angle": angle}]}
    assert tg.build_welds(config).strength.item() == pytest.approx(strength, rel=2e-5)
    built = check_files(tg.write(config, formats="csv")[1:2], Flags(), 0, None)
    assert built.counts["exact"] == built.counts["cells"] == 2


@settings(max_examples=15)
@given(holes, st.sampled_from([0.375, 1]), st.sampled_from([2, 5, 14]), st.sampled_from([0, 2, 12]))
def test_every_command_gives_a_bracket_one_strength(hole, thickness, rows, e):
    pattern, bolt = {"lines": 2, "gage": 5.5, "rows": rows, "pitch": 3}, A325 | hole
    flange = {"edge": 1.5, "width": 10, "thickness": thickness, "fu": 65, "stem": 0.5}
    file = {"design": "LRFD", "bolts": pattern | bolt, "bracket": flange | {"p": 1, "e": e}}
    config = {"design": "LRFD", "bracket": [pattern | flange | {"bolts": [bolt], "e": e}]}
    assert tg.build_brackets(config).load.item() == pytest.approx(1 / read_connection(file).dcr)
    built = check_files(tg.write(config, formats="csv")[1:2], Flags(), 0, None)
    assert built.counts["exact"] == built.counts["cells"] > 0


VARYING = [
    ({"lines": 2, "gage": 12, "rows": 13, "pitch": 3}, A325 | {"end_loaded": True}, [0, 45, 90]),
    (
        {"rows": 4, "pitch": 3},
        A325 | {"slip": "B", "hole": "long-slot-parallel", "ply": [PLATE]},
        [0, 30],
    ),
    ({"rows": 4, "pitch": 3}, A325 | {"ply": [PLATE], "tearout": "along-force"}, [0, 30]),
    ({"rows": 4, "pitch": 3}, A325 | {"ply": [PLATE], "tearout": "average"}, [0]),
]


@engines
@pytest.mark.parametrize(("pattern", "bolt", "angles"), VARYING)
def test_the_lookup_never_reads_above_solve(engine, pattern, bolt, angles):
    table = pattern | {"bolts": [bolt], "ex": [0, 2, 3, 6], "angle": angles}
    workbook, csv, _ = tg.write({"design": "LRFD", "table": table})
    between = np.random.default_rng(1).uniform((0, 0), (6, angles[-1]), (4, 2)).tolist()
    loads = [(0, 0), (0.5, angles[-1] * 0.2), *between]
    found = list(looked_up(engine, workbook, [{"ex": ex, "angle": angle} for ex, angle in loads]))
    shares = [
        one["strength"] / solved(pattern, bolt, *load)
        for one, load in zip(found, loads, strict=True)
    ]
    assert 0.4 < min(shares) <= max(shares) <= 1.001
    assert found[0]["strength"] == pytest.approx(
        pd.read_csv(csv).strength[0], rel=5e-6
    )  # 6 figures


@pytest.mark.parametrize(("pattern", "bolt", "angles"), VARYING)
def test_a_strength_that_differs_by_cell_is_the_same_in_both_formats(cli, pattern, bolt, angles):
    table = pattern | {"bolts": [bolt], "ex": [0, 2, 6], "angle": angles}
    plain = {"rows": 3, "pitch": 3, "ex": 2, "bolts": [A325]}
    workbook, csv, _ = tg.write({"design": "LRFD", "table": [table, plain]})
    assert [cli(*run).status for run in (("diff", workbook, csv), ("check", workbook, csv))] == [
        0,
        0,
    ]


def test_a_long_joint_is_reduced_only_along_its_length():
    table = {"rows": 14, "pitch": 3, "ex": 0, "angle": [0, 30], "method": "elastic"}
    found = tg.build({"design": "LRFD", "table": table | {"bolts": [A325 | {"end_loaded": True}]}})
    full = 0.75 * 54 * math.pi * 0.75**2 / 4
    assert found.bolt_strength.tolist() == pytest.approx([0.833 * full, full])


def test_calls_from_several_threads_keep_their_warnings():
    schedule = write_book("loads.xlsx", S=[["mark", "shear", "ex", "Foo"], ["B1", 5, 3, 1]])
    config = {"design": "LRFD", "table": {"rows": 3, "pitch": 3, "ex": 3, "bolts": [A325]}}
    with warnings.catch_warnings(record=True, action="always") as raised:
        filters = list(warnings.filters)
        with ThreadPoolExecutor(4) as pool:
            list(pool.map(lambda _: tg.select(config, schedule), range(12)))
        assert warnings.filters[-len(filters) :] == filters
    assert sum("Not read" in str(one.message) for one in raised) == 12


def test_select_takes_the_worst_orientation_of_an_unsymmetric_pattern():
    config = {"design": "LRFD", "table": {"xy": ELL, "ex": 5, "angle": 30, "bolts": [A325]}}
    each = [solved({"xy": ELL}, A325, ex, angle) for ex in (5, -5) for angle in (30, -30)]
    (utilization,) = tg.select(config, write("s.csv", "mark,p,ex,angle\nB1,1,-5,-30")).utilization
    assert 1 / utilization == pytest.approx(min(each))
    assert min(each) < 0.99 * each[-1]
