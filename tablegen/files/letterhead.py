"""The letterhead of a printed page, with its logo."""

import io
from contextlib import suppress
from dataclasses import dataclass

from tablegen.model.errors import InputError

LOGO_BYTES = 20_000_000
LOGO_PIXELS = (720, 180)  # it is printed about an inch and a half wide
MOST_PIXELS = 80_000_000  # a small file may unpack to a picture that fills the memory


@dataclass(frozen=True)
class Look:
    """The firm's name and marks on every page."""

    title: str = "Bolt group design tables"
    firm: str = ""
    project: str = ""
    revision: str = ""
    date: str = ""
    prepared_by: str = ""
    checked_by: str = ""
    notes: tuple[str, ...] = ()
    paper: str = "Letter"
    logo: bytes | None = None  # PNG


def revision_in_words(revision: str, word: str = "Revision") -> str:
    """Gives "Revision B" for B. One that is written "Rev. 2" already says what it is."""
    return f"{word} {revision}" if revision and not revision.lower().startswith("rev") else revision


def logo_as_png(data: bytes) -> bytes:
    """Shrinks a picture to the size at which it is printed."""
    from PIL import ImageOps
    from PIL.BmpImagePlugin import BmpImageFile
    from PIL.GifImagePlugin import GifImageFile
    from PIL.JpegImagePlugin import JpegImageFile
    from PIL.PngImagePlugin import PngImageFile

    for reader in PngImageFile, JpegImageFile, GifImageFile, BmpImageFile:
        with suppress(Exception):  # each format fails in its own way
            opened = reader(io.BytesIO(data))
            if opened.width * opened.height <= MOST_PIXELS:
                image = ImageOps.exif_transpose(opened).convert("RGBA")
                image.thumbnail(LOGO_PIXELS)
                image.save(png := io.BytesIO(), "PNG")
                return png.getvalue()
    raise InputError("the logo is not a PNG, JPEG, GIF or BMP picture of ordinary size.")
