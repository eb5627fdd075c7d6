"""A table that gives ASD beside LRFD."""

import math

import openpyxl
import pandas as pd
import pytest
from pypdf import PdfReader

import tablegen as tg
from tests.helpers import CONFIGS, as_json, engines, looked_up, one_table, texts, write

BOTH = ["ASD", "LRFD"]
NOMINAL = 54 * math.pi * 0.75**2 / 4  # a 3/4 in. A325-N bolt in shear
ONE_BOLT = {"ASD": NOMINAL / 2, "LRFD": 0.75 * NOMINAL}
BOLTS = [{"grade": "A325-N", "diameter": size, "end_loaded": False} for size in ("3/4", "1-1/2")]
TABLE = one_table(
    rows={"from": 2, "to": 9}, pitch=[4, 6], gage=4, ex=[4, 8], angle=[0, 15], bolts=BOLTS
)


def with_both(name):
    text = (CONFIGS / name).read_text().replace('design = "LRFD"', 'design = ["LRFD", "ASD"]')
    return write(name, text)


def test_each_cell_has_both_strengths():
    frame = tg.build(one_table(bolts=BOLTS[:1], design=BOTH))
    assert dict(zip(frame.design, frame.strength / frame.C, strict=True)) == pytest.approx(ONE_BOLT)
    with pytest.raises(tg.InputError, match="several values of design"):
        tg.page(frame, angle=30, bolt="3/4 in. A325-N")
    assert len(tg.build(one_table(design=BOTH))) == 1  # C is the same by both


def test_they_stand_side_by_side():
    config = one_table(pitch=3, ex=4, angle=15, bolts=BOLTS[:1], design=BOTH)
    workbook, book, _ = tg.write(config, formats="xlsx,pdf")
    rows = [row[:3] for row in openpyxl.load_workbook(workbook).worksheets[1].values]
    values = rows[rows.index((None, *BOTH)) + 1]
    assert values[1:] == pytest.approx([7.55 * ONE_BOLT[name] for name in BOTH], rel=1e-3)  # 7-10
    assert "ASD LRFD 4 90.0 135" in " ".join(
        " ".join(p.extract_text() for p in PdfReader(book).pages).split()
    )


@pytest.mark.parametrize("name", ["tabs.toml", "brackets.toml", "weld-tables.toml"])
@pytest.mark.thorough
def test_every_kind_reads_back(cli, name):
    cli("build", config := with_both(name))
    built = f"output/{config.stem}"
    assert cli("diff", f"{built}.csv", f"{built}.xlsx").status == 0
    assert cli("check", f"{built}.xlsx").status == 0


def test_swapped_headings_are_found(cli):
    workbook = openpyxl.load_workbook(tg.write(TABLE | {"design": BOTH})[0])
    assert cli("check", "output/config.xlsx").status == 0
    sheet = workbook.worksheets[1]
    asd = next(cell for row in sheet.iter_rows() for cell in row if cell.value == "ASD")
    asd.value, asd.offset(0, 1).value = "LRFD", "ASD"
    workbook.save("swapped.xlsx")
    assert (
        as_json(cli("check", "swapped.xlsx", "--json"))["differs"] == 6
    )  # 2 ex and one bolt, twice


@engines
def test_the_lookup_reads_the_right_column(engine):
    path = tg.write(TABLE | {"design": BOTH})[0]
    cell = {"block": 6, "n": 8, "ex": 8, "angle": 15}
    cases = [cell | {"table": table} for table in (1, 2, 3, 4)]
    bolts = [result["bolt"] for result in looked_up(engine, path, cases)]
    # Twice the diameter has four times the area.
    assert bolts == pytest.approx([times * ONE_BOLT[name] for times in (1, 4) for name in BOTH])


def test_a_strength_that_is_given_cannot_serve_both():
    with pytest.raises(tg.InputError, match="holds for one design method"):
        tg.build(one_table(bolts=[{"strength": 17.9}], design=BOTH))


def test_select_asks_which_and_its_advice_works(cli):
    config = with_both("standards.toml")
    schedule = write("s.csv", "mark,shear (kips),ex (in)\nB1,40,3")
    asked = cli("select", config, schedule)
    assert (asked.status, "--design LRFD or --design ASD" in asked.err) == (2, True)
    for design in BOTH:
        alone = write("one.toml", config.read_text().replace('["LRFD", "ASD"]', f'"{design}"'))
        expected = as_json(cli("select", alone, schedule, "--json"))["marks"]
        assert (
            as_json(cli("select", config, schedule, "--design", design, "--json"))["marks"]
            == expected
        )
        said = write("said.toml", f'{config.read_text()}\n[schedule]\ndesign = "{design}"')
        pd.testing.assert_frame_equal(
            tg.select(said, schedule), tg.select(config, schedule, design=design)
        )
        assert tg.select(said, schedule).design[0] == design
    assert (
        "no table has LRFD"
        in cli(
            "select",
            write("asd.toml", alone.read_text().replace('"LRFD"', '"ASD"')),
            schedule,
            "--design",
            "LRFD",
        ).err
    )


def test_the_contents_say_which_column_is_which():
    workbook = openpyxl.load_workbook(tg.write(TABLE | {"design": BOTH})[0])
    assert any(
        "the shaded ASD column is the allowable" in text for text in texts(workbook["Contents"])
    )


def test_one_pull_does_not_serve_both_methods():
    bracket = {"rows": 3, "pitch": 3, "e": 6, "edge": 1.5, "width": 8, "bolts": BOLTS[:1]}
    with pytest.raises(tg.InputError, match="either an ASD load or an LRFD load"):
        tg.write({"design": BOTH, "bracket": bracket | {"thickness": 1, "tension": 20}})
