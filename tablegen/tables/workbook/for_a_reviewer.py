"""The sheets that only a reviewer wants. They are hidden, so they do not print."""

import textwrap
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from tablegen.files.canvas import Book, Canvas
from tablegen.files.letterhead import Look
from tablegen.files.styles import BODY, NOTE, SUBTITLE, TITLE, Style, shortened, text_height
from tablegen.tables.config import Config
from tablegen.tables.results import TableSheet
from tablegen.tables.worked import WHY, WorkedCell, worked_cell

CONFIG, WORKED = "Config", "Worked cells"
CODE, CODE_WIDTH = Style(size=8, font="Courier New"), 100  # characters
LINE = replace(BODY, size=8, rules="b")
WIDTHS = 56, 37  # of the arithmetic, and of its meaning and clause


def hidden_sheet(canvas: Canvas, landscape: bool = False) -> Canvas:
    canvas.sheet.sheet_state = "hidden"
    canvas.fit_width(landscape)
    return canvas


def write_config(book: Book, config: Config) -> None:
    canvas = hidden_sheet(Canvas(book, CONFIG, (sum(WIDTHS),), config.look))
    canvas.paragraph(f"The config that made this workbook: {Path(config.name).name}", SUBTITLE)
    for line in config.text.splitlines():
        parts = textwrap.wrap(line, CODE_WIDTH, drop_whitespace=False, break_on_hyphens=False)
        for part in parts or [""]:
            canvas.add([(part, CODE)])
    canvas.close()


def write_worked_cells(book: Book, sheets: Iterable[TableSheet], look: Look) -> bool:
    """Works one cell of each sheet of strengths, and says whether there was any."""
    canvas = None
    for solved, written in sheets:
        for cell in filter(None, map(worked_cell, solved.by_design)):
            if canvas is None:
                canvas = hidden_sheet(Canvas(book, WORKED, WIDTHS, look))
                canvas.paragraph(WHY)
            canvas.paragraph(shortened(written[0].name, 120), TITLE, height=30)
            _write_cell(canvas, cell)
    if canvas:
        canvas.close()
    return canvas is not None


def _write_cell(canvas: Canvas, cell: WorkedCell) -> None:
    canvas.paragraph(f"One cell, worked in full: {cell.place}", SUBTITLE)
    for title, entries in cell.sections:
        canvas.paragraph(title, replace(SUBTITLE, size=9), height=18)
        for entry in entries:
            if isinstance(entry, str):
                canvas.paragraph(entry, NOTE)
                continue
            texts = entry.as_text, f"{entry.meaning} ({entry.source})"
            cells = list(zip(texts, (LINE, replace(LINE, color=NOTE.color)), strict=True))
            canvas.add(cells, max(map(text_height, texts, (LINE, LINE), WIDTHS)))
