"""Numbers and directions: checked once on their way in, and rounded on their way out."""

import math
from numbers import Real
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tablegen.model import limits
from tablegen.model.errors import FieldError, InputError, quoted

Array: TypeAlias = NDArray[np.float64]
Point: TypeAlias = tuple[float, float]


def _refusal(name: str, cause: str) -> InputError:
    """Makes the error for a bad value. `name` is its key, or a few words."""
    if name.isidentifier():
        return FieldError(f"`{name}` {cause}", name)
    return InputError(f"{name} {cause}")


def finite_array(values: ArrayLike, name: str, largest: float = limits.LARGEST) -> Array:
    try:
        given = np.asarray(values)
        if given.dtype.kind not in "iufO" or hasattr(values, "recordmask"):  # a masked array
            raise TypeError
        array = given.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError):
        raise _refusal(name, f"must be numbers, not {quoted(values)}.") from None
    if array.size and not (array.min() >= -largest and array.max() <= largest):
        worst = array[~(np.abs(array) <= largest)].flat[0]
        raise _refusal(name, f"must be finite and within {largest:g}, not {worst}.")
    return array


def finite(value: object, name: str) -> float:
    if isinstance(value, bool) or not isinstance(value, Real):
        raise _refusal(name, f"must be a number, not {quoted(value)}.")
    if not abs(value) <= limits.LARGEST:  # type: ignore[operator]
        raise InputError(
            f"{name} must be finite and within {limits.LARGEST:g}, not {quoted(value)}."
        )
    return float(value)


def positive(value: object, name: str) -> float:
    number = finite(value, name)
    if number < limits.SMALLEST:
        raise _refusal(name, f"must be greater than zero, not {number:g}.")
    return number


def degrees(value: object, name: str) -> float:
    angle = finite(value, name)
    if abs(angle) > limits.LARGEST_ANGLE:
        raise _refusal(name, f"must be within {limits.LARGEST_ANGLE:g} degrees, not {angle:g}.")
    return angle


def whole(value: object, name: str) -> int:
    number = finite(value, name)
    if number < 1 or not number.is_integer():
        raise _refusal(name, f"must be a whole number, 1 or more, not {number:g}.")
    return int(number)


def point(value: ArrayLike, name: str) -> Point:
    try:
        x, y = value  # type: ignore[misc, str-unpack]
    except (TypeError, ValueError):
        raise _refusal(name, f"must be a point (x, y), not {quoted(value)}.") from None
    return finite(x, name), finite(y, name)


def direction(degrees: float) -> Point:
    """Gives an angle's cosine and sine, with exact zeros at the multiples of 90 degrees."""
    rest = math.remainder(degrees, 90)
    cos = math.cos(math.radians(rest))
    sin = math.sin(math.radians(rest))
    for _ in range(round((math.fmod(degrees, 360) - rest) / 90) % 4):
        cos, sin = -sin, cos
    return cos + 0.0, sin + 0.0


def table_directions(angle: Array) -> tuple[Array, Array]:
    """Unit loads (px, py) at these degrees from straight down, with exact zeros on the axes."""
    turn = np.radians(angle % 360)
    return -np.sin(turn).round(15), -np.cos(turn).round(15)


def six_figures(value: float) -> str:
    """Writes a number as files hold it, to six significant figures."""
    return f"{value + 0.0:.6g}"


def plain(value: float, figures: int = 5) -> str:
    """Writes a number with no exponent and no trailing zeros. A short one, such as 33/32, is
    whole.
    """
    if figures == 5 and abs(value) < 1e-10:  # it is round-off
        return "0"
    is_short = float(f"{value:.{figures + 1}g}") == float(f"{value:.13g}")
    whole_figures = len(f"{abs(value):.0f}")
    kept = min(max(figures + is_short, whole_figures), 17)
    return np.format_float_positional(value + 0.0, kept, unique=True, fractional=False, trim="-")
