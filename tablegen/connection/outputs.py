"""The files that `solve` writes."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from tablegen.connection.report.document import document_of, write_document
from tablegen.connection.report.report import Report
from tablegen.files.charts import save
from tablegen.files.staging import staged

PICTURES = ("png", "svg", "pdf")
REPORTS = ("html", "htm", "pdf")
XML = '<?xml version="1.0" encoding="utf-8"?>\n'
ENDINGS = {"plot": PICTURES, "report": REPORTS, "interaction": ("csv", *PICTURES)}


def write_outputs(report: Report[Any], outputs: Mapping[str, Path], steps: bool) -> list[str]:
    """Writes all of `outputs`, which holds a path for some of ENDINGS, or else none.

    Gives any warnings.
    """
    connection, cautions = report.connection, []
    with staged(list(outputs.values()), connection.inputs) as partial:
        for name, path in outputs.items():
            kind = path.suffix.lower().removeprefix(".")
            if name == "report":
                cautions = write_document(partial[path], kind, document_of(report, steps))
            elif name == "plot" and kind == "svg":
                partial[path].write_text(XML + report.drawing().as_svg(), encoding="utf-8")
            elif name == "plot":
                save(report.drawing().as_figure(), partial[path], kind)
            else:
                from tablegen.connection.report.interaction import write_interaction

                title = connection.heading.get("title", "Interaction of force and moment")
                write_interaction(partial[path], kind, report.interaction_curves(), title)
    return cautions
