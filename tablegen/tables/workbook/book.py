"""The whole workbook, sheet by sheet."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import pandas as pd

from tablegen.aisc.published import CREDIT
from tablegen.files.canvas import Book, SheetNames, new_workbook
from tablegen.files.letterhead import Look
from tablegen.files.listing import Listing
from tablegen.files.styles import shortened
from tablegen.model.progress import Advance
from tablegen.model.wording import many
from tablegen.tables.config import Config
from tablegen.tables.kinds import KINDS, LOOKUP_SHEETS, kind_of
from tablegen.tables.numbering import PrintedSheet
from tablegen.tables.pages import Listed
from tablegen.tables.results import TableSheet, Written
from tablegen.tables.verdicts import TOLERANCE, VERDICTS_IN_WORDS
from tablegen.tables.workbook import contents, listings
from tablegen.tables.workbook.for_a_reviewer import (
    CONFIG,
    WORKED,
    write_config,
    write_worked_cells,
)
from tablegen.tables.workbook.listings import COMPARISON, INTERPOLATION, REVISIONS
from tablegen.tables.workbook.paginator import CLOSING_KEYS, Printed, paginate
from tablegen.tables.workbook.table_sheet import write_table_sheet

PAGES_PER_SHEET = 1000  # Excel allows a sheet 1,026 page breaks
RESERVED = contents.NAME, COMPARISON, INTERPOLATION, REVISIONS, CONFIG, WORKED, *LOOKUP_SHEETS


def write_workbook(
    path: Path,
    config: Config,
    sheets: Iterable[PrintedSheet],
    comparison: pd.DataFrame,
    revisions: Sequence[Listing],
    advance: Advance,
) -> None:
    names, look = SheetNames(RESERVED), config.look
    listed, tables = list[Listed](), list[TableSheet]()
    with new_workbook(path) as book:
        if revisions:
            listings.write_listings(book, REVISIONS, revisions, look)
            listed.append(Listed(REVISIONS, "What has changed since the earlier build"))
        key = 1
        for solved, pages in sheets:
            printed = list(paginate(pages, solved.table, look))
            tables.append(sheet := TableSheet(solved, []))
            listed += _write_table(book, names, sheet, printed, look, key)
            key += printed[-1].parts[-1].key + len(solved.table.down) + CLOSING_KEYS
            advance(1)
        for kind in KINDS:
            of_this_kind = [sheet for sheet in tables if kind_of(sheet.solved.table) is kind]
            if of_this_kind and kind.between:
                listed += kind.between.write(book, look, of_this_kind)
        notes = [VERDICTS_IN_WORDS.format(100 * TOLERANCE) + " Lengths are in inches.", CREDIT]
        listings.write_comparison(book, comparison, look, notes, is_hidden=comparison.empty)
        if not comparison.empty:
            listed.append(Listed(COMPARISON, "These tables against published values"))
        contents.write_contents(book, config, listed, list(_write_hidden(book, config, tables)))
        book.move_sheet(contents.NAME, 1 - len(book.sheetnames))


def _write_hidden(book: Book, config: Config, tables: Sequence[TableSheet]) -> Iterator[Listed]:
    if write_worked_cells(book, tables, config.look):
        yield Listed(WORKED, "one cell of each sheet of strengths, in full")
    if any(sheet.solved.studies for sheet in tables):
        listings.write_interpolation(book, tables, config.look)
        yield Listed(INTERPOLATION, "how far reading between the cells can be off")
    write_config(book, config)
    yield Listed(CONFIG, "the input that made these tables")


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
        canvas.close()
        start, end = pages[0].page.number, pages[-1].page.number
        numbers = f"Table {start}" if start == end else f"Tables {start} to {end}"
        title = "" if name.startswith(table.name) else f"{shortened(table.name, 300)}. "
        yield Listed(name, f"{numbers}. {title}{label.description}; {many(len(pages), 'page')}")


def write_comparison_workbook(
    path: Path, frame: pd.DataFrame, tolerance: float, notes: Sequence[str]
) -> None:
    with new_workbook(path) as book:
        explained = [VERDICTS_IN_WORDS.format(100 * tolerance), *notes]
        listings.write_comparison(book, frame, Look(), explained)
