"""`diff`: two builds against each other, cell by cell, matched by what each cell is."""

from collections import defaultdict
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any

from tablegen.audit.cells import Entry
from tablegen.model.pattern import figures

CSV_ONLY = {"case_1", "case_2"}


@dataclass(frozen=True)
class Difference:
    same: int
    changed: list[tuple[Entry, Entry]]  # worst first
    added: list[Entry]
    removed: list[Entry]

    def __bool__(self) -> bool:
        return bool(self.changed or self.added or self.removed)


def change(old: Entry, new: Entry) -> float:
    """Relative to the old value."""
    return (new.value - old.value) / (abs(old.value) or abs(new.value) or 1)


def _identity(entry: Entry) -> Hashable:
    ex, angle = (None if value is None else figures(value) for value in (entry.ex, entry.angle))
    return entry.subject.key, entry.quantity, ex, angle


def _pair(
    old: list[Entry], new: list[Entry], key: Callable[[Entry], Any]
) -> tuple[list[tuple[Entry, Entry]], list[Entry], list[Entry]]:
    """The pairs with equal keys, and what is left of each list."""
    waiting: dict[Any, list[Entry]] = defaultdict(list)
    for entry in old:
        waiting[key(entry)].append(entry)
    pairs, unmatched = [], []
    for entry in new:
        if twins := waiting.get(key(entry)):
            pairs.append((twins.pop(0), entry))
        else:
            unmatched.append(entry)
    return pairs, [entry for twins in waiting.values() for entry in twins], unmatched


def diff(old: list[Entry], new: list[Entry], tolerance: float) -> Difference:
    if not all(any(entry.quantity in CSV_ONLY for entry in side) for side in (old, new)):
        old, new = (
            [entry for entry in side if entry.quantity not in CSV_ONLY] for side in (old, new)
        )
    # A table's name tells equal cells of two tables apart, but renaming a table changes nothing.
    named, old, new = _pair(old, new, lambda entry: (entry.table, _identity(entry)))
    renamed, removed, added = _pair(old, new, _identity)
    changed = [pair for pair in named + renamed if abs(change(*pair)) > tolerance]
    changed.sort(key=lambda pair: -abs(change(*pair)))
    return Difference(len(named) + len(renamed) - len(changed), changed, added, removed)
