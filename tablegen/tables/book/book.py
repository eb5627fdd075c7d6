"""The whole book: its cover, contents, revisions, assumptions, tables and appendices."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from tablegen.aisc.notes import NOT_AISC
from tablegen.files.listing import Listing
from tablegen.files.pdf import Pdf, as_pdf
from tablegen.files.pdf_parts import Room, footnote_of, listing_data, look_data
from tablegen.model.version import __version__
from tablegen.tables.book.appendix import comparison_listings, worked_cells
from tablegen.tables.book.grids import leaf_data
from tablegen.tables.book.leaves import fit_below_a_table, leaves_of
from tablegen.tables.config import Config
from tablegen.tables.numbering import PrintedSheet, assumptions_of
from tablegen.tables.pages import Assumption
from tablegen.tables.worked import WHY

TEMPLATE = Path(__file__).with_name("book.typ")


def book_of(
    config: Config,
    sheets: Sequence[PrintedSheet],
    comparison: pd.DataFrame,
    revisions: Sequence[Listing],
) -> Pdf:
    look, room = config.look, Room.on(config.look.paper)
    data = {
        "look": look_data(look, f"Computed by tablegen {__version__}. {NOT_AISC}"),
        "revisions": list(map(listing_data, revisions)),
        "assumptions": [*assumptions_of(config.tables), *_long_notes(config, room)],
        "leaves": [leaf_data(leaf, room) for leaf in leaves_of(sheets, room)],
        "why_worked": WHY,
        "worked": worked_cells(sheets),
        "comparison": list(map(listing_data, comparison_listings(comparison))),
    }
    return as_pdf(TEMPLATE, data)


def _long_notes(config: Config, room: Room) -> list[Assumption]:
    """Gives the firm's notes that are too long to stand on each page."""
    notes = {} if footnote_of(config.look) else {"Notes on every table": config.look.notes}
    for table in config.listed:
        if not fit_below_a_table(table.notes, room):
            notes[f"Notes on Table {table.number}"] = table.notes
    return [Assumption(topic, "\n".join(texts)) for topic, texts in notes.items() if texts]
