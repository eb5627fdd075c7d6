"""Sets a PDF with Typst. A template gets its content as JSON, so users' text is never markup."""

import json
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from tablegen.files.styles import FONTS
from tablegen.model.wording import some_of

PARTS = Path(__file__).with_name("parts.typ")  # what every template shares
NO_GLYPH = "□"


class Pdf(NamedTuple):
    content: bytes
    cautions: list[str]


def as_pdf(template: Path, data: Any) -> Pdf:
    """Sets `data`, which the template reads as data.json.

    Our own fonts come first. The computer's are searched only for a character that those lack, so
    that the same input usually gives the same bytes on any computer.
    """
    import typst

    text = json.dumps(_cleaned(data), ensure_ascii=False)
    foreign = _lacking(set(text), [(str(FONTS / "LiberationSans-Regular.ttf"), 0)])
    fonts = typst.Fonts(include_system_fonts=bool(foreign), font_paths=[FONTS])
    lacking = _lacking(foreign, ((font.path, font.index) for font in fonts.fonts() if font.path))
    text = text.translate(dict.fromkeys(map(ord, lacking), NO_GLYPH))
    sources = {"main.typ": template.read_bytes(), PARTS.name: PARTS.read_bytes()}
    project: Any = {**sources, "data.json": text.encode()}
    content = typst.compile(project, font_paths=fonts, pdf_tags=False)
    names = [f"U+{ord(character):04X}" for character in sorted(lacking)]
    caution = (
        f"no font on this computer has {some_of(names or [''])}, so the PDF shows {NO_GLYPH} for "
        "each. Install a font for that script, or change the text."
    )
    return Pdf(content, [caution] if lacking else [])


def _cleaned(data: Any) -> Any:
    """Puts a space for each control character, which would be dropped or would stop the run."""
    if isinstance(data, str):
        return data if data.isprintable() else "".join(map(_printed, data))
    if isinstance(data, dict):
        return {key: _cleaned(value) for key, value in data.items()}
    return list(map(_cleaned, data)) if isinstance(data, list | tuple) else data


def _printed(character: str) -> str:
    is_control = unicodedata.category(character) in ("Cc", "Cs") and character != "\n"
    return " " if is_control else character


def _lacking(characters: set[str], fonts: Iterable[tuple[str, int]]) -> set[str]:
    """Gives the visible characters that none of these fonts has. A font is a path and an index."""
    from fontTools.ttLib import TTFont

    lacking = {
        character
        for character in characters
        if not character.isascii()
        and unicodedata.category(character) not in ("Cf", "Zs", "Zl", "Zp")
        and "VARIATION SELECTOR" not in unicodedata.name(character, "")
    }
    for path, index in fonts:
        if not lacking:
            break
        # A font that cannot be read, in whichever way, has no characters for us.
        with suppress(Exception), TTFont(path, fontNumber=index, lazy=True) as font:
            glyphs = font.getBestCmap()
            lacking = {character for character in lacking if ord(character) not in glyphs}
    return lacking
