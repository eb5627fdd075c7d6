"""The printed pages of a bracket table."""

from collections.abc import Iterator, Sequence
from functools import partial

from tablegen.aisc.bolts import Bolt
from tablegen.aisc.clause import Working
from tablegen.aisc.notes import not_checked
from tablegen.files.wording import sentence
from tablegen.model.pattern import Pattern
from tablegen.rating.brackets.joint import BracketJoint
from tablegen.rating.brackets.worked import work_bracket
from tablegen.tables import sketch
from tablegen.tables.jobs import Pages
from tablegen.tables.kinds.brackets.table import BracketTable
from tablegen.tables.kinds.groups import pages as groups
from tablegen.tables.kinds.groups.pages import (
    STRENGTHS,
    chart_of,
    example,
    group_block,
    sheet_label,
)
from tablegen.tables.kinds.groups.words import geometry, member
from tablegen.tables.layout import Layout
from tablegen.tables.pages import Block, Chart, Page, SheetLabel, as_letters, letter_key
from tablegen.tables.results import Solved

LETTERS = {**groups.LETTERS, "tension with shear": "t", "prying": "p", "prying of the support": "q"}
METHOD = (
    "Brackets follow Cases I and II of the Manual's Part 7, with shear and tension combined by "
    "Section J3 and prying by Part 9. The flange's own bending, shear and welds are not checked."
)


def pages(table: BracketTable, solved: Solved) -> Iterator[Page]:
    picture = partial(sketch.bracket_sketch, *example(solved.layout))
    heading = f"Available load in {table.units.force}, {table.design}"
    for i, bolt in enumerate(table.bolts):
        blocks = [_block(table, solved, block, i) for block in range(len(solved.layout.blocks))]
        notes = [
            letter_key(solved["limit_state", i], LETTERS),
            not_checked(solved.notes(("unchecked", i))),
            *(f"Warning: {text}" for text in table.cautions),
        ]
        yield Page(heading, _description(table, solved.layout, bolt), picture, blocks, notes)


def _description(table: BracketTable, layout: Layout[Pattern], bolt: Bolt) -> str:
    bracket, units = table.bracket, table.units
    sizes = {
        name: size
        for name, size in vars(bracket).items()
        if name not in ("fu", "case", "tension", "support", "angles")
    }
    flange = ", ".join(f"{name} {size:g}" for name, size in sizes.items() if size)
    if bracket.fu:
        flange += f"; Fu {bracket.fu:g} {units.stress}"
    if bracket.angles:
        flange += "; two angles, with the stem between them"
    case = {None: "The lesser of Cases I and II", 1: "Case I", 2: "Case II"}[bracket.case]
    prying = "Prying of this flange is included, with the length p below each column."
    lines = (
        f"{sentence(geometry(layout.base, units))} Bolts: {bolt.label}",
        f"Flange, {units.length}: {flange}",
        f"Load eccentric normal to the faying surface. {case}.",
        "PRYING IS NOT CHECKED." if bracket.lacks_for_prying else prying,
    )
    return "\n".join([*lines, *_pull_and_support(table)])


def _pull_and_support(table: BracketTable) -> Iterator[str]:
    units, held = table.units, table.bracket.support
    if table.bracket.tension:
        pull = f"{table.bracket.tension:g} {units.force}"
        yield f"Each load is beside a direct pull of {pull}; 0 if that alone is too much."
    if held:
        sizes = ", ".join(
            f"{name} {size:g}" for name, size in vars(held).items() if size and name != "fu"
        )
        yield f"Prying of the support, {units.length}: {sizes}; Fu {held.fu:g} {units.stress}."


def _block(table: BracketTable, solved: Solved, block: int, bolt: int) -> Block:
    states, loads, lengths = (
        solved[name, bolt][block, :, :, 0].T for name in ("limit_state", "load", "tributary")
    )
    closing = {} if table.bracket.lacks_for_prying else {f"p, {table.units.length}": lengths[0]}
    if table.bracket.support:
        closing["Support p"] = solved["support", bolt][block, :, 0, 0]
    return group_block(
        table,
        solved.layout,
        block,
        table.bolts[bolt],
        quantity="load",
        values=loads,
        letters=as_letters(states, LETTERS),
        closing=closing,
        across_key="bolts",
        across_label="Bolts",
        across=[solved.layout.pattern(0, block).bolt_count],
    )


def sheet(table: BracketTable, layout: Layout[Pattern]) -> SheetLabel:
    return sheet_label(table, layout, "Bracket loads")


def chart(table: BracketTable, solved: Solved) -> Chart:
    panels = {bolt.label: solved["load", i][..., 0] for i, bolt in enumerate(table.bolts)}
    note = not_checked(solved.notes(("unchecked", 0)))
    return chart_of(table, solved, note, f"Available load, {table.units.force}", panels)


def assumptions(tables: Sequence[BracketTable]) -> Iterator[str]:
    yield from (STRENGTHS, METHOD)


def work_a_cell(table: BracketTable, solved: Solved, paper: Working) -> str | None:
    if (cell := solved.typical_cell(("load", 0))) is None:
        return None
    block, column, down, _ = cell
    pattern = solved.layout.pattern(column, block)
    bolt = table.bolts[0]
    e = float(table.down[down])
    joint = BracketJoint(pattern.group(), bolt, table.bracket, str(table.design))
    work_bracket(joint, float(solved["load", 0][cell]), e, paper)
    return f"{', '.join([*member(solved.layout, pattern), f'e = {e:g}'])}; {bolt.label}"


PAGES = Pages(pages, sheet, chart, assumptions, work_a_cell)
