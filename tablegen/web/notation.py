"""How a file's values are typed into a form's boxes: "2 to 12", or "3, 5 1/2, 3".

Only lists and ranges are taken apart here. Each quantity goes on as text, for the one parser of
them. A box also takes [lists] and { tables } as a file writes them.
"""

import math
import re
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from tablegen.files.sheet import looks_numeric
from tablegen.files.toml import parse
from tablegen.files.toml_writer import as_value
from tablegen.inputs.coordinates import pasted_coordinates
from tablegen.model.errors import InputError, located, quoted

AS_TYPED = "text", "choice", "file"
FLAGS = {"yes": True, "no": False}
_NUMBER = re.compile(r"[-+]?(\d{1,15}|\d{0,15}\.\d+)", re.ASCII)
_TO = r" *(?:\.{2,3}|…|(?<![a-z])(?:to|thru|through)(?![a-z])) *"
_STEP = r"(?: *(?:by|step|@) *(?P<step>.+))?"
_SIZE = r"(?:[-+]?(?:\d+[ -])?\d+/\d+|[-+]?\d*\.?\d+)"  # with no unit: 3, 2.5, 1/4 or 5 1/2
_RANGES = (
    re.compile(rf"(?:from )?(?P<from>.*?\d.*?){_TO}(?P<to>.+?){_STEP}", re.IGNORECASE),
    # 5-1/2 and 1'-3 are lengths. Between any other two sizes, a dash makes a range.
    re.compile(rf"(?!\d+ ?[-–] ?\d+/\d+$)(?P<from>{_SIZE}) ?[-–] ?(?P<to>{_SIZE}){_STEP}", re.I),
)
_MAY_BE_THOUSANDS = re.compile(r"\d{1,2} \d{3}|\d{1,3}([ ,]\d{3})*[ ,]0\d\d([ ,]\d{3})*")
HOW_TO_LIST = "Type several values as 2, 4, 6; or a range as 2 to 12, or 2 to 12 by 2."


def _value(text: str) -> Any:
    text = text.strip()
    if _NUMBER.fullmatch(text):
        return float(text) if "." in text else int(text)
    return text


def _items(text: str) -> list[str]:
    """Splits a list at its commas or semicolons, or at the tabs of a pasted row."""
    if _MAY_BE_THOUSANDS.fullmatch(text.strip()):
        raise InputError(
            f"{quoted(text)} may be one number or several. Put a comma and a space between "
            "several, and nothing within one."
        )
    if re.search(r"\d,\d", text) and (text.count(",") == 1 or re.search(r"[,;] |\d\s\d", text)):
        raise InputError(
            f"{quoted(text)} may be a list or a decimal. Put a space after each comma of a list, "
            "and use a decimal point."
        )
    return [" ".join(item.split()) for item in re.split("[,;\t\n]", text) if item.strip()]


def _numbers(text: str) -> list[str]:
    """Splits a list of numbers, which may also have only spaces between them."""
    numbers = list[str]()
    for item in _items(text):
        is_spaced = re.fullmatch(f"{_SIZE}( {_SIZE})+", item)
        if is_spaced and _MAY_BE_THOUSANDS.fullmatch(item):
            return _items(item)  # which refuses it
        numbers += re.findall(_SIZE, item) if is_spaced else [item]
    return numbers


def _names(text: str) -> list[str]:
    """Splits a list of names. Shapes may have only spaces between them: W12x19 W16x26."""
    return [name for item in _items(text) for name in re.split(r"(?<=\d) (?=[wW] ?\d)", item)]


def _swept(text: str) -> Any:
    for form in _RANGES:
        if match := form.fullmatch(text):
            return {name: _value(part) for name, part in match.groupdict().items() if part}
    if not looks_numeric(text) or re.match(r"[\d.]+ \d+(?![\d/])", text):
        raise InputError(f"{quoted(text)} is not a number, a list or a range. {HOW_TO_LIST}")
    return _value(text)


def _point(text: str) -> list[Any]:
    """Reads x and y, with a comma, a tab or a space between them."""
    text = text.strip(" ()")
    parts = text.split("\t") if "\t" in text else text.split(",")
    if len(parts) == 1 and re.fullmatch(f"{_SIZE} +{_SIZE}", text):
        parts = re.findall(_SIZE, text)
    if len(parts) != 2 or not all(map(looks_numeric, map(str.strip, parts))):
        raise InputError(f"{quoted(text)} is not a point. Type x and y, such as 0, 3.")
    return list(map(_value, parts))


def _segment(text: str) -> list[Any]:
    ends = re.split(r"\bto\b", text)
    if len(ends) != 2:
        raise InputError(f"{quoted(text)} is not a segment. Type one as 0, 0 to 0, 10.")
    return list(map(_point, ends))


def _line_by_line(text: str, read: Callable[[str], Any]) -> list[Any]:
    values = []
    for number, line in enumerate(text.split("\n"), 1):
        with located(f"line {number}"):
            values += [read(row.strip()) for row in line.split(";") if row.strip()]
    return values


def _points(text: str, units: str) -> list[Any]:
    first_line = text.strip().partition("\n")[0]
    if re.search(r"\bx\b.*\by\b|\by\b.*\bx\b", first_line, re.IGNORECASE):
        return list(map(list, pasted_coordinates(text, units)))
    return _line_by_line(text, _point)


def _as_in_a_file(text: str) -> Any:
    try:
        (value,) = parse(f"value = {text}").values()
    except ValueError:
        raise InputError(
            f"cannot read {quoted(text)}. Within brackets, write it as in a file, with text and "
            'fractions in "quotes".'
        ) from None
    return value


def from_text(notation: str, text: str, units: str = "in") -> Any:
    """Gives the value that a file would have for what is typed in a box."""
    if notation in AS_TYPED:
        return text
    if notation == "lines":
        return [line for line in text.split("\n") if line.strip()]
    if text.lstrip().startswith(("[", "{", '"')) or notation == "table":
        return _as_in_a_file(text.strip())
    if notation == "flag":
        return FLAGS.get(text, text)
    if notation == "points":
        return _points(text, units)
    if notation == "segments":
        return _line_by_line(text, _segment)
    if notation == "number" and "," in text:
        raise InputError(
            f"{quoted(text)} has a comma. Type one value here, with a decimal point and no "
            "thousands separator."
        )
    if notation in ("number", "name"):
        return _value(text)
    if notation == "names":
        items: list[Any] = _names(text)
    else:
        items = list(map(_swept if notation == "swept" else _value, _numbers(text.strip(" ()"))))
    return items[0] if len(items) == 1 else items


def _plainly(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, dict):
        step = f" by {value['step']}" if "step" in value else ""
        return f"{value.get('from')} to {value.get('to')}{step}"
    if isinstance(value, float) and math.isfinite(value) and value == round(value):
        return str(round(value))
    return ", ".join(map(_plainly, value)) if isinstance(value, list) else str(value)


def as_text(notation: str, value: Any) -> str:
    """Gives what a box shows of a file's value. If that would change it, it stands as in a file."""
    if notation in AS_TYPED:
        return " and ".join(sorted(map(str, value))) if isinstance(value, list) else str(value)
    if notation == "lines":
        return "\n".join(map(str, value if isinstance(value, list) else [value]))
    with suppress(InputError, TypeError):
        if notation == "points":
            text = "\n".join(map(_plainly, value))
        elif notation == "segments":
            text = "\n".join(" to ".join(map(_plainly, ends)) for ends in value)
        else:
            text = _plainly(value)
        read = from_text(notation, text)
        if read == _numbered(value) or (
            notation in ("names", "swept") and [read] == _numbered(value)
        ):
            return text
    return as_value(value)


def _numbered(value: Any) -> Any:
    """Makes a number of each text that is one, as typing it would."""
    if isinstance(value, dict):
        return {key: _numbered(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(_numbered, value))
    return _value(value) if isinstance(value, str) else value
