"""The typical schedule, and the office's rules in `select`."""

import tomllib
from pathlib import Path

import openpyxl
import pypdf
import pytest

import tablegen as tg
from tablegen.connection.file import read_connection
from tests.helpers import ROOT, as_json, clip_file, texts, toml, write
from tests.inputs.schedules.selecting import result

OFFICE = ROOT / "configs" / "office.toml"
CONFIG = tomllib.loads(OFFICE.read_text())
TABS = CONFIG["tab"][0] | {"beam": "W16x26"}
pytestmark = pytest.mark.filterwarnings("ignore::tablegen.DesignWarning")


def config_of(*lines, tab=TABS, **top):
    typical = {"name": "Typical", "of": tab["name"], "line": list(lines)}
    return {"design": "LRFD", "tab": [tab], "typical": [typical]} | top


def saved(config):
    return write("c.toml", "".join(f"{key} = {toml(value)}\n" for key, value in config.items()))


def strength(beam, rows, thickness):
    keys = {key: TABS[key] for key in ("a", "steel", "lev", "leh", "cope")}
    file = {
        "design": "LRFD",
        "bolts": TABS["bolts"][0] | {"rows": rows, "pitch": 3},
        "tab": keys | {"beam": beam, "thickness": thickness},
        "load": {"shear": 1},
    }
    return 1 / read_connection(file).dcr


def test_a_line_is_as_strong_as_its_weakest_beam_listed_or_not():
    beams = ["W14x22", "W12x35", "W12x14"]
    (line,) = tg.build_typical(
        config_of({"beams": beams, "rows": 3, "thickness": 0.375})
    ).itertuples()
    each = {beam: strength(beam, 3, 0.375) for beam in beams}
    assert (line.governing_beam, line.strength) == ("W12x14", pytest.approx(min(each.values())))
    assert (line.mark, line.beams, line.excepted) == ("T12", "W12x14|W12x35|W14x22", "")


def test_what_is_not_given_is_the_most_rows_and_the_thinnest_of_the_strongest_plates():
    """A W21x44's T of 18-3/8 in. takes a plate of 17-1/2 in., which is six rows."""
    tab = TABS | {"thickness": ["1/4", "3/8", "1/2"]}
    (line,) = tg.build_typical(config_of({"beams": "W21x44"}, tab=tab)).itertuples()
    assert strength("W21x44", 6, 0.25) < strength("W21x44", 6, 0.375) >= strength("W21x44", 6, 0.5)
    assert (line.rows, line.thickness) == (6, 0.375)


def test_shapes_that_a_line_does_not_serve_are_named_and_do_not_count():
    config = config_of({"mark": "X", "beams": ["W8x10", "W12x14", "W24x55"], "rows": 3})
    (line,) = tg.build_typical(config).itertuples()
    assert (line.excepted, line.governing_beam) == ("W8x10|W24x55", "W12x14")
    text = " ".join(
        page.extract_text() for page in pypdf.PdfReader(tg.write(config, formats="pdf")[0]).pages
    )
    assert (
        "X is not for W8x10, where it does not fit; nor for W24x55, where it is too short" in text
    )


@pytest.mark.parametrize("design", ["LRFD", ["ASD", "LRFD"]])
def test_it_reads_back_and_an_edit_of_its_words_is_found(cli, design):
    config = CONFIG | {"design": design}
    config |= {key: [CONFIG[key][0] | {"beam": ["W12x14", "W16x26"]}] for key in ("tab", "clip")}
    paths = {path.name.partition(".")[2]: path for path in tg.write(config)}
    checked = as_json(cli("check", paths["typical.csv"], paths["xlsx"], "--json"))
    assert (checked["differs"], checked["skipped"], checked["edits"]) == (0, 0, 0)
    assert cli("diff", paths["xlsx"], paths["csv"]).status == 0
    write("e.typical.csv", paths["typical.csv"].read_text().replace("PL 5/16", "PL 1/4"))
    assert "piece reads 'PL 1/4" in cli("check", "e.typical.csv").out
    book = openpyxl.load_workbook(paths["xlsx"])
    row = next(row for row in book["Typical shear tabs"].iter_rows() if row[0].value == "T3")
    next(cell for cell in row if cell.value == 3).value = 2
    book.save("edited.xlsx")
    assert "the line 'T3' is not as it was built" in " ".join(
        cli("check", "edited.xlsx").out.split()
    )


def test_a_revision_shows_a_line_that_fell(cli):
    old, new = (
        tg.write(config_of({"mark": "T", "beams": "W16", "rows": rows}), str(rows))[0]
        for rows in (4, 3)
    )
    revisions = as_json(cli("diff", old, new, "--json"))["revisions"]
    (fallen,) = (one for one in revisions if one["fell"])
    assert (fallen["table"], fallen["fell"]) == ("Typical", 1)
    assert {"key": "rows", "old": 4, "new": 3, "row": "T"} in fallen["inputs"]


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ([{"mark": "A", "beams": "W8"}, {"mark": "a", "beams": "W10"}], "two lines are"),
        ([{"beams": "W13"}], "no family"),
        ([{"beams": "W12", "length": 9}], "goes by `rows`"),
        ([{"beams": "W12", "rows": 1}], "at least two rows"),
    ],
)
def test_a_line_is_refused(lines, words):
    with pytest.raises(tg.InputError, match=words):
        tg.build_typical(config_of(*lines))


T4 = {"mark": "T4", "beams": "W18", "rows": 4, "thickness": 0.375}


def test_a_beam_gets_its_line_or_else_is_not_typical(cli):
    config = saved(config_of(T4, schedule={"typical": "Typical"}))
    text = "Mark,Size,Vu (k)\nA,W18x35,5\nB,W18x35,70\nC,W16x26,62\nD,W16x26,5\nE,W18x40,70"
    found = result(cli, text, "-o", "s.xlsx", config=config)
    assert [(one["type"], one["typical"], one["rows"]) for one in found["marks"]] == [
        ("T4", True, 4), ("C2", False, 5), ("T4", False, 4), ("C1", False, 3), ("C2", False, 5),
    ]  # fmt: skip
    assert (found["warnings"], "4 not typical" in found["verdict"]) == ([], True)
    book = openpyxl.load_workbook("s.xlsx")
    assert [one.title for one in book if one.sheet_state == "visible"] == [
        "Types",
        "Beams",
        "Summary",
    ]
    assert ("B", "W18x35", 70, "C2") in [row[:4] for row in book["Beams"].values]


def test_the_greatest_of_the_reaction_and_the_minimums_counts(cli):
    """A W18x35 has Zx = 66.5 in.³, and a web of 17.7 by 0.3 in."""
    config = saved(config_of(T4, schedule={"least_shear": 20, "udl": "50%"}))
    text = (
        "Mark,Size,Vu (k),Span (ft)\nA,W18x35,5,12\nB,W18x35,5,60\nC,W18x35,30,60\nD,W18x35,5,2\n"
        "E,W18x35,5,"
    )
    found = result(cli, text, config=config)
    assert [(one["counted"], one["reaction"]) for one in found["marks"]] == [
        ("50% UDL", pytest.approx(4 * 0.9 * 50 * 66.5 / 144)),
        ("least shear", 20),
        ("given", 30),
        ("50% UDL", pytest.approx(0.6 * 50 * 17.7 * 0.3)),
        ("least shear", 20),
    ]
    c = found["marks"][2]
    assert c["utilization"] == pytest.approx(30 / strength("W18x35", c["rows"], c["thickness"]))
    (warning,) = found["warnings"]
    assert warning.startswith("E: 50% of the uniform load is not applied")


def test_a_span_in_the_wrong_unit_does_not_cancel_the_uniform_load_in_silence(cli):
    config = saved(config_of(T4, schedule={"udl": "50%"}))
    text = "Mark,Size,Vu (k),Span (ft)\nA,W18x35,5,144\nB,W18x35,5,24"
    (warning,) = result(cli, text, "--report", "p.html", config=config)["warnings"]
    assert warning.startswith("A: the span is over 60 times")
    assert "min(8 × 2992.5 kip-in. / 288 in., 2 × 159.3 kips)" in Path("p.html").read_text("utf-8")


def test_the_package_has_one_calculation_for_each_type_under_its_worst_mark(cli):
    config = saved(config_of(T4, revision="B", date="May 2", schedule={"typical": "Typical"}))
    text = "Mark,Size,Vu (k)\n#A*,W18x35,5\n_B$,W18x40,40\nC,W16x26,5"
    result(cli, text, "--report", "p.pdf", config=config)
    pdf = pypdf.PdfReader("p.pdf")
    titles = [one.title for one in pdf.outline if not isinstance(one, list)]
    assert [title.split(".")[0] for title in titles] == [
        "Contents", "Summary", "Types", "Beams", "Type T4", "Type C1",
    ]  # fmt: skip
    text = " ".join(" ".join(page.extract_text().split()) for page in pdf.pages)
    assert "worked for the worst, _B$," in text
    assert "Revision B · May 2" in text
    assert len(pdf.pages) <= 2 + 2 * 4


def test_a_marks_reaction_is_its_greatest_whichever_case_governs(cli):
    """A detailer copies the reaction, so the 5 kips of the case that governs would mislead."""
    text = "Mark,Case,Size,Vu (k),Axial (k)\nA,gravity,W18x35,35,0\nA,wind,W18x35,5,45\n"
    config = saved(config_of(T4))
    (mark,) = result(cli, text, config=config)["marks"]
    assert (mark["case"], mark["reaction"]) == ("wind", 35)
    cli("select", config, write("s.csv", text), "-o", "s.xlsx")
    (row,) = (row for row in openpyxl.load_workbook("s.xlsx")["Beams"].values if row[0] == "A")
    assert row[2:4] == (35, 45)
    assert "from different cases" in row[-1]


def test_the_given_reaction_beside_a_minimum_is_the_marks_greatest(cli):
    sheet = write("s.csv", "Mark,Case,Size,Vu (k)\nA,1,W18x35,3\nA,2,W18x35,7\n")
    cli("select", saved(config_of(T4, schedule={"least_shear": 10})), sheet, "-o", "s.xlsx")
    rows = openpyxl.load_workbook("s.xlsx")["Beams"].values
    assert ("A", "W18x35", 7, 10, "least shear") in [row[:5] for row in rows]


def test_the_types_do_not_claim_the_configs_support_for_a_beam_that_has_its_own(cli):
    """On a W24x55, (7.01 - 0.395) / 2 in. of flange stands out, so the cope is 3-1/2 in. long."""
    tabs = TABS | {"cope": "standard", "support": {"girder": "W24x55", "both_faces": False}}
    sheet = write("s.csv", "Mark,Size,Vu (k),Support\nA,W18x35,30,W14x90 flange\nB,W18x35,30,\n")
    cli("select", saved({"design": "LRFD", "tab": [tabs]}), sheet, "-o", "s.xlsx")
    book = openpyxl.load_workbook("s.xlsx")
    assert "W24x55" not in " ".join(texts(book["Types"]))
    a, b = (row for row in book["Supports and copes"].values if row[0] in ("A", "B"))
    assert a[2:4] == ("W14x90 flange", "none")
    assert (b[2], b[3].endswith("× 3-1/2")) == ("W24x55 girder", True)


def test_a_mark_that_no_tab_carries_says_why_angles_were_not_tried(cli):
    text = "Mark,Size,Vu (k),Axial (k)\nA,W18x35,83,-30\n"
    (mark,) = result(cli, text, config=OFFICE)["marks"]
    assert mark["reason"].startswith("Double angles cannot be used: a push")


@pytest.mark.parametrize("other", ["Wind axial (kips)", "Wind shear (kips)"])
def test_dead_and_live_columns_are_not_passed_over_for_being_smaller(cli, other):
    """1.2 times 28 and 1.6 times 29 come to 80 kips, far over the 30 that is read."""
    sheet = write("s.csv", f"Mark,Size,Dead (kips),Live (kips),{other}\nA,W18x35,28,29,30\n")
    done = cli("select", OFFICE, sheet)
    assert (done.status, "combinations" in done.err) == (1, True)


def test_a_marks_shortest_span_sets_its_uniform_load(cli):
    """A W18x35 has Mc = 0.9 * 50 * 66.5, and half of 8 Mc over 15 ft is 66.5 kips."""
    text = "Mark,Size,Case,Vu (k),Span (ft)\nA,W18x35,1,5,30\nA,W18x35,2,5,15"
    (mark,) = result(cli, text, config=saved(config_of(T4, schedule={"udl": "50%"})))["marks"]
    assert mark["reaction"] == pytest.approx(66.5)


def test_a_far_beams_shear_does_not_serve_a_schedule_by_the_other_method():
    support = {"column": "W14x90", "face": "web", "far": {"shear": 20, "rows": 3}}
    clip = clip_file(support=support)["clip"] | {"name": "Angles", "rows": 4, "pitch": 3}
    clip["bolts"] = [{"grade": "A325-N", "diameter": 0.75}]
    config = {"design": "ASD", "clip": [clip], "typical": [{"of": "Angles", "design": "LRFD"}]}
    with pytest.raises(tg.InputError, match="its far beam's shear is for ASD"):
        tg.build_typical(config)
