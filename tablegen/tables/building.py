"""The steps of a build: sweep, write, compare, and move the files into place."""

import math
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from itertools import islice
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from tablegen.files.csv_writer import open_csv, write_frame
from tablegen.files.listing import Listing
from tablegen.files.staging import staged
from tablegen.files.toml import Source
from tablegen.model import limits
from tablegen.model.errors import InputError, choose, located, warn
from tablegen.model.progress import Progress, unwatched
from tablegen.solvers.threads import beside, thread_count
from tablegen.tables.config import Config, read_config
from tablegen.tables.interpolation import Study
from tablegen.tables.kind import Kind
from tablegen.tables.kinds import DEFAULT, KINDS, kind_of
from tablegen.tables.numbering import PrintedSheet, pages_of
from tablegen.tables.pages import Page
from tablegen.tables.results import Solved, gather, paired
from tablegen.tables.sweep import sweep
from tablegen.tables.table import Record, Table
from tablegen.tables.workbook.paginator import least_pages, paginate

if TYPE_CHECKING:
    import pandas as pd

USUAL_FORMATS = ("xlsx", "csv")
FORMATS = (*USUAL_FORMATS, "pdf")
MOST_PLOTS = 500
VALUES_ON_A_PAGE, BLOCKS_ON_A_PAGE = 400, 2  # of a book, as a rule


class Revised(NamedTuple):
    """A build's sheets with their changed cells marked, what changed, and any warnings."""

    sheets: list[PrintedSheet]
    listings: list[Listing]
    cautions: list[str]


Revise: TypeAlias = Callable[[list[PrintedSheet]], Revised]  # compares with an earlier build


@dataclass(frozen=True)
class Targets:
    workbook: Path | None
    book: Path | None
    csvs: dict[Kind, Path]
    comparison: Path
    plots: list[Path]
    left: list[Path]  # of the format that is not written

    def __iter__(self) -> Iterator[Path]:
        return filter(
            None, (self.workbook, self.book, *self.csvs.values(), self.comparison, *self.plots)
        )


@dataclass(frozen=True)
class Built:
    paths: list[Path]
    comparison: "pd.DataFrame"
    studies: list[Study]
    cautions: list[str]
    revisions: list[Listing]


def write(
    config: Source | None = None,
    folder: str | PathLike[str] = "output",
    formats: str | Iterable[str] = USUAL_FORMATS,
    *,
    welds: bool = False,
    plots: bool = False,
    threads: int | None = None,
) -> list[Path]:
    """Builds a config as `tablegen build` does, and gives the paths written.

    `config` is a path, a mapping, or None for the Manual's tables.
    """
    from tablegen.tables.verdicts import counts

    read = read_config(config, ["weld"] if welds else [])
    built = build_files(read, plan(read, Path(folder), formats, plots), threads)
    warn(read.cautions + read.assumed + built.cautions)
    tallies = counts(built.comparison)
    if tallies["differs"] > tallies["known"]:
        warn(["a cell differs from its published value."])
    return built.paths


def plan(config: Config, folder: Path, formats: str | Iterable[str], plots: bool) -> Targets:
    """The files to write. A build that is too large for them is refused."""
    names = re.split("[, ]+", formats.strip(", ")) if isinstance(formats, str) else list(formats)
    wanted = {choose(name, FORMATS, "format") for name in names or [""]}
    with located(config.name):
        if "pdf" in wanted:
            pages = sum(map(_book_pages, config.tables))
            limits.refuse_a_long_pdf(pages, "Split the config, or use the workbook.")
        if "xlsx" in wanted or plots:
            _check_size(config, plots)

    def named(ending: str) -> Path:
        return folder / (Path(config.name).stem + ending)

    # The CSV of a kind that an earlier build had must not stay as it was beside the new ones.
    kinds = [
        k for k in KINDS if k is DEFAULT or config.of(k.table) or named(k.rows.ending).is_file()
    ]
    sheets = [table.name for table in config.listed for _ in table.layouts()] if plots else []
    slugs = ["-".join(re.findall("[a-z0-9]+", name.lower()))[:40] or "table" for name in sheets]
    workbook, book = named(".xlsx"), named(".pdf")
    csvs = {kind: named(kind.rows.ending) for kind in kinds}
    by_format = {"xlsx": [workbook], "pdf": [book], "csv": list(csvs.values())}
    return Targets(
        workbook if "xlsx" in wanted else None,
        book if "pdf" in wanted else None,
        csvs if "csv" in wanted else {},
        named(".comparison.csv"),
        [named(f".{i:02}-{slug}.png") for i, slug in enumerate(slugs, 1)],
        [path for name in FORMATS if name not in wanted for path in by_format[name]],
    )


def _blocks(table: Table) -> int:
    """Counts a table's blocks of values without making them."""
    layout = next(table.layouts())
    across = len(layout.across) if layout.across_key else len(table.angle)
    return math.ceil(sum(table.counts().values()) / (len(table.down) * across))


def _book_pages(table: Table) -> float:
    return max(sum(table.counts().values()) / VALUES_ON_A_PAGE, _blocks(table) / BLOCKS_ON_A_PAGE)


def _plain_pages(solved: Solved) -> Iterable[Page]:
    return kind_of(solved.table).pages.pages(solved.table, solved)


def _check_size(config: Config, plots: bool) -> None:
    fix = f"Use --format csv{' without --plots' if plots else ''}, or split the config."
    if (cells := config.counts().total()) > limits.WORKBOOK_CELLS:
        raise InputError(
            f"{cells:,} cells are over the limit of {limits.WORKBOOK_CELLS:,} in a workbook. {fix}"
        )
    blank = [Solved(table, layout) for table in config.tables for layout in table.layouts()]
    if plots and len(blank) > MOST_PLOTS:
        raise InputError(
            f"{len(blank)} plots are over the limit of {MOST_PLOTS}. Split the config."
        )
    printed = (
        page for entry in blank for page in paginate(_plain_pages(entry), entry.table, config.look)
    )
    least = sum(least_pages(_blocks(t), len(t.down), config.look) for t in config.listed)
    if least > limits.WORKBOOK_PAGES or next(islice(printed, limits.WORKBOOK_PAGES, None), None):
        raise InputError(
            f"the workbook would be over the limit of {limits.WORKBOOK_PAGES:,} pages. {fix}"
        )


def build_files(
    config: Config,
    targets: Targets,
    threads: int | None,
    progress: Progress = unwatched,
    revise: Revise | None = None,
) -> Built:
    revisions, cautions = list[Listing](), list[str]()
    with staged(list(targets), config.inputs) as partial:
        sheets, published = _sweep(config, targets, partial, threads, progress)
        # The finer sweeps run while the libraries below load, and then beside the writing.
        to_study = sheets if targets.workbook or targets.book else []
        with beside(lambda solved: with_studies(solved, threads), to_study, threads) as studied:
            from tablegen.tables.verdicts import comparison

            compared = comparison(published)
            write_frame(partial[targets.comparison], compared)
            printed: Iterable[PrintedSheet] = (PrintedSheet(s, pages_of(s)) for s in studied)
            if targets.book or revise:  # these need every page before the first is written
                every = _gathered(printed, len(sheets), progress)
                printed, revisions, cautions = revise(every) if revise else Revised(every, [], [])
            if targets.workbook:
                from tablegen.tables.workbook.book import write_workbook

                with progress("Writing the workbook", len(sheets)) as advance:
                    path = partial[targets.workbook]
                    write_workbook(path, config, printed, compared, revisions, advance)
        if targets.book:
            from tablegen.tables.book.book import book_of

            with progress("Setting the book", 0):
                content, on_the_fonts = book_of(config, list(printed), compared, revisions)
            cautions += on_the_fonts
            partial[targets.book].write_bytes(content)
        _draw_plots([partial[path] for path in targets.plots], sheets, progress)
    studies = [study for solved in sheets for study in solved.studies.values()]
    cautions += [
        f"{path} is from an earlier build, and may not agree with this one."
        for path in targets.left
        if path.exists()
    ]
    return Built(list(targets), compared, studies, cautions, revisions)


def _gathered(
    printed: Iterable[PrintedSheet], count: int, progress: Progress
) -> list[PrintedSheet]:
    sheets = []
    with progress("Measuring the reading between cells", count) as advance:
        for sheet in printed:
            sheets.append(sheet)
            advance(1)
    return sheets


def _draw_plots(paths: list[Path], sheets: list[Solved], progress: Progress) -> None:
    if paths:
        from tablegen.tables.plots import write_plot

        with progress("Drawing", len(sheets)) as advance:
            for path, solved in zip(paths, sheets, strict=True):
                write_plot(path, solved)
                advance(1)


def with_studies(solved: Solved, threads: int | None) -> Solved:
    """Measures how well a sheet can be read between its cells, which its pages say."""
    if between := kind_of(solved.table).between:
        for part in solved.by_design:
            part.studies = between.study(
                part.table, part, 1 if thread_count(threads) <= 2 else threads
            )
    return solved


def _sweep(
    config: Config,
    targets: Targets,
    partial: dict[Path, Path],
    threads: int | None,
    progress: Progress,
) -> tuple[list[Solved], list[Record]]:
    """Stream the CSV files, and keep the values only if pages or plots need them."""
    sheets, published = list[Solved](), list[Record]()
    names = [name for table in config.tables for name in table.names]
    with ExitStack() as stack:
        advance = stack.enter_context(progress("Solving", sum(t.cases for t in config.tables)))
        writers = {}
        for kind, path in targets.csvs.items():
            header = kind.rows.header(config.of(kind.table))
            writers[kind] = stack.enter_context(open_csv(partial[path], header, names))
        for piece in sweep(config.tables, threads):
            table, kind = piece.table, kind_of(piece.table)
            if kind.in_the_manual and not table.stands_beside:
                published += kind.in_the_manual.cells(table, piece)
            if writers:
                for record in kind.rows.records(table, piece):
                    writers[kind].write_record(record)
            if targets.workbook or targets.book or targets.plots:
                gather(sheets, piece)
            advance(len(piece.down) * len(table.angle))
    return paired(sheets), published
