"""What a config asks for, as frozen values."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import product
from math import prod
from pathlib import Path
from typing import Any

import numpy as np

from tablegen.aisc.bolts import Bolt
from tablegen.aisc.bracket import Bracket
from tablegen.model.checks import Array
from tablegen.model.pattern import Pattern
from tablegen.model.units import Units

COUNTS = ("lines", "rows", "count")
PAIRS_AT_A_TIME = 1_000_000  # of pitch and stagger; it bounds the memory


@dataclass(frozen=True, eq=False)
class Layout:
    """The groups that share a sheet: one for each value across a page and each block down it.

    A key is None where the pattern has no such dimension; its values are then (None,).
    """

    base: Pattern
    across_key: str | None
    across: tuple[Any, ...]
    block_key: str | None
    blocks: tuple[Any, ...]

    def pattern(self, column: int, block: int) -> Pattern:
        chosen = {self.across_key: self.across[column], self.block_key: self.blocks[block]}
        pattern = replace(self.base, **{key: value for key, value in chosen.items() if key})
        if pattern.pattern == "staggered" and pattern.stagger is None:
            return replace(pattern, stagger=(pattern.pitch or 0) / 2)
        return pattern

    def members(self) -> Iterator[tuple[int, int, Pattern]]:
        """(column, block, pattern) for each group. A single bolt is no group."""
        for column, block in product(range(len(self.across)), range(len(self.blocks))):
            if (pattern := self.pattern(column, block)).bolt_count > 1:
                yield column, block, pattern


@dataclass(frozen=True, eq=False)
class Family:
    """The patterns of one table: fixed fields, and ascending values of the swept ones."""

    base: Pattern
    swept: Mapping[str, Array]

    def _values(self, key: str | None) -> tuple[Any, ...]:
        if key is None:
            return (None,)
        return tuple(map(int if key in COUNTS else float, self.swept[key]))

    def layouts(self) -> Iterator[Layout]:
        across = next((key for key in ("rows", "count") if key in self.swept), None)
        block = next((key for key in ("pitch", "diameter") if key in self.swept), None)
        others = [key for key in self.swept if key not in (across, block)]
        columns, blocks = self._values(across), self._values(block)
        for values in product(*map(self._values, others)):
            base = replace(self.base, **dict(zip(others, values, strict=True)))
            if base.lines == 1:
                if base.gage != self.swept["gage"][0]:
                    continue  # one line has no gage to sweep
                base = replace(base, gage=0.0)
            layout = Layout(base, across, columns, block, blocks)
            if layout.pattern(-1, 0).bolt_count > 1:
                yield layout

    def __len__(self) -> int:
        """The number of groups."""
        sizes = {key: len(values) for key, values in self.swept.items()}
        every = prod(sizes.values())
        if "count" in sizes:
            return every - (every // sizes["count"] if self.swept["count"][0] == 1 else 0)
        if "lines" not in sizes or self.swept["lines"][0] > 1:
            return every
        one_line = every // sizes["lines"] // sizes["gage"]
        singles = one_line // sizes["rows"] if "rows" in sizes and self.swept["rows"][0] == 1 else 0
        return every - one_line * (sizes["gage"] - 1) - singles

    def extremes(self) -> Iterator[Pattern]:
        """Groups among which are the smallest, the largest and the most closely spaced."""
        ends = {
            key: np.unique([*values[:2], values[-1]] if key in COUNTS else values[[0, -1]])
            for key, values in self.swept.items()
        }
        if "stagger" in self.swept:
            for key, value in self._most_nearly_level().items():
                ends[key] = np.union1d(ends[key], [value])
        for layout in Family(self.base, ends).layouts():
            yield from (pattern for _, _, pattern in layout.members())

    def _most_nearly_level(self) -> dict[str, float]:
        """The pitch and stagger that bring neighboring lines' bolts closest: seldom at an end."""
        staggers, reach = self.swept["stagger"], self.swept["rows"][-1] - 1
        found, step = [], max(PAIRS_AT_A_TIME // len(staggers), 1)
        for first in range(0, len(self.swept["pitch"]), step):
            pitches = self.swept["pitch"][first : first + step, None]
            rows_apart = np.rint(staggers / np.where(pitches, pitches, 1)).clip(-reach, reach)
            offsets = np.abs(staggers - rows_apart * pitches)
            i, j = np.unravel_index(offsets.argmin(), offsets.shape)
            found.append((offsets[i, j], pitches[i, 0], staggers[j]))
        _, pitch, stagger = min(found)
        return {"pitch": pitch, "stagger": stagger}


@dataclass(frozen=True, eq=False)
class Table:
    """A [[table]], or with `bracket` a [[bracket]], whose e is held in `ex`."""

    name: str
    units: Units
    family: Family
    ex: Array
    angle: Array
    method: str = "ic"
    orientation: str | None = None
    bolts: tuple[Bolt, ...] = ()
    design: str | None = None
    bracket: Bracket | None = None
    notes: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()  # on what was read from other files

    @property
    def cases(self) -> int:
        return len(self.family) * len(self.ex) * len(self.angle)

    @property
    def cells(self) -> int:
        """Values of C, of strength and of available load."""
        return self.cases * (len(self.bolts) + (self.bracket is None))


@dataclass(frozen=True)
class Look:
    """The firm's name and marks on every page."""

    title: str = "Bolt group design tables"
    firm: str = ""
    project: str = ""
    revision: str = ""
    date: str = ""
    prepared_by: str = ""
    checked_by: str = ""
    notes: tuple[str, ...] = ()
    paper: str = "Letter"
    logo: bytes | None = None  # PNG


@dataclass(frozen=True)
class Config:
    name: str
    text: str  # as it was typed
    inputs: tuple[Path, ...]
    look: Look
    units: Units
    tables: tuple[Table, ...]

    @property
    def cells(self) -> int:
        return sum(table.cells for table in self.tables)

    @property
    def remarks(self) -> list[str]:
        return [
            f"{table.name}: {' '.join(table.remarks)}" for table in self.tables if table.remarks
        ]

    @property
    def cautions(self) -> list[str]:
        return [f"{table.name}: {text}" for table in self.tables for text in table.cautions]
