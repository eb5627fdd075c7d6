"""Imports run down only, in no circle, and nothing outside a kind's folder asks for that kind."""

import ast
from graphlib import TopologicalSorter

import pytest

from tests.helpers import ROOT

FLOORS = {"model", "aisc", "solvers", "files", "rating", "inputs", "beam_ends"}
MAY_IMPORT = {
    "model": set(),
    "aisc": {"model"},
    "solvers": {"model"},
    "files": {"model"},
    "rating": {"model", "aisc", "solvers"},
    "inputs": {"model", "aisc", "files", "rating"},
    "beam_ends": FLOORS - {"beam_ends"},
    "tables": FLOORS,
    "connection": FLOORS,
    "schedule": FLOORS | {"tables", "connection"},
    "audit": FLOORS | {"tables"},
    "web": {"model", "files", "inputs", "tables", "connection", "aisc", "audit", "schedule"},
}
SOURCES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): (
        path.read_text(encoding="utf-8")
    )
    for path in (ROOT / "tablegen").rglob("*.py")
}


def imported(source):
    """Our own modules, also where they are imported late or for their types alone."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.ImportFrom) and node.module in SOURCES:
            inner = (f"{node.module}.{name.name}" for name in node.names)
            yield from (name if name in SOURCES else node.module for name in inner)
        elif isinstance(node, ast.Import):
            yield from (name.name for name in node.names if name.name in SOURCES)


IMPORTS = {module: set(imported(source)) for module, source in SOURCES.items()}


def room_of(module):
    return [*module.split("."), ""][1]


@pytest.mark.parametrize("room", MAY_IMPORT)
def test_a_room_imports_only_those_below_it(room):
    own = [module for module in SOURCES if room_of(module) == room]
    rooms = {room_of(other) for module in own for other in IMPORTS[module]}
    assert rooms - {room} <= MAY_IMPORT[room]
    if room in ("model", "aisc", "solvers", "rating"):
        assert not any("import pandas" in SOURCES[module] for module in own)


def test_no_files_import_each_other_in_a_circle():
    assert set(TopologicalSorter(IMPORTS).static_order()) == set(SOURCES)


def test_only_what_is_made_for_one_kind_names_it():
    naming = {
        module
        for module, others in IMPORTS.items()
        if ".kinds" not in module and any(".kinds." in other for other in others)
    }
    assert naming == {"tablegen.tables.frames"}


def test_only_its_own_folder_names_a_kind_of_beam_end():
    folders = {
        module.split(".")[2]
        for module in SOURCES
        if module.count(".") == 3 and room_of(module) == "beam_ends"
    }
    for folder in folders:
        own = f"tablegen.beam_ends.{folder}"
        naming = {
            module
            for module, others in IMPORTS.items()
            if any(other.startswith(own) for other in others)
        }
        assert {module for module in naming if not module.startswith(own)} == {
            "tablegen.beam_ends.kinds"
        }
    assert "tabs" in folders


def test_only_the_command_changes_a_warning_filter():
    changing = ("catch_warnings", "simplefilter", "filterwarnings", "rc_context")
    found = {module for module, source in SOURCES.items() if any(c in source for c in changing)}
    assert found == {"tablegen.cli.main"}
