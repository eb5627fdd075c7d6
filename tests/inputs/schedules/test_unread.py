"""A plain OK needs every filled cell to be used or set aside; and one step sets the rest aside."""

import json
import re
import shlex
import tomllib
import warnings
import zipfile
from functools import cache
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.comments import Comment

import tablegen as tg
from tablegen.inputs.layouts.keys import ReadingKeys
from tablegen.schedule.selection import Selection, proposal_for
from tablegen.tables.config import read_config
from tests.helpers import DATA, as_json, connection_file, texts, write, write_book
from tests.inputs.schedules.selecting import STANDARDS, confirmed, result, run, tabs, worst

ORDINARY = tomllib.loads((DATA / "ordinary-schedules.toml").read_text("utf-8"))["sheet"]
CLEAN = {
    "typed": [["Mark", "Vu (kips)", "ex (in)"], ["B1", 30, 2], ["B2", 20, 2]],
    "exported": [
        ["Story", "Beam", "Output Case", "Station", "V2"],
        [None, None, None, "ft", "kip"],
        ["L2", "B1", "U1", 0, 30],
        ["L2", "B1", "U1", 20, 20],
    ],
}
WORDS = (
    "axial also resist capacity ratio operational span weight check typ. notes level 2 final "
    "revised kips 40 50% ± no cope moment connection see S-501 min max total job date by roof"
).split()
phrases = st.lists(st.sampled_from(WORDS), min_size=1, max_size=4).map(" ".join)
PLACES = "column title note between comment sheet brackets unheaded".split()


@cache
def one_table():
    bolts = [{"grade": "A325-N", "diameter": 0.75}]
    table = {"rows": 6, "pitch": 3, "ex": 2, "bolts": bolts}
    return read_config({"design": "LRFD", "table": [table], "schedule": {"ex": 2}})


def selection(book):
    book.save("s.xlsx")
    return Selection(one_table(), proposal_for(one_table(), Path("s.xlsx"), ReadingKeys()))


@settings(max_examples=100)
@given(st.sampled_from(list(CLEAN)), st.sampled_from(PLACES), phrases, phrases | st.integers(1, 99))
def test_nothing_that_is_added_leaves_a_plain_ok_unless_it_was_used(kind, place, words, value):
    book = openpyxl.load_workbook(write_book("s.xlsx", Loads=CLEAN[kind]))
    sheet, last, beyond = book.active, len(CLEAN[kind]), len(CLEAN[kind][0]) + 1
    if place in ("column", "unheaded"):
        sheet.cell(1, beyond, words if place == "column" else None)
        sheet.cell(last, beyond, value)
    elif place in ("title", "between"):
        sheet.insert_rows(r := 1 if place == "title" else last)
        sheet.cell(r, 1, f"{words} {value}")
    elif place == "note":
        sheet.cell(last + 2, 1, words)
    elif place == "comment":
        sheet.cell(last, 2).comment = Comment(words, "")
    elif place == "sheet":
        book.create_sheet("More").append([words, value])
    else:
        sheet.cell(1, 1).value += f" ({words})"
    try:
        found = selection(book)
    except tg.InputError:
        return
    if found.verdict.status == "ok":
        has_a_role = f"'{words}' as" in found.notes[1] or "as step type" in found.notes[1]
        is_a_story = f"{words} {value}" in found.schedule.stories.names
        is_reprinted = f"The sheet also says: {words} {value}" in " ".join(found.notes)
        assert not (is_reprinted and re.search(r"\d kips|%", words))
        assert has_a_role or is_a_story or is_reprinted or (place, words) == ("brackets", "kips")


@pytest.mark.parametrize("kind", CLEAN)
def test_a_clean_sheet_is_a_plain_ok(kind):
    book = openpyxl.load_workbook(write_book("s.xlsx", Loads=CLEAN[kind]))
    assert selection(book).verdict.warnings == []


@pytest.mark.parametrize("sheet", ORDINARY, ids=range(len(ORDINARY)))
def test_an_ordinary_sheet_needs_at_most_the_one_step(cli, sheet):
    config = tabs({"cope": "standard"} if "W24x" in sheet["text"] else {})  # those have girders
    first = result(cli, sheet["text"], "--save-layout", "layout.toml", config=config)
    own = [load for load in first["loads"] if load["mark"] == first["marks"][0]["mark"]]
    assert max(-load["py"] for load in own) == pytest.approx(sheet["shear"], abs=1e-3)
    pulls = ["support"] * any(load["px"] for load in first["loads"])
    assert [one["key"] for one in first["questions"]] == ["layout"] * bool(first["unread"]) + pulls
    second = result(cli, sheet["text"], "--layout", "layout.toml", config=config)
    assert ([one["key"] for one in second["questions"]], second["loads"]) == (pulls, first["loads"])


@pytest.mark.parametrize(
    ("text", "words", "name"),
    [
        ("Mark,V,ex,Notes\nB1,30,2,axial +/-20k", "axial +/-20k", "Notes"),
        ("Mark,V,ex,Operational note\nB1,30,2,9", "Operational", "Operational note"),
        ("Mark,V,ex,T.O.S.\nB1,30,2,112.5", "112.5", "T.O.S."),
        ("Mark,V,ex,\nB1,30,2,see note", "see note", "D"),
        ("Mark,V,ex,Add 25% for impact\nB1,30,2,", "Add 25%", "Add 25% for impact"),
        ("Mark,V,ex\nB1,30,2\nThey shall also resist 20 kips", "also resist 20", "row 3"),
        ("Mark,V,ex\nB1,30,2\n\nSee S-501", "See S-501", "row 4"),
        ("B0,90,2\nMark,V,ex\nB1,30,2", "B0 90 2", "row 1"),
        ("Mark,V,ex\nRoof beams take 20 kips more\nB1,30,2", "20 kips more", "row 2"),
        ("Mark,V (kips) (upward),ex\nB1,30,2", "'upward' in", "heading B"),
        ("Mark (all slip-critical),V,ex\nB1,30,2", "slip-critical", "heading A"),
        ("Mark,V*,ex\nB1,30,2", "'*' in", "heading B"),
        ("Mark,V,Left ex\nB1,30,2", "'left' in", "heading C"),
        ("Mark,V,ex\nexcept B9,kips,in\nB1,30,2", "except B9", "heading A"),
        (",Before impact,Arm\nMark,V,ex\nB1,30,2", "Before impact", "heading B"),
    ],
)
def test_what_is_not_read_is_quoted_and_can_be_settled(cli, text, words, name):
    found = result(cli, text)
    (warning,) = found["warnings"]
    assert words in warning and words in found["unread"][0]["text"]
    assert found["status"] == "open"
    assert words not in json.dumps(result(cli, text, "--ignore", name)["unread"])
    settled = confirmed(cli, text)
    assert (worst(settled), settled.err) == ({"B1": [0, 30, 60]}, "")


def test_a_tab_has_no_use_for_an_eccentricity(cli):
    (unread,) = result(cli, "Mark,Vu,A\nB1,30,30", config=tabs())["unread"]
    assert unread == {
        "place": "line 1, column C",
        "text": "'A' is read as ex to first line, and is not used. It holds 30",
    }


FIRST = "Job 12\nMark,Vu (kips),ex,Camber,Remarks\nB1,30,2,0.75,at the stair\nB2,20,2,1,"


def later(cli, text):
    run(cli, FIRST, "--save-layout", "layout.toml")
    return run(cli, text, "--layout", "layout.toml")


def test_a_saved_layout_lists_every_column_and_note(cli):
    run(cli, FIRST, "--save-layout", "layout.toml")
    text = Path("layout.toml").read_text("utf-8")
    assert tomllib.loads(text) == {
        "remarks_on": {"Remarks: at the stair": ["B1"]},
        "columns": {
            "Mark": "mark",
            "Vu (kips)": "shear",
            "ex": {"role": "ex", "unit": "in"},
            "Camber": "ignore",
            "Remarks": "remark",
        },
    }
    assert "# 0.75; 1" in text


def test_a_later_sheet_runs_as_it_comes(cli):
    done = later(cli, "JOB  12\nCamber,ex,Mark,Vu (kips)\n9,3,C7,40")
    assert (worst(done), done.err) == ({"C7": [0, 40, 120]}, "")


@pytest.mark.parametrize("title", ["Axial (kips)", "Foo", "", "Case"])
def test_a_new_column_stops_the_run_and_the_advice_works(cli, title):
    text = f"Mark,Vu (kips),ex,{title}\nB1,30,2,5"
    done = later(cli, text)
    assert (done.status, "the layout does not list" in done.err) == (2, True)
    line = re.search(r'such as (".*" = "ignore")', " ".join(done.err.split()))[1]
    write("layout.toml", f"{Path('layout.toml').read_text('utf-8')}{line}\n")
    assert worst(run(cli, text, "--layout", "layout.toml")) == {"B1": [0, 30, 60]}


def test_a_changed_note_or_remark_warns_again(cli):
    (unread,) = as_json(later(cli, FIRST.replace("Job 12", "Job 12, add 10%")))["unread"]
    assert unread["text"] == "Job 12 add 10%"
    found = as_json(later(cli, f"{FIRST}axial 40 k"))
    assert (found["unread"], "B2, Remarks: axial 40 k" in found["warnings"][0]) == ([], True)


def test_the_engineers_corrections_hold_and_are_never_lost(cli):
    run(cli, FIRST, "--save-layout", "layout.toml")
    path = Path("layout.toml")
    corrected = path.read_text("utf-8").replace(
        '"Camber" = "ignore"', '"Camber" = { role = "axial", unit = "kN" }'
    )
    write(path, corrected)
    wider = "Mark,Vu (kips),ex,Camber,Studs\nB1,30,2,44.482216152605,24"
    assert worst(run(cli, wider, "--layout", path, "--save-layout", path)) == {"B1": [10, 30, 60]}
    assert Path("layout.toml.bak").read_text("utf-8") == corrected
    assert as_json(run(cli, wider, "--layout", path))["warnings"] == []
    assert worst(run(cli, FIRST, "--layout", path))["B2"] == [1 / 4.4482216152605, 20, 40]


def test_a_layout_sets_no_greater_force_aside_unasked(cli):
    text = "Mark,V,ex,Operational axial (kips)\nB1,20,3,150"
    done = confirmed(cli, text)
    assert (done.status, "say what this column is" in done.err) == (2, True)
    write("layout.toml", Path("layout.toml").read_text("utf-8").replace('"?"', '"axial"'))
    assert worst(run(cli, text, "--layout", "layout.toml")) == {"B1": [150, 20, 60]}


def test_headings_that_mean_nothing_to_us_are_named_in_a_layout(cli):
    text = "Träger,Querkraft\nB1,30"
    assert confirmed(cli, text, "--ex", 2).status == 2
    layout = Path("layout.toml").read_text("utf-8").replace('"?"', '"shear"')
    write("layout.toml", layout.replace('= "remark"', '= "mark"'))
    assert worst(run(cli, text, "--layout", "layout.toml", "--ex", 2)) == {"B1": [0, 30, 60]}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('[columns]\nV = "sheer"', "unknown role 'sheer'"),
        ('[columns]\nV = { role = "shear", unit = 3 }', "'unit' cannot be 3"),
        ("notes = []", "columns"),
    ],
)
def test_a_bad_layout(cli, text, words):
    done = run(cli, FIRST, "--layout", write("layout.toml", text))
    assert (done.status, "layout.toml" in done.err, words in done.err) == (2, True, True)


def test_a_layout_serves_a_config_a_load_and_python(cli):
    run(cli, FIRST, "--save-layout", "firm/layout.toml")
    config = write("firm/c.toml", f'schedule.layout = "layout.toml"\n{STANDARDS.read_text()}')
    assert result(cli, FIRST, config=config)["warnings"] == []
    with warnings.catch_warnings(record=True) as raised:
        warnings.simplefilter("always")
        marks = tg.select(STANDARDS, "s.csv", layout=Path("firm/layout.toml"))
    assert (marks.remark[0], any("Not read" in str(one.message) for one in raised)) == (
        "Remarks: at the stair",
        False,
    )
    bolts = {"rows": 4, "pitch": 3, "grade": "A325-N", "diameter": 0.75}
    load = {"file": "s.csv", "layout": "firm/layout.toml"}
    done = cli("solve", connection_file(bolts=bolts, load=load))
    assert (done.err, "Remark on B1, Remarks: at the stair" in done.out) == ("", True)


def test_solve_advises_one_key_that_settles_everything(cli):
    write("s.csv", FIRST.replace("Camber", "Size"))
    bolts = {"rows": 4, "pitch": 3, "grade": "A325-N", "diameter": 0.75}
    file = connection_file(bolts=bolts).read_text() + '[[load]]\nfile = "s.csv"\n'
    (warning,) = as_json(cli("solve", write("s.toml", file), "--json"))["warnings"]
    key = re.search("`(ignore = .*?)`", warning)[1]
    assert as_json(cli("solve", write("s.toml", file + key), "--json"))["warnings"] == []


def test_a_remark_is_beside_its_mark_in_every_output(cli):
    text = (
        "Mark,Station,V,ex,Remarks\nB1,0,30,2,\nB1,5,0,2,<b>hangs a hoist\nB1,9,30,2,\nB2,0,20,2,"
    )
    found = as_json(confirmed(cli, text, "--column", "station=Station"))
    remark = "Remarks: <b>hangs a hoist"
    assert [(one["remark"], one["warnings"]) for one in found["marks"]] == [
        (remark, []),
        (None, []),
    ]
    assert found["verdict"].endswith("see the remarks on 1 mark.")
    for output in "o.csv", "o.xlsx":
        done = cli(
            "select",
            STANDARDS,
            "s.csv",
            "--layout",
            "layout.toml",
            "-o",
            output,
            "--report",
            "r.html",
        )
        assert f"B1 {remark}" in done.out
    assert remark in Path("o.csv").read_text("utf-8").splitlines()[1]
    assert f"{remark}." in texts(openpyxl.load_workbook("o.xlsx")["Connections"])
    assert "&lt;b&gt;hangs a hoist" in Path("r.html").read_text("utf-8")


def test_comments_and_what_is_hidden(cli):
    book = openpyxl.load_workbook(write_book("b.xlsx", New=CLEAN["typed"], Old=CLEAN["typed"]))
    book["Old"].sheet_state = "hidden"
    book["New"].row_dimensions[3].hidden = book["New"].column_dimensions["C"].hidden = True
    book["New"]["B2"].comment = Comment("plus 40 k & more", "")
    book.save("b.xlsx")
    found = result(cli, Path("b.xlsx"))
    assert [mark["status"] for mark in found["marks"]] == ["open", "ok", "ok", "ok"]
    assert sum("hidden in Excel" in note for note in found["notes"]) == 2
    assert (found["marks"][0]["remark"], len(found["warnings"])) == ("plus 40 k & more", 1)
    assert confirmed(cli, Path("b.xlsx")).err == ""


def test_a_text_box(cli):
    write_book("plain.xlsx", Loads=CLEAN["typed"])
    link = '<Relationship Id="r1" Type="http://x/drawing" Target="../drawings/drawing1.xml"/>'
    box = (
        "<xdr:txBody><a:p><a:r><a:t>Add 20 "
        "</a:t></a:r><a:r><a:t>kips</a:t></a:r></a:p></xdr:txBody>"
    )
    with zipfile.ZipFile("plain.xlsx", "a") as book:
        book.writestr(
            "xl/worksheets/_rels/sheet1.xml.rels", f"<Relationships>{link}</Relationships>"
        )
        book.writestr("xl/drawings/drawing1.xml", box)
    assert [one["text"] for one in result(cli, Path("plain.xlsx"))["unread"]] == ["Add 20 kips"]


@pytest.mark.parametrize(
    ("text", "fill", "load"),
    [
        ("Mark,V,ex,Drag (k)\nB1,30,2,50", {}, [50, 30, 60]),
        ('Mark,V,ex,"Drag ""E"" load (k)"\nB1,30,2,50', {}, [50, 30, 60]),
        ("Mark,V,e,ex\nB1,30,2,3", {}, [0, 30, 60]),
        ("Mark,P,V,M (k-in)\nB1,5,30,60", {}, [5, 30, 60]),
        ("Mark,V,M (1000 lb-ft)\nB1,30,5", {"UNIT": "kip-ft"}, [0, 30, 60]),
        ("Mark,V,M\nB1,30,9", {}, [0, 30, 108]),
        ("Mark,V,ex,a\nB1,30,2,5", {}, [0, 30, 60]),
        ("Mark,Q,ex\nB1,30,2", {"HEADING": "Q"}, [0, 30, 60]),
        ("Stück,V,ex\nB1,30,2", {"HEADING": "Stück"}, [0, 30, 60]),
    ],
)
def test_the_first_flag_that_is_advised_works(cli, text, fill, load):
    advice = re.search(r'--(column|ignore) "(\\"|[^"])*"', " ".join(run(cli, text).err.split()))[0]
    for blank, words in fill.items():
        advice = advice.replace(blank, words)
    done = run(cli, text, *shlex.split(advice))
    assert (worst(done), done.err) == ({"B1": load}, "")


def test_a_printed_report_is_split_as_advised(cli):
    lines = [
        "Table:  Element Forces - Frames",
        "   Frame     Station  OutputCase          V2",
        "                  ft                     Kip",
        "      B1     0.00000        ULS1     -30.000",
    ]
    assert "Text to Columns > Fixed width" in " ".join(run(cli, "\n".join(lines)).err.split())
    rows = [
        [line[a:b].strip() or None for a, b in ((0, 8), (8, 20), (20, 32), (32, 44))]
        for line in lines
    ]
    assert worst(run(cli, write_book("split.xlsx", Sheet1=rows), "--ex", 2)) == {"B1": [0, 30, 60]}


def test_a_printed_header_but_not_its_page_numbers(cli):
    book = openpyxl.load_workbook(write_book("b.xlsx", Loads=CLEAN["typed"]))
    book.active.oddHeader.center.text = "Add 10% for impact"
    book.active.oddFooter.right.text = "&A Page &P of &N"
    book.save("b.xlsx")
    assert [one["text"] for one in result(cli, Path("b.xlsx"))["unread"]] == ["Add 10% for impact"]
