"""A table's pages, cut to fit the paper, each under the same headings."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import count
from typing import NamedTuple

from tablegen.files import sketch
from tablegen.files.letterhead import Look, revision_in_words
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
from tablegen.tables.pages import Block, Page, even_runs
from tablegen.tables.table import Table

WIDTH, LABEL_WIDTH = 89.7, 10.5  # characters, of a page and of its first column
TEXT_SHARE, NAME_SHARE = 0.5, 0.667  # of the columns: the sketch and the logo stand beyond
CLOSING_KEYS = 1  # the first row below a block has a key too
# Points between the margins, less a little for printers that stretch rows.
PAGE_HEIGHT = {"Letter": 696, "A4": 744}
GAP = 5
LINE_HEIGHT = 11  # of each further line in a row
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
        runs = even_runs(columns, across)
        return cls(len(runs[0]), len(runs), rows + CLOSING_KEYS)


@dataclass(frozen=True)
class Part:
    """The rows and columns of a block that fit on one page."""

    block: Block
    rows: range
    columns: range  # of `across`
    key: int  # of the block's first row in these columns

    @property
    def height(self) -> float:
        headings = 3 if self.block.designs else 2
        rows = len(self.rows) * self.row_height
        return (headings + len(self.block.closing)) * ROW_HEIGHT + rows + GAP

    @property
    def row_height(self) -> float:
        return ROW_HEIGHT + (self.block.row_lines - 1) * LINE_HEIGHT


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
        revision_in_words(look.revision),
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


def paginate(pages: Iterable[Page], table: Table, look: Look) -> Iterator[Printed]:
    keys = count(0, len(table.down) + CLOSING_KEYS)  # the first of each run of each block
    for page in pages:
        yield from _fit(page, table, look, keys)


def least_pages(blocks: int, rows: int, look: Look) -> float:
    """A lower bound on the pages that hold so many blocks, each of `rows` under two headings."""
    return blocks * (rows + 2) * ROW_HEIGHT / (PAGE_HEIGHT[look.paper] - SKETCH_HEIGHT)


def _fit(page: Page, table: Table, look: Look, keys: Iterator[int]) -> Iterator[Printed]:
    heading = Line(page.heading, SUBTITLE, TEXT_SHARE, sealed=True)
    beside = SKETCH_HEIGHT - heading.height
    description = Line(page.description, replace(BODY, size=8.5), TEXT_SHARE, beside, sealed=True)
    title = Line(page.caption(shortened(table.name, 120)), TITLE)
    above = [*letterhead(look), title, heading, description]
    users_notes = [Line(text, NOTE) for text in (*table.notes, *look.notes)]
    if sum(line.height for line in users_notes) > MOST_NOTES:
        users_notes = [Line("The notes on the contents sheet apply.", NOTE)]
    notes = [*page.footnotes, *page.reminders]
    below = [*(Line(text, NOTE, sealed=True) for text in notes), *users_notes]
    room = PAGE_HEIGHT[look.paper] - GAP - sum(line.height for line in above + below)

    parts: list[Part] = []
    for part in _cut(page, room, keys):
        if parts and sum(other.height for other in parts) + part.height > room:
            yield Printed(page, above, parts, below)
            parts = []
        parts.append(part)
    yield Printed(page, above, parts, below)


def _cut(page: Page, room: float, keys: Iterator[int]) -> Iterator[Part]:
    for block in page.blocks:
        empty = Part(block, range(0), range(0), 0)
        most_rows = max(int((room - empty.height) / empty.row_height), 5)
        for columns in block.runs(page.across):
            key = next(keys)
            for rows in even_runs(len(block.down), most_rows):
                yield Part(block, rows, columns, key)
