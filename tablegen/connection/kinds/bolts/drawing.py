"""The drawing of a bolt group, with its plies and the forces on its bolts."""

import numpy as np

from tablegen.aisc.plies import NORMALS, Ply
from tablegen.connection.drawing.in_plane import Scene
from tablegen.connection.in_plane import Case
from tablegen.connection.kinds.bolts.connection import BoltedConnection
from tablegen.files.charts import GRAY
from tablegen.files.picture import Picture, Words
from tablegen.files.view import BLUE, ORANGE, Box, View, box_around
from tablegen.model.group import BoltGroup
from tablegen.model.obstacles import Hole
from tablegen.model.solution import Solution
from tablegen.model.wording import as_drawn

MOST_NUMBERED = 40
PLY_COLORS = ("#55688A", "#8A6D3B", "#6B4E8A", "#3B7F80")


def draw_bolts(connection: BoltedConnection, case: Case, bounds: Box | None) -> Picture:
    group = connection.group
    bolt = connection.bolt
    pushed = connection.pushes(case)
    d = bolt.d if bolt and bolt.diameter else 0.25 * group.spacing
    hole = bolt.hole_shape(not case.load.px) if bolt and bolt.diameter else Hole(d / 2)
    boxes = [_box_of(ply, group, d) for ply in bolt.plies] if bolt else []
    around = np.array(box_around(group.xy)) + np.array([-d, -d, d, d]) / 2
    scene = Scene(connection, case, box_around(around, *boxes), bounds)
    xs, ys = list(group.xy[:, 0]), list(group.xy[:, 1])
    for i, ply in enumerate(bolt.plies if bolt else ()):
        scene.view.rectangle(boxes[i], "none", 0, "#8C96A82B")
        sides = _draw_edges(scene.view, ply, boxes[i], PLY_COLORS[i % len(PLY_COLORS)])
        xs += [at for side, at in sides.items() if side in ("left", "right")]
        ys += [at for side, at in sides.items() if side in ("top", "bottom")]
        if bolt and i < 3:
            thickness = as_drawn(ply.thickness, connection.units.length)
            words = f"— {bolt.ply_names[i][:40]}, {thickness} thick"
            scene.key.append((words + ("" if sides else "; no edge is given"), PLY_COLORS[i]))
    scene.dimension(xs, ys)
    if pushed and (worst := pushed.bolts[pushed.governing]).limit_state == "tearout":
        along = np.array([0, worst.clear]) + hole.size_toward(worst.direction) / 2
        scene.view.line(group.xy[pushed.governing] + np.outer(along, worst.direction), ORANGE, 7)
        scene.key.append((f"Bolt {pushed.governing + 1} is the first to tear out", ORANGE))
    scene.view.holes(group.xy, hole, d)
    _draw_forces(scene, group, case.solutions[connection.method], d)
    return scene.finished()


def _box_of(ply: Ply, group: BoltGroup, d: float) -> Box:
    """Gives a ply's outline. Where it has no edge it is cut off, a little beyond the holes."""
    reach = {side: ply.edge or (ply.edges or {}).get(side, 2.6 * d) for side in NORMALS}
    left, bottom, right, top = box_around(group.xy)
    return (
        left - reach["left"],
        bottom - reach["bottom"],
        right + reach["right"],
        top + reach["top"],
    )


def _draw_edges(view: View, ply: Ply, box: Box, color: str) -> dict[str, float]:
    """Draws the edges that a ply has, and gives the x or y of each."""
    left, bottom, right, top = box
    places = {"left": left, "bottom": bottom, "right": right, "top": top}
    places = {side: at for side, at in places.items() if ply.edge or side in (ply.edges or {})}
    for side, at in places.items():
        is_upright = side in ("left", "right")
        view.line(
            [(at, bottom), (at, top)] if is_upright else [(left, at), (right, at)], color, 1.8
        )
    return places


def _draw_forces(scene: Scene, group: BoltGroup, solution: Solution, d: float) -> None:
    assert solution.forces is not None
    scale = scene.view.scale
    scene.forces(
        group.xy, solution.forces, float(np.clip(0.7 * group.spacing * scale, 10, 44)), BLUE
    )
    scene.key.append(("→ Forces on the bolts", BLUE))
    if len(group) <= MOST_NUMBERED and group.spacing * scale > 20:
        away = d / 2 * scale + 6
        for number, ((x, y), (fx, _)) in enumerate(
            zip(group.xy.tolist(), solution.forces.tolist(), strict=True), 1
        ):
            px, py = scene.view(x, y)
            at = px + (-away if fx > 0 else away), py - 0.5 * away
            scene.picture.add(Words(at, str(number), size=9, color=GRAY))
