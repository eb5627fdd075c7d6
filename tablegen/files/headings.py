"""What a sheet's headings mean, and the units that it states for the columns below them."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from tablegen.files.quantities import AmbiguousError, require_unit
from tablegen.files.sheet import Cell, Sheet, looks_numeric
from tablegen.files.units import (
    EXAMPLES,
    FORCE,
    FORCE_PER_LENGTH,
    LENGTH,
    MOMENT,
    UNSUPPORTED,
    Unit,
    find_unit,
    unit_named,
)
from tablegen.model.errors import located, quoted

NEAR = 15  # rows
_LOOKALIKES = str.maketrans({"ₓ": "x", "\u0304": "bar", "（": "(", "）": ")", "［": "[", "］": "]"})
_BRACKETED = re.compile(r"\((.*?)\)|\[(.*?)\]")
_SYMBOL = re.compile(r"[^\W\d]+(?:[-·*./][^\W\d]+)*[²2]?|°")
_EVERYDAY_WORDS = {"in", "m", "n", "k", "pa", "kin", "ink", "inn", "nin", "mn", "foot", "deg", "°"}
_DECLARED = re.compile(
    r"\b(?:units?(?: are)?(?: in)?|(?:dim(?:ension)?s?\.?|coord(?:inate)?s?\.?|lengths?|distances?"
    r"|values|forces?|loads?|moments?)(?: are| given| shown)* in)\b[ :=]*([^\s,;()]+)"
    r"|\b(?:coord(?:inate)?s|dimensions) *[(\[]([^\W\d]+)[)\]]"
)
_MULTIPLIER = re.compile(
    r"\b(hundreds|thousands|millions) of\b|\bin (hundreds|thousands|millions)\b"
    r"|(?<![\d ]) ?(\bx|[×*]) ?(1,?000\b|10[\^²³⁶])",
    re.IGNORECASE,
)
# Words in brackets that are not meant as units.
_REMARKS = frozenset(
    "global local bolt bolts typ typical final draft revised new old horizontal vertical right up "
    "down lrfd asd factored unfactored ultimate service available e ex s g b x y z p v h theta θ "
    "pitch gage the this table column columns each order red blue bold optional max min "
    "left start end i j near far dead live snow wind seismic dl ll total tension compression t c "
    "axial shear moment required design abs envelope vu mu pu nu ru va ma na ra".split()
)


class Heading(NamedTuple):
    name: str  # in lowercase letters and digits
    unit: str | None  # as written, which may be one that we do not know
    words: tuple[str, ...] = ()  # of the name


def heading(cell: Cell) -> Heading:
    """Splits a heading into its name and its unit: "e_x (in.)" gives "ex" and "in."."""
    return _heading(cell[:200]) if isinstance(cell, str) else Heading("", None)


@lru_cache(maxsize=4096)
def _heading(cell: str) -> Heading:
    text = " ".join(cell.lower().translate(_LOOKALIKES).split())
    inside = [(a or b).strip() for a, b in _BRACKETED.findall(text)]
    text = _BRACKETED.sub(" ", text).strip()
    units = [word for word in inside if find_unit(word)]
    units += [unit for word in inside for unit in units_in_prose(word)]
    for gap in re.finditer(r'(?: in)?[ ,_/:-]+|(?=[°"])', text):
        ending = text[gap.end() :]
        # The n of "rows n" and the M of "moment M" are symbols. After x or ex, m is meters.
        is_symbol = ending in ("n", "k", "'") or (ending == "m" and text.startswith("mom"))
        if gap.start() and not is_symbol and (find_unit(ending) or ending in UNSUPPORTED):
            text, units = text[: gap.start()], [ending, *units]
            break
    units += [word for word in inside if _may_be_a_unit(word)]
    name = re.sub(r"[\W_]", "", re.sub("['′’]", "prime", text.lstrip("'")))
    return Heading(name, units[0] if units else None, tuple(re.findall(r"[^\W_]+", text)))


def in_brackets(cell: Cell) -> list[str]:
    """Gives what stands in each pair of a heading's brackets, as it is written."""
    bracketed = _BRACKETED.findall(str(cell)[:200].translate(_LOOKALIKES))
    return [(a or b).strip() for a, b in bracketed]


def _is_a_remark(word: str) -> bool:
    return all(part.strip(".+-±") in {"", *_REMARKS} for part in word.split("/"))


def _may_be_a_unit(word: str) -> bool:
    """Whether a word that is no unit of ours may be meant as one. A lone t may be tonnes."""
    word = word.rstrip(".")
    return word == "t" or (bool(_SYMBOL.fullmatch(word)) and not _is_a_remark(word))


def units_in_prose(line: str) -> Iterator[str]:
    """Finds the units that a title or a note declares. The mm of "20 mm bolts" is not declared."""
    text = " ".join(line[:500].lower().split())
    for match in _DECLARED.finditer(text):
        word = (match[1] or match[2]).rstrip(".")
        if find_unit(word) or _may_be_a_unit(word):
            yield word
    for match in _SYMBOL.finditer(text):
        word = match[0]
        before = text[: match.start()]
        after = text[match.end() :]
        if re.search(r"[\d¼-¾⅐-⅞][ -]?$", before) or re.match(r"\d|\.? ?=", after):
            continue
        set_apart = re.search(r"([(\[,]|\bin) ?$", before) and re.match(r"\.? ?([)\],]|$)", after)
        is_unit = find_unit(word) or word in UNSUPPORTED
        if is_unit and (word not in _EVERYDAY_WORDS or (set_apart and word not in "nk")):
            yield word


@dataclass(frozen=True)
class StatedUnits:
    """The unit of each column for which the sheet states one, and the first row of values."""

    of: dict[int, str]
    first_row: int


def stated_units(
    sheet: Sheet,
    top: int,
    wanted: Mapping[int, str],
    prose: Iterable[int],
    spread: bool = True,
    headings: Mapping[int, Cell] | None = None,
    unshared: Collection[int] = (),
) -> StatedUnits:
    """Finds the units that a sheet states for the columns under the header in row `top`.

    `wanted` gives each column a unit of the dimension that it needs.
    A unit may stand in a heading, in a row below the headings, in the sheet's name or in one of
    the rows `prose`. With `spread`, one stated for a single column serves all of its dimension,
    unless that column is `unshared`. `headings` stand for the header's own cells.
    """
    below = _units_row(sheet, top + 1, wanted)
    titles = list(_titles(sheet, prose, {unit_named(unit).dimension for unit in wanted.values()}))
    by_column: dict[int, Unit] = {}
    for c, unit in wanted.items():
        title = headings[c] if headings else sheet.cell(top, c)
        written = [(sheet.place(top, c), heading(title).unit)]
        written += [(sheet.place(top + 1, c), below.get(c))]
        said = [(place, _read(place, text, unit)) for place, text in written if text]
        general = [title for title in titles if title[1].dimension == unit_named(unit).dimension]
        if not (said or general) and unit_named(unit).dimension == MOMENT:
            general = _force_times_length(titles)
        if said or general:
            by_column[c] = agreed(said + general)
    to_spread_to = wanted.keys() - by_column.keys() if spread else set()
    for c in to_spread_to:
        dimension = unit_named(wanted[c]).dimension
        beside = [
            (sheet.place(top, k), u)
            for k, u in by_column.items()
            if u.dimension == dimension and k not in unshared
        ]
        if beside:
            with located(f"{sheet.place(top, c)} has no unit"):
                by_column[c] = agreed(beside)
    return StatedUnits({c: unit.name for c, unit in by_column.items()}, top + 1 + bool(below))


def _force_times_length(titles: list[tuple[str, Unit]]) -> list[tuple[str, Unit]]:
    """Gives the unit of moment that follows from a title such as "Units: kip, ft"."""
    forces, lengths = (
        [title for title in titles if title[1].dimension == d] for d in (FORCE, LENGTH)
    )
    return [
        (place, unit_named(f"{force.name}-{length.name}"))
        for place, force in forces
        for same_place, length in lengths
        if place == same_place
    ]


def agreed(said: list[tuple[str, Unit]]) -> Unit:
    """Gives the unit that several places state, and refuses them if they disagree."""
    first_place, first = said[0]
    for place, unit in said:
        if unit.size != first.size:
            raise AmbiguousError(
                f"{first_place} says {first.name}, and {place} says {unit.name}. Make them agree."
            )
    return first


def _read(place: str, written: str, wanted: str) -> Unit:
    return require_unit(written, wanted, f"{place}: the column")


def _units_row(sheet: Sheet, r: int, wanted: Mapping[int, str]) -> dict[int, str]:
    """A row such as "mm, mm" or "(in.), (in.), (kips)", by column."""
    if r >= len(sheet) or any(map(looks_numeric, sheet.row(r))):
        return {}
    cells = {c: cell for c in wanted if isinstance(cell := sheet.cell(r, c), str)}
    if any(find_unit(cell) or _BRACKETED.fullmatch(cell) for cell in cells.values()):
        return cells
    words = [cell.lower() for cell in cells.values() if not cell[0].isdigit()]
    return cells if len(words) > 1 and len(set(words)) == 1 else {}


def _titles(sheet: Sheet, prose: Iterable[int], dimensions: set[str]) -> Iterator[tuple[str, Unit]]:
    lines = [("the sheet's name", [sheet.name or ""])]
    for r in prose:
        cells = [cell for cell in sheet.row(r) if cell is not None]
        # In a row such as "Gage, 3, in." the unit is that number's alone.
        if not any(map(looks_numeric, cells)):
            lines.append((sheet.place(r), [cell for cell in cells if isinstance(cell, str)]))
        else:
            at = [i for i, cell in enumerate(cells) if heading(cell).name.startswith("unit")]
            lines += [(sheet.place(r), list(map(str, cells[i : i + 2]))) for i in at]
    for place, texts in lines:
        alone = [text for text in texts if find_unit(text) and len(text) > 1]
        for word in [*alone, *units_in_prose(" ".join(texts))]:
            if (unit := find_unit(word)) is None:
                known = "; ".join(EXAMPLES[dimension] for dimension in sorted(dimensions))
                raise AmbiguousError(f"{place}: unknown unit {quoted(word)}. Use {known}.")
            if multiplier := _MULTIPLIER.search(" ".join(texts)[:500]):
                raise AmbiguousError(
                    f"{place}: {quoted(multiplier[0].strip())} makes the unit other than "
                    f"{unit.name}. Name the unit itself, such as kips or kN."
                )
            if unit.dimension == FORCE_PER_LENGTH and "unit" in " ".join(texts).lower():
                yield from ((place, unit_named(part)) for part in unit.name.split("/"))
            yield place, unit


def prose_around(sheet: Sheet, top: int, end: int) -> list[int]:
    """The rows in which a title or a note on the table from `top` to `end` may stand."""
    near = {
        *range(min(top, NEAR)),
        *range(max(top - NEAR, 0), top),
        *range(max(end - NEAR, top + 2), end),
    }
    return [r for r in sorted(near) if r < top or len(sheet.filled(r)) <= 2]
