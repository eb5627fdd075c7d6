"""Calculations as a PDF: the data from which report.typ sets them."""

from pathlib import Path
from typing import Any

from tablegen.connection.report.document import MAKER, SOURCES, Chapter, Document
from tablegen.files.pdf import Pdf, as_pdf
from tablegen.files.pdf_lines import sections_data
from tablegen.files.pdf_parts import listing_data, look_data

TEMPLATE = Path(__file__).with_name("templates") / "report.typ"


def pdf_of(document: Document) -> Pdf:
    look, chapters, cover = document
    data = {
        "look": look_data(look, MAKER),
        "sources": SOURCES,
        "cover": cover and cover._asdict() | {"listings": list(map(listing_data, cover.listings))},
        "chapters": list(map(_chapter_data, chapters)),
    }
    return as_pdf(TEMPLATE, data)


def _chapter_data(chapter: Chapter) -> dict[str, Any]:
    lists = "tables", "proof", "appendix"
    return chapter._asdict() | {
        "drawing": chapter.drawing.as_svg(),
        "is_wide": chapter.drawing.is_wide,
        "inputs": listing_data(chapter.inputs),
        "checks": chapter.checks and listing_data(chapter.checks),
        "sections": sections_data(chapter.sections),
        **{name: list(map(listing_data, getattr(chapter, name))) for name in lists},
    }
