"""The values found in a file of coefficients, each with what it is a value of."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from tablegen.files.quantities import number, places
from tablegen.files.sheet import Sheet
from tablegen.model.checks import whole
from tablegen.model.errors import InputError, choose
from tablegen.model.pattern import AS_GIVEN, GEOMETRY, KINDS, LEAST, ORIENTATIONS, Pattern, figures
from tablegen.model.solution import METHODS

DESCRIPTION = ("units", "method", "orientation", "bolt", "design", "bracket")
PER_GROUP = ("C_prime", "bolt_strength")  # quantities that have no ex and no angle
OF_A_BOLT = ("strength", "bolt_strength", "load", "case_1", "case_2")


class MissingError(InputError):
    """A dimension that neither the file nor a flag gives."""

    def __init__(self, message: str, key: str = "") -> None:
        super().__init__(message)
        self.key = key


@dataclass(frozen=True, eq=False)
class Subject:
    """A group and how it was solved, in the columns of our CSV. Those not given are left out."""

    columns: Mapping[str, Any]

    @cached_property
    def key(self) -> tuple[tuple[str, str], ...]:
        """Equal for the same subject, in a workbook or in a CSV's six figures."""
        shown = {
            name: value if isinstance(value, str) else figures(value)
            for name, value in self.columns.items()
        }
        return tuple(sorted(shown.items()))

    @cached_property
    def without_bolt(self) -> "Subject":
        return Subject(
            {name: value for name, value in self.columns.items() if name not in ("bolt", "design")}
        )

    @property
    def method(self) -> str:
        return str(self.columns.get("method", "ic"))

    @property
    def orientation(self) -> str:
        return str(self.columns.get("orientation", AS_GIVEN))

    def pattern(self) -> Pattern:
        fields = {name: self.columns[name] for name in GEOMETRY if name in self.columns}
        for name in {"gages", "pitches"}.intersection(fields):
            fields[name] = tuple(map(number, fields[name].split("|")))
        if "xy" in fields:
            pairs = [re.fullmatch(r"\((\S+) (\S+)\)", pair) for pair in fields["xy"].split("|")]
            if not all(pairs):
                raise InputError(
                    "the file has no room for this pattern's coordinates. Build it again and use "
                    "`tablegen diff`."
                )
            fields["xy"] = tuple((number(pair[1]), number(pair[2])) for pair in pairs if pair)
        return Pattern(**fields)


def subject(columns: Mapping[str, Any]) -> Subject:
    """The one Subject for these columns, of which the numbers have been read."""
    return _subject(
        tuple(
            (name, columns[name])
            for name in GEOMETRY + DESCRIPTION
            if columns.get(name) is not None
        )
    )


@lru_cache(maxsize=1 << 16)
def _subject(given: tuple[tuple[str, Any], ...]) -> Subject:
    columns = {"pattern": "grid", **dict(given)}
    if "bracket" not in columns:
        columns.setdefault("method", "ic")
    for name, known in (
        ("pattern", KINDS),
        ("method", METHODS),
        ("orientation", (LEAST, *ORIENTATIONS)),
    ):
        if name in columns:
            columns[name] = choose(columns[name], known, name)
    for name in {"lines", "rows", "count"}.intersection(columns):
        columns[name] = whole(columns[name], name)
    if columns["pattern"] not in ("circle", "custom") and not columns.get("gage"):
        columns.setdefault("lines", 1)
    needed = {"circle": ["count", "diameter"], "custom": ["xy"]}.get(
        columns["pattern"], ["lines", "rows"]
    )
    for count, space in ("lines", "gage"), ("rows", "pitch"):
        if columns.get(count) == 1:
            columns.setdefault(space, 0.0)
        elif count in needed and not {f"{space}s", f"{space}es"}.intersection(columns):
            needed.append(space)
    for name in needed:
        if name not in columns:
            raise MissingError(f"no {name} is given.", name)
    if columns.get("lines") == 1:
        columns["gage"] = 0.0
    return Subject(columns)


class Entry(NamedTuple):
    place: str
    subject: Subject
    quantity: str  # "C", "C_prime", or one of OF_A_BOLT
    ex: float | None
    angle: float | None
    value: float
    decimals: int  # that the value shows
    table: str = ""
    source: str = ""
    bolt_strength: float | None = None


def read_entry(
    sheet: Sheet,
    r: int,
    c: int,
    about: Subject,
    quantity: str,
    ex: float | None,
    angle: float | None,
    **more: Any,
) -> Entry:
    """The entry in a cell that is not empty. C and C' are the same whatever the bolt."""
    value = sheet.number(r, c)
    assert value is not None
    of = about if quantity in OF_A_BOLT else about.without_bolt
    decimals = places(sheet.cell(r, c), sheet.mark)
    return Entry(sheet.place(r, c), of, quantity, ex, angle, value, decimals, **more)


@dataclass
class Found:
    """A file's entries, and (place, reason) for what was passed over."""

    entries: list[Entry] = field(default_factory=list)
    skipped: list[tuple[str, str]] = field(default_factory=list)
    is_build: bool = False


def in_words(columns: Mapping[str, Any]) -> str:
    """A cell's geometry and load in a line: "lines 3, gage 3, rows 4, pitch 3, ex 4, angle 15"."""
    plain = {"pattern": "grid", "method": "ic", "units": "in", "orientation": LEAST}
    shown = {
        name: value
        for name, value in columns.items()
        if value is not None and value == value and plain.get(name) != value
    }
    return ", ".join(
        f"{name} {value[:70]}" if isinstance(value, str) else f"{name} {value:g}"
        for name, value in shown.items()
    )
