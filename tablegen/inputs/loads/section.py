"""The keys of a [[load]] section."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import model_validator

from tablegen.files.quantities import number, own_unit
from tablegen.inputs import fields as f
from tablegen.inputs.layouts.keys import ReadingKeys
from tablegen.model.errors import InputError
from tablegen.model.load import OUT_OF_THE_PLANE

MOMENTS = ("m", "mx", "my")
SIZES = ("p", "px", "py", "pz", "shear", "axial", *MOMENTS)
OF_A_FILE = {"file", "mark", *ReadingKeys.model_fields}
TYPED = {*SIZES, "case", "beta", "at", "ex", "ex_from_line", "angle"}
OUT_OF_THE_PLANE_KEYS = "load.pz", "load.mx", "load.my"


def _place(at: Any, units: str) -> Any:
    """Reads a point of two or three numbers, each of which remembers if it had a unit."""
    if at == "centroid":
        return at
    has_three = isinstance(at, list | tuple) and len(at) == 3
    sizes = [number(value, units) for value in at] if has_three else f.point(at, units)
    return tuple(
        f.WithUnit(size) if own_unit(value) else size for size, value in zip(sizes, at, strict=True)
    )


class LoadSection(ReadingKeys):
    NUMBERED_BY = "case"
    VARIANTS = f.Variants(
        "", (f.Variant(sorted(TYPED)), f.Variant(sorted(OF_A_FILE), led_by=("file",)))
    )

    case: f.Text | None = f.optional("Case", "Loads of one case add up.")
    px: f.Force | None = f.optional("Force to the right", "With a point, in place of P.")
    py: f.Force | None = f.optional("Force upward", "With a point, in place of P.")
    p: f.Force | None = f.optional("Load, P", "With ex and the angle; or with beta and a point.")
    shear: f.Force | None = f.optional("Shear", "Positive down.")
    axial: f.Force | None = f.optional("Axial force", "Positive pulls, to the right.")
    beta: f.Angle | None = f.optional("Direction, beta", "Counterclockwise from +x.")
    at: Annotated[Any, f.reads(_place, "list", f.LENGTH)] = f.optional(
        "Point", "x, y; or centroid. On a weld, x, y, z."
    )
    ex_from_line: f.Length | None = f.optional(
        "ex from the line", "From the first line of bolts, or the vertical weld."
    )
    angle: f.Angle | None = f.optional("Angle", "From straight down.")
    m: f.Moment | None = f.optional("Moment", "Counterclockwise. Type its unit, such as 20 kip-ft.")
    pz: f.Force | None = f.optional("Pull, pz", "Out of the drawing, toward you.")
    mx: f.Moment | None = f.optional("Moment about x", "Positive pulls the top toward you.")
    my: f.Moment | None = f.optional("Moment about y", "Positive pulls the left toward you.")
    file: f.File | None = f.optional("File of loads", "A schedule, as CSV or Excel.")
    mark: f.Text | None = f.optional("Mark", "The one to take from that file.")

    @model_validator(mode="before")
    @classmethod
    def _by_other_names(cls, given: Any) -> Any:
        for key in "fz", "tension":
            if isinstance(given, Mapping) and key in given:
                raise InputError(f"'{key}' is out of the plane, and is pz. {OUT_OF_THE_PLANE}")
        return given

    @property
    def out_of_the_plane(self) -> str | None:
        """The first key that takes the load out of the group's plane."""
        has_z = isinstance(self.at, tuple) and any(self.at[2:])
        return next((key for key in ("pz", "mx", "my") if getattr(self, key)), "at" * has_z or None)
