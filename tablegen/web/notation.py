"""How a file's values are typed into a form's boxes: "2 to 12", or "3, 5 1/2, 3".

Only lists and ranges are taken apart here. Each quantity goes on as text, for the one parser of
them. A box also takes [lists] and { tables } as a file writes them.
"""

import math
import re
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from tablegen.files.toml import parse
from tablegen.files.toml_writer import as_value
from tablegen.model.errors import InputError, quoted

AS_TYPED = "text", "choice", "file"
FLAGS = {"yes": True, "no": False}
_NUMBER = re.compile(r"[-+]?(\d{1,15}|\d{0,15}\.\d+)", re.ASCII)
_RANGE = re.compile(r"(?:from )?(.+?) to (.+?)(?: (?:by|step) (.+))?", re.IGNORECASE)


def _one(text: str) -> Any:
    text = text.strip()
    if _NUMBER.fullmatch(text):
        return float(text) if "." in text else int(text)
    return text


def _items(text: str) -> list[str]:
    if re.search(r"\d,\d", text) and (text.count(",") == 1 or re.search(r"[,;] ", text)):
        raise InputError(
            f"{quoted(text)} may be a list or a decimal. Put a space after each comma of a list, "
            "and use a decimal point."
        )
    return [item.strip() for item in re.split("[,;]", text) if item.strip()]


def _rows(text: str) -> list[str]:
    return [row.strip() for row in re.split("[\n;]", text) if row.strip()]


def _point(text: str) -> list[Any]:
    """Reads x and y, with a comma between them, or with a tab as a spreadsheet pastes them."""
    return list(map(_one, text.split("\t") if "\t" in text else text.strip(" ()").split(",")))


def _swept(text: str) -> Any:
    if found := _RANGE.fullmatch(" ".join(text.split())):
        named = zip(("from", "to", "step"), found.groups(), strict=True)
        return {name: _one(part) for name, part in named if part}
    return _one(text)


def _as_in_a_file(text: str) -> Any:
    try:
        (value,) = parse(f"value = {text}").values()
    except ValueError:
        raise InputError(
            f"cannot read {quoted(text)}. Within brackets, write it as in a file, with text and "
            'fractions in "quotes".'
        ) from None
    return value


def from_text(notation: str, text: str) -> Any:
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
        return list(map(_point, _rows(text)))
    if notation == "segments":
        return [list(map(_point, re.split(r"\bto\b", row))) for row in _rows(text)]
    if notation in ("number", "name"):
        return _one(text)
    readers: dict[str, Callable[[str], Any]] = {"names": str, "list": _one, "swept": _swept}
    items = list(map(readers[notation], _items(text)))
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
        return str(value)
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
    return _one(value) if isinstance(value, str) else value
