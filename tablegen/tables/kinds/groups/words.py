"""How the pages, the lookup and a selection describe a bolt pattern."""

from collections.abc import Sequence

from tablegen.model.pattern import Pattern
from tablegen.model.units import Units
from tablegen.model.wording import many
from tablegen.tables.layout import Layout

SYMBOLS = {"rows": "n", "count": "n", "pitch": "s", "diameter": "D"}
ACROSS = {"rows": "Bolts in each vertical line, n", "count": "Bolts on the circle, n"}


def _some(lengths: Sequence[float]) -> str:
    return ", ".join(f"{length:g}" for length in lengths[:12]) + (", ..." if lengths[12:] else "")


def geometry(base: Pattern, units: Units) -> str:
    """What the groups of a sheet have in common."""
    length = units.length
    if base.pattern == "custom":
        return f"{base.bolt_count} bolts at given coordinates"
    if base.pattern == "circle":
        return f"Bolt circle, first bolt {base.start_angle:g}° counterclockwise from the right"
    if base.lines == 1:
        text = "1 line"
    elif base.gages:
        text = f"{base.lines} lines, gages {_some(base.gages)} {length}"
    else:
        text = f"{base.lines} lines, gage {base.gage:g} {length}"
    if base.pitches:
        text += f", pitches from the bottom {_some(base.pitches)} {length}"
    if base.pattern == "staggered":
        text += ", staggered by " + (
            "s/2" if base.stagger is None else f"{base.stagger:g} {length}"
        )
    return text + (", edge bolts only" if base.pattern == "hollow" else "")


def member(layout: Layout[Pattern], pattern: Pattern) -> list[str]:
    """What tells one group of a sheet from the others: "n = 4", "s = 3"."""
    keys = filter(None, (layout.across_key, layout.block_key))
    return [f"{SYMBOLS[key]} = {getattr(pattern, key):g}" for key in keys]


def in_bolts(pattern: Pattern) -> str:
    """Describes a whole group: "2 lines of 4: 8 bolts"."""
    bolts = many(pattern.bolt_count, "bolt")
    if pattern.lines is None:
        return bolts if pattern.xy else f"On a circle: {bolts}"
    edge = ", edge bolts only" if pattern.pattern == "hollow" else ""
    return f"{many(pattern.lines, 'line')} of {pattern.rows}{edge}: {bolts}"
