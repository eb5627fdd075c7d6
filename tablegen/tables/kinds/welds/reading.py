"""Reading the cells of a weld table back from a file, and computing them again."""

from contextlib import suppress
from typing import Any

import numpy as np

from tablegen import solvers
from tablegen.aisc import fillets, weld_tables
from tablegen.aisc.design import DESIGNS
from tablegen.aisc.fillets import Fillet
from tablegen.model.errors import InputError, choose
from tablegen.model.numbers import Array, positive
from tablegen.model.pattern import AS_GIVEN, orientation_name
from tablegen.model.solution import METHODS
from tablegen.model.units import UNITS
from tablegen.model.verdict import breaches_among
from tablegen.model.weld_shapes import CIRCLE, CUSTOM, WeldPattern, shape_name
from tablegen.tables.kind import LENGTH, TEXT, Meaning, MissingError, Quantity, Reading
from tablegen.tables.kinds.welds.rows import STRENGTH_COLUMNS
from tablegen.tables.kinds.welds.table import Sized
from tablegen.tables.table import Record

FIELDS = {
    "shape": TEXT, "k": None, "segments": TEXT, "method": TEXT, "orientation": TEXT, "units": TEXT,
    "length": LENGTH, "size": LENGTH, "electrode": TEXT, "design": TEXT,
}  # fmt: skip
AXES = {"a": None, "angle": "deg"}
QUANTITIES = {
    "C": Quantity(of_a_fastener=False),
    "strength": Quantity(is_a_strength=True),
    **dict.fromkeys(
        ("centroid_x", "centroid_y"),
        Quantity(per_group=True, of_a_fastener=False, everywhere=False),
    ),
}


def identify(fields: Record, quantity: str) -> Meaning:
    missing = [name for name in ("shape", "k") if name not in fields]
    if fields.get("shape") == CIRCLE and fields.get("k"):
        raise InputError("a circle has no k.")
    if missing and fields.get("shape") not in (CUSTOM, CIRCLE):
        raise MissingError(f"no {missing[0]} is given.", missing[0])
    fields = fields | {"method": choose(fields.get("method", "ic"), METHODS, "method")}
    if fields["shape"] != CUSTOM:
        fields["shape"] = shape_name(fields["shape"])
    if not QUANTITIES[quantity].of_a_fastener:
        fields = {name: value for name, value in fields.items() if name not in STRENGTH_COLUMNS}
        if fields["shape"] != CUSTOM:
            del fields["units"]  # k and a are ratios
    return Meaning(fields, quantity)


def has(fields: Record, quantity: str) -> bool:
    return quantity == "C" or ("size" in fields and is_filled(fields))


def is_filled(fields: Record) -> bool:
    """Whether a build fills a weld's cells. It does not where a limit is broken."""
    with suppress(InputError):
        if "size" in fields:
            return not breaches_among(
                _sized(fields).joint(WeldPattern.from_columns(fields), "LRFD").cautions
            )
    return True


def _sized(fields: Record) -> Sized:
    length, size = (positive(fields.get(name), name) for name in ("length", "size"))
    electrode = fillets.electrode_name(fields.get("electrode"))
    return Sized(length, Fillet(size, electrode, UNITS[fields["units"]]))


def recompute(meaning: Meaning, down: Array, angle: Array) -> tuple[Any, Any]:
    fields, quantity = meaning
    pattern = WeldPattern.from_columns(meaning.fields)
    if quantity.startswith("centroid"):
        return weld_tables.centroid(pattern.shape, pattern.k or 0).get(quantity[-1], 0.0), None
    orientation = orientation_name(fields.get("orientation", AS_GIVEN))
    c = solvers.pattern_coefficient(pattern, down, angle, fields["method"], orientation)
    if quantity == "C":
        return c, None
    sized = _sized(fields)
    design = choose(fields.get("design"), DESIGNS, "design method")
    return np.nan_to_num(sized.strengths(pattern, design, down, angle, c)), None


READING = Reading(
    mark="shape",
    fields=FIELDS,
    axes=AXES,
    quantities=QUANTITIES,
    identify=identify,
    recompute=recompute,
    has=has,
    is_filled=is_filled,
    closing={"x": "centroid_x", "y": "centroid_y"},
    decimals=weld_tables.decimals,
)
