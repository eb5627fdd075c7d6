"""Cuts the numbered tables into leaves, and shares the leaves among the book's pages.

A leaf is as much of one table as stands on one page, under its own heading and over its own notes.
Heights are in points. Those of text are estimates, a little over what book.typ needs.
"""

import math
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from tablegen.files.pdf_parts import Room
from tablegen.files.styles import shortened
from tablegen.tables.numbering import PrintedSheet
from tablegen.tables.pages import Block, Page, even_runs

TIGHTEST_ROW, LOOSEST_ROW = 10.4, 17.0
GAP = 7  # between blocks
BETWEEN_LEAVES = 20
SKETCH_WIDTH, SKETCH_HEIGHT = 183, 102
NARROWEST_COLUMN, WIDEST_COLUMN = 33, 52  # where blocks stand side by side; and where one is alone
LABEL_WIDTH, NAME_WIDTH = 46, 58  # of the first column, of numbers or of names
MOST_PAIRED_COLUMNS, MOST_WITH_LETTERS = 18, 14  # of ASD beside LRFD
LONGEST_NOTES = 100  # longer notes on a table stand at the front of the book instead


class Piece(NamedTuple):
    """The rows and columns of a block that are set as one grid."""

    page: Page
    block: Block
    rows: range
    across: range

    @property
    def columns(self) -> int:
        return len(self.across) * self.block.span

    @property
    def label_width(self) -> float:
        return NAME_WIDTH if self.block.down_names else LABEL_WIDTH

    @property
    def row_count(self) -> int:
        """Counts its rows with those of its headings, and the ones below its values."""
        rows = len(self.rows) * self.block.row_lines
        return 2 + bool(self.block.designs) + rows + len(self.block.closing)


@dataclass
class Leaf:
    caption: str
    pages: Sequence[Page]  # those of its whole table
    tiers: list[list[Piece]]  # each is the pieces that stand side by side
    notes: list[str]
    text_height: float
    is_first: bool
    row_height: float = TIGHTEST_ROW
    starts_a_page: bool = False

    @property
    def row_count(self) -> int:
        return sum(map(_rows_in, self.tiers))

    @property
    def height(self) -> float:
        return self.text_height + self.row_count * self.row_height + len(self.tiers) * GAP

    @property
    def angles(self) -> list[float | None]:
        return list(dict.fromkeys(piece.page.angle for tier in self.tiers for piece in tier))


def _rows_in(tier: list[Piece]) -> int:
    return max(piece.row_count for piece in tier)


def text_height(lines: Iterable[str], size: float, width: float) -> float:
    """Estimates the height of some paragraphs. Half an em is a little over the mean letter."""
    height = 0.0
    for line in (part for paragraph in lines for part in paragraph.split("\n")):
        ems = sum(1 if unicodedata.east_asian_width(c) in "WF" else 0.49 for c in line)
        height += max(math.ceil(ems * size / width), 1) * size * 1.24
    return height


def leaves_of(sheets: Iterable[PrintedSheet], room: Room) -> list[Leaf]:
    leaves = list[Leaf]()
    for solved, pages in sheets:
        for _, run in groupby(pages, lambda page: page.number):
            leaves += _cut(list(run), solved.table.name, solved.table.notes, room)
    _share_pages(leaves, room)
    return leaves


def fit_below_a_table(notes: Sequence[str], room: Room) -> bool:
    return text_height(notes, 7.5, room.width) <= LONGEST_NOTES


def _cut(pages: list[Page], name: str, table_notes: Sequence[str], room: Room) -> Iterator[Leaf]:
    """Cuts one numbered table into the fewest leaves, with about as much on each."""
    first = pages[0]
    caption = first.caption(shortened(name, 150))
    notes = list(dict.fromkeys(note for page in pages for note in page.footnotes))
    notes += (
        table_notes
        if fit_below_a_table(table_notes, room)
        else ["Its notes at the front of this book apply."]
    )
    beside = room.width - SKETCH_WIDTH * first.sketch_scale - 10
    head = text_height([f"{caption} (continued)"], 13, beside) + 20
    head += text_height([first.description], 8, beside)
    head = max(head, SKETCH_HEIGHT * first.sketch_scale)
    text = head + text_height(notes, 7.5, room.width) + 8
    most_rows = max(int((room.height - text - GAP) / TIGHTEST_ROW), 12)
    pieces = [list(_pieces(page, most_rows)) for page in pages]
    tiers, of_one_angle = _tiers(pieces, room)
    tallest = max(map(_rows_in, tiers)) * TIGHTEST_ROW + GAP
    fitting = max(int((room.height - text) / tallest), 1)
    together = of_one_angle if fitting >= of_one_angle else 1  # an angle's tiers stay together
    for place, run in enumerate(even_runs(math.ceil(len(tiers) / together), fitting // together)):
        own_tiers = tiers[run.start * together : run.stop * together]
        yield Leaf(caption, pages, own_tiers, notes, text, is_first=place == 0)


def _pieces(page: Page, most_rows: int) -> Iterator[Piece]:
    for block in page.blocks:
        headings = Piece(page, block, range(0), range(0)).row_count
        is_marked = block.letters is not None or block.changes is not None
        paired = MOST_WITH_LETTERS if is_marked else MOST_PAIRED_COLUMNS
        for across in block.runs(paired if block.designs else page.across):
            for rows in even_runs(
                len(block.down), max((most_rows - headings) // block.row_lines, 1)
            ):
                yield Piece(page, block, rows, across)


def _tiers(pieces: list[list[Piece]], room: Room) -> tuple[list[list[Piece]], int]:
    """Puts narrow pieces side by side, in tiers. Also gives the number of tiers for one angle."""
    of_one_angle, widest = len(pieces[0]), max(pieces[0], key=lambda piece: piece.columns)
    width = widest.label_width + max(widest.columns, 3) * NARROWEST_COLUMN
    abreast = max(int((room.width + GAP) / (width + GAP)), 1)
    abreast = 1 if widest.block.words else abreast
    if abreast >= of_one_angle:  # whole angles stand side by side
        runs = [[piece for angle in pieces for piece in angle]]
        abreast -= abreast % of_one_angle
    else:
        runs = pieces
    tiers = [run[i : i + abreast] for run in runs for i in range(0, len(run), abreast)]
    return tiers, math.ceil(of_one_angle / abreast)


def _share_pages(leaves: list[Leaf], room: Room) -> None:
    """Puts as many leaves on each page as fit, and then opens up their rows to fill it."""
    pages, used = list[list[Leaf]](), math.inf
    for leaf in leaves:
        used += BETWEEN_LEAVES + leaf.height
        if used > room.height:
            pages.append([])
            leaf.starts_a_page, used = True, leaf.height
        pages[-1].append(leaf)
    for page in pages:
        spare = room.height - sum(leaf.height + BETWEEN_LEAVES for leaf in page) + BETWEEN_LEAVES
        more = max(spare, 0) / sum(leaf.row_count for leaf in page)
        for leaf in page:
            leaf.row_height = min(TIGHTEST_ROW + more, LOOSEST_ROW)
