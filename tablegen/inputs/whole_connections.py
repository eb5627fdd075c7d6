"""The keys that every whole connection has: its steel, and its plain grid of bolts."""

from dataclasses import replace
from typing import Annotated, NamedTuple

from tablegen.aisc import beams, holes
from tablegen.aisc.beams import Steel
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.plies import refuse_impossible_fu
from tablegen.inputs import fields as f
from tablegen.model.errors import FieldError, listed
from tablegen.model.units import Units

E = "To the load, e", "From the line of bolts nearest the load, or the welds' ends; not ex."
BEYOND_A_GRID = (
    "pattern gages pitches xy file sheet stagger count circle_diameter start_angle"
).split()
NOT_OF_ITS_BOLT = "strength ply tearout planes".split()
NOT_OF_ITS_LOAD = "p beta at ex ex_from_line angle px py m pz mx my".split()
NOT_OF_A_WHOLE = (  # the keys of a connection file that its form does not offer
    "method",
    *(f"bolts.{key}" for key in (*BEYOND_A_GRID, *NOT_OF_ITS_BOLT)),
    *(f"load.{key}" for key in NOT_OF_ITS_LOAD),
)


class Grid(NamedTuple):
    """The bolts' pattern."""

    rows: int
    pitch: float
    lines: int = 1
    gage: float = 0.0


class SteelKeys(f.Section):
    steel: Annotated[str, f.reads(f.text, "text", choices=beams.STEELS)] | None = f.optional(
        "Steel", "Or give Fy and Fu."
    )
    fy: f.Stress | None = f.optional("Yield stress, Fy", "With Fu, in place of a named steel.")
    fu: f.Stress | None = f.optional("Tensile strength, Fu", "Of this part's steel.")

    def own_steel(self, units: Units) -> Steel | None:
        if self.steel and not self.given(("fy", "fu")):
            return beams.steel_named(self.steel, units)
        if not self.given(("steel", "fy", "fu")):
            return None
        if self.steel or not (self.fy and self.fu):
            raise FieldError(
                "give either `steel`, or both `fy` and `fu`.", "fu" if self.fy else "fy"
            )
        refuse_impossible_fu(self.fu, units.name)
        if self.fy > self.fu:
            raise FieldError("`fy` is over `fu`. Check them, and their units.", "fy")
        return Steel(self.fy, self.fu)

    def needed_steel(self, units: Units) -> Steel:
        if (steel := self.own_steel(units)) is None:
            raise FieldError(
                f"`steel` is missing. {listed(beams.STEELS)} Or give `fy` and `fu`.", "steel"
            )
        return steel


def grid_of(rows: int | None, pitch: float | None, lines: int | None, gage: float | None) -> Grid:
    if not (rows and pitch):
        raise FieldError(
            "the bolts need `rows` and `pitch`. Add them.", "pitch" if rows else "rows"
        )
    if (lines or 1) > 1 and not gage:
        raise FieldError("`gage` is missing. Add the distance between lines.", "gage")
    if gage and lines is None:
        raise FieldError("`gage` needs `lines`, which is 1 if it is not given. Add it.", "lines")
    return Grid(rows, pitch, lines or 1, gage if gage and (lines or 1) > 1 else 0.0)


def as_rated(bolt: Bolt) -> Bolt:
    """Refuses a bolt that a tab, angles or a bracket plate cannot take.

    Transverse slots are made horizontal, unless their direction is given.
    """
    if bolt.grade is None or bolt.ply or bolt.planes != 1:
        raise FieldError(
            "these bolts need a grade and a diameter. The connection's own parts are their plies, "
            "each in single shear, so remove any `strength`, `ply`, `tearout` and `planes`.",
            "planes" if bolt.grade and bolt.planes != 1 else "grade",
        )
    if bolt.hole in holes.TURNED and bolt.slots == "vertical" and not bolt.slip:
        raise FieldError(
            "vertical slots carry no shear in a bearing joint. Make them horizontal.", "slots"
        )
    return replace(bolt, slots=bolt.slots_under_gravity)
