"""Reading between a bolt table's cells: how well it can be done, and the sheet that does it."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, product
from typing import TYPE_CHECKING, cast

import numpy as np

from tablegen import solvers
from tablegen.aisc.notes import not_checked
from tablegen.files.letterhead import Look
from tablegen.model.pattern import Pattern
from tablegen.model.wording import sentence
from tablegen.solvers.threads import in_order
from tablegen.tables.interpolation import Grid, Study, worst_of
from tablegen.tables.kind import Between
from tablegen.tables.kinds.bolts.pages import method_note
from tablegen.tables.kinds.bolts.table import BoltTable, rate_cells
from tablegen.tables.kinds.groups.pages import sheet_label
from tablegen.tables.kinds.groups.words import ACROSS, geometry, in_bolts, member
from tablegen.tables.pages import Choice, Listed
from tablegen.tables.results import Solved, TableSheet

if TYPE_CHECKING:
    from tablegen.files.canvas import Book

BLOCK_LABELS = {"pitch": "Pitch s", "diameter": "Circle diameter D", None: "Spacing (not used)"}
NAME = "Lookup"
JUMPS = 0.01  # a further allowance between cells, since a ray may just meet or miss a hole


def study(table: BoltTable, solved: Solved, threads: int | None) -> dict[Hashable, Study]:
    layout = solved.layout
    if (grid := Grid.within(table.down, table.angle, table.work)) is None:
        return {}

    def measure(place: tuple[int, int, Pattern]) -> Study:
        column, block, pattern = place
        exact = solvers.oriented(pattern.group(), *grid.loads, table.method, table.orientation)
        return grid.study(solved["C"][block, column], exact, [*member(layout, pattern), "ex"])

    def measure_strength(i: int, kept: float, place: tuple[int, int, Pattern]) -> Study:
        column, block, pattern = place
        c = solved["C"][block, column]
        bolt = solved["bolt_strength", i][block, column]
        joint = table.joint(pattern.group(), table.bolts[i])
        finer = solvers.oriented(joint.group, *grid.loads, table.method, table.orientation)
        exact = finer * rate_cells(joint, *grid.loads, finer).one_bolt
        reading = kept * grid.by_the_rule(c) * grid.least_corner(bolt)
        return grid.study(c * bolt, exact, [*member(layout, pattern), "ex"], reading)

    studies: dict[Hashable, Study] = {"C": worst_of(in_order(measure, layout.members(), threads))}
    for i, bolt in enumerate(table.bolts):
        # Any other strength that differs by cell jumps, and is read as the least bolt's.
        is_smooth = (
            table.by_cell[i] and bolt.tearout != "least" and not table.long_at_some_angles[i]
        )
        is_whole = np.asarray((solved["bolt_strength", i] > 0).all(axis=(2, 3)))
        if is_smooth and (members := [m for m in layout.members() if is_whole[m[1], m[0]]]):
            results = in_order(
                partial(measure_strength, i, 1 - studies["C"].allowance), members, threads
            )
            studies[i] = replace(worst_of(results), label=f"Strength, bolt {i + 1}", margin=JUMPS)
    return studies


def write(book: "Book", look: Look, sheets: Sequence[TableSheet]) -> list[Listed]:
    from tablegen.tables.kinds.bolts.lookup_sheet import write_lookup

    choices = [_choices(cast(BoltTable, sheet.solved.table), sheet) for sheet in sheets]
    return write_lookup(book, NAME, look, sheets, list(chain(*choices)))


def _choices(table: BoltTable, sheet: TableSheet) -> Iterator[Choice]:
    """What the Lookup offers of one sheet: each bolt, and C alone."""
    solved, layout = sheet.solved, sheet.solved.layout
    shape = geometry(layout.base, table.units)
    name = f"{table.name} ({shape})" if sheet_label(table, layout, "").ending else table.name
    about = [sentence(shape), method_note(table, solved)]
    axes = {
        "block": layout.blocks,
        "n": layout.across,
        "group": [in_bolts(layout.pattern(column, 0)) for column in range(len(layout.across))],
    }
    labels = {
        "block": BLOCK_LABELS[layout.block_key],
        "n": ACROSS.get(layout.across_key or "", "n (not used)"),
    }
    for (i, bolt), (place, by_design) in product(
        enumerate(table.bolts), enumerate(solved.by_design)
    ):
        label = ", ".join(filter(None, (name, bolt.label, by_design.table.design)))
        unchecked = not_checked(solved.notes(("unchecked", i)))
        yield Choice(sheet, label, " ".join([*about, unchecked]), axes, labels, i, place)
    yield Choice(sheet, name, " ".join(about), axes, labels, None)


BETWEEN = Between(NAME, study, write)
