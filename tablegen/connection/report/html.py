"""The calculation of one connection, in order: as sections, and as one self-contained HTML page."""

import base64
from collections.abc import Iterator
from pathlib import Path

from tablegen import __version__
from tablegen.connection.analysis import Analysis
from tablegen.connection.report import calculation
from tablegen.connection.report.bracket import bracket_sections
from tablegen.connection.report.sections import Section
from tablegen.model.group import BoltGroup
from tablegen.tables import wording

MOST_BOLTS_ON_SCREEN = 48


def summary(analysis: Analysis, steps: bool) -> Iterator[Section]:
    """For the terminal: the bolt forces of the governing case alone, and of no large group."""
    connection = analysis.connection
    yield calculation.inputs(analysis)
    if analysis.bracket:
        yield from bracket_sections(connection, analysis.bracket)
        return
    few = (
        not isinstance(connection.group, BoltGroup) or len(connection.group) <= MOST_BOLTS_ON_SCREEN
    )
    governing = analysis.governing
    for case in analysis.cases:
        yield from calculation.case_sections(analysis, case, steps, bolts=few and case is governing)
    yield from calculation.abolitz(analysis)
    yield from calculation.overview(analysis)


def _parts(analysis: Analysis, steps: bool) -> Iterator[Section | str]:
    """Sections, and figures as base64 SVG."""
    from tablegen.connection.report.drawings import drawing
    from tablegen.files.figures import render

    connection = analysis.connection
    yield calculation.inputs(analysis)
    if analysis.bracket:
        given, *results = bracket_sections(connection, analysis.bracket)
        yield given
        yield base64.b64encode(render(drawing(analysis), "svg")).decode()
        yield from results
        return
    yield calculation.loads(connection)
    yield from calculation.overview(analysis)
    for case in analysis.cases:
        if case.solutions:
            yield base64.b64encode(render(drawing(analysis, case), "svg")).decode()
        yield from calculation.case_sections(analysis, case, steps, bolts=True)
    yield from calculation.abolitz(analysis)


def _state(analysis: Analysis) -> str:
    if analysis.overloaded:
        return "bad"
    if analysis.connection.cautions:
        return "warned"
    return "plain" if analysis.dcr is None else "good"


def write_report(path: Path, analysis: Analysis, steps: bool) -> None:
    import jinja2

    loader = jinja2.PackageLoader("tablegen.connection.report")
    template = jinja2.Environment(
        loader=loader, autoescape=True, trim_blocks=True, lstrip_blocks=True
    ).get_template("report.html")
    connection, heading = analysis.connection, analysis.connection.heading
    page = template.render(
        title=heading.get("title") or f"Connection check: {Path(connection.name).name}",
        job=" · ".join(heading[key] for key in ("firm", "project") if key in heading),
        verdict=calculation.verdict(analysis),
        state=_state(analysis),
        warnings=connection.cautions,
        parts=_parts(analysis, steps),
        footer=f"Computed by tablegen {__version__}. {wording.NOT_AISC}",
    )
    path.write_text(page, encoding="utf-8", errors="replace")
