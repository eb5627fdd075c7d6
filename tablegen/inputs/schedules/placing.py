"""The sense of each load that counts, where it acts, and what of it is out of the plane."""

from collections.abc import Iterator

import numpy as np

from tablegen.files.sheet import Codes
from tablegen.files.wording import sentence
from tablegen.inputs import mistakes
from tablegen.inputs.forces import Forces, bare_moment, upward_shear
from tablegen.inputs.guesses import Guess
from tablegen.inputs.schedules import cases
from tablegen.inputs.schedules.components import M, P, Rows, X, Y
from tablegen.inputs.schedules.schedule import OUT_OF_PLANE
from tablegen.inputs.schedules.texts import Texts, any_in_group
from tablegen.inputs.schedules.values import Values
from tablegen.model.errors import InputError, quoted
from tablegen.model.numbers import Array
from tablegen.rating.rating import Mask

ROUND_OFF = 1e-6  # kips, or kip-in.: a program's result under this is zero
# A component out of the plane matters beyond this share of its mark's greatest force, and beyond
# this many kips. A moment is compared as the force that makes it at this many inches.
SLIGHT_SHARE, SLIGHT_FORCE, USUAL_ARM = 0.02, 0.05, 10


def forces_of(table: Values, rows: Rows, needs_ex: bool) -> Forces:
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
    moments = table.columns.of("moment")
    shears = table.columns.of("shear", "py")
    bare = [
        table.numbers[use].is_bare & (np.nan_to_num(table.numbers[use].values) != 0)
        for use in moments
    ]
    is_bare = np.any(bare, axis=0) if bare else np.zeros(table.count, bool)
    is_settled = all(use.by_the_user for use in shears)
    adds = bool(table.program or table.columns.of("shear")) | unsigned[2]
    opposed = (ex + from_line) * py * moment < 0
    if (opposed & adds).any():
        table.notes.append(
            "Where a shear has both an eccentricity and a moment, their moments are added."
        )
    if (opposed & ~adds).any():
        table.cautions.append(
            f"{table.cells.place(source[(opposed & ~adds).argmax()])}: {mistakes.RELIEVING_MOMENT}"
        )
    if (no_arm := (values.size[P] != 0) & (py == 0) & (ex != 0)).any():
        table.cautions.append(f"{table.cells.place(source[no_arm.argmax()])}: {mistakes.NO_ARM}")
    marked = {
        "from_line": from_line,
        "has_arm": ~np.isnan(arms),
        "adds": adds,
        "unsigned": unsigned,
    }
    marked["is_bare"] = (
        any_in_group(table.marks, is_bare)[source] if table.by_rows else is_bare[source]
    )
    marked["may_be_down"] = (py > 0) & ~unsigned[1] & (not is_settled)
    return Forces.of(px + 0.0, py + 0.0, moment + 0.0, ex, **marked)


def _arms(table: Values, source: Codes, py: Array, needs_ex: bool) -> tuple[Array, Mask]:
    """Gives each load's eccentricity, or NaN; and marks those that are from the first line."""
    ex = table.column("ex")[source]
    first = table.column("ex to first line")[source]
    if len(both := table.columns.of("ex", "ex to first line")) > 1:
        grid = table.grid
        raise InputError(
            f"{grid.place}: give the eccentricity to the centroid or to the first line, not both. "
            f"Choose one, as with {grid.advice.ignore(grid.handle(both[1].column))}."
        )
    arms, given = np.fmax(ex, first), table.layout.ex
    lacking = np.isnan(arms) & (py != 0)
    if given is not None and not lacking.any():
        table.notes.append(f"Every load has its own eccentricity, so ex = {given:g} is not used.")
    if given is None and needs_ex and lacking.any():
        _doubt_the_arms(table, source[lacking], bool(both))
    return np.where(np.isnan(arms), np.nan if given is None else given, arms), ~np.isnan(first)


def _doubt_the_arms(table: Values, lacking: Codes, has_column: bool) -> None:
    """Refuses a shear with nothing to say where it acts, or warns that it is at the centroid."""
    advice = f"Give {table.grid.advice.ex}; 0 is concentric."
    blank = [np.isnan(table.numbers[use].values) for use in table.columns.of("moment")]
    if table.program:
        table.cautions.append(
            f"{table.program}'s forces are at the member's end, and no eccentricity to the "
            f"connection is given, so the shear is taken at its centroid. {advice}"
        )
    elif not (blank or has_column):
        raise InputError(f"{table.grid.place}: there is no ex and no moment. {advice}")
    else:
        bare = np.isin(np.arange(table.count), lacking) & np.all(blank, axis=0)
        table.refuse(bare, "", f"this load has no ex and no moment. Type one. Or: {advice}")
        for use in table.columns.of("ex", "ex to first line"):
            said = f"{quoted(use.title)} is blank, and is read as 0. Type it. Or: {advice}"
            table.cautions.append(f"{table.cells.place(lacking[0])}: {said}")


def out_of_plane(table: Values, rows: Rows) -> Texts:
    """Words a warning for one load of each mark whose forces out of the plane matter."""
    uses = table.columns.of("out of plane")
    size = rows.values.size
    marks = table.marks[rows.source]
    found = Texts([""], np.zeros(len(marks), int))
    if not uses:
        return found
    arm = USUAL_ARM * table.units.inch
    units = [table.cells.wanted[use.column] for use in uses]
    as_forces = size[M + 1 :] / [[1 if unit == table.units.force else arm] for unit in units]
    greatest = np.zeros(marks.max() + 1)
    others = np.zeros((len(uses), marks.max() + 1))
    np.maximum.at(greatest, marks, np.maximum(np.hypot(size[X], size[Y]), size[M] / arm))
    slight = np.maximum(SLIGHT_SHARE * greatest, SLIGHT_FORCE * table.units.kip)[marks]
    matters = as_forces > slight
    for i, row in enumerate(size[M + 1 :]):
        np.maximum.at(others[i], marks[matters[i]], row[matters[i]])
    for mark, load in zip(*np.unique(marks, return_index=True), strict=True):
        each = zip(uses, others[:, mark].tolist(), units, strict=True)
        if given := [f"{use.title} = {value:.4g} {unit}" for use, value, unit in each if value]:
            found.codes[load] = len(found.names)
            found.names.append(sentence(f"{OUT_OF_PLANE}: {', '.join(given)}"))
    return found


def guesses_of(table: Values, forces: Forces) -> Iterator[Guess[Forces]]:
    if forces.is_bare.any():
        yield bare_moment(table.columns.of("moment")[0].title, table.units, table.grid.advice)
    if forces.may_be_down.any():
        use = table.columns.of("shear", "py")[0]
        yield upward_shear(use.title, use.role == "py", table.grid.advice)
