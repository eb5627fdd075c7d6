"""[bolts] under loads in their plane: the BoltGroup worksheet's calculation for each case."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from tablegen import solvers
from tablegen.aisc import detailing, manual, mistakes, tearout
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.notes import CONCENTRIC, not_checked
from tablegen.aisc.strength import BoltStrength, is_long
from tablegen.connection import manual_reading
from tablegen.connection.bolt_group import BoltsSection, read_bolt_group
from tablegen.connection.bolt_strength import rate
from tablegen.connection.kinds.in_plane import Case, InPlane
from tablegen.connection.report import bolts as report
from tablegen.connection.report.brandt import brandt_json, brandt_sections
from tablegen.connection.report.sections import Section, num
from tablegen.files.toml import Document
from tablegen.inputs.load_sheet import to_the_first_line
from tablegen.model.group import BoltGroup
from tablegen.model.solution import AT_CAPACITY, Solution

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MOST_BOLTS_ON_SCREEN = 48


@dataclass(frozen=True, eq=False, kw_only=True)
class BoltedConnection(InPlane):
    KEY, SECTION, ELEMENT = "bolts", BoltsSection, "bolt"

    group: BoltGroup
    bolt: Bolt | None
    turned: dict[str, Bolt] = field(default_factory=dict)  # the bolt as each case finds its slots

    @classmethod
    def read(cls, file: Any, document: Document, **common: Any) -> Self:
        with document.at("bolts"):
            group, bolt, rated, read = read_bolt_group(
                document, file.bolts, file.units, file.design
            )
        found, units = list(read.cautions), common["units"]
        if bolt:
            found += detailing.cautions(bolt, [group])
        else:
            found += mistakes.of_the_spacing([group], units, None)
            found += mistakes.of_a_strength(group.strengths.max(), units)
        common |= {
            "group": group,
            "bolt": bolt,
            "rated": rated,
            "method": "ic",
            "notes": read.notes,
            "first_line": to_the_first_line(group),
        }
        connection = cls.loaded(
            file, document, len(group), group.mean_strength, cautions=found, **common
        )
        with document.at("bolts"):
            return connection._rated(bolt, file.bolts) if bolt else connection

    def _rated(self, bolt: Bolt, section: BoltsSection) -> Self:
        """With what depends on each load's direction."""
        each, found, loads, group = {}, list(self.cautions), self.loads.acting, self.group
        every = list(loads.values())
        for name, load in loads.items():
            angle = load.angle if load.force else None
            turned = detailing.slots_under(bolt, load, every)
            each[name] = turned
            if bolt.tearout == "average":
                tearout.average(group, turned, str(self.design), angle)
            if turned is not bolt:
                found.append(
                    "the slots cannot be normal to every load (J3.3), so where they may not be, "
                    f"they are rated as {turned.hole}."
                )
            if bolt.grade and section.end_loaded is None and is_long(group, bolt, angle):
                found.append(
                    "the joint is long enough for Table J3.2 to reduce the bolts' shear strength "
                    "if it is end-loaded, and that is not applied. Add end_loaded = true or false."
                )
        return replace(self, turned=each, cautions=tuple(dict.fromkeys(found)))

    @cached_property
    def rating(self) -> Callable[[str, str], tearout.Rated]:
        """Of a case by a method."""

        def rated(case: str, method: str) -> tearout.Rated:
            return rate(
                self.group, self.turned[case], str(self.design), self.loads.cases[case], method
            )

        return cache(rated)

    @cached_property
    def strengths(self) -> dict[str, BoltStrength]:
        """One bolt's in each case, by the method that governs."""
        return {case: self.rating(case, self.method).one for case in self.turned}

    def group_in(self, case: str, method: str | None = None) -> BoltGroup:
        if self.bolt is None:
            return self.group
        return BoltGroup(self.group.xy, self.rating(case, method or self.method).one.value)

    def solve(self, case: str, method: str) -> Solution:
        return solvers.solve(self.group_in(case, method), self.loads.cases[case], method)

    def pushes(self, case: Case) -> tearout.Rated | None:
        """Bolt by bolt, where tearout depends on the direction."""
        if self.bolt and self.bolt.tearout != "least":
            return self.rating(case.name, self.method)
        return None

    def advice(self) -> Iterator[str]:
        yield from super().advice()
        case = self.governing
        if self.overloaded and not case.moment and case.dcr("elastic") <= AT_CAPACITY:
            yield (
                "The load is concentric, and the bolts at their full strength would carry it: the "
                "IC method gives each only 0.9815 of that. For the full strength, use method = "
                '"elastic".'
            )

    def inputs_section(self) -> Section:
        strength = self.strengths.get(self.governing.name)
        notes = [not_checked(strength.unchecked)] if strength else []
        return report.the_group(self, self.group, self.bolt, strength, self.rated, notes)

    def coefficient(self, case: Case, method: str) -> float:
        return case.solutions[method].c

    def method_rows(self, case: Case) -> list[tuple[str, ...]]:
        symbol = "C" if case.load.force else f"C', {self.units.length}"
        return [(symbol, *(num(one.c, 4) for one in case.solutions.values()))]

    def _worst_elastic(self, case: Case) -> tuple[int, float]:
        """The number of the bolt nearest to its own strength, and its force at this load."""
        elastic = case.solutions["elastic"]
        assert elastic.forces is not None
        forces = np.hypot(*elastic.forces.T)
        worst = int((forces / self.group.strengths).argmax())
        return worst + 1, float(forces[worst] * elastic.dcr)

    def _reading(self, case: Case) -> manual_reading.TableReading | None:
        if not case.load.force:
            return None
        return manual_reading.read_table(self.group, *case.cell, self.units.inch)

    def method_notes(self, case: Case) -> Iterator[str]:
        unit, each = self.units.force, self.group.strengths
        if self.loads.sized:
            worst, force = self._worst_elastic(case)
            which = (
                f", on bolt {worst}, whose strength is {num(each[worst - 1])}"
                if np.ptp(each)
                else ""
            )
            yield f"Elastic force on the worst bolt at this load: {num(force)} {unit}{which}."
        if len({one.value for one in self.strengths.values()}) > 1:
            one = self.strengths[case.name]
            yield f"One bolt in this case: {num(one.value)} {unit}, by {one.limit_state}."
        if np.ptp(each):
            yield "The bolts differ, so C is in terms of their mean strength."
        if not case.moment:
            yield CONCENTRIC
        if reading := self._reading(case):
            yield manual_reading.in_words(reading, case.solutions["ic"].c)

    def case_sections(self, case: Case, steps: bool, whole: bool) -> Iterator[Section]:
        group = self.group_in(case.name)
        if whole or (case is self.governing and len(group) <= MOST_BOLTS_ON_SCREEN):
            yield report.bolt_table(self, group, case)
            if self.bolt and (rated := self.pushes(case)):
                yield report.bolt_by_bolt(self, self.bolt, case, rated)
            yield report.equilibrium(group, case, self.method)
        yield from brandt_sections(case.name, solvers.brandt(group, case.load), steps)

    def draw(self, ax: "Axes", case: Case, radius: float) -> str:
        from tablegen.connection.report.drawings import draw_bolts, draw_plies

        draw_bolts(ax, self.group, case.solutions[self.method], radius)
        if self.bolt:
            draw_plies(ax, self.group, self.bolt, self.pushes(case))
        return f"{'C' if case.load.force else 'C′'} = {num(case.solutions[self.method].c)}"

    def results(self, steps: bool) -> dict[str, Any]:
        return super().results(steps) | report.as_json(
            self.group, self.strengths.get(self.governing.name)
        )

    def case_json(self, case: Case, steps: bool) -> dict[str, Any]:
        if not case.solutions:
            return {}
        found: dict[str, Any] = {}
        if self.loads.sized:
            found["worst_elastic_bolt"], found["worst_elastic_force"] = self._worst_elastic(case)
        if self.bolt and (rated := self.pushes(case)):
            found["bolts"] = report.pushes_json(self.bolt, case.solutions[self.method], rated)
        if reading := self._reading(case):
            found["table"] = {"number": reading.number, "edition": manual.EDITION, "c": reading.c}
        by_hand = solvers.brandt(self.group_in(case.name), case.load)
        return found | {"brandt": brandt_json(by_hand, steps)}
