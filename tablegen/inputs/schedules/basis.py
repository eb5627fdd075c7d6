"""Whether a schedule says that its loads are for LRFD or for ASD."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from tablegen.files.headings import heading
from tablegen.files.sheet import Codes
from tablegen.inputs.schedules.texts import Texts, any_in_group
from tablegen.model.errors import InputError, quoted
from tablegen.rating.rating import Mask

BASIS_WORDS = frozenset("asd lrfd service unfactored factored ultimate working".split())
_IN_A_TITLE = {
    "ASD": re.compile(
        r"\b(asd|sls)\b|unfactored|\bworking (loads?|stress)|\bservice(?! *[^\W\d])"
        r"|service.(l[eo]|rea)|\ballowable (stress|strength) (design|level|load)"
    ),
    "LRFD": re.compile(r"\blrfd\b|(?<!un)factored|\bultimate"),
}
_IN_A_HEADING = {
    "ASD": re.compile("[pvrnhtm]a|asd|service|unfactored|working"),
    "LRFD": re.compile("[pvrnhtm]u|lrfd|factored|ultimate"),
}
_IN_A_CELL = {
    "ASD": re.compile(r"asd\b.*|sls|(service|unfactored|working|allowable)( loads?| level)?"),
    "LRFD": re.compile(r"lrfd\b.*|(factored|ultimate)( loads?| level)?"),
}
_IN_A_CASE = {
    "ASD": re.compile(r"(?<![a-z])(asd|service|unfactored|sls)(?![a-z])"),
    "LRFD": re.compile(r"(?<![a-z])(lrfd|factored|ultimate|uls)(?![a-z])"),
}


_NOT_FACTORED = re.compile(r"\b(un|non|not)[- ]?factored")


def _plainly(text: str) -> str:
    """Spells text in lowercase, with "un-factored" and "not factored" as "unfactored"."""
    return _NOT_FACTORED.sub("unfactored", text.lower().replace("_", " "))


class Basis(NamedTuple):
    """Words by which a sheet says that the loads that `rows` marks are for one design method."""

    design: str
    said: str  # with their place
    rows: Mask
    or_else: str = ""  # another way out, if the loads are of the wrong method
    is_contradicted: bool = False  # by other words in the sheet


def in_a_heading(place: str, title: str, rows: Mask) -> Iterator[Basis]:
    """Looks for a word or a symbol, such as Va, in the heading of a column of loads."""
    words = heading(title).name, *re.findall("[a-z]+", _plainly(title))
    for design, mark in _IN_A_HEADING.items():
        if any(map(mark.fullmatch, words)):
            yield Basis(design, f"{place}: {quoted(title)}", rows)


def in_titles(lines: Iterable[tuple[str, str]], rows: Mask) -> Iterator[Basis]:
    """Looks through titles and notes. A line such as "LRFD or ASD" says nothing."""
    first: dict[str, str] = {}
    is_mixed = False
    for place, line in lines:
        text = _plainly(line)
        designs = [design for design, words in _IN_A_TITLE.items() if words.search(text)]
        is_mixed |= len(designs) > 1
        if len(designs) == 1 or "unfactored" in text:
            first.setdefault(designs[0], f"{place}: {quoted(line)}")
    for design, said in first.items():
        yield Basis(design, said, rows, is_contradicted=is_mixed or len(first) > 1)


def in_a_column(title: str, cells: Texts, place: Callable[[int], str]) -> Iterator[Basis]:
    """Looks for a method's name in a column's cells, or for a no under "Factored?"."""
    asks = heading(title).name in ("factored", "isfactored")
    for design, words in _IN_A_CELL.items():
        own = cells.where(lambda text: words.fullmatch(_plainly(text)))  # noqa: B023
        if asks and design == "ASD":
            own |= cells.where(lambda text: text.lower() in ("no", "n", "false"))
        if own.any():
            first = int(own.argmax())
            yield Basis(design, f"{place(first)}: {quoted(cells(first))}", own)


def in_the_cases(cases: Texts, marks: Codes, place: Callable[[int], str]) -> Iterator[Basis]:
    """Looks at the names of the cases. Service cases beside a mark's others do no harm."""
    for design, words in _IN_A_CASE.items():
        named = cases.where(lambda text: words.search(_plainly(text)))  # noqa: B023
        own = named & ~any_in_group(marks, ~named) if design == "ASD" and named.any() else named
        if own.any():
            first = int(own.argmax())
            yield Basis(design, f"{place(first)}: {quoted(cases(first))}", own)


def against(stated: Sequence[Basis], design: str | None, rows: Mask) -> list[str]:
    """Compares what a sheet says of these `rows` with the `design` method of the strengths.

    ASD loads on LRFD strengths would pass at half as much again, and are refused. The reverse only
    wastes bolts, and gets a warning, as does a sheet that says both.
    """
    other = [one for one in stated if design and one.design != design and (one.rows & rows).any()]
    if other and all(one.is_contradicted for one in other):
        return [
            f"{other[0].said} speaks of {other[0].design} loads, and other words of {design}. They "
            f"are taken as {design} loads. If they are, change those words."
        ]
    other = [one for one in other if not one.is_contradicted]
    if other and design == "LRFD":
        raise InputError(
            f"{other[0].said} marks service loads, for ASD, and the strengths are for LRFD. Use "
            'design = "ASD"; or factor them, with combinations; or, if they are factored, change '
            f"those words.{other[0].or_else}"
        )
    return [f"{one.said} marks factored loads, and the strengths are for ASD." for one in other[:1]]
