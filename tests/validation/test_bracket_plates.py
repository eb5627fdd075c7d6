"""Bracket plates against Design Examples v16, and against a separate calculation."""

import tomllib

import pytest

from tests.helpers import ROOT, multiplies_out

DATA = ROOT / "tests" / "data"
ANSWERS = tomllib.loads((DATA / "bracket-plate-answers.toml").read_text())["case"]
EXAMPLES = tomllib.loads((DATA / "clips.toml").read_text())["bracket_plate"]
SYMBOLS = {"c": "C", "slenderness": "lam", "q": "Q", "z_net": "Z_net"}
FOR_EACH_PLATE = {"diagonal_force": "N_c", "diagonal_moment": "M_c"}
CHECKS = {
    "moment": ("flexural yielding", "section A-A"),
    "rupture_moment": ("flexural rupture", "section A-A"),
    "shear_yielding": ("shear yielding", "section A-A"),
    "shear_rupture": ("shear rupture", "section A-A"),
    "diagonal_shear": ("shear yielding", "section B-B"),
}


@pytest.mark.parametrize("case", ANSWERS, ids=lambda case: str(case["ratio"]))
def test_known_answers(case):
    found = multiplies_out(tomllib.loads(case["file"]))
    assert found["dcr"] == pytest.approx(
        case["ratio"], rel=0.003 * (case["governs"] == "weld"), abs=1e-4
    )
    assert found["bracket_plate"]["limit_state"].startswith(case["governs"][:4])


def file_of(example, design):
    given = dict(example["given"])
    file = {"design": design, "load": {"shear": example["load"][design == "ASD"]}}
    if bolts := dict(given.pop("bolts", {})):
        given["leh"] = bolts.pop("leh")
        file["bolts"] = {"grade": "A325-N", "pitch": 3, "diameter": bolts.pop("d"), **bolts}
    return file | {"bracket_plate": {"steel": "A572-50", "thickness": given.pop("t"), **given}}


@pytest.mark.parametrize("design", ["LRFD", "ASD"])
@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example["name"])
def test_design_examples(example, design):
    """They round the slenderness before they square it, which comes to 1.1%."""
    found, plates = multiplies_out(file_of(example, design)), example["given"].get("plates", 1)
    lines = {line["symbol"]: line["value"] for line in found["calculation"]}
    checks = {(one["name"], one["part"]): one for one in found["checks"]}
    ours = {name: lines.get(symbol) for name, symbol in SYMBOLS.items()}
    ours |= {name: plates * lines[symbol] for name, symbol in FOR_EACH_PLATE.items()}
    ours |= {
        name: plates * checks[key]["strength"] for name, key in CHECKS.items() if key in checks
    }
    ours["interaction"] = checks["buckling", "section B-B"]["ratio"]
    if "D" in lines:
        ours["least_sixteenths"] = lines["D"] * checks["weld rupture", "weld"]["ratio"]
    for name, both in example["published"].items():
        printed = both[design == "ASD"] if isinstance(both, list) else both
        assert ours[name] == pytest.approx(printed, rel=0.011), name
