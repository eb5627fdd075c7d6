"""A connection in an engineer's words: for a report, for a page of tables, and for a schedule."""

from abc import abstractmethod
from collections.abc import Iterator
from typing import Any, TypeVar

from tablegen.aisc.beams import Steel
from tablegen.beam_ends.copes import Cope, StandardCope
from tablegen.beam_ends.joint import BRACED, Joint
from tablegen.beam_ends.supports import HSS
from tablegen.beam_ends.whole import WholeWording
from tablegen.model.load import Load
from tablegen.model.numbers import plain
from tablegen.model.wording import many
from tablegen.rating.bolts.words import the_slots

J = TypeVar("J", bound=Joint)


class Wording(WholeWording[J]):
    LOAD, ASSUMED = "shear", BRACED

    def bare(self, length: float) -> str:
        """Writes a size with no unit."""
        return self.size(length).removesuffix(f" {self.units.length}")

    def steel(self, steel: Steel) -> str:
        return f"{steel.name or 'steel'} (Fy {steel.fy:g}, Fu {steel.fu:g} {self.units.stress})"

    def steels(self) -> str:
        """Names the connection's steel and the beams', for the head of a page."""
        steel = self.joint.detail.steel
        stresses = f"Fy {steel.fy:g}, Fu {steel.fu:g} {self.units.stress}"
        return f"{', '.join(filter(None, (steel.name, stresses)))}. Beams: A992 unless noted"

    @abstractmethod
    def pattern(self) -> str:
        """Names the connection among a config's others, in a few words."""

    @abstractmethod
    def piece(self) -> str:
        """Names the plate or the angles with their length, as a schedule on a drawing does."""

    @abstractmethod
    def weld_sizes(self) -> str:
        """Gives the size of each of its welds, for such a schedule; or nothing."""

    @abstractmethod
    def chosen(self) -> dict[str, Any]:
        """Gives its lines, rows, thickness and weld, for the result of `select`."""

    @abstractmethod
    def own_understood(self, pushes: bool) -> Iterator[str]: ...

    @abstractmethod
    def own_inputs(self) -> Iterator[tuple[str, str]]: ...

    @abstractmethod
    def own_facts(self) -> dict[str, Any]: ...

    @abstractmethod
    def description(self) -> Iterator[str]:
        """Gives its own lines at the head of a page, before those on the cope and the support."""

    @abstractmethod
    def welds(self) -> str:
        """Gives the last line at the head of a page."""

    def scope(self) -> str:
        if self.joint.detail.support:
            return f"the {self.joint.NOUN}, the beam's web and the support's face"
        return f"the {self.joint.NOUN} and the beam's web, without the support"

    def understood(self, load: Load, upward: list[str]) -> Iterator[str]:
        joint = self.joint
        yield from self.own_understood(pushes=load.px < 0)
        if (held := joint.detail.support) and (far_face := self.far_face()):
            yield f"The support {'is taken to have' if held.is_guessed else 'has'} {far_face}."
        if isinstance(joint.detail.cope, StandardCope):
            yield f"The beam's cope is {self.cope()}." if joint.cope else "The beam needs no cope."
        if joint.bolt:
            yield from the_slots(joint.bolt, vertical_load=True)
        is_turned = joint.cope and joint.cope.bottom_depth
        rated = "with the beam turned over" if is_turned else "as if downward"
        yield from (f"{text} It is rated {rated}." for text in upward)

    def inputs(self, load: Load) -> Iterator[tuple[str, str]]:
        beam, unit = self.joint.beam, self.units.force
        yield "Beam", f"{beam.name}, {self.steel(beam.steel)}; web {self.size(beam.tw)}"
        yield from self.own_inputs()
        if support := self.support():
            yield "Support", support
        yield "Shear", f"{plain(abs(load.py))} {unit}, {self.joint.design}"
        if load.px:
            way = "pulling" if load.px > 0 else "pushing"
            yield "Axial force", f"{plain(abs(load.px))} {unit}, {way}"

    def facts(self, ratio: float, limit_state: str, capacity: float) -> dict[str, Any]:
        beam, cope = self.joint.beam, self.joint.cope
        shared = {"strength_ratio": ratio, "beam": beam.name, "cope": cope and cope.keys()}
        return self.own_facts() | shared

    def heading(self) -> Iterator[str]:
        yield from filter(None, (*self.description(), *self.surroundings(), self.welds()))

    def cell(self) -> str:
        joint, detail = self.joint, self.joint.detail
        extent = f"n = {detail.rows}" if detail.rows else f"{self.size(detail.depth)} long"
        return f"{joint.beam.name}, {extent}, {self.size(detail.thickness)} {joint.PART}"

    def cuts(self, cope: Cope) -> str:
        """Describes a cope's sizes."""
        size = self.size
        top = f"top, {size(cope.depth)} deep by {size(cope.length)} long"
        bottom = f"bottom, {size(cope.bottom_depth)} deep by {size(cope.bottom_length)} long"
        place = "top bolt" if cope.top_bolt else "angles"
        below = f"{place} {size(cope.top_bolt or cope.top_angle)} below the beam's top"
        parts = {top: cope.depth, bottom: cope.bottom_depth, below: cope.top_bolt or cope.top_angle}
        return "; ".join(words for words, is_there in parts.items() if is_there)

    def cope(self) -> str:
        """Describes the cope in this beam."""
        is_standard = isinstance(self.joint.detail.cope, StandardCope)
        return (
            "standard: " * is_standard + self.cuts(self.joint.cope) if self.joint.cope else "none"
        )

    def cope_in_brief(self) -> str:
        """Gives each cut's depth and length for a schedule, with no unit."""
        if not (cope := self.joint.cope):
            return "none"
        cuts = {"top": (cope.depth, cope.length), "bottom": (cope.bottom_depth, cope.bottom_length)}
        return ", ".join(
            f"{side} {self.bare(depth)} × {self.bare(length)}"
            for side, (depth, length) in cuts.items()
            if depth
        )

    def support_in_brief(self) -> str:
        """Names the support for a schedule: "W24x55 girder"."""
        if not (held := self.joint.detail.support):
            return "not checked"
        if not held.name:
            return f"{self.size(round(held.thickness, 4))} thick"
        return held.name if held.kind == HSS else f"{held.name} {held.kind}"

    def support(self) -> str:
        if not (held := self.joint.detail.support):
            return ""
        thickness = f"{self.size(round(held.thickness, 4))} thick"
        if not held.name:
            return f"{thickness}, Fu {held.fu:g} {self.units.stress}"
        return f"{held.in_words}, {thickness}, {self.steel(held.steel)}"

    def far_face(self) -> str:
        """Says what is on the support's other face, if it has one."""
        held = self.joint.detail.support
        if held and held.far:
            shear = f"{held.far.shear:g} {self.units.force}"
            return f"a beam of {shear} on {many(held.far.rows, 'row')} at its far face"
        return (
            f"a {self.joint.NOUN} on {held.faces_in_words}" if held and held.has_a_far_face else ""
        )

    def surroundings(self) -> Iterator[str]:
        """Describes the cope and the support, at the head of a page."""
        detail = self.joint.detail
        if isinstance(cope := detail.cope, StandardCope):
            least = f", and at least {self.size(cope.least_depth)} deep" if cope.least_depth else ""
            yield f"Copes: cut to clear the girder by {self.size(cope.clearance)}{least}"
        else:
            yield (
                f"Cope: {self.cuts(cope)}"
                if cope
                else f"The beam is not coped, and the {self.joint.NOUN} is centered on its web"
            )
        if detail.support:
            yield ", with ".join(filter(None, (f"Support: {self.support()}", self.far_face())))
