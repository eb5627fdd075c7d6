"""The sheets that are lists: the comparison with published values, and the interpolation study."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from tablegen.files.canvas import Book, Canvas, Link, Styled
from tablegen.files.letterhead import Look
from tablegen.files.styles import BODY, HEADER, TITLE, Style, text_height
from tablegen.tables.interpolation import RULE
from tablegen.tables.results import TableSheet
from tablegen.tables.verdicts import counted, counts

COMPARISON, INTERPOLATION = "Comparison", "Interpolation"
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


def write_comparison(book: Book, frame: pd.DataFrame, look: Look, notes: Sequence[str]) -> None:
    canvas = Canvas(book, COMPARISON, [_WIDTHS.get(name, 9.5) for name in frame.columns], look)
    canvas.fit_width(landscape=True)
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
    canvas.fit_width(landscape=True)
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
            for found in study.over, study.under:
                cells += [
                    (found.share, percent),
                    (found.where if found.share > 1e-9 else "nowhere", text),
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
