"""The loads' basis, blanks, borrowed units, exports and members files.

Most loads here are concentric, so that n bolts carry 17.9 n kips (the Manual's Table 7-1).
"""

import re
import shlex

import pytest

from tests.helpers import as_json, write, write_book
from tests.inputs.schedules.selecting import (
    STANDARDS,
    confirmed,
    result,
    run,
    tabs,
    with_schedule,
    worst,
)

FACTORED = {"U": {"Dead": 1.2, "Live": 1.6}}
ETABS = """TABLE:  Element Forces - Beams
Story,Beam,Unique Name,Output Case,Case Type,Station,P,V2,V3,T,M2,M3
,,,,,ft,kip,kip,kip,kip-ft,kip-ft,kip-ft
"""
STAAD = "Beam,L/C,Node,Fx kip,Fy kip,Fz kip,Mx kip-in,My kip-in,Mz kip-in\n"


def statuses(found):
    return {mark["mark"]: mark["status"] for mark in found["marks"]}


@pytest.mark.parametrize(
    "case",
    ["ASD D+L", "Working", "Allowable", "Nominal", "Characteristic", "D+0.6W", "1.1D+0.7E"],
)
def test_no_other_case_excuses_a_service_case(cli, case):
    assert run(cli, f"Mark,Case,V,ex\nB1,{case},50,0").status > 0
    found = result(cli, f"Mark,Case,V,ex\nB1,{case},50,0\nB1,1.2D+1.6L,52,0\nB2,1.4D,50,0")
    assert statuses(found) == {"B1": "open", "B2": "ok"}


@pytest.mark.parametrize("title", ["Reactions are to be factored", "Non-factored reactions"])
def test_a_title_that_denies_factors_stops_the_run(cli, title):
    done = run(cli, f"{title}\nMark,V,ex\nB1,50,0")
    assert (done.status, "marks service loads" in done.err) == (2, True)


def test_sheets_named_as_cases_are_cases(cli):
    rows = lambda shear: [["Mark", "V", "ex"], ["B1", shear, 0]]  # noqa: E731
    book = write_book("b.xlsx", Dead=rows(20), Live=rows(30))
    assert statuses(result(cli, book)) == {"B1": "open"}
    done = run(cli, book, config=with_schedule(combinations=FACTORED))
    assert (done.status, worst(done)) == (0, {"B1": [0, 1.2 * 20 + 1.6 * 30, 0]})


@pytest.mark.parametrize(
    ("total", "rated", "status", "words"),
    [(72, 72, "ok", ""), (50, 50, "open", "1.2D + 1.6L is 72 kips"), (0, 50, "open", "raised")],
)
@pytest.mark.parametrize(
    "heads",
    [
        "DL (k),LL (k),Vu (k)",
        "Start Reaction - Dead (k),Start Reaction - Live (k),Start Reaction - Total (k)",
    ],
)
def test_a_total_is_checked_against_its_parts(cli, heads, total, rated, status, words):
    found = result(cli, f"Mark,{heads},ex\nB1,20,30,{total},0")
    assert (found["marks"][0]["reaction"], found["status"]) == (rated, status)
    assert words in " ".join(found["warnings"])


def test_a_blank_case_opens_only_its_mark(cli):
    text, config = "Mark,Dead,Live,ex\nB1,10,30,0\nB2,10,{},0", with_schedule(combinations=FACTORED)
    assert statuses(result(cli, text.format(""), config=config)) == {"B1": "ok", "B2": "open"}
    assert result(cli, text.format(0), config=config)["status"] == "ok"


def test_a_borrowed_unit_is_rated_both_ways(cli):
    found = result(cli, "Mark,Vu,Axial (lb),ex\nB1,60,0,0")
    assert (found["status"], "it takes 4 bolts" in found["warnings"][0]) == ("open", True)
    assert result(cli, "Mark,Vu (lb),Axial (lb),ex\nB1,60,0,0")["status"] == "ok"


@pytest.mark.parametrize(("title", "value"), [("Axial (T or C)", 50), ("Compression (k)", -50)])
def test_an_axial_force_of_doubtful_sense_acts_either_way(cli, title, value):
    config = tabs({"a": 10, "setback": 8.5, "thickness": "5/16", "lev": 1.5})  # a push buckles it
    marks = [
        (found["best_candidates"] or found["marks"])[0]["utilization"]
        for head, cell in ((title, value), ("Axial (k)", -50), ("Axial (k)", 50))
        for found in [result(cli, f"Mark,Vu (k),{head}\nB1,10,{cell}", config=config)]
    ]
    assert marks[0] == marks[1] > marks[2]


@pytest.mark.parametrize(
    "rows",
    [
        [(1, "C1", 0, 10), (1, "C1", 24, 10), (1, "C2", 0.75, 65), (1, "C2", 23.25, 5)],
        [(1, "C1", 0, 10), (1, "C1", 24, 10), (2, "C1", 0, 10), (2, "C1", 9, 65)],
    ],
)
def test_ends_are_found_for_each_member_and_case(cli, rows):
    lines = (f"L2,B1,{n},{case},Combination,{at},0,{v},0,0,0,0" for n, case, at, v in rows)
    assert worst(run(cli, ETABS + "\n".join(lines), "--ex", 0)) == {"L2 B1": [0, 65, 0]}


def test_numbered_cases_are_a_question_that_the_design_answers(cli):
    text = STAAD + "4,1,1,0,20,0,0,0,0\n,,2,0,20,0,0,0,0\n,2,1,0,30,0,0,0,0\n,,2,0,30,0,0,0,0"
    assert run(cli, text, "--ex", 0).status == 1
    assert run(cli, text, "--ex", 0, "--design", "LRFD").status == 0
    done = run(cli, text, "--ex", 0, config=with_schedule(combinations={"U": {"1": 1.2, "2": 1.6}}))
    assert (done.status, worst(done)) == (0, {"4": [0, 72, 0]})


def test_turned_axes_stop_the_run_and_the_advice_works(cli):
    text = STAAD + "4,9 1.4D,1,0,0.02,80,0,0,0\n,,2,0,0.02,80,0,0,0"
    done = run(cli, text, "--ex", 0)
    assert (done.status, "SET Z UP" in done.err) == (2, True)
    flags = re.findall(r'--column "[^"]*"', " ".join(done.err.split()))[:2]
    followed = run(cli, text, "--ex", 0, *shlex.split(" ".join(flags)))
    assert (followed.status, worst(followed)) == (0, {"4": [0, 80, 0]})


def test_a_model_with_no_forces_names_the_table_to_export(cli):
    rows = [["TABLE:  Frame Local Axes"], ["Frame", "Angle", "Angle"], [1, 0, 0]]
    done = run(cli, write_book("b.xlsx", Axes=rows))
    assert (done.status, "'Element Forces - Frames'" in done.err) == (2, True)


def test_a_yield_stress_is_not_advised_as_a_load(cli):
    text = "Mark,Vu (kips),Fy,ex\nB1,30,50,0"
    assert re.findall('--.*"', " ".join(run(cli, text).err.split())) == ['--ignore "Fy"']
    assert worst(run(cli, text, "--ignore", "Fy")) == {"B1": [0, 30, 0]}


@pytest.mark.parametrize(
    ("members", "status", "words"),
    [
        ("Mark,Size\nB1,W18x35\nB2,W18X35", 0, ""),
        ("Mark,Size\nLevel 3 B1,W18x35\nLevel 4 B2,W18x35", 0, ""),
        ("Mark,Size\nB1,W18x35\nB2,W18x35\nB9,W8x10", 0, ""),
        ("Mark,Size\nB1,W18x35\nB-2,W18x35", 1, "does not list B2"),
        ("Mark,Size\nB-1,W18x35", 2, "none of its marks"),
        ("Mark,Size\nB1,W16x26", 2, "the size of 'B1' is 'W16x26' here, and 'W18x35'"),
        ("Mark,Size,Cope\nB1,W18x35,top", 2, "the cope of 'B1'"),
        ("Mark,Size,Span (ft)\nB1,W18x35,24", 2, "the span of 'B1'"),
        ("Mark,Size", 2, "m.csv"),
        ("", 2, "m.csv"),
    ],
)
def test_a_members_file_is_merged_by_one_rule(cli, members, status, words):
    text = "Level,Mark,Size,Vu (k),Cope,Span (ft)\n"
    text += "Level 3,B1,W18x35,20,no,30\nLevel 4,B2,W18x35,20,no,30"
    done = run(cli, text, "--members", write("m.csv", members), config=tabs())
    assert (done.status, words in " ".join(done.err.split())) == (status, True)


@pytest.mark.parametrize(
    ("above", "below", "status"),
    [
        ("Job 24117: beam reactions\nChecked 1/4/2027", "", "ok"),
        ("Sheet S-201 (W18x35 unless noted)", "Units: kips", "ok"),
        ("Service platform", "Note: all loads are factored", "ok"),
        ("", "Total,50,", "ok"),
        ("Add 10 kips to each", "", "open"),
        ("Increase by 25%", "", "open"),
        ("Loads x 1.5", "", "open"),
        ("", "Note: see the addendum", "open"),
    ],
)
def test_only_a_title_with_a_load_in_it_is_a_question(cli, above, below, status):
    found = as_json(run(cli, f"{above}\nMark,V,ex\nB1,50,0\n{below}"))
    assert (found["status"], found["marks"][0]["bolts"]) == (status, 3)
    assert above.partition("\n")[0] in " ".join(found["notes"] + found["warnings"])


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("Reactions (DL + LL)\nMark,V,ex\nB1,20,0", 2),
        ("Dead + Live reactions\nMark,V,ex\nB1,20,0", 2),
        ("Dead load reactions\nMark,V,ex\nB1,20,0", 1),
        ("Reactions (DL+SDL+LL)\nMark,V,ex\nB1,20,0", 2),
        ("Reactions (1.0D + 1.0L)\nMark,V,ex\nB1,20,0", 2),
        ("Reactions, dead plus live\nMark,V,ex\nB1,20,0", 2),
        ("Reactions (no load factors)\nMark,V,ex\nB1,20,0", 2),
        ("Roof dead load reactions - rev 2\nMark,V,ex\nB1,20,0", 1),
        ("Mark,V,ex\nLEVEL 2 - DEAD LOAD\nB1,20,0\nLEVEL 2 - LIVE LOAD\nB1,25,0", 1),
        ("Mark,V,ex\nDEAD LOAD (D)\nB1,20,0\nLIVE LOAD (L)\nB1,25,0", 1),
        ("Factored dead and live load reactions\nMark,V,ex\nB1,20,0", 0),
        ("Reactions (1.2D + 1.6L)\nLive Oak School\nMark,V,ex\nB1,20,0", 0),
        ("Mark,V,ex\nLEVEL 2 - DL\nB1,20,0\nLEVEL 2 - LL\nB1,25,0", 1),
        ("By: DL  Checked: LL\nMark,V,ex\nB1,20,0", 0),
        ("Load case: DL\nMark,V,ex\nB1,20,0", 1),
        ("Mark,V,ex\nDEAD LOAD\nB1,20,0\nLIVE LOAD\nB1,25,0", 1),
        ("Reactions (1.2 DL + 1.6 LL)\nMark,V,ex\nB1,20,0", 0),
        ("Live load is 50 psf\nMark,V,ex\nB1,20,0", 0),
    ],
)
def test_no_layout_excuses_a_title_that_names_unfactored_loads(cli, text, status):
    assert confirmed(cli, text).status == status


@pytest.mark.parametrize(("title", "total"), [("Total (k)", 72), ("1.2DL+1.6LL", 72), ("D+L", 50)])
def test_a_total_beside_its_parts_is_the_shear(cli, title, total):
    found = result(cli, f"Mark,DL (k),LL (k),{title},ex\nB1,20,30,{total},0")
    assert (found["marks"][0]["reaction"], found["status"] == "ok") == (total, total == 72)


@pytest.mark.parametrize(
    "text",
    [
        "Mark,V DL (k),V LL (k),ex\nB1,20,30,0",
        "Mark,DL,LL,ex\nB1,20,30,0",
        "Mark,DL,LL,Total,ex\nB1,20,30,50,0",
        "Mark,Case,V,ex\nB1,Self weight,20,0\nB1,Floor live,30,0",
        "Mark,Case,V,ex\nB1,Dead,20,0\nB1,Live UDL,30,0",
    ],
)
def test_the_combinations_that_are_advised_can_be_pasted(cli, text):
    advised = re.search(r"such as ({ .*? } })", " ".join(run(cli, text).err.split()))[1]
    config = write("c.toml", f"schedule.combinations = {advised}\n{STANDARDS.read_text()}")
    done = run(cli, text, config=config)
    assert (done.status, worst(done)) == (0, {"B1": [0, 72, 0]})


def test_a_force_in_a_members_file_stops_the_run(cli):
    flags = "--members", write("m.csv", "Mark,Size,Axial (kips)\nB1,W18x35,40")
    done = confirmed(cli, "Mark,V\nB1,20", *flags, config=tabs())
    assert (done.status, '--ignore "Axial (kips)"' in " ".join(done.err.split())) == (2, True)
    assert run(cli, "Mark,V\nB1,20", *flags, "--ignore", "Axial (kips)", config=tabs()).status == 0


def test_a_case_that_no_combination_uses_is_not_excused_by_a_total(cli):
    config = with_schedule(combinations={"U": {"DL": 1.2, "LL": 1.6}})
    found = result(cli, "Mark,DL,SDL,LL,Total,ex\nB1,10,10,15,35,0", config=config)
    assert (found["status"], "'SDL'" in found["warnings"][0]) == ("open", True)


def test_combinations_need_cases(cli):
    done = run(cli, "Mark,V,ex\nB1,20,0", config=with_schedule(combinations=FACTORED))
    assert (done.status, "Add a column Case" in " ".join(done.err.split())) == (2, True)


def test_a_push_may_be_marked_under_compression(cli):
    assert result(cli, "Mark,V,Compression,ex\nB1,20,12C,0")["loads"][0]["px"] == -12


def test_a_factored_total_beside_its_parts_needs_no_direction(cli):
    text = "Mark,Dead (k),Live (k),Factored (k)\nB1,8,10,25.6"
    assert result(cli, text, config=tabs())["status"] == "ok"
