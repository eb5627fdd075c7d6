"""What the rest of tablegen asks of a connection, whatever its kind."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeAlias

from tablegen.connection.report.sections import Section
from tablegen.files.toml import Document
from tablegen.files.wording import with_warnings
from tablegen.inputs import fields as f
from tablegen.model.solution import AT_CAPACITY
from tablegen.model.units import Units

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from tablegen.solvers.abolitz import Interaction

Part: TypeAlias = Section | Callable[[], "Figure"]


@dataclass(frozen=True, eq=False, kw_only=True)
class Connection(ABC):
    """What a file describes. It is solved when a result is first asked for."""

    KEY: ClassVar[str]  # its [section] of a file
    SECTION: ClassVar[type[f.Section]]

    name: str
    inputs: list[Path]
    heading: dict[str, str]
    units: Units
    design: str | None
    cautions: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    @classmethod
    @abstractmethod
    def read(cls, file: Any, document: Document, **common: Any) -> Self:
        """`common` holds name, inputs, heading, units and design."""

    @property
    @abstractmethod
    def dcr(self) -> float | None:
        """None where the strength or the load's size is not given."""

    @property
    def overloaded(self) -> bool:
        return (self.dcr or 0) > AT_CAPACITY

    @property
    def state(self) -> str:
        return ("OVERLOADED" if self.overloaded else "OK") + with_warnings(self.cautions)

    @abstractmethod
    def verdict(self) -> str: ...

    @abstractmethod
    def parts(self, steps: bool, whole: bool) -> Iterator[Part]:
        """The calculation in order: for a page if `whole`, and else for the terminal."""

    @abstractmethod
    def drawing(self) -> "Figure": ...

    @abstractmethod
    def results(self, steps: bool) -> dict[str, Any]:
        """Its own keys of the JSON."""

    def as_json(self, steps: bool) -> dict[str, Any]:
        """Keys may be added, and none is ever renamed or removed."""
        return {
            "units": self.units.name,
            "design": self.design,
            "dcr": self.dcr,
            "overloaded": self.overloaded,
            "warnings": self.cautions,
            "verdict": self.verdict(),
            "notes": self.notes,
        } | self.results(steps)

    @abstractmethod
    def asked(self, method: str | None, steps: bool, interaction: bool) -> Self:
        """With the method that a flag chooses. Flags that do not apply are refused."""

    def interaction_curves(self) -> "list[Interaction]":
        return []
