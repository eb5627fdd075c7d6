"""Framing angles in an engineer's words."""

from collections.abc import Iterator
from typing import Any

from tablegen.beam_ends.clips.detail import Leg
from tablegen.beam_ends.clips.joint import ClipJoint
from tablegen.beam_ends.wording import Wording
from tablegen.rating.bolts.words import bolt_lines, bolt_rows

METHOD = (
    "Framing angles follow Part 10 of the Manual, with copes by Part 9. Each strength is the "
    "least for the bolts, the welds, the angles, the beam's web and the bearing of any support "
    "that is described, under shear with no axial force or end moment. Each bolt counts with its "
    "own least strength. Welds are by the instantaneous center method. The limits on thickness "
    "and gage, and the weld of a single angle, follow the 14th and 15th editions. To the safe "
    "side: a weld on the web loses 1/4 in. for underrun, and a support with angles on both faces "
    "gives each beam half of its bearing strength."
)


class ClipWording(Wording[ClipJoint]):
    def angles(self) -> str:
        """Names them as a drawing does, with the web leg first: "2L3-1/2x5x1/4"."""
        clip = self.joint.detail
        sizes = clip.web_leg.width, clip.support_leg.width, clip.thickness
        return f"{'2' * (clip.count == 2)}L{'x'.join(map(self.bare, sizes))}"

    def leg(self, leg: Leg) -> str:
        if leg.weld:
            return f"{self.size(leg.width)} wide, with a {self.size(leg.weld)} E70 fillet"
        bolts = (
            f"{self.size(leg.across)} apart" if leg.across else f"{self.size(leg.a)} from the heel"
        )
        return f"{self.size(leg.width)} wide, with bolts {bolts}"

    def fastening(self) -> str:
        clip = self.joint.detail
        web, held = ("welded" if leg.weld else "bolted" for leg in (clip.web_leg, clip.support_leg))
        return f"all {web}" if web == held else f"{web} to the web and {held} to the support"

    def pattern(self) -> str:
        clip = self.joint.detail
        extent = f"n = {clip.rows}" if clip.rows else f"{self.size(clip.depth)} long"
        return f"{self.angles()}, {extent}, {self.fastening()}"

    def piece(self) -> str:
        clip = self.joint.detail
        return f"{self.angles()} x {self.bare(clip.depth + clip.stagger)}"

    def weld_sizes(self) -> str:
        legs = self.joint.detail.web_leg, self.joint.detail.support_leg
        return "; ".join(dict.fromkeys(self.bare(leg.weld) for leg in legs if leg.weld))

    def chosen(self) -> dict[str, Any]:
        clip = self.joint.detail
        weld = max(clip.web_leg.weld, clip.support_leg.weld) or None
        return {
            "lines": 1 if clip.rows else None,
            "rows": clip.rows or None,
            "thickness": clip.thickness,
            "weld": weld,
        }

    def verdict(self, capacity: float) -> str:
        are = "The angles are" if self.joint.detail.count == 2 else "The angle is"
        return f"{are} {self.angles()}, {self.fastening()}."

    def own_understood(self, pushes: bool) -> Iterator[str]:
        clip, size = self.joint.detail, self.size
        yield f"The leg against the beam's web is {self.leg(clip.web_leg)}."
        yield f"The leg against the support is {self.leg(clip.support_leg)}."
        if clip.web_weld:
            yield (
                f"The web's weld runs along the toe, and {size(clip.kl)} along the top and the "
                "bottom, after underrun."
            )
        if clip.support_leg.weld:
            bottom = "" if clip.count == 2 else " and the bottom"
            yield (
                f"The support's weld runs along the toe{bottom}. Its return at the top is not "
                "counted."
            )
        if not clip.bolts:
            yield "Both legs are welded, so no bolts are counted."

    def own_inputs(self) -> Iterator[tuple[str, str]]:
        clip, size = self.joint.detail, self.size
        yield (
            "Angles",
            f"{self.angles()}, {size(clip.depth + clip.stagger)} long, {self.steel(clip.steel)}",
        )
        yield "Web leg", self.leg(clip.web_leg)
        yield "Support leg", self.leg(clip.support_leg)
        if self.joint.bolt:
            stagger = f", stagger {size(clip.stagger)}" if clip.stagger else ""
            yield (
                "Pattern",
                f"{clip.rows} rows, pitch {size(clip.pitch)}, lev {size(clip.lev)}{stagger}",
            )
            yield from bolt_rows(self.joint.bolt)
        yield "Setback", size(clip.setback)
        yield "Cope", self.cope()

    def own_facts(self) -> dict[str, Any]:
        clip = self.joint.detail
        legs = {name: getattr(clip, name)._asdict() for name in ("web_leg", "support_leg")}
        legs["support_leg"]["a"] = self.joint.support_gage
        facts = {
            key: getattr(clip, key)
            for key in ("count", "thickness", "setback", "lev", "stagger", "bolts")
        }
        given = {
            name: {key: size or None for key, size in leg.items()} for name, leg in legs.items()
        }
        return facts | {"length": clip.depth} | given

    def subject(self) -> str:
        return (
            f"{'two angles' if self.joint.detail.count == 2 else 'one angle'}, {self.fastening()}"
        )

    def sheet(self) -> tuple[str, str]:
        return "", self.subject().capitalize()

    def description(self) -> Iterator[str]:
        clip, size = self.joint.detail, self.size
        if self.joint.bolt:
            bolt = next(bolt_lines(self.joint.bolt)).rstrip(".")
            stagger = f"; stagger {size(clip.stagger)}" if clip.stagger else ""
            yield f"{bolt}; pitch {size(clip.pitch)}; end distance {size(clip.lev)}{stagger}"
        yield f"{'Two angles' if clip.count == 2 else 'One angle'}: {self.steels()}"
        yield (
            f"Web leg, which is named first: {self.leg(clip.web_leg)}; setback {size(clip.setback)}"
        )
        yield f"Support leg: {self.leg(clip.support_leg)}"

    def welds(self) -> str:
        return ""

    def block(self) -> tuple[str, str]:
        clip = self.joint.detail
        across = "Rows of bolts, n" if clip.rows else f"Length in {self.units.length}, l"
        return f"t = {self.size(clip.thickness)}", f"{self.angles()}. {across}"
