"""The report on a whole connection."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from tablegen.connection.kinds.beam_end.connection import WholeConnection
from tablegen.connection.kinds.bolts.report import forces_within, group_json
from tablegen.connection.report.checks import check_records
from tablegen.connection.report.report import Report
from tablegen.connection.understood import the_upward_cases
from tablegen.files.listing import Listing, num
from tablegen.files.picture import Picture
from tablegen.files.view import Box
from tablegen.model.load import Load
from tablegen.model.numbers import plain

OF_A_REQUIREMENT = "name", "source", "provided", "bound", "is_most", "is_met"


class WholeReport(Report[WholeConnection]):
    @property
    def load(self) -> Load:
        return self.connection.loads.cases[self.connection.governing]

    @cached_property
    def _by_strength(self) -> tuple[float, str, float]:
        """The ratio by strength alone, its limit state, and the shear at which that is reached."""
        connection, flaw = self.connection, self.connection.joint.flaw
        checks = check_records(connection.worked)
        strengths = (check for check in checks if not flaw or check["name"] != flaw.limit.name)
        governs = max(strengths, key=lambda check: check["ratio"])
        return governs["ratio"], governs["name"], abs(self.load.py) / governs["ratio"]

    def verdict(self) -> str:
        connection, (ratio, limit_state, capacity) = self.connection, self._by_strength
        case = f"Case {connection.governing} governs. " if self.case_name else ""
        demand = "By strength alone, demand" if connection.joint.flaw else "Demand"
        return (
            f"{self.state}: {case}{demand} / capacity = {num(ratio)}, by {limit_state}. "
            f"{connection.words.verdict(capacity)}"
        )

    def understood(self) -> Iterator[str]:
        words = self.connection.words
        yield from words.understood(self.load, list(the_upward_cases(self.connection.loads.acting)))
        yield words.ASSUMED

    def coefficient(self) -> str:
        return super().coefficient() if self.connection.joint.bolt else ""

    @property
    def case_name(self) -> str:
        return f"case {self.connection.governing}" if len(self.connection.loads.cases) > 1 else ""

    def inputs(self) -> Listing:
        return Listing("Inputs", list(self.connection.words.inputs(self.load)))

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
        if rows:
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
        return {
            "group": joint.group and group_json(joint.group),
            "requirements": [
                {key: getattr(requirement, key) for key in OF_A_REQUIREMENT}
                for requirement in joint.requirements()
            ],
            connection.KEY: connection.words.facts(*self._by_strength),
            "governing": connection.governing,
            "cases": self._cases(),
        }
