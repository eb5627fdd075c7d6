"""Two results of `select`, compared mark by mark."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from tablegen.audit.layouts.cell_list import unescaped
from tablegen.files.listing import Listing, more_note
from tablegen.files.sheet import Sheet
from tablegen.files.sheet_reader import read_sheets
from tablegen.model.errors import InputError, located, quoted
from tablegen.model.wording import printable

CONNECTION = "table", "pattern", "bolt", "beam"  # the columns that say what a mark was given
NEEDED = {"mark", "status", "utilization", *CONNECTION[:3]}
HEADER_WITHIN = 20  # rows
NOT_CARRIED = "NOT CARRIED"


class Result(NamedTuple):
    """What one mark was given. One that nothing carries has no ratio."""

    connection: str
    ratio: float | None


class MarkChange(NamedTuple):
    mark: str
    status: str  # "changed", "added" or "removed"
    what: str
    old: str | None
    new: str | None
    old_utilization: float | None
    new_utilization: float | None


def read_selection(path: Path) -> dict[str, Result] | None:
    """Reads the CSV or the workbook that `select` wrote. Any other file gives None."""
    for sheet in read_sheets(path):
        for top in range(min(len(sheet), HEADER_WITHIN)):
            titles = [str(cell).lower() for cell in sheet.row(top)]
            if set(titles) >= NEEDED:
                columns = {title: titles.index(title) for title in titles}  # ours come first
                last = columns.get("warnings", len(titles))  # the schedule's own follow it
                ours = {title: c for title, c in columns.items() if c <= last or sheet.name is None}
                with located(str(path)):
                    return _results(sheet, top, ours)
    return None


def _results(sheet: Sheet, top: int, columns: dict[str, int]) -> dict[str, Result]:
    results = {}
    for r in range(top + 1, len(sheet)):
        cells = {name: sheet.cell(r, c) for name, c in columns.items()}
        texts = {
            name: f"{cell:g}" if isinstance(cell, float) else " ".join(printable(str(cell)).split())
            for name, cell in cells.items()
            if cell is not None
        }
        if "status" not in texts:  # a blank row, or the note below the marks
            continue
        mark = texts.get("mark", "")
        if (mark := unescaped(mark) if sheet.name is None else mark) in results:
            raise InputError(f"{sheet.place(r)}: the mark {quoted(mark)} stands twice. Remove one.")
        if texts["status"].startswith(NOT_CARRIED):
            results[mark] = Result(NOT_CARRIED, None)
            continue
        if "design" in texts:  # the workbook has it after the bolt
            texts["bolt"] = f"{texts.get('bolt')}, {texts['design']}"
        words = "; ".join(unescaped(texts[name]) for name in CONNECTION if name in texts)
        results[mark] = Result(words, sheet.number(r, columns["utilization"]))
    return results


class SelectionDifference:
    """The marks whose connection or ratio differs between two selections."""

    def __init__(self, old: dict[str, Result], new: dict[str, Result], tolerance: float) -> None:
        self.old, self.new, self.tolerance = old, new, tolerance
        order = "no longer carried", "connection", "now carried", "ratio", "new mark", "mark gone"
        self.changes = sorted(self._changes(), key=lambda change: order.index(change.what))

    def _changes(self) -> Iterator[MarkChange]:
        for mark in self.new | self.old:
            old, new = self.old.get(mark), self.new.get(mark)
            if what := self._what(old, new):
                status = "changed" if old and new else "added" if new else "removed"
                before, after = old or (None, None), new or (None, None)
                yield MarkChange(mark, status, what, before[0], after[0], before[1], after[1])

    def _what(self, old: Result | None, new: Result | None) -> str:
        if old is None or new is None:
            return "new mark" if new else "mark gone"
        if old.connection == new.connection:
            before, after = old.ratio or 0, new.ratio or 0
            return "ratio" if abs(after - before) > self.tolerance * before else ""
        if NOT_CARRIED in (old.connection, new.connection):
            return "no longer carried" if new.connection == NOT_CARRIED else "now carried"
        return "connection"

    @property
    def counts(self) -> dict[str, int]:
        statuses = [change.status for change in self.changes]
        counts = {status: statuses.count(status) for status in ("changed", "added", "removed")}
        return {"same": len(self.new) - counts["changed"] - counts["added"], **counts}

    def listing(self, most: int | None = None) -> Listing:
        def in_words(connection: str | None, ratio: float | None) -> str:
            return (connection or "-") + ("" if ratio is None else f"; at {ratio:.3f}")

        rows = [
            (
                change.mark,
                change.what.capitalize(),
                in_words(change.old, change.old_utilization),
                in_words(change.new, change.new_utilization),
            )
            for change in self.changes[:most]
        ]
        left = len(self.changes) - len(rows)
        notes = more_note(left)
        return Listing("Marks that changed", rows, ("Mark", "Change", "Was", "Now"), notes)

    def as_json(self) -> dict[str, Any]:
        marks = [change._asdict() for change in self.changes]
        return self.counts | {"marks": marks}
