"""The beam of each mark: its size, its copes, and what stands in where the sheet is silent."""

from pathlib import Path

import openpyxl
import pytest

from tablegen.connection.file import read_connection
from tests.helpers import tab_file, write, write_book
from tests.inputs.schedules.selecting import COPE, KN, result, run, tabs, worst

BOTH = {"name": "Plain"}, {"name": "Coped", "cope": COPE}


def solved(mark, shear, **tab):
    """The ratio that `solve` gives a mark's tab."""
    keys = {"rows": mark["rows"], "thickness": mark["thickness"], "beam": mark["beam"]}
    return read_connection(tab_file(shear=shear, **keys | tab)).dcr


@pytest.mark.parametrize(
    ("title", "cell", "beam", "remark"),
    [
        ("Beam", "W12x14 (12)", "W12x14", None),
        ("Size", "W16X26 [14] c=3/4", "W16x26", None),
        ("Size", "W410x39", "W16x26", None),
        ("Size", "W310x45", "W12x30", None),
        ("Size", "W16x26 coped", "W16x26", "Size: W16x26 coped"),
        ("Size", "(2) W16x26", "W16x26", "Size: (2) W16x26"),
        ("Description", "HSS8x4x1/4", "HSS8x4x1/4", None),
        ("Size", "WT8x13", "WT8x13", None),
    ],
)
def test_the_shape_is_found_within_its_cell(cli, title, cell, beam, remark):
    found = result(cli, f"Mark,{title},Vu (k)\nB1,{cell},20", config=tabs())
    (mark,) = found["marks"]
    assert (mark["beam"], mark["remark"], len(found["warnings"])) == (beam, remark, bool(remark))
    assert (mark["reason"] is None) == beam.startswith("W1")


def test_the_configs_beam_stands_in_only_where_nothing_is_like_a_size(cli):
    def beams(text):
        return [one["beam"] or one["reason"] for one in result(cli, text, config=tabs())["marks"]]

    none = "it has no size. Give it one"
    assert beams("Mark,Vu\nB1,20") == ["W18x50"]
    assert beams("Mark,Size,Vu\nB1,W12x14,20\nB2,,20") == ["W12x14", none]
    assert beams("Mark,Vu,Foo\nB1,20,now W8x10\nB2,20,\nB3,20,") == [none, "W18x50", "W18x50"]


def test_a_second_size_is_rated_too(cli):
    text = "Mark,Section,Design Section,Vu (k)\nB1,W18x35,W12x14,55\nB2,W18x35,W18x40,55"
    first, second = result(cli, text, config=tabs())["marks"]
    assert "does not fit within T = 10.375 of a W12x14" in first["warnings"][-1]
    assert not any("two sizes" in text for text in second["warnings"])
    settled = result(
        cli, text, "--column", "size=Section", "--ignore", "Design Section", config=tabs()
    )
    assert settled["warnings"] == []


def test_an_unsaid_cope_is_allowed_for_where_it_decides(cli):
    text = "Mark,Size,Vu (k)\nB1,W12x14,39\nB2,W12x14,38\nB3,W12x14,10"
    found = result(cli, text, config=tabs(*BOTH))
    assert found["status"] == "ok"
    assert solved(found["marks"][0], 39, cope=COPE) <= 1
    (note,) = (note for note in found["notes"] if "a lighter connection would do" in note)
    assert note.startswith("B1 and B2:") and "column Cope" in note
    thin = tabs(*(table | {"thickness": "1/4"} for table in BOTH))
    asked = result(cli, text, config=thin)
    (warning,) = asked["warnings"]
    coped = solved(asked["marks"][0], 39, cope=COPE)
    assert coped > 1 and f"at B1 demand / capacity is {coped:.3f}" in warning
    assert warning.startswith("B1 and B2:") and "This decides 2 marks." in warning
    assert [mark["status"] for mark in asked["marks"]] == ["open", "open", "ok"]
    for cope, table in (False, "Plain"), (True, "Coped"):
        said = result(cli, text, config=tabs(*BOTH, schedule={"cope": cope}))
        assert (said["warnings"], said["marks"][2]["table"]) == ([], table)
    assert result(cli, text, config=tabs())["warnings"] == []  # the config has no cope to try


@pytest.mark.parametrize(
    "text",
    [
        "Mark,Size,Left Cope,Left Reaction (k),Right Cope,Right Reaction "
        "(k)\nB1,W12x14,None,{},Top,{}",
        "Mark,Size,Cope 1,Cope 2,R1,R2\nB1,W12x14,no,yes,{},{}",
        "Mark,End,Size,Cope,Vu\nB1,Left,W12x14,no,{}\nB1,Right,,yes,{}",
    ],
)
@pytest.mark.parametrize(("left", "right"), [(37, 10), (10, 30)])
def test_each_end_has_its_own_cope(cli, text, left, right):
    found = result(cli, text.format(left, right), config=tabs(*BOTH))
    (mark,) = found["marks"]
    expected = max(solved(mark, left), solved(mark, right, cope=COPE))
    assert (mark["table"], mark["utilization"]) == ("Coped", pytest.approx(expected))
    assert (mark["case"].lower() in ("left end", "end 1", "end left")) == (left > right)
    assert found["warnings"] == []


def test_words_on_a_cope_that_we_do_not_know_are_a_cope_and_a_remark(cli):
    (mark,) = result(cli, "Mark,Size,Vu,Cope\nB1,W16x26,20,2 x 9", config=tabs(*BOTH))["marks"]
    assert (mark["table"], mark["remark"]) == ("Coped", "Cope: 2 x 9")


def test_a_bare_group_stands_in_for_no_tab_unless_it_is_named(cli):
    bolts = [{"grade": "A325-N", "diameter": "3/4"}]
    table = {"name": "Group", "rows": [4, 5, 6], "pitch": 3, "ex": 3, "bolts": bolts}
    text = "Mark,Size,Vu,ex,Table\nB1,W12x14,60,3,\nB2,W12x14,60,3,Group\nB3,,60,3,"
    marks = result(cli, text, config=tabs(table=[table]))["marks"]
    assert [one["table"] for one in marks] == [None, "Group", "Group"]


@pytest.mark.parametrize(
    ("titles", "cells", "loads"),
    [
        ("Left reaction,Right reaction,End axial", "30,20,9", [(9, -30), (9, -20)]),
        ("Start reaction,End reaction,End axial", "30,20,9", [(9, -30), (9, -20)]),
        ("Left V,Right V,Left axial", "30,20,9", [(9, -30), (0, -20)]),
        ("Vf,Vr", "30,90", [(0, -30)]),
    ],
)
def test_which_end_a_column_is_for(cli, titles, cells, loads):
    found = result(cli, f"Mark,{titles}\nB1,{cells}", "--ex", 2)
    assert [(load["px"], load["py"]) for load in found["loads"]] == loads


@pytest.mark.parametrize("title", ["Axial +/- (kips)", "Axial (±)", "Axial (T/C)"])
def test_a_heading_may_say_that_a_force_acts_either_way(cli, title):
    config = tabs({"a": 10, "setback": 8, "rows": 5, "thickness": "5/16"})
    ratios = [
        result(cli, f"Mark,Vu,{head}\nB1,10,{axial}", config=config)["marks"][0]["utilization"]
        for head, axial in ((title, 30), ("Axial", -30), ("Axial", 30))
    ]
    assert ratios[0] == ratios[1] > ratios[2]


ETABS = {
    "Beam Object Connectivity": [
        ["TABLE:  Beam Object Connectivity"],
        ["Unique Name", "Story", "BeamBay", "Length", "GUID"],
        [None, None, None, "ft"],
        [7, "L2", "B1", 30, "a"],
        [8, "L3", "B1", 20, "b"],
    ],
    "Element Forces - Beams": [
        ["Story", "Beam", "Output Case", "Case Type", "Station", "V2"],
        [None, None, None, None, "ft", "kip"],
        *(
            [story, "B1", "U", "Combination", at, 20 + at]
            for story in ("L2", "L3")
            for at in (0, 5)
        ),
    ],
    "Frame Assigns - Sect Prop": [
        ["TABLE:  Frame Assignments - Section Properties"],
        ["Story", "Label", "UniqueName", "Shape", "Section Property"],
        ["L3", "B1", 8, "Steel I/Wide Flange", "W12X19"],
        ["L2", "B1", 7, "Steel I/Wide Flange", "W16X26"],
    ],
    "Story Drifts": [["TABLE:  Story Drifts"], ["Story", "FX (kip)"], ["L2", 900]],
}


def test_etabs_gives_each_beam_its_size_and_span(cli):
    found = result(cli, write_book("e.xlsx", **ETABS), config=tabs())
    rows = [(one["mark"], one["beam"], one["span"], one["source"]) for one in found["marks"]]
    assert rows == [
        ("L2 B1", "W16x26", 360, "row 4 of 'Element Forces - Beams'"),
        ("L3 B1", "W12x19", 240, "row 6 of 'Element Forces - Beams'"),
    ]
    assert found["warnings"] == []


RISA = (
    "Member,Sec, ,Axial[k],LC,y Shear[k],LC,z-z Moment[k-ft],LC\n"
    "M1,1,max,0,3,20,2,0,1\nM1,1,min,0,4,8,5,0,1\nM1,5,max,0,3,-9,5,0,1\nM1,5,min,0,4,-44,2,0,1"
)


def test_an_envelope_shows_the_row_and_the_case_that_govern(cli):
    (mark,) = result(cli, RISA, "--ex", 3, "-o", "o.xlsx")["marks"]
    assert (mark["case"], mark["source"]) == ("LC 2, J end", "line 5")
    sheet = openpyxl.load_workbook("o.xlsx")["Connections"]
    header, row = ([cell.value for cell in line] for line in sheet[sheet.auto_filter.ref])
    assert row[header.index("y Shear[k]") :][:2] == [-44, 2]


@pytest.mark.parametrize(
    ("members", "remark", "unread"),
    [
        ("Label,I Node,Section/Shape,Material\nM1,N1,W18X35,A992", None, []),
        ("Label,I Node,Section/Shape,Material\nM1,N1,W18X35,A36 Gr.36", "Material: A36 Gr.36", []),
        ("Sizes\n\nMark,Size,Camber\nm1,W18x35,1\nM2,W8x10,0", None, ["'Camber' (1; 0)"]),
    ],
)
def test_sizes_from_a_second_file(cli, members, remark, unread):
    found = result(cli, RISA, "--members", write("m.csv", members), config=tabs())
    (mark,) = found["marks"]
    assert (mark["beam"], mark["remark"]) == ("W18x35", remark)
    assert [one["text"] for one in found["unread"]] == unread


@pytest.mark.parametrize(
    ("members", "words"),
    [("Mark,Size\nM1,W8x10\nM1,W8x13", "W8x13"), ("A,B\nM1,W8x10", "no members")],
)
def test_a_bad_file_of_members(cli, members, words):
    done = run(cli, RISA, "--members", write("m.csv", members), config=tabs())
    assert (done.status, "m.csv" in done.err, words in done.err) == (2, True, True)


@pytest.mark.parametrize(
    ("text", "mark"),
    [
        (
            "Member/Node/Case,FX (kN),FZ (kN),MY (kNm),VY (cm),Name\n"
            "4/7/20 (C),0,90,0,9,B4\n4/8/20 (C),0,-150,0,9,B4",
            "4",
        ),
        (
            "Elem,Load,Part,Axial (kN),Shear-z (kN),Moment-y (kN*m)\n"
            "4,ULS1,I[7],0,-150,0\n4,ULS1,2/4,0,0,300\n4,ULS1,J[8],0,90,0",
            "4",
        ),
        (
            "Beam,L/C,Section,Axial Force kN,Shear-Y kN,Moment-Z kNm\n"
            "11,101,0,0,90,0\n,,0.5,0,0,-240\n,,1,0,-150,0",
            "11",
        ),
    ],
)
def test_robot_midas_and_staads_sections(cli, text, mark):
    done = run(cli, text, "--ex", 2, "--design", "LRFD")
    assert (worst(done), done.err) == ({mark: [0, 150 * KN, 300 * KN]}, "")
    assert len(result(cli, Path("s.csv"), "--ex", 2)["loads"]) == 2


def test_a_programs_tables_side_by_side_are_refused(cli):
    titles = "Member,Result for,Section at [m],Vz [kN]"
    text = f"{titles},,{titles}\nB1,Load combination,0,50,,B2,Load combination,0,400"
    assert "a second table" in run(cli, text, "--ex", 2).err


def test_of_two_copes_with_one_heading_the_worse_counts(cli):
    found = result(cli, "Mark,Size,Vu,Cope,Vu,Cope\nB1,W16x26,10,no,18,yes", config=tabs(*BOTH))
    assert found["marks"][0]["table"] == "Coped"


def test_a_cope_in_the_file_of_members(cli):
    members = write("m.csv", "Mark,Size,Cope,Notes\nB1,W16x26,yes,typ.")
    found = result(cli, "Mark,Vu\nB1,18", "--members", members, config=tabs(*BOTH))
    assert (found["marks"][0]["table"], len(found["warnings"])) == ("Coped", 1)


def test_a_cope_that_is_written_once_serves_every_load_of_its_end(cli):
    text = "Mark,Size,Case,Vu,Cope\nB1,W12x14,U1,10,no\nB1,,U2,39,"
    assert result(cli, text, config=tabs(*BOTH))["warnings"] == []


def test_an_unsaid_cope_is_tried_as_the_configs_largest(cli):
    small = {"name": "Small", "cope": {"depth": 0.5, "length": 4, "top_bolt": 3}}
    found = result(cli, "Mark,Size,Vu (k)\nB1,W12x14,39", config=tabs(BOTH[0], small, BOTH[1]))
    assert solved(found["marks"][0], 39, cope=COPE) <= 1
    assert any("a lighter connection would do" in note for note in found["notes"])


def test_guesses_that_decide_only_together(cli):
    text = "Mark,Section,Design Section,Vu (k)\nB1,W14x22,W12x14,36"
    config = tabs({"name": "Plain", "rows": 3, "thickness": "1/4"}, BOTH[1] | {"rows": 3})
    warning = result(cli, text, config=config)["marks"][0]["warnings"][-1]
    assert "it has the config's cope and it is the one in 'Design Section'" in warning


def test_a_shear_that_may_act_either_way_is_rated_upward_on_a_bottom_cope(cli):
    cope = {"bottom_depth": 3.5, "bottom_length": 9}
    config = tabs({"cope": cope, "rows": 3, "thickness": "3/8"})
    (mark,) = result(cli, "Mark,Size,Vu (k),Bottom cope\nB1,W16x26,±15,yes", config=config)["marks"]
    down, up = (solved(mark, shear, cope=cope) for shear in (15, -15))
    assert up > 1.005 * down
    assert mark["utilization"] == pytest.approx(up)
