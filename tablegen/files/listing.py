"""A titled table for the terminal, a report or a sheet, and how its numbers are written."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from tablegen.model.numbers import plain


@dataclass(frozen=True)
class Listing:
    title: str
    rows: Sequence[Sequence[Any]]
    header: Sequence[str] = ()
    notes: Sequence[str] = ()


class Force(float):
    """A force in a listing, which is shown to one decimal. Any other float is shown to three."""


def as_printed(cell: Any) -> str:
    """Writes a listing's cell for a page."""
    if isinstance(cell, float):
        return f"{cell:.{1 if isinstance(cell, Force) else 3}f}"
    return "–" if cell is None else str(cell)


def more_note(left: int) -> list[str]:
    """Gives the note under a listing that leaves out this many rows; or no note."""
    return [f"... and {left:,} more; -o and --json give them all."] if left else []


def num(value: float | None, places: int = 3) -> str:
    """Writes a number, with more decimals where these would hide it."""
    if value is None:
        return "-"
    return plain(value, 2) if 1e-8 < abs(value) < 10.0**-places else fixed(value, places)


def fixed(value: float, places: int = 3) -> str:
    """Writes a number for a column, in which a small one is 0."""
    if abs(value) >= 1e9:
        return f"{value:.3e}"
    return f"{value:.{places}f}" if round(value, places) else "0"


def pair(point: Sequence[float] | None) -> str:
    return "none" if point is None else f"({fixed(point[0])}, {fixed(point[1])})"
