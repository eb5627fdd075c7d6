"""Columns of names, held as small integers so that a million rows stay quick."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tablegen.files.sheet import Codes


class Texts(NamedTuple):
    """A column of names, in which `codes` gives each row's place in `names`."""

    names: list[str]
    codes: Codes

    @classmethod
    def same(cls, name: str, count: int) -> "Texts":
        return cls([name], np.zeros(count, int))

    @classmethod
    def stacked(cls, parts: Sequence["Texts"]) -> "Texts":
        starts = np.cumsum([0, *(len(part.names) for part in parts)])
        codes = [part.codes + start for part, start in zip(parts, starts, strict=False)]
        return cls([name for part in parts for name in part.names], np.concatenate(codes)).tidy()

    def __call__(self, row: int) -> str:
        return self.names[int(self.codes[row])]

    def at(self, rows: Any) -> "Texts":
        return Texts(self.names, self.codes[rows])

    def tidy(self) -> "Texts":
        """Drops unused names and merges repeats, keeping the order in which they appear.

        Names that differ only in their spaces are merged, and take the first one's spelling.
        """
        used, firsts, codes = np.unique(self.codes, return_index=True, return_inverse=True)
        known: dict[str, tuple[int, str]] = {}
        places = np.empty(len(used), int)
        for i in firsts.argsort().tolist():
            name = self.names[used[i]]
            places[i] = known.setdefault(" ".join(name.split()), (len(known), name))[0]
        return Texts([name for _, name in known.values()], places[codes])

    def where(self, test: Callable[[str], object]) -> NDArray[np.bool_]:
        """Marks the rows whose name passes a test."""
        return np.array([bool(test(name)) for name in self.names])[self.codes]

    def where_else(self, kept: NDArray[np.bool_], other: "Texts") -> "Texts":
        """Takes this column's names in the marked rows, and the other column's in the rest."""
        codes = np.where(kept, self.codes, other.codes + len(self.names))
        return Texts([*self.names, *other.names], codes).tidy()

    def rows_by_name(self) -> Iterator[tuple[int, Codes]]:
        """Gives the code of each name that is used, with its rows."""
        order = self.codes.argsort(kind="stable")
        for rows in np.split(order, np.flatnonzero(np.diff(self.codes[order])) + 1):
            yield int(self.codes[rows[0]]), rows

    def joined(self, other: "Texts", between: str = " ") -> "Texts":
        """Appends another column's name to each row's name. An empty name adds nothing."""
        if not any(other.names):
            return self
        pairs, codes = np.unique(self.codes * len(other.names) + other.codes, return_inverse=True)
        code_pairs = (divmod(pair, len(other.names)) for pair in pairs.tolist())
        names = [between.join(filter(None, (self.names[i], other.names[j]))) for i, j in code_pairs]
        return Texts(names, codes).tidy()


def groups_of(*columns: Codes) -> tuple[Codes, Codes]:
    """Numbers the rows that are alike in these columns. Also gives each group's first row."""
    from tablegen.files.row_groups import grouped

    return grouped(columns, len(columns[0]))


def any_in_group(groups: Codes, marked: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Marks the rows whose group has a row that is marked."""
    return (np.bincount(groups, marked) > 0)[groups]


def greatest_of_each(groups: NDArray[Any], *sizes: NDArray[Any]) -> NDArray[np.intp]:
    """Gives each group's row of the greatest size, in the order of the groups.

    A tie is broken by each further array of sizes in turn, and then goes to the first row.
    """
    order = np.lexsort((*(-size for size in reversed(sizes)), groups))
    return order[np.flatnonzero(np.diff(groups[order], prepend=-1))]
