"""A bracket plate in an engineer's words."""

from collections.abc import Iterator
from typing import Any

from tablegen.beam_ends.bracket_plates.joint import PlateJoint
from tablegen.beam_ends.bracket_plates.plate import HELD
from tablegen.beam_ends.whole import WholeWording
from tablegen.files.listing import num
from tablegen.model.load import Load
from tablegen.model.numbers import plain
from tablegen.model.wording import many, sentence
from tablegen.rating.bolts.words import bolt_lines

METHOD = (
    "The load is straight down, in the plate's plane. Bracket plates follow Part 15 of the Manual. "
    "Each load is the least for the bolts or the weld, the upright section A-A, and section B-B, "
    f"which is square to the free edge. {HELD} To the safe side: the sloping edge counts in "
    "tearout, and a plate with a blunt tip is rated as the triangle within it."
)


class PlateWording(WholeWording[PlateJoint]):
    LOAD, ASSUMED = "load", HELD

    @property
    def _section(self) -> str:
        return "the nearest line of bolts" if self.joint.bolt else "the ends of the welds"

    def scope(self) -> str:
        plate = self.joint.plate
        own = f"the bracket plate and its {'bolts' if plate.bolt else 'weld'}"
        if not plate.support_thickness:
            return f"{own}, without the support"
        is_whole = plate.support_edge or not plate.bolt
        return f"{own}, with the support's face" + ("" if is_whole else " but not its edge")

    def verdict(self, capacity: float) -> str:
        return f"The bracket carries {num(capacity, 1)} {self.units.force}."

    def understood(self, load: Load, upward: list[str]) -> Iterator[str]:
        plate, unit = self.joint.plate, self.units.length
        yield sentence(
            f"The load is in the plate's plane, {plate.e:g} {unit} from {self._section}, which is "
            f"section A-A. So ex, from the centroid, is {plain(plate.ex, 4)} {unit}"
        )
        if plate.plates > 1:
            yield "Each plate takes half of the load, and the checks are of one."

    def inputs(self, load: Load) -> Iterator[tuple[str, str]]:
        plate = self.joint.plate
        yield from self._described()
        if plate.bolt:
            yield "Rows", str(plate.rows)
        sizes = {
            "Thickness": plate.thickness,
            "Depth, a": plate.a,
            "Reach, b": plate.b,
            "e": plate.e,
        }
        yield from ((label, self.size(size)) for label, size in sizes.items())
        yield "Load", f"{plain(-load.py)} {self.units.force}, {plate.design}"

    def facts(self, ratio: float, limit_state: str, capacity: float) -> dict[str, Any]:
        plate = self.joint.plate
        facts = {key: getattr(plate, key) for key in ("plates", "thickness", "e", "ex")}
        facts |= {"depth": plate.a, "reach": plate.b}
        return facts | {"limit_state": limit_state, "capacity": capacity}

    def subject(self) -> str:
        return ""

    def sheet(self) -> tuple[str, str]:
        return "", "Bracket plates, loaded in their plane" + ("" if self.joint.bolt else "; welded")

    def heading(self) -> Iterator[str]:
        plate, size = self.joint.plate, self.size
        yield from (f"{label}: {words}" for label, words in self._described())
        if plate.bolt:
            beyond = f"{size(plate.lev)} beyond the top and bottom bolts"
            yield f"Depth: {beyond if plate.lev else size(plate.depth)}"
        tip = f"{size(plate.overhang)} beyond the load"
        if plate.reach:
            tip = f"{size(plate.reach)} from there"
        yield f"e is from {self._section}, and is not ex. The tip is {tip}"

    def block(self) -> tuple[str, str]:
        across = "Rows of bolts, n" if self.joint.bolt else f"Depth in {self.units.length}, a"
        return f"PL {self.size(self.joint.detail.thickness)}", across

    def cell(self) -> str:
        plate = self.joint.plate
        extent = f"n = {plate.rows}" if plate.bolt else f"a = {plate.a:g}"
        return f"{extent}, e = {plate.e:g}, {self.size(plate.thickness)} plate"

    def _described(self) -> Iterator[tuple[str, str]]:
        """Gives, each with its label, what a report and a page of tables both say of a plate."""
        plate, size = self.joint.plate, self.size
        steel, units = plate.steel, self.units
        stresses = f"Fy {steel.fy:g}, Fu {steel.fu:g} {units.stress}"
        label = "One plate" if plate.plates == 1 else "Two plates, sharing the load"
        yield label, ", ".join(filter(None, (steel.name, stresses)))
        if plate.bolt:
            gage = f" {size(plate.gage)} apart" if plate.lines > 1 else ""
            yield "Bolts", next(bolt_lines(plate.bolt)).removeprefix("Bolts: ").rstrip(".")
            lines = f"{many(plate.lines, 'line')}{gage}, pitch {size(plate.pitch)}"
            yield "Pattern", f"{lines}; {size(plate.leh)} to the back edge"
        else:
            lap = f"{size(plate.weld_lap)} along the top and the bottom"
            yield "Weld", f"{size(plate.weld_size)} E70 fillet down the back edge, and {lap}"
        if plate.support_thickness:
            edge = f", edge distance {size(plate.support_edge)}" if plate.support_edge else ""
            flange = (
                f"{size(plate.support_thickness)} thick, Fu {plate.support_fu:g} {units.stress}"
            )
            yield "Column flange", flange + edge
