"""Infers roles and units from the cells below the headings."""

import re
from collections.abc import Callable
from dataclasses import replace

from tablegen.aisc.beams import is_like_a_size
from tablegen.files.headings import NEAR, heading, stated_units
from tablegen.files.sheet import Cell, looks_numeric
from tablegen.files.unit_columns import UnitColumns
from tablegen.files.units import find_unit, unit_named
from tablegen.inputs.layouts.layout import Layout, Use
from tablegen.inputs.layouts.request import Request
from tablegen.inputs.layouts.roles import not_understood
from tablegen.model.errors import InputError, quoted
from tablegen.model.wording import some_of

_A_STEP = re.compile(r"(max|min)(imum|\.)?", re.IGNORECASE)
_AN_END = re.compile(r"left|right|start|end|near|far|[ijlrab]", re.IGNORECASE)
_OF_A_SUPPORT = frozenset("support supporting by column col girder carrying to into".split())
_A_MULTIPLIER = re.compile(r"10\^|10[²³⁰-⁹]|00|\de\d|thousand|%|(\bx|[×*]) ?\d|\d ?(x\b|×)")


def with_roles_by_cells(layout: Layout, request: Request) -> Layout:
    """Finds the columns of units, sizes, steps and ends. Any other with text in it is a remark."""
    grid, rows = layout.grid, layout.body.rows

    def count(c: int, test: Callable[[Cell], object]) -> int:
        is_there = c < len(grid.sheet.columns)
        return int(grid.sheet.columns[c].where(test)[rows].sum()) if is_there else 0

    def add(columns: list[int], role: str) -> None:
        layout.uses.extend(Use(c, role) for c in columns)
        free[:] = [c for c in free if c not in columns]

    for use in layout.of("table"):  # "Connection type" may only describe the connection
        is_vague = use.by == "guess" and heading(grid.title(use.column)).name != "table"
        if is_vague and not count(use.column, lambda cell: str(cell).lower() in request.tables):
            layout.uses.remove(use)
    for use in layout.of("support"):  # and a support may be named by its mark, or its grid line
        if use.by == "guess" and not count(use.column, lambda cell: is_like_a_size(str(cell))):
            layout.uses.remove(use)
    free = [c for c in layout.without_a_role if c not in layout.ignored]
    if request.saved and not request.is_saving:
        free = [c for c in free if not request.saved_uses(grid.name(c), c)]
    add(UnitColumns(grid.sheet, grid.top, rows, free).columns, "units")
    marks = [use.column for use in layout.of("mark") if use.by != "program" and not request.saved]
    sizes = [
        c for c in free + marks if 2 * count(c, lambda cell: is_like_a_size(str(cell))) >= len(rows)
    ]
    sizes.sort(key=lambda c: may_be_a_support(grid.title(c)))
    if not layout.of("size"):
        add(sizes[:1], "size")
    if not layout.of("support"):
        add([c for c in sizes if c in free and may_be_a_support(grid.title(c))][:1], "support")
    for role, pattern, names in ("step type", _A_STEP, None), ("end", _AN_END, ("end", "side")):
        columns = [c for c in free if not names or heading(grid.title(c)).name in names]
        alike = [c for c in columns if not count(c, lambda v: v and not pattern.fullmatch(str(v)))]  # noqa: B023
        if not layout.of(role):
            add([c for c in alike if count(c, bool)][:1], role)
    is_text = lambda cell: isinstance(cell, str) and not looks_numeric(cell.lstrip("±+/-"))  # noqa: E731
    add([c for c in free if count(c, is_text)], "remark")
    return replace(layout, uses=sorted(layout.uses, key=lambda use: use.column))


def may_be_a_support(title: str) -> bool:
    """Whether a heading speaks of what a beam frames into."""
    return not _OF_A_SUPPORT.isdisjoint(heading(title).words)


def with_units(layout: Layout) -> Layout:
    """Gives each column the unit that the user, its heading, a row of units or a title states."""
    grid, sheet, body = layout.grid, layout.grid.sheet, layout.body
    titles = {c: grid.title(c) for c in layout.wanted}
    for use in layout.uses:
        if use.column in titles and use.unit:
            titles[use.column] = f"_ ({use.unit})"
        elif use.column in titles:
            _refuse_a_multiplier(layout, use)
    among = [r for r in (*body.dividers, *body.notes) if r < body.rows[-1]]
    prose = [*range(max(grid.first - NEAR, 0), grid.first), *sorted(set(body.notes) - set(among))]
    if grid.program:  # its titles may say anything, but for one that heads the headings
        prose = [r for r in range(grid.first)[-1:] if len(sheet.filled(r)) > 2]
    by_the_user = [use.column for use in layout.uses if use.unit]  # each is for that column alone
    try:
        own = stated_units(sheet, grid.top, layout.wanted, prose, False, titles).of
        stated = stated_units(sheet, grid.top, layout.wanted, prose, True, titles, by_the_user).of
    except InputError as error:
        given = [f"{grid.quoted(use.column)} in {use.unit}" for use in layout.uses if use.unit]
        raise InputError(
            f"{error} Your layout or flags have {some_of(given)}." if given else str(error)
        ) from None
    for r in () if grid.program else among:  # nothing says where the unit of such a row ends
        for c, unit in stated_units(sheet, grid.top, layout.wanted, [r], False, titles).of.items():
            read_in = unit_named(stated.get(c, layout.wanted[c]))
            if unit_named(unit).size != read_in.size:
                raise InputError(
                    f"{sheet.place(r)} says {unit}, and {grid.quoted(c)} is read in "
                    f"{read_in.name}. Put the unit in the heading, or after each number."
                )
    borrowed = set() if grid.program else stated.keys() - own.keys()
    uses = [
        replace(use, unit=stated.get(use.column, use.unit), is_borrowed=use.column in borrowed)
        for use in layout.uses
    ]
    return replace(layout, uses=uses)


def _refuse_a_multiplier(layout: Layout, use: Use) -> None:
    """Refuses a heading in which a unit is not what it seems, as in "M (1000 lb-ft)"."""
    grid, title = layout.grid, layout.grid.title(use.column)
    for words in not_understood(title, use.role):
        has_a_unit = any(map(find_unit, re.findall(r"[^\W\d][\w·-]*", words)))
        if _A_MULTIPLIER.search(words.lower()) or (has_a_unit and not heading(title).unit):
            name = re.sub(r"\s*[(\[].*", "", title)
            raise InputError(
                f"{grid.sheet.place(grid.top, use.column)}: in {quoted(title)}, {quoted(words)} is "
                "not understood. If the numbers are the whole loads, say their unit: "
                f"{grid.advice.column(use.role, f'{name} (UNIT)')}."
            )
