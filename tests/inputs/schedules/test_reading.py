"""Schedules as programs export them and as people type them. Each is reduced to its loads by
hand.
"""

import re
from itertools import product
from pathlib import Path

import openpyxl
import pytest

import tablegen as tg
from tablegen.connection.file import read_connection
from tests.helpers import CONFIGS, as_json, connection_file, write, write_book
from tests.inputs.schedules.selecting import (
    KIP_IN,
    KN,
    STANDARDS,
    confirmed,
    run,
    with_schedule,
    worst,
)

FACTORED = {"1.2D+1.6L": {"Dead": 1.2, "Live": 1.6}}


ETABS = """TABLE:  Element Forces - Beams
Story,Beam,Unique Name,Output Case,Case Type,Step Type,Station,P,V2,V3,T,M2,M3,Element
,,,,,,ft,kip,kip,kip,kip-ft,kip-ft,kip-ft,
L2,B1,7,ENV,Combination,Max,10,4,2,1e-15,0,0,300,7
L2,B1,7,ENV,Combination,Max,20,4,30,1e-15,0,0,1,7
L2,B1,7,ENV,Combination,Min,20,-9,10,1e-15,0,0,-2,7
L2,B1,7,ENV,Combination,Max,0.5,4,-5,1e-15,0,0,0,7
L2,B1,7,ENV,Combination,Min,0.5,-9,-20,1e-15,0,0,0,7
L2,B1,7,Dead,LinStatic,,20,0,900,0,0,0,0,7
L2,B1,7,Modal,LinModEigen,Mode,20,0,900,0,0,0,0,7
L3,B1,8,U1,Combination,,0,0,-12,6,0,0,0,8
"""
RAM = """Reaction Summary
Steel Code: AISC360-05 LRFD
LOAD COMBINATIONS
1.40DL + 0.00LL
1.20DL + 1.60LL
Floor Type: TYP
 Beam,, Beam, Supports, (ft),,-, Unfactored(kips),-,,-, Factored (kips),-
 No.,, Size, X, Y, DL, +LL, -LL, +TOTAL, -TOTAL
   4,,W18X35   , 0.00, 0.00, 10.0, 5.0, 0.0, 0.0, 0.0
,,, 30.00, 0.00, 20.0, 1.0, -2.0, 0.0, 0.0
Floor Type: ROOF
 Beam,, Beam, Supports, (ft),,-, Unfactored(kips),-,,-, Factored (kips),-
 No.,, Size, X, Y, DL, +LL, -LL, +TOTAL, -TOTAL
   4,,W12X14   , 0.00, 0.00, 4.0, 3.0, 0.0, 11.0, 0.0
"""
EXPORTS = {
    "ETABS": (ETABS, {"L2 B1": [9, 30, 60 + 24], "L3 B1": [0, 12, 24]}),
    "RAM Steel": (RAM, {"TYP 4": [0, 28, 56], "ROOF 4": [0, 11, 22]}),
    "SAP2000": (
        "Frame\tStation\tOutputCase\tCaseType\tP\tV2\tV3\tT\tM2\tM3\n"
        "Text\tm\tText\tText\tKN\tKN\tKN\tKN-m\tKN-m\tKN-m\n"
        "5\t0\tU\tCombination\t0\t-100\t0\t0\t0\t-4\n5\t3\tU\tCombination\t0\t0\t0\t0\t0\t90\n"
        "5\t6\tU\tCombination\t0\t50\t0\t0\t0\t0\n",
        {"5": [0, 100 * KN, 200 * KN + 4 * KIP_IN]},
    ),
    "SAF": (
        "Result on,Member,Member rib,Result for,Load case,Load combination,Section at [m],Index,"
        "N [kN],Vy [kN],Vz [kN],Mx [kNm],My [kNm],Mz [kNm]\n"
        "On beam,G,,Load case,LC1,,0,1,0,0,999,0,0,0\nOn beam,G,,Load "
        "combination,,U,0,1,-8,0,90,0,3,0",
        {"G": [8 * KN, 90 * KN, 180 * KN + 3 * KIP_IN]},
    ),
    "RISA": (
        "LC,Member Label,Member End,Axial[k],y Shear[k],z Shear[k],Torque[k-ft],y-y Moment[k-ft],"
        "z-z Moment[k-ft]\n1,M1,I,5,12,0,0,0,0\n,,J,5,-32,0,0,0,1",
        {"M1": [5, 32, 76]},
    ),
    "STAAD": (
        "Beam,L/C,Node,Fx,Fy,Fz,Mx,My,Mz\n,,,kip,kip,kip,kip-in,kip-in,kip-in\n"
        "9,3 U,1,5,20,0,0,0,0\n,,2,-5,25,0,0,0,-7",
        {"9": [5, 25, 57]},
    ),
    "Revit": (
        "Framing\nMark,Type,Start Reaction - Total,End Reaction - Total,End Reaction - Dead\n"
        "B1,W18X35,20.00 kip,35.00 kip,10.00 kip",
        {"B1": [0, 35, 70]},
    ),
}


@pytest.mark.parametrize("program", EXPORTS)
def test_a_programs_export_is_read_as_it_comes(cli, program):
    text, loads = EXPORTS[program]
    done = run(cli, text, "--ex", 2)
    assert (worst(done), as_json(done)["program"]) == (loads, program)
    # Each has a case that is greater than its combinations, and ETABS a force out of the plane.
    # RISA's cases have only numbers.
    assert len(as_json(done)["warnings"]) == {"ETABS": 2, "SAF": 1, "RISA": 1}.get(program, 0)
    assert any("no eccentricity" in one for one in as_json(run(cli, text))["warnings"])


@pytest.mark.parametrize(
    "text",
    [
        "Member,Member End,,Axial[k],LC,y Shear[k],LC,z-z Moment[k-ft],LC\n"
        "B1,I,max,20,3,-5,2,0,1\n,,min,-3,4,-40,1,0,1\n,J,max,0,3,9,4,0,1\n,,min,0,4,2,2,0,1",
        "Member,Sec,,Axial[k],LC,y Shear[k],LC,z-z Moment[k-ft],LC\n"
        "B1,1,max,20,3,-5,2,0,1\n,,min,-3,4,-40,1,0,1\n,2,max,0,3,0,4,99,1\n,,min,0,4,0,2,50,1\n"
        ",3,max,0,3,9,4,0,1\n,,min,0,4,2,2,0,1",
        "Story,Beam,Load Case/Combo,Station,P,V2\n,,,ft,kip,kip\n"
        "L2,B1,U Max,0,20,-5\nL2,B1,U Min,0,-3,-40\nL2,B1,Modal 1,0,0,900",
        "Story,Beam,Combo,Station,P,V2\n,,,ft,kip,kip\nL2,B1,U,0,20,-40\nL2,B1,U,9,0,9",
        "Mark,,Axial,Shear\nB1,Max,20,40\nB1,Min,-3,5",
        "Mark,Extreme,Axial,Shear\nB1,Max,3,40\nB1,Min,-20,5",
    ],
)
def test_an_envelope_is_one_load_wherever_its_max_and_min_are_written(cli, text):
    done = run(cli, text, "--ex", 2)
    assert (list(worst(done).values()), as_json(done)["warnings"]) == ([[20, 40, 80]], [])


CASES = (
    "Frame,Station,OutputCase,CaseType,P,V2\nText,ft,Text,Text,Kip,Kip\n1,0,U1,Combination,0,25\n"
)


@pytest.mark.parametrize(
    ("kind", "shear", "warns"),
    [
        ("LinModHist", 90, False),
        ("NonStatic", 90, False),
        ("LinModRitz", 25, False),
        ("LinModal", 25, False),
        ("LinStatic", 25, True),
    ],
)
def test_which_cases_count_beside_a_combination(cli, kind, shear, warns):
    done = run(cli, f"{CASES}1,0,X,{kind},0,90", "--ex", 2)
    assert worst(done) == {"1": [0, shear, 2 * shear]}
    assert any("greater than every combination" in w for w in as_json(done)["warnings"]) == warns


def test_a_mark_with_no_combination_keeps_its_cases(cli):
    done = run(cli, f"{CASES}1,0,X,LinStatic,0,10\n2,0,X,LinStatic,0,90", "--ex", 2)
    assert worst(done) == {"1": [0, 25, 50], "2": [0, 90, 180]}
    assert not any("every combination" in text for text in as_json(done)["warnings"])


@pytest.mark.parametrize("load", ["45/60", "60 / 45", "45k/60k", "-4.5/6"])
def test_two_loads_in_a_cell_are_no_fraction(cli, load):
    assert "may be two loads" in run(cli, f"mark,shear,ex\nB1,{load},3").err
    assert worst(run(cli, "mark,shear,ex\nB1,45,1/2\nB1,60,1/2")) == {"B1": [0, 60, 30]}


def test_forces_out_of_the_plane_warn_only_their_mark(cli):
    first, second = as_json(run(cli, ETABS, "--ex", 2))["marks"]
    assert (first["case"], "V3" in " ".join(first["warnings"])) == ("ENV, J end", False)
    assert ["V3 = 6 kips" in text for text in second["warnings"]] == [True]


def test_ram_says_how_often_the_total_was_not_the_greatest(cli):
    assert "In 2 of 3 rows a combination" in " ".join(as_json(run(cli, RAM))["notes"])
    assert "marks service loads" in run(cli, RAM.replace("LRFD", "ASD")).err


def test_the_right_sheet_of_an_export(cli):
    rows = [line.split(",") for line in ETABS.splitlines()]
    columns = [["Story", "Column", "Output Case", "P"], ["L2", "C1", "U1", 900]]
    book = write_book(
        "e.xlsx", **{"Element Forces - Columns": columns, "Element Forces - Beams": rows}
    )
    assert worst(run(cli, book, "--ex", 2)) == EXPORTS["ETABS"][1]


def test_a_programs_signs_are_rated_in_their_worse_sense(cli):
    plate = {"side": "supporting", "thickness": 0.25, "fu": 58, "edges": {"top": 1, "left": 1.1}}
    bolt = {"grade": "A325", "diameter": 0.75, "ply": plate, "tearout": "along-force"}
    line = {"rows": 6, "pitch": 3}
    each = [
        read_connection({"design": "LRFD", "bolts": line | bolt, "load": load}).dcr
        for v, n in product((32, -32), (5, -5))
        for load in [{"shear": v, "axial": n, "ex": 2, "m": "1 kip-ft"}]
    ]
    table = line | {"ex": 2, "bolts": [bolt], "orientation": "right-inward"}
    (mark,) = as_json(
        run(cli, EXPORTS["RISA"][0], "--ex", 2, config=connection_file(table=[table]))
    )["marks"]
    solved = read_connection(
        {"design": "LRFD", "bolts": line | bolt, "load": {"file": "s.csv", "ex": 2}}
    )
    assert [mark["utilization"], solved.dcr] == pytest.approx([max(each)] * 2, rel=1e-6)
    assert max(each) > 1.05 * min(each)


@pytest.mark.parametrize(
    ("text", "load"),
    [
        ('Mark,Case,V,ex\nB1,a,10,2\n",b,30,"'.replace('"', '""""'), [0, 30, 60]),
        ("Mark,V,Axial,ex\nB1,30,+/-8,2", [8, 30, 60]),
        ("Mark,V,Axial (k),ex\nB1,30,8C,2", [8, 30, 60]),
        ("Mark,V,Axial,ex\nB1,30,N/A,2", [0, 30, 60]),
        ("Mark,V,Tension,Compression,ex\nB1,30,3,8,2", [8, 30, 60]),
        ("Mark,V left,M left (k-in),V right,M right (k-in)\nB1,30,60,5,70", [0, 30, 60]),
        ("Mark,Vmax,M max (k-in),M min (k-in)\nB1,30,10,-60".replace("Vmax", "V max"), [0, 30, 60]),
        ("Mark,Reaction (kips),,ex\n,Left,Right,\nB1,10,30,2", [0, 30, 60]),
        (",Factored,,\nMark,Shear,Axial,ex\nLEVEL 2\nB1,30,8,2", [8, 30, 60]),
        ("Mark,V (tonf),M (tonf-m)\nB1,10,1", [0, 98.0665 * KN, 9.80665 * KIP_IN]),
        ("Units: kip/ft\nMark,V,M\nB1,30,5", [0, 30, 60]),
        ("Mark,V,ex (in)\nB1,100,2\nNote: all loads are in kN.", [0, 100 * KN, 200 * KN]),
        ("Mark,Case,Step Type,V,N,ex\nB1,E,Max,-2,8,2\nB1,E,Min,-30,1,2", [8, 30, 60]),
    ],
)
def test_as_people_type_them(cli, text, load):
    done = confirmed(cli, text)
    assert (worst(done), as_json(done)["warnings"]) == ({"B1": load}, [])


def test_merged_cells(cli):
    book = openpyxl.Workbook()
    for row in (
        ["Mark", "Factored (kips)", None, "ex"], [None, "Shear", "Axial"], ["East side"],
        ["B1", 30, 8, 2], [None, 10], ["B2", 20],
    ):  # fmt: skip
        book.active.append(row)
    for cells in "A1:A2", "B1:C1", "D1:D2", "A3:D3", "A4:A5", "C4:C6", "D4:D6":
        book.active.merge_cells(cells)
    book.save("m.xlsx")
    assert worst(run(cli, Path("m.xlsx"))) == {"B1": [8, 30, 60], "B2": [8, 20, 40]}


@pytest.mark.parametrize(
    "text",
    ["Level,Mark,V,ex\nL2,B1,30,2\nL3,B1,10,2", "Mark,V,ex\nLevel L2\nB1,30,2\nLevel L3\nB1,10,2"],
)
def test_a_label_on_two_stories_is_two_marks(cli, text):
    assert [name[-5:] for name in worst(run(cli, text))] == ["L2 B1", "L3 B1"]


def test_every_sheet_is_read_or_named(cli):
    loads = [["Mark", "V", "ex"], ["B1", 20, 2]]
    book = write_book("b.xlsx", L2=loads, L3=loads, Spans=[["Mark", "Span"], ["B1", 30]])
    assert list(worst(done := run(cli, book))) == ["L2 B1", "L3 B1"]
    assert as_json(done)["unread"] == [{"place": "the sheet 'Spans'", "text": "Mark Span / B1 30"}]
    assert confirmed(cli, book).err == ""
    book = write_book("b.xlsx", L2=loads, Roof=[["Piece", "Foo"], ["B1", 30]])
    assert as_json(run(cli, book, "--ignore", "Roof"))["warnings"] == []
    book = write_book("b.xlsx", L2=loads, Roof=[["Piece", "Drag (k)"], ["B1", 30]])
    assert "the sheet 'Roof': Piece Drag (k)" in run(cli, book).err


@pytest.mark.parametrize(
    ("title", "value"), [("Drag", 50), ("Drag", 9), ("Foo", 50), ("Foo (kN)", 200)]
)
def test_a_column_with_no_role_is_raised_and_can_be_settled(cli, title, value):
    text = f"Mark,V (k),ex,{title}\nB1,30,2,{value}"
    done = run(cli, text)
    assert (done.status, f"'{title}'" in " ".join(done.err.split())) == (1, True)
    assert not re.search("delete|remove", done.err.lower())
    assert as_json(run(cli, text, "--ignore", title))["warnings"] == []
    used = run(cli, text, "--column", f"axial={title}")
    assert worst(used) == {"B1": [value * (KN if "kN" in title else 1), 30, 60]}


def test_a_firms_own_layout(cli):
    columns = {"mark": "Piece", "shear": ["R1", "R2"], "moment": "Fix (kip-ft)"}
    config = with_schedule(
        columns=columns, ignore=["Foo"], ex=2, program="Ours", blanks_repeat=True
    )
    done = run(cli, "Piece,R1,R2,Fix,Foo\nB1,10,-5,0,99\n,-12,-30,1,99", config=config)
    assert (worst(done), as_json(done)["warnings"]) == ({"B1": [0, 30, 72]}, [])


@pytest.mark.parametrize(
    "text",
    [
        "Unfactored\nMark,Case,V,N,ex\nB1,Dead,10,1,2\nB1,LIVE,20,-2,2",
        "Mark,L/C,V,N,ex\nB1,1 Dead,10,1,2\nB1,2 Live,20,-2,2",
        "Service loads\nMark,Dead,Live,Dead axial,Live axial,ex\nB1,10,20,1,-2,2",
        "Mark,Dead,,Live,,ex\n,Shear,Axial,Shear,Axial,\nB1,10,1,20,-2,2",
    ],
)
@pytest.mark.filterwarnings("ignore:To be ignored")
def test_combinations_add_cases_or_columns(text):
    found = tg.select(STANDARDS, write("s.csv", text), combinations=FACTORED, ignore="row 1")
    typed = tg.select(STANDARDS, write("t.csv", "Mark,V,N,ex\nB1,44,-2,2"))
    assert (found.case[0], found.utilization[0]) == (
        "1.2D+1.6L",
        pytest.approx(typed.utilization[0]),
    )


def test_what_a_combination_leaves_out_is_named(cli):
    config = with_schedule(combinations=FACTORED)
    text = "Mark,Case,V,ex\nB1,Dead,10,2\nB1,Live,5,2\nB1,Snow,50,2\nB2,Dead,10,2"
    done = run(cli, text, config=config)
    unused, lacking, unfactored = as_json(done)["warnings"]
    assert "'Snow' has no load factor" in unfactored
    assert worst(done) == {"B1": [0, 50, 100], "B2": [0, 12, 24]}
    assert ("'Snow'" in unused, "'Live' is taken as 0 for B2" in lacking) == (True, True)
    assert "names 'Live'" in run(cli, text.replace("Live", "Lve"), config=config).err
    assert "case twice" in run(cli, f"{text}\nB2,Dead,4,2", config=config).err


def test_the_example_export(cli):
    done = run(cli, CONFIGS / "etabs-export.csv", config=CONFIGS / "from-etabs.toml")
    shear = 1.2 * 21.3 + 1.6 * 24
    assert (worst(done)["Level 2 B1"], as_json(done)["warnings"]) == ([6.72, shear, 3 * shear], [])


def test_up_to_ten_bad_cells_at_once(cli):
    done = run(cli, "Mark,V,ex\n" + "".join(f"B{i},TBD{i},2\n" for i in range(14)) + "C,1,2")
    assert (done.err.count("is not a number"), "'V' as shear" in done.err) == (10, True)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Mark,V,M (1000 lb-ft)\nB1,30,3", "not understood"),
        ("Mark,Combo,V,ex\nB1,ASD 2: D+L,30,3", "marks service loads"),
        ("Mark,V,ex,Load level\nB1,30,3,Service", "marks service loads"),
        ("Mark,V,ex\nB1,30,3\n\nAll reactions are unfactored.", "marks service loads"),
        ("Mark,DL,LL,ex\nB1,30,3,2", "combinations"),
        (
            "Mark,Type,Start Reaction - Total,End Reaction - Total\nA,W8X10,1,2\nB,W8X10,,",
            "no load",
        ),
    ],
)
def test_refused(cli, text, words):
    refused = run(cli, text)
    assert (refused.status, words in refused.err) == (2, True), refused.err


def solved(*loads):
    bolts = {"rows": 4, "pitch": 3, "grade": "A325", "diameter": 0.75}
    return read_connection({"design": "LRFD", "bolts": bolts, "load": list(loads)})


def test_solve_never_adds_two_marks_and_adds_a_typed_load_to_each():
    write("l.csv", "Mark,Case,V,N,ex\nB1,LC1,10,50,0\nB2,LC1,10,-50,0")
    both = [{"file": "l.csv", "mark": mark} for mark in ("B1", "B2")]
    for loads in both, [{"file": "l.csv"}]:
        cases = solved(*loads, {"case": "LC1", "px": 5}).loads.cases
        assert {name: load.px for name, load in cases.items()} == {"B1 LC1": 55, "B2 LC1": -45}


@pytest.mark.parametrize("second", ["", "b1"])
def test_solve_drops_no_row(second):
    write("l.csv", f"Mark,Case,V,ex\nB1,a,10,3\n{second},b,70,3")
    with pytest.raises(tg.InputError, match="line 3"):
        solved({"file": "l.csv", "mark": "B1"})


def test_the_result_is_something_to_work_from(cli):
    path = write("s.csv", "Mark,V,ex,Span,Note\n1-2,30,3,24.5,=1+1\n007,900,3,30,")
    cli("select", STANDARDS, path, "-o", "out.csv")
    assert [line.split(",")[0] for line in Path("out.csv").read_text().splitlines()] == [
        "mark",
        "007",
        "1-2",
    ]
    shown = cli("select", STANDARDS, path, "-o", "out.xlsx")
    sheet = openpyxl.load_workbook("out.xlsx")["Connections"]
    header, _, row = ([cell.value for cell in line] for line in sheet[sheet.auto_filter.ref])
    row = dict(zip(header, row, strict=True))
    assert (row["Span"], row["Note"], row["Demand, kips"]) == (24.5, "=1+1", 30)
    assert row["Strength, kips"] == pytest.approx(30 / 0.956, rel=1e-3)
    assert sheet.freeze_panes == "B5"
    assert ("007" in shown.out, "1-2 Note: =1+1" in shown.out) == (True, True)
    assert max(map(len, cli("select", STANDARDS, path).raw.splitlines())) <= 100


@pytest.mark.thorough
def test_a_file_that_is_read_in_blocks_gives_the_same(cli):
    rows = "".join(f"B{i % 7},LC{i},{10 + i % 30}.125,3\n" for i in range(60_000))
    found = worst(run(cli, "mark,case,shear,ex\n" + rows))
    assert found == {f"B{i}": [0, 39.125, 3 * 39.125] for i in range(7)}


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ("Mark,V,ex,Drag (kips)\nB1,10,2,30", 'columns = { axial = "Drag (kips)" }'),
        ("Mark,V,ex,Q\nB1,10,2,3", 'ignore = ["Q"]'),
        ("Mark,V,M\nB1,10,100", 'columns = { moment = "M (kip-ft)" }'),
        ("Mark,V,e,ex\nB1,10,2,2", 'ignore = ["ex"]'),
    ],
)
def test_solve_advises_a_key_that_it_takes_and_no_flag_of_select(cli, text, key):
    write("s.csv", text)
    bolts = {"rows": 4, "pitch": 3, "grade": "A325-N", "diameter": 0.75}
    file = connection_file(bolts=bolts).read_text() + '[[load]]\nfile = "s.csv"\n'
    asked = cli("solve", write("s.toml", file))
    assert key in asked.err and "--" not in asked.err
    assert cli("solve", write("s.toml", file + key)).err == ""


def test_tables_side_by_side_are_not_read_as_one(cli):
    text = "Mark,V,,Mark,V\nB1,30,,B2,70"
    done = run(cli, text, "--ex", 2)
    assert (done.status, '--ignore "D"' in done.err) == (2, True)
    assert worst(run(cli, text, "--ex", 2, "--ignore", "D")) == {"B1": [0, 70, 140]}
    supports = "Mark,Left reaction,Member,Right reaction\nB1,30,G4,70"
    assert worst(run(cli, supports, "--ex", 2)) == {"B1": [0, 70, 140]}


@pytest.mark.parametrize(
    ("divider", "words"),
    [("Roof (service loads)", "marks service loads"), ("Roof (loads in tonf)", "line 3 says tonf")],
)
def test_what_a_divider_says_is_not_dropped(cli, divider, words):
    done = run(cli, f"Mark,V,ex\nB1,30,2\n{divider}\nB2,20,2")
    assert (done.status, words in done.err) == (2, True)


def test_a_divider_that_agrees_changes_nothing(cli):
    done = confirmed(cli, "Mark,V,ex\nB1,30,2\nRoof at 40 ft (factored loads in kips)\nB2,20,2")
    assert (worst(done), done.err) == ({"B1": [0, 30, 60], "B2": [0, 20, 40]}, "")


@pytest.mark.parametrize(
    "title", ["Reactions in thousands of pounds", "Loads in lb x 1000", "N × 10³ and mm"]
)
def test_a_title_that_multiplies_its_unit_is_refused(cli, title):
    done = run(cli, f"{title}\nMark,V,ex\nB1,30,2")
    assert (done.status, "makes the unit other than" in done.err) == (2, True)


def test_a_size_in_a_title_is_no_multiplier(cli):
    done = run(
        cli, "Thousand Oaks annex 1000 plates 200 x 1000 loads in kN\nMark,V,ex (in)\nB1,100,2"
    )
    assert worst(done) == {"B1": [0, 100 * KN, 200 * KN]}


def test_a_least_capacity_is_a_load(cli):
    done = run(cli, "Mark,V,ex,Min. connection capacity (k)\nB1,30,2,45")
    assert (done.status, '--column "shear=Min. connection' in done.err) == (1, True)


def test_the_advice_on_torsion_keeps_it_out_of_the_plane(cli):
    text, flag = "Mark,V,ex,Torsion (k-ft)\nB1,30,2,12", "out of plane=Torsion (k-ft)"
    assert flag in run(cli, text).err
    done = run(cli, text, "--column", flag)
    assert (worst(done), "144 kip-in." in done.err) == ({"B1": [0, 30, 60]}, True)


@pytest.mark.parametrize(
    ("title", "load"),
    [
        ("P (axial)", (30, 0)),
        ("Load (tension)", (30, 0)),
        ("Load (kips) (shear)", (0, -30)),
        ("Axial (compression)", (-30, 0)),
        ("Axial (C+, T-)", (-30, 0)),
        ("Axial (+C/-T)", (-30, 0)),
        ("Axial (T+, C-)", (30, 0)),
        ("Axial (+T/-C)", (30, 0)),
        ("Axial (-compression)", (30, 0)),
        ("Axial (T/C)", (30, 0)),
    ],
)
def test_a_headings_brackets_say_which_force_it_is(cli, title, load):
    done = run(cli, f'Mark,"{title}",ex\nB1,30,2')
    (found,) = as_json(done)["loads"]
    assert ((found["px"], found["py"]), done.err) == (load, "")


@pytest.mark.parametrize("title", ["Shear (t)", "Axial (t)", "Shear (moment)", "Shear (axial)"])
def test_brackets_that_may_be_tonnes_or_another_force_are_refused(cli, title):
    assert run(cli, f"Mark,{title},ex\nB1,30,2").status == 2


@pytest.mark.parametrize(
    "text",
    [
        "Un-factored reactions\nMark,V,ex\nB1,30,2",
        "Mark,V,ex\nB1,30,2\nNote: the loads are not factored",
        "Allowable Strength Design\nMark,V,ex\nB1,30,2",
        "Mark,V,ex,Basis\nB1,30,2,Allowable",
        "Mark,V,ex,Factored?\nB1,30,2,No",
        "Mark,Case,V,ex\nB1,Non-factored,30,2",
    ],
)
def test_service_loads_in_other_words_are_refused(cli, text):
    done = run(cli, text)
    assert (done.status, "marks service loads" in " ".join(done.err.split())) == (2, True)


def test_a_schedule_with_loads_for_both_methods_says_which_to_ignore(cli):
    text = "Mark,Va,Vu,ex\nB1,20,30,2"
    assert '--ignore "Va"' in " ".join(run(cli, text).err.split())
    assert worst(run(cli, text, "--ignore", "Va")) == {"B1": [0, 30, 60]}


@pytest.mark.parametrize(
    "text",
    [
        "Mark,Dead load,ex\nB1,30,2",
        "Mark,Case,V,ex\nB1,Dead,30,2",
        "Mark,Case,V,ex\nB1,Gk,30,2\nB1,Qk,20,2",
        "Mark,Case,V,ex\nB1,Self weight,30,2\nB1,Imposed,20,2",
    ],
)
def test_dead_and_live_loads_with_no_combination_are_a_warning(cli, text):
    (warning,) = as_json(run(cli, text))["warnings"]
    assert "checked alone" in warning


@pytest.mark.parametrize(
    "text",
    [
        "Connections by LRFD\nMark,V,ex\nB1,30,2\nNote: all reactions are service loads",
        "Unfactored reactions for LRFD design\nMark,V,ex\nB1,30,2",
    ],
)
def test_a_title_of_lrfd_does_not_silence_words_of_service_loads(cli, text):
    (warning,) = as_json(confirmed(cli, text))["warnings"]
    assert "speaks of ASD loads, as other words do of LRFD" in warning


def test_a_flag_may_not_give_a_heading_another_unit(cli):
    done = run(cli, "Mark,V (kN),ex\nB1,30,2", "--column", "shear=V (kips)")
    assert (done.status, "has its own unit" in done.err) == (2, True)


def test_a_last_mark_with_no_load_is_no_note(cli):
    assert "line 4: this row has no load" in run(cli, "Mark,V,ex\nB1,30,2\n\nB2").err


def test_a_divider_beside_a_column_of_stories_is_only_reprinted(cli):
    found = as_json(run(cli, "Level,Mark,V,ex\nLevel 3\n2,B1,30,2"))
    assert ([mark["mark"] for mark in found["marks"]], found["status"]) == (["B1"], "ok")
    assert "The sheet also says: Level 3." in found["notes"]


def test_a_comma_marks_thousands_only_in_a_small_unit(cli):
    assert "thousands separator" in run(cli, 'Mark,V (kN),ex\nB1,"25,000",2').err


def test_an_envelope_is_named_by_the_case_of_its_greater_force(cli):
    text = "Member,Sec,Axial[k],LC,y Shear[k],LC,z-z Moment[k-ft],LC\nM1,1,30,3,9,2,0,1"
    assert as_json(run(cli, text, "--ex", 2))["marks"][0]["case"] == "LC 3, I end"


def test_a_bare_moment_in_any_case_of_a_combination_is_a_guess(cli):
    text = "Mark,Case,V,M\nB1,Dead,20,0\nB1,Live,1,60"
    (warning,) = as_json(run(cli, text, config=with_schedule(combinations=FACTORED)))["warnings"]
    assert "If it is in kip-ft" in warning


def test_a_remark_on_a_second_sheet_stays_with_its_mark(cli):
    head = ["Mark", "V", "ex", "Notes"]
    book = write_book("b.xlsx", L2=[head, ["B1", 20, 2]], L3=[head, ["B2", 20, 2, "hoist"]])
    assert [one["remark"] for one in as_json(run(cli, book))["marks"]] == [None, "Notes: hoist"]
