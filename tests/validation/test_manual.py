"""The AISC Steel Construction Manual. About 1 printed cell in 20 is one last digit high."""

import pandas as pd
import pytest

import tablegen as tg
from tablegen.aisc import manual
from tablegen.aisc.published import SAMPLE
from tablegen.solvers.bolts import batch
from tablegen.tables.verdicts import VERDICTS, verdicts
from tests.helpers import CONFIGS, ROOT, as_json, write


def test_the_sample_gets_the_independent_solvers_counts(cli):
    found = as_json(cli("check", "--json"))
    assert [found[key] for key in ("cells", "exact", "close", "differs")] == [391, 349, 42, 0]
    assert len(found["not_exact"]) == 42


def test_the_default_build_is_the_eight_tables_and_meets_every_published_cell(cli):
    built = cli("build", "--format", "csv")
    assert built.status == 0
    assert "391 cells: 349 exact, 42 close, 0 differ" in built.out
    frame = pd.read_csv("output/manual.csv")
    assert len(frame) == 20_652
    assert set(zip(frame.lines, frame.gage, strict=True)) == {
        (1, 0),
        (2, 3),
        (2, 5.5),
        (2, 8),
        (3, 3),
        (3, 6),
        (4, 3),
        (4, 4),
    }


def test_a_wrong_value_is_caught(cli):
    checked = cli(
        "check", write("wrong.csv", SAMPLE.read_text().replace(",7.55,", ",7.75,")), "--json"
    )
    worst = as_json(checked)["not_exact"][0]
    assert (checked.status, as_json(checked)["differs"]) == (1, 1)
    assert (worst["published"], worst["published_above_exact"], worst["place"]) == (
        7.75,
        True,
        "line 391, column I",
    )
    assert worst["scipy"] == pytest.approx(7.547947591)


def test_a_wrong_solver_is_caught(cli, monkeypatch):
    right = batch.solve_ic

    def normalized(*arguments):
        right(*arguments)
        arguments[-1][0] /= 0.9815

    monkeypatch.setattr(batch, "solve_ic", normalized)
    assert cli("build", CONFIGS / "table-7-11.toml", "--format", "csv").status == 1
    assert (pd.read_csv("output/table-7-11.comparison.csv").verdict == "differs").mean() > 0.5
    checked = cli("check")
    assert checked.status == 3
    assert "Trust neither" in checked.err


@pytest.mark.parametrize("name", ["table-7-11.csv", "table-7-11.comparison.csv"])
def test_the_committed_output_is_what_a_build_gives(cli, name):
    assert cli("build", CONFIGS / "table-7-11.toml", "--format", "csv").status == 0
    # Another processor may round the sixth figure the other way.
    pd.testing.assert_frame_equal(
        pd.read_csv(f"output/{name}"), pd.read_csv(ROOT / "output" / name), rtol=1.1e-5, atol=1e-7
    )


def test_rounding():
    assert [manual.as_printed(c) for c in (0.125, 9.994, 9.996, 12.65, 99.96, 143.5)] == [
        0.13,
        9.99,
        10,
        12.7,
        100,
        144,
    ]


@pytest.mark.parametrize(
    ("value", "decimals", "computed", "expected"),
    [
        (1.4, 1, 1.3996, "exact"),  # a spreadsheet dropped the zero
        (1.4, 1, 1.43, "differs"),
        (0.21, 2, 0.2049, "close"),  # one unit, though 2.5%
        (0.22, 2, 0.2049, "differs"),
        (45.5, 1, 45.3, "close"),  # two units, but within 0.5%
        (0.054, 3, 0.0447, "differs"),  # held to its own decimals
        (10.82, 2, 10.8194, "exact"),
    ],
)
def test_verdicts(value, decimals, computed, expected):
    places = max(decimals, manual.decimals(value))
    assert VERDICTS[verdicts(value, places, computed, 0.005)] == expected


def test_design_example_2a24():
    bolt = {"grade": "A325-N", "diameter": "7/8"}
    table = {
        "lines": 2,
        "gage": 5.5,
        "rows": 6,
        "pitch": 3,
        "ex": 16,
        "bolts": [bolt],
        "design": "LRFD",
    }
    cell = tg.build({"table": [table]}).iloc[0]
    assert pytest.approx(3.55, abs=0.005) == cell.C
    assert cell.strength == pytest.approx(
        86.3, abs=0.3
    )  # the product of 3.55 and 24.3, both rounded
