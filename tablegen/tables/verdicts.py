"""Published values against computed ones: the verdict on each cell."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from tablegen.files.wording import many
from tablegen.model.checks import Array

TOLERANCE = 0.005
SIX_FIGURES = 2e-5  # what rounding a value and its geometry to a CSV's six figures can do to it
VERDICTS = ("differs", "close", "exact")
CELL = "table lines gage rows pitch ex angle quantity".split()
RESULT = "published computed difference percent verdict published_above_exact source".split()


def verdicts(
    value: Array, places: ArrayLike, computed: Array, tolerance: float
) -> NDArray[np.int8]:
    """Indices into VERDICTS. Exact: `computed`, rounded to `places`, is `value`. Close: one unit
    off in the last place, or within `tolerance`.
    """
    scale = 10.0 ** np.asarray(places)
    off, relative = np.abs(np.rint(computed * scale) - value * scale), np.abs(value / computed - 1)
    exact, close = (off < 0.01) | (relative <= SIX_FIGURES), (off < 1.01) | (relative <= tolerance)
    return np.asarray(np.where(exact, 2, close), np.int8)


def comparison(cells: pd.DataFrame, tolerance: float = TOLERANCE) -> pd.DataFrame:
    """Judges `published`, shown to `places`, against `computed`. Those that differ come first."""
    more = [name for name in cells.columns if name not in (*CELL, *RESULT, "places")]
    frame = cells.reindex(columns=[*CELL, *RESULT, *more, "places"])
    value, computed = frame["published"].to_numpy(float), frame["computed"].to_numpy(float)
    frame["difference"], frame["percent"] = value - computed, 100 * (value / computed - 1)
    frame["verdict"] = np.take(VERDICTS, verdicts(value, frame.pop("places"), computed, tolerance))
    frame["published_above_exact"] = value > computed
    return worst_first(frame)


def worst_first(frame: pd.DataFrame) -> pd.DataFrame:
    """Exact cells keep their order, and so do those that are equally far off."""
    ranks = frame["verdict"].map(VERDICTS.index).to_numpy(int)
    off = np.where(frame["verdict"] == "exact", 0, frame["percent"].to_numpy(float).round(4))
    return frame.iloc[np.lexsort((-np.abs(off), ranks))]


def counts(frame: pd.DataFrame) -> dict[str, int]:
    return {"cells": len(frame)} | {
        name: int((frame["verdict"] == name).sum()) for name in reversed(VERDICTS)
    }


def counted(counts: Mapping[str, int]) -> str:
    verdicts = "{exact:,} exact, {close:,} close, {differs:,} differ".format(**counts)
    return f"{many(counts['cells'], 'cell')}: {verdicts}"
