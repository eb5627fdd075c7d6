"""The bolts that are made, with their stresses and pretensions: Tables J3.1 and J3.2."""

import math
import re
from typing import NamedTuple

from tablegen.model.errors import InputError, listed, quoted
from tablegen.model.numbers import finite
from tablegen.model.units import METRIC, UNITS

INCH_SIZES = {
    "1/2": 0.5, "5/8": 0.625, "3/4": 0.75, "7/8": 0.875, "1": 1.0,
    "1-1/8": 1.125, "1-1/4": 1.25, "1-3/8": 1.375, "1-1/2": 1.5,
}  # fmt: skip
METRIC_SIZES = {f"M{d}": d for d in (12, 16, 20, 22, 24, 27, 30, 36)}


class Stresses(NamedTuple):
    """Table J3.2, each as (ksi, MPa)."""

    tension: tuple[int, int]
    shear_n: tuple[int, int]  # threads in the shear plane
    shear_x: tuple[int, int]  # threads excluded


STRESSES = {
    "A307": Stresses((45, 310), (27, 190), (27, 190)),
    "Group 120": Stresses((90, 620), (54, 370), (68, 470)),
    "Group 144": Stresses((108, 750), (65, 450), (81, 560)),
    "Group 150": Stresses((113, 780), (68, 470), (84, 580)),
    "Group 200": Stresses((150, 1000), (90, 620), (113, 780)),
}
GRADES = {name: name for name in STRESSES} | {
    "A325": "Group 120", "A325M": "Group 120", "F1852": "Group 120", "A354 BC": "Group 120",
    "F3148": "Group 144",
    "A490": "Group 150", "A490M": "Group 150", "F2280": "Group 150", "A354 BD": "Group 150",
    "F3043": "Group 200", "F3111": "Group 200",
    "Group A": "Group 120", "Group B": "Group 150", "Group C": "Group 200",  # of AISC 360-16
}  # fmt: skip
# Table J3.1: minimum pretension, in kips for inch sizes and kN for metric ones.
_GROUP_144 = dict(zip(INCH_SIZES, (15, 24, 35, 49, 64, 80, 102, 121, 148), strict=True))
PRETENSION = {
    "Group 120": dict(zip(INCH_SIZES, (12, 19, 28, 39, 51, 64, 81, 97, 118), strict=True))
    | dict(zip(METRIC_SIZES, (49, 91, 142, 176, 205, 267, 326, 475), strict=True)),
    "Group 144": _GROUP_144,
    "Group 150": _GROUP_144
    | dict(zip(METRIC_SIZES, (72, 114, 179, 221, 257, 334, 408, 595), strict=True)),
    "Group 200": {"1": 90, "1-1/8": 113, "1-1/4": 143},  # Grade 2
}


def size_name(diameter: str | float, units: str) -> str:
    """Gives the name of a bolt's size, such as "3/4" or "M20"."""
    known = INCH_SIZES | METRIC_SIZES
    if isinstance(diameter, str):
        name = re.sub(r" *IN\.?$", "", diameter.strip().upper()).replace(" ", "-")
        if name in known:
            return name
    else:
        inches = finite(diameter, "diameter") / UNITS[units].inch
        for name, size in known.items():
            metric = name in METRIC_SIZES
            if math.isclose(inches, size / METRIC.inch if metric else size, rel_tol=1e-9):
                return name
    raise InputError(
        f"no bolt has the diameter {quoted(diameter)} in units of {units}. Use one of: "
        f'{", ".join(known)}. Among millimeters, write an inch size as "3/4 in".'
    )


def grade_and_group(text: object) -> tuple[str, str]:
    """The grade as we spell it, and its group. Threads are in the shear plane unless it says X."""
    names = {re.sub(r"\W", "", name).upper(): name for name in GRADES}
    bare = re.sub(r"^(ASTM)?(F3125M?(GRADE|GR)?)?", "", re.sub(r"\W", "", str(text)).upper())
    bare = re.sub("^A354(GRADE|GR)", "A354", bare)
    if bare.startswith("A449"):
        raise InputError(
            "A449 is a threaded part, in no group of Table J3.2. Give its available strength, as "
            "`strength`."
        )
    if bare.endswith("SC"):
        raise InputError(
            f'{quoted(text)} is slip-critical, and needs its class. Add `slip = "A" or "B"`.'
        )
    threads = bare[-1] if bare.endswith(("N", "X")) else "N"
    name = names.get(bare.removesuffix(threads))
    if name is None:
        raise InputError(f"unknown grade {quoted(text)}. {listed(GRADES)} Then add -N or -X.")
    return name if name == "A307" else f"{name}-{threads}", GRADES[name]
