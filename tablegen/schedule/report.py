"""A selection as tables, for the terminal, JSON, CSV and a printable workbook."""

import re
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from tablegen.aisc.notes import not_checked
from tablegen.files.csv_writer import open_csv
from tablegen.files.listing import Listing
from tablegen.files.staging import staged
from tablegen.files.wording import many, with_warnings
from tablegen.schedule.selection import KEYS, Selection

LOAD_KEYS = ("p", "ex", "angle", "px", "py", "m")
MOST_LOADS_PRINTED = 20_000


def verdict(found: Selection) -> str:
    left, warned = int((~found.carried).sum()), with_warnings(found.cautions)
    bolts = sum(one.bolts * count for one, count in found.used.items())
    chosen = f"{many(len(found.carried) - left, 'mark')} chosen, with {many(bolts, 'bolt')}"
    if left:
        return f"OVERLOADED{warned}: nothing carries {many(left, 'mark')}; {chosen}."
    return f"OK{warned}: {chosen}."


def _rated(bolt: str | None, design: str | None) -> str | None:
    return f"{bolt}, {design}" if design else bolt


def listings(found: Selection, most_loads: int) -> Iterator[Listing]:
    keys = "mark", "table", "pattern", "bolts", "bolt", "case", "limit_state", "utilization"
    header = [key.replace("_", " ").capitalize() for key in keys]
    for title, marks in (
        ("NOT CARRIED, each with its best candidate", ~found.carried),
        ("Connections", found.carried),
    ):
        results = [found.result(mark) for mark in np.flatnonzero(marks).tolist()]
        for one in results:
            one["table"] = one["table"] or "none within its limits"
            one["bolt"] = _rated(one["bolt"], one["design"])
            if not one["utilization"]:
                one["limit_state"] = one["reason"] or one["limit_state"]
        if results:
            yield Listing(title, [[one[key] for key in keys] for one in results], header)
    rows = [
        (
            count,
            one.table.name,
            one.words,
            one.bolts * count,
            _rated(one.bolt.label, one.table.design),
        )
        for one, count in found.used.items()
    ]
    yield Listing("Count", rows, ("Marks", "Table", "Pattern", "Bolts", "Bolt"))
    units, count = found.config.units, len(found.rows.forces)
    header = ["Mark", "Case", f"P, {units.force}", f"ex, {units.length}", "Angle"]
    header += [f"Px, {units.force}", f"Py, {units.force}", f"M, {units.moment}"]
    shown = f" (the first {most_loads:,}; the JSON has all)" if count > most_loads else ""
    loads = [list(found.load(row).values()) for row in range(min(count, most_loads))]
    yield Listing(f"The loads as understood, about the centroid{shown}", loads, header)


def as_json(found: Selection) -> dict[str, Any]:
    return {
        "marks": found.marks(),
        "best_candidates": [found.result(mark) for mark in np.flatnonzero(~found.carried).tolist()],
        "loads": [found.load(row) for row in range(len(found.rows.forces))],
        "units": found.config.units.name,
        "bolts": sum(one.bolts * count for one, count in found.used.items()),
        "verdict": verdict(found),
        "warnings": found.cautions,
        "notes": found.notes,
        "unchecked": found.unchecked,
    }


def write_selection(path: Path, found: Selection) -> None:
    """As a workbook if its name ends so, and else as CSV."""
    with staged([path], [*found.config.inputs, found.schedule]) as partial:
        if path.suffix.lower() == ".xlsx":
            from tablegen.schedule.workbook import write_workbook

            remarks = [
                *(f"Warning: {text}" for text in found.cautions),
                *found.notes,
                not_checked(found.unchecked),
            ]
            parts = list(listings(found, MOST_LOADS_PRINTED))
            write_workbook(partial[path], found.config.look, verdict(found), parts, remarks)
        else:
            _write_csv(partial[path], found)


def _write_csv(path: Path, found: Selection) -> None:
    """A mark that nothing carries has its best candidate in words, and nothing in its columns."""
    rows, chosen, unchecked = [], found.marks(), "; ".join(found.unchecked)
    fine = "OK" + with_warnings(found.cautions)
    for mark in np.argsort(found.carried, kind="stable").tolist():
        best, status = found.result(mark), fine
        if not found.carried[mark]:
            status = f"NOT CARRIED: {best['reason']}"
            if best["utilization"]:
                words = ", ".join(best[key] for key in ("table", "pattern", "bolt", "case"))
                status += f" ({words})"
        load = found.load(found.governing.row[mark]) if best["table"] else {}
        # Excel takes a mark such as 1-2 for a date.
        row = chosen[mark] | {"mark": re.sub(r"^(?=\d+[-/]\d+$)", "Mark ", best["mark"])}
        del row["warnings"], row["reason"]
        rows.append(
            [*row.values(), status, *map(load.get, LOAD_KEYS), found.config.units.name, unchecked]
        )
    header = "mark", *KEYS, "status", *LOAD_KEYS, "units", "not_checked"
    with open_csv(path, header, chain.from_iterable(rows)) as writer:
        for cells in rows:
            writer.write_row(cells)
