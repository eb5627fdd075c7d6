"""The keys that describe a pattern, and which of them each pattern takes."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from tablegen.files.toml import Document
from tablegen.inputs.bolt_places import Coordinates
from tablegen.inputs.fields import (
    File,
    PatternName,
    Points,
    Section,
    Spaces,
    Text,
    Variant,
    Variants,
    optional,
)
from tablegen.model.errors import FieldError, about, quoted
from tablegen.model.verdict import Note

_GRID = ("lines", "gage", "rows", "pitch")
KEYS = {
    "grid": (*_GRID, "gages", "pitches"),
    "staggered": (*_GRID, "stagger"),
    "hollow": _GRID,
    "circle": ("count", "diameter", "start_angle"),
    "custom": ("xy", "file", "sheet"),
}
ALTERNATIVES = {"gages": ("lines", "gage"), "pitches": ("rows", "pitch"), "xy": ("file",)}
NEEDS: dict[str, list[tuple[str, ...]]] = {
    "circle": [("count",), ("diameter",)],
    "custom": [("xy", "file")],
}
LABELS = {  # and lines of help, for the keys that a table sweeps and a connection gives once
    "lines": ("Lines", "Vertical lines of bolts; 1 if empty."),
    "gage": ("Gage", "Between neighboring lines."),
    "rows": ("Rows, n", "Bolts in each line."),
    "pitch": ("Pitch, s", "Between neighboring rows."),
    "stagger": ("Stagger", "How far the even lines are raised."),
    "count": ("Bolts in the circle", "For a circle pattern."),
    "diameter": ("Circle's diameter", "For a circle pattern."),
    "start_angle": ("First bolt's angle", "In a circle, counterclockwise from the right."),
}


VARIANTS = Variants(
    "pattern",
    (
        *(Variant(KEYS[kind], (kind,)) for kind in ("grid", "staggered", "hollow", "circle")),
        Variant(KEYS["custom"], ("custom",), led_by=("xy", "file")),
    ),
)


class ShapeSection(Section):
    """The keys that are never swept."""

    VARIANTS = VARIANTS

    pattern: PatternName | None = optional("Pattern", "A grid, unless it is given.")
    gages: Spaces | None = optional(
        "Unequal gages", "From left to right, in place of lines and gage."
    )
    pitches: Spaces | None = optional(
        "Unequal pitches", "From bottom to top, in place of rows and pitch."
    )
    xy: Points | None = optional("Coordinates", "x, y of each bolt, one to a line.")
    file: File | None = optional("File of coordinates", "A CSV or Excel file with columns x and y.")
    sheet: Text | None = optional("Sheet", "Of that file, if it has several.")

    @property
    def kind(self) -> str:
        return self.pattern or ("custom" if self.xy or self.file else "grid")

    @property
    def has_one_line_by_default(self) -> bool:
        return "lines" in KEYS[self.kind] and not self.given(("lines", "gages"))

    def check_keys(self, dimensions: Mapping[str, Any]) -> None:
        """Refuse a key of another pattern, a missing one, and two that say the same thing."""
        given = {*dimensions, *self.given(("gages", "pitches", "xy", "file", "sheet"))}
        if foreign := given - set(KEYS[self.kind]):
            key = min(foreign)
            owner = next(kind for kind, keys in KEYS.items() if key in keys)
            raise FieldError(
                f"`{key}` is not for a {self.kind} pattern. Remove it, or set `pattern = "
                f'"{owner}"`.',
                key,
            )
        for single, others in ALTERNATIVES.items():
            if single in given and given.intersection(others):
                named = " and ".join(f"`{other}`" for other in others)
                raise FieldError(f"give either `{single}` or {named}, and not both.", single)
        for options in NEEDS.get(self.kind, [("rows", "pitches")]):
            if not given.intersection(options):
                raise FieldError(
                    f"`{options[0]}` is missing. A {self.kind} pattern needs it.", options[0]
                )
        if "gage" in given and "lines" not in given:
            raise FieldError(
                "`gage` needs `lines`, which is 1 if it is not given. Add it.", "lines"
            )
        for count, space in ("lines", "gage"), ("rows", "pitch"):
            if np.max(dimensions.get(count, 1)) > 1 and space not in given:
                raise FieldError(f"`{space}` is missing. Add the distance between {count}.", space)

    def coordinates(self, document: Document, units: str) -> Coordinates | None:
        if self.file is None:
            coordinates = Coordinates(list(self.xy)) if self.xy else None
        else:
            from tablegen.inputs.coordinates import read_coordinates  # it is slow to import

            with about("file"):
                coordinates = read_coordinates(document.file(self.file), units, self.sheet)
        if coordinates and self.sheet and coordinates.sheet is None:
            unused = (
                f"`sheet = {quoted(self.sheet)}` is not used, as the bolts are not in a workbook."
            )
            return replace(coordinates, cautions=(*coordinates.cautions, Note(unused)))
        return coordinates

    def fixed(self, coordinates: Coordinates | None) -> dict[str, Any]:
        """The fields of a Pattern that these keys settle."""
        fields: dict[str, Any] = {"pattern": self.kind}
        if self.gages:
            fields.update(gages=self.gages, lines=len(self.gages) + 1)
        if self.pitches:
            fields.update(pitches=self.pitches, rows=len(self.pitches) + 1)
        return fields | ({"xy": tuple(coordinates.xy)} if coordinates else {})
