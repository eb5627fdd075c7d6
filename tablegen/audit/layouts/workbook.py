"""A workbook that we built, read from the cells that people see, by its hidden tags."""

import json
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product, takewhile
from typing import Any

import numpy as np

from tablegen.audit.cells import NO_STATE, Cells, Series, subject
from tablegen.audit.layouts import seals
from tablegen.files.headings import heading
from tablegen.files.sheet import Cell, Sheet, looks_numeric
from tablegen.model.errors import InputError
from tablegen.tables.kinds import LOOKUP_SHEETS, kind_with
from tablegen.tables.table import Record
from tablegen.tables.workbook import contents
from tablegen.tables.workbook.for_a_reviewer import CONFIG, WORKED
from tablegen.tables.workbook.listings import REVISIONS
from tablegen.tables.workbook.tags import FORMAT, GOVERNS, TAG

# How the names of our other sheets start.
NO_VALUES = ("Contents", "Interpolation", "Comparison", *LOOKUP_SHEETS)
OUR_FORMAT = re.compile(r'0(\.0+)?[\\" ▼▲†*]*(?P<letter>[a-z]?)[\\"†?]*')
FOR_A_REVIEWER = CONFIG, WORKED, REVISIONS


def tags(sheet: Sheet) -> list[tuple[int, int]]:
    """Finds the row and the column of each hidden tag on a sheet."""
    if sheet.name is None:
        return []
    texts = (
        (r, c, cell)
        for r, row in enumerate(sheet.rows())
        for c, cell in enumerate(row)
        if type(cell) is str
    )
    return [(r, c) for r, c, text in texts if TAG.match(text)]


def read_workbook(
    sheets: Sequence[Sheet], places: Sequence[list[tuple[int, int]]], cells: Cells
) -> None:
    """Reads every tagged block into `cells`. `places` says where each sheet's tags are."""
    cells.is_build, newest = True, 1
    for sheet, tag_places in zip(sheets, places, strict=True):
        cells.start_sheet(sheet)
        for (r, c), value in sheet.bare.items():  # our k is for block shear, and not for kips
            if OUR_FORMAT.fullmatch(sheet.formats()[r, c]):
                sheet.row(r)[c] = value
        if not (str(sheet.name).startswith(NO_VALUES) or sheet.name in FOR_A_REVIEWER):
            _skip_untagged(sheet, tag_places, cells)
        tops = [-1, *(r for r, _ in tag_places), len(sheet)]
        for i, (top, column) in enumerate(tag_places):
            try:
                newest = max(
                    newest, _read_tag(sheet, top, column, range(tops[i] + 1, tops[i + 2]), cells)
                )
            except InputError:
                raise
            except (ValueError, KeyError, TypeError, AttributeError, IndexError, RecursionError):
                raise InputError(
                    f"{sheet.place(top, column)}: this block's hidden tag has been changed. Build "
                    "the workbook again."
                ) from None
    for sheet, tag_places in zip(sheets, places, strict=True):
        if sheet.name == contents.NAME:
            _read_contents(sheet, cells)
        elif newest == 1 and sheet.name == "Lookup data":
            seals.check_copy_of_format_1(sheet, cells)
        elif newest > 1 and sheet.name in LOOKUP_SHEETS and not tag_places:
            cells.edit(f"sheet '{sheet.name}'", "its hidden tag is gone, so it cannot be checked.")


def _read_contents(sheet: Sheet, cells: Cells) -> None:
    """Reads the revision and the firm's notes, which every format lists under one title."""
    rows = [[_as_text(cell) for cell in row if cell is not None] for row in sheet.rows()]
    cells.revision = next((row[1] for row in rows if row[1:] and row[0] == "Revision"), "")
    lines = [row[0] for row in rows if len(row) == 1]
    below = lines[lines.index(contents.NOTES) + 1 :] if contents.NOTES in lines else []
    ends = contents.ASSUMPTIONS, "Method and assumptions"  # the second is of formats 1 to 3
    cells.printed_notes = list(takewhile(lambda line: line not in ends, below))


def _as_text(cell: Cell) -> str:
    return f"{cell:g}" if isinstance(cell, float) else " ".join(str(cell).split())


def _skip_untagged(sheet: Sheet, tag_places: list[tuple[int, int]], cells: Cells) -> None:
    """Reports as skipped the values above a sheet's first tag, which belong to no block."""
    if not tag_places and any(map(any, sheet.rows())):
        reason = "it has no tags of ours. Save it as a file of its own to check it."
        cells.skip(f"sheet '{sheet.name}'", reason)
    for r in range(tag_places[0][0] if tag_places else 0):
        if sum(isinstance(cell, int | float) for cell in sheet.row(r)) > 1:
            cells.skip(sheet.place(r), "the hidden tag of its block is gone.")


def _read_tag(sheet: Sheet, top: int, column: int, near: range, cells: Cells) -> int:
    """Reads one tag's block, from the rows `near` it, and gives the tag's format."""
    text = str(sheet.cell(top, column))
    version = int(text.split()[1])
    said = json.loads(text[text.index("{") :])
    if version > FORMAT:
        raise InputError(
            f"{sheet.place(top)}: a later release built this workbook. Update tablegen."
        )
    if "about" not in said:
        seals.check_lookup(sheet, top, said, cells)
        return version
    _Block(sheet, top, column, near.stop, said, cells).read()
    if version == 1:
        seals.check_page_of_format_1(sheet, top, near, said, cells)
    else:
        seals.check_page(sheet, top, near, said, cells)
    return version


@dataclass
class _Block:
    sheet: Sheet
    top: int
    tag_column: int
    end: int
    said: Any
    cells: Cells

    def __post_init__(self) -> None:
        sheet, said = self.sheet, self.said
        self.kind = kind_with(said["about"])
        self.label, *others = [c for c in sheet.filled(self.top) if c < self.tag_column]
        if "words" in said:  # columns of words stand before its one column of values
            self.fields = {others[-1]: said["about"]}
        else:
            self.fields = {
                c: {**said["about"], said["across"]: sheet.number(self.top, c)} for c in others
            }
        if designs := said.get("designs"):  # each has a column under every heading
            self.fields = {
                c + place: fields | {"design": sheet.cell(self.top + 1, c + place)}
                for c, fields in self.fields.items()
                for place in range(len(designs))
            }
            others = list(self.fields)
        below = range(self.top + 1 + bool(designs), self.end)
        with_numbers = [
            r for r in below if any(looks_numeric(sheet.cell(r, c)) for c in (self.label, *others))
        ]
        # The next page's heading follows a block, and may hold anything.
        self.rows = [r for r in with_numbers if not isinstance(sheet.cell(r, self.label), str)]
        labeled = [r for r in below if isinstance(sheet.cell(r, self.label), str)]
        self.closing = [r for r in labeled if r in with_numbers]
        r = max(self.rows, default=self.top) + 1
        while r in labeled:  # a closing row that has been emptied still counts
            if (
                r not in self.closing
                and heading(sheet.cell(r, self.label)).name in self.kind.reading.closing
            ):
                self.closing = sorted([*self.closing, r])
            r += 1
        if self.kind.reading.named_rows:
            self.rows = list(takewhile(labeled.__contains__, below))
            self.closing = []
        self.governs = next((r for r in labeled if sheet.cell(r, self.label) == GOVERNS), None)

    def read(self) -> None:
        sheet, said, cells = self.sheet, self.said, self.cells
        for what, count in ("rows", len(self.rows)), ("columns", len(self.fields)):
            if count < said.get(what, 0):
                cells.skip(
                    sheet.place(self.top),
                    f"this block was built with {said[what]} {what}, and has {count}.",
                )
        if self.kind.reading.named_rows:
            self._read_named_rows()
        else:
            self._read_rows()
        for r in self.closing:
            quantity = self.kind.reading.closing.get(heading(sheet.cell(r, self.label)).name, "")
            if quantity not in self.kind.reading.quantities:
                cells.skip(sheet.place(r), "this row's heading is not one that tablegen writes.")
                continue
            for c in self.fields:
                self._add(c, quantity, [r], math.nan, math.nan)
        if "keys" in said:
            seals.check_keys(
                sheet, self.rows, self.closing, self.tag_column - 1, said["keys"], cells
            )

    def _read_rows(self) -> None:
        down = [self.sheet.number(r, self.label) for r in self.rows]
        if None in down:
            place = self.sheet.place(self.rows[down.index(None)], self.label)
            raise InputError(
                f"{place}: the row has values but no {self.kind.reading.down}. Restore it."
            )
        for c, fields in self.fields.items():
            self._add(c, self.said["quantity"], self.rows, down, fields.get("angle", math.nan))

    def _read_named_rows(self) -> None:
        """Reads rows that are headed by a name. The tag has any fields that the name does not
        give.
        """
        for r, c in product(self.rows, self.fields):
            name = str(self.sheet.cell(r, self.label))
            row_fields = {
                self.kind.reading.named_rows: name,
                **self.said["about"]["of_rows"].get(name, {}),
            }
            self._add(c, self.said["quantity"], [r], math.nan, math.nan, row_fields)
        for r in self.rows if "words" in self.said else ():
            columns = range(self.label, min(self.fields))
            seals.check_words(self.sheet, r, columns, self.said["words"], self.cells)

    def _add(
        self,
        c: int,
        quantity: str,
        rows: list[int],
        down: Any,
        angle: float,
        row_fields: Record | None = None,
    ) -> None:
        sheet = self.sheet
        cells = self.cells
        fields = self.fields[c] | (row_fields or {})
        read = [sheet.row(r)[c] if c < len(sheet.row(r)) else None for r in rows]
        reading = self.kind.reading
        values = np.array(
            [self._number(r, c, cell) for r, cell in zip(rows, read, strict=True)], float
        )
        about = subject(self.kind, fields, quantity)
        filled = ~np.isnan(values)
        if not filled.all() and reading.is_withheld and reading.is_withheld(about.meaning.fields):
            cells.withheld.add(about.key)
        elif not filled.all() and reading.is_filled(about.meaning.fields):
            for r in np.compress(~filled, rows).tolist():
                cells.skip(sheet.place(r, c), f"its {quantity} is blank.")
        has_state = about.quantity.has_state and "words" not in self.said
        states = [self._state(r, c) for r in rows] if has_state else NO_STATE
        cells.add(
            series=cells.series_code(Series(about, fields["table"])),
            row=np.compress(filled, rows),
            column=c,
            down=np.broadcast_to(down, len(rows))[filled],
            angle=angle,
            value=values[filled],
            state=np.broadcast_to(states, len(rows))[filled],
        )

    def _number(self, r: int, c: int, cell: Cell) -> float | None:
        if type(cell) is float:
            return cell
        return None if cell in self.kind.reading.blanks else self.sheet.number(r, c)

    def _state(self, r: int, c: int) -> int:
        """Reads a cell's limit state from the row below its block, or from its letter."""
        states = self.kind.reading.states
        if self.governs is not None:
            word = self.sheet.cell(self.governs, c)
            return self.cells.state_code(states.get(str(word), word))
        return self.cells.state_code(states.get(self._letter(r, c)))

    def _letter(self, r: int, c: int) -> str:
        """Finds the letter that a cell's number format prints after it, if there is one."""
        match = OUR_FORMAT.fullmatch(self.sheet.formats().get((r, c), ""))
        return match["letter"] if match else ""
