"""`diff`: two builds against each other, cell by cell, matched by what each cell is."""

import gc
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from tablegen.audit.cells import NO_STATE, Cells, Subject
from tablegen.audit.findings import as_records
from tablegen.audit.matching import of_figures, of_series, positions
from tablegen.audit.reading import read_build
from tablegen.audit.revisions import Revisions
from tablegen.files.row_groups import combined
from tablegen.files.sheet import Codes
from tablegen.model.numbers import Array
from tablegen.tables.table import Record
from tablegen.tables.verdicts import percent_off


class Difference:
    """What differs between two builds.

    `added` and `removed` hold rows. `changed` holds the old rows and the new ones, worst first.
    """

    def __init__(self, old: Path, new: Path, tolerance: float) -> None:
        self.paths, self.tolerance = (old, new), tolerance
        self.old, self.new = self.sides = _compacted(old), _compacted(new)
        pairs, (self.removed, self.added) = _match(self.sides)
        change = self.change(*pairs)
        states = [
            _states(side, self.new.states)[rows]
            for side, rows in zip(self.sides, pairs, strict=True)
        ]
        renamed = (states[0] != states[1]) & (np.minimum(*states) != NO_STATE)
        worst = np.flatnonzero((np.abs(change) > tolerance) | renamed)
        worst = worst[np.argsort(-np.abs(change[worst]), kind="stable")]
        self.changed = (pairs[0][worst], pairs[1][worst])
        self.same = len(change) - len(worst)
        both = set(self.old.edits) & set(self.new.edits)
        self.edits = [remark for remark in self.remarks("edits") if remark[1:] not in both]

    @cached_property
    def revisions(self) -> Revisions:
        return Revisions(self.old, self.new, self.tolerance)

    def change(self, old: Codes, new: Codes) -> Array:
        """Gives each pair's change as a share of its old value."""
        before = self.old.column("value")[old]
        after = self.new.column("value")[new]
        return percent_off(after, before) / 100

    def remarks(self, name: str) -> list[tuple[str, str, str]]:
        """Gives (file, place, reason) for each of the "edits" or the "skipped" values of both
        files.
        """
        sides = zip(self.paths, self.sides, strict=True)
        return [(str(path), at, why) for path, side in sides for at, why in getattr(side, name)]

    @property
    def counts(self) -> dict[str, int]:
        return {
            "same": self.same,
            "changed": len(self.changed[0]),
            "added": len(self.added),
            "removed": len(self.removed),
        }

    def __bool__(self) -> bool:
        return sum(self.counts.values()) > self.same or bool(self.edits)

    def records(self, status: str, most: int | None = None) -> Iterator[Record]:
        """Describes the cells that are "changed", "added" or "removed"."""
        none = np.empty(0, int)
        rows = {
            "changed": self.changed,
            "added": (none, self.added),
            "removed": (self.removed, none),
        }[status]
        old, new = (
            _values(side, side_rows[:most])
            for side, side_rows in zip(self.sides, rows, strict=True)
        )
        named, named_rows = (self.old, rows[0]) if status == "removed" else (self.new, rows[1])
        for i, row in enumerate(named_rows[:most].tolist()):
            before, after = (side[i] if side else (None, None, None) for side in (old, new))
            series = named.series_of(row)
            yield {
                "status": status, "table": series.table,
                "quantity": series.subject.meaning.quantity, **named.described(row),
                "old": before[0], "new": after[0], "old_place": before[1], "new_place": after[1],
                "old_limit_state": before[2], "new_limit_state": after[2],
            }  # fmt: skip

    def as_json(self) -> dict[str, Any]:
        cells = [
            cell for status in ("changed", "added", "removed") for cell in self.records(status)
        ]
        return self.counts | {
            "revisions": self.revisions.as_json(),
            "cells": cells,
            "edits": len(self.edits),
            "edited": as_records(self.edits),
            "skipped_rows": as_records(self.remarks("skipped")),
        }


def _compacted(path: Path) -> Cells:
    """Reads a build and frees its pieces, so that two large files fit in memory."""
    cells = read_build(path)
    gc.collect()  # the command collects seldom, and a sheet is held by cycles
    _ = cells.frame
    return cells


def _values(side: Cells, rows: Codes) -> list[tuple[Any, Any, Any]]:
    values = side.column("value")[rows].tolist()
    return list(zip(values, side.places(rows), side.state_names(rows), strict=True))


def _states(side: Cells, known: list[str]) -> Codes:
    codes = [known.index(name) if name in known else len(known) for name in side.states]
    return np.array([*codes, NO_STATE], np.int16).take(side.column("state"))


def _compared(side: Cells, other: Cells) -> Codes:
    """Gives a file's rows, without any quantity that the other file's format cannot hold."""
    quantities = {series.subject.meaning.quantity for series in other.series}
    held = {series.subject.key for series in other.series}
    replaced = {
        series.subject.key_of(series.subject.quantity.instead_of) for series in other.series
    }

    def is_compared(about: Subject) -> bool:
        if about.key in other.withheld:
            return False
        if about.key in held:
            return True
        instead_of = about.key_of(about.quantity.instead_of)
        if about.key in replaced or (about.quantity.instead_of and instead_of in held):
            return False
        return about.quantity.everywhere or about.meaning.quantity in quantities

    kept = side.of_each(is_compared(series.subject) for series in side.series)
    return np.flatnonzero(kept).astype(np.int32)


def _match(sides: tuple[Cells, Cells]) -> tuple[tuple[Codes, Codes], list[Codes]]:
    """The rows that pair up, and those of each file that are left."""
    left = [_compared(side, other) for side, other in (sides, sides[::-1])]
    identity = combined(
        [of_series(sides, lambda series, _: series.subject.key), of_figures(sides, "down")]
    )
    identity = combined([identity, of_figures(sides, "angle")])
    # A table's name tells equal cells of two tables apart, but renaming a table changes nothing.
    by_name = combined([identity, of_series(sides, lambda series, _: series.table)])
    split, old_rows, new_rows = len(sides[0].frame), [], []
    for keys in by_name, identity:
        matches = positions(keys[:split][left[0]], keys[split:][left[1]])
        paired = matches[matches >= 0]
        old_rows.append(left[0][paired])
        new_rows.append(left[1][matches >= 0])
        left = [np.delete(left[0], paired), left[1][matches < 0]]
    left = [side.in_file_order(rows) for side, rows in zip(sides, left, strict=True)]
    return (np.concatenate(old_rows), np.concatenate(new_rows)), left
