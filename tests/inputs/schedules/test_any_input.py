"""No file is a crash, and the limits hold for a whole file."""

import math
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import tablegen as tg
from tablegen.files.number_formats import as_shown
from tablegen.files.quantities import number
from tablegen.files.sheet import Damaged
from tests.helpers import write, write_book
from tests.inputs.schedules.selecting import run, tabs, with_schedule

HEADINGS = (
    "Mark|Size|Case|Level|V|Vu (kips)|Vu (kN)|Left R|Right R|Axial|Compression|P|Angle|Fx|Fy|ex|a|"
    "M (kip-ft)|DL|LL|Total|Span (ft)|Cope|Support|Notes|Units|End|Max|Min|Table|Max rows|Drag||"
    "Beam|L/C|Node|Story|Output Case|Station|V2|Case Type|Step Type"
).split("|")
CELLS = (
    '||||0|1|2|30|30|-5|1e30|1e-320|nan|inf|±20|20T|20 C|1/0|3/4|2\'-0"|25 kN|50%|N/A|-|"|B1|B2|'
    "W18x35|W24x55 girder|yes|Dead|Live|D+L|1.4D|Max|Min|left|kips|mm|Total|LEVEL 2|ASD|#REF!|²"
).split("|")
cells = st.sampled_from(CELLS)
quick = settings(max_examples=250, suppress_health_check=[HealthCheck.function_scoped_fixture])


@st.composite
def sheets(draw):
    """Mostly a sheet that could be read, with a few strange columns, cells and rows."""
    extra = draw(st.lists(st.sampled_from(HEADINGS), max_size=4))
    usual = draw(st.sampled_from([{}, {"Mark": "B1", "V": "30"}, {"Mark": "B1", "Size": "W18x35"}]))
    row = st.lists(cells, min_size=len(extra), max_size=len(extra))
    rows = [[*usual.values(), *more] for more in draw(st.lists(row, max_size=3))]
    lines = [[*usual, *extra], *rows]
    for place, stray in draw(st.lists(st.tuples(st.integers(0, 4), st.lists(cells)), max_size=2)):
        lines.insert(place, stray)
    return "\n".join(",".join('"' + c.replace('"', '""') + '"' for c in line) for line in lines)


@quick
@given(text=sheets(), has_beams=st.booleans(), combines=st.booleans())
def test_any_sheet_ends_in_a_verdict_or_an_error(cli, text, has_beams, combines):
    keys = {"combinations": {"U": {"DL": 1.2}}} if combines else {}
    config = tabs(schedule=keys) if has_beams else with_schedule(**keys)
    for flag in "--save-layout", "--layout":
        done = run(cli, text, "--ex", 2, flag, "layout.toml", config=config)
        assert done.status in (0, 1, 2), done.err


@quick
@given(text=sheets())
def test_any_members_file_ends_in_a_verdict_or_an_error(cli, text):
    done = run(cli, "Mark,V\nB1,20", "--members", write("m.csv", text), config=tabs())
    assert done.status in (0, 1, 2), done.err


def strung(pieces):
    return st.lists(st.sampled_from(pieces), max_size=7).map("".join)


@settings(max_examples=1500)
@given(
    strung([*"0119.,/-+−' \"e½²٣()%×", "e999", "in", "ft", "kip", "kN", "mm", "k-ft", "deg"]),
    st.sampled_from([None, "in", "mm", "kips", "kip-in.", "deg"]),
    st.sampled_from([None, "point", "comma", "both"]),
)
def test_any_quantity_is_finite_or_refused(text, unit, mark):
    with suppress(tg.InputError):
        value = number(text, unit, mark)
        assert value is None or math.isfinite(value)


@settings(max_examples=1000)
@given(
    strung([*'00#?.,;%"\\_*@/[]e+- ', '"k"', "[<1]", "[=<2]", "[Red]", "General"]),
    st.sampled_from([0, 1.5, -2, 1e300, "B1"]),
)
def test_any_number_format_shows_something_or_is_refused(form, cell):
    assert as_shown(cell, "") == cell
    assert isinstance(as_shown(cell, form), int | float | str | Damaged)


@pytest.mark.parametrize("text", ["", "\n\n", "Title", "Mark,Size,Vu", "Mark,Vu\n,kips", ",,\n,,"])
def test_a_file_with_no_rows_is_refused(cli, text):
    book = write_book("b.xlsx", S=[line.split(",") for line in text.split("\n")])
    for path in write("s.csv", text), book:
        done = run(cli, path)
        assert (done.status, path.name in done.err) == (2, True)


def test_loads_are_counted_over_all_the_sheets(cli):
    rows = [["Mark", "Dead", "Live", "ex"], *([f"B{i}", 1, 1, 0] for i in range(400))]
    config = with_schedule(combinations={f"U{i}": {"Dead": 1, "Live": 2} for i in range(1000)})
    done = run(cli, write_book("b.xlsx", A=rows, B=rows, C=rows), config=config)
    assert (done.status, "1,200,000 loads" in done.err) == (2, True)


def test_too_many_columns(cli):
    done = run(cli, "Mark,V,ex" + ",x" * 998 + "\nB1,20,2" + ",1" * 998)
    assert (done.status, "1,001 columns are over the limit" in done.err) == (2, True)


def test_too_many_candidates_are_counted(cli):
    table = (
        'rows = 2\npitch = { from = 3, to = 20003 }\nbolts = [{ grade = "A325-N", diameter = 1 }]'
    )
    config = write("c.toml", f'design = "LRFD"\n[[table]]\nex = 1\n{table}')
    done = run(cli, "Mark,V,ex\nB1,20,2", config=config)
    assert (done.status, "20,001" in done.err) == (2, True)


def test_a_long_package_is_refused_before_anything_is_chosen(cli, monkeypatch):
    monkeypatch.setattr("tablegen.schedule.selection.choose_for", None)
    text = "Mark,V,ex" + "".join(f"\nB{i},20,2" for i in range(30_000))
    done = run(cli, text, "--report", "r.pdf")
    assert (done.status, "600 pages, over the limit of 400" in done.err) == (2, True)
    assert [path.name for path in Path().iterdir()] == ["s.csv"]


def test_a_package_counts_its_calculations(cli, monkeypatch):
    monkeypatch.setattr("tablegen.model.limits.PDF_PAGES", 5)
    text = "Mark,V,ex\nB1,20,0\nB2,50,0"
    assert run(cli, text, "--report", "r.pdf").status == 2
    assert [path.name for path in Path().iterdir()] == ["s.csv"]
    assert run(cli, text, "--report", "r.html").status == 0
