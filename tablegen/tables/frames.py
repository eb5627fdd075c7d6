"""A config to the DataFrames that the CSV files hold, and such a frame to one page."""

import re
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from tablegen.aisc import weld_tables
from tablegen.files.toml import Source
from tablegen.model.errors import InputError, listed, quoted, warn
from tablegen.model.numbers import finite
from tablegen.tables.config import Config, read_config
from tablegen.tables.kind import Kind
from tablegen.tables.kinds import KINDS
from tablegen.tables.kinds.beam_ends.kind import WHOLE_TABLES
from tablegen.tables.kinds.bolts.kind import BOLTS
from tablegen.tables.kinds.brackets.kind import BRACKETS
from tablegen.tables.kinds.typical.kind import TYPICAL
from tablegen.tables.kinds.welds.kind import WELDS
from tablegen.tables.sweep import sweep


def build(config: Source | None = None, *, threads: int | None = None) -> pd.DataFrame:
    """The [[table]] cells of a config (a path, a mapping, or None for the Manual's eight tables).

    The rows and columns are the CSV's, at full precision.
    """
    read = _only(BOLTS, config)
    warn(read.cautions + read.assumed)
    return _frame(BOLTS, read, threads)


def build_brackets(config: Source, *, threads: int | None = None) -> pd.DataFrame:
    """The [[bracket]] cells of a config, as its brackets CSV holds them."""
    read = _only(BRACKETS, config)
    warn(read.cautions + read.assumed)
    return _frame(BRACKETS, read, threads)


def build_welds(config: Source | None = None, *, threads: int | None = None) -> pd.DataFrame:
    """The [[weld]] cells of a config, as its welds CSV holds them; or the Manual's ten tables."""
    read = _only(WELDS, {"weld": weld_tables.config()} if config is None else config)
    warn(read.cautions + read.assumed)
    return _frame(WELDS, read, threads)


def build_tabs(config: Source, *, threads: int | None = None) -> pd.DataFrame:
    """The [[tab]] cells of a config, as its tabs CSV holds them."""
    read = _only(kind := WHOLE_TABLES["tab"], config)
    warn(read.cautions + read.assumed)
    return _frame(kind, read, threads)


def build_clips(config: Source, *, threads: int | None = None) -> pd.DataFrame:
    """The [[clip]] cells of a config, as its clips CSV holds them."""
    read = _only(kind := WHOLE_TABLES["clip"], config)
    warn(read.cautions + read.assumed)
    return _frame(kind, read, threads)


def build_bracket_plates(config: Source, *, threads: int | None = None) -> pd.DataFrame:
    """The [[bracket_plate]] cells of a config, as its bracket plates CSV holds them."""
    read = _only(kind := WHOLE_TABLES["bracket_plate"], config)
    warn(read.cautions + read.assumed)
    return _frame(kind, read, threads)


def build_typical(config: Source, *, threads: int | None = None) -> pd.DataFrame:
    """The lines of a config's [[typical]] schedules, as its typical CSV holds them."""
    read = _only(TYPICAL, config)
    warn(read.cautions + read.assumed)
    return _frame(TYPICAL, read, threads)


def _only(kind: Kind, source: Source | None) -> Config:
    config = read_config(source)
    return replace(config, tables=tuple(config.of(kind.table)))


def _frame(kind: Kind, config: Config, threads: int | None) -> pd.DataFrame:
    pieces = sweep(config.tables, threads)
    header = kind.rows.header(config.tables)
    records = [record for piece in pieces for record in kind.rows.records(piece.table, piece)]
    counts = [len(record[kind.reading.down]) for record in records]
    columns = {name: [record.get(name) for record in records] for name in header}
    return pd.DataFrame({name: _column(parts, counts) for name, parts in columns.items()})


def _column(parts: list[Any], counts: list[int]) -> Any:
    """Joins the parts of a column. Each is an array, one value for all of its rows, or None."""
    if any(isinstance(part, np.ndarray) for part in parts):
        sized_parts = zip(parts, counts, strict=True)
        return np.concatenate(
            [np.broadcast_to(np.nan if p is None else p, n) for p, n in sized_parts]
        )
    return pd.Series(parts).repeat(counts).reset_index(drop=True)


def page(
    frame: pd.DataFrame, table: str | None = None, angle: float = 0, **dimensions: Any
) -> pd.DataFrame:
    """One page of a frame from `build`, as the Manual prints it: (pitch, ex) down and n across.

    `table` and `dimensions` (such as lines=2, gage=5.5) choose among the frame's groups. With
    `bolt`, the values are that bolt's strengths.
    """
    kinds = [kind for kind in KINDS if kind.reading.mark in getattr(frame, "columns", ())]
    if not kinds:
        raise InputError("page needs a DataFrame from build, or from one of the build_ functions.")
    chosen = {"table": table, **dimensions, "angle": angle if "angle" in frame else None}
    for name, value in chosen.items():
        if value is not None:
            frame = _narrowed(frame, name, value)
    used = [name for name in frame.columns if frame[name].notna().any()]
    pivot = kinds[0].rows.pivot(used, set(dimensions))
    for name in pivot.fixed:
        if name in frame and frame[name].nunique() > 1:
            raise InputError(f"the frame has several values of {name}. {_choices(frame, name)}")
    cells = frame.drop_duplicates([*pivot.down, pivot.across, pivot.values])
    if cells.duplicated([*pivot.down, pivot.across]).any():
        name = "stagger" if "stagger" in used else "table"  # by default it varies with the pitch
        raise InputError(f"several rows fall on one cell. {_choices(frame, name)}")
    grid = cells.pivot(index=pivot.down, columns=pivot.across, values=pivot.values)
    if kinds[0].reading.named_rows:  # names keep the order in which they were listed
        return grid.reindex(pd.MultiIndex.from_frame(cells[pivot.down].drop_duplicates()))
    return grid


def _narrowed(frame: pd.DataFrame, name: str, value: object) -> pd.DataFrame:
    if name not in frame:
        raise InputError(f"the frame has no column '{name}'. {listed(frame.columns)}")
    if pd.api.types.is_numeric_dtype(frame[name]):
        matching = frame[np.isclose(frame[name], finite(value, name), rtol=5e-6, atol=0)]
    else:
        matching = frame[frame[name] == value]
    if matching.empty and name == "table":  # a part of its name will do: "7-10"
        matching = frame[frame[name].str.contains(rf"(?<!\w){re.escape(str(value))}(?!\w)")]
    if matching.empty:
        raise InputError(f"no row has {name} = {quoted(value)}. {_choices(frame, name)}")
    return matching


def _choices(frame: pd.DataFrame, name: str) -> str:
    return (
        f"Pass {name}= one of: {', '.join(map(repr, frame[name].dropna().unique().tolist()[:30]))}."
    )
