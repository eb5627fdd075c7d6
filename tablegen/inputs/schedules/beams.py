"""What a schedule says of its beams: sizes, copes, supports, spans, and remarks."""

import re
from collections.abc import Collection, Iterator
from contextlib import suppress

import numpy as np

from tablegen.aisc.beams import is_like_a_column, is_like_a_size, rolled_beam, shape_within
from tablegen.files.headings import heading
from tablegen.files.quantities import number, own_unit
from tablegen.files.sheet import Codes, letters
from tablegen.files.texts import Texts, groups_of
from tablegen.files.units import LENGTH, find_unit
from tablegen.inputs.layouts.layout import Use
from tablegen.inputs.schedules.table import LoadTable
from tablegen.model.errors import InputError
from tablegen.model.numbers import Array
from tablegen.model.units import Units
from tablegen.rating.rating import Mask

# A cope is some of these bits, so that several columns and rows of one end add up.
SAID, TOP, BOTTOM = 1, 2, 4
COPES = ["", "none", "", "top", "", "bottom", "", "double"]
_COPE_WORDS = {
    SAID: "no|n|false|0|none|uncoped|n/a",
    SAID | TOP: "yes|y|true|1|x|top|t|coped|top cope",
    SAID | BOTTOM: r"b|(bottom|bot\.?|btm)( cope)?",
    SAID | TOP | BOTTOM: r"both|double|t ?[&/+] ?b|top (and|&) (bottom|bot\.?|btm)",
}
_FACE = r"(?:[ ,(-]*(?:girder|beam|col(?:umn|\.)?|flange|flg\.?|web|wall|face|of)\)?)*"
_SHAPE = r"(?:W|HSS) ?\d[\d./-]*(?: ?[x×] ?[\d./-]*\d){1,2}"
_A_SUPPORT = re.compile(rf"(?P<before>{_FACE}) ?(?P<shape>{_SHAPE})(?P<after>{_FACE})", re.I)
_STUDS_OR_CAMBER = re.compile(r"[(\[<] ?\d{1,3} ?[)\]>]|\bc ?= ?[\d/ .¼-¾-]+(\"|in\.?|mm)?", re.I)


def spelled(sizes: Texts, units: Units, own: Collection[str] = ()) -> Texts:
    """Gives one name to W16x50, "W16X50 (24)" and W410x75. A config's `own` names stay."""
    names = list(sizes.names)
    for i, text in enumerate(names):
        with suppress(InputError):
            if text.casefold() not in own:
                names[i] = rolled_beam(shape_within(text), units).name
    return Texts(names, sizes.codes).tidy()


def _cope_in(text: str) -> int | None:
    """Reads a cell of copes. Gives None for words that we do not know."""
    known = (bits for bits, words in _COPE_WORDS.items() if re.fullmatch(words, text.lower()))
    return next(known, None) if text else 0


def _is_for(use: Use, ends: Texts) -> Mask:
    """Marks the loads at the end of the beam that a column describes."""
    return ends.where(lambda name: name.endswith(use.end_name))


def copes_of(table: LoadTable, source: Codes, ends: Texts) -> Texts:
    """Gives the cope of each load, by its row and its end. Unknown words are taken for a cope."""
    copes = np.zeros(len(source), int)
    for use in table.layout.of("cope", "bottom cope"):
        words = table.words(use)
        bits = np.array([SAID | TOP if b is None else b for b in map(_cope_in, words.names)])
        if use.role == "bottom cope":
            bits = np.where(bits > SAID, SAID | BOTTOM, 0)
        copes |= bits[words.codes[source]] * _is_for(use, ends)
    if copes.any():  # it may be written once for an end that has several loads
        groups, firsts = groups_of(table.marks[source], ends.codes)
        of_each_end = np.zeros(len(firsts), int)
        np.bitwise_or.at(of_each_end, groups, copes)
        copes = of_each_end[groups]
    return Texts(COPES, copes).tidy()


def support_in(text: str) -> tuple[str, str] | None:
    """Reads a cell such as "W14x90 flange" as a shape and a kind of support; or gives None.

    A bare W shape is a girder, and so is the web of a narrow one. A column whose face is not named
    is taken at its web.
    """
    if not (match := _A_SUPPORT.fullmatch(" ".join(text.split()))):
        return None
    words = f"{match['before']} {match['after']}".lower()
    if match["shape"].upper().startswith("HSS"):
        return match["shape"], "hss"
    may_be_a_column = not re.search("girder|beam", words) and is_like_a_column(match["shape"])
    is_a_web = "col" in words or ("web" in words and may_be_a_column)
    return match["shape"], "flange" if "fl" in words else "web" if is_a_web else "girder"


def supports_of(table: LoadTable, source: Codes, ends: Texts) -> Texts:
    """Gives each load's support, as "W24x55 girder". One that is no shape is only a remark."""
    supports = Texts.same("", len(source))
    for use in table.layout.of("support"):
        words = table.words(use)
        is_a_column = "column" in heading(table.title(use)).words
        read = (support_in(f"{text} column" if is_a_column else text) for text in words.names)
        named = Texts([" ".join(support or ()) for support in read], words.codes[source])
        supports = named.where_else(named.where(bool) & _is_for(use, ends), supports)
    return _written_once(supports, table.marks[source], ends)


def _written_once(names: Texts, marks: Codes, ends: Texts) -> Texts:
    """Fills a blank from another row of the same mark and end."""
    if not any(names.names):
        return names
    groups, firsts = groups_of(marks, ends.codes)
    is_named, of_each_end = names.where(bool), names.codes[firsts]
    of_each_end[groups[is_named]] = names.codes[is_named]
    return names.where_else(is_named, Texts(names.names, of_each_end[groups]))


def spans_of(table: LoadTable) -> Array:
    """Gives each row's span in the config's unit; or NaN, unless it is a length with its unit."""
    for use in table.layout.of("span"):
        title, below = table.title(use), table.sheet.cell(table.grid.top + 1, use.column)
        unit = find_unit(use.unit or heading(title).unit or str(below))
        words = table.words(use)
        spans = np.full(len(words.names), np.nan)
        for i, text in enumerate(words.names):
            if text and (span_unit := own_unit(text) or unit) and span_unit.dimension == LENGTH:
                with suppress(InputError):
                    spans[i] = number(text, table.units.name, table.sheet.mark, span_unit.name)
        return spans[words.codes]
    return np.full(table.count, np.nan)


def other_sizes_of(table: LoadTable) -> Texts:
    """Finds a second column of sizes that may be the beams'. Each has its heading before it."""
    for use in table.layout.of("remark") if table.layout.of("size") else ():
        words = table.words(use)
        if use.by == "guess" and 2 * words.where(is_like_a_size).sum() >= table.count:
            return words._replace(names=[t and f"{table.title(use)}: {t}" for t in words.names])
    return Texts.same("", table.count)


def remarks_of(table: LoadTable) -> Texts:
    """Gives each row the remarks on its mark, one to a line."""
    by_mark: list[list[str]] = [[] for _ in range(table.marks.max() + 1)]
    for rows, text in _remarks(table):
        for mark in np.unique(table.marks[rows]).tolist():
            by_mark[mark].append(text)
    return Texts(["\n".join(texts) for texts in by_mark], table.marks)


def _remarks(table: LoadTable) -> Iterator[tuple[Codes, str]]:
    """Gives a column's text, a comment, and what is not understood of a size, cope or support."""
    marks = [use.column for use in table.layout.of("mark")]
    for use in table.layout.of("remark", "size", "cope", "bottom cope", "support"):
        words, title = table.words(use), table.title(use) or f"Column {letters(use.column)}"
        if use.by == "program" and use.role == "size":
            continue
        for code, rows in words.rows_by_name():
            text = " ".join(words.names[code].split())
            if use.role == "size":
                before, _, after = text.partition(shape_within(text) or " ")
                rest = before + _STUDS_OR_CAMBER.sub("", after)
                text = text if rest.strip(" ,") and use.column not in marks else ""
            elif use.role == "support":
                text = "" if support_in(text) else text
            elif use.role != "remark" and _cope_in(text) is not None:
                continue
            if text:
                yield rows, f"{title}: {text}"
    for (r, _), text in table.sheet.extras.comments.items():
        yield np.flatnonzero(table.rows == r), text
