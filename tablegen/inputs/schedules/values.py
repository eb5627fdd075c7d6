"""One sheet's columns as values, with all that is said of them while they are read."""

import numpy as np

from tablegen.files.wording import some_of
from tablegen.inputs.schedules import cases
from tablegen.inputs.schedules.cells import Cells
from tablegen.inputs.schedules.columns import Columns, with_roles_by_cells
from tablegen.inputs.schedules.components import Combinations
from tablegen.inputs.schedules.grid import Grid
from tablegen.inputs.schedules.layout import ScheduleSection
from tablegen.inputs.schedules.roles import UNIT_OF
from tablegen.inputs.schedules.texts import Texts
from tablegen.model.errors import InputError, quoted
from tablegen.model.numbers import Array
from tablegen.model.units import Units
from tablegen.rating.rating import Mask


class Values:
    """The numbers and names in one sheet's table of loads.

    `by_columns` and `by_rows` are the combinations that add up columns, and that add up rows.
    """

    def __init__(
        self,
        grid: Grid,
        columns: Columns,
        units: Units,
        layout: ScheduleSection,
        combinations: Combinations,
    ) -> None:
        self.grid, self.units, self.layout, self.combinations = grid, units, layout, combinations
        self.program = layout.program or (grid.program and grid.program.program)
        repeats = layout.blanks_repeat or bool(grid.program and grid.program.blanks_repeat)
        self.cells = Cells(grid, columns, units, repeats)
        self.columns = with_roles_by_cells(columns, grid, self.cells.rows)
        self.count = len(self.cells.rows)
        self.notes: list[str] = []
        self.cautions: list[str] = []
        numeric = self.columns.of(*UNIT_OF, "out of plane", "station", "max rows")
        self.numbers = {use: self.cells.numbers(use) for use in numeric}
        self.labels, self.stories = self.texts("mark"), self.texts("story")
        if not any(self.stories.names):
            self.stories = self.cells.body.sections
        self.marks = self.stories.joined(self.labels).codes
        self.cases, self.steps = self.texts("case"), self.texts("step type")
        if self.program and not self.columns.of("step type"):
            self.cases, self.steps = cases.without_their_steps(self.cases)
        self.cells.refuse_faults()
        self.by_columns, self.by_rows = self._sort_combinations({use.case for use in self.numbers})

    def texts(self, role: str) -> Texts:
        return self.cells.texts(self.columns.of(role))

    def column(self, role: str) -> Array:
        """Gives the values of the one column with this role; NaN where there are none."""
        uses = self.columns.of(role)
        return self.numbers[uses[0]].values if uses else np.full(self.count, np.nan)

    def refuse(self, wrong: Mask, role: str, reason: str) -> None:
        uses = self.columns.of(role)
        self.cells.fault(wrong, uses[0].column if uses else None, reason)

    def _sort_combinations(self, columns: set[str]) -> tuple[Combinations, Combinations]:
        """Sorts the combinations into those that add columns, and those that add rows."""
        names = self.cases.names
        keys = {key for factors in self.combinations.values() for key in factors}
        in_rows = {key for key in keys - columns if any(cases.is_named(one, key) for one in names)}
        by_columns, by_rows = {}, {}
        for name, factors in self.combinations.items():
            if factors.keys() <= columns:
                by_columns[name] = factors
            elif factors.keys() <= in_rows:
                by_rows[name] = factors
            elif factors.keys() & (columns | in_rows) or not self.grid.program:
                missing = min(factors.keys() - in_rows - columns or factors.keys() - in_rows)
                known = some_of([quoted(one) for one in (*names, *self.grid.titles) if one], 30)
                raise InputError(
                    f"the combination '{name}' names {quoted(missing)}, which is not among its "
                    f"cases or else its columns of loads. Use one of: {known}."
                )
            else:
                self.cautions.append(
                    f"the combination '{name}' names nothing here, and is not used."
                )
        return by_columns, by_rows
