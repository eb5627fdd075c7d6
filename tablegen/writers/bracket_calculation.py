"""A bracket's calculation as titled tables of text."""

from collections.abc import Iterator

import numpy as np

from tablegen.aisc.bracket import flange, heights
from tablegen.aisc.bracket_checks import BracketSolution
from tablegen.model.group import BoltGroup
from tablegen.readers.connection import Connection
from tablegen.writers import wording
from tablegen.writers.calculation import Section, num

HEADER = ("", "Case I", "Case II")


def bracket_sections(connection: Connection, solution: BracketSolution) -> Iterator[Section]:
    given, group, bolt, units = (
        connection.bracket,
        connection.group,
        connection.bolt,
        connection.units,
    )
    assert given is not None and bolt is not None and isinstance(group, BoltGroup)
    length, force, bracket = units.length, units.force, given.bracket
    cases = solution.case_1, solution.case_2

    def both(label: str, name: str) -> tuple[str, ...]:
        return label, *(num(getattr(case, name)) for case in cases)

    sizes = {
        f"Load P, {force}": given.p,
        f"Eccentricity e, {length}": given.e,
        f"Compression edge to the first row, {length}": bracket.edge,
        f"Flange width, {length}": bracket.width,
        f"Flange thickness, {length}": bracket.thickness,
        f"b_eff = 8 tf, at most bf, {length}": bracket.effective_width,
        f"Bolt area, {length}^2": bolt.area,
    }
    yield Section("The bracket", [(label, num(value)) for label, value in sizes.items()])

    rows = [
        both(f"Neutral axis above the edge, {length}", "depth"),
        both(f"Inertia, {length}^4", "inertia"),
        both(f"Moment arm dm, {length}", "arm"),
        both(f"Tension in the worst bolt, {force}", "tension"),
        both(f"Shear in each bolt, {force}", "shear"),
        *(
            (f"Available: {name}, {force}", *(num(case.checks[name].available) for case in cases))
            for name in cases[0].checks
        ),
        both(f"Greatest load, {force}", "capacity"),
        ("Its limit state", *(case.limit_state for case in cases)),
        both("Demand / capacity", "dcr"),
    ]
    why = "as the file asks" if bracket.case else "as it carries less"
    notes = [
        f"Case {'I' * solution.governing_case} governs, {why}. Available strengths are per bolt, "
        "at this load.",
        wording.not_checked(solution.unchecked),
    ]
    yield Section("The two cases", rows, HEADER, notes)

    if (plate := flange(group, bolt, bracket)) and (pried := cases[0].prying):
        used = (
            f"a = {num(plate.a)}, b = {num(plate.b)}, p = {num(plate.p)}, hole = "
            f"{num(plate.hole)} {length}; Fu = {bracket.fu:g} {units.stress}."
        )
        values = zip((f"tc, {length}", "alpha'", "Q"), map(num, pried), strict=True)
        yield Section("Prying, in both cases", list(values), notes=[used])

    y = heights(group, bracket).round(9)
    levels, first, count = np.unique(y, return_index=True, return_counts=True)
    tensions = [
        (num(level), str(n), *(num(case.tensions[i]) for case in cases))
        for level, i, n in zip(levels, first, count, strict=True)
    ]
    yield Section(
        f"Tension in each bolt, {force}",
        tensions[::-1],
        (f"Height, {length}", "Bolts", *HEADER[1:]),
    )
