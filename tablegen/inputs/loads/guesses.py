"""What is assumed of the loads that a connection file gives in its own keys."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from tablegen.inputs import fields as f
from tablegen.inputs.forces import LARGER_MOMENT
from tablegen.inputs.guesses import Guess
from tablegen.inputs.loads.cases import Loads, Typed
from tablegen.inputs.loads.section import MOMENTS, LoadSection
from tablegen.model.units import Units


def bare_moments(sections: Sequence[LoadSection], units: Units) -> Iterator[Guess[Loads]]:
    """Makes one guess of all the moments that have no unit, since one hand typed them."""
    unit, times = LARGER_MOMENT[units.name]

    def bare(section: LoadSection) -> dict[str, float]:
        return {key: value for key, value in section.given(MOMENTS).items() if f.bare(value)}

    def larger(section: LoadSection) -> dict[str, float]:
        return {key: value * times for key, value in bare(section).items()}

    if found := [one for section in sections for one in bare(section).items()]:
        (key, value), own = found[0], units.moment.rstrip(".")
        others = ", like each moment with no unit," if found[1:] else ""
        settle = f'Write `{key} = "{value:g} {unit}" or "{value:g} {own}"`'
        yield Guess(
            f"`{key} = {value:g}`{others} is read as {units.moment}",
            f"it is in {unit}",
            settle,
            partial(_with_other_keys, larger),
        )


def negative_shears(sections: Sequence[LoadSection]) -> Iterator[Guess[Loads]]:
    """Makes one guess of all the negative shears, since a program writes downward ones so."""

    def downward(section: LoadSection) -> dict[str, float]:
        return {"shear": abs(section.shear)} if section.shear else {}

    if found := [one.shear for one in sections if one.shear and one.shear < 0]:
        yield Guess(
            f"`shear = {found[0]:g}` is read as upward",
            "it is downward",
            "Write a downward shear as positive, and an upward one as `py`",
            partial(_with_other_keys, downward),
        )


def _with_other_keys(keys: Callable[[LoadSection], dict[str, float]], loads: Loads) -> Loads:
    """Reads each typed load again, with the values that `keys` gives for its section."""
    for place, part in enumerate(loads.parts):
        if isinstance(part, Typed):
            section = part.section.model_copy(update=keys(part.section))
            loads = loads.with_part(place, replace(part, section=section))
    return loads
