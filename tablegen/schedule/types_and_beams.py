"""The tables of a connection schedule: the types, each beam's type, and its support and cope."""

from collections.abc import Iterator

import numpy as np

from tablegen.beam_ends.copes import StandardCope
from tablegen.files.listing import Force, Listing
from tablegen.model.wording import sentence, some_of
from tablegen.schedule.governing import Governing
from tablegen.schedule.selection import Selection

NOT_CARRIED, NOT_TYPICAL = "NOT CARRIED", "Not typical"
OPEN_BY = "OPEN: question"
SPAN_UNITS = {"in": ("ft", 12), "mm": ("m", 1000)}


def types(selection: Selection) -> Listing:
    """Lists each type of connection. What the types of one table share is said once, in a note."""
    rows, details = [], dict[str, list[str]]()
    varies_by_beam = _varies_by_beam(selection)
    for name, candidate, marks, worst in selection.types:
        piece, bolts, weld, detail = candidate.definition(varies_by_beam)
        source = ", ".join(filter(None, (candidate.table.name, candidate.table.design)))
        details.setdefault(f"{source}. {detail}", []).append(name)
        ratio = float(selection.choices.utilization[worst])
        rows.append((name, piece, bolts, weld, len(marks), selection.names[worst], ratio))
    unit = selection.config.units.length
    header = "Type", f"Connection, {unit}", "Bolts", f"Weld, {unit}", "Marks", "Worst mark", "Ratio"
    notes = [f"{', '.join(names)}: {detail}" for detail, names in details.items()]
    return _without_empty_columns(Listing("Types", rows, header, notes))


def marks(selection: Selection) -> Listing:
    """Lists each mark with its greatest forces and its type. Those not carried come first."""
    rows, given, has_udl = [], selection.schedule.forces.py, selection.config.schedule.udl
    governing, either_way = selection.governing, selection.schedule.forces.unsigned[0]
    span_unit, per_span = SPAN_UNITS[selection.config.units.name]
    for mark in np.argsort(selection.carried, kind="stable").tolist():
        result, row = selection.result(mark), governing.greatest_shear_row[mark]
        axial = governing.loads[0, axial_row := governing.greatest_axial_row[mark]]
        remarks = [result["reason"] and result["reason"][0].upper() + result["reason"][1:]]
        remarks += _remarks_on_the_forces(governing, mark)
        remarks += [NOT_TYPICAL * (result["typical"] is False), result["remark"]]
        if asked := list(map(str, selection.questions.numbers[mark])):
            remarks += [f"{OPEN_BY}{'s' if asked[1:] else ''} {some_of(asked, len(asked))}"]
        rows.append(
            (
                result["mark"],
                result["beam"],
                Force(result["span"] / per_span) if result["span"] and has_udl else None,
                Force(abs(given[row])) if selection.minimums.are_set else None,
                Force(result["reaction"]),
                _axial(axial, either_way[axial_row]),
                result["counted"] if selection.minimums.are_set else None,
                result["type"] or NOT_CARRIED,
                result["utilization"] if result["type"] else None,
                " ".join(map(sentence, filter(None, remarks))),
            )
        )
    unit = selection.config.units.force
    forces = [f"{name}, {unit}" for name in ("Given", "Reaction", "Axial")]
    header = "Mark", "Size", f"Span, {span_unit}", *forces, "Counted", "Type", "Ratio", "Remark"
    title = "Beams" if selection.has_beams else "Marks"
    return _without_empty_columns(Listing(title, rows, header))


def _axial(force: float, is_either_way: bool) -> Force | str | None:
    return None if not force else f"±{abs(force):.1f}" if is_either_way else Force(force)


def _remarks_on_the_forces(governing: Governing, mark: int) -> Iterator[str]:
    """Says what a mark's greatest reaction and axial force do not show by their sizes alone."""
    px, py, _ = governing.loads
    shear_row, axial_row = governing.greatest_shear_row[mark], governing.greatest_axial_row[mark]
    if py[shear_row] > 0:
        yield "Upward"
    elif py[governing.row[mark]] > 0:
        yield "A smaller upward reaction governs"
    if px[shear_row] != px[axial_row] and py[shear_row] != py[axial_row]:
        yield "The reaction and the axial force are from different cases"


def _varies_by_beam(selection: Selection) -> bool:
    """Whether a table's own support and cope do not describe every beam that it serves."""
    has_standard_copes = any(isinstance(c.cope, StandardCope) for c in selection.used)
    return has_standard_copes or any(m.support or m.cope for m in selection.job.members)


def supports_and_copes(selection: Selection) -> Listing:
    """Lists what each beam was rated with, unless its type says. Unlike ends get a row each."""
    rows = []
    for mark in np.flatnonzero(selection.carried).tolist() if _varies_by_beam(selection) else ():
        if (candidate := selection.candidate(mark)) and candidate.beams:
            ends = map(candidate.support_and_cope, selection.job.members_of(mark))
            beam = candidate.beam_for(selection.member(mark))
            size = beam and beam.name
            rows += [(selection.names[mark], size, *end) for end in dict.fromkeys(ends)]
    header = "Mark", "Size", "Support", f"Cope, depth × length, {selection.config.units.length}"
    return Listing("Supports and copes", rows, header)


def _without_empty_columns(listing: Listing) -> Listing:
    columns = enumerate(zip(*listing.rows, strict=True))
    kept = [c for c, cells in columns if any(cell not in (None, "") for cell in cells)]
    rows = [["" if row[c] is None else row[c] for c in kept] for row in listing.rows]
    header = [listing.header[c] for c in kept] or listing.header
    return Listing(listing.title, rows, header, listing.notes)
