"""Names and values that are loaded on first use, so that a command starts quickly."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from importlib import import_module
from typing import Any, TypeVar

T = TypeVar("T")


class OnDemand(Mapping[str, T]):
    """Has a value for each of some names, which `find` gives when it is first asked for."""

    def __init__(self, names: Sequence[str], find: Callable[[str], T]) -> None:
        self._names, self._find = names, cache(find)

    def __getitem__(self, name: str) -> T:
        if name not in self._names:
            raise KeyError(name)
        return self._find(name)

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


def lazy_names(package: dict[str, Any], homes: dict[str, tuple[str, ...]]) -> Callable[[str], Any]:
    """The `__getattr__` of the package with these globals. `homes` lists each module's names."""

    def find(name: str) -> Any:
        for home, names in homes.items():
            if name in names:
                package[name] = getattr(import_module(f"{package['__name__']}.{home}"), name)
                return package[name]
        raise AttributeError(f"module '{package['__name__']}' has no attribute '{name}'")

    return find
