"""The keys that describe a shear tab and its beam, in configs and in connection files."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import BeforeValidator, StrictBool, model_validator

from tablegen.aisc import beams, tabs
from tablegen.aisc.beams import Beam, Steel
from tablegen.aisc.bolts import Bolt
from tablegen.aisc.plies import refuse_impossible_fu
from tablegen.aisc.tabs import Cope, Tab, TabSupport
from tablegen.inputs import fields as f
from tablegen.model.errors import InputError, listed
from tablegen.model.units import Units
from tablegen.rating.tabs.joint import refuse_impossible


class SteelKeys(f.Section):
    steel: f.Text | None = None
    fy: f.Stress | None = None
    fu: f.Stress | None = None

    def own_steel(self, units: Units) -> Steel | None:
        if self.steel and not self.given(("fy", "fu")):
            return beams.steel_named(self.steel, units)
        if not self.given(("steel", "fy", "fu")):
            return None
        if self.steel or not (self.fy and self.fu):
            raise InputError("give either steel, or both fy and fu.")
        refuse_impossible_fu(self.fu, units.name)
        if self.fy > self.fu:
            raise InputError("fy is over fu. Check them, and their units.")
        return Steel(self.fy, self.fu)


class BeamSection(SteelKeys):
    name: f.Text | None = None
    d: f.Size | None = None
    bf: f.Size | None = None
    tf: f.Size | None = None
    tw: f.Size | None = None
    T: f.Size | None = None
    area: f.Number | None = None

    @model_validator(mode="before")
    @classmethod
    def _by_its_name(cls, given: Any) -> Any:
        return {"name": given} if isinstance(given, str) else given

    def beam(self, units: Units) -> Beam:
        steel, sizes = self.own_steel(units), self.given(beams.DIMENSIONS)
        if self.name and not (sizes or self.area):
            return beams.rolled_beam(self.name, units, steel)
        if missing := [key for key in beams.DIMENSIONS if key not in sizes]:
            raise InputError(
                f"the beam's '{missing[0]}' is missing. Give its name alone, or d, bf, tf, tw and "
                f"T."
            )
        area = (
            self.area
            or 2 * sizes["bf"] * sizes["tf"] + (sizes["d"] - 2 * sizes["tf"]) * sizes["tw"]
        )
        name = " ".join((self.name or f"d = {sizes['d']:g}").split())
        return Beam(name, area=area, steel=steel or beams.steel_named("A992", units), **sizes)


class CopeSection(f.Section):
    depth: f.Size
    length: f.Size
    top_bolt: f.Size


def _cope(given: Any) -> Any:
    if isinstance(given, str) and given.strip().lower() == "none":
        return None
    if isinstance(given, CopeSection) or (
        isinstance(given, Mapping) and "bottom" not in str(given)
    ):
        return given
    raise InputError(
        'give cope = "none", or a top cope\'s { depth, length, top_bolt }. A bottom cope is not '
        "covered."
    )


class TabSupportSection(f.Section):
    thickness: f.Size
    fu: f.Stress
    both_faces: StrictBool | None = None


class TabKeys(SteelKeys):
    """Those that are never swept."""

    lev: f.Size
    leh: f.Size
    setback: f.Size | None = None
    cope: Annotated[CopeSection | None, BeforeValidator(_cope)]
    support: TabSupportSection | None = None

    def tab(self, bolt: Bolt, **sizes: Any) -> Tab:
        """Makes the tab that has these rows, pitch, lines, gage, thickness and a."""
        units, setback = bolt.system, self.setback
        if (steel := self.own_steel(units)) is None:
            raise InputError(f"'steel' is missing. {listed(beams.STEELS)} Or give fy and fu.")
        if setback is None:
            if sizes["a"] > tabs.CONVENTIONAL_A * units.inch * (1 + 1e-9):
                raise InputError(
                    "a tab with a over 3-1/2 in. needs setback, from the weld to the beam's end. "
                    "Add it."
                )
            setback = tabs.USUAL_SETBACK * units.inch
        cope, held = (
            self.cope and Cope(**dict(self.cope)),
            self.support and TabSupport(**dict(self.support)),
        )
        refuse_impossible_fu(self.support.fu if self.support else 0, units.name)
        sizes |= {"lev": self.lev, "leh": self.leh, "setback": setback}
        tab = Tab(steel=steel, cope=cope or None, support=held or None, **sizes)
        refuse_impossible(tab, bolt)
        return tab


def grid_of(lines: int | None, gage: float | None) -> dict[str, Any]:
    if (lines or 1) > 1 and not gage:
        raise InputError("'gage' is missing. Add the distance between lines.")
    if gage and lines is None:
        raise InputError("'gage' needs 'lines', which is 1 if it is not given. Add it.")
    return {"lines": lines or 1, "gage": gage if (lines or 1) > 1 else 0.0}
