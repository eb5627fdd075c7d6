"""Published values against computed ones: the verdict on each cell."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from tablegen.files.styles import shortened
from tablegen.model.numbers import Array
from tablegen.model.pattern import LEAST
from tablegen.model.wording import many

TOLERANCE = 0.005
SIX_FIGURES = 2e-5  # what rounding a value and its geometry to a CSV's six figures can do to it
VERDICTS = ("differs", "close", "exact")
VERDICTS_IN_WORDS = (
    "Exact: the computed value, rounded as the Manual prints, is the published one. Close: one "
    "unit off in the last place, or within {:g}%. A published value above the exact one is "
    "unconservative."
)
CELL = "table lines gage rows pitch ex angle quantity".split()
RESULT = "published computed difference percent verdict published_above_exact source".split()


def verdicts(
    value: Array, places: ArrayLike, computed: Array, tolerance: float
) -> NDArray[np.int8]:
    """Judges each value against the computed one, and gives its place in VERDICTS.

    It is exact if `computed`, rounded to `places`, is `value`. It is close if it is one unit off in
    the last place, or within `tolerance`.
    """
    scale = 10.0 ** np.asarray(places)
    off = np.abs(np.rint(computed * scale) - value * scale)
    relative = np.abs(percent_off(value, computed)) / 100
    exact = (off < 0.01) | (relative <= SIX_FIGURES)
    close = (off < 1.01) | (relative <= tolerance)
    return np.asarray(np.where(exact, 2, close), np.int8)


def comparison(published: Sequence[Mapping[str, Any]]) -> pd.DataFrame:
    """Judges `published`, shown to `places`, against `computed`. Those that differ come first."""
    cells = pd.DataFrame(published)
    numbers = cells.reindex(columns=["published", "places", "computed"])
    value, places, computed = numbers.to_numpy(float).T
    judged = verdicts(value, places, computed, TOLERANCE)
    return worst_first(with_verdicts(cells.drop(columns="places", errors="ignore"), judged))


def percent_off(value: Array, computed: Array) -> Array:
    """Gives how far each value is from the computed one, in percent; 100 where that is zero."""
    off = np.asarray(np.subtract(value, computed), float)
    np.divide(off, computed, out=off, where=computed != 0)
    np.sign(off, out=off, where=computed == 0)
    off *= 100
    return off


def with_verdicts(cells: pd.DataFrame, judged: NDArray[np.int8]) -> pd.DataFrame:
    """Adds the difference and the verdict to each cell, and puts the columns in order."""
    more = [name for name in cells.columns if name not in (*CELL, *RESULT)]
    frame = cells.reindex(columns=[*CELL, *RESULT, *more])
    value = frame["published"].to_numpy(float)
    computed = frame["computed"].to_numpy(float)
    frame["difference"] = value - computed
    frame["percent"] = percent_off(value, computed)
    frame["verdict"] = np.take(VERDICTS, judged)
    frame["published_above_exact"] = value > computed
    return frame


def worst_first(frame: pd.DataFrame) -> pd.DataFrame:
    """Sorts the cells by how far off they are. Exact cells keep their order."""
    ranks = frame["verdict"].map(VERDICTS.index).to_numpy(int)
    off = np.where(_judged(frame, "exact"), 0, frame["percent"].to_numpy(float).round(4))
    return frame.iloc[np.lexsort((-np.abs(off), ranks))]


def _judged(frame: pd.DataFrame, verdict: str) -> NDArray[np.bool_]:
    """Marks the cells with this verdict. Comparing a Series would touch the warning filters."""
    return np.array(frame["verdict"].tolist(), object) == verdict  # type: ignore[no-any-return]


def counts(frame: pd.DataFrame) -> dict[str, int]:
    """Counts the cells by verdict. `known` counts those that differ for a known reason."""
    tallies = {name: int(_judged(frame, name).sum()) for name in reversed(VERDICTS)}
    return {"cells": len(frame), **tallies, "known": len(known_differences(frame))}


def known_differences(frame: pd.DataFrame) -> pd.DataFrame:
    if "note" not in frame:
        return frame[:0]
    has_note = [isinstance(note, str) and note != "" for note in frame["note"].tolist()]
    return frame[_judged(frame, "differs") & np.array(has_note, bool)]


def counted(counts: Mapping[str, int]) -> str:
    verdicts = "{exact:,} exact, {close:,} close, {differs:,} differ".format(**counts)
    known = f" ({counts['known']:,} for a known reason)" if counts["known"] else ""
    return f"{many(counts['cells'], 'cell')}: {verdicts}{known}"


def in_words(fields: Mapping[str, Any]) -> str:
    """A cell's geometry and load in a line: "lines 3, gage 3, rows 4, pitch 3, ex 4, angle 15"."""
    plain = {"pattern": "grid", "method": "ic", "units": "in", "orientation": LEAST}
    return ", ".join(
        f"{name} {shortened(value, 70)}" if isinstance(value, str) else f"{name} {value:g}"
        for name, value in fields.items()
        if not pd.isna(value) and plain.get(name) != value
    )
