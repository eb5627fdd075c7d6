"""The sample of published values that ships with the package."""

import csv
from collections import defaultdict
from functools import cache
from pathlib import Path
from typing import Any

from tablegen.aisc import manual, weld_tables
from tablegen.model.weld_shapes import NUMBERS

SAMPLE = Path(__file__).parent / "data" / "manual-sample.csv"
WELD_SAMPLE = SAMPLE.with_name("weld-sample.csv")
CREDIT = (
    "The published values are from the AISC Steel Construction Manual, most of them by way of the "
    "open-source project axaltamirano/steel-design (MIT license). They were transcribed by a "
    "language model and may have a slip in the last digit, so a difference does not show an error "
    "in the Manual."
)


@cache
def bolt_cells() -> dict[tuple[float, ...], list[dict[str, Any]]]:
    """Gives the cells by (lines, gage, rows, pitch). One of C' has no ex and no angle."""
    cells = defaultdict(list)
    for row in csv.DictReader(SAMPLE.read_text(encoding="utf-8").splitlines()):
        cell: dict[str, Any] = {key: float(row[key]) for key in ("lines", "gage", "rows", "pitch")}
        geometry = tuple(cell.values())
        quantity = "C" if row["C"] else "C_prime"
        if quantity == "C":
            cell |= {"ex": float(row["ex"]), "angle": float(row["angle"])}
        value = float(row[quantity])
        cell |= {"quantity": quantity, "published": value, "source": row["source"]}
        cells[geometry].append(cell | {"places": manual.decimals(value)})
    return dict(cells)


@cache
def weld_cells() -> dict[tuple[str, float], list[dict[str, Any]]]:
    """Gives the cells by their shape and k."""
    cells = defaultdict(list)
    for row in csv.DictReader(WELD_SAMPLE.read_text(encoding="utf-8").splitlines()):
        shape, value = NUMBERS[row["table"]], float(row["C"])
        cell = {"shape": shape, **{key: float(row[key]) for key in ("k", "a", "angle")}}
        cell |= {"quantity": "C", "published": value, "places": weld_tables.decimals(value)}
        cells[shape, float(row["k"])].append(cell | {key: row[key] for key in ("source", "note")})
    return dict(cells)
