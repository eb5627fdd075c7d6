"""The contents sheet: what is in the workbook, how it was computed, and from which config."""

import textwrap
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from tablegen.aisc.notes import NOT_AISC
from tablegen.files.canvas import Book, Canvas, Link
from tablegen.files.styles import BODY, HEADER, NOTE, SUBTITLE, TITLE, Style, text_height
from tablegen.model.version import __version__
from tablegen.tables.config import Config
from tablegen.tables.kinds import KINDS
from tablegen.tables.pages import Listed

NAME = "Contents"
WIDTHS = (31, 62)
CODE = Style(size=8, font="Courier New")
CODE_WIDTH = 100  # characters


def write_contents(book: Book, config: Config, sheets: Sequence[Listed]) -> None:
    """Writes the contents sheet. `sheets` holds each other sheet's name and what is on it."""
    look = config.look
    canvas = Canvas(book, NAME, WIDTHS, config.look)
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
    canvas.paragraph(f"Computed by tablegen {__version__}. {NOT_AISC}", replace(NOTE, size=8.5))

    canvas.add(height=8)
    pair("Sheet", "What is on it", replace(HEADER, align="left", size=9))
    for name, description in sheets:
        pair(Link(name, name), description, replace(BODY, rules="b"))

    used = {kind: tables for kind in KINDS if (tables := config.of(kind.table))}
    methods = [text for kind, tables in used.items() for text in kind.pages.assumptions(tables)]
    own = [f"{table.name}: {note}" for table in config.tables for note in table.notes]
    for title, paragraphs in (
        ("Warnings", config.cautions),
        ("Notes", [*look.notes, *own, *config.remarks]),
        ("Method and assumptions", dict.fromkeys(methods)),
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
