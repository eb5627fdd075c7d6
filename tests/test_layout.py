"""Imports run against the flow of data."""

import re

import pytest

from tests.helpers import ROOT

MAY_IMPORT = {
    "model": set(),
    "aisc": {"model"},
    "solvers": {"model"},
    "readers": {"model", "aisc"},
    "tables": {"model", "aisc", "solvers", "readers"},
    "connection": {"model", "aisc", "solvers", "readers"},
    "writers": {"model", "aisc", "solvers", "readers", "tables", "connection"},
}


@pytest.mark.parametrize("room", MAY_IMPORT)
def test_a_room_imports_only_those_before_it(room):
    source = "".join(
        path.read_text(encoding="utf-8") for path in (ROOT / "tablegen" / room).rglob("*.py")
    )
    assert set(re.findall(r"from tablegen\.(\w+)", source)) - {room} <= MAY_IMPORT[room]
    assert room == "tables" or "import pandas" not in source
