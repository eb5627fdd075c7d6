"""A page typed as the Manual prints it: ex down, n across, and perhaps a column for s."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from tablegen.audit.cells import Entry, Found, MissingError, read_entry, subject
from tablegen.audit.layouts.cell_list import NAMES
from tablegen.files import quantities as numbers
from tablegen.files.headings import heading
from tablegen.files.quantities import AmbiguousError
from tablegen.files.sheet import Cell, Damaged, Sheet, looks_numeric
from tablegen.model.errors import InputError
from tablegen.model.units import UNITS

_COUNT_WORDS = re.compile(r"^n ?=? ?| ?(bolts?|rows?)$", re.IGNORECASE)
_VALUE = r"([-−]?\d+(?:[ -]\d+/\d+|[.,]\d+|[¼-¾⅐-⅞])?(?: ?(?:mm|in))?)"
_CAPTIONS = {
    "angle": re.compile(
        rf"(?:\bangle|\btheta|θ) ?[=:]? ?{_VALUE}|{_VALUE} ?(?:°|deg)", re.IGNORECASE
    ),
    "pitch": re.compile(rf"\b(?:s|pitch) ?[=:] ?{_VALUE}", re.IGNORECASE),
}


def captions(cells: Iterable[Cell]) -> dict[str, str]:
    """What a line such as "Angle = 15°, s = 3 in." states."""
    line = " ".join(str(cell) for cell in cells if isinstance(cell, str | int | float))[:500]
    found = {name: pattern.search(line) for name, pattern in _CAPTIONS.items()}
    return {name: match[match.lastindex or 0] for name, match in found.items() if match}


def is_c_prime(cell: Cell) -> bool:
    return heading(cell)[0] == "cprime"


def _count(sheet: Sheet, r: int, c: int) -> int | None:
    """The n in a cell such as 3, "n = 3" or "3 bolts"."""
    try:
        n = numbers.number(_COUNT_WORDS.sub("", str(sheet.cell(r, c))), None, sheet.mark)
    except InputError:
        return None
    return int(n) if n.is_integer() and n > 0 else None


def counts_across(sheet: Sheet, r: int) -> dict[int, int] | None:
    """{column: n}, if row `r` is labels followed by ascending whole numbers."""
    filled = sheet.filled(r)
    across = {c: n for c in filled if (n := _count(sheet, r, c))}
    labels = [sheet.cell(r, c) for c in filled if c not in across]
    if (
        not across
        or min(across) == 0
        or filled[: len(labels)] != [c for c in filled if c not in across]
    ):
        return None
    if any(looks_numeric(cell) or is_c_prime(cell) or isinstance(cell, Damaged) for cell in labels):
        return None
    labeled = any(NAMES.get(heading(cell)[0]) == "ex" for cell in labels)
    ascending = all(a < b for a, b in pairwise(across.values()))
    return across if ascending and (labeled or len(across) > 1) else None


@dataclass
class Page:
    """The rows from the header at `top` to `end`. `stated` is what the captions above it say."""

    sheet: Sheet
    top: int
    end: int
    across: dict[int, int]
    flags: Mapping[str, Any]
    stated: dict[str, str]

    def __post_init__(self) -> None:
        self.left = range(min(self.across))
        above = [
            (c, heading(self.sheet.cell(r, c)))
            for r in range(max(self.top - 2, 0), self.top + 1)
            for c in self.left
        ]
        named = {NAMES.get(name): (c, unit) for c, (name, unit) in above}
        used = [
            c
            for c in self.left
            if any(looks_numeric(self.sheet.cell(r, c)) for r in range(self.top + 1, self.end))
        ]
        self.ex_column, self.ex_unit = named.get("ex", (used[-1] if used else self.left[-1], None))
        self.units = self.flags.get("units") or (self.ex_unit if self.ex_unit in UNITS else "in")
        self.sides = {
            name: named[name]
            for name in ("pitch", "angle")
            if name in named and named[name][0] != self.ex_column
        }
        for c in set(used) - {self.ex_column, *(c for c, _ in self.sides.values())}:
            raise AmbiguousError(
                f"{self.sheet.place(self.top, c)}: cannot tell what this column holds. Head it s, "
                "angle or ex."
            )

    def _blocks(
        self, found: Found
    ) -> Iterator[tuple[list[tuple[int, float | None]], dict[str, str]]]:
        """Runs of (row, ex) with their captions. A run ends where ex starts again; C' has no ex."""
        block: list[tuple[int, float | None]] = []
        for r in range(self.top + 1, self.end):
            if all(self.sheet.cell(r, c) is None for c in self.across) or not self._may_be_values(
                r
            ):
                if (said := captions(self.sheet.rows[r])) and block:
                    yield block, dict(self.stated)
                    block = []
                self.stated.update(said)
                if not said and looks_numeric(self.sheet.cell(r, self.ex_column)):
                    found.skipped.append((self.sheet.place(r), "it has no values."))
                continue
            try:
                ex = self._ex(r)
            except AmbiguousError:
                raise
            except InputError as error:
                found.skipped.append((self.sheet.place(r), str(error)))
                continue
            if (
                block
                and ex is not None
                and self.sides
                and (block[-1][1] is None or ex <= block[-1][1])
            ):
                yield block, dict(self.stated)
                block = []
            block.append((r, ex))
        yield block, dict(self.stated)

    def _may_be_values(self, r: int) -> bool:
        cells = [self.sheet.cell(r, c) for c in (self.ex_column, *self.across)]
        return any(looks_numeric(cell) or isinstance(cell, Damaged) for cell in cells)

    def _ex(self, r: int) -> float | None:
        if any(is_c_prime(self.sheet.cell(r, c)) for c in self.left):
            return None
        ex = self.sheet.number(r, self.ex_column, self.units, self.ex_unit)
        if ex is None:
            raise InputError("it has no ex.")
        return ex

    def _settings(self, rows: list[int], stated: Mapping[str, str]) -> list[dict[str, Any]]:
        """Geometry and angle for each row. A printed page gives s once, anywhere in its block."""
        unit_of = {"gage": self.units, "pitch": self.units, "angle": "deg", "lines": None}
        shared = {
            name: numbers.number(value, unit_of[name])
            for name, value in self.flags.items()
            if name in unit_of
        }
        for name, text in stated.items():
            value = numbers.number(text, unit_of[name], self.sheet.mark)
            if shared.setdefault(name, value) != value:
                raise AmbiguousError(
                    f"{self.sheet.place(self.top)}: the page says {name} = {value:g}, and "
                    f"--{name} says {shared[name]:g}. Drop the flag."
                )
        settings = [
            {**shared, "units": self.units, "method": self.flags.get("method", "ic")} for _ in rows
        ]
        for name, (c, bare) in self.sides.items():
            values = [self.sheet.number(r, c, unit_of[name], bare) for r in rows]
            latest = next(
                (value for value in values if value is not None),
                self.carried.get(name, shared.get(name)),
            )
            for setting, own in zip(settings, values, strict=True):
                setting[name] = latest = latest if own is None else own
            self.carried[name] = latest
        return settings

    def read(self, found: Found) -> None:
        self.carried: dict[str, float | None] = {}
        for block, stated in self._blocks(found):
            for (r, ex), setting in zip(
                block, self._settings([r for r, _ in block], stated), strict=True
            ):
                self.sheet.refuse_spill(r, self.top)
                for c, n in self.across.items():
                    try:
                        found.entries += self._entry(r, c, ex, {**setting, "rows": n})
                    except (AmbiguousError, MissingError):
                        raise
                    except InputError as error:
                        found.skipped.append((self.sheet.place(r, c), str(error)))

    def _entry(self, r: int, c: int, ex: float | None, setting: dict[str, Any]) -> list[Entry]:
        if self.sheet.number(r, c) is None:
            return []
        about, angle = subject(setting), None if ex is None else setting.get("angle")
        if ex is not None and angle is None:
            raise MissingError("no angle is given.", "angle")
        quantity = "C_prime" if ex is None else "C"
        return [read_entry(self.sheet, r, c, about, quantity, ex, angle)]
