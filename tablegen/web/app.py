"""The page, and the requests that it makes. Each goes through what the commands use."""

import io
import os
from functools import lru_cache
from pathlib import Path
from typing import Any, Literal

from flask import Flask, Response, g, request, send_file
from pydantic import NonNegativeInt, ValidationError
from werkzeug.exceptions import HTTPException

from tablegen.connection.connection import Connection
from tablegen.connection.file import read_connection
from tablegen.connection.kinds import report_of
from tablegen.connection.report.html import page_of
from tablegen.model.errors import InputError, TablegenError, as_our_fault
from tablegen.model.units import UNITS, units_name
from tablegen.model.version import __version__
from tablegen.tables.config import read_config
from tablegen.web import drafts
from tablegen.web.builds import Builds
from tablegen.web.connection_view import shown
from tablegen.web.conversion import in_other_units
from tablegen.web.drafts import Form, draft_of
from tablegen.web.dragging import Drag, dragged
from tablegen.web.forms import CONNECTIONS, FILES, example, form_of
from tablegen.web.guards import guard
from tablegen.web.preview import preview, refuse_a_large_one
from tablegen.web.uploads import Uploads

PAGE = Path(__file__).parent / "page.html"
# Windows may have other types for these in its registry, and a browser would then refuse them.
TYPES = {".js": "text/javascript", ".css": "text/css"}


class Asked(Form):
    """A form, and what the page wants of it."""

    view: Literal["tables", "connection"]
    drag: Drag | None = None
    table: NonNegativeInt = 0
    sheet: NonNegativeInt = 0
    page: NonNegativeInt = 0
    units: str = "in"
    format: Literal["xlsx", "csv"] = "xlsx"


def _asked() -> Asked:
    g.asked = asked = Asked.model_validate_json(request.get_data())
    return asked


def _download(name: str, content: bytes) -> Response:
    kind = "application/octet-stream"
    return send_file(io.BytesIO(content), kind, as_attachment=True, download_name=name)


def _start(view: str, kind: str) -> dict[str, Any]:
    form = Form(name=kind or view, draft=draft_of(example(view, kind), FILES[view]))
    return form_of(view, kind) | {"example": form.model_dump()}


def warm_up() -> None:
    """Solves each example, so that the kernels are compiled before they are asked for."""
    config = read_config(example("tables", ""))
    for place in range(len(config.tables)):
        preview(config, place, 0, 0)
    for kind in CONNECTIONS:
        shown(read_connection(example("connection", kind)))


def make_app(port: int, token: str, uploads: Uploads, builds: Builds) -> Flask:
    app = Flask(__name__)
    app.json.sort_keys = False  # type: ignore[attr-defined]
    guard(app, port, token)
    _serve_the_page(app, uploads)
    _serve_tables(app, uploads, builds)
    _serve_connections(app, uploads)
    _explain_errors(app, uploads)
    return app


def _serve_the_page(app: Flask, uploads: Uploads) -> None:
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
        connections = {kind: _start("connection", kind) for kind in CONNECTIONS}
        return {"version": __version__, "tables": _start("tables", ""), "connection": connections}

    @app.post("/api/upload")
    def upload() -> dict[str, str]:
        return {"receipt": uploads.add(request.args.get("name", ""), request.get_data())}

    @app.post("/api/open")
    def open_a_file() -> dict[str, Any]:
        return drafts.opened(request.args.get("name", "file")[:200], request.get_data())

    @app.post("/api/save")
    def save() -> Response:
        asked = _asked()
        document = asked.document(asked.view, uploads)
        document.validate(FILES[asked.view])  # or it could not be opened again
        return _download(document.name, document.text.encode())

    @app.post("/api/convert")
    def convert() -> dict[str, Any]:
        asked = _asked()
        document = asked.document(asked.view, uploads)
        model = FILES[asked.view]
        document.validate(model)
        old, new = (
            UNITS[units_name(name)] for name in (document.data.get("units", "in"), asked.units)
        )
        data = {"units": old.name, **document.data}
        with document.at("units"):
            return {"draft": draft_of(in_other_units(data, model, old, new), model)}


def _serve_tables(app: Flask, uploads: Uploads, builds: Builds) -> None:
    @app.post("/api/preview")
    def show_a_page() -> dict[str, Any]:
        asked = _asked()
        config = read_config(asked.document("tables", uploads))
        return preview(config, asked.table, asked.sheet, asked.page)

    @app.post("/api/build")
    def start_a_build() -> dict[str, str]:
        asked = _asked()
        refuse_a_large_one(config := read_config(asked.document("tables", uploads)))
        return {"receipt": builds.start(config, asked.format).receipt}

    @app.get("/api/build/<receipt>")
    def progress(receipt: str) -> dict[str, Any]:
        build = builds.find(receipt)
        return {"step": build.step, "share": build.share, "done": build.result is not None}

    @app.get("/api/build/<receipt>/file")
    def built(receipt: str) -> Response:
        if (result := builds.find(receipt).result) is None:
            raise InputError("the build is not finished.")
        return _download(*result)


def _serve_connections(app: Flask, uploads: Uploads) -> None:
    @lru_cache(maxsize=2)
    def before_the_drag(form: str) -> Connection:
        """Reads the form from which each step of a drag starts."""
        return read_connection(Form.model_validate_json(form).document("connection", uploads))

    @app.post("/api/solve")
    def solve() -> dict[str, Any]:
        asked = _asked()
        if asked.drag is None:
            return shown(read_connection(asked.document("connection", uploads)))
        connection = before_the_drag(asked.model_dump_json(include=set(Form.model_fields)))
        asked.draft = dragged(asked.draft, connection, asked.drag)
        connection = read_connection(asked.document("connection", uploads))
        return shown(connection, asked.drag) | {"draft": asked.draft}

    @app.post("/api/report")
    def report() -> Response:
        asked = _asked()
        connection = read_connection(asked.document("connection", uploads))
        page = page_of([report_of(connection)], connection.heading)
        return _download(asked.file_name(".html"), page.encode(errors="replace"))


def _explain_errors(app: Flask, uploads: Uploads) -> None:
    def refusal(status: int, text: str) -> tuple[dict[str, Any], int]:
        return {"faults": [{"keys": [], "text": text}]}, status

    @app.errorhandler(TablegenError)
    def bad_input(error: TablegenError) -> tuple[dict[str, Any], int]:
        asked = g.get("asked")
        faults = drafts.faults_of(error, asked and asked.view, asked and asked.draft)
        shown = [{"keys": keys, "text": uploads.without_places(text)} for keys, text in faults]
        return {"faults": shown}, 422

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
