"""A revision in an engineer's words, as listings for the terminal, the workbook and the book."""

from collections.abc import Collection, Iterator, Mapping
from itertools import pairwise
from typing import Any

from tablegen.audit.cells import Cells
from tablegen.audit.inputs import Change
from tablegen.audit.revisions import Revision, Revisions
from tablegen.files.listing import Listing
from tablegen.files.styles import shortened
from tablegen.inputs import fields as f
from tablegen.inputs.keys import Key, keys_of
from tablegen.model.units import UNITS, Units
from tablegen.model.wording import as_drawn, many, sentence, some_of

EVERY_TABLE = "Every table"
SYMBOLS = {"rows": "n", "count": "n", "pitch": "s", "thickness": "t", "length": "l", "size": "w"}
LABELS = {"units": "Units", "beam_sizes": "Beams' sizes", "faces": "Faces with a connection"}
CHOICES = {"ic": "instantaneous center", "along-force": "along each bolt's force"}
AS_DECIMALS = "ex", "e"


def listings_of(revisions: Revisions, captions: Mapping[str, str] | None = None) -> list[Listing]:
    """Lists the inputs that changed, and then what that did to the strengths.

    `captions` stand in place of the tables' names.
    """
    inputs = [(EVERY_TABLE, *_in_words(change, None)) for change in revisions.notes]
    counts = []
    for revision in filter(None, revisions.tables):
        name = (captions or {}).get(revision.table, revision.table)
        inputs += [(name, *_in_words(change, revision)) for change in revision.inputs]
        counts.append(
            (
                name + ("" if revision.counts_strengths else " (values of C)"),
                *(
                    "-" if revision.has_other_units else f"{n:,}"
                    for n in (revision.fell, revision.rose)
                ),
                *(f"{count:,}" for count in (revision.withdrawn, revision.added)),
                f"{revision.worst:.3g}%" if revision.fell else "-",
                _worst_cell(revisions, revision),
            )
        )
    header = "Table", "Fell", "Rose", "Withdrawn", "Added", "Worst fall", "At"
    listings = [Listing("Inputs and notes that changed", inputs, ("Table", "Input", "Was", "Now"))]
    strengths = Listing("Strengths that changed", counts, header, list(_notes(revisions)))
    return [*listings[: bool(inputs)], strengths]


def in_a_sentence(revisions: Revisions) -> str:
    """Adds up the strengths that changed, over all the tables."""
    fell, rose = (
        sum(getattr(table, name) for table in revisions.tables) for name in ("fell", "rose")
    )
    worst = max(revision.worst for revision in revisions.tables)
    ending = f"; the worst fall is {worst:.3g}%" if fell else ""
    return f"By their places in the tables, {many(fell, 'value')} fell and {rose:,} rose{ending}."


def _notes(revisions: Revisions) -> Iterator[str]:
    if any(revision.withdrawn for revision in revisions.tables):
        yield "A withdrawn cell had a value, and now has none."
    if any(revision.has_other_units for revision in revisions.tables):
        yield "Values in other units are not compared, and may have fallen."
    elif any(revision.withdrawn and revision.added for revision in revisions.tables):
        yield "An added cell is not compared with a withdrawn one, and may be lower."
    for words, names in (
        ("New tables", revisions.added_tables),
        ("Tables that are gone", revisions.removed_tables),
        ("Unchanged", [revision.table for revision in revisions.tables if not revision]),
    ):
        if names:
            yield sentence(f"{words}: {some_of(names, 30)}")
    if revisions.added_tables and revisions.removed_tables:
        yield "A new table is not compared with one that is gone, and its values may be lower."


def _worst_cell(revisions: Revisions, revision: Revision) -> str:
    return "" if revision.worst_row is None else cell_in_words(revisions.new, revision.worst_row)


def cell_in_words(cells: Cells, row: int, without: Collection[str] = ()) -> str:
    """Says where a cell stands in its table: by those of its fields that vary there."""
    series, fields = cells.series_of(row), cells.described(row)
    reading = series.subject.kind.reading
    words = []
    for name in (*cells.swept_fields[series.table], *reading.axes):
        value = None if name in without else fields.get(name)
        if isinstance(value, str):
            words.append(shortened(value, 60))
        elif name == "angle" and value is not None:
            words.append(f"{value:g}°")
        elif value is not None:
            unit = UNITS[fields.get("units", "in")].length
            shown = as_drawn(value, unit) if name in ("thickness", "size") else f"{value:g}"
            words.append(f"{SYMBOLS.get(name, name.replace('_', ' '))} = {shown}")
    return ", ".join(words)


def _in_words(change: Change, revision: Revision | None) -> tuple[str, str, str]:
    """Gives an input's label, and its old and new values."""
    section: type[f.Section] | None = revision.kind.section if revision else None
    labels, key = list[str](), None
    for step in change.key.split("."):
        if step.isdigit():
            labels[-1] += f" {step}"
            continue
        key = keys_of(section).get(step) if section else None
        labels.append(key.label if key else LABELS.get(step, step.replace("_", " ").capitalize()))
        section = key.section if key else None
    units = UNITS[revision.units if revision else "in"]
    if labels[1:] and labels[-1].startswith(f"{labels[-2]} "):  # "Bolt: Bolt diameter"
        del labels[-2]
    if revision and revision.has_other_units:
        key = None  # the two values have different units
    old, new = change.old, change.new
    if isinstance(old, list) and isinstance(new, list) and len(set(old) & set(new)) > 3:
        labels[-1] += ", among others that stay"
        gone, come = [v for v in old if v not in new], [v for v in new if v not in old]
        old, new = gone or ["not listed"], come or ["not listed"]
    labels[:0] = [change.row] if change.row else []
    return ": ".join(labels), _value_in_words(old, key, units), _value_in_words(new, key, units)


def _value_in_words(value: Any, key: Key | None, units: Units) -> str:
    if value is None or isinstance(value, bool):
        return {None: "none", True: "yes", False: "no"}[value]
    values = value if isinstance(value, list) else [value]
    if isinstance(values[0], str):
        values = [CHOICES.get(value, value) for value in values] if key and key.choices else values
        return (" " if values[0].endswith(".") else "; ").join(values)
    unit = key.unit.format(**vars(units) | {"name": units.length}) if key else ""
    is_drawn = key and unit == units.length and key.name not in AS_DECIMALS
    texts = [as_drawn(v, unit).removesuffix(f" {unit}") if is_drawn else f"{v:g}" for v in values]
    steps = {round(second - first, 9) for first, second in pairwise(values)}
    if len(values) > 3 and len(steps) == 1:
        step = steps.pop()
        texts = [f"{texts[0]} to {texts[-1]}" + (f" by {step:g}" if step != 1 else "")]
    listed = ", ".join(texts[:40]) + (", ..." if texts[40:] else "")
    return f"{listed}°" if unit == "deg" else f"{listed} {unit}".strip()
