"""What the tests of reading schedules share."""

import pytest

from tests.helpers import CONFIGS, as_json, toml, write

STANDARDS = CONFIGS / "standards.toml"
KN, KIP_IN = 1 / 4.4482216152605, 1000 / 25.4 / 4.4482216152605
COPE = {"depth": 1.5, "length": 4, "top_bolt": 3}
TAB = {
    "rows": [2, 3, 4, 5], "pitch": 3, "a": 3, "thickness": ["1/4", "3/8"], "steel": "A572-50",
    "lev": 1.25, "leh": 1.5, "beam": "W18x50", "cope": "none",
    "bolts": [{"grade": "A325-N", "diameter": "3/4"}],
}  # fmt: skip


def tabs(*sections, **keys):
    """A config of tabs. Each section is what differs from TAB."""
    given = {"design": "LRFD", "tab": [TAB | own for own in sections or [{}]]} | keys
    return write("tabs.toml", "".join(f"{key} = {toml(item)}\n" for key, item in given.items()))


def with_schedule(**keys):
    return write("c.toml", f"schedule = {toml(keys)}\n{STANDARDS.read_text()}")


def run(cli, text, *flags, config=STANDARDS):
    path = write("s.csv", text) if isinstance(text, str) else text
    return cli("select", config, path, *flags, "--json")


def result(cli, text, *flags, config=STANDARDS):
    done = run(cli, text, *flags, config=config)
    assert done.status < 2, done.err
    return as_json(done)


def worst(done):
    """The sizes of px, py and m of each mark's load that governs."""
    assert done.status < 2, done.err
    found = as_json(done)
    cases = {mark["mark"]: mark["case"] for mark in found["marks"]}
    return {
        load["mark"]: pytest.approx([abs(load[key]) for key in ("px", "py", "m")])
        for load in found["loads"]
        if load["case"] == cases[load["mark"]]
    }


def confirmed(cli, text, *flags, config=STANDARDS):
    """Saves the proposed layout, and runs under it."""
    run(cli, text, *flags, "--save-layout", "layout.toml", config=config)
    return run(cli, text, *flags, "--layout", "layout.toml", config=config)
