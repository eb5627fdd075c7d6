import re
from pathlib import Path

import pandas as pd
import pytest

from tests.helpers import CONNECTIONS, PEAK, as_json, write

CELL = (
    "solve",
    "--lines",
    3,
    "--gage",
    3,
    "--rows",
    4,
    "--pitch",
    "76.2 mm",
    "--ex",
    4,
    "--angle",
    15,
)
LINE = "[bolts]\nlines = 1\nrows = 3\npitch = 3\nstrength = 10\n"
ELL = "[bolts]\nxy = [[0, 0], [0, 3], [0, 6], [3, 0], [6, 0]]\nstrength = 10\n"


def solved(cli, text):
    return as_json(cli("solve", write("s.toml", text), "--json"))


def test_a_table_cell_from_flags(cli):
    (case,) = as_json(cli(*CELL, "--json"))["cases"]
    assert [case[method]["c"] for method in ("ic", "elastic", "plastic")] == pytest.approx(
        [7.547947591, 5.795501356, 8.109132]
    )
    assert (case["ic"]["dcr"], case["ic"]["capacity"], len(case["ic"]["forces"])) == (
        None,
        None,
        12,
    )
    assert case["table"]["c"] == 7.55
    bolt = "--grade", "A325-N", "--diameter", "3/4", "--design", "LRFD"  # 135.05 kips
    assert [cli(*CELL, *bolt, "--load", load).status for load in (135, 135.1)] == [0, 1]


def test_load_cases_add_up_and_the_worst_governs(cli):
    loads = [("dead", "py = -5\nat = [4, 0]"), ("wind", "m = 20"), ("dead", "p = 10\nex = 4")]
    found = solved(
        cli, LINE + "".join(f'[[load]]\ncase = "{case}"\n{load}\n' for case, load in loads)
    )
    assert [case["name"] for case in found["cases"]] == ["dead", "wind"]
    assert [case["ic"]["dcr"] for case in found["cases"]] == pytest.approx(
        [15 / 13.99553765, 20 / (60 * PEAK)]
    )
    assert (found["governing"], found["overloaded"]) == ("dead", True)


def test_the_equivalent_cell_of_awkward_loads(cli):
    def cell(load):
        (case,) = solved(cli, f"{LINE}[[load]]\n{load}")["cases"]
        return case["load"]["ex"], case["load"]["angle"], case["table"]["c"]

    assert cell("py = 1\nat = [-4, 9]") == (-4, 0, 1.40)
    assert cell("px = 1\nat = [0, 2]") == (None, 90, None)
    assert cell("p = 1\nex = 40") == (40, 0, None)


def test_a_circle_takes_either_name_for_its_diameter(cli):
    circle = 'design = "ASD"\n[[load]]\nm = 1\n[bolts]\npattern = "circle"\ncount = 6\n'
    for keys in "diameter = 10", 'circle_diameter = 10\ngrade = "A307"\ndiameter = "3/4"':
        assert solved(cli, circle + keys)["cases"][0]["ic"]["c"] == pytest.approx(6 * 5 * PEAK)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (LINE, "one or more [[load]]"),
        (LINE + "[[load]]\npy = 1\n[[load]]\npy = -1", "load is zero"),
        (LINE + "[[load]]\np = 1", "Give a load as"),
        (LINE + "[[load]]\np = 1\nbeta = 0\npy = 1", "Give a load as"),
        (
            LINE + '[[load]]\nm = 1\ncase = "a"\n[[load]]\nm = 1',
            "line 9, load 2: other loads name a case",
        ),
        (
            LINE + '[[load]]\nm = 1\ncase = "a"\n[[load]]\nm = 1\ncase = "A"',
            "differ only in capitals",
        ),
        (ELL + "[[load]]\npy = -1", "say where this force acts"),
        (ELL.replace("10", "[10]") + "[[load]]\nm = 1", "1 strengths for 5 bolts"),
        ('method = "ic"\n[area]\nwidth = 1\nheight = 1\n[[load]]\nm = 1', "Use one of: elastic"),
    ],
)
def test_a_bad_connection(cli, text, words):
    refused = cli("solve", write("s.toml", text))
    assert refused.status == 2
    assert words in refused.err


def test_the_report_is_self_contained_and_escapes_text(cli):
    loads = (
        'm = "100 kip-in"',
        "py = -1\nat = [1.80001, 0]",
        'px = 1\nat = "centroid"',
        "py = 0.001\nat = [1e4, 0]",
    )
    text = 'title = "<script>x</script>"\n' + ELL
    text += "".join(f"[[load]]\ncase = '<b>{i} $\\frac$'\n{load}\n" for i, load in enumerate(loads))
    assert cli("solve", write("s.toml", text), "--report", "r.html", "--steps").status == 0
    page = Path("r.html").read_text(encoding="utf-8")
    assert not re.search(r'<script|<b>\d \$|href="[^#]|src=|\bnan\b', page)
    assert page.count("<svg") == page.count("Sum of M about the centroid") == 1
    assert all(
        words in page
        for words in ("&lt;script&gt;", "14.8692", "full ductility", "design practice")
    )


@pytest.mark.parametrize(
    ("name", "kind", "start"),
    [
        ("two-loads", "png", b"\x89PNG"),
        ("bracket", "svg", b"<?xml"),
        ("weld-rectangle", "pdf", b"%PDF"),
    ],
)
def test_plots(cli, name, kind, start):
    assert (
        cli(
            "solve", CONNECTIONS / f"{name}.toml", "--plot", f"p.{kind}", "--report", "r.html"
        ).status
        == 0
    )
    assert Path(f"p.{kind}").read_bytes().startswith(start)


def test_interaction_as_data_and_as_a_plot(cli):
    two_bolts = "solve", "--rows", 2, "--pitch", 3, "--ex", 4, "--interaction"
    assert cli(*two_bolts, "i.csv").status == cli(*two_bolts, "i.png").status == 0
    frame = pd.read_csv("i.csv")
    assert set(frame.method) == {"ic", "elastic", "plastic"}
    assert (frame.f**2 + frame.m**2).to_numpy() == pytest.approx(1, abs=1e-5)


def test_a_fastened_area(cli):
    found = solved(cli, "[area]\nwidth = 3\nheight = 4\nstrength = 2\n[[load]]\nm = 1")
    assert found["cases"][0]["elastic"]["capacity"] == pytest.approx(2 * 12 * 5 / 6)
