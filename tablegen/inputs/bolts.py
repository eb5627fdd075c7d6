"""The keys that describe a bolt, its plies, and a bracket's flange."""

from typing import Annotated

from pydantic import StrictBool

from tablegen.aisc import holes
from tablegen.aisc.bolts import TEAROUT_RULES, Bolt
from tablegen.aisc.bracket import Bracket, Support
from tablegen.aisc.plies import NORMALS, SIDES, Ply
from tablegen.inputs import fields as f


class EdgesSection(f.Section):
    top: f.Size | None = None
    bottom: f.Size | None = None
    left: f.Size | None = None
    right: f.Size | None = None


class SupportSection(f.Section):
    thickness: f.Size
    fu: f.Stress
    width: f.Size
    stem: f.Size
    end: f.Size | None = None


class PlySection(f.Section):
    thickness: f.Size
    fu: f.Stress
    edge: f.Size | None = None
    edges: EdgesSection | None = None
    side: Annotated[str, f.one_of(SIDES, "side")] | None = None
    name: f.Text | None = None
    outer: StrictBool = False

    def ply(self) -> Ply:
        edges = self.edges.given(NORMALS) if self.edges else None
        return Ply(self.thickness, self.fu, self.edge, edges, self.side, self.name, self.outer)


class BoltSection(f.Section):
    grade: f.Text | None = None
    diameter: f.Diameter | None = None
    strength: f.Strength | None = None
    planes: f.Count | None = None
    slip: f.Text | None = None
    hole: Annotated[str, f.one_of(holes.KINDS, "hole")] | None = None
    slots: Annotated[str, f.one_of(holes.SLOT_AXES, "direction of the slots")] | None = None
    hole_size: f.Size | None = None
    fillers: f.Number | None = None
    ply: Annotated[list[PlySection], f.OneOrMore] | None = None
    tearout: Annotated[str, f.one_of(TEAROUT_RULES, "tearout rule")] | None = None
    deformation_matters: StrictBool | None = None
    end_loaded: StrictBool | None = None
    pretensioned: StrictBool | None = None

    def bolt(self, units: str) -> Bolt:
        keys = self.given(BoltSection.model_fields)
        if self.ply:
            keys["ply"] = [section.ply() for section in self.ply]
        return Bolt(units=units, **keys)


class FlangeSection(f.Section):
    edge: f.Size
    width: f.Size
    thickness: f.Size
    fu: f.Stress | None = None
    stem: f.Size | None = None
    angles: StrictBool | None = None
    a: f.Size | None = None
    b: f.Size | None = None
    tributary: f.Size | None = None
    case: f.Count | None = None
    end: f.Size | None = None
    tension: f.Force | None = None
    support: SupportSection | None = None

    def bracket(self) -> Bracket:
        keys = self.given(FlangeSection.model_fields)
        if self.support:
            keys["support"] = Support(**self.support.given(SupportSection.model_fields))
        return Bracket(**keys)
