"""The forms, which are made from the sections that read the files.

Each kind has an example in examples/. The keys that it gives come first, and the rest are folded
away.
"""

import inspect
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, get_args, get_origin

from pydantic.fields import FieldInfo

from tablegen.connection.file import ConnectionFile
from tablegen.files.toml import parse
from tablegen.inputs import fields as f
from tablegen.model.units import UNITS, Units
from tablegen.tables.config import ConfigFile
from tablegen.tables.kinds import KINDS

EXAMPLES = Path(__file__).parent / "examples"
FILES: dict[str, type[f.Section]] = {"tables": ConfigFile, "connection": ConnectionFile}
TITLES = {
    "table": "Bolts", "bolts": "Bolts", "weld": "Weld", "bracket": "Bracket", "tab": "Shear tab",
    "area": "Area",
}  # fmt: skip
CONNECTIONS = "bolts", "weld", "bracket", "tab", "area"
KEPT = "schedule"  # no form shows it, since it is for `select`
FEW = 4  # a section with no more keys than this folds none away


@dataclass(frozen=True)
class Key:
    """One key of a section, which holds a value or else sections of its own."""

    name: str
    label: str
    help: str
    is_needed: bool
    notation: str  # one of f.Notation; or "flag", "section" or "sections"
    unit: str
    choices: tuple[str, ...]
    section: type[f.Section] | None


def _parts(annotation: Any) -> Iterator[Any]:
    yield annotation
    for inner in get_args(annotation):
        yield from _parts(inner)


def _key(name: str, field: FieldInfo) -> Key:
    parts = [*field.metadata, *_parts(field.annotation)]
    words = name, field.title or TITLES[name], field.description or "", field.is_required()
    for part in parts:
        if isinstance(part, f.Reader):
            return Key(*words, part.notation, part.unit, part.choices, None)
    for part in parts:
        if get_origin(part) is None and isinstance(part, type) and issubclass(part, f.Section):
            notation = "sections" if any(get_origin(one) is list for one in parts) else "section"
            if part.GOES_BY_NAME:
                notation = "names" if notation == "sections" else "name"
            return Key(*words, notation, "", (), part)
    return Key(*words, "flag", "", ("yes", "no"), None)


@cache
def keys_of(section: type[f.Section]) -> dict[str, Key]:
    return {name: _key(name, field) for name, field in section.model_fields.items()}


@cache
def example(view: str, kind: str) -> dict[str, Any]:
    name = "tables" if view == "tables" else kind
    return parse((EXAMPLES / f"{name}.toml").read_text(encoding="utf-8"))


def _unit(key: Key, units: Units) -> str:
    shown = key.unit.format(**vars(units) | {"name": units.length})
    return "degrees" if shown == "deg" else shown.replace("2", "²")


def _described(section: type[f.Section], usual: Mapping[str, Any]) -> list[dict[str, Any]]:
    keys, found = keys_of(section), []
    own = [name for name in inspect.get_annotations(section) if name in keys]  # not inherited
    for name in dict.fromkeys([*usual, *own, *keys]):
        key = keys[name]
        one: dict[str, Any] = {
            "name": name, "label": key.label, "help": key.help, "notation": key.notation,
            "choices": key.choices, "units": {n: _unit(key, units) for n, units in UNITS.items()},
            "usual": name in usual or key.is_needed or len(keys) <= FEW,
        }  # fmt: skip
        if key.section and key.notation.startswith("section"):
            inner = f.as_list(usual.get(name, {}))[0]
            one["keys"] = _described(key.section, inner if isinstance(inner, dict) else {})
        found.append(one)
    return found


def form_of(view: str, kind: str) -> dict[str, Any]:
    """Describes a form to the page: the keys at the top of its file, and its sections."""
    usual = example(view, kind)
    described = [one for one in _described(FILES[view], usual) if one["name"] != KEPT]
    own = [kind.key for kind in KINDS] if view == "tables" else usual
    return {
        "title": TITLES.get(kind),
        "top": [one for one in described if "keys" not in one],
        "sections": [one for one in described if "keys" in one and one["name"] in own],
    }
