"""`tablegen build`"""

from dataclasses import replace
from functools import partial
from pathlib import Path

from tablegen.cli import console
from tablegen.cli.progress import progress
from tablegen.model.errors import InputError
from tablegen.model.wording import many, with_warnings
from tablegen.tables.building import Built, Revise, Targets, build_files, plan
from tablegen.tables.config import Config, read_config
from tablegen.tables.interpolation import NEGLIGIBLE
from tablegen.tables.kinds import kind_of


def run(
    source: Path | None,
    folder: Path,
    formats: str,
    threads: int | None,
    plots: bool,
    welds: bool,
    since: Path | None,
) -> int:
    config = read_config(source, ["weld"] if welds else [])
    targets = plan(config, folder, formats, plots)
    for text in config.cautions:
        console.tell(f"warning: {text}")
    revise = _comparing_with(since, config, targets) if since else None
    config = replace(config, inputs=(*config.inputs, since)) if since else config
    return _report(config, build_files(config, targets, threads, progress, revise))


def _comparing_with(since: Path, config: Config, targets: Targets) -> Revise:
    from tablegen.audit.reading import read_build
    from tablegen.audit.since import revised

    if not (targets.workbook or targets.book):
        raise InputError("--since marks the pages of a book. Add pdf or xlsx to --format.")
    with progress("Reading the earlier build", 0):
        old = read_build(since)
    for place, reason in old.skipped[:5]:
        console.tell(f"warning: {since}, {place} is not compared: {reason}")
    return partial(revised, old, since.name, config)


def _report(config: Config, built: Built) -> int:
    from tablegen.tables.verdicts import counted, counts, in_words, known_differences

    values = ", ".join(many(count, noun) for noun, count in config.counts().items())
    console.say(
        f"Built {many(len(config.listed), 'table')}{with_warnings(config.cautions)}: {values}."
    )
    for listing in built.revisions:
        console.listing(listing)
    tallies = counts(built.comparison)
    if tallies["cells"]:
        console.say(f"Against published values, {counted(tallies)}.")
    else:
        console.say("No cell has a published value in the package.")
    for cell in known_differences(built.comparison).to_dict("records"):
        load = in_words({name: cell[name] for name in ("k", "a", "angle")})
        values = f"published {cell['published']:g}, computed {cell['computed']:.4f}"
        console.say(f"  Known difference in {cell['table']}, {load}: {values}; {cell['note']}.")
    if built.studies:
        over = max(study.over.share for study in built.studies)
        under = max(study.under.share for study in built.studies)
        taken = " It takes off any excess above 0.1%." if over > NEGLIGIBLE else ""
        console.paragraph(
            f"Between cells, the lookup sheet's rule reads at most {over:.2%} over the true value "
            f"and {under:.1%} under it.{taken} The workbook's hidden Interpolation sheet says "
            "where."
        )
    reminders = (text for table in config.tables for text in kind_of(table).rows.reminders(table))
    for note in *config.remarks, *config.assumed, *dict.fromkeys(reminders):
        console.paragraph(note)
    for path in built.paths:
        console.say(f"Wrote {path}")
    for text in built.cautions:
        console.tell(f"warning: {text}")
    return int(tallies["differs"] > tallies["known"])
