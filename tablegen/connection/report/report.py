"""What the terminal, the page and the JSON ask of a connection's report."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any, Generic, TypeAlias, TypeVar

from tablegen.connection.connection import Connection
from tablegen.files.listing import Listing
from tablegen.files.wording import with_warnings

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from tablegen.solvers.abolitz import Interaction

Part: TypeAlias = Listing | Callable[[], "Figure"]
C = TypeVar("C", bound=Connection)


class Report(ABC, Generic[C]):
    def __init__(self, connection: C) -> None:
        self.connection, self.units = connection, connection.units

    @property
    def state(self) -> str:
        word = "OVERLOADED" if self.connection.overloaded else "OK"
        return word + with_warnings(self.connection.warnings)

    def understood(self) -> Iterator[str]:
        """Says what the file was taken to mean, where it could be misread."""
        yield from ()

    @abstractmethod
    def verdict(self) -> str: ...

    @abstractmethod
    def parts(self, steps: bool, whole: bool) -> Iterator[Part]:
        """Gives the calculation in order: for a page if `whole`, and else for the terminal."""

    @abstractmethod
    def drawing(self) -> "Figure": ...

    @abstractmethod
    def results(self, steps: bool) -> dict[str, Any]:
        """Gives this kind's own keys of the JSON."""

    def as_json(self, steps: bool) -> dict[str, Any]:
        """Gives the whole result. Keys may be added, and none is ever renamed or removed."""
        connection = self.connection
        return {
            "units": self.units.name,
            "design": connection.design,
            "dcr": connection.dcr,
            "overloaded": connection.overloaded,
            "warnings": connection.warnings,
            "understood": list(self.understood()),
            "verdict": self.verdict(),
            "notes": connection.notes,
        } | self.results(steps)

    def interaction_curves(self) -> "list[Interaction]":
        return []
