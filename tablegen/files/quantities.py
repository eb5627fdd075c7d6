"""The one parser of numbers and quantities: 5.5, "5 1/2", "1'-3", "140 mm", "45 kN-m", "15°"."""

import re
import unicodedata
from fractions import Fraction
from functools import lru_cache
from typing import Literal, TypeAlias

from tablegen.files.units import EXAMPLES, FORCE, MOMENT, Unit, find_unit, unit_named
from tablegen.model import limits
from tablegen.model.errors import InputError, quoted

# What a file's other numbers show to be its decimal mark: "both", or None where nothing shows.
# A config is "strict": a comma in it may be a list typed as text.
Mark: TypeAlias = Literal["point", "comma", "both", "strict"] | None

LONGEST = 60  # characters

_LOOKALIKES = str.maketrans("０１２３４５６７８９．−–‐‑‒⁄∕”“″’′", "0123456789." + '-----//"""\'\'')
_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?(?:(?P<feet>\d+) ?' ?-? ?(?=[\d.]))?"
    r"(?:(?:(?P<whole>\d+)(?: ?- ?| ))?(?P<over>\d+) ?/ ?(?P<under>\d+)"
    r"|(?P<digits>[\d.,]*\d[\d.,]*|\d{1,3}(?: \d{3})+(?:[.,]\d+)?)(?P<exponent>e[-+]?\d+)?)"
    r" ?(?P<unit>[^-+\d .,/].*)?",
    re.ASCII,
)
_MONTH = "jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz]"
_DATE = re.compile(
    r"\d{1,4}([-/.])\d{1,2}\1\d{2,4}([ t].*)?"  # 3/4/2026
    rf"|\d+[-. /]+({_MONTH})\w*\.?([- /]\d+)?"  # 4-Mar
    rf"|({_MONTH})\w*[- /]\d+"  # Mar-04
)
_GROUPED = {mark: re.compile(rf"[1-9]\d{{0,2}}(\{mark}\d{{3}})+") for mark in ".,"}
_A_PAIR = re.compile(r"[-+]? ?[\d.,]+ ?[a-z]* ?/ ?[-+]?[\d.]")
DATE_FIX = "Excel turns a fraction such as 3/4 into a date. Type it again as a decimal."


class AmbiguousError(InputError):
    """A cell that once held a number, which we will not guess."""


def decimal_mark(texts: set[str]) -> Mark:
    """Finds the decimal mark that these cells show beyond doubt."""
    marks = set()
    for text in texts:
        match = re.match(r"[-+−]?(\d*([.,])\d+)([eE][-+]?\d+)?(.*)", text)
        if not match or (match[4] and not find_unit(match[4])):
            continue
        if not _GROUPED[match[2]].fullmatch(match[1]):
            marks.add(match[2])
    return "both" if len(marks) > 1 else "point" if "." in marks else "comma" if marks else None


def _plain_digits(digits: str, mark: Mark) -> str:
    """Digits with a decimal point and no thousands separators."""
    digits = digits.replace(" ", "")
    if "," in digits and mark == "strict":
        raise InputError(
            f"'{digits}' has a comma. Give one number, with a decimal point; a list goes in "
            "[brackets], where one is taken."
        )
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
        lambda match: " " + unicodedata.normalize("NFKC", match[0]),
        text,
    )
    return " ".join(text.translate(_LOOKALIKES).lower().split())


@lru_cache(maxsize=1 << 16)
def _parse(text: str, mark: Mark) -> tuple[Fraction, str]:
    """Splits a text into its number and whatever is written after that."""
    tidy = _tidy(text[: LONGEST + 1])
    if _DATE.fullmatch(tidy):
        raise AmbiguousError(f"{quoted(text)} is a date. {DATE_FIX}")
    refusal = InputError(f'{quoted(text)} is not a number. Write it like 5.5, "5 1/2" or "140 mm".')
    match = _NUMBER.fullmatch(tidy)
    if not match or len(text) > LONGEST:
        raise refusal
    if match["digits"]:
        digits = _plain_digits(match["digits"], mark)
        if digits.count(".") > 1 or "," in digits:
            raise refusal
        value = _exact(float(digits + (match["exponent"] or "")))
    else:
        over, under = int(match["over"]), int(match["under"])
        # 51/2 is nearly always 5 1/2 without its space.
        if over >= under:
            raise InputError(
                f'{quoted(text)} is not a proper fraction. Write it like "5 1/2", or as a decimal.'
            )
        value = int(match["whole"] or 0) + Fraction(over, under)
    unit = match["unit"] or ""
    if match["feet"]:
        if find_unit(unit or "in") != unit_named("in"):
            raise refusal
        value, unit = value + 12 * int(match["feet"]), "in"
    return _bounded(-value if match["sign"] == "-" else value), unit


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
    """Reads `value` in `unit`, which says what dimension is wanted: None for a plain number.

    `bare` is the unit that a sheet states for the value. Otherwise a bare number is in `unit`.
    """
    if isinstance(value, str):
        if unit and mark != "strict":
            _refuse_a_pair_of_loads(value, unit)
        amount, written = _parse(value, mark)
    elif isinstance(value, int | float) and not isinstance(value, bool):
        amount, written = _exact(value), ""
    elif hasattr(value, "dtype") and getattr(value, "shape", None) == ():  # a numpy number
        return exact(value.item(), unit, mark, bare)  # type: ignore[attr-defined]
    else:
        raise InputError(f"expected a number, not {describe(value)}.")
    if not (written or bare):
        return amount
    given = require_unit(written or str(bare), unit, quoted(value))
    if bare and given.size != require_unit(bare, unit, quoted(value)).size:
        raise AmbiguousError(
            f"{quoted(value)} has its own unit, and the sheet states {bare}. Make them agree."
        )
    return _bounded(amount * given.size / unit_named(str(unit)).size)


def _refuse_a_pair_of_loads(text: str, unit: str) -> None:
    """On a sheet, a load of 45/60 is two loads, such as a beam's at each end, and never 0.75."""
    is_a_load = unit_named(unit).dimension in (FORCE, MOMENT)
    if is_a_load and _A_PAIR.match(_tidy(text[:LONGEST])) and not is_date(text):
        raise AmbiguousError(
            f"{quoted(text)} may be two loads. Give each a row of its own, or write one as a "
            "decimal."
        )


def require_unit(written: str, wanted: str | None, whose: str) -> Unit:
    """Finds the unit that is `written`, which must measure what `wanted` measures."""
    given = find_unit(written)
    if wanted is None:
        raise InputError(f"{whose} is not a plain number. Remove {quoted(written)}.")
    dimension = unit_named(wanted).dimension
    if given is None or given.dimension != dimension:
        cause = (
            f"has the unknown unit {quoted(written)}" if given is None else f"is {given.dimension}"
        )
        raise AmbiguousError(f"{whose} {cause}. Give {dimension}, in {EXAMPLES[dimension]}.")
    return given


def is_date(text: str) -> bool:
    return bool(_DATE.fullmatch(_tidy(text[:LONGEST])))


def own_unit(value: object) -> Unit | None:
    """The unit that a quantity carries: "140 mm" has one, and 140 has none."""
    match = _NUMBER.fullmatch(_tidy(value[:LONGEST])) if isinstance(value, str) else None
    if match is None:
        return None
    return find_unit(match["unit"] or ("in" if match["feet"] else ""))


def number(
    value: object, unit: str | None = None, mark: Mark = "strict", bare: str | None = None
) -> float:
    return float(exact(value, unit, mark, bare))


def places(value: object, mark: Mark) -> int:
    """How many decimals a number shows, trailing zeros aside; at most 12."""
    denominator = exact(value, None, mark).denominator
    return next((count for count in range(12) if 10**count % denominator == 0), 12)


def describe(value: object) -> str:
    """Words a value of the wrong type, for a message."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list | tuple | dict):
        return "a { table }" if isinstance(value, dict) else "a [list]"
    return quoted(value)
