"""A load as a table cell, and what reading the Manual's table would give for it."""

from dataclasses import dataclass

import numpy as np

from tablegen import solvers
from tablegen.aisc import manual
from tablegen.files.listing import num
from tablegen.model.group import BoltGroup
from tablegen.model.wording import sentence


@dataclass(frozen=True)
class TableReading:
    """What the Manual's table gives, with our values rounded as it prints them.

    `pages` maps each neighboring angle to C interpolated in ex; it is empty outside the table.
    """

    number: str
    pages: dict[float, float]

    @property
    def c(self) -> float | None:
        return min(self.pages.values(), default=None)


def read_table(
    group: BoltGroup, ex: float | None, angle: float | None, inch: float
) -> TableReading | None:
    if (number := manual.find_table(group, inch)) is None:
        return None
    listed = np.array(manual.eccentricities(manual.TABLES[number][0]))
    if ex is None or angle is None:
        return TableReading(number, {})
    ex, angle = round(abs(ex) / inch, 9), round(abs(angle), 9)  # the grids are doubly symmetric
    if not listed[0] <= ex <= listed[-1] or angle > manual.ANGLES[-1]:
        return TableReading(number, {})
    pages = {}
    for page in (
        max(a for a in manual.ANGLES if a <= angle),
        min(a for a in manual.ANGLES if a >= angle),
    ):
        printed = [manual.as_printed(c) for c in solvers.coefficient(group, listed * inch, page)]
        pages[float(page)] = float(np.interp(ex, listed, printed))
    return TableReading(number, pages)


def in_words(reading: TableReading, exact: float) -> str:
    table = sentence(f"This is the pattern of the Manual's {manual.describe(reading.number)}")
    if reading.c is None:
        return f"{table} The load is outside that table."
    pages = " and ".join(f"{angle:g}" for angle in reading.pages)
    how = (
        f"the {pages}-degree page"
        if len(reading.pages) == 1
        else f"the lesser of the {pages} degree pages"
    )
    return (
        f"{table} Interpolating in ex on {how} gives C = {num(reading.c)}, against "
        f"{num(exact)} exactly."
    )
