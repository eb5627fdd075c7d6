"""The drawing of a weld, with the force along it."""

import numpy as np

from tablegen.connection.drawing.in_plane import Scene
from tablegen.connection.drawing.view import BLUE, ORANGE, Box, box_around
from tablegen.connection.in_plane import Case
from tablegen.connection.kinds.weld.connection import WeldedConnection
from tablegen.files.charts import NAVY
from tablegen.files.picture import Disc, Picture
from tablegen.files.wording import as_drawn
from tablegen.model.numbers import Array
from tablegen.solvers.welds.forces import WeldForces

ARROWS = 30


def draw_weld(connection: WeldedConnection, case: Case, bounds: Box | None) -> Picture:
    weld = connection.group
    scene = Scene(connection, case, box_around(weld.corners), bounds)
    scene.dimension(*weld.corners.T)
    for segment in weld.segments.tolist():
        scene.view.line(segment, NAVY, 4.5)
    if joint := connection.joint:
        leg = as_drawn(joint.fillet.size, connection.units.length)
        scene.key.append((f"— {leg} fillet, {joint.fillet.electrode}", NAVY))
    if connection.method == "ic" and (forces := connection.forces(case)):
        scene.forces(*_at_even_steps(forces), 26, BLUE)
        scene.picture.add(Disc(scene.view(*forces.fracture), 6, ORANGE, 2.4, "none"))
        scene.key += [("→ Force along the weld", BLUE), ("○ Where it first fractures", ORANGE)]
    return scene.finished()


def _at_even_steps(found: WeldForces) -> tuple[Array, Array]:
    """Gives places at even steps along each segment, and the force at each."""
    places, forces = list[list[Array]](), list[list[Array]]()
    spacing = found.lengths.sum() / ARROWS
    for points, pushes, lengths in zip(found.places, found.forces, found.lengths, strict=True):
        along = np.hypot(*(points - points[np.hypot(*(points - points[0]).T).argmax()]).T)
        order, count = along.argsort(), max(round(lengths.sum() / spacing), 1)
        steps = (np.arange(count) + 0.5) * lengths.sum() / count
        for values, kept in (points, places), (pushes, forces):
            kept.append([np.interp(steps, along[order], column[order]) for column in values.T])
    return np.hstack(places).T, np.hstack(forces).T
