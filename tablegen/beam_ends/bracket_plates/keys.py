"""A bracket plate's keys, in configs and in connection files."""

from tablegen.aisc.plies import refuse_impossible_fu
from tablegen.beam_ends.bracket_plates.plate import BracketPlate
from tablegen.inputs import fields as f
from tablegen.inputs.patterns import LABELS
from tablegen.inputs.whole_connections import NOT_OF_A_WHOLE, Grid, SteelKeys
from tablegen.model.errors import FieldError, about
from tablegen.model.units import Units

DEPTH = "Depth, a", "At that line. Bolts are centered in it."
THICKNESS = "Plate thickness", "Of one plate."


class LapWeldSection(f.Section):
    size: f.Size = f.needed("Fillet size", "E70, down the back edge and along the top and bottom.")
    lap: f.Size = f.needed("Lap", "The length of the welds along the top and the bottom.")


class ColumnFlangeSection(f.Section):
    thickness: f.Size = f.needed("Flange thickness", "Of the column.")
    fu: f.Stress = f.needed("Tensile strength, Fu", "Of the column.")
    edge: f.Size | None = f.optional("Edge distance", "From the bolts to the flange's tip.")


class PlateKeys(SteelKeys):
    """The keys that are never swept."""

    LABEL = "Bracket plate, in plane"
    NOT_TAKEN = (*NOT_OF_A_WHOLE, "load.axial", "bolts.pretensioned")

    plates: f.Count = f.optional("Plates", "1, or 2 that share the load.", 1)
    lev: f.Size | None = f.optional("End distance, lev", "In place of the depth, with bolts.")
    leh: f.Size | None = f.optional("Back edge, leh", "From the farthest line of bolts.")
    reach: f.Size | None = f.optional("Reach, b", "To the tip, from where e is measured.")
    overhang: f.Size | None = f.optional("Overhang", "Beyond the load, in place of the reach.")
    weld: LapWeldSection | None = f.optional("Weld", "In place of bolts.")
    support: ColumnFlangeSection | None = f.optional("Column flange", "Adds its own checks.")

    def detail(self, grid: Grid | None, units: Units) -> BracketPlate:
        """Makes the plate, with this grid of bolts if it is bolted."""
        self._refuse_a_wrong_mix(bool(grid), bool(self.given(["depth"])))
        fields = self.given(("thickness", "depth", "plates", "lev", "leh", "reach", "overhang"))
        fields |= grid._asdict() if grid else {}
        for name, section in ("weld", self.weld), ("support", self.support):
            fields |= {f"{name}_{key}": size or 0 for key, size in section or ()}
        with about("support"):
            refuse_impossible_fu(fields.get("support_fu", 0), units.name)
        return BracketPlate(units=units, steel=self.needed_steel(units), **fields)

    def _refuse_a_wrong_mix(self, has_bolts: bool, has_depth: bool) -> None:
        if has_bolts == bool(self.weld):
            raise FieldError("give either `bolts` or a `weld`, and not both.", "weld")
        if len(self.given(("reach", "overhang"))) != 1:
            raise FieldError("give either the plate's `reach` or its `overhang`.", "reach")
        if self.weld and (key := self.first_given("lev", "leh")):
            raise FieldError(f"`{key}` is for bolts, and this plate is welded. Remove it.", key)
        if has_depth == bool(self.lev):
            raise FieldError(f"give the plate's `depth`{' or its `lev`' * has_bolts}.", "depth")
        if has_bolts and not self.leh:
            raise FieldError("`leh` is missing. Add it.", "leh")


class OnePlate(PlateKeys):
    thickness: f.Size = f.needed(*THICKNESS)
    depth: f.Size | None = f.optional(*DEPTH)


class SweptPlates(PlateKeys):
    lines: f.Count | None = f.optional(*LABELS["lines"])
    gage: f.Size | None = f.optional(*LABELS["gage"])
    rows: f.SweptCounts | None = f.optional(*LABELS["rows"])
    pitch: f.Size | None = f.optional(*LABELS["pitch"])
    depth: f.SweptSizes | None = f.optional(*DEPTH)
    thickness: f.SweptSizes = f.needed("Plate thickness", "Of one plate. Each gets a block.")
