"""The page is only another way in: it reads and writes what the command line does."""

import time
import tomllib
from pathlib import Path
from zipfile import ZipFile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tablegen as tg
from tablegen.connection.file import read_connection
from tablegen.inputs.keys import keys_of
from tablegen.web.forms import FILES
from tablegen.web.notation import as_text, from_text
from tests.helpers import CONFIGS, one_table, write

pytestmark = pytest.mark.filterwarnings("ignore::tablegen.DesignWarning")
CONNECTIONS = sorted((CONFIGS / "connections").glob("*.toml"))
TWO_TO_TWELVE = "2-12", "2 – 12", "2..12", "2to12", "2 thru 12", "From 2 through 12"
BUILDS = {
    "table": tg.build,
    "weld": tg.build_welds,
    "bracket": tg.build_brackets,
    "tab": tg.build_tabs,
}


def saved(server, asked):
    path = Path("saved.toml")
    path.write_bytes(server.send("/api/save", asked).content)
    return path


def converted(server, asked, units):
    return asked | server.send("/api/convert", asked | {"units": units}).json


def test_every_key_has_a_label_and_a_line_of_help():
    waiting = list(FILES.values())
    while waiting:
        section = waiting.pop()
        for key in keys_of(section).values():
            assert key.help or (key.section and section in FILES.values()), key.name
            waiting += [key.section] if key.section else []


@pytest.mark.parametrize(
    ("notation", "text", "value"),
    [
        ("number", " 5 1/2 ", "5 1/2"),
        ("swept", "2 to 12", {"from": 2, "to": 12}),
        ("swept", "1 to 4 by 1/4, 140 mm", [{"from": 1, "to": 4, "step": "1/4"}, "140 mm"]),
        ("swept", "2,3,4", [2, 3, 4]),
        *(("swept", text, {"from": 2, "to": 12}) for text in TWO_TO_TWELVE),
        ("swept", "-30 to 30 step 15", {"from": -30, "to": 30, "step": 15}),
        ("swept", "1 1/2-4", {"from": "1 1/2", "to": 4}),
        ("swept", "1/4-1/2 by 1/16", {"from": "1/4", "to": "1/2", "step": "1/16"}),
        ("list", "(8, 0)", [8, 0]),
        ("swept", "2 4 6", [2, 4, 6]),
        ("swept", "100 150 200", [100, 150, 200]),
        ("swept", "1/4 3/8 1 1/2", ["1/4", "3/8", "1 1/2"]),
        ("swept", "5-1/2, 1'-3, 5 1/2", ["5-1/2", "1'-3", "5 1/2"]),
        ("swept", "3\t1/2", [3, "1/2"]),
        ("list", "3 5 1/2", [3, "5 1/2"]),
        ("names", "W12x19 W 16 x 26", ["W12x19", "W 16 x 26"]),
        ("points", "0 0\n1 1/2 3", [[0, 0], ["1 1/2", 3]]),
        ("points", "Bolt\tY (mm)\tX (mm)\n1\t0\t25.4\n2\t50.8\t0", [[1, 0], [0, 2]]),
        ("swept", "[1, { from = 2, to = 3 }]", [1, {"from": 2, "to": 3}]),
        ("points", "0\t0\n(1.5, -3)\n", [[0, 0], [1.5, -3]]),
        ("segments", "0, 0 to 0, 10", [[[0, 0], [0, 10]]]),
        ("text", "[1]", "[1]"),
    ],
)
def test_what_is_typed(notation, text, value):
    assert from_text(notation, text) == value


@pytest.mark.parametrize("text", ["1,5", "2,5; 3,5", "1,5, 3", "[1\nother = 2]"])
def test_a_comma_that_may_be_a_decimal_mark_is_refused(text):
    with pytest.raises(tg.InputError):
        from_text("swept", text)


@pytest.mark.parametrize(
    ("notation", "text", "words"),
    [
        ("swept", "1 200", "one number or several"),
        ("swept", "1,000,000", "one number or several"),
        ("swept", "3, 1 200", "one number or several"),
        ("swept", "100 150 200 mm", "2 to 12"),
        ("swept", "2 up 12", "2 to 12"),
        ("swept", "2, 4, ... 12", "2 to 12"),
        ("number", "1,200", "one value"),
        ("points", "0, 0\n\n0; 3", "line 3"),
        ("points", "x,y,strength\n0,0,5\n0,3,9", "only the bolts"),
        ("segments", "0, 0 to 0, 9\n0, 0", "line 2"),
    ],
)
def test_what_is_not_plain_is_refused_with_the_way_to_type_it(notation, text, words):
    with pytest.raises(tg.InputError, match=words):
        from_text(notation, text)


def test_spaced_values_in_a_config_are_not_one_number():
    with pytest.raises(tg.InputError, match=r"\[100, 150, 200\]"):
        tg.build(one_table("mm", ex="100 150 200"))


values = st.floats(-1e20, 1e20) | st.sampled_from(
    ["5 1/2", "1'-3", "W16x26", "a, b", "1 to 2", "[x"]
)


@given(st.sampled_from(["list", "swept", "names"]), st.lists(values, min_size=2, max_size=4))
def test_a_box_gives_back_the_value_that_it_shows(notation, value):
    assert from_text(notation, as_text(notation, value)) == value


@pytest.mark.parametrize("path", CONNECTIONS, ids=lambda path: path.stem)
def test_a_connection_opens_saves_and_converts(server, path):
    asked, expected = server.open(path), read_connection(path).dcr
    assert server.send("/api/solve", asked).json["dcr"] == expected
    assert read_connection(saved(server, asked)).dcr == expected
    assert server.open(Path("saved.toml"))["draft"] == asked["draft"]
    own = asked["draft"]["units"]
    other = converted(server, asked, "mm" if own == "in" else "in")
    # The Specification's metric values are rounded.
    assert server.send("/api/solve", other).json["dcr"] == pytest.approx(expected, rel=0.012)
    back = server.send("/api/solve", converted(server, other, own)).json["dcr"]
    assert back == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("path", sorted(CONFIGS.glob("*.toml")), ids=lambda path: path.stem)
@pytest.mark.thorough
def test_a_config_opens_and_saves_whole(server, path):
    asked = server.open(path, CONFIGS / "gusset.csv")
    assert server.send("/api/preview", asked).status == 200
    write("gusset.csv", (CONFIGS / "gusset.csv").read_text())
    before, after = (tomllib.loads(one.read_text("utf-8")) for one in (path, saved(server, asked)))
    assert (before.keys() - after.keys(), before.get("schedule")) == (set(), after.get("schedule"))
    assert path.read_text("utf-8").splitlines()[0] in Path("saved.toml").read_text("utf-8")
    for kind in BUILDS.keys() & before.keys():
        assert BUILDS[kind]("saved.toml").equals(BUILDS[kind](path))


def test_changing_the_units_of_a_config_keeps_its_cells(server):
    for asked, units in (
        (server.example("tables"), "mm"),
        (server.open(CONFIGS / "metric.toml"), "in"),
    ):
        before = tg.build(saved(server, asked))
        after = tg.build(saved(server, converted(server, asked, units)))
        assert after.C.tolist() == pytest.approx(before.C.tolist(), rel=1e-5)
        assert after.ex.tolist() == pytest.approx(
            (before.ex * 25.4 ** (1 if units == "mm" else -1)).tolist()
        )
    refused = server.send("/api/convert", server.open(CONFIGS / "firm.toml") | {"units": "mm"})
    assert "gusset.csv" in refused.json["faults"][0]["text"]


@pytest.mark.parametrize(
    "text",
    ["[[table]]\nrows = 3\nex = 2\nptich = 3", "[bolts]\nrows = 1\n[weld]\nk = 1", "not a file"],
)
def test_a_file_that_the_forms_cannot_hold_is_refused(server, text):
    reply = server.send("/api/open?name=a.toml", text.encode())
    assert (reply.status, reply.json["faults"][0]["text"][:6]) == (422, "a.toml")


def test_the_preview_and_the_downloads_are_the_commands(server, cli):
    asked = server.example("tables")
    cli("build", saved(server, asked))
    for kind in "csv", "xlsx":
        receipt = server.send("/api/build", asked | {"format": kind}).json["receipt"]
        while not server.send(f"/api/build/{receipt}").json["done"]:
            time.sleep(0.05)
        Path(f"got.{kind}").write_bytes(server.send(f"/api/build/{receipt}/file").content)
    assert ZipFile("got.csv").read("tables.tabs.csv") == Path("output/saved.tabs.csv").read_bytes()
    assert cli("diff", "got.xlsx", "output/saved.xlsx").status == 0
    book = openpyxl.load_workbook("got.xlsx")
    for place, sheet in enumerate(book.worksheets[1:5]):
        rows = server.send("/api/preview", asked | {"table": place}).json["rows"]
        for row, printed in zip(rows, sheet.iter_rows(max_col=17, values_only=True), strict=False):
            texts = [cell["text"] for cell in row["cells"] if cell["text"]]
            for text, cell in zip(
                texts, (one for one in printed if one not in (None, "")), strict=True
            ):
                if isinstance(cell, str):
                    assert text == cell
                else:
                    assert float(text.split()[0]) == pytest.approx(cell, rel=5e-3, abs=5e-3)
