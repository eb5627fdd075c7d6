"""Calculations as one page that stands alone and prints well. It has no script."""

from collections.abc import Mapping, Sequence, Sized
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import jinja2
from markupsafe import Markup

from tablegen.aisc.notes import NOT_AISC, not_checked
from tablegen.connection.connection import Connection
from tablegen.connection.file import ConnectionFile
from tablegen.connection.report.report import Report
from tablegen.files import typeset
from tablegen.files.listing import Listing
from tablegen.inputs.keys import in_labels
from tablegen.model.numbers import plain
from tablegen.model.progress import Advance
from tablegen.model.version import __version__


class Cover(NamedTuple):
    """The first page of several calculations."""

    title: str
    verdict: str
    state: str
    warnings: Sequence[str]
    listings: Sequence[Listing]
    notes: Sequence[str]


def state_of(overloaded: bool, warnings: Sized) -> str:
    return "bad" if overloaded else "warned" if warnings else "good"


def state_of_one(connection: Connection) -> str:
    is_plain = connection.dcr is None and not connection.warnings
    return "plain" if is_plain else state_of(connection.overloaded, connection.warnings)


def labelled(message: str, connection: Connection) -> str:
    """Rewrites a message about a connection with the labels of the keys that it names."""
    return in_labels(message, ConnectionFile, (connection.KEY,))


def _css_text(text: str) -> Markup:
    """Quotes a user's text for the style sheet, in which no character of it may stand as itself."""
    return Markup('"' + "".join(f"\\{ord(c):06x}" for c in text[:110] if c.isprintable()) + '"')


@cache
def templates() -> jinja2.Environment:
    loader = jinja2.PackageLoader("tablegen.connection.report")
    found = jinja2.Environment(loader=loader, autoescape=True, trim_blocks=True, lstrip_blocks=True)
    found.filters |= {"symbol": typeset.symbol, "arithmetic": typeset.arithmetic, "plain": plain}
    found.filters |= {"words": typeset.words, "css_text": _css_text, "not_checked": not_checked}
    return found


def _calculation(report: Report[Any]) -> dict[str, Any]:
    connection = report.connection
    return {
        "title": connection.heading.get("title")
        or f"Connection check: {Path(connection.name).name}",
        "verdict": labelled(report.verdict(), connection),
        "state": state_of_one(connection),
        "warnings": [labelled(text, connection) for text in connection.warnings],
        "drawing": Markup(report.drawing().as_svg()),
        "inputs": report.inputs(),
        "checks": report.checks(),
        "report": report,
        "cases": list(report.cases()),
        "sections": connection.worked.sections if connection.worked else [],
        "proof": list(report.proof()),
    }


def page_of(
    reports: Sequence[Report[Any]],
    heading: Mapping[str, str],
    steps: bool = False,
    cover: Cover | None = None,
    advance: Advance = lambda calculations: None,
) -> str:
    """Writes calculations under one `heading`. Behind a cover, they have no appendix."""
    calculations = []
    for report in reports:
        appendix = [] if cover else list(report.appendix(steps))
        calculations.append(_calculation(report) | {"appendix": appendix})
        advance(1)
    return (
        templates()
        .get_template("report.html")
        .render(
            title=cover.title if cover else calculations[0]["title"],
            heading=heading,
            job=" · ".join(heading[key] for key in ("firm", "project") if heading.get(key)),
            cover=cover,
            calculations=calculations,
            footer=f"Computed by tablegen {__version__}. {NOT_AISC}",
        )
    )
