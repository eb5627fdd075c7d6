"""The colors and titles of figures, and how they are saved."""

import io
import textwrap
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.figure import Figure

NAVY, RED, GRAY = "#1F3864", "#B3261E", "#666666"


def render(figure: "Figure", kind: str) -> bytes:
    """Gives the figure as a file of this `kind`: png, svg or pdf."""
    from matplotlib.font_manager import findfont, get_font
    from matplotlib.text import Text

    for text in figure.findobj(Text):  # matplotlib would warn of each character that its font lacks
        font = get_font(findfont(text.get_fontproperties()))
        shown = (c if c == "\n" or font.get_char_index(ord(c)) else "□" for c in text.get_text())
        text.set_text("".join(shown))
    figure.savefig(file := io.BytesIO(), format=kind, dpi=130)
    return file.getvalue()


def save(figure: "Figure", path: Path, kind: str) -> None:
    path.write_bytes(render(figure, kind))


def title(figure: "Figure", *lines: str) -> None:
    """Gives the figure a title. Users' text is shown as typed: a dollar sign starts no formula."""
    width = int(figure.get_figwidth() * 11)
    printable = (
        "".join(c if c.isprintable() else " " for c in line[:300]) for line in lines if line
    )
    figure.suptitle(
        "\n".join(textwrap.fill(line, width) for line in printable), parse_math=False, fontsize=10.5
    )
