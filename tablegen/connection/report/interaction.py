"""Interaction curves, as a figure and as CSV."""

import textwrap
from collections.abc import Sequence
from pathlib import Path

from matplotlib.figure import Figure

from tablegen.aisc.notes import METHOD_NAMES, PLASTIC_LIMIT
from tablegen.files.charts import GRAY, NAVY, RED, save, title
from tablegen.files.csv_writer import open_csv
from tablegen.solvers.abolitz import Interaction

COLUMNS = ("method", "angle", "f", "m", "force", "moment", "note")


def write_interaction(path: Path, kind: str, curves: Sequence[Interaction], name: str) -> None:
    if kind != "csv":
        save(_figure(curves, name), path, kind)
        return
    with open_csv(path, COLUMNS) as writer:
        for curve in curves:
            absolute = {"force": curve.f * curve.f0, "moment": curve.m * curve.m0}
            note = PLASTIC_LIMIT if curve.method == "plastic" else ""
            writer.write_record(vars(curve) | absolute | {"note": note})


def _figure(curves: Sequence[Interaction], name: str) -> Figure:
    figure = Figure((6.4, 6.6), layout="constrained")
    ax = figure.subplots()
    for curve in curves:
        color, line = {"ic": (NAVY, "-"), "elastic": (GRAY, ":"), "plastic": (RED, "--")}[
            curve.method
        ]
        label = f"{METHOD_NAMES[curve.method]}: F0 = {curve.f0:.5g}, M0 = {curve.m0:.5g}"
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
    figure.supxlabel(textwrap.fill(PLASTIC_LIMIT, 90), fontsize=8, color=GRAY)
    return figure
