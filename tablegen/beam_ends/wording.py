"""A connection in an engineer's words: for a report, for a page of tables, and for a schedule."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any, ClassVar, Generic, TypeVar

from tablegen.aisc.beams import Steel
from tablegen.beam_ends.joint import Joint
from tablegen.files.wording import as_drawn

J = TypeVar("J", bound=Joint)


class Wording(ABC, Generic[J]):
    MARKS: ClassVar[dict[str, str]] = {}  # that may follow a value on a page, with their footnotes

    def __init__(self, joint: J) -> None:
        self.joint, self.units = joint, joint.units

    def size(self, length: float) -> str:
        return as_drawn(length, self.units.length)

    def steel(self, steel: Steel) -> str:
        return f"{steel.name or 'steel'} (Fy {steel.fy:g}, Fu {steel.fu:g} {self.units.stress})"

    def steels(self) -> str:
        """Names the connection's steel and the beams', for the head of a page."""
        steel = self.joint.detail.steel
        stresses = f"Fy {steel.fy:g}, Fu {steel.fu:g} {self.units.stress}"
        return f"{', '.join(filter(None, (steel.name, stresses)))}. Beams: A992 unless noted"

    @abstractmethod
    def pattern(self) -> str:
        """Names the connection among a config's others, in a few words."""

    @abstractmethod
    def chosen(self) -> dict[str, Any]:
        """Gives its lines, rows, thickness and weld, for a mark that is given it."""

    @abstractmethod
    def verdict(self) -> str:
        """Gives the sentence that follows the ratio."""

    @abstractmethod
    def understood(self, pushes: bool) -> Iterator[str]:
        """Says what the file was taken to mean, where it could be misread."""

    @abstractmethod
    def inputs(self) -> Iterator[tuple[str, str]]:
        """Gives its own lines of a report's inputs."""

    @abstractmethod
    def facts(self) -> dict[str, Any]:
        """Gives its section of the JSON."""

    @abstractmethod
    def subject(self) -> str:
        """Says what tells its page from the other pages of its table."""

    @abstractmethod
    def sheet(self) -> tuple[str, str]:
        """Gives the ending of its sheet's name, where a table has several; and a description."""

    @abstractmethod
    def description(self) -> Iterator[str]:
        """Gives its own lines at the head of a page, before those on the cope and the support."""

    @abstractmethod
    def welds(self) -> str:
        """Gives the last line at the head of a page."""

    @abstractmethod
    def block(self) -> tuple[str, str]:
        """Gives the label of a page's block, and that of what runs across it."""

    @property
    def mark(self) -> str:
        """Its mark among MARKS, if it has one."""
        return ""

    def cope(self) -> str:
        if not (cope := self.joint.cope):
            return "none"
        each = cope.keys().items()
        return ", ".join(f"{key.replace('_', ' ')} {self.size(value)}" for key, value in each)

    def support(self) -> str:
        held = self.joint.detail.support
        return (
            f"{self.size(held.thickness)} thick, Fu {held.fu:g} {self.units.stress}" if held else ""
        )

    def surroundings(self) -> Iterator[str]:
        """Describes the cope and the support, at the head of a page."""
        detail = self.joint.detail
        if cope := detail.cope:
            depth, length, top_bolt = map(self.size, cope)
            yield (
                f"Top cope {depth} deep by {length} long; top bolt {top_bolt} below the beam's top"
            )
        else:
            yield "The beam is not coped"
        if held := detail.support:
            yield f"Support: {self.support()}, with a {self.joint.NOUN} on {held.faces_in_words}"
