"""The colors and titles of figures, and how they are saved."""

import io
import textwrap
import warnings
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.figure import Figure

NAVY, RED, GRAY = "#1F3864", "#B3261E", "#666666"


def render(figure: "Figure", kind: str) -> bytes:
    """`kind` is png, svg or pdf."""
    import matplotlib as mpl

    with mpl.rc_context({"svg.hashsalt": "tablegen"}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(file := io.BytesIO(), format=kind, dpi=130)
    return file.getvalue()


def save(figure: "Figure", path: Path, kind: str) -> None:
    path.write_bytes(render(figure, kind))


def title(figure: "Figure", *lines: str) -> None:
    """Users' text is shown as typed: a dollar sign starts no formula."""
    width = int(figure.get_figwidth() * 11)
    printable = (
        "".join(c if c.isprintable() else " " for c in line[:300]) for line in lines if line
    )
    figure.suptitle(
        "\n".join(textwrap.fill(line, width) for line in printable), parse_math=False, fontsize=10.5
    )
