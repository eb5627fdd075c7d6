"""A schedule as it was read: its loads, with the notes and questions about them."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any

import numpy as np

from tablegen.aisc.beams import system_of_a_name
from tablegen.files.sheet import Codes
from tablegen.files.texts import Texts, groups_of
from tablegen.inputs.layouts.grid import Grid
from tablegen.inputs.layouts.layout import Unread
from tablegen.inputs.load_guesses import GivenLoads, among_others
from tablegen.inputs.schedules.load_positions import SheetOrigin
from tablegen.model.numbers import Array
from tablegen.model.units import Units
from tablegen.model.verdict import Caution
from tablegen.rating.forces import Forces


@dataclass(frozen=True, eq=False)
class Schedule:
    """A schedule's loads. Every array and every column of texts has one value for each load."""

    origins: tuple[SheetOrigin, ...]  # one for each sheet
    sheets: Codes  # the place among those of the sheet that it is from
    rows: Codes  # its row there
    forces: Forces
    labels: Texts  # the marks as they are typed
    stories: Texts
    cases: Texts
    ends: Texts
    tables: Texts
    sizes: Texts
    other_sizes: Texts  # from a second column that may be the beams', as a remark has it
    copes: Texts  # among beams.COPES
    supports: Texts
    spans: Array  # NaN where there is none
    max_rows: Array  # these two are infinite where there is no limit
    max_heights: Array
    out_of_plane: Texts  # its mark's other components, where they matter
    remarks: Texts  # on its mark, one to a line
    if_unused: tuple[tuple[str, Unread], ...]  # each with its role: columns that may not be used
    cautions: tuple[Caution, ...]  # each marks the loads that it is about
    understood: tuple[str, ...]  # what was read, and what each column was taken for
    notes: tuple[str, ...]  # what was left out or changed
    unread: tuple[Unread, ...] = ()  # whether or not the user has since settled it

    def given(self, units: Units) -> GivenLoads:
        """Gives the loads with their origins, for the guesses about them.

        A force with no unit is in doubt only where a unit or a size is of the other system.
        """
        is_bare, systems = self.forces.is_bare.copy(), set(map(system_of_a_name, self.sizes.names))
        is_foreign = any(sheet.is_foreign for sheet in self.origins) or systems - {units.name, None}
        is_bare[:2] &= bool(is_foreign) and not self.origins[0].grid.program
        forces = replace(self.forces, is_bare=is_bare)
        return GivenLoads(forces, self.origins, self.sheets, np.arange(len(forces)), units)

    @cached_property
    def marks(self) -> Texts:
        """The labels; or each with its story, in an export or where one is on several stories."""
        both = self.stories.joined(self.labels).tidy() if any(self.stories.names) else self.labels
        by_story = len(both.names) > len(self.labels.names) or self.origins[0].program
        return both if by_story and all(self.labels.names) else self.labels

    def of_each_mark(self, texts: Texts, loads: Any = slice(None)) -> dict[int, list[str]]:
        """Gives the distinct lines that a column of texts has for each mark of these loads."""
        marks, texts = self.marks.codes[loads], texts.at(loads)
        lines: dict[int, dict[str, None]] = {}
        for load in groups_of(marks, texts.codes)[1].tolist() if any(texts.names) else ():
            if text := texts(load):
                lines.setdefault(int(marks[load]), {}).update(dict.fromkeys(text.split("\n")))
        return {mark: list(lines[mark]) for mark in sorted(lines)}

    @cached_property
    def remarks_by_mark(self) -> dict[int, list[str]]:
        return self.of_each_mark(self.remarks)

    def unused(self, *roles: str) -> list[Unread]:
        return [column for role, column in self.if_unused if role in roles]

    def row_of(self, load: int) -> tuple[Grid, int]:
        """Finds the sheet and the row that a load comes from."""
        return self.origins[int(self.sheets[load])].grid, int(self.rows[load])

    def place(self, load: int) -> str:
        grid, row = self.row_of(load)
        return grid.sheet.place(row)

    def source(self, load: int) -> str:
        """Names a load's row, in words that a spreadsheet takes as they are."""
        grid, row = self.row_of(load)
        sheet, row = grid.sheet.origin(row)
        return f"line {row + 1}" if sheet is None else f"row {row + 1} of '{sheet}'"

    def case(self, load: int) -> str:
        """Names a load among its mark's: by its case and its end, or else by its place."""
        return ", ".join(filter(None, (self.cases(load), self.ends(load)))) or self.place(load)

    @classmethod
    def joined(cls, sheets: Sequence["Schedule"]) -> "Schedule":
        """Joins the schedules of several sheets. Each sheet's name counts as a story."""
        if len(sheets) == 1:
            return sheets[0]
        parts, before, total = [], 0, sum(len(part.forces) for part in sheets)
        for place, part in enumerate(sheets):
            count, name = len(part.forces), str(part.origins[0].grid.sheet.name)
            stories = part.stories if all(part.stories.names) else Texts.same(name, count)
            cautions = tuple(among_others(part.cautions, before, total - before - count))
            parts.append(
                replace(part, sheets=part.sheets + place, stories=stories, cautions=cautions)
            )
            before += count
        ways: dict[type, Any] = {Texts: Texts.stacked, Forces: Forces.joined, np.ndarray: np.hstack}
        ways[tuple] = lambda tuples: sum(tuples, ())
        columns = ([getattr(part, field.name) for part in parts] for field in fields(cls))
        return cls(*(ways[type(column[0])](column) for column in columns))
