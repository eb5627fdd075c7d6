"""What the terminal, the page and the JSON ask of a connection's report."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from tablegen.aisc.calculation import Line
from tablegen.connection.connection import Connection
from tablegen.connection.report.checks import check_records, check_table, line_records
from tablegen.files.listing import Listing, num
from tablegen.files.picture import Picture
from tablegen.files.view import Box
from tablegen.model.verdict import OK

if TYPE_CHECKING:
    from tablegen.solvers.abolitz import Interaction

C = TypeVar("C", bound=Connection)


class Report(ABC, Generic[C]):
    """What is shown of a connection, in this order: inputs, checks, proof and appendix."""

    def __init__(self, connection: C) -> None:
        self.connection, self.units = connection, connection.units

    @property
    def state(self) -> str:
        return self.connection.verdict.opening

    @abstractmethod
    def verdict(self) -> str: ...

    @abstractmethod
    def drawing(self, bounds: Box | None = None) -> Picture:
        """Draws the connection under the load that governs; within these `bounds`, if it can."""

    @abstractmethod
    def inputs(self) -> Listing: ...

    def understood(self) -> Iterator[str]:
        """Says what the file was taken to mean, where it could be misread."""
        yield from ()

    def coefficient(self) -> str:
        """States C under the load that governs, or nothing if the connection has no C."""
        sections = self.connection.worked.sections if self.connection.worked else []
        lines = (line for _, entries in sections for line in entries if isinstance(line, Line))
        line = next((line for line in lines if line.symbol == "C"), None)
        return f"C = {num(line.value)} for the bolts." if line else ""

    def beside_the_manual(self) -> Iterator[str]:
        """Compares the result with what reading the Manual's table would give."""
        yield from ()

    def checks(self) -> Listing | None:
        worked, design = self.connection.worked, self.connection.design
        title = ", ".join(filter(None, ("Limit states", design, self.case_name)))
        return check_table(worked, title, self.connection.verdict.status == OK) if worked else None

    def requirements(self) -> Iterator[Listing]:
        """Lists the limits on its dimensions, which do not enter its ratio."""
        yield from ()

    @property
    def governing_name(self) -> str:
        """The name of the case that is drawn, if the connection has load cases."""
        return ""

    @property
    def case_name(self) -> str:
        """The words that say which case the checks are of, where there are several."""
        return ""

    def cases(self, most: int | None = None) -> Iterator[Listing]:
        """Lists the load cases with their ratios, where there are several."""
        yield from ()

    def proof(self) -> Iterator[Listing]:
        """Gives the tables by which a checker can verify a solver's result."""
        yield from ()

    def appendix(self, steps: bool) -> Iterator[Listing]:
        """Gives the comparison of methods. It comes first if there is no ratio to check."""
        yield from ()

    @abstractmethod
    def results(self, steps: bool) -> dict[str, Any]:
        """Gives this kind's own keys of the JSON."""

    def as_json(self, steps: bool) -> dict[str, Any]:
        """Gives the whole result. docs/connections.md lists its keys."""
        connection = self.connection
        return {
            "units": self.units.name,
            "design": connection.design,
            "dcr": connection.dcr,
            "overloaded": connection.overloaded,
            **connection.verdict.as_json(),
            "checked_elsewhere": connection.answers.checked_elsewhere,
            "understood": list(self.understood()),
            "verdict": self.verdict(),
            "notes": [*connection.notes, *connection.verdict.notes],
            "unchecked": connection.unchecked,
            "checks": check_records(connection.worked),
            **self.results(steps),
            "calculation": line_records(connection.worked),
        }

    def interaction_curves(self) -> "list[Interaction]":
        return []
