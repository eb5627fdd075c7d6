"""The keys that describe framing angles, in configs and in connection files."""

from tablegen.beam_ends.clips.detail import Clip, Leg
from tablegen.beam_ends.keys import EndKeys
from tablegen.inputs import fields as f
from tablegen.inputs.patterns import LABELS
from tablegen.inputs.whole_connections import Grid
from tablegen.model.errors import FieldError
from tablegen.model.units import Units

LENGTH = "Length", "Of the angles, only where both legs are welded."
THICKNESS = "Angle thickness", "Of one angle."


class LegSection(f.Section):
    width: f.Size = f.needed("Width", "From the heel to the toe.")
    a: f.Size | None = f.optional("Heel to bolts, a", "Not from the toe, or from the beam's end.")
    across: f.Size | None = f.optional(
        "Across", "Between the two angles' lines of bolts, in place of a."
    )
    weld: f.Size | None = f.optional("Weld size", "An E70 fillet, in place of bolts.")

    def leg(self, name: str) -> Leg:
        if len(given := self.given(("a", "across", "weld"))) != 1:
            ways = "`a` or `weld`" if name == "web_leg" else "`a`, `across` or `weld`"
            raise FieldError(f"give this leg one of {ways}.", name, [*given, "a"][len(given) > 1])
        return Leg(self.width, **given)


class ClipKeys(EndKeys):
    """The keys of framing angles that are never swept."""

    LABEL = "Framing angles"
    NOT_TAKEN = (
        *EndKeys.NOT_TAKEN,
        "bolts.lines",
        "bolts.gage",
        "clip.web_leg.across",
        "web_leg.across",
    )

    count: f.Count = f.needed("Angles", "2, one on each side of the web; or 1.")
    lev: f.Size | None = f.optional(
        "Vertical edge, lev", "From the outer bolts to the angles' ends."
    )
    web_leg: LegSection = f.needed("Web leg", "The leg against the beam's web.")
    support_leg: LegSection = f.needed("Support leg", "The outstanding leg.")
    stagger: f.Size | None = f.optional(
        "Stagger", "How far the support leg's bolts are below the web leg's."
    )


class OneClip(ClipKeys):
    thickness: f.Size = f.needed(*THICKNESS)
    length: f.Size | None = f.optional(*LENGTH)

    def detail(self, grid: Grid | None, units: Units) -> Clip:
        legs = {name: getattr(self, name).leg(name) for name in ("web_leg", "support_leg")}
        has_bolts = not all(leg.weld for leg in legs.values())
        fields = (
            self.given(("count", "thickness", "stagger")) | legs | self.shared(units, has_bolts)
        )
        if not has_bolts:
            if not self.length:
                raise FieldError("angles that have no bolts need their `length`. Add it.", "length")
            return Clip(rows=0, pitch=0, lev=0, length=self.length, **fields)
        if self.length:
            raise FieldError(
                "the bolts and `lev` give these angles their length. Remove `length`.", "length"
            )
        if grid is None or not self.lev:
            key = "lev" if grid else "bolts"
            raise FieldError(f"a leg that is bolted needs `{key}`. Add it.", key)
        if grid.lines > 1:
            raise FieldError(
                "a leg with over one line of bolts is not covered. Remove `lines`.", "lines"
            )
        return Clip(rows=grid.rows, pitch=grid.pitch, lev=self.lev, **fields)


class SweptClips(ClipKeys):
    rows: f.SweptCounts | None = f.optional(*LABELS["rows"])
    pitch: f.Size | None = f.optional(*LABELS["pitch"])
    thickness: f.SweptSizes = f.needed(THICKNESS[0], "Of one angle. Each gets a block on the page.")
    length: f.SweptSizes | None = f.optional(*LENGTH)
