"""What `diff` and `build --since` say of a revision."""

from pathlib import Path

import openpyxl
import pandas as pd
import pytest
from pypdf import PdfReader

from tests.helpers import CONFIGS, DATA, as_json, texts, write

BOLTS = """revision = "A"
design = "LRFD"
notes = ["Static loads only."]
[[table]]
name = "Hanger"
rows = [3, 4]
pitch = 3
ex = [2, 4, 6]
bolts = [{ grade = "A325-X", diameter = "3/4" }, { grade = "A490-N", diameter = "7/8" }]
[[table]]
name = "Splice"
rows = 3
pitch = 3
ex = 5
"""
FALL = 100 * (1 - 54 / 68)  # Table J3.2: from threads excluded to threads included
TABS = (CONFIGS / "tabs.toml").read_text()


def edited(text, *pairs):
    for old, new in pairs:
        assert old in text
        text = text.replace(old, new)
    return text


@pytest.fixture
def builds(cli):
    def run(old, *edits):
        for name, text in ("old", old), ("new", edited(old, *edits)):
            assert cli("build", write(f"{name}.toml", text)).status == 0

    return run


def revisions(cli, old="xlsx", new="xlsx"):
    result = as_json(cli("diff", f"output/old.{old}", f"output/new.{new}", "--json"))
    return {revision.pop("table"): revision for revision in result["revisions"]}


@pytest.mark.parametrize("formats", [("xlsx", "xlsx"), ("csv", "csv"), ("csv", "xlsx")])
def test_another_bolt_is_a_fall_and_todays_counts_stay(cli, builds, formats):
    builds(BOLTS, ("A325-X", "A325-N"))
    hanger, splice = revisions(cli, *formats).values()
    assert hanger["inputs"] == [{"key": "bolts.grade", "old": "A325-X", "new": "A325-N"}]
    assert (hanger["fell"], hanger["rose"], hanger["worst"]) == (
        6,
        0,
        pytest.approx(FALL, abs=1e-3),
    )
    assert (splice["inputs"], splice["fell"], splice["rose"], splice["worst"]) == ([], 0, 0, 0)
    done = cli(
        "diff",
        *(f"output/{name}.{kind}" for name, kind in zip(("old", "new"), formats, strict=True)),
    )
    assert done.out.startswith(
        "Inputs and notes that changed Table Input Was Now Hanger Bolt: Grade"
    )
    assert (done.status, "0 changed, 8 added, 8 removed" in done.out) == (1, True)


def test_a_new_row_is_no_fall_and_a_table_of_c_counts_c(cli, builds):
    builds(BOLTS, ("[2, 4, 6]", "[2, 4, 8]"), ("rows = 3\npitch = 3", "rows = 3\npitch = 4"))
    hanger, splice = revisions(cli).values()
    assert hanger["inputs"] == [{"key": "ex", "old": [2, 4, 6], "new": [2, 4, 8]}]
    assert [hanger[key] for key in ("fell", "rose", "withdrawn", "added")] == [0, 0, 4, 4]
    assert (splice["inputs"], splice["rose"]) == ([{"key": "pitch", "old": 3, "new": 4}], 1)


def test_notes_alone_are_reported_and_leave_the_exit_status(cli, builds):
    builds(BOLTS, ("Static loads", "Wind"), ('"Splice"', '"Splice"\nnotes = "Ask first."'))
    assert revisions(cli)["Splice"]["inputs"] == [
        {"key": "notes", "old": None, "new": "Ask first."},
        {"key": "notes", "old": "Static loads only.", "new": "Wind only."},
    ]
    done = cli("diff", "output/old.xlsx", "output/new.xlsx")
    assert (done.status, done.out.count("Wind only.")) == (0, 1)


def test_tabs_agree_with_a_merge_of_their_csvs(cli, builds):
    builds(TABS, ("A572-50", "A36"), ("lev = 1.25", "lev = 1.5"))
    old, new = (pd.read_csv(f"output/{name}.tabs.csv") for name in ("old", "new"))
    for frame in old, new:  # the pages leave these out
        frame.loc[frame.note == "the plate is under T/2", "strength"] = None
    both = old.merge(new, on=["table", "beam", "rows", "thickness"])
    for name, revision in revisions(cli).items():
        own = both[both.table == name]
        percent = 100 * (own.strength_y / own.strength_x - 1)
        assert {change["key"] for change in revision["inputs"]} == {"fy", "fu", "lev"}
        assert (revision["fell"], revision["rose"]) == (
            (percent < -1e-3).sum(),
            (percent > 1e-3).sum(),
        )
        assert revision["worst"] == pytest.approx(-percent.min(), abs=1e-3)
        assert revision["withdrawn"] == (own.strength_x.notna() & own.strength_y.isna()).sum()


def test_diff_writes_the_revision_with_its_cells_marked(cli, builds):
    builds(BOLTS, ("A325-X", "A325-N"))
    for name in "d.csv", "d.xlsx":
        assert cli("diff", "output/old.xlsx", "output/new.xlsx", "-o", name).status == 1
    frame = pd.read_csv("d.csv")
    assert frame.change.tolist() == ["input", "summary", *["fell"] * 6]
    assert frame.percent[1:].tolist() == pytest.approx([-FALL] * 7, abs=1e-3)
    workbook = openpyxl.load_workbook("d.xlsx")
    assert {"A325-X", "A325-N", "20.6%"} <= set(texts(workbook["Revisions"]))
    assert sum("▼" in cell.number_format for row in workbook["Hanger"].rows for cell in row) == 6
    assert (
        "overwritten" in cli("diff", "output/old.csv", "output/new.csv", "-o", "output/old.csv").err
    )


def test_since_gives_a_page_of_revisions_and_marks_the_cells(cli, builds):
    builds(BOLTS, ("A325-X", "A325-N"), ('"A"', '"B"'))
    since = "--since", "output/old.xlsx"
    assert cli("build", "new.toml", "--format", "pdf,xlsx", *since).status == 0
    whole = " ".join(" ".join(p.extract_text() for p in PdfReader("output/new.pdf").pages).split())
    assert "Strengths that changed since revision A" in whole
    assert (whole.count("▼"), "20.6%" in whole) == (6 + 1, True)  # and once in the key
    workbook = openpyxl.load_workbook("output/new.xlsx")
    assert workbook.sheetnames[:2] == ["Contents", "Revisions"]
    assert sum("▼" in cell.number_format for row in workbook["Hanger"].rows for cell in row) == 6
    checked = as_json(cli("check", "output/new.xlsx", "--json"))
    assert [checked[key] for key in ("differs", "skipped", "edits")] == [0, 0, 0]


def test_since_never_writes_over_the_earlier_build(cli, builds):
    builds(BOLTS)
    before = Path("output/old.xlsx").read_bytes()
    assert cli("build", "old.toml", "--since", "output/old.xlsx").status == 2
    assert Path("output/old.xlsx").read_bytes() == before
    done = cli("build", "new.toml", "--since", "output/old.xlsx")
    assert "No input, note or strength has changed since revision A" in done.out


@pytest.mark.parametrize("version", [1, 3])
def test_a_workbook_of_an_earlier_format_shows_no_false_revision(cli, version):
    kept = DATA / f"format-{version}"
    done = cli("build", kept / "all.toml", "--format", "xlsx", "--since", kept / "all.xlsx")
    assert "No input, note or strength has changed" in done.out


@pytest.mark.parametrize("kinds", [("csv", "csv"), ("xlsx", "csv"), ("xlsx", "xlsx")])
def test_two_selections_are_compared_by_mark(cli, kinds):
    loads = {
        "old": {"=B1": 20, "B2": 20, "B3": 20, "B4": 20, "B5": 20},
        "new": {"B6": 20, "B4": 9000, "B3": 20.2, "B2": 90, "=B1": 20},
    }
    paths = [f"{name}.{kind}" for name, kind in zip(loads, kinds, strict=True)]
    for path, shears in zip(paths, loads.values(), strict=True):
        rows = "".join(f"{mark},{shear},3\n" for mark, shear in shears.items())
        schedule = write("s.csv", f"mark,shear (kips),ex (in)\n{rows}")
        cli("select", CONFIGS / "standards.toml", schedule, "-o", path)
    done = cli("diff", *paths, "--json", "-o", "d.xlsx")
    result = as_json(done)
    assert [result[key] for key in ("same", "changed", "added", "removed")] == [1, 3, 1, 1]
    assert [(mark["mark"], mark["what"]) for mark in result["marks"]] == [
        ("B4", "no longer carried"),
        ("B2", "connection"),
        ("B3", "ratio"),
        ("B6", "new mark"),
        ("B5", "mark gone"),
    ]
    assert (done.status, cli("diff", paths[0], paths[0]).status) == (1, 0)
    assert "No longer carried" in texts(openpyxl.load_workbook("d.xlsx").active)
    assert "is not" in cli("diff", paths[0], DATA / "format-3" / "all.csv").err


def table_with(*bolts, keys='name = "T"\nrows = [3, 4]'):
    listed = ", ".join('{{ diameter = "{}", grade = "{}" }}'.format(*b.split()) for b in bolts)
    return f'[[table]]\n{keys}\ndesign = "LRFD"\npitch = 3\nex = 4\nbolts = [{listed}]\n'


@pytest.mark.parametrize(
    ("new", "added"),
    [
        (["7/8 A325-N"], 0),
        (["7/8 A325-N", "1 A325-N"], 2),
        (["1 A490-X", "5/8 A307", "7/8 A325-N"], 4),
    ],
)
def test_a_bolt_is_compared_with_the_one_of_its_diameter(cli, builds, new, added):
    old = table_with("3/4 A325-N", "7/8 A325-X")
    builds(old, (old, table_with(*new)))
    found = revisions(cli)["T"]
    assert [found[key] for key in ("fell", "rose", "withdrawn", "added")] == [2, 0, 2, added]
    assert found["worst"] == pytest.approx(FALL, abs=1e-3)
    said = cli("diff", "output/old.xlsx", "output/new.xlsx").out
    assert ("is not compared with a withdrawn one" in said) == bool(added)


def test_a_table_is_followed_to_its_new_name_or_place(cli, builds):
    first, second = (table_with("3/4 A325-X", keys=f"rows = {rows}") for rows in (2, 5))
    builds(first + second, (first, ""), ("A325-X", "A325-N"))
    (name, moved), *others = revisions(cli).items()
    assert (name, moved["fell"], moved["rose"], others) == ("Table 1", 1, 0, [])
    assert moved["inputs"][0] == {"key": "name", "old": "Table 2", "new": "Table 1"}

    builds(BOLTS.replace('"Hanger"', '"Hanger"\nnotes = "N."'), ("Hanger", "Hook"), ("-X", "-N"))
    hook = revisions(cli)["Hook"]
    assert ([change["key"] for change in hook["inputs"]], hook["fell"]) == (
        ["name", "bolts.grade"],
        6,
    )


def test_what_cannot_be_compared_says_that_it_may_have_fallen(cli, builds):
    builds(BOLTS, ("Splice", "Lap"), ("rows = 3\n", "rows = 2\n"))
    assert "may be lower" in cli("diff", "output/old.xlsx", "output/new.xlsx").out
    builds("[[table]]\nrows = 3\npitch = '3 in'\nex = '4 in'", ("[[", "units = 'mm'\n[["))
    assert "may have fallen" in cli("diff", "output/old.xlsx", "output/new.xlsx").out


def test_a_first_bolt_withdraws_no_value_of_c(cli, builds):
    builds(BOLTS, ("ex = 5", 'ex = 5\nbolts = [{ grade = "A325-N", diameter = "3/4" }]'))
    assert [revisions(cli)["Splice"][key] for key in ("withdrawn", "added")] == [0, 0]


def test_changed_tables_under_the_old_revision_are_a_warning(cli, builds):
    builds(BOLTS, ("A325-X", "A325-N"))
    since = "-o", "B", "--since", "output/old.xlsx"
    assert "Give a new `revision`" in cli("build", "new.toml", *since).err
    assert "warning" not in cli("build", "old.toml", *since).err
    assert "Give the workbook" in cli("diff", write("b.pdf", "%PDF-1.7"), "output/old.xlsx").err
