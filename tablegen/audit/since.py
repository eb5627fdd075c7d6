"""`build --since`: compares the pages of a build with an earlier build, and marks their cells."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from tablegen.audit.cells import Cells, Series, subject
from tablegen.audit.revision_words import listings_of
from tablegen.audit.revisions import Revisions
from tablegen.files.letterhead import revision_in_words
from tablegen.files.listing import Listing
from tablegen.files.sheet import Sheet
from tablegen.files.styles import shortened
from tablegen.tables.building import Revised
from tablegen.tables.config import Config
from tablegen.tables.kinds import kind_with
from tablegen.tables.numbering import PrintedSheet
from tablegen.tables.pages import FELL, OTHER, ROSE, Block, Page

TOLERANCE = 1e-5  # twice what a CSV's six figures can round away


def revised(old: Cells, name: str, config: Config, sheets: list[PrintedSheet]) -> Revised:
    """Gives the sheets with their changed cells marked, and the listings of what changed.

    `name` is that of the old build's file, which serves if that states no revision.
    """
    blocks = [block for _, pages in sheets for page in pages for block in page.blocks]
    new = _cells_of(blocks)
    new.printed_notes = [" ".join(note.split()) for note in config.notes if note.strip()]
    revisions = Revisions(old, new, TOLERANCE)
    is_reissued = bool(old.revision) and old.revision == " ".join(config.look.revision.split())
    since = revision_in_words(shortened(old.revision, 40), "revision") or name
    marks = dict(zip(blocks, _marks(revisions, blocks), strict=True))
    marked = [
        PrintedSheet(solved, [_marked(page, marks, since) for page in pages])
        for solved, pages in sheets
    ]
    if not revisions:
        same = Listing(f"No input, note or strength has changed since {since}.", [])
        return Revised(marked, [same], [])
    named = (table for table in config.listed if table.name != f"Table {table.number}")
    captions = {table.name: f"{table.number}. {table.name}" for table in named}
    listings = listings_of(revisions, captions)
    reissued = f"these tables differ from {name}, and both say {since}. Give a new `revision`."
    return Revised(
        marked,
        [replace(listing, title=f"{listing.title} since {since}") for listing in listings],
        [reissued] if is_reissued else [],
    )


def _cells_of(blocks: Sequence[Block]) -> Cells:
    """Gives these blocks' cells, blank ones too. Rows are counted on through all the blocks."""
    cells, first = Cells(), 0
    cells.start_sheet(Sheet(None, []))
    for block in blocks:
        rows = first + np.arange(len(block.down))
        for column, fields in enumerate(_columns(block)):
            values = block.values[:, column]
            for row_fields, place, down in _runs(block, fields):
                series = Series(
                    subject(kind_with(row_fields), row_fields, block.quantity), row_fields["table"]
                )
                cells.add(
                    series=cells.series_code(series),
                    row=rows[place],
                    column=column,
                    down=down,
                    angle=row_fields.get("angle", np.nan),
                    value=values[place],
                )
        first += len(block.down)
    return cells


def _columns(block: Block) -> Iterator[dict[str, Any]]:
    """Gives the fields that say what each column of a block holds."""
    for across in block.across:
        fields = block.about | {block.across_key: across}
        yield from [fields | {"design": design} for design in block.designs] or [fields]


def _runs(block: Block, fields: dict[str, Any]) -> Iterator[tuple[dict[str, Any], slice, Any]]:
    """Gives a column's runs of rows that share their fields, with what runs down each."""
    if not block.down_names:
        yield fields, slice(None), block.down
    for place, name in enumerate(block.down_names):
        row_fields = {kind_with(fields).reading.named_rows: name, **fields["of_rows"].get(name, {})}
        yield fields | row_fields, slice(place, place + 1), np.nan


def _marks(revisions: Revisions, blocks: Sequence[Block]) -> list[Any]:
    """Gives each block's marks, in the shape of its values."""
    starts = np.cumsum([0, *(len(block.down) for block in blocks)])
    marks = np.full((starts[-1], max(block.values.shape[1] for block in blocks)), "", "U1")
    rows, columns = revisions.new.column("row"), revisions.new.column("column")
    for revision in revisions.tables:
        _, new = revision.changed
        marks[rows[new], columns[new]] = revisions.directions(revision)
        for others in revision.fresh, revision.blanked:
            marks[rows[others], columns[others]] = OTHER
    marks_of_blocks = zip(np.split(marks, starts[1:-1]), blocks, strict=True)
    return [block_marks[:, : block.values.shape[1]] for block_marks, block in marks_of_blocks]


def _marked(page: Page, marks: dict[Block, Any], since: str) -> Page:
    if not any((marks[block] != "").any() for block in page.blocks):
        return page
    key = (
        f"A colored cell has changed since {since}: {FELL} is lower, {ROSE} is higher, and one "
        "with neither mark was added or withdrawn."
    )
    blocks = [replace(block, changes=marks[block]) for block in page.blocks]
    return replace(page, blocks=blocks, notes=[key, *page.notes])
