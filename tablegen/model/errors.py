"""The errors and the warning that tablegen raises on purpose."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches


class TablegenError(Exception):
    """The base of both errors."""


class InputError(TablegenError, ValueError):
    """Input that cannot be used. The message gives the place, the cause and the fix."""


class ConvergenceError(TablegenError, RuntimeError):
    """No converged solution. The message names the case."""


class DesignWarning(UserWarning):
    """Input that can be solved, but that an engineer should look at again."""


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put `place` in front of the message of any error of ours."""
    try:
        yield
    except TablegenError as error:
        raise type(error)(f"{place}: {error}") from None


def suggest(given: str, known: Iterable[str]) -> str:
    """The fix for an unknown name: the nearest known one, or else all of them."""
    names = {name.lower(): name for name in known}
    if nearest := get_close_matches(given.lower()[:100], names, n=1):
        return f"Did you mean '{names[nearest[0]]}'?"
    return f"Use one of: {', '.join(names.values())}."


def quoted(value: object) -> str:
    """A user's value for a message, cut short if it is long."""
    text = f"'{value}'" if isinstance(value, str) else str(value)
    return text if len(text) <= 60 else f"{text[:57]}..."


def choose(given: object, known: Iterable[str], what: str) -> str:
    """The known name that `given` spells, in any letter case."""
    names = {name.lower(): name for name in known}
    if isinstance(given, str) and given.strip().lower() in names:
        return names[given.strip().lower()]
    raise InputError(f"unknown {what} {quoted(given)}. {suggest(str(given), names.values())}")
