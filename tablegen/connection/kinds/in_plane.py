"""What bolts, welds and fastened areas share: load cases in their plane, by several methods."""

import math
from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, ClassVar, Self

from tablegen import solvers
from tablegen.aisc.notes import PLASTIC_LIMIT
from tablegen.connection.kinds.kind import Connection, Part
from tablegen.connection.manual_reading import table_cell
from tablegen.connection.report import in_plane as report
from tablegen.connection.report.sections import Section, num
from tablegen.files.toml import Document
from tablegen.files.wording import with_warnings
from tablegen.inputs.loads import Loads, Target, read_loads
from tablegen.model.errors import InputError, choose, located
from tablegen.model.load import Load
from tablegen.model.solution import METHODS, Solution

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from tablegen.solvers.abolitz import Interaction, PureRotation

MOST_CASES_IN_FULL = 5


@dataclass(frozen=True, eq=False)
class Case:
    """`moment` is about the centroid. An empty case has no solutions."""

    name: str
    load: Load
    moment: float
    solutions: dict[str, Solution]

    def dcr(self, method: str) -> float:
        return self.solutions[method].dcr if self.solutions else 0.0

    @property
    def cell(self) -> tuple[float | None, float | None]:
        return table_cell(self.load, self.moment)

    @property
    def eccentricity(self) -> float | None:
        """The perpendicular arm."""
        return abs(self.moment) / self.load.force if self.load.force else None

    @property
    def ic_over_elastic(self) -> float | None:
        ic = self.solutions.get("ic")
        return ic.factor / self.solutions["elastic"].factor if ic else None


@dataclass(frozen=True, eq=False, kw_only=True)
class InPlane(Connection):
    """`rated` is false where no strength was given."""

    ELEMENT: ClassVar[str]  # what a strength is per: "bolt"
    METHODS: ClassVar[tuple[str, ...]] = METHODS

    group: Any
    loads: Loads
    method: str
    rated: bool

    @classmethod
    def loaded(
        cls, file: Any, document: Document, size: float, strength: float, **own: Any
    ) -> Self:
        """For `read`. The group in `own` has `size` elements of this `strength`."""
        if file.load is None:
            raise InputError(f"{document.name}: give one or more [[load]] sections.")
        group, whole = own["group"], size * strength if own["rated"] else None
        target = Target(
            own["units"],
            file.design,
            group.centroid,
            math.sqrt(group.polar_moment / size),
            whole,
            own.pop("first_line", None),
        )
        loads = read_loads(document, file.load, target)
        own["cautions"] = (*own["cautions"], *loads.cautions)
        own["notes"] = (*own.get("notes", ()), *loads.notes)
        with document.at("method"):
            return cls(loads=loads, **own).by(file.method or own["method"])

    def by(self, method: str) -> Self:
        return replace(self, method=choose(method, self.METHODS, "method for this connection"))

    def asked(self, method: str | None, steps: bool, interaction: bool) -> Self:
        with located("--method"):
            return self.by(method) if method else self

    def group_in(self, case: str) -> Any:
        """The group, with the strength that it has in this case."""
        return self.group

    def solve(self, case: str, method: str) -> Solution:
        return solvers.solve(self.group_in(case), self.loads.cases[case], method)

    @cached_property
    def cases(self) -> list[Case]:
        cases = []
        for name, load in self.loads.cases.items():
            with located(f"{self.name}, case '{name}'"):
                methods = self.METHODS if load.force or load.m else ()
                solutions = {method: self.solve(name, method) for method in methods}
            cases.append(Case(name, load, solvers.centroidal_moment(self.group, load), solutions))
        return cases

    @cached_property
    def governing(self) -> Case:
        return max(self.cases, key=lambda case: case.dcr(self.method))

    @cached_property
    def plastic(self) -> "PureRotation":
        return solvers.pure_rotation(self.group_in(self.governing.name))

    @property
    def dcr(self) -> float | None:
        return self.governing.dcr(self.method) if self.rated and self.loads.sized else None

    def verdict(self) -> str:
        solution, method = self.governing.solutions[self.method], report.in_a_sentence(self.method)
        governs = f"Case {self.governing.name} governs. " if len(self.cases) > 1 else ""
        warned = with_warnings(self.cautions)
        if self.dcr is not None:
            ratio = f"Demand / capacity = {num(self.dcr)}"
            text = f"{self.state}: {governs}{ratio} by the {method} method."
        elif self.loads.sized:
            needed = f"{num(solution.dcr)} {self.units.force} per {self.ELEMENT}"
            text = f"{governs}No strength is given{warned}. The {method} method needs {needed}."
        else:
            c = self.coefficient(self.governing, self.method)
            symbol = "C" if c else "Capacity / strength"
            text = f"{symbol} = {num(c or solution.c, 4)} by the {method} method{warned}."
        return " ".join([text, *self.advice()])

    def advice(self) -> Iterator[str]:
        """What the verdict adds."""
        if self.method == "plastic":
            yield PLASTIC_LIMIT

    def parts(self, steps: bool, whole: bool) -> Iterator[Part]:
        yield self.inputs_section()
        many_cases = len(self.cases) > MOST_CASES_IN_FULL
        if many_cases:
            yield report.summary(self)
        elif whole:
            yield report.loads(self)
            yield from report.overview(self)
        for case in [self.governing] if many_cases else self.cases:
            if not case.solutions:
                yield Section(f"Case {case.name}: no load", [("Demand / capacity", num(0))])
                continue
            if whole:
                yield partial(self.drawing, case)
            yield report.resultant(self, case)
            yield report.methods(self, case)
            yield from self.case_sections(case, steps, whole)
        yield report.abolitz(self)
        if not (whole or many_cases):
            yield from report.overview(self)

    def drawing(self, case: Case | None = None) -> "Figure":
        from tablegen.connection.report.drawings import in_plane

        return in_plane(self, case or self.governing)

    def results(self, steps: bool) -> dict[str, Any]:
        return report.as_json(self, steps)

    def interaction_curves(self) -> "list[Interaction]":
        """By each method, for the governing load's direction (straight down if it is a moment)."""
        load, group, curves = self.governing.load, self.group_in(self.governing.name), []
        for method in self.METHODS:
            # A curve's moment is clockwise, so a load that turns the other way is reversed.
            sign = 1 if load.moment_about(solvers.pure_rotation(group, method).center) > 0 else -1
            angle = math.degrees(math.atan2(sign * load.px, sign * load.py)) if load.force else 0
            curves.append(solvers.interaction(group, angle + 0.0, method))
        return curves

    @abstractmethod
    def inputs_section(self) -> Section: ...

    @abstractmethod
    def draw(self, ax: "Axes", case: Case, radius: float) -> str:
        """Draws the group. Gives the result for the title."""

    def coefficient(self, case: Case, method: str) -> float | None:
        """The C of the Manual's tables, where it has one."""
        return None

    def method_rows(self, case: Case) -> list[tuple[str, ...]]:
        """What opens the table of the methods."""
        return []

    def method_notes(self, case: Case) -> Iterator[str]:
        yield from ()

    def case_sections(self, case: Case, steps: bool, whole: bool) -> Iterator[Section]:
        yield from ()

    def case_json(self, case: Case, steps: bool) -> dict[str, Any]:
        return {}
