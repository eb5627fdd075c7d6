"""Writes a table's printed pages on a sheet, with the hidden keys and tags beside them."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, Protocol

from openpyxl.utils import get_column_letter

from tablegen.files.canvas import Book, Canvas, Styled
from tablegen.files.letterhead import Look
from tablegen.files.styles import BAND, HEADER, NOTE, ROW_HEIGHT, Style
from tablegen.tables import sketch
from tablegen.tables.pages import Block
from tablegen.tables.workbook.paginator import (
    GAP,
    NAME_SHARE,
    TEXT_SHARE,
    Line,
    Paper,
    Part,
    Printed,
)
from tablegen.tables.workbook.tags import digest, tag

KEY_COLUMN, TAG_COLUMN = 19, 20
LOGO = (180, 36)  # pixels
BAND_ROWS = 3  # rows are shaded in threes
HEAD = replace(HEADER, wrap=False)


class Surface(Protocol):
    """What a page is written on: a sheet's Canvas, or the browser's preview."""

    def add(self, cells: Sequence[Styled] = (), height: float | None = ROW_HEIGHT) -> None: ...
    def merge(self, first: int, last: int) -> None: ...
    def paragraph(self, text: str, style: Style, columns: int, height: float) -> None: ...
    def picture(self, png: bytes, column: int, size: tuple[float, float]) -> None: ...


def write_table_sheet(
    book: Book, name: str, printed: Sequence[Printed], look: Look, first_key: int
) -> Canvas:
    """Writes the pages on a new sheet, which is left open."""
    paper = Paper(printed[0].page.across)
    canvas = Canvas(book, name, paper.widths, look)
    for column in KEY_COLUMN, TAG_COLUMN:
        canvas.sheet.column_dimensions[get_column_letter(column)].hidden = True
    for one in printed:
        if canvas.row:
            canvas.page_break()
        write_page(canvas, one, look, first_key)
    return canvas


def write_page(canvas: Surface, one: Printed, look: Look, first_key: int) -> None:
    paper = Paper(one.page.across)
    if look.logo:
        canvas.add(height=GAP)  # at the very top, a sliver of it prints on the page before
        canvas.picture(look.logo, paper.columns(NAME_SHARE) + 1, LOGO)
    for line in one.above:
        if line is one.above[-2]:
            size = sketch.WIDTH, sketch.HEIGHT
            canvas.picture(one.page.sketch(), paper.columns(TEXT_SHARE) + 1, size)
        canvas.paragraph(line.text, line.style, paper.columns(line.share), line.height)
    for part in one.parts:
        above = one.above if part is one.parts[0] else []
        below = one.below if part is one.parts[-1] else []
        _write_part(canvas, part, first_key + part.key, above, below)
    for line in one.below:
        canvas.paragraph(line.text, line.style, paper.columns(line.share), line.height)


@cache
def _style(
    places: int | None, letter: str, fill: str | None, rules: str, bold: bool = False
) -> Style:
    number = "General" if places is None else f"{0:.{places}f}" + (f'" {letter}"' if letter else "")
    return Style(bold=bold, fill=fill, align="center", rules=rules, number=number)


def _values(
    block: Block, values: Sequence[Any], letters: Iterable[str], fill: str | None, rules: str
) -> list[Styled]:
    """Writes the full numbers, which are shown with the Manual's rounding."""
    cells: list[Styled] = []
    for value, letter in zip(values, letters, strict=False):
        if isinstance(value, str) or math.isnan(value):
            cells.append((value if isinstance(value, str) else "–", _style(None, "", fill, rules)))
        else:
            cells.append((float(value), _style(int(block.decimals(value)), letter, fill, rules)))
    return cells


def _hiding(cells: list[Styled], column: int, value: object) -> list[Styled]:
    return [*cells, *[None] * (column - 1 - len(cells)), (value, NOTE)]


def _seals(
    part: Part, across_label: str, above: list[Line], below: list[Line]
) -> list[tuple[int, str]]:
    """(rows from the header, digest) for each text that says what the values are."""
    block, closing = part.block, len(part.rows) + 1
    texts = [(i - len(above) - 1, line.text) for i, line in enumerate(above) if line.sealed]
    texts += [(-1, block.label), (-1, across_label), (0, block.down_label)]
    texts += enumerate(block.closing, closing)
    notes = enumerate(below, closing + len(block.closing) + 1)
    texts += [(i, line.text) for i, line in notes if line.sealed]
    return [(row, digest(text)) for row, text in texts if text]


def _write_part(
    canvas: Surface, part: Part, key: int, above: list[Line], below: list[Line]
) -> None:
    block = part.block
    count = len(part.columns)
    columns = slice(part.columns[0], part.columns.stop)
    label = block.across_label.split(", ")[-1] if count < 4 else block.across_label
    canvas.add([(block.label, HEAD), (label, HEAD), *[(None, HEAD)] * (count - 1)])
    canvas.merge(2, count + 1)
    said = tag(
        quantity=block.quantity,
        across=block.across_key,
        rows=len(part.rows),
        columns=count,
        about=block.about,
        keys=[key + part.rows[0], key + len(block.down)],
        seals=_seals(part, label, above, below),
    )
    header: list[Styled] = [(value, HEAD) for value in (block.down_label, *block.across[columns])]
    canvas.add(_hiding(header, TAG_COLUMN, said))

    none = [""] * count
    for place, i in enumerate(part.rows):
        fill = BAND if place // BAND_ROWS % 2 else None
        rules = "lrb" if i == part.rows[-1] else "lr"
        letters = none if block.letters is None else block.letters[i, columns].tolist()
        cells = _values(block, block.values[i, columns].tolist(), letters, fill, rules)
        down = block.down_names[i] if block.down_names else float(block.down[i])
        cells.insert(0, (down, _style(None, "", fill, rules, True)))
        canvas.add(_hiding(cells, KEY_COLUMN, key + i))
    for place, (name, row) in enumerate(block.closing.items()):
        cells = [(name, HEAD), *_values(block, row[columns], none, None, "lrtb")]
        canvas.add(cells if place else _hiding(cells, KEY_COLUMN, key + len(block.down)))
    canvas.add(height=GAP)
