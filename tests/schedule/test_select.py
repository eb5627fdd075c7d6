"""`select`, against the scipy solver and against `solve`."""

import math
import re
import tomllib
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest

import tablegen as tg
from tablegen.schedule.selection import KEYS
from tablegen.solvers.bolts import reference
from tests.helpers import CONFIGS, as_json, connection_file, texts, write

STANDARDS = CONFIGS / "standards.toml"
BOLT = 0.75 * 54 * math.pi * 0.75**2 / 4


def marks(cli, text, config=STANDARDS):
    done = cli("select", config, write("s.csv", text), "--json")
    assert done.status < 2, done.err
    return as_json(done)["marks"]


def test_the_example(cli):
    schedule = write("s.csv", (CONFIGS / "schedule.csv").read_text().replace("120", "400"))
    done = cli("select", STANDARDS, schedule, "--json", "-o", "out.xlsx")
    *chosen, last = as_json(done)["marks"]
    found = [(one["lines"], one["rows"], round(one["utilization"], 3)) for one in chosen]
    assert (done.status, found) == (1, [(1, 3, 0.956), (1, 6, 0.803), (2, 6, 0.913)])
    assert (last["mark"], {last[key] for key in KEYS}) == ("B4", {None})
    printed = texts(openpyxl.load_workbook("out.xlsx")["Connections"])
    assert printed.index("B4") < printed.index("B1")
    assert (
        "nothing carries 1 mark; 3 marks chosen, with 21 bolts"
        in cli("select", STANDARDS, schedule, "-o", "out.csv").out
    )
    assert pd.read_csv("out.csv")["mark"].tolist() == ["B4", "B1", "B2", "B3"]
    assert tg.select(STANDARDS, schedule).bolts.tolist()[:3] == [3, 6, 12]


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
    def warnings(rule):
        plate = {"side": "supporting", "thickness": 0.25, "fu": 58, "edges": {"bottom": 1}}
        bolts = [{"grade": "A325", "diameter": 0.75, "ply": plate, "tearout": rule}]
        table = {"rows": [2, 3, 4, 5, 6], "pitch": 3, "ex": 3, "bolts": bolts}
        config, path = connection_file(table=[table]), write("s.csv", "mark,V,ex\nB1,-30,1")
        return as_json(cli("select", config, path, "--json"))["warnings"]

    assert warnings("least") == []
    assert "B1: s.csv: a negative 'V' is read as upward" in warnings("along-force")[0]


def test_a_tables_own_rules(cli):
    (found,) = marks(
        cli, "mark,p,ex,angle,table\nB,40,3,20,Bolts in a hanger plate", CONFIGS / "firm.toml"
    )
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
        ("mark,Va (kips),e\nB1,30,3", "column B: 'Va (kips)' marks service loads"),
        ("mark,V_a,e\nB1,30,3", "marks service loads"),
        ("mark,Shear (ASD),e\nB1,30,3", "marks service loads"),
        ("mark,Service shear,e\nB1,30,3", "marks service loads"),
        ("Unfactored beam reactions\nmark,V,e\nB1,30,3", "line 1: 'Unfactored beam"),
        ("mark,V,e,Method\nB1,30,3,LRFD\nB2,30,3,ASD", "line 3, column D: 'ASD' marks"),
        ("mark,V (kips),ex,unit\nB1,30,3,kN", "line 2, column D says kN, and line 1, column B"),
        ("mark,V,ex,unit\nB1,30,3,metric", "line 2, column D: unknown unit 'metric'"),
        ("mark,p\nB1,30", "no ex and no moment"),
        ("mark,P,V,M\nB1,1,2,3", "head it axial"),
        ("mark,p (tons),ex\nB1,1,2", "unknown unit"),
        ("mark,p,ex,table\nB1,1,2,Three lines", "Use one of: One line, Two lines"),
    ],
)
def test_no_row_is_dropped(cli, text, words):
    refused = cli("select", STANDARDS, write("s.csv", text))
    assert (refused.status, words in refused.err) == (2, True), refused.err


@pytest.mark.parametrize(
    "header",
    [
        "Beam Mark,Shear Vu (k),Axial Nu (k),Moment Mu (k-ft)",
        "Member ID,Factored end reaction,Axial Pu,Bending moment (kip-ft)",
        "mark,Max. shear force,Axial tension,M (ft-kips)",
    ],
)
def test_headings_of_several_words(cli, header):
    found = as_json(cli("select", STANDARDS, write("s.csv", f"{header}\nB1,30,4,10"), "--json"))
    assert [found["loads"][0][key] for key in ("px", "py", "m")] == [4, -30, 120]
    assert found["warnings"] == []


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("mark,case,V,ex\nB1,Dead,30,3\nB1,Live,30,3", "'Dead' and 'Live' are each checked alone"),
        ("mark,V,N,ex\nB1,30,,3\nB2,,9,3", "line 3: 'V' is blank"),
        ("mark,V,M (k-in),ex\nB1,30,,3\nB2,30,90,", "line 3: 'ex' is blank"),
        ("mark,V,ex,unit\nB1,30,3,kN", "'ex' has no unit, and is read as in"),
        ("mark,V,M (k-in),Load E\nB1,30,90,3", "'Load E' (3)"),
        ("mark,P,M (k-in)\nB1,30,90", "and is read as a downward force"),
        ("mark,P,ex,angle\nB1,30,3,90", "so that passes through the centroid"),
        ("mark,V,ex,Transfer force\nB1,30,3,±20", "'Transfer force' (±20)"),
        ("mark,V,ex,Nmax\nB1,30,3,5", "'Nmax' (5)"),
        ("mark,V,ex,Load factor\nB1,30,3,1.6", "'Load factor' (1.6)"),
    ],
)
def test_a_doubt_reaches_the_verdict(cli, text, words):
    found = as_json(cli("select", STANDARDS, write("s.csv", text), "--json"))
    assert re.match("OPEN for .*, with 1 question: ", found["verdict"])
    assert words in found["warnings"][0]


@pytest.mark.parametrize(
    "text",
    [
        "mark,V,ex (in),Units\nA,30,3,kips\nB,133.44665,3,kN",
        "mark,V,,ex,\nA,30000,lb,0.25,ft\nB,133.44665,kN,76.2,mm",
        "mark,V,Force unit,ex,Length unit\nA,133.44665,kN,76.2,mm\nB,133.44665,,76.2,",
    ],
)
def test_a_column_of_units(cli, text):
    found = as_json(cli("select", STANDARDS, write("s.csv", text), "--json"))
    assert [[load["p"], load["ex"]] for load in found["loads"]] == [pytest.approx([30, 3])] * 2
    assert found["warnings"] == []


def test_a_loads_name_is_its_case(cli):
    (found,) = marks(cli, "Load name,Beam,V,ex\nLC1,B1,20,3\nLC2,B1,30,3")
    assert (found["mark"], found["case"]) == ("B1", "LC2")


def test_results_beside_the_loads_do_not_stop_the_run(cli):
    text = "mark,V,ex,Shear capacity,Unity,Span,Level\nB1,30,3,50,0.6,24,2"
    assert cli("select", STANDARDS, write("s.csv", text)).out.endswith(
        "with 1 question: 1 mark chosen, with 3 bolts."
    )


def test_each_design_method_takes_its_own_loads(cli):
    table = '[[table]]\nname = "{0}"\ndesign = "{0}"\nrows = [3, 4]\npitch = 3\nex = 3\n'
    bolts = 'bolts = [{ grade = "A325-N", diameter = "3/4" }]\n'
    config = write("c.toml", "".join(table.format(name) + bolts for name in ("LRFD", "ASD")))
    text = "mark,V,ex,table,basis\nA,30,3,LRFD,LRFD\nB,30,3,ASD,ASD"
    assert [one["rows"] for one in marks(cli, text, config)] == [3, 4]
    wasteful = cli("select", config, write("s.csv", "mark,Vu,ex,table\nA,30,3,ASD"))
    assert (wasteful.status, "'Vu' marks factored loads" in wasteful.out) == (0, True)


@pytest.mark.parametrize(
    ("title", "value", "role"),
    [("T", 90, "axial"), ("Mx", 3, "moment"), ("Q", "9 kip-ft", "moment")],
)
def test_a_force_with_no_role_is_never_ok(cli, title, value, role):
    done = cli("select", STANDARDS, write("s.csv", f"mark,V,ex,{title}\nB1,30,3,{value}"))
    assert (done.status, f'--column "{role}={title}"' in done.err) == (1, True)


def test_what_a_sheet_of_loads_has_no_use_for(cli):
    path = write("l.csv", "mark,p,ex,max rows\nB1,30,3,2")
    assert "a text file has no sheet 'A'" in cli("select", STANDARDS, path, "--sheet", "A").err
    shown = cli("solve", connection_file(bolts={"rows": 3, "pitch": 3}, load={"file": "l.csv"}))
    assert (shown.status, shown.err) == (0, "")  # a limit on the choice is nothing to `solve`


def test_a_connection_refuses_service_loads_on_lrfd_strengths(cli):
    write("l.csv", "case,Pa,ex\n1,30,3")
    bolts = {"rows": 3, "pitch": 3, "grade": "A325", "diameter": 0.75}
    refused = cli("solve", connection_file(bolts=bolts, load={"file": "l.csv"}))
    assert (refused.status, "'Pa' marks service loads" in refused.err) == (2, True)


def test_a_connection_takes_many_cases_from_a_sheet(cli):
    write("l.csv", "case,p,ex,note\n" + "".join(f"LC{i},{i / 2},3,x\n" for i in range(1, 61)))
    bolts = {"rows": 3, "pitch": 3, "grade": "A325", "diameter": 0.75}
    shown = cli(
        "solve",
        connection_file(bolts=bolts, load={"file": "l.csv", "ignore": "note"}),
        "--report",
        "r.html",
    )
    assert "Case LC60 governs. Demand / capacity = 0.956" in shown.out
    assert shown.out.index("LC59") < shown.out.index("LC58")
    assert "Columns ignored: 'note'" in shown.out
    assert len(shown.raw.splitlines()) < 30
    assert Path("r.html").read_text("utf-8").count("<svg") == 1


def test_an_angle_that_looks_like_radians_is_noted_where_it_cannot_decide(cli):
    found = as_json(
        cli("select", STANDARDS, write("s.csv", "mark,P,ex,angle\nB1,30,3,0.5236"), "--json")
    )
    assert (found["status"], "is read as degrees" in " ".join(found["notes"])) == ("ok", True)
