"""The sheets that are lists: the comparison with published values, and the interpolation study."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from tablegen.files.canvas import (
    BODY,
    HEADER,
    TITLE,
    Book,
    Canvas,
    Link,
    Style,
    Styled,
    text_height,
)
from tablegen.files.look import Look
from tablegen.tables.interpolation import Study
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


def write_interpolation(book: Book, studies: Sequence[tuple[str, Study]], look: Look) -> None:
    canvas = Canvas(book, INTERPOLATION, (26, 9, 29, 9, 29, 9), look)
    canvas.fit_width()
    canvas.paragraph("How safe is it to read between the cells?", TITLE)
    canvas.paragraph(
        "Each table was solved again on a finer grid of ex and angle. Below is the most by which "
        "a reading exceeds the true C on that grid, and where; between its points the excess can "
        "be slightly larger. The lookup rule interpolates linearly in ex and takes the lesser of "
        "the two neighboring angle pages. Linear also interpolates between the pages. Neither "
        "interpolates in n or in the spacing."
    )
    canvas.add(height=5)
    canvas.add(
        [
            (text, HEADER)
            for text in ("Table", "Lookup rule", "Where", "Linear", "Where", "Finer in ex × angle")
        ],
        26,
    )
    text, percent = (
        replace(BODY, size=8.5, rules="b"),
        Style(rules="b", align="center", vertical="top", number="0.0%", bold=True),
    )
    for name, study in studies:
        cells: list[Styled] = [(Link(name, name), text)]
        for found in study.lookup, study.linear:
            cells += [
                (found.excess, percent),
                (found.where if found.excess > 1e-9 else "nowhere", text),
            ]
        height = text_height(study.linear.where, text, 26)
        canvas.add(
            [*cells, (f"{study.ex_parts} × {study.angle_parts}", replace(text, align="center"))],
            height,
        )
    canvas.close()
