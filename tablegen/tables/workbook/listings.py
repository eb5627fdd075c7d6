"""The sheets that are lists: revisions, published values, and the interpolation study."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest

import pandas as pd

from tablegen.files.canvas import Book, Canvas, Link, Styled
from tablegen.files.letterhead import Look
from tablegen.files.listing import Listing
from tablegen.files.styles import BODY, HEADER, SUBTITLE, TITLE, Style, text_height
from tablegen.tables.interpolation import RULE
from tablegen.tables.results import TableSheet
from tablegen.tables.verdicts import counted, counts
from tablegen.tables.workbook.for_a_reviewer import hidden_sheet
from tablegen.tables.workbook.paginator import letterhead

COMPARISON, INTERPOLATION, REVISIONS = "Comparison", "Interpolation", "Revisions"
FILLS = {"exact": "E2F0D9", "close": "FFF2CC", "differs": "F8CBAD"}
_FORMATS = {
    "published": "[<10]0.00####;[<100]0.0####;General",
    "computed": "0.0000",
    "scipy": "0.0000",
    "difference": "+0.0000;-0.0000",
    "percent": "+0.00;-0.00",
}
_WIDTHS = {
    "table": 22,
    "source": 26,
    "file": 26,
    "place": 20,
    "bolt": 30,
    "shape": 14,
    "note": 30,
    "published_above_exact": 12,
}


def _shown(value: object) -> object:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return None if pd.isna(value) else value


def write_listings(book: Book, name: str, listings: Sequence[Listing], look: Look) -> None:
    """Writes some short listings on one sheet, each below the last."""
    columns = list(
        zip_longest(*(row for listing in listings for row in listing.rows), fillvalue="")
    )
    longest = [max(len(str(cell)) for cell in column) for column in columns]
    widths = [min(max(length + 2, 10), 26) for length in longest] or [90]
    canvas = Canvas(book, name, widths, look)
    canvas.fit_width(landscape=sum(widths) > 100)
    for line in letterhead(look) if look != Look() else ():
        canvas.paragraph(line.text, line.style)
    canvas.paragraph(name, TITLE)
    text = replace(BODY, rules="b")
    for listing in listings:
        canvas.paragraph(listing.title, SUBTITLE, height=22)
        if listing.rows:
            canvas.add([(title, replace(HEADER, align="left")) for title in listing.header], 14)
        for row in listing.rows:
            heights = (
                text_height(str(cell), text, width - 2)
                for cell, width in zip(row, widths, strict=False)
            )
            canvas.add([(cell, text) for cell in row], max(heights))
        for note in listing.notes:
            canvas.paragraph(note)
    canvas.close()


def write_comparison(
    book: Book, frame: pd.DataFrame, look: Look, notes: Sequence[str], is_hidden: bool = False
) -> None:
    canvas = Canvas(book, COMPARISON, [_WIDTHS.get(name, 9.5) for name in frame.columns], look)
    canvas.fit_width(landscape=True)
    canvas.sheet.sheet_state = "hidden" if is_hidden else "visible"
    header = len(notes) + 4
    canvas.sheet.freeze_panes = f"A{header + 1}"
    canvas.sheet.print_title_rows = f"{header}:{header}"
    canvas.paragraph("Published values against computed ones", TITLE)
    canvas.paragraph(
        counted(counts(frame)) + "."
        if len(frame)
        else "No cell of this build has a published value in the package."
    )
    for note in notes:
        canvas.paragraph(note)
    canvas.add(height=5)
    canvas.add([(name.replace("_", " "), HEADER) for name in frame.columns], 24)
    styles = {
        verdict: [
            Style(fill=fill, rules="b", align="center", number=_FORMATS.get(name, "General"))
            for name in frame.columns
        ]
        for verdict, fill in FILLS.items()
    }
    for verdict, row in zip(
        frame["verdict"], frame.itertuples(index=False, name=None), strict=True
    ):
        canvas.add(list(zip(map(_shown, row), styles[verdict], strict=True)))
    canvas.close()


def write_interpolation(book: Book, sheets: Sequence[TableSheet], look: Look) -> None:
    canvas = Canvas(book, INTERPOLATION, (26, 12, 8, 27, 8, 27, 9, 8, 10), look)
    hidden_sheet(canvas, landscape=True)
    canvas.paragraph("How safe is it to read between the cells?", TITLE)
    canvas.paragraph(RULE)
    canvas.paragraph(
        "Each table was solved again on a finer grid. Below is the most by which the rule reads "
        "over and under the true value on that grid, and where. Where it reads over by more than "
        "0.1%, that is taken off between cells, rounded up. Interpolating the values themselves "
        "is shown for comparison. Never interpolate in n or in the spacing."
    )
    canvas.add(height=5)
    titles = "Table", "Value", "Most over", "Where", "Most under", "Where", "Taken off"
    canvas.add([(title, HEADER) for title in (*titles, "Linear: most over", "Parts of a step")], 36)
    text = replace(BODY, size=8.5, rules="b")
    percent = Style(rules="b", align="center", vertical="top", number="0.00%", bold=True)
    for solved, written in sheets:
        name = written[0].name
        for study in solved.studies.values():
            cells: list[Styled] = [(Link(name, name), text), (study.label, text)]
            for extreme in study.over, study.under:
                cells += [
                    (extreme.share, percent),
                    (extreme.where if extreme.share > 1e-9 else "nowhere", text),
                ]
            cells += [
                (study.allowance, percent),
                (study.linear.share, replace(percent, bold=False)),
            ]
            height = max(
                text_height(study.over.where, text, 25), text_height(study.label, text, 11)
            )
            canvas.add([*cells, (study.parts, replace(text, align="center"))], height)
    canvas.close()
