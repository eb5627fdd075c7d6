"""A calculation is a list of titled tables of text, for the terminal and the report alike."""

from collections.abc import Sequence
from dataclasses import dataclass

from tablegen.model.numbers import Point


@dataclass(frozen=True)
class Section:
    title: str
    rows: Sequence[Sequence[str]]
    header: Sequence[str] = ()
    notes: Sequence[str] = ()


def num(value: float | None, places: int = 3) -> str:
    """With an exponent where the decimals would hide the value, unless it is only rounding."""
    if value is None:
        return "-"
    return f"{value:.3e}" if 1e-8 < abs(value) < 10.0**-places else fixed(value, places)


def fixed(value: float, places: int = 3) -> str:
    """For a column of numbers, in which a small one is zero."""
    return f"{value:.3e}" if abs(value) >= 1e9 else f"{round(value, places) + 0.0:.{places}f}"


def pair(point: Point | None) -> str:
    return "none" if point is None else f"({fixed(point[0])}, {fixed(point[1])})"
