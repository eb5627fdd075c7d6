"""The whole workbook, sheet by sheet."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path

import pandas as pd

from tablegen.aisc.published import CREDIT
from tablegen.files.canvas import Book, SheetNames, new_workbook
from tablegen.files.letterhead import Look
from tablegen.files.styles import shortened
from tablegen.files.wording import many
from tablegen.tables.config import Config
from tablegen.tables.kinds import KINDS, LOOKUP_SHEETS, kind_of
from tablegen.tables.pages import Listed
from tablegen.tables.results import Solved, TableSheet, Written
from tablegen.tables.verdicts import TOLERANCE
from tablegen.tables.workbook import contents, listings
from tablegen.tables.workbook.paginator import CLOSING_KEYS, Printed, paginate
from tablegen.tables.workbook.table_sheet import write_table_sheet
from tablegen.tables.workbook.worked_cell import write_worked_cell

PAGES_PER_SHEET = 1000  # Excel allows a sheet 1,026 page breaks
RESERVED = (contents.NAME, listings.COMPARISON, listings.INTERPOLATION, *LOOKUP_SHEETS)
VERDICTS = (
    "Exact: the computed value, rounded as the Manual prints, is the published one. Close: one "
    "unit off in the last place, or within {:g}%. A published value above the exact one is "
    "unconservative."
)


def write_workbook(
    path: Path,
    config: Config,
    sheets: Iterable[Solved],
    comparison: pd.DataFrame,
    advance: Callable[[int], None],
) -> None:
    names, look = SheetNames(RESERVED), config.look
    listed, tables = list[Listed](), list[TableSheet]()
    with new_workbook(path) as book:
        key = 1
        for solved in sheets:
            printed = list(paginate(solved, kind_of(solved.table).pages, look))
            tables.append(sheet := TableSheet(solved, []))
            listed += _write_table(book, names, sheet, printed, look, key)
            key += printed[-1].parts[-1].key + len(solved.table.down) + CLOSING_KEYS
            advance(1)
        for kind in KINDS:
            own = [one for one in tables if kind_of(one.solved.table) is kind]
            if own and kind.between:
                listed += kind.between.write(book, look, own)
        if any(one.solved.studies for one in tables):
            listings.write_interpolation(book, tables, look)
            listed.append(
                Listed(
                    listings.INTERPOLATION,
                    "How far reading between the cells can be from the true value",
                )
            )
        notes = [VERDICTS.format(100 * TOLERANCE) + " Lengths are in inches.", CREDIT]
        listings.write_comparison(book, comparison, look, notes)
        listed.append(Listed(listings.COMPARISON, "These tables against published values"))
        contents.write_contents(book, config, listed)
        book.move_sheet(contents.NAME, 1 - len(book.sheetnames))


def _write_table(
    book: Book, names: SheetNames, sheet: TableSheet, printed: list[Printed], look: Look, key: int
) -> Iterator[Listed]:
    table = sheet.solved.table
    label = kind_of(table).pages.sheet(table, sheet.solved.layout)
    for first in range(0, len(printed), PAGES_PER_SHEET):
        name = names.add(table.name, label.ending)
        pages = printed[first : first + PAGES_PER_SHEET]
        canvas = write_table_sheet(book, name, pages, look, key)
        part = pages[0].parts[0]
        sheet.written.append(Written(name, key + part.key + part.rows[0], canvas.row))
        if pages[-1] is printed[-1]:
            write_worked_cell(canvas, sheet.solved, kind_of(table).pages)
        worked = ", and one cell worked in full" if canvas.row > sheet.written[-1].rows else ""
        canvas.close()
        title = "" if name.startswith(table.name) else f"{shortened(table.name, 300)}. "
        yield Listed(name, f"{title}{label.description}; {many(len(pages), 'page')}{worked}")


def write_comparison_workbook(
    path: Path, frame: pd.DataFrame, tolerance: float, notes: Sequence[str]
) -> None:
    with new_workbook(path) as book:
        listings.write_comparison(book, frame, Look(), [VERDICTS.format(100 * tolerance), *notes])
