"""What stands on each printed page of a table, before it is cut to fit the paper."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any

import numpy as np

from tablegen.audit.layouts.workbook import ONE_BOLT
from tablegen.model.checks import Array
from tablegen.model.pattern import Pattern
from tablegen.tables import wording
from tablegen.tables.results import Solved, about
from tablegen.tables.workbook import sketch

LIMIT_LETTERS = {
    "bolt shear": "v",
    "slip": "s",
    "bearing": "b",
    "tearout": "o",
    "tension with shear": "t",
    "prying": "p",
}
_SHORT = {"bolt shear": "shear", "given strength": "given"}


@dataclass(frozen=True, eq=False)
class Block:
    """`values` has a row for each of `down` and a column for each of `across`."""

    label: str
    quantity: str
    about: dict[str, Any]
    down_label: str
    down: Array
    across_key: str
    across_label: str
    across: Sequence[float]
    values: Array
    closing: dict[str, Sequence[Any]] = field(default_factory=dict)  # rows below the values
    letters: Any = None  # shown after each value


@dataclass(frozen=True)
class Page:
    heading: str
    description: str
    sketch: Callable[[], bytes]
    blocks: list[Block]
    notes: list[str]


def pages(solved: Solved) -> Iterator[Page]:
    """Pages of C, then those of each bolt's strength; or a bracket's."""
    table = solved.table
    if table.bracket:
        yield from (_bracket_page(solved, bolt) for bolt in range(len(table.bolts)))
        return
    pattern, caption = _example(solved)
    # A layout with no n to put across the page puts its angles there.
    angles = range(len(table.angle)) if solved.layout.across_key else [None]
    sketches = {
        angle: cache(
            partial(
                sketch.table_sketch,
                pattern,
                None if angle is None else table.angle[angle],
                table.orientation,
                caption,
            )
        )
        for angle in angles
    }
    for bolt in None, *range(len(table.bolts)):
        yield from (_page(solved, bolt, angle, sketches[angle]) for angle in angles)


def _example(solved: Solved) -> tuple[Pattern, str]:
    """The group to sketch, and the words that say which it is."""
    layout = solved.layout
    wanted = 8 if layout.across_key == "count" else 4
    pattern = layout.pattern(
        min(
            range(len(layout.across)),
            key=lambda i: (
                layout.pattern(i, 0).bolt_count < 2,
                abs((layout.across[i] or 0) - wanted),
            ),
        ),
        0,
    )
    shown = wording.member(layout, pattern)
    return pattern, "shown: " + ", ".join(shown) if shown else ""


def _block(
    solved: Solved, block: int, bolt: int | None, quantity: str, values: Array, **more: Any
) -> Block:
    table, layout = solved.table, solved.layout
    known = about(table, layout.pattern(-1, block), None if bolt is None else table.bolts[bolt])
    label = (
        layout.block_key
        and f"{wording.SYMBOLS[layout.block_key]} = {layout.blocks[block]:g} {table.units.length}"
    )
    if layout.across_key:
        across = layout.across_key, wording.ACROSS[layout.across_key], layout.across
    elif table.bracket:
        across = "bolts", "Bolts", (layout.pattern(0, block).bolt_count,)
    else:
        across = "angle", "Angle from vertical in degrees, θ", tuple(table.angle.tolist())
    down = f"{'e' if table.bracket else 'ex'}, {table.units.length}"
    return Block(
        label or "",
        quantity,
        known | more.pop("about", {}),
        down,
        table.ex,
        *across,
        values,
        **more,
    )


def _coefficient_block(solved: Solved, block: int, bolt: int | None, angle: int | None) -> Block:
    table = solved.table
    c = solved.c[block, 0] if angle is None else solved.c[block, :, :, angle].T
    known = {} if angle is None else {"angle": float(table.angle[angle])}
    if bolt is None:
        first_page = angle is None or angle == np.abs(table.angle).argmin()
        closing = (
            {f"C′, {table.units.length}": np.resize(solved.c_prime[block], c.shape[1])}
            if first_page
            else {}
        )
        return _block(solved, block, None, "C", c, about=known, closing=closing)
    columns = [0] * c.shape[1] if angle is None else range(c.shape[1])
    one = solved.one_bolt[bolt][block, columns]
    states = [
        found[bolt].limit_state if (found := solved.strengths.get((block, i))) else None
        for i in columns
    ]
    rows = {ONE_BOLT: one, "Governs": [state and _SHORT.get(state, state) for state in states]}
    return _block(solved, block, bolt, "strength", c * one, about=known, closing=rows)


def _page(
    solved: Solved, bolt: int | None, angle: int | None, picture: Callable[[], bytes]
) -> Page:
    table, layout, units = solved.table, solved.layout, solved.table.units
    blocks = [_coefficient_block(solved, block, bolt, angle) for block in range(len(layout.blocks))]
    at = "" if angle is None else f", angle {table.angle[angle]:g}°"
    lines = [
        wording.sentence(wording.geometry(layout, units)),
        wording.method_note(table, solved.symmetric),
    ]
    notes = [
        "The load acts ex from the centroid, measured horizontally, at the angle from vertical."
    ]
    if bolt is None:
        heading = f"Coefficient C{at}"
        lines += [
            "Group strength = C × the strength of one bolt.",
            wording.in_the_manual(layout, units),
        ]
        if blocks[0].closing:
            notes[0] += " Pure-moment strength = C′ × the strength of one bolt."
    else:
        heading = (
            f"Available strength in {units.force}{f', {table.design}' if table.design else ''}{at}"
        )
        lines += [
            f"Bolts: {table.bolts[bolt].label}",
            "Strength = C × one bolt's least limit state, named below each column.",
        ]
        notes += [wording.not_checked(solved.unchecked[bolt])]
    notes += _cautions(solved)
    angles = table.angle if angle is None else table.angle[[angle]]
    if wording.has_concentric(table, angles):
        notes.append(wording.CONCENTRIC)
    notes += wording.coordinates(layout, units)
    return Page(heading, "\n".join(filter(None, lines)), picture, blocks, notes)


def _cautions(solved: Solved) -> list[str]:
    return [f"Warning: {text}" for text in solved.table.cautions]


def _bracket_page(solved: Solved, bolt: int) -> Page:
    table, layout, units, bracket = (
        solved.table,
        solved.layout,
        solved.table.units,
        solved.table.bracket,
    )
    assert bracket is not None
    letters = np.vectorize(lambda state: LIMIT_LETTERS.get(state, ""))(solved.limit_states[bolt])
    blocks = [
        _block(
            solved,
            block,
            bolt,
            "load",
            solved.loads[bolt, block].T,
            letters=letters[block].T,
            closing={}
            if bracket.lacks_for_prying
            else {f"p, {units.length}": solved.tributaries[bolt, block]},
        )
        for block in range(len(layout.blocks))
    ]
    sizes = [
        f"{name} {value:g}"
        for name, value in vars(bracket).items()
        if value and name not in ("fu", "case")
    ]
    case = {None: "The lesser of Cases I and II", 1: "Case I", 2: "Case II"}[bracket.case]
    lines = [
        wording.sentence(wording.geometry(layout, units)) + f" Bolts: {table.bolts[bolt].label}",
        f"Flange, {units.length}: {', '.join(sizes)}"
        + (f"; Fu {bracket.fu:g} {units.stress}" if bracket.fu else ""),
        f"Load eccentric normal to the faying surface. {case}.",
        "PRYING IS NOT CHECKED."
        if bracket.lacks_for_prying
        else "Prying of this flange is included, with the length p below each column.",
    ]
    key = "; ".join(
        f"{letter} {state}" for state, letter in LIMIT_LETTERS.items() if letter in letters
    )
    notes = [
        f"The letter names the limit state: {key}.",
        wording.not_checked(solved.unchecked[bolt]),
        *_cautions(solved),
    ]
    picture = cache(partial(sketch.bracket_sketch, *_example(solved)))
    return Page(
        f"Available load in {units.force}, {table.design}", "\n".join(lines), picture, blocks, notes
    )
