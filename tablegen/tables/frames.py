"""A config to the DataFrames that the CSV files hold."""

import warnings
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from tablegen.files.toml import Source
from tablegen.model.errors import DesignWarning
from tablegen.tables.config import read_config
from tablegen.tables.results import columns
from tablegen.tables.sweep import sweep


def build(config: Source | None = None, *, threads: int | None = None) -> pd.DataFrame:
    """The [[table]] cells of a config (a path, a mapping, or None for the Manual's eight tables).

    The rows and columns are the CSV's, at full precision.
    """
    return _frame(config, threads, brackets=False)


def build_brackets(config: Source, *, threads: int | None = None) -> pd.DataFrame:
    """The [[bracket]] cells of a config, as its brackets CSV holds them."""
    return _frame(config, threads, brackets=True)


def _frame(source: Source | None, threads: int | None, brackets: bool) -> pd.DataFrame:
    config = read_config(source)
    config = replace(
        config, tables=tuple(table for table in config.tables if bool(table.bracket) == brackets)
    )
    for text in config.cautions:
        warnings.warn(text, DesignWarning, stacklevel=3)
    records = [record for piece in sweep(config, threads) for record in piece.records()]
    counts = [len(record["load" if brackets else "C"]) for record in records]
    return pd.DataFrame(
        {
            name: _column([record.get(name) for record in records], counts)
            for name in columns(config, brackets)
        }
    )


def _column(parts: list[Any], counts: list[int]) -> Any:
    """Each part is an array of its count of values, one value for them all, or None."""
    if any(isinstance(part, np.ndarray) for part in parts):
        filled = (
            np.full(count, np.nan) if part is None else part
            for part, count in zip(parts, counts, strict=True)
        )
        return np.concatenate(list(filled))
    return pd.Series(parts).repeat(counts).reset_index(drop=True)
