"""The files that `solve` writes."""

from collections.abc import Mapping
from pathlib import Path

from tablegen.connection.kinds.kind import Connection
from tablegen.files.charts import save
from tablegen.files.staging import staged

PICTURES = ("png", "svg", "pdf")
ENDINGS = {"plot": PICTURES, "report": ("html", "htm"), "interaction": ("csv", *PICTURES)}


def write_outputs(connection: Connection, outputs: Mapping[str, Path], steps: bool) -> None:
    """`outputs` holds a path for some of ENDINGS. Either all are written, or none."""
    with staged(list(outputs.values()), connection.inputs) as partial:
        for name, path in outputs.items():
            kind = path.suffix.lower().removeprefix(".")
            if name == "report":
                from tablegen.connection.report.html import write_report

                write_report(partial[path], connection, steps)
            elif name == "plot":
                save(connection.drawing(), partial[path], kind)
            else:
                from tablegen.connection.report.interaction import write_interaction

                title = connection.heading.get("title", "Interaction of force and moment")
                write_interaction(partial[path], kind, connection.interaction_curves(), title)
