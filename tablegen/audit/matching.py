"""Pairing the cells of two files, by codes that are equal where the cells are alike."""

from collections.abc import Callable, Hashable, Sequence

import numpy as np
import pandas as pd

from tablegen.audit.cells import Cells, Series
from tablegen.files.sheet import Codes
from tablegen.model.numbers import six_figures


def of_series(sides: Sequence[Cells], key: Callable[[Series, int], Hashable]) -> Codes:
    """Codes the rows of both files, so that rows with an equal `key` get the same code."""
    known: dict[Hashable, int] = {}
    codes = [
        np.array(
            [known.setdefault(key(series, place), len(known)) for series in side.series], np.int32
        )
        for place, side in enumerate(sides)
    ]
    return np.concatenate(
        [side_codes[side.column("series")] for side_codes, side in zip(codes, sides, strict=True)]
    )


def of_figures(sides: Sequence[Cells], name: str) -> Codes:
    """Codes a column of both files, so that values equal to six figures share a code."""
    known, figure_codes = dict[str, int](), []
    for side in sides:
        codes, values = pd.factorize(side.column(name), use_na_sentinel=False)
        shared = [known.setdefault(six_figures(value), len(known)) for value in values.tolist()]
        figure_codes.append(np.array(shared, np.int32)[codes])
    return np.concatenate(figure_codes)


def positions(old: Codes, new: Codes) -> Codes:
    """Finds where each of `new` is in `old`, or -1. Equal keys pair off in order."""
    if np.array_equal(old, new):
        return np.arange(len(old), dtype=np.int32)
    if not (len(old) and len(new)):
        return np.full(len(new), -1)
    order, asked = (keys.argsort(kind="stable").astype(np.int32) for keys in (old, new))
    old, new = old[order], new[asked]
    at = np.arange(len(new), dtype=np.int32)
    at -= new.searchsorted(new)
    at += old.searchsorted(new)
    hit = (at < len(old)) & (old.take(at, mode="clip") == new)
    places = np.full(len(new), -1, np.int32)
    places[asked[hit]] = order[at[hit]]
    return places
