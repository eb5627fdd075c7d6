"""`tablegen build`"""

from pathlib import Path

from tablegen.cli import console
from tablegen.files.wording import many, with_warnings
from tablegen.tables.building import Built, build_files, plan
from tablegen.tables.config import Config, read_config


def run(source: Path | None, folder: Path, formats: str, threads: int | None, plots: bool) -> int:
    config = read_config(source)
    targets = plan(config, folder, formats, plots)
    for text in config.cautions:
        console.tell(f"warning: {text}")
    console.announce_compiling()
    return _report(config, build_files(config, targets, threads, console.progress))


def _report(config: Config, built: Built) -> int:
    from tablegen.tables.verdicts import counted, counts

    values = ", ".join(many(count, noun) for noun, count in config.counts().items())
    console.say(
        f"Built {many(len(config.tables), 'table')}{with_warnings(config.cautions)}: {values}."
    )
    found = counts(built.comparison)
    if found["cells"]:
        console.say(f"Against published values, {counted(found)}.")
    else:
        console.say("No cell has a published value in the package.")
    if built.studies:
        lookup = max(study.lookup.excess for study in built.studies)
        linear = max(study.linear.excess for study in built.studies)
        console.paragraph(
            f"Reading between cells overestimates C by up to {lookup:.1%} with the lookup sheet's "
            f"rule, and {linear:.1%} with plain linear interpolation. The Interpolation sheet "
            "says where."
        )
    reminders = (text for table in config.tables for text in table.reminders())
    for note in *config.remarks, *dict.fromkeys(reminders):
        console.paragraph(note)
    for path in built.paths:
        console.say(f"Wrote {path}")
    return int(found["differs"] > 0)
