"""A selection as tables, for the terminal, JSON, CSV and a printable workbook."""

from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from tablegen.files.csv_writer import open_csv
from tablegen.files.listing import Listing, more_note
from tablegen.files.wording import many, with_warnings
from tablegen.schedule.selection import KEYS, OF_A_BEAM_END, Selection

LOAD_KEYS = ("p", "ex", "angle", "px", "py", "m")
LAST_KEYS = (
    *OF_A_BEAM_END,
    "remark",
    "source",
    "kind",
    "support",
    "type",
    "typical",
    "reaction",
    "counted",
)
MOST_LOADS_PRINTED = 20_000


def verdict(found: Selection) -> str:
    left = int((~found.carried).sum())
    warned = with_warnings(found.cautions)
    chosen = f"{many(len(found.carried) - left, 'mark')} chosen, with {many(_bolts(found), 'bolt')}"
    if remarked := len(found.schedule.remarks_by_mark):
        chosen += f"; see the remarks on {many(remarked, 'mark')}"
    if others := len(found.not_typical):
        chosen += f"; {others:,} not typical"
    if left:
        return f"OVERLOADED{warned}: nothing carries {many(left, 'mark')}; {chosen}."
    return f"OK{warned}: {chosen}."


def _bolts(found: Selection) -> int:
    return sum(one.bolts * count for one, count in found.used.items())


def rated_bolt(bolt: str | None, design: str | None) -> str | None:
    return f"{bolt}, {design}" if design else bolt


def not_carried(found: Selection, most: int | None = None) -> Listing:
    rows = []
    for mark in np.flatnonzero(~found.carried)[:most].tolist():
        one = found.result(mark)
        best = f"{one['table']}: {one['pattern']}" if one["table"] else None
        why = one["reason"] + (f", by {one['limit_state']}" if one["utilization"] else "")
        rows.append((one["mark"], one["case"], best, why))
    left = int((~found.carried).sum()) - len(rows)
    notes = more_note(left)
    return Listing("NOT CARRIED", rows, ("Mark", "Case", "Best candidate", "Why"), notes)


def not_typical(found: Selection, most: int | None = None) -> Listing:
    """Lists the marks that the typical schedule does not carry, where there is one."""
    marks = found.not_typical
    results = map(found.result, marks[:most])
    rows = [
        (one["mark"], one["beam"], one["reaction"], one["type"], one["pattern"]) for one in results
    ]
    left = len(marks) - len(rows)
    notes = more_note(left)
    header = "Mark", "Beam", f"Reaction, {found.config.units.force}", "Type", "Pattern"
    return Listing("Not typical", rows, header, notes)


def chosen(found: Selection) -> Listing:
    keys = ["mark", "table", "pattern", "bolts", "bolt", "case", "limit_state", "utilization"]
    keys[1:1] = ["beam", "type"] if found.has_beams else ["type"]
    keys += ["counted"] if found.minimums.are_set else []
    results = [found.result(mark) for mark in np.flatnonzero(found.carried).tolist()]
    rows = [[one[key] for key in keys] for one in results]
    return Listing("Connections", rows, [key.replace("_", " ").capitalize() for key in keys])


def remarks(found: Selection, most: int | None = None) -> Listing:
    each = sorted(found.schedule.remarks_by_mark.items())
    rows = [(found.names[mark], "; ".join(own)) for mark, own in each[:most]]
    left = len(each) - len(rows)
    notes = more_note(left)
    return Listing("Remarks, which are not acted on", rows, ("Mark", "Remark"), notes)


def counts(found: Selection) -> Listing:
    rows = [
        (
            name,
            len(marks),
            one.table.name,
            one.words,
            one.bolts * len(marks),
            rated_bolt(one.label, one.table.design),
        )
        for name, one, marks, _ in found.types
    ]
    return Listing("Count", rows, ("Type", "Marks", "Table", "Pattern", "Bolts", "Bolt"))


def loads(found: Selection, most: int) -> Listing:
    units = found.config.units
    count = len(found.schedule.forces)
    header = ["Mark", "Case", f"P, {units.force}", f"ex, {units.length}", "Angle"]
    header += [f"Px, {units.force}", f"Py, {units.force}", f"M, {units.moment}"]
    shown = f" (the first {most:,}; the JSON has all)" if count > most else ""
    rows = [list(found.load(row).values()) for row in range(min(count, most))]
    return Listing(f"The loads as understood, about the centroid{shown}", rows, header)


def as_json(found: Selection) -> dict[str, Any]:
    grid = found.schedule.sources[0].grid
    return {
        "marks": found.marks(),
        "best_candidates": [found.result(mark) for mark in np.flatnonzero(~found.carried).tolist()],
        "loads": [found.load(row) for row in range(len(found.schedule.forces))],
        "units": found.config.units.name,
        "program": found.request.keys.program or (grid.program and grid.program.program),
        "bolts": _bolts(found),
        "verdict": verdict(found),
        "warnings": found.cautions,
        "unread": [{"place": one.place, "text": one.text} for one in found.unread],
        "notes": found.notes,
        "unchecked": found.unchecked,
    }


def status(found: Selection, mark: int) -> str:
    """Gives the word on one mark. One that nothing carries has its best candidate in it."""
    if found.carried[mark]:
        return "OK" + with_warnings(found.cautions)
    best = found.result(mark)
    words = ", ".join(best[key] or "" for key in ("table", "pattern", "bolt", "case"))
    return f"NOT CARRIED: {best['reason']}" + (f" ({words})" if best["utilization"] else "")


def write_csv(path: Path, found: Selection) -> None:
    """Writes a row for each mark, with those that nothing carries first."""
    rows, marks = [], found.marks()
    for_all = found.config.units.name, "; ".join(found.unchecked)
    for mark in np.argsort(found.carried, kind="stable").tolist():
        one = marks[mark]
        load = found.load(found.governing.row[mark]) if found.candidate(mark) else {}
        row = [*map(one.get, ("mark", *KEYS)), status(found, mark), *map(load.get, LOAD_KEYS)]
        rows.append([*row, *for_all, " ".join(one["warnings"]), *map(one.get, LAST_KEYS)])
    header = "mark", *KEYS, "status", *LOAD_KEYS, "units", "not_checked", "warnings", *LAST_KEYS
    with open_csv(path, header, chain.from_iterable(rows)) as writer:
        for cells in rows:
            writer.write_row(cells)
