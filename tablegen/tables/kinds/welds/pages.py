"""The printed pages of a weld table."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product

import numpy as np

from tablegen.aisc import fillets, manual, weld_tables
from tablegen.aisc.clause import Working
from tablegen.aisc.notes import (
    LOAD_NOTE,
    METHOD_NAMES,
    ORIENTATION_NOTES,
    PLASTIC_LIMIT,
    not_checked,
)
from tablegen.model.load import table_loads
from tablegen.model.weld_shapes import CIRCLE, PER_SIXTEENTH, SHAPES, SIDES, WeldPattern
from tablegen.model.wording import as_drawn, many, sentence
from tablegen.rating.rating import THE_LOAD
from tablegen.rating.welds.joint import unchecked
from tablegen.rating.welds.rate import rate_solved
from tablegen.tables import sketch
from tablegen.tables.interpolation import EQUATIONS, by_hand, taken_off
from tablegen.tables.kind import Pages
from tablegen.tables.kinds.welds.table import Sized, WeldTable
from tablegen.tables.layout import Layout
from tablegen.tables.pages import Assumption, Block, Chart, Page, SheetLabel
from tablegen.tables.results import Solved

PER_PAGE = 16
SYMBOLS = {"in": ("D", "sixteenths", "C C1"), "mm": ("w", "mm", "0.11032 C C1")}
ROW_ZERO = (
    "The row {} = 0 follows the Specification's rules for a concentric load, and is not the limit "
    "of the rows below it. Do not interpolate from it."
)
ON_EDGE = (
    "The column k = 0 also serves a load out of the weld's plane, on a plate on edge that is "
    "welded on both faces and loaded in its own plane. ex is then the distance out from the "
    "support."
)
AS_A_POLYGON = f"The circle is solved as a polygon of {SIDES} sides, which is right to 0.05%."
CONVENTIONS = Assumption(
    "Weld groups",
    "The load acts at the height of the weld's centroid and a horizontal distance ex from it, at "
    "an angle from vertical. C includes the strength of an E70 fillet, and C1 adjusts it for "
    "another electrode: {}.",
    (("C1", "C_1"),),
)
METHOD_TEXTS = {
    "ic": Assumption(
        "Instantaneous center method for welds",
        "This is the method of Part 8 of the AISC Steel Construction Manual. Each point of the "
        "weld resists along its slip, by a law that depends on the slip's direction, until the "
        "first point fractures. In the Manual's shapes, fracture is judged 0.005 l inside the "
        "ends, as the Manual does. Every value is converged to 1 part in 100,000.",
    ),
    "elastic": Assumption(
        "Elastic method for welds", "A weld has one strength in every direction."
    ),
    "plastic": Assumption(
        "Plastic method for welds", f"A weld has one strength in every direction. {PLASTIC_LIMIT}"
    ),
}
ELECTRODES = "; ".join(f"{name} {c1:.3g}" for name, c1 in fillets.ELECTRODES.items())
BETWEEN_COLUMNS = "Between columns, interpolate linearly in k."


def shape_in_words(pattern: WeldPattern) -> str:
    if pattern.ends is None:
        return weld_tables.IN_WORDS[pattern.shape]
    return f"{many(len(pattern.ends), 'segment')} of weld at given coordinates"


def method_note(table: WeldTable) -> str:
    notes = [f"{METHOD_NAMES[table.method]} method."]
    if table.method == "plastic":
        notes.append(PLASTIC_LIMIT)
    if table.is_custom:
        notes.append(sentence(ORIENTATION_NOTES[table.orientation].capitalize()))
    return " ".join(notes)


def pages(table: WeldTable, solved: Solved) -> Iterator[Page]:
    """Pages of C, then those of each length and size. With no k, the angles go across."""
    base = solved.layout.base
    shown = base.at(k=0.6) if table.k else base
    angles = range(len(table.angle)) if table.k else [None]
    for sized, angle in product((None, *table.sized), angles):
        lines = [f"{sentence(shape_in_words(base))} {method_note(table)}"]
        lines += _strength_lines(table, base, sized)
        yield Page(
            title=f"Available strength in {table.units.force}" if sized else "Coefficient C",
            design=table.design if sized else None,
            angle=None if angle is None else float(table.angle[angle]),
            subject=_size_in_words(table, sized) if sized else "",
            description="\n".join(lines),
            sketch=partial(sketch.weld_sketch, shown, table.orientation),
            blocks=[_block(table, solved, sized, angle)],
            of_cells=solved.notes(("of cells", sized)),
            notes=list(_notes(table, solved)),
            reminders=list(_reminders(table, solved, sized)),
            equations=() if sized else _equations(table),
            across=PER_PAGE,
        )


def _size_in_words(table: WeldTable, sized: Sized) -> str:
    length = "" if table.is_custom else f"l = {sized.length:g} {table.units.length}; "
    leg = as_drawn(sized.fillet.size, table.units.length)
    return f"{length}{leg} fillet; {sized.fillet.electrode}"


def _strength_lines(table: WeldTable, base: WeldPattern, sized: Sized | None) -> Iterator[str]:
    units = table.units
    if sized:
        yield f"{_size_in_words(table, sized)}."
        return
    leg, unit, c = SYMBOLS[units.name]
    if table.is_custom:
        yield f"Rn = {c} {leg}, in {units.force}, with the leg {leg} in {unit}."
        yield f"With R = Pu / 0.75 (LRFD) or 2.00 Pa (ASD), {leg}min = R / ({c})."
        return
    yield sentence(
        f"Rn = {c} {leg} l, in {units.force}; the leg {leg} in {unit}, l in {units.length}"
    )
    yield "With R = Pu / 0.75 (LRFD) or 2.00 Pa (ASD):"
    yield f"{leg}min = R / ({c} l);  lmin = R / ({c} {leg})."
    if base.shape in SHAPES:
        yield f"Shape as in the Manual's Table {SHAPES[base.shape]} ({manual.EDITION})."


def _equations(table: WeldTable) -> tuple[tuple[str, str], ...]:
    """Gives the formulas at the head of a page of C, each with the way that a book sets it."""
    leg, _, c = SYMBOLS[table.units.name]
    length = "" if table.is_custom else " l"
    formulas = (
        f"Rn = {c} {leg}{length}",
        "R = Pu / 0.75",
        "2.00 Pa",
        f"{leg}min = R / ({c}{length})",
        f"lmin = R / ({c} {leg})",
    )
    subscripted = (re.sub(r"\b([A-Zlw])(min|[nua1])\b", r"\1_\2", text) for text in formulas)
    return tuple(zip(formulas, (text.replace("/", "slash") for text in subscripted), strict=True))


def _down_label(table: WeldTable) -> str:
    return f"ex, {table.units.length}" if table.is_custom else "a"


def _block(table: WeldTable, solved: Solved, sized: Sized | None, angle: int | None) -> Block:
    layout, c = solved.layout, solved[sized or "C"][0]
    about = table.about(layout.pattern(0, 0), sized)
    closing: dict[str, list[float]] = {}
    if angle is None:
        values = c[0]
        across = "angle", "Angle from vertical in degrees, θ", table.angle.tolist()
    else:
        values = c[:, :, angle].T
        across = ("k", "k", list(table.k))
        about["angle"] = float(table.angle[angle])
    for k in table.k:
        for name, value in weld_tables.centroid(layout.base.shape, k).items():
            closing.setdefault(name, []).append(value)
    down = _down_label(table)
    quantity = "strength" if sized else "C"
    decimals = manual.decimals if sized else weld_tables.decimals
    return Block(
        "",
        quantity,
        about,
        down,
        table.down,
        *across,
        values,
        dict(closing),
        decimals=decimals,
        closing_decimals=weld_tables.decimals,
    )


def _reminders(table: WeldTable, solved: Solved, sized: Sized | None) -> Iterator[str]:
    yield LOAD_NOTE.format("ex" if table.is_custom else "ex = al")
    if not sized:
        yield f"C1: {ELECTRODES}."
    if "C" in solved.studies:
        rule = by_hand(
            "ex" if table.is_custom else "a", "strength" if sized else "C", len(table.angle)
        )
        yield f"{rule} {BETWEEN_COLUMNS}" if len(table.k) > 1 else rule


def _notes(table: WeldTable, solved: Solved) -> Iterator[str]:
    base = solved.layout.base
    down = "ex" if table.is_custom else "a"
    if base.shape == "two-vertical" and 0 in table.k:
        yield ON_EDGE
    if base.shape == CIRCLE:
        yield AS_A_POLYGON
    if places := weld_tables.centroid(base.shape, 1):
        level = ", and yl from the horizontal one" if "y" in places else ""
        yield f"The centroid is xl from the vertical weld{level}."
    if table.method == "ic" and 0 in table.down:
        yield ROW_ZERO.format(down)
    if study := solved.studies.get("C"):
        yield from taken_off(study)
    yield not_checked(unchecked(None))
    if base.ends and len(base.ends) <= 20:
        lines = ("({:.10g}, {:.10g}) to ({:.10g}, {:.10g})".format(*row) for row in base.ends)
        yield f"Segments, {table.units.length}: {'; '.join(lines)}."


def sheet(table: WeldTable, layout: Layout[WeldPattern]) -> SheetLabel:
    holds = "C and strengths" if table.sized else "C"
    method = "" if table.method == "ic" else f", {table.method} method"
    ending = f" {layout.base.shape}" if len(table.shapes) > 1 else ""
    shape = shape_in_words(layout.base)
    return SheetLabel(ending, f"{shape}; {holds}{method}", shape if ending else "")


def chart(table: WeldTable, solved: Solved) -> Chart:
    panels = {f"{angle:g}°": solved["C"][..., i] for i, angle in enumerate(table.angle)}
    title = f"{table.name}: {shape_in_words(solved.layout.base)}"
    return Chart(title, method_note(table), _down_label(table), "C", panels, {"k": "k"})


def assumptions(tables: Sequence[WeldTable]) -> Iterator[Assumption]:
    yield CONVENTIONS._replace(text=CONVENTIONS.text.format(ELECTRODES))
    yield from (METHOD_TEXTS[table.method] for table in tables)
    rule = by_hand("a or ex", "C", max(len(table.angle) for table in tables))
    yield Assumption("Interpolation for welds", f"{rule} {BETWEEN_COLUMNS}", EQUATIONS)


def work_a_cell(table: WeldTable, solved: Solved, paper: Working) -> str | None:
    if not table.sized or (cell := solved.typical_cell(sized := table.sized[0])) is None:
        return None
    _, column, down, angle = cell
    strength = solved[sized][cell]
    pattern = solved.layout.pattern(column, 0)
    a = table.down[[down]]
    c = solved["C"][cell]
    loads = strength * table_loads(a * sized.length, table.angle[[angle]])
    factors = np.array([c * sized.length / PER_SIXTEENTH / strength])
    paper.heading(THE_LOAD)
    paper.because(
        f"The table has C = {c:.5g}, so the effective length is C l / {PER_SIXTEENTH:.5g}."
    )
    rate_solved(sized.joint(pattern, str(table.design)), loads, factors, table.method, paper)
    k = f"k = {pattern.k:g}, " if table.k else ""
    place = f"ex = {a[0]:g}" if table.is_custom else f"l = {sized.length:g}, {k}a = {a[0]:g}"
    leg = as_drawn(sized.fillet.size, table.units.length)
    return f"{place}, angle {table.angle[angle]:g}°; {leg} fillet, {sized.fillet.electrode}"


PAGES = Pages(pages, sheet, chart, assumptions, work_a_cell)
