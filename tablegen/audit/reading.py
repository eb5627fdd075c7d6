"""Any file of coefficients to entries: a listing, a typed page, or one of our builds."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from tablegen.audit.cells import PER_GROUP, Found, MissingError
from tablegen.audit.layouts import typed_page as page
from tablegen.audit.layouts import workbook as built
from tablegen.audit.layouts.cell_list import Listing
from tablegen.files.quantities import AmbiguousError
from tablegen.files.sheet import Sheet, looks_numeric, read_sheets
from tablegen.model.errors import InputError, located
from tablegen.tables.kinds import KINDS


def read_values(path: Path, flags: Mapping[str, Any] | None = None) -> Found:
    """`flags` (lines, gage, rows, pitch, ex, angle, units, method) supply what the file lacks."""
    sheets, found = read_sheets(path), Found()
    with located(str(path)):
        if any(built.tags(sheet) for sheet in sheets):
            found.is_build = True
            for sheet in sheets:
                built.read_blocks(sheet, found)
            _drop_repeats(found)
            return found
        for sheet in sheets:
            try:
                _read_sheet(sheet, flags or {}, found)
            except MissingError as error:
                table = ", or --table" if error.key in ("lines", "gage") else ""
                raise InputError(
                    f"{error} Add a column for it, or pass --{error.key}{table}."
                ) from None
    return found


def read_build(path: Path) -> Found:
    """A whole build. A CSV brings the brackets CSV beside it."""
    found = read_values(path)
    with located(str(path)):
        if not found.is_build:
            raise InputError(
                "this is not a workbook or CSV that tablegen built. Use `tablegen check` for "
                "other files."
            )
    for kind in KINDS if path.suffix.lower() == ".csv" else ():
        beside = path.with_name(path.stem + kind.CSV)
        if beside != path and beside.is_file():
            more = read_values(beside)
            found.entries += [
                one._replace(place=f"{beside.name} {one.place}") for one in more.entries
            ]
            found.skipped += more.skipped
    return found


def _drop_repeats(found: Found) -> None:
    """A group's C' and its one bolt's strength stand on many pages."""
    kept: dict[Any, Any] = {}
    for i, entry in enumerate(found.entries):
        same = (
            (entry.table, entry.subject.key, entry.quantity, entry.value)
            if entry.quantity in PER_GROUP
            else i
        )
        kept.setdefault(same, entry)
    found.entries = list(kept.values())


def _read_sheet(sheet: Sheet, flags: Mapping[str, Any], found: Found) -> None:
    listing, before = None, len(found.entries) + len(found.skipped)
    for r, row in enumerate(sheet.rows):
        if not any(map(looks_numeric, row)) and (header := Listing.headed(sheet, r, flags)):
            listing = header
            found.is_build |= header.is_build
        elif listing and sheet.filled(r):
            _read_row(listing, r, found)
    if listing is None:
        _read_pages(sheet, flags, found)
    if (
        sheet.name
        and len(found.entries) + len(found.skipped) == before
        and any(map(any, sheet.rows))
    ):
        found.skipped.append((f"sheet '{sheet.name}'", "it has no table that we recognize."))


def _read_row(listing: Listing, r: int, found: Found) -> None:
    place = listing.sheet.place(r)
    try:
        entries = listing.entries(r)
    except AmbiguousError:
        raise
    except InputError as error:
        if isinstance(error, MissingError) and error.key not in listing.columns:
            raise MissingError(f"{place}: {error}", error.key) from None
        found.skipped.append((place, str(error).removeprefix(f"{place}, ")))
        return
    if entries is None:
        found.skipped.append((place, "it has no value."))
    found.entries += entries or []


def _read_pages(sheet: Sheet, flags: Mapping[str, Any], found: Found) -> None:
    headers: dict[int, dict[int, int]] = {}
    first_column = None
    for r in range(len(sheet.rows)):
        across = page.counts_across(sheet, r)
        # A row of whole values can look like a header, but starts left of the first header's n.
        if across and (first_column is None or min(across) >= first_column):
            headers[r], first_column = across, min(across)
    stated = page.captions([sheet.name])
    for r in range(min(headers, default=0)):
        stated.update(page.captions(sheet.rows[r]))
    for (top, across), end in zip(
        headers.items(), [*list(headers)[1:], len(sheet.rows)], strict=False
    ):
        stated.update(page.captions(sheet.rows[top][: min(across)]))
        page.Page(sheet, top, end, across, flags, stated).read(found)
