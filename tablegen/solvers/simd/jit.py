"""How the kernels are compiled and cached."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba

# numba's cache notices a change to a kernel's own file only, and would silently run old code after
# a change to a helper or to the bolt curve. So the cache is named after every file in solvers/.
_SOURCES = b"".join(
    path.read_bytes() for path in sorted(Path(__file__).parent.parent.rglob("*.py"))
)
FINGERPRINT = hashlib.sha256(_SOURCES).hexdigest()[:12]


def kernel(function: Callable[..., Any]) -> Any:
    """Compile an entry point: cached on disk, and free of the GIL so that threads can share it."""
    function.__qualname__ += f"_{FINGERPRINT}"
    try:
        return numba.njit(function, nogil=True, error_model="numpy", cache=True)
    except RuntimeError:  # neither the package nor the user's cache folder can be written
        return numba.njit(function, nogil=True, error_model="numpy")


def inlined(function: Callable[..., Any]) -> Any:
    """Compile a step of a kernel into its caller, so that its values stay in registers."""
    return numba.njit(
        function, forceinline=True, error_model="numpy", no_cpython_wrapper=True, _nrt=False
    )


def is_cached(compiled: Any) -> bool:
    """Whether an earlier run left this kernel on disk."""
    folder = compiled.stats.cache_path
    return bool(folder) and any(Path(folder).glob(f"*{compiled.py_func.__qualname__}*.nbc"))
