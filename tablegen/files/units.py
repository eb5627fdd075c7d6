"""The units that people write, and what each measures."""

import math
import re
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

LENGTH, FORCE, MOMENT, ANGLE = "a length", "a force", "a moment", "an angle"
STRESS, FORCE_PER_LENGTH = "a stress", "a force per unit length"
EXAMPLES = {
    LENGTH: "in, ft, mm, cm or m",
    FORCE: "kips, lb, kN or N",
    MOMENT: "kip-in, kip-ft, kN-m or kN-mm",
    ANGLE: "deg or rad",
    STRESS: "ksi, psi or MPa",
    FORCE_PER_LENGTH: "kip/in or kN/mm",
}


class Unit(NamedTuple):
    name: str
    dimension: str
    size: Fraction  # in newtons, millimeters and degrees


def _spelled(dimension: str, *units: tuple[str, str | float, str]) -> dict[str, Unit]:
    return {
        spelling: Unit(name, dimension, Fraction(size))
        for name, size, others in units
        for spelling in (name.lower(), *others.split())
    }


def _metric(prefix: str) -> str:
    return " ".join(prefix + ending for ending in ("meter", "meters", "metre", "metres"))


_LENGTHS = _spelled(
    LENGTH,
    ("in", "25.4", "inch inches \" ''"),
    ("ft", "304.8", "foot feet '"),
    ("mm", "1", _metric("milli")),
    ("cm", "10", _metric("centi")),
    ("m", "1000", _metric("")),
)
_FORCES = _spelled(
    FORCE,
    ("kips", "4448.2216152605", "kip k kipf"),
    ("lb", "4.4482216152605", "lbs lbf pound pounds"),
    ("N", "1", "newton newtons"),
    ("kN", "1000", "kilonewton kilonewtons"),
    ("kgf", "9.80665", ""),
    ("tonf", "9806.65", "tonnef"),
    ("MN", "1000000", "meganewton meganewtons"),
)
_ANGLES = _spelled(
    ANGLE, ("deg", "1", "° º degs degree degrees"), ("rad", 180 / math.pi, "rads radian radians")
)
_SHORT_FOR = {
    "ksi": "kips/in2", "psi": "lb/in2", "ksf": "kips/ft2", "psf": "lb/ft2",
    "pa": "n/m2", "kpa": "kn/m2", "mpa": "n/mm2", "gpa": "kn/mm2",
    "megapascal": "n/mm2", "megapascals": "n/mm2",
    "kli": "kips/in", "klf": "kips/ft", "plf": "lb/ft",
}  # fmt: skip
# Units that we do not convert. Tons are of three sizes, and the rest are slips on a drawing.
UNSUPPORTED = frozenset(
    "px pixel pixels pt mil mils thou yd yard yards dm km µm μm micron microns "
    "kg tf ton tons tonne tonnes dan grad gon".split()
)


def _all_units() -> dict[str, Unit]:
    units = {}
    for f, force in _FORCES.items():
        for s, length in _LENGTHS.items():
            name = force.name.removesuffix("s")
            moment = Unit(f"{name}-{length.name}", MOMENT, force.size * length.size)
            units[f + s] = units[f"{f}-{s}"] = units[f"{s}-{f}"] = moment
            if length.name in ("in", "ft"):  # only these are written first and unjoined: "ftlb"
                units[s + f] = moment
            per = f"{name}/{length.name}"
            units[f"{f}/{s}"] = Unit(per, FORCE_PER_LENGTH, force.size / length.size)
            units[f"{f}/{s}2"] = Unit(f"{per}2", STRESS, force.size / length.size**2)
    short = {name: units[meaning]._replace(name=name) for name, meaning in _SHORT_FOR.items()}
    return units | short | _LENGTHS | _FORCES | _ANGLES


_UNITS = _all_units()


@lru_cache(maxsize=4096)
def find_unit(text: str) -> Unit | None:
    """The unit that `text` spells, in any letter case: "in.", "(kN·m)", "N/mm²"."""
    plain = text.lower().strip(" ()[]").replace("²", "2").replace("^2", "2").replace(" per ", "/")
    plain = re.sub(r"\.? */ *", "/", plain.translate(str.maketrans("”“″’′", '"""\'\'')))
    return _UNITS.get(re.sub(r"[-–−‐‑ ·⋅•*×._]+", "-", plain.rstrip(". ")))


def unit_named(name: str) -> Unit:
    """Gives the unit that has this name, which must be one of ours."""
    unit = find_unit(name)
    assert unit is not None, name
    return unit
