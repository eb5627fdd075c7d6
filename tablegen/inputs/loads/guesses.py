"""What is assumed of the loads that a connection file gives in its own keys."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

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

    def other(loads: Loads) -> Loads:
        for place, part in enumerate(loads.parts):
            if isinstance(part, Typed):
                larger = {key: value * times for key, value in bare(part.section).items()}
                section = part.section.model_copy(update=larger)
                loads = loads.with_part(place, replace(part, section=section))
        return loads

    if found := [one for section in sections for one in bare(section).items()]:
        (key, value), own = found[0], units.moment.rstrip(".")
        others = ", like each moment with no unit," if found[1:] else ""
        settle = f'Write {key} = "{value:g} {unit}", or "{value:g} {own}"'
        yield Guess(
            f"{key} = {value:g}{others} is read as {units.moment}",
            f"it is in {unit}",
            settle,
            other,
        )
