"""Framing angles as a drawing gives them. Their heels are on the support."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from tablegen.aisc import angle_clauses, detailing
from tablegen.aisc.bolts import Bolt
from tablegen.beam_ends.detail import Detail
from tablegen.beam_ends.joint import grid_of_bolts
from tablegen.model.errors import FieldError, about

THICKEST = 5 / 8  # in.: a thicker angle is too stiff for a simple connection
WIDEST_GAGE = 3  # in., of a web leg whose eccentricity may be neglected
METRIC_ROUNDING = 1.01  # so that 16 mm and 76 mm are within those


class Leg(NamedTuple):
    """One leg, which has bolts at `a` from the heel, or `across` two angles; or else a `weld`."""

    width: float
    a: float = 0
    across: float = 0
    weld: float = 0


@dataclass(frozen=True, kw_only=True)
class Clip(Detail):
    count: int
    web_leg: Leg
    support_leg: Leg
    length: float = 0  # only where both legs are welded
    stagger: float = 0  # of the support leg's bolts, below the web leg's

    @property
    def depth(self) -> float:
        return self.length or super().depth

    @property
    def bolts(self) -> int:
        return self.rows * ((not self.web_leg.weld) + self.count * (not self.support_leg.weld))

    @property
    def web_weld(self) -> float:
        return self.web_leg.weld

    @property
    def kl(self) -> float:
        """The length of the web's weld along the top and the bottom."""
        return float(angle_clauses.along_the_web(self.web_leg.width, self.setback, self.underrun))

    def own_keys(self) -> dict[str, Any]:
        keys = {"lev": self.lev, "stagger": self.stagger}
        for name in "web_leg", "support_leg":
            keys |= {f"{name}.{key}": size for key, size in getattr(self, name)._asdict().items()}
        return {key: size for key, size in keys.items() if size}

    def refuse_impossible(self, bolt: Bolt | None) -> None:
        self._refuse_what_is_not_covered()
        web, held = self.web_leg, self.support_leg
        if web.weld and self.kl <= 0:
            cause = "the web leg does not reach past `setback` and the beam's underrun."
            raise FieldError(f"{cause} Increase its `width`.", "web_leg", "width")
        if bolt is None:
            return
        detailing.refuse_overlap(bolt, grid_of_bolts(1, self.rows, 0, self.pitch))
        self.refuse_no_steel(bolt, {})
        for name, leg in ("web_leg", web), ("support_leg", held):
            if leg.a:
                to_the_end = leg.a - self.setback - self.underrun if leg is web else leg.a
                with about(name):
                    self.refuse_no_steel(bolt, {"width": leg.width - leg.a, "a": to_the_end})

    def _refuse_what_is_not_covered(self) -> None:
        inch, web = self.units.inch, self.web_leg
        refusals = {
            "count": (self.count > 2, "there are two angles, or one. Give `count = 2 or 1`"),
            "rows": (self.rows == 1, "angles need at least two rows of bolts"),
            "thickness": (
                self.thickness > THICKEST * inch * METRIC_ROUNDING,
                "an angle over 5/8 in. thick is too stiff for a simple connection. Use a thinner "
                "one",
            ),
            "web_leg.a": (
                web.a > WIDEST_GAGE * inch * METRIC_ROUNDING,
                "a web leg whose `a` is over 3 in. is not covered. `a` runs from the heel",
            ),
            "web_leg.weld": (
                self.count == 1 and web.weld,
                "one angle that is welded to the web is not covered. Bolt it to the web, or use "
                "two",
            ),
            "web_leg.across" if web.across else "support_leg.across": (
                web.across or (self.count == 1 and self.support_leg.across),
                "`across` is between the support legs' bolts of two angles. Give `a`, from the "
                "heel",
            ),
            "stagger": (
                self.stagger and (web.weld or self.support_leg.weld),
                "`stagger` is between the bolts of two legs, and one is welded. Remove it",
            ),
        }
        for key, (is_refused, text) in refusals.items():
            if is_refused:
                raise FieldError(f"{text}.", *key.split("."))
