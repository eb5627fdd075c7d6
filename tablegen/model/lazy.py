"""Names that a package loads on first use, so that the command line starts at once."""

from collections.abc import Callable
from importlib import import_module
from typing import Any


def lazy_names(package: dict[str, Any], homes: dict[str, tuple[str, ...]]) -> Callable[[str], Any]:
    """The `__getattr__` of the package with these globals. `homes` lists each module's names."""

    def find(name: str) -> Any:
        for home, names in homes.items():
            if name in names:
                package[name] = getattr(import_module(f"{package['__name__']}.{home}"), name)
                return package[name]
        raise AttributeError(f"module '{package['__name__']}' has no attribute '{name}'")

    return find
