"""The contents sheet: what is in the workbook, and what its tables assume."""

from collections.abc import Sequence
from dataclasses import replace

from tablegen.aisc.notes import NOT_AISC
from tablegen.files.canvas import Book, Canvas, Link
from tablegen.files.styles import BODY, HEADER, NOTE, SUBTITLE, TITLE, Style, text_height
from tablegen.model.version import __version__
from tablegen.tables.config import Config
from tablegen.tables.numbering import assumptions_of
from tablegen.tables.pages import Listed

NAME = "Contents"
NOTES, ASSUMPTIONS = "Notes", "Assumptions and limits"  # `diff` finds the notes between these
WIDTHS = (31, 62)
UNHIDE = "Hidden, so that they do not print. Right-click a sheet's tab, and choose Unhide"


def write_contents(
    book: Book, config: Config, sheets: Sequence[Listed], hidden: Sequence[Listed]
) -> None:
    """Writes the contents sheet. `sheets` holds each other sheet's name and what is on it."""
    look = config.look
    canvas = Canvas(book, NAME, WIDTHS, look)
    canvas.fit_width()
    if look.logo:
        canvas.picture(look.logo, 1, (240, 56))
        canvas.add(height=46)
    if look.firm:
        canvas.paragraph(look.firm, replace(SUBTITLE, color="000000"))
    canvas.paragraph(look.title, replace(TITLE, size=16))
    for name in "project", "revision", "date", "prepared_by", "checked_by":
        if getattr(look, name):
            _pair(canvas, name.replace("_", " ").capitalize(), getattr(look, name))
    canvas.paragraph(f"Computed by tablegen {__version__}. {NOT_AISC}", replace(NOTE, size=8.5))
    canvas.add(height=8)
    _pair(canvas, "Sheet", "What is on it", replace(HEADER, align="left", size=9))
    for name, description in sheets:
        _pair(canvas, Link(name, name), description, replace(BODY, rules="b"))
    named = "; ".join(f"{name} ({description})" for name, description in hidden)
    _pair(canvas, "For a reviewer", f"{named}. {UNHIDE}.", replace(BODY, rules="b"))
    assumptions = [f"{topic}. {text}" for topic, text, _ in assumptions_of(config.tables)]
    for title, paragraphs in (
        ("Warnings", config.cautions_in_labels),
        (NOTES, config.notes),
        (ASSUMPTIONS, assumptions),
    ):
        if paragraphs:
            canvas.add(height=8)
            canvas.paragraph(title, SUBTITLE)
        for text in paragraphs:
            canvas.paragraph(text)
    canvas.close()


def _pair(canvas: Canvas, left: str | Link, right: str, style: Style = BODY) -> None:
    as_a_link = replace(style, color="0B50B0", underline=True)
    cells = [(left, as_a_link if isinstance(left, Link) else style), (right, style)]
    canvas.add(cells, text_height(right, style, WIDTHS[1]))
