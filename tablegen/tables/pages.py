"""The content of a table's pages, before they are cut to fit the paper.

The workbook, the book and the browser's preview are all made from these.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tablegen.aisc import manual
from tablegen.files.picture import Picture
from tablegen.model.numbers import Array
from tablegen.tables.results import TableSheet

PER_PAGE = 12  # columns of values
LETTERS_PER_COLUMN = 6.5  # of words, with some room lost at the ends of lines
FELL, ROSE, OTHER = "▼", "▲", "•"  # mark a revised cell
DASH = "–"  # stands in a blank cell, unless a word does


class WordColumn(NamedTuple):
    """A column of words between a block's labels and its values, as wide as `span` of those."""

    heading: str
    span: int
    texts: Sequence[str]


@dataclass(frozen=True, eq=False)
class Block:
    """One block of numbers on a page.

    `values` has a row for each of `down`, and a column for each of `across`. With two `designs`, it
    has a column for each of them under each of `across`.
    """

    label: str
    quantity: str
    about: dict[str, Any]
    down_label: str
    down: Array
    across_key: str
    across_label: str
    across: Sequence[float]
    values: Array
    closing: dict[str, Sequence[Any]] = field(default_factory=dict)  # rows below the values
    letters: Any = None  # shown after each value; or, in a blank cell, in place of the dash
    down_names: Sequence[str] = ()  # shown in place of `down`
    decimals: Callable[[Any], Any] = manual.decimals
    closing_decimals: Callable[[Any], Any] | None = None  # if they are not `decimals`
    designs: tuple[str, ...] = ()
    changes: Any = None  # in a revision: FELL, ROSE or OTHER for each cell that changed, else ""
    words: Sequence[WordColumn] = ()  # a block that has these has one value to a row and design

    @property
    def row_lines(self) -> int:
        """An estimate of the most lines of words in any of its rows."""
        lengths = (len(text) / column.span for column in self.words for text in column.texts)
        return math.ceil(max(lengths, default=1) / LETTERS_PER_COLUMN)

    @property
    def span(self) -> int:
        """The number of columns under each of `across`."""
        return max(len(self.designs), 1)

    @property
    def below(self) -> "Block":
        """This block with the decimals of its closing rows."""
        return replace(self, decimals=self.closing_decimals or self.decimals)

    def columns(self, run: range) -> slice:
        """Gives the columns of `values` that stand under this run of `across`."""
        return slice(run.start * self.span, run.stop * self.span)

    def runs(self, most_columns: int) -> list[range]:
        """Cuts `across` into even runs, each of which fits in this many columns."""
        return even_runs(len(self.across), most_columns // self.span)


@dataclass(frozen=True)
class Page:
    """The blocks that share a heading. Pages that differ only in `angle` are one numbered table."""

    title: str  # "Available strength in kips"
    description: str
    sketch: Callable[[float | None], Picture]  # under a load at an angle, or at any
    blocks: list[Block]
    notes: list[str]
    design: str | None = None
    angle: float | None = None
    subject: str = ""  # what tells it from the other tables of its number, such as its bolt
    letters: Mapping[str, str] = field(default_factory=dict)  # the limit states, by their letters
    of_cells: Sequence[str] = ()  # why some of its cells are blank, or are marked
    reminders: Sequence[str] = ()  # of the assumptions, which a book states only once
    equations: tuple[tuple[str, str], ...] = ()  # in the description, as in an Assumption
    across: int = PER_PAGE
    sketch_scale: float = 1  # in the book
    number: str = ""  # "3b"

    @property
    def heading(self) -> str:
        angle = "" if self.angle is None else f"angle {self.angle:g}°"
        return ", ".join(filter(None, (self.title, self.design, angle)))

    @property
    def footnotes(self) -> list[str]:
        """The key to its letters, and then its notes."""
        key = "; ".join(f"{letter} {state}" for letter, state in self.letters.items())
        return [*([f"The letter names the limit state: {key}."] if key else []), *self.notes]

    def caption(self, name: str) -> str:
        """Gives its table's number and name: "Table 3b. Bolt circle"."""
        number = f"Table {self.number}"
        return (
            number if name == number.rstrip("abcdefghijklmnopqrstuvwxyz") else f"{number}. {name}"
        )


class Assumption(NamedTuple):
    """A paragraph of the assumptions and limits, under the few words that say what it is about."""

    topic: str
    text: str
    equations: tuple[tuple[str, str], ...] = ()  # each as the text has it, and as Typst sets it


class SheetLabel(NamedTuple):
    ending: str  # of its name: what tells it from its table's other sheets
    description: str
    subject: str = ""  # the same as its ending in full words, unless its pages have that


class Listed(NamedTuple):
    """A line of the contents sheet."""

    name: str
    description: str


class Chart(NamedTuple):
    """The curves of one plot.

    `panels` holds [block, column, down] by name. `symbols` name a block and a column.
    """

    title: str
    note: str
    x_label: str
    y_label: str
    panels: dict[str, Array]
    symbols: Mapping[str, str]
    ticks: Sequence[str] = ()  # the names of what runs down, if it is no number


class Choice(NamedTuple):
    """A line of a lookup sheet's list of tables. `bolt` is None for C alone."""

    sheet: TableSheet
    label: str
    about: str
    axes: Mapping[str, Sequence[Any]]
    labels: Mapping[str, str]  # of the cells in which the axes' values are chosen
    bolt: int | None
    design: int = 0  # its place among the sheet's design methods


def even_runs(count: int, most: int) -> list[range]:
    """Cuts `count` things into the fewest runs of at most `most`, as nearly alike as may be."""
    size = math.ceil(count / math.ceil(count / most))
    return [range(first, min(first + size, count)) for first in range(0, count, size)]


def as_letters(states: NDArray[Any], letters: Mapping[str, str]) -> NDArray[Any]:
    return np.array([letters.get(state, "") for state in states.flat], object).reshape(states.shape)


def letters_used(states: NDArray[Any], letters: Mapping[str, str]) -> dict[str, str]:
    """Gives the limit state that each letter among these stands for."""
    used = set(states.flat)
    return {letter: state for state, letter in letters.items() if state in used}
