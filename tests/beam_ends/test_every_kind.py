"""Each kind goes through every job by the same adapters: build, read back, compare, and select."""

import math
import tomllib

import pytest

import tablegen as tg
from tablegen.beam_ends.kinds import BEAM_ENDS
from tablegen.connection.file import read_connection
from tests.helpers import ROOT, as_json, toml, write
from tests.inputs.schedules.selecting import TAB, result

pytestmark = pytest.mark.filterwarnings("ignore::tablegen.DesignWarning")
EXAMPLES = tomllib.loads((ROOT / "tablegen" / "web" / "examples" / "tables.toml").read_text())
BEAMS = [
    "W12x14 to W12x16",
    {"name": "W18x35", "steel": "A36"},
    {"name": "G1", "d": 20, "bf": 8, "tf": 1, "tw": 0.3, "T": 17},
]
SUPPORTS = [
    {"cope": "standard", "support": {"girder": "W18x50", "steel": "A36"}},
    {
        "cope": {"bottom_depth": 2, "bottom_length": 5},
        "support": {"column": "W14x90", "face": "flange"},
    },
]
WELDED = {
    "web_leg": {"width": 3.5, "weld": 0.1875}, "support_leg": {"width": 3, "weld": 0.1875},
    "length": [6, 9, 12], "rows": None, "pitch": None, "lev": None, "bolts": None,
    "support": {"hss": "HSS10x8x1/2"}, "cope": "none",
}  # fmt: skip
FAR = {"support": {"girder": "W24x55", "far": {"shear": 40, "rows": 3}}, "stagger": 1.5}
SECTIONS = [(kind.key, more) for kind in BEAM_ENDS for more in SUPPORTS]


def as_a_connection(key, section, cell):
    own = {
        name: value
        for name, value in section.items()
        if name not in ("name", "rows", "pitch", "bolts")
    }
    beam = next((one for one in BEAMS[1:] if one["name"] == cell.beam), cell.beam)
    own |= {"beam": beam, "thickness": cell.thickness}
    file = {"design": cell.design, "load": {"shear": 1}}
    if "length" in section:
        return file | {key: own | {"length": cell.length}}
    return file | {key: own, "bolts": section["bolts"][0] | {"rows": cell.rows, "pitch": 3}}


@pytest.mark.parametrize(("key", "more"), [*SECTIONS, ("clip", WELDED), ("clip", FAR)])
def test_a_table_agrees_with_solve_and_reads_back(cli, key, more):
    section = EXAMPLES[key][0] | {"beam": BEAMS, "rows": [2, 3, 4]} | more
    section = {name: value for name, value in section.items() if value is not None}
    config = {"design": "LRFD" if more is FAR else ["ASD", "LRFD"], key: [section]}
    cells = getattr(tg, f"build_{key}s")(config)
    filled = cells.dropna(subset="strength")
    assert 0 < len(filled) < len(cells)
    for cell in list(filled.itertuples())[::5]:
        assert read_connection(as_a_connection(key, section, cell)).dcr == pytest.approx(
            1 / cell.strength
        )
    workbook, _, csv, *_ = tg.write(config)
    printed = (filled.note == "").sum()
    checked = as_json(cli("check", workbook, csv, "--json"))
    assert (checked["exact"], checked["skipped"], checked["edits"]) == (printed + len(filled), 0, 0)
    assert as_json(cli("diff", workbook, csv, "--json"))["same"] == printed
    thinner = tg.write(config | {key: [section | {"steel": "A36"}]}, "new")[0]
    (revision,) = as_json(cli("diff", workbook, thinner, "--json"))["revisions"]
    assert ({one["key"] for one in revision["inputs"]}, revision["rose"]) == ({"fy", "fu"}, 0)


def test_the_columns_of_a_csv_of_angles_and_its_book():
    config = {"design": "LRFD", "clip": EXAMPLES["clip"]}
    cells = tg.build_clips(config)
    first = "table beam count rows thickness bolt design strength limit_state"
    assert list(cells.columns[:9]) == first.split()
    assert math.isnan(tg.page(cells).loc[(0.25, "W12x19"), 6])
    assert tg.write(config, formats="pdf")[0].read_bytes().startswith(b"%PDF")


CLIP = {key: value for key, value in EXAMPLES["clip"][0].items() if key != "support"}


def config_of(*sections):
    each = (
        f"[[{key}]]\n" + "".join(f"{k} = {toml(v)}\n" for k, v in own.items())
        for key, own in sections
    )
    return write("c.toml", 'design = "LRFD"\n' + "".join(each))


def chosen(found):
    return [(one["kind"], one["table"]) if one["kind"] else one["reason"] for one in found["marks"]]


def test_of_different_kinds_the_section_listed_first_that_carries_a_mark_is_chosen(cli):
    text = "Mark,Size,Vu (k)\nA,W18x50,20\nB,W18x50,60\nC,W18x50,120"
    light = "tab", TAB | {"name": "Light", "rows": [3]}
    heavy = "tab", TAB | {"name": "Heavy"}
    angles = "clip", CLIP | {"name": "Angles", "cope": "none"}
    found = result(cli, text, config=config_of(light, angles, heavy))
    assert chosen(found) == [("tab", "Light"), ("clip", "Angles"), ("clip", "Angles")]
    assert [one["bolts"] for one in found["marks"]][:2] == [3, 9]
    assert chosen(result(cli, text, config=config_of(angles, heavy)))[0] == ("clip", "Angles")
    assert chosen(result(cli, text, config=config_of(heavy, angles)))[1] == ("tab", "Heavy")


def test_each_end_takes_its_cope_from_its_own_support(cli):
    text = (
        "Mark,Size,Left support,Left reaction,Right support,Right reaction\n"
        "A,W18x35,W18x50 girder,40,W14x90 flange,45\nB,W18x35,W14x90 web,45,W14x90 column,45\n"
        "C,W18x35,,40,W24x55,40\nD,W18x35,W24x56,40,W24x55,40\nE,W18x35,HSS8x8x1/2,9,W24x55,9"
    )
    config = config_of(("clip", CLIP))
    found = result(cli, text, "--report", "r.html", config=config)
    a, b, *others = found["marks"]
    section = {
        key: value for key, value in CLIP.items() if key not in ("name", "rows", "pitch", "bolts")
    }
    own = section | {"beam": "W18x35", "thickness": a["thickness"], "support": {"girder": "W18x50"}}
    bolts = CLIP["bolts"][0] | {"rows": a["rows"], "pitch": 3}
    solved = read_connection({"design": "LRFD", "bolts": bolts, "clip": own, "load": {"shear": 40}})
    assert (a["case"], a["support"], a["utilization"]) == (
        "left end",
        "W18x50 girder",
        pytest.approx(solved.dcr),
    )
    assert (b["support"], found["unread"]) == ("W14x90 web", [])
    for words, one in zip(("needs its girder", "'W24x56'", "be bolted"), others, strict=True):
        assert words in one["reason"]
    assert "needs a girder" in " ".join(cli("build", config).err.split())


def test_a_beam_on_a_girder_is_coped_where_the_config_has_a_standard_cope(cli):
    text = "Mark,Size,Vu,Support\nA,W16x26,20,W24x55\nB,W16x26,20,W14x90 flange"
    plain, coped = (
        ("tab", TAB | {"name": "Plain"}),
        ("tab", TAB | {"name": "Coped", "cope": "standard"}),
    )
    found = result(cli, text, config=config_of(plain, coped))
    assert (chosen(found), found["warnings"]) == ([("tab", "Coped"), ("tab", "Plain")], [])
    found = result(cli, text, config=config_of(plain))
    assert [mark["status"] for mark in found["marks"]] == ["not ok", "ok"]
    assert "runs into its girder's top flange" in found["marks"][0]["reason"]
    assert found["verdict"].startswith("NOT OK")


def test_a_shear_that_acts_either_way_is_tried_upward_on_a_bottom_cope(cli):
    config = config_of(
        (
            "clip",
            CLIP | {"rows": 4, "cope": {"bottom_depth": 2, "bottom_length": 4, "top_bolt": 3.25}},
        )
    )
    text = "Mark,Size,Vu,Cope\nA,W18x35,40,bottom\nB,W18x35,±40,bottom\nC,W18x35,40,both"
    down, either, both = result(cli, text, config=config)["marks"]
    assert either["utilization"] > down["utilization"]
    assert (either["limit_state"], "double cope" in both["reason"]) == ("web block shear", True)


def test_a_table_warns_where_its_support_might_be_punched():
    thin = TAB | {
        "rows": 2,
        "beam": "W12x19",
        "support": {"thickness": 0.2, "fu": 62, "both_faces": False},
    }
    with pytest.warns(tg.DesignWarning, match="wall of an HSS, some strengths are lower"):
        tg.build_tabs({"design": "LRFD", "tab": thin})
