"""The requests of the Check and Schedule views. Each goes through what the commands use."""

import json
from collections import defaultdict
from collections.abc import Callable
from typing import Any

from flask import Flask, Response, request

from tablegen.web import check_view
from tablegen.web.check_view import CheckAsked
from tablegen.web.page_words import page_words
from tablegen.web.schedule_view import ScheduleAsked, SheetReading
from tablegen.web.turns import Turns
from tablegen.web.uploads import Uploads, without_our_folder


def _reply(answer: dict[str, Any]) -> Response:
    """Gives an answer as JSON, with each upload's temporary path replaced by its name."""

    def cleaned(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: cleaned(inner) for key, inner in value.items()}
        if isinstance(value, list | tuple):
            return list(map(cleaned, value))
        return without_our_folder(value) if isinstance(value, str) else value

    return Response(json.dumps(cleaned(answer)), mimetype="application/json")


def serve_checks(app: Flask, uploads: Uploads) -> None:
    @app.post("/api/cell")
    @page_words()
    def cell() -> Response:
        return _reply(check_view.one_cell(CheckAsked.model_validate_json(request.get_data())))

    @app.post("/api/check")
    @page_words()
    def check() -> Response:
        asked = CheckAsked.model_validate_json(request.get_data())
        return _reply(check_view.of_the_files(asked, uploads))


def serve_schedules(
    app: Flask, uploads: Uploads, tabs: defaultdict[str, Turns], download: Callable[..., Response]
) -> None:
    latest: dict[str, SheetReading] = {}  # one, by its question

    @app.post("/api/schedule/<wanted>")
    @page_words()
    def schedule(wanted: str) -> Response:
        asked = ScheduleAsked.model_validate_json(request.get_data())
        identity, turns = asked.question.model_dump_json(), tabs[asked.tab]
        with turns.turn(asked.turn, identity):
            if (reading := latest.get(identity)) is None:
                reading = SheetReading(asked.question, uploads, turns.progress)
                latest.clear()
                latest[identity] = reading
            if wanted == "file":
                return download(*reading.file(asked.format, turns.progress))
            if wanted == "layout":
                return _reply({"layout": reading.layout()})
            return _reply(reading.connection(asked.mark) if wanted == "mark" else reading.shown())
