"""The Weld lookup sheet: C and the least size of a weld group, for any l, kl, ex and angle."""

from collections.abc import Sequence
from typing import cast

from tablegen.aisc import fillets
from tablegen.aisc import weld_clauses as j2
from tablegen.aisc.design import DESIGNS, RUPTURE
from tablegen.aisc.fillets import Fillet
from tablegen.files.canvas import Book, Formula
from tablegen.files.letterhead import Look
from tablegen.files.styles import SUBTITLE
from tablegen.model.units import Units
from tablegen.model.weld import Weld
from tablegen.model.weld_shapes import PER_SIXTEENTH
from tablegen.rating.welds.joint import full_strength
from tablegen.rating.welds.lines import longest_line, shortest_run
from tablegen.tables.interpolation import RULE
from tablegen.tables.kinds.welds.table import WeldTable
from tablegen.tables.pages import Choice, Listed
from tablegen.tables.results import TableSheet
from tablegen.tables.table import Record, Table
from tablegen.tables.workbook.lookup import (
    BLANK,
    LOST,
    Lookup,
    fields_of,
    first_true,
    if_,
    no_number,
    positive,
    too_large,
)

PREFIX = "weld_"
EXAMPLES = {"in": (10, 30), "mm": (250, 130)}  # l and the load
THREE_FIGURES = "[<0.9995]0.000;[<9.995]0.00;0.0"


def write_lookup(
    book: Book,
    name: str,
    look: Look,
    sheets: Sequence[TableSheet],
    choices: Sequence[Choice],
    across: int,
) -> list[Listed]:
    if too_large(sheets):
        return []
    listed = []
    for choice in choices:
        table = choice.sheet.solved.table
        axes = {**choice.axes, "a": table.down.tolist(), "angle": table.angle.tolist()}
        fields = fields_of(choice.sheet, choice.label, choice.about, across)
        pattern = choice.sheet.solved.layout.base
        fields |= _lengths(pattern.weld()) | {"has_l": int(pattern.ends is None)}
        listed.append((fields, axes))
    lookup = Lookup(book, name, PREFIX, look, listed)
    table = sheets[0].solved.table
    lookup.name_pages(sheets)
    _write_steps(lookup)
    _write_sizes(lookup, table.units)
    _write_inputs(lookup, table, listed[0][1])
    _write_results(lookup, table.units)
    lookup.close()
    return [
        Listed(name, "C and the least size of a weld, for any l, kl, ex and angle within a table")
    ]


def _lengths(lines: Weld) -> Record:
    """Gives the lengths that J2.2b asks for, over l. Those of a named shape are at k = 0."""
    return {"shortest": shortest_run(lines), "longest": longest_line(lines)}


def _write_steps(lookup: Lookup) -> None:
    named = lookup.step("named", f"{lookup['paged']}=1")
    length = lookup.step(
        "l", if_(f"{lookup['has_l']}=1", if_(positive("weld_in_l"), "weld_in_l", "0"), "1")
    )
    ratios = {}
    for axis, typed in ("k", "weld_in_kl"), ("a", "weld_in_ex"):
        ratio = if_(f"AND(ISNUMBER({typed}),{length}>0)", f"ROUND({typed}/{length},9)")
        ratios[axis] = lookup.step(f"{axis}_typed", if_(named, ratio) if axis == "k" else ratio)
    k = lookup.between("k", ratios["k"])
    a = lookup.between("a", ratios["a"])
    angle = lookup.between("angle", "weld_in_angle")
    hit = lookup.step("hit", f"AND({k.step}=0,{a.step}=0,{angle.step}=0)")
    trouble = first_true(
        (f"NOT({lookup.known})", '"Choose a table from the list."'),
        (f"{length}=0", '"Type l as a number above zero."'),
        (f"AND({named},{no_number('weld_in_kl')})", '"Type kl as a number."'),
        (f"AND({named},NOT({k.inside}))", k.span),
        (no_number("weld_in_ex"), '"Type ex as a number."'),
        (f"NOT({a.inside})", a.span),
        (no_number("weld_in_angle"), '"Type angle as a number."'),
        (f"NOT({angle.inside})", angle.span),
        lookup.weigh_angles(angle),
        (
            f"AND({lookup.value('a', a.low)}<=0,NOT({hit}))",
            '"The row of zero has a rule of its own, and cannot be read from. Use tablegen solve."',
        ),
    )
    lookup.step("trouble", trouble)

    def corners(column: str) -> list[str]:
        return [
            lookup.fetch(if_(named, page, "0"), if_(named, column, page), row)
            for page in (angle.low, angle.high)
            for row in (a.low, a.high)
        ]

    low, high = corners(k.low), corners(k.high)
    between = f"(1-{k.share})*{lookup.by_the_rule(low, a)}+{k.share}*{lookup.by_the_rule(high, a)}"
    reading = if_(hit, low[0], f"(1-{lookup['allowance']})*({between})")
    usable = f'AND({lookup["trouble"]}="",COUNT({",".join(low + high)})=8)'
    lookup.step("c", if_(usable, f"IFERROR({reading},{BLANK})"))
    cases = [(f'weld_in_electrode="{name}"', str(c1)) for name, c1 in fillets.ELECTRODES.items()]
    lookup.step("c1", first_true(*cases, otherwise="0"))
    cases = [(f'weld_in_design="{name}"', str(RUPTURE(name))) for name in DESIGNS]
    lookup.step("factor", first_true(*cases, otherwise="0"))


def _write_inputs(lookup: Lookup, table: Table, axes: Record) -> None:
    units, named = table.units, axes["k"][0] is not None
    length, load = EXAMPLES[units.name]
    k, a = (axes[axis][len(axes[axis]) // 2] for axis in "ka")
    lookup.introduce("Look up a weld group", f"{RULE} Between columns, C is linear in k.")
    has_l = not cast(WeldTable, table).is_custom
    unused = '"Not used for this weld"'
    l_words = if_(lookup["named"], f'"l, {units.length}"', f'"Diameter, {units.length}"')
    lookup.ask(
        "l", Formula("=" + if_(f"{lookup['has_l']}=1", l_words, unused)), length if has_l else None
    )
    kl_words = Formula("=" + if_(lookup["named"], f'"kl, {units.length}"', unused))
    lookup.ask("kl", kl_words, round(length * k, 9) if named else None)
    lookup.ask("ex", f"ex from the centroid, {units.length}", round(a * length, 9) if has_l else a)
    lookup.ask("angle", "Angle from vertical, degrees", axes["angle"][0])
    lookup.ask("load", f"Load, {units.force}", load)
    for name, words, known, usual in (
        ("design", "Design method", DESIGNS, table.design or "ASD"),
        ("electrode", "Electrode", fillets.ELECTRODES, "E70"),
        ("end_loaded", "Is it end-loaded?", ("no", "yes"), "no"),
    ):
        lookup.ask(name, words, usual)
        lookup.offer(f'"{",".join(known)}"')


def _write_sizes(lookup: Lookup, units: Units) -> None:
    """Writes the steps to the least leg, by the rules of J2.2b on length."""
    per_leg = full_strength(Fillet(1, "E70", units), "LRFD") / RUPTURE("LRFD") / PER_SIXTEENTH
    strength = f"{per_leg:.9g}*{lookup['factor']}*{lookup['c1']}*{lookup['c']}*{lookup['l']}"
    leg = if_(positive("weld_in_load"), f"IFERROR(weld_in_load/({strength}),0)", "0")
    full = lookup.step("full_leg", leg)
    with_k = if_(f"ISNUMBER({lookup['k_typed']})", f"MAX(1,{lookup['k_typed']})", "1")
    line = lookup.step("line", f"{lookup['l']}*{lookup['longest']}*{with_k}")
    # These solve the two clauses on a long weld for its leg.
    long = f"({full}+0.002*{line})/1.2"
    very_long = f"SQRT({full}*{line}/180)"
    reduced = first_true(
        (f"{line}<={j2.LONG}*{full}", full),
        (f"{line}<={j2.LONGEST}*{long}", long),
        otherwise=very_long,
    )
    lookup.step("long_leg", reduced)
    needed = lookup.step("needed", if_('weld_in_end_loaded="no"', full, lookup["long_leg"]))
    run = f"{lookup['l']}*{lookup['shortest']}"
    too_short = lookup.step("too_short", f"{j2.SHORTEST}*{needed}>{run}")
    lookup.step("leg", if_(f"AND({full}>0,NOT({too_short}))", needed))


def _write_results(lookup: Lookup, units: Units) -> None:
    lookup.front.paragraph("Results", SUBTITLE, height=26)
    status = first_true(
        (f'{lookup["trouble"]}<>""', lookup["trouble"]),
        (no_number(lookup["c"]), LOST),
        (f"{lookup['factor']}*{lookup['c1']}=0", '"Choose the design method and the electrode."'),
        (f"NOT({positive('weld_in_load')})", '"Type a load above zero to get the size."'),
        (lookup["too_short"], '"TOO SHORT: a weld is under four legs long. Use a longer one."'),
        (
            f"{lookup['long_leg']}>weld_out_size",
            '"This size is too small if the weld is end-loaded (J2.2b). If it is, say so above."',
        ),
        otherwise='"Sized for strength alone. Check the rules below."',
    )
    lookup.show("status", "Status", status)
    for name, applies in ("k", lookup["named"]), ("a", f"{lookup['has_l']}=1"):
        lookup.show(name, name, if_(applies, lookup[f"{name}_typed"]), "0.000")
    lookup.show("c", "C", lookup["c"], THREE_FIGURES)
    in_inches = units.name == "in"
    least = fillets.LEAST_SIZES[units.name][0][1]
    parts, needed = 16 if in_inches else 1, lookup["leg"]
    words = "Dmin, sixteenths of an inch" if in_inches else "wmin, mm"
    lookup.show("dmin", words, if_(f"ISNUMBER({needed})", f"{parts}*{needed}"), "0.00")
    size = if_(f"ISNUMBER({needed})", f"MAX(ROUNDUP({parts}*{needed},0)/{parts},{least})")
    lookup.show(
        "size", f"Least size of fillet, {units.length}", size, "# ??/??" if in_inches else "0"
    )
