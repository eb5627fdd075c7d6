"""Outputs are written beside their places, and moved in only when all are complete."""

import errno
import glob
import os
import shutil
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

from tablegen.model.errors import InputError

STALE_SECONDS = 24 * 3600  # a temporary file this old was left by a run that was killed
PATIENCE = 3.0  # seconds for which a virus scanner or a sync client may hold a file
T = TypeVar("T")
IN_USE = "it is open in Excel or another program, or is read-only. Close it and run again."


@contextmanager
def staged(targets: Sequence[Path], inputs: Iterable[Path] = ()) -> Iterator[dict[Path, Path]]:
    """Gives the temporary path for each target. If anything fails, no target is changed."""
    partial: dict[Path, Path] = {}
    try:
        _refuse_clashes(targets, list(inputs))
        for target in targets:
            target.parent.mkdir(parents=True, exist_ok=True)
            _refuse_if_open(target)
            _clear_stale(target)
            partial[target] = _beside(target, "partial")
            partial[target].touch()
        yield partial
        _move_in(partial)
    except OSError as error:
        fix = (
            "Free some space" if error.errno in (errno.ENOSPC, errno.EFBIG) else "Check the folder"
        )
        raise InputError(
            f"{', '.join(map(str, targets))}: cannot be written ({error.strerror or error}). "
            f"{fix} and run again. Earlier outputs are unchanged."
        ) from None
    finally:
        _remove(partial.values())


def _patiently(action: Callable[..., T], *arguments: object) -> T:
    """Retries for a while, since Windows denies access to a file that any program is reading."""
    deadline = time.monotonic() + PATIENCE
    while time.monotonic() < deadline:
        with suppress(PermissionError):
            return action(*arguments)
        time.sleep(0.05)
    return action(*arguments)


def _beside(target: Path, role: str) -> Path:
    real = target.resolve()
    return real.with_name(f".{real.name[:50]}.{os.getpid()}-{hash(real) % 10**6}.{role}")


def _remove(paths: Iterable[Path]) -> None:
    for path in paths:
        with suppress(OSError):
            _patiently(path.unlink)


def _clear_stale(target: Path) -> None:
    real = target.resolve()
    with suppress(OSError):
        near = real.parent.glob(f".{glob.escape(real.name[:50])}.*")
        left = (path for path in near if path.suffix in (".partial", ".earlier"))
        _remove([path for path in left if time.time() - path.stat().st_mtime > STALE_SECONDS])


def _refuse_clashes(targets: Sequence[Path], inputs: list[Path]) -> None:
    for i, target in enumerate(targets):
        if any(target.resolve() == other.resolve() for other in targets[:i]):
            raise InputError(f"{target}: two outputs have this name. Choose another for one.")
        if target.exists() and not target.is_file():
            raise InputError(f"{target}: this is not a file. Choose another name.")
        if target.exists() and any(
            source.exists() and target.samefile(source) for source in inputs
        ):
            raise InputError(
                f"{target}: this is an input, and would be overwritten. Choose another output."
            )


def _refuse_if_open(target: Path) -> None:
    if not target.exists():
        return
    try:
        _patiently(target.open, "r+b").close()  # Excel on Windows denies this
    except PermissionError:
        raise InputError(f"{target}: {IN_USE}") from None
    for name in f"~${target.name}", f".~lock.{target.name}#":  # elsewhere, editors leave a marker
        if os.path.lexists(target.with_name(name)):
            raise InputError(
                f"{target}: it is open in Excel or LibreOffice. Close it and run again. "
                f"If it is not open, delete the hidden file {name} beside it."
            )


def _move_in(partial: dict[Path, Path]) -> None:
    """Moves the finished files into place. If one move fails, those before it are undone."""
    earlier = {target: _beside(target, "earlier") for target in partial if target.exists()}
    moved = []
    try:
        for target, path in partial.items():
            _refuse_if_open(target)
            with _patiently(path.open, "r+b") as file:
                os.fsync(file.fileno())
            if target in earlier:
                shutil.copymode(target, path)
                _patiently(_keep, target.resolve(), earlier[target])
        for target, path in partial.items():
            try:
                moved.append(target)
                _patiently(path.replace, target.resolve())
            except PermissionError:
                raise InputError(f"{target}: {IN_USE}") from None
    except BaseException:
        for target in (target for target in moved if not partial[target].exists()):
            if target in earlier:
                _patiently(earlier.pop(target).replace, target.resolve())
            else:
                _patiently(target.unlink)
        raise
    finally:
        _remove(earlier.values())


def _keep(path: Path, copy: Path) -> None:
    try:
        copy.hardlink_to(path)
    except OSError:  # a drive with no links
        shutil.copy2(path, copy)
