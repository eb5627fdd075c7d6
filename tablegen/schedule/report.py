"""A selection as tables, for the terminal, JSON, CSV and a printable workbook."""

from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from tablegen.connection.report.document import raised_in
from tablegen.files.csv_writer import open_csv
from tablegen.files.listing import Listing, more_note
from tablegen.inputs.advice import FLAGS
from tablegen.inputs.keys import in_labels
from tablegen.model.wording import many
from tablegen.schedule.selection import KEYS, OF_A_BEAM_END, Selection
from tablegen.tables.config import ConfigFile

LOAD_KEYS = ("p", "ex", "angle", "px", "py", "m")
LAST_KEYS = (*OF_A_BEAM_END, *"remark source kind support type typical reaction counted".split())
TO_CONFIRM = "If none of it matters, save the sheet's layout, and read the sheet by that."
IN_SETTINGS = "in the schedule's settings"
MOST_LOADS_PRINTED = 20_000


def verdict(selection: Selection) -> str:
    left = int((~selection.carried).sum())
    chosen = (
        f"{many(len(selection.carried) - left, 'mark')} chosen, with "
        f"{many(_bolts(selection), 'bolt')}"
    )
    if remarked := len(selection.schedule.remarks_by_mark):
        chosen += f"; see the remarks on {many(remarked, 'mark')}"
    if others := len(selection.not_typical):
        chosen += f"; {others:,} not typical"
    if left:
        chosen = f"nothing carries {many(left, 'mark')}; {chosen}"
    return f"{selection.verdict.opening}: {chosen}."


def raised(selection: Selection, to_confirm: str = TO_CONFIRM) -> list[tuple[str, str]]:
    """Gives the numbered questions and the engineer's statement for print, with no keys."""
    texts = raised_in(selection.verdict, selection.config.answers, is_numbered=True)
    return [(label, in_print(text.replace(FLAGS.confirm, to_confirm))) for label, text in texts]


def in_print(text: str) -> str:
    text = text.replace("under [schedule]", IN_SETTINGS).replace("to [schedule]", IN_SETTINGS)
    return in_labels(text, ConfigFile, ("schedule",))


def _bolts(selection: Selection) -> int:
    return sum(candidate.bolts * count for candidate, count in selection.used.items())


def rated_bolt(bolt: str | None, design: str | None) -> str | None:
    return f"{bolt}, {design}" if design else bolt


def not_carried(selection: Selection, most: int | None = None) -> Listing:
    rows = []
    for mark in np.flatnonzero(~selection.carried)[:most].tolist():
        result = selection.result(mark)
        best = f"{result['table']}: {result['pattern']}" if result["table"] else None
        why = result["reason"] + (f", by {result['limit_state']}" if result["utilization"] else "")
        rows.append((result["mark"], result["case"], best, why))
    notes = more_note(int((~selection.carried).sum()) - len(rows))
    return Listing("NOT CARRIED", rows, ("Mark", "Case", "Best candidate", "Why"), notes)


def not_typical(selection: Selection, most: int | None = None) -> Listing:
    """Lists the marks that the typical schedule does not carry, where there is one."""
    marks = selection.not_typical
    results = map(selection.result, marks[:most])
    rows = [
        (result["mark"], result["beam"], result["reaction"], result["type"], result["pattern"])
        for result in results
    ]
    notes = more_note(len(marks) - len(rows))
    header = "Mark", "Beam", f"Reaction, {selection.config.units.force}", "Type", "Pattern"
    return Listing("Not typical", rows, header, notes)


def chosen(selection: Selection) -> Listing:
    keys = ["mark", "table", "pattern", "bolts", "bolt", "case", "limit_state", "utilization"]
    keys[1:1] = ["beam", "type"] if selection.has_beams else ["type"]
    keys += ["counted"] if selection.minimums.are_set else []
    keys += ["status"] if selection.questions.open else []
    results = [selection.result(mark) for mark in np.flatnonzero(selection.carried).tolist()]
    rows = [[result[key] for key in keys] for result in results]
    return Listing("Connections", rows, [key.replace("_", " ").capitalize() for key in keys])


def remarks(selection: Selection, most: int | None = None) -> Listing:
    by_mark = sorted(selection.schedule.remarks_by_mark.items())
    rows = [(selection.names[mark], "; ".join(texts)) for mark, texts in by_mark[:most]]
    notes = more_note(len(by_mark) - len(rows))
    return Listing("Remarks, which are not acted on", rows, ("Mark", "Remark"), notes)


def counts(selection: Selection) -> Listing:
    rows = [
        (
            name,
            len(marks),
            candidate.table.name,
            candidate.words,
            candidate.bolts * len(marks),
            rated_bolt(candidate.label, candidate.table.design),
        )
        for name, candidate, marks, _ in selection.types
    ]
    return Listing("Count", rows, ("Type", "Marks", "Table", "Pattern", "Bolts", "Bolt"))


def loads(selection: Selection, most: int) -> Listing:
    units = selection.config.units
    count = len(selection.schedule.forces)
    header = ["Mark", "Case", f"P, {units.force}", f"ex, {units.length}", "Angle"]
    header += [f"Px, {units.force}", f"Py, {units.force}", f"M, {units.moment}"]
    shown = f" (the first {most:,}; the JSON has all)" if count > most else ""
    rows = [list(selection.load(row).values()) for row in range(min(count, most))]
    return Listing(f"The loads as understood, about the centroid{shown}", rows, header)


def as_json(selection: Selection) -> dict[str, Any]:
    grid = selection.schedule.origins[0].grid
    return {
        "marks": selection.marks(),
        "best_candidates": [
            selection.result(mark) for mark in np.flatnonzero(~selection.carried).tolist()
        ],
        "loads": [selection.load(row) for row in range(len(selection.schedule.forces))],
        "units": selection.config.units.name,
        "program": selection.request.keys.program or (grid.program and grid.program.program),
        "bolts": _bolts(selection),
        "verdict": verdict(selection),
        **selection.verdict.as_json(),
        "checked_elsewhere": list(selection.config.answers.checked_elsewhere),
        "unread": [
            {"place": leftover.place, "text": leftover.text} for leftover in selection.unread
        ],
        "notes": selection.notes,
        "unchecked": selection.unchecked,
    }


def status(selection: Selection, mark: int) -> str:
    """Gives one mark's status. If nothing carries it, the status names its best candidate."""
    if selection.carried[mark]:
        return selection.status(mark).upper()
    best = selection.result(mark)
    words = ", ".join(best[key] or "" for key in ("table", "pattern", "bolt", "case"))
    return f"NOT CARRIED: {best['reason']}" + (f" ({words})" if best["utilization"] else "")


def write_csv(path: Path, selection: Selection) -> None:
    """Writes a row for each mark, with those that nothing carries first."""
    rows, marks = [], selection.marks()
    for_all = selection.config.units.name, "; ".join(selection.unchecked)
    for mark in np.argsort(selection.carried, kind="stable").tolist():
        result = marks[mark]
        load = selection.load(selection.governing.row[mark]) if selection.candidate(mark) else {}
        row = [
            *map(result.get, ("mark", *KEYS)),
            status(selection, mark),
            *map(load.get, LOAD_KEYS),
        ]
        rows.append([*row, *for_all, " ".join(result["warnings"]), *map(result.get, LAST_KEYS)])
    header = "mark", *KEYS, "status", *LOAD_KEYS, "units", "not_checked", "warnings", *LAST_KEYS
    with open_csv(path, header, chain.from_iterable(rows)) as writer:
        for cells in rows:
            writer.write_row(cells)
