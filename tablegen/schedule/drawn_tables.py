"""The two tables of a connection schedule: the types, and the type of each beam."""

import numpy as np

from tablegen.files.listing import Force, Listing
from tablegen.files.wording import sentence
from tablegen.schedule.selection import Selection

NOT_CARRIED, NOT_TYPICAL = "NOT CARRIED", "Not typical"
SPAN_UNITS = {"in": ("ft", 12), "mm": ("m", 1000)}


def types(found: Selection) -> Listing:
    """Defines each type. What the types of one table share stands once, in a note."""
    rows, details = [], dict[str, list[str]]()
    for name, candidate, marks, worst in found.types:
        piece, bolts, weld, detail = candidate.definition
        source = ", ".join(filter(None, (candidate.table.name, candidate.table.design)))
        details.setdefault(f"{source}. {detail}", []).append(name)
        ratio = float(found.choices.utilization[worst])
        rows.append((name, piece, bolts, weld, len(marks), found.names[worst], ratio))
    unit = found.config.units.length
    header = "Type", f"Connection, {unit}", "Bolts", f"Weld, {unit}", "Marks", "Worst mark", "Ratio"
    notes = [f"{', '.join(names)}: {detail}" for detail, names in details.items()]
    return _without_empty_columns(Listing("Types", rows, header, notes))


def marks(found: Selection) -> Listing:
    """Gives each mark its type. Those that nothing carries come first."""
    rows, given, has_udl = [], found.schedule.forces.py, found.config.schedule.udl
    span_unit, per_span = SPAN_UNITS[found.config.units.name]
    for mark in np.argsort(found.carried, kind="stable").tolist():
        row = found.governing.row[mark]
        one, load = found.result(mark), found.load(row)
        remarks = [one["reason"] and one["reason"][0].upper() + one["reason"][1:]]
        remarks += [
            "Upward" * (load["py"] > 0),
            NOT_TYPICAL * (one["typical"] is False),
            one["remark"],
        ]
        remarks += [f"Warning {number}" for number in found.warning_numbers[mark]]
        rows.append(
            (
                one["mark"],
                one["beam"],
                Force(one["span"] / per_span) if one["span"] and has_udl else None,
                Force(abs(given[row])) if found.minimums.are_set else None,
                Force(one["reaction"]),
                Force(load["px"]) if load["px"] else None,
                one["counted"] if found.minimums.are_set else None,
                one["type"] or NOT_CARRIED,
                one["utilization"] if one["type"] else None,
                " ".join(map(sentence, filter(None, remarks))),
            )
        )
    unit = found.config.units.force
    header = (
        "Mark",
        "Size",
        f"Span, {span_unit}",
        f"Given, {unit}",
        f"Reaction, {unit}",
        f"Axial, {unit}",
        "Counted",
        "Type",
        "Ratio",
    )
    title = "Beams" if found.has_beams else "Marks"
    return _without_empty_columns(Listing(title, rows, (*header, "Remark")))


def _without_empty_columns(listing: Listing) -> Listing:
    kept = [
        c
        for c in range(len(listing.header))
        if any(row[c] not in (None, "") for row in listing.rows)
    ]
    rows = [["" if row[c] is None else row[c] for c in kept] for row in listing.rows]
    header = [listing.header[c] for c in kept] or listing.header
    return Listing(listing.title, rows, header, listing.notes)
