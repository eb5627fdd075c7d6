"""A schedule as it was read: its loads, with the notes and questions about them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from tablegen.aisc.beams import system_of_a_name
from tablegen.files.sheet import Codes
from tablegen.files.texts import Texts
from tablegen.inputs.basis import Basis
from tablegen.inputs.forces import Forces
from tablegen.inputs.layouts.grid import Grid
from tablegen.inputs.layouts.layout import Unread
from tablegen.inputs.load_guesses import GivenLoads
from tablegen.inputs.schedules.load_positions import SheetOrigin
from tablegen.model.numbers import Array
from tablegen.model.units import Units
from tablegen.model.verdict import Caution


class SheetRows(NamedTuple):
    """A sheet that loads were read from."""

    grid: Grid
    rows: Codes  # the sheet's row of each of its loads
    first: int  # the place of the first of them among the schedule's
    origin: SheetOrigin


@dataclass(frozen=True, eq=False)
class Schedule:
    """A schedule's loads. Every array and every column of texts has one value for each load."""

    sources: list[SheetRows]
    forces: Forces
    labels: Texts  # the marks as they are typed
    stories: Texts
    cases: Texts
    ends: Texts
    tables: Texts
    sizes: Texts
    other_sizes: tuple[str, Texts] | None  # from a second place, with its name
    copes: Texts  # among beams.COPES
    supports: Texts
    spans: Array  # NaN where there is none
    limits: dict[str, Array]  # "max rows" and "max height"; infinite where there is none
    out_of_plane: Texts  # on one load of a mark: its other components, where they matter
    remarks: list[tuple[Codes, str]]  # each with a load of every mark that it is on
    if_unused: dict[str, list[Unread]]  # by role: the columns, should the connection not use them
    always_by_story: bool = False
    unread: tuple[Unread, ...] = ()  # whether or not the user has since settled it
    bases: tuple[Basis, ...] = ()
    understood: tuple[str, ...] = ()  # what was read, and what each column was taken for
    notes: tuple[str, ...] = ()  # what was left out or changed
    cautions: tuple[Caution, ...] = ()  # each marks the loads that it is about

    def given(self, units: Units) -> GivenLoads:
        """Gives the loads with their origins, for the guesses about them.

        A force with no unit is in doubt only where a unit or a size is of the other system.
        """
        is_bare, systems = self.forces.is_bare.copy(), set(map(system_of_a_name, self.sizes.names))
        origins = [source.origin for source in self.sources]
        is_foreign = any(origin.is_foreign for origin in origins) or systems - {units.name, None}
        is_bare[:2] &= bool(is_foreign) and not self.sources[0].grid.program
        rows = np.arange(len(self.forces))
        places = np.searchsorted([source.first for source in self.sources], rows, "right") - 1
        return GivenLoads(replace(self.forces, is_bare=is_bare), origins, places, rows, units)

    @cached_property
    def marks(self) -> Texts:
        """The labels; or, where one stands on several stories, each with its story."""
        both = self.stories.joined(self.labels).tidy() if any(self.stories.names) else self.labels
        repeats = len(both.names) > len(self.labels.names)
        return both if (repeats or self.always_by_story) and all(self.labels.names) else self.labels

    @cached_property
    def remarks_by_mark(self) -> dict[int, list[str]]:
        by_mark: dict[int, list[str]] = {}
        for loads, text in self.remarks:
            for mark in np.unique(self.marks.codes[loads]).tolist():
                by_mark.setdefault(mark, []).append(text)
        return by_mark

    def unused(self, *roles: str) -> list[Unread]:
        return [column for role in roles for column in self.if_unused.get(role, ())]

    def row_of(self, load: int) -> tuple[Grid, int]:
        """Finds the sheet and the row that a load comes from."""
        source = next(source for source in reversed(self.sources) if source.first <= load)
        return source.grid, int(source.rows[load - source.first])

    def place(self, load: int) -> str:
        grid, row = self.row_of(load)
        return grid.sheet.place(row)

    def source(self, load: int) -> str:
        """Names a load's row, in words that a spreadsheet takes as they are."""
        grid, row = self.row_of(load)
        return (
            f"line {row + 1}"
            if grid.sheet.name is None
            else f"row {row + 1} of '{grid.sheet.name}'"
        )

    def case(self, load: int) -> str:
        """Names a load among its mark's: by its case and its end, or else by its place."""
        return ", ".join(filter(None, (self.cases(load), self.ends(load)))) or self.place(load)

    @classmethod
    def joined(cls, parts: Sequence["Schedule"]) -> "Schedule":
        """Joins the schedules of several sheets. Each sheet's name counts as a story."""
        if len(parts) == 1:
            return parts[0]
        counts = [len(part.forces) for part in parts]
        starts = np.cumsum([0, *counts]).tolist()
        fields: dict[str, Any] = {}
        for name in (
            "labels",
            "cases",
            "ends",
            "tables",
            "sizes",
            "copes",
            "supports",
            "out_of_plane",
        ):
            fields[name] = Texts.stacked([getattr(part, name) for part in parts])
        for name in "understood", "notes":
            fields[name] = tuple(entry for part in parts for entry in getattr(part, name))
        fields["cautions"] = ()
        stories, sources, bases, remarks, others = [], [], [], [], []
        if_unused: dict[str, list[Unread]] = {}
        for part, start, count in zip(parts, starts, counts, strict=False):
            sources.append(part.sources[0]._replace(first=start))
            sheet = Texts.same(str(sources[-1].grid.sheet.name), count)
            stories.append(part.stories if all(part.stories.names) else sheet)
            remarks += [(loads + start, text) for loads, text in part.remarks]
            others.append(part.other_sizes[1] if part.other_sizes else part.sizes)
            for role, columns in part.if_unused.items():
                if_unused.setdefault(role, []).extend(columns)
            around = start, starts[-1] - start - count
            fields["cautions"] += tuple(c.under(np.pad(c.where, around)) for c in part.cautions)
            bases += [
                statement._replace(rows=np.pad(statement.rows, around)) for statement in part.bases
            ]
        limits = {key: np.hstack([part.limits[key] for part in parts]) for key in parts[0].limits}
        forces = Forces.joined([part.forces for part in parts])
        fields |= {"stories": Texts.stacked(stories), "limits": limits, "bases": tuple(bases)}
        title = next((part.other_sizes[0] for part in parts if part.other_sizes), None)
        fields |= {"other_sizes": title and (title, Texts.stacked(others)), "remarks": remarks}
        fields |= {"spans": np.hstack([part.spans for part in parts]), "if_unused": if_unused}
        return cls(sources, forces, always_by_story=parts[0].always_by_story, **fields)
