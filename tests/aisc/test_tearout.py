"""Tearout by each rule. The shear tab is Design Example II.A-17A, with a web of our own."""

import math
import tomllib
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tablegen as tg
from tablegen.connection.file import read_connection
from tablegen.model.load import table_load
from tests.helpers import CONNECTIONS, PEAK, as_json, engines, looked_up, one_table

pytestmark = pytest.mark.filterwarnings("ignore::tablegen.DesignWarning")
TAB = tomllib.loads((CONNECTIONS / "shear-tab.toml").read_text())
BOLT = {key: TAB["bolts"][key] for key in ("grade", "diameter", "tearout", "ply")}


def capacity(ex, angle, **bolts):
    return (
        1
        / read_connection(
            TAB | {"bolts": TAB["bolts"] | bolts, "load": {"p": 1, "ex": ex, "angle": angle}}
        ).dcr
    )


@pytest.mark.parametrize(
    ("rule", "ex", "angle", "expected"),
    [
        ("least", 1.5, 0, 43.885),
        ("average", 1.5, 0, 58.695),
        ("along-force", 1.5, 0, 55.8656),
        ("along-force", 6, 0, 29.3662),
        ("along-force", 12, 0, 14.8960),
        ("along-force", 3, 30, 49.9763),
    ],
)
def test_the_shear_tab_alone_and_in_a_table(rule, ex, angle, expected):
    keys = {"lines": 1, "ex": ex, "angle": angle, "orientation": "right-inward", "design": "LRFD"}
    cell = tg.build(one_table(**keys, bolts=BOLT | {"tearout": rule})).iloc[0]
    assert [capacity(ex, angle, tearout=rule), cell.strength] == pytest.approx(
        [expected] * 2, abs=5e-4
    )
    assert cell.strength == pytest.approx(cell.C * cell.bolt_strength)


@pytest.mark.parametrize("edges", [{"top": 1, "bottom": 1.25}, {"top": 1.25, "bottom": 1}])
def test_average_pushes_a_ply_with_no_side_toward_its_nearer_edge(edges):
    shear = 0.75 * 54 * np.pi * 0.75**2 / 4
    torn = 0.75 * 1.2 * (1 - 13 / 32) * 0.25 * 65
    ply = {"thickness": 0.25, "fu": 65, "edges": edges}
    found = capacity(0, 0, tearout="average", ply=ply)
    assert found == pytest.approx(PEAK * (3 * shear + torn))


def test_average_is_for_a_line_loaded_along_itself():
    for keys, angle in ({}, 15), ({"lines": 2, "gage": 3}, 0):
        with pytest.raises(tg.InputError, match="one line of bolts loaded along the line"):
            capacity(3, angle, tearout="average", **keys)


@settings(max_examples=40)
@given(st.integers(0, 10**6), st.sampled_from(["ic", "elastic"]), st.sampled_from([None, "loaded"]))
def test_the_sweep_is_the_least_of_single_solutions_and_never_below_least(seed, method, side):
    random = np.random.default_rng(seed)
    xy = (
        np.array(np.divmod(random.choice(12, 5, replace=False), 3)).T * 2.35
        + random.uniform(0, 0.3, (5, 2))
    ).tolist()
    ex, angle, top, left = random.uniform((0, -180, 1, 1), (9, 180, 1.6, 1.6)).tolist()
    ply = {"thickness": 0.2, "fu": 58, "edges": {"top": top, "left": left}, "side": side}
    bolts = [
        BOLT | {"ply": ply},
        BOLT | {"ply": ply, "tearout": "least"},
        BOLT | {"ply": ply | {"thickness": 3}},
    ]
    table = {"xy": xy, "ex": ex, "angle": angle, "method": method, "bolts": bolts}
    along, least, thick = (frame := tg.build({"design": "ASD", "table": table})).strength
    group, bolt, each = tg.BoltGroup(xy), tg.Bolt(**BOLT | {"ply": tg.Ply(**ply)}), []
    for e, a in product((ex, -ex), (angle, -angle)):
        load = table_load(e, a, centroid=group.centroid)
        each.append(
            tg.coefficient(group, e, a, method)
            * tg.bolt_strength(bolt, "ASD", group, load, method).value
        )
    assert along == pytest.approx(min(each), rel=1e-6)
    assert along >= least * (1 - 1e-9)
    assert thick == pytest.approx(frame.C[0] * 27 * math.pi * 0.75**2 / 4)


def test_the_factors_of_j3_11():
    def bearing(**keys):
        bolt = tg.Bolt(
            grade="A325", diameter=1, slip="A", ply=[tg.Ply(1, 60), tg.Ply(0.5, 60)], **keys
        )
        return tg.bolt_strength(bolt, "ASD").checked["bearing"] / 15

    slots = [bearing(hole=f"long-slot{kind}") for kind in ("", "-transverse", "-parallel")]
    assert [bearing(), bearing(deformation_matters=False), *slots] == pytest.approx(
        [2.4, 3, 2, 2, 2.4]
    )


def test_each_bolt_is_listed_with_its_force_under_the_load(cli):
    (case,) = as_json(cli("solve", CONNECTIONS / "shear-tab.toml", "--json", "--report", "r.html"))[
        "cases"
    ]
    assert [(one["ply"], one["limit_state"]) for one in case["bolts"] if one["governs"]] == [
        ("plate", "tearout")
    ]
    for method in "ic", "elastic":
        assert np.sum(case[method]["applied_forces"], axis=0) == pytest.approx([0, -49.6], abs=1e-6)
    assert "scaled from the forces at capacity" in Path("r.html").read_text("utf-8")


@engines
def test_the_lookup_stays_on_the_safe_side(engine):
    keys = {"lines": 1, "ex": [1.5, 3, 6], "angle": [0, 30], "orientation": "right-inward"}
    path = tg.write(one_table(**keys, bolts=BOLT, design="LRFD"))[0]
    loads = [(3, 30), *np.random.default_rng(0).uniform((1.5, 0), (6, 30), (5, 2)).tolist()]
    hit, *others = looked_up(engine, path, [{"ex": ex, "angle": angle} for ex, angle in loads])
    assert hit["strength"] == pytest.approx(49.9763, abs=1e-4)
    for found, load in zip(others, loads[1:], strict=True):
        assert 0.95 * capacity(*load, tearout="least") < found["strength"] <= capacity(*load)


def test_a_load_out_of_the_plane_points_to_brackets():
    with pytest.raises(tg.InputError, match=r"\[bracket\] section, with `tension`"):
        read_connection(TAB | {"load": {"py": 1, "pz": 2}})
