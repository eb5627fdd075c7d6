"""The printed pages of a bracket table."""

from collections.abc import Iterator, Sequence

from tablegen.aisc.bolts import Bolt
from tablegen.aisc.bracket import Bracket, Support
from tablegen.aisc.clause import Working
from tablegen.aisc.notes import not_checked
from tablegen.model.pattern import Pattern
from tablegen.model.units import Units
from tablegen.model.wording import as_drawn, sentence
from tablegen.rating.bolts.words import bolt_alone, bolt_lines
from tablegen.rating.brackets.joint import BracketJoint
from tablegen.rating.brackets.rate import PRYING
from tablegen.rating.brackets.worked import work_bracket
from tablegen.tables import sketch
from tablegen.tables.cell_verdicts import marks
from tablegen.tables.kind import Pages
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

LETTERS = {**groups.LETTERS, "tension with shear": "t", "prying": "p", "prying of the support": "q"}
METHOD = Assumption(
    "Brackets",
    "The load is eccentric normal to the faying surface. Brackets follow Cases I and II of the "
    "Manual's Part 7, with shear and tension combined by Section J3. Where a table includes "
    "prying, it follows Part 9. The flange's own bending, shear and welds are not checked.",
)
SIZES = {
    "thickness": "{} thick",
    "width": "{} wide",
    "stem": "stem {}",
    "edge": "lower edge distance {}",
    "end": "end distance {}",
    "a": "a = {}",
    "b": "b = {}",
    "tributary": "tributary length {}",
}


def pages(table: BracketTable, solved: Solved) -> Iterator[Page]:
    layout = solved.layout
    for i, bolt in enumerate(table.bolts):
        unchecked = [text for text in solved.notes(("unchecked", i)) if text != PRYING]
        yield Page(
            title=f"Available load in {table.units.force}",
            design=table.design,
            subject=bolt_alone(bolt),
            description="\n".join(_description(table, layout, bolt)),
            sketch=lambda angle: sketch.bracket_sketch(*example(layout)),
            blocks=[_block(table, solved, block, i) for block in range(len(layout.blocks))],
            letters=letters_used(solved["limit_state", i], LETTERS),
            of_cells=solved.notes(("of cells", i)),
            notes=[not_checked(unchecked)],
        )


def _description(table: BracketTable, layout: Layout[Pattern], bolt: Bolt) -> Iterator[str]:
    bracket, units = table.bracket, table.units
    yield sentence(geometry(layout.base, units))
    yield from bolt_lines(bolt)
    name = "Two angles, with the stem between them" if bracket.angles else "Flange"
    yield f"{name}: {_sizes(bracket, units)}"
    case = {None: "The lesser of Cases I and II", 1: "Case I", 2: "Case II"}[bracket.case]
    if bracket.lacks_for_prying:
        yield f"{case}. PRYING IS NOT CHECKED."
    else:
        yield f"{case}. Prying of this flange is included, with the length p below each column."
    if bracket.tension:
        pull = f"{bracket.tension:g} {units.force}"
        yield f"Each load acts with a direct pull of {pull}; it is 0 if the pull alone is too much."
    if bracket.support:
        yield f"Prying of the support is included: {_sizes(bracket.support, units)}"


def _sizes(flange: Bracket | Support, units: Units) -> str:
    given = ((form, getattr(flange, name, None)) for name, form in SIZES.items())
    words = [form.format(as_drawn(size, units.length)) for form, size in given if size]
    return sentence(
        ", ".join([*words, *([f"Fu {flange.fu:g} {units.stress}"] if flange.fu else [])])
    )


def _block(table: BracketTable, solved: Solved, block: int, bolt: int) -> Block:
    states, loads, lengths, notes = (
        solved[name, bolt][block, :, :, 0].T
        for name in ("limit_state", "load", "tributary", "note")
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
        letters=as_letters(states, LETTERS) + marks(loads, notes),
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


def assumptions(tables: Sequence[BracketTable]) -> Iterator[Assumption]:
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
    return f"{', '.join([*member(solved.layout, pattern), f'e = {e:g}'])}; {bolt_alone(bolt)}"


PAGES = Pages(pages, sheet, chart, assumptions, work_a_cell)
