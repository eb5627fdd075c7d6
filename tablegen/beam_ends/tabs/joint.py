"""A tab on its beam: its configuration, whether it can be built, and what to look at again."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

from tablegen.aisc import detailing, holes, tabs
from tablegen.aisc import weld_clauses as j2
from tablegen.aisc.beams import Beam
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.plies import Ply
from tablegen.aisc.tabs import Tab
from tablegen.model.errors import FieldError
from tablegen.model.group import BoltGroup
from tablegen.model.units import Units

ROUNDING = 1e-9
LONGEST_END = 4  # in.: a beam's end distance beyond this suggests a setback that was forgotten
TOO_DEEP = "the plate is deeper than the flat of the web"
TOO_LOW = "the plate does not fit above the bottom fillet"
LARGE_COPE = "the cope is over 2 d long or d/2 deep"
SHALLOW_COPE = "the cope does not clear the flange"
PAST_THE_COPE = "the plate runs past the cope and into the top fillet"


@lru_cache(maxsize=256)
def _grid(lines: int, rows: int, gage: float, pitch: float) -> BoltGroup:
    return BoltGroup.grid(lines, rows, gage, pitch)


def for_a_tab(bolt: Bolt) -> Bolt:
    """Refuses a bolt that no tab has. Transverse slots are horizontal, unless it says otherwise."""
    if bolt.grade is None or bolt.ply or bolt.planes != 1:
        raise FieldError(
            "a tab's bolts need a grade and a diameter. The plate and the web are their plies, in "
            "single shear, so remove any `strength`, `ply`, `tearout` and `planes`.",
            "planes" if bolt.grade and bolt.planes != 1 else "grade",
        )
    if bolt.hole in holes.TURNED and bolt.slots == "vertical" and not bolt.slip:
        raise FieldError(
            "vertical slots carry no shear in a bearing joint. Make them horizontal.", "slots"
        )
    return bolt.with_keys(slots=bolt.slots_under_gravity)


@dataclass(frozen=True, eq=False)
class TabJoint:
    """A tab with its bolts and its beam. The `bolt` comes from `for_a_tab`."""

    tab: Tab
    bolt: Bolt
    beam: Beam
    design: str

    @property
    def units(self) -> Units:
        return self.bolt.system

    @property
    def group(self) -> BoltGroup:
        return _grid(self.tab.lines, self.tab.rows, self.tab.gage, self.tab.pitch)

    @property
    def weld(self) -> float:
        return tabs.weld_size(self.tab.thickness, self.units)

    @property
    def web_end(self) -> float:
        """The beam's end distance for strength, with the underrun taken off."""
        return self.tab.end_distance - tabs.UNDERRUN * self.units.inch

    @cached_property
    def table_10_9(self) -> tuple[float, float]:
        has_slots = "slot" in self.bolt.hole_kind
        return tabs.table_10_9(self.tab.rows, has_slots, self.bolt.d, self.units.inch)

    @property
    def has_wide_edges(self) -> bool:
        return min(self.tab.leh, self.tab.end_distance) >= 2 * self.bolt.d - ROUNDING

    @cached_property
    def why_extended(self) -> list[str]:
        """The limits of the conventional configuration that it is beyond, if any."""
        tab, bolt, inch = self.tab, self.bolt, self.units.inch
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
        tab, beam = self.tab, self.beam
        plate = {"top": tab.lev, "bottom": tab.lev, "right": tab.leh}
        web = {"left": self.web_end} | (
            {"top": tab.cope.top_bolt - tab.cope.depth} if tab.cope else {}
        )
        plies = (
            Ply(tab.thickness, tab.steel.fu, edges=plate, side="supporting", name="plate"),
            Ply(beam.tw, beam.steel.fu, edges=web, side="loaded", name="beam web"),
        )
        return self.bolt.with_keys(ply=plies, tearout=tearout)

    @property
    def misfit(self) -> str | None:
        """Why it cannot be built on this beam, or is beyond these methods."""
        tab, beam = self.tab, self.beam
        plate, name = f"the plate, {tab.depth:g} {self.units.length} deep,", f"a {beam.name}"
        return {
            "": None,
            TOO_DEEP: f"{plate} does not fit within T = {beam.T:g} of {name}",
            LARGE_COPE: (
                f"a cope over 2 d long or d/2 deep is not covered, and {name} has d = {beam.d:g}"
            ),
            SHALLOW_COPE: (
                f"the cope does not clear the flange of {name}, which is {beam.tf:g} thick"
            ),
            TOO_LOW: f"{plate} does not fit above the bottom fillet of {name}",
            PAST_THE_COPE: f"the plate runs past the cope, and into the top fillet of {name}",
        }[self.obstacle]

    @cached_property
    def obstacle(self) -> str:
        """The same reason in words that serve any beam, or nothing if the tab fits."""
        tab, beam, cope = self.tab, self.beam, self.tab.cope
        if cope is None:
            return TOO_DEEP if tab.depth > beam.T + ROUNDING else ""
        if cope.length > 2 * beam.d or cope.depth > beam.d / 2:
            return LARGE_COPE
        if cope.depth < beam.tf:
            return SHALLOW_COPE
        top, fillet = cope.top_bolt - tab.lev, (beam.d - beam.T) / 2
        if top + tab.depth > beam.d - fillet + ROUNDING:
            return TOO_LOW
        is_longer = tab.width > tab.setback + cope.length + ROUNDING
        return PAST_THE_COPE if top < fillet - ROUNDING and is_longer else ""

    @property
    def is_shallow(self) -> bool:
        """Whether the plate is under half of T, and so may not hold the beam upright."""
        return self.tab.depth < self.beam.T / 2 - ROUNDING

    def cautions(self) -> Iterator[str]:
        """Warns of the detail. Whether it is too shallow for its beam is apart from these."""
        tab, bolt, units = self.tab, self.bolt, self.units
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


def refuse_impossible(tab: Tab, bolt: Bolt) -> None:
    """Refuses a tab that could be built on no beam."""
    units, hole = bolt.system, bolt.hole_shape()
    if tab.rows < 2:
        raise FieldError("a tab needs at least two rows of bolts.", "rows")
    if tab.steel.fy > tabs.STRONGEST_PLATE * units.ksi:
        raise FieldError(
            "a plate's weld of 5/8 t holds only for Fy up to 50 ksi (345 MPa). Use such a steel.",
            "fy",
        )
    detailing.refuse_overlap(bolt, _grid(tab.lines, tab.rows, tab.gage, tab.pitch))
    damage = tabs.HOLE_DAMAGE[units.name]
    underrun = tabs.UNDERRUN * units.inch
    high, wide = (hole.size_toward(normal) + damage for normal in ((0, 1), (1, 0)))
    clear = {"lev": tab.lev - high / 2, "leh": tab.leh - wide / 2, "pitch": tab.pitch - high}
    clear["a"] = tab.end_distance - underrun - wide / 2
    if tab.lines > 1:
        clear["gage"] = tab.gage - wide
    if tab.cope:
        clear["top_bolt"] = tab.cope.top_bolt - tab.cope.depth - high / 2
    remarks = {
        "a": ", less `setback` and the beam's underrun,",
        "top_bolt": ", less the cope's `depth`,",
    }
    for key, left in clear.items():
        if left <= 0:
            cause = f"`{key}`{remarks.get(key, '')} leaves no steel beside the holes."
            raise FieldError(f"{cause} Increase it.", key)
