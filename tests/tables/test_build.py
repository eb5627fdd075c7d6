from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import tablegen as tg
from tablegen.solvers.bolts import reference
from tablegen.tables import sweep
from tests.helpers import CONFIGS, ELL, SMALL, one_table, write

HEADER = "table,pattern,units,method,lines,gage,rows,pitch,ex,angle,C,C_prime"
NO_GRID = dict.fromkeys(("lines", "gage", "rows", "pitch"))


def test_the_csv(cli):
    assert cli("build", write("c.toml", SMALL), "--format", "csv").status == 0
    lines = Path("output/c.csv").read_bytes().decode().split("\n")
    assert lines[0] == HEADER
    assert lines[11].startswith("Table 1,grid,in,ic,3,3,4,3,4,15,7.54795,")
    assert len(lines) == 1 + 18 + 1


def test_build_is_the_frame_that_the_csv_holds(cli):
    cli("build", CONFIGS / "firm.toml", "--format", "csv")
    frame, read = tg.build(CONFIGS / "firm.toml"), pd.read_csv("output/firm.csv")
    assert ",".join(frame.columns).startswith(HEADER)
    pd.testing.assert_frame_equal(frame.fillna(np.nan), read, check_dtype=False, rtol=1e-5)


def test_the_same_bytes_whatever_the_threads_and_pieces(cli, monkeypatch):
    cli("build", CONFIGS / "wide-sweep.toml", "--format", "csv", "--threads", 1, "-o", "one")
    monkeypatch.setattr(sweep, "PIECE_CELLS", 1000)
    cli("build", CONFIGS / "wide-sweep.toml", "--format", "csv", "--threads", 3, "-o", "three")
    one = Path("one/wide-sweep.csv").read_bytes()
    assert one == Path("three/wide-sweep.csv").read_bytes()
    assert one.count(b"\n") == 90_288 + 1


def test_one_line_has_no_gage_and_one_bolt_no_row():
    frame = tg.build(one_table(lines=[1, 2], gage=[3, 4], rows=[1, 2]))
    assert frame[["lines", "gage", "rows"]].to_numpy().tolist() == [
        [1, 0, 2],
        [2, 3, 1],
        [2, 3, 2],
        [2, 4, 1],
        [2, 4, 2],
    ]


def test_metric_gives_the_same_c_and_kilonewtons():
    bolts = [{"grade": "A325-N", "diameter": "M20"}]
    cell = tg.build(
        one_table("mm", gage=76.2, pitch="3 in", ex=304.8, bolts=bolts, design="LRFD")
    ).iloc[0]
    assert (cell.C, cell.strength) == (
        pytest.approx(3.823797, abs=5e-7),
        pytest.approx(333.4, abs=0.05),
    )
    assert cell.C_prime == pytest.approx(
        25.4 * reference.factor(tg.BoltGroup.grid(3, 4, 3, 3), tg.Load(m=1))
    )


def test_metric_cells_meet_published_ones_by_geometry(cli):
    text = (
        'units = "mm"\n[[table]]\nlines = 3\ngage = 76.2\nrows = 4\npitch = 76.2\nex = [101.6, '
        "102]\nangle = 15"
    )
    assert "1 cell: 1 exact" in cli("build", write("c.toml", text), "--format", "csv").out


@pytest.mark.parametrize(("method", "c"), [("elastic", 2.872019509), ("plastic", 4.1366557)])
def test_other_methods(method, c):
    assert tg.build(one_table(method=method)).C[0] == pytest.approx(c, abs=1e-7)


@pytest.mark.parametrize(
    ("keys", "xy"),
    [
        (
            {"pattern": "staggered", "lines": 2, "gage": 2, "rows": 2, "pitch": 4},
            [(0, 0), (0, 4), (2, 2), (2, 6)],
        ),
        (
            {"pattern": "circle", "count": 4, "diameter": 8**0.5, "start_angle": 45},
            [(0, 0), (0, 2), (2, 0), (2, 2)],
        ),
        ({"gages": [3, "5 1/2"], "pitches": [2]}, [(x, y) for x in (0, 3, 8.5) for y in (0, 2)]),
        (
            {"pattern": "hollow", "lines": 3, "gage": 1, "rows": 3, "pitch": 1},
            [(x, y) for x in range(3) for y in range(3) if (x, y) != (1, 1)],
        ),
        ({"xy": ELL}, ELL),
    ],
)
def test_each_pattern_tabulates_the_least_orientation(keys, xy):
    least = min(
        reference.coefficient(tg.BoltGroup(xy), ex, angle)
        for ex in (12, -12)
        for angle in (30, -30)
    )
    assert tg.build(one_table(**NO_GRID | keys)).C[0] == pytest.approx(least, rel=1e-8)


def test_a_config_can_choose_the_orientation():
    def c(xy, orientation):
        return tg.build(one_table(**NO_GRID, xy=xy, ex=6, angle=45, orientation=orientation)).C[0]

    mirrored = [(-x, y) for x, y in ELL]
    assert [c(ELL, "right-inward"), c(ELL, "right-outward")] == pytest.approx(
        [2.461717, 2.525449], abs=5e-7
    )
    assert [c(mirrored, "left-inward"), c(mirrored, "left-outward")] == pytest.approx(
        [2.461717, 2.525449], abs=5e-7
    )


def test_each_bolt_gets_its_rows_and_its_limit_state():
    thin = {"grade": "A325-N", "diameter": "3/4", "ply": {"thickness": 0.25, "fu": 58}}
    frame = tg.build(one_table(pitch=[2, 3], bolts=[{"strength": 10}, thin], design="ASD"))
    assert frame.limit_state.tolist() == [
        "given strength",
        "tearout",
        "given strength",
        "bolt shear",
    ]
    assert frame.strength[2] == pytest.approx(38.23796718)


def test_close_spacing_warns():
    with pytest.warns(tg.DesignWarning, match="Table 1: .* 2-2/3"):
        tg.build(
            one_table(pitch=[2, 3], bolts=[{"grade": "A325-N", "diameter": "7/8"}], design="LRFD")
        )


@pytest.mark.parametrize(("pitch", "stagger"), [(3, [1.5, 3, 4.5]), ([2.6, 4, 6], 4)])
def test_close_spacing_within_a_staggered_sweep_warns(pitch, stagger):
    """Where the stagger equals the pitch the rows are level, and the bolts one gage apart."""
    keys = {"pattern": "staggered", "gage": 1.75, "pitch": pitch, "stagger": stagger}
    bolts = [{"grade": "A325-N", "diameter": "3/4"}]
    with pytest.warns(tg.DesignWarning, match=r"bolts 1\.75 in\. apart"):
        tg.build(one_table(**keys, bolts=bolts, design="LRFD"))


def test_write_does_what_build_does(cli):
    cli("build", CONFIGS / "brackets.toml")
    paths = tg.write(CONFIGS / "brackets.toml", "python")
    assert sorted(path.name for path in paths) == sorted(p.name for p in Path("output").iterdir())
    assert cli("diff", "output/brackets.csv", "python/brackets.xlsx").status == 0
    assert [path.name for path in tg.write(one_table(), formats="csv")] == [
        "config.csv",
        "config.comparison.csv",
    ]


def test_a_page_is_laid_out_as_the_manuals():
    page = tg.page(tg.build(), "7-10", angle=15)
    assert (page.index.names, page.columns.tolist()) == (["pitch", "ex"], list(range(1, 13)))
    assert page.loc[(3, 4), 4] == pytest.approx(7.547947591)


def test_a_page_of_strengths():
    frame = tg.build(one_table(bolts=[{"strength": 10}, {"strength": 20}]))
    assert tg.page(frame, angle=30).iloc[0, 0] == pytest.approx(3.823796718)
    assert tg.page(frame, angle=30, bolt="bolt of 20 kips").iloc[0, 0] == pytest.approx(76.475934)


@pytest.mark.parametrize(
    ("choice", "words"),
    [
        ({"angle": 30}, "several values of gage. Pass gage= one of: 3.0, 4.0"),
        ({"gage": 3}, "no row has angle = 0. Pass angle= one of: 30.0"),
        ({"table": "other"}, "no row has table = 'other'"),
        ({"gauge": 3}, "no column 'gauge'"),
    ],
)
def test_an_ambiguous_page(choice, words):
    with pytest.raises(tg.InputError, match=words):
        tg.page(tg.build(one_table(gage=[3, 4])), **choice)
