"""A shear tab in an engineer's words."""

from collections.abc import Iterator
from typing import Any, ClassVar

from tablegen.beam_ends.tabs import bolts
from tablegen.beam_ends.tabs.joint import TabJoint
from tablegen.beam_ends.tabs.rate import in_words
from tablegen.beam_ends.wording import Wording
from tablegen.model.wording import many
from tablegen.rating.bolts.words import bolt_lines, bolt_rows, pattern_in_words

EXTENDED = "†"
METHOD = (
    "Shear tabs follow Part 10 of the Manual, with copes by Part 9. Each strength is the least "
    "for the bolts, the plate, the beam's web and any support that is described, under shear with "
    "no axial force or end moment. The weld develops the plate. Table 10-9 for short slots and "
    "for over five rows, the waiver of ductility, and some factors for copes follow the 14th and "
    "15th editions. Beyond the Manual, and to the safe side: an extended tab's tearout is checked "
    "along each bolt's force, ductility is checked with Fy of at least 50 ksi, and a coped web is "
    "checked for shear rupture."
)


class TabWording(Wording[TabJoint]):
    MARKS: ClassVar = {EXTENDED: f"{EXTENDED} An extended tab; the others are conventional."}

    @property
    def mark(self) -> str:
        return EXTENDED if self.joint.why_extended else ""

    def pattern(self) -> str:
        tab, size = self.joint.detail, self.size
        return (
            f"{many(tab.lines, 'line')}, n = {tab.rows}, a = {tab.a:g}, {size(tab.thickness)} "
            f"plate, {size(tab.weld)} welds"
        )

    def piece(self) -> str:
        tab = self.joint.detail
        return "PL " + " x ".join(map(self.bare, (tab.thickness, tab.width, tab.depth)))

    def weld_sizes(self) -> str:
        return self.bare(self.joint.weld)

    def chosen(self) -> dict[str, Any]:
        return {
            key: getattr(self.joint.detail, key) for key in ("lines", "rows", "thickness", "weld")
        }

    def verdict(self, capacity: float) -> str:
        return f"The tab is {self.joint.configuration}, with {self.size(self.joint.weld)} welds."

    def own_understood(self, pushes: bool) -> Iterator[str]:
        joint, tab, unit = self.joint, self.joint.detail, self.units.length
        yield in_words(joint)
        yield (
            f"The first line of bolts is {tab.a:g} {unit} from the weld, and {tab.end_distance:g} "
            f"{unit} from the beam's end; strengths take {tab.web_end:g}, for underrun."
        )
        if joint.why_extended and not joint.flaw:
            yield "The plate is thin enough to be ductile."
        held = tab.support
        if held and held.is_guessed and held.thickness < (needed := 2 * joint.matching_support):
            yield (
                f"With a tab on both faces, a support {needed:.3g} {unit} thick would match the "
                "weld."
            )
        if pushes:
            yield "The axial force pushes. It is checked for buckling, and as if it pulled."

    def own_inputs(self) -> Iterator[tuple[str, str]]:
        tab, size = self.joint.detail, self.size
        plate = f"{size(tab.thickness)} by {size(tab.width)} by {size(tab.depth)}"
        yield "Plate", f"{plate}, {self.steel(tab.steel)}"
        yield "Pattern", pattern_in_words(tab.group, self.units)
        yield from bolt_rows(self.joint.bolt)
        yield "a; setback", f"{size(tab.a)}; {size(tab.setback)}"
        yield "lev; leh", f"{size(tab.lev)}; {size(tab.leh)}"
        yield "Cope", self.cope()
        yield "Weld", f"{size(tab.weld)} E70 fillet on each face"

    def own_facts(self) -> dict[str, Any]:
        joint = self.joint
        sizes = "thickness", "depth", "a", "setback", "lev", "leh", "end_distance"
        return {
            "configuration": joint.configuration,
            "why_extended": joint.why_extended,
            "ductile": not joint.flaw,
            "weld": joint.weld,
            "e": bolts.eccentricity(joint, not joint.why_extended),
            **{key: getattr(joint.detail, key) for key in sizes},
        }

    def subject(self) -> str:
        return f"a = {self.size(self.joint.detail.a)}"

    def sheet(self) -> tuple[str, str]:
        return f" a{self.joint.detail.a:g}", f"Shear tabs with {self.subject()}"

    def description(self) -> Iterator[str]:
        tab, size = self.joint.detail, self.size
        gage = f" {size(tab.gage)} apart" if tab.lines > 1 else ""
        bolt = next(bolt_lines(self.joint.bolt)).rstrip(".")
        yield f"{bolt}; {many(tab.lines, 'line')}{gage}, pitch {size(tab.pitch)}"
        yield f"Plate: {self.steels()}"
        yield f"Weld to bolts, a = {size(tab.a)}; setback {size(tab.setback)}"
        yield f"Edge distances: vertical {size(tab.lev)}, horizontal {size(tab.leh)}"

    def welds(self) -> str:
        return "Welds: an E70 fillet on each face, for the plate's depth"

    def block(self) -> tuple[str, str]:
        tab = self.joint.detail
        return (
            f"PL {self.size(tab.thickness)}",
            f"With {self.size(tab.weld)} welds. Rows of bolts, n",
        )
