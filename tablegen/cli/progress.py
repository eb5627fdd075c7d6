"""Progress on standard error: a bar in a terminal, and elsewhere a line now and then."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from tablegen.cli.console import tell
from tablegen.model.progress import Advance

BAR_AFTER, FIRST_LINE_AFTER, BETWEEN_LINES = 0.7, 2, 3  # seconds


class Step:
    """One step of work. Its clock runs on, even while no part of the work is finished."""

    def __init__(self, label: str, total: int) -> None:
        self.label, self.total, self.done = label, total, 0
        self.start = time.monotonic()
        self.is_over = threading.Event()

    def advance(self, amount: int) -> None:
        self.done += amount

    def in_words(self) -> str:
        share = f"{self.done / self.total:.0%}, " if self.done and self.total else ""
        return f"{self.label}: {share}{time.monotonic() - self.start:.0f} s"

    def show_lines(self) -> None:
        pause = FIRST_LINE_AFTER
        while not self.is_over.wait(pause):
            tell(self.in_words())
            pause = BETWEEN_LINES

    def show_a_bar(self) -> None:
        if self.is_over.wait(BAR_AFTER):
            return
        from rich.console import Console
        from rich.progress import BarColumn, Progress, TextColumn

        columns = BarColumn(), TextColumn("{task.description}")
        console = Console(stderr=True)
        with Progress(*columns, console=console, transient=True, redirect_stdout=False) as bar:
            task = bar.add_task(self.in_words(), total=None)  # with no total, the bar pulses
            while not self.is_over.wait(0.1):
                total = self.total if self.done and self.total else None
                bar.update(task, description=self.in_words(), total=total, completed=self.done)


@contextmanager
def progress(label: str, total: int) -> Iterator[Advance]:
    """Shows a step for as long as it takes. One that is quick shows nothing."""
    step = Step(label, total)
    has_terminal = sys.stderr is not None and sys.stderr.isatty()
    clock = threading.Thread(target=step.show_a_bar if has_terminal else step.show_lines)
    clock.daemon = True
    clock.start()
    try:
        yield step.advance
    finally:
        step.is_over.set()
        clock.join()
