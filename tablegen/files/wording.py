"""Small pieces of English that many outputs use."""

from collections.abc import Sized


def sentence(text: str) -> str:
    """With one period, also after "in."."""
    return text.rstrip(".") + "."


def many(count: int, noun: str) -> str:
    """ "1 table", "2 values of C" """
    first, of, rest = noun.partition(" of ")
    return f"{count:,} {first}{'' if count == 1 else 's'}{of}{rest}"


def with_warnings(cautions: Sized) -> str:
    """For a verdict, which is the one line that people read."""
    return f", with {many(len(cautions), 'warning')}" if cautions else ""
