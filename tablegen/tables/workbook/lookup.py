"""The lookup sheet, and the hidden sheets that its formulas read (see lookup_formulas.py)."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import Any, cast

from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation

from tablegen.aisc.notes import not_checked
from tablegen.files.canvas import (
    BODY,
    NOTE,
    SUBTITLE,
    TITLE,
    Book,
    Canvas,
    Formula,
    Style,
    reference,
    shortened,
)
from tablegen.files.look import Look
from tablegen.files.wording import sentence
from tablegen.model.checks import Array
from tablegen.model.pattern import figures
from tablegen.model.units import Units
from tablegen.tables.interpolation import Study
from tablegen.tables.kinds.bolts import BoltTable
from tablegen.tables.kinds.groups import geometry
from tablegen.tables.kinds.kind import TableSheet
from tablegen.tables.results import Solved
from tablegen.tables.workbook import lookup_formulas as formulas
from tablegen.tables.workbook.lookup_formulas import AXES, DATA, FIELDS, LISTS, WORK
from tablegen.tables.workbook.pages import Listed

NAME = "Lookup"
SHEETS = (NAME, DATA, LISTS, WORK)
MOST_CELLS = 500_000  # a larger workbook would be slow to open with a second copy of C
BLOCK_LABELS = {"pitch": "Pitch s", "diameter": "Circle diameter D", None: "Spacing (not used)"}
LABEL = replace(BODY, size=10, vertical="center")
TYPED = Style(size=10, color="0000C0", fill="FFF9E5", rules="lrtb", wrap=True)
MANUAL_ROUNDING = "[<9.995]0.00;[<99.95]0.0;0"


def write_lookup(book: Book, look: Look, tables: Sequence[TableSheet]) -> list[Listed]:
    if sum(one.solved["C"].size for one in tables) > MOST_CELLS:
        return []
    units = tables[0].solved.table.units
    front = Canvas(book, NAME, (34, 59), look)
    data, lists, work = hidden = [Canvas(book, name) for name in (DATA, LISTS, WORK)]
    for canvas in hidden:
        canvas.sheet.sheet_state = "hidden"
    axes: dict[str, list[Any]] = {axis: [] for axis in AXES}
    choices = [choice for table in tables for choice in _write_data(data, axes, *table)]
    for number, choice in enumerate(choices, start=1):  # it finds the row, whatever the name holds
        choice["label"] = f"{number}: {shortened(choice['label'], 200)}"
    widest = max(choice["n_count"] for choice in choices)
    starts = {axis: axes[axis][choices[0]["n_count"] // 2 if axis == "n" else 0] for axis in AXES}

    names = {
        "lk_data": f"{reference(DATA)}!$A$1:${get_column_letter(widest)}${data.row}",
        **_write_lists(lists, choices, axes),
        **_write_work(work, widest),
        **_write_inputs(front, units, {"table": choices[0]["label"], **starts}),
        **_write_results(front, units),
    }
    for name, target in names.items():
        book.defined_names[name] = DefinedName(name, attr_text=target)
    for canvas in front, *hidden:
        canvas.close()
    return [Listed(NAME, "C, strength and the least n for any ex and angle within a table")]


def _add_rows(data: Canvas, rows: Array) -> int:
    """Gives the number of the first."""
    for row in rows.tolist():
        data.add_plain([None if math.isnan(value) else value for value in row])
    return data.row - len(rows) + 1


def _write_data(
    data: Canvas, axes: dict[str, list[Any]], name: str, solved: Solved, study: Study | None
) -> Iterator[dict[str, Any]]:
    """Adds one table to DATA and to `axes`. Gives the FIELDS of each choice that it offers."""
    table, layout = cast(BoltTable, solved.table), solved.layout
    shared: dict[str, Any] = {
        "c_row": _add_rows(data, solved["C"].transpose(0, 3, 2, 1).reshape(-1, len(layout.across))),
        "block_label": BLOCK_LABELS[layout.block_key],
    }
    blocks, across = (
        [formulas.NONE if value is None else float(figures(value)) for value in values]
        for values in (layout.blocks, layout.across)
    )
    for axis, values in zip(
        AXES, (blocks, across, table.down.tolist(), table.angle.tolist()), strict=True
    ):
        shared |= {f"{axis}_first": len(axes[axis]) + 1, f"{axis}_count": len(values)}
        axes[axis] += values

    about = [
        sentence(geometry(layout.base, table.units)),
        table.method_note(solved),
    ]
    if study:
        about.append(
            f"Between cells, the rule overestimates C by up to about {study.lookup.excess:.1%}."
        )
    for i, bolt in enumerate(table.bolts):
        yield shared | {
            "label": ", ".join(filter(None, (name, bolt.label, table.design))),
            "bolt_row": _add_rows(data, solved["bolt_strength", i][:, :, 0, 0]),
            "about": " ".join(
                [*about, not_checked(solved.notes(("unchecked", i))), *table.cautions]
            ),
        }
    yield shared | {"label": name, "bolt_row": 0, "about": " ".join(about)}


def _write_lists(
    lists: Canvas, choices: list[dict[str, Any]], axes: dict[str, list[Any]]
) -> dict[str, str]:
    """This and the functions below give the names that they define."""
    columns = [[choice[field] for choice in choices] for field in FIELDS]
    for row in zip_longest(*columns, *axes.values()):
        lists.add([None if value is None else (value, NOTE) for value in row], None)
    names = {"lk_table_list": f"{reference(LISTS)}!$A$1:$A${len(choices)}"}
    for column, axis in enumerate(AXES, start=len(FIELDS) + 1):
        top = f"{reference(LISTS)}!${get_column_letter(column)}$1"
        names[f"lk_{axis}_list"] = f"OFFSET({top},lk_{axis}_first-1,0,lk_{axis}_count,1)"
    return names


def _write_work(work: Canvas, widest: int) -> dict[str, str]:
    for k, (step, _) in enumerate(zip_longest(formulas.STEPS.items(), range(widest)), start=1):
        named = [(step[0], NOTE), (Formula(f"={step[1]}"), NOTE)] if step else [None, None]
        per_n = [(Formula("=" + formula.format(k=k)), NOTE) for formula in formulas.PER_N.values()]
        work.add([*named, None, *(per_n if k <= widest else ())], None)
    names = {f"lk_{name}": f"{reference(WORK)}!$B${k}" for k, name in enumerate(formulas.STEPS, 1)}
    for column, name in zip("DEFG", formulas.PER_N, strict=True):
        names[f"lk_each_{name}"] = f"{reference(WORK)}!${column}$1:${column}${widest}"
    return names


def _write_inputs(canvas: Canvas, units: Units, starts: dict[str, Any]) -> dict[str, str]:
    canvas.fit_width()
    canvas.paragraph("Look up a bolt group", TITLE)
    canvas.paragraph(
        "Fill in the shaded cells. C is interpolated linearly in ex, and is the lesser of the two "
        "neighboring angle pages. Outside a table there is no answer. If the results stay blank, "
        "click Enable Editing."
    )
    own_bolt, any_bolt = "Not used: this table has its own bolt", "Available strength of one bolt"
    labels = {
        "table": "Table",
        "block": Formula(f'=lk_block_label&", {units.length}"'),
        "n": "Number of bolts n",
        "ex": f"ex, {units.length}",
        "angle": "Angle from vertical, degrees",
        "load": f"Load, {units.force}",
        "bolt": Formula(f'=IF(lk_bolt_row>0,"{own_bolt}","{any_bolt}, {units.force}")'),
    }
    names = {}
    for name, words in labels.items():
        canvas.add([(words, LABEL), (starts.get(name), TYPED)], 42 if name == "table" else 18)
        names[f"in_{name}"] = f"{reference(NAME)}!$B${canvas.row}"
        if name in ("table", "block", "n"):
            choice = DataValidation("list", formula1=f"lk_{name}_list", showErrorMessage=True)
            choice.add(f"B{canvas.row}")
            canvas.sheet.data_validations.append(choice)
    return names


def _write_results(canvas: Canvas, units: Units) -> dict[str, str]:
    canvas.paragraph("Results", SUBTITLE, height=26)
    names = {}
    for name, words, number in (
        ("status", "Status", "General"),
        ("c", "C", MANUAL_ROUNDING),
        ("bolt", f"One bolt, {units.force}", MANUAL_ROUNDING),
        ("strength", f"Available strength, {units.force}", MANUAL_ROUNDING),
        ("utilization", "Utilization", "0.000"),
        ("least_n", "Least n that carries the load", "General"),
    ):
        style = Style(size=10, bold=True, rules="b", number=number)
        canvas.add([(words, LABEL), (Formula(f"={formulas.RESULTS[name]}"), style)], 18)
        names[f"out_{name}"] = f"{reference(NAME)}!$B${canvas.row}"
    canvas.add(height=8)
    canvas.paragraph(Formula('=IF(lk_known,lk_about,"")'), height=110)
    return names
