"""Words that more than one output uses."""

from collections.abc import Mapping, Sized
from typing import Any

from tablegen.aisc import manual
from tablegen.model.pattern import LEAST, Pattern
from tablegen.model.units import Units
from tablegen.tables.family import Config, Layout, Table

METHOD_NAMES = {"ic": "Instantaneous center", "elastic": "Elastic", "plastic": "Plastic"}
SYMBOLS = {"rows": "n", "count": "n", "pitch": "s", "diameter": "D"}
ACROSS = {"rows": "Bolts in each vertical line, n", "count": "Bolts on the circle, n"}
MOST_COORDINATES = 60
NOT_AISC = "Not issued or endorsed by AISC. The engineer of record answers for the design."
PLASTIC_LIMIT = (
    "The plastic method needs full ductility (no fatigue, impact or brittle cold), "
    "and is not the Manual's method."
)
CONCENTRIC = (
    "A concentric load gets the method's limit, 0.9815 times the number of bolts; "
    "design practice takes the full number there."
)
_ORIENTATIONS = {
    LEAST: "each value is the least of the load on either side, leaning either way",
    "right-inward": "the values hold only for a load on the right, leaning toward the group",
    "right-outward": "the values hold only for a load on the right, leaning away from the group",
    "left-inward": "the values hold only for a load on the left, leaning toward the group",
    "left-outward": "the values hold only for a load on the left, leaning away from the group",
}


def geometry(layout: Layout, units: Units) -> str:
    """What the groups of a sheet have in common."""
    base, length = layout.base, units.length
    if base.pattern == "custom":
        return f"{base.bolt_count} bolts at given coordinates"
    if base.pattern == "circle":
        return f"Bolt circle, first bolt {base.start_angle:g}° counterclockwise from the right"
    gages = ", ".join(f"{gage:g}" for gage in (base.gages or (base.gage,))[:12]) + ", ..." * (
        len(base.gages or ()) > 12
    )
    text = (
        "1 line"
        if base.lines == 1
        else f"{base.lines} lines, gage{'s' * bool(base.gages)} {gages} {length}"
    )
    if base.pitches:
        pitches = ", ".join(f"{pitch:g}" for pitch in base.pitches[:12]) + ", ..." * (
            len(base.pitches) > 12
        )
        text += f", pitches from the bottom {pitches} {length}"
    if base.pattern == "staggered":
        text += ", staggered by " + (
            "s/2" if base.stagger is None else f"{base.stagger:g} {length}"
        )
    return text + (", edge bolts only" if base.pattern == "hollow" else "")


def member(layout: Layout, pattern: Pattern) -> list[str]:
    """What tells one group of a sheet from the others: "n = 4", "s = 3"."""
    keys = filter(None, (layout.across_key, layout.block_key))
    return [f"{SYMBOLS[key]} = {getattr(pattern, key):g}" for key in keys]


def in_the_manual(layout: Layout, units: Units) -> str:
    """The Manual's table with these lines, this gage and one of these pitches, if there is one."""
    if not layout.base.is_plain_grid:
        return ""
    gage, *pitches = (
        round((size or 0) / units.inch, 9) for size in (layout.base.gage, *layout.blocks)
    )
    for number, shape in manual.TABLES.items():
        if shape == (layout.base.lines, gage) and set(pitches) & set(manual.PITCHES):
            return f"Lines and gage as in the Manual's Table {number} ({manual.EDITION})."
    return ""


def coordinates(layout: Layout, units: Units) -> list[str]:
    """A custom pattern's bolts, where there are few enough to print."""
    xy = layout.base.xy or ()
    listed = ", ".join(f"({x:.10g}, {y:.10g})" for x, y in xy[:MOST_COORDINATES])
    return (
        [f"Bolts at (x, y), {units.length}: {listed}."] if 0 < len(xy) <= MOST_COORDINATES else []
    )


def method_note(table: Table, symmetric: bool) -> str:
    text = f"{METHOD_NAMES[table.method]} method."
    if table.method == "plastic":
        text += f" {PLASTIC_LIMIT}"
    if not symmetric:
        text += f" The pattern is unsymmetric: {_ORIENTATIONS[str(table.orientation)]}."
    return text


def not_checked(names: Any) -> str:
    return f"Not checked: {'; '.join(names)}."


def cell(columns: Mapping[str, Any]) -> str:
    """A cell's geometry and load in a line: "lines 3, gage 3, rows 4, pitch 3, ex 4, angle 15"."""
    plain = {"pattern": "grid", "method": "ic", "units": "in", "orientation": LEAST}
    shown = {
        name: value
        for name, value in columns.items()
        if value is not None and value == value and plain.get(name) != value
    }
    return ", ".join(
        f"{name} {value[:70]}" if isinstance(value, str) else f"{name} {value:g}"
        for name, value in shown.items()
    )


def counted(counts: Mapping[str, int]) -> str:
    verdicts = "{exact:,} exact, {close:,} close, {differs:,} differ".format(**counts)
    return f"{many(counts['cells'], 'cell')}: {verdicts}"


def sentence(text: str) -> str:
    """With one period, also after "in."."""
    return text.rstrip(".") + "."


def many(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def with_warnings(cautions: Sized) -> str:
    """For a verdict, which is the one line that people read."""
    return f", with {many(len(cautions), 'warning')}" if cautions else ""


def has_concentric(table: Table, angles: Any) -> bool:
    """Whether some IC cell at these angles has its load through the centroid."""
    return (
        table.method == "ic"
        and not table.bracket
        and bool(0 in table.ex or (angles % 180 == 90).any())
    )


def build_notes(config: Config) -> list[str]:
    """What the reader of a CSV, which has no room for notes, must also know."""
    tables = config.tables
    unpried = [table.name for table in tables if table.bracket and table.bracket.lacks_for_prying]
    return [
        *config.remarks,
        *[CONCENTRIC] * any(has_concentric(table, table.angle) for table in tables),
        *[PLASTIC_LIMIT] * any(table.method == "plastic" for table in tables),
        *(f"Prying is NOT checked in {name}: give fu, and stem (or a and b)." for name in unpried),
    ]
