"""What a kind of table says stands on its pages, before they are cut to fit the paper."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tablegen.aisc import manual
from tablegen.model.numbers import Array
from tablegen.tables.results import TableSheet

PER_PAGE = 12  # columns of values


@dataclass(frozen=True, eq=False)
class Block:
    """One block of numbers on a page.

    `values` has a row for each of `down` and a column for each of `across`.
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
    letters: Any = None  # shown after each value
    down_names: Sequence[str] = ()  # shown in place of `down`
    decimals: Callable[[Any], Any] = manual.decimals


@dataclass(frozen=True)
class Page:
    heading: str
    description: str
    sketch: Callable[[], bytes]
    blocks: list[Block]
    notes: list[str]
    across: int = PER_PAGE


class SheetLabel(NamedTuple):
    ending: str  # of its name: what tells it from its table's other sheets
    description: str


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


def as_letters(states: NDArray[Any], letters: Mapping[str, str]) -> NDArray[Any]:
    return np.array([letters.get(state, "") for state in states.flat], object).reshape(states.shape)


def letter_key(states: NDArray[Any], letters: Mapping[str, str]) -> str:
    """Gives the note that explains the letters of these limit states."""
    used = set(states.flat)
    key = [f"{letter} {state}" for state, letter in letters.items() if state in used]
    return f"The letter names the limit state: {'; '.join(key)}."
