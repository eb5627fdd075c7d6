"""Reading between a weld table's cells: how well it can be done, and the sheet that does it."""

from collections.abc import Hashable, Sequence
from itertools import product
from typing import TYPE_CHECKING, cast

import numpy as np

from tablegen.aisc.notes import not_checked
from tablegen.files.letterhead import Look
from tablegen.model.wording import sentence
from tablegen.rating.welds.joint import unchecked
from tablegen.solvers.threads import in_order
from tablegen.tables.interpolation import Grid, Study, worst_of
from tablegen.tables.kind import Between
from tablegen.tables.kinds.welds.pages import PER_PAGE, method_note, shape_in_words
from tablegen.tables.kinds.welds.table import WeldTable
from tablegen.tables.pages import Choice, Listed
from tablegen.tables.results import Solved, TableSheet

if TYPE_CHECKING:
    from tablegen.files.canvas import Book

NAME = "Weld lookup"
K_SHARES = (0, 0.04, 0.25, 0.5, 0.75)  # of a step, at which reading between columns is measured


def study(table: WeldTable, solved: Solved, threads: int | None) -> dict[Hashable, Study]:
    """Measures the rule on the rows above zero, with C linear in k between the columns."""
    rows = table.down > 0
    base = solved.layout.base
    c = solved["C"][0]
    work = table.work / len(table.shapes) * len(K_SHARES)
    if (grid := Grid.within(table.down[rows], table.angle, work, (4, 5), 1)) is None:
        return {}

    def measure(place: tuple[int, float]) -> Study:
        j, share = place
        weights = (1 - share, share)
        after = min(j + 1, len(c) - 1)
        k = float(np.dot(weights, [table.k[j], table.k[after]])) if table.k else None
        reading = sum(
            w * grid.by_the_rule(c[i, rows]) for w, i in zip(weights, (j, after), strict=True)
        )
        names = ["ex" if table.is_custom else "a"] if k is None else [f"k = {k:.3g}", "a"]
        cells = weights[0] * c[j, rows] + weights[1] * c[after, rows]
        return grid.study(
            cells, table.coefficients(base.at(k=k), *grid.loads), names, np.asarray(reading)
        )

    places = [*product(range(len(c) - 1), K_SHARES), (len(c) - 1, 0.0)]
    return {"C": worst_of(in_order(measure, places, threads))}


def write(book: "Book", look: Look, sheets: Sequence[TableSheet]) -> list[Listed]:
    from tablegen.tables.kinds.welds.lookup_sheet import write_lookup

    choices = []
    for sheet in sheets:
        table = cast(WeldTable, sheet.solved.table)
        layout = sheet.solved.layout
        shape = sentence(shape_in_words(layout.base))
        about = f"{shape} {method_note(table)} {not_checked(unchecked(None))}"
        label = table.name if not table.k else f"{table.name}, {layout.base.shape}"
        choices.append(Choice(sheet, label, about, {"k": layout.across}, {}, None))
    return write_lookup(book, NAME, look, sheets, choices, PER_PAGE)


BETWEEN = Between(NAME, study, write)
