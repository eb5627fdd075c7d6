"""Reading the cells of a bracket table back from a file, and computing them again."""

from contextlib import suppress
from typing import Any

import numpy as np

from tablegen.aisc.bracket import Bracket, Support
from tablegen.model.errors import InputError
from tablegen.model.numbers import Array
from tablegen.model.pattern import Pattern
from tablegen.model.verdict import breaches_among
from tablegen.rating.brackets.joint import BracketJoint
from tablegen.tables.kind import LENGTH, TEXT, Format1, Meaning, Quantity, Reading
from tablegen.tables.kinds.brackets.pages import LETTERS
from tablegen.tables.kinds.brackets.rows import prying_flag
from tablegen.tables.kinds.brackets.table import greatest_loads
from tablegen.tables.kinds.groups.reading import (
    GROUP_FIELDS,
    bolt_keys,
    bolt_of,
    identified,
    is_a_group,
    sizes_in,
    states_of,
    words_of_format_1,
)
from tablegen.tables.table import Record

LENGTHS = ("tributary", "support_tributary")
AXES = {"e": LENGTH}
QUANTITIES = {
    "load": Quantity(is_a_strength=True, has_state=True),
    **dict.fromkeys(("case_1", "case_2", "case"), Quantity(everywhere=False)),
    **dict.fromkeys(LENGTHS, Quantity(per_group=True, everywhere=False, unit=LENGTH)),
}


def _bracket_of(fields: Record) -> Bracket:
    """Reads a bracket back from its description in a file."""
    try:
        sizes = sizes_in(fields["bracket"])
        held = {name.partition(".")[2]: sizes.pop(name) for name in list(sizes) if "." in name}
        return Bracket(**sizes, support=Support(**held) if held else None)
    except (KeyError, TypeError, ValueError):
        raise InputError("the bracket is not described as tablegen describes one.") from None


def _joint_of(fields: Record) -> BracketJoint:
    group, bracket = Pattern.from_columns(fields).group(), _bracket_of(fields)
    bolt, design = bolt_of(fields)
    return BracketJoint(group, bolt, bracket, design)


def identify(fields: Record, quantity: str) -> Meaning:
    return Meaning(identified(fields), quantity)


def recompute(meaning: Meaning, down: Array, angle: Array) -> tuple[Any, Any]:
    fields, quantity = meaning
    joint = _joint_of(fields)
    if quantity in LENGTHS:
        if (plate := joint.flange if quantity == "tributary" else joint.support) is None:
            raise InputError("this bracket has no length for prying.")
        return plate.p, None
    if down.min() < 0:
        raise InputError("e must be zero or more.")
    loads, _ = greatest_loads(joint, down)
    return np.nan_to_num(loads[quantity]), loads["limit_state"] if quantity == "load" else None


def has(fields: Record, quantity: str) -> bool:
    return quantity not in LENGTHS and is_filled(fields)  # those are blank with no prying


def is_filled(fields: Record) -> bool:
    """Whether a build fills a group's cells. It does not where a limit is broken."""
    with suppress(InputError):
        return is_a_group(fields) and not breaches_among(_joint_of(fields).cautions)
    return True


def format_1(about: Record, quantity: str) -> Format1:
    words = words_of_format_1(about)
    sizes = dict(word.split("=") for word in about["bracket"].split())
    words.heading.extend(
        f"{name} {size}" for name, size in sizes.items() if name not in ("fu", "case")
    )
    if _bracket_of(about).lacks_for_prying:
        words.heading.append("PRYING IS NOT CHECKED")
    return words


READING = Reading(
    mark="bracket",
    fields=GROUP_FIELDS | dict.fromkeys(("bolt", "design", "bracket"), TEXT),
    axes=AXES,
    quantities=QUANTITIES,
    identify=identify,
    recompute=recompute,
    has=has,
    unpacked={"bolt": bolt_keys, "bracket": sizes_in},
    is_filled=is_filled,
    implied={"prying": lambda fields: prying_flag(_bracket_of(fields))},
    closing={"p": "tributary", "supportp": "support_tributary"},
    states=states_of(LETTERS),
    format_1=format_1,
)
