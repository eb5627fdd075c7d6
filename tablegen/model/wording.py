"""Small pieces of English that many outputs use."""

from collections.abc import Iterable, Sequence, Sized
from fractions import Fraction
from itertools import chain, count, groupby


def sentence(text: str) -> str:
    """Ends the text with one period, also where it ends in "in."."""
    return text.rstrip(".") + "."


def many(count: int, noun: str) -> str:
    """Counts in words: "1 table", "2 values of C"."""
    first, of, rest = noun.partition(" of ")
    return f"{count:,} {first}{'' if count == 1 else 's'}{of}{rest}"


def with_warnings(cautions: Sized) -> str:
    """Gives the ending that makes a verdict, the one line people read, mention its warnings."""
    return f", with {many(len(cautions), 'warning')}" if cautions else ""


def as_drawn(length: float, unit: str) -> str:
    """Writes a length with its unit. Inches come as a fraction where they can: "5/16 in."."""
    whole, part = divmod(Fraction(length), 1)
    if unit != "in." or not 1 < part.denominator <= 32:
        return f"{length:g} {unit}"
    return f"{whole}-{part} {unit}" if whole else f"{part} {unit}"


def some_of(names: Sequence[str], most: int = 5) -> str:
    """Lists names in words: "A, B and C", or "A, B, C, D, E and 12 more"."""
    *first, last = [*names[:most], *([f"{len(names) - most:,} more"] if names[most:] else [])]
    return f"{', '.join(first)} and {last}" if first else last


def printable(text: str) -> str:
    """Puts a space in place of each character that cannot be printed."""
    return "".join(c if c.isprintable() else " " for c in text)


def shortened(text: str, most: int) -> str:
    """Puts a text on one line, and cuts it if it has more characters than this."""
    text = " ".join(text.split())
    return text if len(text) <= most else f"{text[: most - 3]}..."


def runs_of(names: Sequence[str], among: Sequence[str]) -> str:
    """Lists some of a list's names, with each run of three or more as "first to last"."""
    wanted, words = set(names), []
    for is_wanted, run in groupby(among, wanted.__contains__):
        wanted_run = list(run) if is_wanted else []
        words += [f"{wanted_run[0]} to {wanted_run[-1]}"] if wanted_run[2:] else wanted_run
    return ", ".join(words)


def unused_name(wanted: str, taken: Iterable[str]) -> str:
    """Gives this name; or, if it is taken, the first of "T4-2", "T4-3" and so on that is not."""
    known = {name.casefold() for name in taken}
    names = chain([wanted], (f"{wanted}-{copy}" for copy in count(2)))
    return next(name for name in names if name.casefold() not in known)
