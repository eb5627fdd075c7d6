"""`select`, against the scipy solver and against `solve`."""

import math
import tomllib
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest

import tablegen as tg
from tablegen.solvers.bolts import reference
from tests.helpers import CONFIGS, as_json, connection_file, texts, write

STANDARDS = CONFIGS / "standards.toml"
BOLT = 0.75 * 54 * math.pi * 0.75**2 / 4


def marks(cli, text, config=STANDARDS):
    done = cli("select", config, write("s.csv", text), "--json")
    assert done.status < 2, done.err
    return as_json(done)["marks"]


def test_the_example(cli):
    done = cli("select", STANDARDS, CONFIGS / "schedule.csv", "--json", "-o", "out.xlsx")
    *chosen, last = as_json(done)["marks"]
    found = [(one["lines"], one["rows"], round(one["utilization"], 3)) for one in chosen]
    assert (done.status, found) == (1, [(1, 3, 0.956), (1, 6, 0.803), (2, 6, 0.913)])
    assert set(last.values()) == {"B4", None}
    printed = texts(openpyxl.load_workbook("out.xlsx")["Connections"])
    assert printed.index("B4") < printed.index("B1")
    assert (
        "nothing carries 1 mark; 3 marks chosen, with 21 bolts"
        in cli("select", STANDARDS, CONFIGS / "schedule.csv", "-o", "out.csv").out
    )
    assert pd.read_csv("out.csv")["mark"].tolist() == ["B4", "B1", "B2", "B3"]
    assert tg.select(STANDARDS, CONFIGS / "schedule.csv").bolts.tolist()[:3] == [3, 6, 12]


def test_against_trying_everything(cli):
    loads = np.random.default_rng(3).uniform((5, 0, -80), (110, 12, 80), (12, 2, 3)).round(2)
    rows = [
        f"M{i},{k},{p},{ex},{angle}" for k in (0, 1) for i, (p, ex, angle) in enumerate(loads[:, k])
    ]
    groups = sorted((lines * n, lines, n) for lines in (1, 2) for n in range(2, 9))
    for found, own in zip(
        marks(cli, "\n".join(["mark,case,p,ex,angle", *rows])), loads, strict=True
    ):
        expected = None, None, None
        for _, lines, n in groups:
            group = tg.BoltGroup.grid(lines, n, 3, 3)
            if (
                used := max(p / BOLT / reference.coefficient(group, *load) for p, *load in own)
            ) <= 1:
                expected = lines, n, pytest.approx(used)
                break
        assert (found["lines"], found["rows"], found["utilization"]) == expected


@pytest.mark.parametrize(
    "text",
    [
        "Job 12\n\nBeam;Pu (kN);e (mm);Level\nB1;133,4466;76,2;2",
        "mark,shear,axial,moment (kip-ft)\nB1,30,,7.5",
        "mark,V,ex,M\nB1,30,1,60",
        "mark,px,py,m\nB1,0,-30,-90",
        "mark,p,ex to first line\n,lb,in\nB1,30000,3\n\nChecked in May",
    ],
)
def test_one_load_in_many_forms(cli, text):
    (found,) = marks(cli, text)
    assert (found["rows"], found["utilization"]) == (3, pytest.approx(0.956, abs=5e-4))


def test_limits_and_the_first_line(cli):
    text = (
        "mark,p,a,table,max rows,max height\nA,30,3,two LINES,,\nB,30,3,,2,\nC,30,3,,,6\nD,0,0,,,"
    )
    a, b, c, idle = marks(cli, text)
    exact = reference.coefficient(tg.BoltGroup.grid(2, a["rows"], 3, 3), 4.5, 0)
    assert (a["lines"], a["utilization"]) == (2, pytest.approx(30 / BOLT / exact))
    assert (b["table"], c["rows"], idle["utilization"]) == (None, 3, 0)


def test_a_negative_shear_is_named_where_its_sense_matters(cli):
    def warnings(config):
        path = write("s.csv", "mark,V,ex\nB1,-30,3")
        return as_json(cli("select", config, path, "--json"))["warnings"]

    assert warnings(STANDARDS) == []
    assert "line 2: this load is read as upward" in warnings(CONFIGS / "firm.toml")[0]


def test_a_tables_own_rules(cli):
    (found,) = marks(cli, "mark,p,ex,angle,table\nB,40,3,20,Shear tabs", CONFIGS / "firm.toml")
    config = tomllib.loads((CONFIGS / "firm.toml").read_text())
    config["table"] = config["table"][0] | {"rows": found["rows"], "ex": 3, "angle": 20}
    cells = tg.build(config)
    assert found["utilization"] == pytest.approx(
        40 / cells[cells.bolt == found["bolt"]].strength.item()
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("mark,p,ex\nB1,30,3\nB2,TBD,3", "line 3, column B"),
        ("mark,p,ex\nB1,30,3\nB2,30,", "line 3: this load has no ex"),
        ("mark,p,ex\nB1,30,3\n,30,3", "line 3: this load has no mark"),
        ("mark,p,ex\nB1,30,3\nB2,,", "line 3: this row has no load"),
        ("mark,p,ex\nB1,30,3\nTotal,30,3", "line 3, column A: this row is a sum"),
        ("mark,V,ex,T\nB1,30,3,9", "'T' would change the answer"),
        ("mark,p\nB1,30", "no ex and no moment"),
        ("mark,P,V,M\nB1,1,2,3", "head it axial"),
        ("mark,p,ex,Mx\nB1,1,2,3", "would change the answer"),
        ("mark,p (tons),ex\nB1,1,2", "unknown unit"),
        ("mark,p,ex,table\nB1,1,2,Three lines", "Use one of: One line, Two lines"),
    ],
)
def test_no_row_is_dropped(cli, text, words):
    refused = cli("select", STANDARDS, write("s.csv", text))
    assert (refused.status, words in refused.err) == (2, True), refused.err


def test_a_connection_takes_many_cases_from_a_sheet(cli):
    write("l.csv", "case,p,ex,note\n" + "".join(f"LC{i},{i / 2},3,x\n" for i in range(1, 61)))
    bolts = {"rows": 3, "pitch": 3, "grade": "A325", "diameter": 0.75}
    shown = cli("solve", connection_file(bolts=bolts, load={"file": "l.csv"}), "--report", "r.html")
    assert "Case LC60 governs. Demand / capacity = 0.956" in shown.out
    assert shown.out.index("LC59") < shown.out.index("LC58")
    assert "Columns ignored: 'note'" in shown.out
    assert (len(shown.raw.splitlines()) < 160, Path("r.html").read_text("utf-8").count("<img")) == (
        True,
        1,
    )
