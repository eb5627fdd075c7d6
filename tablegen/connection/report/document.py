"""What a printed calculation holds. The HTML page and the PDF are both made from this."""

from collections.abc import Sequence, Sized
from pathlib import Path
from typing import Any, NamedTuple

from tablegen.aisc.calculation import Passage
from tablegen.aisc.notes import NOT_AISC, not_checked
from tablegen.connection.connection import Connection
from tablegen.connection.file import file_model
from tablegen.connection.report.report import Report
from tablegen.files.letterhead import Look
from tablegen.files.listing import Listing
from tablegen.files.picture import Picture
from tablegen.inputs.keys import in_labels
from tablegen.model.version import __version__

MAKER = f"Computed by tablegen {__version__}. {NOT_AISC}"
SOURCES = (
    "Clauses, tables and equations are those of AISC 360-22; or, where they say so, of the Steel "
    "Construction Manual, 16th edition."
)


class Cover(NamedTuple):
    """The pages that come before several calculations."""

    verdict: str
    state: str
    warnings: Sequence[str]
    listings: Sequence[Listing]
    notes: Sequence[str]


class Chapter(NamedTuple):
    """One connection's calculation, in the order in which it is printed."""

    title: str
    verdict: str
    state: str
    warnings: list[str]
    drawing: Picture
    inputs: Listing
    checks: Listing | None
    tables: list[Listing]  # of its requirements and its load cases
    remarks: list[tuple[str, str]]  # each after its label
    sections: list[Passage]
    proof: list[Listing]
    appendix: list[Listing]


class Document(NamedTuple):
    look: Look
    chapters: Sequence[Chapter]
    cover: Cover | None = None


def state_of(overloaded: bool, warnings: Sized) -> str:
    return "bad" if overloaded else "warned" if warnings else "good"


def state_of_one(connection: Connection) -> str:
    is_plain = connection.dcr is None and not connection.warnings
    return "plain" if is_plain else state_of(connection.overloaded, connection.warnings)


def labelled(message: str, connection: Connection) -> str:
    """Rewrites a message about a connection with the labels of the keys that it names."""
    message = in_labels(message, file_model(frozenset([connection.KEY])), (connection.KEY,))
    names_another_kind = "`" in message
    return in_labels(message, file_model()) if names_another_kind else message


def remarks_on(report: Report[Any]) -> list[tuple[str, str]]:
    connection = report.connection
    label, _, rest = not_checked(connection.unchecked).partition(":")
    remarks = {
        label: rest.strip() if connection.unchecked else "",
        "As understood": " ".join(report.understood()),
        "Notes": " ".join(connection.notes),
    }
    return [(label, text) for label, text in remarks.items() if text]


def chapter_of(report: Report[Any], steps: bool = False) -> Chapter:
    """Gathers one connection's calculation.

    It compares the methods only if `steps` asks for that, or if nothing is rated.
    """
    connection, worked = report.connection, report.connection.worked
    return Chapter(
        title=connection.heading.get("title") or f"Connection check: {Path(connection.name).name}",
        verdict=labelled(report.verdict(), connection),
        state=state_of_one(connection),
        warnings=[labelled(text, connection) for text in connection.warnings],
        drawing=report.drawing(),
        inputs=report.inputs(),
        checks=report.checks(),
        tables=[*report.requirements(), *(report.cases() if worked else ())],
        remarks=remarks_on(report),
        sections=worked.sections if worked else [],
        proof=list(report.proof()),
        appendix=list(report.appendix(steps)) if steps or not worked else [],
    )


def document_of(report: Report[Any], steps: bool = False) -> Document:
    chapter = chapter_of(report, steps)
    heading: dict[str, Any] = report.connection.heading | {"title": chapter.title}
    return Document(Look(**heading), [chapter])
