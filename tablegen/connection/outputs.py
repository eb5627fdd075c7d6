"""The files that `solve` writes."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from tablegen.connection.report.document import Document, document_of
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


def write_document(path: Path, kind: str, document: Document) -> list[str]:
    """Writes it as "pdf", or else as HTML. Gives any warnings."""
    if kind == "pdf":
        from tablegen.connection.report.pdf import pdf_of

        content, cautions = pdf_of(document)
        path.write_bytes(content)
        return cautions
    from tablegen.connection.report.html import page_of

    path.write_text(page_of(document), encoding="utf-8", errors="replace")
    return []
