"""The package for a checker: a selection's summary, and a calculation of each distinct
connection.
"""

from dataclasses import replace

from tablegen.aisc.notes import not_checked
from tablegen.connection.kinds import report_of
from tablegen.connection.report.html import Cover, page_of, state_of
from tablegen.files.listing import Listing
from tablegen.files.wording import some_of
from tablegen.model.progress import Advance, Progress, unwatched
from tablegen.schedule import report
from tablegen.schedule.selection import Selection


def package_of(found: Selection, progress: Progress = unwatched) -> str:
    with progress("Writing the calculations", len(found.by_connection)) as advance:
        return _package(found, advance)


def _package(found: Selection, advance: Advance) -> str:
    look, reports, rows = found.config.look, [], []
    heading = {key: getattr(look, key) for key in ("firm", "project", "prepared_by", "checked_by")}
    numbers = dict[int, int]()  # of each mark's calculation
    for number, marks in enumerate(found.by_connection.values(), 1):
        worst = max(marks, key=found.choices.utilization.__getitem__)
        numbers |= dict.fromkeys(marks, number)
        one = found.result(worst)
        names = some_of([found.names[mark] for mark in marks], 40)
        words = ", ".join(filter(None, (one["beam"] if one["weld"] else None, one["pattern"])))
        rows.append((number, one["table"], words, len(marks), one["mark"], one["utilization"]))
        if one["utilization"]:  # a mark with no load has nothing to work
            title = f"Connection {number}: {words}"
            note = f"It is worked for {one['mark']}, case {one['case']}, and serves {names}."
            connection = found.connection_of(worst)
            reports.append(
                report_of(replace(connection, heading=heading | {"title": title}, notes=(note,)))
            )
    header = "Connection", "Table", "Pattern", "Marks", "Worst mark", "Utilization"
    results = ((found.result(mark), numbers[mark]) for mark in sorted(numbers))
    each = [
        (one["mark"], n, one["case"], one["limit_state"], one["utilization"]) for one, n in results
    ]
    listings = [
        report.not_carried(found),
        report.remarks(found),
        Listing("The connections", rows, header),
        Listing("The marks", each, ("Mark", "Connection", "Case", "Limit state", "Utilization")),
    ]
    cover = Cover(
        f"Connection schedule: {found.path.name}",
        report.verdict(found),
        state_of(not found.carried.all(), found.cautions),
        found.cautions,
        [listing for listing in listings if listing.rows],
        [*found.notes, not_checked(found.unchecked)],
    )
    return page_of(reports, heading, cover=cover, advance=advance)
