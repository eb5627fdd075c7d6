"""Imports run down only, and nothing outside a folder of kinds asks which kind it has."""

import re

import pytest

from tests.helpers import ROOT

FLOORS = {"model", "aisc", "solvers", "files", "inputs"}
MAY_IMPORT = {
    "model": set(),
    "aisc": {"model"},
    "solvers": {"model"},
    "files": {"model"},
    "inputs": {"model", "aisc", "files"},
    "tables": FLOORS,
    "connection": FLOORS,
    "schedule": FLOORS | {"tables"},
    "audit": FLOORS | {"tables"},
}
IMPORT = re.compile(r"from tablegen(?:\.| import )(?!__version__)(\w+)")


def sources(room):
    paths = (ROOT / "tablegen" / room).rglob("*.py")
    return {path.relative_to(ROOT / "tablegen"): path.read_text(encoding="utf-8") for path in paths}


@pytest.mark.parametrize("room", MAY_IMPORT)
def test_a_room_imports_only_those_below_it(room):
    source = "".join(sources(room).values())
    assert set(IMPORT.findall(source)) - {room} <= MAY_IMPORT[room]
    assert room not in ("model", "aisc", "solvers") or "import pandas" not in source


def test_only_what_is_made_for_one_kind_of_table_names_it():
    naming = {
        path.as_posix()
        for path, source in sources("").items()
        if re.search(r"tables\.kinds\.(?!kind\b)\w+ import", source) and "kinds" not in path.parts
    }
    assert naming <= {"tables/frames.py", "schedule/candidates.py"}
