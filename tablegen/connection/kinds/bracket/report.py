"""A bracket's calculation as sections."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from tablegen.aisc.bracket import Bracket, Support
from tablegen.connection.kinds.bolts import report as bolts_report
from tablegen.connection.kinds.bracket.connection import BracketConnection
from tablegen.connection.kinds.bracket.drawing import draw_bracket
from tablegen.connection.report.report import Report
from tablegen.files.listing import Listing, num
from tablegen.files.picture import Picture
from tablegen.files.view import Box
from tablegen.model.numbers import Array
from tablegen.model.units import Units
from tablegen.model.verdict import OK
from tablegen.model.wording import as_drawn, sentence
from tablegen.rating.bolts.one_bolt import BoltStrength
from tablegen.rating.bolts.words import bolt_rows, pattern_in_words, ply_rows, the_slots
from tablegen.rating.brackets.flange import heights
from tablegen.rating.brackets.solution import BracketCase, BracketSolution

CASES = ("Case I", "Case II")


def flange_rows(connection: BracketConnection) -> Iterator[tuple[str, str]]:
    bracket, units = connection.joint.bracket, connection.units

    def sizes(part: Bracket | Support, *names: str) -> str:
        given = ((name, getattr(part, name)) for name in names)
        words = [f"{name} {as_drawn(size, units.length)}" for name, size in given if size]
        return ", ".join([*words, *([f"Fu {part.fu:g} {units.stress}"] if part.fu else [])])

    name = "Two angles" if bracket.angles else "Flange"
    yield name, sizes(bracket, "width", "thickness", "stem", "edge", "end", "a", "b", "tributary")
    if bracket.support:
        yield "Support", sizes(bracket.support, "width", "thickness", "stem", "end")
    if connection.p:
        yield "Load", f"{connection.p:g} {units.force} down, {connection.e:g} {units.length} out"
    if bracket.tension:
        yield "Direct pull", f"{bracket.tension:g} {units.force}"
    yield "Method", f"Manual Part 7, {connection.design}"


def _side_by_side(solution: BracketSolution, units: Units, chosen: bool) -> Listing:
    cases = (solution.case_1, solution.case_2)
    length = units.length
    force = units.force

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
    ]
    return Listing("The two cases", rows, ("", *CASES), notes)


def _tensions(solution: BracketSolution, y: Array, units: Units) -> Listing:
    levels, first, counts = np.unique(y.round(9), return_index=True, return_counts=True)
    rows = [
        (num(level), str(count), num(solution.case_1.tensions[i]), num(solution.case_2.tensions[i]))
        for level, i, count in zip(levels, first, counts, strict=True)
    ]
    header = (f"Height, {units.length}", "Bolts", *CASES)
    return Listing(f"Tension in each bolt, {units.force}", rows[::-1], header)


def as_json(connection: BracketConnection) -> dict[str, Any]:
    solution, governing = connection.solution, connection.solution.governing
    return {
        "b_eff": connection.joint.bracket.effective_width,
        "case_1": _case_json(solution.case_1),
        "case_2": _case_json(solution.case_2),
        "governing_case": solution.governing_case,
        "limit_state": governing.limit_state,
        "capacity": governing.capacity,
        "prying_checked": governing.prying is not None,
        "tributary": solution.tributary,
        "support_tributary": connection.joint.support.p if connection.joint.support else None,
        "unchecked": solution.unchecked,
    }


def _case_json(case: BracketCase) -> dict[str, Any]:
    checks = {name: check._asdict() for name, check in case.checks.items()}
    pried = {"prying": case.prying, "support_prying": case.support_prying}
    return {**vars(case), "checks": checks} | {
        key: prying._asdict() for key, prying in pried.items() if prying
    }


class BracketReport(Report[BracketConnection]):
    @property
    def in_shear(self) -> BoltStrength:
        case = self.connection.rating.cases[1]
        return BoltStrength.of(case.in_shear, case.one_bolt.unchecked())

    def understood(self) -> Iterator[str]:
        joint, unit = self.connection.joint, self.units.length
        bracket = joint.bracket
        yield from the_slots(joint.bolt, vertical_load=True)
        if joint.flange and bracket.stem:
            part, to = "a tee", "the face of its stem"
            if bracket.angles:
                part, to = "two angles", "the middle of each leg"
            yield f"The bracket is {part}, so b = {joint.flange.b:.4g} {unit} runs to {to}."
        if joint.support:
            yield f"a = {joint.support.a:.4g} {unit} is the narrower flange's, and serves both."
        if joint.flange and not bracket.end:
            yield sentence(f"The flange is taken to end {bracket.edge:g} {unit} above the top row")

    def verdict(self) -> str:
        connection, solution = self.connection, self.connection.solution
        case = solution.governing
        pull, prying = connection.joint.bracket.tension, ""
        if case.prying:
            prying = f" Prying takes p = {num(solution.tributary)} {self.units.length}"
        elif solution.status == OK and "prying" not in connection.answers.checked_elsewhere:
            prying = " It would pass with the prying of any usual steel and stem."
        what = "load" if connection.p else "pull"
        greatest = f"{what} is {num(case.capacity, 2)} {self.units.force}"
        if connection.p and pull:
            greatest += f", with a pull of {num(pull / case.dcr, 2)}"
        return (
            f"{self.state}: Case {'I' * solution.governing_case} governs, by "
            f"{case.limit_state}. The greatest {greatest}; demand / capacity = {num(case.dcr)}."
            f"{prying}"
        )

    def inputs(self) -> Listing:
        joint = self.connection.joint
        rows = [("Pattern", pattern_in_words(joint.group, self.units)), *bolt_rows(joint.bolt)]
        return Listing("Inputs", [*rows, *ply_rows(joint.bolt), *flange_rows(self.connection)])

    def proof(self) -> Iterator[Listing]:
        joint, solution = self.connection.joint, self.connection.solution
        yield _tensions(solution, heights(joint.group, joint.bracket), self.units)

    def appendix(self, steps: bool) -> Iterator[Listing]:
        chosen = bool(self.connection.joint.bracket.case)
        yield _side_by_side(self.connection.solution, self.units, chosen)

    def drawing(self, bounds: Box | None = None) -> Picture:
        return draw_bracket(self.connection, bounds)

    def results(self, steps: bool) -> dict[str, Any]:
        bolts = bolts_report.as_json(self.connection.joint.group, self.in_shear)
        return bolts | {"bracket": as_json(self.connection)}
