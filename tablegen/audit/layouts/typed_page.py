"""A page typed as it is printed: by default ex down and n across, and perhaps a column for s."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from tablegen.aisc.manual import EDITION
from tablegen.audit.cells import Cells, Series, subject
from tablegen.audit.layouts.names import ON_A_PAGE, PRINTED, Flags, Numbered, numbered, unit_of
from tablegen.files.headings import heading, prose_around, stated_units
from tablegen.files.quantities import AmbiguousError, number, own_unit
from tablegen.files.sheet import Cell, Damaged, Sheet, looks_numeric
from tablegen.files.units import ANGLE
from tablegen.model.errors import InputError
from tablegen.model.units import UNITS
from tablegen.model.wording import sentence
from tablegen.tables.kind import TEXT, MissingError
from tablegen.tables.table import Record

_VALUE = (
    r"([-−]?\d+(?:[ -]\d+/\d+|[.,]\d+|[¼-¾⅐-⅞])?(?: ?(?:mm|cm|in|millimet\w+|rad\w*)\b|[\"″”])?)"
)
_BEFORE = rf"(?<![\d/.-]){_VALUE}\.? ?"  # a value that stands before its name
_CAPTIONS = {
    "angle": re.compile(rf"(?:\bangle|\btheta|θ) ?[=:]? ?{_VALUE}|{_VALUE} ?(?:°|deg)", re.I),
    "pitch": re.compile(rf"\b(?:s|b|pitch|spacing) ?[=:] ?{_VALUE}", re.I),
    "gage": re.compile(rf"\b(?:g|gage|gauge) ?[=:] ?{_VALUE}", re.I),
    "lines": re.compile(
        r"\blines ?[=:] ?(\d+)|(?<![\d/.-])(\d+) (?:vertical )?lines?\b(?! ?[=:]| ?\d)", re.I
    ),
    "edition": re.compile(
        r"\b(\d+)(?:st|nd|rd|th) ed(?:ition\b|\b)|\bAISC (1[3-9])\b(?![-.]\d)", re.I
    ),
    "rows": re.compile(r"\b(?:n|rows) ?[=:] ?(\d+)\b(?! ?(?:to|-|–|\.\.))", re.I),
    "table": re.compile(r"\btable ?(\d+ ?[-–] ?\d+a?)", re.I),
}
# With no sign between them, a value may come after its name or before it. Read from left to right,
# both `gage 3 spacing 6` and `3 gage 6 spacing` give each name its own value.
_SPACING = "pitch|spacing|gau?ge"
_NO_ANGLE = r"(?![\d.,]* ?(?:°|deg))"
# But in `angle 15 spacing 3`, the 15 belongs to the word before it.
_IS_FREE = rf"(?:(?<![a-z=:] )(?<![=:])|(?![\d.]+ (?:{_SPACING}) \d{_NO_ANGLE}))"
_A_SPACING = re.compile(
    rf"\b({_SPACING}) {_VALUE}{_NO_ANGLE}|{_IS_FREE}{_BEFORE}({_SPACING})\b(?! ?[=:])", re.I
)
_ACROSS_CELL = re.compile(r"(?:([^\W\d]+) ?=? ?)?(.*?)(?: ?(bolts?|rows?))?", re.I)


def captions(cells: Iterable[Cell]) -> dict[str, str]:
    """What a line such as "Angle = 15°, s = 3 in." states."""
    texts = [str(cell)[:500] for cell in cells if isinstance(cell, str | int | float)][:50]
    stated = _stated_in(" ".join(texts)[:500])  # a name and its value may be in two cells
    for text in texts:
        stated |= _stated_in(text)
    return stated


def _stated_in(text: str) -> dict[str, str]:
    text = re.sub("(?i)thirteenth", "13th", text)
    stated = {}
    for spacing in _A_SPACING.finditer(text):
        name, value = spacing[1] or spacing[4], spacing[2] or spacing[3]
        stated["gage" if name.lower().startswith("g") else "pitch"] = value
    for name, pattern in _CAPTIONS.items():
        if match := pattern.search(text):
            stated[name] = match[match.lastindex or 0]
    return stated


def _is_c_prime(cell: Cell) -> bool:
    return heading(cell).name == "cprime"


def _meanings(cell: Cell) -> list[str | None]:
    """Gives what a label means. A corner such as "ex \\ n" has two meanings: down, and across."""
    halves = re.split(r"[\\/]", cell, maxsplit=1) if isinstance(cell, str) else [cell]
    return [ON_A_PAGE.meaning(half) for half in halves]


class _Across(NamedTuple):
    """The numbers across a page's header, by column, and the dimension that they stand for."""

    texts: dict[int, str]
    name: str | None


def _across(sheet: Sheet, r: int, fractions: bool) -> _Across | None:
    """Reads row `r` as a page's header, if it is labels followed by ascending numbers.

    Numbers with no label must be whole, unless `fractions` are expected.
    """
    texts, values, name, labels = {}, [], None, list[Cell]()
    for c in sheet.filled(r):
        match = _ACROSS_CELL.fullmatch(str(cell := sheet.cell(r, c)))
        if (
            match
            and looks_numeric(match[2])
            and (not match[1] or ON_A_PAGE.named(match[1].lower()))
        ):
            unit = own_unit(match[2])
            try:
                values.append(number(match[2], unit.name if unit else None, sheet.mark))
            except InputError:
                return None
            texts[c] = match[2]
            by_unit = unit and ("angle" if unit.dimension == ANGLE else "ex")
            named = ON_A_PAGE.named((match[1] or match[3] or "").lower()) or by_unit
            if name and named and named != name:  # a caption, such as "s = 3", "Angle = 15"
                return None
            name = name or named
        elif texts or _is_c_prime(cell) or isinstance(cell, Damaged):
            return None
        else:
            labels.append(cell)
    labeled = any(_meanings(cell)[0] for cell in labels)
    if not texts or min(texts) == 0 or not all(a < b for a, b in pairwise(values)):
        return None
    plausible = all(value.is_integer() for value in values) or (fractions and not labels)
    return _Across(texts, name) if labeled or (plausible and len(values) > 1) else None


def read_pages(sheet: Sheet, flags: Flags, cells: Cells) -> None:
    headers, first_column = dict[int, _Across](), 0
    for r, row in enumerate(sheet.rows()):
        above = {name for cell in sheet.row(max(r - 1, 0)) for name in _meanings(cell)}
        fractions = bool(above & {"k", "ex"}) or PRINTED[flags.kind(())].fields[0] == "k"
        across = _across(sheet, r, fractions) if any(cell is not None for cell in row) else None
        # A row of values can look like a header, but starts left of the first header's numbers.
        if across and min(across.texts) >= first_column:
            headers[r], first_column = across, min(across.texts)
    stated = captions([sheet.name])
    for r in range(min(headers, default=0)):
        stated.update(captions(sheet.row(r)))
    for top, end in pairwise([*headers, len(sheet)]):
        stated.update(captions(sheet.row(top)[: min(headers[top].texts)]))
        _Page(sheet, top, end, headers[top], flags, stated, cells).read()


@dataclass
class _Page:
    """The rows from the header at `top` to `end`. `stated` is what the captions above it say."""

    sheet: Sheet
    top: int
    end: int
    across: _Across
    flags: Flags
    stated: dict[str, str]
    cells: Cells

    def __post_init__(self) -> None:
        sheet = self.sheet
        self.left = range(min(self.across.texts))
        self.labels: dict[str, tuple[int, int]] = {}
        over = self.across.name
        for r in range(max(self.top - 2, 0), self.top + 1):
            for c, cell in enumerate(sheet.row(r)):
                first, *second = _meanings(cell)
                if first and c in self.left:
                    self.labels[first] = r, c
                over = over or next(iter(second if c in self.left else [first]), None)
        self.kind = self.flags.kind(self.labels, self._own_table())
        self.kinds = {**self.kind.reading.fields, **self.kind.reading.axes}
        self._name_axes(over)
        wanted = {c: unit_of(self.kinds[name], "in") for name, c in self.sides.items()}
        label_rows = {r for r, _ in self.labels.values()}
        prose = [r for r in prose_around(sheet, self.top, self.end) if r not in label_rows]
        self.bare: dict[int, str] = {}
        for r in {self.top, *label_rows}:
            measured = {c: unit for c, unit in wanted.items() if unit}
            self.bare |= stated_units(sheet, r, measured, prose, "units" not in self.flags.given).of
        general = stated_units(sheet, self.top, {-1: "in"}, prose).of.values()
        systems = (unit for unit in (*self.bare.values(), *general) if unit in UNITS)
        self.units = self.flags.given.get("units") or next(systems, "in")
        self.carried: dict[str, float | None] = {}

    def _own_table(self) -> Numbered | None:
        """Gives the Manual's table that a caption names, unless flags give the geometry."""
        if "lines" in self.flags.given:
            return None
        return numbered(self.stated.get("table"), self.stated.get("edition"))

    def _name_axes(self, over: str | None) -> None:
        """Decides what runs down and across: by the headings, or else ex down and n across."""
        rows = range(self.top + 1, self.end)
        used = [c for c in self.left if any(looks_numeric(self.sheet.cell(r, c)) for r in rows)]
        axes = PRINTED[self.kind].fields[0], self.kind.reading.down, "angle"
        self.sides = {
            name: c for name, (_, c) in self.labels.items() if self.kinds.get(name, TEXT) != TEXT
        }
        unnamed = [c for c in used if c not in self.sides.values()]
        if not unnamed and not self.sides:
            unnamed = list(self.left[-1:])
        if unnamed and self.kind.reading.down not in self.sides and over != self.kind.reading.down:
            self.sides[self.kind.reading.down] = unnamed.pop()
        free = [name for name in axes if name not in self.sides]
        starts_at_zero = not re.search("[1-9]", next(iter(self.across.texts.values())))
        known = {*self.flags.given, *self.stated}
        lacking = [n for n in free if n not in known and not (n == "rows" and starts_at_zero)]
        across = next(iter(lacking + free), None)
        if over in self.kinds and over not in self.sides:
            across = over
        if unnamed or across is None:
            place = self.sheet.place(self.top, next(iter(unnamed), None))
            raise AmbiguousError(
                f"{place}: cannot tell what this column holds. Head it s, angle or ex."
            )
        self.across_name = across
        self.down_name = max(self.sides, key=lambda name: (name in axes[:2], self.sides[name]))

    def _read(self, name: str, r: int) -> float | None:
        c = self.sides[name]
        return self.sheet.number(r, c, unit_of(self.kinds[name], self.units), self.bare.get(c))

    def _blocks(self) -> Iterator[dict[int, float | None]]:
        """Splits the rows into blocks.

        A block ends where ex starts again. A row of C' has no ex.
        """
        sheet, block = self.sheet, dict[int, float | None]()
        for r in range(self.top + 1, self.end):
            labels = [sheet.cell(r, c) for c in self.left]
            values = [sheet.cell(r, c) for c in self.across.texts]
            has_number = any(
                looks_numeric(cell) or isinstance(cell, Damaged) for cell in labels + values
            )
            if all(cell is None for cell in values) or not has_number:
                if said := captions(sheet.row(r)):
                    yield block
                    block = {}
                    self.stated.update(said)
                elif looks_numeric(sheet.cell(r, self.sides[self.down_name])):
                    self.cells.skip(sheet.place(r), "it has no values.")
                continue
            if any(heading(cell).name in ("x", "y") for cell in labels):
                self.cells.notes.append("The rows x and y place the centroid, and are not checked.")
                continue
            try:
                down = None if any(map(_is_c_prime, labels)) else self._required(r)
            except AmbiguousError:
                raise
            except InputError as error:
                self.cells.skip(sheet.place(r), error)
                continue
            last = block[max(block)] if block else -math.inf
            if down is not None and len(self.sides) > 1 and (last is None or down <= last):
                yield block
                block = {}
            block[r] = down
        yield block

    def _required(self, r: int) -> float:
        if (value := self._read(self.down_name, r)) is None:
            raise InputError(f"it has no {self.down_name}.")
        return value

    def _shared(self) -> Record:
        """Gives the fields that the flags and the captions set for the whole page."""
        of_the_table = self._own_table()
        shared = self.flags.supplied(self.kind, self.units, of_the_table) | {"units": self.units}
        for name in self.stated.keys() & self.kinds.keys() - {self.across_name, *self.sides}:
            value = number(
                self.stated[name], unit_of(self.kinds[name], self.units), self.sheet.mark
            )
            if name in self.flags.given and shared[name] != value:
                raise AmbiguousError(
                    f"{self.sheet.place(self.top)}: the page says {name} = {value:g}, and "
                    f"--{name} says {shared[name]:g}. Drop the flag."
                )
            shared[name] = value
        self._note_the_table(of_the_table, shared)
        return shared

    def _note_the_table(self, table: Numbered | None, shared: Record) -> None:
        """Says what was made of a caption's table number."""
        caption = self.stated.get("table", "")
        if table is None:
            has_geometry = "lines" in shared or "shape" in shared
            if caption.startswith(("7", "8")) and not has_geometry:
                self._note(
                    f"The {EDITION} has no Table {caption} of coefficients, so the page is taken "
                    'as one line of bolts. If it is of the 13th edition, add "13th edition" to '
                    "its caption."
                )
            return
        usual = self.flags.supplied(self.kind, self.units, table)
        if other := [n for n in ("lines", "gage") if n in usual and usual[n] != shared[n]]:
            given = " and ".join(f"{name} = {shared[name]:g}" for name in other)
            self._note(sentence(f"The caption's {given} is used, in place of {table.name}"))
        else:
            self.cells.numbers[table.name] = None

    def _note(self, text: str) -> None:
        if text not in self.cells.notes:
            self.cells.notes.append(text)

    def read(self) -> None:
        for block in self._blocks():
            shared = self._shared()
            settings = {r: shared | {self.down_name: down} for r, down in block.items()}
            for name in self.sides.keys() - {self.down_name}:
                # A printed page gives s once, anywhere in its block.
                values = {r: self._read(name, r) for r in block}
                given = (value for value in values.values() if value is not None)
                latest = next(given, self.carried.get(name, shared.get(name)))
                for r, row_values in values.items():
                    settings[r][name] = latest = latest if row_values is None else row_values
                self.carried[name] = latest
            for r, setting in settings.items():
                self.sheet.refuse_spill(r, self.top)
                for c in self.across.texts:
                    try:
                        self._add(r, c, setting)
                    except (AmbiguousError, MissingError):
                        raise
                    except InputError as error:
                        self.cells.skip(self.sheet.place(r, c), error)

    def _add(self, r: int, c: int, setting: Record) -> None:
        is_moment = setting[self.down_name] is None
        unit = unit_of(self.kinds[self.across_name], self.units)
        label = next(filter(_is_c_prime, self.sheet.row(r)), None)
        value = self.sheet.number(r, c, self.units if is_moment else None, heading(label).unit)
        if value is None:
            return
        fields = setting | {self.across_name: number(self.across.texts[c], unit, self.sheet.mark)}
        if is_moment and "C_prime" not in self.kind.reading.quantities:
            raise InputError("such a table has no C'.")
        about = subject(self.kind, fields, "C_prime" if is_moment else "C")
        load = {}
        for name, axis in zip(("down", "angle"), self.kind.reading.axes, strict=True):
            if not is_moment and fields.get(axis) is None:
                raise MissingError(f"no {axis} is given.", axis)
            load[name] = math.nan if is_moment else fields[axis]
        self.cells.add(
            series=self.cells.series_code(Series(about)), row=r, column=c, value=value, **load
        )
