"""The report on a bracket plate."""

from collections.abc import Iterator
from typing import Any

from tablegen.connection.kinds.bolts.report import forces_within, group_json
from tablegen.connection.kinds.bracket_plate.connection import BracketPlateConnection
from tablegen.connection.kinds.bracket_plate.drawing import draw_plate
from tablegen.connection.report.checks import check_records
from tablegen.connection.report.report import Report
from tablegen.files.listing import Listing, num
from tablegen.files.picture import Picture
from tablegen.files.view import Box
from tablegen.files.wording import as_drawn, sentence
from tablegen.inputs.bracket_plates import described
from tablegen.model.numbers import plain
from tablegen.rating.bracket_plates.plate import HELD
from tablegen.rating.bracket_plates.rate import load_on_the_bolts


class BracketPlateReport(Report[BracketPlateConnection]):
    @property
    def limit_state(self) -> str:
        return str(
            next(
                check["name"] for check in check_records(self.connection.worked) if check["governs"]
            )
        )

    def verdict(self) -> str:
        connection = self.connection
        case = f"Case {connection.governing} governs. " if self.case_name else ""
        carried = f"{num(connection.load / connection.dcr, 1)} {self.units.force}"
        return (
            f"{self.state}: {case}Demand / capacity = {num(connection.dcr)}, by "
            f"{self.limit_state}. The bracket carries {carried}."
        )

    def understood(self) -> Iterator[str]:
        plate, unit = self.connection.plate, self.units.length
        section = "the nearest line of bolts" if plate.bolt else "the ends of the welds"
        yield sentence(
            f"The load is in the plate's plane, {plate.e:g} {unit} from {section}, which is "
            f"section A-A. So ex, from the centroid, is {plain(plate.ex, 4)} {unit}"
        )
        if plate.plates > 1:
            yield "Each plate takes half of the load, and the checks are of one."
        yield HELD

    def coefficient(self) -> str:
        return super().coefficient() if self.connection.plate.bolt else ""

    @property
    def governing_name(self) -> str:
        return self.connection.governing

    @property
    def case_name(self) -> str:
        return f"case {self.connection.governing}" if len(self.connection.loads.cases) > 1 else ""

    def inputs(self) -> Listing:
        connection, plate = self.connection, self.connection.plate
        sizes = {
            "Thickness": plate.thickness,
            "Depth, a": plate.a,
            "Reach, b": plate.b,
            "e": plate.e,
        }
        rows = [*described(plate), *([("Rows", str(plate.rows))] if plate.bolt else [])]
        rows += [(label, as_drawn(size, self.units.length)) for label, size in sizes.items()]
        rows.append(("Load", f"{plain(connection.load)} {self.units.force}, {connection.design}"))
        return Listing("Inputs", rows)

    def _cases(self) -> list[dict[str, Any]]:
        ratios, cases = self.connection.case_ratios, self.connection.loads.cases.items()
        return [
            {"name": name, "shear": 0 - load.py, "dcr": ratios.get(name, 0.0)}
            for name, load in cases
        ]

    def cases(self, most: int | None = None) -> Iterator[Listing]:
        if self.case_name:
            cases = sorted(self._cases(), key=lambda check: -check["dcr"])[:most]
            rows = [(case["name"], num(case["shear"]), num(case["dcr"])) for case in cases]
            header = "Case", f"Load, {self.units.force}", "Ratio"
            yield Listing("Demand / capacity in each case, worst first", rows, header)

    def proof(self) -> Iterator[Listing]:
        connection, plate = self.connection, self.connection.plate
        if plate.bolt:
            load = load_on_the_bolts(plate, connection.load / plate.plates)[:, 0]
            yield from forces_within(connection, plate.bolts, connection.governing, load)

    def drawing(self, bounds: Box | None = None) -> Picture:
        return draw_plate(self.connection.plate, self.connection.load)

    def results(self, steps: bool) -> dict[str, Any]:
        connection, plate = self.connection, self.connection.plate
        facts = {key: getattr(plate, key) for key in ("plates", "thickness", "e", "ex")}
        facts |= {"depth": plate.a, "reach": plate.b, "limit_state": self.limit_state}
        return {
            "group": plate.bolt and group_json(plate.group),
            connection.KEY: facts | {"capacity": connection.load / connection.dcr},
            "governing": connection.governing,
            "cases": self._cases(),
        }
