"""A workbook's cell as Excel shows it: with the words and the scale of its number format.

A format never rounds a value here, and one that only colors or brackets a negative number keeps
its sign.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from tablegen.files.sheet import Cell, Damaged, Sheet, as_text
from tablegen.files.units import find_unit

_PART = re.compile(
    r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|\[\$(?P<currency>[^]-]*)[^]]*\]'
    r"|\[(?P<condition>[<>=]+ ?-?\d+\.?\d*)\]"
    r"|\[[^]]*\]|[_*]."  # a color, and padding, which print no text
    r"|(?P<digits>@|general|(?:e[-+]|\.?[0#?])[\d#?.,/]*)|(?P<plain>.)",
    re.IGNORECASE | re.DOTALL,
)
_A_SIGN = re.compile(r"[\s()]*[-+−]?[\s()]*")
_DATES = re.compile(r"[dmyhs]", re.IGNORECASE)


class _Section(NamedTuple):
    """One part of a format. Those for positive, negative, zero and text are parted by a ;."""

    words: tuple[str, ...]  # around and between its runs of digits
    digits: str
    scale: float
    condition: str

    @property
    def least_digits(self) -> int:
        return self.digits.partition(".")[0].count("0") if "e" not in self.digits.lower() else 1

    @property
    def is_plain(self) -> bool:
        return not any(self.words) and self.scale == 1 and self.least_digits < 2

    def is_for(self, value: float) -> bool:
        bound = float(self.condition.lstrip("<>=") or 0)
        relation = "<" if value < bound else ">" if value > bound else "="
        return not self.condition or relation in self.condition


@lru_cache(maxsize=1024)
def _sections(form: str) -> tuple[_Section, ...]:
    sections, words, digits, scale, condition = [], [""], "", 1.0, ""
    for part in _PART.finditer((form.rstrip("\\_*") or "General") + ";"):
        if part["plain"] == ";":
            said = tuple(
                "" if _A_SIGN.fullmatch(text) else re.sub("[()]", "", text) for text in words
            )
            sections.append(_Section(said, digits, scale, condition))
            words, digits, scale, condition = [""], "", 1.0, ""
        elif run := part["digits"]:
            words.append("")
            digits = digits or run
            scale /= 1000 ** len("".join(re.findall(r",+(?=\.|$)", run)))
        elif part["condition"]:
            condition = part["condition"]
        elif part.lastgroup:
            words[-1] += part[part.lastgroup]
            scale *= 100 if part["plain"] == "%" else 1
    return tuple(sections)


@lru_cache(maxsize=1024)
def changes_a_value(form: str) -> bool:
    """Whether a format may show something else than the value that it is on."""
    is_a_date = _DATES.search("".join(part["plain"] or "" for part in _PART.finditer(form)))
    is_hidden = not any(section.digits for section in _sections(form))
    return not is_a_date and (is_hidden or not all(s.is_plain for s in _sections(form)))


def as_shown(cell: Cell, form: str) -> Cell:
    """Gives a number with words as text, for the parser of typed cells."""
    if cell is None or isinstance(cell, Damaged) or not changes_a_value(form):
        return cell
    sections = _sections(form)
    if isinstance(cell, str):
        around = next((s.words for s in sections if s.digits == "@"), ("", ""))
        return f"{around[0]}{cell}{around[-1]}".strip()
    if any(section.condition for section in sections):
        section = next((section for section in sections if section.is_for(cell)), sections[0])
    else:
        place = 0 if cell > 0 else 1 if cell < 0 else 2
        section = sections[place if place < len(sections) else 0]
    words = [text.strip() for text in section.words]
    if cell == 0 and not (any(words) and section.digits):
        return 0
    if not section.digits or any(words[1:-1]):
        shown = " ".join(filter(None, words))
        return Damaged("its format does not show its number plainly. Give it a plain one.", shown)
    # Words of its own, as the C of 0"T";0"C", stand in place of a negative number's sign.
    is_signed = not any(words) or section.words == sections[0].words or section.condition
    value = float(f"{(cell if is_signed else abs(cell)) * section.scale:.15g}")
    if not any(words) and section.least_digits < 2:
        return value
    whole, point, decimals = as_text(value).partition(".")
    digits, before, after = (
        whole.zfill(section.least_digits) + point + decimals,
        *section.words[:: len(words) - 1],
    )
    if find_unit(before) and before.endswith(" ") and not after:
        before, after = "", f" {before}"
    return f"{before}{digits}{after}".strip()


def show_as_names(sheet: Sheet, c: int) -> None:
    """Gives a column's decimals the zeros that they show, so that 1.1 and 1.10 are two names."""
    cells = sheet.columns[c].cells if c < len(sheet.columns) else ()
    if any(isinstance(cell, float) and cell % 1 for cell in cells):
        for (r, column), form in sheet.formats().items():
            if column == c and isinstance(cell := sheet.cell(r, c), int | float):
                padded = f"{cell:.{_sections(form)[0].digits.partition('.')[2].count('0')}f}"
                sheet.row(r)[c] = padded if float(padded) == cell else as_text(cell)
        sheet.forget_columns()
