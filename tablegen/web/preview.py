"""A page of a workbook as the browser draws it. The workbook's own code lays it out."""

import base64
from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Decimal
from itertools import islice
from typing import Any

from tablegen.files.canvas import Styled
from tablegen.files.styles import ROW_HEIGHT, Style
from tablegen.model.errors import FieldError
from tablegen.tables.config import Config
from tablegen.tables.kinds import kind_of
from tablegen.tables.layout import Layout
from tablegen.tables.numbering import pages_of
from tablegen.tables.results import Solved
from tablegen.tables.table import Table
from tablegen.tables.workbook.paginator import Paper, paginate
from tablegen.tables.workbook.table_sheet import write_page

MOST_CELLS = 500_000  # in a config
MOST_WORK = 2e8  # in a config, in bolts times cases: some seconds
MOST_SHEETS = 200  # that are offered


def refuse_a_large_one(config: Config) -> None:
    """Refuses a config that is too large for the page, at the key that would shorten it most."""
    fix = "Use fewer values; or download the config, and build it at the command line."
    if (cells := config.counts().total()) > MOST_CELLS:
        table = max(config.tables, key=lambda table: sum(table.counts().values()))
        cause = f"{cells:,} cells are over the page's limit of {MOST_CELLS:,}."
    elif sum(table.work for table in config.tables) > MOST_WORK:
        table = max(config.tables, key=lambda table: table.work)
        cause = "these tables would take too long to solve for the page."
    else:
        return
    raise FieldError(f"{cause} {fix}", *table.place, table.longest_key)


def _as_shown(value: Any, style: Style) -> str:
    """Writes a cell as a spreadsheet shows it, in a format such as 0.00" v"."""
    if value is None or isinstance(value, str):
        return value or ""
    if style.number == "General":
        return f"{value:.10g}"
    places, _, letters = style.number.partition('"')
    if abs(value) >= 1e15:
        return f"{value:.3g}"
    return f"{Decimal(f'{value:.15g}').quantize(Decimal(places), ROUND_HALF_UP)}{letters[:-1]}"


class Preview:
    """Takes a page's rows, as a sheet's Canvas does."""

    def __init__(self, paper: Paper) -> None:
        self.widths = paper.widths
        self.styles: dict[Style, int] = {}
        self.rows: list[dict[str, Any]] = []
        self.pictures: list[dict[str, Any]] = []

    def add(self, cells: Sequence[Styled] = (), height: float | None = ROW_HEIGHT) -> None:
        shown = [
            {"text": _as_shown(*cell), "style": self.styles.setdefault(cell[1], len(self.styles))}
            for cell in cells[: len(self.widths)]  # the hidden columns stand beyond these
            if cell
        ]
        self.rows.append({"cells": shown, "height": height})

    def merge(self, first: int, last: int) -> None:
        cells = self.rows[-1]["cells"]
        cells[first - 1]["span"] = last - first + 1
        del cells[first:last]

    def paragraph(self, text: str, style: Style, columns: int, height: float) -> None:
        self.add([(text, style)], height)
        self.merge(1, columns)

    def picture(self, png: bytes, column: int, size: tuple[float, float]) -> None:
        left = sum(self.widths[: column - 1]) / sum(self.widths)
        source = f"data:image/png;base64,{base64.b64encode(png).decode()}"
        self.pictures.append({"source": source, "row": len(self.rows), "left": left, "size": size})


def layouts_of(table: Table) -> list[Layout[Any]]:
    """Lists the sheets of a table that the page offers."""
    return list(islice(table.layouts(), MOST_SHEETS))


def preview(config: Config, solved: Solved, page: int) -> dict[str, Any]:
    """Lays out one page of a sheet. A page past the end gives the last."""
    table = solved.table
    job = kind_of(table).pages
    printed = list(paginate(pages_of(solved), table, config.look))
    page = min(page, len(printed) - 1)
    surface = Preview(Paper(printed[page].page.across))
    write_page(surface, printed[page], config.look, 0)
    return {
        "sheets": [job.sheet(table, layout).description for layout in layouts_of(table)],
        "pages": [
            f"Table {printed_page.page.number}: {printed_page.page.heading}"
            for printed_page in printed
        ],
        "page": page,
        "widths": surface.widths,
        "rows": surface.rows,
        "pictures": surface.pictures,
        "styles": list(surface.styles),
        "warnings": config.cautions_in_labels,
        "remarks": [*config.remarks, *config.assumed],
    }
