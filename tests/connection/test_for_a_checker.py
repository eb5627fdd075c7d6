"""What a plan checker asks of a calculation, beyond its arithmetic."""

import re
import runpy
from pathlib import Path

import pypdf
import pytest

from tests.helpers import ROOT, as_json, clip_file, multiplies_out, tab_file

FOLDER = ROOT / "configs" / "connections"
EXAMPLES = [FOLDER / f"{name}.toml" for name in ("tab", "clip", "weld-c", "bracket", "shear-tab")]
A_SOURCE = r"given|Abolitz|(Manual )?(Table|Part|Eq\.) \S+.*|[B-J]\d[\d.ab]*"


@pytest.mark.parametrize(
    "file", [*EXAMPLES, tab_file(axial=-9, a=9, setback=7), clip_file(axial=9)], ids=range(7)
)
def test_a_symbol_stands_once_and_every_source_is_a_clause_or_given(file):
    lines = multiplies_out(file)["calculation"]
    symbols = [line["symbol"] for line in lines]
    assert len(set(symbols)) == len(symbols)
    assert "t" not in symbols
    for line in lines:
        assert re.fullmatch(A_SOURCE, line["clause"]), line
        assert not re.search(r"(?<![\w.])0(?![\w.])", line["formula"] or ""), line


def test_the_limits_on_a_tab_have_their_numbers_and_do_not_enter_its_ratio():
    found = multiplies_out(tab_file(lev=0.875))
    each = {
        one["name"]: (one["provided"], one["bound"], one["is_met"]) for one in found["requirements"]
    }
    assert each["spacing of the bolts"] == (3, pytest.approx(2), True)
    assert each["plate's vertical edge distance"] == (0.875, 0.75, True)  # J3.5
    assert each["weld that develops the plate, 5/8 t"] == (3 / 16, 5 / 32, True)
    assert each["the thinner of the plate and the web"] == (0.25, 0.75 / 2 + 1 / 16, True)
    assert found["dcr"] == pytest.approx(max(one["ratio"] for one in found["checks"]))


def test_a_plate_tears_out_at_its_bottom_edge_and_the_table_of_bolts_agrees(cli):
    """The bottom bolt's lc is 1.25 - 13/32, so it has 0.75 x 1.2 lc x 0.25 x 65 = 12.34 kips."""
    lines = as_json(cli("solve", EXAMPLES[0], "--json"))["calculation"]
    (edge,) = (line["meaning"] for line in lines if line["symbol"] == "l_e")
    assert "bottom edge of the plate" in edge
    shown = cli("solve", EXAMPLES[0], "--steps").out
    assert re.search(r"12\.340 +tearout", shown)
    assert "F / strength" not in shown


def test_a_weld_of_the_manuals_shapes_reads_as_its_tables_do():
    """Design Example II.A-26 has C = 1.88 by interpolation."""
    lines = {line["symbol"]: line for line in multiplies_out(EXAMPLES[2])["calculation"]}
    assert (lines["R_n"]["formula"], lines["R_c"]["formula"]) == ("C * C_1 * D * l", "phi * R_n")
    assert (lines["C"]["value"], lines["D"]["value"]) == (pytest.approx(1.88, rel=0.01), 6)


def test_other_methods_appear_only_on_request(cli):
    for flags, has_them in ((), False), (("--steps",), True):
        cli("solve", EXAMPLES[2], "--report", "r.html", *flags)
        assert ("Plastic" in Path("r.html").read_text("utf-8")) == has_them


def test_a_pdf_has_its_revision_contents_bookmarks_and_equation_numbers(cli):
    Path("t.toml").write_text(f'revision = "C"\ndate = "June 9"\n{EXAMPLES[0].read_text()}')
    assert cli("solve", "t.toml", "--report", "r.pdf").status == 0
    pdf = pypdf.PdfReader("r.pdf")
    text = " ".join(page.extract_text() for page in pdf.pages)
    assert all(
        words in text for words in ("Revision C · June 9", "Contents:", "Eq. J4-5", "Eq. J3-6c")
    )
    assert "Calculation" in [one.title for one in pdf.outline if not isinstance(one, list)]


def test_the_index_of_clauses_is_current():
    index = runpy.run_path(str(ROOT / "docs" / "clauses.py"))["index"]()
    assert "| J4.3 | " in index
    assert (ROOT / "docs" / "clauses.md").read_text("utf-8") == index
