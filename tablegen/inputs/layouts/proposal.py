"""Proposes a sheet's layout. In order, it trusts the user, a known program, headings and cells."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

from tablegen.files.headings import heading, stated_units
from tablegen.files.units import MOMENT, find_unit
from tablegen.inputs.layouts import roles
from tablegen.inputs.layouts.body import find_body
from tablegen.inputs.layouts.by_cells import with_roles_by_cells, with_units
from tablegen.inputs.layouts.grid import Grid, headed, matching
from tablegen.inputs.layouts.layout import Layout, Use
from tablegen.inputs.layouts.request import IGNORE, Request
from tablegen.inputs.layouts.roles import (
    FORMS,
    LOADS,
    OF_AN_END,
    SHEARS,
    UNIT_OF,
    role_of,
    roles_in,
)
from tablegen.model.errors import InputError, quoted

# The roles that several columns may share.
SEVERAL = {*LOADS, *OF_AN_END, "mark", "case", "story", "remark", "units", "part"}
SEVERAL |= {"out of plane", "case of force"}


def heads_loads(titles: list[str], request: Request) -> bool:
    """Whether these are the headings of a table of loads."""
    roles = {role for role, _ in roles_in(titles)} - {None}
    for role, given in (request.keys.columns or {}).items():
        roles |= {role for entry in given if headed(titles, entry)}
    for title in titles if request.saved else ():
        roles |= {use.role for use in request.saved_uses(title, 0) or ()}
    has_cases = any(_case_of(title, request.keys.cases) for title in titles)
    return (has_cases or bool(roles.intersection(LOADS))) and len(roles) + has_cases > 1


def propose(grid: Grid, request: Request) -> Layout:
    """Gives each column a role and a unit, and finds the rows of loads."""
    uses, ignored = _by_the_user(grid, request)
    held = {use.column: use.while_it_holds for use in uses if use.role == IGNORE}
    uses = [use for use in uses if use.role != IGNORE]
    uses, ignored = _by_the_program(grid, uses, ignored | held.keys())
    uses += _by_the_headings(grid, uses, ignored)
    _refuse_a_second_table(grid, uses)
    cases = request.keys.cases | {
        case for factors in grid.combinations.values() for case in factors
    }
    uses = _with_ends(grid, _with_cases(grid, uses, ignored, cases))
    _refuse_two_forms(grid, [use for use in uses if use.by == "guess" and not grid.program])
    wanted = {use.column: unit for use in uses if (unit := _wanted(grid, use, request))}
    titles = dict.fromkeys(wanted, "")
    first_row = stated_units(grid.sheet, grid.top, wanted, (), False, titles).first_row
    below = grid.sheet.row(first_row) if first_row < len(grid.sheet) else []
    if below and not wanted and all(cell is None or find_unit(str(cell)) for cell in below):
        first_row += 1
    loads, marks = ([u.column for u in uses if u.role in roles] for roles in (LOADS, ["mark"]))
    body = find_body(grid, first_row, loads, marks)
    layout = Layout(grid, body, uses, ignored - {use.column for use in uses}, wanted, held)
    layout.ignored.difference_update(c for c in held if layout.values_in(c) not in ([held[c]], []))
    _refuse_new_columns(layout, request)
    return with_units(with_roles_by_cells(layout, request))


def _wanted(grid: Grid, use: Use, request: Request) -> str:
    """Gives the config's unit for a column's numbers, or nothing if it has no dimension."""
    if use.role != "out of plane":
        return UNIT_OF.get(use.role, "").format(**vars(request.units))
    title = grid.title(use.column)
    is_moment = title.lower().startswith(("m", "t")) or roles.sounds_like(title) == MOMENT
    return request.units.moment if is_moment else request.units.force


def _by_the_user(grid: Grid, request: Request) -> tuple[list[Use], set[int]]:
    """Gives the roles in the flags and keys, and then in a saved layout; and what they ignore."""
    uses = dict[int, Use]()
    for role, titles in (request.keys.columns or {}).items():
        for given in titles:
            if not (columns := matching(grid.titles, given)):
                known = ", ".join(quoted(title) for title in grid.titles if title)
                raise InputError(
                    f"{grid.place}: no column is headed {quoted(given)}. Use one of: {known}."
                )
            for c in columns:
                is_added = given.casefold() != grid.title(c).casefold()
                unit = heading(given).unit if is_added else None
                if uses.setdefault(c, Use(c, role, "user", unit or "")).role != role:
                    raise InputError(f"{grid.quoted(c)} is given two roles. Choose one.")
    ignored = {c for given in request.keys.ignore or () for c in matching(grid.titles, given)}
    if both := ignored & uses.keys():
        raise InputError(f"{grid.quoted(min(both))} is both given a role and ignored. Choose one.")
    kept = list(uses.values())
    displaced = {use.role for use in kept} - {*LOADS, "remark"}
    for c in set(range(grid.width)) - ignored - uses.keys():
        if (saved := request.saved_uses(grid.name(c), c)) is not None:
            kept += [use for use in saved if use.role not in displaced]
            ignored |= set() if saved else {c}
    for use in kept:
        in_the_heading = find_unit(heading(grid.title(use.column)).unit or "")
        if in_the_heading and (said := find_unit(use.unit)) and in_the_heading.size != said.size:
            raise InputError(
                f"{grid.quoted(use.column)} has its own unit, which is not {quoted(use.unit)}. "
                "Make them agree."
            )
        if use.role not in {*SEVERAL, IGNORE} and [u.role for u in kept].count(use.role) > 1:
            raise InputError(f"{grid.place}: only one column can be the {use.role}. Choose one.")
    return kept, ignored


def _by_the_program(grid: Grid, uses: list[Use], ignored: set[int]) -> tuple[list[Use], set[int]]:
    if not (program := grid.program):
        return uses, ignored
    taken = ignored | {use.column for use in uses}
    settled = {use.role for use in uses} - {*LOADS, "out of plane"}
    program_uses = []
    for role, titles in (program.columns or {}).items():
        own = {c for title in titles for c in headed(grid.titles, title)}
        for c in sorted(own if role == "element" else own - taken):  # a member's ends need it
            if role == "case" and grid.titles.count(grid.title(c)) > 1:  # one beside each force
                program_uses.append(Use(c, "case of force", "program"))
            elif role not in settled:
                part = program.split.index(role) if role in program.split else None
                program_uses.append(Use(c, role, "program", part=part))
    aside = {c for title in program.ignore or () for c in headed(grid.titles, title)}
    return uses + program_uses, ignored | aside


def _by_the_headings(grid: Grid, uses: list[Use], ignored: set[int]) -> list[Use]:
    """Gives roles to the remaining columns by their headings.

    Where several columns of names could have one role, such as the mark, the plainest heading wins.
    """
    taken = ignored | {use.column for use in uses}
    settled = {use.role for use in uses} - {*LOADS, "remark"} | set(LOADS if grid.program else ())
    named = [
        (Use(c, role), end)
        for c, (role, end) in enumerate(roles_in(grid.titles))
        if role and c not in taken and role not in settled
    ]
    _refuse_a_second_table(grid, [use for use, _ in named])
    kept: dict[object, Use] = {}
    for use, end in sorted(named, key=lambda n: heading(grid.title(n[0].column)).name != n[0].role):
        may_repeat = use.role in (*LOADS, "remark", "cope", "bottom cope")
        first = kept.setdefault(
            use if may_repeat else (use.role, use.role in OF_AN_END and end), use
        )
        if first != use and use.role in (*UNIT_OF, "max rows"):
            earlier, other = sorted((first.column, use.column))
            raise InputError(
                f"{grid.place}: {grid.quoted(earlier)} and {grid.quoted(other)} both mean "
                f"{use.role}. Choose one, as with {grid.advice.ignore(grid.handle(other))}."
            )
    return list(kept.values())


def _case_of(title: str, cases: Collection[str]) -> str:
    """Gives the case of a combination that a heading names: as a whole, or by some of its words."""
    name, _, words = heading(title)
    for case in sorted(cases, key=len, reverse=True):
        is_among = set(heading(case).words) < set(words) and _role_without(title, case) in LOADS
        if name and (name == heading(case).name or is_among):
            return case
    return ""


def _role_without(title: str, case: str) -> str | None:
    return role_of(" ".join(w for w in heading(title).words if w not in heading(case).words))


def _with_cases(grid: Grid, uses: list[Use], ignored: set[int], cases: set[str]) -> list[Use]:
    """Reads the load case that each load's heading names.

    A column headed only by a case, such as "Dead", is a shear. If there is a column of totals, a
    case that no combination uses is a part of that total.
    """
    by: Any = "program" if grid.program else "guess"
    for c, title in enumerate(grid.titles):
        own = next((use for use in uses if use.column == c and use.role != "part"), None)
        if (own or c not in ignored) and (case := _case_of(title, cases)):
            role = _role_without(title, case)
            use = Use(c, role if role in LOADS and role != "p" else "shear", by)
            use = own if own and (own.by == "user" or own.role in set(LOADS) - {"p"}) else use
            uses = [other for other in uses if other.column != c]
            uses.append(replace(use, case=use.case or case) if use.role in LOADS else use)
    kinds = {use: roles.case_in(grid.title(use.column)) for use in uses if use.role in LOADS}
    totals = {use.role for use, kind in kinds.items() if not (kind or use.case)}
    totals |= set(SHEARS) if totals & set(SHEARS) else set()
    uses = [
        replace(use, case=use.case or kinds.get(use, ""))
        for use in uses
        if use.case or use.by == "user" or not (kinds.get(use) and use.role in totals)
    ]
    free = set(range(len(grid.titles))) - ignored - {use.column for use in uses}
    is_combined = not grid.program and any(use.case for use in uses)  # then it may be left out
    free = free if "shear" in totals and not is_combined else set()
    parts = [c for c in free if roles.is_a_part_of_a_shear(grid.title(c))]
    return sorted([*uses, *(Use(c, "part", by) for c in parts)], key=lambda use: use.column)


def _with_ends(grid: Grid, uses: list[Use]) -> list[Use]:
    """Reads which end of the beam each heading names. A column that names neither is for both."""
    sides = dict(enumerate(end for _, end in roles_in(grid.titles)))
    by_end = (*LOADS, *OF_AN_END, "part")
    named = {use: use.end or sides.get(use.column, "") for use in uses if use.role in by_end}
    by_role = {role: {end for u, end in named.items() if u.role == role and end} for role in by_end}
    ends = max(by_role.values(), key=len)
    paired = []
    for use in uses:
        end = named.get(use, "")
        is_one_end = len(ends) > 1 and end in ends and by_role[use.role] != {"end"}
        either_way = use.role in LOADS and roles.acts_either_way(grid.title(use.column))
        end = end if is_one_end else use.end
        paired.append(replace(use, end=end, either_way=use.either_way or either_way))
    return paired


def _refuse_a_second_table(grid: Grid, uses: Sequence[Use]) -> None:
    """Refuses tables that stand side by side, whose loads would all go to the first one's marks."""
    loads = [use.column for use in uses if use.role in LOADS and use.by != "user"]
    for mark in (use.column for use in uses if use.role == "mark"):
        left = {heading(grid.title(c)).name for c in loads if c < mark}
        if left & {heading(grid.title(c)).name for c in loads if c > mark}:
            fix = (
                "If all the loads of a row are one mark's, give "
                f"{grid.advice.ignore(grid.handle(mark))}."
            )
            raise InputError(
                f"{grid.sheet.place(grid.top, mark)}: a second table seems to start here, beside "
                f"the first. Put its rows below the first's. {'' if grid.program else fix}".strip()
            )


def _refuse_two_forms(grid: Grid, uses: list[Use]) -> None:
    columns = [[use.column for use in uses if use.role in form] for form in FORMS]
    if len(forms := list(filter(None, columns))) > 1:
        plain = columns[1][0] if columns[1] else forms[1][0]  # a shear, where there is one
        other = next(form[0] for form in forms if form[0] != plain)
        as_axial = grid.advice.column("axial", name := grid.handle(other))
        axial = f"If {quoted(name)} is axial, head it axial, or give {as_axial}. "
        axial = "" if role_of(grid.title(other)) == "py" else axial  # Fy may be a yield stress
        raise InputError(
            f"{grid.place}: {grid.quoted(plain)} and {grid.quoted(other)} give a load in two ways. "
            f"{axial}If {grid.quoted(other)} is no load, give {grid.advice.ignore(name)}."
        )


def _refuse_new_columns(layout: Layout, request: Request) -> None:
    """Stops at a column that a saved layout does not list."""
    if not request.saved or request.is_saving:
        return
    grid = layout.grid
    known = layout.ignored | {use.column for use in layout.uses if use.by == "user"}
    headed_or_filled = {c for c, title in enumerate(grid.titles) if title}
    for c in sorted(headed_or_filled.union(layout.without_a_role) - known):
        if request.saved_uses(grid.name(c), c) is None:
            raise InputError(
                f"{grid.sheet.place(grid.top, c)}: the layout does not list {grid.quoted(c)}. Add "
                f'a line under [columns] in {request.keys.layout}, such as "{grid.name(c)}" = '
                '"ignore", or with its role.'
            )
