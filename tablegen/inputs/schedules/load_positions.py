"""Each load's sense, its eccentricity, and its components out of the plane."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from tablegen.files.sheet import Codes
from tablegen.files.texts import Texts, any_in_group
from tablegen.inputs import fields as f
from tablegen.inputs.layouts.grid import Grid
from tablegen.inputs.layouts.layout import Use
from tablegen.inputs.layouts.roles import ARMS, LOADS, SHEARS, UNIT_OF
from tablegen.inputs.load_guesses import Origin, Part, turn_if_in_radians
from tablegen.inputs.schedules import cases
from tablegen.inputs.schedules.components import COMPONENTS, LoadRows, M, P, X, Y
from tablegen.inputs.schedules.table import LoadTable
from tablegen.model.errors import InputError, quoted
from tablegen.model.numbers import Array
from tablegen.model.verdict import Question
from tablegen.model.wording import sentence
from tablegen.rating.forces import WITH_A_UNIT, Forces
from tablegen.rating.rating import Mask

OUT_OF_PLANE = "forces out of the connection's plane are not checked"
IS_BLANK, TYPE_IT = "is blank, and is read as 0.", "Type it in the sheet."
ROUND_OFF = 1e-6  # kips, or kip-in.: a program's result under this is zero
# A component out of the plane matters beyond this share of its mark's greatest force, and beyond
# this many kips. A moment is compared as the force that makes it at this many inches.
SLIGHT_SHARE, SLIGHT_FORCE, USUAL_ARM = 0.02, 0.05, 10


def forces_of(table: LoadTable, rows: LoadRows, needs_ex: bool) -> Forces:
    source, values = rows.source, rows.values
    px, py, moment = values.farthest[X : M + 1]
    unsigned = values.has_both_signs[X : M + 1] | cases.is_an_extreme(table.steps)[source]
    if table.program:
        slight = ROUND_OFF * table.units.kip * np.array([[1], [1], [table.units.inch]])
        sizes = values.size[X : M + 1]
        px, py, moment = np.where(sizes > slight, sizes, 0) * [[1], [-1], [1]]
        unsigned[:] = True
    arms, from_line = _arms(table, source, py, needs_ex)
    ex = np.nan_to_num(arms)
    shears = table.layout.of("shear", "py")
    is_settled = all(use.by == "user" for use in shears)
    adds = bool(table.program or table.layout.of("shear")) | unsigned[2]
    opposed = (ex + from_line) * py * moment < 0
    if (opposed & adds).any():
        table.notes.append(
            "Where a shear has both an eccentricity and a moment, their moments are added."
        )
    is_bare = np.zeros((len(WITH_A_UNIT), len(source)), bool)
    is_bare[:3] = _without_units(table, rows)
    is_bare[WITH_A_UNIT.index("ex")] = _bare_arms(table)[source]
    angles = [table.numbers[use] for use in table.layout.of("angle")]
    clockwise = sum(turn_if_in_radians(np.nan_to_num(a.values) * a.is_bare) for a in angles)
    return Forces.of(
        px + 0.0,
        py + 0.0,
        moment + 0.0,
        ex,
        turn=(np.zeros(table.count) - clockwise)[source],
        from_line=from_line,
        adds=adds,
        has_arm=~np.isnan(arms),
        is_axial=np.full(len(source), not table.layout.of("p")),
        may_be_down=(py > 0) & ~unsigned[1] & (not is_settled),
        unsigned=unsigned,
        is_bare=is_bare,
    )


def _bare_arms(table: LoadTable) -> Mask:
    """Marks the rows whose eccentricity has no unit. A blank takes that of the keys."""
    is_bare = np.full(table.count, bool(f.bare(table.keys.ex)))
    for use in table.layout.of(*ARMS):
        column = table.numbers[use]
        is_bare = np.where(np.isnan(column.values), is_bare, column.is_bare)
    return is_bare


def _arms(table: LoadTable, source: Codes, py: Array, needs_ex: bool) -> tuple[Array, Mask]:
    """Gives each load's eccentricity, or NaN; and marks those that are from the first line."""
    ex = table.values("ex")[source]
    first = table.values("ex to first line")[source]
    if len(both := table.layout.of("ex", "ex to first line")) > 1:
        grid = table.grid
        raise InputError(
            f"{grid.place}: give the eccentricity to the centroid or to the first line, not both. "
            f"Choose one, as with {grid.advice.ignore(grid.handle(both[1].column))}."
        )
    arms, given = np.fmax(ex, first), table.keys.ex
    lacking = np.isnan(arms) & (py != 0)
    if given is not None and not lacking.any():
        table.notes.append(f"Every load has its own eccentricity, so ex = {given:g} is not used.")
    if given is None and needs_ex and lacking.any():
        _doubt_the_arms(table, source[lacking], bool(both))
    return np.where(np.isnan(arms), np.nan if given is None else given, arms), ~np.isnan(first)


def _doubt_the_arms(table: LoadTable, lacking: Codes, has_column: bool) -> None:
    """Refuses a shear that has no eccentricity, or asks whether it is at the centroid."""
    advice = f"Give {table.grid.advice.ex}; 0 is concentric."
    blank = [np.isnan(table.numbers[use].values) for use in table.layout.of("moment")]
    is_lacking = np.isin(np.arange(table.count), lacking)
    if table.program:
        text = (
            f"{table.program}'s forces are at the member's end, and no eccentricity to the "
            "connection is given, so the shear is taken at its centroid."
        )
        table.cautions.append(Question(text, "ex", is_lacking, answer=advice))
    elif not (blank or has_column):
        raise InputError(f"{table.grid.place}: there is no ex and no moment. {advice}")
    else:
        bare = is_lacking & np.all(blank, axis=0)
        table.refuse(bare, "", f"this load has no ex and no moment. Type one. Or: {advice}")
        for use in table.layout.of("ex", "ex to first line"):
            cell = f"{table.place(lacking[0])}: {quoted(table.title(use))}"
            table.cautions.append(Question(f"{cell} {IS_BLANK}", "ex", is_lacking, answer=TYPE_IT))


def out_of_plane(table: LoadTable, rows: LoadRows) -> Texts:
    """Describes, for each load, the significant forces out of the plane that its mark has."""
    uses, size, marks = table.layout.of("out of plane"), rows.values.size, table.marks[rows.source]
    if not uses:
        return Texts.same("", len(marks))
    arm, units = USUAL_ARM * table.units.inch, [table.layout.wanted[use.column] for use in uses]
    are_forces = np.array([[unit == table.units.force] for unit in units])
    greatest = np.zeros((len(size), marks.max() + 1))  # of each component, for each mark
    size[P] = np.maximum(np.hypot(size[X], size[Y]), size[M] / arm)  # all that is in the plane
    for component, row in zip(greatest, size, strict=True):
        np.maximum.at(component, marks, row)
    slight = np.maximum(SLIGHT_SHARE * greatest[P], SLIGHT_FORCE * table.units.kip)
    others = greatest[M + 1 :] * (greatest[M + 1 :] / np.where(are_forces, 1, arm) > slight)
    for use, sideways in zip(uses, others * are_forces, strict=True):
        if 2 * (sideways > greatest[Y]).sum() > len(np.unique(marks)):
            _refuse_other_axes(table, use)
    texts = []
    for of_a_mark in others.T.tolist():
        components = zip(uses, of_a_mark, units, strict=True)
        given = [
            f"{table.title(use)} = {value:.4g} {unit}" for use, value, unit in components if value
        ]
        texts.append(sentence(f"{OUT_OF_PLANE}: {', '.join(given)}") if given else "")
    return Texts(texts, marks)


def _refuse_other_axes(table: LoadTable, sideways: Use) -> None:
    for shear in (use for use in table.layout.of("shear") if use.by == "program"):
        ours, theirs, column = table.title(shear), table.title(sideways), table.grid.advice.column
        raise InputError(
            f"for most marks {quoted(theirs)}, which is out of the plane, is greater than the "
            f"shear, {quoted(ours)}. The axes may be turned, as by STAAD's SET Z UP. If they are, "
            f"give {column('shear', theirs)} and {column('out of plane', ours)}, and swap the two "
            f"moments likewise. If they are not, give {column('shear', ours)}."
        )


ROLES_OF = {
    "force": ("shear", "py", "p", "axial", "px", "compression"),
    "shear": ("shear", "py"),
    "moment": ("moment",),
    "arm": ARMS,
    "angle": ("angle",),
}


@dataclass(frozen=True)
class SheetOrigin(Origin):
    """A sheet of loads. `columns` has the role and the heading that give each part of a load."""

    columns: dict[str, tuple[str, str]]
    grid: Grid
    program: str | None
    file: str
    is_foreign: bool  # it states a unit of the other system

    @classmethod
    def of(cls, table: LoadTable, file: str) -> "SheetOrigin":
        columns = {}
        for part, roles in ROLES_OF.items():
            uses = table.layout.of(*roles)
            bare = [use for use in uses if part != "shear" and table.numbers[use].is_bare.any()]
            if use := next(iter(bare or uses), None):
                columns[part] = use.role, table.title(use)
        return cls(columns, table.grid, table.program, file, _is_foreign(table))

    def named(self, part: Part) -> str:
        if part not in self.columns:
            return "the eccentricity"
        role, title = self.columns[part]
        sign = {"shear": "a negative ", "py": "a positive "}[role] if part == "shear" else ""
        return f"{self.file}: {sign}{quoted(title)}"

    def key(self, part: Part) -> str:
        return "columns" if part in self.columns else "ex"

    def unit_advice(self, part: Part, other: str, ours: str) -> str:
        if part not in self.columns:
            return f"Give {self.grid.advice.ex}, with its unit: {other} or {ours}"
        role, title = self.columns[part]
        return self.grid.advice.unit(role, title, other)

    def sense_advice(self) -> str:
        down, up = (
            self.grid.advice.column(role, self.columns["shear"][1]) for role in ("shear", "py")
        )
        return f"Say which way is positive: {down} for down, or {up} for up"

    def moment_advice(self) -> str:
        return "Give that row an ex of 0, and its whole moment about the centroid"


def _without_units(table: LoadTable, rows: LoadRows) -> Mask:
    """Marks the loads whose px, py and moment come from numbers that have no unit."""
    is_bare = np.zeros((3, table.count), bool)
    for use in table.layout.of(*LOADS):
        column, component = table.numbers[use], COMPONENTS[use.role][0]
        acts = np.abs(column.values) > 0
        is_bare[[0, 1] if component == P else component - X] |= column.is_bare & acts
    of_its_mark = np.array([any_in_group(table.marks, row) for row in is_bare])
    return np.where(rows.is_combined, of_its_mark[:, rows.source], is_bare[:, rows.source])


def _is_foreign(table: LoadTable) -> bool:
    """Whether the sheet states a unit that is not of the config's system."""
    stated = {unit for _, run_units in table.runs for unit in run_units.values()} - {"deg", "rad"}
    is_metric = table.units.name == "mm"
    return any(bool(re.search("N|m|tonf|kgf", unit)) != is_metric for unit in stated)


def column_questions(table: LoadTable) -> Iterator[Question]:
    """Asks about a blank shear, and about numbers whose unit cannot be told."""
    is_foreign = _is_foreign(table)
    for use in table.layout.of(*UNIT_OF):
        values, is_bare = table.numbers[use].values, table.numbers[use].is_bare
        title, unit = quoted(table.title(use)), table.layout.wanted[use.column]
        is_the_shear = use.role in SHEARS and len(table.layout.of(use.role)) == 1
        if is_the_shear and (blank := np.isnan(values)).any():
            text = f"{table.place(int(blank.argmax()))}: {title} {IS_BLANK}"
            yield Question(text, "columns", blank, answer=TYPE_IT)
        is_in_doubt = bool(table.grid.program) if use.role in LOADS else is_foreign
        is_in_doubt |= use.role == "moment" and is_foreign
        if is_in_doubt and unit != "deg" and (rows := is_bare & (np.abs(values) > 0)).any():
            text = sentence(f"{title} has no unit, and is read as {unit}")
            yield Question(text, "columns", rows, answer="Give it one, or a row of units.")
