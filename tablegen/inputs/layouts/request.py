"""The flags, keys and saved layout with which a schedule is to be read."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Annotated, Any

from pydantic import StrictBool

from tablegen.files.toml import Document
from tablegen.inputs import fields as f
from tablegen.inputs.advice import FLAGS, Advice
from tablegen.inputs.layouts.keys import ScheduleSection
from tablegen.inputs.layouts.layout import Unread, Use
from tablegen.inputs.layouts.roles import role_named
from tablegen.model.errors import InputError, about, located, quoted
from tablegen.model.units import Units

IGNORE, UNDECIDED = "ignore", "?"


def spelling(text: str) -> str:
    """Normalizes a heading or a note for comparison, by ignoring capitals and spaces."""
    return " ".join(text.split()).casefold()


def _uses(entry: Any) -> list[Use]:
    """Reads one line of [columns]: a role, or a table with a role, or a list of those."""
    uses = []
    for item in f.as_list(entry):
        keys = dict(item) if isinstance(item, Mapping) else {"role": item}
        if (role := keys.pop("role", UNDECIDED)) == UNDECIDED:
            raise InputError('say what this column is: a role, such as "axial"; or "ignore".')
        kinds = {"unit": str, "end": str, "case": str, "either_way": bool, "part": int}
        for key, value in keys.items():
            if type(value) is not kinds.get(key):
                example = 'unit = "kN", end = "left", case = "Dead" or either_way = true'
                raise InputError(f"{quoted(key)} cannot be {quoted(value)}. Write {example}.")
        if str(role).lower() != IGNORE:
            uses.append(Use(0, role_named(role), "user", **keys))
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
    notes: Words = ()
    remarks: Words = ()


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
        saved = (
            (*self.saved.notes, *self.saved.remarks, *self.saved.ignored_sheets)
            if self.saved
            else ()
        )
        return set(map(spelling, (*saved, *(self.keys.ignore or ()))))

    def sets_aside(self, *names: str) -> bool:
        """Whether the user has set any of these names or notes aside, by `ignore` or a saved
        layout.
        """
        return not self._set_aside.isdisjoint(map(spelling, names))

    def settles(self, unread: Unread) -> bool:
        return self.sets_aside(unread.name, unread.text)


SAVED_KEYS = ("sheet", "program", "blanks_repeat")
