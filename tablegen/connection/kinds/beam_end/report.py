"""The report on a whole shear tab."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from tablegen.aisc.beams import Steel
from tablegen.beam_ends.tabs import bolts
from tablegen.beam_ends.tabs.drawing import draw_tab
from tablegen.beam_ends.tabs.plate import DUCTILITY, is_ductile
from tablegen.beam_ends.tabs.rate import BRACED, in_words
from tablegen.connection.kinds.beam_end.connection import TabConnection
from tablegen.connection.kinds.bolts.connection import BoltedConnection
from tablegen.connection.kinds.bolts.report import forces_on_the_bolts
from tablegen.connection.report.checks import check_records
from tablegen.connection.report.report import Report
from tablegen.connection.understood import the_slots, the_upward_cases
from tablegen.files.listing import Listing, num
from tablegen.files.picture import Picture
from tablegen.files.view import Box
from tablegen.files.wording import as_drawn, with_warnings
from tablegen.inputs.bolt_words import bolt_rows, pattern_in_words
from tablegen.model.numbers import plain
from tablegen.model.units import Units


def steel_in_words(steel: Steel, units: Units) -> str:
    return f"{steel.name or 'steel'} (Fy {steel.fy:g}, Fu {steel.fu:g} {units.stress})"


class TabReport(Report[TabConnection]):
    def _size(self, length: float) -> str:
        return as_drawn(length, self.units.length)

    def verdict(self) -> str:
        connection, joint = self.connection, self.connection.joint
        governs = next(one for one in check_records(connection.worked) if one["governs"])
        case = f"Case {connection.governing} governs. " if self.case_name else ""
        if governs["name"] == DUCTILITY.name:
            return (
                f"NOT OK{with_warnings(connection.warnings)}: the tab is not ductile, under any "
                f"load. Its plate may be at most {num(governs['strength'])} {self.units.length} "
                "thick. By strength alone, demand / capacity = "
                f"{num(float(connection.strength_ratios.max()))}."
            )
        return (
            f"{self.state}: {case}Demand / capacity = {num(connection.dcr)}, by {governs['name']}. "
            f"The tab is {joint.configuration}, with {self._size(joint.weld)} welds."
        )

    def understood(self) -> Iterator[str]:
        joint, cases = self.connection.joint, self.connection.loads.acting
        tab, unit = joint.tab, self.units.length
        yield in_words(joint)
        yield (
            f"The first line of bolts is {tab.a:g} {unit} from the weld, and {tab.end_distance:g} "
            f"{unit} from the beam's end; strengths take {joint.web_end:g}, for underrun."
        )
        if joint.why_extended and is_ductile(joint):
            yield "The plate is thin enough to be ductile."
        if tab.support:
            faces = tab.support.faces_in_words
            has = "is taken to have" if tab.support.both_faces is None else "has"
            yield f"The support {has} a tab on {faces}."
        yield from the_slots(joint.bolt, vertical_load=True)
        yield from (f"{text} It is rated as if downward." for text in the_upward_cases(cases))
        if cases[self.connection.governing].px < 0:
            yield "The axial force pushes. It is checked for buckling, and as if it pulled."
        yield BRACED

    @property
    def case_name(self) -> str:
        return f"case {self.connection.governing}" if len(self.connection.loads.cases) > 1 else ""

    def inputs(self) -> Listing:
        connection, units, size = self.connection, self.units, self._size
        joint = connection.joint
        load = connection.loads.cases[connection.governing]
        tab, beam = joint.tab, joint.beam
        plate = f"{size(tab.thickness)} by {size(tab.width)} by {size(tab.depth)}"
        rows = [
            ("Beam", f"{beam.name}, {steel_in_words(beam.steel, units)}; web {size(beam.tw)}"),
            ("Plate", f"{plate}, {steel_in_words(tab.steel, units)}"),
            ("Pattern", pattern_in_words(joint.group, units)),
            *bolt_rows(joint.bolt),
            ("a; setback", f"{size(tab.a)}; {size(tab.setback)}"),
            ("lev; leh", f"{size(tab.lev)}; {size(tab.leh)}"),
            (
                "Cope",
                ", ".join(
                    f"{key.replace('_', ' ')} {size(value)}"
                    for key, value in tab.cope._asdict().items()
                )
                if tab.cope
                else "none",
            ),
            ("Weld", f"{size(joint.weld)} E70 fillet on each face"),
        ]
        if held := tab.support:
            rows.append(("Support", f"{size(held.thickness)} thick, Fu {held.fu:g} {units.stress}"))
        rows.append(("Shear", f"{plain(abs(load.py))} {units.force}, {connection.design}"))
        if load.px:
            rows.append(
                (
                    "Axial force",
                    f"{plain(abs(load.px))} {units.force}, "
                    f"{'pulling' if load.px > 0 else 'pushing'}",
                )
            )
        return Listing("Inputs", rows)

    def cases(self, most: int | None = None) -> Iterator[Listing]:
        if self.case_name:
            cases = sorted(self._cases(), key=lambda one: -one["dcr"])[:most]
            unit = self.units.force
            rows = [
                (one["name"], *(num(one[key]) for key in ("shear", "axial", "dcr")))
                for one in cases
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
        connection, joint = self.connection, self.connection.joint
        load = connection.loads.cases[connection.governing]
        solved = {"shear": (0.0, not joint.why_extended)} if load.py else {}
        solved |= {"shear and axial force": (load.px, False)} if load.px else {}
        for name, (px, is_conventional) in solved.items():
            group, loads = bolts.as_a_group(
                joint, np.array([px], float), np.array([-abs(load.py)]), is_conventional
            )
            common = {
                key: getattr(connection, key)
                for key in ("name", "inputs", "heading", "units", "keys")
            }
            yield from forces_on_the_bolts(
                BoltedConnection.under(group, name, loads[:, 0], **common)
            )

    @property
    def governing_name(self) -> str:
        return self.connection.governing

    def drawing(self, bounds: Box | None = None) -> Picture:
        return draw_tab(
            self.connection.joint, self.connection.loads.cases[self.connection.governing]
        )

    def results(self, steps: bool) -> dict[str, Any]:
        connection, joint = self.connection, self.connection.joint
        tab = joint.tab
        sizes = {
            key: getattr(tab, key)
            for key in ("thickness", "depth", "a", "setback", "lev", "leh", "end_distance")
        }
        described = {
            "configuration": joint.configuration,
            "why_extended": joint.why_extended,
            "ductile": is_ductile(joint),
            "strength_ratio": float(connection.strength_ratios.max()),
            "beam": joint.beam.name,
            "weld": joint.weld,
            "e": bolts.eccentricity(joint, not joint.why_extended),
        }
        group = {
            "xy": joint.group.xy,
            "centroid": joint.group.centroid,
            "polar_moment": joint.group.polar_moment,
        }
        return {
            "group": group,
            "tab": described | sizes,
            "governing": connection.governing,
            "cases": self._cases(),
        }
