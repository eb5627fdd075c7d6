"""Changing a file's units, so that each value stays the same quantity."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from fractions import Fraction
from typing import Any

from tablegen.files.quantities import exact, own_unit
from tablegen.inputs import fields as f
from tablegen.inputs.keys import Key, keys_of
from tablegen.model.errors import InputError, Keys, quoted
from tablegen.model.units import UNITS, Units, units_name
from tablegen.web.drafts import Draft, Form, data_of, draft_of

FIGURES = 7
ASIDE = "aside"  # in a section of a draft: what was typed for a pattern that is not now chosen


def converted(form: Form, new: Units) -> Draft:
    """Converts a form's draft to other units, together with the values of its hidden boxes."""
    asides = list(_take_asides(form.draft, form.model, ()))
    document = form.document()
    document.validate(form.model)
    old = UNITS[units_name(document.data.get("units", "in"))]
    data = in_other_units({"units": old.name, **document.data}, form.model, old, new)
    draft = draft_of(data, form.model)
    for place, section, aside in asides:
        within: Any = draft
        for step in place:
            within = within[step]
        boxes = within.setdefault(ASIDE, {})
        for name, typed in aside.items():
            with suppress(InputError):  # what cannot be read is dropped, and not left in old units
                value = data_of({name: typed}, section, old.name)
                boxes |= draft_of(in_other_units(value, section, old, new), section)
    return draft


def _take_asides(
    draft: Any, section: type[f.Section], at: Keys
) -> Iterator[tuple[Keys, type[f.Section], Draft]]:
    """Removes the values of hidden boxes from a draft, and says where each was."""
    if isinstance(draft, list):
        for place, member in enumerate(draft):
            yield from _take_asides(member, section, (*at, place))
    elif isinstance(draft, dict):
        if isinstance(aside := draft.pop(ASIDE, None), dict):
            yield at, section, aside
        for name, key in keys_of(section).items():
            if key.section:
                yield from _take_asides(draft.get(name), key.section, (*at, name))


def in_other_units(
    data: Mapping[str, Any], section: type[f.Section], old: Units, new: Units
) -> Any:
    """Converts a section that has been validated. A value with its own unit is left as it is."""
    keys, converted = keys_of(section), dict[str, Any]()
    for name, value in data.items():
        if name == "file":
            raise InputError(
                f"the numbers in {quoted(value)} cannot be converted, and might be read in the new "
                "units. Remove that file first; then state its units in it, and choose it again."
            )
        converted[name] = new.name if name == "units" else _converted(value, keys[name], old, new)
    return converted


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
    rounded = short if abs(short - value) <= 10 ** (1 - FIGURES) * abs(value) else long
    return round(rounded) if rounded == round(rounded) else rounded


def _range(ends: dict[str, Any], key: Key, old: Units, new: Units) -> dict[str, Any]:
    """Converts a range. If rounding would make it miss its end, it names its old unit instead."""
    values = {name: _exactly(value, key, old, new) for name, value in ends.items()}
    if all(exact(_rounded(value)) == value for value in values.values()):
        return {name: _rounded(value) for name, value in values.items()}
    return {name: end if own_unit(end) else f"{end} {old.name}" for name, end in ends.items()}
