"""`tablegen diff`"""

from pathlib import Path
from typing import Any

from tablegen.audit.cells import Entry, in_words
from tablegen.audit.diff import change, diff
from tablegen.audit.reading import read_build
from tablegen.cli import console
from tablegen.model.errors import InputError

MOST_SHOWN = 40


def run(old: Path, new: Path, tolerance: float, as_json: bool) -> int:
    found = diff(_entries(old), _entries(new), tolerance)
    counts = {
        "same": found.same,
        "changed": len(found.changed),
        "added": len(found.added),
        "removed": len(found.removed),
    }
    if as_json:
        cells = [_cell(a, b) for a, b in found.changed]
        cells += [_cell(None, entry) for entry in found.added] + [
            _cell(entry, None) for entry in found.removed
        ]
        console.say_json(counts | {"tolerance_percent": 100 * tolerance, "cells": cells})
        return int(bool(found))

    if found.changed:
        console.say("Changed, worst first:")
        rows = [
            (b.place, f"{a.value:.6g}", f"{b.value:.6g}", f"{change(a, b):+.3%}", _what(b))
            for a, b in found.changed[:MOST_SHOWN]
        ]
        console.table([("Place in NEW", "Old", "New", "Change", "Cell"), *rows], "<>>><")
        console.more(len(found.changed), MOST_SHOWN, "--json gives them all")
    for title, entries in ("Added:", found.added), ("Removed:", found.removed):
        if entries:
            console.say(title)
            console.table(
                [
                    (entry.place, f"{entry.value:.6g}", _what(entry))
                    for entry in entries[:MOST_SHOWN]
                ],
                "<><",
            )
            console.more(len(entries), MOST_SHOWN, "--json gives them all")
    console.say(
        ", ".join(f"{count:,} {name}" for name, count in counts.items())
        + f" (tolerance {100 * tolerance:g}%)."
    )
    return int(bool(found))


def _entries(path: Path) -> list[Entry]:
    found = read_build(path)
    for place, reason in found.skipped[:MOST_SHOWN]:
        console.tell(f"warning: {path}, {place}: skipped: {reason}")
    if len(found.skipped) > MOST_SHOWN:
        console.tell(f"warning: {path}: {len(found.skipped):,} rows skipped in all.")
    if not found.entries:
        raise InputError(f"{path}: it holds no cells. Build it again.")
    return found.entries


def _columns(entry: Entry) -> dict[str, Any]:
    load = (
        {"e": entry.ex}
        if "bracket" in entry.subject.columns
        else {"ex": entry.ex, "angle": entry.angle}
    )
    return {**entry.subject.columns, **load}


def _what(entry: Entry) -> str:
    return f"{entry.quantity} in {entry.table[:40]}: {in_words(_columns(entry))}"


def _cell(old: Entry | None, new: Entry | None) -> dict[str, Any]:
    entry = new or old
    assert entry is not None
    return {
        "status": "changed" if old and new else "added" if new else "removed",
        "table": entry.table, "quantity": entry.quantity, **_columns(entry),
        "old": old and old.value, "new": new and new.value,
        "old_place": old and old.place, "new_place": new and new.place,
    }  # fmt: skip
