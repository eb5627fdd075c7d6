"""`tablegen build`"""

import re
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tablegen.audit.reading import BRACKETS_SUFFIX
from tablegen.cli import console
from tablegen.files.csv_writer import open_csv, write_frame
from tablegen.files.staging import staged
from tablegen.model import limits
from tablegen.model.errors import InputError, choose, located
from tablegen.tables.config import read_config
from tablegen.tables.family import Config
from tablegen.tables.results import Solved, columns, gather

MOST_PLOTS = 500
ROWS_ON_A_PAGE, COLUMNS_ON_A_PAGE = 40, 12  # about; for counting pages before they are laid out


@dataclass(frozen=True)
class Targets:
    workbook: Path | None
    csv: Path | None
    brackets: Path | None
    comparison: Path
    plots: list[Path]

    def __iter__(self) -> Iterator[Path]:
        return filter(None, (self.workbook, self.csv, self.brackets, self.comparison, *self.plots))


def run(source: Path | None, folder: Path, formats: str, threads: int | None, plots: bool) -> int:
    with located("--format"):
        kinds = {
            choose(kind, ("xlsx", "csv"), "format")
            for kind in re.split("[, ]+", formats.strip(", "))
        }
    config = read_config(source)
    if "xlsx" in kinds or plots:
        with located(config.name):
            _check_size(config, plots)
    for text in config.cautions:
        console.tell(f"warning: {text}")
    targets = _targets(config, folder / (source.stem if source else "manual"), kinds, plots)
    with staged(list(targets), config.inputs) as partial:
        console.announce_compiling()
        sheets, comparison = _sweep(config, targets, partial, threads)
        write_frame(partial[targets.comparison], comparison)
        studies = (
            _write_workbook(partial[targets.workbook], config, sheets, comparison, threads)
            if targets.workbook
            else []
        )
        _write_plots([partial[path] for path in targets.plots], sheets)
    return _report(config, targets, comparison, studies)


def _check_size(config: Config, plots: bool) -> None:
    fix = f"Use --format csv{' without --plots' if plots else ''}, or split the config."
    if config.cells > limits.WORKBOOK_CELLS:
        raise InputError(
            f"{config.cells:,} cells are over the limit of {limits.WORKBOOK_CELLS:,} in a "
            f"workbook. {fix}"
        )
    pages = sheets = 0.0
    for table in config.tables:
        for layout in table.family.layouts():
            angles, across = (
                (len(table.angle), len(layout.across))
                if layout.across_key
                else (1, len(table.angle))
            )
            rows = len(layout.blocks) * -(-across // COLUMNS_ON_A_PAGE) * (len(table.ex) + 3)
            pages += table.cells / table.cases * angles * -(-rows // ROWS_ON_A_PAGE)
            sheets += 1
            if pages > limits.WORKBOOK_PAGES:
                raise InputError(
                    f"the workbook would be over the limit of {limits.WORKBOOK_PAGES:,} pages. "
                    f"{fix}"
                )
    if plots and sheets > MOST_PLOTS:
        raise InputError(f"{sheets:g} plots are over the limit of {MOST_PLOTS}. Split the config.")


def _targets(config: Config, stem: Path, kinds: set[str], plots: bool) -> Targets:
    def named(ending: str) -> Path:
        return stem.with_name(stem.name + ending)

    # An earlier build's brackets must not stay beside a CSV that no longer has any.
    brackets = any(table.bracket for table in config.tables) or named(BRACKETS_SUFFIX).is_file()
    names = [table.name for table in config.tables for _ in table.family.layouts()] if plots else []
    return Targets(
        named(".xlsx") if "xlsx" in kinds else None,
        named(".csv") if "csv" in kinds else None,
        named(BRACKETS_SUFFIX) if "csv" in kinds and brackets else None,
        named(".comparison.csv"),
        [
            named(f".{i:02}-{'-'.join(re.findall('[a-z0-9]+', name.lower()))[:40] or 'table'}.png")
            for i, name in enumerate(names, 1)
        ],
    )


def _sweep(
    config: Config, targets: Targets, partial: dict[Path, Path], threads: int | None
) -> tuple[list[Solved], Any]:
    """Stream the CSV files, and keep the values only if a workbook or plots need them."""
    from tablegen.tables.sweep import sweep
    from tablegen.tables.verdicts import SampleWatcher

    sheets, watcher = list[Solved](), SampleWatcher()
    names = [table.name for table in config.tables]
    with ExitStack() as stack:
        advance = stack.enter_context(
            console.progress("Solving", sum(table.cases for table in config.tables))
        )
        writers = {
            is_bracket: stack.enter_context(
                open_csv(partial[path], columns(config, is_bracket), names)
            )
            for is_bracket, path in ((False, targets.csv), (True, targets.brackets))
            if path
        }
        for piece in sweep(config, threads):
            watcher.watch(piece)
            for record in piece.records() if writers else ():
                writers[piece.c is None].write_record(record)
            if targets.workbook or targets.plots:
                gather(sheets, piece)
            advance(len(piece.ex) * len(piece.table.angle))
    return sheets, watcher.comparison()


def _write_workbook(
    path: Path, config: Config, sheets: list[Solved], comparison: Any, threads: int | None
) -> list[Any]:
    from tablegen.tables.interpolation import study
    from tablegen.tables.workbook.book import write_workbook

    studies = []
    with console.progress("Solving between the cells", len(sheets)) as advance:
        for solved in sheets:
            studies.append(study(solved, threads))
            advance(1)
    with console.progress("Writing the workbook", len(sheets)) as advance:
        write_workbook(path, config, list(zip(sheets, studies, strict=True)), comparison, advance)
    return list(filter(None, studies))


def _write_plots(paths: list[Path], sheets: list[Solved]) -> None:
    if not paths:
        return
    from tablegen.files import figures

    with console.progress("Drawing", len(paths)) as advance:
        for path, solved in zip(paths, sheets, strict=True):
            figures.save(figures.table_figure(solved), path, "png")
            advance(1)


def _report(config: Config, targets: Targets, comparison: Any, studies: list[Any]) -> int:
    from tablegen.tables import wording
    from tablegen.tables.verdicts import counts

    tables = config.tables
    values = sum(table.cases for table in tables if not table.bracket)
    strengths = sum(table.cells - table.cases for table in tables if not table.bracket)
    loads = sum(table.cells for table in tables if table.bracket)
    built = [
        *[f"{wording.many(values, 'value')} of C"] * bool(values),
        *[wording.many(strengths, "strength")] * bool(strengths),
        *[wording.many(loads, "bracket load")] * bool(loads),
    ]
    warned = wording.with_warnings(config.cautions)
    console.say(f"Built {wording.many(len(tables), 'table')}{warned}: {', '.join(built)}.")
    found = counts(comparison)
    console.say(
        f"Against published values, {wording.counted(found)}."
        if found["cells"]
        else "No cell has a published value in the package."
    )
    if studies:
        lookup, linear = (
            max(getattr(study, rule).excess for study in studies) for rule in ("lookup", "linear")
        )
        console.paragraph(
            f"Reading between cells overestimates C by up to {lookup:.1%} with the lookup sheet's "
            f"rule, and {linear:.1%} with plain linear interpolation. The Interpolation sheet "
            "says where."
        )
    for note in wording.build_notes(config):
        console.paragraph(note)
    for path in targets:
        console.say(f"Wrote {path}")
    return int(found["differs"] > 0)
