"""A bracket plate's keys, in configs and in connection files; and its description in words."""

from collections.abc import Iterator
from typing import Any

from tablegen.aisc.bolts import Bolt
from tablegen.aisc.plies import refuse_impossible_fu
from tablegen.files.wording import as_drawn, many
from tablegen.inputs import fields as f
from tablegen.inputs import mistakes
from tablegen.inputs.bolt_words import bolt_lines
from tablegen.inputs.whole_connections import NOT_OF_A_WHOLE, Grid, SteelKeys
from tablegen.model.errors import FieldError, about
from tablegen.model.units import Units
from tablegen.rating.bracket_plates.plate import BracketPlate

E = "To the load, e", "From the line of bolts nearest the load, or the welds' ends; not ex."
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

    def plate(
        self, units: Units, design: str, bolt: Bolt | None, grid: Grid | None, **sizes: Any
    ) -> BracketPlate:
        """Makes the plate that has these `sizes`: its thickness, its e, and any depth."""
        self._refuse_a_wrong_mix(bool(bolt), bool(sizes.get("depth")))
        fields = self.given(("plates", "lev", "leh", "reach", "overhang"))
        fields |= {name: size for name, size in sizes.items() if size}
        fields |= grid._asdict() if grid else {}
        for name, section in ("weld", self.weld), ("support", self.support):
            fields |= {f"{name}_{key}": size or 0 for key, size in section or ()}
        with about("support"):
            refuse_impossible_fu(fields.get("support_fu", 0), units.name)
        return BracketPlate(
            units=units, design=design, steel=self.needed_steel(units), bolt=bolt, **fields
        )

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


def cautions_of(plate: BracketPlate) -> Iterator[str]:
    """Warns of the detail, and of likely slips in its units."""
    units = plate.units
    yield from plate.cautions()
    parts = {"plate": (plate.thickness, plate.steel.fu)}
    parts["support"] = plate.support_thickness, plate.support_fu
    for name, sizes in parts.items():
        yield from (f"the {name}: {text}" for text in mistakes.of_a_part(*sizes, units))
    if plate.bolt:
        yield from mistakes.in_bolts(plate.bolt, [plate.group])
        yield from mistakes.of_an_edge("back edge", plate.leh, plate.bolt.d, units)


def described(plate: BracketPlate) -> Iterator[tuple[str, str]]:
    """Gives, each with its label, what a report and a page of tables both say of a plate."""
    steel, units = plate.steel, plate.units

    def size(length: float) -> str:
        return as_drawn(length, units.length)

    stresses = f"Fy {steel.fy:g}, Fu {steel.fu:g} {units.stress}"
    label = "One plate" if plate.plates == 1 else "Two plates, sharing the load"
    yield label, ", ".join(filter(None, (steel.name, stresses)))
    if plate.bolt:
        gage = f" {size(plate.gage)} apart" if plate.lines > 1 else ""
        yield "Bolts", next(bolt_lines(plate.bolt)).removeprefix("Bolts: ").rstrip(".")
        lines = f"{many(plate.lines, 'line')}{gage}, pitch {size(plate.pitch)}"
        yield "Pattern", f"{lines}; {size(plate.leh)} to the back edge"
    else:
        lap = f"{size(plate.weld_lap)} along the top and the bottom"
        yield "Weld", f"{size(plate.weld_size)} E70 fillet down the back edge, and {lap}"
    if plate.support_thickness:
        edge = f", edge distance {size(plate.support_edge)}" if plate.support_edge else ""
        flange = f"{size(plate.support_thickness)} thick, Fu {plate.support_fu:g} {units.stress}"
        yield "Column flange", flange + edge
