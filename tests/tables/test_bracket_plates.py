"""A bracket plate through every job, and what it refuses."""

import tomllib

import pytest

import tablegen as tg
from tablegen.connection.file import read_connection
from tests.helpers import ROOT, as_json, multiplies_out

pytestmark = pytest.mark.filterwarnings("ignore::tablegen.DesignWarning")
ONE = tomllib.loads((ROOT / "configs" / "connections" / "bracket-plate.toml").read_text())
BOLT = {"grade": "A325-N", "diameter": "3/4"}
SHARED = {"steel": "A36", "plates": 2, "support": {"thickness": 0.2, "fu": 65}}
BOLTED = SHARED | {"lev": 3, "leh": 2, "overhang": 5}
WELDED = SHARED | {"reach": 14, "weld": {"size": 0.3125, "lap": 4}}
GRID = {"lines": 2, "gage": 4, "pitch": 3}


def changed(load=None, bolts=ONE["bolts"], **keys):
    plate = {key: value for key, value in (ONE["bracket_plate"] | keys).items() if value}
    file = ONE | {"bracket_plate": plate, "load": load or ONE["load"], "bolts": bolts}
    return {key: value for key, value in file.items() if value}


@pytest.mark.parametrize("keys", [BOLTED, WELDED], ids=["bolted", "welded"])
def test_a_table_agrees_with_solve_and_reads_back(cli, keys):
    across = {"depth": [12, 18]} if keys is WELDED else GRID | {"rows": [3, 4], "bolts": [BOLT]}
    section = keys | across | {"e": [5, 11], "thickness": [0.375, 0.75]}
    config = {"design": ["ASD", "LRFD"], "bracket_plate": [section]}
    cells = tg.build_bracket_plates(config)
    assert list(cells.columns[:7]) == "table rows e thickness design strength limit_state".split()
    for cell in list(cells.itertuples())[::3]:
        own = keys | {"e": cell.e, "thickness": cell.thickness}
        file = {"design": cell.design, "load": {"shear": cell.strength}}
        if keys is WELDED:
            own["depth"] = cell.depth
        else:
            file["bolts"] = BOLT | GRID | {"rows": cell.rows}
        assert multiplies_out(file | {"bracket_plate": own})["dcr"] == pytest.approx(1)
    workbook, _, bolts, csv, _ = tg.write(config, formats="xlsx,pdf,csv")
    checked = as_json(cli("check", workbook, csv, "--json"))
    assert (checked["exact"], checked["skipped"], checked["edits"]) == (2 * len(cells), 0, 0)
    assert as_json(cli("diff", workbook, bolts, "--json"))["same"] == len(cells)
    one = tg.write(config | {"bracket_plate": [section | {"plates": 1}]}, "new")[0]
    (revision,) = as_json(cli("diff", workbook, one, "--json"))["revisions"]
    assert (revision["fell"], revision["worst"]) == (len(cells), pytest.approx(50))


def test_a_metric_plate_rates_as_the_same_one_in_inches():
    sizes = {"thickness": 0.375, "depth": 18, "reach": 14, "e": 9}
    keys = {key: f"{size} in" for key, size in sizes.items()} | {"fy": "50 ksi", "fu": "65 ksi"}
    keys["weld"] = {"size": "0.25 in", "lap": "3 in"}
    file = {"design": "ASD", "bracket_plate": keys, "load": {"shear": "20 kips"}}
    inch, metric = (multiplies_out(file | {"units": units})["checks"] for units in ("in", "mm"))
    assert [one["ratio"] for one in metric] == pytest.approx(
        [one["ratio"] for one in inch], rel=2e-3
    )


def test_a_stocky_plate_yields_and_tears_out_at_its_sloping_edge():
    """At 45 degrees, lev sin θ is 1.5 / √2."""
    found = multiplies_out(changed(thickness=1.5, depth=15, reach=15))
    lines = {line["symbol"]: line["value"] for line in found["calculation"]}
    assert (lines["Q"], lines["l_c"]) == (1, pytest.approx(1.5 / 2**0.5 - 13 / 32))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"e": 15}, "beyond the plate's tip"),
        ({"depth": 12.5}, "do not fit"),
        ({"plates": 3}, "1 or 2"),
        ({"overhang": 3}, "either the plate's `reach`"),
        ({"leh": None}, "`leh` is missing"),
        ({"weld": {"size": 0.25, "lap": 3}}, "either `bolts` or a `weld`"),
        ({"weld": {"size": 0.375, "lap": 3}, "bolts": None, "leh": None}, "smaller weld"),
        ({"load": {"shear": -5}}, "lifts"),
        ({"load": {"shear": 5, "axial": 1}}, "leans"),
        ({"load": {"shear": 5, "ex": 12}}, "sets its own eccentricity"),
    ],
)
def test_a_plate_is_refused(keys, words):
    with pytest.raises(tg.InputError, match=words):
        read_connection(changed(**keys))


def test_proportions_beyond_the_tests_are_a_warning():
    assert read_connection(changed()).verdict.warnings == []
    (warning,) = read_connection(changed(reach=37)).verdict.warnings
    assert "over 2 times its depth" in warning


def test_a_thin_column_flange_governs_a_welded_plate():
    """Eq. 9-6: the weld's strength falls with the flange's thickness over 3.09 D / Fu."""
    plate = WELDED | {"thickness": 0.75, "depth": 14, "e": 9, "plates": 1}

    def rated(thickness):
        own = plate | {"support": {"thickness": thickness, "fu": 65}}
        return read_connection({"design": "LRFD", "bracket_plate": own, "load": {"shear": 30}})

    thick, thin = rated(0.75), rated(0.15)
    assert [one.rating.worst[1].name for one in (thick, thin)] == ["weld rupture", "base metal"]
    assert thin.dcr == pytest.approx(thick.dcr * (3.09 * 5 / 65) / 0.15, rel=2e-3)
