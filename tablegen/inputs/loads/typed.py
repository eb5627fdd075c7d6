"""The load that a [[load]] section gives in its own keys, as one row of `Forces`."""

import math
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from tablegen.inputs import fields as f
from tablegen.inputs.load_guesses import Origin, Part, turn_if_in_radians
from tablegen.inputs.loads.section import MOMENTS, SIZES, LoadSection
from tablegen.model.errors import FieldError
from tablegen.model.load import OUT_OF_THE_PLANE, Load, table_load
from tablegen.model.numbers import Point
from tablegen.model.units import Units
from tablegen.rating.forces import Forces

FORMS = (
    "Give a load as `p`, `ex` and `angle`; or `shear`, `axial` and `ex`; or `px`, `py` and `at`; "
    "or `p`, `beta` and `at`; or `m` alone."
)


class Target(NamedTuple):
    """What a load needs to know of the group that it acts on."""

    units: Units
    design: str | None
    centroid: Point
    radius: float  # of gyration
    first_line: float | None  # from the centroid: of bolts, or a vertical line of weld
    has_own_arm: bool = False  # as a tab has. Its loads' m is then the beam's end moment
    is_a_weld: bool = False


def first_line_of(target: Target) -> float:
    if target.first_line is None:
        raise FieldError(
            "there is no line of bolts or vertical weld to measure from. Give `ex`, from the "
            "centroid.",
            "ex_from_line",
        )
    return target.first_line


def _eccentricity(section: LoadSection, target: Target) -> float | None:
    """Gives ex as the section gives it: from the centroid, or from the first line."""
    if section.ex_from_line is None:
        return section.ex
    if section.ex is not None:
        raise FieldError("give either `ex` or `ex_from_line`, and not both.", "ex_from_line")
    first_line_of(target)
    return section.ex_from_line


def typed_row(section: LoadSection, target: Target) -> Forces:
    load = _at_a_beams_end(section) if target.has_own_arm else _on_a_group(section, target)
    ex = _eccentricity(section, target)
    (x, y), centroid = load.at[:2], target.centroid
    at = (*section.at, 0)[:3] if isinstance(section.at, tuple) else (ex, 0, 0)
    turn = turn_if_in_radians(f.bare(section.beta)) - turn_if_in_radians(f.bare(section.angle))
    row: dict[str, Any] = {
        "px": load.px,
        "py": load.py,
        "pz": load.pz,
        "moment": section.m or 0.0,
        "mx": section.mx or 0.0,
        "my": section.my or 0.0,
        "ex": x - centroid[0] if ex is None else ex,
        "ey": y - centroid[1],
        "ez": load.z,
        "turn": turn,
        "from_line": section.ex_from_line is not None,
        "adds": bool(section.given(("shear", "axial"))),
        "has_arm": ex is not None,
        "is_axial": section.axial is not None,
        "may_be_down": (section.shear or 0) < 0,
    }
    typed = 0, 0, section.m, section.mx, section.my, *at  # a force's unit is the file's own
    is_bare = np.array([[bool(f.bare(value))] for value in typed])
    return Forces.of(**{name: np.array([value]) for name, value in row.items()}, is_bare=is_bare)


def _on_a_group(section: LoadSection, target: Target) -> Load:
    """Gives the section's force, in whichever form it has."""
    given = set(section.given(LoadSection.model_fields)) - {"case", "ex", "ex_from_line", *MOMENTS}
    if (key := section.out_of_the_plane) and not target.is_a_weld:
        raise FieldError(f"`{key}` is out of the group's plane. {OUT_OF_THE_PLANE}", key)
    ex = _eccentricity(section, target)
    if section.axial and section.out_of_the_plane:
        raise FieldError(
            "`axial` acts in the weld's plane, to the right, and here it may be meant as a pull "
            "away from the support. Give `px`, `py` and `pz`, with `at`.",
            "axial",
        )
    if given and given <= {"shear", "axial"}:
        if section.shear and ex is None and not section.given(MOMENTS):
            cause = "this shear has no `ex` and no `m`."
            raise FieldError(f"{cause} Add `ex = 0` if it is concentric.", "ex")
        return Load(section.axial or 0, -(section.shear or 0), at=target.centroid)
    if ex is not None:
        if others := given - {"p", "angle"}:
            key = min(others)
            clashing = section.first_given("p", "angle") if key in ("shear", "axial") else "ex"
            raise FieldError(f"`{key}` does not go with `{clashing or max(others)}`. {FORMS}", key)
        if section.p is None and section.given(MOMENTS):
            raise FieldError("a load with `ex` and a moment needs its size. Add `p`.", "p")
        size = 1 if section.p is None else section.p
        return table_load(ex, section.angle or 0, size, target.centroid)
    at = target.centroid if section.at in (None, "centroid") else section.at
    if section.p is not None and section.beta is not None and given <= {"p", "beta", "pz", "at"}:
        force = replace(Load.polar(section.p, section.beta, at), pz=section.pz or 0)
    elif given <= {"px", "py", "pz", "at"} and section.given(SIZES):
        force = Load(section.px or 0, section.py or 0, at=at, pz=section.pz or 0)
    else:
        raise _of_no_form(section, given)
    if force.force and section.at is None and math.hypot(*at) > 1e-12 * target.radius:
        raise FieldError(
            "the centroid is not the origin, so say where this force acts: `at = [x, y] or "
            '"centroid"`.',
            "at",
        )
    return force


def _of_no_form(section: LoadSection, given: set[str]) -> FieldError:
    """Gives the error for a load with no ex.

    It names the missing key, or one that is not allowed.
    """
    if given <= {"p", "angle"}:
        return FieldError(f"`ex` is missing. {FORMS}", "ex")
    if given <= {"p", "beta", "pz", "at"}:
        lacking = "p" if section.p is None else "beta"
        return FieldError(f"`{lacking}` is missing. {FORMS}", lacking)
    extra = section.first_given("shear", "axial", "angle", "beta", "p") or "at"
    return FieldError(f"`{extra}` does not go with the rest of this load. {FORMS}", extra)


def _at_a_beams_end(section: LoadSection) -> Load:
    others = LoadSection.model_fields.keys() - {"case", "shear", "axial", "px", "py", "m"}
    if section.p is not None and not section.given(others - {"p"} | {"shear", "px", "py"}):
        return Load(section.axial or 0, -section.p)  # P alone is the shear
    if key := section.first_given(*sorted(others)):
        raise FieldError(
            f"this connection sets its own eccentricity. Give `shear`, and remove `{key}`.",
            key,
        )
    if section.given(("shear", "axial")) and section.given(("px", "py")):
        raise FieldError(
            "give either `shear` and `axial`, or `px` and `py`.",
            "px" if section.px is not None else "py",
        )
    return Load(section.axial or section.px or 0, section.py or -(section.shear or 0))


KEYS_OF = {"arm": ("ex", "ex_from_line", "at"), "angle": ("angle", "beta"), "moment": ("m",)}


@dataclass(frozen=True)
class TypedOrigin(Origin):
    """A [[load]] section, at this place among the file's."""

    place: int
    section: LoadSection

    def _typed(self, part: Part) -> tuple[str, Any]:
        return next(iter(self.section.given(KEYS_OF.get(part, (part,))).items()))

    def named(self, part: Part) -> str:
        key, value = self._typed(part)
        typed = f"[{', '.join(f'{size:g}' for size in value)}]" if key == "at" else f"{value:g}"
        return f"load {self.place + 1}: `{key} = {typed}`"

    def key(self, part: Part) -> str:
        return f"load.{self.place}.{self._typed(part)[0]}"

    def unit_advice(self, part: Part, other: str, ours: str) -> str:
        key, value = self._typed(part)
        if key == "at":
            least = min(filter(f.bare, value), key=abs)
            return f'Write each number with its unit: "{least:g} {other}", or "{least:g} {ours}"'
        return f'Write `{key} = "{value:g} {other}" or "{value:g} {ours}"`'

    def sense_advice(self) -> str:
        return "Write a downward shear as positive, and an upward one as `py`"

    def moment_advice(self) -> str:
        return 'Give the force as `px` and `py`, with `at = "centroid"` and the whole moment'
