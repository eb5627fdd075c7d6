"""A selection as a printable workbook, under the firm's heading."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from tablegen.aisc.notes import NOT_AISC
from tablegen.files.canvas import Canvas, new_workbook
from tablegen.files.letterhead import Look
from tablegen.files.listing import Listing
from tablegen.files.styles import BODY, HEADER, NOTE, SUBTITLE, TITLE, text_height
from tablegen.tables.workbook.paginator import letterhead

SHEETS = {"Connections": (11, 18, 24, 7, 36, 12, 12, 10), "Loads": (16, 18, *[12] * 6)}
TEXT = replace(BODY, size=8.5, rules="b")
ALARM = replace(SUBTITLE, color="B3261E")


def write_workbook(
    path: Path, look: Look, verdict: str, parts: Sequence[Listing], remarks: Sequence[str]
) -> None:
    """The last of `parts`, the loads, gets a sheet of its own."""
    with new_workbook(path) as book:
        for (name, widths), listings in zip(SHEETS.items(), (parts[:-1], parts[-1:]), strict=True):
            canvas = Canvas(book, name, widths, look)
            canvas.fit_width(landscape=name == "Connections")
            if look.logo:
                canvas.picture(look.logo, 1, (180, 36))
                canvas.add(height=30)
            for line in letterhead(look):
                canvas.paragraph(line.text, line.style)
            canvas.paragraph("Connection schedule", TITLE)
            canvas.paragraph(verdict, SUBTITLE if verdict.startswith("OK:") else ALARM)
            for listing in listings:
                _write_listing(canvas, listing)
            canvas.add(height=8)
            for text in *remarks, *look.notes, NOT_AISC:
                canvas.paragraph(text, NOTE)
            canvas.close()


def _write_listing(canvas: Canvas, listing: Listing) -> None:
    canvas.paragraph(
        listing.title, ALARM if listing.title.startswith("NOT") else SUBTITLE, height=24
    )
    canvas.add([(title, replace(HEADER, align="left")) for title in listing.header], 14)
    if len(listing.rows) > 40 and not canvas.sheet.print_title_rows:
        canvas.sheet.print_title_rows = f"{canvas.row}:{canvas.row}"
    decimal = replace(TEXT, number="0.000", wrap=False)
    for row in listing.rows:
        texts = zip(row, canvas.widths, strict=False)
        height = max(
            text_height(cell, TEXT, width - 1) for cell, width in texts if isinstance(cell, str)
        )
        canvas.add([(cell, decimal if isinstance(cell, float) else TEXT) for cell in row], height)
