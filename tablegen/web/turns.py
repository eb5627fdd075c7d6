"""Drops work that a browser tab no longer wants. Each tab numbers its requests for this."""

import threading
from collections.abc import Hashable, Iterator
from contextlib import contextmanager

from tablegen.model.progress import Advance


class SupersededError(Exception):
    """The tab has since asked for something else."""


class Turns:
    """One tab's requests. They are answered one at a time, and only the newest is begun."""

    def __init__(self) -> None:
        self._newest: tuple[int, Hashable] = 0, None  # its number, and what it wants solved
        self._solving: Hashable = None
        self._numbering, self._working = threading.Lock(), threading.Lock()
        self.status = ""  # how far the work has come, in words

    @contextmanager
    def turn(self, number: int, subject: Hashable) -> Iterator[None]:
        """Waits until earlier work is over. `subject` says what this request wants solved."""
        with self._numbering:
            if number >= self._newest[0]:
                self._newest = number, subject
        with self._working:
            if number < self._newest[0]:
                raise SupersededError
            self._solving, self.status = subject, ""
            yield

    @contextmanager
    def progress(self, label: str, total: int) -> Iterator[Advance]:
        """Stops the work midway, unless the newest request wants the same thing solved."""
        done = 0

        def advance(amount: int) -> None:
            nonlocal done
            if self._newest[1] != self._solving:
                raise SupersededError
            done += amount
            self.status = f"{label}: {done / total:.0%}" if total else label

        advance(0)
        yield advance
