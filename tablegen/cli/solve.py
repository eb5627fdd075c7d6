"""`tablegen solve`"""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tablegen.cli import console
from tablegen.connection.file import BoltsSection, Connection, read_connection
from tablegen.files.staging import staged
from tablegen.model.errors import InputError, choose, located
from tablegen.model.group import BoltGroup
from tablegen.model.solution import METHODS

if TYPE_CHECKING:
    from tablegen.connection.analysis import Analysis

PICTURES = ("png", "svg", "pdf")
KINDS = {"--plot": PICTURES, "--report": ("html", "htm"), "--interaction": ("csv", *PICTURES)}
EXAMPLE = "tablegen solve --lines 3 --gage 3 --rows 4 --pitch 3 --ex 4 --angle 15"


def run(
    file: Path | None,
    flags: dict[str, str],
    method: str | None,
    steps: bool,
    outputs: dict[str, Path],
    as_json: bool,
) -> int:
    kinds = {flag: console.file_kind(path, flag, KINDS[flag]) for flag, path in outputs.items()}
    if file and flags:
        flag = next(iter(flags)).replace("_", "-")
        raise InputError(f"--{flag} describes a table cell. Give either a file or such flags.")
    connection = read_connection(file) if file else _from_flags(flags)
    if connection.bracket and (method or steps or "--interaction" in outputs):
        raise InputError(
            "--method, --steps and --interaction are for in-plane loads, not for a bracket."
        )
    if method:
        with located("--method"):
            known = METHODS if isinstance(connection.group, BoltGroup) else ("elastic", "plastic")
            connection = replace(
                connection, method=choose(method, known, "method for this connection")
            )
    for text in connection.cautions:
        console.tell(f"warning: {text}")

    with staged(list(outputs.values()), connection.inputs) as partial:
        from tablegen.connection.analysis import analyze

        console.announce_compiling()
        analysis = analyze(connection)
        for flag, path in outputs.items():
            _write(flag, partial[path], kinds[flag], analysis, steps)
    _print(analysis, steps, as_json)
    for path in outputs.values():
        console.tell(f"Wrote {path}")
    return int(analysis.overloaded)


def _from_flags(flags: dict[str, str]) -> Connection:
    for needed in "rows", "ex":
        if needed not in flags:
            raise InputError(
                f"give a connection file, or a table cell with --{needed}, such as: {EXAMPLE}"
            )
    if "gage" in flags and "lines" not in flags:
        raise InputError("--gage needs --lines.")

    def pick(*names: str) -> dict[str, Any]:
        return {"p" if name == "load" else name: flags[name] for name in names if name in flags}

    bolts = pick(*BoltsSection.model_fields)
    return read_connection(
        pick("units", "design") | {"bolts": bolts, "load": [pick("load", "ex", "angle")]},
        "command line",
    )


def _write(flag: str, path: Path, kind: str, analysis: "Analysis", steps: bool) -> None:
    from tablegen.connection.analysis import interaction_curves
    from tablegen.connection.report import drawings
    from tablegen.connection.report import html as report
    from tablegen.files import csv_writer as csv_file
    from tablegen.files import figures

    if flag == "--report":
        report.write_report(path, analysis, steps)
    elif flag == "--plot":
        figures.save(drawings.drawing(analysis), path, kind)
    elif kind == "csv":
        csv_file.write_interaction(path, interaction_curves(analysis))
    else:
        name = analysis.connection.heading.get("title", "Interaction of force and moment")
        figures.save(figures.interaction_figure(interaction_curves(analysis), name), path, kind)


def _print(analysis: "Analysis", steps: bool, as_json: bool) -> None:
    from tablegen.connection.report import as_json as connection_json
    from tablegen.connection.report import calculation
    from tablegen.connection.report import html as report

    if as_json:
        console.say_json(connection_json.as_json(analysis, steps))
        return
    for section in report.summary(analysis, steps):
        console.say(section.title)
        console.table(
            [section.header, *section.rows] if section.header else section.rows,
            "<>" if section.header else "<",
        )
        for note in section.notes:
            console.paragraph(note, "  ")
        console.say()
    for text in analysis.connection.cautions:
        console.paragraph(f"Warning: {text}")
    console.say(calculation.verdict(analysis))
