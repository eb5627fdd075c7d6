"""The geometry and the rounding of the Manual's coefficient tables.

Numbers are those of the 14th to 16th editions. Other editions differ, so cells are matched by
geometry and never by number.
"""

from decimal import ROUND_HALF_UP, Decimal
from typing import Any

import numpy as np

from tablegen.model.group import BoltGroup

EDITION = "16th ed."
TABLES: dict[str, tuple[int, float]] = {  # lines, gage in inches
    "7-6": (1, 0),
    "7-7": (2, 3),
    "7-8": (2, 5.5),
    "7-9": (2, 8),
    "7-10": (3, 3),
    "7-11": (3, 6),
    "7-12": (4, 3),
    "7-13": (4, 4),
}
PITCHES = (3, 6)
ANGLES = (0, 15, 30, 45, 60, 75)
MOST_ROWS = 12
HALF_UP = 1 + 1e-13  # a factor by which a tie rounds up, as it does in a spreadsheet
_EX = (2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20, 24, 28, 32, 36)


def eccentricities(lines: int) -> tuple[int, ...]:
    return (1, *_EX) if lines == 1 else _EX


def describe(number: str) -> str:
    lines, gage = TABLES[number]
    geometry = "1 line" if lines == 1 else f"{lines} lines at {gage:g} in."
    return f"Table {number} ({EDITION}): {geometry}"


def config() -> list[dict[str, Any]]:
    """All eight tables, as the [[table]] sections of a config."""
    return [
        {
            "name": f"Pattern {number} ({EDITION})",
            "lines": lines,
            "gage": gage,
            "rows": {"from": 2 if lines == 1 else 1, "to": MOST_ROWS},
            "pitch": list(PITCHES),
            "ex": list(eccentricities(lines)),
            "angle": list(ANGLES),
        }
        for number, (lines, gage) in TABLES.items()
    ]


def decimals(value: Any) -> Any:
    """The Manual prints two decimals below 10, one below 100, and whole numbers above."""
    return 2 - (value >= 9.995) - (value >= 99.95)


def as_printed(value: float) -> float:
    unit = Decimal(1).scaleb(-int(decimals(value)))
    return (
        float(Decimal(repr(float(value))).quantize(unit, ROUND_HALF_UP)) if value < 1e15 else value
    )


def find_table(group: BoltGroup, inch: float) -> str | None:
    """The number of the table that holds this group, if one does."""
    x, y = (np.unique(np.round(column / inch, 6) + 0.0) for column in group.offsets.T)
    is_grid = len(x) * len(y) == len(group) and len(y) <= MOST_ROWS and not np.ptp(group.strengths)
    if is_grid and any(np.allclose(np.diff(y), pitch) for pitch in PITCHES):
        for number, (lines, gage) in TABLES.items():
            if len(x) == lines and np.allclose(np.diff(x), gage):
                return number
    return None
