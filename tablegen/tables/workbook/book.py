"""The whole workbook, sheet by sheet."""

import errno
import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from lxml.etree import SerialisationError

from tablegen import __version__
from tablegen.aisc.published import CREDIT
from tablegen.files.canvas import Book, SheetNames, shortened
from tablegen.tables import wording
from tablegen.tables.family import Config, Look
from tablegen.tables.interpolation import Study
from tablegen.tables.results import Solved
from tablegen.tables.verdicts import TOLERANCE
from tablegen.tables.workbook import contents, listings, lookup
from tablegen.tables.workbook.pages import pages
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


def _ending(solved: Solved) -> str:
    """What tells one sheet of a table from the others."""
    base, swept = solved.layout.base, solved.table.family.swept
    forms = {"lines": "{:g} lines", "gage": "g{:g}", "stagger": "st{:g}", "start_angle": "{:g}°"}
    parts = [
        form.format(getattr(base, key))
        for key, form in forms.items()
        if len(swept.get(key, ())) > 1
    ]
    return "".join(f" {'1 line' if part == '1 lines' else part}" for part in parts if part != "g0")[
        :20
    ]


def write_workbook(
    path: Path,
    config: Config,
    sheets: Sequence[tuple[Solved, Study | None]],
    comparison: Any,
    advance: Callable[[int], None],
) -> None:
    names, look = SheetNames(RESERVED), config.look
    listed: list[tuple[str, str]] = []
    tables: list[tuple[str, Solved, Study | None]] = []
    with _workbook(path) as book:
        for solved, study in sheets:
            table = solved.table
            printed = [one for page in pages(solved) for one in paginate(page, table, look)]
            for first in range(0, len(printed), PAGES_PER_SHEET):
                name, part = (
                    names.add(table.name, _ending(solved)),
                    printed[first : first + PAGES_PER_SHEET],
                )
                write_table_sheet(book, name, part, look)
                listed.append((name, _description(solved, name, len(part))))
                if not first and not table.bracket:
                    tables.append((name, solved, study))
            advance(1)

        tools = []
        if tables and sum(solved.c.size for _, solved, _ in tables) <= lookup.MOST_CELLS:
            lookup.write_lookup(book, config, tables)
            tools.append(
                (lookup.NAME, "C, strength and the least n for any ex and angle within a table")
            )
        if studies := [(name, solved, study) for name, solved, study in tables if study]:
            listings.write_interpolation(book, studies, look)
            tools.append(
                (listings.INTERPOLATION, "How far reading between the cells can overestimate C")
            )
        listings.write_comparison(
            book,
            comparison,
            look,
            [VERDICTS.format(100 * TOLERANCE) + " Lengths are in inches.", CREDIT],
        )
        tools.append((listings.COMPARISON, "These tables against published values"))
        contents.write_contents(book, config, listed + tools)
        book.move_sheet(contents.NAME, 1 - len(book.sheetnames))


def _description(solved: Solved, name: str, page_count: int) -> str:
    table = solved.table
    holds = "Bracket loads" if table.bracket else "C and strengths" if table.bolts else "C"
    method = "" if table.bracket or table.method == "ic" else f", {table.method} method"
    title = "" if name.startswith(table.name) else f"{shortened(table.name, 300)}. "
    return (
        f"{title}{wording.geometry(solved.layout, table.units)}; {holds}{method}; "
        f"{wording.many(page_count, 'page')}"
    )


def write_comparison_workbook(
    path: Path, frame: Any, tolerance: float, notes: Sequence[str]
) -> None:
    with _workbook(path) as book:
        listings.write_comparison(book, frame, Look(), [VERDICTS.format(100 * tolerance), *notes])
