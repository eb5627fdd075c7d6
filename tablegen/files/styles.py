"""How text looks on a sheet, and the room that it takes."""

import textwrap
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from pathlib import Path

NAVY, PALE, BAND, RULE, GRAY = "1F3864", "DCE3EF", "F1F3F6", "8C96A8", "555555"
FONTS = Path(__file__).parent / "fonts"  # Liberation Sans, which has the widths of Arial
ROW_HEIGHT = 11.25  # points


@dataclass(frozen=True)
class Style:
    size: float = 8.5
    bold: bool = False
    color: str = "000000"
    fill: str | None = None
    align: str = "left"
    vertical: str = "center"
    wrap: bool = False
    rules: str = ""  # which of the sides left, right, top, bottom have one: "lrtb"
    number: str = "General"
    underline: bool = False
    font: str = "Arial"

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        """The hash is kept, since a style is looked up for every cell."""
        return hash(tuple(getattr(self, name) for name in self.__dataclass_fields__))


BODY = Style(size=9, wrap=True, vertical="top")
NOTE = replace(BODY, size=7.5, color=GRAY)
TITLE = replace(BODY, size=13, bold=True, color=NAVY, vertical="bottom")
SUBTITLE = replace(BODY, size=10.5, bold=True, color=NAVY, vertical="bottom")
HEADER = Style(bold=True, fill=PALE, align="center", rules="lrtb", wrap=True)


def shortened(text: str, length: int) -> str:
    text = " ".join(text.split())
    return text if len(text) <= length else text[: length - 1] + "…"


@lru_cache(maxsize=1024)
def text_height(text: str, style: Style, width: float) -> float:
    """Estimates the points that text needs, `width` characters wide. Excel fits no merged row."""
    per_line = max(int(width * (10.4 if style.bold else 11.4) / style.size), 1)
    lines = sum(len(textwrap.wrap(line, per_line)) or 1 for line in text.split("\n"))
    return min(lines * style.size * 1.3 + 2, 409)
