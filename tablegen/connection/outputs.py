"""The files that `solve` writes."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from tablegen.connection.report.report import Report
from tablegen.files.charts import save
from tablegen.files.staging import staged

PICTURES = ("png", "svg", "pdf")
ENDINGS = {"plot": PICTURES, "report": ("html", "htm"), "interaction": ("csv", *PICTURES)}


def write_outputs(report: Report[Any], outputs: Mapping[str, Path], steps: bool) -> None:
    """Writes all of `outputs`, which holds a path for some of ENDINGS, or else none."""
    connection = report.connection
    with staged(list(outputs.values()), connection.inputs) as partial:
        for name, path in outputs.items():
            kind = path.suffix.lower().removeprefix(".")
            if name == "report":
                from tablegen.connection.report.html import write_report

                write_report(partial[path], report, steps)
            elif name == "plot":
                save(report.drawing(), partial[path], kind)
            else:
                from tablegen.connection.report.interaction import write_interaction

                title = connection.heading.get("title", "Interaction of force and moment")
                write_interaction(partial[path], kind, report.interaction_curves(), title)
