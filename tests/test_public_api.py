"""Every release's public names and signatures still work, and nothing else becomes public.

tests/data/api has a file for each release, and `next.json` for what has been added since.
"""

import json

import pytest

import tablegen as tg
from tests.helpers import ROOT
from tests.public_api import parameters, public_api, returned, samples

KEPT = {
    path.stem: json.loads(path.read_text(encoding="utf-8"))
    for path in sorted((ROOT / "tests" / "data" / "api").glob("*.json"))
}
# None means "not said", and is rated as False was.
SAME_DEFAULTS = {"KEYWORD_ONLY end_loaded False": "KEYWORD_ONLY end_loaded None"}


def broken_calls(old, new):
    """Lists the parameters by which a call that suited `old` would fail, or change, with `new`."""
    new_by_name = {one.split()[1]: one for one in new}
    broken = []
    for place, parameter in enumerate(old):
        kind, name, *default = SAME_DEFAULTS.get(parameter, parameter).split(" ", 2)
        new_kind, _, *new_default = new_by_name.pop(name, "gone -").split(" ", 2)
        has_moved = kind.startswith("POSITIONAL") and new[place:] and new[place].split()[1] != name
        if new_kind != kind or has_moved or (default and default != new_default):
            broken.append(name)
    return broken + [name for name, one in new_by_name.items() if len(one.split(" ", 2)) < 3]


def test_each_way_to_break_a_call_is_seen():
    old = parameters(lambda a, b=1: 0)
    assert broken_calls(old, parameters(lambda a=0, b=1, c=2: 0)) == []
    assert broken_calls(old, parameters(lambda a, b=2: 0)) == ["b"]
    assert broken_calls(old, parameters(lambda a, c=0, b=1: 0)) == ["b"]
    assert broken_calls(old, parameters(lambda a, *, b=1: 0)) == ["b"]
    assert broken_calls(old, parameters(lambda a: 0)) == ["b"]
    assert broken_calls(old, parameters(lambda a, b=1, *, c: 0)) == ["c"]


@pytest.mark.parametrize("release", KEPT)
def test_a_releases_calls_errors_and_flags_still_work(release):
    kept, today = KEPT[release], public_api()
    for name, old in kept["calls"].items():
        assert broken_calls(old, today["calls"][name]) == [], name
    for part in "errors", "commands":
        for name, old in kept[part].items():
            assert set(old) <= set(today[part][name]), name


@pytest.mark.parametrize("release", KEPT)
def test_a_releases_members_still_work(release):
    instances = samples() | returned()
    for owner, members in KEPT[release]["members"].items():
        for name, old in members.items():
            member = getattr(instances[owner], name)
            if old == "value":
                assert isinstance(member, float) or not callable(member), (owner, name)
            else:
                assert broken_calls(old, parameters(member)) == [], (owner, name)


def test_nothing_is_public_that_is_not_meant_to_be_kept():
    def names(api):
        members = {f"{owner}.{name}" for owner, own in api["members"].items() for name in own}
        return {*api["calls"], *api["errors"], *members}

    assert names(public_api()) == set().union(*map(names, KEPT.values()))


def test_the_least_edge_is_both_a_number_and_a_method():
    """Table J3.4 gives a 3/4 in. bolt 1 in., and Table J3.5 adds 1/8 toward a short slot's end."""
    bolt = tg.Bolt(grade="A325-N", diameter="3/4", hole="short-slot-transverse", slots="horizontal")
    assert (bolt.least_edge, 2 * bolt.least_edge, json.dumps(bolt.least_edge)) == (
        1.125,
        2.25,
        "1.125",
    )
    hole = bolt.hole_shape()
    assert (bolt.least_edge(hole, (1, 0)), bolt.least_edge(hole, normal=(0, 1))) == (1.125, 1)
