"""The kinds of value that configs and connection files hold, and how a form asks for each."""

import datetime
import re
from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import product
from typing import Annotated, Any, ClassVar, Literal, NamedTuple, TypeAlias, TypeVar

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainValidator,
    ValidationInfo,
    create_model,
)

from tablegen.aisc.design import DESIGNS
from tablegen.aisc.grades import INCH_SIZES, METRIC_SIZES
from tablegen.files.quantities import describe, number, own_unit
from tablegen.files.toml import Document
from tablegen.inputs.swept import Swept, read_swept
from tablegen.model import limits, numbers
from tablegen.model.errors import InputError, choose
from tablegen.model.group import check_count
from tablegen.model.pattern import KINDS, LEAST, ORIENTATIONS
from tablegen.model.solution import METHODS
from tablegen.model.units import UNITS, Units
from tablegen.model.verdict import ELSEWHERE, Answers

Top = TypeVar("Top", bound="Section")
LONGEST_TEXT = 2000  # characters


LENGTH, AREA = "{name}", "{name}2"
# How a value is typed into a form. See web/notation.py.
Notation: TypeAlias = Literal[
    "number", "text", "choice", "file", "lines", "names", "list", "swept",
    "points", "segments", "table",
]  # fmt: skip


@dataclass(frozen=True)
class Reader(PlainValidator):
    """Reads a field. `unit` is that of a bare number, such as "{force}/{name}"."""

    notation: Notation = "number"
    unit: str = ""
    choices: tuple[str, ...] = ()  # all of them, for a "choice"; or else the usual ones


def reads(
    function: Callable[[Any, str], Any],
    notation: Notation = "number",
    unit: str = "",
    choices: Iterable[str] = (),
) -> Reader:
    """Makes a field that `function(value, units)` reads."""

    def validate(value: Any, info: ValidationInfo) -> Any:
        return function(value, (info.context or {})["units"])

    return Reader(validate, notation=notation, unit=unit, choices=tuple(choices))


def needed(label: str, help: str) -> Any:
    """Describes a key that must be given."""
    return Field(title=label, description=help)


def optional(label: str, help: str, default: object = None) -> Any:
    """Describes a key that may be left out."""
    return Field(default, title=label, description=help)


def one_of(known: Collection[str], what: str) -> Reader:
    def read(value: Any, _: str) -> str:
        return choose(describe(value) if isinstance(value, list | dict) else value, known, what)

    return reads(read, "choice", choices=known)


def text(value: object, _: str = "") -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | float | datetime.date):
        raise InputError(f'expected text in "quotes", not {describe(value)}.')
    if len(words := str(value)) > LONGEST_TEXT:
        raise InputError(f"the text is over {LONGEST_TEXT:,} characters. Shorten or split it.")
    return words


def as_list(value: Any) -> Any:
    """Lets one item stand for a list of one."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, list | tuple) and not value:
        raise InputError("the list is empty. Give at least one value, or remove the key.")
    return value if isinstance(value, list | tuple) else [value]


def _size(value: object, units: str | None) -> float:
    return numbers.positive(number(value, units), "the value")


class WithUnit(float):
    """A value that was typed with its unit, so the unit need not be doubted."""


def bare(value: float | None) -> float:
    """Gives the value if it was typed with no unit, and otherwise 0."""
    return 0 if value is None or isinstance(value, WithUnit) else value


def quantity(unit: str, positive: bool = False) -> Reader:
    """Makes a field that reads a quantity, of which a bare number is in this `unit`."""

    def read(value: Any, units: str) -> float:
        wanted = unit.format(**vars(UNITS[units]))
        amount = _size(value, wanted) if positive else number(value, wanted)
        if unit == "deg":
            numbers.degrees(amount, "an angle")
        return WithUnit(amount) if own_unit(value) else amount

    return reads(read, unit=unit)


def point(value: Any, units: str) -> numbers.Point:
    if not isinstance(value, list | tuple) or len(value) != 2:
        raise InputError(f"expected a point, with its x and y, not {describe(value)}.")
    return number(value[0], units), number(value[1], units)


def _points(value: Any, units: str) -> tuple[numbers.Point, ...]:
    points = tuple(point(item, units) for item in as_list(value))
    check_count(len(points))
    return points


def _counts(value: object, _: str) -> Swept:
    swept = read_swept(value, None)
    if not swept.is_whole or swept.least < 1:
        raise InputError("expected whole numbers, 1 or more.")
    return swept


def _sizes(value: object, units: str) -> Swept:
    swept = read_swept(value, units)
    if swept.least < 0:
        raise InputError(
            f"{float(swept.least):g} is negative. Give the distance as a positive number."
        )
    return swept


def _angles(value: object, _: str) -> Swept:
    swept = read_swept(value, "deg")
    if any(
        max(-part.first, part.first + part.step * (part.length - 1)) > limits.LARGEST_ANGLE
        for part in swept.ranges
    ):
        raise InputError(f"an angle must be within {limits.LARGEST_ANGLE:g} degrees.")
    return swept


def _diameter(value: object, units: str) -> str | float:
    is_metric = isinstance(value, str) and value.strip().upper().startswith("M")
    return str(value).replace(" ", "") if is_metric else number(value, units)


def _spaces(value: object, units: str) -> tuple[float, ...]:
    return tuple(_size(item, units) for item in as_list(value))


def _elsewhere(value: object, _: str) -> tuple[str, ...]:
    names = as_list(value) if value != [] else ()
    return tuple(dict.fromkeys(choose(text(name), ELSEWHERE, "check") for name in names))


def answers_in(
    document: Document, units: Units, elsewhere: Iterable[str] = (), place: str = ""
) -> Answers:
    """Gathers what a file has answered: what is checked elsewhere, and which numbers have units."""
    with_units = []
    wanted = units.name, units.force, units.stress, f"{units.force}/{units.name}"
    for written, unit in product(filter(own_unit, document.texts), wanted):
        with suppress(InputError):  # it is of another dimension
            with_units.append(number(written, unit))
    return Answers(tuple(elsewhere), tuple(with_units), place, frozenset(document.bare_numbers))


def _designs(value: object, _: str) -> tuple[str, ...]:
    """Reads one design method, or both: as a list, or as "ASD and LRFD". ASD comes first."""
    names = re.split("(?i),| and ", value) if isinstance(value, str) else as_list(value)
    return tuple(sorted({choose(name, DESIGNS, "design method") for name in names}))


Text = Annotated[str, reads(text, "text")]
File = Annotated[str, reads(text, "file")]
Texts = Annotated[
    tuple[str, ...], reads(lambda texts, _: tuple(map(text, as_list(texts))), "lines")
]
Number = Annotated[float, reads(lambda value, _: number(value))]
Area = Annotated[float, reads(lambda value, _: _size(value, None), unit=AREA)]
Force = Annotated[float, quantity("{force}")]
Strength = Annotated[float, quantity("{force}", positive=True)]
Moment = Annotated[float, quantity("{moment}")]
Stress = Annotated[float, quantity("{stress}", positive=True)]
Count = Annotated[int, reads(lambda value, _: numbers.whole(number(value), "the value"))]
Angle = Annotated[float, quantity("deg")]
Length = Annotated[float, quantity(LENGTH)]
Size = Annotated[float, reads(_size, unit=LENGTH)]
Spaces = Annotated[tuple[float, ...], reads(_spaces, "list", LENGTH)]
Points = Annotated[tuple[numbers.Point, ...], reads(_points, "points", LENGTH)]
Diameter = Annotated[str | float, reads(_diameter, "number", LENGTH, [*INCH_SIZES, *METRIC_SIZES])]
SweptCounts = Annotated[Swept, reads(_counts, "swept")]
SweptSizes = Annotated[Swept, reads(_sizes, "swept", LENGTH)]
SweptLengths = Annotated[Swept, reads(read_swept, "swept", LENGTH)]
SweptAngles = Annotated[Swept, reads(_angles, "swept", "deg")]
UnitsName = Annotated[str, reads(lambda _, units: units, "choice", choices=UNITS)]
DesignName = Annotated[str, one_of(DESIGNS, "design method")]
DesignNames = Annotated[
    tuple[str, ...], reads(_designs, "choice", choices=(*DESIGNS, " and ".join(sorted(DESIGNS))))
]
MethodName = Annotated[str, one_of(METHODS, "method")]
OrientationName = Annotated[str, one_of((LEAST, *ORIENTATIONS), "orientation")]
PatternName = Annotated[str, one_of(KINDS, "pattern")]
OneOrMore = BeforeValidator(as_list)
Elsewhere = Annotated[tuple[str, ...], reads(_elsewhere, "names", choices=ELSEWHERE)]
ELSEWHERE_KEY = "Checked elsewhere", "What you have checked yourself, where a question asks for it."


class Variant(NamedTuple):
    """One way to fill in a section, such as a circle of bolts, and the keys that it takes."""

    keys: Collection[str]
    chosen_by: tuple[str, ...] = ()  # these values of the switch
    led_by: tuple[str, ...] = ()  # or else any of these keys


class Variants(NamedTuple):
    """The ways to fill in a section, the usual one first. `switch` is the key that chooses."""

    switch: str
    each: tuple[Variant, ...]


class Section(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, arbitrary_types_allowed=True, defer_build=True
    )
    LABEL: ClassVar[str] = ""  # of a kind of table or connection
    # What this kind refuses, and so its form leaves out: "bolts.ply", or the choice "method=ic".
    NOT_TAKEN: ClassVar[tuple[str, ...]] = ()
    VARIANTS: ClassVar[Variants | None] = None
    NUMBERED_BY: ClassVar[str] = ""  # the key that a form numbers, to keep such sections apart
    GOES_BY_NAME: ClassVar[bool] = False  # whether its name alone may stand for it
    IF_THERE_IS_NONE: ClassVar[str | None] = None  # what a file must then say in its place
    WORDS: ClassVar[Mapping[str, Mapping[str, Any]]] = {}  # that may stand for some of its keys

    def given(self, names: Iterable[str]) -> dict[str, Any]:
        """Gives those of `names` that the file sets, with their values."""
        return {name: value for name in names if (value := getattr(self, name)) is not None}

    def first_given(self, *names: str) -> str | None:
        """Gives the first of `names` that the file sets."""
        return next(iter(self.given(names)), None)


def repeated(section: type[Section]) -> Any:
    """The type of [[sections]] of which there may be several."""
    return Annotated[list[section], OneOrMore]  # type: ignore[valid-type]


def with_sections(top: type[Top], sections: Mapping[str, tuple[str, Any]]) -> type[Top]:
    """Makes the model of a file: the keys of `top`, and these sections, each with its label."""
    optional: dict[str, Any] = {
        key: (kind | None, Field(None, title=label)) for key, (label, kind) in sections.items()
    }
    return create_model(top.__name__, __base__=top, **optional)
