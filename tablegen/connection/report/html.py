"""A connection's calculation as one self-contained page."""

import base64
from pathlib import Path
from typing import Any

import jinja2

from tablegen.aisc.notes import NOT_AISC
from tablegen.connection.connection import Connection
from tablegen.connection.report.report import Part, Report
from tablegen.files.charts import render
from tablegen.files.listing import Listing
from tablegen.model.version import __version__


def _state(connection: Connection) -> str:
    if connection.overloaded:
        return "bad"
    if connection.warnings:
        return "warned"
    return "plain" if connection.dcr is None else "good"


def _shown(part: Part) -> Listing | str:
    """A figure becomes base64 SVG."""
    return part if isinstance(part, Listing) else base64.b64encode(render(part(), "svg")).decode()


def write_report(path: Path, report: Report[Any], steps: bool) -> None:
    connection = report.connection
    loader, heading = jinja2.PackageLoader("tablegen.connection.report"), connection.heading
    environment = jinja2.Environment(
        loader=loader, autoescape=True, trim_blocks=True, lstrip_blocks=True
    )
    page = environment.get_template("report.html").render(
        title=heading.get("title") or f"Connection check: {Path(connection.name).name}",
        job=" · ".join(heading[key] for key in ("firm", "project") if key in heading),
        verdict=report.verdict(),
        state=_state(connection),
        warnings=connection.warnings,
        parts=map(_shown, report.parts(steps, whole=True)),
        footer=f"Computed by tablegen {__version__}. {NOT_AISC}",
    )
    path.write_text(page, encoding="utf-8", errors="replace")
