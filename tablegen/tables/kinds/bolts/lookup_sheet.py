"""The Lookup sheet: C, the strength and the least n of a bolt group, for any ex and angle."""

from collections.abc import Sequence

import numpy as np

from tablegen.files.canvas import Book, Formula
from tablegen.files.letterhead import Look
from tablegen.files.styles import SUBTITLE
from tablegen.model.numbers import six_figures
from tablegen.model.units import Units
from tablegen.tables.cell_verdicts import ASKED, NOT_OK
from tablegen.tables.interpolation import RULE
from tablegen.tables.pages import PER_PAGE, Choice, Listed
from tablegen.tables.results import TableSheet
from tablegen.tables.table import Record
from tablegen.tables.workbook.lookup import (
    BLANK,
    LOST,
    NONE,
    ROUNDED,
    Lookup,
    Place,
    fields_of,
    first_true,
    if_,
    no_number,
    positive,
    too_large,
)
from tablegen.tables.workbook.paginator import Keys

MOST_COLUMNS = 500
BARRED = '"NOT OK: this group breaks a limit of the Specification. Its page says which."'
EXAMPLE_BOLT = {"in": 17.9, "mm": 87}  # about a 3/4 in. or M20 bolt's, by LRFD


def write_lookup(
    book: Book, name: str, look: Look, sheets: Sequence[TableSheet], choices: Sequence[Choice]
) -> list[Listed]:
    widest = max(len(choice.axes["n"]) for choice in choices)
    if too_large(sheets) or widest > MOST_COLUMNS:
        return []
    lookup = Lookup(book, name, "", look, [_listed(choice) for choice in choices])
    lookup.name_pages(sheets)
    _write_steps(
        lookup, widest, any(("least", choice.bolt) in choice.sheet.solved for choice in choices)
    )
    _write_inputs(lookup, choices)
    _write_results(lookup, sheets[0].solved.table.units)
    lookup.close()
    return [Listed(name, "C, strength and the least n for any ex and angle within a table")]


def _listed(choice: Choice) -> tuple[Record, Record]:
    table = choice.sheet.solved.table
    asked = [
        text for text in choice.sheet.solved.notes(("of cells", choice.bolt)) if text[0] == ASKED
    ]
    fields = fields_of(choice.sheet, choice.label, choice.about, PER_PAGE, asked)
    fields["slot"] = 0 if choice.bolt is None else choice.bolt + 1
    fields |= _strength_fields(choice, fields)
    study = choice.sheet.solved.by_design[choice.design].studies.get(choice.bolt)
    fields["by_cell"] = int(("least", choice.bolt) in choice.sheet.solved)
    fields["barred"] = int((choice.sheet.solved["limit_state", choice.bolt] == NOT_OK).any())
    fields["bolt_allowance"] = study.allowance if study else fields["by_cell"]
    if study:
        fields["about"] += (
            " Between cells, one bolt is the least of the neighboring cells', less "
            f"{study.allowance:.1%}, but never under the least bolt."
        )
    elif fields["by_cell"]:
        fields["about"] += " Between cells, one bolt is the least that it can be."
    fields |= {f"{axis}_label": words for axis, words in choice.labels.items()}
    blocks = [value and float(six_figures(value)) for value in choice.axes["block"]]
    return fields, {
        **choice.axes,
        "block": blocks,
        "ex": table.down.tolist(),
        "angle": table.angle.tolist(),
    }


def _strength_fields(choice: Choice, of_c: Record) -> Record:
    """Says where the blocks of a bolt's strengths are. They follow those of C, bolt by bolt."""
    solved = choice.sheet.solved
    table, layout, span = solved.table, solved.layout, len(solved.by_design)
    columns = len(layout.across) if layout.across_key else len(table.angle)
    keys = Keys.of(columns, len(table.down), PER_PAGE // span)
    blocks = len(layout.blocks) * (len(table.angle) if layout.across_key else 1)
    runs_before = blocks * (of_c["runs"] + (choice.bolt or 0) * keys.runs)
    return {
        "bolt_first_key": of_c["first_key"] + runs_before * keys.stride,
        "bolt_run": keys.run,
        "bolt_runs": keys.runs,
        "span": span,
        "design_column": choice.design,
    }


def _write_steps(lookup: Lookup, widest: int, by_cell: bool) -> None:
    for axis in "block", "n":
        lookup.chosen(axis)
    ex = lookup.between("ex", "in_ex")
    angle = lookup.between("angle", "in_angle")
    troubles = [
        (f"NOT({lookup.known})", '"Choose a table from the list."'),
        ("lk_block=0", '"Outside the table: choose the spacing from the list."'),
        (no_number("in_ex"), '"Type ex as a number."'),
        (f"NOT({ex.inside})", ex.span),
        (no_number("in_angle"), '"Type angle as a number."'),
        (f"NOT({angle.inside})", angle.span),
        lookup.weigh_angles(angle),
    ]
    lookup.step("trouble", first_true(*troubles))
    lookup.step("hit", f"AND({ex.step}=0,{angle.step}=0)")
    lookup.step("loaded", positive("in_load"))
    lookup.step("rated", if_("lk_slot>0", "TRUE", positive("in_bolt")))
    c, bolt = zip(
        *(_read_column(lookup, k, ex, angle, by_cell) for k in range(widest)), strict=True
    )
    lookup.column("each_c", c)
    lookup.column("each_bolt", bolt)
    carries = [
        if_(f"AND(ISNUMBER({b}),lk_loaded)", if_(f"{a}*{b}>=in_load", "1", "0"), "0")
        for a, b in zip(c, bolt, strict=True)
    ]
    lookup.column("each_carries", carries)


def _read_column(lookup: Lookup, k: int, ex: Place, angle: Place, by_cell: bool) -> tuple[str, str]:
    """The addresses of C and of one bolt's strength, for the k-th n."""

    def fetch(of: str, page: str, row: str) -> str:
        block = f"{if_('lk_paged=1', page, '0')}*lk_block_count+lk_block-1"
        return lookup.fetch(block, if_("lk_paged=1", str(k), page), row, of)

    corners = [
        fetch("", page, row) for page in (angle.low, angle.high) for row in (ex.low, ex.high)
    ]
    usable = f'AND(lk_trouble="",{k}<lk_n_count,COUNT({",".join(corners)})=4)'
    between = f"(1-lk_allowance)*{lookup.by_the_rule(corners, ex)}"
    c = lookup.cell(if_(usable, f"IFERROR({if_('lk_hit', corners[0], between)},{BLANK})"), "C")
    printed = fetch("bolt_", angle.low, "lk_ex_count")
    strength = if_(positive(printed), printed)
    if by_cell:  # some table's strengths are not C times one number
        cells = [
            fetch("bolt_", page, row)
            for page in (angle.low, angle.high)
            for row in (ex.low, ex.high)
        ]
        ratios = (f"{cell}/{corner}" for cell, corner in zip(cells, corners, strict=True))
        least = f"MIN({','.join(ratios)})"
        reading = if_("lk_hit", least, f"MAX((1-lk_bolt_allowance)*{least},{printed})")
        strength = if_("lk_by_cell=1", f"IFERROR({reading},{BLANK})", strength)
    strength = if_("lk_slot>0", strength, "in_bolt")
    return c, lookup.cell(if_(f"AND(ISNUMBER({c}),lk_rated)", strength), "one bolt")


def _write_inputs(lookup: Lookup, choices: Sequence[Choice]) -> None:
    """Writes the cells to type in. They open on a printed cell, at 0.8 of its strength."""
    first = choices[0]
    solved, (_, axes) = first.sheet.solved, _listed(first)
    units = solved.table.units
    column = len(axes["n"]) // 2
    row = len(axes["ex"]) // 2
    bolt = EXAMPLE_BOLT[units.name] if first.bolt is None else None
    strength = bolt or solved["bolt_strength", first.bolt][0, column, row, 0]
    load = float(f"{np.nan_to_num(0.8 * strength * solved['C'][0, column, row, 0]):.2g}")

    lookup.introduce("Look up a bolt group", RULE)
    spacing = Formula(f'=lk_block_label&", {units.length}"')
    lookup.ask(
        "block", spacing, NONE if axes["block"][0] is None else axes["block"][0], from_list=True
    )
    alike = len({choice.labels["n"] for choice in choices}) == 1
    words = first.labels["n"] if alike else Formula("=lk_n_label")
    lookup.ask("n", words, axes["n"][column] or NONE, from_list=True)
    lookup.ask("ex", f"ex, {units.length}", axes["ex"][row])
    lookup.ask("angle", "Angle from vertical, degrees", axes["angle"][0])
    lookup.ask("load", f"Load, {units.force}", load)
    unused = '"Not used: this table has its own bolt"'
    wanted = f'"Available strength of one bolt, {units.force}"'
    lookup.ask("bolt", Formula("=" + if_("lk_slot>0", unused, wanted)), bolt)


def _write_results(lookup: Lookup, units: Units) -> None:
    lookup.front.paragraph("Results", SUBTITLE, height=26)
    group = lookup.value("group", "lk_n-1")
    status = first_true(
        ('lk_trouble<>""', "lk_trouble"),
        ("lk_n=0", '"Outside the table: choose n from the list."'),
        ('RIGHT(" "&out_group,7)=" 1 bolt"', '"A single bolt is no group: choose a larger n."'),
        ("NOT(ISNUMBER(out_c))", LOST),
        ("NOT(lk_rated)", '"Type the strength of one bolt."'),
        ("NOT(ISNUMBER(out_strength))", if_("lk_barred=1", BARRED, LOST)),
        ("NOT(lk_loaded)", '"Type a load above zero to get the utilization."'),
        ("out_utilization>1", '"OVERLOADED"'),
        (f'lk_warnings<>"{NONE}"', '"OPEN: see the warning below."'),
        otherwise='"OK"',
    )
    lookup.show("status", "Status", status)
    lookup.show("group", "The whole group", if_(f"AND({lookup.known},lk_n>0)", group))
    for name, words in ("c", "C"), ("bolt", f"One bolt, {units.force}"):
        lookup.show(name, words, if_("lk_n>0", f"INDEX(lk_each_{name},lk_n)"), ROUNDED)
    strength = if_("ISNUMBER(out_bolt)", "out_c*out_bolt")
    lookup.show("strength", f"Available strength, {units.force}", strength, ROUNDED)
    utilization = if_("AND(ISNUMBER(out_strength),lk_loaded)", "in_load/out_strength")
    lookup.show("utilization", "Utilization", utilization, "0.000")

    def least(axis: str) -> str:
        return lookup.value(axis, "MATCH(1,lk_each_carries,0)-1")

    least_n = first_true(
        ('NOT(AND(lk_trouble="",lk_rated,lk_loaded))', BLANK),
        (f'{lookup.value("n", "0")}="{NONE}"', '"this pattern has no n to choose"'),
        otherwise=f'IFERROR({least("n")},"none in this table")',
    )
    lookup.show("least_n", "Least n that carries the load", least_n)
    lookup.show("least_group", "That whole group", if_("ISNUMBER(out_least_n)", least("group")))
