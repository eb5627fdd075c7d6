"""The Schedule view: how a sheet is read, what each mark is given, and the files of that."""

from collections import defaultdict
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, NonNegativeInt

from tablegen.aisc.notes import not_checked
from tablegen.connection.file import file_model
from tablegen.connection.outputs import write_document
from tablegen.connection.report.document import STATES
from tablegen.files.headings import heading
from tablegen.files.units import find_unit
from tablegen.inputs.layouts.keys import ReadingKeys, read_flags
from tablegen.inputs.layouts.layout import Layout
from tablegen.inputs.layouts.request import IGNORE
from tablegen.model.errors import InputError, quoted
from tablegen.model.progress import Progress
from tablegen.model.wording import some_of
from tablegen.schedule import report, types_and_beams
from tablegen.schedule.layout_file import layout_text
from tablegen.schedule.package import package_of
from tablegen.schedule.selection import Selection, proposal_for
from tablegen.schedule.workbook import write_workbook
from tablegen.tables.config import Config, read_config
from tablegen.web.drafts import Form, draft_of
from tablegen.web.grids import listing_data, sheet_data
from tablegen.web.page_words import in_page_words
from tablegen.web.uploads import Uploaded, Uploads, safe_name, temporary_folder

ROWS_SHOWN = 40  # of the schedule's own
MOST_MARKS = 20_000
TO_CONFIRM = "If none of it matters, check the roles above, and press “Save this layout”."


class ColumnChoice(BaseModel):
    """What the user says that a column is."""

    role: str
    unit: str = ""


class Inputs(BaseModel):
    """Everything that a selection depends on.

    `columns` has the user's choices, by each column's handle. `layout` is a saved layout.
    """

    tables: Form
    file: Uploaded
    members: Uploaded | None = None
    columns: dict[str, ColumnChoice] = {}
    layout: str = ""
    design: str = ""


class ScheduleAsked(BaseModel):
    question: Inputs
    tab: str = ""
    turn: NonNegativeInt = 0
    mark: str = ""
    format: Literal["xlsx", "pdf"] = "xlsx"


class SheetReading:
    """A sheet with its proposed layout; and its selection, or the error that stopped that."""

    def __init__(self, question: Inputs, uploads: Uploads, progress: Progress) -> None:
        config = question.tables.read(read_config, uploads)
        # No request may name a file on this computer, so the config's own are left out.
        keys = config.schedule.model_copy(update={"layout": None, "members": None})
        config = replace(config, schedule=keys)
        self.selection: Selection | None = None
        self.error = ""
        with uploads.each_on_disk([question.file, *filter(None, [question.members])]) as paths:
            flags = _flags(question, config, paths)
            try:
                with progress("Opening the schedule", 0):
                    is_revised = bool(question.layout and question.columns)
                    self.proposal = proposal_for(config, paths[0], flags, is_saving=is_revised)
            except InputError as error:
                # Its headings are not understood. Show them anyway, for the user to give roles.
                self.proposal = proposal_for(config, paths[0], flags, is_saving=True)
                self.error = str(error)
                return
            try:
                self.selection = Selection(config, self.proposal, question.design or None, progress)
            except InputError as error:
                self.error = str(error)

    @property
    def chosen(self) -> Selection:
        if self.selection is None:
            raise InputError(self.error)
        return self.selection

    def shown(self) -> dict[str, Any]:
        layout, selection = self.proposal.layouts[0], self.selection
        grid = layout.grid
        first = grid.top + 1
        rows = range(first, min(first + ROWS_SHOWN, len(grid.sheet)))
        unread = selection.unread if selection else []
        names = {leftover.name for leftover in unread if leftover.kind in ("column", "remarks")}
        sheet = sheet_data(grid.sheet, rows, grid.width)
        answer = {
            "sheet": sheet,
            "columns": [_column(layout, c, names) for c in range(len(sheet["letters"]))],
            "unread": [f"{leftover.place}: {leftover.text}" for leftover in unread[:100]],
            "headings": "|".join(sorted(grid.name(c).casefold() for c in range(grid.width))),
        }
        if selection is None:
            return answer | {
                "verdict": f"No result. {in_page_words(self.error)}",
                "state": "refused",
            }
        if len(selection.names) > MOST_MARKS:
            raise InputError(f"the page shows at most {MOST_MARKS:,} marks. Use `tablegen select`.")
        return answer | {
            "verdict": report.verdict(selection),
            "state": STATES[selection.verdict.status],
            "raised": [
                (label, in_page_words(text)) for label, text in report.raised(selection, TO_CONFIRM)
            ],
            "notes": [
                *(in_page_words(report.in_print(note)) for note in selection.notes),
                not_checked(selection.unchecked),
            ],
            "types": listing_data(types_and_beams.types(selection)),
            "supports": listing_data(types_and_beams.supports_and_copes(selection)),
            "marks": listing_data(types_and_beams.marks(selection)),
        }

    def layout(self) -> str:
        """Writes the layout to save. Nobody reads it, so each force must have been decided."""
        if undecided := [entry.name for entry in self.chosen.unread if entry.likely_role]:
            raise InputError(
                f"The layout was not saved, as {some_of(list(map(quoted, undecided)))} may be a "
                "load. Give each a role, or choose “ignore”."
            )
        return layout_text(self.proposal, self.chosen.schedule, self.chosen.left_over)

    def connection(self, name: str) -> dict[str, Any]:
        """Gives the form of one mark's connection, or of its best candidate."""
        if name not in self.chosen.names:
            raise InputError("that mark is no longer in the result.")
        kind, keys = self.chosen.file_of(list(self.chosen.names).index(name))
        form = Form(view="connection", name=safe_name(name), draft=draft_of(keys, file_model()))
        return {"kind": kind, "form": form.model_dump()}

    def file(self, kind: str, progress: Progress) -> tuple[str, bytes]:
        """Gives the workbook or the package, with its name."""
        with temporary_folder() as folder:
            path = Path(folder, f"{self.proposal.path.stem}-connections.{kind}")
            if kind == "pdf":
                write_document(
                    path, kind, package_of(self.chosen, is_a_pdf=True, progress=progress)
                )
            else:
                write_workbook(path, self.chosen, progress)
            return path.name, path.read_bytes()


def _flags(question: Inputs, config: Config, paths: list[Path]) -> ReadingKeys:
    """Turns the page's choices into the flags of `select`. `paths` are those of its uploads."""
    columns, ignored = defaultdict(list), []
    for handle, column in question.columns.items():
        if column.role == IGNORE:
            ignored.append(handle)
        else:
            columns[column.role].append(f"{handle} ({column.unit})" if column.unit else handle)
    saved = paths[0].parent.parent / "layout.toml"
    saved.write_text(question.layout, encoding="utf-8", errors="replace")
    given = {
        "columns": dict(columns),
        "ignore": ignored,
        "layout": question.layout and str(saved),
        "members": question.members and str(paths[1]),
    }
    return read_flags(config.units, "the page", **{k: v for k, v in given.items() if v})


def _column(layout: Layout, c: int, unread: set[str]) -> dict[str, Any]:
    use = next((use for use in layout.uses if use.column == c), None)
    grid = layout.grid
    return {
        "title": grid.title(c),
        "handle": grid.handle(c),
        "role": use.role if use else IGNORE if c in layout.ignored else "",
        "unit": (use.unit if use else "") or layout.wanted.get(c, ""),
        "has_a_unit": c in layout.wanted,
        "states_its_unit": bool(find_unit(heading(grid.title(c)).unit or "")),
        "is_unread": bool(unread & {grid.name(c), grid.handle(c)}),
    }
