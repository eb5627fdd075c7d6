"""Figures of curves: C against ex, and interaction. Also how any figure is saved."""

import io
import textwrap
import warnings
from collections.abc import Sequence
from itertools import zip_longest
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.figure import Figure

from tablegen.solvers.abolitz import Interaction
from tablegen.tables import wording
from tablegen.tables.results import Solved

NAVY, RED, GRAY = "#1F3864", "#B3261E", "#666666"
MOST_PANELS = 6  # of angles, and 3 of spacings; more are thinned out evenly
MOST_CURVES = 12


def render(figure: Figure, kind: str) -> bytes:
    """`kind` is png, svg or pdf."""
    with mpl.rc_context({"svg.hashsalt": "tablegen"}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(file := io.BytesIO(), format=kind, dpi=130)
    return file.getvalue()


def save(figure: Figure, path: Path, kind: str) -> None:
    path.write_bytes(render(figure, kind))


def title(figure: Figure, *lines: str) -> None:
    """Users' text is shown as typed: a dollar sign starts no formula."""
    width = int(figure.get_figwidth() * 11)
    printable = (
        "".join(c if c.isprintable() else " " for c in line[:300]) for line in lines if line
    )
    figure.suptitle(
        "\n".join(textwrap.fill(line, width) for line in printable), parse_math=False, fontsize=10.5
    )


def _thinned(count: int, most: int) -> list[int]:
    return np.unique(np.linspace(0, count - 1, min(count, most)).round().astype(int)).tolist()  # type: ignore[no-any-return]


def table_figure(solved: Solved) -> Figure:
    """A panel for each spacing and angle (in a bracket table, bolt), with a curve for each n."""
    table, layout, units = solved.table, solved.layout, solved.table.units
    pages = _thinned(len(table.bolts if table.bracket else table.angle), MOST_PANELS)
    panels = [(block, page) for block in _thinned(len(layout.blocks), 3) for page in pages]
    across = min(len(panels), 3)
    down = -(-len(panels) // across)
    figure = Figure((3.4 * across + 2, 2.7 * down + 1), layout="constrained")
    axes = figure.subplots(down, across, sharey=True, squeeze=False).ravel()
    for ax, panel in zip_longest(axes, panels):
        if panel:
            _draw_panel(ax, solved, *panel)
        else:
            ax.remove()
    for ax in axes[::across]:
        ax.set_ylabel(f"Available load, {units.force}" if table.bracket else "C")
    axes[0].set_ylim(bottom=0)
    if layout.across_key:
        curves = axes[0].get_legend_handles_labels()
        figure.legend(*curves, loc="outside right center", frameon=False, reverse=True)
    note = (
        wording.not_checked(solved.unchecked[0])
        if table.bracket
        else wording.method_note(table, solved.symmetric)
    )
    title(figure, f"{table.name}: {wording.geometry(layout, units)}", note)
    return figure


def _draw_panel(ax: Any, solved: Solved, block: int, page: int) -> None:
    table, layout = solved.table, solved.layout
    values = solved.loads[page, block] if table.bracket else solved.c[block, :, :, page]
    columns = [j for j in _thinned(len(values), MOST_CURVES) if not np.isnan(values[j, 0])]
    colors = mpl.colormaps["viridis"](np.linspace(0, 0.88, len(columns)))
    style = ".-" if len(table.ex) < 40 else "-"
    for j, color in zip(columns, colors, strict=True):
        ax.plot(table.ex, values[j], style, c=color, ms=4, lw=1.2, label=f"n = {layout.across[j]}")
    name = table.bolts[page].label[:40] if table.bracket else f"{table.angle[page]:g}°"
    if layout.block_key:
        name = f"{wording.SYMBOLS[layout.block_key]} = {layout.blocks[block]:g}, {name}"
    ax.set_title(name, fontsize=9.5)
    ax.set_xlabel(f"{'e' if table.bracket else 'ex'}, {table.units.length}")
    ax.grid(alpha=0.3)


def interaction_figure(curves: Sequence[Interaction], name: str) -> Figure:
    figure = Figure((6.4, 6.6), layout="constrained")
    ax = figure.subplots()
    for curve in curves:
        color, line = {"ic": (NAVY, "-"), "elastic": (GRAY, ":"), "plastic": (RED, "--")}[
            curve.method
        ]
        label = f"{wording.METHOD_NAMES[curve.method]}: F0 = {curve.f0:.5g}, M0 = {curve.m0:.5g}"
        ax.plot(curve.f, curve.m, line, color=color, label=label)
    ax.set(xlabel="f = F / F0", ylabel="m = M / M0", xlim=(0, 1.05), aspect="equal")
    ax.set_ylim(bottom=0)
    ax.grid(alpha=0.3)
    ax.legend(loc="lower left", fontsize=9)
    title(
        figure,
        name,
        f"Force {curves[0].angle:.4g}° from straight down; M clockwise about the center of pure "
        "rotation",
    )
    figure.supxlabel(textwrap.fill(wording.PLASTIC_LIMIT, 90), fontsize=8, color=GRAY)
    return figure
