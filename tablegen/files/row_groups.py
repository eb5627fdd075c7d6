"""Grouping and matching the rows of long columns, whose cells are coded as small integers."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from tablegen.files.sheet import Codes


def combined(columns: Iterable[Codes]) -> Codes:
    """Gives each row one number, equal where the rows are equal in every column of codes."""
    key: Codes = np.zeros(1, np.int32)
    size = 1
    for codes in columns:
        count = int(codes.max(initial=0)) + 1
        if size * count >= 2**62:
            key, distinct = pd.factorize(key)
            size = len(distinct)
        size *= count
        kind = np.int32 if size < 2**31 else np.int64  # ten million rows must fit in memory
        key = np.add(np.multiply(key, count, dtype=kind), codes, dtype=kind)
    return key


def changes(columns: Iterable[NDArray[Any]], length: int) -> NDArray[np.bool_]:
    """Marks the rows that differ from the one before."""
    changed = np.zeros(length, bool)
    changed[:1] = True
    for column in columns:
        changed[1:] |= column[1:] != column[:-1]
    return changed


def grouped(columns: Sequence[Codes], length: int) -> tuple[Codes, Codes]:
    """Gives each row's group, numbered as they appear, and each group's first row."""
    starts = np.flatnonzero(changes(columns, length))  # most rows repeat the one before
    groups, _ = pd.factorize(combined([0 * starts, *(codes[starts] for codes in columns)]))
    firsts = starts[~pd.Series(groups).duplicated().to_numpy()]
    return np.repeat(groups.astype(np.int32), np.diff(starts, append=length)), firsts


def members(groups: Codes) -> Iterator[tuple[int, Codes]]:
    """Gives each group that occurs, with its rows."""
    order = groups.argsort(kind="stable")
    if not len(order):
        return
    for rows in np.split(order, np.flatnonzero(np.diff(groups[order])) + 1):
        yield int(groups[rows[0]]), rows
