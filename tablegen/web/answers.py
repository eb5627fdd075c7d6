"""The answers that the page shows. Solved values are cached, so changing a heading is quick."""

import copy
import json
from collections import OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import replace
from threading import Lock
from typing import Any, TypeVar

from tablegen.connection.file import HEADING, read_connection
from tablegen.files.letterhead import Look
from tablegen.files.view import Box
from tablegen.model.errors import Keys
from tablegen.model.progress import Progress
from tablegen.tables.building import with_studies
from tablegen.tables.config import read_config, read_look
from tablegen.tables.kinds import KINDS
from tablegen.tables.results import Solved
from tablegen.tables.sweep import solve_sheet
from tablegen.web.connection_view import shown
from tablegen.web.drafts import Form
from tablegen.web.faults import boxes_raised
from tablegen.web.preview import layouts_of, preview, refuse_a_large_one
from tablegen.web.uploads import Uploads

T = TypeVar("T")
MOST_KEPT = 16  # configs, sheets and connections


def tables_in(form: Form) -> list[tuple[Keys, Any]]:
    """Lists the place and the boxes of each table of a draft, in the order of its workbook."""
    sections = ((kind.key, form.draft.get(kind.key)) for kind in KINDS)
    return [
        ((key, place), boxes)
        for key, tables in sections
        if isinstance(tables, list)
        for place, boxes in enumerate(tables)
    ]


def sheet_identity(form: Form, table: int, sheet: int) -> str:
    """Writes down all that a sheet's values depend on, which is none of its words."""
    tables = tables_in(form)
    place, boxes = tables[min(table, len(tables) - 1)] if tables else ((), {})
    if isinstance(boxes, dict):
        boxes = {key: typed for key, typed in boxes.items() if key not in ("name", "notes")}
    shared = [form.draft.get(key) for key in ("units", "design")]
    if isinstance(boxes, dict) and "of" in boxes:  # it is drawn from another table
        shared.append([other for _, other in tables])
    receipt = form.uploads.get(str(boxes.get("file"))) if isinstance(boxes, dict) else None
    return json.dumps([place[:1], boxes, sheet, shared, receipt])


class Answers:
    """Answers for both views, from the same readers and solvers that the commands use."""

    def __init__(self, uploads: Uploads) -> None:
        self._uploads, self._lock = uploads, Lock()
        self._results = OrderedDict[Hashable, Any]()

    def _kept(self, identity: Hashable, work: Callable[[], T]) -> T:
        """Gives the result of some work, which is done only if it has not been done lately."""
        with self._lock:
            result: T | None = self._results.get(identity)
        result = work() if result is None else result
        with self._lock:
            self._results[identity] = result
            self._results.move_to_end(identity)
            if len(self._results) > MOST_KEPT:
                self._results.popitem(last=False)
        return result

    def _read(self, form: Form, reader: Callable[[Any], T]) -> T:
        return self._kept(form.model_dump_json(), lambda: form.read(reader, self._uploads))

    def of_a_table(
        self, form: Form, place: int, sheet: int, page: int, progress: Progress
    ) -> dict[str, Any]:
        """Lays out one page of one sheet of a table. A place past the end gives the last."""
        config = self._read(form.without(Look.__dataclass_fields__), read_config)
        refuse_a_large_one(config)
        look = form.read(lambda document: read_look(document, config.look.title), self._uploads)
        table = config.listed[min(place, len(config.listed) - 1)]
        layouts = layouts_of(table)
        sheet = min(sheet, len(layouts) - 1)

        def solve() -> Solved:
            solved = solve_sheet(table, layouts[sheet], progress)
            if other := config.beside(table):
                solved.beside = solve_sheet(other, layouts_of(other)[sheet], progress)
            with progress("Measuring the reading between cells", 0):
                return with_studies(solved, 1)

        solved = copy.copy(self._kept(sheet_identity(form, place, sheet), solve))
        solved.table, solved.place = table, sheet  # it may have a new name or number
        return preview(replace(config, look=look), solved, page) | {"sheet": sheet}

    def of_a_connection(self, form: Form, case: str | None, bounds: Box | None) -> dict[str, Any]:
        """Rates a connection, and draws one of its cases: by default, the one that governs."""
        document = form.document()
        document.validate(form.model)  # for a fault in the heading
        connection = self._read(form.without(set(HEADING) - {"title"}), read_connection)
        raised = boxes_raised(connection.verdict, form, connection.KEY)
        return shown(connection, case, bounds) | {"raised": raised}
