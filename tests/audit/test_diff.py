from pathlib import Path

import openpyxl
import pandas as pd
import pytest

from tests.helpers import CONFIGS, DATA, SMALL, as_json, write


def counts(result):
    return result.status, *(as_json(result)[key] for key in ("changed", "added", "removed"))


@pytest.mark.parametrize("name", ["firm", "metric", "brackets"])
@pytest.mark.thorough
def test_both_formats_hold_the_same_cells(cli, name):
    cli("build", CONFIGS / f"{name}.toml")
    compared = cli("diff", f"output/{name}.csv", f"output/{name}.xlsx", "--json")
    assert counts(compared) == (0, 0, 0, 0)
    assert as_json(compared)["same"] > 400


def test_cells_are_matched_by_what_they_are(cli):
    cli("build", write("old.toml", SMALL))
    cli(
        "build",
        write("new.toml", SMALL.replace("[4, 5, 12]", "[2, 3, 4, 5]") + 'name = "=renamed"'),
    )
    header, *rows = Path("output/new.csv").read_text().splitlines()
    write("shuffled.csv", "\n".join([header, *reversed(rows)]))
    assert counts(cli("diff", "output/old.xlsx", "shuffled.csv", "--json")) == (1, 0, 12, 6)


def test_an_edited_cell_is_found_after_rows_and_columns_have_moved(cli):
    cli("build", write("c.toml", SMALL))
    book = openpyxl.load_workbook("output/c.xlsx")
    sheet = book["Table 1"]
    sheet.title = "Mine"
    for merged in list(sheet.merged_cells.ranges):
        sheet.unmerge_cells(str(merged))
    sheet.insert_rows(8, 2)
    sheet.insert_cols(1)
    (cell,) = (
        cell for row in sheet.iter_rows() for cell in row if cell.value == pytest.approx(7.547948)
    )
    cell.value = 7.7
    book.create_sheet("Added").append(["ex", 2, 3])
    book.save("edited.xlsx")
    compared = cli("diff", "output/c.csv", "edited.xlsx", "--json")
    (found,) = as_json(compared)["cells"]
    assert (found["new_place"], found["old"], found["ex"], found["angle"]) == (
        f"'Mine' {cell.coordinate}",
        7.54795,
        4,
        15,
    )
    assert "+2.014%" in cli("diff", "output/c.csv", "edited.xlsx").out
    assert cli("diff", "output/c.csv", "edited.xlsx", "--tolerance", "3%").status == 0
    checked = as_json(cli("check", "edited.xlsx", "--json"))
    assert checked["differs"] == 1
    assert [row["place"] for row in checked["skipped_rows"]] == ["sheet 'Added'"]


@pytest.mark.parametrize(
    ("name", "file", "column"),
    [("firm", "firm.csv", "strength"), ("brackets", "brackets.brackets.csv", "load")],
)
def test_a_changed_strength_or_bracket_load(cli, name, file, column):
    for folder in "old", "new":
        cli("build", CONFIGS / f"{name}.toml", "-o", folder, "--format", "csv")
    frame = pd.read_csv(f"new/{file}")
    frame.loc[5, column] *= 1.001
    frame.to_csv(f"new/{file}", index=False)
    assert counts(cli("diff", f"old/{name}.csv", f"new/{name}.csv", "--json")) == (1, 1, 0, 0)


def test_only_builds_are_compared(cli):
    path = write("v.csv", "lines,rows,pitch,ex,angle,C\n1,3,3,4,0,1.40\n")
    refused = cli("diff", path, path)
    assert refused.status == 2
    assert "tablegen check" in refused.err


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
@pytest.mark.parametrize("version", [1, 2, 3, 4])
def test_files_of_every_format_open_whole(cli, version, kind):
    """These stand for the files that users hold: never build them again."""
    kept = DATA / f"format-{version}"
    assert cli("build", kept / "all.toml").status == 0
    found = as_json(cli("diff", kept / f"all.{kind}", "output/all.csv", "--json"))
    assert (found["added"], found["removed"], found["edits"]) == (0, 0, 0)
    # One result has been corrected since: a support pries at the edge of the narrower flange.
    assert all(
        "support" in cell["bracket"] and cell["new"] < cell["old"] for cell in found["cells"]
    )

    checked = as_json(cli("check", *kept.glob(f"all*.{kind}"), "--json"))
    assert (checked["differs"], checked["skipped"], checked["edits"]) == (found["changed"], 0, 0)


@pytest.mark.parametrize(
    "name",
    [
        "format-3/tab.toml",
        "format-3/weld-stub.toml",
        "format-4/clip.toml",
        "format-4/bracket-plate.toml",
    ],
)
def test_connection_files_of_every_format_open(cli, name):
    assert cli("solve", DATA / name).status == 0


def test_a_saved_layout_of_format_4_still_reads_its_sheet(cli):
    config, sheet, layout = (
        DATA / "format-4" / n for n in ("all.toml", "schedule.csv", "layout.toml")
    )
    read = as_json(cli("select", config, sheet, "--layout", layout, "--design", "LRFD", "--json"))
    assert (read["unread"], read["marks"][0]["reaction"]) == ([], 27)
