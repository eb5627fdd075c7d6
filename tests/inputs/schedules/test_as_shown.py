"""A workbook's cell is read as Excel shows it, and nothing that it shows goes unseen."""

import zipfile
from pathlib import Path

import openpyxl
import pytest
from matplotlib.image import imsave
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.drawing.image import Image
from openpyxl.styles import Font

import tablegen as tg
from tests.helpers import write_book
from tests.inputs.schedules.selecting import KN, STANDARDS, confirmed, result, run

PATH = Path("b.xlsx")
ROWS = [["Mark", "V", "Axial", "ex"], ["B1", 30, 0, 2], ["B2", 20, 0, 2]]


@pytest.fixture
def book():
    return openpyxl.load_workbook(write_book(PATH, S=ROWS))


def with_cells(book, **cells):
    for address, (value, form) in cells.items():
        book.active[address], book.active[address].number_format = value, form
    book.save(PATH)
    return PATH


@pytest.mark.parametrize(
    ("address", "value", "form", "key", "expected"),
    [
        ("C2", 12, '0" C"', "px", -12),
        ("C2", 12, '0" T"', "px", 12),
        ("C2", -12, '0"T";0"C"', "px", -12),
        ("C2", -12, "#,##0.0_);[Red](#,##0.0)", "px", -12),
        ("C2", 0, '_(* #,##0_);_(* (#,##0);_(* "-"_);_(@_)', "px", 0),
        ("D2", 2, '0"\'-0"\\"', "ex", 24),
        ("D2", 50.8, '0" mm"', "ex", 2),
        ("B2", 18_000, "0.0,", "p", 18),
        ("B2", 100, '0.0" kN"', "p", 100 * KN),
        ("B2", 30.44, "0", "p", 30.44),
    ],
)
def test_a_formats_words_and_scale_count(cli, book, address, value, form, key, expected):
    load = result(cli, with_cells(book, **{address: (value, form)}))["loads"][0]
    assert load[key] == pytest.approx(expected)


def test_a_force_shown_with_both_signs_acts_either_way(cli, book):
    shown = result(cli, with_cells(book, C2=(12, '"±"0')))["marks"]
    assert shown == result(cli, with_cells(book, C2=("±12", "General")))["marks"]
    cli("select", STANDARDS, PATH, "-o", "out.xlsx")
    assert any("±12.0" in row for row in openpyxl.load_workbook("out.xlsx")["Marks"].values)


@pytest.mark.parametrize(
    ("first", "second", "marks"),
    [
        ((1, '"B"0'), (1, '"G"0'), ["B1", "G1"]),
        ((1.1, "0.0"), (1.1, "0.00"), ["1.1", "1.10"]),
        ((7, '"B-"000'), (8, "000"), ["B-007", "008"]),
    ],
)
def test_marks_are_named_as_they_show(cli, book, first, second, marks):
    found = result(cli, with_cells(book, A2=first, A3=second))
    assert [mark["mark"] for mark in found["marks"]] == marks


@pytest.mark.parametrize(("value", "form"), [(50, '0"% UDL"'), (30, ";;;"), (30, '"TBD"')])
def test_a_format_that_shows_no_force_is_refused(cli, book, value, form):
    done = run(cli, with_cells(book, B2=(value, form)))
    assert (done.status, "'S' B2" in done.err) == (2, True)


@pytest.mark.parametrize("address", ["A2", "B2", "D2"])
def test_a_struck_cell_is_refused(cli, book, address):
    book.active[address].font = Font(strike=True)
    done = run(cli, with_cells(book))
    assert (done.status, f"'S' {address}: the cell is struck out" in done.err) == (2, True)


@pytest.mark.parametrize(
    ("font", "words"),
    [(InlineFont(strike=True), "struck out"), (InlineFont(vertAlign="superscript"), "superscript")],
)
def test_part_of_a_cell_that_is_struck_or_raised_is_refused(cli, book, font, words):
    book.active["B2"] = CellRichText("4", TextBlock(font, "1"))
    done = run(cli, with_cells(book))
    assert (done.status, "'S' B2" in done.err, words in done.err) == (2, True, True)


def test_a_struck_row_is_left_out_and_named(cli, book):
    for cell in book.active[2]:
        cell.font = Font(strike=True)
    book.active["E1"], book.active["E2"] = "Remarks", "Deleted in Rev 2"
    found = result(cli, with_cells(book))
    assert ([mark["mark"] for mark in found["marks"]], found["status"]) == (["B2"], "ok")
    assert "Left out, as struck out: 'S' row 2." in found["notes"]


def test_coordinates_are_read_by_the_same_rules():
    book = openpyxl.load_workbook(write_book(PATH, S=[["x", "y"], [0, 0], [0, 3], [0, 6]]))
    book.active["B3"].font = Font(strike=True)
    with pytest.raises(tg.InputError, match=r"B3.*struck out"):
        tg.read_bolts(with_cells(book))


def edited(path, name, old, new):
    with zipfile.ZipFile(path) as archive:
        parts = {part: archive.read(part) for part in archive.namelist()}
    assert old in parts[name]
    with zipfile.ZipFile(path, "w") as archive:
        for part, content in parts.items():
            archive.writestr(part, content.replace(old, new) if part == name else content)
    return path


@pytest.mark.parametrize(("mode", "status"), [("auto", 0), ("manual", 2)])
def test_a_formula_may_be_stale_if_calculation_is_off(cli, book, mode, status):
    book.calculation.calcMode, book.calculation.calcOnSave = mode, False
    book.calculation.fullCalcOnLoad = None
    path, sheet = with_cells(book), "xl/worksheets/sheet1.xml"
    assert run(cli, path).status == 0  # typed numbers cannot be stale
    done = run(cli, edited(path, sheet, b"<v>30</v>", b"<f>3*36</f><v>30</v>"))
    assert (done.status, "'S' B2" in done.err) == (status, bool(status))


def test_a_picture_is_a_question(cli, book):
    imsave("note.png", [[0, 1]])
    book.active.add_image(Image("note.png"), "F2")
    found = result(cli, with_cells(book))
    assert (found["status"], "1 picture" in found["unread"][0]["text"]) == ("open", True)
    assert confirmed(cli, PATH).status == 0
    imsave("note.png", [[0, 1, 2], [5, 4, 3]])
    other = openpyxl.load_workbook(write_book(PATH, S=ROWS))
    other.active.add_image(Image("note.png"), "F2")
    assert run(cli, with_cells(other), "--layout", "layout.toml").status == 1


def test_a_comment_on_a_heading_may_mark_service_loads(cli, book):
    book.active["B1"].comment = Comment("These are service loads", "")
    assert confirmed(cli, with_cells(book)).status == 2


def test_a_threaded_comment_is_quoted_in_its_own_words(cli, book):
    preamble = "[Threaded comment]\n\nYour version of Excel can read this.\n\nComment:\n    "
    book.active["B1"].comment = Comment(f"{preamble}Add the cladding", "")
    assert [one["text"] for one in result(cli, with_cells(book))["unread"]] == ["Add the cladding"]
