"""Each load's sense, its eccentricity, and its components out of the plane."""

import re
from collections.abc import Iterator

import numpy as np

from tablegen.aisc.beams import system_of_a_name
from tablegen.files.sheet import Codes
from tablegen.files.texts import Texts, any_in_group
from tablegen.files.wording import sentence
from tablegen.inputs import mistakes
from tablegen.inputs.forces import Forces, bare_force, bare_moment, upward_shear
from tablegen.inputs.guesses import Guess
from tablegen.inputs.layouts.roles import ARMS, LOADS, UNIT_OF
from tablegen.inputs.schedules import cases
from tablegen.inputs.schedules.components import COMPONENTS, LoadRows, M, P, X, Y
from tablegen.inputs.schedules.schedule import OUT_OF_PLANE
from tablegen.inputs.schedules.table import LoadTable
from tablegen.model.errors import InputError, quoted
from tablegen.model.numbers import Array
from tablegen.rating.rating import Mask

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
    if (opposed & ~adds).any():
        table.cautions.append(
            f"{table.place(source[(opposed & ~adds).argmax()])}: {mistakes.RELIEVING_MOMENT}"
        )
    if (no_arm := (values.size[P] != 0) & (py == 0) & (ex != 0)).any():
        table.cautions.append(f"{table.place(source[no_arm.argmax()])}: {mistakes.NO_ARM}")
    marked = {
        "from_line": from_line,
        "has_arm": ~np.isnan(arms),
        "adds": adds,
        "unsigned": unsigned,
    }
    marked["is_bare"] = _without_units(table, rows)
    marked["may_be_down"] = (py > 0) & ~unsigned[1] & (not is_settled)
    return Forces.of(px + 0.0, py + 0.0, moment + 0.0, ex, **marked)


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
    """Refuses a shear that has no eccentricity, or warns that it is taken at the centroid."""
    advice = f"Give {table.grid.advice.ex}; 0 is concentric."
    blank = [np.isnan(table.numbers[use].values) for use in table.layout.of("moment")]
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
        for use in table.layout.of("ex", "ex to first line"):
            said = f"{quoted(table.title(use))} is blank, and is read as 0. Type it. Or: {advice}"
            table.cautions.append(f"{table.place(lacking[0])}: {said}")


def out_of_plane(table: LoadTable, rows: LoadRows) -> Texts:
    """Gives a warning for each mark that has a significant force out of the plane."""
    uses = table.layout.of("out of plane")
    size = rows.values.size
    marks = table.marks[rows.source]
    warnings = Texts([""], np.zeros(len(marks), int))
    if not uses:
        return warnings
    arm = USUAL_ARM * table.units.inch
    units = [table.layout.wanted[use.column] for use in uses]
    as_forces = size[M + 1 :] / [[1 if unit == table.units.force else arm] for unit in units]
    greatest = np.zeros(marks.max() + 1)
    others = np.zeros((len(uses), marks.max() + 1))
    np.maximum.at(greatest, marks, np.maximum(np.hypot(size[X], size[Y]), size[M] / arm))
    slight = np.maximum(SLIGHT_SHARE * greatest, SLIGHT_FORCE * table.units.kip)[marks]
    matters = as_forces > slight
    for i, row in enumerate(size[M + 1 :]):
        np.maximum.at(others[i], marks[matters[i]], row[matters[i]])
    for mark, load in zip(*np.unique(marks, return_index=True), strict=True):
        components = zip(uses, others[:, mark].tolist(), units, strict=True)
        if given := [
            f"{table.title(use)} = {value:.4g} {unit}" for use, value, unit in components if value
        ]:
            warnings.codes[load] = len(warnings.names)
            warnings.names.append(sentence(f"{OUT_OF_PLANE}: {', '.join(given)}"))
    return warnings


def guesses_of(table: LoadTable, forces: Forces, sizes: Texts) -> Iterator[Guess[Forces]]:
    advice = table.grid.advice
    if forces.is_bare[2].any():
        yield bare_moment(table.title(table.layout.of("moment")[0]), table.units, advice)
    systems = _stated_systems(table) | set(map(system_of_a_name, sizes.names))
    if forces.is_bare[:2].any() and systems - {table.units.name, None} and not table.grid.program:
        use = next(
            u
            for u in table.layout.of(*LOADS)
            if u.role != "moment" and table.numbers[u].is_bare.any()
        )
        yield bare_force(use.role, table.title(use), table.units, advice)
    if forces.may_be_down.any():
        use = table.layout.of("shear", "py")[0]
        yield upward_shear(table.title(use), use.role == "py", advice)


def _without_units(table: LoadTable, rows: LoadRows) -> Mask:
    """Marks the loads whose px, py and moment come from numbers that have no unit."""
    is_bare = np.zeros((3, table.count), bool)
    for use in table.layout.of(*LOADS):
        column, component = table.numbers[use], COMPONENTS[use.role][0]
        is_bare[[0, 1] if component == P else component - X] |= column.is_bare & (
            np.abs(column.values) > 0
        )
    of_its_mark = np.array([any_in_group(table.marks, row) for row in is_bare])
    return np.where(rows.is_combined, of_its_mark[:, rows.source], is_bare[:, rows.source])


def _stated_systems(table: LoadTable) -> set[str | None]:
    """Gives "in" or "mm" for each unit that the sheet states."""
    stated = {unit for _, run_units in table.runs for unit in run_units.values()} - {"deg", "rad"}
    return {"mm" if re.search("N|m|tonf|kgf", unit) else "in" for unit in stated}


def likely_mistakes(table: LoadTable) -> Iterator[str]:
    """Warns of columns that were read, but may not mean what they seem to."""
    is_foreign = bool(_stated_systems(table) - {table.units.name})
    for use in table.layout.of(*UNIT_OF):
        values, _, is_bare = table.numbers[use]
        title, unit = quoted(table.title(use)), table.layout.wanted[use.column]
        largest = float(np.abs(np.nan_to_num(values[is_bare])).max(initial=0))
        is_the_shear = use.role in ("p", "shear", "py") and len(table.layout.of(use.role)) == 1
        if is_the_shear and (blank := np.isnan(values)).any():
            yield (
                f"{table.place(int(blank.argmax()))}: {title} is blank, and is read as 0. Type it."
            )
        is_in_doubt = bool(table.grid.program) if use.role in LOADS else is_foreign
        if largest and unit != "deg" and (is_in_doubt or (is_foreign and use.role == "moment")):
            said = sentence(f"{title} has no unit, and is read as {unit}")
            yield f"{said} Give it one, or a row of units."
        if use.role in ARMS:
            yield from mistakes.of_an_arm("ex", largest, table.units)
        if use.role == "angle":
            yield from mistakes.of_an_angle("angle", largest)
