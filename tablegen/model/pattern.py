"""A bolt pattern by its named dimensions: what identifies a group in tables and files."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from tablegen.model.errors import InputError, choose
from tablegen.model.group import BoltGroup, hollow_count
from tablegen.model.numbers import Array, Point, six_figures

KINDS = ("grid", "staggered", "hollow", "circle", "custom")
# The signs that an orientation gives to (ex, angle). At a positive angle, a load on the right
# leans inward, toward the group; so does its mirror image on the left.
ORIENTATIONS = {
    "right-inward": (1, 1),
    "right-outward": (1, -1),
    "left-inward": (-1, -1),
    "left-outward": (-1, 1),
}
LEAST = "least"
AS_GIVEN = "right-inward"
LONGEST_XY = 600  # characters; longer coordinates stand in a table as a digest
NO_COORDINATES = (
    "the file has no room for this pattern's coordinates. Build it again and use `tablegen diff`."
)


def points_as_text(rows: Sequence[Sequence[float]], noun: str) -> str:
    """Writes points as "(0 0)|(0 3)", or as a digest if that would be very long."""
    text = "|".join("(" + " ".join(f"{value + 0.0:.12g}" for value in row) + ")" for row in rows)
    if len(text) <= LONGEST_XY:
        return text
    return f"{len(rows)} {noun} #{hashlib.sha256(text.encode()).hexdigest()[:12]}"


def read_points(text: str) -> tuple[tuple[float, ...], ...]:
    return tuple(tuple(map(float, row.strip("()").split())) for row in text.split("|"))


@dataclass(frozen=True)
class Pattern:
    """A bolt group by its named dimensions. Those that do not apply to it are None."""

    pattern: str = "grid"
    lines: int | None = None
    gage: float | None = None
    rows: int | None = None
    pitch: float | None = None
    stagger: float | None = None
    count: int | None = None
    diameter: float | None = None
    start_angle: float | None = None
    gages: tuple[float, ...] | None = None
    pitches: tuple[float, ...] | None = None
    xy: tuple[Point, ...] | None = None

    @classmethod
    def from_columns(cls, columns: Mapping[str, Any]) -> "Pattern":
        """Reads a pattern back from a file's columns."""
        fields = {name: columns[name] for name in GEOMETRY if name in columns}
        try:
            for name in {"gages", "pitches"}.intersection(fields):
                fields[name] = tuple(map(float, fields[name].split("|")))
            if "xy" in fields:
                fields["xy"] = read_points(fields["xy"])
        except ValueError:
            raise InputError(NO_COORDINATES) from None
        return cls(**fields)

    @property
    def bolt_count(self) -> int:
        if self.xy is not None:
            return len(self.xy)
        if self.lines is None or self.rows is None:
            return self.count or 0
        hollow = self.pattern == "hollow"
        return hollow_count(self.lines, self.rows) if hollow else self.lines * self.rows

    @property
    def is_group(self) -> bool:
        return self.bolt_count > 1

    def at(self, **dimensions: Any) -> "Pattern":
        """Gives the pattern with these dimensions. A stagger not given is half the pitch."""
        pattern = replace(self, **dimensions)
        if pattern.pattern == "staggered" and pattern.stagger is None:
            return replace(pattern, stagger=(pattern.pitch or 0) / 2)
        return pattern

    @property
    def is_plain_grid(self) -> bool:
        return self.pattern == "grid" and self.gages is None and self.pitches is None

    @lru_cache(maxsize=256)  # noqa: B019 (a build solves each group twice, and draws it)
    def group(self) -> BoltGroup:
        if self.xy is not None:
            return BoltGroup(self.xy)
        if self.pattern == "circle":
            return BoltGroup.circle(self.count or 0, self.diameter or 0, self.start_angle or 0)
        if self.lines is None or self.rows is None:
            raise InputError(f"a {self.pattern} pattern lacks its dimensions.")
        lines = self.lines
        rows = self.rows
        gage = self.gage or 0
        pitch = self.pitch or 0
        if self.pattern == "staggered":
            return BoltGroup.staggered(lines, rows, gage, pitch, self.stagger)
        if self.pattern == "hollow":
            return BoltGroup.hollow(lines, rows, gage, pitch)
        if self.is_plain_grid:
            return BoltGroup.grid(lines, rows, gage, pitch)
        return BoltGroup.spaced(
            self.gages or [gage] * (lines - 1), self.pitches or [pitch] * (rows - 1)
        )

    @cached_property
    def columns(self) -> dict[str, Any]:
        """The fields that apply, as a file's columns hold them. Lists become text."""
        columns = {name: getattr(self, name) for name in GEOMETRY}
        for name in "gages", "pitches":
            if columns[name]:
                columns[name] = "|".join(map(six_figures, columns[name]))
        if self.xy is not None:
            columns["xy"] = points_as_text(sorted(self.xy), "bolts")
        return {name: value for name, value in columns.items() if value is not None}


GEOMETRY = tuple(Pattern.__dataclass_fields__)
BEYOND_A_GRID = GEOMETRY[GEOMETRY.index("pitch") + 1 :]


def orientation_name(given: object) -> str:
    return choose(given, (LEAST, *ORIENTATIONS), "orientation")


def mirror(side: int, lean: int) -> tuple[int, int]:
    """Gives the signs of (x, y) that mirror a group to make the load's ex and angle positive."""
    return side, side * lean


def shape_key(offsets: Array) -> bytes:
    """Gives a key that is the same for the same bolts in any order, to rounding."""
    z = offsets @ (1, 1j)
    return bytes((np.sort((z / np.abs(z).max()).round(10)) + 0.0).tobytes())


@lru_cache(maxsize=256)
def distinct_orientations(group: BoltGroup) -> tuple[str, ...]:
    """The orientations that the group's symmetry does not make equal to an earlier one."""
    seen: dict[bytes, str] = {}
    for name, signs in ORIENTATIONS.items():
        seen.setdefault(shape_key(group.offsets * mirror(*signs)), name)
    return tuple(seen.values())


def signs_of(orientation: str) -> list[tuple[int, int]]:
    """The signs of (ex, angle) that an orientation stands for, whatever the symmetry."""
    return list(ORIENTATIONS.values()) if orientation == LEAST else [ORIENTATIONS[orientation]]


def orientation_signs(group: BoltGroup, orientation: str) -> list[tuple[int, int]]:
    """The signs of (ex, angle) at which to solve. The least C among them is the table's."""
    names = distinct_orientations(group) if orientation == LEAST else (orientation,)
    return [ORIENTATIONS[name] for name in names]
