"""What a printed calculation holds. The HTML page and the PDF are both made from this."""

from collections.abc import Iterator, Sequence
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
from tablegen.model.verdict import NOT_OK, OK, OPEN, STATED, Answers, Verdict
from tablegen.model.version import __version__

STATES = {OK: "good", OPEN: "warned", NOT_OK: "bad", None: "plain"}  # the color of each verdict
MAKER = f"Computed by tablegen {__version__}. {NOT_AISC}"
SOURCES = (
    "Clauses, tables and equations are those of AISC 360-22; or, where they say so, of the Steel "
    "Construction Manual, 16th edition."
)


class Cover(NamedTuple):
    """The pages that come before several calculations."""

    verdict: str
    state: str
    raised: Sequence[tuple[str, str]]
    listings: Sequence[Listing]
    notes: Sequence[str]


class Chapter(NamedTuple):
    """One connection's calculation, in the order in which it is printed."""

    title: str
    verdict: str
    state: str
    raised: list[tuple[str, str]]  # the broken limits and the questions, each after its label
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


def raised_in(
    verdict: Verdict, answers: Answers, is_numbered: bool = False
) -> Iterator[tuple[str, str]]:
    """Gives what stands under a verdict, each after its label."""
    yield from ((breach.LABEL, breach.in_full) for breach in verdict.breaches)
    for number, question in enumerate(verdict.questions, 1):
        yield question.LABEL + f" {number}" * is_numbered, question.in_full
    if answers.statement:
        yield STATED, f"{answers.statement}."


def labelled_raised(connection: Connection) -> list[tuple[str, str]]:
    raised = raised_in(connection.verdict, connection.answers)
    return [(label, labelled(text, connection)) for label, text in raised]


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
        "Notes": labelled(" ".join([*connection.notes, *connection.verdict.notes]), connection),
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
        state=STATES[connection.verdict.status],
        raised=labelled_raised(connection),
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
