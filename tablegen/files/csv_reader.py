"""Delimited text to a Sheet. The long, regular part of a large file is split by pandas."""

import csv
import io
import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain, islice, zip_longest
from typing import Any

import numpy as np

from tablegen.files.sheet import (
    ROW_COST,
    Codes,
    Column,
    LongSheet,
    Sheet,
    check_cells,
    clean,
    clean_all,
    looks_numeric,
)
from tablegen.model import limits
from tablegen.model.errors import InputError

DELIMITERS = "\t;,"  # in order of preference, where two split a file equally well
_JSON = re.compile(r'\s*(\{\s*"|\[\s*[\[{])')


def read_text(blocks: Iterator[str]) -> Sheet:
    """Reads delimited text, which comes in `blocks` of whole lines."""
    head = next(blocks, "")
    if _JSON.match(head):
        raise InputError(
            "this is JSON. Save the values as CSV or .xlsx, with a heading over each column."
        )
    declared = re.match(r'"?sep=([^\w\n"])"?.*', head)
    try:
        delimiter = declared[1] if declared else _delimiter(head)
    except csv.Error as error:
        raise InputError(f"line 1: {error}. Check its quotation marks.") from None
    splitter = _Splitter(blocks, delimiter)
    rows = splitter.rows(head[declared.end() :] if declared else head)
    if (second := next(blocks, None)) is None:
        return Sheet(None, [list(map(clean, row)) for row in rows], delimiter)
    columns = _Columns()
    columns.add_rows(rows)
    for block in chain([second], blocks):
        if regular := _regular_columns(block, delimiter):
            columns.add(regular, np.full(len(regular[0][1]), len(regular)))
            splitter.count += len(regular[0][1])
        else:
            columns.add_rows(splitter.rows(block))
    return columns.sheet(delimiter)


def _split(lines: Iterable[str], delimiter: str) -> Any:
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def _delimiter(text: str) -> str:
    """Chooses the delimiter that leaves the most numbers, or with no numbers the commonest."""
    sample = text[:100_000]

    def count(delimiter: str) -> int:
        rows = islice(_split(io.StringIO(sample), delimiter), 300)
        return sum(looks_numeric(cell.strip()) for row in rows if len(row) > 1 for cell in row)

    best = max(DELIMITERS, key=count)
    return best if count(best) else max(DELIMITERS + "|", key=sample.count)


class _Splitter:
    """Splits blocks into rows, one for each line. A cell in quotes may run on into the next."""

    def __init__(self, blocks: Iterator[str], delimiter: str) -> None:
        self.blocks, self.delimiter, self.count = blocks, delimiter, 0
        self.waiting: deque[str] = deque()

    def _lines(self) -> Iterator[str]:
        while self.waiting:
            yield self.waiting.popleft()
            if not self.waiting:  # and the reader asks for more, since a quotation is open
                self.waiting.extend(io.StringIO(next(self.blocks, "")))

    def rows(self, block: str) -> list[list[str]]:
        check_cells(ROW_COST * block.count("\n") + block.count(self.delimiter))
        self.waiting.extend(io.StringIO(block))
        reader = _split(self._lines(), self.delimiter)
        rows: list[list[str]] = []
        try:
            while self.waiting:
                row = next(reader)
                if reader.line_num > len(rows) + 1 and _swallows_rows(row, self.delimiter):
                    raise csv.Error("a quotation mark is never closed")
                rows.append(row)
                rows.extend([] for _ in range(reader.line_num - len(rows)))  # keep the line numbers
        except csv.Error as error:
            line = self.count + len(rows) + 1
            raise InputError(f"line {line}: {error}. Check its quotation marks.") from None
        self.count += len(rows)
        return rows


def _swallows_rows(row: list[str], delimiter: str) -> bool:
    """Whether a quoted cell of several lines holds rows of numbers, as after a stray quote."""
    lines = [line for cell in row for line in cell.split("\n")[1:]]
    return any(
        sum(looks_numeric(part.strip()) for part in line.split(delimiter)) > 1 for line in lines
    )


def _regular_columns(block: str, delimiter: str) -> list[tuple[list[str], Codes]]:
    """Gives each column's distinct texts and codes; or none, unless every line has as many
    fields.
    """
    import pandas as pd

    try:
        frame = pd.read_csv(
            io.BytesIO(block.encode()), sep=delimiter, header=None, dtype=object, na_filter=False,
            skipinitialspace=True, skip_blank_lines=False, low_memory=False, engine="c",
        )  # fmt: skip
    except ValueError:
        return []
    if len(frame) != block.count("\n") + (block[-1] != "\n") or frame.iloc[:, -1].isna().any():
        return []
    columns = [(texts.tolist(), codes) for codes, texts in (frame[c].factorize() for c in frame)]
    between = block.count(delimiter)
    if '"' in block:
        for texts, codes in columns:
            between -= np.bincount(codes) @ [text.count(delimiter) for text in texts]
    return columns if between == len(frame) * (len(columns) - 1) else []


class _Columns:
    """Gathers runs of rows. Code 0 is the empty cell."""

    def __init__(self) -> None:
        self.texts: list[dict[str, int]] = []
        self.runs: list[list[Codes]] = []
        self.widths: list[Codes] = []
        self.blanks = 0

    def add_rows(self, rows: list[list[str]]) -> None:
        widths = np.array([len(row) for row in rows], np.int32)
        self._pad(int((widths.max(initial=0) - widths).sum()))
        columns = zip_longest(*rows, fillvalue="")
        self.add([(list(texts), np.arange(len(rows))) for texts in columns], widths)

    def _pad(self, count: int) -> None:
        self.blanks += count
        check_cells(self.blanks)

    def add(self, columns: list[tuple[list[str], Codes]], widths: Codes) -> None:
        self.texts += [{"": 0} for _ in columns[len(self.texts) :]]
        run = []
        for known, (texts, codes) in zip(self.texts, columns, strict=False):
            places = [known.setdefault(text, len(known)) for text in texts]
            run.append(np.array(places, np.min_scalar_type(len(known)))[codes])
        self.runs.append(run)
        self.widths.append(widths.astype(np.min_scalar_type(len(columns))))
        if sum(map(len, self.widths)) > limits.SHEET_ROWS:
            raise InputError(f"the file has over {limits.SHEET_ROWS:,} rows. Split it.")

    def sheet(self, delimiter: str) -> LongSheet:
        columns = []
        for c, known in enumerate(self.texts):
            parts = []
            for run, widths in zip(self.runs, self.widths, strict=True):
                self._pad(0 if c < len(run) else len(widths))
                parts.append(run[c] if c < len(run) else np.zeros(len(widths), np.uint8))
            columns.append(Column(clean_all(list(known)), np.concatenate(parts)))
            known.clear()
        return LongSheet(columns, np.concatenate(self.widths), delimiter)
