"""A table prints no strength that `solve` would call not OK, and marks what it would question."""

import openpyxl
import pandas as pd
import pypdf
import pytest

from tests.helpers import connection_file, engines, looked_up, tab_file, texts

A325 = {"grade": "A325-N", "diameter": "3/4"}
LONG = A325 | {"hole": "long-slot-transverse"}
CLOSE = {"rows": [2, 3], "pitch": [1.75, 3], "ex": [0, 3, 6], "angle": 0, "bolts": [A325]}
PLATE = {"rows": [3, 8], "pitch": 3, "lev": 4, "leh": 2.5, "e": [4, 10], "overhang": 4}
PLATE |= {"thickness": 0.5, "steel": "A572-50", "bolts": [A325]}
TEE = {"lines": 2, "gage": 5.5, "rows": 4, "pitch": [1.75, 3], "e": 6, "edge": 1.5, "width": 9}
TEE |= {"thickness": 0.75, "fu": 65, "stem": 0.5, "bolts": [A325]}
WELD = {"shape": "c-toward", "k": 0.5, "a": [0.5, 1], "angle": 0, "length": 10, "electrode": "E70"}
ANGLE = {
    "name": "One",
    "count": 1,
    "rows": 4,
    "pitch": 3,
    "thickness": ["5/16", "3/8"],
    "lev": 1.25,
}
ANGLE |= {"steel": "A572-50", "web_leg": {"width": 4, "a": 2.25}, "beam": "W18x50", "cope": "none"}
ANGLE |= {"support_leg": {"width": 4, "a": 2.5}, "bolts": [A325]}
TYPICAL = {"of": "One", "line": [{"beams": ["W18x50"], "thickness": "5/16"}]}

# Each has a config, its CSV's ending, the cells that are blank or else marked, and the reason.
BLANK = {
    "close bolts": ({"table": [CLOSE]}, "", "pitch == 1.75", "minimum spacing"),
    "long slots": ({"table": [CLOSE | {"pitch": 3, "bolts": [LONG]}]}, "", "ex > 0", "long slots"),
    "a bracket": ({"bracket": [TEE]}, ".brackets", "pitch == 1.75", "minimum spacing"),
    "a small weld": (
        {"weld": [WELD | {"size": ["1/16", "1/4"]}]},
        ".welds",
        "size < 0.1",
        "Table J2.4",
    ),
    "a plate": (
        {"bracket_plate": [PLATE | {"bolts": [LONG, A325]}]},
        ".bracket-plates",
        "bolt.str.contains('slot')",
        "long slots",
    ),
    "an angle": (
        {"clip": [ANGLE | {"bolts": [LONG, A325]}]},
        ".clips",
        "bolt.str.contains('slot')",
        "long slots",
    ),
}
MARKED = {
    "a plate": (
        {"bracket_plate": [PLATE]},
        ".bracket-plates",
        "rows == 8 and e == 10 or e == 4 and rows == 8",
        "beyond the tests",
    ),
    "an angle": ({"clip": [ANGLE]}, ".clips", "thickness < 0.375", "at least 0.375 in. thick"),
    "a typical line": (
        {"clip": [ANGLE], "typical": [TYPICAL]},
        ".typical",
        "rows == 4",
        "at least 0.375 in. thick",
    ),
    "a bracket": (
        {"bracket": [TEE | {"pitch": 3, "bolts": [A325, A325 | {"grade": "A490"}]}]},
        ".brackets",
        "bolt.str.contains('490')",
        "pretensioned",
    ),
}


def built(cli, config, ending):
    done = cli("build", connection_file(**config), "--format", "xlsx,csv,pdf")
    assert done.status == 0
    for path in "output/s.xlsx", f"output/s{ending}.csv":
        checked = cli("check", path)
        assert (checked.status, "kipped" in checked.out) == (0, False), checked.raw
    cells = pd.read_csv(f"output/s{ending}.csv").rename(columns={"load": "strength"})
    book = " ".join(page.extract_text() for page in pypdf.PdfReader("output/s.pdf").pages)
    return done, cells, openpyxl.load_workbook("output/s.xlsx"), " ".join(book.split())


@pytest.mark.parametrize("name", BLANK)
def test_a_cell_that_is_not_ok_is_blank_with_its_reason(cli, name):
    config, ending, where, reason = BLANK[name]
    done, cells, workbook, book = built(cli, config, ending)
    is_blank = cells.eval(where, engine="python")
    assert 0 < is_blank.sum() < len(cells)
    assert cells.strength.isna().equals(is_blank)
    assert cells.note[is_blank].str.contains(reason).all()
    assert reason in done.err
    notes = [text for sheet in workbook for text in texts(sheet) if "Not OK, and so blank" in text]
    assert notes and reason in notes[0] and reason in book
    assert "`" not in "".join(notes)


@pytest.mark.parametrize("name", MARKED)
def test_a_cell_that_is_open_is_marked(cli, name):
    config, ending, where, reason = MARKED[name]
    _, cells, workbook, book = built(cli, config, ending)
    is_marked = cells.eval(where, engine="python")
    assert cells.strength.notna().all() and is_marked.any()
    assert cells.note.fillna("").astype(str).str.contains(reason).equals(is_marked)
    on_pages = [
        cell.value
        for sheet in workbook
        for row in sheet.iter_rows()
        for cell in row
        if "?" in cell.number_format and isinstance(cell.value, float)
    ]
    assert on_pages[-is_marked.sum() :] == pytest.approx(
        cells.strength[is_marked].tolist(), rel=1e-5
    )
    assert "? Open: " in book and reason in book


def test_a_table_of_c_alone_has_no_verdict(cli):
    table = {key: value for key, value in CLOSE.items() if key != "bolts"}
    done = cli("build", connection_file(table=[table]))
    assert (done.err, pd.read_csv("output/s.csv").C.notna().all()) == ("", True)


def test_check_finds_a_strength_in_a_cell_that_is_not_ok(cli):
    cli("build", connection_file(table=[CLOSE]))
    cells = pd.read_csv("output/s.csv")
    cells.fillna({"strength": 9.0}).to_csv("edited.csv", index=False)
    assert cli("check", "edited.csv").status == 1


@engines
def test_the_lookup_gives_no_strength_where_the_page_has_none(cli, engine):
    cli("build", connection_file(table=[CLOSE]))
    cases = [{"block": pitch, "n": 3, "ex": 4, "angle": 0, "load": 5} for pitch in (1.75, 3)]
    close, usual = looked_up(engine, "output/s.xlsx", cases)
    assert (close["status"][:6], close["strength"], usual["status"]) == ("NOT OK", None, "OK")


def test_a_build_with_no_strength_at_all_is_read_back_as_it_was_built(cli):
    tab = tab_file(support={"girder": "W24x55"})["tab"] | {"name": "T", "rows": 4, "pitch": 3}
    config = connection_file(tab=[tab | {"bolts": [A325]}], typical=[{"of": "T"}], table=[CLOSE])
    cli("build", config)
    for name in "s.xlsx", "s.tabs.csv", "s.typical.csv":
        assert cli("check", f"output/{name}").status == 0, name
    assert pd.read_csv("output/s.typical.csv").limit_state.tolist() == ["not OK"]


def test_a_page_states_what_it_assumes_of_its_own_bolt_or_weld(cli):
    long = {"rows": [4, 16], "pitch": 3, "ex": 3, "angle": 0}
    bolts = [A325, A325 | {"diameter": 1, "end_loaded": False}]
    weld = WELD | {"length": 60, "size": 0.25, "electrode": "E110"}
    cli("build", connection_file(table=[long | {"bolts": bolts}], weld=[weld]))
    book = openpyxl.load_workbook("output/s.xlsx")
    notes = {
        name: [t for t in texts(book[name]) if t.startswith("Note:")]
        for name in ("Table 1", "Weld 1")
    }
    assert notes["Table 1"] == ["Note: a joint over 38 in. long is taken as not end-loaded."]
    assert all(words in " ".join(notes["Weld 1"]) for words in ("not end-loaded", "E110"))
