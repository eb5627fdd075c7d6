"""What the page shows of one connection: the first page of its report."""

from typing import Any

from tablegen.connection.connection import Connection
from tablegen.connection.kinds import report_of
from tablegen.connection.report.html import state_of_one, templates
from tablegen.web.dragging import Drag, can_be_dragged, under_one_case

MOST_CASES = 8


def shown(connection: Connection, drag: Drag | None = None) -> dict[str, Any]:
    report = drawn = report_of(connection)
    case = drag.case if drag else report.governing_name
    if drag:
        drawn = report_of(under_one_case(connection, case))
    picture = drawn.drawing(drag.bounds if drag else None)
    results = (
        templates()
        .get_template("results.html")
        .render(report=report, connection=connection, most_cases=MOST_CASES)
    )
    return {
        "state": state_of_one(connection),
        "verdict": report.verdict(),
        "dcr": connection.dcr,
        "results": results,
        "drawing": picture.as_svg(),
        "size": (picture.width, picture.height),
        "handles": picture.data if can_be_dragged(connection, case) else {},
        "case": case,
    }
