"""A sheet's values as curves: a panel for each block and page, and a curve for each column."""

from itertools import product, zip_longest
from pathlib import Path

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from tablegen.files.charts import save, title
from tablegen.tables.kinds import kind_of
from tablegen.tables.pages import Chart
from tablegen.tables.results import Solved

MOST_PANELS = 6  # of pages, and 3 of blocks; more are thinned out evenly
MOST_CURVES = 12


def _thinned(count: int, most: int) -> list[int]:
    return sorted({round(i) for i in np.linspace(0, count - 1, min(count, most))})


def write_plot(path: Path, solved: Solved) -> None:
    chart = kind_of(solved.table).pages.chart(solved.table, solved)
    layout = solved.layout
    names = [list(chart.panels)[i] for i in _thinned(len(chart.panels), MOST_PANELS)]
    panels = list(product(_thinned(len(layout.blocks), 3), names))
    across = min(len(panels), 3)
    down = -(-len(panels) // across)
    figure = Figure((3.4 * across + 2, 2.7 * down + 1), layout="constrained")
    axes = figure.subplots(down, across, sharey=True, squeeze=False).ravel()
    for ax, panel in zip_longest(axes, panels):
        if panel:
            _draw_panel(ax, solved, chart, *panel)
        else:
            ax.remove()
    for ax in axes[::across]:
        ax.set_ylabel(chart.y_label)
    axes[0].set_ylim(bottom=0)
    if layout.across_key and axes[0].lines:
        curves = axes[0].get_legend_handles_labels()
        figure.legend(*curves, loc="outside right center", frameon=False, reverse=True)
    title(figure, chart.title, chart.note)
    save(figure, path, "png")


def _draw_panel(ax: Axes, solved: Solved, chart: Chart, block: int, name: str) -> None:
    down = solved.table.down
    layout = solved.layout
    values = chart.panels[name][block]
    columns = [j for j in _thinned(len(values), MOST_CURVES) if not np.isnan(values[j]).all()]
    colors = mpl.colormaps["viridis"](np.linspace(0, 0.88, len(columns)))
    for j, color in zip(columns, colors, strict=True):
        label = f"{chart.symbols.get(str(layout.across_key))} = {layout.across[j]}"
        ax.plot(
            down, values[j], ".-" if len(down) < 40 else "-", c=color, ms=4, lw=1.2, label=label
        )
    at = (
        f"{chart.symbols[layout.block_key]} = {layout.blocks[block]:g}, "
        if layout.block_key
        else ""
    )
    ax.set_title(at + name[:40], fontsize=9.5)
    ax.set_xlabel(chart.x_label)
    if chart.ticks:
        shown = _thinned(len(down), MOST_CURVES)
        ax.set_xticks(
            down[shown], [chart.ticks[i][:14] for i in shown], rotation=60, size=8, parse_math=False
        )
    ax.grid(alpha=0.3)
