"""The keys that every connection at a beam's end has, in configs and in connection files."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import BeforeValidator, StrictBool, model_validator

from tablegen.aisc import beams, holes, tabs
from tablegen.aisc.beams import Beam, Steel
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.plies import refuse_impossible_fu
from tablegen.beam_ends.copes import Cope
from tablegen.beam_ends.detail import Detail, Grid
from tablegen.beam_ends.supports import Support
from tablegen.inputs import fields as f
from tablegen.model.errors import FieldError, InputError, about, listed
from tablegen.model.units import Units

COPES = 'cope = "none", or a top cope\'s { depth, length, top_bolt }'
BEYOND_A_GRID = (
    "pattern gages pitches xy file sheet stagger count circle_diameter start_angle"
).split()
NOT_OF_ITS_BOLT = "strength ply tearout deformation_matters planes".split()
NOT_OF_ITS_LOAD = "p beta at ex ex_from_line angle px py m pz mx my".split()
BEAM = "Beam", "A W shape, such as W16x26 or W410x38.8."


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


class BeamSection(SteelKeys):
    GOES_BY_NAME = True

    name: f.Text | None = f.optional("Name", "As it is printed.")
    d: f.Size | None = f.optional("Depth, d", "Of the beam.")
    bf: f.Size | None = f.optional("Flange width", "Of the beam.")
    tf: f.Size | None = f.optional("Flange thickness", "Of the beam.")
    tw: f.Size | None = f.optional("Web thickness", "Of the beam.")
    T: f.Size | None = f.optional("Flat of the web, T", "Between the fillets.")
    area: f.Area | None = f.optional("Area", "Of the beam's section.")

    @model_validator(mode="before")
    @classmethod
    def _by_its_name(cls, given: Any) -> Any:
        return {"name": given} if isinstance(given, str) else given

    def beam(self, units: Units) -> Beam:
        with about("beam"):
            return self._beam(units)

    def _beam(self, units: Units) -> Beam:
        steel = self.own_steel(units)
        sizes = self.given(beams.DIMENSIONS)
        if self.name and not (sizes or self.area):
            return beams.rolled_beam(self.name, units, steel)
        if missing := [key for key in beams.DIMENSIONS if key not in sizes]:
            raise InputError(
                f"the beam's '{missing[0]}' is missing. Give its name alone, or d, bf, tf, tw and "
                "T."
            )
        area = (
            self.area
            or 2 * sizes["bf"] * sizes["tf"] + (sizes["d"] - 2 * sizes["tf"]) * sizes["tw"]
        )
        name = " ".join((self.name or f"d = {sizes['d']:g}").split())
        return Beam(name, area=area, steel=steel or beams.steel_named("A992", units), **sizes)


class CopeSection(f.Section):
    IF_THERE_IS_NONE = "none"

    depth: f.Size = f.needed("Cope depth", "From the beam's top.")
    length: f.Size = f.needed("Cope length", "From the beam's end, not from the bolts.")
    top_bolt: f.Size = f.needed("Top bolt", "Down from the beam's top.")


def _cope(given: Any) -> Any:
    if isinstance(given, str) and given.strip().lower() == "none":
        return None
    if isinstance(given, CopeSection) or (
        isinstance(given, Mapping) and "bottom" not in str(given)
    ):
        return given
    raise InputError(f"give {COPES}. A bottom cope is not covered.")


class SupportSection(f.Section):
    thickness: f.Size = f.needed("Thickness", "Of this part.")
    fu: f.Stress = f.needed("Tensile strength, Fu", "Of this part's steel.")
    both_faces: StrictBool | None = f.optional(
        "On both faces", "Whether the support has a like connection on its far face; yes if empty."
    )


class EndKeys(SteelKeys):
    """The keys that every kind has, and that are never swept."""

    NOT_TAKEN = (
        "method",
        *(f"bolts.{key}" for key in (*BEYOND_A_GRID, *NOT_OF_ITS_BOLT)),
        *(f"load.{key}" for key in NOT_OF_ITS_LOAD),
    )

    setback: f.Size | None = f.optional("Setback", "From the support to the beam's end.")
    cope: Annotated[CopeSection | None, BeforeValidator(_cope)] = f.needed(
        "Top cope", "Without one, the beam is taken as not coped."
    )
    support: SupportSection | None = f.optional("Support", "Adds its shear rupture.")

    @model_validator(mode="before")
    @classmethod
    def _with_a_word_on_the_cope(cls, given: Any) -> Any:
        if isinstance(given, Mapping) and "cope" not in given:
            raise InputError(f"`cope` is missing, and can halve the strength. Give {COPES}.")
        return given

    def detail(self, grid: Grid | None, units: Units) -> Detail:
        """Makes the detail that has this grid of bolts. Only a connection file's keys do so."""
        raise NotImplementedError

    def shared(self, units: Units) -> dict[str, Any]:
        """Gives the fields of a detail that come from these keys."""
        if (steel := self.own_steel(units)) is None:
            raise FieldError(
                f"`steel` is missing. {listed(beams.STEELS)} Or give `fy` and `fu`.", "steel"
            )
        with about("support"):
            refuse_impossible_fu(self.support.fu if self.support else 0, units.name)
        return {
            "units": units,
            "steel": steel,
            "setback": self.setback or tabs.USUAL_SETBACK * units.inch,
            "cope": Cope(**dict(self.cope)) if self.cope else None,
            "support": Support(**dict(self.support)) if self.support else None,
        }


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
    """Refuses a bolt that no such connection has. Transverse slots are horizontal by default."""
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
    return bolt.with_keys(slots=bolt.slots_under_gravity)
