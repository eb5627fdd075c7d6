"""The one page of a typical schedule."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from tablegen.aisc.beams import Beam, family_of, shapes_named
from tablegen.aisc.clause import Working
from tablegen.aisc.notes import not_checked
from tablegen.beam_ends.copes import StandardCope
from tablegen.beam_ends.joint import BRACED
from tablegen.beam_ends.whole import UNIT_SHEAR
from tablegen.model.wording import runs_of, sentence
from tablegen.tables.cell_verdicts import ASKED
from tablegen.tables.kind import Pages
from tablegen.tables.kinds.beam_ends.pages import of_own_beams
from tablegen.tables.kinds.typical.lines import Line, why_excepted
from tablegen.tables.kinds.typical.table import MarkedLine, TypicalTable
from tablegen.tables.pages import (
    Assumption,
    Block,
    Chart,
    Page,
    SheetLabel,
    WordColumn,
)
from tablegen.tables.results import Solved

THE_LEAST = (
    "Each strength is the least over the line's beams, other than its exceptions. It is for shear "
    "alone, with no axial force or end moment."
)
DETAIL_SCALE = 1.5  # in the book, over that of a table's sketch


def pages(table: TypicalTable, solved: Solved) -> Iterator[Page]:
    kind, joint = table.base.KIND, table.lines[0].line.joints[0]
    words = kind.wording(joint)
    columns = _columns(table)
    block = Block(
        label="",
        quantity="strength",
        about=table.about() | {"beams": "", "of_rows": _of_rows(table)},
        down_label="Mark",
        down=table.down,
        down_names=[line.mark for line in table.lines],
        across_key="",
        across_label=f"Shear, {table.units.force}",
        across=[0],
        values=solved["strength"][0, 0],
        letters=np.array([[ASKED if line.line.note else ""] for line in table.lines], object),
        words=columns,
    )
    beams = dict.fromkeys(beam for line in table.lines for beam in line.line.beams)
    yield Page(
        title=f"Available shear in {table.units.force}",
        design=table.design,
        description="\n".join(map(sentence, words.heading())),
        sketch=lambda angle: kind.typical_detail(joint),
        sketch_scale=DETAIL_SCALE,
        blocks=[block],
        across=sum(column.span for column in columns) + 2,
        of_cells=[text for line in table.lines for text in line.line.footnotes],
        notes=[
            THE_LEAST,
            *filter(None, map(_exceptions, table.lines)),
            *_standard_copes(table),
            *of_own_beams(beams, table.units),
            not_checked(joint.unchecked()),
        ],
    )


def shapes_in_brief(beams: Sequence[Beam]) -> str:
    """Names some beams as a drawing would: "W8, W10, W12x14 to W12x35"."""
    words = []
    for family in dict.fromkeys(map(family_of, beams)):
        of_the_family = [beam for beam in beams if family_of(beam) == family]
        every = (
            [name.replace("X", "x") for name in shapes_named(family)]
            if of_the_family[0].is_rolled
            else []
        )
        names = [beam.name for beam in of_the_family]
        words.append(family if set(names) >= set(every) else runs_of(names, every))
    return ", ".join(words)


def _of_rows(table: TypicalTable) -> dict[str, object]:
    return {line.mark: table.about_a_line(line) for line in table.lines}


def _columns(table: TypicalTable) -> list[WordColumn]:
    """Gives the columns of words that stand between a line's mark and its strength."""
    lines = [line.line for line in table.lines]
    words = [table.base.KIND.wording(line.joints[0]) for line in lines]
    part, unit = lines[0].joints[0].PART.capitalize(), table.units.length
    beams = [
        shapes_in_brief(line.beams) + ", but see below" * bool(line.excepted) for line in lines
    ]
    rows = [str(line.joints[0].detail.rows or "") for line in lines]
    columns = [
        WordColumn("Beams", 3, beams),
        WordColumn("Rows, n", 1, rows),
        WordColumn(f"{part} size, {unit}", 3, [wording.piece() for wording in words]),
        WordColumn("Weld, w", 1, [wording.weld_sizes() for wording in words]),
        WordColumn("Weakest beam, and why", 3, list(map(_weakest, lines))),
    ]
    return [column for column in columns if any(column.texts)]


def _weakest(line: Line) -> str:
    return f"{line.governing_beam}, {line.least.cell.limit_state}" if line.served else "none"


def _exceptions(marked_line: MarkedLine) -> str:
    beams = defaultdict(list)
    for joint in marked_line.line.excepted:
        beams[why_excepted(joint)].append(joint.beam)
    phrases = (f"{shapes_in_brief(excepted)}, where it {why}" for why, excepted in beams.items())
    return f"{marked_line.mark} is not for {'; nor for '.join(phrases)}." if beams else ""


def _standard_copes(table: TypicalTable) -> Iterator[str]:
    """Gives a note for each standard cope, with the beams that were rated with it."""
    beams = defaultdict(list)
    for joint in (joint for line in table.lines for joint in line.line.served):
        if isinstance(joint.detail.cope, StandardCope) and joint.cope:
            beams[table.base.KIND.wording(joint).cuts(joint.cope)].append(joint.beam)
    for cuts, coped in beams.items():
        yield sentence(f"Cope of {shapes_in_brief(coped)}: {cuts}")


def chart(table: TypicalTable, solved: Solved) -> Chart:
    panels = {str(table.design): solved["strength"][..., 0]}
    marks = [line.mark for line in table.lines]
    shear = f"Available shear, {table.units.force}"
    return Chart(table.name, BRACED, "Mark", shear, panels, {}, marks)


def work_a_cell(table: TypicalTable, solved: Solved, paper: Working) -> str | None:
    if (cell := solved.typical_cell("strength")) is None:
        return None
    line = table.lines[cell[2]]
    joint, rated = line.line.least
    assert joint is not None
    joint.rate(rated.strength * UNIT_SHEAR, paper)
    return f"{line.mark} on its weakest beam, a {joint.beam.name}"


PAGES = Pages(
    pages,
    lambda table, layout: SheetLabel("", f"The typical schedule, from {table.base.name}"),
    chart,
    lambda tables: [Assumption(*table.base.KIND.method) for table in tables],
    work_a_cell,
)
