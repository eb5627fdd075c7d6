"""[bracket]: bolts under a load that is eccentric normal to the faying surface."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

from tablegen.aisc import mistakes
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.bracket import Bracket, cautions, check_geometry
from tablegen.aisc.bracket_checks import BracketSolution, Design, check_load, solve_design
from tablegen.connection.bolt_group import read_bolt_group
from tablegen.connection.kinds.kind import Connection, Part
from tablegen.connection.report import bolts as bolts_report
from tablegen.connection.report import bracket as report
from tablegen.connection.report.sections import num
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs.bolts import FlangeSection
from tablegen.model.errors import InputError
from tablegen.model.group import BoltGroup

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class BracketSection(FlangeSection):
    p: f.Force
    e: f.Length | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class BracketConnection(Connection):
    KEY, SECTION = "bracket", BracketSection

    group: BoltGroup
    bolt: Bolt
    bracket: Bracket
    p: float
    e: float

    @classmethod
    def read(cls, file: Any, document: Document, **common: Any) -> Self:
        given: BracketSection = file.bracket
        with document.at():
            if file.load or not file.bolts:
                raise InputError("a [bracket] goes with [bolts], and takes no [[load]].")
            if file.method:
                raise InputError(
                    "a bracket takes no method. Choose with case = 1 or 2 in [bracket]."
                )
        with document.at("bolts"):
            group, bolt, _, read = read_bolt_group(document, file.bolts, file.units, file.design)
        with document.at("bracket"):
            if bolt is None:
                raise InputError(
                    "a bracket's bolts need a grade and a diameter, for their tension strength."
                )
            if given.e is None and given.p:
                raise InputError("'e' is missing. Add it.")
            check_load(given.p, given.e or 0, given.bracket())
            check_geometry(group, bolt, bracket := given.bracket())
        found = [*read.cautions, *cautions([group], bolt, bracket)]
        found += mistakes.of_an_arm("e", f.bare(given.e), bolt.system)
        if given.e and not given.p:
            found.append("e is the arm of p, which is 0. The pull acts through the centroid.")
        common |= {"cautions": tuple(found), "notes": read.notes}
        return cls(group=group, bolt=bolt, bracket=bracket, p=given.p, e=given.e or 0, **common)

    def asked(self, method: str | None, steps: bool, interaction: bool) -> Self:
        if method or steps or interaction:
            raise InputError(
                "--method, --steps and --interaction are for in-plane loads, not for a bracket."
            )
        return self

    @cached_property
    def ready(self) -> Design:
        return Design(self.group, self.bolt, self.bracket, str(self.design))

    @cached_property
    def solution(self) -> BracketSolution:
        return solve_design(self.ready, self.p, self.e)

    @property
    def dcr(self) -> float:
        return self.solution.governing.dcr

    def verdict(self) -> str:
        case, prying = self.solution.governing, "Prying is NOT checked."
        if case.prying:
            prying = f"Prying takes p = {num(self.solution.tributary)} {self.units.length}"
        elif case.support_prying:
            prying = "Prying of the bracket's own flange is NOT checked."
        greatest = f"{'load' if self.p else 'pull'} is {num(case.capacity, 2)} {self.units.force}"
        if self.p and self.bracket.tension:
            greatest += f", with a pull of {num(self.bracket.tension / case.dcr, 2)}"
        return (
            f"{self.state}: Case {'I' * self.solution.governing_case} governs, by "
            f"{case.limit_state}. The greatest {greatest}; demand / capacity = {num(case.dcr)}. "
            f"{prying}"
        )

    def parts(self, steps: bool, whole: bool) -> Iterator[Part]:
        yield bolts_report.the_group(self, self.group, self.bolt, self.ready.shear, True, [])
        yield report.given(self)
        if whole:
            yield self.drawing
        yield from report.results(self)

    def drawing(self) -> "Figure":
        from tablegen.connection.report.drawings import bracket

        return bracket(self)

    def results(self, steps: bool) -> dict[str, Any]:
        return bolts_report.as_json(self.group, self.ready.shear) | {
            "bracket": report.as_json(self)
        }
