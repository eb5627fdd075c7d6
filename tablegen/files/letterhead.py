"""The letterhead of a printed page."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Look:
    """The firm's name and marks on every page."""

    title: str = "Bolt group design tables"
    firm: str = ""
    project: str = ""
    revision: str = ""
    date: str = ""
    prepared_by: str = ""
    checked_by: str = ""
    notes: tuple[str, ...] = ()
    paper: str = "Letter"
    logo: bytes | None = None  # PNG
