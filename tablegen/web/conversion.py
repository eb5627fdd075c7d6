"""Changing a file's units, so that each value stays the same quantity."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from tablegen.files.quantities import exact, own_unit
from tablegen.inputs import fields as f
from tablegen.inputs.keys import Key, keys_of
from tablegen.model.errors import InputError, quoted
from tablegen.model.units import Units

FIGURES = 7


def in_other_units(
    data: Mapping[str, Any], section: type[f.Section], old: Units, new: Units
) -> Any:
    """Converts a section that has been validated. A value with its own unit is left as it is."""
    keys, found = keys_of(section), dict[str, Any]()
    for name, value in data.items():
        if name == "file":
            raise InputError(
                f"the numbers in {quoted(value)} cannot be converted, and might be read in the new "
                "units. Remove that file first; then state its units in it, and choose it again."
            )
        found[name] = new.name if name == "units" else _converted(value, keys[name], old, new)
    return found


def _converted(value: Any, key: Key, old: Units, new: Units) -> Any:
    if isinstance(value, list):
        return [_converted(item, key, old, new) for item in value]
    if key.section:
        return in_other_units(value, key.section, old, new) if isinstance(value, dict) else value
    if key.unit in ("", "deg"):
        return value
    if isinstance(value, dict):
        return _range({"step": 1} | value, key, old, new)
    if own_unit(value) or (isinstance(value, str) and value.strip()[:1].isalpha()):  # M20, centroid
        return value
    if key.choices:  # a bolt's size keeps its name
        return f"{value} {old.name}"
    return _rounded(_exactly(value, key, old, new))


def _exactly(value: Any, key: Key, old: Units, new: Units) -> Fraction:
    if key.unit == f.AREA:
        return exact(value) * exact(1, new.name, bare=old.name) ** 2
    wanted, bare = (key.unit.format(**vars(units)) for units in (new, old))
    return exact(value, wanted, bare=None if own_unit(value) else bare)


def _rounded(value: Fraction) -> float | int:
    """Rounds a value. One that was converted before comes back as it was typed."""
    short, long = (float(f"{float(value):.{figures}g}") for figures in (5, FIGURES))
    found = short if abs(short - value) <= 10 ** (1 - FIGURES) * abs(value) else long
    return round(found) if found == round(found) else found


def _range(ends: dict[str, Any], key: Key, old: Units, new: Units) -> dict[str, Any]:
    """Converts a range. If rounding would make it miss its end, it names its old unit instead."""
    values = {name: _exactly(value, key, old, new) for name, value in ends.items()}
    if all(exact(_rounded(value)) == value for value in values.values()):
        return {name: _rounded(value) for name, value in values.items()}
    return {name: one if own_unit(one) else f"{one} {old.name}" for name, one in ends.items()}
