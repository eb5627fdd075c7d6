"""The lookup sheet: live formulas of Excel 2016, and no macros.

Three hidden sheets serve it. DATA has a row of C for each (table, block, angle, ex), n across, and
a row of one bolt's strength for each (bolt, block). LISTS has a row for each choice of table,
saying where its numbers are, and the values of the four axes. WORK has the named steps.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import Any

from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation

from tablegen.model.pattern import figures
from tablegen.readers.plan import Config
from tablegen.tables.interpolation import Study
from tablegen.tables.results import Solved
from tablegen.writers import wording
from tablegen.writers.workbook.canvas import (
    BODY,
    NOTE,
    SUBTITLE,
    TITLE,
    Canvas,
    Formula,
    Style,
    reference,
    shortened,
)

NAME, DATA, LISTS, WORK = "Lookup", "Lookup data", "Lookup lists", "Lookup work"
MOST_CELLS = 500_000  # a larger workbook would be slow to open with a second copy of C
AXES = ("block", "n", "ex", "angle")
FIELDS = (
    "label",
    "c_row",
    "bolt_row",
    "block_label",
    "about",
    *(f"{axis}_{part}" for axis in AXES for part in ("first", "count")),
)
NONE = "none"  # the one choice on an axis that a pattern does not have


def _reading(angle: str) -> str:
    """C in column {k}, interpolated in ex, on one angle page."""
    low, high = (f"INDEX(lk_data,lk_row_{angle}+lk_ex_{end}-1,{{k}})" for end in ("low", "high"))
    return f"(1-lk_share)*{low}+lk_share*{high}"


def _neighbors(axis: str) -> dict[str, str]:
    values, typed = f"lk_{axis}_list", f"in_{axis}"
    return {
        f"{axis}_inside": f"IF(ISNUMBER({typed}),AND({typed}>=MIN({values}),{typed}<=MAX({values})),FALSE)",
        f"{axis}_low": f"IF(lk_{axis}_inside,MATCH({typed},{values},1),1)",
        f"{axis}_high": f"IF(lk_{axis}_inside,lk_{axis}_low+IF(INDEX({values},lk_{axis}_low)<{typed},1,0),1)",
    }


def _chosen(axis: str) -> str:
    return f'IF(INDEX(lk_{axis}_list,1)="{NONE}",1,IF(ISNUMBER(in_{axis}),IFERROR(MATCH(in_{axis},lk_{axis}_list,0),0),0))'


def _first_true(*pairs: tuple[str, str], otherwise: str) -> str:
    return "".join(f"IF({test},{result}," for test, result in pairs) + otherwise + ")" * len(pairs)


def _outside(axis: str) -> tuple[str, str]:
    span = f'"&MIN(lk_{axis}_list)&" to "&MAX(lk_{axis}_list)&"'
    return (
        f"NOT(lk_{axis}_inside)",
        f'IF(ISNUMBER(in_{axis}),"Outside the table: {axis} runs from {span}.","Type {axis} as a '
        'number.")',
    )


def _in_lists(field: str, row: str) -> str:
    column = get_column_letter(FIELDS.index(field) + 1)
    return f"INDEX({reference(LISTS)}!${column}:${column},{row})"


STEPS = {
    "number": 'IFERROR(VALUE(LEFT(in_table,FIND(":",in_table)-1)),1)',
    "known": f"IFERROR(EXACT({_in_lists('label', 'lk_number')},in_table),FALSE)",
    **{field: _in_lists(field, "IF(lk_known,lk_number,1)") for field in FIELDS[1:]},
    "block": _chosen("block"),
    "n": _chosen("n"),
    **_neighbors("ex"),
    **_neighbors("angle"),
    "share": (
        "IF(lk_ex_high>lk_ex_low,(in_ex-INDEX(lk_ex_list,lk_ex_low))/(INDEX(lk_ex_list,lk_ex_high)-INDEX(lk_ex_list,lk_ex_low)),0)"
    ),
    **{
        f"row_{end}": f"lk_c_row+((lk_block-1)*lk_angle_count+lk_angle_{end}-1)*lk_ex_count"
        for end in ("low", "high")
    },
    "trouble": _first_true(
        ("NOT(lk_known)", '"Choose a table from the list."'),
        ("lk_block=0", '"Outside the table: choose the spacing from the list."'),
        _outside("ex"),
        _outside("angle"),
        otherwise='""',
    ),
    "loaded": "IF(ISNUMBER(in_load),in_load>0,FALSE)",
    "rated": "IF(lk_bolt_row>0,TRUE,IF(ISNUMBER(in_bolt),in_bolt>0,FALSE))",
}
# Beside the steps, a row for each n: its C, one bolt's strength, the group's, and 1 if it carries.
PER_N = {
    "c": (
        f'IF(OR(lk_trouble<>"",{{k}}>lk_n_count),"",IF(ISNUMBER(INDEX(lk_data,lk_row_low,{{k}})),MIN({_reading("low")},{_reading("high")}),""))'
    ),
    "bolt": (
        'IF(AND(ISNUMBER(D{k}),lk_rated),IF(lk_bolt_row>0,INDEX(lk_data,lk_bolt_row+lk_block-1,{k}),in_bolt),"")'
    ),
    "strength": 'IF(ISNUMBER(E{k}),D{k}*E{k},"")',
    "carries": "IF(AND(ISNUMBER(F{k}),lk_loaded),IF(F{k}>=in_load,1,0),0)",
}
STATUS = _first_true(
    ('lk_trouble<>""', "lk_trouble"),
    ("lk_n=0", '"Outside the table: choose n from the list."'),
    ("NOT(ISNUMBER(out_c))", '"A single bolt is no group: choose a larger n."'),
    ("NOT(lk_rated)", "\"Type one bolt's strength to get the group's.\""),
    ("NOT(lk_loaded)", '"Type a load above zero to get the utilization."'),
    ("out_utilization>1", '"OVERLOADED"'),
    otherwise='"OK"',
)
LEAST_N = (
    'IF(AND(lk_trouble="",lk_rated,lk_loaded),IFERROR(INDEX(lk_n_list,MATCH(1,lk_each_carries,0)),"none '
    'in this table"),"")'
)


def write_lookup(
    book: Any, config: Config, tables: Sequence[tuple[str, Solved, Study | None]]
) -> None:
    def define(name: str, target: str) -> None:
        book.defined_names[name] = DefinedName(name, attr_text=target)

    front = Canvas(book, NAME, (34, 59), config.look)
    data, lists, work = hidden = [Canvas(book, name) for name in (DATA, LISTS, WORK)]
    for canvas in hidden:
        canvas.sheet.sheet_state = "hidden"
    choices, axes = _write_data(data, tables)
    for row, along in zip_longest(choices, zip_longest(*axes.values())):
        values = [
            *([row[field] for field in FIELDS] if row else [None] * len(FIELDS)),
            *(along or ()),
        ]
        lists.add([None if value is None else (value, NOTE) for value in values], None)
    widest = max(choice["n_count"] for choice in choices)
    for k, (step, _) in enumerate(zip_longest(STEPS.items(), range(widest)), start=1):
        named = [(step[0], NOTE), (Formula("=" + step[1]), NOTE)] if step else [None, None]
        per_n = [
            (Formula("=" + formula.format(k=k)), NOTE) for formula in PER_N.values() if k <= widest
        ]
        work.add([*named, None, *per_n], None)

    define("lk_data", f"{reference(DATA)}!$A$1:${get_column_letter(widest)}${data.row}")
    define("lk_table_list", f"{reference(LISTS)}!$A$1:$A${len(choices)}")
    for i, axis in enumerate(AXES):
        top = f"{reference(LISTS)}!${get_column_letter(len(FIELDS) + i + 1)}$1"
        define(f"lk_{axis}_list", f"OFFSET({top},lk_{axis}_first-1,0,lk_{axis}_count,1)")
    for k, name in enumerate(STEPS, start=1):
        define(f"lk_{name}", f"{reference(WORK)}!$B${k}")
    for column, name in zip("DEFG", PER_N, strict=True):
        define(f"lk_each_{name}", f"{reference(WORK)}!${column}$1:${column}${widest}")
    starts = {
        axis: axes[axis][choices[0][f"{axis}_count"] // 2 if axis == "n" else 0] for axis in AXES
    }
    for name, row_number in _write_front(
        front, config, {"table": choices[0]["label"], **starts}
    ).items():
        define(name, f"{reference(NAME)}!$B${row_number}")
    for canvas in front, *hidden:
        canvas.close()


def _write_data(
    data: Canvas, tables: Sequence[tuple[str, Solved, Study | None]]
) -> tuple[list[dict[str, Any]], dict[str, list[Any]]]:
    """Gives a row of FIELDS for each choice of table, and the axes of all of them end to end."""

    def add(rows: Any) -> int:
        first = data.row + 1
        for row in rows.tolist():
            data.add_plain([None if math.isnan(value) else value for value in row])
        return first

    choices: list[dict[str, Any]] = []
    axes: dict[str, list[Any]] = {axis: [] for axis in AXES}
    for name, solved, study in tables:
        table, layout = solved.table, solved.layout
        shared: dict[str, Any] = {
            "c_row": add(solved.c.transpose(0, 3, 2, 1).reshape(-1, len(layout.across)))
        }
        listed = [
            [NONE if value is None else float(figures(value)) for value in values]
            for values in (layout.blocks, layout.across)
        ]
        for axis, values in zip(
            AXES, (*listed, table.ex.tolist(), table.angle.tolist()), strict=True
        ):
            shared |= {f"{axis}_first": len(axes[axis]) + 1, f"{axis}_count": len(values)}
            axes[axis] += values
        shared["block_label"] = {"pitch": "Pitch s", "diameter": "Circle diameter D"}.get(
            str(layout.block_key), "Spacing (not used)"
        )
        about = (
            f"{wording.geometry(layout, table.units).rstrip('.')}. "
            f"{wording.method_note(table, solved.symmetric)}"
        )
        if study:
            about += (
                " Between this table's cells the rule overestimates C by up to about "
                f"{study.lookup.excess:.1%}."
            )
        for i, bolt in enumerate(table.bolts):
            label = f"{name}, {bolt.label}" + (f", {table.design}" if table.design else "")
            notes = " ".join([about, wording.not_checked(solved.unchecked[i]), *table.cautions])
            choices.append(
                {**shared, "label": label, "bolt_row": add(solved.one_bolt(i)), "about": notes}
            )
        choices.append({**shared, "label": name, "bolt_row": 0, "about": about})
    # The number finds the row again, whatever the name holds.
    return [
        {**row, "label": f"{i}: {shortened(row['label'], 200)}"}
        for i, row in enumerate(choices, start=1)
    ], axes


def _write_front(canvas: Canvas, config: Config, starts: dict[str, Any]) -> dict[str, int]:
    """Gives the row of each named cell."""
    length, force, rows = config.units.length, config.units.force, {}
    label = replace(BODY, size=10, vertical="center")
    typed = Style(size=10, color="0000C0", fill="FFF9E5", rules="lrtb", wrap=True)
    canvas.fit_width()
    canvas.paragraph("Look up a bolt group", TITLE)
    canvas.paragraph(
        "Fill in the shaded cells. C is interpolated linearly in ex, and is the lesser of the two "
        "neighboring angle pages. Outside a table there is no answer. If the results stay blank, "
        "click Enable Editing."
    )
    for name, words in {
        "table": "Table",
        "block": Formula(f'=lk_block_label&", {length}"'),
        "n": "Number of bolts n",
        "ex": f"ex, {length}",
        "angle": "Angle from vertical, degrees",
        "load": f"Load, {force}",
        "bolt": Formula(
            '=IF(lk_bolt_row>0,"Not used: this table has its own bolt","One bolt\'s available '
            f'strength, {force}")'
        ),
    }.items():
        canvas.add([(words, label), (starts.get(name), typed)], 42 if name == "table" else 18)
        rows[f"in_{name}"] = canvas.row
        if name in ("table", "block", "n"):
            choice = DataValidation(
                "list",
                formula1=f"lk_{name}_list",
                showErrorMessage=True,
                error="Choose from the list.",
            )
            choice.add(f"B{canvas.row}")
            canvas.sheet.data_validations.append(choice)

    canvas.paragraph("Results", SUBTITLE, height=26)
    manual_rounding = "[<9.995]0.00;[<99.95]0.0;0"
    for name, words, formula, number in (
        ("status", "Status", STATUS, "General"),
        ("c", "C", 'IF(lk_n>0,INDEX(lk_each_c,lk_n),"")', manual_rounding),
        ("bolt", f"One bolt, {force}", 'IF(lk_n>0,INDEX(lk_each_bolt,lk_n),"")', manual_rounding),
        (
            "strength",
            f"Available strength, {force}",
            'IF(lk_n>0,INDEX(lk_each_strength,lk_n),"")',
            manual_rounding,
        ),
        (
            "utilization",
            "Utilization",
            'IF(AND(ISNUMBER(out_strength),lk_loaded),in_load/out_strength,"")',
            "0.000",
        ),
        ("least_n", "Least n that carries the load", LEAST_N, "General"),
    ):
        canvas.add(
            [
                (words, label),
                (Formula("=" + formula), Style(size=10, bold=True, rules="b", number=number)),
            ],
            18,
        )
        rows[f"out_{name}"] = canvas.row
    canvas.add(height=8)
    canvas.paragraph(Formula('=IF(lk_known,lk_about,"")'), height=110)
    return rows
