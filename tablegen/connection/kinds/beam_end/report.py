"""The report on a connection at a beam's end."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from tablegen.beam_ends.copes import StandardCope
from tablegen.beam_ends.joint import BRACED
from tablegen.beam_ends.wording import Wording
from tablegen.connection.kinds.beam_end.connection import BeamEndConnection
from tablegen.connection.kinds.bolts.report import forces_within, group_json
from tablegen.connection.report.checks import check_records
from tablegen.connection.report.report import Report
from tablegen.connection.understood import the_slots, the_upward_cases
from tablegen.files.listing import Listing, num
from tablegen.files.picture import Picture
from tablegen.files.view import Box
from tablegen.files.wording import with_warnings
from tablegen.model.load import Load
from tablegen.model.numbers import plain

OF_A_REQUIREMENT = "name", "source", "provided", "bound", "is_most", "is_met"


class BeamEndReport(Report[BeamEndConnection]):
    @cached_property
    def words(self) -> Wording[Any]:
        return self.connection.KIND.wording(self.connection.joint)

    @property
    def load(self) -> Load:
        return self.connection.loads.cases[self.connection.governing]

    def verdict(self) -> str:
        connection, joint = self.connection, self.connection.joint
        governs = next(check for check in check_records(connection.worked) if check["governs"])
        case = f"Case {connection.governing} governs. " if self.case_name else ""
        if joint.flaw and governs["name"] == joint.flaw.limit.name:
            return (
                f"NOT OK{with_warnings(connection.warnings)}: the {joint.NOUN} is "
                f"{joint.flaw.state}, under any load. Its {joint.PART} may be at most "
                f"{num(governs['strength'])} {self.units.length} thick. By strength alone, demand "
                f"/ capacity = {num(float(connection.strength_ratios.max()))}."
            )
        return (
            f"{self.state}: {case}Demand / capacity = {num(connection.dcr)}, by {governs['name']}. "
            f"{self.words.verdict()}"
        )

    def understood(self) -> Iterator[str]:
        joint, cases = self.connection.joint, self.connection.loads.acting
        yield from self.words.understood(pushes=self.load.px < 0)
        if (held := joint.detail.support) and (far_face := self.words.far_face()):
            yield f"The support {'is taken to have' if held.is_guessed else 'has'} {far_face}."
        if isinstance(joint.detail.cope, StandardCope):
            cope = f"The beam's cope is {self.words.cope()}."
            yield cope if joint.cope else "The beam needs no cope."
        if joint.bolt:
            yield from the_slots(joint.bolt, vertical_load=True)
        is_turned = joint.cope and joint.cope.bottom_depth
        rated = "with the beam turned over" if is_turned else "as if downward"
        yield from (f"{text} It is rated {rated}." for text in the_upward_cases(cases))
        yield BRACED

    @property
    def case_name(self) -> str:
        return f"case {self.connection.governing}" if len(self.connection.loads.cases) > 1 else ""

    def inputs(self) -> Listing:
        words, load, beam, unit = (
            self.words,
            self.load,
            self.connection.joint.beam,
            self.units.force,
        )
        rows = [("Beam", f"{beam.name}, {words.steel(beam.steel)}; web {words.size(beam.tw)}")]
        rows += words.inputs()
        rows += [("Support", words.support())] if words.support() else []
        rows.append(("Shear", f"{plain(abs(load.py))} {unit}, {self.connection.design}"))
        if load.px:
            way = "pulling" if load.px > 0 else "pushing"
            rows.append(("Axial force", f"{plain(abs(load.px))} {unit}, {way}"))
        return Listing("Inputs", rows)

    def requirements(self) -> Iterator[Listing]:
        rows = []
        for requirement in self.connection.joint.requirements():
            unit = f" {self.units.length}" if requirement.is_a_length else ""
            name = (
                f"conventional: {requirement.name}" if requirement.otherwise else requirement.name
            )
            bound = (
                f"{'at most' if requirement.is_most else 'at least'} "
                f"{plain(requirement.bound, 4)}{unit}"
            )
            result = (
                "Met" if requirement.is_met else "Extended" if requirement.otherwise else "NOT MET"
            )
            provided = f"{plain(requirement.provided, 4)}{unit}"
            rows.append((name[0].upper() + name[1:], requirement.source, bound, provided, result))
        header = "Dimension", "Source", "Limit", "Provided", ""
        yield Listing("Limits on the detail, which do not enter the ratio", rows, header)

    def cases(self, most: int | None = None) -> Iterator[Listing]:
        if self.case_name:
            cases = sorted(self._cases(), key=lambda check: -check["dcr"])[:most]
            unit = self.units.force
            rows = [
                (case["name"], *(num(case[key]) for key in ("shear", "axial", "dcr")))
                for case in cases
            ]
            header = "Case", f"Shear, {unit}", f"Axial, {unit}", "Ratio"
            yield Listing("Demand / capacity in each case, worst first", rows, header)

    def _cases(self) -> list[dict[str, Any]]:
        cases = self.connection.loads.cases.items()
        ratios = self.connection.ratios
        return [
            {"name": name, "shear": 0 - load.py, "axial": load.px, "dcr": ratios[name]}
            for name, load in cases
        ]

    def proof(self) -> Iterator[Listing]:
        """Gives the bolts' forces under each load that they were solved for."""
        connection = self.connection
        for name, bolts, load in connection.joint.solved_groups(self.load.px, self.load.py):
            yield from forces_within(connection, bolts, name, load)

    @property
    def governing_name(self) -> str:
        return self.connection.governing

    def drawing(self, bounds: Box | None = None) -> Picture:
        return self.connection.KIND.draw(self.connection.joint, self.load)

    def results(self, steps: bool) -> dict[str, Any]:
        connection, joint = self.connection, self.connection.joint
        facts: dict[str, Any] = {
            "strength_ratio": float(connection.strength_ratios.max()),
            "beam": joint.beam.name,
        }
        facts["cope"] = joint.cope and joint.cope.keys()
        return {
            "group": joint.group and group_json(joint.group),
            "requirements": [
                {key: getattr(requirement, key) for key in OF_A_REQUIREMENT}
                for requirement in joint.requirements()
            ],
            connection.KEY: self.words.facts() | facts,
            "governing": connection.governing,
            "cases": self._cases(),
        }
