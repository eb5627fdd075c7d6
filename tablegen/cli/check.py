"""`tablegen check`"""

import json
import re
from pathlib import Path
from typing import Any

from tablegen.aisc import manual, published
from tablegen.aisc.notes import PLASTIC_LIMIT
from tablegen.audit.cells import DESCRIPTION, in_words
from tablegen.audit.layouts.cell_list import UNIT_OF
from tablegen.cli import console
from tablegen.files import quantities as numbers
from tablegen.files.staging import staged
from tablegen.model.errors import InputError, choose, located
from tablegen.model.pattern import GEOMETRY
from tablegen.model.solution import METHODS
from tablegen.model.units import units_name

MOST_SHOWN = {"differs": 100, "close": 10}
MOST_SKIPPED = 50
EXCEL_ROWS = 1_000_000


def run(
    files: list[Path],
    flags: dict[str, Any],
    table: str | None,
    tolerance: float,
    output: Path | None,
    as_json: bool,
) -> int:
    kind = output and console.file_kind(output, "--output", ("csv", "xlsx"))
    if not files and (flags or table):
        raise InputError("these flags describe a file's values. Name the file.")
    notes = _read_flags(flags, table) + ([] if files else [published.CREDIT])
    paths = files or [published.SAMPLE]
    with staged([output] if output else [], paths) as partial:
        import pandas as pd

        from tablegen.audit.check import check_file
        from tablegen.tables.verdicts import counts, worst_first

        console.announce_compiling()
        checked = [check_file(path, flags, tolerance) for path in paths]
        frame = worst_first(pd.concat([one.frame for one in checked], ignore_index=True))
        if not files:
            frame["file"] = published.SAMPLE.name
        skipped = [(str(one.path), *item) for one in checked for item in one.skipped]
        if output:
            _write(partial[output], str(kind), frame, tolerance, notes + _skipped_lines(skipped))

    found = counts(frame)
    explanations = [text for one in checked for text in _explained(one)]
    if as_json:
        told = {"tolerance_percent": 100 * tolerance, "explanations": explanations, "notes": notes}
        console.say_json(found | _listed(frame, skipped) | told)
    else:
        _print(
            frame,
            found,
            tolerance,
            len(paths) > 1,
            [*explanations, *_skipped_lines(skipped), *notes],
        )
        if output:
            console.say(f"Wrote {output}")
    return int(found["differs"] > 0)


def _listed(frame: Any, skipped: list[tuple[str, str, str]]) -> dict[str, Any]:
    cells = frame[frame["verdict"] != "exact"].to_json(orient="records", double_precision=12)
    rows = [dict(zip(("file", "place", "reason"), item, strict=True)) for item in skipped]
    return {"skipped": len(rows), "not_exact": json.loads(cells), "skipped_rows": rows}


def _read_flags(flags: dict[str, Any], table: str | None) -> list[str]:
    """Validates `flags` and adds the geometry of `table`. Gives the echo of that."""
    for name, value in flags.items():
        with located(f"--{name}"):
            if name in ("units", "method"):
                flags[name] = units_name(value) if name == "units" else choose(value, METHODS, name)
            else:
                numbers.number(value, UNIT_OF.get(name, "in"))
    if table is None:
        return []
    with located("--table"):
        number = choose(
            re.sub(r"(?i)table|\s", "", table).replace("–", "-"), manual.TABLES, "table"
        )
        if flags.keys() & {"lines", "gage"}:
            raise InputError("it sets the lines and the gage. Drop --lines and --gage, or --table.")
    lines, gage = manual.TABLES[number]
    flags.update(lines=lines, gage=f"{gage} in")
    return [f"Geometry from {manual.describe(number)}, where the file gives none."]


def _explained(checked: Any) -> list[str]:
    if checked.explanations is None:
        return []
    causes = "; or ".join(checked.explanations)
    usual = "another table's geometry, division by 0.9815, another method"
    return [
        f"Most cells of {checked.path} differ. "
        + (
            f"It would be explained if {causes}."
            if causes
            else f"No usual cause explains it ({usual})."
        )
    ]


def _skipped_lines(skipped: list[tuple[str, str, str]]) -> list[str]:
    lines = [
        f"Skipped {Path(file).name}, {place}: {reason}"
        for file, place, reason in skipped[:MOST_SKIPPED]
    ]
    rest = [f"... and {len(skipped) - MOST_SKIPPED:,} more; --json names them all."] * (
        len(skipped) > MOST_SKIPPED
    )
    return [f"{len(skipped):,} skipped, and so not checked:", *lines, *rest] if skipped else []


def _write(path: Path, kind: str, frame: Any, tolerance: float, notes: list[str]) -> None:
    from tablegen.files.csv_writer import write_frame
    from tablegen.tables.workbook.book import write_comparison_workbook

    if kind == "csv":
        write_frame(path, frame)
    elif len(frame) > EXCEL_ROWS:
        raise InputError(
            f"{len(frame):,} rows are too many for a sheet. Write the comparison as .csv."
        )
    else:
        write_comparison_workbook(path, frame, tolerance, notes)


def _print(
    frame: Any, found: dict[str, int], tolerance: float, name_files: bool, notes: list[str]
) -> None:
    from tablegen.tables.verdicts import counted

    for verdict, most in MOST_SHOWN.items():
        cells = frame[frame["verdict"] == verdict]
        if cells.empty:
            continue
        console.say(
            "Cells that differ, worst first:"
            if verdict == "differs"
            else "Cells that are close, worst first:"
        )
        rows = [("Place", "Published", "Computed", "scipy", "Off by", "Published is", "Cell")]
        for cell in cells.head(most).to_dict("records"):
            what = in_words(
                {name: cell.get(name) for name in (*GEOMETRY, "ex", "angle", *DESCRIPTION)}
            )
            rows.append(
                (
                    f"{Path(cell['file']).name}, " * name_files + cell["place"],
                    f"{cell['published']:g}",
                    f"{cell['computed']:.4f}",
                    f"{cell['scipy']:.4f}".replace("nan", "-"),
                    f"{cell['percent']:+.2f}%",
                    "UNCONSERVATIVE" if cell["published_above_exact"] else "conservative",
                    what if cell["quantity"] == "C" else f"{cell['quantity']}: {what}",
                )
            )
        console.table(rows, "<>>>><")
        console.more(len(cells), most, "-o and --json give them all")
        console.say()
    console.say(f"{counted(found)} (tolerance {100 * tolerance:g}%).")
    for note in notes + [PLASTIC_LIMIT] * bool((frame["method"] == "plastic").any()):
        console.paragraph(note)
