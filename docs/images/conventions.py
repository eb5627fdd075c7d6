"""Draws conventions.png beside this file."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

import tablegen as tg

NAVY, RED, GREEN = "#1F3864", "#B3261E", "#1B7A43"
EX, ANGLE = 5.0, np.radians(30)


def main() -> None:
    group = tg.BoltGroup.grid(lines=2, rows=4, gage=4, pitch=3)
    along = -np.array([np.sin(ANGLE), np.cos(ANGLE)])
    found = tg.solve(group, tg.Load(along[0], along[1], at=(EX, 0)))
    figure = Figure((6.6, 4.4), layout="constrained")
    ax = figure.subplots()

    def arrow(
        start: tuple[float, float], end: tuple[float, float], style: str, color: str = "black"
    ) -> None:
        ax.annotate(
            "",
            end,
            start,
            arrowprops={"arrowstyle": style, "color": color, "shrinkA": 0, "shrinkB": 0},
        )

    ax.scatter(*group.xy.T, s=70, color=NAVY)
    ax.plot([0, EX, EX, EX], [0, 0, 4.5, -6.3], ":", [0, 0], [0, -6.3], ":", color="gray")
    ax.plot(0, 0, "k+", ms=12)
    ax.plot(*found.center, "x", color=GREEN, mew=2)
    arrow((EX - 5 * along[0], -5 * along[1]), (EX, 0), "-|>", RED)
    arrow((0, -6), (EX, -6), "<->")
    arrow((-2, 5.6), (2, 5.6), "<->")
    arrow((-3.2, -4.5), (-3.2, -1.5), "<->")
    arrow((-8, -6), (-6, -6), "->")
    arrow((-8, -6), (-8, -4), "->")
    turn = np.linspace(0, ANGLE)
    ax.plot(EX + 3 * np.sin(turn), 3 * np.cos(turn), "k", lw=1)
    labels = {
        "ex": (2.5, -5.6), "gage": (0, 6.1), "pitch (s)": (-4.7, -3), "angle": (6.1, 3.6),
        "load": (8, 4.8), "centroid": (0, 0.7), "x": (-5.6, -6), "y": (-8, -3.5),
        "lines = 2\nrows (n) = 4": (-6, 4.5), "center": (found.center[0] - 1.4, found.center[1]),
    }  # fmt: skip
    for words, (x, y) in labels.items():
        ax.text(x, y, words, ha="center", va="center")
    ax.set(xlim=(-9, 10), ylim=(-7, 7), aspect="equal")
    ax.axis("off")
    figure.savefig(Path(__file__).with_suffix(".png"), dpi=100)


if __name__ == "__main__":
    main()
