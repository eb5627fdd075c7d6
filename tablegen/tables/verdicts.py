"""Published values against computed ones: the verdict on each cell."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from tablegen.aisc import manual, published
from tablegen.audit.cells import Entry
from tablegen.audit.reading import read_values
from tablegen.tables.results import Piece

TOLERANCE = 0.005
SIX_FIGURES = 2e-5  # what rounding a value and its geometry to a CSV's six figures can do to it
VERDICTS = ("differs", "close", "exact")
COLUMNS = (
    "table",
    "lines",
    "gage",
    "rows",
    "pitch",
    "ex",
    "angle",
    "quantity",
    "published",
    "computed",
    "difference",
    "percent",
    "verdict",
    "published_above_exact",
    "source",
)


def verdict(value: float, decimals: int, computed: float, tolerance: float = TOLERANCE) -> str:
    """Exact: `computed`, rounded as the Manual prints `value`, is `value`. Close: one unit off in
    the last place, or within `tolerance`. A value with more decimals than that is held to them.
    """
    places = max(manual.decimals(value), decimals)
    off, relative = abs(round(computed, places) - value) * 10**places, abs(value / computed - 1)
    if off < 0.01 or relative <= SIX_FIGURES:
        return "exact"
    return "close" if off < 1.01 or relative <= tolerance else "differs"


def comparison(
    entries: Sequence[Entry], computed: Sequence[float], tolerance: float = TOLERANCE
) -> pd.DataFrame:
    """A row for each entry, indexed by its position: those that differ first, worst first."""
    rows: list[dict[str, Any]] = [
        {
            **entry.subject.columns,
            "place": entry.place, "table": entry.table, "source": entry.source,
            "ex": entry.ex, "angle": entry.angle, "quantity": entry.quantity,
            "published": entry.value, "computed": exact,
            "difference": entry.value - exact, "percent": 100 * (entry.value / exact - 1),
            "verdict": verdict(entry.value, entry.decimals, exact, tolerance),
            "published_above_exact": entry.value > exact,
        }
        for entry, exact in zip(entries, computed, strict=True)
    ]  # fmt: skip
    more = dict.fromkeys(name for row in rows for name in row if name not in COLUMNS)
    return worst_first(pd.DataFrame(rows, columns=[*COLUMNS, *more]))


def worst_first(frame: pd.DataFrame) -> pd.DataFrame:
    """Exact cells keep their order, and so do those that are equally far off."""
    verdicts = frame["verdict"].map(VERDICTS.index).to_numpy(int)
    off = np.where(frame["verdict"] == "exact", 0, frame["percent"].to_numpy(float).round(4))
    return frame.iloc[np.lexsort((-np.abs(off), verdicts))]


def counts(frame: pd.DataFrame) -> dict[str, int]:
    return {"cells": len(frame)} | {
        name: int((frame["verdict"] == name).sum()) for name in reversed(VERDICTS)
    }


class SampleWatcher:
    """Collects the cells of a build that have a published value in the package."""

    def __init__(self) -> None:
        self.by_geometry: dict[tuple[float, ...], list[Entry]] = defaultdict(list)
        for entry in read_values(published.SAMPLE).entries:
            geometry = tuple(
                entry.subject.columns[name] for name in ("lines", "gage", "rows", "pitch")
            )
            self.by_geometry[geometry].append(entry)
        self.entries: list[Entry] = []
        self.computed: list[float] = []

    def watch(self, piece: Piece) -> None:
        pattern, table, inch = piece.pattern, piece.table, piece.table.units.inch
        if piece.c is None or table.method != "ic" or not pattern.is_plain_grid:
            return
        gage, pitch = (round((length or 0) / inch, 9) for length in (pattern.gage, pattern.pitch))
        for entry in self.by_geometry.get((pattern.lines or 0, gage, pattern.rows or 0, pitch), ()):
            at_ex, at_angle = (
                np.abs(piece.ex / inch - (entry.ex or 0)) < 1e-9,
                table.angle == entry.angle,
            )
            if entry.quantity == "C_prime" and piece.span.start == 0:
                self.computed.append(piece.c_prime / inch)
            elif entry.quantity == "C" and at_ex.any() and at_angle.any():
                self.computed.append(float(piece.c[at_ex.argmax(), at_angle.argmax()]))
            else:
                continue
            self.entries.append(entry._replace(table=table.name))

    def comparison(self) -> pd.DataFrame:
        """Lengths are in inches, as published."""
        return comparison(self.entries, self.computed)[list(COLUMNS)]
