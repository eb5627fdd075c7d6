"""The drawing of a weld, with the force along it."""

import math

import numpy as np

from tablegen.connection.drawing.in_plane import Scene, draw_along_z
from tablegen.connection.in_plane import Case
from tablegen.connection.kinds.weld.connection import WeldedConnection
from tablegen.connection.understood import moments
from tablegen.files.charts import NAVY, RED
from tablegen.files.listing import num
from tablegen.files.picture import Disc, Outline, Picture, Words
from tablegen.files.view import BLUE, ORANGE, Box, box_around
from tablegen.model.numbers import Array, plain
from tablegen.model.weld import Weld
from tablegen.model.wording import as_drawn
from tablegen.rating.welds.elastic import Components, greatest_force
from tablegen.solvers.welds.forces import WeldForces

ARROWS = 30


def draw_weld(connection: WeldedConnection, case: Case, bounds: Box | None) -> Picture:
    weld = connection.group
    scene = Scene(connection, case, box_around(weld.corners), bounds)
    if connection.given.diameter:
        scene.dimension(*np.multiply([[-0.5, 0.5]] * 2, connection.length))
        scene.view.line([*weld.segments[:, 0].tolist(), *weld.segments[:2, 0].tolist()], NAVY, 4.5)
    else:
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
    load = Components.of(weld, case.load)
    if not load.is_in_plane:
        _draw_out_of_the_plane(scene, load)
    if connection.method_in(case.name) == "elastic":
        _draw_the_governing_point(scene, weld, load)
    return scene.finished()


def _draw_out_of_the_plane(scene: Scene, load: Components) -> None:
    """Draws the pull where it acts, and each tilting moment as a double arrow at the centroid."""
    picture, units, given = scene.picture, scene.units, scene.case.load
    x, y = scene.view(*scene.centroid)
    for name, size, (dx, dy) in ("Mx", load.mx, (1, 0)), ("My", load.my, (0, -1)):
        if size:
            tips = [
                (x + np.sign(size) * dx * far, y + np.sign(size) * dy * far) for far in (38, 46, 58)
            ]
            for tip in tips[:2]:
                picture.arrow((x, y), tip, RED, 1.5)
            picture.add(Words(tips[2], name, color=RED, bold=True))
    for words in moments(0, load.mx, load.my, units):
        scene.key.append((f"Moment at the centroid: {words}", RED))
    if load.pz:
        x, y = scene.within(np.array(given.at[:2]))[0]
        if given.px or given.py:  # its own place is taken, by the arrow's head
            picture.add(Outline([(x, y), (x + 19, y + 15)], RED, 0.7))
            x, y = x + 24, y + 19
        draw_along_z(picture, (x, y), load.pz, 7, RED)
        picture.add(Words((x + 11, y), "Pz", "start", color=RED, bold=True))
        way = "pulls, toward you" if load.pz > 0 else "pushes, into the support"
        scene.key.append((f"Pz = {plain(load.pz, 4)} {units.force}: it {way}", RED))
    if given.z and given.force:
        scene.key.append((f"The force acts at z = {plain(given.z, 4)} {units.length}", RED))


def _draw_the_governing_point(scene: Scene, weld: Weld, load: Components) -> None:
    worst, units = greatest_force(weld, load), scene.units
    place = scene.centroid + np.array([worst.x, worst.y])
    scene.picture.add(Disc(scene.view(*place), 9, ORANGE, 2.4, "none"))
    slight = 1e-9 * worst.resultant
    if math.hypot(worst.fx, worst.fy) > slight:
        scene.forces(place[None], np.array([[worst.fx, worst.fy]]), 34, ORANGE)
    if abs(worst.fz) > slight:
        draw_along_z(scene.picture, scene.view(*place), worst.fz, 5, ORANGE)
    words = "○ The greatest force on the weld"
    if scene.connection.loads.sized:
        axes = "xy" if load.is_in_plane else "xyz"
        parts = ", ".join(f"f{axis} {num(getattr(worst, f'f{axis}'))}" for axis in axes)
        words += f": {num(worst.resultant)} {units.force}/{units.length} ({parts})"
    scene.key.append((words, ORANGE))


def _at_even_steps(weld_forces: WeldForces) -> tuple[Array, Array]:
    """Gives places at even steps along each segment, and the force at each."""
    if len(weld_forces.places) > 2 * ARROWS:  # each is short, so some of them get one arrow
        step = len(weld_forces.places) // ARROWS
        return weld_forces.places[::step].mean(axis=1), weld_forces.forces[::step].mean(axis=1)
    places, forces = list[list[Array]](), list[list[Array]]()
    spacing = weld_forces.lengths.sum() / ARROWS
    for points, pushes, lengths in zip(
        weld_forces.places, weld_forces.forces, weld_forces.lengths, strict=True
    ):
        along = np.hypot(*(points - points[np.hypot(*(points - points[0]).T).argmax()]).T)
        order = along.argsort()
        count = max(round(lengths.sum() / spacing), 1)
        steps = (np.arange(count) + 0.5) * lengths.sum() / count
        for values, kept in (points, places), (pushes, forces):
            kept.append([np.interp(steps, along[order], column[order]) for column in values.T])
    return np.hstack(places).T, np.hstack(forces).T
