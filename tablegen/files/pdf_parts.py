"""The data that the parts in parts.typ are set from."""

import io
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from PIL import Image

from tablegen.files.letterhead import Look, revision_in_words
from tablegen.files.listing import Listing, as_printed
from tablegen.files.styles import shortened
from tablegen.files.typeset import with_powers

PAPERS = {"Letter": (612, 792), "A4": (595.28, 841.89)}  # points
SIDE, TOP, BOTTOM = 50, 56, 52  # margins
LONGEST_FOOTNOTE = 230  # characters: two lines at the foot of each page
LOGO_HEIGHT, WIDEST_LOGO = 16, 90  # points, at the head of each page
WIDEST_COLUMN = 45  # letters, of a listing's words; longer ones wrap
_A_NUMBER = re.compile(r"[-+−]?[\d,.]+(%| (kips|kN|kip-in\.|kN-mm|in\.|mm))?|[–-]?")


class Room(NamedTuple):
    """The part of a page within its margins, in points."""

    width: float
    height: float

    @classmethod
    def on(cls, paper: str) -> "Room":
        width, height = PAPERS[paper]
        return cls(width - 2 * SIDE, height - TOP - BOTTOM)


def footnote_of(look: Look) -> str:
    """Gives the firm's notes as they stand at the foot of each page, if they are short enough."""
    notes = " ".join(look.notes)
    return notes if len(notes) <= LONGEST_FOOTNOTE else ""


def look_data(look: Look, maker: str) -> dict[str, Any]:
    """Describes the paper, the cover, and the head and foot of each page."""
    width, height = PAPERS[look.paper]
    revision = revision_in_words(look.revision)
    job = (look.title, 90), (look.project, 80), (revision, 24), (look.date, 24)
    people = ("Prepared by", look.prepared_by), ("Checked by", look.checked_by), ("Approved by", "")
    elsewhere = "The notes at the front of this book apply." if look.notes else ""
    return {
        **{"width": width, "height": height, "side": SIDE, "top": TOP, "bottom": BOTTOM},
        "title": look.title,
        "firm": shortened(look.firm, 300),
        "short_firm": shortened(look.firm, 90),
        "project": look.project,
        "issue": " · ".join(shortened(part, 200) for part in (revision, look.date) if part),
        "job": " · ".join(shortened(part, most) for part, most in job if part),
        "people": [(role, shortened(name.strip("_"), 60)) for role, name in people],
        "footnote": footnote_of(look) or elsewhere,
        "maker": maker,
        "logo": list(look.logo) if look.logo else None,
        "logo_width": _logo_width(look.logo) if look.logo else 0,
    }


def _logo_width(png: bytes) -> float:
    width, height = Image.open(io.BytesIO(png)).size
    return min(LOGO_HEIGHT * width / height, WIDEST_LOGO)


def listing_data(listing: Listing) -> dict[str, Any]:
    rows = [
        ["" if cell is None else with_powers(as_printed(cell)) for cell in row]
        for row in listing.rows
    ]
    columns: Sequence[Sequence[str]] = list(zip(*rows, strict=True))
    return {
        "title": listing.title,
        "header": list(map(with_powers, listing.header)),
        "rows": rows,
        "notes": listing.notes,
        "is_number": [all(map(_A_NUMBER.fullmatch, column)) for column in columns],
        "widths": [min(max(*map(len, column), 6), WIDEST_COLUMN) + 3 for column in columns],
    }
