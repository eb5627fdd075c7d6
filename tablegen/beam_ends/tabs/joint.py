"""A tab on its beam: its configuration, whether it can be built, and its notes."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

from tablegen.aisc import tabs
from tablegen.aisc import weld_clauses as j2
from tablegen.aisc.beams import MODULUS
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.detailing import Edge
from tablegen.beam_ends.copes import Cope
from tablegen.beam_ends.detail import Detail
from tablegen.beam_ends.fit import ROUNDING, Obstacle
from tablegen.beam_ends.joint import Joint
from tablegen.beam_ends.requirements import Requirement
from tablegen.beam_ends.supports import PLAIN, is_too_slender
from tablegen.beam_ends.tabs.detail import Tab
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array
from tablegen.model.verdict import Caution, Note
from tablegen.rating.guesses import Guess

LONGEST_END = 4  # in.: a beam's end distance beyond this suggests a setback that was forgotten


@lru_cache(maxsize=4096)
def _conventional_limits(tab: Tab, bolt: Bolt) -> list[Requirement]:
    """Lists the limits of the conventional configuration that do not depend on beam or holes."""
    least_lev, most_a = bolt.least_edge(bolt.hole_shape(), (0, 1)), tabs.CONVENTIONAL_A
    ends, most_rows = min(tab.leh, tab.end_distance), max(tabs.CONVENTIONAL_ROWS)
    limits = {
        "it has more than one line of bolts": ("lines of bolts", tab.lines, 1, True, False),
        "it has over 12 rows": ("rows of bolts", tab.rows, most_rows, True, False),
        "a is over 3-1/2 in.": ("weld to bolts, a", tab.a, most_a * tab.units.inch, True, True),
        "lev is under that of Table J3.4": ("lev", tab.lev, least_lev, False, True),
        "leh or the beam's end distance is under 2 d": (
            "leh and the beam's end distance, to 2 d",
            ends,
            2 * bolt.d,
            False,
            True,
        ),
    }
    return [
        Requirement(name, tabs.PART_10, provided, bound, is_most, is_a_length, otherwise)
        for otherwise, (name, provided, bound, is_most, is_a_length) in limits.items()
    ]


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

    def _limits(self) -> list[Requirement]:
        thinner, thickest = min(self.detail.thickness, self.beam.tw), self.table_10_9[1]
        beyond = f"both the plate and the web are thicker than the {thickest:.4g} of Table 10-9"
        name, source = "the thinner of the plate and the web", "Manual Table 10-9"
        thickness_limit = Requirement(name, source, thinner, thickest, True, otherwise=beyond)
        return [
            *_conventional_limits(self.detail, self.bolt),
            *[thickness_limit] * math.isfinite(thickest),
        ]

    @cached_property
    def why_extended(self) -> list[str]:
        """Lists the limits of the conventional configuration that the tab does not meet."""
        beyond = [limit.otherwise for limit in self._limits() if not limit.is_met]
        kind, is_level = self.bolt.hole_kind, self.bolt.slots == "horizontal"
        if not (kind == "standard" or (kind.startswith("short") and is_level)):
            beyond.append("its holes are not standard, nor horizontal short slots")
        return beyond

    def own_requirements(self) -> Iterator[Requirement]:
        least = tabs.WELD_SHARE * self.detail.thickness
        yield Requirement("weld that develops the plate, 5/8 t", tabs.PART_10, self.weld, least)
        yield from self._limits()

    def own_edges(self) -> Iterator[Edge]:
        """Gives the edges. One that is near enough to matter makes the tab extended, and then
        tearout is checked toward it along each bolt's force.
        """
        tab = self.detail
        yield Edge("plate's vertical edge", "lev", tab.lev, (0, 1), True)
        yield Edge("plate's horizontal edge", "leh", tab.leh, (1, 0), True)
        yield Edge("beam's end", "a", tab.end_distance, (1, 0), True)

    @property
    def configuration(self) -> str:
        return "extended" if self.why_extended else "conventional"

    @property
    def web_edges(self) -> tuple[tuple[str, float], ...]:
        """The distance from the outer bolts to each edge that the web has."""
        tab, cope = self.detail, self.cope or Cope()
        edges = {"left": tab.web_end}
        if cope.depth:
            edges["top"] = cope.top_bolt - cope.depth
        if cope.bottom_depth:
            edges["bottom"] = self.beam.d - cope.bottom_depth - (self.top + tab.depth - tab.lev)
        return tuple(edges.items())

    def own_obstacles(self) -> Iterator[Obstacle]:
        tab, beam, cope, units = self.detail, self.beam, self.cope, self.units
        plate, name = f"the plate, {tab.depth:g} {units.length} deep,", f"a {beam.name}"
        if tab.weld < (least := tabs.weld_size(tab.thickness, units)) - ROUNDING:
            text = f"the weld is under the {least:g} {units.length} that develops the plate"
            yield Obstacle("the weld does not develop the plate", text, "weld")
        if tab.support and is_too_slender(tab.support, MODULUS[units.name]):
            text = f"the wall of an {tab.support.name} is too slender for a tab"
            yield Obstacle("the support's wall is too slender", text, "support")
        if cope is None:
            if tab.depth > self.room + ROUNDING:
                text = f"{plate} does not fit within T = {beam.T:g} of {name}"
                yield Obstacle("the plate is deeper than the flat of the web", text, "rows")
            return
        if tab.depth > self.room + ROUNDING:
            floor = "the bottom cope" if cope.bottom_depth else "the bottom fillet"
            text = f"{plate} does not fit above {floor} of {name}"
            yield Obstacle(f"the plate does not fit above {floor}", text, "rows")
        if self.top < beam.fillet - ROUNDING and tab.width > tab.setback + cope.length + ROUNDING:
            text = f"the plate runs past the cope, and into the top fillet of {name}"
            yield Obstacle("the plate runs past the cope and into the top fillet", text, "length")

    @property
    def matching_support(self) -> float:
        """The thickness of support that is as strong as the weld, for each face that has a tab."""
        fu = self.detail.support.fu if self.detail.support else 1
        return float(j2.matching_thickness(1, self.weld, 70 * self.units.ksi, fu))

    def own_cautions(self) -> Iterator[Caution]:
        tab, units = self.detail, self.units
        if tab.end_distance > LONGEST_END * units.inch:
            yield Note(
                f"the beam's end is {tab.end_distance:g} {units.length} from the bolts, as "
                "`setback` runs from the weld to the beam's end."
            )
        if held := tab.support:
            faces = 1 if held.is_guessed else held.faces  # a guess alone is no cause for a note
            if held.thickness < (needed := faces * self.matching_support):
                yield Note(
                    f"the support is thinner than the {needed:.3g} {units.length} that matches "
                    f"the weld, with a tab on {'one face' if faces == 1 else 'both faces'} "
                    "(Manual Part 9). The check of its shear rupture allows for that."
                )

    def own_guesses(self) -> Iterator[Guess[Detail]]:
        if (held := self.detail.support) and held.kind == PLAIN and not held.both_faces:
            yield Guess(
                "the support is given only by its thickness, and is not checked for punching",
                "it is the wall of an HSS",
                "Give its shape: `girder`, `column` with `face`, or `hss`",
                lambda detail: detail.on_a_support_with(may_be_a_tube=True),
                "support",
                "fact",
                elsewhere="support",
            )

    def own_unchecked(self, axial: Array) -> Iterator[str]:
        if not (held := self.detail.support):
            yield "the support"
        elif held.kind == PLAIN:
            yield "the support's flexure and punching"
        if (axial < 0).any():
            yield "the eccentricity of the plate's lap on the web, under a push"
