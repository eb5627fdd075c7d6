"""[area]: a uniformly fastened rectangle."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any, Self

from tablegen.aisc import mistakes
from tablegen.connection.kinds.in_plane import Case, InPlane
from tablegen.connection.report.in_plane import spread_group
from tablegen.connection.report.sections import Section, num
from tablegen.files.charts import NAVY
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.model.rectangle import Rectangle

if TYPE_CHECKING:
    from matplotlib.axes import Axes

STRONGEST = 100  # ksi


class AreaSection(f.Section):
    width: f.Size
    height: f.Size
    strength: Annotated[float, f.quantity("{force}/{name}2", positive=True)] | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class FastenedArea(InPlane):
    KEY, SECTION, ELEMENT, METHODS = "area", AreaSection, "unit area", ("elastic", "plastic")

    @classmethod
    def read(cls, file: Any, document: Document, **common: Any) -> Self:
        given, units = file.area, common["units"]
        area = Rectangle(given.width, given.height, given.strength or 1)
        most, unit = STRONGEST * units.kip / units.inch**2, f"{units.force}/{units.name}²"
        found = mistakes.of_a_spread_strength(f.bare(given.strength), most, unit)
        common |= {"group": area, "rated": bool(given.strength), "method": "elastic"}
        return cls.loaded(file, document, area.size, area.strength, cautions=found, **common)

    def inputs_section(self) -> Section:
        return spread_group(self, f"Area, {self.units.length}^2", 4)

    def method_notes(self, case: Case) -> Iterator[str]:
        yield "The IC method is for bolts and welds, and is not applied here."

    def draw(self, ax: "Axes", case: Case, radius: float) -> str:
        ax.fill(*self.group.corners.T, color=NAVY, alpha=0.2, label="Fastened area")
        return f"capacity {num(case.solutions[self.method].capacity)}"
