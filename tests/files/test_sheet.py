"""The sheet reader, through bolt coordinates."""

import csv
import datetime
import io
import re
import warnings
import zipfile
from contextlib import suppress

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tablegen as tg
from tablegen.audit.layouts.names import Flags
from tablegen.audit.reading import read_values
from tablegen.model import limits
from tests.helpers import write, write_book

XY = [[0, 0], [-1.5, 3.25], [5.5, 6]]


@pytest.mark.parametrize(
    "text",
    [
        "0,0\n-1.5,3.25\n5.5,6",
        "x;y\n0;0\n-1,5;3,25\n5,5;6\n",
        'x,y\n0,0\n"-1,5","3,25"\n"5,5",6\n',
        "sep=;\nx;y\n0;0\n-1.5;3.25\n5.5;6\n",
        "Y\tBolt\tX\n0\t1\t0\n3¼\t2\t−1 1/2\n6\t3\t5-1/2\n",
        "Gusset 4, rev. 2\n\n,,\n, X (in.) ,, Y (in.)\n, 0,,0\n\n,-1.5 ,,3.25\n,5.5,,6\n,,,\nFrom "
        "sheet S-4\n",
        "x [mm],y [mm]\n0,0\n-38.1,82.55\n139.7,152.4\n",
        "x,y\nmm,mm\n0,0\n-38.1,82.55\n139.7,152.4\n",
        'x,y\n0",0"\n-1 1/2",3 1/4"\n5 1/2",6"\n',
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_text_as_people_save_it(text, encoding):
    assert tg.read_bolts(write("xy.csv", text.replace("\n", "\r\n"), encoding)).xy.tolist() == XY


def test_a_workbook_with_other_sheets():
    path = write_book(
        "xy.xlsx",
        Notes=[["Job", 12]],
        Bolts=[["Title"], [], [None, "x", "y"], *([None, *row] for row in XY)],
    )
    assert tg.read_bolts(path).xy.tolist() == XY
    path = write_book("two.xlsx", A=[["x", "y"], *XY[:2]], B=[["x", "y"], *XY])
    assert tg.read_bolts(path, sheet="b").xy.tolist() == XY
    with pytest.raises(tg.InputError, match="no coordinates found"):
        tg.read_bolts(write_book("notes.xlsx", A=[["x", "y"], *XY], B=[["Notes"]]), sheet="B")
    with pytest.raises(tg.InputError, match="Choose one"):
        tg.read_bolts(path)


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        (datetime.datetime(2026, 3, 4), "holds a date"),
        ("=1+2", "no stored value"),
        ("#REF!", "shows #REF!"),
        ("–", "empty or a dash"),
        (True, "not a number"),
    ],
)
def test_a_lost_number_is_named_and_not_guessed(cell, words):
    with pytest.raises(tg.InputError, match=f"xy.xlsx: 'Bolts' B3: .*{words}"):
        tg.read_bolts(write_book("xy.xlsx", Bolts=[["x", "y"], [0, 0], [1, cell], [2, 2]]))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x,y\n0,0\n1,5,3\n", "line 3: more values than the header"),
        ("1,0,0\n2,0,3\n", "cannot tell which columns"),
        ("y_mm,z_mm\n0,0\n0,3\n", "cannot tell which columns"),
        ("n,x,y\n1,0,0\n2,0,3\nTotal,1,3\n", "summary"),
        ("x;y\n0;0\n1,250;3\n", "decimal mark or a thousands separator"),
        ('n,x,y\na,0,0\n"b,0,3\nc,0,6\nd,0,9\n', "never closed"),
        ("x,y\n0,0\n3,O\n", "line 3, column B"),
        ("x,y\n0,0\nO,3\n4,4\n", "line 3, column A"),
        ("x,y\n0,0\n0,0\n", "coincide"),
        ("", "no coordinates"),
    ],
)
def test_an_ambiguous_file_is_refused(text, words):
    with pytest.raises(tg.InputError, match=words):
        tg.read_bolts(write("xy.csv", text))


def test_sizes_are_checked_before_unpacking(monkeypatch):
    monkeypatch.setattr(limits, "SHEET_BYTES", 100_000)
    with zipfile.ZipFile("big.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", " " * 200_000)
    with pytest.raises(tg.InputError, match="unpacked, the workbook is over the limit"):
        tg.read_bolts("big.xlsx")
    monkeypatch.setattr(limits, "SHEET_CELLS", 1000)
    for path in write("wide.csv", "1," * 2000), write_book("wide.xlsx", A=[[*[None] * 2000, 1]]):
        with pytest.raises(tg.InputError, match="over 1,000 cells"):
            tg.read_bolts(path)


hundredths = st.integers(-99_999, 99_999).map(lambda n: n / 100)


@given(
    st.lists(st.tuples(hundredths, hundredths), min_size=2, max_size=8, unique=True),
    st.sampled_from(",;\t"),
    st.sampled_from(".,"),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    st.integers(0, 2),
)
def test_any_dialect_gives_the_same_bolts(xy, delimiter, mark, encoding, quoting, margin):
    rows = [["x", "y"], *([f"{value:g}".replace(".", mark) for value in point] for point in xy)]
    rows = [["Träger; Blatt 2, rechts"]] * margin + [[""] * margin + row for row in rows]
    csv.writer(text := io.StringIO(), delimiter=delimiter, quoting=quoting).writerows(rows)
    assert tg.read_bolts(write("xy.csv", text.getvalue(), encoding)).xy.tolist() == list(
        map(list, xy)
    )


cells = st.sampled_from(
    [
        "x",
        "y",
        "ex",
        "n",
        "C",
        "s",
        "C'",
        "angle",
        "Angle = 15",
        "1",
        "2",
        "3",
        "1.5",
        "-",
        "",
        "0",
        '"',
        "1/2",
        "#REF!",
        "tablegen 1 {}",
    ]
)
grids = (
    st.lists(st.lists(cells, max_size=5).map(",".join), max_size=6).map("\n".join).map(str.encode)
)


@settings(max_examples=600)
@given(grids | st.binary() | st.binary().map(b"PK\x03\x04".__add__))
def test_any_bytes_are_read_or_get_our_error(data):
    (path := write("any.csv", "")).write_bytes(data)
    with suppress(tg.InputError):
        assert len(tg.read_bolts(path)) > 1
    with suppress(tg.InputError):
        flags = Flags({"lines": 1, "pitch": 3, "angle": 0})
        assert (read_values(path, flags).frame.value.abs() < 1e31).all()


def test_a_workbook_with_features_that_openpyxl_drops_gives_no_warning_of_its_own():
    whole = zipfile.ZipFile(write_book("a.xlsx", S=[["x", "y"], [0, 0], [0, 3]]))
    validation = b'<extLst><ext uri="{CCE6A557-97BC-4b89-ADB6-D9C93CAAB3DF}"/></extLst></worksheet>'
    with whole, zipfile.ZipFile("b.xlsx", "w") as changed:
        for name in whole.namelist():
            part = whole.read(name).replace(b"</worksheet>", validation)
            changed.writestr(name, re.sub(b"<cellStyles.*</cellStyles>", b"", part))
    with pytest.warns(UserWarning) as raised:
        openpyxl.load_workbook("b.xlsx")
    assert len(raised) == 2
    with warnings.catch_warnings(action="error"):
        assert tg.read_bolts("b.xlsx").xy.tolist() == [[0, 0], [0, 3]]
