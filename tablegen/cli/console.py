"""Results to standard output; warnings and errors to standard error."""

import codecs
import errno
import json
import os
import re
import shutil
import sys
import textwrap
import unicodedata
from collections.abc import Sequence
from itertools import zip_longest
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

from tablegen.files.listing import Listing
from tablegen.model.errors import InputError, quoted

if TYPE_CHECKING:
    from tablegen.model.verdict import Verdict

WIDTH = 100
BY_NAME = "tablegen.by_name"  # the error handler of both streams
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def _by_name(error: UnicodeError) -> tuple[str, int]:
    """Spells out characters that an encoding lacks, so that marks stay distinct: Δ1 is <Delta>1."""
    assert isinstance(error, UnicodeEncodeError)
    spelled = ""
    for character in error.object[error.start : error.end]:
        greek = re.fullmatch(r"GREEK (\w+) LETTER (\w+)", unicodedata.name(character, ""))
        if greek:
            spelled += f"<{greek[2].title() if greek[1] == 'CAPITAL' else greek[2].lower()}>"
        else:
            spelled += f"<U+{ord(character):04X}>"
    return spelled, error.end


codecs.register_error(BY_NAME, _by_name)


def _write(stream: TextIO | None, text: str) -> None:
    if stream is None:
        return
    try:
        stream.write(_CONTROL.sub("?", text) + "\n")
        stream.flush()
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        # When the reader has gone (Windows says EINVAL), the work and its exit status still stand.
        if error.errno not in (errno.EPIPE, errno.EINVAL):
            raise InputError(f"cannot write the output ({error.strerror}).") from None


def say(text: str = "") -> None:
    _write(sys.stdout, text)


def tell(text: str) -> None:
    _write(sys.stderr, text)


def tell_raised(verdict: "Verdict") -> None:
    """Puts a verdict's broken limits and questions first, before any result."""
    for caution in verdict.raised:
        tell(f"{caution.LABEL[0].lower()}{caution.LABEL[1:]}: {caution.in_full}")


def width() -> int:
    """Gives the terminal's width, up to that at which a line is still easy to read."""
    return max(min(shutil.get_terminal_size((WIDTH + 1, 0)).columns - 1, WIDTH), 40)


def wrapped(text: str, indent: str = "") -> str:
    indents: dict[str, Any] = {"initial_indent": indent, "subsequent_indent": indent}
    return textwrap.fill(text, width(), **indents, break_long_words=False, break_on_hyphens=False)


def paragraph(text: str, indent: str = "") -> None:
    say(wrapped(text, indent))


def say_json(value: Any) -> None:
    say(json.dumps(value, indent=2, allow_nan=False, default=lambda array: array.tolist()))


def table(rows: Sequence[Sequence[str]], align: str = "<") -> None:
    """Prints aligned columns. `align` has < or > for each, and its last serves the rest."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    sides = align.ljust(len(widths), align[-1])
    for row in rows:
        cells = (f"{cell:{sides[i]}{widths[i]}}" for i, cell in enumerate(row))
        say(("  " + "  ".join(cells)).rstrip())


def _within_the_width(rows: Sequence[Sequence[str]]) -> list[Sequence[str]]:
    """Wraps the longest texts of a table that is too wide. No word is broken."""
    columns = list(zip(*rows, strict=True))
    widths = [max(map(len, column)) for column in columns]
    least = [
        max(len(word) for cell in column for word in [*cell.split(), " "]) for column in columns
    ]
    while sum(widths) + 2 * len(widths) > width():
        # The column that gives way is the one in which that wraps the fewest cells.
        wrapping = [
            (sum(len(cell) >= widths[i] for cell in column), -widths[i], i)
            for i, column in enumerate(columns)
            if widths[i] > least[i]
        ]
        if not wrapping:
            break
        widths[min(wrapping)[-1]] -= 1
    lines: list[Sequence[str]] = []
    for row in rows:
        cells = (
            textwrap.wrap(cell, most, break_on_hyphens=False) if len(cell) > most else [cell]
            for cell, most in zip(row, widths, strict=True)
        )
        lines += zip_longest(*cells, fillvalue="")
    return lines


def more(total: int, shown: int, where: str) -> None:
    if total > shown:
        say(f"  ... and {total - shown:,} more; {where}.")


def announce_compiling() -> None:
    tell("Compiling the solver for this processor. This takes a few seconds, the first time only.")


def file_kind(path: Path, flag: str, kinds: Sequence[str]) -> str:
    kind = path.suffix.lower().removeprefix(".")
    if kind not in kinds:
        raise InputError(
            f"{flag} {path}: the name must end in {', '.join('.' + known for known in kinds)}."
        )
    return kind


def read_percent(text: str) -> float:
    """Reads a tolerance in percent, and gives it as a fraction."""
    try:
        percent = float(text.strip().removesuffix("%"))
    except ValueError:
        percent = -1
    if not 0 <= percent < 100:
        raise InputError(
            f"--tolerance {quoted(text)}: give a percentage from 0 to 100, such as 0.5%."
        )
    return percent / 100


def listing(shown: Listing, align: str = "<") -> None:
    """Prints a titled table with its notes, and a blank line."""
    say(shown.title)
    rows = [[_cell(value) for value in row] for row in shown.rows]
    whole = [shown.header, *rows] if shown.header else rows
    if rows:
        table(_within_the_width(whole), align if shown.header else "<")
    for note in shown.notes:
        paragraph(note, "  ")
    say()


def _cell(value: object) -> str:
    return "-" if value is None else f"{value:.3f}" if isinstance(value, float) else str(value)
