"""Reads an [area]."""

from dataclasses import dataclass
from typing import Annotated, Any, Self

from tablegen.connection.in_plane import InPlane
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs.loads.section import OUT_OF_THE_PLANE_KEYS
from tablegen.model.rectangle import Rectangle
from tablegen.rating import slips

STRONGEST = 100  # ksi


class AreaSection(f.Section):
    LABEL = "Area"
    NOT_TAKEN = ("load.ex_from_line", *OUT_OF_THE_PLANE_KEYS, "method=ic")

    width: f.Size = f.needed("Width", "Of the rectangle.")
    height: f.Size = f.needed("Height", "Of the rectangle.")
    strength: Annotated[float, f.quantity("{force}/{name}2", positive=True)] | None = f.optional(
        "Strength", "Available, on a unit area."
    )


@dataclass(frozen=True, eq=False, kw_only=True)
class FastenedArea(InPlane):
    KEY = "area"
    SECTION = AreaSection
    ELEMENT = "unit area"
    METHODS = ("elastic", "plastic")

    @classmethod
    def read(cls, file: Any, document: Document, **common: Any) -> Self:
        given, units = file.area, common["units"]
        area = Rectangle(given.width, given.height, given.strength or 1)
        most = STRONGEST * units.kip / units.inch**2
        unit = f"{units.force}/{units.name}2"
        doubts = slips.spread_strength_slips(f.bare(given.strength), most, unit)
        common |= {"group": area, "rated": bool(given.strength), "method": "elastic"}
        return cls.loaded(file, document, area.size, cautions=doubts, **common)

    @property
    def scope(self) -> str:
        return "the area at its given strength"
