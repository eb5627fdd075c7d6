"""A table's sheet: its pages cut to fit the paper, each under the same headings."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from openpyxl.utils import get_column_letter

from tablegen.aisc.manual import decimals
from tablegen.files.canvas import (
    BAND,
    BODY,
    GRAY,
    HEADER,
    NOTE,
    ROW_HEIGHT,
    SUBTITLE,
    TITLE,
    Book,
    Canvas,
    Style,
    Styled,
    shortened,
    text_height,
)
from tablegen.files.look import Look
from tablegen.tables.kinds.kind import Table
from tablegen.tables.results import Solved
from tablegen.tables.workbook import sketch
from tablegen.tables.workbook.pages import Block, Page
from tablegen.tables.workbook.tags import tag

ACROSS = 12  # columns of values on a page
WIDTHS = (10.5, *[6.6] * ACROSS)
TEXT_COLUMNS = 7  # the sketch stands to the right of these
TAG_COLUMN = ACROSS + 3
# Points between the margins, less a little for printers that stretch rows.
PAGE_HEIGHT = {"Letter": 696, "A4": 744}
GAP = 5
SKETCH_HEIGHT = sketch.HEIGHT * 0.75 + 3
LOGO = (180, 36)  # pixels
MOST_NOTES = 150  # points; longer notes stand on the contents sheet alone
BAND_ROWS = 3  # rows are shaded in threes


@dataclass(frozen=True)
class Part:
    """The rows and columns of a block that fit on one page."""

    block: Block
    rows: range
    columns: range

    @property
    def height(self) -> float:
        return (2 + len(self.rows) + len(self.block.closing)) * ROW_HEIGHT + GAP


@dataclass(frozen=True)
class Line:
    text: str
    style: Style
    columns: int = len(WIDTHS)
    least_height: float = 0

    @property
    def height(self) -> float:
        return max(
            text_height(self.text, self.style, sum(WIDTHS[: self.columns])), self.least_height
        )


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
    columns = 9 if look.logo else len(WIDTHS)
    lines = [
        Line(
            shortened(" · ".join(filter(None, job)), 240),
            replace(BODY, size=8, color=GRAY),
            columns,
        )
    ]
    if look.firm or look.logo:
        lines.insert(0, Line(shortened(look.firm, 120), replace(SUBTITLE, color="000000"), columns))
    return lines


def paginate(solved: Solved, look: Look) -> Iterator[Printed]:
    for page in solved.table.pages(solved):
        yield from _fit(page, solved.table, look)


def _fit(page: Page, table: Table, look: Look) -> Iterator[Printed]:
    beside = SKETCH_HEIGHT - Line(page.heading, SUBTITLE, TEXT_COLUMNS).height
    above = [
        *letterhead(look),
        Line(shortened(table.name, 120), TITLE),
        Line(page.heading, SUBTITLE, TEXT_COLUMNS),
        Line(page.description, replace(BODY, size=8.5), TEXT_COLUMNS, beside),
    ]
    own = [Line(text, NOTE) for text in (*table.notes, *look.notes)]
    if sum(line.height for line in own) > MOST_NOTES:
        own = [Line("The notes on the contents sheet apply.", NOTE)]
    below = [*(Line(text, NOTE) for text in page.notes), *own]
    room = PAGE_HEIGHT[look.paper] - GAP - sum(line.height for line in above + below)

    parts: list[Part] = []
    for part in _cut(page.blocks, room):
        if parts and sum(other.height for other in parts) + part.height > room:
            yield Printed(page, above, parts, below)
            parts = []
        parts.append(part)
    yield Printed(page, above, parts, below)


def _even_runs(count: int, most: int) -> list[range]:
    size = math.ceil(count / math.ceil(count / most))
    return [range(first, min(first + size, count)) for first in range(0, count, size)]


def _cut(blocks: list[Block], room: float) -> Iterator[Part]:
    for block in blocks:
        most_rows = max(int((room - Part(block, range(0), range(0)).height) / ROW_HEIGHT), 5)
        for columns in _even_runs(len(block.across), ACROSS):
            yield from (
                Part(block, rows, columns) for rows in _even_runs(len(block.down), most_rows)
            )


def write_table_sheet(book: Book, name: str, printed: Sequence[Printed], look: Look) -> None:
    canvas = Canvas(book, name, WIDTHS, look)
    canvas.sheet.column_dimensions[get_column_letter(TAG_COLUMN)].hidden = True
    for one in printed:
        if canvas.row:
            canvas.page_break()
        if look.logo:
            canvas.add(height=GAP)  # at the very top, a sliver of it prints on the page before
            canvas.picture(look.logo, 10, LOGO)
        for line in one.above:
            if line is one.above[-2]:
                canvas.picture(one.page.sketch(), TEXT_COLUMNS + 1, (sketch.WIDTH, sketch.HEIGHT))
            canvas.paragraph(line.text, line.style, line.columns, line.height)
        for part in one.parts:
            _write_part(canvas, part)
        for line in one.below:
            canvas.paragraph(line.text, line.style, line.columns, line.height)
    canvas.close()


@cache
def _style(
    places: int | None, letter: str, fill: str | None, rules: str, bold: bool = False
) -> Style:
    number = "General" if places is None else f"{0:.{places}f}" + (f'" {letter}"' if letter else "")
    return Style(bold=bold, fill=fill, align="center", rules=rules, number=number)


def _value(value: Any, letter: str, fill: str | None, rules: str) -> Styled:
    """The full number, shown with the Manual's rounding."""
    if isinstance(value, float) and not math.isnan(value):
        return value, _style(decimals(value), letter, fill, rules)
    return value if isinstance(value, str) else "–", _style(None, "", fill, rules)


def _write_part(canvas: Canvas, part: Part) -> None:
    block, columns = part.block, part.columns
    plain = replace(HEADER, wrap=False)

    narrow = len(columns) < 4  # no room for more than the symbol
    label = block.across_label.split(", ")[-1] if narrow else block.across_label
    canvas.add([(block.label, plain), (label, plain), *[(None, plain)] * (len(columns) - 1)])
    canvas.merge(2, len(columns) + 1)
    header: list[Styled] = [(block.down_label, plain), *((block.across[j], plain) for j in columns)]
    said = tag(block.quantity, block.across_key, len(part.rows), block.about)
    canvas.add([*header, *[None] * (TAG_COLUMN - 1 - len(header)), (said, NOTE)])

    for count, i in enumerate(part.rows):
        fill, rules = (
            BAND if count // BAND_ROWS % 2 else None,
            "lrb" if i == part.rows[-1] else "lr",
        )
        values = block.values[i].tolist()
        cells = [
            _value(values[j], "" if block.letters is None else block.letters[i, j], fill, rules)
            for j in columns
        ]
        canvas.add([(float(block.down[i]), _style(None, "", fill, rules, True)), *cells])
    for name, row in block.closing.items():
        canvas.add([(name, plain), *(_value(row[j], "", None, "lrtb") for j in columns)])
    canvas.add(height=GAP)
