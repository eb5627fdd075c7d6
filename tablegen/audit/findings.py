"""What `check` found in all of its files, as counts, JSON and a comparison file."""

import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Any

import pandas as pd

from tablegen.aisc import published
from tablegen.audit.check import Checked
from tablegen.audit.layouts.names import Flags
from tablegen.files.csv_writer import write_frame
from tablegen.files.staging import staged
from tablegen.model.errors import InputError
from tablegen.model.wording import many, sentence
from tablegen.tables.verdicts import VERDICTS, worst_first

EXCEL_ROWS = 1_000_000
MOST_PLACES = 5  # named for one cause of skipping
MOST_CAUSES = 50


class Findings:
    def __init__(
        self,
        checked: Sequence[Checked],
        tolerance: float,
        notes: Sequence[str],
        of_the_package: bool = False,
    ) -> None:
        self.checked, self.tolerance, self.of_the_package = checked, tolerance, of_the_package
        self.notes = list(
            dict.fromkeys(
                [*notes, *(note for checked_file in checked for note in checked_file.cells.notes)]
            )
        )
        if numbers := dict.fromkeys(
            name for checked_file in checked for name in checked_file.cells.numbers
        ):
            self.notes.append(
                sentence(f"Geometry from the file's own table numbers: {'; '.join(numbers)}")
            )
        self.counts = {
            name: sum(checked_file.counts[name] for checked_file in checked)
            for name in checked[0].counts
        }
        self.skipped = [
            (str(checked_file.path), *remark)
            for checked_file in checked
            for remark in checked_file.skipped
        ]
        self.edits = [
            (str(checked_file.path), *remark)
            for checked_file in checked
            for remark in checked_file.cells.edits
        ]

    @property
    def failed(self) -> bool:
        return self.counts["differs"] > self.counts["known"] or bool(self.edits)

    @property
    def has_plastic(self) -> bool:
        series = (series for checked_file in self.checked for series in checked_file.cells.series)
        return any(
            a_series.subject.meaning.fields.get("method") == "plastic" for a_series in series
        )

    def worst(self, verdict: str | None = None, most: int | None = None) -> pd.DataFrame:
        """The cells with this verdict, or all that are not exact."""
        frames = []
        for checked_file in self.checked:
            rows = checked_file.inexact
            if verdict:
                rows = rows[checked_file.verdicts[rows] == VERDICTS.index(verdict)]
            frames.append(checked_file.comparison(rows[:most]))
        return _together(frames)[:most]

    @cached_property
    def explanations(self) -> list[str]:
        sentences = []
        for checked_file in self.checked:
            if (causes := checked_file.explanations()) is not None:
                usual = "another table's geometry, division by 0.9815, another method"
                said = (
                    f"It would be explained if {'; or '.join(causes)}."
                    if causes
                    else f"No usual cause explains it ({usual})."
                )
                sentences.append(f"Most cells of {checked_file.path} differ. {said}")
        return sentences

    def remarks(self) -> list[str]:
        """What was edited, and what was skipped, by cause."""
        lines = []
        if self.edits:
            lines += [
                f"{many(len(self.edits), 'edit')} beside the values:",
                *by_cause("Edited", self.edits),
            ]
        if self.skipped:
            lines += [
                f"{len(self.skipped):,} skipped, and so not checked:",
                *by_cause("Skipped", self.skipped),
            ]
        return lines

    def as_json(self) -> dict[str, Any]:
        if self.of_the_package:  # programs read the bolts' counts at the top
            bolts, welds = (
                Findings([checked_file], self.tolerance, [published.CREDIT])
                for checked_file in self.checked
            )
            return bolts.as_json() | {"welds": welds.as_json()}
        return self.counts | {
            "skipped": len(self.skipped),
            "edits": len(self.edits),
            "not_exact": json.loads(self.worst().to_json(orient="records", double_precision=12)),
            "skipped_rows": as_records(self.skipped),
            "edited": as_records(self.edits),
            "explanations": self.explanations,
            "notes": self.notes,
        }

    def write(self, path: Path, kind: str) -> None:
        """Writes every cell with its verdict, as "csv" or "xlsx"."""
        if kind == "xlsx" and self.counts["cells"] > EXCEL_ROWS:
            raise InputError(
                f"{self.counts['cells']:,} rows are too many for a sheet. Write a .csv instead."
            )
        frame = _together([checked_file.comparison() for checked_file in self.checked])
        # Excel takes a bare 7-6 for a date.
        frame["table"] = frame["table"].replace(r"^(\d+-\d+a?)$", r"Table \1", regex=True)
        if kind == "csv":
            write_frame(path, frame)
        else:
            from tablegen.tables.workbook.book import write_comparison_workbook

            write_comparison_workbook(path, frame, self.tolerance, self.notes + self.remarks())


def _together(frames: list[pd.DataFrame]) -> pd.DataFrame:
    return worst_first(
        pd.concat([frame for frame in frames if len(frame)] or frames, ignore_index=True)
    )


def as_records(remarks: Iterable[tuple[str, str, str]]) -> list[dict[str, str]]:
    return [dict(zip(("file", "place", "reason"), remark, strict=True)) for remark in remarks]


def by_cause(verb: str, remarks: Iterable[tuple[str, str, str]]) -> Iterator[str]:
    """A line for each reason among these (file, place, reason)."""
    places = defaultdict(list)
    for file, place, reason in remarks:
        places[Path(file).name, reason].append(place)
    for (file, reason), skipped_places in islice(places.items(), MOST_CAUSES):
        rest = (
            f" and {len(skipped_places) - MOST_PLACES:,} more"
            if skipped_places[MOST_PLACES:]
            else ""
        )
        yield f"{verb} {file}, {'; '.join(skipped_places[:MOST_PLACES])}{rest}: {reason}"
    if len(places) > MOST_CAUSES:
        yield f"... and {len(places) - MOST_CAUSES:,} more causes; --json names them all."


def check_files(
    paths: Sequence[Path], flags: Flags, tolerance: float, output: Path | None
) -> Findings:
    """Checks these files, or with none the published values in the package."""
    notes = [] if paths else [published.CREDIT]
    if flags.table:
        notes.append(f"Geometry from {flags.table.name}, where the file gives none.")
    sources = list(paths or (published.SAMPLE, published.WELD_SAMPLE))
    with staged([output] if output else [], sources) as partial:
        checked = [Checked(path, flags, tolerance) for path in sources]
        if not paths:
            for checked_file in checked:
                checked_file.path = Path(checked_file.path.name)
        findings = Findings(checked, tolerance, notes, of_the_package=not paths)
        if output:
            findings.write(partial[output], output.suffix.lower().removeprefix("."))
    return findings
