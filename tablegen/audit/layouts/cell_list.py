"""Values kept one cell a row: a person's list, or a CSV that we built.

Whole columns are read at once. A row that does not read is then looked at alone, to say why.
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from tablegen.audit.cells import Cells, Series, subject
from tablegen.audit.layouts.list_headers import find_headers
from tablegen.audit.layouts.names import (
    FIRST_OF_TODAYS_NUMBERS,
    PRINTED,
    Flags,
    Numbered,
    numbered,
    unit_of,
)
from tablegen.files.headings import prose_around, stated_units
from tablegen.files.quantities import AmbiguousError, is_date
from tablegen.files.row_groups import changes, combined, grouped
from tablegen.files.sheet import Codes, Column, Damaged, Sheet
from tablegen.model.errors import InputError, quoted
from tablegen.model.numbers import Array
from tablegen.model.pattern import KINDS as PATTERNS
from tablegen.model.solution import METHODS
from tablegen.model.units import UNITS, units_name
from tablegen.tables.kind import LENGTH, TEXT, MissingError
from tablegen.tables.kinds import kind_with
from tablegen.tables.table import Record


def unescaped(text: str) -> str:
    """Removes the apostrophe that our CSV puts before text that looks like a formula."""
    return text[1:] if text[:1] == "'" and text[1:2] in "=+-@'" else text


def _same(written: str | None, built: str) -> bool:
    """Whether a cell still holds the text that was built. Excel may give a number a comma."""
    is_a_number = re.fullmatch(r"\d+\.\d+", built)
    return (written or "") == built or bool(is_a_number and written == built.replace(".", ","))


def read_lists(sheet: Sheet, flags: Flags, cells: Cells) -> bool:
    """Reads every list on the sheet into `cells`, and says whether there was any."""
    headers = find_headers(sheet)
    for top, end in pairwise([*headers, len(sheet)]):
        _List(sheet, top, end, *headers[top], flags, cells).read()
    return bool(headers)


class _Group(NamedTuple):
    """What rows with the same geometry and description share."""

    fields: Record
    table: str
    source: str


@dataclass
class _List:
    """The rows from the header at `top` to `end`."""

    sheet: Sheet
    top: int
    end: int
    columns: dict[str, int]
    is_build: bool
    flags: Flags
    cells: Cells

    def __post_init__(self) -> None:
        self.kind = kind_with(self.columns) if self.is_build else self.flags.kind(self.columns)
        self.cells.is_build |= self.is_build
        self.method = self._choose_values()
        known = self.kind.reading.fields if self.is_build else PRINTED[self.kind].fields
        self.fields = [name for name in known if name in self.columns]
        self.quantities = [name for name in self.kind.reading.quantities if name in self.columns]
        self.kinds = {**self.kind.reading.fields, **self.kind.reading.axes}
        self.kinds |= {name: self.kind.reading.quantities[name].unit for name in self.quantities}
        measured = [
            n
            for n in (*self.fields, *self.kind.reading.axes, *self.quantities)
            if n in self.columns
        ]
        wanted = {
            self.columns[n]: unit_of(self.kinds[n], "in") for n in measured if self.kinds[n] != TEXT
        }
        self.stated = stated_units(
            self.sheet,
            self.top,
            {c: unit for c, unit in wanted.items() if unit},
            () if self.is_build else prose_around(self.sheet, self.top, self.end),
            spread="units" not in self.columns and "units" not in self.flags.given,
        )
        self.rows = slice(self.stated.first_row, self.end)

    def _choose_values(self) -> str | None:
        """Chooses among columns such as Ce and Cu. Gives the method that its heading implies."""
        by_method: dict[str, str] = {
            m: name for m in METHODS if (name := "C" if m == "ic" else f"C {m}") in self.columns
        }
        wanted = self.flags.given.get("method", "ic")
        method = wanted if wanted in by_method else next(iter(by_method), "ic")
        for other in by_method.keys() - {method}:
            title = self.sheet.cell(self.top, self.columns[by_method[other]])
            self.cells.notes.append(f"The column '{title}' is not checked: pass --method {other}.")
        if method == "ic":
            return None
        self.columns["C"] = self.columns[by_method[method]]
        return str(method)

    def _text(self, r: int, name: str) -> str | None:
        cell = self.sheet.cell(r, self.columns.get(name))
        if isinstance(cell, int | float):
            return f"{cell:g}"
        if name in ("gages", "pitches") and isinstance(cell, str):
            return cell.replace(",", ".")  # a single one is a number to Excel
        return unescaped(cell) if isinstance(cell, str) else None

    def _number(self, r: int, name: str, units: str) -> float | None:
        c = self.columns.get(name)
        return self.sheet.number(
            r, c, unit_of(self.kinds[name], units), self.stated.of.get(-1 if c is None else c)
        )

    def _group(self, r: int) -> _Group:
        stated = next((unit for unit in self.stated.of.values() if unit in UNITS), "in")
        units = units_name(self._text(r, "units") or self.flags.given.get("units") or stated)
        given = {
            name: self._text(r, name) if self.kinds[name] == TEXT else self._number(r, name, units)
            for name in self.fields
        }
        if not self.is_build and str(given.get("pattern")).lower() not in PATTERNS:
            given["pattern"] = None
        given = {name: value for name, value in given.items() if value is not None}
        fields = (
            self.flags.supplied(self.kind, units, self._own_table(r, given))
            | given
            | {"units": units}
        )
        if self.method:
            fields["method"] = self.method
        return _Group(fields, self._text(r, "table") or "", self._text(r, "source") or "")

    def _own_table(self, r: int, fields: Record) -> Numbered | None:
        """Gives the Manual's table that the row names, unless it gives its geometry in full."""
        written_out = (
            fields.keys() >= {"lines", "gage"} or fields.get("lines") == 1 or "shape" in fields
        )
        if self.is_build or written_out:
            return None
        cell = self.sheet.cell(r, c := self.columns.get("table"))
        if "lines" not in fields and (isinstance(cell, Damaged) or is_date(str(cell))):
            raise AmbiguousError(
                f"{self.sheet.place(r, c)}: Excel has turned this table's number into a date. Type "
                'it again as "Table 7-6".'
            )
        edition = re.match(r"\d+", self._text(r, "edition") or "")
        is_older = edition and int(edition[0]) < FIRST_OF_TODAYS_NUMBERS
        if is_older and (self.flags.table or "lines" in self.flags.given):
            return None
        try:
            table_number = numbered(cell, edition and edition[0])
        except AmbiguousError as error:  # it is of this row alone, which is skipped and named
            raise InputError(str(error)) from None
        if table_number is None or fields.get("lines") not in (
            None,
            table_number.fields.get("lines"),
        ):
            return None
        self.cells.numbers[table_number.name] = None
        return table_number

    def read(self) -> None:
        sheet, rows = self.sheet, self.rows
        if not (length := len(range(len(sheet))[rows])):
            return
        names = [
            n
            for n in (*self.fields, "table", "source", "edition", *self.kind.reading.implied)
            if n in self.columns
        ]
        codes, firsts = grouped([self._column(name).codes[rows] for name in names], length)
        groups = [self._group_or_none(rows.start + r) for r in firsts.tolist()]
        self.units = np.array([group.fields["units"] if group else "in" for group in groups])
        axes = [self._numbers(name, groups, codes) for name in self.kind.reading.axes]
        down, *angle = axes or [np.full(length, np.nan)]
        has_load = ~np.isnan(down) & ~np.isnan(angle[0] if angle else 0)
        load = {"down": down, "angle": angle[0] if angle else np.broadcast_to(np.nan, length)}

        fine = ~sheet.spills(self.top)[rows]
        empty = np.ones(length, bool)
        parts = {}
        for name in self.quantities:
            filled = self._column(name).filled[rows]
            values = self._numbers(name, [], codes)
            series_of_groups = [self._series(group, name) for group in groups]
            numbers = [
                -1 if series is None else self.cells.series_code(series)
                for series in series_of_groups
            ]
            of_groups = [
                series is not None and series.subject.quantity.per_group
                for series in series_of_groups
            ]
            series = np.array(numbers, np.int32)[codes]
            per_group = np.array(of_groups)[codes]
            fine &= ~filled | ((series >= 0) & ~np.isnan(values) & (per_group | has_load))
            empty &= ~filled
            parts[name] = filled, per_group, series, values
        fine &= ~empty
        unread = ~fine & sheet.any_filled()[rows]
        if self.is_build and (unread & empty).any():  # a build leaves some cells blank
            is_left_blank = np.zeros(len(groups), bool)
            for code in np.unique(codes[unread & empty]).tolist():
                if (group := groups[code]) and not self.kind.reading.is_filled(group.fields):
                    is_left_blank[code] = True
            self.cells.left_blank += int((unread & empty & is_left_blank[codes]).sum())
            unread &= ~(empty & is_left_blank[codes])
        for r in np.flatnonzero(unread).tolist():
            self._explain(rows.start + r)
        for name in self.quantities:
            filled, per_group, series, values = parts.pop(name)
            self._add(name, fine & filled, per_group, series, values, load)
            if self.is_build:
                self._name_blanks(name, fine & ~filled, groups, codes)
        if self.is_build:
            self._check_implied(groups, firsts)

    def _column(self, name: str) -> Column:
        return self.sheet.columns[self.columns[name]]

    def _group_or_none(self, r: int) -> _Group | None:
        try:
            return self._group(r)
        except InputError:
            return None

    def _series(self, group: _Group | None, name: str) -> Series | None:
        with suppress(InputError):
            if group:
                return Series(subject(self.kind, group.fields, name), group.table, group.source)
        return None

    def _numbers(self, name: str, groups: Sequence[_Group | None], codes: Codes) -> Array:
        """Reads a column of numbers, each in its row's units. A blank takes the value of a flag."""
        values = np.full(len(codes), np.nan)
        if (c := self.columns.get(name)) is not None:
            systems = set(self.units.tolist()) if self.kinds[name] == LENGTH else {"in"}
            for units in systems:
                unit = unit_of(self.kinds[name], units)
                read = self.sheet.numbers(c, unit, self.stated.of.get(c))[self.rows]
                if len(systems) > 1:
                    read = np.where((self.units == units)[codes], read, values)
                values = read
        if groups and name in self.flags.given:
            flagged = np.array([group.fields[name] if group else np.nan for group in groups])[codes]
            filled = c is not None and self._column(name).filled[self.rows]
            values = np.where(filled, values, flagged)
        return values

    def _add(
        self,
        name: str,
        kept: Any,
        per_group: Any,
        series: Codes,
        values: Array,
        load: dict[str, Array],
    ) -> None:
        kept &= ~per_group | changes([series, values, kept], len(kept))
        if name == "C" and self.is_build and "strength" in self.columns:  # it stands beside each
            codes = (pd.factorize(column[kept])[0] for column in (series, values, *load.values()))
            kept[kept] = ~pd.Series(combined(codes)).duplicated().to_numpy()
        at = np.flatnonzero(kept).astype(np.int32)
        taken = slice(None) if len(at) == len(kept) else at  # a slice copies nothing
        more = {axis: column[taken] for axis, column in load.items()}
        if per_group.any():
            more = {
                axis: np.where(per_group[taken], np.nan, column) for axis, column in more.items()
            }
        if self.kind.reading.quantities[name].has_state and "limit_state" in self.columns:
            states = self._column("limit_state")
            known = np.array([self.cells.state_code(cell) for cell in states.cells])
            more["state"] = known[states.codes[self.rows][at]]
        self.cells.add(
            series=series[taken],
            row=at + self.rows.start,
            column=self.columns[name],
            value=values[taken],
            **more,
        )

    def _explain(self, r: int) -> None:
        """Says why a row gives no values, by reading it cell by cell."""
        place, reason = self.sheet.place(r), "it has no value."
        try:
            for name in self.quantities:
                if self.sheet.cell(r, self.columns[name]) is not None:
                    self.sheet.refuse_spill(r, self.top)
                    self._read_alone(r, name)
                    reason = "it cannot be read."
        except AmbiguousError:
            raise
        except InputError as error:
            if isinstance(error, MissingError) and error.key not in self.columns:
                raise MissingError(f"{place}: {error}", error.key) from None
            reason = str(error)
        self.cells.skip(place, reason)

    def _read_alone(self, r: int, name: str) -> None:
        fields = self._group(r).fields
        load = {axis: self._number(r, axis, fields["units"]) for axis in self.kind.reading.axes}
        about = subject(self.kind, fields, name)
        missing = [axis for axis, value in load.items() if value is None and axis not in fields]
        if missing and not about.quantity.per_group:
            raise MissingError(f"no {missing[0]} is given.", missing[0])
        self._number(r, name, fields["units"])

    def _name_blanks(
        self, name: str, blank: Any, groups: Sequence[_Group | None], codes: Codes
    ) -> None:
        """Reports as skipped each blank that a build would have filled."""
        applies = np.zeros(len(groups), bool)
        for code in np.unique(codes[blank]).tolist():
            applies[code] = bool(
                (group := groups[code]) and self.kind.reading.has(group.fields, name)
            )
        for r in np.flatnonzero(blank & applies[codes]).tolist():
            self.cells.skip(
                self.sheet.place(self.rows.start + r, self.columns[name]), f"its {name} is blank."
            )

    def _check_implied(self, groups: Sequence[_Group | None], firsts: Codes) -> None:
        for group, r in zip(groups, (firsts + self.rows.start).tolist(), strict=True):
            if group is None:
                continue
            with suppress(InputError):  # its values are skipped, with that reason
                for name, implied in self.kind.reading.implied.items():
                    text = implied(group.fields)
                    written = self._text(r, name)
                    if name in self.columns and not _same(written, text):
                        place = self.sheet.place(r, self.columns[name])
                        self.cells.edit(
                            place,
                            f"{name} reads {quoted(written or '')}, and was built as '{text}'.",
                        )
