"""The files that `solve` writes."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from tablegen.connection.report.report import Report
from tablegen.files.charts import save
from tablegen.files.staging import staged

PICTURES = ("png", "svg", "pdf")
XML = '<?xml version="1.0" encoding="utf-8"?>\n'
ENDINGS = {"plot": PICTURES, "report": ("html", "htm"), "interaction": ("csv", *PICTURES)}


def write_outputs(report: Report[Any], outputs: Mapping[str, Path], steps: bool) -> None:
    """Writes all of `outputs`, which holds a path for some of ENDINGS, or else none."""
    connection = report.connection
    with staged(list(outputs.values()), connection.inputs) as partial:
        for name, path in outputs.items():
            kind = path.suffix.lower().removeprefix(".")
            if name == "report":
                from tablegen.connection.report.html import page_of

                page = page_of([report], connection.heading, steps)
                partial[path].write_text(page, encoding="utf-8", errors="replace")
            elif name == "plot" and kind == "svg":
                partial[path].write_text(XML + report.drawing().as_svg(), encoding="utf-8")
            elif name == "plot":
                save(report.drawing().as_figure(), partial[path], kind)
            else:
                from tablegen.connection.report.interaction import write_interaction

                title = connection.heading.get("title", "Interaction of force and moment")
                write_interaction(partial[path], kind, report.interaction_curves(), title)
