"""The printed calculation multiplies out, line by line, to the verdict."""

import inspect
import pkgutil
import re
from importlib import import_module
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tablegen as tg
from tablegen import aisc
from tablegen.aisc.formulas import inferred, powers_of, steps_of
from tablegen.connection.file import read_connection
from tablegen.connection.kinds import report_of
from tests.helpers import (
    CONFIGS,
    CONNECTIONS,
    as_json,
    connection_file,
    multiplies_out,
    texts,
    write,
)

pytestmark = pytest.mark.filterwarnings("ignore::tablegen.DesignWarning")
A325 = {"grade": "A325-N", "diameter": "3/4 in"}


def inches(*sizes):
    return st.sampled_from([f"{size} in" for size in sizes])


def kips(low, high):
    return st.floats(low, high).map(lambda size: f"{size:.6f} kips")


tops = st.fixed_dictionaries(
    {"units": st.sampled_from(["in", "mm"]), "design": st.sampled_from(["LRFD", "ASD"])}
)
plies = st.fixed_dictionaries(
    {"thickness": inches(0.1875, 0.3, 0.75), "fu": st.sampled_from(["58 ksi", "450 MPa"])},
    optional={
        "side": st.sampled_from(["supporting", "loaded"]),
        "edges": st.dictionaries(st.sampled_from(["top", "bottom", "right"]), inches(1.1, 2.5)),
    },
)
kinds = st.sampled_from(
    [
        {},
        {"slip": "B", "fillers": 2},
        {"slip": "A", "hole": "long-slot-transverse", "slots": "horizontal"},
    ]
)


@given(
    tops,
    kinds,
    st.sampled_from([2, 5, 15]),
    st.lists(plies, max_size=2),
    st.sampled_from(["least", "along-force", "average"]),
    st.sampled_from(["ic", "elastic", "plastic"]),
    st.one_of(
        st.fixed_dictionaries(
            {"p": kips(1, 90), "ex": inches(0, 2, 9), "angle": st.sampled_from([0, 30, 180])}
        ),
        st.just({"m": "70 kip-in"}),
    ),
    st.booleans(),
)
def test_bolts(top, kind, rows, ply, rule, method, load, is_outer):
    bolts = A325 | kind | {"rows": rows, "pitch": "3 in", "end_loaded": True}
    if ply:
        bolts |= {"ply": [one | {"outer": is_outer} for one in ply], "planes": 2, "tearout": rule}
        load = load | {"angle": 0} if rule == "average" and "p" in load else load
    multiplies_out(top | {"method": method, "bolts": bolts, "load": load})


@settings(max_examples=40)
@given(
    tops,
    st.sampled_from(["8-4", "8-8", "8-10"]),
    inches(1, 10, 40, 90),
    kips(1, 90),
    inches(0, 6),
    st.sampled_from(["ic", "elastic"]),
)
def test_welds(top, shape, length, p, ex, method):
    weld = {"shape": shape, "length": length, "k": 0.4, "size": "5/16 in", "electrode": "E90"}
    weld |= {"end_loaded": True, "part": [{"thickness": "0.25 in", "fu": "58 ksi"}] * 2}
    multiplies_out(top | {"method": method, "weld": weld, "load": {"p": p, "ex": ex}})


@settings(max_examples=40)
@given(
    tops,
    kinds,
    inches(0.4, 0.7, 1.5),
    kips(5, 150),
    inches(0, 3, 12),
    st.sampled_from([None, "30 kips"]),
    st.sampled_from([None, 1, 2]),
    st.booleans(),
)
def test_brackets(top, kind, thickness, p, e, tension, case, angles):
    bolts = A325 | kind | {"lines": 2, "gage": "5.5 in", "rows": 4, "pitch": "3 in"}
    flange = {"thickness": thickness, "fu": "65 ksi", "width": "9 in", "stem": "0.5 in"}
    bracket = flange | {"edge": "1.5 in", "p": p, "e": e, "tension": tension, "case": case}
    bracket |= {"angles": angles, "support": flange | {"width": "10 in"}}
    found = multiplies_out(top | {"bolts": bolts, "bracket": bracket})
    proofs = [line["value"] for line in found["calculation"] if line["symbol"] == "dcr_g"]
    assert proofs == pytest.approx([1] * len(proofs))
    assert proofs


@pytest.mark.parametrize("path", sorted(CONNECTIONS.glob("*.toml")), ids=lambda path: path.stem)
def test_the_examples(cli, path):
    multiplies_out(path)
    shown = cli("solve", path, "--report", "r.html")
    page = re.sub(r"<(style|svg).*?</\1>", "", Path("r.html").read_text("utf-8"), flags=re.DOTALL)
    assert not re.search(r"\b0\.000\b(?!\d)|\de-\d|\^|\bphi\b|&lt;", page)
    assert page.index("Limit states") < page.index("Not checked") < page.index("<h2")
    assert len(shown.raw.splitlines()) <= 35
    assert "dcr = " in cli("solve", path, "--steps").out


def test_a_bolts_shear_is_shown_with_its_sources(cli):
    bolts = A325 | {"rows": 2, "pitch": 3}
    found = as_json(cli("solve", connection_file(bolts=bolts, load={"py": -10}), "--json"))
    lines = {line["symbol"]: line for line in found["calculation"]}
    assert [lines[symbol]["clause"] for symbol in ("F_nv", "d", "n_s", "r_nv")] == [
        "Table J3.2",
        "given",
        "given",
        "J3.7",
    ]
    assert (lines["r_nv"]["formula"], lines["r_nv"]["numbers"]) == (
        "F_nv * A_b * n_s",
        "54 * 0.44179 * 1",
    )
    assert [(one["name"], one["part"], one["clause"]) for one in found["checks"]] == [
        ("bolt shear", "bolts", "J3.7")
    ]


def test_each_line_of_each_clause_is_defined_and_has_the_right_dimension():
    modules = [
        import_module(f"tablegen.aisc.{one.name}") for one in pkgutil.iter_modules(aisc.__path__)
    ]
    rules = {
        rule
        for module in modules
        for rule in vars(module).values()
        if inspect.isfunction(rule) and hasattr(rule, "label")
    }
    assert len(rules) > 30
    for rule in rules:
        known = {name: powers_of(kind) for name, kind in rule.__annotations__.items()}
        for step in steps_of(rule):
            assert step.meaning, rule
            if None not in known.values():
                assert inferred(step.expression, known) == step.powers, (rule, step.symbol)
            known[step.symbol] = step.powers


def test_a_far_center_does_not_shrink_the_drawing():
    def scale(ex):
        connection = read_connection({"bolts": {"rows": 4, "pitch": 3}, "load": {"p": 1, "ex": ex}})
        picture = report_of(connection).drawing()
        assert ElementTree.fromstring(picture.as_svg()).tag.endswith("svg")
        return picture.data["scale"][0]

    assert min(scale(1e-4), scale(1e4)) > 0.8 * scale(3)


def test_with_no_ratio_the_methods_lead_the_report(cli):
    shown = cli("solve", "--rows", 3, "--pitch", 3, "--ex", 4, "--report", "r.html")
    page = Path("r.html").read_text("utf-8")
    assert ("Brandt" in shown.out, "Brandt" in page, "Appendix" in page) == (False, True, False)
    assert "Brandt" in cli("solve", "--rows", 3, "--pitch", 3, "--ex", 4, "--steps").out


def test_the_package_has_each_connection_under_its_worst_mark(cli):
    schedule = write("s.csv", "mark,V,ex\n<A>,25,3\nB,30,3\nC,45,3\nD,900,3")
    found = as_json(
        cli("select", CONFIGS / "standards.toml", schedule, "--report", "p.html", "--json")
    )
    page = Path("p.html").read_text("utf-8")
    ratios = re.findall(r"OK for [^:]*: Demand / capacity = ([\d.]+)", page)
    assert ratios == [f"{mark['utilization']:.3f}" for mark in found["marks"][1:3]]
    assert ("<td>&lt;A&gt;</td>" in page, "NOT CARRIED" in page, "<script" in page) == (
        True,
        True,
        False,
    )


@pytest.mark.parametrize("name", ["firm", "brackets", "metric", "weld-tables"])
def test_each_sheet_of_strengths_has_a_cell_worked_in_full(name):
    book = openpyxl.load_workbook(tg.write(CONFIGS / f"{name}.toml", formats="xlsx")[0])
    of_strengths = [
        sheet
        for sheet in book.worksheets[1:]
        if any(text.startswith("Available ") for text in texts(sheet))
        and not re.search("Lookup|lookup|Worked", sheet.title)
    ]
    worked = [text for text in texts(book["Worked cells"]) if re.fullmatch(r"dcr = .* = 1", text)]
    assert len(worked) >= len(of_strengths) > 0
