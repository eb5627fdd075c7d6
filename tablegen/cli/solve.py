"""`tablegen solve`"""

from pathlib import Path
from typing import Any

from tablegen.cli import console
from tablegen.connection.bolt_group import BoltsSection
from tablegen.connection.connection import Connection
from tablegen.connection.file import read_connection
from tablegen.connection.kinds import report_of
from tablegen.connection.outputs import ENDINGS, write_outputs
from tablegen.connection.report.report import Report
from tablegen.files.listing import Listing
from tablegen.model.errors import InputError

EXAMPLE = "tablegen solve --lines 3 --gage 3 --rows 4 --pitch 3 --ex 4 --angle 15"


def run(
    file: Path | None,
    flags: dict[str, str],
    method: str | None,
    steps: bool,
    outputs: dict[str, Path],
    as_json: bool,
) -> int:
    for name, path in outputs.items():
        console.file_kind(path, f"--{name}", ENDINGS[name])
    if file and flags:
        flag = next(iter(flags)).replace("_", "-")
        raise InputError(f"--{flag} describes a table cell. Give either a file or such flags.")
    connection = read_connection(file) if file else _from_flags(flags)
    connection = connection.asked(method, steps, "interaction" in outputs)
    for text in connection.warnings:
        console.tell(f"warning: {text}")
    report = report_of(connection)
    write_outputs(report, outputs, steps)
    if as_json:
        console.say_json(report.as_json(steps))
    else:
        _print(report, steps)
    for path in outputs.values():
        console.tell(f"Wrote {path}")
    return int(connection.overloaded)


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


def _print(report: Report[Any], steps: bool) -> None:
    for part in list(report.parts(steps, whole=False)):
        assert isinstance(part, Listing)
        console.listing(part, "<>")
    for text in report.understood():
        console.paragraph(text)
    for text in report.connection.warnings:
        console.paragraph(f"Warning: {text}")
    console.say(report.verdict())
