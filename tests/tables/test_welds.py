"""Weld tables: their CSV, pages and lookup, and `check` and `diff` of them."""

import numpy as np
import openpyxl
import pandas as pd
import pytest

import tablegen as tg
from tablegen.model.load import table_load
from tablegen.model.weld_shapes import WeldPattern
from tablegen.solvers.welds import reference
from tests.helpers import CONFIGS, as_json, engines, looked_up, texts, write

EXAMPLE = CONFIGS / "weld-tables.toml"
FREE = {
    "segments": [[[0, 0], [0, 250]], [[0, 250], [125, 250]]],
    "ex": [100, 200],
    "angle": [0, 45],
}


def test_the_example(cli):
    assert cli("build", EXAMPLE, "--plots").status == 0
    frame = pd.read_csv("output/weld-tables.welds.csv")
    assert ",".join(frame.columns).startswith("table,shape,method,k,a,angle,C")
    assert tg.page(frame, "C-shaped welds", 75).loc[0.875, 0.5] == pytest.approx(3.449711, rel=1e-5)
    sized = frame.dropna()
    assert sized.strength.to_numpy() == pytest.approx(
        0.75 * sized.C * 16 * sized["size"] * sized.length, rel=2e-5
    )
    assert any(
        "Dmin = R / (C C1 l)" in text
        for text in texts(openpyxl.load_workbook("output/weld-tables.xlsx").worksheets[1])
    )
    frame.loc[3, "C"] *= 1.02
    frame.to_csv("output/weld-tables.welds.csv", index=False)
    found = as_json(cli("diff", "output/weld-tables.xlsx", "output/weld-tables.csv", "--json"))
    assert [found[key] for key in ("changed", "added", "removed", "edits")] == [1, 0, 0, 0]
    assert [cli("check", f"output/weld-tables.{end}").status for end in ("xlsx", "welds.csv")] == [
        0,
        1,
    ]


def test_segments_in_millimeters(cli):
    config = {"units": "mm", "design": "ASD", "weld": FREE | {"size": 6, "electrode": "E80"}}
    cell = tg.build_welds(config).iloc[3]
    weld = tg.Weld(FREE["segments"], 0.11032 * 1.855875 * 1.03 * 6 / 2)
    loads = [
        table_load(ex, angle, centroid=weld.centroid) for ex in (200, -200) for angle in (45, -45)
    ]
    assert cell.strength == pytest.approx(
        min(reference.factor(weld, load) for load in loads), rel=1e-4
    )
    workbook, *_ = tg.write(config)
    assert "Weld group design tables" in texts(openpyxl.load_workbook(workbook).worksheets[1])
    assert cli("check", workbook).status == cli("diff", workbook, "output/config.csv").status == 0


def test_a_typed_page(cli):
    page = ",k\na,0,0.5\n0.875,0.722,1.87\nx,0,0.125"
    found = as_json(cli("check", write("p.csv", page), "--table", "8-8", "--angle", 0, "--json"))
    assert (found["exact"], found["skipped"]) == (2, 0)


@engines
def test_the_lookup_errs_to_the_safe_side(engine):
    table = {
        "shape": "8-8",
        "k": [0, 0.2, 0.5, 0.6],
        "a": [0, 0.4, 0.6, 0.875, 1],
        "angle": [0, 15],
    }
    path = tg.write({"design": "LRFD", "weld": table})[0]
    between = np.random.default_rng(0).uniform((0, 4, 0), (6, 10, 15), (4, 3)).tolist()
    loads = [(5, 8.75, 0), (5, 1, 0), (9, 5, 0), *between]
    cases = [{"l": 10, "kl": kl, "ex": ex, "angle": angle, "load": 80} for kl, ex, angle in loads]
    hit, near_zero, outside, *others = looked_up(engine, path, cases, "weld_")
    assert [hit["c"], hit["dmin"], hit["size"]] == pytest.approx(
        [1.872295, 80 / 7.5 / 1.872295, 0.375]
    )
    assert (near_zero["c"], outside["c"]) == (None, None)
    for found, (kl, ex, angle) in zip(others, between, strict=True):
        assert (
            0.93
            < found["c"] / reference.coefficient(WeldPattern("c-toward", kl / 10), ex / 10, angle)
            <= 1
        )


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"k": -1}, "negative"),
        ({"shape": "c"}, "Use one of"),
        ({"size": 0.25, "length": 9, "electrode": "E75"}, "unknown electrode"),
        ({"size": 0.25}, "`length` is missing"),
        ({"ex": 3}, "does not go with this shape"),
        (FREE | {"segments": [[[0, 0], [0, 2]], [[0, 1], [0, 3]]]}, "overlap"),
        (FREE | {"segments": [[[1, 1], [1, 1]]]}, "no length"),
    ],
)
def test_bad_input(keys, words):
    with pytest.raises(tg.InputError, match=words):
        tg.build_welds({"design": "ASD", "weld": keys})
