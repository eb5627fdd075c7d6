"""A bracket's calculation as sections."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from tablegen.aisc.bracket import heights
from tablegen.aisc.bracket_checks import BracketCase, BracketSolution
from tablegen.aisc.notes import not_checked
from tablegen.connection.report.sections import Section, num
from tablegen.model.numbers import Array
from tablegen.model.units import Units

if TYPE_CHECKING:
    from tablegen.connection.kinds.bracket import BracketConnection

CASES = ("Case I", "Case II")


def results(connection: "BracketConnection") -> Iterator[Section]:
    units, bracket, solution = connection.units, connection.bracket, connection.solution
    yield _side_by_side(solution, units, chosen=bool(bracket.case))
    ready, case = connection.ready, solution.governing
    for title, plate, pried, part in (
        ("Prying", ready.flange, case.prying, bracket),
        ("Prying of the support", ready.support, case.support_prying, bracket.support),
    ):
        if plate and pried and part:
            used = (
                f"a = {num(plate.a)}, b = {num(plate.b)}, p = {num(plate.p)}, hole = "
                f"{num(plate.hole)} {units.length}; Fu = {part.fu:g} {units.stress}."
            )
            rows = list(zip((f"tc, {units.length}", "alpha'", "Q"), map(num, pried), strict=True))
            yield Section(f"{title}, in both cases", rows, notes=[used])
    yield _tensions(solution, heights(connection.group, bracket), units)


def given(connection: "BracketConnection") -> Section:
    bracket, units, length = connection.bracket, connection.units, connection.units.length
    sizes = {
        f"Load P, {units.force}": connection.p,
        f"Eccentricity e, {length}": connection.e,
        f"Direct pull, {units.force}": bracket.tension or 0,
        f"Compression edge to the first row, {length}": bracket.edge,
        f"Top row to the flange's end, {length}": bracket.end_distance,
        f"Flange width, {length}": bracket.width,
        f"Flange thickness, {length}": bracket.thickness,
        f"b_eff = 8 tf, at most bf, {length}": bracket.effective_width,
        f"Bolt area, {length}^2": connection.bolt.area,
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
        not_checked(solution.unchecked),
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


def as_json(connection: "BracketConnection") -> dict[str, Any]:
    solution, governing = connection.solution, connection.solution.governing
    return {
        "b_eff": connection.bracket.effective_width,
        "case_1": _case_json(solution.case_1),
        "case_2": _case_json(solution.case_2),
        "governing_case": solution.governing_case,
        "limit_state": governing.limit_state,
        "capacity": governing.capacity,
        "prying_checked": governing.prying is not None,
        "tributary": solution.tributary,
        "support_tributary": connection.ready.support.p if connection.ready.support else None,
        "unchecked": solution.unchecked,
    }


def _case_json(case: BracketCase) -> dict[str, Any]:
    checks = {name: check._asdict() for name, check in case.checks.items()}
    pried = {"prying": case.prying, "support_prying": case.support_prying}
    return {**vars(case), "checks": checks} | {
        key: one._asdict() for key, one in pried.items() if one
    }
