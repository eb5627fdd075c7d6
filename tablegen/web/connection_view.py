"""What the page shows of one connection: the first page of its report."""

from dataclasses import replace
from typing import Any

from tablegen.connection.connection import Connection
from tablegen.connection.kinds import report_of
from tablegen.connection.report.document import STATES, labelled, labelled_raised
from tablegen.connection.report.html import templates
from tablegen.files.view import Box
from tablegen.model.solution import AT_CAPACITY

SNAP = {"in": 1 / 8, "mm": 1}  # a dragged load moves by whole steps of this


def shown(
    connection: Connection, case: str | None = None, bounds: Box | None = None
) -> dict[str, Any]:
    """Gives the verdict on every case, with the drawing and the limit states of one.

    `bounds` holds the drawing still during a drag.
    """
    report = drawn = report_of(connection)
    ratios = connection.case_ratios
    if case in ratios and case != report.governing_name:
        drawn = report_of(replace(connection, chosen_case=case, tries_guesses=False))
    picture = drawn.drawing(bounds)
    is_rated = connection.dcr is not None
    results = templates().get_template("results.html").render(
        report=drawn,
        cautions=labelled_raised(connection),
        acting=ratios,
        failing={name for name, ratio in ratios.items() if is_rated and ratio > AT_CAPACITY},
    )  # fmt: skip
    return {
        "state": STATES[connection.verdict.status],
        "verdict": labelled(report.verdict(), connection),
        "dcr": connection.dcr,
        "results": results,
        "case": drawn.governing_name if drawn.case_name else None,
        "drawing": picture.as_svg(),
        "size": (picture.width, picture.height),
        "places": picture.data,
        "snap": SNAP[connection.units.name],
        "grips": [
            grip._asdict() | {"rules": [rule._asdict() for rule in grip.rules]}
            for grip in drawn.connection.grips()
        ],
    }
