"""The names that docs/python.md shows still work, as tests/data/api.json records them.

When that page gains a name, add it to that file.
"""

import json
import re

import tablegen as tg
from tests.helpers import ROOT
from tests.public_api import parameters, public_api, returned, samples

KEPT = json.loads((ROOT / "tests" / "data" / "api.json").read_text(encoding="utf-8"))


def broken_calls(old, new):
    """Lists the parameters by which a call that suited `old` would fail, or change, with `new`."""
    new_by_name = {one.split()[1]: one for one in new}
    broken = []
    for place, parameter in enumerate(old):
        kind, name, *default = parameter.split(" ", 2)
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


def test_the_documented_calls_errors_and_flags_still_work():
    kept, today = KEPT, public_api()
    for name, old in kept["calls"].items():
        assert broken_calls(old, today["calls"][name]) == [], name
    for part in "errors", "commands":
        for name, old in kept[part].items():
            assert set(old) <= set(today[part][name]), name


def test_the_documented_members_still_work():
    instances = samples() | returned()
    for owner, members in KEPT["members"].items():
        for name, old in members.items():
            member = getattr(instances[owner], name)
            if old == "value":
                assert isinstance(member, float) or not callable(member), (owner, name)
            else:
                assert broken_calls(old, parameters(member)) == [], (owner, name)


def test_only_what_the_docs_show_is_kept_and_all_that_is_exported_is_shown():
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    shown = set(re.findall(r"\w+", " ".join(re.findall(r"(?s)```.*?```|`[^`\n]+`", page))))
    exported = set(tg.__all__) - {"__version__"}
    assert exported == {*KEPT["calls"], *KEPT["errors"]} <= shown
    for owner, members in KEPT["members"].items():
        keys = {parameter.split()[1] for parameter in KEPT["calls"].get(owner, ())}
        assert members.keys() <= shown | keys, owner
