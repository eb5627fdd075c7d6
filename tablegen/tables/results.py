"""What the sweep makes: pieces as they stream by, and whole sheets gathered from them."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from tablegen.aisc.bolts import Bolt
from tablegen.aisc.strength import BoltStrength
from tablegen.model.checks import Array
from tablegen.model.pattern import BEYOND_A_GRID, Pattern, figures
from tablegen.tables.family import Config, Layout, Table

COLUMNS = (
    "table",
    "pattern",
    "units",
    "method",
    "lines",
    "gage",
    "rows",
    "pitch",
    "ex",
    "angle",
    "C",
    "C_prime",
)
STRENGTH_COLUMNS = ("bolt", "design", "limit_state", "bolt_strength", "strength")
BRACKET_COLUMNS = (
    "table",
    "pattern",
    "units",
    "lines",
    "gage",
    "rows",
    "pitch",
    "e",
    "bolt",
    "design",
    "bracket",
    "case_1",
    "case_2",
    "case",
    "limit_state",
    "load",
    "prying",
)


def columns(config: Config, brackets: bool = False) -> list[str]:
    """A CSV's header: the fixed columns, then those that some table needs."""
    tables = [table for table in config.tables if bool(table.bracket) == brackets]
    used = {name for table in tables for name in about(table, next(table.family.extremes()))}
    extra = [name for name in (*BEYOND_A_GRID, "orientation") if name in used]
    if brackets:
        return [*BRACKET_COLUMNS, *extra, "tributary"]
    return [*COLUMNS, *extra, *(STRENGTH_COLUMNS if any(table.bolts for table in tables) else ())]


def about(table: Table, pattern: Pattern, bolt: Bolt | None = None) -> dict[str, Any]:
    """The columns that say what a group's values are values of."""
    known = {"table": table.name, "units": table.units.name, **pattern.columns}
    if table.bracket:
        given = vars(table.bracket).items()
        known["bracket"] = " ".join(f"{name}={figures(value)}" for name, value in given if value)
    else:
        known["method"] = table.method
        if not pattern.is_plain_grid:
            known["orientation"] = table.orientation
    if bolt:
        known |= {"bolt": bolt.label} | ({"design": table.design} if table.design else {})
    return known


@dataclass(frozen=True, eq=False)
class BracketLoads:
    """For one bolt, at each e of a piece."""

    case_1: Array
    case_2: Array
    case: Any
    limit_state: Any
    load: Array
    unchecked: tuple[str, ...]
    tributary: float | None  # the length for prying


@dataclass(frozen=True, eq=False)
class Piece:
    """One group's values at a run of a table's ex."""

    table: Table
    layout: Layout
    column: int
    block: int
    pattern: Pattern
    span: slice
    c: Array | None = None  # [ex, angle]
    c_prime: float = np.nan
    symmetric: bool = True
    strengths: tuple[BoltStrength, ...] = ()  # one for each of the table's bolts
    loads: tuple[BracketLoads, ...] = ()  # likewise, in a bracket table

    @property
    def ex(self) -> Array:
        return self.table.ex[self.span]

    def records(self) -> Iterator[dict[str, Any]]:
        """Its rows, as columns of which each is one value or an array: a set for each bolt."""
        table = self.table
        for bolt, loads in zip(table.bolts, self.loads, strict=False):
            unpried = table.bracket and table.bracket.lacks_for_prying
            more = {"e": self.ex, "prying": "NOT CHECKED" if unpried else "checked"}
            yield about(table, self.pattern, bolt) | more | vars(loads)
        if self.c is None:
            return
        c = self.c.ravel()
        cells = {
            "ex": self.ex.repeat(len(table.angle)),
            "angle": np.tile(table.angle, len(self.ex)),
            "C": c,
            "C_prime": self.c_prime,
        }
        if not table.bolts:
            yield about(table, self.pattern) | cells
        for bolt, one in zip(table.bolts, self.strengths, strict=True):
            rated = {
                "limit_state": one.limit_state,
                "bolt_strength": one.value,
                "strength": c * one.value,
            }
            yield about(table, self.pattern, bolt) | cells | rated


@dataclass(eq=False)
class Solved:
    """Every value of one layout. Arrays are NaN where there is no group."""

    table: Table
    layout: Layout
    symmetric: bool = True
    strengths: dict[tuple[int, int], tuple[BoltStrength, ...]] = field(default_factory=dict)
    unchecked: dict[int, dict[str, None]] = field(default_factory=dict)  # by bolt, in order

    def __post_init__(self) -> None:
        groups = len(self.layout.blocks), len(self.layout.across)
        self.c = np.full((*groups, len(self.table.ex), len(self.table.angle)), np.nan)
        self.c_prime = np.full(groups, np.nan)
        self.one_bolt = np.full((len(self.table.bolts), *groups), np.nan)  # available strength
        self.tributaries = self.one_bolt.copy()
        shape = (len(self.table.bolts) if self.table.bracket else 0, *groups, len(self.table.ex))
        self.loads, self.limit_states = np.full(shape, np.nan), np.full(shape, "", dtype=object)

    def add(self, piece: Piece) -> None:
        at = piece.block, piece.column
        if piece.c is not None:
            self.c[at][piece.span], self.c_prime[at] = piece.c, piece.c_prime
            self.strengths[at] = piece.strengths
        for i, strength in enumerate(piece.strengths):
            self.one_bolt[i][at] = strength.value
        for i, loads in enumerate(piece.loads):
            self.tributaries[i][at] = loads.tributary or np.nan
            self.loads[i][at][piece.span], self.limit_states[i][at][piece.span] = (
                loads.load,
                loads.limit_state,
            )
        unchecked = [one.unchecked for one in piece.strengths] + [
            one.unchecked for one in piece.loads
        ]
        for i, names in enumerate(unchecked):
            self.unchecked.setdefault(i, {}).update(dict.fromkeys(names))
        self.symmetric &= piece.symmetric


def gather(sheets: list[Solved], piece: Piece) -> None:
    """Add a piece to the last of `sheets`, or to a new one."""
    if not sheets or sheets[-1].layout is not piece.layout:
        sheets.append(Solved(piece.table, piece.layout))
    sheets[-1].add(piece)
