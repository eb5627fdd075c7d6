"""The keys that every connection at a beam's end has, in configs and in connection files."""

from collections.abc import Mapping
from contextlib import nullcontext
from dataclasses import replace
from typing import Annotated, Any, ClassVar

from pydantic import BeforeValidator, StrictBool, model_validator

from tablegen.aisc import beams, tabs
from tablegen.aisc.beams import Beam, Steel
from tablegen.aisc.plies import refuse_impossible_fu
from tablegen.beam_ends.copes import USUAL_CLEARANCE, Cope, StandardCope
from tablegen.beam_ends.detail import Detail
from tablegen.beam_ends.supports import (
    FLANGE,
    GIRDER,
    HSS,
    HSS_STEEL,
    PLAIN,
    WEB,
    FarBeam,
    Support,
    hss_named,
)
from tablegen.inputs import fields as f
from tablegen.inputs.whole_connections import NOT_OF_A_WHOLE, Grid, SteelKeys
from tablegen.model.errors import FieldError, InputError, about
from tablegen.model.units import Units

COPES = (
    'cope = "none"; or "standard", with a girder; or { depth, length, top_bolt }, with any '
    "bottom_depth and bottom_length"
)
SUPPORTS = "`girder`; `column` with `face`; `hss`; or `thickness` with `fu`"
BEAM = "Beam", "A W shape, such as W16x26 or W410x38.8."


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

    def beams(self) -> list["BeamSection"]:
        """Gives a section for each shape, where its name is that of a family or a range."""
        if not self.name or self.given(beams.DIMENSIONS):
            return [self]
        with about("beam"):
            return [
                self.model_copy(update={"name": name}) for name in beams.shapes_named(self.name)
            ]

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
    WORDS: ClassVar = {"standard": {"standard": True}}

    standard: StrictBool | None = f.optional("Standard", "Cut to clear the girder's flanges.")
    depth: f.Size | None = f.optional("Cope depth", "From the beam's top.")
    length: f.Size | None = f.optional("Cope length", "From the beam's end, not from the bolts.")
    top_bolt: f.Size | None = f.optional("Top bolt", "Down from the beam's top.")
    bottom_depth: f.Size | None = f.optional("Bottom cope's depth", "From the beam's bottom.")
    bottom_length: f.Size | None = f.optional("Bottom cope's length", "From the beam's end.")
    top_angle: f.Size | None = f.optional(
        "Top of the angles", "In place of a top bolt, if all is welded."
    )
    least_depth: f.Length | None = f.optional("Least depth", "Of a standard cope; 0 if empty.")
    clearance: f.Length | None = f.optional("Clearance", "Of a standard cope; 1/2 in. if empty.")

    def cope(self, units: Units, has_bolts: bool) -> Cope | StandardCope:
        sizes, standard = self.given(Cope._fields), self.given(StandardCope._fields)
        if self.standard or standard:
            if key := next(iter(sizes), None) or next(
                (k for k in standard if standard[k] < 0), None
            ):
                fix = "Remove it" if sizes else "Give zero or more"
                raise FieldError(f"a standard cope takes its `{key}` from the girder. {fix}.", key)
            return StandardCope(
                standard.get("least_depth", 0),
                standard.get("clearance", USUAL_CLEARANCE * units.inch),
            )
        place, other = ("top_bolt", "top_angle") if has_bolts else ("top_angle", "top_bolt")
        if other in sizes:
            raise FieldError(f"this connection is placed by `{place}`. Give that instead.", other)
        has_bottom = bool(self.bottom_depth or self.bottom_length)
        needed = ["depth", "length", place] * bool(self.depth or self.length or not has_bottom)
        for key in needed + ["bottom_depth", "bottom_length"] * has_bottom:
            if key not in sizes:
                raise FieldError(f"the cope's `{key}` is missing. Add it.", key)
        return Cope(**sizes)


def _cope(given: Any) -> Any:
    word = given.strip().lower() if isinstance(given, str) else None
    if word == "none":
        return None
    if word in CopeSection.WORDS or isinstance(given, CopeSection | Mapping):
        return CopeSection.WORDS.get(str(word), given)
    raise InputError(f"give {COPES}.")


class FarBeamSection(f.Section):
    shear: f.Strength = f.needed("Far beam's shear", "By the same design method.")
    rows: f.Count = f.needed("Far beam's rows", "Of bolts through the support.")


class SupportSection(SteelKeys):
    girder: f.Text | None = f.optional("Girder", "A W shape, whose web the beam frames into.")
    column: f.Text | None = f.optional("Column", "A W shape. Give its face too.")
    face: Annotated[str, f.one_of((FLANGE, WEB), "face")] | None = f.optional(
        "Face", "Of the column."
    )
    hss: f.Text | None = f.optional("HSS", "A rectangular one, such as HSS8x8x3/8.")
    thickness: f.Size | None = f.optional("Thickness", "With Fu, in place of a shape.")
    both_faces: StrictBool | None = f.optional(
        "On both faces", "Whether the support has a like connection on its far face; yes if empty."
    )
    far: FarBeamSection | None = f.optional(
        "Far beam", "For angles that share their bolts with it."
    )

    def support(self, units: Units) -> Support | None:
        """Makes the support. `both_faces` may stand alone, for supports that a schedule names."""
        named = self.given(("girder", "column", "hss", "thickness"))
        if not named and self.model_fields_set <= {"both_faces"}:
            return None
        if len(named) != 1:
            raise FieldError(f"give one of {SUPPORTS}.", [*named, "girder"][len(named) > 1])
        if bool(self.column) != bool(self.face):
            raise FieldError('`column` and `face = "flange" or "web"` go together.', "face")
        with nullcontext() if self.thickness else about(*named):
            support = self._of_its_kind(units)
        if not support.has_a_far_face and (self.both_faces or self.far):
            key = "far" if self.far else "both_faces"
            raise FieldError(f"{support.in_words} has no far face. Remove `{key}`.", key)
        if self.far and self.both_faces is False:
            raise FieldError("a far beam is on the other face. Remove `both_faces`.", "both_faces")
        far = FarBeam(self.far.shear, self.far.rows) if self.far else None
        return replace(support, both_faces=self.both_faces, far=far)

    def _of_its_kind(self, units: Units) -> Support:
        if self.thickness:
            steel = self.own_steel(units) if self.steel or self.fy else None
            if not (fu := steel.fu if steel else self.fu):
                raise FieldError("the support's `fu` is missing. Add it.", "fu")
            refuse_impossible_fu(fu, units.name)
            return Support(kind=PLAIN, thickness=self.thickness, steel=Steel(0, fu))
        steel = self.own_steel(units)
        if self.hss:
            name, width, wall = hss_named(self.hss, units)
            steel = steel or HSS_STEEL[units.name]
            return Support(kind=HSS, thickness=wall, steel=steel, name=name, width=width)
        shape = beams.rolled_beam(str(self.girder or self.column), units, steel)
        thickness = shape.tf if self.face == FLANGE else shape.tw
        kind = self.face or GIRDER
        return Support(
            kind=kind, thickness=thickness, steel=shape.steel, name=shape.name, shape=shape
        )


class EndKeys(SteelKeys):
    """The keys that every kind has, and that are never swept."""

    NOT_TAKEN = NOT_OF_A_WHOLE

    setback: f.Size | None = f.optional("Setback", "From the support to the beam's end.")
    cope: Annotated[CopeSection | None, BeforeValidator(_cope)] = f.needed(
        "Cope", "Without one, the beam is taken as not coped."
    )
    support: SupportSection | None = f.optional("Support", "Adds its own checks.")

    @model_validator(mode="before")
    @classmethod
    def _with_a_word_on_the_cope(cls, given: Any) -> Any:
        if isinstance(given, Mapping) and "skew" in given:
            raise InputError("a skewed connection is not covered. Only a square one can be rated.")
        if isinstance(given, Mapping) and "cope" not in given:
            raise InputError(f"`cope` is missing, and can halve the strength. Give {COPES}.")
        return given

    def detail(self, grid: Grid | None, units: Units) -> Detail:
        """Makes the detail with this grid of bolts, from a connection file's keys."""
        raise NotImplementedError

    def shared(self, units: Units, has_bolts: bool = True) -> dict[str, Any]:
        """Gives the fields of a detail that come from these keys."""
        steel = self.needed_steel(units)
        with about("support"):
            support = self.support.support(units) if self.support else None
        with about("cope"):
            cope = self.cope.cope(units, has_bolts) if self.cope else None
        return {
            "units": units,
            "steel": steel,
            "setback": self.setback or tabs.USUAL_SETBACK * units.inch,
            "cope": cope,
            "support": support,
            "both_faces": self.support.both_faces if self.support else None,
        }
