"""The flags, keys and saved layout with which a schedule is to be read."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from hashlib import sha256
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field, StrictBool

from tablegen.files.sheet import Sheet
from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs.advice import FLAGS, Advice
from tablegen.inputs.layouts.keys import ScheduleSection
from tablegen.inputs.layouts.layout import Unread, Use
from tablegen.inputs.layouts.roles import role_named
from tablegen.model.errors import InputError, about, located, quoted
from tablegen.model.units import Units

IGNORE, UNDECIDED = "ignore", "?"
IT_HOLDS = ". It holds "


_A_DATE = re.compile(r"\d{1,4}([-/.])\d{1,2}\1\d{2,4}( \d\d?:[\d:]+( [ap]m)?)?|\w+ \d\d?, \d{4}")


def spelling(text: str) -> str:
    """Normalizes a heading or a note for comparison, by ignoring capitals and spaces."""
    return " ".join(text.split()).casefold()


def fingerprint(sheet: Sheet) -> str:
    """Gives a few letters that change if anything on a sheet does."""
    seen = [*map(sheet.line, range(len(sheet))), *sheet.extras.comments.values()]
    seen += [*sheet.extras.text_boxes, str(sheet.extras.picture_bytes)]
    return sha256("\n".join(filter(None, seen)).encode(errors="replace")).hexdigest()[:12]


def _uses(entry: Any) -> list[Use]:
    """Reads one line of [columns]: a role, or a table with a role, or a list of those."""
    uses = []
    for item in f.as_list(entry):
        keys = dict(item) if isinstance(item, Mapping) else {"role": item}
        if (role := keys.pop("role", UNDECIDED)) == UNDECIDED:
            raise InputError('say what this column is: a role, such as "axial"; or "ignore".')
        kinds = {"unit": str, "end": str, "case": str, "either_way": bool, "part": int}
        kinds["while_it_holds"] = str
        for key, value in keys.items():
            if type(value) is not kinds.get(key):
                example = 'unit = "kN", end = "left", case = "Dead" or either_way = true'
                raise InputError(f"{quoted(key)} cannot be {quoted(value)}. Write {example}.")
        if str(role).lower() != IGNORE:
            uses.append(Use(0, role_named(role), "user", **keys))
        elif keys.get("while_it_holds"):
            uses.append(Use(0, IGNORE, "user", **keys))
    return uses


def _columns(value: Any, _: str) -> dict[str, list[Use]]:
    if not isinstance(value, Mapping):
        raise InputError('give [columns], and below it a line for each, such as "Vu" = "shear".')
    columns = {}
    for name, entry in value.items():
        with about(name), located(quoted(name)):
            columns[name] = _uses(entry)
    return columns


Words = Annotated[tuple[str, ...], f.reads(lambda texts, _: tuple(map(str, f.as_list(texts))))]


class SavedLayout(f.Section):
    """A file that --save-layout wrote, and that an engineer has checked."""

    columns: Annotated[dict[str, list[Use]], f.reads(_columns)]
    sheet: f.Text | None = None
    program: f.Text | None = None
    blanks_repeat: StrictBool = False
    ignored_sheets: Words = ()
    fingerprints: dict[str, str] = Field(default_factory=dict)  # of those sheets, as they were
    notes: Words = ()
    remarks: Words = ()  # on any mark
    remarks_on: dict[str, Words] = Field(default_factory=dict)  # each with its marks


@dataclass(frozen=True, eq=False)
class Request:
    units: Units
    keys: ScheduleSection
    advice: Advice = FLAGS
    needs_ex: bool = True  # a connection at a beam's end sets its own
    tables: frozenset[str] = frozenset()  # the names that a column may limit a mark to
    is_saving: bool = False  # a layout is to be written, so a new column does not stop the run
    saved: SavedLayout | None = None

    def with_its_layout(self) -> "Request":
        """Adds the saved layout that the keys name, if any. Where the two differ, the keys win."""
        if not self.keys.layout:
            return self
        saved = Document.open(Path(self.keys.layout)).validate(SavedLayout)
        merged = {key: getattr(self.keys, key) or getattr(saved, key) for key in SAVED_KEYS}
        return replace(self, saved=saved, keys=self.keys.model_copy(update=merged))

    @cached_property
    def _columns(self) -> dict[str, list[Use]]:
        columns = self.saved.columns if self.saved else {}
        return {spelling(name): uses for name, uses in columns.items()}

    def saved_uses(self, name: str, c: int) -> list[Use] | None:
        """Gives the saved roles of column `c`, which has this name; or None if it is not listed."""
        uses = self._columns.get(spelling(name))
        return None if uses is None else [replace(use, column=c) for use in uses]

    @cached_property
    def _set_aside(self) -> set[str]:
        saved = self.saved or SavedLayout.model_construct()
        texts = *saved.notes, *saved.remarks, *(self.keys.ignore or ())
        on_marks = (f"{mark}: {text}" for text, marks in saved.remarks_on.items() for mark in marks)
        return {_A_DATE.sub("", spelling(text)) for text in (*texts, *on_marks)}

    def sets_aside(self, *texts: str) -> bool:
        """Whether `ignore` or the layout has any of these names or notes, with whatever date."""
        return any(_A_DATE.sub("", spelling(text)) in self._set_aside for text in texts)

    def settles(self, unread: Unread) -> bool:
        # The layouts of format 4 do not say what an unused column held.
        return self.sets_aside(unread.name, unread.text, unread.text.partition(IT_HOLDS)[0])

    def leaves_out(self, sheet: Sheet) -> bool:
        """Whether a sheet is not to be read. A new layout looks again at one that has changed."""
        listed = map(spelling, self.saved.ignored_sheets if self.saved else ())
        is_read_again = self.is_saving and self.has_changed(sheet)
        return self.ignores(sheet) or (spelling(str(sheet.name)) in listed and not is_read_again)

    def ignores(self, sheet: Sheet) -> bool:
        return spelling(str(sheet.name)) in map(spelling, self.keys.ignore or ())

    def has_changed(self, sheet: Sheet) -> bool:
        seen = self.saved.fingerprints.get(str(sheet.name)) if self.saved else None
        return seen is not None and not self.ignores(sheet) and seen != fingerprint(sheet)


SAVED_KEYS = ("sheet", "program", "blanks_repeat")
