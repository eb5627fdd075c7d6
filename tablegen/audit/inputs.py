"""The inputs of one table in two builds: which changed, and which old value became which new one.

They are read from what each cell says of itself, so a CSV and a workbook of any format serve.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from tablegen.audit.cells import Subject
from tablegen.model.errors import InputError
from tablegen.model.numbers import six_figures
from tablegen.tables.kind import Reading
from tablegen.tables.table import Record

KEYS = {"bolt": "bolts"}  # a config's key, where the column has another name
SIZES = {"bolt": "bolts.diameter", "tab": "a"}  # the key that tells those of a list apart
PLACES = ("rows", "count", "k", "beam", "mark")  # a new value of these is a new column or row


class Change(NamedTuple):
    """One input that differs. A swept one has lists, and one that is not given is None."""

    key: str
    old: Any
    new: Any
    row: str = ""  # the mark of the one line that it is in

    def as_json(self) -> Record:
        return {name: value for name, value in self._asdict().items() if name != "row" or value}


def rounded(value: Any) -> Any:
    """Gives a number to the six figures that every format holds, and a text as it is."""
    if value is None or isinstance(value, str | bool):
        return value
    number = float(six_figures(value))
    return int(number) if number.is_integer() else number


def fields_of(subject: Subject) -> Record:
    fields = subject.kind.reading.matched_by(subject.meaning.fields)
    return {name: rounded(value) for name, value in fields.items()}


class Inputs:
    """The values that each field has in the old table, and in the new."""

    def __init__(self, reading: Reading, old: Sequence[Subject], new: Sequence[Subject]) -> None:
        self.reading = reading
        self.old, self.new = values_of(old), values_of(new)
        self.names = [name for name in reading.fields if name in self.old or name in self.new]
        self.replaced = {name: self._replacements(name) for name in self.names}
        self.rows = (
            (_by_row(reading, old), _by_row(reading, new)) if reading.changes_by_row else None
        )
        self.names_of_c = values_of(
            side for side in (*old, *new) if not side.quantity.is_a_strength
        )

    def _replacements(self, name: str) -> dict[Any, Any]:
        """Pairs each old value that is gone with the new value that clearly replaced it.

        A replacement has the same size, such as a bolt of the same diameter. Or else it is at the
        same position, in a list of the same length. Anything else stays unpaired, since a wrong
        pair could show a fall as a rise.
        """
        old, new = self.old.get(name, [None]), self.new.get(name, [None])
        if name in (*PLACES, "units"):
            return {}
        gone, come = [v for v in old if v not in new], [v for v in new if v not in old]
        before, after = self._by_size(name, gone, self.old), self._by_size(name, come, self.new)
        pairs = {value: after[size] for size, value in before.items() if size in after}
        for a, b in zip(old, new, strict=True) if len(old) == len(new) else ():
            if a in gone and b in come and a not in pairs and b not in pairs.values():
                pairs[a] = b
        return pairs

    def _by_size(self, name: str, texts: list[Any], side: dict[str, list[Any]]) -> dict[Any, Any]:
        """Indexes fields such as bolt labels by a size, such as diameter, unless two share it."""
        sizes = {}
        if name in SIZES and None not in texts:
            with suppress(InputError, ValueError):
                unpack = self.reading.unpacked[name]
                sizes = {text: unpack(text, side["units"][0]).get(SIZES[name]) for text in texts}
        counts = Counter(sizes.values())
        return {size: text for text, size in sizes.items() if counts[size] == 1}

    def identity(self, subject: Subject, is_old: bool) -> Hashable:
        """Gives a key that an old cell shares with the new cell that has taken its place."""
        fields = fields_of(subject)
        values = []
        for name in self.names:
            value = fields.get(name)
            applies = subject.quantity.is_a_strength or name in self.names_of_c
            if applies and name not in self.reading.of_a_row:
                values.append(self.replaced[name].get(value, value) if is_old else value)
        return subject.meaning.quantity, *values

    def changes(self) -> Iterator[Change]:
        for name in self.names:
            if self.rows and name in self.reading.of_a_row:
                yield from _in_each_row(name, *self.rows)
                continue
            old, new = self.old.get(name, []), self.new.get(name, [])
            if set(old) == set(new):
                continue
            replaced = self.replaced[name]
            if name in self.reading.unpacked and {replaced.get(v, v) for v in old} == set(new):
                for pair in replaced.items():
                    yield from self._within(name, *pair)
            else:
                yield Change(KEYS.get(name, name), as_given(old), as_given(new))

    def _within(self, name: str, old_text: str, new_text: str) -> list[Change]:
        """Finds the keys that differ within a field that packs several, such as a bolt's label."""
        unpack, changes = self.reading.unpacked[name], []
        with suppress(InputError, ValueError):  # one that has been edited is shown whole
            old = unpack(old_text, self.old["units"][0])
            new = unpack(new_text, self.new["units"][0])
            possible = (
                Change(key, rounded(old.get(key)), rounded(new.get(key))) for key in old | new
            )
            changes = [change for change in possible if change.old != change.new]
        return changes or [Change(KEYS.get(name, name), old_text, new_text)]


def _by_row(reading: Reading, subjects: Iterable[Subject]) -> dict[str, Record]:
    return {fields[reading.named_rows]: fields for fields in map(fields_of, subjects)}


def _in_each_row(name: str, old: dict[str, Record], new: dict[str, Record]) -> Iterator[Change]:
    """Gives a field's change in each row that both builds have.

    For a list, it gives only the values that were removed and added.
    """
    for row in (row for row in new if row in old):
        before, after = old[row].get(name), new[row].get(name)
        if isinstance(before, str) and isinstance(after, str):
            went, came = before.split("|"), after.split("|")
            before = ", ".join(value for value in went if value not in came) or None
            after = ", ".join(value for value in came if value not in went) or None
        if before != after:
            yield Change(name, before, after, row)


def as_given(values: Sequence[Any]) -> Any:
    """Gives one value as itself, several as a list, and none as None."""
    return list(values) if values[1:] else values[0] if values else None


def values_of(subjects: Iterable[Subject]) -> dict[str, list[Any]]:
    """Lists each field's values: numbers in order of size, and texts as they first appear."""
    values: dict[str, dict[Any, None]] = {}
    for subject in subjects:
        for name, value in fields_of(subject).items():
            values.setdefault(name, {})[value] = None
    return {
        name: list(choices) if isinstance(next(iter(choices)), str) else sorted(choices)
        for name, choices in values.items()
    }
