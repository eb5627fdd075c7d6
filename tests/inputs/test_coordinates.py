"""Coordinates as they stand in people's calculation sheets."""

import zipfile

import numpy as np
import openpyxl
import pytest

import tablegen as tg
from tablegen.inputs.coordinates import read_coordinates
from tests.helpers import write, write_book

LINE = np.array([(0, 0), (0, 3), (0, 6)])
MM = "0,0\n0,76.2\n0,152.4\n"
NUMBERED = "1,0,0\n2,0,3\n3,0,6\n"


def read(text):
    return read_coordinates(write("xy.csv", text), "in")


@pytest.mark.parametrize(
    "text",
    [
        "x (millimeters),y (millimeters)\n" + MM,
        "x（mm）,y（mm）\n" + MM,
        "x,y_mm\n" + MM,
        "X in mm,Y\n" + MM,
        "Bolt coordinates (mm)\nx,y\n" + MM,
        "Bolt coordinates in millimetres\n" + MM,
        "Units:,mm\nx,y\n" + MM,
        "x,y\n,[mm]\n" + MM,
        "x,y\n" + MM + "\nAll dimensions in mm\n",
        "x,y,units\n0,0,mm\n0,3,in\n0,0.5,ft\n",
        "x,y,\n0,0,mm\n0,76.2,\n0,152.4,\n",
        "x (m),y (m)\n0,0\n0,0.0762\n0,0.1524\n",
        "Plate 10 mm thick with bolts in shear\nGage,80,mm\nx,y\n0,0\n0,3\n0,6\n",
        "Bolt,x location,y location\n" + NUMBERED,
        "No.,Center X,Center Y\n" + NUMBERED,
        "#,Position X,Position Y\n" + NUMBERED,
        ",Xo (in.),Yo (in.)\n#1:,0,0\n#2:,0,3\n#3:,0,6\n#4:,,\n",
        "Bolt,x,y\n" + NUMBERED + "4,,\n5,,\nSum,0,9\n",
        "Bolt,x,y\n" + NUMBERED + "\n,0,9\nIp =,18,\nChecked in May\n",
        "Load,x,y\nP,4,1\n\nBolt,x,y\n" + NUMBERED,
        "Bolt,x,y,Used\n1,0,0,yes\n2,0,3,TRUE\n3,0,6,1\n4,0,9,no\n",
        "x,y,Selected\n0,0,x\n0,3,x\n0,9,\n0,6,x\n",
        "x,y,Omit\n0,0,\n0,3,\n0,9,yes\n0,6,\n",
        "x,y,z,dia\n0,0,5,0.75\n0,3,5,0.75\n0,6,5,0.75\n",
    ],
)
def test_the_same_three_bolts(text):
    assert read(text).xy == pytest.approx(LINE)


def test_a_unit_in_a_sheets_name():
    path = write_book("xy.xlsx", **{"Bolts (mm)": [["x", "y"], *(25.4 * LINE).tolist()]})
    assert tg.read_bolts(path).xy == pytest.approx(LINE)


def formatted(form, scale):
    book = openpyxl.Workbook()
    book.active.append(["x", "y"])
    for row in (scale * LINE).tolist():
        book.active.append(row)
        for cell in book.active[book.active.max_row]:
            cell.number_format = form
    book.save("xy.xlsx")
    return "xy.xlsx"


@pytest.mark.parametrize(
    ("form", "scale"),
    [
        ('0.0 "mm"', 25.4),
        (r"#,##0\ \m\m;\-#,##0\ \m\m", 25.4),
        ('0.00" ft"_)', 1 / 12),
        (r"# ?/?\"", 1),
        ('0.0000, "m"', 25.4),
    ],
)
def test_a_unit_in_a_number_format(form, scale):
    assert tg.read_bolts(formatted(form, scale)).xy == pytest.approx(LINE)


@pytest.mark.parametrize(
    ("form", "words"), [('0 "yd"', "unknown unit 'yd'"), ('0.0 "(typ.)"', "unknown unit 'typ.'")]
)
def test_a_number_format_that_cannot_be_honored(form, words):
    with pytest.raises(tg.InputError, match=words):
        tg.read_bolts(formatted(form, 1))


def test_strengths_have_units_too():
    found = read("x (mm),y (mm),strength (kN)\n0,0,80\n0,76.2,80\n")
    assert found.strengths == pytest.approx([80 / 4.448222] * 2)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x (furlongs),y\n" + MM, "unknown unit 'furlongs'"),
        ("x (kN),y\n" + MM, "is a force"),
        ("Units: cubits\nx,y\n" + MM, "unknown unit 'cubits'"),
        ("x,y\nells,ells\n" + MM, "unknown unit 'ells'"),
        ("Coordinates (mm)\nx (in),y (in)\n" + MM, "says in, and line 1 says mm"),
        ('x (mm),y (mm)\n0,0\n0,3"\n', "has its own unit"),
        ("x,y\n0,0\n0,76.2 mm\n0,152.4\n", "some coordinates are bare"),
        ("Bolt,x,y\n1,0,0\n2,6,0\n3,0,6\n4,6,6\n4,3,3\n", "line 6: this row holds the sums"),
        ("x,y\n0,0\n0,3\n3,6\n\n3,9\n", "line 6: this row holds the sums"),
        ("Bolt,x,y\n" + NUMBERED + "\nSum,0,9\n4,0,12\n", "may be a bolt"),
        ("x,y,dia\n0,0,0.75\n0,3,0.5\n", "'dia' would change the answer"),
        ("Bolt,x,y\n" + NUMBERED + "Load point,8,3\n", "line 5: 'load point' names a point"),
        ("Bolt,x,y\nOrigin,-3,-3\n" + NUMBERED, "line 2: 'origin' names a point"),
        ("Bolt,x,y\n" + NUMBERED + "I.C.,-2,3\n", "names a point that is no bolt"),
        ("No,x,y,Bolt\n1,0,0,M20\n2,0,3,M16\n", "'Bolt' would change the answer"),
        ("x,y,Note\n0,0,\n3,0,\n6,0,open hole\n", "'Note' would change the answer"),
        ("x,y,z\n0,0,0\n3,0,4\n", "'z' would change the answer"),
        ("x,y,qty\n0,0,2\n3,0,2\n", "'qty' would change the answer"),
        ("x,y,Status\n0,0,\n3,0,\n6,0,deleted\n", "'Status' would change the answer"),
        ("x,y,Keep?\n0,0,yes\n3,0,yes\n6,0,no\n", "would change the answer"),
        ("x,y,Used\n0,0,yes\n3,0,\n6,0,no\n", "line 3, column C: write yes or no"),
        ("x,y,Used\n0,0,\n3,0,\n", "write yes or no"),
        ('[{"x": 0, "y": 0}]', "this is JSON. Save"),
    ],
)
def test_what_cannot_be_honored_is_refused(text, words):
    with pytest.raises(tg.InputError, match=words):
        read(text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Bolt,x,y\n" + NUMBERED + "P,8,3\n", "line 5: 'P' is read as a bolt"),
        ("x,y,Factor\n0,0,1\n0,3,0\n0,6,1\n", "'Factor' holds 0 and 1"),
    ],
)
def test_what_may_be_no_bolt_is_a_question(text, words):
    (caution,) = read(text).cautions
    assert words in caution.text
    assert not read("Bolt,x,y\nA,0,0\nB,0,3\nP,0,6\n").cautions


def test_a_real_center_bolt():
    assert len(read("Bolt,x,y\n1,0,0\n2,6,0\n3,0,6\n4,6,6\n5,3,3\n").xy) == 5


def test_an_open_document():
    with zipfile.ZipFile("xy.ods", "w") as archive:
        archive.writestr("content.xml", "")
    with pytest.raises(tg.InputError, match=r"Save it as \.xlsx"):
        tg.read_bolts("xy.ods")


def test_it_says_what_was_read_and_what_was_not(cli):
    write("xy.csv", "Bolt,x,y,x²,Used\n1,0,0,0,y\n2,0,3,0,y\n3,0,5,0,n\n4,0,6,0,y\n5,,,,\n")
    said = (
        "Read 3 bolts from xy.csv, rows 2 to 3, 5. Marked as not used: row 4. Spare, with no "
        "coordinates: row 6. Columns ignored: 'x²'."
    )
    connection = write("s.toml", '[bolts]\nfile = "xy.csv"\n[[load]]\nm = 1')
    assert cli("solve", connection).out.count(said) == 1
    assert said in cli("build", write("c.toml", '[[table]]\nfile = "xy.csv"\nex = 1')).out


def test_a_diameter_column_must_agree_with_the_bolt(cli):
    write("xy.csv", "x,y,dia\n0,0,0.5\n0,3,0.5\n")
    text = 'design = "ASD"\n[[load]]\nm = 1\n[bolts]\nfile = "xy.csv"\ngrade = "A325"\ndiameter = '
    assert [cli("solve", write("s.toml", text + d)).status for d in ("0.5", "0.75")] == [0, 2]
