"""The one number parser: 5.5, "5 1/2", "5-1/2", "5½", "3/4 in", "140 mm", "1'-3", "15°"."""

import re
import unicodedata
from fractions import Fraction
from functools import lru_cache
from typing import Literal, TypeAlias

from tablegen.model import limits
from tablegen.model.errors import InputError, quoted

# What a file's other numbers show to be its decimal mark: "both", or None where nothing shows.
# A config is "strict": a comma in it may be a list typed as text.
Mark: TypeAlias = Literal["point", "comma", "both", "strict"] | None

MILLIMETERS = {
    "in": Fraction("25.4"),
    "ft": Fraction("304.8"),
    "mm": Fraction(1),
    "cm": Fraction(10),
    "m": Fraction(1000),
}
UNIT_NAMES = {name: name for name in MILLIMETERS} | {
    "in.": "in", "inch": "in", "inches": "in", '"': "in", "''": "in",
    "'": "ft", "ft.": "ft", "feet": "ft",
    "°": "deg", "º": "deg", "deg": "deg", "deg.": "deg", "degree": "deg", "degrees": "deg",
}  # fmt: skip
LONGEST = 60  # characters

_LOOKALIKES = str.maketrans("０１２３４５６７８９．−–‐‑‒⁄∕”“″’′", "0123456789." + '-----//"""\'\'')
_UNIT = "|".join(map(re.escape, sorted(UNIT_NAMES, key=len, reverse=True)))
_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?(?:(?P<feet>\d+) ?' ?-? ?(?=[\d.]))?"
    r"(?:(?:(?P<whole>\d+)(?: ?- ?| ))?(?P<over>\d+) ?/ ?(?P<under>\d+)"
    r"|(?P<digits>[\d.,]*\d[\d.,]*|\d{1,3}(?: \d{3})+(?:[.,]\d+)?)(?P<exponent>e[-+]?\d+)?)"
    rf" ?(?P<unit>{_UNIT})?",
    re.ASCII,
)
_MONTH = "jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz]"
_DATE = re.compile(
    r"\d{1,4}([-/.])\d{1,2}\1\d{2,4}([ t].*)?"  # 3/4/2026
    rf"|\d+[-. /]+({_MONTH})\w*\.?([- /]\d+)?"  # 4-Mar
    rf"|({_MONTH})\w*[- /]\d+"  # Mar-04
)
_GROUPED = {mark: re.compile(rf"[1-9]\d{{0,2}}(\{mark}\d{{3}})+") for mark in ".,"}
DATE_FIX = "Excel turns a fraction such as 3/4 into a date. Type it again as a decimal."


class AmbiguousError(InputError):
    """A cell that once held a number, which we will not guess."""


def decimal_mark(texts: set[str]) -> Mark:
    """The decimal mark that these cells show beyond doubt."""
    marks = set()
    for text in texts:
        found = re.match(r"[-+−]?(\d*([.,])\d+)([eE][-+]?\d+)?( ?(in|mm|°))?$", text)
        if found and not _GROUPED[found[2]].fullmatch(found[1]):
            marks.add(found[2])
    return "both" if len(marks) > 1 else "point" if "." in marks else "comma" if marks else None


def _plain_digits(digits: str, mark: Mark) -> str:
    """Digits with a decimal point and no thousands separators."""
    digits = digits.replace(" ", "")
    if "," in digits and mark == "strict":
        raise InputError(f"'{digits}' has a comma. Use a decimal point, or [brackets] for a list.")
    if "," in digits and "." in digits:
        decimal, thousands = (",", ".") if digits.rfind(",") > digits.rfind(".") else (".", ",")
        whole, _, part = digits.rpartition(decimal)
        return (
            f"{whole.replace(thousands, '')}.{part}"
            if _GROUPED[thousands].fullmatch(whole)
            else digits
        )
    if _GROUPED[","].fullmatch(digits) and mark == "point":
        return digits.replace(",", "")
    comma_in_doubt = mark != "comma" and _GROUPED[","].fullmatch(digits)
    if comma_in_doubt or (mark in ("comma", "both") and _GROUPED["."].fullmatch(digits)):
        raise AmbiguousError(
            f"'{digits}' may have a decimal mark or a thousands separator. "
            "Use one decimal mark throughout, and no separators."
        )
    return digits.replace(",", ".")


def _tidy(text: str) -> str:
    text = re.sub(
        "([¼-¾⅐-⅞]|[⁰¹²³⁴-⁹]+⁄[₀-₉]+)",
        lambda found: " " + unicodedata.normalize("NFKC", found[0]),
        text,
    )
    return " ".join(text.translate(_LOOKALIKES).lower().split())


@lru_cache(maxsize=1 << 16)
def _parse(text: str, mark: Mark) -> tuple[Fraction, str | None]:
    tidy = _tidy(text[: LONGEST + 1])
    if _DATE.fullmatch(tidy):
        raise AmbiguousError(f"{quoted(text)} is a date. {DATE_FIX}")
    refusal = InputError(f'{quoted(text)} is not a number. Write it like 5.5, "5 1/2" or "140 mm".')
    found = _NUMBER.fullmatch(tidy)
    if not found or len(text) > LONGEST:
        raise refusal
    if found["digits"]:
        digits = _plain_digits(found["digits"], mark)
        if digits.count(".") > 1 or "," in digits:
            raise refusal
        value = _exact(float(digits + (found["exponent"] or "")))
    else:
        over, under = int(found["over"]), int(found["under"])
        # 51/2 is nearly always 5 1/2 without its space.
        if over >= under:
            raise InputError(
                f'{quoted(text)} is not a proper fraction. Write it like "5 1/2", or as a decimal.'
            )
        value = int(found["whole"] or 0) + Fraction(over, under)
    unit = UNIT_NAMES.get(found["unit"])
    if found["feet"]:
        if unit not in (None, "in"):
            raise refusal
        value, unit = value + 12 * int(found["feet"]), "in"
    return _bounded(-value if found["sign"] == "-" else value), unit


def _exact(value: float) -> Fraction:
    """The number as it was typed: 0.1 is one tenth."""
    if not abs(value) <= limits.LARGEST:
        shown = value if isinstance(value, float) else "this integer"
        raise InputError(f"{shown} is not a finite number within {limits.LARGEST:g}. Correct it.")
    return Fraction(str(value))


def _bounded(value: Fraction) -> Fraction:
    _exact(float(value))
    return value


def exact(
    value: object, unit: str | None = None, mark: Mark = "strict", bare: str | None = None
) -> Fraction:
    """`value` in `unit`: "in" or "mm" for a length, "deg" for an angle, None for a plain number.

    A length with no unit of its own is in `bare`, which defaults to `unit`.
    """
    if isinstance(value, str):
        found, given = _parse(value, mark)
    elif isinstance(value, int | float) and not isinstance(value, bool):
        found, given = _exact(value), None
    elif hasattr(value, "dtype") and getattr(value, "shape", None) == ():  # a numpy number
        return exact(value.item(), unit, mark, bare)  # type: ignore[attr-defined]
    else:
        raise InputError(f"expected a number, not {describe(value)}.")
    given = given or bare or unit
    if given == unit:
        return found
    if given in MILLIMETERS and unit in MILLIMETERS:
        return found * MILLIMETERS[given] / MILLIMETERS[unit]
    wanted = {None: "a plain number", "deg": "an angle in degrees"}.get(unit, "a length")
    raise InputError(f"{quoted(value)} is not {wanted}. Remove or correct its unit.")


def number(
    value: object, unit: str | None = None, mark: Mark = "strict", bare: str | None = None
) -> float:
    return float(exact(value, unit, mark, bare))


def places(value: object, mark: Mark) -> int:
    """How many decimals a number shows, trailing zeros aside; at most 12."""
    denominator = exact(value, None, mark).denominator
    return next((count for count in range(12) if 10**count % denominator == 0), 12)


def describe(value: object) -> str:
    """A value of the wrong type, for a message."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list | tuple | dict):
        return "a { table }" if isinstance(value, dict) else "a [list]"
    return quoted(value)
