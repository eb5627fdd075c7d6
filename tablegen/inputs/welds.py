"""The kinds of value that describe a weld, in configs and in connection files."""

from typing import Annotated, Any

from tablegen.aisc import fillets
from tablegen.inputs import fields as f
from tablegen.inputs.swept import Swept, read_swept
from tablegen.model.errors import InputError
from tablegen.model.numbers import Point
from tablegen.model.weld import Weld
from tablegen.model.weld_shapes import CIRCLE, SHAPES, shape_name

NAMES = *SHAPES, CIRCLE


def _shapes(value: Any, _: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(map(shape_name, f.as_list(value))))


def _segments(value: Any, units: str) -> list[list[Point]]:
    segments = [[f.point(end, units) for end in f.as_list(segment)] for segment in f.as_list(value)]
    if any(len(segment) != 2 for segment in segments):
        raise InputError("a segment has two ends: [[x1, y1], [x2, y2]].")
    Weld(segments)
    return segments


def _ratios(value: Any, _: str) -> Swept:
    swept = read_swept(value, None)
    if swept.least < 0:
        raise InputError(
            f"{float(swept.least):g} is negative. For a weld that points the other way, choose its "
            "own shape, such as c-away."
        )
    return swept


Segments = Annotated[list[list[Point]], f.reads(_segments, "segments", f.LENGTH)]
ShapeName = Annotated[str, f.reads(lambda value, _: shape_name(value), "choice", choices=NAMES)]
ShapeNames = Annotated[tuple[str, ...], f.reads(_shapes, "names", choices=NAMES)]
Electrode = Annotated[
    str,
    f.reads(lambda value, _: fillets.electrode_name(value), "choice", choices=fillets.ELECTRODES),
]
SweptRatios = Annotated[Swept, f.reads(_ratios, "swept")]
