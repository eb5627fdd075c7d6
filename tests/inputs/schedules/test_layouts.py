"""A saved layout answers for what it saw, and asks again only when that changes."""

from pathlib import Path

import pytest

from tests.helpers import write, write_book
from tests.inputs.schedules.selecting import confirmed, result, run, tabs

LOADS = [["Mark", "V", "ex"], ["B1", 20, 2]]
SAVED = "--layout", "layout.toml"


@pytest.mark.parametrize(
    ("first", "later", "status"),
    [
        ("Mark,V,TOS\nB1,20,112\nB2,20,112", "TOS,Mark,V\n112,B7,25", 0),
        ("Mark,V,TOS\nB1,20,112\nB2,20,112", "Mark,V,TOS\nB1,20,112\nB2,20,126", 1),
        ("Mark,V,Camber\nB1,20,1\nB2,20,2", "Mark,V,Camber\nB1,20,3", 0),
        ("Mark,V,Camber\nB1,20,1\nB2,20,2", "Mark,V\nB1,20", 0),
        ("Mark,V,a (in)\nB1,20,3", "Mark,V,a (in)\nB1,25,3", 0),
        ("Mark,V,a (in)\nB1,20,3", "Mark,V,a (in)\nB1,20,9", 1),
        ("Mark,V,Axial\nB1,20,0", "Mark,V\nB1,20", 2),
        ("Mark,V\nB1,20", "Mark,V,Drag\nB1,20,90", 2),
        ("Mark,V,Drag (k)\nB1,20,0", "Mark,V,Drag (k)\nB1,20,90", 1),
        ("Mark,V\nB1,20\n\nPrinted on 1/4/2027", "Mark,V\nB1,20\n\nPrinted on 2/11/2027", 0),
        ("Mark,V\nB1,20\nTotal,20", "Mark,V\nB1,25\nTotal,25", 0),
        ("Mark,V\nB1,20\n\nSee note 4", "Mark,V\nB1,20\n\nSee note 5", 1),
    ],
)
def test_a_later_sheet(cli, first, later, status):
    assert confirmed(cli, first, config=tabs()).status == 0
    assert run(cli, later, *SAVED, config=tabs()).status == status


def test_a_remark_is_set_aside_on_its_own_mark(cli):
    text = "Mark,V,ex,Notes\nB1,20,2,{}\nB2,20,2,{}"
    assert confirmed(cli, text.format("by others", "")).status == 0
    found = result(cli, text.format("by others", "by others"), *SAVED)
    assert [mark["status"] for mark in found["marks"]] == ["ok", "open"]


def test_a_sheet_is_set_aside_while_it_is_unchanged(cli):
    assert confirmed(cli, write_book("b.xlsx", L2=LOADS, Roof=[["To come"]])).status == 0
    later = write_book("b.xlsx", L2=LOADS, Roof=[LOADS[0], ["R1", 90, 2]])
    assert "'Roof', which has changed" in result(cli, later, *SAVED)["warnings"][0]
    again = result(cli, later, *SAVED, "--save-layout", "layout.toml")
    assert (again["status"], [mark["reaction"] for mark in again["marks"]]) == ("ok", [20, 90])


def test_a_layout_never_proposes_to_ignore_a_force(cli):
    text = "Mark,V,ex,Drag (k)\nB1,20,2,1"
    done = confirmed(cli, text)
    assert (done.status, "say what this column is" in done.err) == (2, True)
    write("layout.toml", Path("layout.toml").read_text("utf-8").replace('"?"', '"axial"'))
    assert result(cli, text, *SAVED)["loads"][0]["px"] == 1


def test_a_layout_of_format_4_sets_aside_what_it_did(cli):
    write(
        "layout.toml",
        """notes = ["'a' is read as ex to first line, and is not used", "See note 4"]
        remarks = ["Notes: by others"]
        [columns]
        Mark = "mark"
        V = "shear"
        a = "ex to first line"
        TOS = "ignore"
        Notes = "remark"
        """,
    )
    text = "Mark,V,a,TOS,Notes\nB1,20,3,112,by others\n\nSee note 4"
    assert result(cli, text, *SAVED, config=tabs())["status"] == "ok"


def test_a_lost_column_of_loads_is_named(cli):
    confirmed(cli, "Mark,Size,Vu\nB1,W18x35,20", config=tabs())
    assert "reads 'Vu' as shear" in run(cli, "Mark,Size\nB1,W18x35", *SAVED, config=tabs()).err
