"""How the kernels are compiled and cached."""

import hashlib
import pickle
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import numba
from numba.core import event, serialize
from numba.core.runtime import rtsys

from tablegen.model.errors import InputError
from tablegen.solvers import before_compiling

if numba.config.DISABLE_JIT:
    raise InputError(
        "NUMBA_DISABLE_JIT is set, and the solver runs only compiled. Unset it, or set it to 0."
    )

# numba's cache notices a change to a kernel's own file only, and would silently run old code after
# a change to a helper or to the bolt curve. So the cache is named after every file in solvers/.
_SOURCES = b"".join(
    path.read_bytes() for path in sorted(Path(__file__).parent.parent.rglob("*.py"))
)
FINGERPRINT = hashlib.sha256(_SOURCES).hexdigest()[:12]
# A wrapper for callers in C would hold a second copy of each function, and take as long to compile.
_OPTIONS = {"error_model": "numpy", "no_cfunc_wrapper": True}


class _Checked:
    """Stands before numba's cache file. Damaged machine code would crash, so it has a checksum."""

    def __init__(self, file: Any) -> None:
        self.file, self.flush = file, file.flush

    def save(self, key: Any, data: Any) -> None:
        packed = serialize.dumps(data)
        with suppress(OSError):  # a full disk costs only the next run's time
            self.file.save(key, (zlib.crc32(packed), repr(key), packed))

    def load(self, key: Any) -> Any:
        try:
            if (kept := self.file.load(key)) is None:
                return None
            if kept[:2] == (zlib.crc32(kept[2]), repr(key)):
                return pickle.loads(kept[2])
        except Exception:  # a damaged pickle can fail in any way
            pass
        with suppress(OSError):
            self.flush()
        return None


def _load(cache: Any, signature: Any, context: Any) -> Any:
    """numba would first import all that it can compile, which cached code has no use for."""
    rtsys.initialize(context)
    return cache._load_overload(signature, context)


class _Notice(event.Listener):
    def on_start(self, _: Any) -> None:
        while before_compiling:
            before_compiling.pop()()

    def on_end(self, _: Any) -> None:
        pass


event.register("numba:compile", _Notice())


def kernel(function: Callable[..., Any]) -> Any:
    """Compile an entry point: cached on disk, and free of the GIL so that threads can share it."""
    function.__qualname__ += f"_{FINGERPRINT}"
    try:
        compiled = numba.njit(function, nogil=True, cache=True, **_OPTIONS)
    except RuntimeError:  # neither the package nor the user's cache folder can be written
        return numba.njit(function, nogil=True, **_OPTIONS)
    compiled._cache._cache_file = _Checked(compiled._cache._cache_file)
    compiled._cache.load_overload = partial(_load, compiled._cache)
    return compiled


def inlined(function: Callable[..., Any]) -> Any:
    """Compile a step of a kernel into its caller, so that its values stay in registers."""
    return numba.njit(function, forceinline=True, no_cpython_wrapper=True, _nrt=False, **_OPTIONS)
