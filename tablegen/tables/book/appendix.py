"""The book's appendices: one cell of each table worked in full, and the published values."""

from collections.abc import Iterator, Sequence
from typing import Any

import pandas as pd

from tablegen.aisc.published import CREDIT
from tablegen.files.listing import Listing
from tablegen.files.pdf_lines import sections_data
from tablegen.files.styles import shortened
from tablegen.tables.kinds import kind_with
from tablegen.tables.numbering import PrintedSheet
from tablegen.tables.verdicts import TOLERANCE, VERDICTS_IN_WORDS, counts
from tablegen.tables.worked import worked_cell

MOST_WORKED = 30  # cells
MOST_LISTED = 40  # cells that are compared
COUNTED = "cells", "exact", "close", "differs"
PLACE = {
    "rows": "n = {:g}", "pitch": "s = {:g}", "ex": "ex = {:g}",
    "k": "k = {:g}", "a": "a = {:g}", "angle": "{:g}°",
}  # fmt: skip


def worked_cells(sheets: Sequence[PrintedSheet]) -> list[dict[str, Any]]:
    """Works one cell of each table that has strengths. The workbook has one of every sheet."""
    cells: dict[int, dict[str, Any]] = {}
    for solved, pages in sheets:
        number, strengths = solved.table.number, solved.by_design[-1]
        if number not in cells and len(cells) < MOST_WORKED and (cell := worked_cell(strengths)):
            page = next((page for page in pages if page.title != pages[0].title), pages[0])
            cells[number] = {
                "title": page.caption(shortened(solved.table.name, 150)),
                "cell": cell.place,
                "sections": sections_data(cell.sections),
            }
    return list(cells.values())


def comparison_listings(frame: pd.DataFrame) -> list[Listing]:
    """Counts the published values of each table, and lists the cells that a reader should see."""
    if frame.empty:
        return []
    rows = []
    for name in dict.fromkeys(frame.sort_index()["table"]):
        of_the_table = frame[[table == name for table in frame["table"].tolist()]]
        rows.append((name, *(f"{counts(of_the_table)[key]:,}" for key in COUNTED)))
    header = "Table", "Published values", "Exact", "Close", "Differing"
    notes = [VERDICTS_IN_WORDS.format(100 * TOLERANCE), CREDIT]
    return [Listing("", rows, header, notes), *_cells(frame)]


def _as_published(cell: dict[str, Any]) -> str:
    value = cell["published"]
    return f"{value:.{int(kind_with(_given(cell)).reading.decimals(value))}f}"


def _given(cell: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in cell.items() if not pd.isna(value)}


def _place(cell: dict[str, Any]) -> str:
    words = ", ".join(
        form.format(cell[name]) for name, form in PLACE.items() if name in _given(cell)
    )
    return f"C′ at {words}" if cell["quantity"] == "C_prime" else words


def _cells(frame: pd.DataFrame) -> Iterator[Listing]:
    cells = frame.to_dict("records")
    title = "Each value"
    if len(cells) > MOST_LISTED:
        cells = [cell for cell in cells if cell["verdict"] != "exact"]
        title = "The values that are not exact, worst first"
    rows = [
        (
            cell["table"],
            _place(cell),
            _as_published(cell),
            f"{cell['computed']:.4f}",
            f"{cell['percent']:+.2f}%",
        )
        for cell in cells[:MOST_LISTED]
    ]
    notes = ["Lengths are in inches."]
    notes += [f"{len(cells) - len(rows):,} more are closer."] if cells[MOST_LISTED:] else []
    reasons = {cell.get("note") for cell in cells if cell["verdict"] == "differs"}
    notes += [
        f"A known cause of a difference: {why}."
        for why in sorted(reasons, key=str)
        if isinstance(why, str) and why
    ]
    if rows:
        yield Listing(title, rows, ("Table", "Cell", "Published", "Computed", "Off by"), notes)
