"""One check of the loads' basis serves `solve` and `select`."""

import pytest

from tests.helpers import as_json, connection_file, write
from tests.inputs.schedules.selecting import run, tabs

BOLTS = {"rows": 4, "pitch": 3, "grade": "A325-N", "diameter": 0.75}


@pytest.mark.parametrize(
    ("cases", "said"),
    [
        ({"D+L": 30}, "no load factor over 1"),
        ({"LC2: 1.0D + 0.75L + 0.6W": 30}, "has the factors of ASD"),
        ({"Dead + Live": 30, "1.4D": 20}, "no load factor over 1"),
        ({"Gravity D+L": 30}, "no load factor over 1"),
        ({"1.2D": 10, "1.6L": 30}, "each checked alone"),
        ({"1.4D": 10, "1.2D+1.6L": 30, "1.0W": 5}, ""),
        ({"Floor Live": 30}, "no load factor over 1"),
        ({"Dead": 10, "Floor Live": 30}, "each checked alone"),
        ({"D": 10, "L": 30}, "each checked alone"),
        ({"ASD D+L": 30}, "marks service loads"),
        ({"D+L": 20, "1.2D+1.6L": 28}, ""),
        ({"1,35G + 1,5Q": 30}, ""),
        ({"0.9D+1.0W": 30}, ""),
        ({"D+L factored": 30}, ""),
        ({"Gravity": 30, "Wind": 20}, ""),
        (dict.fromkeys("ABCDE", 30), ""),
    ],
)
def test_the_names_of_cases(cli, cases, said):
    rows = "".join(f'\nB1,"{case}",{1.5 * shear},2' for case, shear in cases.items())
    typed = [{"case": case, "shear": 1.5 * shear, "ex": 2} for case, shear in cases.items()]
    selected = run(cli, f"Mark,Case,V,ex{rows}")
    for load in typed, {"file": "s.csv"}:
        solved = cli("solve", connection_file(bolts=BOLTS, load=load), "--json")
        for done in selected, solved:
            assert (done.status == 2) == ("service" in said)
            words = [done.err] if done.status == 2 else as_json(done)["warnings"]
            assert [said in " ".join(text.split()) for text in words] == [True] * bool(said)


def test_d_plus_l_is_as_it_should_be_on_asd_strengths(cli):
    load = {"case": "D+L", "shear": 20, "ex": 2}
    assert cli("solve", connection_file(design="ASD", bolts=BOLTS, load=load)).err == ""


@pytest.mark.parametrize(
    ("row", "warns"),
    [("W18x35,60", True), ("W18x35,5", False), ("W460x52,60", False), ("W18x35,60 kN", False)],
)
def test_a_bare_force_is_a_guess_where_the_sheet_shows_the_other_system(cli, row, warns):
    sizes = {"pitch": 75, "a": 75, "thickness": 8, "lev": 35, "leh": 40}
    config = tabs(sizes | {"bolts": [{"grade": "A325-N", "diameter": "M20"}]}, units="mm")
    text = f"Mark,Size,Vu\nB1,{row}"
    warnings = as_json(run(cli, text, config=config))["warnings"]
    assert ["If it is in kips" in text for text in warnings] == [True] * warns
    assert run(cli, write("s.csv", text), "--column", "shear=Vu (kN)", config=config).err == ""


def test_a_heading_that_names_kinds_of_load(cli):
    done = run(cli, "Mark,D+L Reaction,ex\nB1,30,2", "--column", "shear=D+L Reaction")
    assert "'D+L Reaction' has no load factor" in as_json(done)["warnings"][0]
