"""Shear tabs against Design Examples v16, and against a separate calculation of the same
procedure.
"""

import csv
import re
import tomllib

import pytest

from tests.helpers import DATA, multiplies_out, tab_file

ANSWERS = list(csv.DictReader((DATA / "tab-answers.csv").read_text().splitlines()))
EXAMPLES = tomllib.loads((DATA / "tabs.toml").read_text())["example"]
COPE = ("depth", "length", "top_bolt")
# Each published strength: the section of the calculation that has it, and its symbol.
WHERE = {
    "bolts": ("Bolts. Tearout: plies", "R_c"),
    "shear_yielding": ("Shear yielding: plate", "V_cy"),
    "shear_rupture": ("Shear rupture: plate", "V_cr"),
    "block_shear": ("Block shear: plate", "V_cb"),
    "flexure": ("Flexure: plate", "M_cy"),
    "flexural_rupture": ("Flexural rupture: plate", "M_cr"),
    "tension_yielding": ("Yielding interaction with axial force: plate", "N_cy"),
    "tension_rupture": ("Rupture interaction with axial force: plate", "N_cr"),
    "axial_block_l": ("Block shear interaction: plate", "N_cb"),
    "axial_block_u": ("Axial block shear: plate", "R_c"),
    "web_shear_yielding": ("Web shear yielding: beam", "R_c"),
    "web_block_shear": ("Web block shear: beam", "R_c"),
    "web_axial_block": ("Web axial block shear: beam", "R_c"),
    "beam_tension_rupture": ("Beam tension rupture", "R_c"),
    "cope_flexure": ("Cope flexure: beam", "R_c"),
}


@pytest.mark.parametrize("row", ANSWERS, ids=lambda row: f"{row['beam']}-{row['ratio']}")
def test_known_answers(row):
    cope = (
        row["cope"]
        if row["cope"] == "none"
        else dict(zip(COPE, row["cope"].split("|"), strict=True))
    )
    keys = {
        key: value
        for key, value in row.items()
        if key not in ("conventional", "ductile", "ratio", "governs")
    }
    found = multiplies_out(tab_file(**keys | {"cope": cope}))
    tab = found["tab"]
    assert tab["strength_ratio"] == pytest.approx(float(row["ratio"]), abs=1e-4)
    assert (tab["configuration"] == "conventional", tab["ductile"]) == (
        row["conventional"] == "yes",
        row["ductile"] == "yes",
    )
    assert found["overloaded"] == (float(row["ratio"]) > 1 or row["ductile"] == "no")
    checks = [one for one in found["checks"] if one["name"] != "ductility"]
    assert max(checks, key=lambda one: one["ratio"])["name"].startswith(row["governs"][:4])


def worked(example, design, **load):
    given = dict(example["given"])
    given |= {"thickness": given.pop("t"), "diameter": given.pop("d")}
    if "cope" in given:
        given["cope"] = dict(zip(COPE, given["cope"], strict=True))
    lines = multiplies_out(tab_file(design=design, **given, **load))["calculation"]
    return {
        (line["section"], re.sub(r"_?\d+$", "", line["symbol"])): line["value"] for line in lines
    }


@pytest.mark.parametrize("design", ["LRFD", "ASD"])
@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example["name"])
def test_design_examples(example, design):
    """They round to three figures at each of up to three steps, which can come to 0.7%."""
    lines = worked(example, design, shear=10, axial=10 * (example["name"] == "II.A-17B"))
    for name, both in example["published"].items():
        ours = lines[WHERE[name]] / (4 + 0.5 if name == "cope_flexure" else 1)  # as a reaction
        assert ours == pytest.approx(both[design == "ASD"], rel=0.007), name


def test_2a17b_interactions():
    lines = worked(EXAMPLES[1], "LRFD", shear=75, axial=60)
    (p, m, v), (p_r, m_r, v_r) = (
        [lines[f"{kind} interaction with axial force: plate", symbol] for symbol in "pmv"]
        for kind in ("Yielding", "Rupture")
    )
    assert [(p / 2 + m) ** 2 + v**2, (p_r + 8 * m_r / 9) ** 2 + v_r**2] == pytest.approx(
        [0.181, 0.500], abs=2e-3
    )


def test_2a19a_bolts_and_ductility():
    lines = worked(EXAMPLES[3], "LRFD", shear=36)
    assert lines["Bolts. Bolt shear", "R_c"] == pytest.approx(41.7, rel=0.007)
    assert lines["Ductility: plate", "t_max"] == pytest.approx(0.575, rel=0.007)
