"""The units that a workbook's number formats show, and that its values do not hold."""

import re
from functools import lru_cache

from tablegen.files.sheet import Damaged, Sheet
from tablegen.files.units import UNSUPPORTED, find_unit

PERCENT = "%"
_PART = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<currency>[^]-]*)[^]]*\]'
    r"|\[[^]]*\]|[_*]."  # a color or a condition, and padding, which print no text
    r"|(?P<digits>(?:general|e[-+]|[0#?])[0#?.,/]*)|(?P<plain>.)",
    re.IGNORECASE,
)
_IN_THOUSANDS = re.compile("[0#],(?![0#])")


@lru_cache(maxsize=1024)
def unit_shown(form: str) -> str | None:
    """Finds the unit that a format such as 0.0 "mm" prints after a number, or before it."""
    texts = [""]  # around and between the runs of digits
    for part in _PART.finditer(form):
        if part["plain"] == ";":  # the rest is for negative numbers, zero and text
            break
        if part["plain"] == PERCENT:
            return PERCENT
        if part["digits"]:
            texts.append("")
        elif part.lastgroup:
            texts[-1] += part[part.lastgroup]
    around = (texts[-1].strip(), texts[0].strip()) if len(texts) > 1 else ()
    return next((text for text in around if find_unit(text) or text.lower() in UNSUPPORTED), None)


def show_units(sheet: Sheet) -> None:
    """Gives each number the unit that its format shows, so that it is read as it is seen."""
    for (r, c), form in sheet.formats().items():
        row, unit = sheet.row(r), unit_shown(form)
        if unit is None or not isinstance(number := row[c], int | float):
            continue
        sheet.bare[r, c] = number
        if unit == PERCENT:
            row[c] = f"{100 * number:.12g}%"
        elif _IN_THOUSANDS.search(form):
            row[c] = Damaged(
                f"its format shows it in thousands, as {unit}. Give it a plain format."
            )
        else:
            row[c] = f"{number!r} {unit}"
