"""The lookup sheet's formulas: functions of Excel 2016 only, in small named steps.

Names starting in_ are typed, out_ are shown, and lk_ are the steps between. Three hidden sheets
serve them. DATA has a row of C for each (table, block, angle, ex), n across, and a row of one
bolt's strength for each (bolt, block). LISTS has a row of FIELDS for each choice of table, saying
where its numbers are, and then the values of the four axes. WORK has STEPS and PER_N.
"""

from openpyxl.utils import get_column_letter

from tablegen.files.canvas import reference

DATA, LISTS, WORK = "Lookup data", "Lookup lists", "Lookup work"
AXES = ("block", "n", "ex", "angle")
_SPANS = [f"{axis}_{part}" for axis in AXES for part in ("first", "count")]
FIELDS = ("label", "c_row", "bolt_row", "block_label", "about", *_SPANS)
NONE = "none"  # the one choice on an axis that a pattern does not have
BLANK = '""'


def _if(test: str, then: str, otherwise: str = BLANK) -> str:
    return f"IF({test},{then},{otherwise})"


def _first_true(*pairs: tuple[str, str], otherwise: str) -> str:
    return _if(*pairs[0], _first_true(*pairs[1:], otherwise=otherwise)) if pairs else otherwise


def _in_lists(field: str, row: str) -> str:
    column = get_column_letter(FIELDS.index(field) + 1)
    return f"INDEX({reference(LISTS)}!${column}:${column},{row})"


def _chosen(axis: str) -> str:
    """The place of the typed value in its list, or 0."""
    place = _if(f"ISNUMBER(in_{axis})", f"IFERROR(MATCH(in_{axis},lk_{axis}_list,0),0)", "0")
    return _if(f'INDEX(lk_{axis}_list,1)="{NONE}"', "1", place)


def _neighbors(axis: str) -> dict[str, str]:
    """The places in its list of the values on each side of the typed one; equal on a hit."""
    values, typed, low = f"lk_{axis}_list", f"in_{axis}", f"lk_{axis}_low"
    within = f"AND({typed}>=MIN({values}),{typed}<=MAX({values}))"
    beyond_low = _if(f"INDEX({values},{low})<{typed}", "1", "0")
    return {
        f"{axis}_inside": _if(f"ISNUMBER({typed})", within, "FALSE"),
        f"{axis}_low": _if(f"lk_{axis}_inside", f"MATCH({typed},{values},1)", "1"),
        f"{axis}_high": _if(f"lk_{axis}_inside", f"{low}+{beyond_low}", "1"),
    }


def _outside(axis: str) -> tuple[str, str]:
    span = f'"Outside the table: {axis} runs from "&MIN(lk_{axis}_list)&" to "&MAX(lk_{axis}_list)'
    words = _if(f"ISNUMBER(in_{axis})", f'{span}&"."', f'"Type {axis} as a number."')
    return f"NOT(lk_{axis}_inside)", words


def _page_row(end: str) -> str:
    return f"lk_c_row+((lk_block-1)*lk_angle_count+lk_angle_{end}-1)*lk_ex_count"


def _reading(page: str) -> str:
    """C in column {k}, interpolated in ex, on one angle page."""
    low, high = (f"INDEX(lk_data,lk_row_{page}+lk_ex_{end}-1,{{k}})" for end in ("low", "high"))
    return f"(1-lk_share)*{low}+lk_share*{high}"


STEPS = {
    "number": 'IFERROR(VALUE(LEFT(in_table,FIND(":",in_table)-1)),1)',
    "known": f"IFERROR(EXACT({_in_lists('label', 'lk_number')},in_table),FALSE)",
    **{field: _in_lists(field, _if("lk_known", "lk_number", "1")) for field in FIELDS[1:]},
    "block": _chosen("block"),
    "n": _chosen("n"),
    **_neighbors("ex"),
    **_neighbors("angle"),
    "ex_step": "INDEX(lk_ex_list,lk_ex_high)-INDEX(lk_ex_list,lk_ex_low)",
    "share": _if("lk_ex_step>0", "(in_ex-INDEX(lk_ex_list,lk_ex_low))/lk_ex_step", "0"),
    "row_low": _page_row("low"),
    "row_high": _page_row("high"),
    "trouble": _first_true(
        ("NOT(lk_known)", '"Choose a table from the list."'),
        ("lk_block=0", '"Outside the table: choose the spacing from the list."'),
        _outside("ex"),
        _outside("angle"),
        otherwise=BLANK,
    ),
    "loaded": _if("ISNUMBER(in_load)", "in_load>0", "FALSE"),
    "rated": _if("lk_bolt_row>0", "TRUE", _if("ISNUMBER(in_bolt)", "in_bolt>0", "FALSE")),
}

# Columns D to G of WORK, where row {k} is the k-th n.
PER_N = {
    "c": _first_true(
        ('OR(lk_trouble<>"",{k}>lk_n_count)', BLANK),
        ("ISNUMBER(INDEX(lk_data,lk_row_low,{k}))", f"MIN({_reading('low')},{_reading('high')})"),
        otherwise=BLANK,
    ),
    "bolt": _if(
        "AND(ISNUMBER(D{k}),lk_rated)",
        _if("lk_bolt_row>0", "INDEX(lk_data,lk_bolt_row+lk_block-1,{k})", "in_bolt"),
    ),
    "strength": _if("ISNUMBER(E{k})", "D{k}*E{k}"),
    "carries": _if("AND(ISNUMBER(F{k}),lk_loaded)", _if("F{k}>=in_load", "1", "0"), "0"),
}

RESULTS = {
    "status": _first_true(
        ('lk_trouble<>""', "lk_trouble"),
        ("lk_n=0", '"Outside the table: choose n from the list."'),
        ("NOT(ISNUMBER(out_c))", '"A single bolt is no group: choose a larger n."'),
        ("NOT(lk_rated)", '"Type the strength of one bolt."'),
        ("NOT(lk_loaded)", '"Type a load above zero to get the utilization."'),
        ("out_utilization>1", '"OVERLOADED"'),
        otherwise='"OK"',
    ),
    **{name: _if("lk_n>0", f"INDEX(lk_each_{name},lk_n)") for name in ("c", "bolt", "strength")},
    "utilization": _if("AND(ISNUMBER(out_strength),lk_loaded)", "in_load/out_strength"),
    "least_n": _first_true(
        ('NOT(AND(lk_trouble="",lk_rated,lk_loaded))', BLANK),
        (f'INDEX(lk_n_list,1)="{NONE}"', '"this pattern has no n to choose"'),
        otherwise='IFERROR(INDEX(lk_n_list,MATCH(1,lk_each_carries,0)),"none in this table")',
    ),
}
