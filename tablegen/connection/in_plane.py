"""What bolts, welds and fastened areas share: load cases in their plane, by several methods."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Self

import numpy as np

from tablegen import solvers
from tablegen.aisc.clause import Working
from tablegen.connection.connection import Connection
from tablegen.connection.grips import Grip, grips_on
from tablegen.files.toml import Document
from tablegen.inputs.loads.cases import Loads
from tablegen.inputs.loads.reader import read_loads
from tablegen.inputs.loads.typed import Target
from tablegen.model.errors import choose, located
from tablegen.model.lazy import OnDemand
from tablegen.model.load import Load, table_cell
from tablegen.model.numbers import Array
from tablegen.model.solution import METHODS, Solution
from tablegen.model.weld import Weld
from tablegen.rating.guesses import Guess
from tablegen.rating.rating import Rating, about_the_centroid, rate_given

if TYPE_CHECKING:
    from tablegen.solvers.abolitz import PureRotation


@dataclass(frozen=True, eq=False)
class Case:
    """A load case by each method. An empty one has no solutions and no ratios."""

    name: str
    load: Load
    moment: float  # about the centroid
    solutions: Mapping[str, Solution]
    ratios: Mapping[str, float]

    def dcr(self, method: str) -> float:
        return self.ratios.get(method, 0.0)

    @property
    def cell(self) -> tuple[float | None, float | None]:
        return table_cell(self.load, self.moment)

    @property
    def eccentricity(self) -> float | None:
        """The perpendicular arm."""
        load = self.load
        return abs(self.moment) / load.force if load.force and load.is_in_plane else None

    @property
    def ic_over_elastic(self) -> float | None:
        ic = self.solutions.get("ic")
        return ic.factor / self.solutions["elastic"].factor if ic else None


@dataclass(frozen=True, eq=False, kw_only=True)
class InPlane(Connection):
    """A group under load cases in its plane. It is `rated` if its strength is known."""

    ELEMENT: ClassVar[str]  # what a strength is per: "bolt"
    METHODS: ClassVar[tuple[str, ...]] = METHODS

    group: Any
    loads: Loads
    method: str
    rated: bool

    @classmethod
    def loaded(cls, file: Any, document: Document, size: float, **fields: Any) -> Self:
        """Reads the file's loads, for a group of this many bolts, or this length or area."""
        group = fields["group"]
        first_line = fields.pop("first_line", None)
        radius = math.sqrt(group.polar_moment / size)
        target = Target(
            fields["units"],
            file.design,
            group.centroid,
            radius,
            first_line,
            is_a_weld=isinstance(group, Weld),
        )
        loads = read_loads(document, file.load, target)
        fields["cautions"] = (*fields["cautions"], *loads.cautions)
        fields["notes"] = (*fields.get("notes", ()), *loads.notes)
        with document.at("method"):
            return cls(loads=loads, **fields).by(file.method or fields["method"])

    def by(self, method: str) -> Self:
        """Gives a copy in which this method governs, with each ± load in its worse sense."""
        chosen = replace(self, method=choose(method, self.METHODS, "method for this connection"))

        def ratios(loads: Loads) -> dict[str, float]:
            return replace(chosen, loads=loads).case_ratios

        return replace(chosen, loads=self.loads.in_the_worse_senses(ratios))

    def asked(self, method: str | None, interaction: bool) -> Self:
        with located("--method"):
            return self.by(method) if method else self

    @cached_property
    def places(self) -> dict[str, int]:
        """The index of each load case among the rating's loads. Empty cases have none."""
        return {name: place for place, name in enumerate(self.loads.acting)}

    @cached_property
    def centroidal(self) -> Array:
        """The load cases as rows of px, py and m about the centroid. Empty cases are left out."""
        return about_the_centroid(self.group, self.loads.acting.values())

    def rating(self, method: str) -> Rating | None:
        """Rates every case. There is no rating where the strength is given as a bare number."""
        return None

    def methods_in(self, case: str) -> tuple[str, ...]:
        """Lists the methods by which a case can be solved."""
        return self.METHODS

    def method_in(self, case: str) -> str:
        """Names the method that governs in a case."""
        return self.method

    @property
    def governing_method(self) -> str:
        return self.method_in(self.governing_name)

    @property
    def governing_name(self) -> str:
        return self._worst[0]

    def group_in(self, case: str, method: str) -> Any:
        """Gives the group with the strength that it has in this case."""
        return self.group

    def solve(self, case: str, method: str) -> Solution:
        return solvers.solve(self.group_in(case, method), self.loads.cases[case], method)

    def coefficient(self, case: Case, method: str) -> float | None:
        """Gives the C of the Manual's tables, where the group has one."""
        return None

    @property
    def governing_load(self) -> Array:
        """The load that governs, as a rating takes it."""
        return self.centroidal[:, [self.places[self._worst[0]]]]

    def work(self, paper: Working) -> Rating:
        solution = self.governing.solutions[self.method]
        strength = solution.capacity / solution.c
        factors = np.array([solution.factor])
        return rate_given(self.governing_load, strength, factors, self.ELEMENT, self.method, paper)

    def ratio(self, case: str, method: str) -> float:
        """Gives demand over capacity in a case that is not empty."""
        rating = self.rating(method)
        return float(rating.ratio[self.places[case]]) if rating else self.solve(case, method).dcr

    @cached_property
    def governing_ratios(self) -> Array:
        """The ratio in each case that is not empty, by the method that governs in it."""
        return np.array([self.ratio(case, self.method_in(case)) for case in self.places])

    def case(self, name: str) -> Case:
        """Gives one case, which is solved by each method when that is asked for."""
        load = self.loads.cases[name]
        methods = self.methods_in(name) if name in self.places else ()

        def solution(method: str) -> Solution:
            with located(f"{self.name}, case '{name}'"):
                return self.solve(name, method)

        def ratio(method: str) -> float:
            if method == self.method_in(name):
                return float(self.governing_ratios[self.places[name]])
            with located(f"{self.name}, case '{name}'"):
                return self.ratio(name, method)

        moment = solvers.centroidal_moment(self.group, load)
        return Case(name, load, moment, OnDemand(methods, solution), OnDemand(methods, ratio))

    @cached_property
    def cases(self) -> list[Case]:
        worst = self.governing
        return [worst if name == worst.name else self.case(name) for name in self.loads.cases]

    @cached_property
    def _worst(self) -> tuple[str, float]:
        """The name of the case that governs, and its ratio."""
        with located(self.name):
            ratios = self.case_ratios
        name = self.chosen_case or max(ratios, key=ratios.__getitem__)
        return name, ratios[name]

    @property
    def case_ratios(self) -> dict[str, float]:
        return dict(zip(self.places, self.governing_ratios.tolist(), strict=True))

    def grips(self) -> list[Grip]:
        return grips_on(self.loads, self.governing_name)

    @cached_property
    def governing(self) -> Case:
        return self.case(self._worst[0])

    @cached_property
    def plastic(self) -> "PureRotation":
        return solvers.pure_rotation(self.group_in(self.governing.name, self.method))

    @property
    def dcr(self) -> float | None:
        if not (self.rated and self.loads.sized):
            return None
        return self._worst[1] if self.places else 0.0

    def guesses(self) -> Iterator[Guess[Self]]:
        return (guess.about("loads") for guess in self.loads.guesses)
