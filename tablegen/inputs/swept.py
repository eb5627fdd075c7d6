"""A swept key: a number, a list, or { from, to, step }. It is counted before it is laid out."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import lcm
from typing import NamedTuple

import numpy as np

from tablegen.files.quantities import exact
from tablegen.model import limits
from tablegen.model.errors import InputError, quoted, suggest_key
from tablegen.model.numbers import Array, six_figures

_SPACED_VALUES = re.compile(r"\d{3} \d{3}|\d{1,3}( \d{3}){2,}")  # too large to be one length
_KEYS = ("from", "to", "step")


class Range(NamedTuple):
    first: Fraction
    step: Fraction = Fraction(1)
    length: int = 1
    missed: Fraction | None = None  # an end that the steps do not reach

    def values(self) -> list[float]:
        """Lays out the range. Each value is the float nearest the exact one, so none drifts."""
        scale = lcm(self.first.denominator, self.step.denominator)
        first, step = int(self.first * scale), int(self.step * scale)
        return [(first + i * step) / scale for i in range(self.length)]


@dataclass(frozen=True)
class Swept:
    ranges: tuple[Range, ...]

    def __len__(self) -> int:
        """Counts the values, with any repeats."""
        return sum(part.length for part in self.ranges)

    @property
    def least(self) -> Fraction:
        return min(part.first for part in self.ranges)

    @property
    def is_whole(self) -> bool:
        return all(part.first.denominator == part.step.denominator == 1 for part in self.ranges)

    @property
    def cautions(self) -> list[str]:
        return [
            f"the range from {float(part.first):g} by {float(part.step):g} stops at "
            f"{float(part.first + part.step * (part.length - 1)):g} and misses its end, "
            f"{float(part.missed):g}. Change the step, or list the end as well."
            for part in self.ranges
            if part.missed is not None
        ]

    @cached_property
    def values(self) -> Array:
        """The values in ascending order, each once."""
        values: Array = np.unique([value for part in self.ranges for value in part.values()]) + 0.0
        for i in np.flatnonzero(np.diff(values) <= 1e-5 * np.abs(values[1:])):
            if six_figures(values[i]) == six_figures(values[i + 1]):
                raise InputError(
                    f"{values[i]} and {values[i + 1]} are the same to the six figures that a table "
                    "holds. Remove one, or use a larger step."
                )
        return values


def read_swept(value: object, unit: str | None) -> Swept:
    if isinstance(value, range):
        value = list(value[: limits.SWEPT_VALUES + 1])
    elif isinstance(value, np.ndarray):
        value = value.tolist()
    items = value if isinstance(value, list | tuple) else [value]
    if not items:
        raise InputError("the list is empty. Give at least one value.")
    for item in items:
        if isinstance(item, str) and _SPACED_VALUES.fullmatch(item.strip()):
            raise InputError(
                f"{quoted(item)} may be one number or several. Write a list as "
                f"[{', '.join(item.split())}], or one number with no spaces."
            )
    swept = Swept(
        tuple(
            _range(item, unit) if isinstance(item, Mapping) else Range(exact(item, unit))
            for item in items
        )
    )
    if sum(part.length for part in swept.ranges) > limits.SWEPT_VALUES:
        raise InputError(
            f"over the limit of {limits.SWEPT_VALUES:,} values for one key. "
            "Use a larger step or a shorter range."
        )
    return swept


def _range(given: Mapping[str, object], unit: str | None) -> Range:
    for key in given:
        if key not in _KEYS:
            raise InputError(
                f"unknown key {quoted(key)} in a range. {suggest_key(str(key), _KEYS)}"
            )
    if "from" not in given or "to" not in given:
        raise InputError("a range needs both ends: { from = 1, to = 12, step = 1 }.")
    first, last, step = (exact(given.get(key, 1), unit) for key in _KEYS)
    if step <= 0:
        raise InputError(f"step must be greater than zero, not {float(step):g}.")
    if last < first:
        raise InputError(
            f"the range runs backward, from {float(first):g} to {float(last):g}. Swap its ends."
        )
    steps, rest = divmod(last - first, step)
    return Range(first, step, steps + 1, last if rest else None)
