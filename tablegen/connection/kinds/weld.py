"""[weld]: straight segments of weld."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any, Self

import numpy as np

from tablegen.aisc import slips
from tablegen.connection.kinds.in_plane import Case, InPlane
from tablegen.connection.report.in_plane import spread_group
from tablegen.connection.report.sections import Section, num
from tablegen.files.figures import NAVY
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.model.checks import Point
from tablegen.model.continuous import Weld
from tablegen.model.errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes

STRONGEST = 60  # kips per inch


def _segments(value: Any, units: str) -> list[list[Point]]:
    segments = [[f.point(end, units) for end in f.as_list(segment)] for segment in f.as_list(value)]
    if any(len(segment) != 2 for segment in segments):
        raise InputError("give each segment as [[x1, y1], [x2, y2]].")
    return segments


class WeldSection(f.Section):
    segments: Annotated[Any, f.reads(_segments)]
    strength: Annotated[float, f.quantity("{force}/{name}", positive=True)] | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class WeldedConnection(InPlane):
    KEY, SECTION, ELEMENT, METHODS = "weld", WeldSection, "unit length", ("elastic", "plastic")

    @classmethod
    def read(cls, file: Any, document: Document, **common: Any) -> Self:
        given, units = file.weld, common["units"]
        with document.at("weld"):
            weld = Weld(given.segments, given.strength or 1)
        most, unit = STRONGEST * units.kip / units.inch, f"{units.force}/{units.name}"
        found = slips.of_a_spread_strength(f.bare(given.strength), most, unit)
        common |= {"group": weld, "rated": bool(given.strength), "method": "elastic"}
        return cls.loaded(file, document, weld.size, weld.strength, cautions=found, **common)

    def inputs_section(self) -> Section:
        return spread_group(self, f"Weld length, {self.units.length}", 3)

    def method_notes(self, case: Case) -> Iterator[str]:
        yield "The IC method's curve is a bolt's, and is not applied here."

    def draw(self, ax: "Axes", case: Case, radius: float) -> str:
        lines = np.insert(self.group.segments, 2, np.nan, axis=1).reshape(-1, 2)
        ax.plot(*lines.T, color=NAVY, lw=4, label="Weld")
        return f"capacity {num(case.solutions[self.method].capacity)}"
