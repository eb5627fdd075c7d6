"""Drawings of one connection: the group under its load, or a bracket."""

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from tablegen.aisc.bolts import Bolt
from tablegen.aisc.notes import METHOD_NAMES, PLASTIC_LIMIT
from tablegen.aisc.plies import NORMALS
from tablegen.connection.in_plane import Case, InPlane
from tablegen.files.charts import GRAY, NAVY, RED, title
from tablegen.files.listing import num, pair
from tablegen.model.group import BoltGroup
from tablegen.model.numbers import Array
from tablegen.model.solution import Solution
from tablegen.rating.bolts.pushes import Pushes
from tablegen.solvers.welds.forces import WeldForces

GREEN, BLUE, ORANGE = "#1B7A43", "#4A7FC1", "#D97A00"
IN_VIEW = 3.5  # group radii; a center or a load farther out is pointed to instead
MOST_LABELS = 40
NUMBER: dict[str, Any] = {
    "textcoords": "offset points", "ha": "center", "va": "center", "fontsize": 8, "color": GRAY,
}  # fmt: skip


def arrow(ax: Axes, tail: Array, tip: Array, color: str, width: float = 1.5) -> None:
    style = {"arrowstyle": "-|>", "color": color, "lw": width, "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", tuple(tip), tuple(tail), arrowprops=style, annotation_clip=False)
    ax.update_datalim([tail, tip])


def _arrows(ax: Axes, tails: Array, arrows: Array, color: str, width: float) -> None:
    to_scale: dict[str, Any] = {"angles": "xy", "scale_units": "xy", "scale": 1}
    ax.quiver(*tails.T, *arrows.T, **to_scale, color=color, width=width, zorder=4)
    ax.update_datalim(tails + arrows)


def in_plane(connection: InPlane, case: Case, draw: Callable[[Axes, Case, float], str]) -> Figure:
    group, units, solution = connection.group, connection.units, case.solutions[connection.method]
    figure = Figure((7.2, 5.8), layout="constrained")
    ax = figure.subplots()
    centroid = np.array(group.centroid)
    radius = float(np.hypot(*(group.corners - centroid).T).max())
    result = draw(ax, case, radius)
    ax.plot(
        *centroid, "+", color="black", ms=13, zorder=5, label=f"Centroid {pair(group.centroid)}"
    )
    _draw_center(ax, solution, centroid, radius)
    _draw_load(ax, connection, case, centroid, radius)

    ax.set(xlabel=f"x, {units.length}", ylabel=f"y, {units.length}")
    ax.set_aspect("equal", adjustable="datalim")
    ax.margins(0.1)
    ax.grid(alpha=0.2)
    figure.legend(loc="outside lower center", ncols=2, frameon=False, fontsize=9)
    limit = PLASTIC_LIMIT if solution.method == "plastic" else ""
    title(
        figure,
        f"Case {case.name}: {METHOD_NAMES[solution.method].lower()} method, {result}",
        limit,
    )
    return figure


def draw_bolts(ax: Axes, group: BoltGroup, solution: Solution, radius: float) -> None:
    assert solution.forces is not None
    size = min(90, 4000 / len(group)) * group.strengths / group.strengths.max()
    x, y = group.xy.T
    label = "Bolts, with the forces on them"
    ax.scatter(x, y, s=size, facecolor="white", edgecolor=NAVY, zorder=3, label=label)
    longest = np.clip(0.75 * group.spacing, min(0.3, 6 / len(group)) * radius, 0.5 * radius)
    arrows = solution.forces * longest / np.hypot(*solution.forces.T).max()
    _arrows(ax, group.xy, arrows, NAVY, 0.004)
    for i in range(len(group) if len(group) <= MOST_LABELS else 0):
        length = np.hypot(*arrows[i])
        away = -11 * arrows[i] / length if length > 1e-6 * radius else (8, 8)
        ax.annotate(str(i + 1), tuple(group.xy[i]), (away[0], away[1]), **NUMBER)


def draw_plies(ax: Axes, group: BoltGroup, bolt: Bolt, rated: Pushes | None) -> None:
    """The edges that the plies have, and the path on which the governing bolt tears out."""
    for i, ply in enumerate(bolt.plies):
        if not (edges := ply.edges):
            continue
        reach = {side: edges.get(side, 3 * bolt.d) for side in NORMALS}
        left, bottom = group.xy.min(axis=0) - (reach["left"], reach["bottom"])
        right, top = group.xy.max(axis=0) + np.array([reach["right"], reach["top"]])
        lines = {
            "top": ((left, right), (top, top)), "bottom": ((left, right), (bottom, bottom)),
            "left": ((left, left), (bottom, top)), "right": ((right, right), (bottom, top)),
        }  # fmt: skip
        name = (ply.name or f"ply {i + 1}")[:30].replace("$", r"\$")
        for k, side in enumerate(edges):
            ax.plot(
                *lines[side], color=f"C{i + 4}", lw=1.5, label=None if k else f"Edges of {name}"
            )
    if rated and (one := rated.bolts[rated.governing]).limit_state == "tearout":
        along = np.array([0, one.clear]) + bolt.hole_length / 2
        path = group.xy[rated.governing] + np.outer(along, one.direction)
        label = f"Bolt {rated.governing + 1} tears out, lc = {num(one.clear)}"
        ax.plot(*path.T, color=ORANGE, lw=6, alpha=0.8, solid_capstyle="butt", label=label)


def draw_weld_forces(ax: Axes, found: WeldForces, radius: float) -> None:
    """Arrows at even steps along each segment, and the point that fractures."""
    places, forces = list[list[Array]](), list[list[Array]]()
    spacing = found.lengths.sum() / 36
    for points, pushes, lengths in zip(found.places, found.forces, found.lengths, strict=True):
        along = np.hypot(*(points - points[np.hypot(*(points - points[0]).T).argmax()]).T)
        order, count = along.argsort(), max(round(lengths.sum() / spacing), 2)
        steps = (np.arange(count) + 0.5) * lengths.sum() / count
        for values, kept in (points, places), (pushes, forces):
            kept.append([np.interp(steps, along[order], column[order]) for column in values.T])
    _arrows(ax, np.hstack(places).T, np.hstack(forces).T * 0.2 * radius, BLUE, 0.003)
    ax.plot([], [], color=BLUE, lw=1, label="Force along the weld, at capacity")
    label = f"Fractures at {pair(found.fracture)}"
    ax.plot(*found.fracture, "*", color=ORANGE, ms=15, zorder=7, label=label)


def _draw_center(ax: Axes, solution: Solution, centroid: Array, radius: float) -> None:
    if solution.center is None:
        ax.plot([], [], " ", label="No center: the plate translates")
        return
    offset = np.array(solution.center) - centroid
    if (distance := float(np.hypot(*offset))) <= IN_VIEW * radius:
        label = f"Center {pair(solution.center)}"
        ax.plot(*solution.center, "x", color=GREEN, ms=10, mew=2.2, zorder=6, label=label)
    else:
        toward = offset * radius / distance
        arrow(ax, centroid + 1.3 * toward, centroid + 1.9 * toward, GREEN)
        ax.plot(
            [], [], color=GREEN, label=f"Toward the center {pair(solution.center)}, out of view"
        )


def _draw_load(ax: Axes, connection: InPlane, case: Case, centroid: Array, radius: float) -> None:
    load, units = case.load, connection.units
    if not load.force:
        turn = np.radians(np.linspace(-60, 60, 40)) * np.sign(case.moment)
        arc = centroid + 1.55 * radius * np.column_stack([np.cos(turn), np.sin(turn)])
        ax.plot(*arc[:-1].T, color=RED, lw=2, label=f"Moment {num(case.moment)} {units.moment}")
        arrow(ax, arc[-3], arc[-1], RED, 2)
        return
    along = np.array([load.px, load.py]) / load.force
    arm = case.moment / load.force
    shown = float(np.clip(arm, -IN_VIEW * radius, IN_VIEW * radius))
    foot = centroid + shown * np.array([along[1], -along[0]])
    label = f"Load {num(load.force)} {units.force}" if connection.loads.sized else "Load"
    label += f", arm {num(abs(arm))} {units.length}" + ("" if shown == arm else " (drawn nearer)")
    line = foot + np.outer((-1.3, 1.3), radius * along)
    ax.plot(*line.T, "--", color=RED, lw=1, label=label)
    ax.plot(*np.transpose([centroid, foot]), ":", color=GRAY, lw=1)
    arrow(ax, foot - 0.8 * radius * along, foot, RED, 2.5)
