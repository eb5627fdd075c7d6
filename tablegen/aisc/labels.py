"""Reads a bolt back from its label in a built table."""

import re
from functools import lru_cache
from typing import Any

from tablegen.aisc.bolts import Bolt
from tablegen.aisc.plies import NORMALS, Ply
from tablegen.model.errors import InputError, quoted

_PARTS = {
    "planes": r"(\d+) shear planes",
    "slip": r"slip-critical Class (\w)",
    "hole": r"(\S+) holes",
    "slots": r"slots (\w+)",
    "outer": r"(outer)",
    "hole_size": r"hole (\S+) \S+",
    "fillers": r"(\d+) fillers?",
    "end_loaded": r"(end-loaded)",
    "thickness": r"ply (\S+) \S+",
    "fu": r"Fu (\S+) \S+",
    "edge": r"edge (\S+) \S+",
    "side": r"(supporting|loaded)",
    **{side: rf"{side} edge (\S+) \S+" for side in NORMALS},
    "deformation_matters": r"(holes may deform)",
    "tearout": r"tearout (\S+)",
}
_WORDS = ("slip", "hole", "slots", "side", "tearout")
_SWITCHES = {"end_loaded": True, "outer": True, "deformation_matters": False}


@lru_cache(maxsize=1024)
def read_label(text: str, units: str) -> Bolt:
    try:
        bolt = _read(text, units)
    except InputError:
        raise
    except (ValueError, TypeError, IndexError, StopIteration):
        bolt = None
    if bolt is None or bolt.label != text:
        raise InputError(f"{quoted(text)} is not a bolt as tablegen names one.")
    return bolt


def _read(text: str, units: str) -> Bolt:
    name, *parts = text.split(", ")
    match = re.match(r"(?:(M\d+) |(\S+) in\. )?(?:bolt of (\S+) \S+$|(.*))", name)
    assert match is not None
    strength = float(match[3]) if match[3] else None
    keys: dict[str, Any] = {
        "diameter": match[1] or match[2],
        "strength": strength,
        "grade": match[4],
    }
    plies: list[dict[str, Any]] = []
    for part in parts:
        key, text = next((k, m[1]) for k, form in _PARTS.items() if (m := re.fullmatch(form, part)))
        value = _SWITCHES[key] if key in _SWITCHES else text if key in _WORDS else float(text)
        if key == "thickness":
            plies.append({})
        if key in NORMALS:
            plies[-1].setdefault("edges", {})[key] = value
        else:
            (plies[-1] if key in Ply.__dataclass_fields__ else keys)[key] = value
    return Bolt(units=units, ply=[Ply(**ply) for ply in plies], **keys)
