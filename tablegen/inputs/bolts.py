"""The keys that describe a bolt, its plies, and a bracket's flange."""

from typing import Annotated

from pydantic import StrictBool

from tablegen.aisc import holes
from tablegen.aisc.bolts import Bolt, Ply
from tablegen.aisc.bracket import Bracket
from tablegen.inputs import fields as f


class PlySection(f.Section):
    thickness: f.Size
    fu: f.Stress
    edge: f.Size | None = None


class BoltSection(f.Section):
    grade: f.Text | None = None
    diameter: f.Diameter | None = None
    strength: f.Strength | None = None
    planes: f.Count | None = None
    slip: f.Text | None = None
    hole: Annotated[str, f.one_of(holes.KINDS, "hole")] | None = None
    hole_size: f.Size | None = None
    fillers: f.Number | None = None
    ply: PlySection | None = None
    end_loaded: StrictBool | None = None
    pretensioned: StrictBool | None = None

    def bolt(self, units: str) -> Bolt:
        keys = self.given(BoltSection.model_fields)
        if self.ply:
            keys["ply"] = Ply(self.ply.thickness, self.ply.fu, self.ply.edge)
        return Bolt(units=units, **keys)


class FlangeSection(f.Section):
    edge: f.Size
    width: f.Size
    thickness: f.Size
    fu: f.Stress | None = None
    stem: f.Size | None = None
    a: f.Size | None = None
    b: f.Size | None = None
    tributary: f.Size | None = None
    case: f.Count | None = None
    end: f.Size | None = None

    def bracket(self) -> Bracket:
        return Bracket(**self.given(FlangeSection.model_fields))
