"""The BoltGroup worksheet's calculation for each load case, or a bracket's."""

import math
from dataclasses import dataclass, replace

import numpy as np

from tablegen.aisc import manual
from tablegen.aisc.bracket_checks import BracketSolution, Design, solve_design
from tablegen.aisc.strength import BoltStrength
from tablegen.connection.file import DEFAULT_CASE, Connection
from tablegen.model.errors import located
from tablegen.model.group import BoltGroup
from tablegen.model.load import Load
from tablegen.model.solution import METHODS, Solution
from tablegen.solvers.abolitz import Interaction, PureRotation, interaction, pure_rotation
from tablegen.solvers.bolts.brandt import Brandt, brandt
from tablegen.solvers.cells import coefficient
from tablegen.solvers.single import centroidal_moment, solve

AT_CAPACITY = 1 + 1e-9  # a demand over capacity up to this is 1, to the solvers' accuracy


@dataclass(frozen=True)
class TableReading:
    """What the Manual's table gives, with our values rounded as it prints them.

    `pages` maps each neighboring angle to C interpolated in ex; it is empty outside the table.
    """

    number: str
    pages: dict[float, float]

    @property
    def c(self) -> float | None:
        return min(self.pages.values(), default=None)


@dataclass(frozen=True)
class Case:
    """`moment` is about the centroid. `ex` and `angle` are the equivalent table cell's, if any."""

    name: str
    load: Load
    moment: float
    ex: float | None
    angle: float | None
    solutions: dict[str, Solution]
    reading: TableReading | None
    brandt: Brandt | None

    def dcr(self, method: str) -> float:
        """An empty case has no solutions."""
        return self.solutions[method].dcr if self.solutions else 0.0

    @property
    def eccentricity(self) -> float | None:
        """The perpendicular arm."""
        return abs(self.moment) / self.load.force if self.load.force else None

    @property
    def ic_over_elastic(self) -> float | None:
        ic = self.solutions.get("ic")
        return ic.factor / self.solutions["elastic"].factor if ic else None


@dataclass(frozen=True)
class Analysis:
    connection: Connection
    cases: tuple[Case, ...] = ()
    plastic: PureRotation | None = None
    bracket: BracketSolution | None = None

    @property
    def strength(self) -> BoltStrength | None:
        """One bolt's, in the case that governs."""
        strengths = self.connection.strengths
        return strengths.get(self.governing.name) if self.cases else strengths[DEFAULT_CASE]

    @property
    def governing(self) -> Case:
        return max(self.cases, key=lambda case: case.dcr(self.connection.method))

    @property
    def dcr(self) -> float | None:
        """None where the strength or the load's size is not given."""
        if self.bracket:
            return self.bracket.governing.dcr
        known = self.connection.rated and self.connection.loaded
        return self.governing.solutions[self.connection.method].dcr if known else None

    @property
    def overloaded(self) -> bool:
        return (self.dcr or 0) > AT_CAPACITY


def analyze(connection: Connection) -> Analysis:
    group = connection.group
    if (given := connection.bracket) and connection.bolt and isinstance(group, BoltGroup):
        ready = Design(group, connection.bolt, given.bracket, str(connection.design))
        return Analysis(connection, bracket=solve_design(ready, given.p, given.e))
    cases = tuple(_case(connection, name, load) for name, load in connection.cases.items())
    analysis = Analysis(connection, cases)
    return replace(analysis, plastic=pure_rotation(connection.group_in(analysis.governing.name)))


def _case(connection: Connection, name: str, load: Load) -> Case:
    if not (load.force or load.m):
        return Case(name, load, 0.0, None, None, {}, None, None)
    group = connection.group_in(name)
    moment = centroidal_moment(group, load)
    ex, angle = table_cell(load, moment)
    with located(f"{connection.name}, case '{name}'"):
        methods = METHODS if isinstance(group, BoltGroup) else ("elastic", "plastic")
        solutions: dict[str, Solution] = {method: solve(group, load, method) for method in methods}
        if not isinstance(group, BoltGroup):
            return Case(name, load, moment, ex, angle, solutions, None, None)
        reading = read_table(group, ex, angle, connection.units.inch) if load.force else None
        return Case(name, load, moment, ex, angle, solutions, reading, brandt(group, load))


def table_cell(load: Load, moment: float) -> tuple[float | None, float | None]:
    """(ex, angle) of the same line of action. A horizontal line off the centroid has no ex."""
    if not load.force:
        return None, None
    if not load.py:
        return None if moment else 0.0, 90.0
    return moment / load.py + 0.0, math.degrees(math.atan(load.px / load.py)) + 0.0


def read_table(
    group: BoltGroup, ex: float | None, angle: float | None, inch: float
) -> TableReading | None:
    if (number := manual.find_table(group, inch)) is None:
        return None
    listed = np.array(manual.eccentricities(manual.TABLES[number][0]))
    if ex is None or angle is None:
        return TableReading(number, {})
    ex, angle = round(abs(ex) / inch, 9), round(abs(angle), 9)  # the grids are doubly symmetric
    if not listed[0] <= ex <= listed[-1] or angle > manual.ANGLES[-1]:
        return TableReading(number, {})
    pages = {}
    for page in (
        max(a for a in manual.ANGLES if a <= angle),
        min(a for a in manual.ANGLES if a >= angle),
    ):
        printed = [manual.as_printed(c) for c in coefficient(group, listed * inch, page)]
        pages[float(page)] = float(np.interp(ex, listed, printed))
    return TableReading(number, pages)


def interaction_curves(analysis: Analysis) -> list[Interaction]:
    """By each method, for the direction of the governing load (straight down if it is a moment)."""
    case = analysis.governing
    group = analysis.connection.group_in(case.name)
    curves = []
    for method in case.solutions:
        # A curve's moment is clockwise, so a load that turns the other way is reversed.
        sign = 1 if case.load.moment_about(pure_rotation(group, method).center) > 0 else -1
        angle = (
            math.degrees(math.atan2(sign * case.load.px, sign * case.load.py))
            if case.load.force
            else 0
        )
        curves.append(interaction(group, angle + 0.0, method))
    return curves
