"""Framing angles and copes against Design Examples v16, and against a separate calculation."""

import tomllib

import pytest

from tests.helpers import DATA, clip_file, multiplies_out, tab_file

ANSWERS = tomllib.loads((DATA / "clip-answers.toml").read_text())["case"]
PUBLISHED = tomllib.loads((DATA / "clips.toml").read_text())
# The name of the check whose strength is each published figure.
CHECKS = {
    "bolts_web": "bolts in the web", "bolts_support": "bolts in the support",
    "weld_web": "weld to the web", "weld_support": "weld to the support",
    "block_web_leg": "block shear of the web leg",
    "block_support_leg": "block shear of the support leg",
    "bolts_web_pulled": "bolts in the web, with the pull", "axial_block_u": "axial block shear",
    "web_axial_block": "web axial block shear", "leg_moment": "flexure of the support leg",
    "leg_rupture_moment": "flexural rupture of the support leg", "cope_moment": "cope flexure",
}  # fmt: skip
# And the section and the symbol of each that is only a line of the calculation.
LINES = {
    "axial_block_l": ("Block shear interaction", "N_cb"), "cope_cb": ("Cope", "C_b"),
    "cope_ltb": ("Cope", "M_b"), "least_web": ("Weld to the web", "t_min"),
    "least_support": ("Weld to the support", "t_min"),
    "support_bearing": ("Bearing and tearout: support", "r_s"),
}  # fmt: skip


@pytest.mark.parametrize("case", ANSWERS, ids=lambda case: str(case["ratio"]))
def test_known_answers(case):
    found = multiplies_out(tomllib.loads(case["file"]))
    (governs,) = (one["name"] for one in found["checks"] if one["governs"])
    tolerance = {"rel": 0.003} if "weld" in governs else {"abs": 1e-4}
    assert found["dcr"] == pytest.approx(case["ratio"], **tolerance)
    assert set(case["governs"].split()) <= set(governs.split())
    assert all("bends the support" in text for text in found["warnings"])


def worked(example, design):
    """Rates an example. What a table assumes is had by moving the dimension it stands for."""
    given, side = dict(example["given"]), design == "ASD"
    given |= {"thickness": given.pop("t"), "bolt": {"diameter": given.pop("d", 0.75)}}
    if given.pop("underrun", None) == 0:
        given["setback"] = 0.25
    if e := given.pop("table_e", None):
        leg = given["support_leg"]
        if "a" in leg:
            given["support_leg"] = {"width": leg["width"] + 0.6, "a": e - 0.3 / 2}  # a W18x35's web
        else:
            given["beam"] = {"d": 16.3, "bf": 7.07, "tf": 0.63, "tw": 0.5, "T": 13.625}
    if held := given.get("support"):
        far = example.get("far")
        other = {"far": far | {"shear": far["shear"][side]}} if far else {"both_faces": False}
        given["support"] = held | {"fu": 65} | other
    loads = {key: example[key][side] for key in ("shear", "axial") if key in example}
    return multiplies_out(clip_file(design, **{"rows": None} | given | loads))


def ours(found, name, given):
    def line(section, symbol):
        own = (one for one in found["calculation"] if one["section"].startswith(section))
        return next(one["value"] for one in own if one["symbol"].rstrip("0123456789") == symbol)

    checks = {one["name"]: one for one in found["checks"]}
    shear = checks["shear yielding"]["demand"]
    if name in LINES:
        return line(*LINES[name])
    if name == "shared_bolt_force":
        far = line(*LINES["support_bearing"]) - line("Bearing and tearout: support", "r_sh")
        return shear / (2 * given["rows"]) + far
    if name in ("governs", "cope_flexure"):  # as a reaction
        return shear / (found["dcr"] if name == "governs" else checks["cope flexure"]["ratio"])
    return checks[CHECKS.get(name, name.replace("_", " "))]["strength"]


def differences(example, design):
    """Gives each published figure's difference from ours, over itself."""
    found, given, each = worked(example, design), example["given"], {}
    for name, both in example["published"].items():
        own = found
        if "table_e" in given and name not in ("bolts_support", "weld_support", "governs"):
            real = {key: value for key, value in given.items() if key != "table_e"}
            own = worked(example | {"given": real}, design)
        printed = both[design == "ASD"] if isinstance(both, list) else both
        each[name] = ours(own, name, given) / printed - 1
    return each


@pytest.mark.parametrize("design", ["LRFD", "ASD"])
@pytest.mark.parametrize("example", PUBLISHED["clip"], ids=lambda example: example["name"])
def test_design_examples(example, design):
    """They round to three figures at each of up to four steps, which can come to 1.1%."""
    found = differences(example, design)
    assert found == pytest.approx(dict.fromkeys(example["published"], 0), abs=0.011)


@pytest.mark.parametrize(("girder", "beam", "setback", "length"), PUBLISHED["tables"]["copes"])
def test_the_standard_copes_length(girder, beam, setback, length):
    file = clip_file(
        rows=3, beam=beam, setback=setback, cope="standard", support={"girder": girder}
    )
    assert multiplies_out(file)["clip"]["cope"]["length"] == length


@pytest.mark.parametrize(("beam", "depth", "S", "Z"), PUBLISHED["tables"]["tees"])
def test_the_tees_of_table_9_2(beam, depth, S, Z):
    cope = {"depth": depth, "length": 4, "top_bolt": depth + 1.5}
    lines = multiplies_out(clip_file(rows=2, beam=beam, cope=cope))["calculation"]
    found = {line["symbol"]: line["value"] for line in lines}
    assert [found["S_net"], found["Z_net"]] == pytest.approx([S, Z], rel=0.011)


def strength(found, name):
    return next(one["strength"] for one in found["checks"] if one["name"] == name)


@pytest.mark.parametrize(("design", "printed"), [("LRFD", 42.4), ("ASD", 28.3)])
def test_2a19b_fails_at_its_columns_web(design, printed):
    tab = {"a": 9.75, "setback": 7.75, "thickness": 0.75, "lev": 1.5, "leh": 2, "beam": "W18x60"}
    column = {"column": "W14x90", "face": "web", "both_faces": False}
    file = tab_file(design, shear=75, axial=60, lines=2, rows=5, diameter=1, support=column, **tab)
    found = multiplies_out(file)
    assert strength(found, "yield line") == pytest.approx(printed, rel=0.004)
    assert found["overloaded"]


@pytest.mark.parametrize(("design", "printed"), [("LRFD", 235), ("ASD", 156)])
def test_k6_punching(design, printed):
    """A plate 8-1/2 in. deep, on a wall of 3/8 in."""
    found = multiplies_out(tab_file(design, rows=3, support={"hss": "HSS6x6x3/8"}))
    assert strength(found, "punching") == pytest.approx(printed, rel=0.004)
