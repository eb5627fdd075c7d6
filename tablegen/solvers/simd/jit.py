"""How the kernels are compiled and cached."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba
from numba.core import event

from tablegen.model.errors import InputError
from tablegen.solvers.notice import before_compiling
from tablegen.solvers.simd.cache import improve_cache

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
_OPTIONS = {"error_model": "numpy"}


def _accepted(**options: bool) -> dict[str, bool]:
    """Keeps those of numba's undocumented options that this version has. They only save time."""
    try:
        from numba.core.cpu import CPUTargetOptions
    except ImportError:
        return {}
    return {name: value for name, value in options.items() if hasattr(CPUTargetOptions, name)}


# A wrapper for callers in C would hold a second copy of each function, and take as long to compile.
_KERNEL = _OPTIONS | _accepted(no_cfunc_wrapper=True)
_INLINED = _KERNEL | _accepted(forceinline=True, no_cpython_wrapper=True, _nrt=False)


class _Notice(event.Listener):
    def on_start(self, _: Any) -> None:
        while before_compiling:
            before_compiling.pop()()

    def on_end(self, _: Any) -> None:
        pass


if before_compiling:
    event.register("numba:compile", _Notice())


def kernel(function: Callable[..., Any]) -> Any:
    """Compile an entry point: cached on disk, and free of the GIL so that threads can share it."""
    function.__qualname__ += f"_{FINGERPRINT}"
    try:
        compiled = numba.njit(function, nogil=True, cache=True, **_KERNEL)
    except RuntimeError:  # neither the package nor the user's cache folder can be written
        return numba.njit(function, nogil=True, **_KERNEL)
    improve_cache(compiled)
    return compiled


def inlined(function: Callable[..., Any]) -> Any:
    """Compile a step of a kernel into its caller, so that its values stay in registers."""
    return numba.njit(function, **_INLINED)
