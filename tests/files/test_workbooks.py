"""Workbooks whose stored values are not what a person sees in Excel."""

import zipfile
from pathlib import Path

import openpyxl
import pytest

import tablegen as tg
from tablegen.files.sheet_reader import read_sheets
from tests.helpers import write_book

MAIN = b"schemas.openxmlformats.org/spreadsheetml/2006/main"
LINKS = b"schemas.openxmlformats.org/officeDocument/2006/relationships"


def rewritten(path, *pairs):
    with zipfile.ZipFile(path) as source, zipfile.ZipFile("other.xlsx", "w") as target:
        parts = {name: source.read(name) for name in source.namelist()}
        for old, new in pairs:
            assert any(old in part for part in parts.values())
            parts = {name: part.replace(old, new) for name, part in parts.items()}
        for name, part in parts.items():
            target.writestr(name, part)
    return Path("other.xlsx")


def shown_as(form):
    book = openpyxl.Workbook()
    book.active["A1"] = 1.5
    book.active["A1"].number_format = form
    book.save("b.xlsx")
    return read_sheets(Path("b.xlsx"))[0]


@pytest.mark.parametrize(
    "form",
    [
        'General" ft"',
        "General\\ \\f\\t",
        "0.0 [$ft]",
        '"ft "0.0',
        "[$ft-409] 0.0",
        '[Red]0.0"ft"_);0',
    ],
)
def test_a_unit_counts_wherever_the_format_shows_it(form):
    assert shown_as(form).number(0, 0, "in") == 18


@pytest.mark.parametrize(
    "form", ["General", "0.00E+00", "# ?/?", "#,##0.00_);[Red](0)", "[$-409]0"]
)
def test_a_format_with_no_unit_changes_nothing(form):
    assert shown_as(form).number(0, 0, "in") == 1.5


@pytest.mark.parametrize("form", ["0%", '0%" UDL"'])
def test_a_percentage_is_no_force(form):
    with pytest.raises(tg.InputError, match=r"'150%( UDL)?' has the unknown unit"):
        shown_as(form).number(0, 0, "kips")


def test_a_zero_that_was_never_calculated_is_no_value():
    empty = b"<v></v>" if openpyxl.LXML else b"<v />"
    path, stored = write_book("b.xlsx", S=[["=1.6*50"]]), (empty, b"<v>0</v>")
    with pytest.raises(tg.InputError, match="Open the file in Excel and save it"):
        read_sheets(rewritten(path, stored))[0].number(0, 0)
    as_excel_saves = rewritten(path, stored, (b'fullCalcOnLoad="1"', b""))
    assert read_sheets(as_excel_saves)[0].number(0, 0) == 0


def test_a_line_break_in_a_heading():
    path = write_book("b.xlsx", S=[["Axial_x000D_\n(kips)"]])
    assert read_sheets(path)[0].cell(0, 0) == "Axial\n(kips)"


def test_strict_open_xml():
    strict = rewritten(
        write_book("b.xlsx", S=[["x", 3]]),
        (MAIN, b"purl.oclc.org/ooxml/spreadsheetml/main"),
        (LINKS, b"purl.oclc.org/ooxml/officeDocument/relationships"),
    )
    assert read_sheets(strict)[0].row(0) == ["x", 3]
