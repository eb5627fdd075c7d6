"""The report on a fastened area."""

from collections.abc import Iterator

from tablegen.connection.drawing.in_plane import Scene
from tablegen.connection.in_plane import Case
from tablegen.connection.kinds.area.connection import FastenedArea
from tablegen.connection.report.in_plane import InPlaneReport, spread_rows
from tablegen.files.charts import NAVY
from tablegen.files.picture import Picture
from tablegen.files.view import STEEL, Box, box_around


class AreaReport(InPlaneReport[FastenedArea]):
    def group_rows(self) -> list[tuple[str, str]]:
        return spread_rows(self.connection, "Area", 4)

    def method_notes(self, case: Case) -> Iterator[str]:
        yield "The IC method is for bolts and welds, and is not applied here."

    def drawing(self, bounds: Box | None = None) -> Picture:
        corners = self.connection.group.corners
        scene = Scene(self.connection, self.connection.governing, box_around(corners), bounds)
        scene.view.rectangle(scene.extent, NAVY, 1.3, STEEL)
        scene.dimension(*corners.T)
        return scene.finished()
