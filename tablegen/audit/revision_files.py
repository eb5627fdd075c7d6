"""What `diff -o` writes: the revision, and every cell or mark that changed."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from tablegen.audit.cells import Cells
from tablegen.audit.revision_words import cell_in_words, listings_of
from tablegen.audit.revisions import Revision, Revisions
from tablegen.audit.selections import MarkChange, SelectionDifference
from tablegen.files.canvas import Book, Canvas, SheetNames, Styled, new_workbook
from tablegen.files.csv_writer import open_csv
from tablegen.files.letterhead import Look
from tablegen.files.sheet import Codes
from tablegen.files.styles import BODY, HEADER, SUBTITLE, TITLE, Style, shortened
from tablegen.tables.pages import DASH, FELL, OTHER, ROSE
from tablegen.tables.workbook.listings import REVISIONS, write_listings
from tablegen.tables.workbook.table_sheet import CHANGE_FILLS

CELLS = "Changed cells"
MOST_CELLS = 200_000  # in a workbook's list, and in its grids
MARKS = {"fell": FELL, "rose": ROSE, "withdrawn": OTHER, "added": OTHER}
ACROSS = "rows", "count", "k"
KEY = f"{FELL} Lower than before. {ROSE} Higher. Other colored cells were added or withdrawn."


class ChangedCell(NamedTuple):
    table: str
    change: str  # one of MARKS
    what: str
    old: float | None
    new: float | None
    percent: float | None


def changed_cells(revisions: Revisions) -> Iterator[ChangedCell]:
    """Describes the cells of each table that changed, from the worst fall on."""
    before, after = revisions.values
    for revision in revisions.tables:
        name, (old, new) = revision.table, revision.changed
        order = np.argsort(after[new] / np.maximum(before[old], 1e-300), kind="stable")
        for i, j in zip(old[order].tolist(), new[order].tolist(), strict=True):
            was, now = float(before[i]), float(after[j])
            percent = 100 * (now / was - 1) if was else None
            change = "fell" if now < was else "rose"
            yield ChangedCell(name, change, _what(revisions.new, j), was, now, percent)
        for i in revision.gone.tolist():
            yield ChangedCell(
                name, "withdrawn", _what(revisions.old, i), float(before[i]), None, None
            )
        for j in revision.fresh.tolist():
            yield ChangedCell(name, "added", _what(revisions.new, j), None, float(after[j]), None)


def _what(cells: Cells, row: int) -> str:
    return f"{cells.series_of(row).subject.meaning.quantity} at {cell_in_words(cells, row)}"


def write_csv(path: Path, revisions: Revisions) -> None:
    """Writes a row for each input that changed, for each table's counts, and for each cell."""
    *inputs, _ = listings_of(revisions)
    rows: list[Any] = [
        (row[0], "input", *row[1:], None) for change in inputs for row in change.rows
    ]
    for revision in filter(None, revisions.tables):
        counts = f"{revision.fell} fell, {revision.rose} rose; the worst fall"
        rows.append((revision.table, "summary", counts, None, None, 0 - revision.worst))
    rows += [(name, "new table", *[None] * 4) for name in revisions.added_tables]
    rows += [(name, "table gone", *[None] * 4) for name in revisions.removed_tables]
    with open_csv(path, ChangedCell._fields, ["°"]) as writer:  # it is not all ASCII
        for row in chain(rows, changed_cells(revisions)):
            writer.write_row(row)


def write_workbook(path: Path, revisions: Revisions) -> None:
    names, look = SheetNames((REVISIONS, CELLS)), Look()
    with new_workbook(path) as book:
        write_listings(book, REVISIONS, listings_of(revisions), look)
        if len(revisions.new.frame) <= MOST_CELLS:
            for revision in filter(None, revisions.tables):
                _write_grids(
                    Canvas(book, names.add(revision.table), (12, *[8] * 16), look),
                    revisions,
                    revision,
                )
        _write_list(book, revisions, look)


def _write_list(book: Book, revisions: Revisions, look: Look) -> None:
    canvas = Canvas(book, CELLS, (26, 10, 52, 9, 9, 9), look)
    canvas.fit_width()
    canvas.sheet.freeze_panes, canvas.sheet.print_title_rows = "A2", "1:1"
    titles = "Table", "Change", "Cell", "Was", "Now", "Percent"
    canvas.add([(title, HEADER) for title in titles], 14)
    cells = changed_cells(revisions)
    for cell in islice(cells, MOST_CELLS):
        text = Style(rules="b", fill=CHANGE_FILLS[MARKS[cell.change]])
        styles = (
            *[text] * 3,
            *[replace(text, number="0.000")] * 2,
            replace(text, number="+0.0;-0.0"),
        )
        canvas.add(list(zip(cell, styles, strict=True)))
    if next(cells, None):
        canvas.paragraph("More cells have changed. A .csv holds them all.")
    canvas.close()


def _write_grids(canvas: Canvas, revisions: Revisions, revision: Revision) -> None:
    """Lays out the new values of one table in blocks, with each changed cell marked."""
    after, changed = revisions.values[1], revision.changed[1]
    marks = dict(zip(changed.tolist(), revisions.directions(revision).tolist(), strict=True))
    marks |= dict.fromkeys(revision.fresh.tolist(), OTHER)
    blocks: dict[str, dict[tuple[Any, Any], tuple[float, str]]] = {}
    rows: Codes = revisions.rows[1][revision.table, revision.kind]
    for row in rows.tolist():
        title, place = _place(revisions.new, row)
        blocks.setdefault(title, {})[place] = float(after[row]), marks.get(row, "")
    for row in revision.gone.tolist():  # where its block is still there
        title, place = _place(revisions.old, row)
        blocks.get(title, {})[place] = np.nan, OTHER
    canvas.fit_width()
    canvas.paragraph(shortened(revision.table, 120), TITLE)
    canvas.paragraph(KEY, BODY)
    for title, cells in blocks.items():
        if any(mark for _, mark in cells.values()):
            canvas.paragraph(title, replace(SUBTITLE, size=9), height=20)
            _write_grid(canvas, cells)
    canvas.close()


def _place(cells: Cells, row: int) -> tuple[str, tuple[Any, Any]]:
    """Gives the title of the block that a cell stands in, and what heads its row and its column."""
    subject, fields = cells.series_of(row).subject, cells.described(row)
    down = subject.kind.reading.down
    across = next((name for name in (*ACROSS, "angle") if name in fields), "")
    rest = cell_in_words(cells, row, without=(down, across))
    title = f"{subject.meaning.quantity.capitalize()}: {down} down, {across or 'one column'} across"
    return f"{title}; {rest}" if rest else title, (fields[down], fields.get(across, 0))


def _write_grid(canvas: Canvas, cells: dict[tuple[Any, Any], tuple[float, str]]) -> None:
    downs = list(dict.fromkeys(down for down, _ in cells))
    columns = sorted({across for _, across in cells})
    canvas.add([(value, HEADER) for value in (None, *columns)])
    for down in downs if isinstance(downs[0], str) else sorted(downs):
        row: list[Styled] = [(down, HEADER)]
        for across in columns:
            value, mark = cells.get((down, across), (np.nan, ""))
            sign = f'" {mark}"' if mark in (FELL, ROSE) else ""
            style = Style(
                align="center", rules="b", fill=CHANGE_FILLS.get(mark), number=f"0.00{sign}"
            )
            row.append((DASH if np.isnan(value) else value, style))
        canvas.add(row)


def write_marks(path: Path, kind: str, difference: SelectionDifference) -> None:
    """Writes the marks that differ between two selections, as a "csv" or an "xlsx"."""
    if kind == "csv":
        texts = chain.from_iterable(difference.changes)
        with open_csv(path, MarkChange._fields, texts) as writer:
            for change in difference.changes:
                writer.write_row(change)
        return
    counts = ", ".join(f"{count:,} {name}" for name, count in difference.counts.items())
    with new_workbook(path) as book:
        listing = replace(difference.listing(), notes=[f"Marks: {counts}."])
        write_listings(book, REVISIONS, [listing], Look())
