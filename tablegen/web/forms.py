"""The forms, which are made from the sections that read the files.

Each kind has an example in examples/. The keys that it gives come first, and the rest are folded
away.
"""

import inspect
from collections.abc import Collection, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from tablegen.connection import kinds as connections
from tablegen.connection.file import file_model
from tablegen.files.toml import parse
from tablegen.inputs import fields as f
from tablegen.inputs.keys import Key, keys_of
from tablegen.model.units import UNITS, Units
from tablegen.tables.config import ConfigFile
from tablegen.tables.kinds import KINDS

EXAMPLES = Path(__file__).parent / "examples"
ConnectionFile = file_model()
FILES: dict[str, type[f.Section]] = {"tables": ConfigFile, "connection": ConnectionFile}
CONNECTIONS = [
    kind.KEY for kind in sorted(connections.kinds_for(), key=lambda kind: kind.GOES_WITH)
]
KEPT = "schedule"  # it has no form; the Schedule view has boxes for a few of its keys
FEW = 4  # a section with no more keys than this folds none away


@cache
def example(view: str, kind: str) -> dict[str, Any]:
    name = "tables" if view == "tables" else kind
    return parse((EXAMPLES / f"{name}.toml").read_text(encoding="utf-8"))


def _unit(key: Key, units: Units) -> str:
    shown = key.unit.format(**vars(units) | {"name": units.length})
    return "degrees" if shown == "deg" else shown.replace("2", "²")


def _boxes(
    section: type[f.Section], usual: Mapping[str, Any], not_taken: Collection[str]
) -> list[dict[str, Any]]:
    """Describes a section's keys in the order of their boxes. `usual` is the example's section."""
    keys, boxes = keys_of(section), []
    declared = [name for name in inspect.get_annotations(section) if name in keys]  # not inherited
    for name in dict.fromkeys([*usual, *declared, *keys]):
        key = keys[name]
        box: dict[str, Any] = {
            "name": name,
            "label": key.label,
            "help": key.help,
            "notation": key.notation,
            "choices": [choice for choice in key.choices if f"{name}={choice}" not in not_taken],
            "units": {system: _unit(key, units) for system, units in UNITS.items()},
            "usual": name in usual or key.is_needed or len(keys) <= FEW,
            "offered": name not in not_taken,
        }
        if key.section and not key.is_a_box:
            inner = f.as_list(usual.get(name, {}))[0]
            below = [path.partition(".")[2] for path in not_taken if path.startswith(f"{name}.")]
            box["keys"] = _boxes(key.section, inner if isinstance(inner, dict) else {}, below)
            box["numbered_by"] = key.section.NUMBERED_BY
            if variants := key.section.VARIANTS:
                box["switch"] = variants.switch
                box["variants"] = [variant._asdict() for variant in variants.each]
        boxes.append(box)
    return boxes


def form_of(view: str, kind: str) -> dict[str, Any]:
    """Describes a form to the page: the keys at the top of its file, and its sections."""
    usual, title = example(view, kind), ""
    if view == "tables":
        sections: Collection[str] = [table.key for table in KINDS]
        not_taken = [f"{table.key}.{path}" for table in KINDS for path in table.section.NOT_TAKEN]
    else:
        section = keys_of(ConnectionFile)[kind].section or f.Section
        sections, not_taken, title = usual, list(section.NOT_TAKEN), section.LABEL
    boxes = _boxes(FILES[view], usual, not_taken)
    return {
        "title": title,
        "top": [box for box in boxes if "keys" not in box],
        "sections": [box for box in boxes if "keys" in box and box["name"] in sections],
    }
