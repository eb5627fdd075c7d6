"""Warnings on a schedule's columns that were read, but may not mean what they seem to."""

import re
from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np

from tablegen.files.sheet import Codes
from tablegen.files.wording import sentence, some_of
from tablegen.inputs import mistakes
from tablegen.inputs.schedules.cases import is_named
from tablegen.inputs.schedules.cells import Cells, Numbers
from tablegen.inputs.schedules.columns import Use
from tablegen.inputs.schedules.components import Combinations, Rows
from tablegen.inputs.schedules.roles import LOADS
from tablegen.inputs.schedules.texts import Texts, any_in_group, groups_of
from tablegen.model.errors import quoted


def of_the_columns(cells: Cells, read: Mapping[Use, Numbers]) -> Iterator[str]:
    units, roles = cells.units, {use.role for use in read}
    stated = {unit for _, own in cells.runs for unit in own.values()} - {"deg", "rad"}
    is_foreign = any(bool(re.search("N|m|tonf|kgf", one)) != (units.name == "mm") for one in stated)
    for use, (values, _, is_bare) in read.items():
        title = quoted(use.title)
        blank = np.isnan(values)
        unit = cells.wanted[use.column]
        largest = float(np.abs(np.nan_to_num(values[is_bare])).max(initial=0))
        is_alone = sum(other.role == use.role for other in read) == 1
        if use.role in ("p", "shear", "py") and is_alone and blank.any():
            place = cells.place(int(blank.argmax()))
            yield f"{place}: {title} is blank, and is read as 0. Type it."
        if largest and unit != "deg" and (is_foreign or (cells.grid.program and use.role in LOADS)):
            said = sentence(f"{title} has no unit, and is read as {unit}")
            yield f"{said} Give it one, or a row of units."
        if use.role in ("ex", "ex to first line"):
            yield from mistakes.of_an_arm("ex", largest, units)
        if use.role == "angle":
            yield from mistakes.of_an_angle("angle", largest)
        is_unplaced = not roles & {"ex", "ex to first line", "angle"}
        if use.role == "p" and is_unplaced and not use.by_the_user:
            shear, axial = (cells.grid.advice.column(one, use.title) for one in ("shear", "axial"))
            yield f"{title} is read as a downward force. Say which it is: {shear}, or {axial}."


def of_the_parts(
    parts: Rows, marks: Codes, combinations: Combinations, cells: Cells, labels: Texts
) -> Iterator[str]:
    """Looks at the rows that combinations add up, for a case that a mark lacks or has twice."""
    groups, firsts = groups_of(marks, parts.end.codes, parts.case.codes)
    if not cells.grid.program:
        twice = np.setdiff1d(np.arange(len(groups)), firsts)
        reason = (
            "this mark has this case twice, and it is unclear whether they add. Name them apart."
        )
        cells.fault(np.isin(np.arange(len(cells.rows)), parts.source[twice]), None, reason)
    for key in dict.fromkeys(key for factors in combinations.values() for key in factors):
        has_it = any_in_group(marks, parts.case.where(partial(is_named, key=key)))
        if not has_it.all():
            names = labels.at(parts.source[~has_it]).tidy().names
            yield f"the case {quoted(key)} is taken as 0 for {some_of(names)}, where it has no row."
