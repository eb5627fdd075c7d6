import re
import zipfile
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
from PIL import Image

import tablegen as tg
from tablegen.tables.workbook import book
from tests.helpers import CONFIGS, SMALL, libreoffice, needs_libreoffice, texts, write


@pytest.fixture
def build(cli):
    def run(config, *flags):
        config = config if isinstance(config, Path) else write("c.toml", config)
        built = cli("build", config, *flags)
        assert built.status == 0, built.err
        return openpyxl.load_workbook(f"output/{config.stem}.xlsx")

    return run


def rows_labeled(sheet, label):
    return [row for row in sheet.iter_rows() if row[0].value == label]


def test_a_table_reads_like_the_manuals(build):
    workbook = build(CONFIGS / "table-7-11.toml")
    sheet = workbook["3 lines at 3 in."]
    assert (len(sheet.row_breaks.brk), len(sheet._images)) == (5, 6)
    assert sheet.print_area.endswith(f"$M${sheet.max_row}")
    assert "Not issued by AISC" in sheet.oddFooter.center.text
    assert len(rows_labeled(sheet, "s = 3 in.")) == len(rows_labeled(sheet, "s = 6 in.")) == 6
    assert len(rows_labeled(sheet, "C′, in.")) == 2
    assert [cell.value for cell in rows_labeled(sheet, "ex, in.")[0][1:13]] == list(range(1, 13))
    row = rows_labeled(sheet, 4)[2]  # the 15-degree page, s = 3
    assert row[4].value == pytest.approx(7.547947591, rel=1e-8)
    assert (row[4].number_format, row[12].number_format) == ("0.00", "0.0")
    assert rows_labeled(sheet, "C′, in.")[0][12].number_format == "0"

    contents = workbook.worksheets[0]
    links = {
        cell.hyperlink.location for row in contents.iter_rows() for cell in row if cell.hyperlink
    }
    assert links == {
        f"'{other.title}'!A1" for other in workbook.worksheets[1:] if other.sheet_state == "visible"
    }
    assert "gage = 6" in texts(workbook["Config"])
    assert any(tg.__version__ in text for text in texts(contents))
    assert (
        texts(workbook["Comparison"]).count("exact")
        == (pd.read_csv("output/table-7-11.comparison.csv").verdict == "exact").sum()
        > 0
    )


def test_the_firms_pages_say_what_they_must(build):
    workbook = build(CONFIGS / "firm.toml", "--plots")
    splice = " ".join(texts(workbook["Staggered web splice"]))
    gusset = " ".join(texts(workbook["Corner gusset"]))
    assert "least of the load on either side" in splice
    assert "Not checked: bearing and tearout" in splice
    assert splice.count("Your Firm Structural Engineers") == 6
    assert rows_labeled(workbook["Staggered web splice"], "Governs")[0][1].value == "slip"
    assert "design practice takes the full number" in gusset
    assert len(list(Path("output").glob("firm.*.png"))) == 7


def test_wide_and_long_tables_repeat_their_headings_and_lose_no_cell(build, cli, monkeypatch):
    monkeypatch.setattr(book, "PAGES_PER_SHEET", 4)
    workbook = build(
        "[[table]]\nlines = 1\nrows = { from = 1, to = 30 }\npitch = 3\nex = { from = 1, to = 80 }"
    )
    sheets = workbook["Table 1"], workbook["Table 1 (2)"]
    assert [texts(sheet).count("Coefficient C, angle 0°") for sheet in sheets] == [4, 2]
    assert (
        f"{29 * 81:,} same, 0 changed, 0 added, 0 removed"
        in cli("diff", "output/c.csv", "output/c.xlsx").out
    )


def test_users_text_stays_text(build):
    names = [
        "=1+1",
        "+x",
        "-x",
        "@x",
        "a/b:c*[d]?",
        "'quoted'",
        "x" * 90,
        "x" * 91,
        "same",
        "SAME",
        "Contents",
        "#REF!",
        "Träger\\u0001",
        '100% \\"a\\", b',
    ]
    look = (
        'firm = "=cmd|calc"\nnotes = ["@SUM(A1)"]\nprepared_by = "R&D"\npaper = "A4"\nlogo = '
        '"logo.jpg"\n'
    )
    Image.new("RGB", (900, 300), "navy").save("logo.jpg")
    workbook = build(look + "".join(f'{SMALL}name = "{name}"\n' for name in names))
    titles = workbook.sheetnames
    assert len({title.lower() for title in titles}) == len(titles) == len(names) + 7
    assert all(len(title) <= 31 and not re.search(r"[\[\]:*?/\\]|^'|'$", title) for title in titles)
    for sheet in workbook:
        if sheet.title not in ("Lookup", "Lookup work"):
            assert all(cell.data_type not in "fe" for row in sheet.iter_rows() for cell in row)
    first = workbook.worksheets[1]
    assert {"Table 1. =1+1", "=cmd|calc", "@SUM(A1)"} <= set(texts(first))
    assert (first.page_setup.paperSize, len(first._images)) == (9, 6)
    assert "R&&D" in first.oddFooter.left.text
    in_csv = list(pd.read_csv("output/c.csv").table.unique())
    assert in_csv[:4] == ["'=1+1", "'+x", "'-x", "'@x"]
    assert in_csv[-2:] == ["Träger\x01", '100% "a", b']
    with zipfile.ZipFile("output/c.xlsx") as archive:
        assert not any("vba" in name for name in archive.namelist())


def test_a_bracket_page_names_its_limit_states(build):
    sheet = build(CONFIGS / "brackets.toml").worksheets[1]
    row = rows_labeled(sheet, 2)[0]
    assert (row[1].number_format, row[9].number_format) == ('0.0" p"', '0" v"')
    assert row[9].value == pytest.approx(20 * 17.89235)
    unpried = build((CONFIGS / "brackets.toml").read_text().replace("fu = 65", "")).worksheets[1]
    assert any("PRYING IS NOT CHECKED" in text for text in texts(unpried))


@needs_libreoffice
@pytest.mark.thorough
def test_no_page_spills_onto_another(build):
    """Only the tables are printed, so the pages are the breaks that we set."""
    workbook = build(
        (CONFIGS / "metric.toml").read_text().replace("125,", "{ from = 101, to = 140 },")
    )
    for name in "Contents", "Lookup", "Interpolation", "Comparison":
        workbook.remove(workbook[name])
    workbook.save("tables.xlsx")
    (pdf,) = libreoffice("pdf", "tables.xlsx")
    expected = sum(
        len(sheet.row_breaks.brk) + 1 for sheet in workbook if sheet.sheet_state == "visible"
    )
    assert len(re.findall(rb"/Type\s*/Page\b", pdf.read_bytes())) == expected


def test_only_tables_print_and_a_reviewer_loses_nothing(build):
    workbook = build(CONFIGS / "tabs.toml")
    printed = [sheet.title for sheet in workbook if sheet.sheet_state == "visible"]
    assert printed == ["Contents", "Uncoped beams", "Coped beams"]
    assert not any(sheet.print_area for sheet in workbook if sheet.title not in printed)
    assert 'steel = "A572-50"' in texts(workbook["Config"])
    assert sum(text.startswith("One cell, worked") for text in texts(workbook["Worked cells"])) == 2
    words = " ".join(
        text for name in printed for text in texts(workbook[name]) if "tablegen 4" not in text
    )
    assert not re.search(r"[a-z]_[a-z]|\(give |`|\[\[|\blev\b|0\.3125", words)


def test_a_tab_page_prints_no_strength_that_must_not_be_used_and_explains_each_blank(build):
    config = (CONFIGS / "tabs.toml").read_text().replace('"W24x68"]', '"W24x68", "W36x302"]')
    workbook = build(config)
    # Two rows make a plate of 5-1/2 in., and a W30x99 has T = 26-1/2 in.
    assert rows_labeled(workbook["Uncoped beams"], "W30x99")[0][1].value == "short"
    notes = " ".join(texts(workbook["Coped beams"]))
    assert "“short”: the plate is under half of the beam's T" in notes
    assert "on W36x302, the cope does not clear the flange" in notes  # which is 1.68 in. thick
    assert notes.count("braced") == notes.count("Not checked")


def test_a_strength_that_is_wrongly_called_short_is_found(build, cli):
    workbook = build(CONFIGS / "tabs.toml")
    rows_labeled(workbook["Uncoped beams"], "W12x19")[0][2].value = "short"
    workbook.save("edited.xlsx")
    assert "its strength is blank" in (done := cli("check", "edited.xlsx")).out + done.err
