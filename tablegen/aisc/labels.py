"""A bolt in a line of text, and back. The wording identifies cells, so it is part of the format."""

import re
from functools import lru_cache
from typing import Any

from tablegen.aisc.bolts import INCH_SIZES, NORMALS, Bolt, Ply
from tablegen.model.errors import InputError, quoted

_PARTS = {
    "planes": r"(\d+) shear planes",
    "slip": r"slip-critical Class (\w)",
    "hole": r"(\S+) holes",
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
_WORDS = ("slip", "hole", "side", "tearout")
_SWITCHES = {"end_loaded": True, "deformation_matters": False}


def label(bolt: Bolt) -> str:
    units = bolt.system
    name = bolt.grade or f"bolt of {bolt.strength:g} {units.force}"
    if bolt.diameter:
        name = (
            f"{bolt.diameter} in. {name}"
            if bolt.diameter in INCH_SIZES
            else f"{bolt.diameter} {name}"
        )
    parts = [name]
    if bolt.planes > 1:
        parts.append(f"{bolt.planes} shear planes")
    if bolt.slip:
        parts.append(f"slip-critical Class {bolt.slip}")
    if bolt.hole != "standard":
        parts.append(f"{bolt.hole} holes")
    if bolt.hole_size:
        parts.append(f"hole {bolt.hole_size:g} {units.length}")
    if bolt.fillers:
        parts.append("1 filler" if bolt.fillers == 1 else f"{bolt.fillers} fillers")
    if bolt.end_loaded:
        parts.append("end-loaded")
    for ply in bolt.plies:
        parts.append(f"ply {ply.thickness:g} {units.length}, Fu {ply.fu:g} {units.stress}")
        parts += [ply.side] if ply.side else []
        parts += [f"{name} {size:g} {units.length}" for name, size in ply.distances.items()]
    if not bolt.deformation_matters:
        parts.append("holes may deform")
    if bolt.tearout != "least":
        parts.append(f"tearout {bolt.tearout}")
    return ", ".join(parts)


@lru_cache(maxsize=1024)
def read_label(text: str, units: str) -> Bolt:
    try:
        bolt = _read(text, units)
    except InputError:
        raise
    except (ValueError, TypeError, IndexError, StopIteration):
        bolt = None
    if bolt is None or label(bolt) != text:
        raise InputError(f"{quoted(text)} is not a bolt as tablegen names one.")
    return bolt


def _read(text: str, units: str) -> Bolt:
    name, *parts = text.split(", ")
    found = re.match(r"(?:(M\d+) |(\S+) in\. )?(?:bolt of (\S+) \S+$|(.*))", name)
    assert found is not None
    strength = float(found[3]) if found[3] else None
    keys: dict[str, Any] = {
        "diameter": found[1] or found[2],
        "strength": strength,
        "grade": found[4],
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
