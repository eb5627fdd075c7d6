"""`check` and `diff` see an edit to anything that an engineer relies on."""

import csv
import re
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

import tablegen as tg
from tablegen.tables.workbook.table_sheet import KEY_COLUMN
from tests.helpers import CONFIGS, DATA, as_json, named, write

CONFIG = """
design = "LRFD"
[[table]]
name = "Tab"
rows = [3, 4]
pitch = 3
ex = [2, 4]
angle = [0, 15]
bolts = [{ grade = "A325-N", diameter = "3/4" }]
[[bracket]]
name = "Tee"
lines = 2
gage = 5.5
rows = [3]
pitch = 3
e = [6]
edge = 1.5
width = 10
thickness = 1
bolts = [{ grade = "A325-N", diameter = "3/4" }]
"""


@pytest.fixture
def built(cli):
    assert cli("build", write("c.toml", CONFIG)).status == 0
    return Path("output/c.xlsx")


def cells(sheet):
    return (cell for row in sheet.iter_rows() for cell in row if cell.value is not None)


def statuses(cli, original, book):
    book.save("edited.xlsx")
    return cli("check", "edited.xlsx").status, cli("diff", original, "edited.xlsx").status


def test_an_unedited_build_is_checked_whole(cli, built):
    found = as_json(cli("check", built, "--json"))
    assert [found[key] for key in ("cells", "exact", "skipped", "edits")] == [
        8 + 2 + 8 + 2 + 1
    ] * 2 + [0, 0]
    book = openpyxl.load_workbook(built)
    named(book, "in_load").value = "=2*30"
    book["Tab"]["A1"] = "Revision B"
    assert statuses(cli, built, book) == (0, 0)


@pytest.mark.parametrize(
    ("sheet", "old", "new"),
    [
        ("Tab", "s = 3 in.", "s = 4 in."),
        ("Tab", "angle 15°", "angle 30°"),
        ("Tab", "1 line", "2 lines"),
        ("Tab", "3/4 in. A325-N", "5/8 in. A325-N"),
        ("Tab", "LRFD", "ASD"),
        ("Tab", "One bolt", "Per bolt"),
        ("Tab", "C′, in.", "M"),
        ("Tab", "shear", "slip"),
        ("Tab", "Not checked: slip; ", "Not checked: "),
        ("Tee", "PRYING IS NOT CHECKED.", ""),
        ("Tee", "1 in. thick", "1/2 in. thick"),
        ("Lookup lists", "1 line of 3", "1 line of 4"),
        ("Lookup work", "1-lk_allowance", "2-lk_allowance"),
        ("Lookup", "in_load/out_strength", "in_load/out_strength/2"),
    ],
)
def test_words_on_a_page(cli, built, sheet, old, new):
    book = openpyxl.load_workbook(built)
    cell = next(
        cell
        for cell in cells(book[sheet])
        if old in str(cell.value) and "tablegen 3" not in cell.value
    )
    cell.value = cell.value.replace(old, new)
    assert statuses(cli, built, book) == (1, 1)


def test_a_limit_states_letter_and_a_hidden_key(cli, built):
    book = openpyxl.load_workbook(built)
    next(
        cell for cell in cells(book["Tee"]) if '" t"' in cell.number_format
    ).number_format = '0" v"'
    assert statuses(cli, built, book) == (1, 1)
    book = openpyxl.load_workbook(built)
    next(cell for cell in cells(book["Tab"]) if cell.column == KEY_COLUMN).value += 1
    assert statuses(cli, built, book) == (1, 1)


@pytest.mark.parametrize(
    ("sheet", "old", "new"),
    [
        ("Table 1", "s = 3 in.", "s = 4 in."),
        ("Table 1", "angle 0°", "angle 5°"),
        ("Table 1", "Class A, ply 0.5", "Class A, ply 0.4"),
        ("Table 4", "gage 3 in.", "gage 2 in."),
        ("Lookup data", "0.6892", 0.9),
    ],
)
@pytest.mark.thorough
def test_a_workbook_of_format_1(cli, sheet, old, new):
    original = DATA / "format-1" / "all.xlsx"
    book = openpyxl.load_workbook(original)
    assert statuses(cli, original, book) == (0, 0)
    book = openpyxl.load_workbook(original)
    cell = next(cell for cell in cells(book[sheet]) if old in str(cell.value))
    cell.value = cell.value.replace(old, new) if isinstance(new, str) else new
    assert statuses(cli, original, book) == (1, 1)


@pytest.mark.parametrize(
    ("file", "changes", "counts"),
    [
        ("c.csv", {"bolt_strength": None, "strength": 99}, [1, 1, 0]),
        ("c.csv", {"bolt_strength": 35.7847, "strength": 79.5}, [2, 0, 0]),
        ("c.csv", {"limit_state": "slip"}, [1, 0, 0]),
        ("c.brackets.csv", {"load": 99}, [1, 0, 0]),
        ("c.brackets.csv", {"prying": "checked"}, [0, 0, 1]),
    ],
)
def test_a_row_of_a_csv(cli, built, file, changes, counts):
    frame = pd.read_csv(f"output/{file}")
    frame.loc[0, list(changes)] = list(changes.values())
    frame.to_csv("edited.csv", index=False)
    checked = cli("check", "edited.csv", "--json")
    assert [as_json(checked)[key] for key in ("differs", "skipped", "edits")] == counts
    assert checked.status == cli("diff", f"output/{file}", "edited.csv").status == 1


def test_a_corrected_bracket_load_is_changed_and_not_removed(cli):
    """Release 1.0.0 gave this row, with the flange beyond the tee's end counted."""
    header = "table,pattern,units,lines,gage,rows,pitch,e,bolt,design,bracket,limit_state,load"
    flange = "edge=1.5 width=8.5 thickness=0.5 fu=65 stem=0.375"
    write("old.csv", f"{header}\nT,grid,in,2,5.5,2,6,9,3/4 in. A325-N,LRFD,{flange},prying,24.72\n")
    keys = {name: float(size) for name, size in (pair.split("=") for pair in flange.split())}
    keys |= {"lines": 2, "gage": 5.5, "rows": 2, "pitch": 6, "e": 9}
    tg.write({"design": "LRFD", "bracket": keys | {"bolts": {"grade": "A325", "diameter": 0.75}}})
    found = as_json(cli("diff", "old.csv", "output/config.csv", "--json"))
    assert [found[key] for key in ("changed", "added", "removed")] == [1, 0, 0]
    assert "UNCONSERVATIVE" in cli("check", "old.csv").out


def test_a_load_of_zero_keeps_its_limit_state(cli):
    """The pull alone is too much for these bolts."""
    assert cli("build", write("c.toml", CONFIG + "tension = 1000")).status == 0
    assert pd.read_csv("output/c.brackets.csv")["load"].tolist() == [0]
    assert cli("check", "output/c.xlsx").status == 0
    assert cli("diff", "output/c.xlsx", "output/c.csv").status == 0


def test_a_lookups_unit(cli, built):
    book = openpyxl.load_workbook(built)
    named(book, "in_load").offset(column=-1).value = "Load, kN"
    assert statuses(cli, built, book) == (1, 1)


@pytest.mark.parametrize(
    ("cells", "words"), [("T6", "hidden tag of its block is gone"), ("B9 C9", "C_prime is blank")]
)
def test_no_value_leaves_the_count_silently(cli, built, cells, words):
    book = openpyxl.load_workbook(built)
    for cell in cells.split():
        book["Tab"][cell].value = None
    book.save("edited.xlsx")
    assert words in cli("check", "edited.xlsx").out


def test_a_tabs_weld_with_a_decimal_comma_is_no_edit(cli):
    cli("build", CONFIGS / "tabs.toml", "--format", "csv")
    with Path("output/tabs.tabs.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = [
            [re.sub(r"^(\d+)\.(\d+)$", r"\1,\2", cell) for cell in row] for row in csv.reader(file)
        ]
    text = "\n".join(map(";".join, rows))
    assert cli("check", write("comma.tabs.csv", text)).status == 0
    assert (
        "weld reads '0,125'"
        in cli("check", write("e.csv", text.replace(";0,1875;", ";0,125;"))).out
    )
