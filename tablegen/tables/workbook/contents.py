"""The contents sheet: what is in the workbook, how it was computed, and from which config."""

import textwrap
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from tablegen import __version__
from tablegen.files.canvas import (
    BODY,
    HEADER,
    NOTE,
    SUBTITLE,
    TITLE,
    Book,
    Canvas,
    Link,
    Style,
    text_height,
)
from tablegen.tables import wording
from tablegen.tables.family import Config
from tablegen.tables.workbook import lookup

NAME = "Contents"
WIDTHS = (31, 62)
CODE = Style(size=8, font="Courier New")
CODE_WIDTH = 100  # characters

CONVENTIONS = (
    "C is the group's strength over one bolt's. C′ is its pure-moment strength over one bolt's, a "
    "length. The load acts through a point ex from the centroid, at the centroid's height, at an "
    "angle from vertical; ex is not the perpendicular arm. Cells hold full precision and show the "
    "Manual's rounding."
)
METHODS = {
    "ic": (
        "Instantaneous center method, as in Part 7 of the AISC Steel Construction Manual. The "
        "plates are rigid and turn about one center. Each bolt resists along its slip with R = "
        "Rult (1 − exp(−10 Δ))^0.55, and the farthest one reaches Δ = 0.34 in. and so 0.9815 "
        "Rult; C is not divided by that. The bolts are equal and the load is static. Every value "
        f"is converged to 1 part in 100 million. {wording.CONCENTRIC}"
    ),
    "elastic": "Elastic method: each bolt's force is proportional to its distance from the center.",
    "plastic": (
        "Plastic method (Abolitz): every bolt that slips carries its full strength. "
        f"{wording.PLASTIC_LIMIT}"
    ),
}
STRENGTHS = (
    "Bolt strengths follow Section J3 of AISC 360-22, from second-hand transcriptions: check them "
    "against your copy. Every bolt is given the least of the limit states checked. Each page "
    "lists those that were not."
)
NO_LOOKUP = f"A workbook with over {lookup.MOST_CELLS:,} values of C has no lookup sheet."
BRACKETS = (
    "Brackets follow Cases I and II of the Manual's Part 7, with shear and tension combined by "
    "Section J3 and prying by Part 9. The flange's own bending, shear and welds are not checked."
)


def write_contents(book: Book, config: Config, sheets: Sequence[tuple[str, str]]) -> None:
    """`sheets` holds each other sheet's name and what is on it."""
    look, canvas = config.look, Canvas(book, NAME, WIDTHS, config.look)
    canvas.fit_width()

    def section(title: str) -> None:
        canvas.add(height=8)
        canvas.paragraph(title, SUBTITLE)

    def pair(left: str | Link, right: str, style: Style = BODY) -> None:
        left_style = (
            replace(style, color="0B50B0", underline=True) if isinstance(left, Link) else style
        )
        canvas.add([(left, left_style), (right, style)], text_height(right, style, WIDTHS[1]))

    if look.logo:
        canvas.picture(look.logo, 1, (240, 56))
        canvas.add(height=46)
    if look.firm:
        canvas.paragraph(look.firm, replace(SUBTITLE, color="000000"))
    canvas.paragraph(look.title, replace(TITLE, size=16))
    for name in "project", "revision", "date", "prepared_by", "checked_by":
        if getattr(look, name):
            pair(name.replace("_", " ").capitalize(), getattr(look, name))
    canvas.paragraph(
        f"Computed by tablegen {__version__}. {wording.NOT_AISC}", replace(NOTE, size=8.5)
    )

    canvas.add(height=8)
    pair("Sheet", "What is on it", replace(HEADER, align="left", size=9))
    for name, description in sheets:
        pair(Link(name, name), description, replace(BODY, rules="b"))

    own = [f"{table.name}: {note}" for table in config.tables for note in table.notes]
    for title, paragraphs in (
        ("Warnings", config.cautions),
        ("Notes", [*look.notes, *own, *config.remarks]),
        ("Method and assumptions", _method(config, lookup.NAME in dict(sheets))),
    ):
        if paragraphs:
            section(title)
        for text in paragraphs:
            canvas.paragraph(text)

    section(f"The config that made this workbook: {Path(config.name).name}")
    for line in config.text.splitlines():
        for part in textwrap.wrap(
            line, CODE_WIDTH, drop_whitespace=False, break_on_hyphens=False
        ) or [""]:
            canvas.add([(part, CODE)])
    canvas.close()


def _method(config: Config, has_lookup: bool) -> list[str]:
    used = {table.method for table in config.tables if not table.bracket}
    return [
        *([CONVENTIONS] if used else []),
        *(text for method, text in METHODS.items() if method in used),
        *([] if has_lookup or not used else [NO_LOOKUP]),
        *([STRENGTHS] if any(table.bolts for table in config.tables) else []),
        *([BRACKETS] if any(table.bracket for table in config.tables) else []),
    ]
