"""The worksheet "BoltGroup Spreadsheet Algorithm and Verification".

Its slips: the elastic x force has the wrong sign, which its symmetric group hides (see
test_traps.py), and its "Table 7-11" is 7-10 in the edition that it cites.
"""

import pytest

from tests.helpers import CONNECTIONS, as_json


def near(value, places=3):
    return pytest.approx(value, abs=0.51 * 10**-places)


def test_every_figure(cli):
    solved = cli("solve", CONNECTIONS / "two-loads.toml", "--json")
    found = as_json(solved)
    (case,) = found["cases"]
    load, ic, elastic = case["load"], case["ic"], case["elastic"]
    assert solved.status == 0
    assert found["group"]["centroid"] == near([0, 0])
    assert found["group"]["polar_moment"] == near(207)
    assert [load[key] for key in ("px", "p", "eccentricity", "ex", "angle")] == near(
        [-30, 115.911, 4.492, 4.651, 15]
    )
    assert [ic["c"], ic["dcr"], *ic["center"]] == near([6.957, 0.925, -3.396, 1.162])
    assert [ic["capacity"], elastic["capacity"]] == near([125.36, 95.75], 2)
    assert [case["worst_elastic_force"], elastic["dcr"], case["ic_over_elastic"]] == near(
        [21.813, 1.211, 1.309]
    )
    assert (case["table"]["number"], case["table"]["c"]) == ("7-10", near(6.977))


def test_it_fails_by_the_elastic_method(cli):
    assert cli("solve", CONNECTIONS / "two-loads.toml", "--method", "elastic").status == 1
