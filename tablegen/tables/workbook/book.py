"""The whole workbook, sheet by sheet."""

import errno
import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

import pandas as pd
from lxml.etree import SerialisationError

from tablegen import __version__
from tablegen.aisc.published import CREDIT
from tablegen.files.canvas import Book, SheetNames, shortened
from tablegen.files.look import Look
from tablegen.files.wording import many
from tablegen.tables.config import Config
from tablegen.tables.interpolation import Study
from tablegen.tables.kinds import KINDS
from tablegen.tables.kinds.kind import TableSheet
from tablegen.tables.results import Solved
from tablegen.tables.verdicts import TOLERANCE
from tablegen.tables.workbook import contents, listings, lookup
from tablegen.tables.workbook.pages import Listed
from tablegen.tables.workbook.table_sheet import paginate, write_table_sheet

PAGES_PER_SHEET = 1000  # Excel allows a sheet 1,026 page breaks
RESERVED = (contents.NAME, listings.COMPARISON, listings.INTERPOLATION, *lookup.SHEETS)
VERDICTS = (
    "Exact: the computed value, rounded as the Manual prints, is the published one. Close: one "
    "unit off in the last place, or within {:g}%. A published value above the exact one is "
    "unconservative."
)


@contextmanager
def _workbook(path: Path) -> Iterator[Book]:
    book = Book()
    book.properties.creator = f"tablegen {__version__}"
    try:
        yield book
        book.save(path)
    except BaseException as error:
        for sheet in book.worksheets:  # or each would complain when it is collected
            with suppress(Exception):
                sheet.close()
        if isinstance(error, SerialisationError):  # lxml's word for a failed write: "IO_ENOSPC"
            code = getattr(errno, str(error).removeprefix("IO_"), errno.EIO)
            raise OSError(code, os.strerror(code)) from None
        raise


def write_workbook(
    path: Path,
    config: Config,
    sheets: Sequence[Solved],
    studies: Sequence[Study | None],
    comparison: pd.DataFrame,
    advance: Callable[[int], None],
) -> None:
    names, look = SheetNames(RESERVED), config.look
    listed, tables = list[Listed](), list[TableSheet]()
    with _workbook(path) as book:
        for solved, study in zip(sheets, studies, strict=True):
            written = list(_write_table(book, names, solved, look))
            listed += written
            tables.append(TableSheet(written[0].name, solved, study))
            advance(1)
        for kind in KINDS:
            if own := [one for one in tables if isinstance(one.solved.table, kind)]:
                listed += kind.write_lookup(book, look, own)
        if studied := [(one.name, one.study) for one in tables if one.study]:
            listings.write_interpolation(book, studied, look)
            listed.append(
                Listed(
                    listings.INTERPOLATION, "How far reading between the cells can overestimate C"
                )
            )
        notes = [VERDICTS.format(100 * TOLERANCE) + " Lengths are in inches.", CREDIT]
        listings.write_comparison(book, comparison, look, notes)
        listed.append(Listed(listings.COMPARISON, "These tables against published values"))
        contents.write_contents(book, config, listed)
        book.move_sheet(contents.NAME, 1 - len(book.sheetnames))


def _write_table(book: Book, names: SheetNames, solved: Solved, look: Look) -> Iterator[Listed]:
    table, printed = solved.table, list(paginate(solved, look))
    label = table.sheet(solved.layout)
    for first in range(0, len(printed), PAGES_PER_SHEET):
        name, part = names.add(table.name, label.ending), printed[first : first + PAGES_PER_SHEET]
        write_table_sheet(book, name, part, look)
        title = "" if name.startswith(table.name) else f"{shortened(table.name, 300)}. "
        yield Listed(name, f"{title}{label.description}; {many(len(part), 'page')}")


def write_comparison_workbook(
    path: Path, frame: pd.DataFrame, tolerance: float, notes: Sequence[str]
) -> None:
    with _workbook(path) as book:
        listings.write_comparison(book, frame, Look(), [VERDICTS.format(100 * tolerance), *notes])
