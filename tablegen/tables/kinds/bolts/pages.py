"""The printed pages of a bolt table."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tablegen.aisc import holes, manual
from tablegen.aisc.bolt_clauses import LONGEST_AVERAGED_ARM
from tablegen.aisc.clause import Working
from tablegen.aisc.notes import (
    CONCENTRIC,
    LOAD_NOTE,
    METHOD_NAMES,
    ORIENTATION_NOTES,
    PLASTIC_LIMIT,
    gives_way,
    not_checked,
)
from tablegen.model.load import table_loads
from tablegen.model.pattern import AS_GIVEN, Pattern
from tablegen.model.wording import sentence
from tablegen.rating.bolts.rate import in_the_worst_orientation, rate_bolts
from tablegen.rating.bolts.words import bolt_alone, bolt_lines
from tablegen.tables import sketch
from tablegen.tables.cell_verdicts import marks
from tablegen.tables.interpolation import EQUATIONS, by_hand, taken_off
from tablegen.tables.kind import Pages
from tablegen.tables.kinds.bolts.table import BoltTable
from tablegen.tables.kinds.groups import pages as groups
from tablegen.tables.kinds.groups.pages import (
    STRENGTHS,
    blank_notes,
    chart_of,
    example,
    group_block,
    sheet_label,
)
from tablegen.tables.kinds.groups.words import geometry, member
from tablegen.tables.layout import Layout
from tablegen.tables.pages import (
    Assumption,
    Block,
    Chart,
    Page,
    SheetLabel,
    as_letters,
    letters_used,
)
from tablegen.tables.results import Solved
from tablegen.tables.workbook.tags import GOVERNS

ONE_BOLT = "One bolt"  # heads the row below a block of strengths
LETTERS = {**groups.LETTERS, "given strength": "g"}
SHORT_STATES = {"bolt shear": "shear", "given strength": "given"}
BY_CELL = "Strength = C × one bolt's least limit state under that load."
RULES = {
    "least": "Strength = C × one bolt's least limit state, named below each column.",
    "average": "Strength = C × the mean of the bolts' strengths along the load.",
    "along-force": "Tearout is checked along each bolt's own force.",
}
MOST_COORDINATES = 60
CONVENTIONS = Assumption(
    "Bolt groups",
    "C is the strength of the group divided by that of one bolt. C′ is the same for a pure moment, "
    "and so is a length. The load acts at the height of the group's centroid and a horizontal "
    "distance ex from it, at an angle from vertical. For an inclined load, ex is not the "
    "perpendicular arm.",
)
METHOD_TEXTS = {
    "ic": Assumption(
        "Instantaneous center method for bolts",
        "This is the method of Part 7 of the AISC Steel Construction Manual. The plates are rigid "
        "and turn about one center. The bolts are equal, and each resists along its slip with R = "
        "Rult (1 − exp(−10 Δ))^0.55. The farthest bolt reaches Δ = 0.34 in., and so 0.9815 Rult; C "
        f"is not divided by that. Every value is converged to 1 part in 100 million. {CONCENTRIC}",
        (
            ("R = Rult (1 − exp(−10 Δ))^0.55", 'R = R_"ult" (1 - e^(-10 Δ))^0.55'),
            ("Rult", 'R_"ult"'),
        ),
    ),
    "elastic": Assumption(
        "Elastic method for bolts",
        "Each bolt's force is proportional to its distance from the center of rotation.",
    ),
    "plastic": Assumption(
        "Plastic method for bolts",
        f"Following Abolitz, every bolt that slips carries its full strength. {PLASTIC_LIMIT}",
    ),
}


def pages(table: BoltTable, solved: Solved) -> Iterator[Page]:
    """Gives the pages of C, then those of each bolt's strength. With no n, the angles go across."""
    angles = range(len(table.angle)) if solved.layout.across_key else [None]
    for bolt, angle in product((None, *range(len(table.bolts))), angles):
        yield _page(table, solved, bolt, angle)


def _page(table: BoltTable, solved: Solved, bolt: int | None, angle: int | None) -> Page:
    layout, units = solved.layout, table.units
    pattern, caption = example(layout)
    blocks = [_block(table, solved, block, bolt, angle) for block in range(len(layout.blocks))]
    lines = [f"{sentence(geometry(layout.base, units))} {method_note(table, solved)}"]
    page = Page(
        title="Coefficient C",
        description="",
        sketch=partial(sketch.table_sketch, pattern, table.orientation, caption),
        blocks=blocks,
        notes=[
            *blank_notes(layout),
            *_notes_on_reading(table, solved, bolt),
            *_places(table, layout),
        ],
        angle=None if angle is None else float(table.angle[angle]),
        reminders=list(_reminders(table, solved, bolt, angle)),
    )
    if bolt is None:
        lines += ["Group strength = C × the strength of one bolt.", *_in_the_manual(table, layout)]
        return replace(page, description="\n".join(lines))
    this_bolt, by_cell = table.bolts[bolt], table.by_cell[bolt]
    lines += [
        *bolt_lines(this_bolt),
        BY_CELL if this_bolt.tearout == "least" and by_cell else RULES[this_bolt.tearout],
    ]
    return replace(
        page,
        title=f"Available strength in {units.force}",
        design=table.design,
        subject=bolt_alone(this_bolt),
        description="\n".join(lines),
        letters=letters_used(solved["limit_state", bolt], LETTERS) if by_cell else {},
        of_cells=solved.notes(("of cells", bolt)),
        notes=[*_notes_on_the_bolt(table, solved, bolt), *page.notes],
    )


def _reminders(
    table: BoltTable, solved: Solved, bolt: int | None, angle: int | None
) -> Iterator[str]:
    moment = " Pure-moment strength = C′ × the strength of one bolt."
    has_c_prime = bolt is None and angle in (None, np.abs(table.angle).argmin())
    yield LOAD_NOTE.format("ex") + (moment if has_c_prime else "")
    if "C" in solved.studies and (bolt is None or not table.by_cell[bolt]):
        yield by_hand("ex", "C" if bolt is None else "strength", len(table.angle))
    if table.has_concentric(table.angle if angle is None else table.angle[[angle]]):
        yield CONCENTRIC


def _notes_on_reading(table: BoltTable, solved: Solved, bolt: int | None) -> Iterator[str]:
    """Says how this table is read between its cells, where the usual rule does not serve."""
    if study := solved.studies.get(bolt):
        yield (
            "Between cells, interpolate in the table of C. Multiply by the least strength / C of "
            f"the neighboring cells, and take off {study.allowance:.1%}; but the result need not "
            "be under C × the least bolt."
        )
    elif bolt is not None and table.by_cell[bolt]:
        yield "Between cells, interpolate in the table of C, and multiply by the least bolt."
    elif study := solved.studies.get("C"):
        yield from taken_off(study)


def _places(table: BoltTable, layout: Layout[Pattern]) -> Iterator[str]:
    if 0 < len(xy := layout.base.xy or ()) <= MOST_COORDINATES:
        places = ", ".join(f"({x:.10g}, {y:.10g})" for x, y in xy)
        yield f"Bolts at (x, y), {table.units.length}: {places}."


def _notes_on_the_bolt(table: BoltTable, solved: Solved, i: int) -> Iterator[str]:
    bolt = table.bolts[i]
    if bolt.tearout == "average" and table.down.max() > LONGEST_AVERAGED_ARM[bolt.units]:
        yield gives_way(bolt)
    if bolt.hole in holes.TURNED and not bolt.slots:
        yield "The slots are assumed to be normal to each load."
    if table.by_cell[i] and bolt.tearout != "least" and not solved.notes("method"):
        yield f"With these plies, {ORIENTATION_NOTES[table.orientation]}."
    yield not_checked(solved.notes(("unchecked", i)))


def _block(
    table: BoltTable, solved: Solved, block: int, bolt: int | None, angle: int | None
) -> Block:
    def on_page(key: Hashable) -> NDArray[Any]:
        return solved[key][block, 0] if angle is None else solved[key][block, :, :, angle].T

    fields: dict[str, Any] = {"quantity": "C", "values": on_page("C")}
    if angle is None:
        fields |= {"across_key": "angle", "across": table.angle.tolist()}
        fields["across_label"] = "Angle from vertical in degrees, θ"
    else:
        fields["about"] = {"angle": float(table.angle[angle])}
    if bolt is None:
        if angle is None or angle == np.abs(table.angle).argmin():
            fields["closing"] = {f"C′, {table.units.length}": on_page("C_prime")[0]}
        return group_block(table, solved.layout, block, None, **fields)
    bolt_strengths = on_page(("bolt_strength", bolt))
    states = [SHORT_STATES.get(state, state) for state in on_page(("limit_state", bolt))[0]]
    fields |= {"quantity": "strength", "values": on_page("C") * bolt_strengths}
    fields["closing"] = {ONE_BOLT: bolt_strengths[0], GOVERNS: states}
    fields["letters"] = marks(fields["values"], on_page(("note", bolt)))
    if table.by_cell[bolt]:
        fields["closing"] = {"Least bolt": on_page(("least", bolt))[0]}
        fields["letters"] = as_letters(on_page(("limit_state", bolt)), LETTERS) + fields["letters"]
    return group_block(table, solved.layout, block, table.bolts[bolt], **fields)


def _in_the_manual(table: BoltTable, layout: Layout[Pattern]) -> Iterator[str]:
    """The Manual's table with these lines, this gage and one of these pitches."""
    if layout.base.is_plain_grid:
        sizes = layout.base.gage, *layout.blocks
        gage, *pitches = (round((size or 0) / table.units.inch, 9) for size in sizes)
        for number, shape in manual.TABLES.items():
            if shape == (layout.base.lines, gage) and set(pitches) & set(manual.PITCHES):
                yield f"Lines and gage as in the Manual's Table {number} ({manual.EDITION})."


def method_note(table: BoltTable, solved: Solved) -> str:
    limit = [PLASTIC_LIMIT] if table.method == "plastic" else []
    return " ".join([f"{METHOD_NAMES[table.method]} method.", *limit, *solved.notes("method")])


def sheet(table: BoltTable, layout: Layout[Pattern]) -> SheetLabel:
    holds = "C and strengths" if table.bolts else "C"
    return sheet_label(
        table, layout, holds if table.method == "ic" else f"{holds}, {table.method} method"
    )


def chart(table: BoltTable, solved: Solved) -> Chart:
    panels = {f"{angle:g}°": solved["C"][..., i] for i, angle in enumerate(table.angle)}
    return chart_of(table, solved, method_note(table, solved), "C", panels)


def assumptions(tables: Sequence[BoltTable]) -> Iterator[Assumption]:
    used = {table.method for table in tables}
    yield CONVENTIONS
    yield from (text for method, text in METHOD_TEXTS.items() if method in used)
    yield Assumption(
        "Interpolation for bolts",
        f"{by_hand('ex', 'C', max(len(table.angle) for table in tables))} The same rule serves "
        "strengths, unless a table's notes give another. Never interpolate in n or in the spacing.",
        EQUATIONS,
    )
    if any(table.bolts for table in tables):
        yield STRENGTHS


def work_a_cell(table: BoltTable, solved: Solved, paper: Working) -> str | None:
    if (cell := solved.typical_cell(("bolt_strength", 0))) is None:
        return None
    block, column, down, angle = cell
    pattern = solved.layout.pattern(column, block)
    strength = solved["C"][cell] * solved["bolt_strength", 0][cell]
    joint = table.joint(pattern.group(), table.bolts[0])
    load = in_the_worst_orientation(
        joint, strength * table_loads(table.down[[down]], table.angle[[angle]])[:, 0]
    )
    rate_bolts(replace(joint, orientation=AS_GIVEN), load[:, None], exhaustive=True, work=paper)
    place = (
        *member(solved.layout, pattern),
        f"ex = {table.down[down]:g} {table.units.length}",
        f"angle {table.angle[angle]:g}°",
    )
    return f"{', '.join(place)}; {bolt_alone(joint.bolt)}"


PAGES = Pages(pages, sheet, chart, assumptions, work_a_cell)
