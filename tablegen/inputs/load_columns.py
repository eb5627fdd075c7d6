"""What the headings of a sheet of loads mean, and whether they speak of LRFD or of ASD loads."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tablegen.files.headings import heading
from tablegen.files.sheet import Cell, Codes, Sheet
from tablegen.model.errors import InputError, quoted

_SPELLINGS = {
    "mark": "mark piecemark beammark membermark beam member connection conn id label name tag",
    "case": "case loadcase lc combo combination loadcombination loadcombo comb outputcase",
    "p": "p pu pa load force resultant",
    "shear": "shear shearforce v vu va vy reaction endreaction r ru ra",
    "axial": "axial axialforce axialload n nu na h hu ha tu ta tension horizontal",
    "px": "px fx",
    "py": "py fy",
    "m": "m mu ma mz moment bendingmoment",
    "ex": "ex e ecc eccentricity extocentroid",
    "first": "a e1 ex1",
    "angle": "angle theta θ deg degrees loadangle inclination",
    "table": "table connectiontype standard",
    "max rows": "maxrows maximumrows rowsmax",
    "max height": "maxheight maximumheight heightmax maxdepth",
}
NAMES = {word: name for name, words in _SPELLINGS.items() for word in words.split()}
_LOAD_OR_LIMIT = ("maxn", "nmax", "maxh", "hmax")
FORCES = ("p", "shear", "axial", "px", "py", "m")
OUT_OF_PLANE = set("t pz fz vz mx my v2 v3 m2 m3 torsion torque beta ey".split())
# Words that leave a load's meaning as it is: "Factored end shear", "Load angle".
_QUALIFIERS = set(
    "load force end beam design required applied max maximum total bending factored ultimate lrfd "
    "asd service unfactored working".split()
)
_LOAD_WORDS = {*NAMES, *OUT_OF_PLANE} - {"a", "n", "h", "r", "m", "e", "t"}
_LIKE_A_LOAD = re.compile(
    r"compress|transfer|drag|uplift|lateral|thrust|factor|dead|live|wind|snow|seismic|max"
)
_A_RESULT = re.compile(r"capacit|strength|resist|avail|allow|ratio|util|check|unity|dcr|phi|[φϕΩω]")
_IN_A_TITLE = {
    "ASD": re.compile(r"\basd\b|unfactored|\bworking loads?|\bservice(?! *[^\W\d])|service.l[eo]"),
    "LRFD": re.compile(r"\blrfd\b|(?<!un)factored|\bultimate"),
}
_IN_A_HEADING = {
    "ASD": re.compile("[pvrnhtm]a|asd|service|unfactored|working"),
    "LRFD": re.compile("[pvrnhtm]u|lrfd|factored|ultimate"),
}


def meaning(cell: Cell) -> str | None:
    """Which of _SPELLINGS a heading is: as a whole, or by words that agree ("Shear Vu")."""
    if isinstance(cell, str) and re.search("first|1st", cell, re.IGNORECASE):
        return "first" if re.search("line|bolt|row", cell, re.IGNORECASE) else None
    name, _, words = heading(cell)
    if name in NAMES or name in _LOAD_OR_LIMIT:
        return NAMES.get(name)
    own = [word for word in words if word not in _QUALIFIERS]
    meant = {NAMES.get(word) for word in own}
    if own in (["a"], ["e"]):  # "End A" and "Load E" are no distances
        return None
    if meant == {"mark"} and "load" in words:  # "Load name"
        return "case"
    if meant == {"axial", "p"} or meant == {"shear", "p"}:  # "Axial Pu"
        meant.remove("p")
    if not meant and {"load", "force"} & set(words):
        return "p"
    return meant.pop() if len(meant) == 1 else None


def may_matter(cell: Cell) -> bool:
    """Whether a heading that we do not know sounds like a load or a limit, and not a result."""
    name, _, words = heading(cell)
    loads = {NAMES.get(word, "m") for word in words if word in _LOAD_WORDS}
    sounds_so = loads & {*FORCES, "ex", "angle"} or _LIKE_A_LOAD.search(name)
    return bool(sounds_so) and not _A_RESULT.search(name)


class Basis(NamedTuple):
    """Words by which a sheet says that the loads of these `rows` are for one design method."""

    design: str
    said: str  # with their place
    rows: NDArray[np.bool_]


def bases(
    sheet: Sheet, top: int, columns: Mapping[str, int], prose: Sequence[int], rows: Codes
) -> Iterator[Basis]:
    """From the loads' headings ("Va"), the titles, the sheet's name, and a column of methods."""
    every = np.ones(len(rows), bool)
    for c in (columns[name] for name in FORCES if name in columns):
        cell = sheet.cell(top, c)
        words = heading(cell).name, *re.findall("[a-z]+", str(cell).lower())
        for design, mark in _IN_A_HEADING.items():
            if any(map(mark.fullmatch, words)):
                yield Basis(design, f"{sheet.place(top, c)}: {quoted(cell)}", every)
    titles: list[tuple[str, Cell]] = [("the sheet's name", sheet.name)]
    titles += [(sheet.place(r), cell) for r in prose if r < top for cell in sheet.row(r)]
    named = [(design, place, cell) for place, cell in titles for design in _designs(cell)]
    if len({design for design, _, _ in named}) == 1:  # a title that names both says nothing
        design, place, cell = named[0]
        yield Basis(design, f"{place}: {quoted(cell)}", every)
    for c in set(range(len(sheet.columns))) - set(columns.values()):
        column = sheet.columns[c]
        texts = np.array([str(cell)[:5].upper() for cell in column.cells])[column.codes[rows]]
        for design in _IN_A_TITLE:
            if (own := texts == design).any():
                yield Basis(design, f"{sheet.place(int(rows[own.argmax()]), c)}: '{design}'", own)


def _designs(cell: Cell) -> list[str]:
    text = cell.lower().replace("_", " ") if isinstance(cell, str) else ""
    return [design for design, words in _IN_A_TITLE.items() if words.search(text)]


def against(stated: Sequence[Basis], design: str | None, rows: NDArray[np.bool_]) -> list[str]:
    """For `rows` that are checked by `design`. ASD loads on LRFD strengths would pass at half as
    much again, and are refused. The reverse only wastes bolts, and gets a caution.
    """
    other = [one for one in stated if design and one.design != design and (one.rows & rows).any()]
    if other and design == "LRFD":
        raise InputError(
            f"{other[0].said} marks service loads, for ASD, and the strengths are for LRFD. Use "
            'design = "ASD"; or, if the loads are factored, change those words.'
        )
    return [f"{one.said} marks factored loads, and the strengths are for ASD." for one in other[:1]]
