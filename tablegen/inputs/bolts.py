"""The keys that describe a bolt, its plies, and a bracket's flange."""

from collections.abc import Iterable
from typing import Annotated, Any

from pydantic import StrictBool

from tablegen.aisc import holes
from tablegen.aisc.bolt_clauses import SLIP_COEFFICIENT
from tablegen.aisc.bolts import TEAROUT_RULES, Bolt
from tablegen.aisc.bracket import Bracket, Support
from tablegen.aisc.plies import NORMALS, SIDES, Ply
from tablegen.inputs import fields as f
from tablegen.model.errors import FieldError, about, choose

USUAL_GRADES = "A325-N", "A325-X", "A490-N", "A490-X", "F3148-N", "F3148-X", "A307"


class EdgesSection(f.Section):
    top: f.Size | None = f.optional("Top", "From the top holes' centers.")
    bottom: f.Size | None = f.optional("Bottom", "From the bottom holes' centers.")
    left: f.Size | None = f.optional("Left", "From the left holes' centers.")
    right: f.Size | None = f.optional("Right", "From the right holes' centers.")


class SupportSection(f.Section):
    thickness: f.Size = f.needed("Thickness", "Of this part.")
    fu: f.Stress = f.needed("Tensile strength, Fu", "Of this part's steel.")
    width: f.Size = f.needed("Width", "Of the supporting flange.")
    stem: f.Size = f.needed("Web thickness", "Of the supporting member.")
    end: f.Size | None = f.optional("End distance", "From the outer rows; the bracket's if empty.")


class PlySection(f.Section):
    thickness: f.Size = f.needed("Thickness", "Of this part.")
    fu: f.Stress = f.needed("Tensile strength, Fu", "Of this part's steel.")
    edge: f.Size | None = f.optional("Least edge distance", "Taken to lie in every direction.")
    edges: EdgesSection | None = f.optional("Edge distances", "Give each edge that the ply has.")
    side: Annotated[str, f.one_of(SIDES, "side")] | None = f.optional(
        "Side", "Both are checked if empty."
    )
    name: f.Text | None = f.optional("Name", "As it is printed.")
    outer: StrictBool = f.optional(
        "An outer ply", "One of two that share the force in double shear.", False
    )

    def ply(self) -> Ply:
        edges = self.edges.given(NORMALS) if self.edges else None
        return Ply(self.thickness, self.fu, self.edge, edges, self.side, self.name, self.outer)


def _hole(value: object, _: str) -> str:
    name = f.text(value)
    return choose(holes.ON_DRAWINGS.get(name.strip().upper(), name), holes.KINDS, "hole")


class BoltSection(f.Section):
    grade: Annotated[str, f.reads(f.text, "text", choices=USUAL_GRADES)] | None = f.optional(
        "Grade", "N has threads in the shear plane; X has none."
    )
    diameter: f.Diameter | None = f.optional("Bolt diameter", "Such as 3/4 or M20.")
    strength: f.Strength | None = f.optional("Bolt strength", "Available, in place of a grade.")
    planes: f.Count | None = f.optional("Shear planes", "1 if empty.")
    slip: Annotated[str, f.reads(f.text, "text", choices=SLIP_COEFFICIENT)] | None = f.optional(
        "Slip class", "Makes the joint slip-critical."
    )
    hole: Annotated[str, f.reads(_hole, "choice", choices=holes.KINDS)] | None = f.optional(
        "Holes", "Standard if empty."
    )
    slots: Annotated[str, f.one_of(holes.SLOT_AXES, "direction of the slots")] | None = f.optional(
        "Slots run", "The direction of their length."
    )
    hole_size: f.Size | None = f.optional(
        "Hole size", "Its largest dimension, in place of Table J3.3."
    )
    fillers: f.Number | None = f.optional("Fillers", "Two or more reduce slip resistance.")
    ply: Annotated[list[PlySection], f.OneOrMore] | None = f.optional(
        "Ply", "Adds bearing and tearout."
    )
    tearout: Annotated[str, f.one_of(TEAROUT_RULES, "tearout rule")] | None = f.optional(
        "Tearout rule", "The least clear distance serves every bolt if empty."
    )
    deformation_matters: StrictBool | None = f.optional(
        "Deformation matters", "No takes the larger factors for bearing."
    )
    end_loaded: StrictBool | None = f.optional(
        "End-loaded", "Reduces the strength of a long joint."
    )
    pretensioned: StrictBool | None = f.optional("Pretensioned", "For a bracket's bolts.")

    def bolt(self, units: str, has_own_plies: bool = False) -> Bolt:
        """Makes the bolt. A tab or angles `has_own_plies`, so their bolt is given none here."""
        if self.deformation_matters is False and not (self.ply or has_own_plies):
            raise FieldError(
                "`deformation_matters` is a rule for a ply. Add `ply`.", "deformation_matters"
            )
        keys = self.given(BoltSection.model_fields)
        if self.ply:
            keys["ply"] = []
            for place, section in enumerate(self.ply):
                with about("ply", place):
                    keys["ply"].append(section.ply())
        return Bolt(units=units, **keys)


class FlangeSection(f.Section):
    LABEL = "Bracket, out of plane"
    NOT_TAKEN = "method", "bolts.strength", "bolts.planes", "bolts.tearout"

    edge: f.Size = f.needed("Lower edge distance", "From the compression edge to the nearest row.")
    width: f.Size = f.needed("Flange width", "Across the bracket.")
    thickness: f.Size = f.needed("Flange thickness", "The lesser of the parts joined.")
    fu: f.Stress | None = f.optional("Flange's Fu", "With the stem, adds prying.")
    stem: f.Size | None = f.optional(
        "Stem thickness", "Of a tee; or of the plate between two angles."
    )
    angles: StrictBool | None = f.optional("Two angles", "Back to back, in place of a tee.")
    a: f.Size | None = f.optional("Prying a", "From the bolt line to the flange's edge.")
    b: f.Size | None = f.optional(
        "Prying b", "From the bolt line to a stem's face, or a leg's middle."
    )
    tributary: f.Size | None = f.optional(
        "Tributary length", "Of flange for one bolt, in place of the Manual's p."
    )
    case: f.Count | None = f.optional("Case", "1 or 2; the one that carries less if empty.")
    end: f.Size | None = f.optional("Top end distance", "From the top row; the lower one if empty.")
    tension: f.Force | None = f.optional("Direct pull", "Through the centroid.")
    support: SupportSection | None = f.optional("Supporting flange", "Adds its prying.")

    def bracket(self) -> Bracket:
        keys = self.given(FlangeSection.model_fields)
        if self.support:
            keys["support"] = Support(**self.support.given(SupportSection.model_fields))
        return Bracket(**keys)


def section_of(bolt: Bolt) -> dict[str, Any]:
    """Gives the keys with which a file would describe this bolt."""

    def given(part: Bolt | Ply, names: Iterable[str]) -> dict[str, Any]:
        usual = part.__dataclass_fields__
        values = ((name, getattr(part, name)) for name in names)
        return {
            name: value
            for name, value in values
            if value != usual[name].default and (value or usual[name].default)
        }

    keys = given(bolt, BoltSection.model_fields.keys() - {"ply"})
    if bolt.units == "mm" and not str(bolt.diameter or "M").startswith("M"):
        keys["diameter"] = f"{bolt.diameter} in"
    plies = [given(ply, Ply.__dataclass_fields__) for ply in bolt.plies]
    return dict(sorted(keys.items())) | ({"ply": plies} if plies else {})
