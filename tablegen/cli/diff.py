"""`tablegen diff`"""

from pathlib import Path
from typing import Any

from tablegen.audit.diff import Difference
from tablegen.audit.findings import by_cause
from tablegen.cli import console
from tablegen.files.wording import many
from tablegen.tables.verdicts import in_words

MOST_SHOWN = 40
RESULTS = ("status", "table", "quantity", "old", "new")


def run(old: Path, new: Path, percent: str, as_json: bool) -> int:
    found = Difference(old, new, console.read_percent(percent))
    in_both = [remark for remark in found.remarks("edits") if remark not in found.edits]
    for line in *by_cause("skipped", found.remarks("skipped")), *by_cause("edited", in_both):
        console.tell(f"warning: {line}")
    if as_json:
        console.say_json(found.as_json())
        return int(bool(found))
    if found.counts["changed"]:
        console.say("Changed, worst first:")
        rows = [
            (
                cell["new_place"],
                f"{cell['old']:.6g}",
                f"{cell['new']:.6g}",
                f"{change:+.3%}",
                _what(cell),
            )
            for cell, change in zip(
                found.records("changed", MOST_SHOWN), found.change(*found.changed), strict=False
            )
        ]
        console.table([("Place in NEW", "Old", "New", "Change", "Cell"), *rows], "<>>><")
        console.more(found.counts["changed"], MOST_SHOWN, "--json gives them all")
    for status, side in ("added", "new"), ("removed", "old"):
        if found.counts[status]:
            console.say(f"{status.title()}:")
            cells = found.records(status, MOST_SHOWN)
            console.table(
                [(cell[f"{side}_place"], f"{cell[side]:.6g}", _what(cell)) for cell in cells], "<><"
            )
            console.more(found.counts[status], MOST_SHOWN, "--json gives them all")
    for line in by_cause("Edited", found.edits):
        console.paragraph(line)
    counts = ", ".join(f"{count:,} {name}" for name, count in found.counts.items())
    edits = f"; {many(len(found.edits), 'edit')} beside the values" if found.edits else ""
    console.say(f"{counts} (tolerance {100 * found.tolerance:g}%){edits}.")
    return int(bool(found))


def _what(cell: dict[str, Any]) -> str:
    fields = {name: value for name, value in cell.items() if not name.startswith(RESULTS)}
    what = f"{cell['quantity']} in {cell['table'][:40]}: {in_words(fields)}"
    before, after = cell["old_limit_state"], cell["new_limit_state"]
    return f"{before} is now {after}; {what}" if before and after and before != after else what
