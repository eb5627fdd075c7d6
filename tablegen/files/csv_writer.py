"""CSV: UTF-8, one header, six significant figures, and text that Excel takes as text."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

import numpy as np

from tablegen.model.numbers import six_figures

if TYPE_CHECKING:
    import pandas as pd


def field(value: object) -> str:
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if value is None or isinstance(value, int | float | np.number):
        return "" if value is None or math.isnan(value) else six_figures(float(value))
    text = str(value).replace("\0", "")
    if text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("'", "\t", "\r")):
        text = "'" + text
    # Excel splits at semicolons where the comma is the decimal mark.
    return (
        '"' + text.replace('"', '""') + '"' if any(mark in text for mark in ',";\n\r\t') else text
    )


class CsvWriter:
    def __init__(self, file: TextIO, columns: Sequence[str]) -> None:
        self.file, self.columns = file, columns
        self.write_row(columns)

    def write_row(self, values: Iterable[object]) -> None:
        self.file.write(",".join(map(field, values)) + "\n")

    def write_record(self, record: Mapping[str, Any]) -> None:
        """Rows from columns of which each is one value or an array, formatted in one step."""
        template, varying = [], []
        for value in map(record.get, self.columns):
            if not isinstance(value, np.ndarray):
                template.append(field(value).replace("%", "%%"))
            elif value.dtype.kind in "fi" and not np.isnan(value).any():
                template.append("%.6g")
                varying.append(value.tolist())
            else:
                template.append("%s")
                cells = value.tolist()
                texts = {cell: field(cell) for cell in set(cells) if isinstance(cell, str)}
                varying.append([texts.get(cell) or field(cell) for cell in cells])
        line = ",".join(template) + "\n"
        self.file.write("".join([line % row for row in zip(*varying, strict=True)]))


@contextmanager
def open_csv(
    path: Path, columns: Sequence[str], texts: Iterable[object] = ()
) -> Iterator[CsvWriter]:
    """Opens a CSV for writing.

    If any of `texts` is not ASCII the file gets a byte-order mark, or Excel would garble it.
    """
    encoding = "utf-8" if all(str(text).isascii() for text in texts) else "utf-8-sig"
    with path.open("w", encoding=encoding, errors="replace", newline="") as file:
        yield CsvWriter(file, columns)


def write_frame(path: Path, frame: "pd.DataFrame") -> None:
    texts = (frame[name].dropna().unique() for name in frame if frame[name].dtype.kind not in "fib")
    with open_csv(path, list(frame.columns), chain.from_iterable(texts)) as writer:
        for row in frame.itertuples(index=False, name=None):
            writer.write_row(row)
