"""The Manual's weld tables, and the welds of Design Examples v16, which interpolate in them."""

import pandas as pd
import pytest

import tablegen as tg
from tests.helpers import CONNECTIONS, as_json, connection_file, write


def solved(cli, weld, load, **more):
    done = cli(
        "solve", connection_file(weld={"electrode": "E70"} | weld, load=load, **more), "--json"
    )
    assert done.status < 2, done.err
    return as_json(done)


def test_the_sample_gets_the_independent_solvers_counts(cli):
    checked = cli("check", "--json")
    counts = [as_json(checked)["welds"][key] for key in ("exact", "close", "differs", "known")]
    assert (checked.status, counts) == (0, [1078, 7, 3, 3])
    built = cli("build", "--welds", "--format", "csv")
    assert (built.status, built.out.count("the plate turns against the moment")) == (0, 3)
    assert len(pd.read_csv("output/manual.welds.csv")) == len(tg.build_welds()) == 22_080


def test_a_known_cell_that_is_further_off_fails(cli):
    rows = "table,k,a,angle,C,note\n8-10,0.6,0.1,75,{},known\n"
    assert [cli("check", write("v.csv", rows.format(c))).status for c in (3.88, 4.1)] == [0, 1]


def test_2a26_and_2a27(cli):
    (case,) = as_json(cli("solve", CONNECTIONS / "weld-c.toml", "--json", "--report", "r.html"))[
        "cases"
    ]
    assert case["ic"]["c"] == pytest.approx(1.8723, abs=5e-5)
    assert case["ic"]["capacity"] == pytest.approx(84.8, rel=0.01)
    assert case["elastic"]["capacity"] == pytest.approx(47.2, rel=0.005)
    assert 0.75 * 60 * tg.weld_coefficient("8-8", 0.5, 0.875, 75) == pytest.approx(155, abs=0.5)


def test_2a23_and_2a2a(cli):
    weld = {"shape": "8-8", "length": 18, "kl": 3, "size": "3/16"}
    (case,) = solved(cli, weld, {"p": 27, "ex": 10.875})["cases"]
    assert [case["ic"]["c"], 16 * case["weld"]["least_size"]] == pytest.approx(
        [1.46, 1.37], abs=0.005
    )
    weld = {"shape": "8-4", "length": 23.5, "k": 0, "size": "5/16"}
    assert solved(cli, weld, {"p": 1, "ex": 4})["cases"][0]["ic"]["capacity"] == pytest.approx(
        318, abs=0.5
    )


def test_j1_and_j2a(cli):
    weld = {"shape": "8-4", "length": 27, "k": 0.5, "size": "3/16", "end_loaded": True}
    found = solved(cli, weld, {"p": 1, "ex": 0})
    assert list(found["weld"]["factors"].values()) == pytest.approx([0.912])
    assert found["cases"][0]["ic"]["capacity"] / 0.75 == pytest.approx(274, abs=0.5)
    assert 300 / 0.75 / 5 / tg.weld_coefficient("8-4", 0, 0, 60) == pytest.approx(15.4, abs=0.05)


def test_the_rules_around_a_weld(cli):
    weld, load = {"shape": "c-toward", "length": 10, "k": 0.5, "size": "3/8"}, {"p": 80, "ex": 8.75}
    found = solved(cli, weld | {"part": [{"thickness": 0.25, "fu": 58}]}, load)
    assert found["dcr"] == pytest.approx(80 / 84.25 * (3.09 * 6 / 58) / 0.25, rel=4e-3)
    assert "greatest size" in found["warnings"][0]
    assert (
        "Table J2.4"
        in solved(cli, weld | {"size": "1/8", "part": {"thickness": 1}}, load)["warnings"][0]
    )
    stub = {"segments": [[[0, 0], [0, 1]]], "size": 0.5}
    assert solved(cli, stub, {"py": -1, "at": "centroid"})["dcr"] == pytest.approx(
        1 / 1.392 / 4, rel=1e-3
    )
    assert (
        "sixteenths"
        in cli("solve", connection_file(weld=weld | {"size": 5, "electrode": "E70"}, load=load)).err
    )
