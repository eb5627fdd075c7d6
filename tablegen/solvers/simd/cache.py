"""Two improvements on numba's cache: a checksum, and a faster start.

Both reach into numba's private parts. If one of those is missing or behaves otherwise, the kernel
keeps numba's own cache, which gives the same answers.
"""

import pickle
import zlib
from contextlib import suppress
from typing import Any


class _CheckedFile:
    """Stands before numba's cache file. Damaged machine code would crash, so it has a checksum."""

    def __init__(self, file: Any) -> None:
        from numba.core.serialize import dumps

        self.file, self.dumps = file, dumps

    def __getattr__(self, name: str) -> Any:
        return getattr(self.file, name)

    def save(self, key: Any, data: Any) -> None:
        packed = self.dumps(data)
        with suppress(OSError):  # a full disk costs only the next run's time
            self.file.save(key, (zlib.crc32(packed), repr(key), packed))

    def load(self, key: Any) -> Any:
        with suppress(Exception):  # a damaged pickle can fail in any way
            kept = self.file.load(key)
            if kept is None:
                return None
            checksum, name, packed = kept
            if (checksum, name) == (zlib.crc32(packed), repr(key)):
                return pickle.loads(packed)
        with suppress(OSError):
            self.file.flush()
        return None


def improve_cache(compiled: Any) -> None:
    """Changes the cache of one compiled function, or leaves it as it is."""
    try:
        cache = compiled._cache
        own_file, own_load, own_save = cache._cache_file, cache.load_overload, cache.save_overload
        checked = _CheckedFile(own_file)
    except (AttributeError, ImportError):
        return

    def load(*arguments: Any, **keywords: Any) -> Any:
        with suppress(Exception):
            return _load_at_once(cache, *arguments, **keywords)
        with suppress(Exception):
            return own_load(*arguments, **keywords)
        return None  # so numba compiles it

    def save(*arguments: Any, **keywords: Any) -> None:
        with suppress(Exception):  # the kernel is compiled, and only the next run loses time
            own_save(*arguments, **keywords)

    cache._cache_file, cache.load_overload, cache.save_overload = checked, load, save


def _load_at_once(cache: Any, signature: Any, context: Any) -> Any:
    """Loads cached code without first importing all that numba can compile, as numba would."""
    from numba.core.runtime import rtsys

    rtsys.initialize(context)
    return cache._load_overload(signature, context)
