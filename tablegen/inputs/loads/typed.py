"""The load that a [[load]] section gives in its own keys."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from tablegen.inputs import fields as f
from tablegen.inputs import mistakes
from tablegen.inputs.forces import Forces
from tablegen.inputs.loads.section import MOMENTS, SIZES, LoadSection
from tablegen.model.errors import FieldError
from tablegen.model.load import OUT_OF_THE_PLANE, Load, table_load
from tablegen.model.numbers import Point
from tablegen.model.units import Units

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
    is_end_on: bool = False  # an axial force pulls out of the plane, and a moment bends about x


def first_line_of(target: Target) -> float:
    if target.first_line is None:
        raise FieldError(
            "there is no line of bolts or vertical weld to measure from. Give `ex`, from the "
            "centroid.",
            "ex_from_line",
        )
    return target.first_line


def _eccentricity(section: LoadSection, target: Target) -> float | None:
    """Gives ex from the centroid, if the section gives it in either way."""
    if section.ex_from_line is None:
        return section.ex
    if section.ex is not None:
        raise FieldError("give either `ex` or `ex_from_line`, and not both.", "ex_from_line")
    return section.ex_from_line + first_line_of(target)


def typed_load(section: LoadSection, target: Target) -> Load:
    if target.is_end_on and section.given(("axial", "m")):
        return _end_on(section, target)
    given = set(section.given(LoadSection.model_fields)) - {"case", "ex", "ex_from_line", *MOMENTS}
    if target.has_own_arm:
        return _at_a_beams_end(section)
    if (key := section.out_of_the_plane) and not target.is_a_weld:
        raise FieldError(f"`{key}` is out of the group's plane. {OUT_OF_THE_PLANE}", key)
    ex = _eccentricity(section, target)
    tilting = Load(mx=section.mx or 0, my=section.my or 0)
    moment = Load(m=section.m or 0) + tilting
    if section.axial and section.out_of_the_plane:
        raise FieldError(
            "`axial` acts in the weld's plane, to the right, and here it may be meant as a pull "
            "away from the support. Give `px`, `py` and `pz`, with `at`.",
            "axial",
        )
    if given and given <= {"shear", "axial"}:
        return _reaction(section, ex, target) + tilting
    if ex is not None:
        if others := given - {"p", "angle"}:
            key = min(others)
            clashing = section.first_given("p", "angle") if key in ("shear", "axial") else "ex"
            raise FieldError(f"`{key}` does not go with `{clashing or max(others)}`. {FORMS}", key)
        if section.p is None and section.given(MOMENTS):
            raise FieldError("a load with `ex` and a moment needs its size. Add `p`.", "p")
        size = 1 if section.p is None else section.p
        return table_load(ex, section.angle or 0, size, target.centroid) + moment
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
    return force + moment


def _end_on(section: LoadSection, target: Target) -> Load:
    """Reads `axial` and `m` as those of a member that stands out from the weld's plane."""
    rest = section.model_copy(update=dict.fromkeys(section.given(("axial", "m")), 0.0))
    out_of_plane = Load(at=target.centroid, pz=section.axial or 0, mx=section.m or 0)
    return typed_load(rest, target._replace(is_end_on=False)) + out_of_plane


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
        return Load(section.axial or 0, -section.p, section.m or 0)  # P alone is the shear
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
    return Load(
        section.axial or section.px or 0, section.py or -(section.shear or 0), section.m or 0
    )


def _reaction(section: LoadSection, ex: float | None, target: Target) -> Load:
    """Reads a shear, positive down, and an axial force, as a row of a schedule is read."""
    if section.shear and ex is None and not section.given(MOMENTS):
        raise FieldError(
            "this shear has no `ex` and no `m`. Add `ex = 0` if it is concentric.", "ex"
        )
    numbers = section.axial or 0, -(section.shear or 0), section.m or 0, ex or 0
    px, py, m, arm = np.array(numbers, float)[:, None]
    row = Forces.of(px, py, m, arm, adds=np.ones(1, bool))
    right, up, turning = row.about_the_centroid(0)[:, 0].tolist()
    x, y = target.centroid
    return Load(right, up, turning - (ex or 0) * up, (x + (ex or 0), y))


def likely_mistakes(section: LoadSection, load: Load) -> Iterator[str]:
    for name in "angle", "beta":
        yield from mistakes.of_an_angle(name, f.bare(getattr(section, name)))
    ex = section.ex or section.ex_from_line or 0
    if ex and section.p and not load.py:
        yield f"{mistakes.NO_ARM} To give it an arm, use `px` and `at = [x, y]`."
