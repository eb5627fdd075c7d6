"""A table's pages, cut to fit the paper, each under the same headings."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from tablegen.files.letterhead import Look
from tablegen.files.styles import (
    BODY,
    GRAY,
    NOTE,
    ROW_HEIGHT,
    SUBTITLE,
    TITLE,
    Style,
    shortened,
    text_height,
)
from tablegen.tables import sketch
from tablegen.tables.jobs import Pages
from tablegen.tables.pages import Block, Page
from tablegen.tables.results import Solved
from tablegen.tables.table import Table

WIDTH, LABEL_WIDTH = 89.7, 10.5  # characters, of a page and of its first column
TEXT_SHARE, NAME_SHARE = 0.5, 0.667  # of the columns: the sketch and the logo stand beyond
CLOSING_KEYS = 1  # the first row below a block has a key too
# Points between the margins, less a little for printers that stretch rows.
PAGE_HEIGHT = {"Letter": 696, "A4": 744}
GAP = 5
SKETCH_HEIGHT = sketch.HEIGHT * 0.75 + 3
MOST_NOTES = 150  # points; longer notes stand on the contents sheet alone


@dataclass(frozen=True)
class Paper:
    """A sheet's columns: one of labels, and `across` of values."""

    across: int

    @property
    def widths(self) -> tuple[float, ...]:
        return LABEL_WIDTH, *[round((WIDTH - LABEL_WIDTH) / self.across, 2)] * self.across

    def columns(self, share: float) -> int:
        return 1 + round(share * self.across)


class Keys(NamedTuple):
    """How the rows of a sheet's blocks are numbered, so that a lookup can find them.

    A block is cut into `runs` of `run` columns, and each run has `stride` keys.
    """

    run: int
    runs: int
    stride: int

    @classmethod
    def of(cls, columns: int, rows: int, across: int) -> "Keys":
        runs = _even_runs(columns, across)
        return cls(len(runs[0]), len(runs), rows + CLOSING_KEYS)

    def first(self, block: int, column: int) -> int:
        """Gives the first key of the run that holds this column of this block."""
        return (block * self.runs + column // self.run) * self.stride


@dataclass(frozen=True)
class Part:
    """The rows and columns of a block that fit on one page."""

    block: Block
    rows: range
    columns: range
    key: int  # of the block's first row in these columns

    @property
    def height(self) -> float:
        return (2 + len(self.rows) + len(self.block.closing)) * ROW_HEIGHT + GAP


@dataclass(frozen=True)
class Line:
    """A line of text on a page. One that the values depend on is `sealed` against edits."""

    text: str
    style: Style
    share: float = 1
    least_height: float = 0
    sealed: bool = False

    @property
    def height(self) -> float:
        width = LABEL_WIDTH + self.share * (WIDTH - LABEL_WIDTH)
        return max(text_height(self.text, self.style, width), self.least_height)


@dataclass(frozen=True)
class Printed:
    page: Page
    above: list[Line]
    parts: list[Part]
    below: list[Line]


def letterhead(look: Look) -> list[Line]:
    job = [
        look.title,
        look.project,
        f"Revision {look.revision}" if look.revision else "",
        look.date,
    ]
    share = NAME_SHARE if look.logo else 1
    lines = [
        Line(
            shortened(" · ".join(filter(None, job)), 240),
            replace(BODY, size=8, color=GRAY),
            share,
        )
    ]
    if look.firm or look.logo:
        lines.insert(0, Line(shortened(look.firm, 120), replace(SUBTITLE, color="000000"), share))
    return lines


def paginate(solved: Solved, job: Pages, look: Look) -> Iterator[Printed]:
    blocks = 0
    for page in job.pages(solved.table, solved):
        yield from _fit(page, solved.table, look, blocks)
        blocks += len(page.blocks)


def _fit(page: Page, table: Table, look: Look, blocks_before: int) -> Iterator[Printed]:
    heading = Line(page.heading, SUBTITLE, TEXT_SHARE, sealed=True)
    beside = SKETCH_HEIGHT - heading.height
    description = Line(page.description, replace(BODY, size=8.5), TEXT_SHARE, beside, sealed=True)
    above = [*letterhead(look), Line(shortened(table.name, 120), TITLE), heading, description]
    own = [Line(text, NOTE) for text in (*table.notes, *look.notes)]
    if sum(line.height for line in own) > MOST_NOTES:
        own = [Line("The notes on the contents sheet apply.", NOTE)]
    below = [*(Line(text, NOTE, sealed=True) for text in page.notes), *own]
    room = PAGE_HEIGHT[look.paper] - GAP - sum(line.height for line in above + below)

    parts: list[Part] = []
    for part in _cut(page, room, blocks_before):
        if parts and sum(other.height for other in parts) + part.height > room:
            yield Printed(page, above, parts, below)
            parts = []
        parts.append(part)
    yield Printed(page, above, parts, below)


def _even_runs(count: int, most: int) -> list[range]:
    size = math.ceil(count / math.ceil(count / most))
    return [range(first, min(first + size, count)) for first in range(0, count, size)]


def _cut(page: Page, room: float, blocks_before: int) -> Iterator[Part]:
    for number, block in enumerate(page.blocks, blocks_before):
        most_rows = max(int((room - Part(block, range(0), range(0), 0).height) / ROW_HEIGHT), 5)
        keys = Keys.of(len(block.across), len(block.down), page.across)
        for columns in _even_runs(len(block.across), page.across):
            for rows in _even_runs(len(block.down), most_rows):
                yield Part(block, rows, columns, keys.first(number, columns[0]))
