"""What is assumed of a sheet's cells: totals beside their parts, blanks, and borrowed units."""

from collections.abc import Iterator
from copy import copy

import numpy as np

from tablegen.files.quantities import number
from tablegen.inputs.advice import combinations
from tablegen.inputs.layouts.layout import Use
from tablegen.inputs.layouts.roles import SHEARS, case_in
from tablegen.inputs.load_guesses import OtherReading
from tablegen.inputs.schedules.table import LoadTable
from tablegen.model.errors import quoted
from tablegen.model.numbers import Array, plain
from tablegen.model.verdict import Question

GRAVITY = {"Dead": 1.2, "DL": 1.2, "SDL": 1.2, "Live": 1.6, "LL": 1.6}  # with LRFD's usual factors
ROUNDING = 0.02  # of a total, by which it may differ from the sum of its parts


def _totals(table: LoadTable) -> Iterator[tuple[Use, Array, Array]]:
    """Gives each total of shear, with the plain sum and the factored sum of its parts."""
    for total in (use for use in table.layout.of(*SHEARS) if not use.case):
        parts = [use for use in table.layout.of("part") if use.end in (total.end, "")]
        if parts and not (table.layout.of(*SHEARS)[1:] and "min" in table.title(total).lower()):
            values = np.nan_to_num([table.numbers[use].values for use in parts])
            factors = np.array([GRAVITY.get(case_in(table.title(use)), 0) for use in parts])
            others = np.abs(values[factors == 0]).max(axis=0, initial=0)  # wind or snow, alone
            plain_sum = np.abs(values[factors > 0].sum(axis=0))
            yield total, np.maximum(plain_sum, others), np.abs(factors @ values)


def _advised(table: LoadTable) -> str:
    return combinations(case_in(table.title(use)) for use in table.layout.of("part"))


def _with(table: LoadTable, use: Use, values: Array) -> LoadTable:
    other = copy(table)
    other.numbers = table.numbers | {use: table.numbers[use]._replace(values=values)}
    other.notes, other.cautions = [], []
    return other


def raise_the_totals(table: LoadTable) -> None:
    """Takes no total as less than the sum of its parts, and asks if one is."""
    for total, least, _ in _totals(table):
        given = table.numbers[total].values
        if (is_less := np.nan_to_num(np.abs(given)) < least * (1 - ROUNDING)).any():
            row, force = int(is_less.argmax()), table.units.force
            text = (
                f"{table.place(row)}: {quoted(table.title(total))} is less than its parts, and is "
                f"raised to {plain(least[row])} {force}, with no load factor."
            )
            answer = f"Correct it; or have the parts factored, with {_advised(table)}."
            if not any(caution.key == "combinations" for caution in table.cautions):
                table.cautions.append(Question(text, "combinations", answer=answer))
            given[is_less] = np.where(given < 0, -least, least)[is_less]


def other_readings(table: LoadTable) -> Iterator[tuple[OtherReading, LoadTable]]:
    """Gives each guess, with the table as it is by the other reading."""
    yield from _unfactored_totals(table)
    yield from _blanks(table)
    for use in (use for use in table.numbers if use.is_borrowed):
        title, unit, column = table.title(use), table.layout.wanted[use.column], table.numbers[use]
        if (size := number(1, unit, bare=use.unit)) != 1:
            said = f"{quoted(title)} has no unit, and is read as {use.unit}, like another column"
            settle = table.grid.advice.unit(use.role, title, unit)
            reading = OtherReading(said, "columns", otherwise=f"it is in {unit}", settle=settle)
            yield reading, _with(table, use, column.values / np.where(column.has_its_unit, 1, size))


def _unfactored_totals(table: LoadTable) -> Iterator[tuple[OtherReading, LoadTable]]:
    other, greatest, said = table, 0.0, ""
    for total, plain_sum, factored in _totals(table):
        given = table.numbers[total].values
        is_the_sum = (np.abs(given) <= plain_sum * (1 + ROUNDING)) & (factored > np.abs(given))
        if is_the_sum.any():
            other = _with(other, total, np.where(is_the_sum, np.copysign(factored, given), given))
            if factored[row := int((factored * is_the_sum).argmax())] > greatest:
                greatest, said = factored[row], f"{table.place(row)}: {quoted(table.title(total))}"
    if said:
        reading = OtherReading(
            f"{said} is the plain sum of its dead and live loads, and is taken as factored",
            "combinations",
            otherwise=f"it is not, and 1.2D + 1.6L is {greatest:.4g} {table.units.force}",
            settle=f'Give {_advised(table)}; or use `design = "ASD"`; or ignore any factored parts',
            design="LRFD",
        )
        yield reading, other


def _blanks(table: LoadTable) -> Iterator[tuple[OtherReading, LoadTable]]:
    """Doubts the blanks among several columns of shear. Those of a lone column are always asked."""
    shears = table.layout.of(*SHEARS)
    for use in shears if shears[1:] and not table.grid.program else ():
        values = table.numbers[use].values
        if 0 < (is_blank := np.isnan(values)).sum() < table.count:
            most = values[np.nanargmax(np.abs(values))]
            reading = OtherReading(
                f"{quoted(table.title(use))} is read as 0 where it is blank",
                "columns",
                otherwise=f"it is the column's greatest, {abs(most):.4g} {table.units.force}",
                settle="Type it in the sheet, even if it is 0",
            )
            yield reading, _with(table, use, np.where(is_blank, most, values))
