"""A tab on its beam: its configuration, whether it can be built, and what to look at again."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from tablegen.aisc import detailing, tabs
from tablegen.aisc import weld_clauses as j2
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.plies import Ply
from tablegen.beam_ends.joint import ROUNDING, Joint, Obstacle
from tablegen.beam_ends.tabs.detail import Tab
from tablegen.inputs import mistakes
from tablegen.model.group import BoltGroup

LONGEST_END = 4  # in.: a beam's end distance beyond this suggests a setback that was forgotten


@dataclass(frozen=True, eq=False)
class TabJoint(Joint):
    """A tab's geometry on its beam. rate.py adds its rating."""

    NOUN, PART = "tab", "plate"

    detail: Tab
    bolt: Bolt

    @property
    def group(self) -> BoltGroup:
        return self.detail.group

    @property
    def weld(self) -> float:
        return self.detail.weld

    @cached_property
    def table_10_9(self) -> tuple[float, float]:
        has_slots = "slot" in self.bolt.hole_kind
        return tabs.table_10_9(self.detail.rows, has_slots, self.bolt.d, self.units.inch)

    @property
    def has_wide_edges(self) -> bool:
        return min(self.detail.leh, self.detail.end_distance) >= 2 * self.bolt.d - ROUNDING

    @cached_property
    def why_extended(self) -> list[str]:
        """The limits of the conventional configuration that it is beyond, if any."""
        tab, bolt, inch = self.detail, self.bolt, self.units.inch
        hole, (_, thickest) = bolt.hole_shape(), self.table_10_9
        is_usual_hole = bolt.hole_kind == "standard" or (
            bolt.hole_kind.startswith("short") and bolt.slots == "horizontal"
        )
        beyond = {
            "it has more than one line of bolts": tab.lines > 1,
            "it has over 12 rows": tab.rows not in tabs.CONVENTIONAL_ROWS,
            "a is over 3-1/2 in.": tab.a > tabs.CONVENTIONAL_A * inch + ROUNDING,
            "its holes are not standard, nor horizontal short slots": not is_usual_hole,
            "lev is under that of Table J3.4": tab.lev < bolt.least_edge(hole, (0, 1)) - ROUNDING,
            "leh or the beam's end distance is under 2 d": not self.has_wide_edges,
            f"both the plate and the web are thicker than the {thickest:.4g} of Table 10-9": (
                min(tab.thickness, self.beam.tw) > thickest + ROUNDING
            ),
        }
        return [text for text, is_beyond in beyond.items() if is_beyond]

    @property
    def configuration(self) -> str:
        return "extended" if self.why_extended else "conventional"

    def with_plies(self, tearout: str) -> Bolt:
        """Gives the bolt through the plate and the web, by this rule for tearout."""
        tab, beam = self.detail, self.beam
        plate = {"top": tab.lev, "bottom": tab.lev, "right": tab.leh}
        web = {"left": tab.web_end} | (
            {"top": tab.cope.top_bolt - tab.cope.depth} if tab.cope else {}
        )
        plies = (
            Ply(tab.thickness, tab.steel.fu, edges=plate, side="supporting", name="plate"),
            Ply(beam.tw, beam.steel.fu, edges=web, side="loaded", name="beam web"),
        )
        return self.bolt.with_keys(ply=plies, tearout=tearout)

    @cached_property
    def obstacle(self) -> Obstacle | None:
        tab, beam, cope = self.detail, self.beam, self.cope
        plate, name = f"the plate, {tab.depth:g} {self.units.length} deep,", f"a {beam.name}"
        if cope is None:
            text = f"{plate} does not fit within T = {beam.T:g} of {name}"
            is_deep = tab.depth > beam.T + ROUNDING
            return (
                Obstacle("the plate is deeper than the flat of the web", text, "rows")
                if is_deep
                else None
            )
        if cope.length > 2 * beam.d or cope.depth > beam.d / 2:
            text = f"a cope over 2 d long or d/2 deep is not covered, and {name} has d = {beam.d:g}"
            return Obstacle("the cope is over 2 d long or d/2 deep", text, "depth")
        if cope.depth < beam.tf:
            text = f"the cope does not clear the flange of {name}, which is {beam.tf:g} thick"
            return Obstacle("the cope does not clear the flange", text, "depth")
        top, fillet = cope.top_bolt - tab.lev, (beam.d - beam.T) / 2
        if top + tab.depth > beam.d - fillet + ROUNDING:
            text = f"{plate} does not fit above the bottom fillet of {name}"
            return Obstacle("the plate does not fit above the bottom fillet", text, "rows")
        if top < fillet - ROUNDING and tab.width > tab.setback + cope.length + ROUNDING:
            text = f"the plate runs past the cope, and into the top fillet of {name}"
            return Obstacle("the plate runs past the cope and into the top fillet", text, "length")
        return None

    def own_cautions(self) -> Iterator[str]:
        tab, bolt, units = self.detail, self.bolt, self.units
        yield from detailing.cautions(bolt, [self.group])
        edges = {
            "plate's vertical edge": (tab.lev, (0, 1)),
            "plate's horizontal edge": (tab.leh, (1, 0)),
        }
        edges["beam's end"] = tab.end_distance, (1, 0)
        if tab.cope:
            edges["cope's edge"] = tab.cope.top_bolt - tab.cope.depth, (0, 1)
        for name, (distance, normal) in edges.items():
            yield from detailing.of_an_edge(
                bolt, name, distance, bolt.least_edge(bolt.hole_shape(), normal)
            )
        if tab.end_distance > LONGEST_END * units.inch:
            yield (
                f"the beam's end is {tab.end_distance:g} {units.length} from the bolts. `setback` "
                "runs from the weld to the beam's end: check it."
            )
        if held := tab.support:
            needed = j2.matching_thickness(held.faces, self.weld, 70 * units.ksi, held.fu)
            if held.thickness < needed:
                yield (
                    f"the support is thinner than the {needed:.3g} {units.length} that matches the "
                    f"weld, with a tab on {held.faces_in_words} (Manual Part 9)."
                )
        for name, size in ("vertical", tab.lev), ("horizontal", tab.leh):
            yield from mistakes.of_an_edge(f"plate's {name} edge", size, bolt.d, units)
