"""A table leaves blank what `solve` would call not OK, and marks what it would question."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from tablegen.model.verdict import Breach, Caution, Question, applying

NOT_OK = "not OK"  # stands in place of a blank cell's limit state
ASKED = "?"  # follows a marked cell's value


def is_of_a_cell(caution: Caution) -> bool:
    """Whether it blanks or marks cells. A doubt about a typed number is of the whole table."""
    return isinstance(caution, Breach) or (isinstance(caution, Question) and caution.number is None)


def sorted_out(cautions: Iterable[Caution]) -> tuple[tuple[Caution, ...], tuple[Caution, ...]]:
    """Splits cautions in two: those about a whole table, and those that blank or mark cells."""
    every = applying(cautions)
    return tuple(c for c in every if not is_of_a_cell(c)), tuple(filter(is_of_a_cell, every))


class CellVerdicts(NamedTuple):
    """What `solve` would say of some cells. Each array may be one value for all of them."""

    is_barred: Any
    note: Any  # the reason for a blank or a mark, or ""
    footnotes: list[str]

    @classmethod
    def of(cls, cautions: Iterable[Caution], shape: Sequence[int] = ()) -> "CellVerdicts":
        """Judges the cells of one rating, which has a load for each."""
        is_barred: Any = np.False_
        note: Any = ""
        where: Any
        footnotes = []
        raised = [c for c in cautions if is_of_a_cell(c) and np.any(c.where)]
        # A cell's note is the last to be written: its first broken limit, or its first question.
        raised.sort(key=lambda caution: isinstance(caution, Question))
        for caution in reversed(raised):
            if np.all(caution.where):
                where, note = np.True_, caution.text
            else:
                where = np.reshape(caution.where, shape)
                note = np.where(where, caution.text, note).astype(object)
            is_barred = is_barred | (where & isinstance(caution, Breach))
        for caution in raised:
            if isinstance(caution, Breach):
                footnotes.append(f"Not OK, and so blank: {caution.text}")
            elif not is_barred.all():
                footnotes.append(f"{ASKED} Open: {caution.text}")
        return cls(is_barred, note, footnotes)

    def blanked(self, values: Any, blank: float | str = math.nan) -> Any:
        """Puts `blank` in place of the values of the cells that are not OK."""
        if not self.is_barred.any():
            return values
        if not (np.ndim(values) or self.is_barred.ndim):
            return blank
        return np.where(self.is_barred, blank, values).astype(object if blank == NOT_OK else float)


def marks(values: Any, notes: Any) -> Any:
    """Gives the mark of each of a page's cells, or ""."""
    return np.where((values > 0) & (notes != ""), ASKED, "").astype(object)


def each_once(texts: Iterable[str]) -> list[str]:
    """Keeps one of the texts that differ only in an edge distance."""
    return list({re.sub(r"(?<=distance, )[\d.]+", "", text): text for text in texts}.values())
