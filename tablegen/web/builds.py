"""Builds that run beside the page, one at a time, and say how far they have come."""

import io
import secrets
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from tablegen.model.errors import InputError
from tablegen.model.progress import Advance
from tablegen.tables.building import Targets, build_files, plan
from tablegen.tables.config import Config
from tablegen.web.uploads import temporary_folder


@dataclass
class Build:
    receipt: str
    step: str = "Starting"
    share: float = 0
    result: tuple[str, bytes] | None = None  # a file's name, and the file
    cautions: Sequence[str] = ()  # of the file itself
    error: Exception | None = None
    is_stopped: bool = False

    @contextmanager
    def progress(self, step: str, total: int) -> Iterator[Advance]:
        self.step, self.share = step, 0

        def advance(amount: int) -> None:
            if self.is_stopped:
                raise InputError("the build was stopped.")
            self.share += amount / (total or 1)

        yield advance

    def run(self, config: Config, format_name: str) -> None:
        try:
            with temporary_folder() as folder:
                targets = plan(config, Path(folder), format_name, plots=False)
                self.cautions = build_files(config, targets, None, self.progress).cautions
                result = _as_one_file(config, targets)
            self.result = result
        except Exception as error:  # the request that asks after this build raises it
            self.error = error


def _as_one_file(config: Config, targets: Targets) -> tuple[str, bytes]:
    """Gives the workbook, book or CSV. Tables of several kinds have a CSV each, in a zip file."""
    csvs = [path for kind, path in targets.csvs.items() if config.of(kind.table)]
    paths = [path for path in (targets.workbook, targets.book) if path] or csvs
    if len(paths) == 1:
        return paths[0].name, paths[0].read_bytes()
    with ZipFile(packed := io.BytesIO(), "w", ZIP_DEFLATED) as archive:
        for path in targets.csvs.values():
            archive.write(path, path.name)
    return f"{Path(config.name).stem}.csv.zip", packed.getvalue()


class Builds:
    """Holds the latest build. Starting another stops it."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._latest: tuple[Build, threading.Thread] | None = None

    def start(self, config: Config, format_name: str) -> Build:
        build = Build(secrets.token_hex(8))
        thread = threading.Thread(target=build.run, args=(config, format_name), daemon=True)
        with self._lock:
            self.stop(wait=0)
            self._latest = build, thread
            thread.start()
        return build

    def find(self, receipt: str) -> Build:
        if self._latest is None or self._latest[0].receipt != receipt:
            raise InputError("another build has taken this one's place. Ask for it again.")
        if error := self._latest[0].error:
            raise error
        return self._latest[0]

    def stop(self, wait: float = 10) -> None:
        if self._latest:
            build, thread = self._latest
            build.is_stopped = True
            thread.join(wait)
