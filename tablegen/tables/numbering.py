"""A sheet's finished pages: numbered, with their warnings, and with ASD beside LRFD."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby, islice
from string import ascii_lowercase
from typing import Any, NamedTuple

import numpy as np

from tablegen.inputs.keys import in_labels
from tablegen.tables.cell_verdicts import each_once
from tablegen.tables.kinds import KINDS, kind_of
from tablegen.tables.pages import Assumption, Block, Page, WordColumn
from tablegen.tables.results import Solved
from tablegen.tables.table import Table

LIMITS = Assumption(
    "Limits",
    "The tables are for static loads, and fatigue is not checked. Each table of strengths lists "
    "the other limit states that it leaves to the designer. The rules and constants of the "
    "Specification and the Manual were taken from secondary sources, and should be checked "
    "against those publications.",
)
TWO_DESIGNS = Assumption(
    "ASD and LRFD",
    "Where a table gives both, the shaded ASD column is the allowable strength, for ASD load "
    "combinations. The LRFD column is the design strength, for factored loads.",
)


class PrintedSheet(NamedTuple):
    """One sheet's values, and the pages that show them."""

    solved: Solved
    pages: list[Page]


def pages_of(solved: Solved) -> list[Page]:
    """Gives the pages of one sheet, as every output prints them."""
    table, job = solved.table, kind_of(solved.table).pages
    pages = list(job.pages(table, solved))
    if other := solved.beside:
        pages = list(map(_side_by_side, pages, job.pages(other.table, other)))
    parts = [list(run) for _, run in groupby(pages, lambda page: (page.title, page.description))]
    is_alone = len(parts) == 1 and len(list(islice(table.layouts(), 2))) == 1

    def stated(page: Page) -> Iterator[str]:
        """Gives the table's questions and assumptions, less those about another page's bolt."""
        own = page.blocks[0].about.get("bolt")
        others = tuple(f"{label}: " for label in table.bolt_labels if label != own)
        for word, texts in ("Warning", table.questions), ("Note", table.assumed):
            kept = (text.removeprefix(f"{own}: ") for text in texts if not text.startswith(others))
            yield from (f"{word}: {text}" for text in kept)

    subject = job.sheet(table, solved.layout).subject
    return [
        replace(
            page,
            subject="; ".join(filter(None, (page.subject, subject))),
            number=f"{table.number}{'' if is_alone else _letters(place)}",
            notes=[*printed(table, page.of_cells), *page.notes, *printed(table, stated(page))],
        )
        for place, part in enumerate(parts, solved.place * len(parts))
        for page in part
    ]


def printed(table: Table, texts: Iterable[str]) -> list[str]:
    """Puts a table's warnings in an engineer's words: with no keys, and no bolt's whole label."""
    reworded = []
    for text in each_once(texts):
        for label, name in table.short_names.items():
            text = text.replace(f"{label}: ", f"{name}: ")
        reworded.append(in_labels(text, kind_of(table).section))
    return list(dict.fromkeys(reworded))


def assumptions_of(tables: Sequence[Table]) -> list[Assumption]:
    """Gives the assumptions and limits of all these tables, each once."""
    assumptions = list[Assumption]()
    for kind in KINDS:
        if of_this_kind := [table for table in tables if kind_of(table) is kind]:
            assumptions += kind.pages.assumptions(of_this_kind)
    assumptions += [TWO_DESIGNS] if any(table.stands_beside for table in tables) else []
    return list(dict.fromkeys([*assumptions, LIMITS]))


def _letters(place: int) -> str:
    """Counts in letters from 0: a to z, and then aa."""
    before, last = divmod(place, len(ascii_lowercase))
    return (_letters(before - 1) if before else "") + ascii_lowercase[last]


def _side_by_side(first: Page, second: Page) -> Page:
    """Joins the pages of two design methods. A page of C is the same by both."""
    if not (first.design and second.design):
        return first
    designs = first.design, second.design
    pairs = zip(first.blocks, second.blocks, strict=True)
    return replace(
        first,
        design=" and ".join(designs),
        blocks=[_joined(*pair, designs) for pair in pairs],
        notes=list(dict.fromkeys([*first.notes, *second.notes])),
        letters={**first.letters, **second.letters},
    )


def _joined(first: Block, second: Block, designs: tuple[str, str]) -> Block:
    def alternating(left: Any, right: Any) -> Any:
        return np.stack([left, right], axis=-1).reshape(len(left), -1)

    def closing_row(name: str) -> Iterator[Any]:
        for pair in zip(first.closing[name], second.closing[name], strict=True):
            yield from pair

    return replace(
        first,
        designs=designs,
        values=alternating(first.values, second.values),
        letters=None if first.letters is None else alternating(first.letters, second.letters),
        words=list(map(_both, first.words, second.words)),
        closing={name: list(closing_row(name)) for name in first.closing},
    )


def _both(first: WordColumn, second: WordColumn) -> WordColumn:
    pairs = zip(first.texts, second.texts, strict=True)
    return first._replace(texts=[" / ".join(dict.fromkeys(pair)) for pair in pairs])
