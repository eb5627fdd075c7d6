"""The errors and the warning that tablegen raises on purpose."""

import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from difflib import get_close_matches
from typing import TypeAlias

Keys: TypeAlias = tuple[str | int, ...]  # the way to a place in a file
NEVER_GUESSED = ("planes", "strength", "tributary", "hole_size", "edge", "edges")


class TablegenError(Exception):
    """The base of both errors."""


class InputError(TablegenError, ValueError):
    """Input that cannot be used. The message gives the place, the cause and the fix."""


class FieldError(InputError):
    """Bad input in one key, so that a form can mark its box.

    `keys` lead to it from the section that is being read: ("ply", 0, "edge").
    """

    def __init__(self, message: str, *keys: str | int) -> None:
        super().__init__(message)
        self.keys = keys


class PlacedError(InputError):
    """Bad input in a config or a connection file. `faults` lists each cause, with its keys."""

    faults: Sequence[tuple[Keys, str]] = ()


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
        error.args = (f"{place}: {error}",)
        raise


@contextmanager
def about(*keys: str | int) -> Iterator[None]:
    """Attaches these keys to any input error inside this block, so that a form can mark its box."""
    try:
        yield
    except PlacedError:
        raise
    except InputError as error:
        raise FieldError(str(error), *keys, *keys_in(error)) from None


def keys_in(error: Exception) -> Keys:
    """Gives the keys that an error is about, if it names any."""
    return error.keys if isinstance(error, FieldError) else ()


def listed(known: Iterable[str]) -> str:
    """Lists the known values, as the fix for an unknown one.

    It does not suggest the nearest, since a wrong guess could change a strength.
    """
    return f"Use one of: {', '.join(known)}."


def suggest_key(given: str, known: Iterable[str]) -> str:
    """The fix for an unknown key: the one that it plainly misspells, or else all of them."""
    keys, typed = list(known), given.lower()[:100]
    # "plates" is no slip for planes, nor "mx" for m.
    safe = [key for key in keys if key == typed or (len(key) > 3 and key not in NEVER_GUESSED)]
    for key in get_close_matches(typed, safe, n=1, cutoff=0.75):
        if abs(len(key) - len(typed)) <= 2:
            return f"Did you mean '{key}'?"
    return listed(keys)


def quoted(value: object) -> str:
    """A user's value for a message, cut short if it is long."""
    text = f"'{value}'" if isinstance(value, str) else str(value)
    return text if len(text) <= 60 else f"{text[:57]}..."


def choose(given: object, known: Iterable[str], what: str) -> str:
    """The known name that `given` spells, in any letter case."""
    names = {name.lower(): name for name in known}
    if isinstance(given, str) and given.strip().lower() in names:
        return names[given.strip().lower()]
    raise InputError(f"unknown {what} {quoted(given)}. {listed(names.values())}")


def warn(cautions: Iterable[str]) -> None:
    """Raises each text as a DesignWarning, at the caller of the public function that calls this."""
    for text in cautions:
        warnings.warn(text, DesignWarning, stacklevel=3)


def as_our_fault(error: Exception) -> str:
    """Words an error that tablegen did not raise on purpose."""
    return (
        f"a fault in tablegen, and not in your input ({type(error).__name__}: {str(error)[:200]}). "
        "To see where, set the environment variable TABLEGEN_TRACEBACK to 1 and run again."
    )
