"""The report on a fastened area."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from tablegen.connection.kinds.area.connection import FastenedArea
from tablegen.connection.report.in_plane import InPlaneReport, spread_group
from tablegen.files.listing import Listing, num

if TYPE_CHECKING:
    from matplotlib.axes import Axes

from tablegen.connection.in_plane import Case
from tablegen.files.charts import NAVY


class AreaReport(InPlaneReport[FastenedArea]):
    def inputs_section(self) -> Listing:
        return spread_group(self.connection, f"Area, {self.units.length}^2", 4)

    def method_notes(self, case: Case) -> Iterator[str]:
        yield "The IC method is for bolts and welds, and is not applied here."

    def draw(self, ax: "Axes", case: Case, radius: float) -> str:
        ax.fill(*self.connection.group.corners.T, color=NAVY, alpha=0.2, label="Fastened area")
        return f"capacity {num(case.solutions[self.connection.method].capacity)}"
