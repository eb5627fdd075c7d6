"""The page, and the requests that it makes. Each goes through what the commands use."""

import io
import os
import threading
from collections import defaultdict
from pathlib import Path
from typing import Any, Literal

from flask import Flask, Response, g, request, send_file
from pydantic import FiniteFloat, NonNegativeInt, ValidationError
from werkzeug.exceptions import HTTPException

from tablegen.connection.file import read_connection
from tablegen.connection.kinds import report_of
from tablegen.connection.report.document import document_of
from tablegen.connection.report.html import page_of
from tablegen.inputs.layouts.request import IGNORE
from tablegen.inputs.layouts.roles import ROLES
from tablegen.model.errors import InputError, Keys, TablegenError, as_our_fault
from tablegen.model.progress import unwatched
from tablegen.model.units import UNITS, units_name
from tablegen.model.version import __version__
from tablegen.tables.config import read_config
from tablegen.web.answers import Answers, sheet_identity, tables_in
from tablegen.web.audit_routes import serve_checks, serve_schedules
from tablegen.web.builds import Builds
from tablegen.web.check_view import TABLES
from tablegen.web.conversion import converted
from tablegen.web.drafts import Form, draft_of
from tablegen.web.faults import faults_of
from tablegen.web.forms import CONNECTIONS, FILES, example, form_of
from tablegen.web.guards import LARGEST_FORM, LARGEST_UPLOAD, guard
from tablegen.web.opening import opened
from tablegen.web.preview import refuse_a_large_one
from tablegen.web.turns import SupersededError, Turns
from tablegen.web.uploads import Uploads

PAGE = Path(__file__).parent / "page.html"
# Windows may have other types for these in its registry, and a browser would then refuse them.
TYPES = {".js": "text/javascript", ".css": "text/css"}
STARTING = "The solver is starting. The first time, it is compiled, which takes some seconds."


class Asked(Form):
    """A request about a form. `tab` names the browser tab, and `turn` counts its requests."""

    view: Literal["tables", "connection"]
    tab: str = ""
    turn: NonNegativeInt = 0
    kind: str = ""
    case: str | None = None
    bounds: tuple[FiniteFloat, FiniteFloat, FiniteFloat, FiniteFloat] | None = None
    table: NonNegativeInt = 0
    sheet: NonNegativeInt = 0
    page: NonNegativeInt = 0
    units: str = "in"
    format: Literal["xlsx", "csv", "pdf"] = "xlsx"

    @property
    def shown(self) -> Keys:
        """The keys that lead to the section on the screen."""
        if self.view == "connection":
            return (self.kind,) if self.kind else ()
        places = [place for place, _ in tables_in(self)]
        return places[min(self.table, len(places) - 1)] if places else ()


def _asked() -> Asked:
    g.asked = asked = Asked.model_validate_json(request.get_data())
    return asked


def _download(name: str, content: bytes) -> Response:
    kind = "application/octet-stream"
    return send_file(io.BytesIO(content), kind, as_attachment=True, download_name=name)


def _example(view: str, kind: str) -> Form:
    return Form(view=view, name=kind or view, draft=draft_of(example(view, kind), FILES[view]))


def warm_up(is_warm: threading.Event) -> None:
    """Solves each example, so that the kernels are compiled before they are asked for."""
    answers, tables = Answers(Uploads()), _example("tables", "")
    try:
        for place in range(len(tables_in(tables))):
            answers.of_a_table(tables, place, 0, 0, unwatched)
        for kind in CONNECTIONS:
            answers.of_a_connection(_example("connection", kind), None, None)
    finally:
        is_warm.set()


def make_app(port: int, token: str, builds: Builds, is_warm: threading.Event) -> Flask:
    app, uploads = Flask(__name__), Uploads()
    app.json.sort_keys = False  # type: ignore[attr-defined]
    guard(app, port, token)
    _serve_the_page(app)
    _serve_files(app, uploads)
    tabs = defaultdict[str, Turns](Turns)
    _serve_answers(app, Answers(uploads), tabs, is_warm)
    serve_checks(app, uploads)
    serve_schedules(app, uploads, tabs, _download)
    _serve_downloads(app, uploads, builds)
    _explain_errors(app)
    return app


def _serve_the_page(app: Flask) -> None:
    @app.get("/")
    def page() -> str:
        return PAGE.read_text(encoding="utf-8")

    @app.after_request
    def name_the_type(response: Response) -> Response:
        if response.status_code == 200 and (ending := Path(request.path).suffix) in TYPES:
            response.mimetype = TYPES[ending]
        return response

    @app.get("/api/forms")
    def forms() -> dict[str, Any]:
        def described(view: str, kind: str) -> dict[str, Any]:
            return form_of(view, kind) | {"example": _example(view, kind).model_dump()}

        return {
            "version": __version__,
            "largest": {"upload": LARGEST_UPLOAD, "open": LARGEST_FORM},
            "manual": TABLES,
            "roles": [*ROLES, IGNORE],
            "tables": described("tables", ""),
            "connection": {kind: described("connection", kind) for kind in CONNECTIONS},
        }


def _serve_files(app: Flask, uploads: Uploads) -> None:
    @app.post("/api/upload")
    def upload() -> dict[str, str]:
        return {"receipt": uploads.add(request.get_data())}

    @app.post("/api/open")
    def open_a_file() -> dict[str, Any]:
        return opened(request.args.get("name", "file")[:200], request.get_data())

    @app.post("/api/convert")
    def convert() -> dict[str, Any]:
        asked = _asked()
        return {"draft": converted(asked, UNITS[units_name(asked.units)])}


def _serve_answers(
    app: Flask, answers: Answers, tabs: defaultdict[str, Turns], is_warm: threading.Event
) -> None:
    @app.post("/api/preview")
    def show_a_page() -> dict[str, Any]:
        asked = _asked()
        turns = tabs[asked.tab]
        with turns.turn(asked.turn, sheet_identity(asked, asked.table, asked.sheet)):
            return answers.of_a_table(asked, asked.table, asked.sheet, asked.page, turns.progress)

    @app.post("/api/solve")
    def solve() -> dict[str, Any]:
        asked = _asked()
        with tabs[asked.tab].turn(asked.turn, asked.view):
            return answers.of_a_connection(asked, asked.case, asked.bounds)

    @app.get("/api/status/<tab>")
    def status(tab: str) -> dict[str, str]:
        return {"words": tabs[tab].status if is_warm.is_set() else STARTING}


def _serve_downloads(app: Flask, uploads: Uploads, builds: Builds) -> None:
    @app.post("/api/save")
    def save() -> Response:
        asked = _asked()
        document = asked.document()
        document.validate(asked.model)  # or it could not be opened again
        return _download(document.name, document.text.encode())

    @app.post("/api/report")
    def report() -> Response:
        asked = _asked()
        connection = asked.read(read_connection, uploads)
        page = page_of(document_of(report_of(connection)))
        return _download(asked.file_name(".html"), page.encode(errors="replace"))

    @app.post("/api/build")
    def start_a_build() -> dict[str, str]:
        asked = _asked()
        refuse_a_large_one(config := asked.read(read_config, uploads))
        return {"receipt": builds.start(config, asked.format).receipt}

    @app.get("/api/build/<receipt>")
    def progress(receipt: str) -> dict[str, Any]:
        build = builds.find(receipt)
        return {
            "step": build.step,
            "share": build.share,
            "done": build.result is not None,
            "warnings": build.cautions,
        }

    @app.get("/api/build/<receipt>/file")
    def built(receipt: str) -> Response:
        if (result := builds.find(receipt).result) is None:
            raise InputError("the build is not finished.")
        return _download(*result)


def _explain_errors(app: Flask) -> None:
    def refusal(status: int, text: str) -> tuple[dict[str, Any], int]:
        return {"faults": [{"keys": [], "text": text}]}, status

    @app.errorhandler(TablegenError)
    def bad_input(error: TablegenError) -> tuple[dict[str, Any], int]:
        asked = g.get("asked")
        return {"faults": faults_of(error, asked, asked.shown if asked else ())}, 422

    @app.errorhandler(SupersededError)
    def superseded(_: SupersededError) -> tuple[dict[str, Any], int]:
        return refusal(409, "A newer request has taken this one's place.")

    @app.errorhandler(ValidationError)
    def bad_request(_: ValidationError) -> tuple[dict[str, Any], int]:
        return refusal(400, "That is not a request of tablegen's page. Reload the page.")

    @app.errorhandler(HTTPException)
    def refused(error: HTTPException) -> Any:
        if request.path.startswith("/api/"):
            return refusal(error.code or 400, str(error.description))
        return Response(error.description, error.code, mimetype="text/plain")

    @app.errorhandler(Exception)
    def fault(error: Exception) -> tuple[dict[str, Any], int]:
        if os.environ.get("TABLEGEN_TRACEBACK"):
            app.logger.exception(error)
        return refusal(500, as_our_fault(error))
