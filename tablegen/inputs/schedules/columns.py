"""The role of each column: by the user's word, by a program's layout, or by its heading."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from tablegen.files.headings import heading
from tablegen.files.sheet import Codes, letters
from tablegen.files.units import find_unit
from tablegen.inputs.schedules.grid import Grid
from tablegen.inputs.schedules.layout import ScheduleSection
from tablegen.inputs.schedules.roles import CASES, ENDS, FORMS, LOADS, UNIT_OF, role_of
from tablegen.model.errors import InputError, quoted

SEVERAL = (*LOADS, "mark", "case", "story", "out of plane")  # roles that several columns may share
_A_W_SHAPE = re.compile(r"(.*: *)?w ?\d+ ?[x×] ?[\d.]+", re.IGNORECASE)
_A_STEP = re.compile(r"(max|min)(imum|\.)?", re.IGNORECASE)
_OF_A_SUPPORT = frozenset(
    "support supports supporting by column col girder carrying to into".split()
)


@dataclass(frozen=True)
class Use:
    """What a column is read as. A load may be that of one `end`, or of one `case`."""

    column: int
    role: str
    title: str  # its heading, with any unit that the user has added
    by_the_user: bool = False
    end: str = ""
    case: str = ""


class Columns(NamedTuple):
    uses: list[Use]
    ignored: set[int]  # on purpose
    parts: set[int]  # of a total that a program also gives

    def of(self, *roles: str) -> list[Use]:
        return [use for use in self.uses if use.role in roles]


def matching(titles: Sequence[str], given: str) -> list[int]:
    """Finds the columns that a name points to: by heading, with or without a unit, or by letter."""
    spelled = " ".join(given.split()).casefold()
    name = heading(given).name
    whole = [c for c, title in enumerate(titles) if title.casefold() == spelled]
    named = [c for c, title in enumerate(titles) if name and heading(title).name == name]
    return whole or named or [c for c in range(len(titles) + 26) if letters(c) == given.strip()]


def _in_a_layout(titles: Sequence[str], given: str) -> list[int]:
    return [c for c, title in enumerate(titles) if heading(title).name == heading(given).name]


def heads_loads(titles: list[str], layout: ScheduleSection) -> bool:
    """Whether these are the headings of a table of loads."""
    roles = {role_of(title) for title in titles} - {None}
    for role, given in (layout.columns or {}).items():
        roles |= {role for one in given if _in_a_layout(titles, one)}
    keys = {key for factors in (layout.combinations or {}).values() for key in factors}
    has_cases = any(_case_of(title, keys) for title in titles)
    has_loads = has_cases or bool(roles.intersection(LOADS))
    return has_loads and len(roles) + has_cases > 1


def _case_of(title: str, keys: Collection[str]) -> str:
    """Gives the key of a combination that a heading names: as a whole, or by some of its words."""
    name, _, words = heading(title)
    for key in sorted(keys, key=len, reverse=True):
        own = heading(key)
        rest = " ".join(word for word in words if word not in own.words)
        if name and (name == own.name or (set(own.words) < set(words) and role_of(rest) in LOADS)):
            return key
    return ""


def assign(grid: Grid, layout: ScheduleSection, keys: Collection[str]) -> Columns:
    """Gives the columns their roles. `keys` are the cases that combinations name."""
    uses = _by_the_user(grid, layout)
    ignored = {c for given in layout.ignore or () for c in matching(grid.titles, given)}
    if both := ignored & uses.keys():
        raise InputError(f"{grid.quoted(min(both))} is both given a role and ignored. Choose one.")
    settled = {use.role for use in uses.values()} - set(LOADS)
    parts: set[int] = set()
    if program := grid.program:
        ignored |= _cases_of_an_envelope(grid) - uses.keys()
        for role, titles in (program.columns or {}).items():
            for c in {c for title in titles for c in _in_a_layout(grid.titles, title)} - ignored:
                if role not in settled:
                    uses.setdefault(c, Use(c, role, grid.title(c)))
        ignored |= {c for one in program.ignore or () for c in _in_a_layout(grid.titles, one)}
        parts = {c for one in program.parts for c in _in_a_layout(grid.titles, one)}
        settled |= {use.role for use in uses.values()} | set(LOADS)
    free = [c for c in range(len(grid.titles)) if c not in uses and c not in ignored]
    by_heading = [Use(c, own, grid.title(c)) for c in free if (own := role_of(grid.title(c)))]
    _refuse_a_second_table(grid, by_heading)
    by_heading = _one_of_each(grid, [use for use in by_heading if use.role not in settled])
    uses |= {use.column: use for use in by_heading}
    for c, title in enumerate(grid.titles):
        if c not in ignored - uses.keys() and (key := _case_of(title, keys)):
            uses[c] = _of_a_case(uses.get(c), c, title, key)
    found = _with_ends_and_cases([uses[c] for c in sorted(uses)])
    _refuse_two_forms(grid, [use for use in found if not (use.by_the_user or grid.program)])
    return Columns(found, ignored - uses.keys(), parts)


def _cases_of_an_envelope(grid: Grid) -> set[int]:
    """Finds the columns that stand one beside each force, to name the case that gave it."""
    cases = {c: title for c, title in enumerate(grid.titles) if role_of(title) == "case"}
    return {c for c, title in cases.items() if grid.titles.count(title) > 1}


def _by_the_user(grid: Grid, layout: ScheduleSection) -> dict[int, Use]:
    uses = dict[int, Use]()
    for role, titles in (layout.columns or {}).items():
        for given in titles:
            if not (found := matching(grid.titles, given)):
                known = ", ".join(quoted(title) for title in grid.titles if title)
                raise InputError(
                    f"{grid.place}: no column is headed {quoted(given)}. Use one of: {known}."
                )
            for c in found:
                title, unit = grid.title(c), heading(given).unit
                if unit and given.casefold() != title.casefold():
                    _refuse_another_unit(grid, c, unit)
                    title = given
                if uses.setdefault(c, Use(c, role, title, True)).role != role:
                    raise InputError(f"{grid.quoted(c)} is given two roles. Choose one.")
        if role not in SEVERAL and len([use for use in uses.values() if use.role == role]) > 1:
            raise InputError(f"{grid.place}: only one column can be the {role}. Choose one.")
    return uses


def _refuse_another_unit(grid: Grid, c: int, unit: str) -> None:
    own = find_unit(heading(grid.title(c)).unit or "")
    given = find_unit(unit)
    if own and given and own.size != given.size:
        raise InputError(
            f"{grid.quoted(c)} has its own unit, which is not {quoted(unit)}. Make them agree."
        )


def _of_a_case(use: Use | None, c: int, title: str, key: str) -> Use:
    """A column that is headed by a case alone is a shear."""
    if use and use.role in LOADS and (use.by_the_user or use.role != "p"):
        return replace(use, case=key)
    if use and use.by_the_user:
        return use
    rest = " ".join(word for word in heading(title).words if word not in heading(key).words)
    role = role_of(rest)
    return Use(c, role if role in LOADS and role != "p" else "shear", title, case=key)


def _refuse_a_second_table(grid: Grid, uses: list[Use]) -> None:
    """Refuses tables that stand side by side, whose loads would all go to the first one's marks."""
    loads = [use for use in uses if use.role in LOADS]
    for c in (use.column for use in uses if use.role == "mark"):
        left = {heading(use.title).name for use in loads if use.column < c}
        right = {heading(use.title).name for use in loads if use.column > c}
        if left & right:
            raise InputError(
                f"{grid.sheet.place(grid.top, c)}: a second table seems to start here, beside the "
                "first. Put its rows below the first's, or on another sheet. If all the loads of a "
                f"row are one mark's, give {grid.advice.ignore(grid.handle(c))}."
            )


def _one_of_each(grid: Grid, uses: list[Use]) -> list[Use]:
    """Keeps the plainest of several columns of names, and refuses two of one length or limit."""
    kept = [use for use in uses if use.role in LOADS]
    for role in {use.role for use in uses} - set(LOADS):
        own = [use for use in uses if use.role == role]
        if len(own) > 1 and role in (*UNIT_OF, "max rows", "table", "cope", "bottom cope"):
            first, second = (use.column for use in own[:2])
            raise InputError(
                f"{grid.place}: {grid.quoted(first)} and {grid.quoted(second)} both mean {role}. "
                f"Choose one, as with {grid.advice.ignore(grid.handle(second))}."
            )
        kept.append(next((use for use in own if heading(use.title).name == role), own[0]))
    return kept


def _with_ends_and_cases(uses: list[Use]) -> list[Use]:
    """Reads which end and which case each load's heading names.

    A case that no combination names is a part of its role's total, where there is one, and is not
    read beside it.
    """

    def word(use: Use, among: frozenset[str]) -> str:
        words = re.findall("[a-z]+", use.title.lower()) if use.role in LOADS else []
        own = [one for one in words if one in among]
        return next((one for one in own if one != "end"), own[0] if own else "")

    has_ends = len({word(use, ENDS) for use in uses} - {""}) > 1
    totals = {use.role for use in uses if not word(use, CASES) and not use.case}
    found = []
    for use in uses:
        case = use.case or word(use, CASES).title()
        is_spare = use.role in totals or (use.role == "p" and bool(totals & {"shear", "py"}))
        if use.case or use.by_the_user or not (case and is_spare):
            found.append(replace(use, end=word(use, ENDS) if has_ends else "", case=case))
    return found


def _refuse_two_forms(grid: Grid, uses: list[Use]) -> None:
    forms = [own for form in FORMS if (own := [use for use in uses if use.role in form])]
    if len(forms) > 1:
        first, second = (form[0].column for form in forms[:2])
        raise InputError(
            f"{grid.place}: {grid.quoted(first)} and {grid.quoted(second)} give a load in two "
            "ways. Say what each is: if one is the axial force, head it axial, or give "
            f"{grid.advice.column('axial', grid.handle(first))}."
        )


def with_roles_by_cells(columns: Columns, grid: Grid, rows: Codes) -> Columns:
    """Adds a column of W shapes as the sizes, and one of Max and Min as an envelope's steps."""
    uses = list(columns.uses)
    if not columns.of("size") and (sizes := columns_of_sizes(columns, grid, rows)):
        c = min(sizes, key=lambda c: may_be_a_support(grid.title(c)))
        uses.append(Use(c, "size", grid.title(c)))
    if not columns.of("step type") and (steps := _holding(_A_STEP, columns, grid, rows)):
        uses.append(Use(steps[0], "step type", grid.title(steps[0])))
    return columns._replace(uses=uses)


def columns_of_sizes(columns: Columns, grid: Grid, rows: Codes) -> list[int]:
    return _holding(_A_W_SHAPE, columns, grid, rows)


def may_be_a_support(title: str) -> bool:
    """Whether a heading speaks of what a beam frames into."""
    return not _OF_A_SUPPORT.isdisjoint(heading(title).words)


def _holding(pattern: re.Pattern[str], columns: Columns, grid: Grid, rows: Codes) -> list[int]:
    """Finds the columns, of marks or with no role, most of whose cells are of this pattern."""
    taken = columns.ignored | {use.column for use in columns.uses if use.role != "mark"}
    found = []
    for c, column in enumerate(grid.sheet.columns):
        if c not in taken:
            fitting = column.where(lambda cell: pattern.fullmatch(str(cell)))[rows]
            if 2 * fitting.sum() > column.filled[rows].sum():
                found.append(c)
    return found


def in_words(grid: Grid, columns: Columns, units: Mapping[int, str]) -> str:
    """Says what each column was taken for, and in which of these `units`."""
    each = []
    for use in columns.uses:
        case = f" of the case {use.case}" if use.case else ""
        unit = f" in {units[use.column]}" if use.column in units else ""
        each.append(f"{grid.quoted(use.column)} as {use.role}{case}{unit}")
    return ", ".join(each)
