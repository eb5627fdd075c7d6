"""The pages of a table of connections: beams or e down, rows across, a block for each thickness."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from tablegen.aisc.beams import DIMENSIONS, Beam
from tablegen.aisc.clause import Working
from tablegen.aisc.notes import not_checked
from tablegen.beam_ends.copes import Cope, StandardCope
from tablegen.beam_ends.whole import UNIT_SHEAR, WholeKind, WholeWording
from tablegen.model.units import Units
from tablegen.model.wording import as_drawn, runs_of, sentence, some_of
from tablegen.tables.kind import Pages
from tablegen.tables.kinds.beam_ends.table import (
    NO_FIT,
    SHORT,
    BeamEndTable,
    Standard,
    WholeTable,
    beam_sizes,
)
from tablegen.tables.layout import Layout
from tablegen.tables.pages import (
    DASH,
    Assumption,
    Block,
    Chart,
    Page,
    SheetLabel,
    as_letters,
    letters_used,
)
from tablegen.tables.results import Solved

OWN_REACH = (
    "Strength both rises and falls with the reach, so this table holds only for the reach that it "
    "states."
)


def _words(table: WholeTable, standard: Standard) -> WholeWording[Any]:
    return table.KIND.wording(table.joint_at(standard, table.down[0]))


def pages(table: WholeTable, solved: Solved) -> Iterator[Page]:
    standard = solved.layout.base
    words = _words(table, standard)
    joint = words.joint
    blocks = [_block(table, solved, block) for block in range(len(table.thicknesses))]
    marks = "".join({mark for block in blocks for mark in block.letters.flat})
    is_printed = (solved["strength"] > 0) & (solved["mark"] != SHORT)
    page = Page(
        title=f"Available {words.LOAD} in {table.units.force}",
        design=table.design,
        subject=", ".join(filter(None, (standard.label, words.subject()))),
        description="\n".join(map(sentence, words.heading())),
        sketch=lambda angle: table.KIND.sketch(joint),
        blocks=blocks,
        letters=letters_used(solved["limit_state"][is_printed], table.KIND.letters),
        of_cells=solved.notes("of cells"),
        notes=[OWN_REACH, not_checked(joint.unchecked())],
    )
    if not isinstance(table, BeamEndTable):
        yield page
        return
    whole = "the beam's T" + ", or of the depth that a cope leaves" * bool(standard.detail.cope)
    short = f"“{SHORT}”: the {joint.PART} is under half of {whole}, and may not hold it upright."
    footnotes = words.MARKS | {SHORT: short}
    if joint.FLAW:
        footnotes[joint.FLAW.word] = f"“{joint.FLAW.word}”: {joint.FLAW.footnote}"
    yield replace(
        page,
        notes=[
            *(note for mark, note in footnotes.items() if mark in marks),
            *_misfits(table, solved),
            *_standard_copes(table, standard),
            not_checked(joint.unchecked()),
            *of_own_beams(table.beams, table.units),
        ],
        reminders=["The load is shear alone, with no axial force or end moment."],
    )


def _misfits(table: BeamEndTable, solved: Solved) -> Iterator[str]:
    """Gives a note for each reason that a cell has a dash, with the beams that it applies to."""
    rare, usual = defaultdict[str, dict[str, None]](dict), dict[str, None]()
    for block, column in np.argwhere((solved["limit_state"] == NO_FIT).any(axis=(2, 3))).tolist():
        standard = solved.layout.pattern(column, block)
        for down in np.flatnonzero(solved["limit_state"][block, column] == NO_FIT).tolist():
            if obstacle := table.joint(standard, beam := table.beams[down]).obstacle:
                if obstacle.key in (table.across_key, "thickness"):
                    usual[obstacle.words] = None
                else:
                    rare[obstacle.words][beam.name] = None
    by_beam = "; ".join(f"on {some_of(list(names), 12)}, {words}" for words, names in rare.items())
    if reasons := list(filter(None, (by_beam, *usual))):
        yield f"{DASH} The {table.KIND.joint.NOUN} does not fit: {'; or '.join(reasons)}."


def _standard_copes(table: BeamEndTable, standard: Standard) -> Iterator[str]:
    """Lists the cope that each beam takes from the girder."""
    beams = defaultdict[Cope | None, list[str]](list)
    for beam in table.beams if isinstance(standard.detail.cope, StandardCope) else ():
        beams[table.joint(standard, beam).cope].append(beam.name)
    for cope, names in beams.items():
        cuts = table.KIND.wording(table.joint(standard)).cuts(cope) if cope else "none"
        yield sentence(f"Cope of {runs_of(names, table.names)}: {cuts}")


def of_own_beams(beams: Iterable[Beam], units: Units) -> Iterator[str]:
    """Describes each beam that is not a rolled shape of A992."""
    for beam in beams:
        sizes = [] if beam.is_rolled else [(key, getattr(beam, key)) for key in DIMENSIONS]
        words = [f"{key} = {as_drawn(size, units.length)}" for key, size in sizes]
        if beam.steel.name != "A992":
            words.append(f"Fy {beam.steel.fy:g}, Fu {beam.steel.fu:g} {units.stress}")
        if words:
            yield sentence(f"{beam.name}: {', '.join(words)}")


def _block(table: WholeTable, solved: Solved, block: int) -> Block:
    states, strengths, marks, own_marks = (
        solved[name][block, :, :, 0].T for name in ("limit_state", "strength", "mark", "own_mark")
    )
    standard = solved.layout.pattern(0, block)
    values = np.where(marks == SHORT, np.nan, strengths)
    letters = as_letters(states, table.KIND.letters)
    letters[values > 0] += own_marks[values > 0] + marks[values > 0]
    letters[marks == SHORT] = SHORT
    if flaw := table.KIND.joint.FLAW:
        letters[states == flaw.state] = flaw.word
    about = table.about(standard)
    if isinstance(table, BeamEndTable):
        about["of_rows"] = {
            beam.name: {"beam_sizes": sizes} for beam in table.beams if (sizes := beam_sizes(beam))
        }
    label, across_label = _words(table, standard).block()
    down_label, down_names = _down(table)
    return Block(
        label=label,
        quantity="strength",
        about=about,
        down_label=down_label,
        down=table.down,
        down_names=down_names,
        across_key=table.across_key,
        across_label=across_label,
        across=table.across,
        values=values,
        letters=letters,
    )


def _down(table: WholeTable) -> tuple[str, list[str]]:
    """Gives the label of what runs down a page, and the rows' names if they are no numbers."""
    if isinstance(table, BeamEndTable):
        return "Beam", [beam.name for beam in table.beams]
    return f"e, {table.units.length}", []


def sheet(table: WholeTable, layout: Layout[Standard]) -> SheetLabel:
    ending, description = _words(table, layout.base).sheet()
    several = len({_words(table, standard).sheet() for standard in table.standards}) > 1
    return SheetLabel(ending * several, "; ".join(filter(None, (description, layout.base.label))))


def chart(table: WholeTable, solved: Solved) -> Chart:
    title = f"{table.name}: {sheet(table, solved.layout).description}"
    words, (down_label, names) = table.KIND.wording, _down(table)
    panels = {str(table.design): solved["strength"][..., 0]}
    symbols = {"rows": "n", "length": "l", "depth": "a", "thickness": "t"}
    strength = f"Available {words.LOAD}, {table.units.force}"
    return Chart(title, words.ASSUMED, down_label, strength, panels, symbols, names)


def work_a_cell(table: WholeTable, solved: Solved, paper: Working) -> str | None:
    if (cell := solved.typical_cell("strength")) is None:
        return None
    block, column, down, _ = cell
    joint = table.joint_at(solved.layout.pattern(column, block), float(table.down[down]))
    joint.rate(solved["strength"][cell] * UNIT_SHEAR, paper)
    return table.KIND.wording(joint).cell()


def pages_of(kind: WholeKind) -> Pages:
    return Pages(pages, sheet, chart, lambda tables: [Assumption(*kind.method)], work_a_cell)
