"""Framing angles on their beam: whether they can be built, their limits and their questions."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from tablegen.aisc import angle_clauses, holes
from tablegen.aisc.detailing import Edge
from tablegen.aisc.fillets import Fillet
from tablegen.aisc.tabs import PART_10
from tablegen.beam_ends.clips.detail import METRIC_ROUNDING, THICKEST, WIDEST_GAGE, Clip
from tablegen.beam_ends.copes import Cope
from tablegen.beam_ends.fit import ROUNDING, Obstacle
from tablegen.beam_ends.joint import Joint
from tablegen.beam_ends.requirements import Requirement
from tablegen.beam_ends.supports import FLANGE, HSS, WEB
from tablegen.model.numbers import Array
from tablegen.model.verdict import Caution, Question, Refusal

# The thinnest single angle, in inches: with smaller bolts, and with those of 1 in. or more.
THINNEST_ALONE = 3 / 8, 1 / 2
FILLET = 1 / 4  # in.: about the least that an angle has. A washer reaches d from its bolt


@dataclass(frozen=True, eq=False)
class ClipJoint(Joint):
    """The angles' geometry on their beam. rate.py adds their rating."""

    NOUN, PART = "connection", "angle"

    detail: Clip

    @property
    def support_gage(self) -> float:
        """The distance from the heel to the support leg's bolts; or 0, if that leg is welded."""
        leg = self.detail.support_leg
        return (
            float(angle_clauses.gage_in_the_leg(leg.across, self.beam.tw)) if leg.across else leg.a
        )

    @property
    def outstanding_width(self) -> float:
        """The width of support that the angles need, with the beam at its middle."""
        leg = self.detail.support_leg
        return 2 * (leg.width + leg.weld) + self.beam.tw

    def own_obstacles(self) -> Iterator[Obstacle]:
        yield from self._on_the_support()
        yield from self._in_the_legs()
        yield from self._in_the_beam()

    def _in_the_beam(self) -> Iterator[Obstacle]:
        clip, beam, cope = self.detail, self.beam, self.cope or Cope()
        key, weld = "rows" if clip.rows else "length", clip.web_weld
        needed = clip.depth + clip.stagger + 2 * weld
        angles = (
            f"the angles, {needed:g} {self.units.length} long{' with their welds' * bool(weld)},"
        )
        if self.cope is None:
            if self.length_needed > self.room + ROUNDING:
                text = f"{angles} do not fit within T = {beam.T:g} of a {beam.name}"
                yield Obstacle("the angles are longer than the flat of the web", text, key)
            return
        if self.top - weld < (cope.depth or beam.fillet) - ROUNDING:
            words = f"the angles{' and their weld' * bool(weld)} start above the flat of the web"
            yield Obstacle(
                words, f"{words} of a {beam.name}", "top_bolt" if clip.rows else "top_angle"
            )
        if self.length_needed > self.room + ROUNDING:
            floor = "the bottom cope" if cope.bottom_depth else "the bottom fillet"
            text = f"{angles} do not fit above {floor} of a {beam.name}"
            yield Obstacle(f"the angles do not fit above {floor}", text, key)

    def _in_the_legs(self) -> Iterator[Obstacle]:
        clip, units = self.detail, self.units
        weld = max(clip.web_leg.weld, clip.support_leg.weld)
        if weld and any(Fillet(weld, "E70", units).along_an_edge(clip.thickness)):
            text = (
                f"a weld of {weld:g} {units.length} is too large for the toe of an angle "
                f"{clip.thickness:g} thick (J2.2b)"
            )
            yield Obstacle("the weld is too large for the angle's toe", text, "thickness")
        if self.bolt is None:
            return
        hole = self.bolt.hole_shape().size_toward((1, 0))
        for name, a in ("web_leg", clip.web_leg.a), ("support_leg", self.support_gage):
            leg = getattr(clip, name)
            if not leg.weld and not clip.thickness + hole / 2 < a < leg.width - 0.6 * hole:
                text = f"holes at {a:.4g} from the heel do not lie within the flat of that leg"
                yield Obstacle("the holes do not lie within the leg", text, f"{name}.width")

    def _on_the_support(self) -> Iterator[Obstacle]:
        held, is_welded = self.detail.support, bool(self.detail.support_leg.weld)
        if held is None:
            return
        if held.kind == HSS and not is_welded:
            words = "angles cannot be bolted to the wall of an HSS"
            yield Obstacle(words, words, "support_leg")
        shape, needed = held.shape, self.outstanding_width
        room = {HSS: held.width} | ({WEB: shape.T, FLANGE: shape.bf} if shape else {})
        if held.kind == FLANGE and self.bolt and not is_welded:  # its toes may overhang the flange
            needed = 2 * (self.support_gage + self.bolt.d) + self.beam.tw
        if needed > room.get(held.kind, np.inf) + ROUNDING:
            text = (
                f"the support legs need a width of {needed:.4g}, and {held.in_words} has "
                f"{room[held.kind]:.4g}"
            )
            yield Obstacle("the support legs are too wide for the support", text, "support")

    @property
    def length_needed(self) -> float:
        """The length of web that the angles need, with their welds.

        Below a cope the top weld is left out, since the room is measured from under it.
        """
        clip = self.detail
        return clip.depth + clip.stagger + (1 if self.cope else 2) * clip.web_weld

    def own_edges(self) -> Iterator[Edge]:
        """Gives the edges. Under shear, only a single angle's bolts are checked sideways."""
        clip, support, across = self.detail, self.detail.support, (1, 0)
        web, held = clip.web_leg, clip.support_leg
        yield Edge("angle's end", "lev", clip.lev, (0, 1), True)
        if web.a:
            yield Edge("web leg's toe", "web_leg.width", web.width - web.a, across, False)
            yield Edge("beam's end", "web_leg.a", web.a - clip.setback, across, False)
        if not held.weld:
            toe = round(held.width - self.support_gage, 4)
            yield Edge("support leg's toe", "support_leg.width", toe, across, clip.count == 1)
            if support and support.shape and support.kind == FLANGE:
                tip = round((support.shape.bf - self.beam.tw) / 2 - self.support_gage, 4)
                yield Edge("column flange's tip", "support_leg", tip, across, False)

    def own_requirements(self) -> Iterator[Requirement]:
        clip, inch = self.detail, self.units.inch
        scale = inch if inch == 1 else inch * METRIC_ROUNDING
        yield Requirement(
            "thickness, to be flexible", PART_10, clip.thickness, THICKEST * scale, True
        )
        if clip.web_leg.a:
            yield Requirement(
                "heel to the web's bolts", PART_10, clip.web_leg.a, WIDEST_GAGE * scale, True
            )

    def own_cautions(self) -> Iterator[Caution]:
        clip, bolt, units = self.detail, self.bolt, self.units
        web, held = clip.web_leg, clip.support_leg
        for name, a in ("web", web.a), ("support", self.support_gage):
            if bolt and a and a - clip.thickness < (needed := bolt.d + FILLET * units.inch):
                key = "across" if name == "support" and held.across else "a"
                yield Question(
                    f"the {name} leg's bolts are under {needed:.3g} {units.length} from the other "
                    "leg, so a washer may sit on the fillet.",
                    f"{name}_leg.{key}",
                    answer=f"Increase `{key}`, which runs "
                    + ("from the heel." if key == "a" else "between the two lines."),
                    elsewhere="detailing",
                )
        on_the_support = clip.support.thickness if clip.support else clip.thickness
        for name, leg, other in ("web", web, self.beam.tw), ("support", held, on_the_support):
            if leg.weld:
                fillet = Fillet(leg.weld, "E70", units)
                yield from fillet.cautions(min(clip.thickness, other), f"{name}_leg.weld")
        if clip.count == 1 and bolt:
            least = THINNEST_ALONE[bolt.d >= 0.94 * units.inch] * units.inch
            if clip.thickness < 0.94 * least:  # so that 12 mm serves for 1/2 in.
                yield Question(
                    f"a single angle with these bolts should be at least {least:.3g} "
                    f"{units.length} thick (Manual Part 10).",
                    "thickness",
                    answer="Increase its `thickness`.",
                    elsewhere="detailing",
                )

    def own_refusals(self, loads: Array) -> Iterator[Refusal]:
        clip, bolt, pulls = self.detail, self.bolt, loads[0] > 0
        refused = {
            "a push on angles is not covered.": loads[0] < 0,
            "a pull on one angle is not covered.": pulls & (clip.count == 1),
            "a pull on angles that are welded to the support is not covered.": pulls
            & bool(clip.support_leg.weld),
        }
        if bolt and bolt.hole in holes.TURNED and not bolt.slip and not clip.web_weld:
            refused["the pull runs along the slots, where a bearing joint carries none (J3.3)."] = (
                pulls
            )
        yield from (Refusal(text, "axial", where) for text, where in refused.items())

    def own_unchecked(self, axial: Array) -> Iterator[str]:
        clip = self.detail
        if not clip.support:
            yield "the support"
        elif not clip.support_leg.weld:
            yield "the support's shear, block shear and bending at the bolts"
        if clip.bolts:
            yield "entering and tightening clearances"
        if not clip.support_leg.weld and (not clip.support or clip.support.faces == 2):
            yield "erection with bolts that two beams share"
        if clip.cope and not clip.web_weld:
            yield "holes in the flexure of a coped section"
