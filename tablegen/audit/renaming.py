"""Finds the tables that a revision has given another name."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from typing import TypeAlias

from tablegen.audit.cells import Subject
from tablegen.audit.inputs import values_of
from tablegen.tables.kind import Kind
from tablegen.tables.kinds import KINDS

Tables: TypeAlias = Mapping[tuple[str, Kind], Sequence[Subject]]

STRENGTH_FIELDS = "design", "electrode", "beam_sizes"  # with the packed ones: they shape nothing


def new_names(old: Tables, new: Tables) -> dict[str, str]:
    """Maps each old table that was renamed to its new name.

    Tables are normally matched by name. A table counts as renamed if its geometry now appears only
    under another name. That happens to an unnamed table when the one above it is deleted.
    """
    before, after = _geometries(old), _geometries(new)
    in_old, in_new = Counter(before.values()), Counter(after.values())
    name_of = {geometry: name for name, geometry in after.items()}
    moved = {
        name: name_of[geometry]
        for name, geometry in before.items()
        if in_old[geometry] == in_new[geometry] == 1 and name_of[geometry] != name
    }
    # A table that keeps a name of its own is itself, whatever else now has its geometry.
    moved = {a: b for a, b in moved.items() if _may_move(a, after) and _may_move(b, before)}
    displaced = (name for name in moved.values() if name in before and name not in moved)
    return moved | {name: f"the former {name}" for name in displaced}


def _may_move(name: str, others: Mapping[str, Hashable]) -> bool:
    """Whether a table may have been renamed: its name is gone, or is a default such as "Weld 2"."""
    word, _, number = name.rpartition(" ")
    return name not in others or (word.lower() in (kind.key for kind in KINDS) and number.isdigit())


def _geometries(tables: Tables) -> dict[str, Hashable]:
    geometries: dict[str, Hashable] = {}
    for (name, kind), subjects in tables.items():
        left_out = (*STRENGTH_FIELDS, *kind.reading.unpacked)
        fields = values_of(subjects).items()
        geometries[name] = (
            kind,
            frozenset((k, frozenset(v)) for k, v in fields if k not in left_out),
        )
    return geometries
