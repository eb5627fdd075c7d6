"""Sheets and listings as the page draws them: rows of plain text."""

from collections.abc import Iterable
from typing import Any

from tablegen.files.listing import Listing, as_printed
from tablegen.files.sheet import Cell, Sheet, letters
from tablegen.model.wording import shortened

MOST_ROWS, MOST_COLUMNS = 300, 40  # of a sheet that is shown


def _as_text(cell: Cell) -> str:
    return f"{cell:.6g}" if isinstance(cell, float) else shortened(str(cell or ""), 80)


def sheet_data(sheet: Sheet, rows: Iterable[int], width: int) -> dict[str, Any]:
    """Gives some rows of a sheet, each after its number as a spreadsheet counts it."""
    columns = range(min(width, MOST_COLUMNS))
    return {
        "name": sheet.name,
        "letters": list(map(letters, columns)),
        "rows": [[r + 1, [_as_text(sheet.cell(r, c)) for c in columns]] for r in rows],
        "length": len(sheet),
    }


def listing_data(listing: Listing) -> dict[str, Any]:
    rows = [list(map(as_printed, row)) for row in listing.rows]
    return {"title": listing.title, "header": listing.header, "rows": rows, "notes": listing.notes}
