"""The grid and the rounding of the Manual's weld tables, 8-4 to 8-11a."""

from typing import Any

from tablegen.aisc import manual
from tablegen.model.weld_shapes import SHAPES

A = (0, 0.1, 0.15, 0.2, 0.25, *(i / 10 for i in range(3, 11)), *(i / 5 for i in range(6, 16)))
K = (*(i / 10 for i in range(11)), *(i / 5 for i in range(6, 11)))
IN_WORDS = {
    "two-vertical": "Two vertical lines, kl apart",
    "two-horizontal": "Two horizontal lines, kl apart",
    "box-vertical": "A box, l high and kl wide",
    "box-horizontal": "A box, l wide and kl high",
    "c-toward": "A C, open toward the load",
    "c-away": "A C, open away from the load",
    "l-top-toward": "An L, its top leg toward the load",
    "l-bottom-toward": "An L, its bottom leg toward the load",
    "l-bottom-away": "An L, its bottom leg away from the load",
    "l-top-away": "An L, its top leg away from the load",
    "circle": "A circle, l in diameter",
}
# Where the plate turns against the moment, the print seems to stop at a pure translation.
TURNS_BACK = "the plate turns against the moment"
TURNS_BACK_PERCENT = (-1.6, 0.8)  # by which the print is then off; found to be -1.5 to 0.7
TURNS_BACK_A = 0.2


def describe(shape: str) -> str:
    return f"Table {SHAPES[shape]} ({manual.EDITION}): {shape}"


def config() -> list[dict[str, Any]]:
    """All ten tables, as the [[weld]] sections of a config."""
    return [
        {"name": f"Weld {number} ({manual.EDITION})", "shape": shape}
        for shape, number in SHAPES.items()
    ]


def decimals(value: Any) -> Any:
    """Three significant figures, and no more than three decimals."""
    return sum(value < 99.95 / 10**places for places in range(3))


def centroid(shape: str, k: float) -> dict[str, float]:
    """Gives the centroid as fractions of l: x from the vertical line, y from the horizontal leg.

    The result is empty where the centroid is at the center.
    """
    if shape.startswith("c-"):
        return {"x": k * k / (1 + 2 * k)}
    return {"x": k * k / (2 + 2 * k), "y": 1 / (2 + 2 * k)} if shape.startswith("l-") else {}
