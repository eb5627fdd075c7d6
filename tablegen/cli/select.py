"""`tablegen select`"""

from pathlib import Path

from tablegen.aisc.notes import not_checked
from tablegen.cli import console
from tablegen.schedule import report
from tablegen.schedule.selection import Selection
from tablegen.tables.config import read_config

MOST_LOADS_SHOWN = 60


def run(config: Path, schedule: Path, sheet: str | None, output: Path | None, as_json: bool) -> int:
    if output:
        console.file_kind(output, "--output", ("csv", "xlsx"))
    found = Selection(read_config(config), schedule, sheet)
    for text in found.cautions:
        console.tell(f"warning: {text}")
    if output:
        report.write_selection(output, found)
        console.tell(f"Wrote {output}")
    if as_json:
        console.say_json(report.as_json(found))
    else:
        for listing in report.listings(found, MOST_LOADS_SHOWN):
            console.listing(listing)
        for note in *found.notes, not_checked(found.unchecked):
            console.paragraph(note)
        console.say(report.verdict(found))
    return int(not found.carried.all())
