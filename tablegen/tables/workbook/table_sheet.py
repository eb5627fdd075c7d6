"""Writes a table's printed pages on a sheet, with the hidden keys and tags beside them."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import Any, Protocol

from openpyxl.utils import get_column_letter

from tablegen.files import sketch
from tablegen.files.canvas import Book, Canvas, Styled
from tablegen.files.letterhead import Look
from tablegen.files.painting import as_png
from tablegen.files.styles import BAND, GRAY, HEADER, NOTE, ROW_HEIGHT, Style
from tablegen.tables.pages import DASH, FELL, OTHER, ROSE, Block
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
ASD_FILLS = {None: "E6EFE1", BAND: "D9E6D2"}  # in place of each fill of a row
CHANGE_FILLS = {FELL: "F8CBAD", ROSE: "FFE699", OTHER: "FFE699"}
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
    for printed_page in printed:
        if canvas.row:
            canvas.page_break()
        write_page(canvas, printed_page, look, first_key)
    return canvas


def write_page(canvas: Surface, printed: Printed, look: Look, first_key: int) -> None:
    paper = Paper(printed.page.across)
    if look.logo:
        canvas.add(height=GAP)  # at the very top, a sliver of it prints on the page before
        canvas.picture(look.logo, paper.columns(NAME_SHARE) + 1, LOGO)
    for line in printed.above:
        if line is printed.above[-2]:
            size = sketch.WIDTH, sketch.HEIGHT
            canvas.picture(
                as_png(printed.page.sketch(printed.page.angle)), paper.columns(TEXT_SHARE) + 1, size
            )
        canvas.paragraph(line.text, line.style, paper.columns(line.share), line.height)
    for part in printed.parts:
        above = printed.above if part is printed.parts[0] else []
        below = printed.below if part is printed.parts[-1] else []
        if part.block.words:
            _write_part_with_words(canvas, part, above, below)
        else:
            _write_part(canvas, part, first_key + part.key, above, below)
    for line in printed.below:
        canvas.paragraph(line.text, line.style, paper.columns(line.share), line.height)


@cache
def _style(
    places: int | None, letter: str, fill: str | None, rules: str, bold: bool = False
) -> Style:
    number = "General" if places is None else f"{0:.{places}f}" + (f'" {letter}"' if letter else "")
    return Style(bold=bold, fill=fill, align="center", rules=rules, number=number)


def _value(block: Block, value: Any, letter: str, fill: str | None, rules: str) -> Styled:
    """Writes the full number, which is shown with the Manual's rounding."""
    if isinstance(value, str):
        return value, _style(None, "", fill, rules)
    if math.isnan(value):
        return letter or DASH, replace(_style(None, "", fill, rules), color=GRAY)
    return float(value), _style(int(block.decimals(value)), letter, fill, rules)


def _hiding(cells: list[Styled], column: int, value: object) -> list[Styled]:
    return [*cells, *[None] * (column - 1 - len(cells)), (value, NOTE)]


def _seals(
    part: Part, across_label: str, above: list[Line], below: list[Line]
) -> list[tuple[int, str]]:
    """(rows from the header, digest) for each text that says what the values are."""
    block, closing = part.block, len(part.rows) + 1 + bool(part.block.designs)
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
    _write_headings(canvas, part, key, above, below)
    for place, i in enumerate(part.rows):
        fill = BAND if place // BAND_ROWS % 2 else None
        rules = "lrb" if i == part.rows[-1] else "lr"
        down = block.down_names[i] if block.down_names else float(block.down[i])
        cells = [(down, _style(None, "", fill, rules, True)), *_row(part, i, fill, rules)]
        canvas.add(_hiding(cells, KEY_COLUMN, key + i))
    for place, (name, row) in enumerate(block.closing.items()):
        values = row[block.columns(part.columns)]
        cells = [(name, HEAD), *(_value(block.below, value, "", None, "lrtb") for value in values)]
        canvas.add(cells if place else _hiding(cells, KEY_COLUMN, key + len(block.down)))
    canvas.add(height=GAP)


def _write_headings(
    canvas: Surface, part: Part, key: int, above: list[Line], below: list[Line]
) -> None:
    """Writes the rows above a block's values, with the tag that says what they are."""
    block, span = part.block, part.block.span
    count = len(part.columns) * span
    label = block.across_label
    if count < 4:  # only the symbol has room; a tab's weld must still be said
        first, stop, rest = label.rpartition(". ")
        label = f"{first}{stop}{rest.split(', ')[-1]}"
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
        **({"designs": block.designs} if block.designs else {}),
    )
    header: list[Styled] = [(block.down_label, HEAD)]
    for column in part.columns:
        header += [(block.across[column], HEAD), *[(None, HEAD)] * (span - 1)]
    canvas.add(_hiding(header, TAG_COLUMN, said))
    if block.designs:
        for first_column in reversed(range(2, count + 2, span)):
            canvas.merge(first_column, first_column + span - 1)
        canvas.add(
            [(None, HEAD), *[(design, HEAD) for design in block.designs] * len(part.columns)]
        )


def _write_part_with_words(
    canvas: Surface, part: Part, above: list[Line], below: list[Line]
) -> None:
    """Writes a block such as a typical schedule. Its tag seals the words of each row too."""
    block = part.block
    texts = {i: [column.texts[i] for column in block.words] for i in part.rows}
    headings = [block.down_label, *(column.heading for column in block.words), block.across_label]
    sealed = [line.text for line in above if line.sealed] + headings
    seals = [(0, digest(text)) for text in sealed]
    seals += [(len(texts) + 2, digest(line.text)) for line in below if line.sealed]
    said = tag(
        quantity=block.quantity,
        rows=len(texts),
        about=block.about,
        seals=seals,
        words={block.down_names[i]: digest(*row_texts) for i, row_texts in texts.items()},
        designs=block.designs,
    )
    spans = [1, *(column.span for column in block.words)]
    _write_spanned(canvas, [(text, HEADER) for text in headings], [*spans, 2], 2 * ROW_HEIGHT, said)
    of_values = [*spans, 1, 1] if block.designs else [*spans, 2]
    if block.designs:
        names = [*[None] * len(spans), *block.designs]
        _write_spanned(canvas, [(name, HEAD) for name in names], of_values, ROW_HEIGHT)
    style = replace(_style(None, "", None, "lrb"), wrap=True, size=8.5)
    for i, column_texts in texts.items():
        cells: list[Styled] = [(block.down_names[i], _style(None, "", None, "lrb", True))]
        cells += [(int(text) if text.isdecimal() else text, style) for text in column_texts]
        _write_spanned(canvas, [*cells, *_row(part, i, None, "lrb")], of_values, part.row_height)
    canvas.add(height=GAP)


def _write_spanned(
    canvas: Surface, cells: list[Styled], spans: list[int], height: float, said: str = ""
) -> None:
    """Writes a row whose cells each cover some columns; and a hidden tag, if there is one."""
    row, merged = list[Styled](), []
    for cell, span in zip(cells, spans, strict=True):
        merged += [(len(row) + 1, len(row) + span)] * (span > 1)
        row += [cell, *[cell and (None, cell[1])] * (span - 1)]
    canvas.add(_hiding(row, TAG_COLUMN, said) if said else row, height)
    for first, last in reversed(merged):
        canvas.merge(first, last)


def _row(part: Part, i: int, fill: str | None, rules: str) -> list[Styled]:
    """Gives the cells of one row. Those of ASD are shaded beside LRFD, and so are revised ones."""
    block = part.block
    columns = block.columns(part.columns)
    values = block.values[i, columns].tolist()
    letters = [""] * len(values) if block.letters is None else block.letters[i, columns].tolist()
    fills = [ASD_FILLS[fill], fill] * len(part.columns) if block.designs else [fill] * len(values)
    if block.changes is not None:
        for place, change in enumerate(block.changes[i, columns]):
            fills[place] = CHANGE_FILLS.get(change, fills[place])
            letters[place] = change.replace(OTHER, "") + letters[place]
    return [_value(block, *cell, rules) for cell in zip(values, letters, fills, strict=True)]
