"""A bracket's calculation as sections."""

from collections.abc import Iterator

import numpy as np

from tablegen.aisc.bolts import Bolt
from tablegen.aisc.bracket import flange, heights
from tablegen.aisc.bracket_checks import BracketSolution
from tablegen.connection.file import BracketLoad, Connection
from tablegen.connection.report.sections import Section, num
from tablegen.model.checks import Array
from tablegen.model.group import BoltGroup
from tablegen.model.units import Units
from tablegen.tables import wording

CASES = ("Case I", "Case II")


def bracket_sections(connection: Connection, solution: BracketSolution) -> Iterator[Section]:
    given, group, bolt = connection.bracket, connection.group, connection.bolt
    assert given is not None and bolt is not None and isinstance(group, BoltGroup)
    units, bracket = connection.units, given.bracket
    yield _given(given, bolt, units)
    yield _side_by_side(solution, units, chosen=bool(bracket.case))
    if (plate := flange(group, bolt, bracket)) and (pried := solution.governing.prying):
        used = (
            f"a = {num(plate.a)}, b = {num(plate.b)}, p = {num(plate.p)}, hole = {num(plate.hole)} "
            f"{units.length}; Fu = {bracket.fu:g} {units.stress}."
        )
        rows = list(zip((f"tc, {units.length}", "alpha'", "Q"), map(num, pried), strict=True))
        yield Section("Prying, in both cases", rows, notes=[used])
    yield _tensions(solution, heights(group, bracket), units)


def _given(given: BracketLoad, bolt: Bolt, units: Units) -> Section:
    bracket, length = given.bracket, units.length
    sizes = {
        f"Load P, {units.force}": given.p,
        f"Eccentricity e, {length}": given.e,
        f"Compression edge to the first row, {length}": bracket.edge,
        f"Top row to the flange's end, {length}": bracket.end_distance,
        f"Flange width, {length}": bracket.width,
        f"Flange thickness, {length}": bracket.thickness,
        f"b_eff = 8 tf, at most bf, {length}": bracket.effective_width,
        f"Bolt area, {length}^2": bolt.area,
    }
    return Section("The bracket", [(label, num(value)) for label, value in sizes.items()])


def _side_by_side(solution: BracketSolution, units: Units, chosen: bool) -> Section:
    cases, length, force = (solution.case_1, solution.case_2), units.length, units.force

    def both(label: str, name: str) -> tuple[str, ...]:
        return label, *(num(getattr(case, name)) for case in cases)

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
    why = "as the file asks" if chosen else "as it carries no more than the other"
    notes = [
        f"{CASES[solution.governing_case - 1]} governs, {why}.",
        "Available strengths are per bolt, at this load.",
        wording.not_checked(solution.unchecked),
    ]
    return Section("The two cases", rows, ("", *CASES), notes)


def _tensions(solution: BracketSolution, y: Array, units: Units) -> Section:
    levels, first, counts = np.unique(y.round(9), return_index=True, return_counts=True)
    rows = [
        (num(level), str(count), num(solution.case_1.tensions[i]), num(solution.case_2.tensions[i]))
        for level, i, count in zip(levels, first, counts, strict=True)
    ]
    header = (f"Height, {units.length}", "Bolts", *CASES)
    return Section(f"Tension in each bolt, {units.force}", rows[::-1], header)
