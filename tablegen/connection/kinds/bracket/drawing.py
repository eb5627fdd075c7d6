"""The drawing of a bracket."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from tablegen.connection.kinds.bracket.connection import BracketConnection
from tablegen.connection.report.drawings import GREEN, MOST_LABELS, arrow
from tablegen.files.charts import GRAY, NAVY, RED, title
from tablegen.files.listing import num
from tablegen.model.numbers import Array
from tablegen.rating.brackets.flange import heights


def bracket(connection: BracketConnection) -> Figure:
    group, units, solution = connection.joint.group, connection.units, connection.solution
    bracket, x, y = (
        connection.joint.bracket,
        group.offsets[:, 0],
        heights(group, connection.joint.bracket),
    )
    half, top = bracket.width / 2, y.max() + bracket.end_distance
    cases = solution.case_1, solution.case_2
    scale = 1.8 * half / (max(case.tension for case in cases) or 1)
    figure = Figure((8.4, np.clip(1.5 + 0.73 * top / half, 3.4, 7)), layout="constrained")
    axes = figure.subplots(1, 2, sharey=True)
    block = np.array([-0.5, 0.5]) * bracket.effective_width
    axes[0].fill_between(
        block, cases[0].depth, color=RED, alpha=0.25, lw=0, label="Compression block"
    )
    for number, (ax, case) in enumerate(zip(axes, cases, strict=True), start=1):
        ax.fill([-half, half, half, -half], [0, 0, top, top], fill=False, color=GRAY)
        colors = np.where(case.tensions > 0, NAVY, "white")
        ax.scatter(x - (x.max() + x.min()) / 2, y, 55, colors, edgecolor=NAVY, zorder=3)
        ax.plot([-1.15 * half, 3.6 * half], [case.depth] * 2, "-.", c=GREEN, label="Neutral axis")
        _draw_tensions(ax, y, case.tensions, 1.15 * half, scale)
        name = f"Case {'I' * number}" + (" (governs)" if case is solution.governing else "")
        ax.set_title(f"{name}: axis at {num(case.depth)} {units.length}", fontsize=10)
        ax.set(aspect="equal", xticks=[])
    axes[0].set_ylabel(f"Height, {units.length}")
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    load = f"P = {connection.p:g} {units.force}, e = {connection.e:g} {units.length}"
    title(figure, f"Tension in each bolt, {units.force}, before prying: {load}")
    return figure


def _draw_tensions(ax: Axes, y: Array, tensions: Array, start: float, scale: float) -> None:
    rows = {level: tension for level, tension in zip(y.round(9), tensions, strict=True) if tension}
    for level, tension in rows.items():
        tip = np.array([start + scale * tension, level])
        arrow(ax, np.array([start, level]), tip, NAVY)
        if len(rows) <= MOST_LABELS / 2:
            ax.annotate(
                num(tension, 2), tuple(tip), (3, 0), textcoords="offset points", va="center"
            )
