"""Whole shear tabs: properties, limits, tables and selection."""

import math
import tomllib
from itertools import product

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tablegen as tg
from tablegen.aisc.beams import rolled_beam
from tablegen.aisc.clause import UNSHOWN
from tablegen.beam_ends.tabs.axial import _interaction
from tablegen.connection.file import read_connection
from tablegen.model.units import INCH
from tests.helpers import CONFIGS, as_json, connection_file, multiplies_out, tab_file, toml, write

pytestmark = pytest.mark.filterwarnings("ignore::tablegen.DesignWarning")
TABS = CONFIGS / "tabs.toml"
COPE = {"depth": "2 in", "length": "4 in", "top_bolt": "3.5 in"}


def inches(*sizes):
    return st.sampled_from([f"{size} in" for size in sizes])


@st.composite
def tabs(draw):
    a = draw(st.sampled_from([2.5, 3.25, 5, 11]))
    return {
        "design": draw(st.sampled_from(["LRFD", "ASD"])),
        "beam": draw(st.sampled_from(["W24x55", "W24x104", "W27x84"])),
        "lines": draw(st.sampled_from([1, 1, 2])),
        "rows": draw(st.integers(2, 6)),
        "thickness": draw(inches(0.25, 0.375, 0.625)),
        "steel": draw(st.sampled_from(["A36", "A572-50"])),
        "a": f"{a} in",
        "setback": f"{a - 2} in",
        "shear": f"{draw(st.integers(-90, 90).filter(bool))} kips",
        "support": {"thickness": "0.3 in", "fu": "65 ksi"},
    }


def ratio(**keys):
    return read_connection(tab_file(**keys)).strength_ratios.item()


@settings(max_examples=25)
@given(tabs(), st.integers(-60, 60), inches(2, 9, 20, 30))
def test_an_axial_force_or_a_cope_never_lowers_the_ratio(tab, axial, length):
    plain = ratio(**tab)
    cope = COPE | {"length": length, "top_bolt": "3.5 in"}
    for more in {"axial": f"{axial} kips"}, {"cope": cope}:
        found = multiplies_out(tab_file(**tab, **more))
        assert found["tab"]["strength_ratio"] >= plain * (1 - 1e-9)


@settings(max_examples=20)
@given(tabs(), st.sampled_from([{}, {"axial": "20 kips"}, {"axial": "-20 kips"}, {"cope": COPE}]))
def test_inches_and_millimeters_agree(tab, more):
    """370 MPa is 0.6% under 54 ksi, and a hole's 2 mm is 0.4 mm over 1/16 in."""
    metric = multiplies_out(tab_file(units="mm", **tab, **more))["tab"]["strength_ratio"]
    assert metric == pytest.approx(ratio(**tab, **more), rel=0.012)


def test_the_coped_tee_against_strips():
    for name, depth in ("W18x50", 2), ("W14x90", 3), ("W24x55", 1.5):
        beam = rolled_beam(name, INCH)
        y = (np.arange(200_000) + 0.5) * (beam.d - depth) / 200_000
        area = np.where(y < beam.tf, beam.bf, beam.tw) * (y[1] - y[0])
        middle, half = area @ y / area.sum(), y[np.searchsorted(area.cumsum(), area.sum() / 2)]
        cope = {"depth": depth, "length": 4, "top_bolt": depth + 1.5}
        lines = multiplies_out(tab_file(beam=name, rows=3, cope=cope))["calculation"]
        found = {line["symbol"]: line["value"] for line in lines}
        assert found["S_net"] == pytest.approx(
            area @ (y - middle) ** 2 / (beam.d - depth - middle), rel=1e-3
        )
        assert found["Z_net"] == pytest.approx(area @ np.abs(y - half), rel=1e-3)


@pytest.mark.parametrize("a", [3, 11])
def test_a_push_buckles_the_plate_by_chapter_e(a):
    found = multiplies_out(tab_file(a=a, setback=a - 2, axial=-1, shear=1))
    elastic = math.pi**2 * 29_000 / (1.2 * a * math.sqrt(12) / 0.25) ** 2
    stress = 0.658 ** (50 / elastic) * 50 if elastic > 50 / 2.25 else 0.877 * elastic
    strength = next(line["value"] for line in found["calculation"] if line["symbol"] == "N_cy")
    assert strength == pytest.approx(0.9 * stress * 11.5 * 0.25)
    assert any("lap" in text for text in found["warnings"]) == (a > 3.5)


@given(st.floats(0.01, 1), st.floats(0, 1), st.floats(0, 1))
def test_an_interactions_ratio_is_the_inverse_of_the_first_factor_that_reaches_it(p, m, v):
    factors = np.geomspace(0.3, 300, 200_000)
    axial = np.where(factors * p < 0.2, p / 2 + m, p + 8 * m / 9)
    first = factors[(factors**2 * (axial**2 + v**2) >= 1).argmax()]
    found = _interaction(UNSHOWN, None, (p, 1), (m, 1), (v, 1))
    assert found.ratio == pytest.approx(1 / first, rel=1e-4)


@pytest.mark.parametrize(
    ("keys", "e", "why"),
    [
        ({"rows": 6, "beam": "W24x55"}, 3, None),
        ({"rows": 6, "beam": "W24x55", "thickness": 0.375}, 3, "Table 10-9"),
        (
            {
                "rows": 6,
                "beam": "W24x55",
                "thickness": 0.375,
                "bolt": {"hole": "short-slot-transverse"},
            },
            1.5,
            None,
        ),
        ({"a": 3.75, "setback": 0.5}, 3.75, "a is over"),
        ({"leh": 1.25}, 3, "under 2 d"),
        ({"lev": 0.875}, 3, "Table J3.4"),
        ({"bolt": {"hole": "oversized", "slip": "A"}}, 3, "holes"),
    ],
)
def test_the_configuration_follows_from_the_geometry(keys, e, why):
    tab = multiplies_out(tab_file(**keys))["tab"]
    assert tab["e"] == e
    assert [why in text for text in tab["why_extended"]] == ([True] if why else [])


@pytest.mark.parametrize(("thickness", "leh", "end"), [(0.25, 1, 2), (0.5, 1.5, 1.25)])
def test_an_extended_tabs_bolts_take_the_worse_sense_of_the_moment(thickness, leh, end):
    """The first is worse with the moment reversed, and the second as it is."""
    plate = {"top": 1.25, "bottom": 1.25, "right": leh}
    plies = [
        {"side": "supporting", "thickness": thickness, "fu": 65, "edges": plate},
        {"side": "loaded", "thickness": 0.38, "fu": 65, "edges": {"left": end - 0.25}},
    ]
    file = tab_file(lines=2, rows=3, thickness=thickness, leh=leh, a=6, setback=6 - end)
    bolts = file["bolts"] | {"ply": plies, "tearout": "along-force"}
    senses = [
        read_connection({"design": "LRFD", "bolts": bolts, "load": {"p": 30, "ex": ex}}).dcr
        for ex in (7.5, -7.5)
    ]
    checks = multiplies_out(file)["checks"]
    found = max(one["ratio"] for one in checks if one["name"].startswith("bolt"))
    assert found == pytest.approx(max(senses))
    assert max(senses) > 1.1 * min(senses)


@pytest.mark.parametrize(
    ("keys", "is_waived"),
    [
        ({"lines": 1, "thickness": 1}, True),
        ({"lines": 1, "thickness": 1, "beam": "W16x100"}, False),
        ({"lines": 1, "thickness": 1, "leh": 1.25}, False),
        ({"lines": 2, "thickness": 0.375}, True),
        ({"lines": 2, "thickness": 0.5}, False),
        ({"lines": 2, "thickness": 0.375, "beam": "W16x100"}, False),
        ({"lines": 3, "thickness": 0.375}, False),
    ],
)
def test_when_ductility_is_waived(keys, is_waived):
    """d/2 + 1/16 is 0.4375 in. A W16x50's web is under that, and a W16x100's is over."""
    lines = multiplies_out(tab_file(a=9, setback=7, **keys))["calculation"]
    assert ("t_max" not in {line["symbol"] for line in lines}) == is_waived


def test_the_support(cli):
    held = {"thickness": 0.05 + 0.0125, "fu": 65}
    strength = 0.75 * 0.6 * 65 * 2 * 11.5 * 0.0625
    assert ratio(support=held | {"both_faces": False}, shear=40) == pytest.approx(40 / strength)
    unsaid = read_connection(tab_file(support=held, shear=40))
    assert unsaid.dcr == pytest.approx(80 / strength)
    assert [
        "matches the weld" in unsaid.verdict.notes[0],
        "both_faces" in unsaid.verdict.notes[-1],
    ] == [
        True,
        True,
    ]


@pytest.mark.parametrize("name", ["W16x50", "W16X50", "W 16 x 50", "W16×50", "W410x75", "w16x50 "])
def test_one_beam_by_any_name(name):
    assert rolled_beam(name, INCH) == rolled_beam("W16x50", INCH)


def test_a_beam_by_its_dimensions():
    sizes = {"d": 16.3, "bf": 7.07, "tf": 0.63, "tw": 0.38, "T": 13.625}
    assert ratio(beam=sizes, cope=COPE, rows=3) == pytest.approx(ratio(cope=COPE, rows=3))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"beam": "W16x51"}, "not a W shape"),
        ({"rows": 5}, "does not fit within T"),
        ({"a": 6}, "needs `setback`"),
        ({"cope": COPE | {"length": 40}}, "not covered"),
        ({"cope": COPE | {"top_bolt": 6}}, "bottom fillet"),
        ({"cope": COPE, "axial": 5}, "a cope with an axial force"),
        ({"steel": None, "fy": 65, "fu": 80}, "up to 50 ksi"),
        ({"setback": 2.5}, "leaves no steel"),
        (
            {"axial": 9, "bolt": {"hole": "short-slot-transverse"}},
            "runs along these horizontal slots",
        ),
        ({"bolt": {"planes": 2}}, "single shear"),
    ],
)
def test_refused(keys, words):
    with pytest.raises(tg.InputError, match=words) as error:
        read_connection(tab_file(**keys))
    assert "Did you mean" not in str(error.value)


@pytest.mark.parametrize(
    ("load", "words"), [({"m": "5 kip-ft"}, "end moment"), ({"ex": 3}, "own eccentricity")]
)
def test_a_tab_takes_no_moment_and_no_arm(load, words):
    with pytest.raises(tg.InputError, match=words):
        read_connection(tab_file() | {"load": {"shear": 30} | load})


def test_a_plate_that_is_not_ductile_is_not_ok(cli):
    file = tab_file(rows=3, thickness=1, a=9, setback=7, leh=1.25, shear=1)
    done = cli("solve", connection_file(**file))
    assert (done.status, done.raw.splitlines()[-1][:6]) == (1, "NOT OK")


def test_a_table_agrees_with_solve_and_reads_back(cli):
    config = tomllib.loads(TABS.read_text())
    custom = {"name": "Plate girder", "d": 20, "bf": 8, "tf": 1, "tw": 0.3, "T": 17}
    config["tab"][1] |= {
        "beam": ["W12x19", {"name": "W18x35", "steel": "A36"}, custom],
        "a": [3, 3.5],
    }
    cells = tg.build_tabs(config)
    first = "table beam lines rows a thickness bolt design configuration weld strength limit_state"
    assert list(cells.columns[:12]) == first.split()
    page = tg.page(cells, "Uncoped beams")
    assert page.loc[(0.25, "W16x26"), 4] == pytest.approx(1 / ratio(beam="W16x26", shear=1))
    assert (page.index[0], math.isnan(page.loc[(0.25, "W8x10"), 3])) == ((0.25, "W8x10"), True)
    workbook, bolts, csv, *_ = tg.write(config, plots=True)
    checked = as_json(cli("check", workbook, csv, "--json"))
    printed = cells.strength[cells.note == ""].count()
    assert 0 < printed < cells.strength.count()
    assert checked["exact"] == printed + cells.strength.count()
    assert (checked["skipped"], checked["edits"]) == (0, 0)
    assert as_json(cli("diff", workbook, bolts, "--json"))["same"] == printed
    write(
        csv,
        csv.read_text()
        .replace(",0.1875,", ",0.125,", 1)
        .replace("W8x10,1,3,3,0.25", "W8x10,1,2,3,0.25"),
    )
    edited = as_json(cli("check", csv, "--json", "-o", "c.xlsx"))
    assert (edited["edits"], edited["skipped"]) == (1, 1)
    config["tab"][0]["lev"] = 1.5
    assert cli("diff", workbook, tg.write(config, "new")[0]).status == 1


def test_the_k_of_block_shear_is_not_read_as_kips(cli):
    config = tomllib.loads(TABS.read_text())
    tab = config["tab"][0] | {"steel": "A36", "lev": 1.5}
    workbook, csv, *_ = tg.write(config | {"tab": tab})
    sheet = openpyxl.load_workbook(workbook).worksheets[1]
    assert any(cell.number_format.endswith(' k"') for row in sheet.rows for cell in row)
    assert [cli("check", workbook).status, cli("diff", workbook, csv).status] == [0, 0]


def chosen(cli, text, *flags):
    done = cli("select", TABS, write("s.csv", text), "--json", *flags)
    assert done.status < 2, done.err
    return as_json(done)


def test_select_against_trying_everything(cli):
    beams = "W10x12", "W14x22", "W18x50", "W24x55", "W33x118"
    loads = list(product(beams, (8, 30, 70), (0, 15)))
    rows = "".join(
        f"M{i},{beam},{shear},{axial},no,Uncoped beams\n"
        for i, (beam, shear, axial) in enumerate(loads)
    )
    found = chosen(
        cli, "mark,size,shear,axial,cope,table\n" + rows, "--report", "p.html", "-o", "o.xlsx"
    )
    for mark, (beam, shear, axial) in zip(found["marks"], loads, strict=True):
        expected = None, None, None
        for n, t in product(range(2, 11), (0.25, 0.3125, 0.375)):
            if rolled_beam(beam, INCH).T / 2 <= 3 * n - 0.5 <= rolled_beam(beam, INCH).T:
                tab = read_connection(
                    tab_file(beam=beam, rows=n, thickness=t, shear=shear, axial=axial)
                )
                if not tab.overloaded:
                    expected = n, t, pytest.approx(tab.dcr)
                    break
        assert (mark["rows"], mark["thickness"], mark["utilization"]) == expected
        assert mark["beam"] == beam


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("W16x26,20,0,9,", "end moment"),
        ("24K4,20,0,0,", "not a W shape"),
        ("W4x13,2,0,0,no", "does not fit"),
        ("W4x13,0,0,0,no", "does not fit"),
        ("W16x26,20,5,0,yes", "cope with an axial force"),
        ("W16x26,20,0,0,bottom", "bottom cope"),
        ("W16x26,200,0,0,no", "the best candidate is at"),
    ],
)
def test_a_mark_that_nothing_carries_says_why(cli, row, reason):
    (mark,) = chosen(cli, f"mark,size,shear,axial,M (kip-ft),cope\nB1,{row}", "-o", "o.csv")[
        "marks"
    ]
    assert (mark["bolts"], reason in mark["reason"]) == (None, True), mark["reason"]


def test_a_schedule_of_tabs_needs_sizes_and_no_ex(cli):
    found = chosen(cli, "mark,size,shear,ex,cope\nB1,W410x38.8,20,9,yes")
    assert (found["marks"][0]["table"], found["marks"][0]["weld"]) == ("Coped beams", 0.1875)
    assert "'ex' is read as ex, and is not used" in found["warnings"][0]
    assert "no size" in cli("select", TABS, write("s.csv", "mark,shear\nB1,20")).err


def test_bolts_in_a_plate_like_a_tab_point_to_it(cli):
    assert (
        "a shear tab is given whole" in cli("solve", CONFIGS / "connections" / "shear-tab.toml").out
    )


def strength_of(found, name):
    return 30 / next(one["ratio"] for one in found["checks"] if one["name"] == name)


def test_block_shear_loses_a_slots_length_across_the_tension():
    found = multiplies_out(tab_file(bolt={"hole": "short-slot-transverse"}))
    in_shear = min(65 * (10.25 - 3.5 * 0.875), 50 * 10.25)
    in_tension = 65 * (1.5 - (1 + 1 / 16) / 2)  # the slot is 1 in. long
    expected = 0.75 * (0.6 * in_shear + in_tension) * 0.25
    assert strength_of(found, "block shear") == pytest.approx(expected)


def test_an_a36_plate_is_ductile_only_if_it_would_be_at_50_ksi():
    file = tab_file(steel="A36", thickness=0.5, a=9, setback=7, leh=1.25)
    lines = {line["symbol"]: line["value"] for line in multiplies_out(file)["calculation"]}
    moment = 54 * math.pi * 0.75**2 / 4 * lines["C_prime"] / 0.90
    assert lines["C_prime"] == pytest.approx(11.3, abs=0.05)  # Table 7-6
    assert lines["t_max"] == pytest.approx(6 * moment / (50 * 11.5**2))


@pytest.mark.parametrize(
    ("titles", "beam", "doubt"),
    [
        ("Supporting girder,Supported beam", "W12x14", ""),
        ("Girder,Beam", "W12x14", ""),
        ("Girder,Size", "W12x14", ""),
        ("Piece,Part", "W30x99", "two sizes are given"),
        ("Girder size,Column size", "W30x99", "may be its support"),
    ],
)
def test_the_supports_size_is_not_taken_for_the_beams_in_silence(cli, titles, beam, doubt):
    text = f"Mark,{titles},Shear,Cope\nB1,W30x99,W12x14,30,no"
    found = chosen(cli, text)
    assert (found["marks"][0]["beam"], doubt in " ".join(found["warnings"] + found["notes"])) == (
        beam,
        True,
    )
    settled = chosen(cli, text, "--column", "size=C", "--ignore", "B")
    assert (settled["marks"][0]["beam"], settled["warnings"]) == ("W12x14", [])


def test_a_column_of_bottom_copes(cli):
    text = "Mark,Size,Shear,Top cope,Bottom cope\nB1,W16x26,20,no,yes\nB2,W16x26,20,yes,no"
    first, second = chosen(cli, text)["marks"]
    assert (first["reason"], second["table"]) == (
        "it has a bottom cope, and the tab has none like it. Give the config a [[tab]] with one",
        "Coped beams",
    )


@pytest.mark.parametrize(
    ("row", "words"),
    [("W410x75,no", None), ("W12x14,no", "loads on 'W12x14'"), ("w16x50,yes", "with a cope")],
)
def test_loads_from_a_file_are_for_the_tabs_own_beam(row, words):
    write("s.csv", f"Mark,Size,Cope,Shear\nB1,{row},30\nB2,W8x10,yes,5")
    found = read_connection(tab_file() | {"load": {"file": "s.csv", "mark": "B1"}}).verdict.warnings
    assert [words in text for text in found] == ([True] if words else [])


def test_a_tab_that_says_nothing_of_a_cope_is_told_how_to():
    file = tab_file()
    del file["tab"]["cope"]
    with pytest.raises(tg.InputError, match=r'is missing.*cope = "none"'):
        read_connection(file)


def test_a_rolled_beams_thick_web_is_no_typing_mistake():
    """A W14x873 has a web of 3.94 in. The same web, typed, may be in millimeters."""
    typed = {"d": 23.6, "bf": 18.8, "tf": 5.51, "tw": 3.94, "T": 10}
    for beam, is_asked in ("W14x873", False), (typed, True):
        warnings = read_connection(tab_file(rows=3, beam=beam)).verdict.warnings
        assert ("in millimeters?" in " ".join(warnings)) == is_asked


@pytest.mark.parametrize(
    ("thickness", "configuration"), [(7 / 16, "conventional"), (0.5, "extended")]
)
def test_slots_above_five_rows_limit_the_thickness(thickness, configuration):
    """Table 10-9: the plate or the web is at most d/2 + 1/16 in. This web is 0.55 in. thick."""
    slots = {"hole": "short-slot-transverse"}
    file = tab_file(beam="W24x117", rows=6, thickness=thickness, bolt=slots)
    assert multiplies_out(file)["tab"]["configuration"] == configuration


def one_tab(**keys):
    config = tomllib.loads(TABS.read_text())
    return write("c.toml", f'design = "LRFD"\ntab = {toml(config["tab"][0] | keys)}')


def test_an_axial_force_of_either_sense_is_tried_both_ways(cli):
    config = one_tab(rows=4, thickness=0.25, a=11, setback=9.5, beam="W16x26")
    rows = "".join(f"{axial},W16x26,1,{axial}\n" for axial in ("8T", "8C", "±8"))
    done = cli("select", config, write("s.csv", f"mark,size,shear,axial\n{rows}"), "--json")
    found = {mark["mark"]: mark["utilization"] for mark in as_json(done)["marks"]}
    assert found["±8"] == found["8C"] > found["8T"]


def test_a_beam_that_is_not_listed_takes_the_weakest_steel_that_is(cli):
    schedule = write("s.csv", "mark,size,shear\nB1,W12x14,15")
    config = one_tab(rows=3, thickness=0.375, beam=["W18x35", {"name": "W16x26", "steel": "A36"}])
    (mark,) = as_json(cli("select", config, schedule, "--json"))["marks"]
    tab = {"rows": 3, "thickness": 0.375, "shear": 15}
    assert mark["utilization"] == pytest.approx(
        ratio(beam={"name": "W12x14", "steel": "A36"}, **tab)
    )
    assert mark["utilization"] > ratio(beam="W12x14", **tab)
