"""Reading the cells of a bolt table back from a file, and computing them again."""

from contextlib import suppress
from typing import Any

import numpy as np

from tablegen import solvers
from tablegen.model.errors import InputError, choose
from tablegen.model.load import table_loads
from tablegen.model.numbers import Array
from tablegen.model.pattern import AS_GIVEN, LEAST, Pattern, orientation_name
from tablegen.model.solution import METHODS
from tablegen.model.verdict import breaches_among
from tablegen.rating.bolts.cautions import bolt_cautions
from tablegen.rating.bolts.joint import BoltedJoint
from tablegen.rating.bolts.rate import weakest_bolt
from tablegen.tables.kind import LENGTH, TEXT, Format1, Meaning, Quantity, Reading
from tablegen.tables.kinds.bolts.pages import LETTERS, ONE_BOLT, SHORT_STATES
from tablegen.tables.kinds.bolts.table import c_prime, rate_cells
from tablegen.tables.kinds.groups.reading import (
    GROUP_FIELDS,
    bolt_keys,
    bolt_of,
    identified,
    is_a_group,
    states_of,
    words_of_format_1,
)
from tablegen.tables.table import Record
from tablegen.tables.workbook.tags import GOVERNS

AXES = {"ex": LENGTH, "angle": "deg"}
QUANTITIES = {
    "C": Quantity(of_a_fastener=False),
    "C_prime": Quantity(per_group=True, of_a_fastener=False, unit=LENGTH),
    "strength": Quantity(is_a_strength=True, has_state=True),
    "bolt_strength": Quantity(per_group=True),
    # Where one bolt's strength differs by cell, a CSV has each cell's and a page has the least.
    "effective_bolt_strength": Quantity(everywhere=False, instead_of="bolt_strength"),
    "least_bolt_strength": Quantity(per_group=True, everywhere=False, instead_of="bolt_strength"),
}
OWN_FIELDS = dict.fromkeys(("method", "orientation", "bolt", "design", "one_bolt"), TEXT)


def identify(fields: Record, quantity: str) -> Meaning:
    fields = identified(fields)
    fields["method"] = choose(fields.get("method", "ic"), METHODS, "method")
    if "orientation" in fields:
        fields["orientation"] = orientation_name(fields["orientation"])
    by_cell = fields.pop("one_bolt", "") or fields.get("bolt", "").endswith("along-force")
    if quantity == "bolt_strength" and by_cell:
        quantity = "effective_bolt_strength"
    if not QUANTITIES[quantity].of_a_fastener:
        if fields["pattern"] == "grid" and not fields.keys() & {"gages", "pitches"}:
            fields.pop("orientation", None)  # it is symmetric
        fields = {name: value for name, value in fields.items() if name not in ("bolt", "design")}
    return Meaning(fields, quantity)


def recompute(meaning: Meaning, down: Array, angle: Array) -> tuple[Any, Any]:
    fields, quantity = meaning
    group = Pattern.from_columns(fields).group()
    orientation = fields.get("orientation", AS_GIVEN)
    if quantity == "C_prime":
        return c_prime(group, fields["method"]), None
    if quantity == "C":
        return solvers.oriented(group, down, angle, fields["method"], orientation), None
    bolt, design = bolt_of(fields)
    if bolt.tearout == "average":  # its tables leave the default orientation unwritten
        orientation = fields.get("orientation", LEAST)
    joint = BoltedJoint(group, bolt, design, fields["method"], orientation)
    if quantity == "least_bolt_strength":
        return weakest_bolt(joint).value, None
    if quantity == "bolt_strength":  # it does not depend on C
        return np.nan_to_num(
            np.min(rate_cells(joint, down, angle, np.ones(len(down))).one_bolt)
        ), None
    c = solvers.oriented(group, down, angle, joint.method, orientation)
    cells = rate_cells(joint, down, angle, c)
    one_bolt = np.nan_to_num(cells.one_bolt)
    return (c * one_bolt, cells.limit_state) if quantity == "strength" else (one_bolt, None)


def has(fields: Record, quantity: str) -> bool:
    return not QUANTITIES[quantity].of_a_fastener or ("bolt" in fields and is_filled(fields))


def is_filled(fields: Record) -> bool:
    """Whether a build fills every cell of a group. It does not where a limit is broken."""
    with suppress(InputError):
        if is_a_group(fields) and "bolt" in fields:
            joint = BoltedJoint(Pattern.from_columns(fields).group(), *bolt_of(fields))
            return not breaches_among(bolt_cautions(joint, table_loads(np.ones(1), np.ones(1))))
    return is_a_group(fields)


def matched_by(fields: Record) -> Record:
    """Leaves out the orientation of a grid by the average rule, which format 2 did not write."""
    is_grid = fields["pattern"] == "grid" and not fields.keys() & {"gages", "pitches"}
    if is_grid and fields.get("bolt", "").endswith("tearout average"):
        return {name: value for name, value in fields.items() if name != "orientation"}
    return fields


def format_1(about: Record, quantity: str) -> Format1:
    closing = {ONE_BOLT, GOVERNS} if quantity == "strength" else set()
    return words_of_format_1(about)._replace(closing=closing)


READING = Reading(
    mark="C_prime",
    fields=GROUP_FIELDS | OWN_FIELDS,
    axes=AXES,
    quantities=QUANTITIES,
    identify=identify,
    recompute=recompute,
    has=has,
    matched_by=matched_by,
    unpacked={"bolt": bolt_keys},
    is_filled=is_filled,
    closing={"cprime": "C_prime", "onebolt": "bolt_strength", "leastbolt": "least_bolt_strength"},
    states=states_of(LETTERS) | {short: state for state, short in SHORT_STATES.items()},
    format_1=format_1,
)
