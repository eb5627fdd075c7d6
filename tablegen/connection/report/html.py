"""Calculations as one page that stands alone and prints well. It has no script."""

from functools import cache

import jinja2
from markupsafe import Markup

from tablegen.connection.report.document import MAKER, SOURCES, Document, remarks_on
from tablegen.files import typeset
from tablegen.files.letterhead import revision_in_words
from tablegen.files.listing import as_printed
from tablegen.model.numbers import plain


def _css_text(text: str) -> Markup:
    """Quotes a user's text for the style sheet, with every character escaped."""
    return Markup('"' + "".join(f"\\{ord(c):06x}" for c in text[:110] if c.isprintable()) + '"')


@cache
def templates() -> jinja2.Environment:
    loader = jinja2.PackageLoader("tablegen.connection.report")
    # A page is usually rendered once, so optimizing its template costs more than it saves.
    environment = jinja2.Environment(
        loader=loader, autoescape=True, trim_blocks=True, lstrip_blocks=True, optimized=False
    )
    environment.filters |= {
        "symbol": typeset.symbol,
        "arithmetic": typeset.arithmetic,
        "plain": plain,
    }
    environment.filters |= {"words": typeset.words, "css_text": _css_text, "printed": as_printed}
    environment.filters["remarks"] = remarks_on
    return environment


def page_of(document: Document) -> str:
    look = document.look
    issue = " · ".join(filter(None, (revision_in_words(look.revision), look.date)))
    job = " · ".join(filter(None, (look.firm, look.project, issue)))
    page = templates().get_template("report.html")
    return page.render(**document._asdict(), issue=issue, job=job, footer=MAKER, sources=SOURCES)
